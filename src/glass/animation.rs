//! Animated GIF, with the dots rising and decaying as they do on the glass.

use std::io::Write;

use super::{Fit, Look, Pixels, Renderer, Shades};
use crate::error::{Error, Result, fail};
use crate::module::Driven;
use crate::time::Nanos;

const FRAME: Nanos = Nanos::ms(50);
const FRAME_CENTISECONDS: u16 = 5;
pub const LENGTH_LIMIT: Nanos = Nanos::ms(60_000);
pub const SIDE_LIMIT: usize = 2048;
/// Of 1 to 30. Slower settings make no visible difference on so few colours.
const QUANTISER_SPEED: i32 = 15;

/// The corner and size of the smallest rectangle that holds every difference.
fn changed(before: &Pixels, after: &Pixels) -> Option<([usize; 2], [usize; 2])> {
    let rows = before
        .data
        .chunks(before.width)
        .zip(after.data.chunks(after.width))
        .enumerate();
    let spans = rows.filter(|(_, (old, new))| old != new).filter_map(|(y, (old, new))| {
        let differs = |x: &usize| old[*x] != new[*x];
        Some([(0..old.len()).find(differs)?, y, (0..old.len()).rfind(differs)?, y])
    });
    let [left, top, right, bottom] =
        spans.reduce(|all, row| [all[0].min(row[0]), all[1], all[2].max(row[2]), row[3]])?;
    Some(([left, top], [right + 1 - left, bottom + 1 - top]))
}

/// A GIF has no partial transparency, so the shadow is laid on a plain ground.
fn frame(pixels: &Pixels, corner: [usize; 2], ground: u8) -> gif::Frame<'static> {
    let rgb: Vec<u8> = pixels
        .on_ground(ground)
        .data
        .iter()
        .flat_map(|&[red, green, blue, _]| [red, green, blue])
        .collect();
    let frame = gif::Frame::from_rgb_speed(pixels.width as u16, pixels.height as u16, &rgb, QUANTISER_SPEED);
    gif::Frame {
        left: corner[0] as u16,
        top: corner[1] as u16,
        delay: FRAME_CENTISECONDS,
        dispose: gif::DisposalMethod::Keep,
        ..frame
    }
}

/// Films what `driven_at` gives from time 0 to `length`.
pub fn write(
    out: &mut dyn Write,
    look: &Look,
    fit: Fit,
    length: Nanos,
    mut driven_at: impl FnMut(Nanos) -> Driven,
) -> Result<()> {
    let failed = |error: gif::EncodingError| Error::new(error.to_string());
    if length > LENGTH_LIMIT {
        fail!("the film would last {length}, and the limit is {LENGTH_LIMIT}; choose one screen, or shorten them");
    }
    let mut mounted = driven_at(Nanos::ZERO);
    let extent = super::hardware::extent(mounted.module.spec(), look.flat);
    if extent.0.max(extent.1) * fit.scale(&mounted.module, look.flat) > SIDE_LIMIT as f32 + 0.5 {
        fail!("a GIF is limited to {SIDE_LIMIT} pixels a side");
    }
    let (mut renderer, mut shades) = (Renderer::new(&mounted, look, fit)?, Shades::settled(&mounted, look));
    let ground = (255.0 * look.palette(&mounted.module, true).daylight) as u8;
    let mut shown = renderer.picture(&shades);
    let mut encoder = gif::Encoder::new(out, shown.width as u16, shown.height as u16, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let mut pending = frame(&shown, [0, 0], ground);
    for index in 1..length.0.div_ceil(FRAME.0) {
        let (driven, before) = (driven_at(FRAME.scaled(index, 1)), shades.clone());
        let is_remounted = (driven.turned, driven.backlight_enabled) != (mounted.turned, mounted.backlight_enabled);
        if is_remounted {
            renderer = Renderer::new(&driven, look, fit)?;
        }
        let seconds = if look.flat {
            f32::INFINITY
        } else {
            FRAME.seconds() as f32
        };
        shades.approach(&Shades::settled(&driven, look), seconds, &driven.module);
        mounted = driven;
        let next = (is_remounted || shades != before).then(|| renderer.picture(&shades));
        match next.and_then(|next| Some((changed(&shown, &next)?, next))) {
            Some(((corner, size), next)) => {
                encoder.write_frame(&pending).map_err(failed)?;
                (pending, shown) = (frame(&next.cropped(corner, size), corner, ground), next);
            }
            None => pending.delay += FRAME_CENTISECONDS,
        }
    }
    encoder.write_frame(&pending).map_err(failed)?;
    encoder.into_inner().map_err(failed).map(|_| ())
}

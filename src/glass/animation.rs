//! Animated GIF, with the dots rising and decaying as they do on the glass.

use std::io::Write;

use super::{Fit, Look, Pixels, Renderer, Shades};
use crate::error::{Error, Result, fail};
use crate::module::{Driven, Size};
use crate::time::Nanos;

const FRAME: Nanos = Nanos::ms(50);
const FRAME_CENTISECONDS: u16 = 5;
pub const LENGTH_LIMIT: Nanos = Nanos::ms(60_000);
pub const SIDE_LIMIT: usize = 2048;
/// Of 1 to 30. Slower settings make no visible difference on so few colours.
const QUANTISER_SPEED: i32 = 15;

/// A rectangle of pixels.
#[derive(Clone, Copy)]
struct Region {
    corner: [usize; 2],
    size: [usize; 2],
}

/// The smallest rectangle that holds every difference.
fn changed_region(before: &Pixels, after: &Pixels) -> Option<Region> {
    let old_rows = before.data.chunks(before.width);
    let new_rows = after.data.chunks(after.width);
    let mut top = None;
    let mut bottom = 0;
    let mut left = usize::MAX;
    let mut right = 0;
    for (y, (old, new)) in old_rows.zip(new_rows).enumerate() {
        if old == new {
            continue;
        }
        let differs = |x: &usize| old[*x] != new[*x];
        left = left.min((0..old.len()).find(differs)?);
        right = right.max((0..old.len()).rfind(differs)?);
        top.get_or_insert(y);
        bottom = y;
    }
    let top = top?;
    Some(Region {
        corner: [left, top],
        size: [right + 1 - left, bottom + 1 - top],
    })
}

/// A GIF has no partial transparency, so the shadow is laid on a plain ground.
fn frame(pixels: &Pixels, corner: [usize; 2], ground: u8) -> gif::Frame<'static> {
    let opaque = pixels.on_ground(ground);
    let rgb: Vec<u8> = opaque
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

/// Writes an animation of what `driven_at` gives from time 0 to `length`.
pub fn write(
    out: &mut dyn Write,
    look: &Look,
    fit: Fit,
    length: Nanos,
    mut driven_at: impl FnMut(Nanos) -> Driven,
) -> Result<()> {
    let failed = |error: gif::EncodingError| Error::new(error.to_string());
    if length > LENGTH_LIMIT {
        fail!("the animation would last {length}, and the limit is {LENGTH_LIMIT}; choose one screen, or shorten them");
    }
    let mut previous = driven_at(Nanos::ZERO);
    let Size(width, height) = super::hardware::extent(previous.module.spec(), look.flat);
    let longest_side = width.max(height) * fit.scale(&previous.module, look.flat);
    if longest_side > SIDE_LIMIT as f32 + 0.5 {
        fail!("a GIF is limited to {SIDE_LIMIT} pixels a side");
    }
    let mut renderer = Renderer::new(&previous, look, fit)?;
    let mut shades = Shades::settled(&previous, look);
    let ground = (255.0 * look.palette(&previous.module, true).daylight) as u8;
    let mut shown = renderer.picture(&shades);
    let mut encoder = gif::Encoder::new(out, shown.width as u16, shown.height as u16, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let mut pending = frame(&shown, [0, 0], ground);
    // In the flat view the dots settle at once.
    let seconds = if look.flat {
        f32::INFINITY
    } else {
        FRAME.seconds() as f32
    };
    for index in 1..length.0.div_ceil(FRAME.0) {
        let driven = driven_at(FRAME.scaled(index, 1));
        let hardware_changed =
            driven.turned != previous.turned || driven.backlight_enabled != previous.backlight_enabled;
        if hardware_changed {
            renderer = Renderer::new(&driven, look, fit)?;
        }
        let shades_before = shades.clone();
        shades.approach(&Shades::settled(&driven, look), seconds, &driven.module);
        previous = driven;

        if hardware_changed || shades != shades_before {
            let next = renderer.picture(&shades);
            if let Some(Region { corner, size }) = changed_region(&shown, &next) {
                encoder.write_frame(&pending).map_err(failed)?;
                pending = frame(&next.cropped(corner, size), corner, ground);
                shown = next;
                continue;
            }
        }
        pending.delay += FRAME_CENTISECONDS;
    }
    encoder.write_frame(&pending).map_err(failed)?;
    encoder.into_inner().map_err(failed)?;
    Ok(())
}

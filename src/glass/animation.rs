//! Animated GIF, with the dots rising and decaying as they do on the glass.

use std::io::Write;

use super::line_up::{LineUp, settled};
use super::{Fit, Pixels, Shown};
use crate::error::{Error, Result, fail};
use crate::time::Nanos;

/// The shortest that browsers play, and the shortest step that a screen can have.
const FRAME: Nanos = Nanos::ms(20);
const FRAME_CENTISECONDS: u16 = 2;
/// Dots that only fade get fewer frames, to keep the file small.
const FADE_CENTISECONDS: u16 = 6;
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

/// Whether the modules themselves look different, and not only their dots.
fn hardware_differs(before: &[Shown], after: &[Shown]) -> bool {
    let hardware = |shown: &Shown| (shown.driven.turned, shown.driven.backlight_enabled, shown.driven.colour);
    !before.iter().map(hardware).eq(after.iter().map(hardware))
}

/// Writes an animation of what `shown_at` gives from time 0 to `length`.
pub fn write(
    out: &mut dyn Write,
    fit: Fit,
    length: Nanos,
    mut shown_at: impl FnMut(Nanos) -> Vec<Shown>,
) -> Result<()> {
    let failed = |error: gif::EncodingError| Error::new(error.to_string());
    if length > LENGTH_LIMIT {
        fail!("the animation would last {length}, and the limit is {LENGTH_LIMIT}; choose one screen, or shorten them");
    }
    let mut previous = shown_at(Nanos::ZERO);
    if LineUp::longest_side(&previous, fit) > SIDE_LIMIT as f32 + 0.5 {
        fail!("a GIF is limited to {SIDE_LIMIT} pixels a side");
    }
    let mut line_up = LineUp::new(&previous, fit)?;
    let mut shades = settled(&previous);
    let daylight = previous
        .first()
        .map_or(1.0, |first| first.look.palette(&first.driven.module, true).daylight);
    let ground = (255.0 * daylight) as u8;
    let mut picture = line_up.picture(&shades);
    let mut pictured = shades.clone();
    let mut encoder = gif::Encoder::new(out, picture.width as u16, picture.height as u16, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let mut pending = frame(&picture, [0, 0], ground);
    for index in 1..length.0.div_ceil(FRAME.0) {
        let shown = shown_at(FRAME.scaled(index, 1));
        let is_new_hardware = hardware_differs(&previous, &shown);
        if is_new_hardware {
            line_up = LineUp::new(&shown, fit)?;
        }
        for ((shades, target), own) in shades.iter_mut().zip(settled(&shown)).zip(&shown) {
            // In the flat view the dots settle at once.
            let seconds = if own.look.flat {
                f32::INFINITY
            } else {
                FRAME.seconds() as f32
            };
            shades.approach(&target, seconds, &own.driven.module);
        }
        let has_new_dots = previous
            .iter()
            .zip(&shown)
            .any(|(old, new)| old.driven.dots != new.driven.dots);
        previous = shown;

        let is_due = has_new_dots || pending.delay >= FADE_CENTISECONDS;
        if is_new_hardware || (is_due && shades != pictured) {
            pictured.clone_from(&shades);
            let next = line_up.picture(&shades);
            if let Some(Region { corner, size }) = changed_region(&picture, &next) {
                encoder.write_frame(&pending).map_err(failed)?;
                pending = frame(&next.cropped(corner, size), corner, ground);
                picture = next;
                continue;
            }
        }
        pending.delay += FRAME_CENTISECONDS;
    }
    encoder.write_frame(&pending).map_err(failed)?;
    encoder.into_inner().map_err(failed)?;
    Ok(())
}

//! Dots and optics to a picture: one renderer for the window and for files.

pub mod animation;
mod crystal;
mod grid;
mod hardware;
pub mod html;
mod look;
mod raster;
mod scene;
pub mod svg;

pub use crystal::Shades;
pub use grid::Axis;
pub use hardware::extent;
pub use look::Look;
pub use raster::{Fit, Pixels, Renderer};

use crate::dots::{Dots, bitmap};
use crate::error::Result;
use crate::module::Driven;

/// A still picture, with the dots settled.
pub fn photograph(driven: &Driven, look: &Look, fit: Fit) -> Result<Pixels> {
    let mut renderer = Renderer::new(driven, look, fit)?;
    Ok(renderer.picture(&Shades::settled(driven, look)))
}

/// Several modules at one physical scale, one above the other, in a picture `width` pixels wide.
pub fn line_up(modules: &[(Driven, Look)], width: u32) -> Result<Pixels> {
    const CLEAR: [u8; 4] = [0; 4];
    if let [(driven, look)] = modules {
        return photograph(driven, look, Fit::Width(width));
    }
    let widest = modules
        .iter()
        .map(|(driven, look)| extent(driven.module.spec(), look.flat).0)
        .fold(1.0, f32::max);
    let mut all = Pixels {
        width: width as usize,
        ..Pixels::default()
    };
    for (driven, look) in modules {
        let picture = photograph(driven, look, Fit::About(width as f32 / widest))?;
        let indent = all.width.saturating_sub(picture.width) / 2;
        for row in picture.data.chunks(picture.width) {
            all.data.extend(std::iter::repeat_n(CLEAR, indent));
            all.data.extend_from_slice(row);
            all.height += 1;
            all.data.resize(all.height * all.width, CLEAR);
        }
    }
    Ok(all)
}

pub fn dot_map(dots: &Dots) -> image::GrayImage {
    bitmap(dots.width(), dots.height(), |x, y| dots.lit(x, y))
}

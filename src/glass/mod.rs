//! Dots and optics to a picture: one renderer for the window and for files.

mod crystal;
pub mod film;
mod grid;
mod hardware;
mod look;
mod raster;
mod scene;
pub mod sheet;
pub mod svg;

pub use crystal::Shades;
pub use grid::Axis;
pub use hardware::extent;
pub use look::Look;
pub use raster::{Fit, Pixels, Renderer};

use crate::dots::Dots;
use crate::error::Result;
use crate::module::Driven;

/// A still picture, with the dots settled.
pub fn photograph(driven: &Driven, look: &Look, fit: Fit) -> Result<Pixels> {
    Ok(Renderer::new(driven, look, fit)?.picture(&Shades::settled(driven, look)))
}

/// One pixel a dot, black on white, with no gaps.
pub fn dot_map(dots: &Dots) -> image::GrayImage {
    let pixel = |x: u32, y: u32| image::Luma([if dots.lit(x as usize, y as usize) { 0 } else { 255 }]);
    image::GrayImage::from_fn(dots.width() as u32, dots.height() as u32, pixel)
}

//! Dots and optics to a picture: one renderer for the window and for files.

pub mod animation;
pub mod caption;
mod crystal;
mod grid;
mod hardware;
mod line_up;
mod look;
mod raster;
mod scene;
pub mod svg;

pub use crystal::Shades;
pub use grid::Axis;
pub use hardware::extent;
pub use line_up::{Shown, photograph};
pub use look::{Framing, Look};
pub use raster::{Fit, Pixels, Renderer};

use crate::dots::{Dots, bitmap};

pub fn dot_map(dots: &Dots) -> image::GrayImage {
    bitmap(dots.width(), dots.height(), |x, y| dots.lit(x, y))
}

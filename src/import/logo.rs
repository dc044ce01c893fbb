//! A picture of any size, fitted to the dots of a few cells.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use image::{GrayAlphaImage, GrayImage, Luma, LumaA, imageops};

use crate::dots::{CELL_WIDTH, Glyph};
use crate::error::Result;
use crate::files;
use crate::files::progress::Progress;
use crate::module::{Module, Spec};
use crate::project::art::{Art, Extent, TILE_LIMIT};

const PIXEL_LIMIT: u64 = 50_000_000;
/// A tile has at most 32 dots a side, so this leaves room for a tight crop.
const KEPT_SIDE: u32 = 1024;
const HALF: u8 = 128;

#[derive(Clone, Debug)]
pub struct Logo {
    pub name: String,
    /// Black is ink.
    pub shades: GrayImage,
    /// The dots, if the picture has one pixel a dot or is one cell enlarged.
    pub exact: Option<Art>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fitting {
    pub extent: Extent,
    /// The part of the picture that is used, across and down, in shares of its size.
    pub crop: [Range<f32>; 2],
    /// A dot is lit if more than this share of it is ink.
    pub threshold: f32,
    pub invert: bool,
}

impl Fitting {
    pub const WHOLE: [Range<f32>; 2] = [0.0..1.0, 0.0..1.0];

    /// As large as the module has slots for, whatever the picture.
    pub fn on(module: &Module) -> Self {
        let rows = module.rows().min(2);
        let columns = (module.cgram().slots / rows).clamp(1, TILE_LIMIT);
        let tall = rows == 1 && module.spec().tall_cells;
        Self {
            extent: Extent { columns, rows, tall },
            crop: Self::WHOLE,
            threshold: 0.5,
            invert: false,
        }
    }
}

/// On a transparent ground a drawing of one shade is all ink, even a white one. Otherwise what is dark is.
fn shades(pixels: &GrayAlphaImage) -> GrayImage {
    let opaque = || pixels.pixels().filter(|pixel| pixel[1] >= HALF);
    let drawn = opaque().count();
    let dark = opaque().filter(|pixel| pixel[0] < HALF).count();
    let has_clear_ground = drawn < pixels.pixels().len();
    let is_one_shade = dark.min(drawn - dark) * 10 <= drawn;
    let is_stencil = has_clear_ground && is_one_shade;
    GrayImage::from_fn(pixels.width(), pixels.height(), |x, y| {
        let LumaA([luma, alpha]) = *pixels.get_pixel(x, y);
        let darkness = if is_stencil { 255 } else { 255 - luma };
        let ink = u32::from(darkness) * u32::from(alpha) / 255;
        Luma([255 - ink as u8])
    })
}

fn exact(shades: &GrayImage) -> Option<Art> {
    let width = shades.width() as usize;
    let height = shades.height() as usize;
    let at_scale = |scale: usize| {
        if scale == 0 || !width.is_multiple_of(scale) || !height.is_multiple_of(scale) {
            return None;
        }
        Some((scale, Extent::of_dots(width / scale, height / scale)?))
    };
    let enlarged = || at_scale(width / CELL_WIDTH).filter(|(_, extent)| extent.cells() == 1);
    let (scale, extent) = at_scale(1).or_else(enlarged)?;
    let centre_of = |dot: usize| (dot * scale + scale / 2) as u32;
    Some(Art::from_fn(extent, |x, y| {
        shades
            .get_pixel_checked(centre_of(x), centre_of(y))
            .is_some_and(|shade| shade[0] < HALF)
    }))
}

/// The dots of a tile along one direction, in millimetres.
struct Axis {
    dots_in_cell: usize,
    dot_pitch: f32,
    cell_pitch: f32,
}

impl Axis {
    fn start_of(&self, dot: usize) -> f32 {
        (dot / self.dots_in_cell) as f32 * self.cell_pitch + (dot % self.dots_in_cell) as f32 * self.dot_pitch
    }

    fn length(&self, dots: usize) -> f32 {
        self.start_of(dots - 1) + self.dot_pitch
    }
}

impl Logo {
    pub fn read(path: &Path, progress: &Arc<Progress>) -> Result<Self> {
        let mut shades = shades(&files::picture::read(path, PIXEL_LIMIT, progress)?.into_luma_alpha8());
        let exact = exact(&shades);
        let shrink = shades.width().max(shades.height()).div_ceil(KEPT_SIDE);
        if shrink > 1 {
            shades = imageops::thumbnail(
                &shades,
                shades.width().div_ceil(shrink),
                shades.height().div_ceil(shrink),
            );
        }
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { name, shades, exact })
    }

    /// The crop, as large as it goes in the middle of the tile. What falls between two cells is not shown.
    pub fn fitted(&self, fitting: &Fitting, spec: &Spec) -> Art {
        const SAMPLES: usize = 16;
        let Fitting { extent, crop, .. } = fitting;
        let geometry = spec.geometry;
        let axes = [
            Axis {
                dots_in_cell: CELL_WIDTH,
                dot_pitch: geometry.dot_pitch.0,
                cell_pitch: geometry.cell_pitch.0,
            },
            Axis {
                dots_in_cell: extent.cell_height(),
                dot_pitch: geometry.dot_pitch.1,
                cell_pitch: geometry.cell_pitch.1,
            },
        ];
        let size = [self.shades.width() as f32, self.shades.height() as f32];
        let tile = [axes[0].length(extent.width()), axes[1].length(extent.height())];
        let used = [0, 1].map(|axis| crop[axis].start * size[axis]..crop[axis].end * size[axis]);
        let needed = [0, 1].map(|axis| (used[axis].end - used[axis].start) / tile[axis]);
        let pixels_per_mm = needed[0].max(needed[1]);
        let pixel = |axis: usize, dot: usize, sample: usize| {
            let within = (sample as f32 + 0.5) / SAMPLES as f32 * axes[axis].dot_pitch;
            let from_middle = axes[axis].start_of(dot) + within - tile[axis] / 2.0;
            let at = used[axis].start.midpoint(used[axis].end) + from_middle * pixels_per_mm;
            used[axis].contains(&at).then_some(at as u32)
        };
        let ink_at = |x: Option<u32>, y: Option<u32>| {
            let shade = f32::from(self.shades.get_pixel_checked(x?, y?)?[0]) / 255.0;
            Some(if fitting.invert { shade } else { 1.0 - shade })
        };
        Art::from_fn(*extent, |x, y| {
            let samples = 0..SAMPLES * SAMPLES;
            let inks = samples.filter_map(|at| ink_at(pixel(0, x, at % SAMPLES), pixel(1, y, at / SAMPLES)));
            inks.sum::<f32>() > fitting.threshold * (SAMPLES * SAMPLES) as f32
        })
    }
}

/// Equal cells share a slot, and blank ones need none.
pub fn slots_needed(art: &Art) -> usize {
    let cells: HashSet<_> = art.parts().filter(|&cell| cell != Glyph::BLANK).collect();
    cells.len()
}

//! Pixels. The hardware is drawn once; after that only the patch under the dots is painted again.

use tiny_skia::{Color, FillRule, GradientStop, LinearGradient, Paint, Pixmap, Point, Shader, SpreadMode, Transform};

use super::grid::Axis;
use super::hardware;
use super::look::Palette;
use super::scene::{Fill, Scene, Tint};
use super::{Look, Shades};
use crate::error::{Result, fail};
use crate::module::{Driven, Module, Size};

pub const SIDE_LIMIT: usize = 16_384;
const PIXEL_LIMIT: usize = 50_000_000;
/// The change in the size of the text that [`Fit::About`] allows.
const SNAP_TOLERANCE: f32 = 0.04;
/// How far a dot's shadow falls on the reflector, right and down, and how soft it is, in millimetres.
const SHADOW_OFFSET: [f32; 2] = [0.09, 0.15];
const SHADOW_BLUR: f32 = 0.07;

/// Premultiplied RGBA.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    pub data: Vec<[u8; 4]>,
}

impl Pixels {
    pub fn cropped(&self, [left, top]: [usize; 2], [width, height]: [usize; 2]) -> Self {
        let rows = self.data.chunks(self.width).skip(top).take(height);
        Self {
            width,
            height,
            data: rows.flat_map(|row| &row[left..left + width]).copied().collect(),
        }
    }

    /// Laid on a plain grey, for where there is no partial transparency.
    pub fn on_ground(&self, grey: u8) -> Self {
        let lay = |&[red, green, blue, alpha]: &[u8; 4]| {
            let behind = (u16::from(grey) * u16::from(255 - alpha) / 255) as u8;
            [
                red.saturating_add(behind),
                green.saturating_add(behind),
                blue.saturating_add(behind),
                255,
            ]
        };
        Self {
            data: self.data.iter().map(lay).collect(),
            ..*self
        }
    }

    pub fn to_image(&self) -> image::RgbaImage {
        image::RgbaImage::from_fn(self.width as u32, self.height as u32, |x, y| {
            let [red, green, blue, alpha] = self.data[y as usize * self.width + x as usize];
            let straight = |channel: u8| (u32::from(channel) * 255 / u32::from(alpha.max(1))).min(255) as u8;
            image::Rgba([straight(red), straight(green), straight(blue), alpha])
        })
    }
}

/// How large to draw a module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    /// As large as fits in so many pixels with a whole number of them to a dot.
    Within([f32; 2]),
    /// The same, in a picture of exactly this width.
    Width(u32),
    /// True to the last dot, so dots may straddle pixels.
    PixelsPerMm(f32),
    /// The same, but with the dots on whole pixels where that barely changes the size of the text.
    About(f32),
}

impl Fit {
    /// Pixels per millimetre.
    pub fn scale(self, module: &Module, flat: bool) -> f32 {
        let (extent, pitch) = (
            hardware::extent(module.spec(), flat),
            module.spec().geometry.dot_pitch.0,
        );
        let largest = match self {
            Self::PixelsPerMm(scale) | Self::About(scale) => return scale,
            Self::Within([width, height]) => (width / extent.0).min(height / extent.1),
            Self::Width(width) => width as f32 / extent.0,
        };
        if largest * pitch >= 2.0 {
            (largest * pitch).floor() / pitch
        } else {
            largest
        }
    }
}

/// How much of each pixel a dot covers.
struct Cover {
    first: usize,
    weights: Vec<f32>,
}

/// The cover of each dot of an axis, moved by `offset` and softened by `blur`, within a patch.
fn covers(axis: &Axis, offset: f32, blur: f32, patch: &std::ops::Range<usize>) -> Vec<Cover> {
    let cover = |index| {
        let (start, end) = axis.span(index);
        let (start, end) = (start + offset, end + offset);
        let first = ((start - blur).floor().max(0.0) as usize).clamp(patch.start, patch.end);
        let overlap = |pixel: usize| {
            let (from, to) = (pixel as f32 - blur, pixel as f32 + 1.0 + blur);
            (to.min(end) - from.max(start)).max(0.0) / (to - from)
        };
        Cover {
            first: first - patch.start,
            weights: (first..((end + blur).ceil() as usize).min(patch.end))
                .map(overlap)
                .collect(),
        }
    };
    (0..axis.count()).map(cover).collect()
}

/// The dots, or their shadows.
struct Layer {
    columns: Vec<Cover>,
    rows: Vec<Cover>,
}

impl Layer {
    /// How much of each pixel is covered, row by row. A dot is a rectangle, so the two directions separate.
    fn spread(&self, shades: &Shades, width: usize, out: &mut [f32]) {
        out.fill(0.0);
        let mut line = vec![0.0; width];
        for (row, shades) in self.rows.iter().zip(shades.0.chunks(self.columns.len())) {
            line.fill(0.0);
            for (column, shade) in self.columns.iter().zip(shades) {
                line[column.first..]
                    .iter_mut()
                    .zip(&column.weights)
                    .for_each(|(sum, weight)| *sum += weight * shade);
            }
            for (pixels, weight) in out.chunks_mut(width).skip(row.first).zip(&row.weights) {
                pixels
                    .iter_mut()
                    .zip(&line)
                    .for_each(|(sum, level)| *sum += weight * level);
            }
        }
    }
}

/// One module at one size and in one light.
pub struct Renderer {
    backdrop: Pixels,
    palette: Palette,
    /// Across and down, in pixels.
    pub axes: [Axis; 2],
    /// The top left corner of the patch.
    pub origin: [usize; 2],
    ground: Pixels,
    dots: Layer,
    shadows: Layer,
    cover: Vec<f32>,
    shade: Vec<f32>,
}

impl Renderer {
    /// Refuses an absurd size before it draws anything.
    pub fn new(driven: &Driven, look: &Look, fit: Fit) -> Result<Self> {
        let (module, spec) = (&driven.module, driven.module.spec());
        let (extent, scale) = (hardware::extent(spec, look.flat), fit.scale(module, look.flat));
        let width = if let Fit::Width(width) = fit {
            width as usize
        } else {
            (extent.0 * scale) as usize
        };
        let height = (extent.1 * scale) as usize;
        if width.max(height) > SIDE_LIMIT || width * height > PIXEL_LIMIT {
            fail!(
                "a picture of {width} x {height} pixels is over the limit of {SIDE_LIMIT} a side and 50 million in all"
            );
        }
        let Some(mut pixmap) = Pixmap::new(width as u32, height as u32).filter(|_| width.min(height) >= 4) else {
            fail!("a picture of {width} x {height} pixels is too small to show a module");
        };
        let centre = [width as f32 / 2.0, height as f32 / 2.0];
        let palette = look.palette(module, driven.backlight_enabled);
        let scene = hardware::scene(module, &palette, look.flat, driven.turned);
        draw(
            &scene,
            Transform::from_row(scale, 0.0, 0.0, scale, centre[0], centre[1]),
            &mut pixmap,
        );
        let backdrop = Pixels {
            width,
            height,
            data: pixmap.data().as_chunks().0.to_vec(),
        };

        let Size(room_x, room_y) = if look.flat { extent } else { spec.geometry.viewing_area };
        let (in_mm, room) = (Axis::of(spec), [room_x, room_y]);
        let axes: [Axis; 2] = std::array::from_fn(|direction| {
            let exact = in_mm[direction].scaled(scale, centre[direction]);
            let is_close = |snapped: &Axis| (snapped.length() / exact.length() - 1.0).abs() <= SNAP_TOLERANCE;
            let snapped = exact.snapped(room[direction] * scale - 2.0);
            match fit {
                Fit::PixelsPerMm(_) => exact,
                Fit::About(_) => snapped.filter(is_close).unwrap_or(exact),
                Fit::Within(_) | Fit::Width(_) => snapped.unwrap_or(exact),
            }
        });
        let reach = (SHADOW_OFFSET[1] + SHADOW_BLUR) * scale + 1.0;
        let patch = [0, 1].map(|direction| {
            let (axis, size) = (axes[direction], [width, height][direction]);
            ((axis.start - 1.0).max(0.0) as usize).min(size - 1)
                ..((axis.start + axis.length() + reach).ceil() as usize).min(size)
        });
        let layer = |offset: [f32; 2], blur: f32| Layer {
            columns: covers(&axes[0], offset[0] * scale, blur * scale, &patch[0]),
            rows: covers(&axes[1], offset[1] * scale, blur * scale, &patch[1]),
        };
        let origin = [patch[0].start, patch[1].start];
        let ground = backdrop.cropped(origin, [patch[0].len(), patch[1].len()]);
        let (dots, shadows) = (layer([0.0; 2], 0.0), layer(SHADOW_OFFSET, SHADOW_BLUR));
        let (cover, shade) = (vec![0.0; ground.data.len()], vec![0.0; ground.data.len()]);
        Ok(Self {
            backdrop,
            palette,
            axes,
            origin,
            ground,
            dots,
            shadows,
            cover,
            shade,
        })
    }

    pub fn size(&self) -> [usize; 2] {
        [self.backdrop.width, self.backdrop.height]
    }

    /// The part of the picture that the dots can change. It belongs at `origin`.
    pub fn patch(&mut self, shades: &Shades) -> Pixels {
        let (width, Palette { ink, shadow, .. }) = (self.ground.width, self.palette);
        self.dots.spread(shades, width, &mut self.cover);
        if shadow > 0.0 {
            self.shadows.spread(shades, width, &mut self.shade);
        }
        let blend = |((ground, cover), shade): ((&[u8; 4], &f32), &f32)| {
            // Weights in 256ths, so that the loop needs no floats per channel.
            let of_ink = (cover.min(1.0) * 256.0) as u16;
            let of_ground = ((1.0 - cover.min(1.0)) * (1.0 - shade * shadow) * 256.0) as u16;
            let channel =
                |index: usize| ((u16::from(ground[index]) * of_ground + u16::from(ink[index]) * of_ink) >> 8) as u8;
            [channel(0), channel(1), channel(2), 255]
        };
        Pixels {
            data: self
                .ground
                .data
                .iter()
                .zip(&self.cover)
                .zip(&self.shade)
                .map(blend)
                .collect(),
            ..self.ground
        }
    }

    pub fn picture(&mut self, shades: &Shades) -> Pixels {
        let (patch, mut picture) = (self.patch(shades), self.backdrop.clone());
        let rows = picture.data.chunks_mut(picture.width).skip(self.origin[1]);
        for (row, new) in rows.zip(patch.data.chunks(patch.width)) {
            row[self.origin[0]..][..patch.width].copy_from_slice(new);
        }
        picture
    }
}

fn draw(scene: &Scene, to_pixels: Transform, pixmap: &mut Pixmap) {
    let colour =
        |([red, green, blue], opacity): Tint| Color::from_rgba8(red, green, blue, (opacity * 255.0).round() as u8);
    for shape in &scene.shapes {
        let shader = match &shape.fill {
            Fill::Solid(tint) => Some(Shader::SolidColor(colour(*tint))),
            Fill::Linear(from, to, stops) => LinearGradient::new(
                Point::from_xy(from[0], from[1]),
                Point::from_xy(to[0], to[1]),
                stops
                    .iter()
                    .map(|&(at, tint)| GradientStop::new(at, colour(tint)))
                    .collect(),
                SpreadMode::Pad,
                Transform::identity(),
            ),
        };
        let rule = if shape.even_odd {
            FillRule::EvenOdd
        } else {
            FillRule::Winding
        };
        if let Some(shader) = shader {
            pixmap.fill_path(
                &shape.path,
                &Paint {
                    shader,
                    ..Paint::default()
                },
                rule,
                to_pixels,
                None,
            );
        }
    }
}

//! Pixels. The hardware is drawn once; after that only the patch under the dots is painted again.

use std::ops::Range;

use tiny_skia::{Color, FillRule, GradientStop, LinearGradient, Paint, Pixmap, Point, Shader, SpreadMode, Transform};

use super::grid::Axis;
use super::hardware;
use super::look::Palette;
use super::scene::{Fill, Scene, Tint};
use super::{Framing, Look, Shades};
use crate::error::{Result, fail};
use crate::module::{Driven, Module, Size};

pub const SIDE_LIMIT: usize = 16_384;
const PIXEL_LIMIT: usize = 50_000_000;
/// The change in the size of the text that [`Fit::About`] allows.
const SNAP_TOLERANCE: f32 = 0.04;
/// How far a dot's shadow falls on the reflector, right and down, and how soft it is, in millimetres.
pub(super) const SHADOW_OFFSET: [f32; 2] = [0.09, 0.15];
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

    /// What lies beyond the edge is left out.
    pub fn paste(&mut self, other: &Self, [left, top]: [usize; 2]) {
        for (row, new) in self
            .data
            .chunks_mut(self.width)
            .skip(top)
            .zip(other.data.chunks(other.width))
        {
            for (pixel, new) in row.iter_mut().skip(left).zip(new) {
                *pixel = *new;
            }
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
    pub fn scale(self, module: &Module, framing: Framing) -> f32 {
        let extent = hardware::extent(module.spec(), framing);
        let pitch = module.spec().geometry.dot_pitch.0;
        let largest = match self {
            Self::PixelsPerMm(scale) | Self::About(scale) => return scale,
            Self::Within([width, height]) => (width / extent.0).min(height / extent.1),
            Self::Width(width) => width as f32 / extent.0,
        };
        let pixels_per_dot = largest * pitch;
        if pixels_per_dot >= 2.0 {
            pixels_per_dot.floor() / pitch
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
fn covers(axis: &Axis, offset: f32, blur: f32, patch: &Range<usize>) -> Vec<Cover> {
    let cover = |index| {
        let (start, end) = axis.span(index);
        let start = start + offset;
        let end = end + offset;
        let first = ((start - blur).floor().max(0.0) as usize).clamp(patch.start, patch.end);
        let past_last = ((end + blur).ceil() as usize).min(patch.end);
        let overlap = |pixel: usize| {
            let from = pixel as f32 - blur;
            let to = pixel as f32 + 1.0 + blur;
            (to.min(end) - from.max(start)).max(0.0) / (to - from)
        };
        Cover {
            first: first - patch.start,
            weights: (first..past_last).map(overlap).collect(),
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
                for (sum, weight) in line[column.first..].iter_mut().zip(&column.weights) {
                    *sum += weight * shade;
                }
            }
            for (pixels, weight) in out.chunks_mut(width).skip(row.first).zip(&row.weights) {
                for (sum, level) in pixels.iter_mut().zip(&line) {
                    *sum += weight * level;
                }
            }
        }
    }
}

/// A clear picture of a module that is `extent` millimetres in size, unless that is absurdly large or small.
fn blank_pixmap(extent: Size, scale: f32, fit: Fit) -> Result<Pixmap> {
    let width = match fit {
        Fit::Width(width) => width as usize,
        _ => (extent.0 * scale) as usize,
    };
    let height = (extent.1 * scale) as usize;
    if width.max(height) > SIDE_LIMIT || width * height > PIXEL_LIMIT {
        fail!("a picture of {width} x {height} pixels is over the limit of {SIDE_LIMIT} a side and 50 million in all");
    }
    match Pixmap::new(width as u32, height as u32) {
        Some(pixmap) if width.min(height) >= 4 => Ok(pixmap),
        _ => fail!("a picture of {width} x {height} pixels is too small to show a module"),
    }
}

/// A scene that starts at the top left, and how far it is moved right to be in the middle.
pub(super) fn paint(scene: &Scene, extent: Size, scale: f32, fit: Fit) -> Result<(Pixels, f32)> {
    let mut pixmap = blank_pixmap(extent, scale, fit)?;
    let indent = (pixmap.width() as f32 - extent.0 * scale) / 2.0;
    draw(
        scene,
        Transform::from_row(scale, 0.0, 0.0, scale, indent, 0.0),
        &mut pixmap,
    );
    let pixels = Pixels {
        width: pixmap.width() as usize,
        height: pixmap.height() as usize,
        data: pixmap.data().as_chunks().0.to_vec(),
    };
    Ok((pixels, indent))
}

/// Draws it small, and enlarges that.
fn draw_coarsely(scene: &Scene, to_pixels: Transform, pixmap: &mut Pixmap) {
    const GRAIN: usize = 4;
    let shrunk = |pixels: u32| pixels.div_ceil(GRAIN as u32);
    let Some(mut small) = Pixmap::new(shrunk(pixmap.width()), shrunk(pixmap.height())) else {
        return;
    };
    draw(
        scene,
        to_pixels.post_scale(1.0 / GRAIN as f32, 1.0 / GRAIN as f32),
        &mut small,
    );
    let width = pixmap.width() as usize;
    let bands = pixmap.pixels_mut().chunks_mut(width * GRAIN);
    for (band, small_row) in bands.zip(small.pixels().chunks(small.width() as usize)) {
        for row in band.chunks_mut(width) {
            for (grain, &pixel) in row.chunks_mut(GRAIN).zip(small_row) {
                grain.fill(pixel);
            }
        }
    }
}

/// Moves the dots onto whole pixels, where `fit` allows it and they stay a pixel inside `room` at each end.
fn fitted_axis(exact: Axis, room: f32, fit: Fit) -> Axis {
    let is_close = |snapped: &Axis| (snapped.length() / exact.length() - 1.0).abs() <= SNAP_TOLERANCE;
    let snapped = exact.snapped(room - 2.0);
    match fit {
        Fit::PixelsPerMm(_) => exact,
        Fit::About(_) => snapped.filter(is_close).unwrap_or(exact),
        Fit::Within(_) | Fit::Width(_) => snapped.unwrap_or(exact),
    }
}

/// The pixels that the dots of `axis` and their shadows can touch, of the `size` that the picture has.
fn patch_range(axis: &Axis, scale: f32, size: usize) -> Range<usize> {
    let shadow_reach = (SHADOW_OFFSET[1] + SHADOW_BLUR) * scale + 1.0;
    let start = (axis.start - 1.0).max(0.0) as usize;
    let end = (axis.start + axis.length() + shadow_reach).ceil() as usize;
    start.min(size - 1)..end.min(size)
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
    /// How much of each pixel of the patch is covered. Kept, so that a repaint need not allocate them.
    dot_cover: Vec<f32>,
    shadow_cover: Vec<f32>,
}

impl Renderer {
    /// Refuses an absurd size before it draws anything.
    pub fn new(driven: &Driven, look: &Look, fit: Fit) -> Result<Self> {
        Self::with_painter(driven, look, fit, draw)
    }

    /// The same dots on coarse hardware, in a fraction of the time.
    pub fn draft(driven: &Driven, look: &Look, fit: Fit) -> Result<Self> {
        Self::with_painter(driven, look, fit, draw_coarsely)
    }

    fn with_painter(driven: &Driven, look: &Look, fit: Fit, draw: fn(&Scene, Transform, &mut Pixmap)) -> Result<Self> {
        let module = &driven.module;
        let spec = module.spec();
        let extent = hardware::extent(spec, look.framing());
        let scale = fit.scale(module, look.framing());
        let mut pixmap = blank_pixmap(extent, scale, fit)?;
        let width = pixmap.width() as usize;
        let height = pixmap.height() as usize;
        let centre_x = width as f32 / 2.0;
        let centre_y = height as f32 / 2.0;

        let palette = look.palette_of(driven);
        let scene = hardware::scene(module, &palette, look.framing(), driven.turned);
        let to_pixels = Transform::from_row(scale, 0.0, 0.0, scale, centre_x, centre_y);
        draw(&scene, to_pixels, &mut pixmap);
        let backdrop = Pixels {
            width,
            height,
            data: pixmap.data().as_chunks().0.to_vec(),
        };

        let Size(room_x, room_y) = if look.flat { extent } else { spec.geometry.viewing_area };
        let [across_mm, down_mm] = Axis::of(spec);
        let across = fitted_axis(across_mm.scaled(scale, centre_x), room_x * scale, fit);
        let down = fitted_axis(down_mm.scaled(scale, centre_y), room_y * scale, fit);
        let patch_x = patch_range(&across, scale, width);
        let patch_y = patch_range(&down, scale, height);
        let layer = |offset: [f32; 2], blur: f32| Layer {
            columns: covers(&across, offset[0] * scale, blur * scale, &patch_x),
            rows: covers(&down, offset[1] * scale, blur * scale, &patch_y),
        };
        let origin = [patch_x.start, patch_y.start];
        let ground = backdrop.cropped(origin, [patch_x.len(), patch_y.len()]);
        let patch_pixels = ground.data.len();
        Ok(Self {
            backdrop,
            palette,
            axes: [across, down],
            origin,
            ground,
            dots: layer([0.0; 2], 0.0),
            shadows: layer(SHADOW_OFFSET, SHADOW_BLUR),
            dot_cover: vec![0.0; patch_pixels],
            shadow_cover: vec![0.0; patch_pixels],
        })
    }

    pub fn size(&self) -> [usize; 2] {
        [self.backdrop.width, self.backdrop.height]
    }

    /// The part of the picture that the dots can change. It belongs at `origin`.
    pub fn patch(&mut self, shades: &Shades) -> Pixels {
        let Palette { ink, shadow, .. } = self.palette;
        self.dots.spread(shades, self.ground.width, &mut self.dot_cover);
        if shadow > 0.0 {
            self.shadows.spread(shades, self.ground.width, &mut self.shadow_cover);
        }
        let blend = |ground: [u8; 4], dot_cover: f32, shadow_cover: f32| {
            let dot_cover = dot_cover.min(1.0);
            // Weights in 256ths, so that the loop needs no floats per channel.
            let of_ink = (dot_cover * 256.0) as u16;
            let of_ground = ((1.0 - dot_cover) * (1.0 - shadow_cover * shadow) * 256.0) as u16;
            let channel = |index: usize| {
                let sum = u16::from(ground[index]) * of_ground + u16::from(ink[index]) * of_ink;
                (sum >> 8) as u8
            };
            [channel(0), channel(1), channel(2), 255]
        };
        let layers = self.ground.data.iter().zip(&self.dot_cover).zip(&self.shadow_cover);
        let blended = layers.map(|((&ground, &dot_cover), &shadow_cover)| blend(ground, dot_cover, shadow_cover));
        Pixels {
            data: blended.collect(),
            ..self.ground
        }
    }

    pub fn picture(&mut self, shades: &Shades) -> Pixels {
        let patch = self.patch(shades);
        let mut picture = self.backdrop.clone();
        let [left, top] = self.origin;
        let rows = picture.data.chunks_mut(picture.width).skip(top);
        for (row, new) in rows.zip(patch.data.chunks(patch.width)) {
            row[left..left + patch.width].copy_from_slice(new);
        }
        picture
    }
}

fn colour(([red, green, blue], opacity): Tint) -> Color {
    Color::from_rgba8(red, green, blue, (opacity * 255.0).round() as u8)
}

fn shader(fill: &Fill) -> Option<Shader<'static>> {
    match fill {
        Fill::Solid(tint) => Some(Shader::SolidColor(colour(*tint))),
        Fill::Linear(from, to, stops) => {
            let from = Point::from_xy(from[0], from[1]);
            let to = Point::from_xy(to[0], to[1]);
            let stops = stops.iter().map(|&(at, tint)| GradientStop::new(at, colour(tint)));
            LinearGradient::new(from, to, stops.collect(), SpreadMode::Pad, Transform::identity())
        }
    }
}

fn draw(scene: &Scene, to_pixels: Transform, pixmap: &mut Pixmap) {
    for shape in &scene.shapes {
        let Some(shader) = shader(&shape.fill) else { continue };
        let paint = Paint {
            shader,
            ..Paint::default()
        };
        let rule = if shape.even_odd {
            FillRule::EvenOdd
        } else {
            FillRule::Winding
        };
        pixmap.fill_path(&shape.path, &paint, rule, to_pixels, None);
    }
}

//! Shapes in millimetres about the centre of the module. The same list becomes pixels and SVG.

use skrifa::instance::Size;
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, MetadataProvider};
use tiny_skia::{Path, PathBuilder, Transform};

use super::look::Rgb;

/// A colour and its opacity.
pub type Tint = (Rgb, f32);

#[derive(Clone, Debug)]
pub enum Fill {
    Solid(Tint),
    /// From one point to another, through stops placed from 0 to 1.
    Linear([f32; 2], [f32; 2], Vec<(f32, Tint)>),
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub path: Path,
    pub fill: Fill,
    /// A path inside another is a hole, whichever way it turns. Letters need the other rule.
    pub even_odd: bool,
}

/// A rectangle with round corners, by its centre.
#[derive(Clone, Copy, Debug)]
pub struct Plate {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    pub radius: f32,
}

impl Plate {
    pub fn centred(width: f32, height: f32, radius: f32) -> Self {
        Self {
            x: 0.0,
            y: 0.0,
            width,
            height,
            radius,
        }
    }

    pub fn circle(x: f32, y: f32, radius: f32) -> Self {
        Self {
            x,
            y,
            width: 2.0 * radius,
            height: 2.0 * radius,
            radius,
        }
    }

    pub fn moved(self, right: f32, down: f32) -> Self {
        Self {
            x: self.x + right,
            y: self.y + down,
            ..self
        }
    }

    pub fn grown(self, by: f32) -> Self {
        Self {
            width: self.width + 2.0 * by,
            height: self.height + 2.0 * by,
            radius: (self.radius + by).max(0.0),
            ..self
        }
    }

    /// A gradient from its top to its bottom.
    pub fn downward(self, stops: &[(f32, Tint)]) -> Fill {
        let top = [self.x, self.y - self.height / 2.0];
        let bottom = [self.x, self.y + self.height / 2.0];
        Fill::Linear(top, bottom, stops.to_vec())
    }

    /// A gradient from its left to its right.
    pub fn rightward(self, stops: &[(f32, Tint)]) -> Fill {
        let left = [self.x - self.width / 2.0, self.y];
        let right = [self.x + self.width / 2.0, self.y];
        Fill::Linear(left, right, stops.to_vec())
    }

    fn trace(self, path: &mut PathBuilder) {
        let half_width = self.width.max(0.0) / 2.0;
        let half_height = self.height.max(0.0) / 2.0;
        let left = self.x - half_width;
        let right = self.x + half_width;
        let top = self.y - half_height;
        let bottom = self.y + half_height;
        let radius = self.radius.min(half_width).min(half_height);
        // Where the control points of a quarter circle lie.
        let near = radius * 0.4477;
        path.move_to(left + radius, top);
        path.line_to(right - radius, top);
        path.cubic_to(right - near, top, right, top + near, right, top + radius);
        path.line_to(right, bottom - radius);
        path.cubic_to(right, bottom - near, right - near, bottom, right - radius, bottom);
        path.line_to(left + radius, bottom);
        path.cubic_to(left + near, bottom, left, bottom - near, left, bottom - radius);
        path.line_to(left, top + radius);
        path.cubic_to(left, top + near, left + near, top, left + radius, top);
        path.close();
    }
}

#[derive(Clone, Debug)]
pub struct Scene {
    pub shapes: Vec<Shape>,
    /// Applied to what is added, to turn a module round.
    pub transform: Transform,
    /// Dims what is added, 0 to 1.
    pub light: f32,
}

/// Gathers outlines from the font, with y turned to point down.
struct Pen<'a> {
    path: &'a mut PathBuilder,
    x: f32,
}

impl OutlinePen for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.x + x, -y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.x + x, -y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path.quad_to(self.x + cx, -cy, self.x + x, -y);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.path
            .cubic_to(self.x + cx0, -cy0, self.x + cx1, -cy1, self.x + x, -y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}

/// The outlines of `text` at a size of 1, from the origin on its baseline, and their width.
fn lettering(text: &str) -> Option<(Path, f32)> {
    const UNITS: f32 = 1000.0;
    let font = FontRef::new(damascene_fonts_inter::INTER_VARIABLE).ok()?;
    let size = Size::new(UNITS);
    let weight = font.axes().location([("wght", 600.0)]);
    let outlines = font.outline_glyphs();
    let metrics = font.glyph_metrics(size, &weight);
    let characters = font.charmap();
    let mut path = PathBuilder::new();
    let mut x = 0.0;
    for glyph in text.chars().filter_map(|character| characters.map(character)) {
        let outline = outlines.get(glyph)?;
        let mut pen = Pen { path: &mut path, x };
        outline.draw(DrawSettings::unhinted(size, &weight), &mut pen).ok()?;
        x += metrics.advance_width(glyph)?;
    }
    let to_unit_size = Transform::from_scale(1.0 / UNITS, 1.0 / UNITS);
    let path = path.finish()?.transform(to_unit_size)?;
    Some((path, x / UNITS))
}

impl Scene {
    fn push(&mut self, path: Option<Path>, fill: Fill, even_odd: bool) {
        let dim = |(colour, opacity): Tint| {
            let dimmed = colour.map(|channel| (f32::from(channel) * self.light) as u8);
            (dimmed, opacity)
        };
        let place = |[x, y]: [f32; 2]| {
            let mut point = tiny_skia::Point::from_xy(x, y);
            self.transform.map_point(&mut point);
            [point.x, point.y]
        };
        let fill = match fill {
            Fill::Solid(tint) => Fill::Solid(dim(tint)),
            Fill::Linear(from, to, stops) => {
                let stops = stops.into_iter().map(|(at, tint)| (at, dim(tint)));
                Fill::Linear(place(from), place(to), stops.collect())
            }
        };
        if let Some(path) = path.and_then(|path| path.transform(self.transform)) {
            self.shapes.push(Shape { path, fill, even_odd });
        }
    }

    /// Where plates overlap, they leave a hole.
    pub fn plates(&mut self, plates: impl IntoIterator<Item = Plate>, fill: Fill) {
        let mut path = PathBuilder::new();
        for plate in plates {
            plate.trace(&mut path);
        }
        self.push(path.finish(), fill, true);
    }

    pub fn plate(&mut self, plate: Plate, tint: Tint) {
        self.plates([plate], Fill::Solid(tint));
    }

    /// A soft edge around `plate`, made of rings that reach further and further.
    pub fn halo(&mut self, plate: Plate, reach: f32, (colour, opacity): Tint, hole: Plate) {
        const RINGS: u8 = 14;
        for ring in 1..=RINGS {
            let share = f32::from(ring) / f32::from(RINGS);
            let fading = 2.0 * (1.05 - share) / f32::from(RINGS);
            let fill = Fill::Solid((colour, opacity * fading));
            self.plates([plate.grown(reach * share), hole], fill);
        }
    }

    pub fn polygon(&mut self, points: &[[f32; 2]], fill: Fill) {
        self.push(polyline(points, true), fill, true);
    }

    pub fn line(&mut self, points: &[[f32; 2]], width: f32, tint: Tint) {
        let stroke = tiny_skia::Stroke {
            width,
            line_cap: tiny_skia::LineCap::Round,
            ..Default::default()
        };
        let outline = polyline(points, false).and_then(|path| path.stroke(&stroke, 20.0));
        self.push(outline, Fill::Solid(tint), false);
    }

    /// Text about its centre, at `size` or as much smaller as fits in `room`.
    pub fn label(&mut self, text: &str, [x, y]: [f32; 2], size: f32, room: f32, tint: Tint) {
        const HALF_CAPITAL: f32 = 0.365;
        let Some((path, width)) = lettering(text) else { return };
        // Printers condense a label before they shrink it.
        let across = size.min(room / width);
        let down = size.min(across * 1.35);
        let left = x - width * across / 2.0;
        let baseline = y + HALF_CAPITAL * down;
        let place = Transform::from_row(across, 0.0, 0.0, down, left, baseline);
        self.push(path.transform(place), Fill::Solid(tint), false);
    }
}

fn polyline(points: &[[f32; 2]], closed: bool) -> Option<Path> {
    let mut path = PathBuilder::new();
    let (&[x, y], rest) = points.split_first()?;
    path.move_to(x, y);
    for &[x, y] in rest {
        path.line_to(x, y);
    }
    if closed {
        path.close();
    }
    path.finish()
}

//! SVG in true millimetres, for front-panel drawings.

use tiny_skia::{Path, PathSegment, Point};

use super::grid::Axis;
use super::line_up::{Layout, Lettering, PAPER, Shown};
use super::look::{Palette, Rgb};
use super::raster::SHADOW_OFFSET;
use super::scene::{Fill, Scene, Tint};
use super::{Framing, Look, Shades, hardware};
use crate::module::{Driven, Module, Size};

/// A user's text as character data, in XML or HTML. Characters that XML forbids become U+FFFD.
pub fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\'' => safe.push_str("&#39;"),
            '\0'..='\u{9}' | '\u{B}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => safe.push('\u{FFFD}'),
            _ => safe.push(character),
        }
    }
    safe
}

/// To the micrometre.
pub fn mm(length: f32) -> f32 {
    (length * 1000.0).round() / 1000.0
}

/// As SVG allows: `.5` for 0.5.
fn without_leading_zero(number: f32) -> String {
    let text = number.to_string();
    match text.strip_prefix("0.") {
        Some(decimals) => format!(".{decimals}"),
        None => text,
    }
}

pub fn colour([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn path_data(path: &Path) -> String {
    let point = |point: Point| format!("{} {}", mm(point.x), mm(point.y));
    let segment = |segment| match segment {
        PathSegment::MoveTo(to) => format!("M{}", point(to)),
        PathSegment::LineTo(to) => format!("L{}", point(to)),
        PathSegment::QuadTo(control, to) => format!("Q{} {}", point(control), point(to)),
        PathSegment::CubicTo(first, second, to) => format!("C{} {} {}", point(first), point(second), point(to)),
        PathSegment::Close => "Z".into(),
    };
    path.segments().map(segment).collect()
}

pub fn hardware_elements(
    module: &Module,
    palette: &Palette,
    framing: Framing,
    turned: bool,
    prefix: &str,
) -> Vec<String> {
    scene_elements(&hardware::scene(module, palette, framing, turned), prefix)
}

fn elements(driven: &Driven, look: &Look, prefix: &str) -> String {
    let palette = look.palette_of(driven);
    let mut lines = hardware_elements(&driven.module, &palette, look.framing(), driven.turned, prefix);
    lines.extend(dot_elements(driven, look, &palette));
    lines.join("\n")
}

fn wrapped(module: &Module, look: &Look, text: &str, body: &str) -> String {
    let opening = opening_tag(hardware::extent(module.spec(), look.framing()));
    let name = escaped(&module.spec().name);
    format!(
        "{opening}\n<title>{name}</title>\n<desc>{}</desc>\n{body}\n</svg>\n",
        escaped(text)
    )
}

/// `prefix` keeps the ids of several drawings in one document apart. `text` is what the glass says.
pub fn drawing(driven: &Driven, look: &Look, prefix: &str, text: &str) -> String {
    wrapped(&driven.module, look, text, &elements(driven, look, prefix))
}

/// The same, with empty elements that the page's script fills in its place.
pub fn live_drawing(driven: &Driven, look: &Look, prefix: &str, text: &str) -> String {
    let still = elements(driven, look, prefix);
    let [x, y] = SHADOW_OFFSET;
    let body = format!(
        r#"<g class="still">{still}</g><g class="hardware"/><path class="unlit"/><path class="shadows" transform="translate({x} {y})"/><path class="lit"/>"#
    );
    wrapped(&driven.module, look, text, &body)
}

/// `texts` are what each glass says.
pub fn line_up(all: &[Shown], texts: &[String]) -> String {
    let Some(layout) = Layout::of(all) else {
        let alone = all
            .iter()
            .zip(texts)
            .map(|(shown, text)| drawing(&shown.driven, &shown.look, "g", text));
        return alone.collect();
    };
    let [width, height] = layout.size;
    let mut lines = vec![
        opening_tag(Size(width, height)),
        format!(
            r#"<g transform="translate({} {})" font-family="Inter, sans-serif" text-anchor="middle">"#,
            mm(-width / 2.0),
            mm(-height / 2.0)
        ),
    ];
    for (index, ((shown, text), centre)) in all.iter().zip(texts).zip(&layout.centres).enumerate() {
        let [x, y] = centre.map(mm);
        let body = elements(&shown.driven, &shown.look, &format!("g{index}-"));
        lines.push(format!(
            "<g transform=\"translate({x} {y})\">\n<desc>{}</desc>\n{body}\n</g>",
            escaped(text)
        ));
    }
    for card in &layout.cards {
        let [x, y, width, height, radius] = [
            card.x - card.width / 2.0,
            card.y - card.height / 2.0,
            card.width,
            card.height,
            card.radius,
        ]
        .map(mm);
        lines.push(format!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" fill="{}"/>"#,
            colour(PAPER)
        ));
    }
    lines.extend(layout.lines.iter().map(text_element));
    lines.join("\n") + "\n</g>\n</svg>\n"
}

fn text_element(line: &Lettering) -> String {
    // The reader's font is not known, so a letter is taken to be this wide.
    const LETTER_WIDTH: f32 = 0.56;
    let size = mm(line
        .size
        .min(line.room / (LETTER_WIDTH * line.text.chars().count().max(1) as f32)));
    let x = mm(line.centre[0]);
    let y = mm(line.centre[1] + 0.365 * size);
    format!(
        r#"<text x="{x}" y="{y}" font-size="{size}" fill="{}">{}</text>"#,
        colour(line.colour),
        escaped(&line.text)
    )
}

/// The origin is the centre of the module.
fn opening_tag(extent: Size) -> String {
    let width = mm(extent.0);
    let height = mm(extent.1);
    let left = -width / 2.0;
    let top = -height / 2.0;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="{left} {top} {width} {height}" role="img">"#
    )
}

fn scene_elements(scene: &Scene, prefix: &str) -> Vec<String> {
    let mut elements = Vec::new();
    for (index, shape) in scene.shapes.iter().enumerate() {
        let fill = match &shape.fill {
            Fill::Solid((rgb, opacity)) => format!(r#"fill="{}" fill-opacity="{}""#, colour(*rgb), mm(*opacity)),
            Fill::Linear(from, to, stops) => {
                let [x1, y1] = from.map(mm);
                let [x2, y2] = to.map(mm);
                let stops: String = stops.iter().map(|&(at, tint)| gradient_stop(at, tint)).collect();
                elements.push(format!(
                    r#"<linearGradient id="{prefix}{index}" gradientUnits="userSpaceOnUse" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}">{stops}</linearGradient>"#
                ));
                format!(r#"fill="url(#{prefix}{index})""#)
            }
        };
        let rule = if shape.even_odd { r#" fill-rule="evenodd""# } else { "" };
        elements.push(format!(r#"<path {fill}{rule} d="{}"/>"#, path_data(&shape.path)));
    }
    elements
}

fn gradient_stop(at: f32, (rgb, opacity): Tint) -> String {
    let colour = colour(rgb);
    let opacity = mm(opacity);
    format!(r#"<stop offset="{at}" stop-color="{colour}" stop-opacity="{opacity}"/>"#)
}

/// One path for all the dots of each shade, and one more for the shadows of the dark ones.
fn dot_elements(driven: &Driven, look: &Look, palette: &Palette) -> Vec<String> {
    let [across, down] = Axis::of(driven.module.spec());
    let dot_outline = |index: usize| {
        let (x, _) = across.span(index % across.count());
        let (y, _) = down.span(index / across.count());
        format!("M{} {}h{}v{}h-{}z", mm(x), mm(y), across.dot, down.dot, across.dot)
    };
    let Shades(shades) = Shades::settled(driven, look);
    let mut levels = shades.clone();
    levels.sort_by(f32::total_cmp);
    levels.dedup();

    let ink = colour(palette.ink);
    let [shadow_x, shadow_y] = SHADOW_OFFSET.map(without_leading_zero);
    let mut elements = Vec::new();
    for level in levels {
        let at_level = (0..shades.len()).filter(|&index| shades[index] == level);
        let data: String = at_level.map(dot_outline).collect();
        if level > 0.5 && palette.shadow > 0.0 {
            let opacity = mm(level * palette.shadow);
            elements.push(format!(
                r#"<path fill-opacity="{opacity}" transform="translate({shadow_x} {shadow_y})" d="{data}"/>"#
            ));
        }
        let opacity = mm(level);
        elements.push(format!(
            r#"<path class="dots" fill="{ink}" fill-opacity="{opacity}" d="{data}"/>"#
        ));
    }
    elements
}

//! SVG in true millimetres, for front-panel drawings.

use tiny_skia::{Path, PathSegment, Point};

use super::grid::Axis;
use super::look::Rgb;
use super::scene::Fill;
use super::{Look, Shades, hardware};
use crate::module::{Driven, Size};

/// A user's text as character data, in XML or HTML. Characters that XML forbids become U+FFFD.
pub fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\'' => "&#39;".into(),
        '\0'..='\u{9}' | '\u{B}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => '\u{FFFD}'.to_string(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect::<Vec<String>>().concat()
}

/// To the micrometre.
fn mm(length: f32) -> f32 {
    (length * 1000.0).round() / 1000.0
}

fn colour([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn path_data(path: &Path) -> String {
    let points = |points: &[Point]| {
        points
            .iter()
            .map(|point| format!("{} {}", mm(point.x), mm(point.y)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let segment = |segment| match segment {
        PathSegment::MoveTo(to) => format!("M{}", points(&[to])),
        PathSegment::LineTo(to) => format!("L{}", points(&[to])),
        PathSegment::QuadTo(control, to) => format!("Q{}", points(&[control, to])),
        PathSegment::CubicTo(first, second, to) => format!("C{}", points(&[first, second, to])),
        PathSegment::Close => "Z".into(),
    };
    path.segments().map(segment).collect()
}

/// `prefix` keeps the ids of several drawings in one page apart. `text` is what the glass says.
pub fn drawing(driven: &Driven, look: &Look, prefix: &str, text: &str) -> String {
    let (module, palette) = (&driven.module, look.palette(&driven.module, driven.backlight_enabled));
    let Size(width, height) = hardware::extent(module.spec(), look.flat);
    let (width, height) = (mm(width), mm(height));
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="{} {} {width} {height}" role="img">"#,
            -width / 2.0,
            -height / 2.0
        ),
        format!(
            "<title>{}</title>\n<desc>{}</desc>",
            escaped(&module.spec().name),
            escaped(text)
        ),
    ];
    for (index, shape) in hardware::scene(module, &palette, look.flat, driven.turned)
        .shapes
        .iter()
        .enumerate()
    {
        let fill = match &shape.fill {
            Fill::Solid((rgb, opacity)) => format!(r#"fill="{}" fill-opacity="{}""#, colour(*rgb), mm(*opacity)),
            Fill::Linear(from, to, stops) => {
                let stop = |&(at, (rgb, opacity)): &(f32, (Rgb, f32))| {
                    format!(
                        r#"<stop offset="{at}" stop-color="{}" stop-opacity="{}"/>"#,
                        colour(rgb),
                        mm(opacity)
                    )
                };
                let ([x1, y1], [x2, y2], stops) =
                    (from.map(mm), to.map(mm), stops.iter().map(stop).collect::<String>());
                lines.push(format!(
                    r#"<linearGradient id="{prefix}{index}" gradientUnits="userSpaceOnUse" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}">{stops}</linearGradient>"#
                ));
                format!(r#"fill="url(#{prefix}{index})""#)
            }
        };
        let rule = if shape.even_odd { r#" fill-rule="evenodd""# } else { "" };
        lines.push(format!(r#"<path {fill}{rule} d="{}"/>"#, path_data(&shape.path)));
    }

    let ([across, down], Shades(shades)) = (Axis::of(module.spec()), Shades::settled(driven, look));
    let mut levels = shades.clone();
    levels.sort_by(f32::total_cmp);
    levels.dedup();
    for level in levels {
        let dot = |(index, _)| {
            let (x, y) = (
                across.span(index % across.count()).0,
                down.span(index / across.count()).0,
            );
            format!("M{} {}h{}v{}h-{}z", mm(x), mm(y), across.dot, down.dot, across.dot)
        };
        let data: String = shades
            .iter()
            .enumerate()
            .filter(|&(_, &shade)| shade == level)
            .map(dot)
            .collect();
        if level > 0.5 && palette.shadow > 0.0 {
            lines.push(format!(
                r#"<path fill-opacity="{}" transform="translate(.09 .15)" d="{data}"/>"#,
                mm(level * palette.shadow)
            ));
        }
        lines.push(format!(
            r#"<path class="dots" fill="{}" fill-opacity="{}" d="{data}"/>"#,
            colour(palette.ink),
            mm(level)
        ));
    }
    lines.join("\n") + "\n</svg>\n"
}

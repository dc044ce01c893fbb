//! A glyph as source code, text art or a picture.

use image::DynamicImage;

use super::caption::{Caption, array_name};
use crate::dots::bitmap;
use crate::named::named;
use crate::project::art::Art;
use crate::project::library::CustomGlyph;

/// Black on white, one pixel a dot.
pub fn to_picture(art: &Art) -> DynamicImage {
    let extent = art.extent();
    bitmap(extent.width(), extent.height(), |x, y| art.lit(x, y)).into()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Arduino,
    C,
    Python,
    Art,
}

named!(Form {
    Arduino: "arduino", "Arduino array";
    C: "c", "C array";
    Python: "python", "Python tuple";
    Art: "art", "Text art";
});

/// A tile or an animation is written as a table, with a row for each cell of each frame.
pub fn write(glyph: &CustomGlyph, form: Form) -> String {
    let name = array_name(&glyph.name);
    let binary = |row: u8| format!("0b{row:05b}");
    let hex = |row: u8| format!("0x{row:02X}");
    let body = match form {
        Form::Arduino => {
            let Array { dimensions, value } = Array::of(glyph, ['{', '}'], binary);
            format!("byte {name}{dimensions} = {value};\n")
        }
        Form::C => {
            let Array { dimensions, value } = Array::of(glyph, ['{', '}'], hex);
            format!("const uint8_t {name}{dimensions} = {value};\n")
        }
        Form::Python => {
            let Array { value, .. } = Array::of(glyph, ['(', ')'], binary);
            format!("{name} = {value}\n")
        }
        Form::Art => {
            let frames: Vec<_> = glyph
                .frames
                .iter()
                .map(|art| art.to_lines().join("\n") + "\n")
                .collect();
            frames.join("\n")
        }
    };
    let comment = if form == Form::Python { "#" } else { "//" };
    match Caption::of(glyph) {
        Some(caption) => format!("{comment} {caption}\n{body}"),
        None => body,
    }
}

/// The rows of a glyph as source code.
struct Array {
    /// As C declares them, such as `[4][8]`.
    dimensions: String,
    value: String,
}

impl Array {
    fn of(glyph: &CustomGlyph, [open, close]: [char; 2], spell: impl Fn(u8) -> String) -> Self {
        let height = glyph.extent().cell_height();
        let mut lists = Vec::new();
        for cell in glyph.frames.iter().flat_map(Art::parts) {
            let rows: Vec<_> = cell.0[..height].iter().map(|&row| spell(row)).collect();
            lists.push(format!("{open}{}{close}", rows.join(", ")));
        }
        match &lists[..] {
            [only] => Self {
                dimensions: format!("[{height}]"),
                value: only.clone(),
            },
            _ => Self {
                dimensions: format!("[{}][{height}]", lists.len()),
                value: format!("{open}\n    {},\n{close}", lists.join(",\n    ")),
            },
        }
    }
}

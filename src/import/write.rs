//! A glyph as source code, text art or a picture.

use image::DynamicImage;

use super::caption::{Caption, array_name};
use crate::dots::{Glyph, bitmap};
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
    Rust,
    Art,
}

named!(Form {
    Arduino: "arduino", "Arduino";
    C: "c", "C";
    Python: "python", "Python";
    Rust: "rust", "Rust";
    Art: "art", "Art";
});

/// Each row of dots has a line, so that the source looks like the glyph.
/// A tile or an animation is a table, with an entry for each cell of each frame.
pub fn write(glyph: &CustomGlyph, form: Form) -> String {
    let name = array_name(&glyph.name);
    let binary = |row: u8| format!("0b{row:05b}");
    let hex = |row: u8| format!("0x{row:02X}");
    let body = match form {
        Form::Arduino => {
            let Array { dimensions, value, .. } = Array::of(glyph, ['{', '}'], binary);
            format!("byte {name}{dimensions} = {value};\n{}", loading(glyph, &name))
        }
        Form::C => {
            let Array { dimensions, value, .. } = Array::of(glyph, ['{', '}'], hex);
            format!("const uint8_t {name}{dimensions} = {value};\n")
        }
        Form::Python => {
            let Array { value, .. } = Array::of(glyph, ['(', ')'], binary);
            format!("{name} = {value}\n")
        }
        Form::Rust => {
            let Array { rust_type, value, .. } = Array::of(glyph, ['[', ']'], binary);
            format!("const {}: {rust_type} = {value};\n", name.to_uppercase())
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

/// A comment, since the call belongs in a function and the slot is the user's choice.
fn loading(glyph: &CustomGlyph, name: &str) -> String {
    match (glyph.extent().cells(), glyph.frames.len()) {
        (1, 1) => format!("// In setup():\n// lcd.createChar(0, {name});\n"),
        (1, _) => format!("// For each frame in turn:\n// lcd.createChar(0, {name}[frame]);\n"),
        (_, 1) => format!("// For each cell, row by row:\n// lcd.createChar(cell, {name}[cell]);\n"),
        (cells, _) => {
            format!("// For each cell of a frame:\n// lcd.createChar(cell, {name}[frame * {cells} + cell]);\n")
        }
    }
}

/// The rows of a glyph as source code.
struct Array {
    /// As C declares them, such as `[4][8]`.
    dimensions: String,
    rust_type: String,
    value: String,
}

impl Array {
    fn of(glyph: &CustomGlyph, [open, close]: [char; 2], spell: impl Fn(u8) -> String) -> Self {
        let height = glyph.extent().cell_height();
        let cells: Vec<_> = glyph.frames.iter().flat_map(Art::parts).collect();
        let list = |cell: &Glyph, indent: &str| {
            let rows: Vec<_> = cell.0[..height]
                .iter()
                .map(|&row| format!("{indent}  {},\n", spell(row)))
                .collect();
            format!("{indent}{open}\n{}{indent}{close}", rows.concat())
        };
        if let [only] = &cells[..] {
            return Self {
                dimensions: format!("[{height}]"),
                rust_type: format!("[u8; {height}]"),
                value: list(only, ""),
            };
        }
        let lists: Vec<_> = cells.iter().map(|cell| list(cell, "  ")).collect();
        Self {
            dimensions: format!("[{}][{height}]", cells.len()),
            rust_type: format!("[[u8; {height}]; {}]", cells.len()),
            value: format!("{open}\n{},\n{close}", lists.join(",\n")),
        }
    }
}

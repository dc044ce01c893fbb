//! Glyphs as people pass them around: arrays in source code, text art and small pictures.

mod arrays;

use std::path::Path;

use image::{DynamicImage, LumaA};

use super::art::{Art, Extent};
use super::export::identifier;
use super::library::{CustomGlyph, GLYPH_LIMIT};
use crate::dots::{CELL_WIDTH, ORDINARY_ROWS, bitmap};
use crate::error::{Error, Result, fail};
use crate::files::{self, MIB};
use crate::named::named;

pub const TEXT_LIMIT: u64 = MIB;
const PICTURE_PIXEL_LIMIT: u64 = 1 << 20;
const LIT: &str = "#Xx*@Oo1█■●";
const DARK: &str = "._-0□·○░";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pasted {
    pub glyphs: Vec<CustomGlyph>,
    /// Something that was left out.
    pub note: Option<&'static str>,
}

pub fn parse(text: &str) -> Result<Pasted> {
    if text.len() as u64 > TEXT_LIMIT {
        fail!("the text is larger than the limit of 1 MiB");
    }
    let text = &files::text::tidy(text);
    let lines: Vec<String> = text.lines().map(without_quotes).collect();
    let has_hex_prefix = text.contains("0x") || text.contains("0X");
    let pasted = if !has_hex_prefix && is_text_art(&lines) {
        Pasted {
            glyphs: text_art(&lines)?,
            note: None,
        }
    } else {
        arrays::parse(text)?
    };
    if pasted.glyphs.len() > GLYPH_LIMIT {
        fail!("more glyphs than the limit of {GLYPH_LIMIT}");
    }
    Ok(pasted)
}

/// Art may be copied from a list of strings.
fn without_quotes(line: &str) -> String {
    line.trim_end().trim_end_matches(',').replace(['"', '“', '”', '\''], "")
}

/// The characters of `line` that are not white space.
fn marks(line: &str) -> impl Iterator<Item = char> {
    line.chars().filter(|mark| !mark.is_whitespace())
}

fn is_text_art(lines: &[String]) -> bool {
    let all_marks = || lines.iter().flat_map(|line| marks(line));
    let is_empty = all_marks().next().is_none();
    let only_dots = all_marks().all(|mark| LIT.contains(mark) || DARK.contains(mark));
    let only_digits = all_marks().all(|mark| mark.is_ascii_digit());
    let whole_cells = lines.iter().all(|line| marks(line).count().is_multiple_of(CELL_WIDTH));
    let is_number_list = only_digits && !whole_cells;
    only_dots && !is_empty && !is_number_list
}

fn text_art(lines: &[String]) -> Result<Vec<CustomGlyph>> {
    let has_dark_marks = lines.iter().any(|line| line.contains(|mark| DARK.contains(mark)));
    let one_cell_wide = lines.iter().all(|line| line.trim().chars().count() == CELL_WIDTH);
    if has_dark_marks || one_cell_wide {
        art_in_blocks(lines)
    } else {
        let art = art_on_spaces(lines)?;
        Ok(vec![CustomGlyph::new("pasted", art)])
    }
}

/// Spaces are the dark dots, so short and empty lines are rows too.
fn art_on_spaces(lines: &[String]) -> Result<Art> {
    let mut rows = Vec::new();
    for line in lines {
        let mut dots: Vec<bool> = line.chars().map(|dot| !dot.is_whitespace()).collect();
        dots.resize(dots.len().max(CELL_WIDTH), false);
        rows.push(dots);
    }
    rows.resize(rows.len().max(ORDINARY_ROWS), vec![false; CELL_WIDTH]);
    Art::from_dots(&rows)
}

#[derive(Clone)]
struct ArtRow {
    line: u64,
    dots: Vec<bool>,
}

/// Every dot has a mark, and each block of lines is a glyph.
fn art_in_blocks(lines: &[String]) -> Result<Vec<CustomGlyph>> {
    let mut rows = Vec::new();
    for (line, text) in (1..).zip(lines) {
        let dots = marks(text).map(|mark| LIT.contains(mark)).collect();
        rows.push(ArtRow { line, dots });
    }
    let mut blocks: Vec<Vec<ArtRow>> = rows
        .split(|row| row.dots.is_empty())
        .filter(|block| !block.is_empty())
        .map(<[ArtRow]>::to_vec)
        .collect();
    // Blank lines part glyphs, unless no part is a glyph's height: then they are only spacing.
    if blocks.iter().all(|block| block.len() < 7) {
        blocks = vec![blocks.concat()];
    }
    let mut glyphs = Vec::new();
    for block in blocks {
        let first_line = block.first().map(|row| row.line);
        let dots: Vec<_> = block.into_iter().map(|row| row.dots).collect();
        let art = Art::from_dots(&dots).map_err(|error| error.at_line(first_line))?;
        glyphs.push(CustomGlyph::new("pasted", art));
    }
    Ok(glyphs)
}

/// A PNG of one pixel a dot, or of one glyph enlarged; or any of the text forms.
pub fn read(path: &Path, encoding: files::text::TextEncoding) -> Result<Pasted> {
    let pasted = if files::extension(path) == "png" {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let picture = files::picture::read(path, PICTURE_PIXEL_LIMIT)?;
        from_picture(&picture).map(|art| Pasted {
            glyphs: vec![CustomGlyph::new(&name, art)],
            note: None,
        })
    } else {
        let text = files::text::read(path, encoding, TEXT_LIMIT)?;
        parse(&text)
    };
    pasted.map_err(|error: Error| error.in_file(path))
}

fn from_picture(picture: &DynamicImage) -> Result<Art> {
    let pixels = picture.to_luma_alpha8();
    let width = pixels.width() as usize;
    let height = pixels.height() as usize;
    let at_scale = |scale: usize| {
        if scale == 0 || !width.is_multiple_of(scale) || !height.is_multiple_of(scale) {
            return None;
        }
        let extent = Extent::of_dots(width / scale, height / scale)?;
        Some((scale, extent))
    };
    let Some((scale, extent)) = at_scale(1).or_else(|| at_scale(width / CELL_WIDTH)) else {
        fail!(
            "the picture is {width} by {height}; a glyph is 5 by 8 pixels or a whole multiple of that, and a tile \
             up to 20 by 32"
        );
    };
    // On a transparent ground whatever is drawn is lit; otherwise what is dark.
    let has_clear_ground = pixels.pixels().any(|pixel| pixel[1] < 128);
    let is_lit = |&LumaA([luma, alpha]): &LumaA<u8>| if has_clear_ground { alpha >= 128 } else { luma < 128 };
    let centre_of = |dot: usize| (dot * scale + scale / 2) as u32;
    Ok(Art::from_fn(extent, |x, y| {
        pixels.get_pixel_checked(centre_of(x), centre_of(y)).is_some_and(is_lit)
    }))
}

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
    let name = identifier(&glyph.name, "custom") + "_glyph";
    let binary = |row: u8| format!("0b{row:05b}");
    let hex = |row: u8| format!("0x{row:02X}");
    match form {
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

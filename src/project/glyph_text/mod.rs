//! Glyphs as people pass them around: arrays in source code, text art and small pictures.

mod arrays;

use std::path::Path;

use image::DynamicImage;

use super::art::{Art, Extent};
use super::export::identifier;
use super::library::{CustomGlyph, GLYPH_LIMIT};
use crate::dots::{CELL_WIDTH, bitmap};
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
    let pasted = match text_art(text) {
        Some(glyphs) => Pasted {
            glyphs: glyphs?,
            note: None,
        },
        None => arrays::parse(text)?,
    };
    if pasted.glyphs.len() > GLYPH_LIMIT {
        fail!("more glyphs than the limit of {GLYPH_LIMIT}");
    }
    Ok(pasted)
}

/// `None` if the text is not art at all.
fn text_art(text: &str) -> Option<Result<Vec<CustomGlyph>>> {
    let lines: Vec<String> = text
        .lines()
        .map(|line| line.trim_end().trim_end_matches(',').replace(['"', '“', '”', '\''], ""))
        .collect();
    let all = || lines.iter().flat_map(|line| line.chars());
    let digits_only = all().all(|dot| dot.is_ascii_digit() || dot.is_whitespace());
    let is_number_list = digits_only
        && lines
            .iter()
            .any(|line| line.split_whitespace().collect::<String>().len() % CELL_WIDTH != 0);
    let has_hex_prefix = text.contains("0x") || text.contains("0X");
    if is_number_list
        || has_hex_prefix
        || !all().all(|dot| LIT.contains(dot) || DARK.contains(dot) || dot.is_whitespace())
        || all().all(char::is_whitespace)
    {
        return None;
    }
    if !all().any(|dot| DARK.contains(dot)) && lines.iter().any(|line| line.trim().chars().count() != CELL_WIDTH) {
        // Spaces are the dark dots, so short and empty lines are rows too.
        let row = |line: &String| {
            let mut dots: Vec<bool> = line.chars().map(|dot| !dot.is_whitespace()).collect();
            dots.resize(dots.len().max(CELL_WIDTH), false);
            dots
        };
        let mut rows: Vec<_> = lines.iter().map(row).collect();
        rows.resize(rows.len().max(8), vec![false; CELL_WIDTH]);
        return Some(Art::from_dots(&rows).map(|art| vec![CustomGlyph::new("pasted", art)]));
    }
    let dots = |line: &String| {
        line.chars()
            .filter(|dot| !dot.is_whitespace())
            .map(|dot| LIT.contains(dot))
            .collect::<Vec<_>>()
    };
    let numbered: Vec<(u64, Vec<bool>)> = (1..).zip(lines.iter().map(dots)).collect();
    let mut blocks: Vec<Vec<_>> = numbered
        .split(|(_, row)| row.is_empty())
        .filter(|block| !block.is_empty())
        .map(<[_]>::to_vec)
        .collect();
    // Blank lines part glyphs, unless no part is a glyph's height: then they are only spacing.
    if blocks.iter().all(|block| block.len() < 7) {
        blocks = vec![blocks.concat()];
    }
    let glyph = |block: Vec<(u64, Vec<bool>)>| {
        let (numbers, rows): (Vec<_>, Vec<_>) = block.into_iter().unzip();
        Ok(CustomGlyph::new(
            "pasted",
            Art::from_dots(&rows).map_err(|error| error.at_line(numbers.first().copied()))?,
        ))
    };
    Some(blocks.into_iter().map(glyph).collect())
}

/// A PNG of one pixel a dot, or of one glyph enlarged; or any of the text forms.
pub fn read(path: &Path, encoding: files::text::TextEncoding) -> Result<Pasted> {
    let pasted = if files::extension(path) == "png" {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        from_picture(&files::picture::read(path, PICTURE_PIXEL_LIMIT)?).map(|art| Pasted {
            glyphs: vec![CustomGlyph::new(&name, art)],
            note: None,
        })
    } else {
        parse(&files::text::read(path, encoding, TEXT_LIMIT)?)
    };
    pasted.map_err(|error: Error| error.in_file(path))
}

fn from_picture(picture: &DynamicImage) -> Result<Art> {
    let pixels = picture.to_luma_alpha8();
    let (width, height) = (pixels.width() as usize, pixels.height() as usize);
    let enlarged = width / CELL_WIDTH;
    let fits = |scale: usize| {
        (scale > 0 && width % scale == 0 && height % scale == 0)
            .then(|| Extent::of_dots(width / scale, height / scale))?
    };
    let Some((scale, extent)) = [1, enlarged].into_iter().find_map(|scale| Some((scale, fits(scale)?))) else {
        fail!(
            "the picture is {width} by {height}; a glyph is 5 by 8 pixels or a whole multiple of that, and a tile \
             up to 20 by 32"
        );
    };
    // On a transparent ground whatever is drawn is lit; otherwise what is dark.
    let has_clear_ground = pixels.pixels().any(|pixel| pixel[1] < 128);
    Ok(Art::from_fn(extent, |x, y| {
        let pixel = pixels.get_pixel_checked((x * scale + scale / 2) as u32, (y * scale + scale / 2) as u32);
        pixel.is_some_and(|pixel| {
            if has_clear_ground {
                pixel[1] >= 128
            } else {
                pixel[0] < 128
            }
        })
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
    let height = glyph.extent().cell_height();
    let (open, close, spell): (_, _, fn(&u8) -> String) = match form {
        Form::Art => {
            return glyph
                .frames
                .iter()
                .map(|art| art.to_lines().join("\n") + "\n")
                .collect::<Vec<_>>()
                .join("\n");
        }
        Form::Arduino => ('{', '}', |row| format!("0b{row:05b}")),
        Form::C => ('{', '}', |row| format!("0x{row:02X}")),
        Form::Python => ('(', ')', |row| format!("0b{row:05b}")),
    };
    let cells = glyph.frames.iter().flat_map(Art::parts);
    let lists: Vec<_> = cells
        .map(|cell| {
            format!(
                "{open}{}{close}",
                cell.0[..height].iter().map(spell).collect::<Vec<_>>().join(", ")
            )
        })
        .collect();
    let (count, value) = match &lists[..] {
        [only] => (String::new(), only.clone()),
        _ => (
            format!("[{}]", lists.len()),
            format!("{open}\n    {},\n{close}", lists.join(",\n    ")),
        ),
    };
    let name = identifier(&glyph.name, "custom") + "_glyph";
    match form {
        Form::Arduino => format!("byte {name}{count}[{height}] = {value};\n"),
        Form::C => format!("const uint8_t {name}{count}[{height}] = {value};\n"),
        _ => format!("{name} = {value}\n"),
    }
}

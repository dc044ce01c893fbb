//! Glyphs as people pass them around: source code, text art and pictures.

mod arrays;
mod caption;
mod lists;
pub mod logo;
mod numbers;
mod text_art;
mod tokens;
pub mod translation_sheet;
mod write;

use std::path::Path;
use std::sync::Arc;

pub use write::{Form, to_picture, write};

use crate::error::{Result, fail};
use crate::files::progress::Progress;
use crate::files::text::TextEncoding;
use crate::files::{self, MIB};
use crate::project::art::Art;
use crate::project::library::{CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT};
use crate::project::row::Row;
use logo::Logo;

pub const TEXT_LIMIT: u64 = MIB;
const UNNAMED: &str = "pasted";

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub glyph: CustomGlyph,
    /// The CGRAM slot that the source loads it into.
    pub slot: Option<u32>,
}

impl Found {
    pub fn new(name: &str, art: Art) -> Self {
        Self {
            glyph: CustomGlyph::new(name, art),
            slot: None,
        }
    }
}

/// One way to understand a text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    /// What sets it apart from the other reading, such as "the numbers as hex".
    pub meaning: String,
    pub found: Vec<Found>,
    /// Bitmaps that the source has beside those that it loads.
    pub unloaded: Vec<Found>,
    /// What was left out.
    pub notes: Vec<String>,
}

impl Reading {
    pub fn of(found: Vec<Found>) -> Self {
        Self {
            found,
            ..Self::default()
        }
    }
}

/// What a file holds.
#[derive(Clone, Debug)]
pub enum Import {
    Text(Vec<Reading>),
    Picture(Logo),
}

/// One reading, or two with the likelier first.
pub fn parse(text: &str) -> Result<Vec<Reading>> {
    if text.len() as u64 > TEXT_LIMIT {
        fail!("the text is larger than the limit of 1 MiB");
    }
    let text = &files::text::tidy(text);
    let mut readings = text_art::parse(text).unwrap_or_else(|| arrays::parse(text))?;
    for reading in &mut readings {
        if reading.found.len() > GLYPH_LIMIT {
            fail!("more glyphs than the limit of {GLYPH_LIMIT}");
        }
        caption::regroup(text, &mut reading.found);
        caption::regroup(text, &mut reading.unloaded);
    }
    Ok(readings)
}

pub fn read(path: &Path, encoding: TextEncoding, progress: &Arc<Progress>) -> Result<Import> {
    if matches!(files::extension(path).as_str(), "png" | "jpg" | "jpeg") {
        return Logo::read(path, progress).map(Import::Picture);
    }
    let text = files::text::read(path, encoding, TEXT_LIMIT)?;
    parse(&text).map(Import::Text).map_err(|error| error.in_file(path))
}

/// The glyphs as the frames of one, if they are several, of one size, and not too many.
pub fn as_frames(glyphs: &[CustomGlyph]) -> Option<CustomGlyph> {
    let [first, _, ..] = glyphs else { return None };
    let frames: Vec<_> = glyphs.iter().flat_map(|glyph| glyph.frames.clone()).collect();
    let fits = frames.len() <= FRAME_LIMIT && frames.iter().all(|art| art.extent() == first.extent());
    fits.then(|| CustomGlyph {
        fallback: Row::default(),
        name: first.name.clone(),
        frames,
    })
}

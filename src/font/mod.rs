//! The character ROMs: their dots, and Unicode to code and back.

mod art;
mod compose;
pub mod latin;
pub mod pieces;
mod unicode;

use std::collections::HashMap;
use std::fmt;
use std::sync::OnceLock;

pub use compose::shape_for;
use serde::{Deserialize, Serialize};
pub use unicode::cells;
use unicode_normalization::UnicodeNormalization;

use crate::dots::{Glyph, GlyphTable};
use crate::error::Error;
use crate::named::{Named, named};

/// What stands in for a character that cannot be shown.
pub const QUESTION_MARK: u8 = b'?';

/// A character ROM. It parses from, and prints as, its id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub enum Rom {
    /// `a00`: Hitachi, English and Japanese.
    A00,
    /// `a02`: Hitachi, European.
    A02,
    /// `cyrillic`: English and Russian.
    Cyrillic,
    /// `st7066u-0a`: Sitronix, English and Japanese.
    St7066u0a,
    /// `st7066u-0b`: Sitronix, European.
    St7066u0b,
    /// `ssd1803a-a`: European, and not ASCII.
    Ssd1803aA,
    /// `ssd1803a-b`: Cyrillic capitals and Latin.
    Ssd1803aB,
    /// `ssd1803a-c`: English and Japanese.
    Ssd1803aC,
    /// `epson`: English and Japanese, 5x7.
    Epson,
}

named!(Rom {
    A00: "a00", "a00 (Japanese)";
    A02: "a02", "a02 (European)";
    Cyrillic: "cyrillic", "cyrillic (Russian)";
    St7066u0a: "st7066u-0a", "st7066u-0a (Japanese)";
    St7066u0b: "st7066u-0b", "st7066u-0b (European)";
    Ssd1803aA: "ssd1803a-a", "ssd1803a-a (European)";
    Ssd1803aB: "ssd1803a-b", "ssd1803a-b (Cyrillic)";
    Ssd1803aC: "ssd1803a-c", "ssd1803a-c (Japanese)";
    Epson: "epson", "epson (Japanese)";
});

/// What a ROM offers beside English.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    European,
    Cyrillic,
    Japanese,
}

named!(Alphabet {
    European: "european", "European";
    Cyrillic: "cyrillic", "Cyrillic";
    Japanese: "japanese", "Japanese";
});

struct Tables {
    glyphs: GlyphTable,
    characters: [Option<char>; 256],
    codes: HashMap<char, u8>,
}

impl Tables {
    fn parse(source: &'static str) -> Self {
        let mut tables = Self {
            glyphs: [Glyph::BLANK; 256],
            characters: [None; 256],
            codes: HashMap::new(),
        };
        for entry in art::entries(source) {
            let index = usize::from(entry.code);
            tables.glyphs[index] = art::shape(entry.shape).unwrap_or_default();
            tables.characters[index] = entry.character;
            if let Some(character) = entry.character {
                // Of two codes the lower wins, unless the higher is the character's own ASCII.
                let code = tables.codes.entry(character).or_insert(entry.code);
                if character == char::from(entry.code) && character.is_ascii() {
                    *code = entry.code;
                }
            }
        }
        tables
    }
}

impl Rom {
    fn source(self) -> &'static str {
        match self {
            Self::A00 => include_str!("../../fonts/roms/a00.txt"),
            Self::A02 => include_str!("../../fonts/roms/a02.txt"),
            Self::Cyrillic => include_str!("../../fonts/roms/cyrillic.txt"),
            Self::St7066u0a => include_str!("../../fonts/roms/st7066u-0a.txt"),
            Self::St7066u0b => include_str!("../../fonts/roms/st7066u-0b.txt"),
            Self::Ssd1803aA => include_str!("../../fonts/roms/ssd1803a-a.txt"),
            Self::Ssd1803aB => include_str!("../../fonts/roms/ssd1803a-b.txt"),
            Self::Ssd1803aC => include_str!("../../fonts/roms/ssd1803a-c.txt"),
            Self::Epson => include_str!("../../fonts/roms/epson.txt"),
        }
    }

    fn tables(self) -> &'static Tables {
        static TABLES: [OnceLock<Tables>; Rom::ALL.len()] = [const { OnceLock::new() }; Rom::ALL.len()];
        TABLES[self as usize].get_or_init(|| Tables::parse(self.source()))
    }

    pub(crate) fn alphabet(self) -> Alphabet {
        match self {
            Self::A02 | Self::St7066u0b | Self::Ssd1803aA => Alphabet::European,
            Self::Cyrillic | Self::Ssd1803aB => Alphabet::Cyrillic,
            Self::A00 | Self::St7066u0a | Self::Ssd1803aC | Self::Epson => Alphabet::Japanese,
        }
    }

    pub(crate) fn glyphs(self) -> &'static GlyphTable {
        &self.tables().glyphs
    }

    pub(crate) fn glyph(self, code: u8) -> Glyph {
        self.glyphs()[usize::from(code)]
    }

    /// The code that has these very dots, in a cell of so many rows.
    pub(crate) fn code_of_shape(self, glyph: Glyph, rows: usize) -> Option<u8> {
        let table = self.glyphs();
        // Layout asks this of every letter, and the top rows rule nearly every code out at less cost.
        let is_same = |own: &Glyph| own.0.first_chunk::<4>() == glyph.0.first_chunk() && own.cropped(rows) == glyph;
        (b' '..=u8::MAX).find(|&code| is_same(&table[usize::from(code)]))
    }

    /// The character that `code` shows, if it has a code point.
    pub fn character(self, code: u8) -> Option<char> {
        self.tables().characters[usize::from(code)]
    }

    fn exact_code(self, character: char) -> Option<u8> {
        self.tables().codes.get(&character).copied()
    }

    /// The code for a character that takes one cell.
    pub(crate) fn code(self, character: char) -> Option<u8> {
        unicode::candidates(character).find_map(|candidate| self.exact_code(candidate))
    }

    /// The codes that show `text`, with `Err` in the place of each character that this ROM lacks.
    pub fn encode(self, text: &str) -> Vec<Result<u8, char>> {
        let mut codes = Vec::with_capacity(text.len());
        for character in text.nfc() {
            let cells = unicode::cells_of(character);
            let found: Option<Vec<u8>> = cells.into_iter().map(|cell| self.code(cell)).collect();
            match found {
                Some(found) => codes.extend(found.into_iter().map(Ok)),
                None => codes.push(Err(character)),
            }
        }
        codes
    }
}

impl fmt::Display for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl std::str::FromStr for Rom {
    type Err = Error;

    fn from_str(id: &str) -> Result<Self, Error> {
        Ok(Self::from_id("ROM", id)?)
    }
}

impl TryFrom<String> for Rom {
    type Error = Error;

    fn try_from(id: String) -> Result<Self, Error> {
        id.parse()
    }
}

impl From<Rom> for String {
    fn from(rom: Rom) -> Self {
        rom.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shape_that_a_rom_names_is_drawn() {
        for rom in Rom::ALL {
            for entry in art::entries(rom.source()) {
                assert!(
                    art::shape(entry.shape).is_some(),
                    "{rom} {:02X}: {}",
                    entry.code,
                    entry.shape
                );
            }
        }
    }
}

//! A row of a screen, and how it is spelled in files and on the clipboard.
//!
//! One character is one cell. `{name}` is a library glyph, `{name|2}` the second cell of a tile,
//! `{0xE9}` a ROM code, and `{{` a brace.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::font;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Character(char),
    /// A ROM code that has no character of its own.
    Code(u8),
    /// `part` counts the cells of a tile from 0.
    Glyph {
        name: String,
        part: usize,
    },
}

impl Cell {
    pub const BLANK: Self = Self::Character(' ');

    /// The cell that shows `code` of `rom`: its character where that leads back to it.
    pub fn for_code(code: u8, rom: font::Rom) -> Self {
        match rom.character(code) {
            Some(character)
                if rom.encode(character.encode_utf8(&mut [0; 4])) == [Ok(code)]
                    && font::cells(&character.to_string()) == [character] =>
            {
                Self::Character(character)
            }
            _ => Self::Code(code),
        }
    }

    fn from_braces(inside: &str) -> Self {
        let code = inside
            .strip_prefix("0x")
            .and_then(|digits| u8::from_str_radix(digits, 16).ok());
        let part = inside
            .rsplit_once('|')
            .and_then(|(name, part)| Some((name, part.parse::<usize>().ok()?.checked_sub(1)?)));
        let (name, part) = part.unwrap_or((inside, 0));
        code.map_or_else(
            || Self::Glyph {
                name: name.into(),
                part,
            },
            Self::Code,
        )
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Character('{') => f.write_str("{{"),
            Self::Character(character) => character.fmt(f),
            Self::Code(code) => write!(f, "{{0x{code:02X}}}"),
            Self::Glyph { name, part: 0 } => write!(f, "{{{name}}}"),
            Self::Glyph { name, part } => write!(f, "{{{name}|{}}}", part + 1),
        }
    }
}

/// Cells beyond the end are blank. Cells beyond the glass are kept.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Row(pub Vec<Cell>);

impl Row {
    pub fn plain(text: &str) -> Self {
        Self(font::cells(text).into_iter().map(Cell::Character).collect())
    }

    /// Braces around something that is not a glyph, by `is_glyph`, are plain text.
    pub fn parse(mut text: &str, is_glyph: impl Fn(&str) -> bool) -> Self {
        let mut cells = Vec::new();
        while let Some((before, after)) = text.split_once('{') {
            cells.extend(Self::plain(before).0);
            let braced = after
                .find(['{', '}'])
                .filter(|&end| end > 0 && after[end..].starts_with('}'));
            let special = braced.map(|end| (Cell::from_braces(&after[..end]), &after[end + 1..]));
            let special = special.filter(|(cell, _)| !matches!(cell, Cell::Glyph { name, .. } if !is_glyph(name)));
            let (cell, rest) = special.unwrap_or((Cell::Character('{'), after.strip_prefix('{').unwrap_or(after)));
            cells.push(cell);
            text = rest;
        }
        cells.extend(Self::plain(text).0);
        Self(cells)
    }

    pub fn get(&self, column: usize) -> &Cell {
        self.0.get(column).unwrap_or(&Cell::BLANK)
    }

    /// Blanks at the end are dropped, so that rows that look the same are equal.
    pub fn trim(&mut self) {
        while self.0.pop_if(|cell| *cell == Cell::BLANK).is_some() {}
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|cell| cell.fmt(f))
    }
}

impl From<String> for Row {
    fn from(text: String) -> Self {
        let mut row = Self::parse(&text, |_| true);
        row.trim();
        row
    }
}

impl From<Row> for String {
    fn from(row: Row) -> Self {
        row.to_string()
    }
}

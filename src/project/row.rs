//! A row of a screen, and how it is spelled in files and on the clipboard.
//!
//! One character is one cell. `{name}` is a library glyph, `{name|2}` the second cell of a tile,
//! `{0xE9}` a ROM code, and `{{` a brace.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::font;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
        let Some(character) = rom.character(code) else {
            return Self::Code(code);
        };
        let text = character.to_string();
        let leads_back = rom.encode(&text) == [Ok(code)] && font::cells(&text) == [character];
        if leads_back {
            Self::Character(character)
        } else {
            Self::Code(code)
        }
    }

    pub fn character(&self) -> Option<char> {
        match *self {
            Self::Character(character) => Some(character),
            _ => None,
        }
    }

    pub fn is_letter(&self) -> bool {
        self.character().is_some_and(char::is_alphabetic)
    }

    /// The name of its glyph, and which cell of that it is.
    pub fn glyph(&self) -> Option<(&str, usize)> {
        match self {
            Self::Glyph { name, part } => Some((name, *part)),
            _ => None,
        }
    }

    fn from_braces(inside: &str) -> Self {
        if let Some(digits) = inside.strip_prefix("0x")
            && let Ok(code) = u8::from_str_radix(digits, 16)
        {
            return Self::Code(code);
        }
        if let Some((name, digits)) = inside.rsplit_once('|')
            && let Ok(number @ 1..) = digits.parse::<usize>()
        {
            return Self::Glyph {
                name: name.into(),
                part: number - 1,
            };
        }
        Self::Glyph {
            name: inside.into(),
            part: 0,
        }
    }

    /// The code or glyph that `text` spells up to a closing brace, and what follows that brace.
    fn after_opening_brace(text: &str, is_glyph: impl Fn(&str) -> bool) -> Option<(Self, &str)> {
        let end = text.find(['{', '}'])?;
        let (inside, from_brace) = text.split_at(end);
        let rest = from_brace.strip_prefix('}')?;
        if inside.is_empty() {
            return None;
        }
        match Self::from_braces(inside) {
            Self::Glyph { name, .. } if !is_glyph(&name) => None,
            cell => Some((cell, rest)),
        }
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
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Row(pub Vec<Cell>);

impl Row {
    pub fn without_margin(&self) -> Self {
        Self(
            self.0
                .iter()
                .skip_while(|&cell| *cell == Cell::BLANK)
                .cloned()
                .collect(),
        )
    }

    pub fn plain(text: &str) -> Self {
        Self(font::cells(text).into_iter().map(Cell::Character).collect())
    }

    /// Braces around something that is not a glyph, by `is_glyph`, are plain text.
    pub fn parse(mut text: &str, is_glyph: impl Fn(&str) -> bool) -> Self {
        let mut cells = Vec::new();
        while let Some((before, after)) = text.split_once('{') {
            cells.extend(Self::plain(before).0);
            if let Some((cell, rest)) = Cell::after_opening_brace(after, &is_glyph) {
                cells.push(cell);
                text = rest;
            } else {
                cells.push(Cell::Character('{'));
                text = after.strip_prefix('{').unwrap_or(after);
            }
        }
        cells.extend(Self::plain(text).0);
        Self(cells)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, column: usize) -> &Cell {
        self.0.get(column).unwrap_or(&Cell::BLANK)
    }

    /// Blanks at the end are dropped, so that rows that look the same are equal.
    pub fn trim(&mut self) {
        while self.0.last() == Some(&Cell::BLANK) {
            self.0.pop();
        }
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for cell in &self.0 {
            cell.fmt(f)?;
        }
        Ok(())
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

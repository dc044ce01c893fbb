//! One designed screen, and the ways to edit its cells.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::field::{Align, Field};
use super::row::{Cell, Row};
use crate::chip::ssd1803a::TallLines;
use crate::font::Rom;
use crate::module::{Family, Module};
use crate::named::named;
use crate::time::Nanos;

pub const ROW_LIMIT: usize = 16;
pub const COLUMN_LIMIT: usize = 256;

/// A cell of a screen, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

/// A rectangle of cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

impl Block {
    pub fn between(a: Place, b: Place) -> Self {
        Self {
            rows: a.row.min(b.row)..=a.row.max(b.row),
            columns: a.column.min(b.column)..=a.column.max(b.column),
        }
    }

    pub fn start(&self) -> Place {
        Place {
            row: *self.rows.start(),
            column: *self.columns.start(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CursorStyle {
    #[default]
    None,
    Underline,
    Block,
    /// On the EA-X, a blinking underline.
    Both,
}

named!(CursorStyle {
    None: "none", "None";
    Underline: "underline", "Underline";
    Block: "block", "Blinking block";
    Both: "both", "Underline and blink";
});

/// The DOGS164's line layouts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    #[default]
    FourLines,
    TallTop,
    TallMiddle,
    TallBottom,
    TwoTall,
}

named!(Layout {
    FourLines: "four-lines", "4 lines";
    TallTop: "tall-top", "3 lines, top tall";
    TallMiddle: "tall-middle", "3 lines, middle tall";
    TallBottom: "tall-bottom", "3 lines, bottom tall";
    TwoTall: "two-tall", "2 tall lines";
});

impl Layout {
    pub fn tall_lines(self) -> Option<TallLines> {
        match self {
            Self::FourLines => None,
            Self::TallTop => Some(TallLines::Top),
            Self::TallMiddle => Some(TallLines::Middle),
            Self::TallBottom => Some(TallLines::Bottom),
            Self::TwoTall => Some(TallLines::Both),
        }
    }

    pub fn heights(self) -> &'static [usize] {
        self.tall_lines().map_or(&[1; 4], TallLines::heights)
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Page")]
pub struct ScreenDesign {
    pub name: String,
    pub rows: Vec<Row>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fields: Vec<Field>,
    #[serde(skip_serializing_if = "is_default")]
    pub cursor: CursorStyle,
    #[serde(skip_serializing_if = "is_default")]
    pub cursor_at: Place,
    /// How long it shows when the screens play in sequence.
    pub seconds: f32,
    /// From one step of a marquee or an animated glyph to the next.
    pub step_ms: u32,
    /// This and the next two are for the DOGS164, and are kept while another module is chosen.
    #[serde(skip_serializing_if = "is_default")]
    pub layout: Layout,
    #[serde(skip_serializing_if = "is_default")]
    pub top_view: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub rom: Option<Rom>,
}

impl Default for ScreenDesign {
    fn default() -> Self {
        Self {
            name: "Screen 1".into(),
            rows: Vec::new(),
            fields: Vec::new(),
            cursor: CursorStyle::None,
            cursor_at: Place::default(),
            seconds: 3.0,
            step_ms: 400,
            layout: Layout::FourLines,
            top_view: false,
            rom: None,
        }
    }
}

impl ScreenDesign {
    /// The text lines that this screen has on `module`.
    pub fn line_count(&self, module: &Module) -> usize {
        if module.family() == Family::Ssd1803a {
            self.layout.heights().len()
        } else {
            module.rows()
        }
    }

    pub fn rom_on(&self, module: &Module) -> Rom {
        self.rom
            .filter(|rom| module.family() == Family::Ssd1803a && module.roms().contains(rom))
            .unwrap_or(module.rom())
    }

    /// How many steps fill its time.
    pub fn steps(&self) -> u32 {
        ((self.seconds * 1000.0 / self.step_ms as f32).round() as u32).max(1)
    }

    pub fn duration(&self) -> Nanos {
        Nanos::ms((self.seconds * 1000.0).round() as u64)
    }

    pub fn step_at(&self, time: Nanos) -> u32 {
        (time.0 / Nanos::ms(self.step_ms.max(1).into()).0) as u32
    }

    /// The index of the page and its step, at `time` into playing `pages` in turn. The last one stays.
    pub fn playing_at(designs: &[Self], mut time: Nanos) -> (usize, u32) {
        for (index, design) in designs.iter().enumerate() {
            if time < design.duration() || index + 1 == designs.len() {
                return (index, design.step_at(time));
            }
            time = time - design.duration();
        }
        (0, 0)
    }

    pub fn cell(&self, place: Place) -> &Cell {
        self.rows
            .get(place.row)
            .map_or(&Cell::BLANK, |row| row.get(place.column))
    }

    /// Gives `change` the row's cells, at least `length` of them.
    pub fn edit_row(&mut self, row: usize, length: usize, change: impl FnOnce(&mut Vec<Cell>)) {
        if row >= ROW_LIMIT {
            return;
        }
        self.rows.resize(self.rows.len().max(row + 1), Row::default());
        let cells = &mut self.rows[row].0;
        cells.resize(cells.len().max(length), Cell::BLANK);
        change(cells);
        cells.truncate(COLUMN_LIMIT);
        self.rows[row].trim();
        while self.rows.pop_if(|row| row.0.is_empty()).is_some() {}
    }

    pub fn overwrite(&mut self, at: Place, new: &[Cell]) {
        let end = at.column + new.len();
        self.edit_row(at.row, end, |cells| cells[at.column..end].clone_from_slice(new));
    }

    pub fn insert(&mut self, at: Place, new: &[Cell]) {
        self.edit_row(at.row, at.column, |cells| {
            _ = cells.splice(at.column..at.column, new.iter().cloned())
        });
    }

    /// Takes the cell out, and closes the gap.
    pub fn remove(&mut self, at: Place) {
        self.edit_row(at.row, at.column + 1, |cells| _ = cells.remove(at.column));
    }

    pub fn clear(&mut self, block: &Block) {
        for row in block.rows.clone() {
            self.edit_row(row, block.columns.end() + 1, |cells| {
                cells[block.columns.clone()].fill(Cell::BLANK)
            });
        }
    }

    pub fn copy(&self, block: &Block) -> String {
        let line = |row| {
            block
                .columns
                .clone()
                .map(|column| self.cell(Place { row, column }).to_string())
                .collect::<String>()
        };
        block.rows.clone().map(line).collect::<Vec<_>>().join("\n")
    }

    /// Moves the text of each row within the block's columns.
    pub fn align(&mut self, block: &Block, align: Align) {
        for row in block.rows.clone() {
            self.edit_row(row, block.columns.end() + 1, |cells| {
                let span = &mut cells[block.columns.clone()];
                let Some(before) = span.iter().position(|cell| *cell != Cell::BLANK) else {
                    return;
                };
                let after = span.iter().rev().take_while(|cell| **cell == Cell::BLANK).count();
                span.rotate_left(before);
                span.rotate_right(align.indent(before + after));
            });
        }
    }
}

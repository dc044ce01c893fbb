//! One designed screen, and the ways to edit its cells.

use serde::{Deserialize, Serialize};

use super::behaviour::{Alarm, Item, Keys, Menu, MenuLayout, TimeOut};
use super::field::{Align, Field, Style};
use super::is_default;
use super::place::{Block, Place};
use super::row::{Cell, Row};
use crate::chip::{CursorStyle, LineLayout};
use crate::font::Rom;
use crate::module::Module;

use crate::time::Nanos;

pub const ROW_LIMIT: usize = 16;
pub const COLUMN_LIMIT: usize = 256;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ScreenDesign {
    pub name: String,
    pub rows: Vec<Row>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fields: Vec<Field>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub menu: Option<Menu>,
    #[serde(skip_serializing_if = "is_default")]
    pub keys: Keys,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_out: Option<TimeOut>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alarms: Vec<Alarm>,
    #[serde(skip_serializing_if = "is_default")]
    pub cursor: CursorStyle,
    #[serde(skip_serializing_if = "is_default")]
    pub cursor_at: Place,
    /// How long it shows when the screens play in sequence.
    pub seconds: f32,
    /// From one step of a marquee or an animated glyph to the next.
    pub step_ms: u32,
    /// This and the next two are for a controller that has them, and are kept while another is chosen.
    #[serde(skip_serializing_if = "is_default")]
    pub layout: LineLayout,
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
            menu: None,
            keys: Keys::default(),
            time_out: None,
            alarms: Vec::new(),
            cursor: CursorStyle::None,
            cursor_at: Place::default(),
            seconds: 3.0,
            step_ms: 400,
            layout: LineLayout::Plain,
            top_view: false,
            rom: None,
        }
    }
}

impl ScreenDesign {
    /// The text lines that this screen has on `module`.
    pub fn line_count(&self, module: &Module) -> usize {
        self.layout_on(module).heights(module.rows()).len()
    }

    /// Those of its menu.
    pub fn items(&self) -> &[Item] {
        self.menu.as_ref().map_or(&[], |menu| &menu.items)
    }

    pub fn menu_layout(&self, module: &Module) -> Option<MenuLayout> {
        let menu = self.menu.as_ref().filter(|menu| !menu.items.is_empty())?;
        Some(menu.layout(self.line_count(module), module.columns()))
    }

    /// The text lines that its menu leaves to text and fields.
    pub fn free_rows(&self, module: &Module) -> usize {
        self.menu_layout(module)
            .map_or(self.line_count(module), |layout| layout.first_row)
    }

    pub fn has_marquee(&self) -> bool {
        self.fields.iter().any(|field| field.style == Style::Marquee)
    }

    /// The last cell of this screen on `module`.
    pub fn last_place(&self, module: &Module) -> Place {
        Place {
            row: self.line_count(module) - 1,
            column: module.columns() - 1,
        }
    }

    pub fn layout_on(&self, module: &Module) -> LineLayout {
        if module.features().layouts.contains(&self.layout) {
            self.layout
        } else {
            LineLayout::Plain
        }
    }

    pub fn rom_on(&self, module: &Module) -> Rom {
        self.rom
            .filter(|rom| module.features().switches_rom && module.roms().contains(rom))
            .unwrap_or(module.rom())
    }

    /// How many steps fill its time.
    pub fn steps(&self) -> u32 {
        ((self.seconds * 1000.0 / self.step_ms as f32).round() as u32).max(1)
    }

    pub fn duration(&self) -> Nanos {
        Nanos::ms((self.seconds * 1000.0).round() as u64)
    }

    pub fn total_duration(designs: &[Self]) -> Nanos {
        designs.iter().fold(Nanos::ZERO, |sum, design| sum + design.duration())
    }

    pub fn step_at(&self, time: Nanos) -> u32 {
        (time.0 / Nanos::ms(self.step_ms.max(1).into()).0) as u32
    }

    /// The index of the screen and its step, at `time` into playing `designs` in turn. The last one stays.
    pub fn playing_at(designs: &[Self], mut time: Nanos) -> (usize, u32) {
        for (index, design) in designs.iter().enumerate() {
            if time < design.duration() || index + 1 == designs.len() {
                return (index, design.step_at(time));
            }
            time = time - design.duration();
        }
        (0, 0)
    }

    /// Each cell that shows a part of the glyph, with which part.
    pub fn uses_of(&self, glyph: &str) -> Vec<(Place, usize)> {
        let mut uses = Vec::new();
        for (row, cells) in self.rows.iter().enumerate() {
            for (column, cell) in cells.0.iter().enumerate() {
                if let Cell::Glyph { name, part } = cell
                    && name == glyph
                {
                    uses.push((Place { row, column }, *part));
                }
            }
        }
        uses
    }

    /// The index of the topmost field over a cell.
    pub fn field_at(&self, place: Place) -> Option<usize> {
        self.fields.iter().rposition(|field| field.block().contains(place))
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
            cells.splice(at.column..at.column, new.iter().cloned());
        });
    }

    /// Takes the cell out, and closes the gap.
    pub fn remove(&mut self, at: Place) {
        self.edit_row(at.row, at.column + 1, |cells| {
            cells.remove(at.column);
        });
    }

    pub fn clear(&mut self, block: &Block) {
        for row in block.rows.clone() {
            self.edit_row(row, block.columns.end() + 1, |cells| {
                cells[block.columns.clone()].fill(Cell::BLANK);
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

//! Text and fields at fixed cells, and the ways to edit them.

use super::field::{Align, Field};
use super::place::{Block, Place};
use super::row::{Cell, Row};

pub const ROW_LIMIT: usize = 16;
pub const COLUMN_LIMIT: usize = 256;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    pub rows: Vec<Row>,
    pub fields: Vec<Field>,
}

impl Grid {
    /// The rows down to the last that has anything on it.
    pub fn height(&self) -> usize {
        let of_fields = self.fields.iter().map(|field| field.row + field.height());
        of_fields.fold(self.rows.len(), usize::max)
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
        self.fields.iter().rposition(|field| field.covers(place))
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

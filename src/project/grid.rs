//! Text and fields at fixed cells, and the ways to edit them.

use std::ops::Range;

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

    /// Whether it has neither text nor a field.
    pub fn is_free(&self, place: Place) -> bool {
        *self.cell(place) == Cell::BLANK && self.field_at(place).is_none()
    }

    /// The cells that what starts at `at` may grow into on its left. One blank cell stays, unless the glass ends there.
    pub fn spare_before(&self, at: Place) -> usize {
        let before = (0..at.column).rev().map(|column| Place { column, ..at });
        let free = before.take_while(|&place| self.is_free(place)).count();
        if free == at.column {
            free
        } else {
            free.saturating_sub(1)
        }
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

    /// The first of two free cells from `at` on, which is where the words that stand together there end.
    fn end_of_run(&self, at: Place) -> usize {
        let is_free = |column| self.is_free(Place { column, ..at });
        (at.column..COLUMN_LIMIT)
            .find(|&column| is_free(column) && is_free(column + 1))
            .unwrap_or(COLUMN_LIMIT)
    }

    fn shift_fields(&mut self, row: usize, columns: Range<usize>, by: isize) {
        for field in self
            .fields
            .iter_mut()
            .filter(|field| field.row == row && columns.contains(&field.column))
        {
            field.column = field.column.saturating_add_signed(by).min(COLUMN_LIMIT - 1);
        }
    }

    /// Frees a cell by moving text and fields into the next gap. What stands beyond that gap stays.
    pub fn push_aside(&mut self, at: Place) {
        let end = self.end_of_run(at).max(at.column);
        self.edit_row(at.row, end + 1, |cells| cells[at.column..=end].rotate_right(1));
        self.shift_fields(at.row, at.column..end, 1);
    }

    /// Takes the cell out, and moves what stands together with it to the left.
    pub fn close_up(&mut self, at: Place) {
        if self.field_at(at).is_some() {
            return;
        }
        let end = self.end_of_run(Place {
            column: at.column + 1,
            ..at
        });
        self.edit_row(at.row, end.max(at.column + 1), |cells| {
            cells[at.column] = Cell::BLANK;
            cells[at.column..end.max(at.column + 1)].rotate_left(1);
        });
        self.shift_fields(at.row, at.column + 1..end, -1);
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

    /// If `unit` is the whole word that is typed just after a field, it becomes the field's own.
    pub fn take_unit(&mut self, index: usize, unit: &Row) {
        let field = &self.fields[index];
        let after = |offset| Place {
            row: field.row,
            column: field.column + field.width + offset,
        };
        let is_text = |place| self.field_at(place).is_none() && self.cell(place).glyph().is_none();
        let is_typed = unit
            .0
            .iter()
            .enumerate()
            .all(|(offset, cell)| is_text(after(offset)) && self.cell(after(offset)) == cell);
        let end = after(unit.0.len());
        if !unit.is_empty() && !field.style.stretches() && is_typed && (!is_text(end) || *self.cell(end) == Cell::BLANK)
        {
            self.overwrite(after(0), &vec![Cell::BLANK; unit.0.len()]);
            self.fields[index].unit = unit.clone();
        }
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

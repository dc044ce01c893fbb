//! What typing does to the cells of a screen.

use super::draft::Draft;
use crate::error::{Result, fail};
use crate::project::field::Align;
use crate::project::grid::{COLUMN_LIMIT, ROW_LIMIT};
use crate::project::library::CustomGlyph;
use crate::project::line::Line;
use crate::project::notation;
use crate::project::place::{Block, Place};
use crate::project::row::{Cell, Row};

impl Draft<'_> {
    /// The selection with the fields that start in it, or else the whole screen.
    pub fn clear(&mut self) {
        let block = if self.selection.anchor.is_some() {
            self.surface.with_overhang(self.selection.block())
        } else {
            Block::between(
                Place::default(),
                Place {
                    row: ROW_LIMIT - 1,
                    column: COLUMN_LIMIT - 1,
                },
            )
        };
        self.clear_block(&block);
    }

    pub fn clear_block(&mut self, block: &Block) {
        let grid = self.grid_mut();
        grid.clear(block);
        grid.fields.retain(|field| !block.contains(field.place()));
        self.put_caret(block.start());
    }

    fn clear_selection(&mut self) {
        if self.selection.anchor.is_some() {
            self.clear();
        }
    }

    /// The first cell from `at` on that is under no field. From a row's end it goes on in the next row.
    fn next_free(&self, mut at: Place) -> Place {
        let last = self.last_place();
        loop {
            if at.column > last.column && at.row + 1 < self.surface.free_rows() {
                at = Place {
                    row: at.row + 1,
                    column: 0,
                };
            } else if self.grid().field_at(at).is_some() {
                at.column += 1;
            } else {
                return at;
            }
        }
    }

    fn put_cells(&mut self, at: Place, cells: &[Cell]) {
        if self.inserts && self.project.is_fitted() {
            for (column, cell) in (at.column..).zip(cells) {
                self.grid_mut().push_aside(Place { column, ..at });
                self.grid_mut()
                    .overwrite(Place { column, ..at }, std::slice::from_ref(cell));
            }
        } else if self.inserts {
            self.grid_mut().insert(at, cells);
        } else {
            self.grid_mut().overwrite(at, cells);
        }
    }

    /// What is typed past the last row's end is kept beyond the glass.
    pub fn type_cells(&mut self, cells: Vec<Cell>) {
        if self.selection.caret.row >= self.surface.free_rows() {
            self.say("These rows belong to the menu. Click an item to type its label.");
            return;
        }
        self.clear_selection();
        let last = self.last_place();
        let mut at = self.selection.caret;
        for cell in cells {
            at = self.next_free(at);
            if at.column > last.column {
                self.grid_mut().edit_row(at.row, at.column, |cells| cells.push(cell));
            } else {
                self.put_cells(at, &[cell]);
                at.column += 1;
            }
        }
        self.selection.caret = at;
        self.selection.field = None;
    }

    /// A block of rows at the caret. Whatever overhangs the glass is kept.
    pub fn put_block(&mut self, rows: &[Vec<Cell>]) {
        self.clear_selection();
        let start = self.selection.caret;
        for (row, cells) in (start.row..ROW_LIMIT).zip(rows) {
            self.put_cells(Place { row, ..start }, cells);
        }
        let width = rows.first().map_or(0, Vec::len);
        self.selection.caret.column = (start.column + width).min(self.last_place().column + 1);
    }

    /// Row by row. A glyph that is not in the library is added to it.
    pub fn cells_of(&mut self, glyph: CustomGlyph) -> Option<Vec<Vec<Cell>>> {
        let known = self.project.glyphs.iter().position(|own| *own == glyph);
        let index = known.or_else(|| self.project.add_glyph(glyph));
        if index.is_none() {
            self.say_library_is_full();
        }
        Some(self.project.glyphs[index?].cells())
    }

    /// One cell that is put on a letter goes before it, since an icon is rarely meant to replace one.
    pub fn put_glyph(&mut self, glyph: CustomGlyph) {
        match self.cells_of(glyph).as_deref() {
            Some([row]) if row.len() == 1 => {
                self.inserts |= self.project.is_fitted() && self.grid().cell(self.selection.caret).is_letter();
                self.type_cells(row.clone());
            }
            Some(rows) => self.put_block(rows),
            None => {}
        }
    }

    pub fn erase(&mut self, backwards: bool) {
        if self.selection.anchor.is_some() {
            self.clear();
            return;
        }
        if self.selection.field.is_some() {
            self.remove_field();
            return;
        }
        let last = self.last_place();
        let mut at = self.selection.caret;
        if backwards {
            let length = self.grid().rows.get(at.row).map_or(0, |row| row.0.len());
            // What was typed past the end goes first.
            if at.column > last.column && length > at.column {
                self.grid_mut().remove(Place {
                    column: length - 1,
                    ..at
                });
                return;
            }
            at = match at {
                Place { row: 0, column: 0 } => return,
                Place { row, column: 0 } => Place {
                    row: row - 1,
                    column: last.column,
                },
                Place { row, column } => Place {
                    row,
                    column: column - 1,
                },
            };
        }
        if self.inserts && self.project.is_fitted() {
            self.grid_mut().close_up(at);
        } else if self.inserts {
            self.grid_mut().remove(at);
        } else {
            self.grid_mut().overwrite(at, &[Cell::BLANK]);
        }
        self.selection.caret = at;
    }

    pub fn align(&mut self, align: Align) {
        if self.project.is_fitted() && self.selection.anchor.is_none() {
            return self.align_line(align);
        }
        let row = self.selection.caret.row;
        let block = if self.selection.anchor.is_some() {
            self.selection.block()
        } else {
            Block::between(
                Place { row, column: 0 },
                Place {
                    row,
                    column: self.last_place().column,
                },
            )
        };
        self.grid_mut().align(&block, align);
    }

    pub fn parse_row(&self, text: &str) -> Vec<Cell> {
        Row::parse(text, |name| self.project.glyph(name).is_some()).0
    }

    /// In a fitted project the text has the row's values too, as a file spells them.
    pub fn set_row(&mut self, row: usize, text: &str) {
        if self.project.is_fitted() {
            if let Err(error) = self.set_line(row, text) {
                self.say(format!("The row is not changed: {}.", error.cause()));
            }
            return;
        }
        let new = self.parse_row(text);
        self.grid_mut().edit_row(row, 0, |cells| *cells = new);
    }

    fn set_line(&mut self, row: usize, text: &str) -> Result<()> {
        let parts = notation::parse(text, |name| self.project.glyph(name).is_some())?;
        let columns = self.surface.columns();
        let Some(mut lines) = self.lines_mut().cloned().filter(|_| row < self.surface.free_rows()) else {
            fail!("it belongs to the menu");
        };
        let mut rows: Vec<_> = lines.iter().map(|line| line.parts().cloned().collect()).collect();
        rows.resize(rows.len().max(row + 1), Vec::new());
        rows[row] = parts;
        let typed = self.project.typed_rows(rows).swap_remove(row);
        let anchoring = self
            .project
            .infer_anchors(std::slice::from_ref(&typed), columns)
            .swap_remove(0);
        lines.resize(lines.len().max(row + 1), Line::default());
        lines[row] = typed.anchored(&anchoring, columns);
        let mut lines = lines.into_iter().map(|line| (line, ())).collect();
        Line::add_lower_halves(&mut lines);
        let lines: Vec<_> = lines.into_iter().map(|(line, ())| line).collect();
        self.project.check_lines(&lines)?;
        if let Some(own) = self.lines_mut() {
            *own = lines;
        }
        Ok(())
    }

    /// Fields are narrowed to the glass, and those that lie wholly beyond it go.
    pub fn trim_row(&mut self, row: usize) {
        let last = self.last_place();
        let shown = if row > last.row { 0 } else { last.column + 1 };
        let grid = self.grid_mut();
        grid.edit_row(row, 0, |cells| cells.truncate(shown));
        grid.fields.retain_mut(|field| {
            if field.row != row {
                return true;
            }
            field.width = field.width.min(shown.saturating_sub(field.column));
            field.width >= field.style.least_width() && field.row + field.height() <= last.row + 1
        });
        self.selection.field = None;
    }
}

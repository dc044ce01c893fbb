//! Copying and pasting cells and fields.

use super::Surface;
use super::draft::Draft;
use super::selection::Selection;
use crate::files::text::tidy;
use crate::project::FIELD_LIMIT;
use crate::project::field::Field;

use crate::project::grid::{COLUMN_LIMIT, ROW_LIMIT};
use crate::project::place::Place;
use crate::project::row::Row;

/// Room for a full row of glyph names.
const LINE_LIMIT: usize = COLUMN_LIMIT * 20;

/// What was last copied. The system's clipboard holds only its text.
#[derive(Default)]
pub struct Clipping {
    pub text: String,
    /// False where the text is only the name of a field.
    holds_cells: bool,
    /// Placed from the clipping's corner.
    fields: Vec<Field>,
}

impl Clipping {
    /// The selected field, or else the selected cells with the fields that start in them.
    pub fn of(surface: &Surface, selection: Selection) -> Self {
        let grid = &surface.grid;
        if let Some(field) = selection.field.map(|index| &grid.fields[index]) {
            let fields = vec![Field {
                row: 0,
                column: 0,
                ..field.clone()
            }];
            return Self {
                text: format!("[{}]", field.variable),
                holds_cells: false,
                fields,
            };
        }
        let block = surface.with_overhang(selection.block());
        let corner = block.start();
        let from_corner = |field: &Field| Field {
            row: field.row - corner.row,
            column: field.column - corner.column,
            ..field.clone()
        };
        let fields = grid
            .fields
            .iter()
            .filter(|field| block.contains(field.place()))
            .map(from_corner)
            .collect();
        Self {
            text: grid.copy(&block),
            holds_cells: true,
            fields,
        }
    }
}

impl Draft<'_> {
    pub fn cut(&mut self) {
        if self.selection.field.is_some() {
            self.remove_field();
        } else {
            self.clear_block(&self.surface.with_overhang(self.selection.block()));
        }
    }

    pub fn paste(&mut self, text: &str, copied: &Clipping) {
        let text = tidy(text);
        let corner = self.selection.block().start();
        let is_own = text.lines().eq(copied.text.lines());
        if !is_own || copied.holds_cells {
            self.paste_cells(&text);
        }
        if is_own {
            for field in &copied.fields {
                self.paste_field(field, corner);
            }
            if !copied.holds_cells {
                self.selection.anchor = None;
                self.selection.field = self.grid().fields.len().checked_sub(1);
            }
        }
    }

    fn paste_cells(&mut self, text: &str) {
        let cells = |line: &str| {
            let printable = line
                .chars()
                .take(LINE_LIMIT)
                .map(|c| if c.is_control() { ' ' } else { c });
            self.parse_row(&printable.collect::<String>())
        };
        let rows: Vec<_> = text.lines().take(ROW_LIMIT).map(cells).collect();
        let rows_left = self.last_place().row + 1 - self.selection.block().start().row;
        self.put_block(&rows);
        if rows.len() > rows_left && self.project.is_fitted() {
            self.say("Some of the pasted rows lie below the glass, and go on a further page.");
        } else if rows.len() > rows_left {
            self.say("Some of the pasted rows lie below the glass. Checks shows them, and can delete them.");
        }
    }

    fn paste_field(&mut self, field: &Field, corner: Place) {
        let variable = self
            .project
            .variable(&field.variable)
            .filter(|variable| field.style.suits(&variable.holds));
        let Some(variable) = variable.filter(|_| self.grid().fields.len() < FIELD_LIMIT) else {
            return;
        };
        // The unit may have changed since it was copied.
        let unit = if field.unit.is_empty() {
            Row::default()
        } else {
            variable.unit.clone()
        };
        self.grid_mut().fields.push(Field {
            unit,
            fills: false,
            row: (field.row + corner.row).min(ROW_LIMIT - field.height()),
            column: (field.column + corner.column).min(COLUMN_LIMIT - 1),
            ..field.clone()
        });
    }
}

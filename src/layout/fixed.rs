//! A screen that keeps its cells on every module. What lies beyond the glass is not shown.

use super::Fitter;
use super::placed::{Page, Placed, PlacedField, PlacedItem, PlacedScreen, Remark};
use crate::chip::CursorStyle;
use crate::diagnostic::DiagnosticKind;
use crate::project::behaviour::Item;
use crate::project::field::Field;
use crate::project::grid::Grid;
use crate::project::place::Place;
use crate::project::row::{Cell, Row};
use crate::project::screen_design::ScreenDesign;

/// A grid in one language, on the rows that its menu leaves free.
struct Sheet<'a> {
    fitter: &'a Fitter<'a>,
    grid: &'a Grid,
    language: usize,
    rows: usize,
    columns: usize,
}

impl Fitter<'_> {
    pub(super) fn fixed(&self, design: &ScreenDesign, grid: &Grid) -> PlacedScreen {
        let lines = design.line_count(self.module);
        let columns = self.module.columns();
        let menu = design.shown_menu();
        let menu = menu.map(|menu| menu.layout(menu.first_row, lines, columns));
        let at = design.cursor_at;
        let cursor = (design.cursor != CursorStyle::None && at.row < lines && at.column < columns).then_some(at);
        let in_language = |language| {
            let sheet = Sheet {
                fitter: self,
                grid,
                language,
                rows: menu.map_or(lines, |menu| menu.first_row),
                columns,
            };
            Placed {
                pages: vec![Page { cursor, ..sheet.page() }],
                items: design.items().iter().map(|item| sheet.item(item)).collect(),
                remarks: sheet.remarks(),
                ..Placed::default()
            }
        };
        PlacedScreen {
            lines,
            menu,
            languages: (0..self.project.languages.len()).map(in_language).collect(),
        }
    }
}

impl Sheet<'_> {
    fn translated(&self, text: &Row) -> Row {
        self.fitter.project.translated(text, self.language)
    }

    fn words(&self, variable: Option<&str>) -> Vec<Row> {
        let variable = variable.and_then(|name| self.fitter.variable(name));
        let words = variable.map(|variable| variable.holds.texts()).unwrap_or_default();
        words.into_iter().map(|word| self.translated(word)).collect()
    }

    fn item(&self, item: &Item) -> PlacedItem {
        let variable = item.variable().and_then(|name| self.fitter.variable(name));
        PlacedItem {
            label: self.translated(&item.label),
            variable: item.variable().map(String::from),
            words: self.words(item.variable()),
            unit: variable
                .map(|variable| self.translated(&variable.unit))
                .unwrap_or_default(),
        }
    }

    fn page(&self) -> Page {
        let mut shown = Grid::default();
        for (row, text) in self.grid.rows.iter().enumerate().take(self.rows) {
            let mut cells = self.translated(text).0;
            // Cells that are not shown are blank, so that they take no slot.
            for (column, cell) in cells.iter_mut().enumerate() {
                if self.grid.field_at(Place { row, column }).is_some() {
                    *cell = Cell::BLANK;
                }
            }
            shown.rows.push(Row(cells));
        }
        let mut fields = Vec::new();
        for field in &self.grid.fields {
            let width = field.width_within(self.rows, self.columns);
            if width == 0 || self.fitter.variable(&field.variable).is_none() {
                continue;
            }
            if !field.unit.is_empty() {
                let after = Place {
                    row: field.row,
                    column: field.column + field.width,
                };
                shown.overwrite(after, &field.unit.0);
            }
            fields.push(PlacedField {
                field: Field { width, ..field.clone() },
                words: self.words(Some(&field.variable)),
            });
        }
        for row in &mut shown.rows {
            row.0.truncate(self.columns);
            row.trim();
        }
        Page {
            origins: Vec::new(),
            veils: Vec::new(),
            rows: shown.rows,
            fields,
            cursor: None,
        }
    }

    /// The faults that no value changes.
    fn remarks(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        let mut add = |kind, place| remarks.push(Remark::at(kind, place));
        for (index, field) in self.grid.fields.iter().enumerate() {
            let Place { row, column } = field.place();
            if field.width_within(self.rows, self.columns) < field.width {
                add(DiagnosticKind::DoesNotFit { row }, field.place());
            }
            let shares_a_cell = |other: &Field| field.block().overlaps(&other.block());
            if self.grid.fields[..index].iter().any(shares_a_cell) {
                add(DiagnosticKind::FieldsOverlap { row, column }, field.place());
            }
            if let Some(kind) = self.fitter.beyond_firmware(field) {
                add(kind, field.place());
            }
        }
        for (row, text) in self.grid.rows.iter().enumerate() {
            let cells = self.translated(text).0;
            let shown = if row < self.rows { self.columns } else { 0 };
            if cells.iter().skip(shown).any(|cell| *cell != Cell::BLANK) {
                add(DiagnosticKind::DoesNotFit { row }, Place { row, column: shown });
            }
            let is_covered =
                |&column: &usize| cells[column] != Cell::BLANK && self.grid.field_at(Place { row, column }).is_some();
            if let Some(column) = (0..cells.len()).find(is_covered) {
                add(DiagnosticKind::FieldCoversText { row, column }, Place { row, column });
            }
        }
        remarks
    }
}

//! What one screen cannot show in one state.

use crate::chip::CursorStyle;
use crate::compile::compiled::CellDiagnostic;
use crate::compile::tables::{Engine, Origin, Tables};
use crate::diagnostic::DiagnosticKind;
use crate::project::Project;
use crate::project::field::Field;
use crate::project::place::Place;
use crate::project::row::Cell;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::Holds;
use crate::runtime::table::{Glyph, Table};
use crate::runtime::{FIRST_GLYPH, Frame, Symbol};

#[derive(Clone, Copy)]
pub struct Looker<'a> {
    pub project: &'a Project,
    pub design: &'a ScreenDesign,
    pub tables: &'a Tables,
}

#[derive(Default)]
struct Notes(Vec<CellDiagnostic>);

impl Notes {
    fn add(&mut self, kind: DiagnosticKind, place: Place) {
        match self.0.iter_mut().find(|diagnostic| diagnostic.kind == kind) {
            Some(diagnostic) => diagnostic.places.push(place),
            None => self.0.push(CellDiagnostic {
                kind,
                places: vec![place],
            }),
        }
    }
}

/// The glyphs of a frame that want a slot, in the order in which the runtime gives slots out.
/// Those of the last rank, a menu's marks, can do without.
pub fn wanted_glyphs(tables: &Tables, frame: &Frame) -> Vec<Symbol> {
    let rank = |symbol: Symbol| Table::new(&tables.bytes, 0).glyph(symbol - FIRST_GLYPH).rank;
    let mut wanted = Vec::new();
    for &symbol in frame.symbols.iter().filter(|&&symbol| symbol >= FIRST_GLYPH) {
        if !wanted.contains(&symbol) && rank(symbol) < Glyph::RANKS - 1 {
            wanted.push(symbol);
        }
    }
    wanted.sort_by_key(|&symbol| rank(symbol));
    wanted
}

impl Looker<'_> {
    fn place(self, cell: usize) -> Place {
        let columns = self.tables.module.columns();
        Place {
            row: cell / columns,
            column: cell % columns,
        }
    }

    pub fn frame_faults(self, engine: &Engine, frame: &Frame) -> Vec<CellDiagnostic> {
        let wanted = wanted_glyphs(self.tables, frame);
        let slots = self.tables.module.cgram().slots;
        let without_slot = wanted.get(slots..).unwrap_or_default();
        let mut notes = Notes::default();
        for cell in (0..frame.symbols.len()).filter(|&cell| without_slot.contains(&frame.symbols[cell])) {
            let too_many = DiagnosticKind::TooManyGlyphs {
                wanted: wanted.len(),
                slots,
            };

            notes.add(
                if slots == 0 { DiagnosticKind::NoCgram } else { too_many },
                self.place(cell),
            );
        }
        for (cell, &symbol) in frame.symbols.iter().enumerate() {
            let place = self.place(cell);
            match self.tables.glyph(symbol).map(|entry| &entry.origin) {
                Some(&Origin::Fault(kind)) => notes.add(kind, place),
                Some(&Origin::Letter(letter)) if !without_slot.contains(&symbol) => {
                    notes.add(DiagnosticKind::MadeGlyph(letter), place);
                }
                _ => {}
            }
            if frame.is_cut[cell] {
                notes.add(self.cut_at(place, engine), place);
            }
        }
        if self.underline_hides_a_row(frame) {
            notes.add(DiagnosticKind::CursorOverGlyph, self.design.cursor_at);
        }
        notes.0
    }

    fn cut_at(self, Place { row, column }: Place, engine: &Engine) -> DiagnosticKind {
        let module = &self.tables.module;
        match self.design.menu_layout(module).filter(|layout| row >= layout.first_row) {
            Some(layout) => DiagnosticKind::ItemTooWide {
                item: usize::from(engine.position().top) + (row - layout.first_row) / layout.rows_each,
            },
            None => DiagnosticKind::FieldOverflows { row, column },
        }
    }

    fn underline_hides_a_row(self, frame: &Frame) -> bool {
        let module = &self.tables.module;
        let at = self.design.cursor_at;
        let underlines = matches!(self.design.cursor, CursorStyle::Underline | CursorStyle::Both)
            && at.within(self.design.last_place(module)) == at;
        let under = || self.tables.glyph(frame.symbols[at.row * module.columns() + at.column]);
        underlines
            && module.cgram().slots > 0
            && under().is_some_and(|entry| entry.dots.0[module.cgram().rows - 1] != 0)
    }

    /// Those that no value changes.
    pub fn layout_faults(self, language: usize) -> Vec<CellDiagnostic> {
        let rows = self.design.free_rows(&self.tables.module);
        let columns = self.tables.module.columns();
        let mut notes = Notes::default();
        for (index, field) in self.design.grid.fields.iter().enumerate() {
            let Place { row, column } = field.place();
            if field.width_within(rows, columns) < field.width {
                notes.add(DiagnosticKind::DoesNotFit { row }, field.place());
            }
            let shares_a_cell = |other: &Field| field.block().overlaps(&other.block());
            if self.design.grid.fields[..index].iter().any(shares_a_cell) {
                notes.add(DiagnosticKind::FieldsOverlap { row, column }, field.place());
            }
            let holds = self.project.variable(&field.variable).map(|variable| &variable.holds);
            if let Some(Holds::Number(number)) = holds
                && !number.fits_firmware()
            {
                notes.add(
                    DiagnosticKind::NumberTooLarge {
                        row,
                        column,
                        decimals: number.decimals,
                    },
                    field.place(),
                );
            }
        }
        for (row, text) in self.design.grid.rows.iter().enumerate() {
            let cells = &self.project.translated(text, language).0;
            let shown = if row < rows { columns } else { 0 };
            if cells.iter().skip(shown).any(|cell| *cell != Cell::BLANK) {
                notes.add(DiagnosticKind::DoesNotFit { row }, Place { row, column: shown });
            }
            let is_covered = |&column: &usize| {
                cells[column] != Cell::BLANK && self.design.grid.field_at(Place { row, column }).is_some()
            };
            if let Some(column) = (0..cells.len()).find(is_covered) {
                notes.add(DiagnosticKind::FieldCoversText { row, column }, Place { row, column });
            }
        }
        notes.0
    }
}

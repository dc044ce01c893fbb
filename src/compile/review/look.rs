//! What one screen cannot show in one state.

use crate::chip::CursorStyle;
use crate::compile::compiled::CellDiagnostic;
use crate::compile::tables::{Engine, Origin, Tables};
use crate::diagnostic::{Concession, DiagnosticKind};
use crate::layout::Remark;
use crate::project::field::Field;
use crate::project::place::Place;
use crate::project::screen_design::ScreenDesign;
use crate::runtime::format::{FIRST_GLYPH, RANKS};
use crate::runtime::{Frame, Symbol};

#[derive(Clone, Copy)]
pub struct Looker<'a> {
    pub design: &'a ScreenDesign,
    pub tables: &'a Tables,
}

#[derive(Default)]
struct Notes(Vec<CellDiagnostic>);

impl Notes {
    /// What is on another page has no place.
    fn add(&mut self, kind: DiagnosticKind, place: impl Into<Option<Place>>) {
        let place = place.into();
        match self.0.iter_mut().find(|diagnostic| diagnostic.kind == kind) {
            Some(diagnostic) => diagnostic.places.extend(place),
            None => self.0.push(CellDiagnostic {
                kind,
                places: place.into_iter().collect(),
            }),
        }
    }
}

/// The glyphs of a frame that want a slot, in the order in which the runtime gives slots out.
/// Those of the last rank, a menu's marks, can do without.
pub fn wanted_glyphs(tables: &Tables, frame: &Frame) -> Vec<Symbol> {
    let rank = |symbol: Symbol| tables.table().glyph(symbol - FIRST_GLYPH).rank;
    let mut wanted = Vec::new();
    for &symbol in frame.symbols.iter().filter(|&&symbol| symbol >= FIRST_GLYPH) {
        if !wanted.contains(&symbol) && rank(symbol) < RANKS - 1 {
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
        let is_too_wide =
            |remark: &Remark| matches!(remark.kind, DiagnosticKind::Conceded(Concession::ValueTooWide { .. }));
        let is_cut_explained = self.tables.placed(engine).remarks.iter().any(is_too_wide);
        for (cell, &symbol) in frame.symbols.iter().enumerate() {
            let place = self.place(cell);
            match self.tables.glyph(symbol).map(|entry| &entry.origin) {
                Some(&Origin::Fault(kind)) => notes.add(kind, place),
                Some(&Origin::Letter(letter)) if !without_slot.contains(&symbol) => {
                    notes.add(DiagnosticKind::MadeGlyph(letter), place);
                }
                _ => {}
            }
            if frame.is_cut[cell] && !is_cut_explained {
                notes.add(self.cut_at(place, engine), place);
            }
        }
        let cursor = self.tables.page(engine).cursor;
        if cursor.is_some_and(|at| self.underline_hides_a_row(frame, at)) {
            notes.add(DiagnosticKind::CursorOverGlyph, cursor);
        }
        notes.0
    }

    fn cut_at(self, place: Place, engine: &Engine) -> DiagnosticKind {
        let Place { row, column } = place;
        if let Some(menu) = self.tables.menu(engine).filter(|menu| menu.covers(place)) {
            let item = engine
                .items_on_glass()
                .nth((row - menu.first_row) / menu.rows_each)
                .map_or(0, usize::from);
            return DiagnosticKind::ItemTooWide { item };
        }
        let ends_beyond = |field: &Field| field.place() == place && column + field.width > self.tables.module.columns();
        if self
            .design
            .grid()
            .is_some_and(|grid| grid.fields.iter().any(ends_beyond))
        {
            DiagnosticKind::FieldCutShort { row, column }
        } else {
            DiagnosticKind::FieldOverflows { row, column }
        }
    }

    fn underline_hides_a_row(self, frame: &Frame, at: Place) -> bool {
        let module = &self.tables.module;
        let under = || self.tables.glyph(frame.symbols[at.row * module.columns() + at.column]);
        matches!(self.design.cursor, CursorStyle::Underline | CursorStyle::Both)
            && module.cgram().slots > 0
            && under().is_some_and(|entry| entry.dots.0[module.cgram().rows - 1] != 0)
    }

    /// Those of the frame, and what layout has to say of the screen and of the items that are in sight.
    pub fn faults(self, engine: &Engine) -> Vec<CellDiagnostic> {
        let mut notes = Notes(self.frame_faults(engine, &engine.frame(0)));
        let menu = self.tables.menu(engine);
        for remark in &self.tables.placed(engine).remarks {
            let place = match remark.item.zip(menu) {
                Some((item, menu)) => {
                    let Some(rank) = engine.items_on_glass().position(|shown| usize::from(shown) == item) else {
                        continue;
                    };
                    Some(Place {
                        row: menu.first_row + rank * menu.rows_each,
                        column: menu.first_column + 1,
                    })
                }
                None => (remark.page == usize::from(engine.page())).then_some(remark.place),
            };
            notes.add(remark.kind, place);
        }
        notes.0
    }
}

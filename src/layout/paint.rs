//! From bands that have their places to the cells and fields of pages, and the remarks on them.

use super::band::Band;
use super::piece::{Kind, Label, Piece, Shown};
use super::placed::{Page, Placed, PlacedField, Remark, Veil};
use super::voice::{Spelling, Voice};
use crate::diagnostic::{Concession, DiagnosticKind, Quote};
use crate::project::field::{Align, Field};
use crate::project::place::Place;
use crate::project::row::{Cell, Row};

impl Page {
    fn put(&mut self, at: Place, cells: &[Cell]) {
        self.rows.resize(self.rows.len().max(at.row + 1), Row::default());
        let row = &mut self.rows[at.row];
        row.0.resize(row.0.len().max(at.column + cells.len()), Cell::BLANK);
        row.0[at.column..][..cells.len()].clone_from_slice(cells);
        row.trim();
    }
}

impl Piece<'_> {
    /// As much of its text as it has cells for.
    pub fn cells(&self) -> &[Cell] {
        let text = match &self.kind {
            Kind::Label(label) => label.shown(),
            Kind::OwnUnit(text) | Kind::Solid(_, text) => text,
            _ => return &[],
        };
        &text.0[..self.width.min(text.0.len())]
    }

    pub fn field(&self, at: Place) -> Option<Field> {
        let shown = self.shown().filter(|_| self.width > 0)?;
        let as_typed = shown.value.as_field(&shown.variable.holds);
        Some(Field {
            row: at.row,
            column: at.column,
            width: self.width,
            style: shown.style,
            // Digits that were big end where their caption starts.
            align: if matches!(shown.restyled, Some(Concession::PlainDigits(_))) {
                Align::Right
            } else {
                as_typed.align
            },
            ..as_typed
        })
    }

    /// How far from its first cell the cursor stands. It keeps to the end of a value that is aligned there.
    pub fn cursor_offset(&self) -> Option<usize> {
        let typed = self.cursor?;
        let is_from_end = self
            .field(Place::default())
            .is_some_and(|field| field.align == Align::Right);
        Some(if is_from_end || typed >= self.typed_width {
            (typed + self.width).saturating_sub(self.typed_width)
        } else {
            typed.min(self.width.saturating_sub(1))
        })
    }
}

impl Voice<'_> {
    fn label_cut(self, piece: &Piece, label: &Label) -> Concession {
        let wording = self.fitter.project.wording(label.source, self.language);
        let is_short = label.is_short && label.text.short.is_some();
        let written = wording.short.filter(|_| is_short).unwrap_or(wording.text);
        let length = label.shown().0.len();
        let is_respelt = self.thrift.spelling != Spelling::default() && written.0.len() != length;
        Concession::LabelCut {
            label: Quote::of(&wording.text.to_string()),
            room: piece.width as u8,
            has_short_form: is_short,
            respelt_length: is_respelt.then_some(length as u16),
        }
    }

    /// What has become of a piece, if its author should know. `room` is the width of its row.
    pub fn remark_on(self, piece: &Piece, at: Place, room: usize) -> Option<Remark> {
        let is_cut = piece.width < piece.least_width();
        let too_wide = |shown: &Shown| Concession::ValueTooWide {
            variable: Quote::of(&shown.variable.name),
            room: room as u8,
            has_words: shown.has_words(),
        };
        let remark = |concession| Remark::at(DiagnosticKind::Conceded(concession), at);
        match &piece.kind {
            Kind::Label(label) if is_cut => Some(Remark {
                label: Some(label.source.clone()),
                ..remark(self.label_cut(piece, label))
            }),
            Kind::Value(shown) if is_cut && !shown.style.stretches() => Some(remark(too_wide(shown))),
            Kind::Value(shown) => shown.restyled.map(remark),
            Kind::OwnUnit(text) | Kind::Solid(_, text) if is_cut => Some(remark(Concession::ValueTooWide {
                variable: Quote::of(&text.to_string()),
                room: room as u8,
                has_words: false,
            })),
            _ => None,
        }
    }

    /// `corner` is the band's first cell on the page with the index `page`, and `room` its width.
    pub fn paint(self, band: &Band, placed: &mut Placed, page: usize, corner: Place, room: usize) {
        placed.pages.resize(placed.pages.len().max(page + 1), Page::default());
        let own = &mut placed.pages[page];
        for (row, strip) in (corner.row..).zip(&band.strips) {
            let cell = |column: usize| Place {
                row,
                column: corner.column + column.min(room - 1),
            };
            own.cursor = own.cursor.or(strip.cursor.map(cell));
            let mut end = 0;
            for piece in &strip.pieces {
                // One that is not shown has no column of its own.
                let column = if piece.width == 0 { end } else { piece.column };
                end = column + piece.width;
                let at = cell(column);
                if !piece.cells().is_empty() {
                    own.put(at, piece.cells());
                }
                own.origins
                    .extend(piece.origin.filter(|_| piece.width > 0).map(|origin| (at, origin)));
                own.veils
                    .extend(piece.only_if.filter(|_| piece.width > 0).map(|condition| Veil {
                        at,
                        width: piece.width,
                        unless: condition.clone(),
                    }));
                let mut remarks = vec![self.remark_on(piece, at, room)];
                if let Some((field, shown)) = piece.field(at).zip(piece.shown()) {
                    remarks.push(self.fitter.beyond_firmware(&field).map(|kind| Remark::at(kind, at)));
                    own.fields.push(PlacedField {
                        field,
                        words: shown.words(piece.width),
                    });
                }
                placed
                    .remarks
                    .extend(remarks.into_iter().flatten().map(|remark| Remark { page, ..remark }));
                placed.has_short_forms |= piece.is_short();
                own.cursor = own.cursor.or(piece.cursor_offset().map(|offset| cell(column + offset)));
            }
        }
    }
}

//! Rows as they are typed: one under another, with nothing shortened, cut or left out.

use std::ops::Range;

use super::Fitter;
use super::band::Band;
use super::piece::{Kind, Strip};
use super::placed::Placed;
use super::voice::{Thrift, Voice};
use crate::project::field::Align;
use crate::project::grid::Grid;
use crate::project::line::Line;
use crate::project::place::Place;

/// The columns of a part, with its unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub columns: Range<usize>,
    pub anchor: Align,
}

#[derive(Clone, Debug, Default)]
pub struct Typed {
    /// Its fields are in the order of reading. A row that is too wide runs past the last column.
    pub grid: Grid,
    /// For each row, one for each part but its gaps.
    pub spans: Vec<Vec<Span>>,
}

/// Where the cursor was put, so that it can follow its piece to other glass.
#[derive(Clone, Copy)]
pub struct CursorOrigin {
    pub at: Place,
    /// The index of the piece that it is on or after, and its distance from that piece's first cell.
    piece: Option<(usize, usize)>,
}

impl CursorOrigin {
    pub fn attach(self, bands: &mut Vec<Band>) {
        let rows: usize = bands.iter().map(Band::height).sum();
        bands.extend((rows..=self.at.row).map(|_| Band::of(Strip::default())));
        let Some(strip) = bands.iter_mut().flat_map(|band| &mut band.strips).nth(self.at.row) else {
            return;
        };
        match self
            .piece
            .and_then(|(index, offset)| Some((strip.pieces.get_mut(index)?, offset)))
        {
            Some((piece, offset)) => piece.cursor = Some(offset),
            None => strip.cursor = Some(self.at.column),
        }
    }
}

fn lay_out_whole(bands: &mut [Band], columns: usize) {
    for band in bands {
        band.keeps_labels_apart = true;
        let width = band.least_width(false).max(columns);
        band.widen_fields(width);
        band.place(width);
    }
}

impl Fitter<'_> {
    pub(super) fn with_plain_voice<T>(&self, language: usize, work: impl FnOnce(Voice) -> T) -> T {
        work(Voice {
            fitter: self,
            language,
            rom: self.module.rom(),
            thrift: &Thrift::default(),
        })
    }

    /// The rows on a glass of so many columns, in the first language.
    pub fn as_typed(&self, rows: &[Line], columns: usize) -> Typed {
        self.with_plain_voice(0, |voice| {
            let mut bands = voice.bands(rows);
            let mut typed = Typed::default();
            lay_out_whole(&mut bands, columns);
            for (row, strip) in bands.iter().flat_map(|band| &band.strips).enumerate() {
                typed.add_row(row, strip);
            }
            typed
        })
    }

    /// The rows in a language on this glass, if it had rows enough and every glyph.
    pub(super) fn as_translated(&self, rows: &[Line], language: usize) -> Placed {
        let columns = self.module.columns();
        self.with_plain_voice(language, |voice| {
            let mut placed = Placed::default();
            let mut row = 0;
            for mut band in voice.bands(rows) {
                band.squeeze(columns);
                voice.paint(&band, &mut placed, 0, Place { row, column: 0 }, columns);
                row += band.height();
            }
            placed
        })
    }

    pub(super) fn cursor_origin(&self, rows: &[Line], columns: usize, at: Place) -> CursorOrigin {
        self.with_plain_voice(0, |voice| {
            let mut bands = voice.bands(rows);
            lay_out_whole(&mut bands, columns);
            let pieces = bands
                .iter()
                .flat_map(|band| &band.strips)
                .nth(at.row)
                .map_or(&[][..], |strip| &strip.pieces);
            let index = pieces
                .iter()
                .rposition(|piece| piece.width > 0 && piece.column <= at.column);
            CursorOrigin {
                at,
                piece: index.map(|index| (index, at.column - pieces[index].column)),
            }
        })
    }

    /// The cell of the rows as typed on this module that has what `at` has on a glass of `columns`.
    pub fn follow_cursor(&self, rows: &[Line], columns: usize, at: Place) -> Place {
        let origin = self.cursor_origin(rows, columns, at);
        let columns = self.module.columns();
        self.with_plain_voice(0, |voice| {
            let mut bands = voice.bands(rows);
            origin.attach(&mut bands);
            lay_out_whole(&mut bands, columns);
            let of_piece = bands
                .iter()
                .flat_map(Band::pieces)
                .find_map(|piece| Some(piece.column + piece.cursor_offset()?));
            Place {
                row: at.row,
                column: of_piece.unwrap_or(at.column).min(columns - 1),
            }
        })
    }
}

impl Typed {
    fn add_row(&mut self, row: usize, strip: &Strip) {
        let mut spans: Vec<Span> = Vec::new();
        for piece in &strip.pieces {
            let at = Place {
                row,
                column: piece.column,
            };
            let end = piece.column + piece.width;
            if let (Kind::OwnUnit(unit), Some(field), Some(span)) =
                (&piece.kind, self.grid.fields.last_mut(), spans.last_mut())
            {
                field.unit = unit.clone();
                span.columns.end = end;
                continue;
            }
            self.grid.fields.extend(piece.field(at));
            if !piece.cells().is_empty() {
                self.grid.overwrite(at, piece.cells());
            }
            spans.push(Span {
                columns: piece.column..end,
                anchor: piece.anchor,
            });
        }
        self.spans.push(spans);
    }
}

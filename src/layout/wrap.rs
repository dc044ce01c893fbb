//! A row whose values have no room side by side goes on in the next, and breaks where a reader would break it.

use super::band::Band;
use super::piece::{Piece, Strip};
use crate::project::field::Align;

/// What keeps a piece on the row of the one before it, from the loosest tie to the firmest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    None,
    /// One blank cell is between them.
    Near,
    /// As the two figures of 60/75 do.
    Touching,
    /// A label and its value, or a value and its unit.
    Clause,
}

impl Tie {
    fn between(before: &Piece, piece: &Piece) -> Self {
        let is_label_of = before.shown().is_none() && !before.is_unit();
        match piece.typed_gap {
            _ if is_label_of => Self::Clause,
            _ if before.anchor != piece.anchor => Self::None,
            0 if piece.is_unit() => Self::Clause,
            0 => Self::Touching,
            1 => Self::Near,
            _ => Self::None,
        }
    }

    fn firmer(self) -> Option<Self> {
        match self {
            Self::None => Some(Self::Near),
            Self::Near => Some(Self::Touching),
            Self::Touching => Some(Self::Clause),
            Self::Clause => None,
        }
    }
}

fn band_of<'a>(pieces: &[Piece<'a>]) -> Band<'a> {
    Band::of(Strip {
        pieces: pieces.to_vec(),
        ..Strip::default()
    })
}

/// Breaks every tie up to `broken`, and firmer ones only in a run that is still too wide.
fn runs<'p, 'a>(pieces: &'p [Piece<'a>], broken: Tie, width: usize) -> Vec<&'p [Piece<'a>]> {
    let broken_further = |run: &'p [Piece<'a>]| {
        // A label is cut before it is parted from its value.
        let needed = match broken {
            Tie::None | Tie::Near => band_of(run).least_width(true),
            Tie::Touching | Tie::Clause => band_of(run).width_of_values(),
        };
        match broken.firmer().filter(|_| needed > width) {
            Some(firmer) => runs(run, firmer, width),
            None => vec![run],
        }
    };
    let holds = |before: &Piece, piece: &Piece| Tie::between(before, piece) > broken;
    pieces.chunk_by(holds).flat_map(broken_further).collect()
}

impl<'a> Band<'a> {
    /// The band must be a single row.
    pub fn wrapped(self, width: usize) -> Vec<Self> {
        let mut rows: Vec<Vec<Piece>> = Vec::new();
        for run in runs(&self.strips[0].pieces, Tie::None, width) {
            let has_room = |row: &&mut Vec<Piece<'a>>| band_of(&[row, run].concat()).least_width(true) <= width;
            match rows.last_mut().filter(has_room) {
                Some(row) => row.extend_from_slice(run),
                None => rows.push(run.to_vec()),
            }
        }
        let firsts = rows.iter_mut().filter_map(|row| row.first_mut());
        for first in firsts.filter(|first| first.anchor == Align::Left) {
            first.typed_gap = 0;
        }
        rows.iter().map(|row| band_of(row)).collect()
    }
}

//! From a row that was translated as a whole to a translation for each of its labels.

use std::ops::Range;

use super::anchors::TypedRow;
use super::line::Part;
use super::row::{Cell, Row};

/// A label or a unit, and its columns.
struct Piece {
    columns: Range<usize>,
    text: Row,
    is_unit: bool,
}

fn pieces(row: &TypedRow) -> Vec<Piece> {
    let pieces = row.0.iter().filter_map(|(columns, part)| {
        Some(Piece {
            columns: columns.clone(),
            text: part.text()?.clone(),
            is_unit: matches!(part, Part::Unit(_)),
        })
    });
    pieces.collect()
}

/// It is negative by as many columns as two pieces share.
fn distance(a: &Piece, b: &Piece) -> isize {
    a.columns.start.max(b.columns.start) as isize - a.columns.end.min(b.columns.end) as isize
}

impl Piece {
    /// Gives up `sign` if that stands at its start or its end, as a bracket does that a longer word has come to touch.
    fn part_with(&mut self, sign: &Piece) -> bool {
        let rest = if self.columns.start == sign.columns.start {
            self.text.0.strip_prefix(&sign.text.0[..])
        } else {
            let rest = self.text.0.strip_suffix(&sign.text.0[..]);
            rest.filter(|_| self.columns.end == sign.columns.end)
        };
        let Some(rest) = rest else { return false };
        self.text = Row(rest.to_vec()).without_margin();
        self.text.trim();
        true
    }
}

/// Each text of `source` that has letters, with what stands for it in `translated`.
pub fn pair_labels(source: &TypedRow, translated: &TypedRow) -> Vec<(Row, Row)> {
    let mut others = pieces(translated);
    let mut pairs = Vec::new();
    let mut labels = Vec::new();
    for piece in pieces(source) {
        let has_letters = piece.text.0.iter().any(Cell::is_letter);
        let same_text = others.iter().position(|other| other.text == piece.text);
        let same_place = || {
            others
                .iter()
                .position(|other| other.is_unit && distance(&piece, other) < 0)
        };
        match (piece.is_unit || !has_letters, same_text) {
            (true, Some(index)) => _ = others.remove(index),
            (true, None) if piece.is_unit => {
                let unit = same_place().map(|index| others.remove(index));
                pairs.extend(
                    unit.filter(|_| has_letters)
                        .map(|unit| (piece.text.clone(), unit.text.clone())),
                );
            }
            (true, None) => _ = others.iter_mut().any(|other| other.part_with(&piece)),
            (false, _) => labels.push(piece),
        }
    }
    let mut translations = vec![Row::default(); labels.len()];
    for (index, other) in others.iter().enumerate() {
        let nearest = || (0..labels.len()).min_by_key(|&label| distance(&labels[label], other));
        if let Some(label) = if others.len() == labels.len() {
            Some(index)
        } else {
            nearest()
        } {
            let cells = &mut translations[label].0;
            cells.extend((!cells.is_empty()).then_some(Cell::BLANK));
            cells.extend_from_slice(&other.text.0);
        }
    }
    let translated_labels = labels
        .iter()
        .zip(translations)
        .filter(|(_, translation)| !translation.is_empty());
    pairs.extend(translated_labels.map(|(label, translation)| (label.text.clone(), translation)));
    pairs
}

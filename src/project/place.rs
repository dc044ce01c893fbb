//! Cells of a screen, one at a time and in rectangles.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// A cell of a screen, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

impl Place {
    /// The nearest place that is not beyond `last`.
    pub fn within(self, last: Self) -> Self {
        Self {
            row: self.row.min(last.row),
            column: self.column.min(last.column),
        }
    }
}

/// A rectangle of cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

impl Block {
    pub fn between(a: Place, b: Place) -> Self {
        Self {
            rows: a.row.min(b.row)..=a.row.max(b.row),
            columns: a.column.min(b.column)..=a.column.max(b.column),
        }
    }

    pub fn start(&self) -> Place {
        Place {
            row: *self.rows.start(),
            column: *self.columns.start(),
        }
    }

    pub fn end(&self) -> Place {
        Place {
            row: *self.rows.end(),
            column: *self.columns.end(),
        }
    }

    pub fn contains(&self, place: Place) -> bool {
        self.rows.contains(&place.row) && self.columns.contains(&place.column)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        let meet = |a: &RangeInclusive<usize>, b: &RangeInclusive<usize>| a.start() <= b.end() && b.start() <= a.end();
        meet(&self.rows, &other.rows) && meet(&self.columns, &other.columns)
    }

    /// Row by row.
    pub fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let columns = self.columns.clone();
        self.rows
            .clone()
            .flat_map(move |row| columns.clone().map(move |column| Place { row, column }))
    }
}

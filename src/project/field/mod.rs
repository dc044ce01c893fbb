//! Fields: the parts of a screen whose values change, and how a value becomes cells.
//!
//! Exported firmware has the same few routines, in `export/templates`; the export tests hold them to these.

mod bar;
mod big_digits;
pub mod marquee;
mod number;
mod text;

pub use bar::Bar;
pub use big_digits::BigDigits;
pub use number::{MAX_DECIMALS, Number};
use serde::{Deserialize, Serialize};
pub use text::Align;

use super::place::{Block, Place};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Kind {
    Text {
        #[serde(default)]
        align: Align,
        sample: String,
    },
    Number {
        #[serde(default)]
        align: Align,
        #[serde(default)]
        decimals: u8,
        #[serde(default)]
        leading_zeros: bool,
        sample: f64,
    },
    Bar {
        max: u16,
        sample: u16,
    },
    /// Two rows high.
    BigDigits {
        #[serde(default)]
        leading_zeros: bool,
        sample: u32,
    },
    Marquee {
        text: String,
    },
}

impl Kind {
    pub fn least_width(&self) -> usize {
        if matches!(self, Self::BigDigits { .. }) { 3 } else { 1 }
    }

    pub fn label(&self) -> &'static str {
        match self {
            Self::Text { .. } => "Text",
            Self::Number { .. } => "Number",
            Self::Bar { .. } => "Bar",
            Self::BigDigits { .. } => "Big digits",
            Self::Marquee { .. } => "Marquee",
        }
    }
}

/// `row` and `column` count from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    pub name: String,
    pub row: usize,
    pub column: usize,
    pub width: usize,
    pub kind: Kind,
}

impl Field {
    pub fn height(&self) -> usize {
        if matches!(self.kind, Kind::BigDigits { .. }) {
            2
        } else {
            1
        }
    }

    pub fn place(&self) -> Place {
        Place {
            row: self.row,
            column: self.column,
        }
    }

    /// Puts it at `place`, or as near as leaves it whole on a glass whose last cell is `last`.
    pub fn place_within(&mut self, place: Place, last: Place) {
        self.row = place.row.min((last.row + 1).saturating_sub(self.height()));
        self.column = place.column.min((last.column + 1).saturating_sub(self.width));
    }

    pub fn block(&self) -> Block {
        let end = Place {
            row: self.row + self.height() - 1,
            column: self.column + self.width - 1,
        };
        Block::between(self.place(), end)
    }
}

/// A field as firmware draws it, with its sample value and the codes that it uses.
#[derive(Clone, Debug, PartialEq)]
pub enum Drawing {
    Text { codes: Vec<u8>, align: Align },
    Number(Number),
    Bar(Bar),
    BigDigits(BigDigits),
    Marquee { codes: Vec<u8> },
}

impl Drawing {
    pub fn overflows(&self, width: usize) -> bool {
        match self {
            Self::Text { codes, .. } => codes.len() > width,
            Self::Number(number) => number.overflows(width),
            Self::Bar(bar) => bar.value > bar.max,
            Self::BigDigits(digits) => digits.overflows(width),
            Self::Marquee { .. } => false,
        }
    }

    /// Draws into the screen's cells from the field's first on; a row is `stride` cells.
    pub fn draw(&self, cells: &mut [u8], width: usize, stride: usize, step: u32) {
        match self {
            Self::Text { codes, align } => text::draw(&mut cells[..width], codes, *align),
            Self::Number(number) => number.draw(&mut cells[..width]),
            Self::Bar(bar) => bar.draw(&mut cells[..width]),
            Self::BigDigits(digits) => digits.draw(cells, width, stride),
            Self::Marquee { codes } => marquee::draw(&mut cells[..width], codes, step),
        }
    }
}

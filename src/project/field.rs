//! A field: the cells of a screen that show a variable.

use serde::{Deserialize, Serialize};

use super::is_default;
use super::place::{Block, Place};
use super::variable::Holds;
use crate::named::named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    #[default]
    Left,
    Centre,
    Right,
}

named!(Align {
    Left: "left", "Left";
    Centre: "centre", "Centre";
    Right: "right", "Right";
});

impl Align {
    /// How many of `spare` cells go before the content.
    pub fn indent(self, spare: usize) -> usize {
        spare * self as usize / 2
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    #[default]
    Plain,
    /// Five steps to a cell, over the variable's range.
    Bar,
    /// Three cells wide and two high.
    BigDigits,
    Marquee,
}

named!(Style {
    Plain: "plain", "Plain";
    Bar: "bar", "Bar";
    BigDigits: "big-digits", "Big digits";
    Marquee: "marquee", "Marquee";
});

impl Style {
    pub fn least_width(self) -> usize {
        if self == Self::BigDigits { 3 } else { 1 }
    }

    pub fn suits(self, holds: &Holds) -> bool {
        match self {
            Self::Plain => true,
            Self::Bar => matches!(holds, Holds::Number(_) | Holds::Time { .. }),
            Self::BigDigits => matches!(holds, Holds::Number(number) if number.decimals == 0),
            Self::Marquee => matches!(holds, Holds::Text(_)),
        }
    }
}

/// `row` and `column` count from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    pub variable: String,
    pub row: usize,
    pub column: usize,
    pub width: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub style: Style,
    #[serde(default, skip_serializing_if = "is_default")]
    pub align: Align,
    #[serde(default, skip_serializing_if = "is_default")]
    pub leading_zeros: bool,
}

impl Field {
    pub fn height(&self) -> usize {
        if self.style == Style::BigDigits { 2 } else { 1 }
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

    /// How much of it is on `rows` rows of `columns` cells.
    pub fn width_within(&self, rows: usize, columns: usize) -> usize {
        if self.row + self.height() > rows {
            0
        } else {
            self.width.min(columns.saturating_sub(self.column))
        }
    }

    pub fn block(&self) -> Block {
        let end = Place {
            row: self.row + self.height() - 1,
            column: self.column + self.width - 1,
        };
        Block::between(self.place(), end)
    }
}

//! A field: the cells of a screen that show a variable.

use serde::{Deserialize, Serialize};

use super::is_default;
use super::place::{Block, Place};
use super::row::Row;
use super::variable::Holds;
use crate::named::named;

/// Three cells and a gap.
pub const BIG_DIGIT_PITCH: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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

    /// Whether it looks right at any width.
    pub fn stretches(self) -> bool {
        matches!(self, Self::Bar | Self::Marquee)
    }

    /// The fewest cells in which it shows every value whole, in the first language.
    pub fn width_for(self, holds: &Holds) -> usize {
        match self {
            Self::Plain => holds.widest().max(1),
            Self::BigDigits => holds.widest() * BIG_DIGIT_PITCH - 1,
            Self::Bar | Self::Marquee => 1,
        }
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
    /// It follows the value. Only a fitted project has this and the next, and saves them in its own way.
    #[serde(skip)]
    pub unit: Row,
    /// Its width is what its row has to spare.
    #[serde(skip)]
    pub fills: bool,
}

impl Field {
    /// A plain one, at the first cell.
    pub fn new(variable: &str, width: usize) -> Self {
        Self {
            variable: variable.into(),
            row: 0,
            column: 0,
            width,
            style: Style::Plain,
            align: Align::Left,
            leading_zeros: false,
            unit: Row::default(),
            fills: false,
        }
    }

    /// The width with the unit.
    pub fn span(&self) -> usize {
        self.width + self.unit.0.len()
    }

    /// The unit of big digits is on their upper row only.
    pub fn covers(&self, place: Place) -> bool {
        self.block().contains(place) && (place.row == self.row || place.column < self.column + self.width)
    }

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
        self.column = place.column.min((last.column + 1).saturating_sub(self.span()));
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
            column: self.column + self.span() - 1,
        };
        Block::between(self.place(), end)
    }
}

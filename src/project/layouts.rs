//! What a screen of a fitted project shows: rows that fit any glass, and rows for single sizes.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::line::{Line, Value};
use super::place::Place;
use crate::error::{Error, excerpt};
use crate::module::Module;

pub const HAND_LAYOUT_LIMIT: usize = 16;
/// From this many columns on, each half of a glass is as wide as a whole 16x2.
pub const WIDE_GLASS: usize = 32;

/// It is written as `16x2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct GlassSize {
    pub columns: usize,
    pub rows: usize,
}

impl GlassSize {
    pub fn of(module: &Module) -> Self {
        Self {
            columns: module.columns(),
            rows: module.rows(),
        }
    }

    pub fn is_wide_and_low(self) -> bool {
        self.columns >= WIDE_GLASS && self.rows == 2
    }
}

impl fmt::Display for GlassSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.columns, self.rows)
    }
}

impl FromStr for GlassSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let count = |digits: &str| {
            digits
                .trim()
                .parse::<u8>()
                .ok()
                .filter(|&count| count > 0)
                .map(usize::from)
        };
        let size = text.split_once(['x', 'X', '×']).and_then(|(columns, rows)| {
            Some(Self {
                columns: count(columns)?,
                rows: count(rows)?,
            })
        });
        // No glass is higher than it is wide, so the two were swapped.
        size.filter(|size| size.columns > size.rows).ok_or_else(|| {
            Error::new(format!(
                "`{}` is not a size in columns by rows, such as 16x2",
                excerpt(text)
            ))
        })
    }
}

impl TryFrom<String> for GlassSize {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<GlassSize> for String {
    fn from(size: GlassSize) -> Self {
        size.to_string()
    }
}

/// On glass of one size, these rows take the place of the screen's own.
#[derive(Clone, Debug, PartialEq)]
pub struct HandLayout {
    pub size: GlassSize,
    pub rows: Vec<Line>,
    pub cursor_at: Place,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layouts {
    /// On a screen with a menu they are its title, and blank ones at the end count.
    pub rows: Vec<Line>,
    pub by_hand: Vec<HandLayout>,
    /// The variables of its values in the order of an exported function's parameters, unless that is the order of reading.
    pub export_order: Vec<String>,
}

impl Layouts {
    pub fn hand_layout(&self, size: GlassSize) -> Option<&HandLayout> {
        self.by_hand.iter().find(|layout| layout.size == size)
    }

    pub fn rows_for(&self, size: GlassSize) -> &[Line] {
        self.hand_layout(size).map_or(&self.rows, |layout| &layout.rows)
    }

    pub fn rows_for_mut(&mut self, size: GlassSize) -> &mut Vec<Line> {
        let by_hand = self.by_hand.iter_mut().find(|layout| layout.size == size);
        by_hand.map_or(&mut self.rows, |layout| &mut layout.rows)
    }

    /// Its own, and then those of each size.
    pub fn all_lines(&self) -> impl Iterator<Item = &Line> {
        self.rows
            .iter()
            .chain(self.by_hand.iter().flat_map(|layout| &layout.rows))
    }

    pub fn all_rows_mut(&mut self) -> impl Iterator<Item = &mut Vec<Line>> {
        std::iter::once(&mut self.rows).chain(self.by_hand.iter_mut().map(|layout| &mut layout.rows))
    }

    /// `items` are in the order of reading. Those that the export order does not name go last.
    pub fn in_export_order<T>(&self, items: Vec<T>, variable: impl Fn(&T) -> &str) -> Vec<T> {
        let mut rest = items;
        let mut ordered = Vec::new();
        for name in &self.export_order {
            ordered.extend(
                rest.iter()
                    .position(|item| variable(item) == name)
                    .map(|index| rest.remove(index)),
            );
        }
        ordered.extend(rest);
        ordered
    }

    /// Those of its own rows, in the order of an exported function's parameters.
    pub fn values(&self) -> Vec<&Value> {
        self.in_export_order(self.rows.iter().flat_map(Line::values).collect(), |value| {
            &value.variable
        })
    }

    pub fn set_export_order(&mut self, variables: Vec<String>) {
        let as_read = self.rows.iter().flat_map(Line::values).map(|value| &value.variable);
        self.export_order = if as_read.eq(&variables) { Vec::new() } else { variables };
    }
}

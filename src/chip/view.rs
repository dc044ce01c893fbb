//! Looking at a controller without side effects: what its glass shows, and its registers.

use super::memory::SPACE;
use super::standard::{DisplayControl, EntryMode, LineMode, on_off};
use crate::dots::TALL_ROWS;

/// How a glass, or one controller's share of it, is wired to the controller.
#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub columns: usize,
    pub rows: usize,
    pub cell_height: usize,
    /// What the glass is made for.
    pub drive_volts: f32,
    /// The DDRAM address that each cell shows while the display is not shifted, row by row.
    pub addresses: Vec<u8>,
}

impl Panel {
    /// The first address of the second line, on a controller with two.
    pub const SECOND_LINE: u8 = 0x40;

    pub fn uses_second_line(&self) -> bool {
        self.addresses.iter().any(|&address| address >= Self::SECOND_LINE)
    }

    /// The N and F that this glass is made for.
    pub fn line_mode(&self) -> LineMode {
        if self.uses_second_line() {
            LineMode::Two
        } else if self.cell_height == TALL_ROWS {
            LineMode::OneTall
        } else {
            LineMode::One
        }
    }

    /// One text line per row of the glass, with `shown` giving the cell that is wired to an address.
    pub fn lines(&self, shown: impl Fn(u8) -> Cell) -> Vec<Line> {
        let line = |(top_row, addresses): (usize, &[u8])| Line {
            cells: addresses.iter().map(|&address| shown(address)).collect(),
            top_row,
            rows: 1,
        };
        self.addresses.chunks(self.columns).enumerate().map(line).collect()
    }
}

/// The half of the blink cycle to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blink {
    /// Everything shows its ordinary dots.
    Ordinary,
    /// Whatever blinks is in its other state.
    Alternate,
}

/// A visible character cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// `None` where the line is not driven.
    pub address: Option<u8>,
    pub code: u8,
}

impl Cell {
    pub const UNDRIVEN: Self = Self {
        address: None,
        code: SPACE,
    };

    pub fn of(ddram: &[u8; 128], address: u8) -> Self {
        Self {
            address: Some(address),
            code: ddram[usize::from(address & 0x7F)],
        }
    }
}

/// A visible text line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub cells: Vec<Cell>,
    /// The first row of cells on the glass that the line covers.
    pub top_row: usize,
    /// 2 for a double-height line.
    pub rows: usize,
}

/// How the glass is multiplexed, which decides its contrast.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drive {
    /// The N of a 1/N duty cycle.
    pub duty: u8,
    /// The N of a 1/N bias, where the chip sets it.
    pub bias: Option<u8>,
    /// The drive voltage, where the chip makes it.
    pub volts: Option<f32>,
}

/// A register or flag for the inspector.
#[derive(Clone, Debug, PartialEq)]
pub struct Flag {
    pub name: &'static str,
    pub value: String,
}

impl Flag {
    pub fn new(name: &'static str, value: impl std::fmt::Display) -> Self {
        Self {
            name,
            value: value.to_string(),
        }
    }

    /// What the standard instructions set.
    pub fn standard(control: DisplayControl, entry: EntryMode) -> [Self; 5] {
        [
            Self::new("Display (D)", on_off(control.display)),
            Self::new("Cursor (C)", on_off(control.cursor)),
            Self::new("Blink (B)", on_off(control.blink)),
            Self::new("Direction (I/D)", entry.way),
            Self::new("Shift on write (S)", on_off(entry.shift)),
        ]
    }
}

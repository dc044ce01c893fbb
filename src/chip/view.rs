//! Looking at a controller without side effects: what its glass shows, and its registers.

use super::access::Ram;
use super::standard::{LineMap, SPACE};

/// How a glass is wired to its controller.
#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub columns: usize,
    pub rows: usize,
    pub cell_height: usize,
    /// The DDRAM address that each cell shows while the display is not shifted, row by row.
    pub addresses: Vec<u8>,
}

impl Panel {
    /// The first address of the second line, on the HD44780 class and the E1300.
    pub const SECOND_LINE: u8 = 0x40;

    pub fn uses_second_line(&self) -> bool {
        self.addresses.iter().any(|&address| address >= Self::SECOND_LINE)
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
    pub fn new(name: &'static str, value: impl ToString) -> Self {
        Self {
            name,
            value: value.to_string(),
        }
    }
}

/// A controller's RAM and address counter.
#[derive(Clone, Copy, Debug)]
pub struct MemoryView<'a> {
    pub ddram: &'a [u8; 128],
    pub cgram: Option<&'a [u8; 64]>,
    pub map: LineMap,
    pub ram: Ram,
    pub counter: u8,
}

impl MemoryView<'_> {
    /// Every DDRAM address of the present line mode.
    pub fn addresses(&self) -> impl Iterator<Item = u8> + use<> {
        let map = self.map;
        (0..map.lines).flat_map(move |line| map.start(line)..map.start(line) + map.length)
    }
}

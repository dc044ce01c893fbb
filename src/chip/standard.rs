//! The instructions and the memory that the HD44780 class and the SSD1803A have in common.

use std::fmt;

use super::access::{Ram, bit, on_off, unwritten_ram};
use crate::diagnostic::BusyCause;

pub const SPACE: u8 = 0x20;

/// Which way the address counter or the display moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Left,
    Right,
}

impl Way {
    #[inline]
    pub const fn right_if(right: bool) -> Self {
        if right { Self::Right } else { Self::Left }
    }

    pub const fn opposite(self) -> Self {
        Self::right_if(matches!(self, Self::Left))
    }
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Right { "right" } else { "left" })
    }
}

/// `0000 01 I/D S`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryMode {
    pub way: Way,
    pub shift: bool,
}

/// `0000 1 D C B`
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DisplayControl {
    pub display: bool,
    pub cursor: bool,
    pub blink: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standard {
    Undefined,
    Clear,
    Home,
    EntryMode(EntryMode),
    DisplayControl(DisplayControl),
    MoveCursor(Way),
    ShiftDisplay(Way),
    CgramAddress(u8),
    DdramAddress(u8),
}

impl Standard {
    /// `None` for Function Set, which each chip lays out in its own way.
    #[inline]
    pub const fn decode(code: u8) -> Option<Self> {
        Some(match code {
            0x80.. => Self::DdramAddress(code & 0x7F),
            0x40.. => Self::CgramAddress(code & 0x3F),
            0x20.. => return None,
            0x18.. => Self::ShiftDisplay(Way::right_if(bit(code, 2))),
            0x10.. => Self::MoveCursor(Way::right_if(bit(code, 2))),
            0x08.. => Self::DisplayControl(DisplayControl {
                display: bit(code, 2),
                cursor: bit(code, 1),
                blink: bit(code, 0),
            }),
            0x04.. => Self::EntryMode(EntryMode {
                way: Way::right_if(bit(code, 1)),
                shift: bit(code, 0),
            }),
            0x02.. => Self::Home,
            0x01 => Self::Clear,
            0x00 => Self::Undefined,
        })
    }

    #[inline]
    pub fn busy_cause(self) -> BusyCause {
        match self {
            Self::Clear => BusyCause::Clear,
            Self::Home => BusyCause::Home,
            _ => BusyCause::Instruction,
        }
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Undefined => f.write_str("Undefined instruction"),
            Self::Clear => f.write_str("Clear display"),
            Self::Home => f.write_str("Return home"),
            Self::EntryMode(EntryMode { way, shift }) => {
                write!(f, "Entry mode: cursor moves {way}, display shift {}", on_off(shift))
            }
            Self::DisplayControl(DisplayControl { display, cursor, blink }) => {
                write!(
                    f,
                    "Display {}, cursor {}, blink {}",
                    on_off(display),
                    on_off(cursor),
                    on_off(blink)
                )
            }
            Self::MoveCursor(way) => write!(f, "Move cursor {way}"),
            Self::ShiftDisplay(way) => write!(f, "Shift display {way}"),
            Self::CgramAddress(address) => write!(f, "Set CGRAM address {address:02X}"),
            Self::DdramAddress(address) => write!(f, "Set DDRAM address {address:02X}"),
        }
    }
}

/// How DDRAM is divided into lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineMap {
    pub lines: u8,
    /// Cells in a line, which is also the ring that a display shift turns.
    pub length: u8,
    /// From one line's first address to the next one's. A power of two.
    pub stride: u8,
}

impl LineMap {
    pub const ONE: Self = Self {
        lines: 1,
        length: 80,
        stride: 0x80,
    };
    pub const TWO: Self = Self {
        lines: 2,
        length: 40,
        stride: 0x40,
    };
    pub const THREE: Self = Self {
        lines: 3,
        length: 20,
        stride: 0x20,
    };
    pub const FOUR: Self = Self {
        lines: 4,
        length: 20,
        stride: 0x20,
    };

    pub fn valid_addresses(self) -> &'static str {
        match self.lines {
            1 => "00-4F",
            2 => "00-27 for line 1 and 40-67 for line 2",
            3 => "00-13, 20-33 or 40-53",
            _ => "00-13, 20-33, 40-53 or 60-73",
        }
    }

    pub fn start(self, line: u8) -> u8 {
        line % self.lines * self.stride
    }

    /// The address itself if it exists. Otherwise it runs on into the next line (assumed: the sheets leave it undefined).
    #[inline]
    pub fn fold(self, address: u8) -> u8 {
        let position = address & (self.stride - 1);
        if position < self.length && u16::from(address) < u16::from(self.lines) * u16::from(self.stride) {
            return address;
        }
        let line = address / self.stride;
        if position < self.length {
            self.start(line) + position
        } else {
            self.start(line + 1) + position - self.length
        }
    }

    #[inline]
    pub fn step(self, address: u8, way: Way) -> u8 {
        let position = address & (self.stride - 1);
        match way {
            Way::Right if position + 1 < self.length => address + 1,
            Way::Right => self.start(address / self.stride + 1),
            Way::Left if position > 0 => address - 1,
            Way::Left => self.start(address / self.stride + self.lines - 1) + self.length - 1,
        }
    }
}

/// How many cells a line is turned to the left. It counts modulo 80, a multiple of every line length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shift(pub u8);

impl Shift {
    pub fn turn(&mut self, way: Way) {
        self.0 = (self.0 + if way == Way::Left { 1 } else { 79 }) % 80;
    }
}

/// The RAMs and their one address counter.
#[derive(Clone, Debug, PartialEq)]
pub struct Memory {
    /// Indexed by address, so the gaps between lines are unused.
    pub ddram: [u8; 128],
    pub cgram: [u8; 64],
    pub segram: [u8; 16],
    pub ram: Ram,
    pub counter: u8,
    pub map: LineMap,
}

impl Memory {
    pub fn new(map: LineMap) -> Self {
        Self {
            ddram: [SPACE; 128],
            cgram: unwritten_ram(),
            segram: unwritten_ram(),
            ram: Ram::Ddram,
            counter: 0,
            map,
        }
    }

    #[inline]
    pub fn cell(&mut self) -> &mut u8 {
        let index = usize::from(self.counter);
        match self.ram {
            Ram::Ddram => &mut self.ddram[index & 0x7F],
            Ram::Cgram => &mut self.cgram[index & 0x3F],
            Ram::Segram => &mut self.segram[index & 0x0F],
        }
    }

    #[inline]
    pub fn step(&mut self, way: Way) {
        let mask = match self.ram {
            Ram::Ddram => return self.counter = self.map.step(self.counter, way),
            Ram::Cgram => 0x3F,
            Ram::Segram => 0x0F,
        };
        self.counter = self.counter.wrapping_add(if way == Way::Right { 1 } else { 0xFF }) & mask;
    }

    #[inline]
    pub fn point_at(&mut self, ram: Ram, address: u8) {
        (self.ram, self.counter) = (ram, address);
    }

    /// Both go to address 0. Clear also blanks DDRAM and sets I/D.
    #[inline]
    pub fn clear_or_home(&mut self, instruction: Standard, entry: &mut EntryMode) {
        if instruction == Standard::Clear {
            self.ddram.fill(SPACE);
            entry.way = Way::Right;
        }
        self.point_at(Ram::Ddram, 0);
    }

    /// Sets a DDRAM address, and reports one that does not exist.
    #[inline]
    pub fn point_at_ddram(&mut self, asked: u8, report: &mut impl super::Report) {
        let used = self.map.fold(asked);
        if used != asked {
            report.diagnose(crate::diagnostic::DiagnosticKind::InvalidAddress {
                asked,
                used,
                valid: self.map.valid_addresses(),
            });
        }
        self.point_at(Ram::Ddram, used);
    }

    pub fn set_map(&mut self, map: LineMap) {
        self.map = map;
        if self.ram == Ram::Ddram {
            self.counter = map.fold(self.counter);
        }
    }
}

//! A controller's RAMs, their one address counter, and the way that DDRAM is divided into lines.

use std::fmt;

use super::standard::{EntryMode, Standard, Way};
use crate::diagnostic::{DiagnosticKind, Report};

pub const SPACE: u8 = 0x20;

/// The RAM that the address counter points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ram {
    Ddram,
    Cgram,
    Segram,
}

impl fmt::Display for Ram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ddram => "DDRAM",
            Self::Cgram => "CGRAM",
            Self::Segram => "SEGRAM",
        })
    }
}

/// RAM that nobody has written is not zero. The pattern is fixed, so that runs can be compared.
pub fn unwritten_ram<const SIZE: usize>() -> [u8; SIZE] {
    let mut state = 0x4478_u32;
    std::array::from_fn(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state.to_be_bytes()[0]
    })
}

/// How DDRAM is divided into lines (HD44780U sheet, pp. 10-12; SSD1803A sheet, pp. 18-22).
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
        (line % self.lines) * self.stride
    }

    /// The address itself if it exists. Otherwise it runs on into the next line (assumed: the sheets leave it undefined).
    #[inline]
    pub fn fold(self, address: u8) -> u8 {
        let position = address & (self.stride - 1);
        let end = u16::from(self.lines) * u16::from(self.stride);
        if position < self.length && u16::from(address) < end {
            return address;
        }
        let line = address / self.stride;
        if position < self.length {
            self.start(line) + position
        } else {
            self.start(line + 1) + position - self.length
        }
    }

    /// From a line's end to the next one's start is in the sheets. The wrap from the last line to the first is assumed.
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
        let leftward = match way {
            Way::Left => 1,
            Way::Right => 79,
        };
        self.0 = (self.0 + leftward) % 80;
    }
}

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

    /// The byte that the counter points at.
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
        let moved = match way {
            Way::Right => self.counter.wrapping_add(1),
            Way::Left => self.counter.wrapping_sub(1),
        };
        self.counter = match self.ram {
            Ram::Ddram => self.map.step(self.counter, way),
            Ram::Cgram => moved & 0x3F,
            Ram::Segram => moved & 0x0F,
        };
    }

    #[inline]
    pub fn point_at(&mut self, ram: Ram, address: u8) {
        self.ram = ram;
        self.counter = address;
    }

    /// Both go to address 0. Clear also blanks DDRAM and sets I/D (HD44780U sheet, p. 26).
    pub fn clear_or_home(&mut self, instruction: Standard, entry: &mut EntryMode) {
        if instruction == Standard::Clear {
            self.ddram.fill(SPACE);
            entry.way = Way::Right;
        }
        self.point_at(Ram::Ddram, 0);
    }

    /// Sets a DDRAM address, and reports one that does not exist.
    #[inline]
    pub fn point_at_ddram(&mut self, asked: u8, report: &mut dyn Report) {
        let used = self.map.fold(asked);
        if used != asked {
            report.diagnose(DiagnosticKind::InvalidAddress {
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

    pub fn view(&self) -> MemoryView<'_> {
        MemoryView {
            ddram: &self.ddram,
            cgram: Some(&self.cgram),
            map: self.map,
            ram: self.ram,
            counter: self.counter,
        }
    }
}

/// A controller's RAM and address counter, to look at.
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

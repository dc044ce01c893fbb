//! Every access of a run, with the means to bring back the screen after any of them.
//!
//! Accesses are kept in chunks, each with the screen at its start and the strobes since. Going back in time
//! replays at most one chunk, and a full history drops its oldest chunk.

use std::collections::VecDeque;
use std::fmt;

use super::Screen;
use crate::bus::Strobe;
use crate::chip::ad9821::serial::Frame;
use crate::chip::e1300::Command;
use crate::chip::standard::Standard;
use crate::chip::{Busy, Mute, Operation, Ram};
use crate::font::Rom;
use crate::time::Nanos;

const CHUNK_LENGTH: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// With the byte, and the ROM in force.
    Lcd(Operation, u8, Rom),
    Reset,
    Backlight(bool),
    AfeFrame(Frame),
    AfeSamples {
        volts: f32,
        count: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Access {
    pub at: Nanos,
    pub line: Option<u64>,
    pub meaning: Meaning,
}

impl Meaning {
    /// The statement that would cause it, such as `cmd 38`.
    pub fn bytes(self) -> String {
        let Self::Lcd(operation, byte, _) = self else {
            return match self {
                Self::Reset => "reset".into(),
                Self::AfeFrame(frame) => format!("afe {:04X}", frame.word()),
                Self::AfeSamples { .. } => "afe".into(),
                _ => String::new(),
            };
        };
        let verb = match operation {
            Operation::Write { .. } | Operation::Ssd1803a(crate::chip::ssd1803a::Extended::Given(..)) => "data",
            Operation::Read { .. } | Operation::Status | Operation::PartId => "read",
            Operation::Lost => "lost",
            _ => "cmd",
        };
        format!("{verb} {byte:02X}")
    }

    fn sets_cell(self, wanted: u8) -> bool {
        match self {
            Self::Lcd(
                Operation::Write {
                    ram: Ram::Ddram,
                    address,
                },
                ..,
            ) => address == wanted,
            Self::Lcd(operation, ..) => {
                matches!(
                    operation,
                    Operation::Standard(Standard::Clear) | Operation::E1300(Command::Clear)
                )
            }
            _ => false,
        }
    }
}

fn describe_byte(ram: Ram, byte: u8, rom: Rom) -> String {
    match (ram, rom.character(byte)) {
        (Ram::Ddram, Some(character)) => format!("'{character}'"),
        (Ram::Ddram, None) if byte < 0x10 && rom != Rom::Epson => format!("glyph {}", byte & 7),
        (Ram::Ddram, None) => format!("code {byte:02X}"),
        _ => (0..5).rev().map(|x| crate::dots::art_dot(byte >> x & 1 == 1)).collect(),
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (operation, byte, rom) = match *self {
            Self::Lcd(operation, byte, rom) => (operation, byte, rom),
            Self::Reset => return f.write_str("Reset"),
            Self::Backlight(on) => return write!(f, "Backlight {}", if on { "on" } else { "off" }),
            Self::AfeFrame(frame) => return frame.fmt(f),
            Self::AfeSamples { volts, count } => return write!(f, "AD9821 samples {volts} V, {count} clocks"),
        };
        let state = if byte & Busy::FLAG == 0 { "ready" } else { "busy" };
        match operation {
            Operation::Standard(instruction) => instruction.fmt(f),
            Operation::FunctionSet(instruction) => instruction.fmt(f),
            Operation::Ssd1803a(instruction) => instruction.fmt(f),
            Operation::E1300(command) => command.fmt(f),
            Operation::Write { ram, address } => {
                write!(f, "Write {} to {ram} {address:02X}", describe_byte(ram, byte, rom))
            }
            Operation::Read { ram, address } => {
                write!(f, "Read {} from {ram} {address:02X}", describe_byte(ram, byte, rom))
            }
            Operation::Status if rom == Rom::Epson => write!(f, "Status: {state}"),
            Operation::Status => write!(f, "Status: {state}, address {:02X}", byte & !Busy::FLAG),
            Operation::PartId => write!(f, "Status: {state}, part id {:02X}", byte & !Busy::FLAG),
            Operation::Lost => f.write_str("Lost: the chip was busy"),
        }
    }
}

#[derive(Debug)]
struct Chunk {
    first: u64,
    screen: Screen,
    strobes: Vec<Strobe>,
    /// Each with the number of the chunk's strobes that it follows.
    accesses: Vec<(Access, usize)>,
}

#[derive(Debug)]
pub struct History {
    chunks: VecDeque<Chunk>,
    chunk_limit: usize,
}

impl History {
    /// Keeps about the last `limit` accesses.
    pub fn new(screen: &Screen, limit: usize) -> Self {
        let mut history = Self {
            chunks: VecDeque::new(),
            chunk_limit: limit / CHUNK_LENGTH + 1,
        };
        history.checkpoint(screen);
        history
    }

    /// Notes a change that no strobe made.
    pub(super) fn checkpoint(&mut self, screen: &Screen) {
        let first = self.range().end;
        self.chunks
            .pop_back_if(|chunk| chunk.accesses.is_empty() && chunk.strobes.is_empty());
        if self.chunks.len() >= self.chunk_limit {
            self.chunks.pop_front();
        }
        self.chunks.push_back(Chunk {
            first,
            screen: screen.clone(),
            strobes: Vec::new(),
            accesses: Vec::new(),
        });
    }

    pub(super) fn add_strobe(&mut self, strobe: Strobe) {
        if let Some(chunk) = self.chunks.back_mut() {
            chunk.strobes.push(strobe);
        }
    }

    /// `screen` is as the access left it.
    pub(super) fn add(&mut self, access: Access, screen: &Screen) {
        let Some(chunk) = self.chunks.back_mut() else { return };
        chunk.accesses.push((access, chunk.strobes.len()));
        if chunk.accesses.len() >= CHUNK_LENGTH {
            self.checkpoint(screen);
        }
    }

    /// The indices of the accesses that are kept.
    pub fn range(&self) -> std::ops::Range<u64> {
        let end = self
            .chunks
            .back()
            .map_or(0, |chunk| chunk.first + chunk.accesses.len() as u64);
        self.chunks.front().map_or(0, |chunk| chunk.first)..end
    }

    fn locate(&self, index: u64) -> Option<(&Chunk, usize)> {
        let chunk = self.chunks.get(
            self.chunks
                .partition_point(|chunk| chunk.first <= index)
                .checked_sub(1)?,
        )?;
        let offset = usize::try_from(index - chunk.first).ok()?;
        (offset < chunk.accesses.len()).then_some((chunk, offset))
    }

    pub fn access(&self, index: u64) -> Option<Access> {
        self.locate(index).map(|(chunk, offset)| chunk.accesses[offset].0)
    }

    pub fn accesses(&self) -> impl DoubleEndedIterator<Item = (u64, &Access)> {
        self.chunks.iter().flat_map(|chunk| {
            chunk
                .accesses
                .iter()
                .enumerate()
                .map(|(offset, (access, _))| (chunk.first + offset as u64, access))
        })
    }

    /// The strobes that made up an access.
    pub fn strobes(&self, index: u64) -> &[Strobe] {
        let Some((chunk, offset)) = self.locate(index) else {
            return &[];
        };
        let start = offset.checked_sub(1).map_or(0, |before| chunk.accesses[before].1);
        &chunk.strobes[start..chunk.accesses[offset].1]
    }

    pub fn all_strobes(&self) -> impl Iterator<Item = Strobe> {
        self.chunks.iter().flat_map(|chunk| chunk.strobes.iter().copied())
    }

    pub fn screen_after(&self, index: u64) -> Option<Screen> {
        let (chunk, offset) = self.locate(index)?;
        let mut screen = chunk.screen.clone();
        for strobe in &chunk.strobes[..chunk.accesses[offset].1] {
            strobe.apply(&mut screen.lcd, &mut Mute);
        }
        Some(screen)
    }

    /// The last access at or before `time`.
    pub fn index_at(&self, time: Nanos) -> Option<u64> {
        let std::ops::Range { mut start, mut end } = self.range();
        while start < end {
            let middle = start.midpoint(end);
            if self.access(middle)?.at <= time {
                start = middle + 1
            } else {
                end = middle
            }
        }
        start.checked_sub(1).filter(|index| self.range().contains(index))
    }

    /// The access, no later than `until`, that put the present code at a DDRAM address.
    pub fn origin_of(&self, address: u8, until: u64) -> Option<u64> {
        let mut earlier = self.accesses().rev().filter(|&(index, _)| index <= until);
        earlier
            .find(|(_, access)| access.meaning.sets_cell(address))
            .map(|(index, _)| index)
    }
}

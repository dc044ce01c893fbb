//! One access, as the timeline and `--trace` put it into words.

use std::fmt;

use crate::chip::ad9821::serial::Frame;
use crate::chip::{Busy, CgramLayout, Controller, Effect, Operation, Ram};
use crate::dots::{CELL_WIDTH, art_dot};
use crate::font::Rom;
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Access {
    pub at: Nanos,
    pub line: Option<u64>,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Chip(ChipAccess),
    Reset,
    Backlight(bool),
    Colour([u8; 3]),
    AfeFrame(Frame),
    AfeSamples { volts: f32, count: u32 },
}

/// An access to a display controller.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChipAccess {
    pub operation: Operation,
    pub byte: u8,
    /// The one in force.
    pub rom: Rom,
    pub controller: Controller,
    /// Which one, where there are two.
    pub chip: Option<u8>,
}

impl Meaning {
    pub fn operation(self) -> Option<Operation> {
        match self {
            Self::Chip(access) => Some(access.operation),
            _ => None,
        }
    }

    /// The statement that would cause it, such as `cmd 38`.
    pub fn statement(self) -> String {
        match self {
            Self::Chip(access) => format!("{} {:02X}", access.verb(), access.byte),
            Self::Reset => "reset".into(),
            Self::Backlight(_) | Self::Colour(_) => String::new(),
            Self::AfeFrame(frame) => format!("afe {:04X}", frame.word()),
            Self::AfeSamples { .. } => "afe".into(),
        }
    }

    /// On a module with two controllers, `chip` says which, or else it is either.
    pub fn sets_cell(self, wanted: u8, chip: Option<u8>) -> bool {
        let is_of_the_other =
            matches!(self, Self::Chip(access) if access.chip.zip(chip).is_some_and(|(own, wanted)| own != wanted));
        !is_of_the_other
            && self.operation().is_some_and(|operation| {
                operation.clears()
                    || operation
                        == Operation::Write {
                            ram: Ram::Ddram,
                            address: wanted,
                        }
            })
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Chip(access @ ChipAccess { chip: Some(chip), .. }) => write!(f, "Chip {}: {access}", chip + 1),
            Self::Chip(access) => access.fmt(f),
            Self::Reset => f.write_str("Reset"),
            Self::Colour([red, green, blue]) => write!(f, "Backlight colour {red:02X}{green:02X}{blue:02X}"),

            Self::Backlight(true) => f.write_str("Backlight on"),
            Self::Backlight(false) => f.write_str("Backlight off"),
            Self::AfeFrame(frame) => frame.fmt(f),
            Self::AfeSamples { volts, count } => write!(f, "AD9821 samples {volts} V, {count} clocks"),
        }
    }
}

impl ChipAccess {
    fn verb(self) -> &'static str {
        match self.operation {
            Operation::Write { .. } => "data",
            Operation::Own(instruction) if instruction.effect == Effect::Parameter => "data",
            Operation::Read { .. } | Operation::Status | Operation::PartId => "read",
            Operation::Lost => "lost",
            _ => "cmd",
        }
    }

    fn byte_in_words(self, ram: Ram) -> String {
        let byte = self.byte;
        if ram != Ram::Ddram {
            return (0..CELL_WIDTH).rev().map(|x| art_dot((byte >> x) & 1 == 1)).collect();
        }
        let is_glyph = byte < CgramLayout::CODES && self.controller.description().check_character(byte).is_ok();
        match self.rom.character(byte) {
            Some(character) => format!("'{character}'"),
            None if is_glyph => format!("glyph {}", byte & 7),
            None => format!("code {byte:02X}"),
        }
    }
}

impl fmt::Display for ChipAccess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let description = self.controller.description();
        let state = if self.byte & Busy::FLAG == 0 { "ready" } else { "busy" };
        let rest = self.byte & !Busy::FLAG;
        match self.operation {
            Operation::Standard(instruction) => instruction.fmt(f),
            Operation::FunctionSet(instruction) => instruction.fmt(f),
            Operation::Own(instruction) => f.write_str(&description.explain(instruction, self.byte)),
            Operation::Write { ram, address } => write!(f, "Write {} to {ram} {address:02X}", self.byte_in_words(ram)),
            Operation::Read { ram, address } => write!(f, "Read {} from {ram} {address:02X}", self.byte_in_words(ram)),
            Operation::Status if description.features().reads_ram => write!(f, "Status: {state}, address {rest:02X}"),
            Operation::Status => write!(f, "Status: {state}"),
            Operation::PartId => write!(f, "Status: {state}, part id {rest:02X}"),
            Operation::Lost => f.write_str("Lost: the chip was busy"),
        }
    }
}

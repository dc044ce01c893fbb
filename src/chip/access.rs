//! What goes into a display controller, and what it says it did.

use std::fmt;

use super::standard::Standard;
use super::{e1300, hd44780, ssd1803a};
use crate::diagnostic::{BusyCause, DiagnosticKind};
use crate::time::Nanos;

/// The level of RS (A0 on the E1300, D/C on I2C).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    /// Low: instructions and status.
    Instruction,
    /// High: RAM.
    Data,
}

impl Register {
    pub(crate) fn from_level(high: bool) -> Self {
        if high { Self::Data } else { Self::Instruction }
    }
}

/// The level of R/W.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Write,
    Read,
}

impl Direction {
    pub fn from_level(high: bool) -> Self {
        if high { Self::Read } else { Self::Write }
    }
}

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

/// The meaning of a finished access. It is decoded once, and serves both executing and explaining.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Standard(Standard),
    FunctionSet(hd44780::FunctionSet),
    Ssd1803a(ssd1803a::Extended),
    E1300(e1300::Command),
    Write { ram: Ram, address: u8 },
    Read { ram: Ram, address: u8 },
    Status,
    PartId,
    Lost,
}

/// Where a chip tells what it did and what went wrong.
pub trait Report {
    /// An access with this byte has finished.
    fn did(&mut self, operation: Operation, byte: u8);
    /// Something went wrong in the present access.
    fn diagnose(&mut self, kind: DiagnosticKind);
}

/// Discards everything, for replays and for looking ahead.
pub struct Mute;

impl Report for Mute {
    #[inline]
    fn did(&mut self, _: Operation, _: u8) {}
    #[inline]
    fn diagnose(&mut self, _: DiagnosticKind) {}
}

/// The busy flag: what is running, and until when.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Busy {
    pub until: Nanos,
    pub cause: BusyCause,
}

impl Busy {
    /// BF in a status byte.
    pub const FLAG: u8 = 0x80;

    #[inline]
    pub fn new(now: Nanos, span: Nanos, cause: BusyCause) -> Self {
        Self {
            until: now + span,
            cause,
        }
    }

    pub fn flag(self, now: Nanos) -> u8 {
        if now < self.until { Self::FLAG } else { 0 }
    }

    /// Reports the loss of a write that came before the chip was ready.
    #[cold]
    pub fn lose_write(self, now: Nanos, byte: u8, report: &mut impl Report) {
        report.diagnose(DiagnosticKind::WriteLost {
            cause: self.cause,
            early_by: self.until - now,
        });
        report.did(Operation::Lost, byte);
    }
}

pub fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

#[inline]
pub const fn bit(byte: u8, index: u8) -> bool {
    byte >> index & 1 == 1
}

/// RAM that nobody has written is not zero. The pattern is fixed, so that runs can be compared.
pub fn unwritten_ram<const SIZE: usize>() -> [u8; SIZE] {
    let mut state = 0x4478_u32;
    std::array::from_fn(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state.to_be_bytes()[0]
    })
}

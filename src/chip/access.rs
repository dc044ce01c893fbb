//! What goes into a display controller, and what it says it did.

use super::memory::Ram;
use super::standard::{FunctionSet, Standard};
use crate::diagnostic::{BusyCause, DiagnosticKind, Report};
use crate::time::Nanos;

/// The level of RS, which some sheets call A0 or D/C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    /// Low: instructions and status.
    Instruction,
    /// High: RAM.
    Data,
}

impl Register {
    pub fn from_level(high: bool) -> Self {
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

/// As much of a controller's own instruction as other folders need to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Setting,
    /// It blanks DDRAM.
    Clear,
    /// It moves the picture across the glass.
    Scroll,
    /// It is a data byte that belongs to the instruction before it.
    Parameter,
}

/// An instruction that is not a standard one. The controller's description puts it into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OwnInstruction {
    /// Whatever the controller needs beside the byte to decode it again, such as its instruction bank.
    pub context: u8,
    pub effect: Effect,
}

/// The meaning of an access. It is decoded once, and serves both executing and explaining.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Standard(Standard),
    FunctionSet(FunctionSet),
    Own(OwnInstruction),
    Write { ram: Ram, address: u8 },
    Read { ram: Ram, address: u8 },
    Status,
    PartId,
    Lost,
}

impl Operation {
    pub fn clears(self) -> bool {
        match self {
            Self::Standard(instruction) => instruction == Standard::Clear,
            Self::Own(instruction) => instruction.effect == Effect::Clear,
            _ => false,
        }
    }
}

/// A whole access: one strobe, or the second of a pair on a 4-bit bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finished {
    pub operation: Operation,
    pub byte: u8,
}

/// What came of one strobe.
#[derive(Clone, Copy, Debug)]
pub struct Answer {
    /// The levels on the data lines.
    pub bits: u8,
    pub finished: Option<Finished>,
}

impl Answer {
    /// For a strobe that carries the whole byte.
    pub fn whole(operation: Operation, byte: u8) -> Self {
        Self {
            bits: byte,
            finished: Some(Finished { operation, byte }),
        }
    }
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
    pub fn lose_write(self, now: Nanos, byte: u8, report: &mut dyn Report) -> Finished {
        report.diagnose(DiagnosticKind::WriteLost {
            cause: self.cause,
            early_by: self.until - now,
        });
        Finished {
            operation: Operation::Lost,
            byte,
        }
    }
}

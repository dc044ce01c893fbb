//! The AD9821's serial frames. Of its Figures 7 to 9 only the notes were found, so the layout is that of the
//! AD9824 (its Figures 21 to 23) and the AD9845B.
//!
//! ```text
//! clock   1    2   3   4   5     6 .. 16
//!         RNW  A0  A1  A2  TEST  D0 .. D10, running on into the next registers in a write
//! ```

use super::registers::AfeRegister;
use crate::diagnostic::DiagnosticKind;
use crate::named::Named;

pub const HEADER_BITS: u32 = 5;
pub const WORD_BITS: u32 = 16;
/// High for a read (Figure 8, note 1).
const READ_BIT: u32 = 0;
/// A0 comes first (Table I).
const ADDRESS_START: u32 = 1;
const ADDRESS_BITS: u32 = 3;
/// Must be low (Figure 7, note 3).
const TEST_BIT: u32 = 4;

/// The bits on SDATA during one low pulse of SL. The first on the wire is bit 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    bits: u64,
    length: u32,
}

impl Frame {
    pub fn write(register: AfeRegister, value: u16) -> Self {
        let address = register as u64;
        let data = u64::from(value & register.max());
        Self {
            bits: (address << ADDRESS_START) | (data << HEADER_BITS),
            length: WORD_BITS,
        }
    }

    pub fn read(register: AfeRegister) -> Self {
        let address = register as u64;
        Self {
            bits: (1 << READ_BIT) | (address << ADDRESS_START),
            length: WORD_BITS,
        }
    }

    /// Bits beyond the 64th are counted only: all four registers end at the 44th.
    pub fn push(&mut self, level: bool) {
        self.bits |= u64::from(level).checked_shl(self.length).unwrap_or(0);
        self.length = self.length.saturating_add(1);
    }

    pub fn length(self) -> u32 {
        self.length
    }

    pub fn level(self, index: u32) -> bool {
        self.field(index, 1) == 1
    }

    pub fn levels(self) -> impl Iterator<Item = bool> {
        (0..self.length).map(move |index| self.level(index))
    }

    /// The first 16 bits, for a host that shifts LSB first.
    pub fn word(self) -> u16 {
        self.bits as u16
    }

    pub fn is_read(self) -> bool {
        self.level(READ_BIT)
    }

    pub fn address(self) -> u8 {
        self.field(ADDRESS_START, ADDRESS_BITS) as u8
    }

    pub fn register(self) -> Option<AfeRegister> {
        AfeRegister::at(self.address())
    }

    /// D0 to D10 of a single-register frame.
    pub fn data(self) -> u16 {
        self.field(HEADER_BITS, WORD_BITS - HEADER_BITS)
    }

    fn field(self, start: u32, length: u32) -> u16 {
        let shifted = self.bits.checked_shr(start).unwrap_or(0);
        let mask = (1 << length) - 1;
        (shifted & mask) as u16
    }

    /// Each register that a write fills completely, in order (Figure 9, notes 1 and 2).
    pub fn written(self) -> impl Iterator<Item = (AfeRegister, u16)> {
        let registers = (self.address()..).map_while(AfeRegister::at);
        let mut start = HEADER_BITS;
        registers.map_while(move |register| {
            let end = start + register.length();
            if self.is_read() || end > self.length {
                return None;
            }
            let value = self.field(start, register.length());
            start = end;
            Some((register, value))
        })
    }

    /// What is wrong with the frame's form, whatever the values in it.
    pub fn flaw(self) -> Option<DiagnosticKind> {
        let too_short = DiagnosticKind::AfeShortFrame { bits: self.length };
        if self.length < HEADER_BITS {
            return Some(too_short);
        }
        let Some(register) = self.register() else {
            return Some(DiagnosticKind::AfeUnknownRegister(self.address()));
        };
        if self.level(TEST_BIT) {
            return Some(DiagnosticKind::AfeTestBit);
        }
        let is_whole_read = self.is_read() && self.length >= HEADER_BITS + register.length();
        // A 16-clock word pads the shorter registers, and that is no mistake.
        if self.length == WORD_BITS || is_whole_read || self.is_whole_write() {
            return None;
        }
        Some(too_short)
    }

    /// Whether this writes at least one register and leaves none partly filled.
    fn is_whole_write(self) -> bool {
        let data_bits: u32 = self.written().map(|(register, _)| register.length()).sum();
        let ends_with_a_register = data_bits > 0 && HEADER_BITS + data_bits == self.length;
        let reaches_last = self.written().any(|(register, _)| register == AfeRegister::Control);
        ends_with_a_register || reaches_last
    }
}

impl std::fmt::Display for Frame {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.is_read()
            && let Some(register) = self.register()
        {
            return write!(f, "AD9821 read {}: 0x{:03X}", register.label(), self.data());
        }
        let written: Vec<_> = self
            .written()
            .map(|(register, value)| format!("{} = 0x{value:03X}", register.label()))
            .collect();
        if written.is_empty() {
            write!(f, "AD9821 frame of {} bits, ignored", self.length)
        } else {
            write!(f, "AD9821 write {}", written.join(", "))
        }
    }
}

//! The AD9821's serial frames. The layout is that of the AD9824 and AD9845B: the AD9821's own figures were not found.
//!
//! ```text
//! clock   1    2   3   4   5     6 .. 16
//!         RNW  A0  A1  A2  TEST  D0 .. D10, running on into the next registers in a write
//! ```

use super::registers::AfeRegister;
use crate::diagnostic::DiagnosticKind;

pub const HEADER_BITS: u32 = 5;
pub const WORD_BITS: u32 = 16;

/// The bits on SDATA during one low pulse of SL. The first on the wire is bit 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    bits: u64,
    length: u32,
}

impl Frame {
    pub fn write(register: AfeRegister, value: u16) -> Self {
        Self {
            bits: (register as u64) << 1 | u64::from(value & register.max()) << HEADER_BITS,
            length: WORD_BITS,
        }
    }

    pub fn read(register: AfeRegister) -> Self {
        Self {
            bits: 1 | (register as u64) << 1,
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
        self.level(0)
    }

    pub fn address(self) -> u8 {
        self.field(1, 3) as u8
    }

    pub fn register(self) -> Option<AfeRegister> {
        AfeRegister::at(self.address())
    }

    /// D0 to D10 of a single-register frame.
    pub fn data(self) -> u16 {
        self.field(HEADER_BITS, WORD_BITS - HEADER_BITS)
    }

    fn field(self, start: u32, length: u32) -> u16 {
        (self.bits.checked_shr(start).unwrap_or(0) & ((1 << length) - 1)) as u16
    }

    /// Each register that a write fills completely, in order.
    pub fn written(self) -> impl Iterator<Item = (AfeRegister, u16)> {
        let mut start = HEADER_BITS;
        (self.address()..)
            .map_while(AfeRegister::at)
            .map_while(move |register| {
                let value = self.field(start, register.length());
                start += register.length();
                (!self.is_read() && start <= self.length).then_some((register, value))
            })
    }

    /// What is wrong with the frame's form, whatever the values in it.
    pub fn flaw(self) -> Option<DiagnosticKind> {
        let used = HEADER_BITS + self.written().map(|(register, _)| register.length()).sum::<u32>();
        let reaches_last = self.written().any(|(register, _)| register == AfeRegister::Control);
        // A 16-clock word pads the shorter registers, and that is no mistake.
        let whole = self.length == WORD_BITS || reaches_last || used > HEADER_BITS && used == self.length;
        match self.register() {
            _ if self.length < HEADER_BITS => Some(DiagnosticKind::AfeShortFrame { bits: self.length }),
            None => Some(DiagnosticKind::AfeUnknownRegister(self.address())),
            Some(_) if self.level(4) => Some(DiagnosticKind::AfeTestBit),
            Some(register) if self.is_read() && self.length >= HEADER_BITS + register.length() => None,
            Some(_) => (!whole).then_some(DiagnosticKind::AfeShortFrame { bits: self.length }),
        }
    }
}

impl std::fmt::Display for Frame {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use crate::named::Named;
        let written: Vec<_> = self
            .written()
            .map(|(register, value)| format!("{} = 0x{value:03X}", register.label()))
            .collect();
        match self.register() {
            Some(register) if self.is_read() => write!(f, "AD9821 read {}: 0x{:03X}", register.label(), self.data()),
            _ if written.is_empty() => write!(f, "AD9821 frame of {} bits, ignored", self.length),
            _ => write!(f, "AD9821 write {}", written.join(", ")),
        }
    }
}

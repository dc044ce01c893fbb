//! The EEPROM ("EEPROM Data Memory" in each sheet).

use super::sleep::Depth;
use crate::mcu::clock::{Clock, Cycles, NEVER};
use crate::mcu::interrupts::{Source, Trigger};
use crate::mcu::registers::{Bits, Registers};
use crate::time::Nanos;

/// Bits of EECR.
const READ: u8 = 0x01;
const WRITING: u8 = 0x02;
const ARM: u8 = 0x04;
const INTERRUPTS: u8 = 0x08;
const ERASE_ONLY: u8 = 1;
const WRITE_ONLY: u8 = 2;
const HALF_OPERATION: Nanos = Nanos::us(1800);
const ARMED_FOR: Cycles = 4;
const ERASED: u8 = 0xFF;

pub struct Layout {
    pub bytes: usize,
    /// EECR, which EEDR and EEAR follow.
    pub control: usize,
    /// EEPM1 and EEPM0.
    pub mode: Bits,
    pub write_time: Nanos,
    pub vector: u8,
}

impl Layout {
    pub fn source(&self) -> Source {
        Source::event(self.vector, Bits(self.control, INTERRUPTS), Bits(self.control, WRITING))
            .on(Trigger::Idle)
            .waking_from(Depth::AdcNoiseReduction)
    }
}

#[derive(Clone)]
pub struct Eeprom {
    pub layout: &'static Layout,
    clock: Clock,
    pub due: Cycles,
    pub bytes: Vec<u8>,
    armed_until: Cycles,
    written_at: usize,
}

impl Eeprom {
    /// What `contents` does not reach is erased.
    pub fn new(layout: &'static Layout, clock: Clock, mut contents: Vec<u8>) -> Self {
        contents.resize(layout.bytes, ERASED);
        Self {
            layout,
            clock,
            due: NEVER,
            bytes: contents,
            armed_until: 0,
            written_at: 0,
        }
    }

    /// Returns the cycles for which the processor halts.
    pub fn write_control(&mut self, byte: u8, now: Cycles, registers: &mut Registers) -> Cycles {
        let Layout { control, mode, .. } = *self.layout;
        let data = control + 1;
        registers[control] = (byte & (INTERRUPTS | mode.1)) | (registers[control] & WRITING);
        let address = usize::from(registers.word(control + 2)) % self.bytes.len();
        if self.due != NEVER {
            0
        } else if byte & WRITING != 0 && now <= self.armed_until {
            let (value, time) = match registers.field(mode) {
                ERASE_ONLY => (ERASED, HALF_OPERATION),
                WRITE_ONLY => (self.bytes[address] & registers[data], HALF_OPERATION),
                _ => (registers[data], self.layout.write_time),
            };
            self.bytes[address] = value;
            self.written_at = address;
            self.due = now + self.clock.cycles_in(time);
            registers[control] |= WRITING;
            2
        } else if byte & READ != 0 {
            registers[data] = self.bytes[address];
            4
        } else {
            if byte & ARM != 0 {
                self.armed_until = now + ARMED_FOR;
            }
            0
        }
    }

    /// The sheets promise nothing of a byte that was being written. It is taken to be erased and not yet programmed.
    pub fn after_power_cut(&self) -> Vec<u8> {
        let mut bytes = self.bytes.clone();
        if self.due != NEVER {
            bytes[self.written_at] = ERASED;
        }
        bytes
    }

    pub fn finish_writing(&mut self, registers: &mut Registers) {
        self.due = NEVER;
        registers[self.layout.control] &= !WRITING;
    }
}

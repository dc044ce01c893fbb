//! The EEPROM.

use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Cycles, Mcu, Model, cycles_in};
use crate::time::Nanos;

pub const EECR: usize = 0x3F;
const EEDR: usize = 0x40;
const EEARL: usize = 0x41;
const READ: u8 = 0x01;
const WRITING: Bit = Bit(EECR, 0x02);
const ARM: u8 = 0x04;
const ARMED_FOR: Cycles = 4;

pub struct Eeprom {
    pub due: Option<Cycles>,
    bytes: Vec<u8>,
    armed_until: Cycles,
}

impl Eeprom {
    pub fn erased(model: Model) -> Self {
        Self {
            due: None,
            bytes: vec![0xFF; model.eeprom_bytes()],
            armed_until: 0,
        }
    }
}

pub fn source(vector: u8) -> Source {
    Source {
        vector,
        enable: Bit(EECR, 0x08),
        flag: WRITING,
        trigger: Trigger::Idle,
    }
}

impl Mcu {
    pub(super) fn reset_eeprom(&mut self) {
        self.peripherals.eeprom.due = None;
    }

    pub(in crate::mcu) fn write_eeprom_control(&mut self, byte: u8) {
        let was_writing = self.is_set(WRITING);
        self.data[EECR] = (byte & 0x38) | (self.data[EECR] & WRITING.1);
        let eeprom = &mut self.peripherals.eeprom;
        let address = usize::from(u16::from_le_bytes([self.data[EEARL], self.data[EEARL + 1]])) % eeprom.bytes.len();
        if was_writing {
            return;
        }
        // The core halts for a moment after either access.
        if byte & WRITING.1 != 0 && self.cpu.cycle <= eeprom.armed_until {
            let (value, micros) = match (byte >> 4) & 3 {
                1 => (0xFF, 1800),
                2 => (eeprom.bytes[address] & self.data[EEDR], 1800),
                _ => (self.data[EEDR], 3400),
            };
            eeprom.bytes[address] = value;
            eeprom.due = Some(self.cpu.cycle + cycles_in(Nanos::us(micros)));
            self.data[EECR] |= WRITING.1;
            self.cpu.cycle += 2;
        } else if byte & READ != 0 {
            self.data[EEDR] = eeprom.bytes[address];
            self.cpu.cycle += 4;
        } else if byte & ARM != 0 {
            eeprom.armed_until = self.cpu.cycle + ARMED_FOR;
        }
    }

    pub(super) fn finish_eeprom_write(&mut self) {
        self.peripherals.eeprom.due = None;
        self.put(WRITING, false);
    }
}

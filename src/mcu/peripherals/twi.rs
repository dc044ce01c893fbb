//! The TWI (I2C) master, a byte at a time. There is no other master, so it is never addressed as a slave.

use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Cycles, Mcu, World};

const TWBR: usize = 0xB8;
const TWSR: usize = 0xB9;
const TWDR: usize = 0xBB;
const TWCR: usize = 0xBC;
pub const ADDRESSES: [usize; 3] = [TWSR, TWDR, TWCR];
const DONE: Bit = Bit(TWCR, 0x80);
const ACKNOWLEDGES: Bit = Bit(TWCR, 0x40);
const START: Bit = Bit(TWCR, 0x20);
const STOP: Bit = Bit(TWCR, 0x10);
const COLLISION: Bit = Bit(TWCR, 0x08);
const ENABLED: Bit = Bit(TWCR, 0x04);
const NO_STATUS: u8 = 0xF8;

/// What the next step is, unless it is a START or a STOP.
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Idle,
    Address,
    Writing {
        is_heard: bool,
    },
    Reading {
        is_heard: bool,
    },
}

#[derive(Default)]
pub struct Twi {
    pub due: Option<Cycles>,
    phase: Phase,
}

pub fn source(vector: u8) -> Source {
    Source {
        vector,
        enable: Bit(TWCR, 0x01),
        flag: DONE,
        trigger: Trigger::State,
    }
}

impl Mcu {
    pub(super) fn reset_twi(&mut self) {
        self.peripherals.twi = Twi::default();
        self.data[TWSR] = NO_STATUS;
        self.data[TWDR] = 0xFF;
    }

    fn set_twi_status(&mut self, status: u8) {
        self.data[TWSR] = status | (self.data[TWSR] & 3);
    }

    pub(in crate::mcu) fn write_twi(&mut self, address: usize, byte: u8) {
        match address {
            TWSR => self.data[TWSR] = (self.data[TWSR] & !3) | (byte & 3),
            TWDR => {
                let is_ready = self.is_set(DONE);
                self.put(COLLISION, !is_ready);
                if is_ready {
                    self.data[TWDR] = byte;
                }
            }
            _ => self.write_twi_control(byte),
        }
    }

    fn write_twi_control(&mut self, byte: u8) {
        let is_stopping = self.is_set(STOP) && self.peripherals.twi.due.is_some();
        let kept = DONE.1 | COLLISION.1;
        self.data[TWCR] =
            (byte & !kept) | (self.data[TWCR] & kept & !(byte & DONE.1)) | if is_stopping { STOP.1 } else { 0 };
        if !self.is_set(ENABLED) {
            self.peripherals.twi = Twi::default();
            self.put(STOP, false);
        } else if byte & DONE.1 != 0 && self.peripherals.twi.due.is_none() {
            self.begin_twi_step();
        }
    }

    fn begin_twi_step(&mut self) {
        let period = 16 + ((2 * u64::from(self.data[TWBR])) << (2 * (self.data[TWSR] & 3)));
        self.set_twi_status(NO_STATUS);
        if self.is_set(START) || self.is_set(STOP) {
            self.peripherals.twi.due = Some(self.cpu.cycle + period);
        } else if self.peripherals.twi.phase != Phase::Idle {
            self.peripherals.twi.due = Some(self.cpu.cycle + 9 * period);
        }
    }

    /// The status codes are those of the sheet's tables for a master transmitter and receiver.
    pub(super) fn finish_twi_step(&mut self, world: &mut dyn World) {
        self.peripherals.twi.due = None;
        if self.is_set(STOP) {
            self.put(STOP, false);
            self.peripherals.twi.phase = Phase::Idle;
            self.begin_twi_step();
            return;
        }
        let byte = self.data[TWDR];
        let (phase, status) = match self.peripherals.twi.phase {
            Phase::Idle => (Phase::Address, 0x08),
            _ if self.is_set(START) => (Phase::Address, 0x10),
            Phase::Address => match (byte & 1 == 1, world.i2c_start(self.place(), byte >> 1, byte & 1 == 1)) {
                (false, is_heard) => (Phase::Writing { is_heard }, if is_heard { 0x18 } else { 0x20 }),
                (true, is_heard) => (Phase::Reading { is_heard }, if is_heard { 0x40 } else { 0x48 }),
            },
            phase @ Phase::Writing { is_heard: false } => (phase, 0x30),
            phase @ Phase::Writing { is_heard: true } => {
                world.i2c_write(self.place(), byte);
                (phase, 0x28)
            }
            phase @ Phase::Reading { is_heard } => {
                self.data[TWDR] = if is_heard { world.i2c_read(self.place()) } else { 0xFF };
                (phase, if self.is_set(ACKNOWLEDGES) { 0x50 } else { 0x58 })
            }
        };
        self.peripherals.twi.phase = phase;
        self.set_twi_status(status);
        self.put(DONE, true);
    }
}

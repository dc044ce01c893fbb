//! The TWI (I2C) master, a byte at a time ("2-wire Serial Interface" in each sheet).
//!
//! There is no other master, so it is never addressed as a slave.

use super::ports::Takeover;
use crate::mcu::clock::{Cycles, NEVER};
use crate::mcu::interrupts::{Source, Trigger};
use crate::mcu::pins::{PinSet, PortPin};
use crate::mcu::registers::{Bits, Registers};
use crate::mcu::world::{Place, World};

/// Bits of TWCR.
const DONE: u8 = 0x80;
const ACKNOWLEDGES: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const COLLISION: u8 = 0x08;
const ENABLED: u8 = 0x04;
const INTERRUPTS: u8 = 0x01;
/// Of TWSR.
const PRESCALER: u8 = 0x03;
const CLOCKS_A_BYTE: Cycles = 9;

/// The codes of the sheets' tables for a master transmitter and a master receiver.
#[derive(Clone, Copy)]
enum Status {
    Started = 0x08,
    Restarted = 0x10,
    WriteAddressHeard = 0x18,
    WriteAddressUnheard = 0x20,
    DataHeard = 0x28,
    DataUnheard = 0x30,
    ReadAddressHeard = 0x40,
    ReadAddressUnheard = 0x48,
    Received = 0x50,
    ReceivedLast = 0x58,
    Nothing = 0xF8,
}

pub struct Layout {
    /// TWBR, which TWSR, TWAR and TWDR follow.
    pub rate: usize,
    pub control: usize,
    pub vector: u8,
    pub scl: PortPin,
    pub sda: PortPin,
}

impl Layout {
    fn status(&self) -> usize {
        self.rate + 1
    }

    fn data(&self) -> usize {
        self.rate + 3
    }

    pub fn addresses(&self) -> [usize; 3] {
        [self.status(), self.data(), self.control]
    }

    pub fn source(&self) -> Source {
        Source::event(self.vector, Bits(self.control, INTERRUPTS), Bits(self.control, DONE)).on(Trigger::State)
    }

    pub fn pins(&self) -> PinSet {
        [self.scl, self.sda].into_iter().collect()
    }

    pub fn is_enabled(&self, registers: &Registers) -> bool {
        registers[self.control] & ENABLED != 0
    }

    pub fn take_pins(&self, registers: &Registers, takeover: &mut Takeover) {
        if self.is_enabled(registers) {
            takeover.inputs |= self.pins();
            takeover.taken |= self.pins();
        }
    }

    pub fn clock_cycles(&self, registers: &Registers) -> Cycles {
        16 + ((2 * Cycles::from(registers[self.rate])) << (2 * (registers[self.status()] & PRESCALER)))
    }

    fn report(&self, status: Status, registers: &mut Registers) {
        registers[self.status()] = status as u8 | (registers[self.status()] & PRESCALER);
    }
}

/// What the next step is, unless it is a START or a STOP.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Idle,
    Address,
    Writing { is_heard: bool },
    Reading { is_heard: bool },
}

#[derive(Clone)]
pub struct Twi {
    pub layout: &'static Layout,
    /// On the I/O clock.
    pub due: Cycles,
    phase: Phase,
}

impl Twi {
    pub fn new(layout: &'static Layout, registers: &mut Registers) -> Self {
        layout.report(Status::Nothing, registers);
        registers[layout.data()] = 0xFF;
        Self {
            layout,
            due: NEVER,
            phase: Phase::Idle,
        }
    }

    pub fn write(&mut self, address: usize, byte: u8, now: Cycles, registers: &mut Registers) {
        let control = self.layout.control;
        if address == control {
            self.write_control(byte, now, registers);
        } else if address == self.layout.status() {
            registers[address] = (registers[address] & !PRESCALER) | (byte & PRESCALER);
        } else {
            let is_ready = registers[control] & DONE != 0;
            registers.put(Bits(control, COLLISION), !is_ready);
            if is_ready {
                registers[address] = byte;
            }
        }
    }

    fn write_control(&mut self, byte: u8, now: Cycles, registers: &mut Registers) {
        let control = &mut registers[self.layout.control];
        let still_stopping = if self.due == NEVER { 0 } else { *control & STOP };
        let flags = DONE | COLLISION;
        *control = (byte & !flags) | (*control & flags & !(byte & DONE)) | still_stopping;
        if byte & ENABLED == 0 {
            *control &= !STOP;
            (self.due, self.phase) = (NEVER, Phase::Idle);
        } else if byte & DONE != 0 && self.due == NEVER {
            self.begin_step(now, registers);
        }
    }

    fn begin_step(&mut self, now: Cycles, registers: &mut Registers) {
        let period = self.layout.clock_cycles(registers);
        self.layout.report(Status::Nothing, registers);
        if registers[self.layout.control] & (START | STOP) != 0 {
            self.due = now + period;
        } else if self.phase != Phase::Idle {
            self.due = now + CLOCKS_A_BYTE * period;
        }
    }

    pub fn finish_step(&mut self, now: Cycles, registers: &mut Registers, place: Place, world: &mut dyn World) {
        let layout = self.layout;
        let control = registers[layout.control];
        self.due = NEVER;
        if control & STOP != 0 {
            registers[layout.control] &= !STOP;
            self.phase = Phase::Idle;
            self.begin_step(now, registers);
            return;
        }
        let byte = registers[layout.data()];
        let (phase, status) = match self.phase {
            Phase::Idle => (Phase::Address, Status::Started),
            _ if control & START != 0 => (Phase::Address, Status::Restarted),
            Phase::Address => match (byte & 1 == 1, world.i2c_start(place, byte >> 1, byte & 1 == 1)) {
                (false, true) => (Phase::Writing { is_heard: true }, Status::WriteAddressHeard),
                (false, false) => (Phase::Writing { is_heard: false }, Status::WriteAddressUnheard),
                (true, true) => (Phase::Reading { is_heard: true }, Status::ReadAddressHeard),
                (true, false) => (Phase::Reading { is_heard: false }, Status::ReadAddressUnheard),
            },
            phase @ Phase::Writing { is_heard: false } => (phase, Status::DataUnheard),
            phase @ Phase::Writing { is_heard: true } => {
                world.i2c_write(place, byte);
                (phase, Status::DataHeard)
            }
            phase @ Phase::Reading { is_heard } => {
                registers[layout.data()] = if is_heard { world.i2c_read(place) } else { 0xFF };
                (
                    phase,
                    if control & ACKNOWLEDGES == 0 {
                        Status::ReceivedLast
                    } else {
                        Status::Received
                    },
                )
            }
        };
        self.phase = phase;
        layout.report(status, registers);
        registers[layout.control] |= DONE;
    }
}

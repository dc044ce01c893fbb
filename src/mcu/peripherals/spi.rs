//! The SPI master, edge by edge on its pins ("SPI – Serial Peripheral Interface" in each sheet).

use super::ports::Takeover;
use crate::mcu::clock::{Cycles, NEVER};
use crate::mcu::interrupts::Source;
use crate::mcu::pins::PortPin;
use crate::mcu::registers::{Bits, Registers};

/// Bits of SPCR.
const INTERRUPTS: u8 = 0x80;
const ENABLED: u8 = 0x40;
const LOW_BIT_FIRST: u8 = 0x20;
const MASTER: u8 = 0x10;
const IDLES_HIGH: u8 = 0x08;
const SAMPLES_LATE: u8 = 0x04;
const RATE: u8 = 0x03;
/// Bits of SPSR.
const DONE: u8 = 0x80;
const COLLISION: u8 = 0x40;
const DOUBLE_SPEED: u8 = 0x01;
const EDGES: u8 = 16;

pub struct Layout {
    /// SPCR, which SPSR and SPDR follow.
    pub control: usize,
    pub vector: u8,
    pub clock_pin: PortPin,
    pub mosi: PortPin,
    pub miso: PortPin,
}

impl Layout {
    fn status(&self) -> usize {
        self.control + 1
    }

    fn data(&self) -> usize {
        self.control + 2
    }

    pub fn addresses(&self) -> [usize; 3] {
        [self.control, self.status(), self.data()]
    }

    pub fn source(&self) -> Source {
        Source::event(self.vector, Bits(self.control, INTERRUPTS), Bits(self.status(), DONE))
    }

    fn has(&self, setting: u8, registers: &Registers) -> bool {
        registers[self.control] & setting != 0
    }

    pub fn is_slave(&self, registers: &Registers) -> bool {
        self.has(ENABLED, registers) && !self.has(MASTER, registers)
    }

    fn is_master(&self, registers: &Registers) -> bool {
        self.has(ENABLED, registers) && self.has(MASTER, registers)
    }

    fn half_clock(&self, registers: &Registers) -> Cycles {
        [2, 8, 32, 64][usize::from(registers[self.control] & RATE)] >> (registers[self.status()] & DOUBLE_SPEED)
    }

    fn in_wire_order(&self, byte: u8, registers: &Registers) -> u8 {
        if self.has(LOW_BIT_FIRST, registers) {
            byte.reverse_bits()
        } else {
            byte
        }
    }
}

#[derive(Clone)]
pub struct Spi {
    pub layout: &'static Layout,
    /// The next edge, on the I/O clock.
    pub due: Cycles,
    /// How many of the byte's have passed.
    edges: u8,
    /// The first bit is highest, whatever the order.
    outgoing: u8,
    incoming: u8,
    mosi: bool,
}

impl Spi {
    pub fn new(layout: &'static Layout) -> Self {
        Self {
            layout,
            due: NEVER,
            edges: 0,
            outgoing: 0,
            incoming: 0,
            mosi: false,
        }
    }

    pub fn take_pins(&self, registers: &Registers, takeover: &mut Takeover) {
        let layout = self.layout;
        if layout.is_master(registers) {
            takeover.inputs |= layout.miso.into();
            takeover.drive(
                layout.clock_pin,
                layout.has(IDLES_HIGH, registers) != (self.edges % 2 == 1),
            );
            takeover.drive(layout.mosi, self.mosi);
        }
    }

    pub fn read(&self, address: usize, registers: &mut Registers) -> u8 {
        if address == self.layout.data() {
            registers[self.layout.status()] &= !(DONE | COLLISION);
        }
        registers[address]
    }

    pub fn write(&mut self, address: usize, byte: u8, now: Cycles, registers: &mut Registers) {
        let layout = self.layout;
        if address == layout.control {
            registers[address] = byte;
        } else if address == layout.status() {
            registers.put(Bits(address, DOUBLE_SPEED), byte & DOUBLE_SPEED != 0);
        } else if self.due != NEVER {
            registers[layout.status()] |= COLLISION;
        } else if layout.is_master(registers) {
            registers[layout.status()] &= !DONE;
            self.outgoing = layout.in_wire_order(byte, registers);
            if !layout.has(SAMPLES_LATE, registers) {
                self.mosi = self.outgoing & 0x80 != 0;
            }
            self.edges = 0;
            self.due = now + layout.half_clock(registers);
        }
    }

    pub fn samples_next(&self, registers: &Registers) -> bool {
        (self.edges % 2 == 1) == self.layout.has(SAMPLES_LATE, registers)
    }

    /// `miso` is the level of that pin, if this edge [samples](Self::samples_next) it.
    pub fn make_edge(&mut self, miso: Option<bool>, registers: &mut Registers) {
        self.edges += 1;
        match miso {
            Some(is_high) => self.incoming = (self.incoming << 1) | u8::from(is_high),
            None if self.edges < EDGES => self.mosi = self.outgoing & (0x80 >> (self.edges / 2)) != 0,
            None => {}
        }
        self.due += self.layout.half_clock(registers);
        if self.edges == EDGES {
            self.due = NEVER;
            registers[self.layout.data()] = self.layout.in_wire_order(self.incoming, registers);
            registers[self.layout.status()] |= DONE;
        }
    }
}

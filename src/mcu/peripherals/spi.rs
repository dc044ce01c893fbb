//! The SPI master, edge by edge on its pins.

use super::Pins;
use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Cycles, Mcu, Unsupported, World};

const SPCR: usize = 0x4C;
const SPSR: usize = 0x4D;
const SPDR: usize = 0x4E;
pub const ADDRESSES: [usize; 3] = [SPCR, SPSR, SPDR];
const ENABLED: Bit = Bit(SPCR, 0x40);
const LOW_BIT_FIRST: Bit = Bit(SPCR, 0x20);
const MASTER: Bit = Bit(SPCR, 0x10);
const IDLES_HIGH: Bit = Bit(SPCR, 0x08);
const SAMPLES_LATE: Bit = Bit(SPCR, 0x04);
const DONE: Bit = Bit(SPSR, 0x80);
const COLLISION: Bit = Bit(SPSR, 0x40);
const DOUBLE_SPEED: Bit = Bit(SPSR, 0x01);
const EDGES: u8 = 16;

#[derive(Default)]
pub struct Spi {
    pub due: Option<Cycles>,
    /// How many of the byte's have passed.
    edges: u8,
    /// The first bit is highest, whatever the order.
    outgoing: u8,
    incoming: u8,
    mosi: bool,
}

pub fn source(vector: u8) -> Source {
    Source {
        vector,
        enable: Bit(SPCR, 0x80),
        flag: DONE,
        trigger: Trigger::Event,
    }
}

impl Mcu {
    fn half_clock(&self) -> Cycles {
        [2, 8, 32, 64][usize::from(self.data[SPCR] & 3)] >> u8::from(self.is_set(DOUBLE_SPEED))
    }

    fn in_wire_order(&self, byte: u8) -> u8 {
        if self.is_set(LOW_BIT_FIRST) {
            byte.reverse_bits()
        } else {
            byte
        }
    }

    pub(super) fn give_pins_to_spi(&self, pins: &mut Pins) {
        if !self.is_set(ENABLED) || !self.is_set(MASTER) {
            return;
        }
        let spi = &self.peripherals.spi;
        let [clock, mosi, miso] = self.model.spi_pins();
        pins.outputs &= !miso.mask();
        for (pin, is_high) in [
            (clock, self.is_set(IDLES_HIGH) != (spi.edges % 2 == 1)),
            (mosi, spi.mosi),
        ] {
            let mask = pin.mask() & pins.outputs;
            pins.high = (pins.high & !mask) | if is_high { mask } else { 0 };
        }
    }

    pub(in crate::mcu) fn read_spi(&mut self, address: usize) -> u8 {
        if address == SPDR {
            self.put(DONE, false);
            self.put(COLLISION, false);
        }
        self.data[address]
    }

    pub(in crate::mcu) fn write_spi(&mut self, address: usize, byte: u8, world: &mut dyn World) {
        match address {
            SPCR => self.data[SPCR] = byte,
            SPSR => self.put(DOUBLE_SPEED, byte & 1 != 0),
            _ if self.peripherals.spi.due.is_some() => self.put(COLLISION, true),
            _ if !self.is_set(ENABLED) => {}
            _ if !self.is_set(MASTER) => self.note(Unsupported::SpiSlave),
            _ => {
                self.put(DONE, false);
                let outgoing = self.in_wire_order(byte);
                let mosi = if self.is_set(SAMPLES_LATE) {
                    self.peripherals.spi.mosi
                } else {
                    outgoing & 0x80 != 0
                };
                self.peripherals.spi = Spi {
                    due: Some(self.cpu.cycle + self.half_clock()),
                    edges: 0,
                    outgoing,
                    incoming: 0,
                    mosi,
                };
            }
        }
        self.update_pins(world);
    }

    pub(super) fn spi_edge(&mut self, world: &mut dyn World) {
        let at = self.peripherals.spi.due.unwrap_or(self.cpu.cycle);
        let next_at = at + self.half_clock();
        let edges = self.peripherals.spi.edges + 1;
        if edges.is_multiple_of(2) == self.is_set(SAMPLES_LATE) {
            let [_, _, miso] = self.model.spi_pins();
            let is_high = self.sense_at(at, miso.mask(), world) & miso.mask() != 0;
            self.peripherals.spi.incoming = (self.peripherals.spi.incoming << 1) | u8::from(is_high);
        } else if edges < EDGES {
            self.peripherals.spi.mosi = self.peripherals.spi.outgoing & (0x80 >> (edges / 2)) != 0;
        }
        self.peripherals.spi.edges = edges;
        self.peripherals.spi.due = (edges < EDGES).then_some(next_at);
        self.update_pins_at(at, world);
        if edges == EDGES {
            self.data[SPDR] = self.in_wire_order(self.peripherals.spi.incoming);
            self.put(DONE, true);
        }
    }
}

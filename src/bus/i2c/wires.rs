//! Finds the bytes on SCL and SDA, and pulls SDA down where a device would.

use super::devices::I2cBus;
use crate::bus::pins::{Edges, Pin};
use crate::bus::resolution::Resolution;
use crate::bus::target::{Observer, Target};
use crate::chip::Direction;
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

const DATA_BITS: u8 = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Transfer {
    /// Between transfers, or in one for another device.
    #[default]
    None,
    Address,
    Payload(Direction),
}

#[derive(Clone, Debug, Default)]
pub struct I2cWires {
    transfer: Transfer,
    byte: u8,
    /// Clocks of this byte so far. The ninth is the acknowledge.
    clocks: u8,
    clock_rose: Option<Nanos>,
    /// The byte that a device is sending.
    outgoing: u8,
    pulls_sda_down: bool,
}

impl I2cWires {
    pub fn pulls_sda_down(&self) -> bool {
        self.pulls_sda_down
    }

    pub fn step(
        &mut self,
        now: Nanos,
        edges: Edges,
        resolution: Resolution,
        bus: &mut I2cBus,
        target: &mut Target<impl Observer>,
    ) {
        let clock_stays_high = edges.before.high(Pin::Scl) && edges.after.high(Pin::Scl);
        if clock_stays_high && edges.changed(Pin::Sda) {
            let is_start = edges.fell(Pin::Sda);
            let transfer = if is_start { Transfer::Address } else { Transfer::None };
            *self = Self {
                transfer,
                ..Self::default()
            };
        } else if edges.fell(Pin::Scl) {
            self.pulls_sda_down = !self.next_device_bit(now, bus, target);
        } else if edges.rose(Pin::Scl) && self.transfer != Transfer::None {
            let is_high = edges.after.high(Pin::Sda);
            if self.clocks < DATA_BITS {
                self.byte = (self.byte << 1) | u8::from(is_high);
                self.clocks += 1;
            } else {
                self.clocks = 0;
                self.finish_byte(now, is_high, resolution, bus, target);
            }
            self.clock_rose = Some(now);
        }
    }

    /// What the devices leave on SDA for the coming clock.
    fn next_device_bit(&mut self, now: Nanos, bus: &mut I2cBus, target: &mut Target<impl Observer>) -> bool {
        let is_acknowledge = self.clocks == DATA_BITS;
        match self.transfer {
            Transfer::Address if is_acknowledge => {
                !bus.answers(self.byte >> 1, Direction::from_level(self.byte & 1 == 1))
            }
            Transfer::Payload(Direction::Write) if is_acknowledge => false,
            Transfer::Payload(Direction::Read) if !is_acknowledge => {
                if self.clocks == 0 {
                    self.outgoing = bus.read(now, target);
                }
                self.outgoing & (0x80 >> self.clocks) != 0
            }
            _ => true,
        }
    }

    /// A device's acknowledge is not checked, since a simulated bus may have had no device to give it.
    fn finish_byte(
        &mut self,
        now: Nanos,
        is_unacknowledged: bool,
        resolution: Resolution,
        bus: &mut I2cBus,
        target: &mut Target<impl Observer>,
    ) {
        match self.transfer {
            Transfer::None => {}
            Transfer::Address => {
                let address = self.byte >> 1;
                let direction = Direction::from_level(self.byte & 1 == 1);
                self.transfer = Transfer::Payload(direction);
                if bus.start(now, address, direction, target.observer).is_err() {
                    target.diagnose(DiagnosticKind::OtherDevice(address));
                    self.transfer = Transfer::None;
                }
            }
            Transfer::Payload(Direction::Write) => {
                if let Some(shortest) = bus.clock_limit() {
                    target.diagnose(resolution.check(Limit::ClockPeriod, self.clock_rose, now, shortest));
                }
                bus.write(now, self.byte, target);
            }
            Transfer::Payload(Direction::Read) => {
                target.observer.host_read(self.outgoing);
                // This is how the host says that it wants no more.
                if is_unacknowledged {
                    self.transfer = Transfer::None;
                }
            }
        }
    }
}

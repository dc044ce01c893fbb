//! I2C: bytes from SCL and SDA, and the device that takes them.

use super::backpack::{Backpack, Wiring};
use super::pins::{Edges, Pin};
use super::{Link, Resolution, Strobe, Target};
use crate::chip::{Direction, Register};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// Nine clocks at 100 kHz.
pub const BYTE_TIME: Nanos = Nanos::us(90);
/// 400 kHz.
const SSD1803A_CLOCK_PERIOD: Nanos = Nanos(2500);

/// `Co D/C 000000` comes before the SSD1803A's payload.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Expecting {
    Control,
    OneByte,
    BytesUntilStop,
    DummyRead,
}

/// The module as an I2C device: an SSD1803A itself, or the backpack of an HD44780-class module.
#[derive(Clone, Debug)]
pub struct I2cDevice {
    pub backpack: Backpack,
    /// The address is set by straps that we cannot see, so the first one that is given data is taken as it.
    pub address: Option<u8>,
    addressed: u8,
    expecting: Expecting,
    register: Register,
    last_byte_at: Nanos,
    /// The first bytes that it was ever sent, as far as they have come.
    opening: [Option<u8>; 2],
}

impl Default for I2cDevice {
    fn default() -> Self {
        Self {
            backpack: Backpack::power_on(Wiring::Usual),
            address: None,
            addressed: 0,
            expecting: Expecting::Control,
            register: Register::Instruction,
            last_byte_at: Nanos::ZERO,
            opening: [None; 2],
        }
    }
}

impl I2cDevice {
    /// The address byte after a START. `Err` is a NACK, with the reason.
    pub fn start(
        &mut self,
        now: Nanos,
        address: u8,
        direction: Direction,
        target: &impl Target,
    ) -> Result<(), DiagnosticKind> {
        let (possible, expected) = match target.lcd().ssd1803a() {
            Some(_) => (matches!(address, 0x3C | 0x3D), "3C or 3D"),
            None => (matches!(address, 0x20..=0x27 | 0x38..=0x3F), "20-27 or 38-3F"),
        };
        match self.address {
            Some(own) if own != address => {
                return Err(DiagnosticKind::NoAcknowledge {
                    address,
                    expected: "the address used first",
                });
            }
            None if !possible => return Err(DiagnosticKind::NoAcknowledge { address, expected }),
            _ => {}
        }
        let reads_ram = direction == Direction::Read && self.register == Register::Data;
        self.expecting = if reads_ram {
            Expecting::DummyRead
        } else {
            Expecting::Control
        };
        (self.addressed, self.last_byte_at) = (address, now);
        Ok(())
    }

    fn strobe(&mut self, now: Nanos, direction: Direction, bits: u8) -> Strobe {
        let width = now - std::mem::replace(&mut self.last_byte_at, now);
        Strobe {
            at: now,
            width,
            register: self.register,
            direction,
            bits,
            link: Link::I2c,
        }
    }

    pub fn write(&mut self, now: Nanos, byte: u8, target: &mut impl Target) {
        self.address = Some(self.addressed);
        if target.lcd().ssd1803a().is_none() {
            if let Some(free) = self.opening.iter_mut().find(|known| known.is_none()) {
                *free = Some(byte);
                // A control byte, then Clear or a function set, at an address that both kinds of module can have.
                if matches!(
                    (self.addressed, self.opening),
                    (0x3C | 0x3D, [Some(0x00 | 0x80), Some(0x01 | 0x38..=0x3B)])
                ) {
                    target.diagnose(DiagnosticKind::LooksLikeSsd1803a);
                }
            }
            return self.backpack.write(now, byte, target);
        }
        if self.expecting == Expecting::Control {
            if byte & 0x3F != 0 {
                target.diagnose(DiagnosticKind::ControlByte(byte));
            }
            (self.register, self.last_byte_at) = (Register::from_level(byte & 0x40 != 0), now);
            self.expecting = if byte & 0x80 != 0 {
                Expecting::OneByte
            } else {
                Expecting::BytesUntilStop
            };
            return;
        }
        target.strobe(self.strobe(now, Direction::Write, byte));
        if self.expecting == Expecting::OneByte {
            self.expecting = Expecting::Control;
        }
    }

    pub fn read(&mut self, now: Nanos, target: &mut impl Target) -> u8 {
        if target.lcd().ssd1803a().is_none() {
            return self.backpack.read(now, target);
        }
        if std::mem::replace(&mut self.expecting, Expecting::Control) == Expecting::DummyRead {
            return 0;
        }
        target.strobe(self.strobe(now, Direction::Read, 0xFF))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Transfer {
    /// Between transfers, or in one for another device.
    #[default]
    None,
    Address,
    Payload(Direction),
}

/// Finds the bytes on SCL and SDA.
#[derive(Clone, Debug, Default)]
pub struct I2cWires {
    transfer: Transfer,
    bits: u16,
    count: u8,
    clock_rose: Option<Nanos>,
}

impl I2cWires {
    /// Returns a byte that the host has just read.
    pub fn step(
        &mut self,
        now: Nanos,
        edges: Edges,
        resolution: Resolution,
        device: &mut I2cDevice,
        target: &mut impl Target,
    ) -> Option<u8> {
        if edges.before.high(Pin::Scl) && edges.after.high(Pin::Scl) && edges.changed(Pin::Sda) {
            let transfer = if edges.fell(Pin::Sda) {
                Transfer::Address
            } else {
                Transfer::None
            };
            *self = Self {
                transfer,
                ..Self::default()
            };
        }
        if !edges.rose(Pin::Scl) || self.transfer == Transfer::None {
            return None;
        }
        (self.bits, self.count) = (self.bits << 1 | u16::from(edges.after.high(Pin::Sda)), self.count + 1);
        let clock_before = self.clock_rose.replace(now);
        if self.count < 9 {
            return None;
        }
        // The ninth bit is the acknowledge. It is not checked, since a simulated bus may have no device to give it.
        let byte = (self.bits >> 1) as u8;
        self.count = 0;
        match self.transfer {
            Transfer::Payload(Direction::Read) => return Some(device.read(now, target)),
            Transfer::Payload(Direction::Write) => {
                let too_fast = resolution.check(Limit::ClockPeriod, clock_before, now, SSD1803A_CLOCK_PERIOD);
                if let Some(kind) = too_fast.filter(|_| target.lcd().ssd1803a().is_some()) {
                    target.diagnose(kind);
                }
                device.write(now, byte, target);
            }
            _ => {
                let direction = Direction::from_level(byte & 1 == 1);
                self.transfer = Transfer::Payload(direction);
                if device.start(now, byte >> 1, direction, target).is_err() {
                    target.diagnose(DiagnosticKind::OtherDevice(byte >> 1));
                    self.transfer = Transfer::None;
                }
            }
        }
        None
    }
}

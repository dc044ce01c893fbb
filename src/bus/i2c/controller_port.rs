//! A controller's own I2C port, where a control byte comes before the payload (SSD1803A sheet, pp. 29-33).

use crate::bus::strobe::{Link, Strobe};
use crate::bus::target::{Observer, Target};
use crate::chip::{Direction, I2cPort, Register};
use crate::diagnostic::DiagnosticKind;
use crate::time::Nanos;

/// Co: one byte follows, and then another control byte.
const CONTINUES: u8 = 0x80;
/// D/C.
const IS_DATA: u8 = 0x40;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Expecting {
    Control,
    OneByte,
    BytesUntilStop,
    DummyRead,
}

#[derive(Clone, Debug)]
pub struct ControllerPort {
    pub port: I2cPort,
    expecting: Expecting,
    /// It is remembered across a STOP.
    register: Register,
    last_byte_at: Nanos,
}

impl ControllerPort {
    pub fn new(port: I2cPort) -> Self {
        Self {
            port,
            expecting: Expecting::Control,
            register: Register::Instruction,
            last_byte_at: Nanos::ZERO,
        }
    }

    /// That each read of RAM opens with one dummy byte, which leaves the counter alone, is assumed.
    pub fn start(&mut self, now: Nanos, direction: Direction) {
        let reads_ram = direction == Direction::Read && self.register == Register::Data;
        self.expecting = if reads_ram {
            Expecting::DummyRead
        } else {
            Expecting::Control
        };
        self.last_byte_at = now;
    }

    fn strobe(&mut self, now: Nanos, direction: Direction, bits: u8) -> Strobe {
        let width = now - self.last_byte_at;
        self.last_byte_at = now;
        Strobe {
            at: now,
            width,
            chip: 0,
            register: self.register,
            direction,
            bits,
            link: Link::I2c,
        }
    }

    pub fn write(&mut self, now: Nanos, byte: u8, target: &mut Target<impl Observer>) {
        if self.expecting == Expecting::Control {
            if byte & !(CONTINUES | IS_DATA) != 0 {
                target.diagnose(DiagnosticKind::ControlByte(byte));
            }
            self.register = Register::from_level(byte & IS_DATA != 0);
            self.expecting = if byte & CONTINUES == 0 {
                Expecting::BytesUntilStop
            } else {
                Expecting::OneByte
            };
            self.last_byte_at = now;
            return;
        }
        target.strobe(self.strobe(now, Direction::Write, byte));
        if self.expecting == Expecting::OneByte {
            self.expecting = Expecting::Control;
        }
    }

    pub fn read(&mut self, now: Nanos, target: &mut Target<impl Observer>) -> u8 {
        let is_dummy = self.expecting == Expecting::DummyRead;
        self.expecting = Expecting::Control;
        if is_dummy {
            0
        } else {
            target.strobe(self.strobe(now, Direction::Read, 0xFF))
        }
    }
}

//! The chip of a backpack, whichever it is: bytes from a serial bus in, the levels of its pins out.

use super::mcp230xx::Mcp230xx;
use super::pcf8574::Pcf8574;
use super::wiring::Expander;

/// What reaches a backpack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Received {
    /// The START of an I2C write, or the latch of a shift register.
    Frame,
    Byte(u8),
}

#[derive(Clone, Debug)]
pub enum Port {
    Pcf8574(Pcf8574),
    Mcp(Mcp230xx),
    /// A 74HC595. That its outputs start low is assumed.
    ShiftRegister {
        shifted: u8,
        latched: u8,
    },
}

impl Port {
    pub fn power_on(expander: Expander) -> Self {
        match expander {
            Expander::Pcf8574 => Self::Pcf8574(Pcf8574::power_on()),
            Expander::Mcp23008 => Self::Mcp(Mcp230xx::power_on(false)),
            Expander::Mcp23017 => Self::Mcp(Mcp230xx::power_on(true)),
            Expander::ShiftRegister => Self::ShiftRegister { shifted: 0, latched: 0 },
        }
    }

    pub fn take(&mut self, received: Received) {
        match (self, received) {
            (Self::Pcf8574(_), Received::Frame) => {}
            (Self::Pcf8574(chip), Received::Byte(byte)) => chip.write(byte),
            (Self::Mcp(chip), Received::Frame) => chip.start_writing(),
            (Self::Mcp(chip), Received::Byte(byte)) => chip.write(byte),
            (Self::ShiftRegister { shifted, latched }, Received::Frame) => *latched = *shifted,
            (Self::ShiftRegister { shifted, .. }, Received::Byte(byte)) => *shifted = byte,
        }
    }

    /// `pulled_up` has the pins that the module pulls up.
    pub fn pins(&self, pulled_up: u16) -> u16 {
        match self {
            Self::Pcf8574(chip) => chip.pins().into(),
            Self::Mcp(chip) => chip.pins(pulled_up),
            Self::ShiftRegister { latched, .. } => (*latched).into(),
        }
    }

    pub fn outputs(&self) -> u16 {
        match self {
            Self::Mcp(chip) => chip.outputs(),
            _ => u16::MAX,
        }
    }
}

//! The E1300's commands (EA-X sheet, IV-A).

use std::fmt;

use crate::chip::standard::{Way, bit, on_off};

/// Twelve of the thirteen. The other is the data write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    SystemReset,
    Clear,
    Home,
    Return,
    Direction(Way),
    Move(Way),
    BlockCursor(bool),
    UnderlineBlinks(bool),
    Display(bool),
    Cursor(bool),
    Suppress(bool),
    Address(u8),
    Undefined,
}

impl Command {
    pub fn decode(code: u8) -> Self {
        let d0 = bit(code, 0);
        match code {
            0x01 => Self::Clear,
            0x02 => Self::Home,
            0x03 => Self::Return,
            0x04 | 0x05 => Self::Direction(Way::right_if(!d0)),
            0x06 | 0x07 => Self::Move(Way::right_if(!d0)),
            0x08 | 0x09 => Self::BlockCursor(d0),
            0x0A | 0x0B => Self::UnderlineBlinks(d0),
            0x0C | 0x0D => Self::Display(d0),
            0x0E | 0x0F => Self::Cursor(d0),
            0x10 => Self::SystemReset,
            0x20 | 0x60 => Self::Suppress(bit(code, 6)),
            0x80.. => Self::Address(code & 0x7F),
            _ => Self::Undefined,
        }
    }

    pub fn encode(self) -> u8 {
        (0..=u8::MAX).find(|&code| Self::decode(code) == self).unwrap_or(0)
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::SystemReset => f.write_str("System reset"),
            Self::Clear => f.write_str("Clear display data"),
            Self::Home => f.write_str("Cursor at home"),
            Self::Return => f.write_str("Cursor return"),
            Self::Direction(way) => write!(f, "Cursor direction: {way}"),
            Self::Move(way) => write!(f, "Move cursor {way}"),
            Self::BlockCursor(true) => f.write_str("Cursor font: blinking block"),
            Self::BlockCursor(false) => f.write_str("Cursor font: underline"),
            Self::UnderlineBlinks(on) => write!(f, "Underline blinking {}", on_off(on)),
            Self::Display(on) => write!(f, "Display {}", on_off(on)),
            Self::Cursor(on) => write!(f, "Cursor {}", on_off(on)),
            Self::Suppress(on) => write!(f, "Display suppress {}", on_off(on)),
            Self::Address(address) => write!(f, "Set cursor address {address:02X}"),
            Self::Undefined => f.write_str("Undefined command"),
        }
    }
}

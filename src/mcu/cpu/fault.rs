//! Why firmware cannot go on.

use std::fmt;

/// Addresses are in bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    WildJump {
        from: u32,
        to: u32,
    },
    NoSuchInstruction {
        address: u32,
        word: u16,
    },
    StackOverflow {
        address: u32,
        stack_pointer: u16,
        data_end: u16,
    },
}

impl Fault {
    pub fn address(self) -> u32 {
        match self {
            Self::WildJump { from: address, .. }
            | Self::NoSuchInstruction { address, .. }
            | Self::StackOverflow { address, .. } => address,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::WildJump { from, to } => write!(
                f,
                "at 0x{from:04X} it jumps to 0x{to:04X}, where the flash holds no code. Look for a bad function pointer, or a buffer that overruns the stack"
            ),
            Self::NoSuchInstruction { address, word } => write!(
                f,
                "0x{word:04X} at 0x{address:04X} is no instruction of this chip. It may have jumped into data"
            ),
            Self::StackOverflow {
                address,
                stack_pointer,
                data_end,
            } => write!(
                f,
                "at 0x{address:04X} the stack, at 0x{stack_pointer:04X}, runs into the data, which ends at 0x{data_end:04X}. Use less RAM, or less recursion"
            ),
        }
    }
}

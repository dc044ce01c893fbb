//! The one stream that scripts, projects, captures and the live link all become.

use crate::bus::backpack::Wiring;
use crate::bus::pins::Levels;
use crate::chip::ad9821::chain::Pixel;
use crate::chip::ad9821::serial::Frame;
use crate::chip::hd44780::Oscillator;
use crate::time::Nanos;

/// Whether writes wait for the chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// Each write and data read first waits until the chip is ready.
    #[default]
    Auto,
    /// Each strobe takes the chip's shortest bus cycle and no more.
    Exact,
}

/// A part of a text.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// To be encoded for the ROM in force.
    Unicode(String),
    Code(u8),
}

#[derive(Clone, Debug, PartialEq)]
pub enum AfeEvent {
    Frame(Frame),
    Sample {
        pixel: Pixel,
        count: u32,
    },
    Stby(bool),
    /// The seed, or `None` for no noise.
    Noise(Option<u64>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Command(Vec<u8>),
    Data(Vec<u8>),
    Text(Vec<Piece>),
    Nibbles(Vec<u8>),
    ReadStatus,
    /// A single status strobe, which on a 4-bit bus is half a read.
    ReadNibble,
    ReadData(u32),
    I2cWrite {
        address: u8,
        bytes: Vec<u8>,
    },
    I2cRead {
        address: u8,
        count: u32,
    },
    Spi(Vec<u8>),
    Pins {
        at: Nanos,
        levels: Levels,
    },
    Wait(Nanos),
    Pace(Pace),
    Reset,
    Oscillator(Oscillator),
    Backpack(Wiring),
    Afe(AfeEvent),
}

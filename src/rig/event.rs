//! The one stream that scripts, projects and the live link all become.

use crate::bus::backpack::{PlateKey, Wiring};
use crate::chip::ad9821::AfeSettings;
use crate::chip::ad9821::chain::Pixel;
use crate::chip::ad9821::registers::AfeRegister;
use crate::chip::ad9821::serial::Frame;
use crate::chip::{Chips, Oscillator, Supply};
use crate::named::Named;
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

impl AfeEvent {
    /// With the seed that a script's `afe noise on` has.
    pub fn noise(on: bool) -> Self {
        Self::Noise(on.then_some(1))
    }

    /// What takes a chip from some settings to others.
    pub fn between(from: AfeSettings, to: AfeSettings) -> Vec<Self> {
        let mut events = Vec::new();
        for &register in AfeRegister::ALL {
            let value = to.registers.get(register);
            if value != from.registers.get(register) {
                events.push(Self::Frame(Frame::write(register, value)));
            }
        }
        if to.stby != from.stby {
            events.push(Self::Stby(to.stby));
        }
        if to.noise != from.noise {
            events.push(Self::noise(to.noise));
        }
        events
    }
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

    Wait(Nanos),
    Pace(Pace),
    Reset,
    Oscillator(Oscillator),
    Supply(Supply),
    Backpack(Wiring),
    Chips(Chips),
    /// Those of a plate that are held from now on.
    Keys(Vec<PlateKey>),
    /// Through a switch of the host's own.
    Backlight(bool),
    Afe(AfeEvent),
}

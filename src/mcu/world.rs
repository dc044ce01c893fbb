//! What is wired to the chip.

use super::clock::Cycles;
use super::cpu::Call;
use super::pins::{PinSet, Pins};

/// Where the firmware is: the address of the instruction, and of the calls that led to it, outermost first.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub at: Cycles,
    pub address: u32,
    pub calls: &'a [Call],
}

/// Pins that something outside drives or pulls, and those of them that it makes high.
#[derive(Clone, Copy, Debug, Default)]
pub struct Driven {
    pub pins: PinSet,
    pub high: PinSet,
}

/// By default nothing is there.
pub trait World {
    fn pins_changed(&mut self, _: Place, _: Pins) {}

    /// The firmware reads a port, of which these pins are open inputs.
    fn driven(&mut self, _: Place, _: PinSet) -> Driven {
        Driven::default()
    }

    /// Returns whether the address is acknowledged.
    fn i2c_start(&mut self, _: Place, _address: u8, _reads: bool) -> bool {
        false
    }

    fn i2c_write(&mut self, _: Place, _: u8) {}

    fn i2c_read(&mut self, _: Place) -> u8 {
        0xFF
    }
}

/// A chip with nothing on its pins.
pub struct Unwired;

impl World for Unwired {}

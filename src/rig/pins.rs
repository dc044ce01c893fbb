//! The rig's pins, for a host that brings its own timing: a capture, or a driver.

use super::Rig;
use crate::bus::pins::{Edges, Levels, Pin};
use crate::bus::three_wire::ThreeWire;
use crate::bus::{Observer, Resolution};
use crate::chip::Direction;
use crate::diagnostic::DiagnosticKind;
use crate::time::Nanos;

/// What a capture saw the host do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Levels(Levels),
    /// From an analyser that has already decoded the bus.
    I2cStart {
        address: u8,
        direction: Direction,
    },
    I2cWrite(u8),
    I2cRead,
}

impl Rig {
    #[inline]
    pub(crate) fn take_input(&mut self, at: Nanos, input: Input) {
        let now = self.advance_to(at);
        match input {
            Input::Levels(levels) => self.set_levels(now, levels),
            Input::I2cStart { address, direction } => {
                if !self.i2c_address_now(address, direction) {
                    self.diagnose(DiagnosticKind::OtherDevice(address));
                }
            }
            Input::I2cWrite(byte) => self.board.i2c_write(now, byte, &mut self.recorder),
            Input::I2cRead => _ = self.i2c_read_now(),
        }
    }

    /// Returns whether it is acknowledged. That it is not is no fault, since a host may scan the bus.
    pub(crate) fn i2c_address_now(&mut self, address: u8, direction: Direction) -> bool {
        self.board
            .i2c_start(self.now(), address, direction, &mut self.recorder)
            .is_ok()
    }

    pub(crate) fn i2c_read_now(&mut self) -> u8 {
        let byte = self.board.i2c_read(self.now(), &mut self.recorder);
        self.recorder.host_read(byte);
        byte
    }

    /// Takes up a capture again after a gap, with the pins at `levels`.
    pub(crate) fn rejoin(&mut self, at: Nanos, levels: Levels, mid_byte: bool) {
        let now = self.advance_to(at);
        self.board.rejoin(now, levels, mid_byte, &mut self.recorder);
        self.afe_pins = ThreeWire::default();
        self.trust_glyphs();
    }

    /// Prepares for a capture, which meets chips that have long finished their reset.
    pub(crate) fn start_capture(&mut self, levels: Levels, resolution: Resolution) {
        self.board.start_capture(levels, resolution);
        self.afe.chip.settle();
        self.restart_history();
    }

    /// What the host drives.
    pub(crate) fn levels(&self) -> Levels {
        self.board.levels()
    }

    /// The level on a pin: a chip's where one drives it, and otherwise the host's.
    pub(crate) fn sense(&self, pin: Pin) -> bool {
        let from_afe = self.afe_pins.driven().filter(|_| pin == Pin::Sdata);
        from_afe.unwrap_or_else(|| self.board.sense(pin, self.now()))
    }

    #[inline]
    pub(crate) fn set_levels(&mut self, at: Nanos, levels: Levels) {
        let now = self.advance_to(at);
        let edges = Edges {
            before: self.levels(),
            after: levels,
        };
        self.recorder.opening.driven(levels);
        if let Some(history) = &mut self.recorder.history {
            history.add_levels(now, levels);
        }
        self.board.drive(now, levels, &mut self.recorder);
        let resolution = self.board.resolution();
        if self
            .afe_pins
            .step(now, edges, resolution, &mut self.afe.chip, &mut self.recorder)
        {
            self.end_afe_frame(now);
        }
    }
}

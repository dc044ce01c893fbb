//! The rig's I2C and SPI hosts. They take their time on the wire, and never wait for the chip.

use super::Rig;
use crate::bus::{Target, i2c, spi};
use crate::chip::Direction;
use crate::error::Result;
use crate::module::Interface;

impl Rig {
    /// Sends the address. Returns whether it was acknowledged.
    pub(crate) fn i2c_start(&mut self, address: u8, direction: Direction) -> Result<bool> {
        self.require(Interface::I2c)?;
        let now = self.advance(i2c::BYTE_TIME);
        let answer = self.i2c.start(now, address, direction, &self.bench);
        Ok(answer.map_err(|kind| self.bench.diagnose(kind)).is_ok())
    }

    pub(crate) fn i2c_send(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            let now = self.advance(i2c::BYTE_TIME);
            self.i2c.write(now, byte, &mut self.bench);
        }
    }

    pub(crate) fn i2c_receive(&mut self) -> u8 {
        let now = self.advance(i2c::BYTE_TIME);
        let byte = self.i2c.read(now, &mut self.bench);
        self.bench.keep_read(byte)
    }

    /// Shifts one byte out, MSB first, and returns the byte shifted in.
    pub(crate) fn spi_exchange(&mut self, byte: u8) -> u8 {
        (0..8).rev().fold(0, |incoming, index| {
            let now = self.advance(spi::CLOCK_PERIOD);
            incoming << 1 | u8::from(self.spi.clock(now, byte >> index & 1 == 1, &mut self.bench))
        })
    }

    pub(crate) fn spi_deselect(&mut self) {
        self.spi.deselect(&mut self.bench);
    }
}

//! The rig's I2C and SPI hosts. They take their time on the wire, and never wait for the chip.

use super::Rig;
use crate::bus::i2c;
use crate::chip::{Direction, Interface};
use crate::error::Result;
use crate::time::Nanos;

/// 1 MHz.
const SPI_CLOCK_PERIOD: Nanos = Nanos::us(1);

impl Rig {
    /// Sends the address. Returns whether it was acknowledged.
    pub(crate) fn i2c_start(&mut self, address: u8, direction: Direction) -> Result<bool> {
        self.require(Interface::I2c)?;
        let now = self.advance(i2c::BYTE_TIME);
        let answer = self.board.i2c_start(now, address, direction, &mut self.recorder);
        if let Err(reason) = answer {
            self.diagnose(reason);
        }
        Ok(answer.is_ok())
    }

    pub(crate) fn i2c_send(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            let now = self.advance(i2c::BYTE_TIME);
            self.board.i2c_write(now, byte, &mut self.recorder);
        }
    }

    pub(crate) fn i2c_receive(&mut self) -> u8 {
        self.advance(i2c::BYTE_TIME);
        self.i2c_read_now()
    }

    pub(super) fn spi_frame(&mut self, bytes: &[u8]) -> Result<()> {
        self.require(Interface::Spi)?;
        for &byte in bytes {
            self.spi_exchange(byte);
        }
        self.spi_deselect();
        Ok(())
    }

    /// Shifts one byte out, MSB first, and returns the byte shifted in.
    pub(crate) fn spi_exchange(&mut self, byte: u8) -> u8 {
        let mut incoming = 0;
        for index in (0..8).rev() {
            let now = self.advance(SPI_CLOCK_PERIOD);
            let answer = self.board.spi_clock(now, (byte >> index) & 1 == 1, &mut self.recorder);
            incoming = (incoming << 1) | u8::from(answer);
        }
        incoming
    }

    pub(crate) fn spi_deselect(&mut self) {
        self.board.spi_deselect(self.now(), &mut self.recorder);
    }
}

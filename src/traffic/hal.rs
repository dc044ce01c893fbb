//! embedded-hal 1.0 over a rig, so that unmodified drivers can be unit-tested.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lcdsim::{Module, Rig, hal::Board};
//!
//! let board = Board::new(Rig::new(Module::find("dogs164w")?));
//! board.delay().delay_ms(10);
//! let mut bus = board.i2c();
//! bus.write(0x3C, &[0x00, 0x3A, 0x09, 0x06, 0x1E, 0x39, 0x1B, 0x6C, 0x56, 0x7A, 0x38, 0x0C])?;
//! bus.write(0x3C, b"\x40Hello")?;
//! assert_eq!(board.screen().text()[0], "Hello           ");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::convert::Infallible;
use std::fmt;
use std::ops::DerefMut;
use std::sync::{Arc, Mutex, PoisonError};

use embedded_hal::{delay, digital, i2c, spi};

pub use crate::bus::pins::Pin;
use crate::chip::{Direction, Interface};
use crate::diagnostic::Diagnostic;
use crate::module::Screen;
use crate::rig::Rig;
use crate::time::Nanos;

/// Two cycles of a 16 MHz host.
const USUAL_PIN_TIME: Nanos = Nanos(125);

/// A host with a rig wired to it. Its pins, buses and delay all share the rig's simulated time.
#[derive(Clone, Debug)]
pub struct Board {
    rig: Arc<Mutex<Rig>>,
    pin_time: Nanos,
}

impl Board {
    /// Wires up `rig`.
    pub fn new(rig: Rig) -> Self {
        Self {
            rig: Arc::new(Mutex::new(rig)),
            pin_time: USUAL_PIN_TIME,
        }
    }

    /// Sets how long each use of the pins that are made from now on takes. Unless set it is 125 ns; Arduino's
    /// `digitalWrite` takes about 5 µs. Some drivers work only on a slow host.
    #[must_use]
    pub fn with_pin_time(self, time: std::time::Duration) -> Self {
        Self {
            pin_time: Nanos::from(time).max(Nanos(1)),
            ..self
        }
    }

    /// What the module shows now.
    pub fn screen(&self) -> Screen {
        self.rig().screen().clone()
    }

    /// See [`Rig::diagnostics`].
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.rig().diagnostics()
    }

    /// Lends the rig, to drive it directly. The board and its pins and buses must not be used inside `work`.
    pub fn with_rig<T>(&self, work: impl FnOnce(&mut Rig) -> T) -> T {
        work(&mut self.rig())
    }

    fn rig(&self) -> impl DerefMut<Target = Rig> {
        self.rig.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A GPIO wired to `pin`. R/W  and CS are low unless driven.
    pub fn pin(&self, pin: Pin) -> Gpio {
        Gpio {
            board: self.clone(),
            pin,
        }
    }

    /// An I2C bus at 100 kHz.
    pub fn i2c(&self) -> I2cBus {
        I2cBus(self.clone())
    }

    /// An SPI device at 1 MHz, shifting MSB first.
    pub fn spi(&self) -> SpiPort {
        SpiPort(self.clone())
    }

    /// A delay that passes simulated time, and so returns at once.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

/// Why a transfer failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// The module does not have this bus.
    NoSuchBus,
    /// Nothing answers at this I2C address.
    NoAcknowledge,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoSuchBus => "the module does not have this bus",
            Self::NoAcknowledge => "nothing answers at this I2C address",
        })
    }
}

impl std::error::Error for BusError {}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

/// See [`Board::pin`]. As an input it gives what the chips drive: data during a read, the
/// acknowledge and data on SDA, SOD, and the AD9821's SDATA.
#[derive(Clone, Debug)]
pub struct Gpio {
    board: Board,
    pin: Pin,
}

impl digital::ErrorType for Gpio {
    type Error = Infallible;
}

impl digital::OutputPin for Gpio {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        let mut rig = self.board.rig();
        let at = rig.now() + self.board.pin_time;
        let mut levels = rig.levels();
        levels.set(self.pin, state.into());
        rig.set_levels(at, levels);
        Ok(())
    }
}

impl digital::InputPin for Gpio {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let mut rig = self.board.rig();
        // Reading takes time too, or a loop that polls would never see the chip finish.
        rig.advance(self.board.pin_time);
        Ok(rig.sense(self.pin))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// See [`Board::delay`].
#[derive(Clone, Debug)]
pub struct Delay(Board);

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.rig().advance(Nanos(nanos.into()));
    }
}

/// See [`Board::i2c`].
#[derive(Clone, Debug)]
pub struct I2cBus(Board);

impl i2c::ErrorType for I2cBus {
    type Error = BusError;
}

impl i2c::I2c for I2cBus {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), BusError> {
        let mut rig = self.0.rig();
        let mut current = None;
        for operation in operations {
            let direction = Direction::from_level(matches!(operation, i2c::Operation::Read(_)));
            // Operations of one kind run together; a change of direction is a repeated START.
            if current.replace(direction) != Some(direction)
                && !rig.i2c_start(address, direction).or(Err(BusError::NoSuchBus))?
            {
                return Err(BusError::NoAcknowledge);
            }
            match operation {
                i2c::Operation::Write(bytes) => rig.i2c_send(bytes),
                i2c::Operation::Read(bytes) => bytes.fill_with(|| rig.i2c_receive()),
            }
        }
        Ok(())
    }
}

/// See [`Board::spi`].
#[derive(Clone, Debug)]
pub struct SpiPort(Board);

impl spi::ErrorType for SpiPort {
    type Error = BusError;
}

impl spi::SpiDevice for SpiPort {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), BusError> {
        let mut rig = self.0.rig();
        rig.require(Interface::Spi).or(Err(BusError::NoSuchBus))?;
        for operation in operations {
            match operation {
                spi::Operation::Write(bytes) => {
                    for &byte in *bytes {
                        rig.spi_exchange(byte);
                    }
                }
                spi::Operation::Read(bytes) => bytes.fill_with(|| rig.spi_exchange(0)),
                spi::Operation::TransferInPlace(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = rig.spi_exchange(*byte);
                    }
                }
                spi::Operation::Transfer(incoming, outgoing) => {
                    for index in 0..incoming.len().max(outgoing.len()) {
                        let byte = rig.spi_exchange(outgoing.get(index).copied().unwrap_or(0));
                        if let Some(place) = incoming.get_mut(index) {
                            *place = byte;
                        }
                    }
                }
                spi::Operation::DelayNs(nanos) => {
                    rig.advance(Nanos((*nanos).into()));
                }
            }
        }
        rig.spi_deselect();
        Ok(())
    }
}

//! The ways into a controller, and their limits.

use crate::named::named;
use crate::time::Nanos;

/// How a host reaches a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Interface {
    FourBit,
    EightBit,
    I2c,
    Spi,
}

named!(Interface {
    FourBit: "4bit", "4-bit";
    EightBit: "8bit", "8-bit";
    I2c: "i2c", "I²C";
    Spi: "spi", "SPI";
});

/// The control pins of a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrobeStyle {
    /// E, active high, and R/W.
    Enable,
    /// WR, RD and a chip select, all active low.
    WriteAndRead,
}

/// An I2C port whose payload follows a control byte, `Co D/C 000000`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct I2cPort {
    /// Those that its straps can give it.
    pub addresses: &'static [u8],
    /// The same, for a message.
    pub addresses_in_words: &'static str,
    pub clock_period: Nanos,
    pub is_readable: bool,
}

impl I2cPort {
    /// The ST7032's and the AiP31068's. That a read gets no acknowledge is assumed.
    pub const WRITE_ONLY_AT_3E: Self = Self {
        addresses: &[0x3E],
        addresses_in_words: "3E",
        clock_period: Nanos(2500),
        is_readable: false,
    };
}

/// A serial port whose frames open with five ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpiPort {
    pub clock_period: Nanos,
}

/// The pins that a controller's modules bring out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ports {
    /// The usual one first. I2C without a port of its own is through a backpack.
    pub interfaces: &'static [Interface],
    pub parallel: Option<StrobeStyle>,
    pub i2c: Option<I2cPort>,
    pub spi: Option<SpiPort>,
    /// The shortest pulse on the reset pin, where there is one.
    pub reset_pulse: Option<Nanos>,
}

impl Ports {
    pub fn takes_backpack(&self) -> bool {
        self.i2c.is_none() && self.interfaces.contains(&Interface::I2c)
    }
}

/// The shortest times that a parallel bus allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BusTiming {
    pub cycle: Nanos,
    pub pulse: Nanos,
    /// Between two pulses.
    pub rest: Nanos,
    pub select_hold: Nanos,
    pub address_set_up: Nanos,
    pub address_hold: Nanos,
    pub data_set_up: Nanos,
    pub data_hold: Nanos,
    /// From an instruction to the first read of the busy flag that can be trusted.
    pub before_polling: Nanos,
    /// From the fall of the busy flag to the next write.
    pub after_polling: Nanos,
}

impl BusTiming {
    /// The HD44780U's at 5 V, which other sheets mostly repeat.
    pub const STANDARD: Self = Self {
        cycle: Nanos(500),
        pulse: Nanos(230),
        rest: Nanos::ZERO,
        select_hold: Nanos::ZERO,
        address_set_up: Nanos(40),
        address_hold: Nanos(10),
        data_set_up: Nanos(80),
        data_hold: Nanos(10),
        before_polling: Nanos::ZERO,
        after_polling: Nanos::ZERO,
    };

    /// The same below 4.5 V.
    pub const STANDARD_AT_LOW_SUPPLY: Self = Self {
        cycle: Nanos(1000),
        pulse: Nanos(450),
        address_set_up: Nanos(60),
        data_set_up: Nanos(195),
        ..Self::STANDARD
    };
}

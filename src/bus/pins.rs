//! The pins of every supported bus.

use crate::named::named;

/// A pin of a module or of the AD9821.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Pin {
    /// Data bit 0. A 4-bit bus leaves bits 0 to 3 open.
    D0,
    /// Data bit 1.
    D1,
    /// Data bit 2.
    D2,
    /// Data bit 3.
    D3,
    /// Data bit 4.
    D4,
    /// Data bit 5.
    D5,
    /// Data bit 6.
    D6,
    /// Data bit 7, and the busy flag.
    D7,
    /// Register select; A0 on the EA-X.
    Rs,
    /// Read when high.
    Rw,
    /// The enable strobe.
    E,
    /// The EA-X's write strobe, active low.
    Wr,
    /// The EA-X's read strobe, active low.
    Rd,
    /// Chip select of SPI, or CS1 of the EA-X; active low. A 74HC595 latches as it rises.
    Cs,
    /// Reset, where the module has the pin; active low.
    Reset,
    /// I2C clock.
    Scl,
    /// I2C data.
    Sda,
    /// SPI clock.
    Sclk,
    /// SPI data into the controller.
    Sid,
    /// The AD9821's serial load, active low.
    Sl,
    /// The AD9821's serial clock.
    Sck,
    /// The AD9821's serial data.
    Sdata,
    /// SPI data out of the controller.
    Sod,
    /// The enable strobe of a 40x4's second controller.
    E2,
}

named!(Pin {
    D0: "D0", "Data bit 0";
    D1: "D1", "Data bit 1";
    D2: "D2", "Data bit 2";
    D3: "D3", "Data bit 3";
    D4: "D4", "Data bit 4";
    D5: "D5", "Data bit 5";
    D6: "D6", "Data bit 6";
    D7: "D7", "Data bit 7";
    Rs: "RS", "Register select (A0)";
    Rw: "RW", "Read or write";
    E: "E", "Enable strobe";
    Wr: "WR", "Write strobe";
    Rd: "RD", "Read strobe";
    Cs: "CS", "Chip select (CS1)";
    Reset: "RESET", "Reset";
    Scl: "SCL", "I²C clock";
    Sda: "SDA", "I²C data";
    Sclk: "SCLK", "SPI clock";
    Sid: "SID", "SPI data in";
    Sl: "SL", "AD9821 load";
    Sck: "SCK", "AD9821 clock";
    Sdata: "SDATA", "AD9821 data";
    Sod: "SOD", "SPI data out";
    E2: "E2", "Enable strobe of rows 3 and 4";
});

impl Pin {
    /// Which of D0 to D7 it is.
    pub(crate) fn data_bit(self) -> Option<u8> {
        (self <= Self::D7).then_some(self as u8)
    }

    #[inline]
    const fn mask(self) -> u32 {
        1 << (self as u32)
    }
}

/// The level of every pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels(u32);

impl Levels {
    /// Pins that nothing is wired to: pulled up, but for E, and for R/W and CS, which are then tied low.
    pub const UNWIRED: Self = Self(!(Pin::E.mask() | Pin::E2.mask() | Pin::Rw.mask() | Pin::Cs.mask()));

    /// A bit for each pin, D0 lowest.
    pub fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    pub fn bits(self) -> u32 {
        self.0
    }

    pub fn swapped(self, first: Pin, second: Pin) -> Self {
        let mut swapped = self;
        swapped.set(first, self.high(second));
        swapped.set(second, self.high(first));
        swapped
    }

    /// The level of a wired pin that nothing drives. Only E has no pull-up.
    pub fn floating(pin: Pin) -> bool {
        !matches!(pin, Pin::E | Pin::E2)
    }

    #[inline]
    pub fn high(self, pin: Pin) -> bool {
        self.0 & pin.mask() != 0
    }

    #[inline]
    pub fn set(&mut self, pin: Pin, high: bool) {
        self.0 = if high {
            self.0 | pin.mask()
        } else {
            self.0 & !pin.mask()
        };
    }

    /// D7..0.
    #[inline]
    pub fn data(self) -> u8 {
        self.0 as u8
    }
}

/// A change of levels.
#[derive(Clone, Copy, Debug)]
pub struct Edges {
    pub before: Levels,
    pub after: Levels,
}

impl Edges {
    #[inline]
    pub fn changed(self, pin: Pin) -> bool {
        self.before.high(pin) != self.after.high(pin)
    }

    #[inline]
    pub fn rose(self, pin: Pin) -> bool {
        self.changed(pin) && self.after.high(pin)
    }

    #[inline]
    pub fn fell(self, pin: Pin) -> bool {
        self.changed(pin) && self.before.high(pin)
    }
}

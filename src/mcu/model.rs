//! What differs between the two chips: memories, ports, and the numbers of their interrupt vectors.

use std::ops::RangeInclusive;

use crate::named::named;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Atmega328p,
    Atmega2560,
}

named!(Model {
    Atmega328p: "atmega328p", "ATmega328P";
    Atmega2560: "atmega2560", "ATmega2560";
});

/// The first vector of each kind.
pub struct Vectors {
    pub pin_change: u8,
    pub watchdog: u8,
    /// Compare A of each timer.
    pub timers: &'static [u8],
    pub spi: u8,
    pub usarts: &'static [u8],
    pub adc: u8,
    pub eeprom: u8,
    pub twi: u8,
}

impl Model {
    pub fn is_mega(self) -> bool {
        self == Self::Atmega2560
    }

    pub fn flash_bytes(self) -> usize {
        if self.is_mega() { 256 << 10 } else { 32 << 10 }
    }

    #[inline(always)]
    pub fn ram(self) -> RangeInclusive<u16> {
        if self.is_mega() { 0x200..=0x21FF } else { 0x100..=0x8FF }
    }

    pub fn eeprom_bytes(self) -> usize {
        if self.is_mega() { 4096 } else { 1024 }
    }

    /// By their place in `ABCDEFGHJKL`.
    pub fn ports(self) -> std::ops::Range<usize> {
        if self.is_mega() { 0..11 } else { 1..4 }
    }

    pub(super) fn vectors(self) -> Vectors {
        match self {
            Self::Atmega328p => Vectors {
                pin_change: 3,
                watchdog: 6,
                timers: &[14, 11, 7],
                spi: 17,
                usarts: &[18],
                adc: 21,
                eeprom: 22,
                twi: 24,
            },
            Self::Atmega2560 => Vectors {
                pin_change: 9,
                watchdog: 12,
                timers: &[21, 17, 13, 32, 42, 47],
                spi: 24,
                usarts: &[25, 36, 51, 54],
                adc: 29,
                eeprom: 30,
                twi: 39,
            },
        }
    }
}

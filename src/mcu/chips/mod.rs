//! The chips, each as a table of its memories, vectors, registers and pins.
//!
//! The figures are those of the sections "Register Summary", "Interrupt Vectors" and "Alternate Port Functions" in
//! Microchip's sheets. Addresses are in the data space, as avr-libc's headers give them.

mod newer;
mod older;

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::cpu::FlashSize;
use super::interrupts::Source;
use super::peripherals::{adc, comparator, eeprom, external, ports, sleep, spi, timer, twi, usart, watchdog};
use super::pins::PortPin;
use super::registers::Bits;
use crate::named::{Named, named};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Model {
    Atmega8,
    Atmega16,
    Atmega32,
    Atmega8535,
    Atmega128,
    Atmega48,
    Atmega88,
    Atmega168,
    #[default]
    Atmega328p,
    Atmega32u4,
    Atmega324p,
    Atmega644p,
    Atmega1284p,
    Atmega1280,
    Atmega2560,
}

named!(Model {
    Atmega8: "atmega8", "ATmega8";
    Atmega16: "atmega16", "ATmega16";
    Atmega32: "atmega32", "ATmega32";
    Atmega8535: "atmega8535", "ATmega8535";
    Atmega128: "atmega128", "ATmega128";
    Atmega48: "atmega48", "ATmega48";
    Atmega88: "atmega88", "ATmega88";
    Atmega168: "atmega168", "ATmega168";
    Atmega328p: "atmega328p", "ATmega328P";
    Atmega32u4: "atmega32u4", "ATmega32U4";
    Atmega324p: "atmega324p", "ATmega324P";
    Atmega644p: "atmega644p", "ATmega644P";
    Atmega1284p: "atmega1284p", "ATmega1284P";
    Atmega1280: "atmega1280", "ATmega1280";
    Atmega2560: "atmega2560", "ATmega2560";
});

/// The ATmega8, 16, 32, 8535 and 128 are of an older design than the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Generation {
    /// The stack pointer starts at 0, and SBI and CBI write back the whole register.
    Older,
    Newer,
}

pub struct Sheet {
    pub generation: Generation,
    pub flash: FlashSize,
    pub ram: RangeInclusive<u16>,
    /// With that of the reset.
    pub vectors: usize,
    /// PORF, EXTRF, BORF and WDRF.
    pub reset_flags: Bits,
    /// CLKPS.
    pub clock_prescaler: Bits,
    /// SPMCSR.
    pub self_programming: usize,
    /// PLOCK, which firmware waits for before it starts USB.
    pub pll_lock: Bits,
    pub ports: ports::Layout,
    pub external: external::Layout,
    pub timers: Vec<timer::Layout>,
    pub usarts: Vec<usart::Layout>,
    pub spi: spi::Layout,
    pub twi: twi::Layout,
    pub adc: adc::Layout,
    pub comparator: comparator::Layout,
    pub eeprom: eeprom::Layout,
    pub watchdog: watchdog::Layout,
    pub sleep: sleep::Layout,
}

/// `"B4"`.
const fn pin(name: &str) -> PortPin {
    PortPin::of(name.as_bytes()[0], name.as_bytes()[1] - b'0')
}

fn whole_port(letter: u8) -> [PortPin; 8] {
    std::array::from_fn(|bit| PortPin::of(letter, bit as u8))
}

const fn kibibytes(count: usize) -> FlashSize {
    FlashSize(count << 10)
}

impl Model {
    fn table(self) -> Sheet {
        match self {
            Self::Atmega8 => older::atmega8(),
            Self::Atmega16 => older::atmega16(),
            Self::Atmega32 => older::atmega32(),
            Self::Atmega8535 => older::atmega8535(),
            Self::Atmega128 => older::atmega128(),
            Self::Atmega32u4 => newer::atmega32u4(),
            Self::Atmega48 => newer::of_28_pins(kibibytes(4), 0x2FF, 256),
            Self::Atmega88 => newer::of_28_pins(kibibytes(8), 0x4FF, 512),
            Self::Atmega168 => newer::of_28_pins(kibibytes(16), 0x4FF, 512),
            Self::Atmega328p => newer::of_28_pins(kibibytes(32), 0x8FF, 1024),
            Self::Atmega324p => newer::of_40_pins(kibibytes(32), 0x8FF, 1024),
            Self::Atmega644p => newer::of_40_pins(kibibytes(64), 0x10FF, 2048),
            Self::Atmega1284p => newer::atmega1284p(),
            Self::Atmega1280 => newer::of_100_pins(kibibytes(128)),
            Self::Atmega2560 => newer::of_100_pins(kibibytes(256)),
        }
    }

    pub fn sheet(self) -> &'static Sheet {
        static SHEETS: LazyLock<Vec<Sheet>> = LazyLock::new(|| Model::ALL.iter().map(|model| model.table()).collect());
        &SHEETS[self as usize]
    }

    /// Also by the name of a version that firmware cannot tell from it, such as `atmega328` or `atmega8a`.
    pub fn called(name: &str) -> Option<Self> {
        let stem = |name: &str| {
            name.to_ascii_lowercase()
                .trim_end_matches(['p', 'a', 'l', 'v'])
                .to_owned()
        };
        match stem(name).as_str() {
            // It differs from the ATmega128 in having half the flash and EEPROM.
            "atmega64" => Some(Self::Atmega128),
            own => Self::ALL.iter().copied().find(|model| stem(model.id()) == own),
        }
    }

    /// SCK, MOSI and MISO.
    pub fn spi_pins(self) -> [PortPin; 3] {
        let spi = &self.sheet().spi;
        [spi.clock_pin, spi.mosi, spi.miso]
    }

    /// SCL and SDA.
    pub fn i2c_pins(self) -> [PortPin; 2] {
        let twi = &self.sheet().twi;
        [twi.scl, twi.sda]
    }
}

impl Sheet {
    /// The most urgent first.
    pub(super) fn sources(&self) -> Vec<Source> {
        let mut sources = self.external.sources();
        sources.extend(self.timers.iter().flat_map(timer::Layout::sources));
        sources.extend(self.usarts.iter().flat_map(usart::Layout::sources));
        sources.extend(self.watchdog.source());
        sources.extend([self.spi.source(), self.twi.source(), self.adc.source()]);
        sources.extend([self.comparator.source(), self.eeprom.source()]);
        sources.sort_by_key(|source| source.vector);
        sources
    }
}

//! The list of display controllers. A new one is added here, and in a folder of its own.

use std::ops::{Deref, DerefMut};

use serde::{Deserialize, Serialize};

use super::access::{Busy, Finished, Register};
use super::aip31068;
use super::description::Description;
use super::e1300::{self, E1300};
use super::hd44780::{Hd44780, Variant};
use super::machine::{BusState, Chip};
use super::ssd1803a::{self, Ssd1803a};
use super::st7032::{self, St7032};
use super::view::Panel;
use crate::diagnostic::Report;
use crate::font::Rom;
use crate::named::named;
use crate::time::Nanos;

/// A kind of display controller, as a module file names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Controller {
    Hd44780u,
    S6a0069,
    St7066u,
    Ssd1803a,
    E1300,
    St7032,
    Aip31068,
}

named!(Controller {
    Hd44780u: "hd44780u", "HD44780U";
    S6a0069: "s6a0069", "S6A0069";
    St7066u: "st7066u", "ST7066U";
    Ssd1803a: "ssd1803a", "SSD1803A";
    E1300: "e1300", "E1300";
    St7032: "st7032", "ST7032";
    Aip31068: "aip31068", "AiP31068";
});

impl Controller {
    pub fn description(self) -> &'static dyn Description {
        match self {
            Self::Hd44780u => &Variant::HD44780U,
            Self::S6a0069 => &Variant::S6A0069,
            Self::St7066u => &Variant::ST7066U,
            Self::Ssd1803a => &ssd1803a::Sheet,
            Self::E1300 => &e1300::Sheet,
            Self::St7032 => &st7032::Sheet,
            Self::Aip31068 => &aip31068::Sheet,
        }
    }

    /// A chip whose supply came up at time 0.
    pub fn power_on(self, panel: &Panel, rom: Rom) -> AnyChip {
        let of_the_class = |variant| AnyChip::Hd44780(Hd44780::power_on(variant, Nanos::ZERO));
        match self {
            Self::Hd44780u => of_the_class(&Variant::HD44780U),
            Self::S6a0069 => of_the_class(&Variant::S6A0069),
            Self::St7066u => of_the_class(&Variant::ST7066U),
            Self::Ssd1803a => AnyChip::Ssd1803a(Ssd1803a::power_on(rom)),
            Self::St7032 => AnyChip::St7032(St7032::power_on(Nanos::ZERO)),
            Self::Aip31068 => of_the_class(&aip31068::MACHINE),
            Self::E1300 => AnyChip::E1300(E1300::power_on(panel)),
        }
    }
}

/// Any [`Chip`], as a plain value that can be copied and compared.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyChip {
    Hd44780(Hd44780),
    Ssd1803a(Ssd1803a),
    E1300(E1300),
    St7032(St7032),
}

macro_rules! with_chip {
    ($any:expr, $chip:ident => $work:expr) => {
        match $any {
            AnyChip::Hd44780($chip) => $work,
            AnyChip::Ssd1803a($chip) => $work,
            AnyChip::E1300($chip) => $work,
            AnyChip::St7032($chip) => $work,
        }
    };
}

/// Every byte goes through these three, so they bypass the dynamic call.
impl AnyChip {
    #[inline(always)]
    pub fn write(&mut self, now: Nanos, register: Register, bits: u8, report: &mut dyn Report) -> Option<Finished> {
        with_chip!(self, chip => chip.write(now, register, bits, report))
    }

    #[inline(always)]
    pub fn busy(&self) -> Busy {
        with_chip!(self, chip => chip.busy())
    }

    #[inline(always)]
    pub fn bus_state(&self) -> BusState {
        with_chip!(self, chip => chip.bus_state())
    }
}

impl Deref for AnyChip {
    type Target = dyn Chip;

    fn deref(&self) -> &Self::Target {
        with_chip!(self, chip => chip)
    }
}

impl DerefMut for AnyChip {
    fn deref_mut(&mut self) -> &mut Self::Target {
        with_chip!(self, chip => chip)
    }
}

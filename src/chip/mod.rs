//! The chips, as state machines. Time is an argument; there is no I/O, no clock and no allocation per access.

mod access;
pub mod ad9821;
pub mod e1300;
pub mod hd44780;
pub mod ssd1803a;
pub mod standard;
mod view;

pub use access::{Busy, Direction, Mute, Operation, Ram, Register, Report};
use e1300::E1300;
use hd44780::{AcLimits, Hd44780};
use ssd1803a::Ssd1803a;
use standard::{DisplayControl, EntryMode, Memory};
pub use view::{Blink, Drive, Flag, Line, MemoryView, Panel};

use crate::dots::{Dots, GlyphTable};
use crate::time::Nanos;

/// Any of the display controllers.
#[derive(Clone, Debug, PartialEq)]
pub enum Lcd {
    Hd44780(Hd44780),
    Ssd1803a(Ssd1803a),
    E1300(E1300),
}

/// Calls a method that all three controllers have.
macro_rules! any_chip {
    ($lcd:expr, $chip:ident => $call:expr) => {
        match $lcd {
            Lcd::Hd44780($chip) => $call,
            Lcd::Ssd1803a($chip) => $call,
            Lcd::E1300($chip) => $call,
        }
    };
}

impl Lcd {
    pub fn write(&mut self, now: Nanos, register: Register, bits: u8, report: &mut impl Report) {
        any_chip!(self, chip => chip.write(now, register, bits, report));
    }

    pub fn read(&mut self, now: Nanos, register: Register, report: &mut impl Report) -> u8 {
        match self {
            Self::Hd44780(chip) => chip.read(now, register, report),
            Self::Ssd1803a(chip) => chip.read(now, register, report),
            Self::E1300(chip) => chip.read(now, report),
        }
    }

    /// The shortest pulse on the reset pin, where there is one.
    pub fn reset_pulse(&self) -> Option<Nanos> {
        match self {
            Self::Hd44780(_) => None,
            Self::Ssd1803a(_) => Some(ssd1803a::RESET_PULSE),
            Self::E1300(_) => Some(e1300::RESET_PULSE),
        }
    }

    /// The end of a reset pulse, or a power cycle where there is no reset pin.
    pub fn reset(&mut self, now: Nanos) {
        match self {
            Self::Hd44780(chip) => chip.power_cycle(now),
            Self::Ssd1803a(chip) => chip.reset(now),
            Self::E1300(chip) => chip.reset(now),
        }
    }

    pub fn busy(&self) -> Busy {
        any_chip!(self, chip => chip.busy)
    }

    /// Ends whatever is running, because the real chip is known to have finished by `now`.
    pub fn finish_by(&mut self, now: Nanos) {
        let busy = any_chip!(self, chip => &mut chip.busy);
        busy.until = busy.until.min(now);
    }

    /// The earliest moment for the next write.
    pub fn ready_at(&self) -> Nanos {
        self.busy().until + self.hd44780().map_or(Nanos::ZERO, |chip| chip.variant().after_polling)
    }

    /// The SSD1803A's parallel bus is not brought out; direct writes to it take the HD44780U's cycle (assumed).
    pub fn limits(&self) -> AcLimits {
        match self {
            Self::Hd44780(chip) => chip.variant().limits,
            Self::Ssd1803a(_) => hd44780::Variant::HD44780U.limits,
            Self::E1300(_) => e1300::LIMITS,
        }
    }

    pub fn hd44780(&self) -> Option<&Hd44780> {
        if let Self::Hd44780(chip) = self {
            Some(chip)
        } else {
            None
        }
    }

    pub fn ssd1803a(&self) -> Option<&Ssd1803a> {
        if let Self::Ssd1803a(chip) = self {
            Some(chip)
        } else {
            None
        }
    }

    pub fn is_four_bit(&self) -> bool {
        self.hd44780().is_some_and(|chip| chip.function().four_bit)
    }

    pub fn is_mid_byte(&self) -> bool {
        self.hd44780().is_some_and(Hd44780::is_mid_byte)
    }

    pub fn display_is_on(&self) -> bool {
        any_chip!(self, chip => chip.display_is_on())
    }

    pub fn lines(&self, panel: &Panel) -> Vec<Line> {
        any_chip!(self, chip => chip.lines(panel))
    }

    pub fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        any_chip!(self, chip => chip.dots(panel, rom, blink))
    }

    /// Half a blink cycle, if anything is set to blink.
    pub fn blink_interval(&self) -> Option<Nanos> {
        any_chip!(self, chip => chip.blink_interval())
    }

    pub fn drive(&self) -> Drive {
        any_chip!(self, chip => chip.drive())
    }

    pub fn flags(&self) -> Vec<Flag> {
        any_chip!(self, chip => chip.flags())
    }

    pub fn memory(&self) -> MemoryView<'_> {
        let Memory {
            ddram,
            cgram,
            map,
            ram,
            counter,
            ..
        } = match self {
            Self::Hd44780(chip) => chip.memory(),
            Self::Ssd1803a(chip) => chip.memory(),
            Self::E1300(chip) => return chip.memory(),
        };
        MemoryView {
            ddram,
            cgram: Some(cgram),
            map: *map,
            ram: *ram,
            counter: *counter,
        }
    }
}

fn standard_flags(control: DisplayControl, entry: EntryMode) -> [Flag; 5] {
    [
        Flag::new("Display (D)", access::on_off(control.display)),
        Flag::new("Cursor (C)", access::on_off(control.cursor)),
        Flag::new("Blink (B)", access::on_off(control.blink)),
        Flag::new("Direction (I/D)", entry.way),
        Flag::new("Shift on write (S)", access::on_off(entry.shift)),
    ]
}

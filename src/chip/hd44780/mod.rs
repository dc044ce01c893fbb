//! The HD44780 class: HD44780U, S6A0069 and ST7066U. Pages are those of Hitachi's sheet, ADE-207-272(Z).
//!
//! Pins: RS, R/W, E and DB7..0. One call is one pulse on E, at the moment that E falls.
//!
//! Not emulated: a supply that rises too slowly for the internal reset, the read delay, and an external clock.

mod execute;
mod picture;
mod sheet;
mod state;
mod variant;

pub use state::Hd44780;
pub use variant::{Times, Variant};

use super::access::{Answer, Busy, Finished, Register};
use super::machine::{BusState, Chip};
use super::memory::MemoryView;
use super::settings::Oscillator;
use super::standard::LineMode;
use super::view::{Blink, Cell, Drive, Flag, Line, Panel};
use crate::diagnostic::Report;
use crate::dots::{Dots, GlyphTable};
use crate::time::Nanos;

impl Chip for Hd44780 {
    #[inline(always)]
    fn write(&mut self, now: Nanos, register: Register, bits: u8, report: &mut dyn Report) -> Option<Finished> {
        self.write_strobe(now, register, bits, report)
    }

    #[inline]
    fn write_text(&mut self, first_at: Nanos, pause: Nanos, text: &[u8]) -> Option<(u8, Nanos)> {
        self.write_along_line(first_at, pause, text)
    }

    fn read(&mut self, now: Nanos, register: Register, report: &mut dyn Report) -> Answer {
        self.read_strobe(now, register, report)
    }

    fn reset(&mut self, now: Nanos) {
        let oscillator = self.oscillator;
        *self = Self::power_on(self.variant, now);
        self.set_oscillator(now, oscillator);
    }

    #[inline]
    fn busy(&self) -> Busy {
        self.busy
    }

    fn finish_by(&mut self, now: Nanos) {
        self.busy.until = self.busy.until.min(now);
    }

    fn memory(&self) -> MemoryView<'_> {
        self.memory.view()
    }

    fn display_is_on(&self) -> bool {
        self.control.display
    }

    fn lines(&self, panel: &Panel) -> Vec<Line> {
        panel.lines(|wired| match self.shown_address(wired) {
            Some(address) => Cell::of(&self.memory.ddram, address),
            None => Cell::UNDRIVEN,
        })
    }

    fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        self.picture(panel, rom, blink)
    }

    fn blink_interval(&self) -> Option<Nanos> {
        (self.control.display && self.control.blink).then_some(self.times.blink)
    }

    fn drive(&self) -> Drive {
        Drive {
            duty: self.function.mode.duty(),
            bias: None,
            volts: None,
        }
    }

    fn flags(&self) -> Vec<Flag> {
        let bus = match self.bus_state() {
            BusState::WholeBytes => "8-bit",
            BusState::HighNibbleNext => "4-bit",
            BusState::LowNibbleNext => "4-bit, mid-byte",
        };
        let mut flags = vec![
            Flag::new("Bus (DL)", bus),
            Flag::new("Lines, font (N, F)", self.function.mode),
        ];
        flags.extend(Flag::standard(self.control, self.entry));
        flags.push(Flag::new(
            "Display shift",
            format!("{} left", self.shift.0 % self.memory.map.length),
        ));
        flags.push(Flag::new(
            "Read latch",
            if self.latch_is_fresh { "fresh" } else { "stale" },
        ));
        flags
    }

    #[inline]
    fn bus_state(&self) -> BusState {
        if !self.function.four_bit {
            BusState::WholeBytes
        } else if self.high_nibble.is_none() {
            BusState::HighNibbleNext
        } else {
            BusState::LowNibbleNext
        }
    }

    fn forget_half_byte(&mut self) {
        self.high_nibble = None;
    }

    fn line_mode(&self) -> Option<LineMode> {
        Some(self.function.mode)
    }

    fn oscillator(&self) -> Option<Oscillator> {
        Some(self.oscillator)
    }

    fn set_oscillator(&mut self, now: Nanos, oscillator: Oscillator) {
        if now < self.busy.until {
            let left = self.busy.until - now;
            self.busy.until = now + left.scaled(self.oscillator.kilohertz().into(), oscillator.kilohertz().into());
        }
        self.oscillator = oscillator;
        self.times = self.variant.times.at(oscillator);
    }
}

//! What every display controller can do, and what can be seen of it.

use super::access::{Answer, Busy, Finished, Register};
use super::memory::MemoryView;
use super::settings::{Oscillator, Supply};
use super::standard::LineMode;
use super::view::{Blink, Drive, Flag, Line, Panel};
use crate::diagnostic::Report;
use crate::dots::{Dots, GlyphTable};
use crate::font::Rom;
use crate::time::Nanos;

/// How the next strobe will be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusState {
    WholeBytes,
    HighNibbleNext,
    LowNibbleNext,
}

impl BusState {
    pub fn is_four_bit(self) -> bool {
        self != Self::WholeBytes
    }
}

/// A display controller's state. The defaults are for features that it does not have.
pub trait Chip {
    /// One write strobe, with `bits` on the data lines, at the moment that it ends.
    fn write(&mut self, now: Nanos, register: Register, bits: u8, report: &mut dyn Report) -> Option<Finished>;

    fn read(&mut self, now: Nanos, register: Register, report: &mut dyn Report) -> Answer;

    /// The end of a reset pulse, or a power cycle where there is no reset pin.
    fn reset(&mut self, now: Nanos);

    fn busy(&self) -> Busy;

    /// Ends whatever is running, because the real chip is known to have finished by `now`.
    fn finish_by(&mut self, now: Nanos);

    fn memory(&self) -> MemoryView<'_>;

    fn display_is_on(&self) -> bool;

    /// The text lines as the reader sees them, top first.
    fn lines(&self, panel: &Panel) -> Vec<Line>;

    fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots;

    /// Half a blink cycle, if anything is set to blink.
    fn blink_interval(&self) -> Option<Nanos>;

    fn drive(&self) -> Drive;

    fn flags(&self) -> Vec<Flag>;

    /// A short cut for a ready chip: writes `text` rightwards along one line of DDRAM, the first byte at `first_at` and each
    /// other `pause` after the chip is ready. Returns the first address and the last time, or `None` if it did nothing.
    fn write_text(&mut self, _first_at: Nanos, _pause: Nanos, _text: &[u8]) -> Option<(u8, Nanos)> {
        None
    }

    fn bus_state(&self) -> BusState {
        BusState::WholeBytes
    }

    /// Drops the first half of a byte, whose second half was not recorded.
    fn forget_half_byte(&mut self) {}

    /// Where Function Set chooses it.
    fn line_mode(&self) -> Option<LineMode> {
        None
    }

    /// Where an instruction chooses it.
    fn rom(&self) -> Option<Rom> {
        None
    }

    /// The contrast register.
    fn contrast(&self) -> Option<u8> {
        None
    }

    /// It scans for a module that is mounted upside down.
    fn is_top_view(&self) -> bool {
        false
    }

    /// Whether CGRAM bits above the five visible ones have a meaning: always, never or in some modes.
    fn high_cgram_bits(&self) -> HighCgramBits {
        HighCgramBits::Storage
    }

    /// Where it depends on a resistor on the module.
    fn oscillator(&self) -> Option<Oscillator> {
        None
    }

    /// Where the drive voltage depends on it.
    fn set_supply(&mut self, _: Supply) {}

    /// Whatever is running finishes at the new rate.
    fn set_oscillator(&mut self, _: Nanos, _: Oscillator) {}
}

/// What bits 7 to 5 of a CGRAM byte are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HighCgramBits {
    Storage,
    /// Bits 7 and 6 make a row blink in another mode, so firmware may set them ahead of it.
    Reserved,
    InUse,
}

//! The registers of an HD44780-class chip, and their values after power-on.

use super::variant::{Times, Variant};
use crate::chip::access::{Busy, Direction, Register};
use crate::chip::memory::{LineMap, Memory, SPACE, Shift};
use crate::chip::settings::Oscillator;
use crate::chip::standard::{DisplayControl, EntryMode, FunctionSet, LineMode};
use crate::diagnostic::BusyCause;
use crate::time::Nanos;

/// The first strobe of a pair on the 4-bit bus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct HighNibble {
    pub bits: u8,
    pub register: Register,
    pub direction: Direction,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Hd44780 {
    pub(super) variant: &'static Variant,
    pub(super) oscillator: Oscillator,
    pub(super) times: Times,
    pub(super) memory: Memory,
    pub(super) function: FunctionSet,
    pub(super) entry: EntryMode,
    pub(super) control: DisplayControl,
    pub(super) shift: Shift,
    pub(super) busy: Busy,
    /// One toggle serves reads and writes of both registers (assumed).
    pub(super) high_nibble: Option<HighNibble>,
    /// The data register, which a read returns (p. 9). That a write leaves its own byte in it is assumed.
    pub(super) latch: u8,
    pub(super) latch_is_fresh: bool,
    pub(super) counter_before_data: u8,
}

pub(super) fn line_map(mode: LineMode) -> LineMap {
    if mode == LineMode::Two {
        LineMap::TWO
    } else {
        LineMap::ONE
    }
}

impl Hd44780 {
    /// A chip whose supply came up at `now`: DDRAM blank, an 8-bit bus and the display off.
    pub fn power_on(variant: &'static Variant, now: Nanos) -> Self {
        Self {
            variant,
            oscillator: Oscillator::NOMINAL,
            times: variant.times,
            memory: Memory::new(line_map(variant.mode_at_reset)),
            function: FunctionSet {
                four_bit: false,
                mode: variant.mode_at_reset,
            },
            entry: EntryMode::RIGHTWARD,
            control: DisplayControl::default(),
            shift: Shift::default(),
            busy: Busy::new(now, variant.times.power_on, BusyCause::Reset),
            high_nibble: None,
            latch: SPACE,
            latch_is_fresh: false,
            counter_before_data: 0,
        }
    }
}

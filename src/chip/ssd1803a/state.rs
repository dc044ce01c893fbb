//! The SSD1803A's registers, and their values after reset.

use super::instruction::{Bank, Parameter, RomBank, Scan};
use crate::chip::access::Busy;
use crate::chip::memory::{LineMap, Memory, Shift};
use crate::chip::settings::LineLayout;
use crate::chip::standard::{DisplayControl, EntryMode};
use crate::diagnostic::BusyCause;
use crate::font::Rom;
use crate::time::Nanos;

const SUPPLY_SETTLES: Nanos = Nanos::ms(5);
pub(super) const AFTER_RESET: Nanos = Nanos::ms(1);
/// By Rab.
const GAINS: [f32; 8] = [1.9, 2.2, 2.6, 3.0, 3.6, 4.4, 5.3, 6.5];

/// The registers that make the drive voltage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Supply {
    pub powered_down: bool,
    pub booster: bool,
    pub follower: bool,
    pub ratio: u8,
    pub contrast: u8,
    pub bias_low: bool,
    pub bias_high: bool,
}

impl Supply {
    /// V0 (p. 36). The module has no pins for an outside supply, so it needs booster and follower.
    pub fn volts(self) -> f32 {
        if self.powered_down || !self.booster || !self.follower {
            return 0.0;
        }
        GAINS[usize::from(self.ratio)] * 2.0 * (1.0 - f32::from(63 - self.contrast) / 300.0)
    }

    /// The N of the 1/N bias.
    pub fn bias(self) -> u8 {
        match (self.bias_high, self.bias_low) {
            (false, false) => 5,
            (false, true) => 4,
            (true, false) => 7,
            (true, true) => 6,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ssd1803a {
    pub(super) memory: Memory,
    pub(super) bank: Bank,
    pub(super) entry: EntryMode,
    pub(super) control: DisplayControl,
    pub(super) supply: Supply,
    pub(super) scan: Scan,
    pub(super) strapped_rom: Rom,
    pub(super) rom: RomBank,
    pub(super) n: bool,
    pub(super) nw: bool,
    pub(super) double_height: bool,
    /// The layout while DH=1.
    pub(super) tall: LineLayout,
    pub(super) six_dots: bool,
    pub(super) inverting_cursor: bool,
    pub(super) cgram_blink: bool,
    pub(super) reverse: bool,
    pub(super) frequency: u8,
    /// DH': the line mask instruction sets `shift_mask`, and dot scroll is off.
    pub(super) shift_mask_follows: bool,
    pub(super) shift_mask: u8,
    pub(super) scroll_mask: u8,
    pub(super) shifts: [Shift; 4],
    pub(super) scroll: u8,
    pub(super) expected: Option<Parameter>,
    pub(super) part_id_is_next: bool,
    pub(super) busy: Busy,
}

impl Ssd1803a {
    /// Reset values are from pp. 15-16; RAM is assumed to hold spaces.
    pub fn power_on(strapped_rom: Rom) -> Self {
        Self {
            memory: Memory::new(LineMap::FOUR),
            bank: Bank::default(),
            entry: EntryMode::RIGHTWARD,
            control: DisplayControl::default(),
            supply: Supply {
                powered_down: false,
                booster: false,
                follower: false,
                ratio: 2,
                contrast: 32,
                bias_low: false,
                bias_high: false,
            },
            scan: Scan::BOTTOM_VIEW,
            strapped_rom,
            rom: RomBank::holding(strapped_rom),
            n: true,
            nw: true,
            double_height: false,
            tall: LineLayout::TallTop,
            six_dots: false,
            inverting_cursor: false,
            cgram_blink: false,
            reverse: false,
            frequency: 3,
            shift_mask_follows: false,
            shift_mask: 0x0F,
            scroll_mask: 0x0F,
            shifts: [Shift::default(); 4],
            scroll: 0,
            expected: None,
            part_id_is_next: false,
            busy: Busy::new(SUPPLY_SETTLES, AFTER_RESET, BusyCause::Reset),
        }
    }

    /// Pp. 44 and 46.
    pub(super) fn layout_is_allowed(&self) -> bool {
        let lines = self.memory.map.lines;
        let suits_the_lines = match self.tall {
            LineLayout::TallTop => lines >= 2,
            LineLayout::TallMiddle => lines >= 3,
            _ => lines == 4,
        };
        !self.double_height || suits_the_lines
    }

    pub(super) fn cell_width(&self) -> usize {
        if self.six_dots { 6 } else { 5 }
    }
}

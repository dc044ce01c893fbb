//! What a controller says about itself: its buses, start-up, instructions, CGRAM, limits and features.

use super::access::{OwnInstruction, Register};
use super::ports::{BusTiming, Interface, Ports};
use super::settings::{Chips, CursorStyle, LineLayout, ScreenMode, Supply};
use super::standard::{DisplayControl, Standard};
use super::view::Panel;
use crate::dots::ORDINARY_ROWS;
use crate::font::Rom;
use crate::time::Nanos;

/// How long firmware waits after power-on: enough for the slowest reset of any controller.
pub const POWER_ON_WAIT: Step = Step::Wait(Nanos::ms(60));

/// One thing that firmware does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Command(u8),
    Data(u8),
    /// A single strobe on a 4-bit bus.
    Nibble(u8),
    Select(Chips),
    Wait(Nanos),
}

impl From<Standard> for Step {
    fn from(instruction: Standard) -> Self {
        Self::Command(instruction.encode())
    }
}

/// One write strobe, before anything is known about the state of the chip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Written {
    pub register: Register,
    pub bits: u8,
}

/// The instructions before the first data.
pub fn opening_instructions(writes: &[Written]) -> Vec<u8> {
    let opening = writes
        .iter()
        .take_while(|write| write.register == Register::Instruction);
    opening.map(|write| write.bits).collect()
}

/// How CGRAM is divided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CgramLayout {
    pub slots: usize,
    /// Dot rows of a glyph.
    pub rows: usize,
    /// Codes below this show it.
    pub codes: u8,
}

impl CgramLayout {
    /// On most controllers, codes below this show CGRAM. Bit 3 of the code is ignored (HD44780U sheet, pp. 19-21).
    pub const CODES: u8 = 0x10;

    /// Eight glyphs of the 5x8 font, or four of the 5x10.
    pub fn for_cells_of(rows: usize) -> Self {
        let slots = if rows > ORDINARY_ROWS { 4 } else { 8 };
        Self {
            slots,
            rows,
            codes: Self::CODES,
        }
    }

    fn codes_per_slot(self) -> usize {
        8 / self.slots.max(1)
    }

    /// The lowest code that shows the slot.
    pub fn code(self, slot: usize) -> u8 {
        (slot * self.codes_per_slot()) as u8
    }

    /// The slot that a code shows.
    pub fn slot(self, code: u8) -> Option<usize> {
        let is_glyph = self.slots > 0 && code < self.codes;
        is_glyph.then(|| usize::from(code & 7) / self.codes_per_slot())
    }

    /// The CGRAM address of the slot's first row.
    pub fn address(self, slot: usize) -> u8 {
        self.code(slot) * 8
    }
}

/// A contrast that is set by instruction, in place of a potentiometer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ContrastRegister {
    pub highest: u8,
    /// What the start-up sets.
    pub usual: u8,
    /// The instructions that set the sheet's drive voltage, for a message.
    pub usual_in_words: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Features {
    /// Every ROM that the controller is made with.
    pub roms: &'static [Rom],
    /// It holds them all, and an instruction chooses.
    pub switches_rom: bool,
    /// Empty unless lines can be double height.
    pub layouts: &'static [LineLayout],
    /// It can scan for a module that is mounted upside down.
    pub has_top_view: bool,
    pub contrast: Option<ContrastRegister>,
    pub reads_ram: bool,
    /// LiquidCrystal and RPLCD drive it.
    pub suits_libraries: bool,
}

/// The address map of a module file.
#[derive(Clone, Copy, Debug)]
pub struct AddressMap<'a> {
    pub columns: usize,
    /// For each row, the DDRAM address at which each of its equal parts starts.
    pub rows: &'a [Vec<u8>],
}

/// A controller's datasheet. The defaults are the standard instructions.
pub trait Description: Sync {
    fn ports(&self) -> &'static Ports;

    fn features(&self) -> &'static Features;

    fn timing(&self, supply: Supply) -> BusTiming;

    /// How long firmware waits after each byte: enough for the slowest chip that the sheet allows.
    fn byte_time(&self) -> Nanos;

    /// From power-on, or from any state after a reset of the host, to a blank display.
    fn start_up(&self, panel: &Panel, interface: Interface) -> Vec<Step>;

    /// Whether traffic opens with a start-up, rather than in the middle of a run.
    fn is_start_up(&self, writes: &[Written], four_bit: bool) -> bool;

    /// The instructions that a capture with no start-up is presumed to have missed.
    fn presumed_start_up(&self, panel: &Panel, four_bit: bool) -> Vec<u8>;

    /// An instruction of its own, in words.
    fn explain(&self, instruction: OwnInstruction, byte: u8) -> String;

    /// Why no glass can be wired so.
    fn check_map(&self, map: AddressMap) -> Result<(), &'static str> {
        let is_within_a_line = |row: &Vec<u8>| {
            let fits = |&start: &u8| start < 0x80 && usize::from(start & 0x3F) + map.columns / row.len() <= 40;
            !row.is_empty() && map.columns.is_multiple_of(row.len()) && row.iter().all(fits)
        };
        if map.rows.iter().all(is_within_a_line) {
            Ok(())
        } else {
            Err("each row needs equal parts that lie within 0x00-0x27 or 0x40-0x67")
        }
    }

    /// Whether it can drive this map in the 5x10 font.
    fn has_tall_font(&self, _: AddressMap) -> bool {
        false
    }

    /// The N of the 1/N duty cycle that the glass is made for.
    fn duty(&self, panel: &Panel) -> u8 {
        panel.line_mode().duty()
    }

    fn cgram(&self, panel: &Panel) -> CgramLayout {
        CgramLayout::for_cells_of(panel.cell_height)
    }

    /// Whether DDRAM may hold the code. `Err` has those that it may.
    fn check_character(&self, _: u8) -> Result<(), &'static str> {
        Ok(())
    }

    fn contrast_register(&self, _: &Panel) -> Option<ContrastRegister> {
        self.features().contrast
    }

    fn select_mode(&self, _: ScreenMode) -> Vec<Step> {
        Vec::new()
    }

    /// What the mode adds to every DDRAM address.
    fn address_offset(&self, _: &Panel, _: ScreenMode) -> u8 {
        0
    }

    fn set_ddram_address(&self, address: u8) -> u8 {
        Standard::DdramAddress(address).encode()
    }

    fn set_cgram_address(&self, address: u8) -> u8 {
        Standard::CgramAddress(address).encode()
    }

    fn turn_display_on(&self) -> u8 {
        Standard::DisplayControl(DisplayControl::ON).encode()
    }

    fn set_cursor_style(&self, style: CursorStyle) -> Vec<Step> {
        let control = DisplayControl {
            display: true,
            cursor: matches!(style, CursorStyle::Underline | CursorStyle::Both),
            blink: matches!(style, CursorStyle::Block | CursorStyle::Both),
        };
        vec![Standard::DisplayControl(control).into()]
    }
}

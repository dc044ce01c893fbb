//! The Solomon SSD1803A, as bonded in the EA DOGS164. Pages are those of Solomon's sheet, revision 2.0.
//!
//! Pins: SPI or I2C (framed in `bus`), and RST. One call is one whole byte.
//!
//! Not emulated: the parallel bus and DL, which the module does not bring out; icons, which its glass lacks;
//! the effect of the temperature coefficient; the slowest SPI clock;
//! and straps other than 4 lines, bottom view and 8 CGRAM glyphs.

mod execute;
mod instruction;
mod picture;
mod sheet;
mod state;

use instruction::{KILOHERTZ, Scan};
pub use sheet::Sheet;
use state::AFTER_RESET;
pub use state::Ssd1803a;

use super::access::{Answer, Busy, Finished, Register};
use super::machine::{Chip, HighCgramBits};
use super::memory::{LineMap, Memory, MemoryView, Ram};
use super::standard::on_off;
use super::view::{Blink, Drive, Flag, Line, Panel};
use crate::diagnostic::{BusyCause, Report};
use crate::dots::{Dots, GlyphTable};
use crate::font::Rom;
use crate::time::Nanos;

impl Chip for Ssd1803a {
    fn write(&mut self, now: Nanos, register: Register, byte: u8, report: &mut dyn Report) -> Option<Finished> {
        let operation = self.write_byte(now, register, byte, report);
        Some(Finished { operation, byte })
    }

    fn read(&mut self, now: Nanos, register: Register, _: &mut dyn Report) -> Answer {
        self.read_byte(now, register)
    }

    /// RAM is assumed to be kept.
    fn reset(&mut self, now: Nanos) {
        *self = Self {
            memory: Memory {
                ram: Ram::Ddram,
                counter: 0,
                map: LineMap::FOUR,
                ..self.memory.clone()
            },
            busy: Busy::new(now, AFTER_RESET, BusyCause::Reset),
            ..Self::power_on(self.strapped_rom)
        };
    }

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
        self.text_lines(panel)
    }

    fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        self.picture(panel, rom, blink)
    }

    fn blink_interval(&self) -> Option<Nanos> {
        let blinks = self.control.blink || self.inverting_cursor || self.cgram_blink;
        let interval = Nanos::ms(370).scaled(540, KILOHERTZ[usize::from(self.frequency)]);
        (self.control.display && blinks).then_some(interval)
    }

    fn drive(&self) -> Drive {
        let duty = self.memory.map.lines * 8 + 1;
        Drive {
            duty,
            bias: Some(self.supply.bias()),
            volts: Some(self.supply.volts()),
        }
    }

    fn flags(&self) -> Vec<Flag> {
        let supply = self.supply;
        let tall = if self.double_height {
            instruction::tall_line_name(self.tall)
        } else {
            "none"
        };
        let shifts = self.shifts.map(|shift| (shift.0 % self.memory.map.length).to_string());
        let mut flags = vec![
            Flag::new(
                "Bank (RE, IS)",
                format!("{}, {}", u8::from(self.bank.extended), u8::from(self.bank.special)),
            ),
            Flag::new("Lines (N, NW)", self.memory.map.lines),
            Flag::new("Tall line (DH, UD)", tall),
            Flag::new("View (BDC, BDS)", self.scan),
            Flag::new("ROM", format!("{:?}", self.rom)),
        ];
        flags.extend(Flag::standard(self.control, self.entry));
        flags.extend([
            Flag::new("Font width (FW)", format!("{} dots", self.cell_width())),
            Flag::new("Reverse (REV)", on_off(self.reverse)),
            Flag::new("Inverting cursor (B/W)", on_off(self.inverting_cursor)),
            Flag::new("CGRAM blink (BE)", on_off(self.cgram_blink)),
            Flag::new("Line shifts", shifts.join(", ")),
            Flag::new("Dot scroll (SQ)", self.scroll),
            Flag::new(
                "Booster, follower",
                format!("{}, {}", on_off(supply.booster), on_off(supply.follower)),
            ),
            Flag::new("Power-down (PD)", on_off(supply.powered_down)),
            Flag::new("Contrast, ratio", format!("{}, {}", supply.contrast, supply.ratio)),
            Flag::new("Drive", format!("{:.2} V, 1/{} bias", supply.volts(), supply.bias())),
        ]);
        flags
    }

    fn rom(&self) -> Option<Rom> {
        Some(self.rom.contents())
    }

    fn contrast(&self) -> Option<u8> {
        Some(self.supply.contrast)
    }

    fn is_top_view(&self) -> bool {
        self.scan == Scan::TOP_VIEW
    }

    fn high_cgram_bits(&self) -> HighCgramBits {
        if self.cgram_blink || self.six_dots {
            HighCgramBits::InUse
        } else {
            HighCgramBits::Reserved
        }
    }
}

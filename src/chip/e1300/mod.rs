//! The Epson E1300 of the EA-X series. It is not an HD44780: other codes, no CGRAM, no line wrap.
//! References are to sections of the EA-X sheet.
//!
//! Pins: CS1, WR, RD, A0, D7..0, RESET and the clock ENB. One call is one pulse on WR or RD.
//!
//! Not emulated: ENB, which is taken to run at 1 MHz, the longest strobe, which depends on it, and the
//! damage that the sheet says wrong codes may do.

mod command;
mod sheet;

use command::Command;
pub use sheet::Sheet;
use sheet::{COMMAND_TIME, RESET_PULSE, clear_time};

use super::access::{Answer, Busy, Effect, Finished, Operation, OwnInstruction, Register};
use super::description::Description;
use super::machine::Chip;
use super::memory::{LineMap, MemoryView, Ram, SPACE, unwritten_ram};
use super::standard::{Way, on_off};
use super::view::{Blink, Cell, Drive, Flag, Line, Panel};
use crate::diagnostic::{BusyCause, DiagnosticKind, Report};
use crate::dots::{Dots, FULL_ROW, Glyph, GlyphTable, ORDINARY_ROWS};
use crate::time::Nanos;

const BLINK: Nanos = Nanos::ms(500);
/// No EA-X module is wider.
const LINE_LENGTH: u8 = 40;

const UNDEFINED: &str = "is not an E1300 command and was ignored. This chip is not an HD44780: start it with 10 01 0D.";
const SUPPRESS_ON_TWO_LINES: &str =
    "turns on Display Suppress, which is for one-line modules only. Overwrite the text with spaces instead.";

/// Everything that a reset restores (IV-C-1).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Registers {
    address: u8,
    leftward: bool,
    display: bool,
    cursor: bool,
    block_cursor: bool,
    underline_blinks: bool,
    suppress: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct E1300 {
    ram: [u8; 128],
    registers: Registers,
    columns: u8,
    two_lines: bool,
    busy: Busy,
}

impl E1300 {
    /// The board is assumed to hold RESET for the shortest pulse after power-on.
    pub fn power_on(panel: &Panel) -> Self {
        Self {
            ram: unwritten_ram().map(|noise| SPACE + noise % 0x60),
            registers: Registers::default(),
            columns: panel.columns as u8,
            two_lines: panel.uses_second_line(),
            busy: Busy::new(Nanos::ZERO, RESET_PULSE, BusyCause::Reset),
        }
    }

    fn column_mask(&self) -> u8 {
        if self.two_lines { 0x3F } else { 0x7F }
    }

    /// The cursor never leaves its line (IV-C-5). That it wraps with its column field is assumed.
    fn step(&mut self, way: Way) {
        let address = self.registers.address;
        let moved = match way {
            Way::Right => address.wrapping_add(1),
            Way::Left => address.wrapping_sub(1),
        };
        let mask = self.column_mask();
        self.registers.address = (address & !mask) | (moved & mask);
    }

    fn write_data(&mut self, now: Nanos, code: u8, report: &mut dyn Report) -> Operation {
        if let Err(valid) = Sheet.check_character(code) {
            report.diagnose(DiagnosticKind::InvalidCharacter { code, valid });
        }
        let address = self.registers.address;
        self.ram[usize::from(address)] = code;
        self.step(Way::right_if(!self.registers.leftward));
        self.busy = Busy::new(now, COMMAND_TIME, BusyCause::Data);
        Operation::Write {
            ram: Ram::Ddram,
            address,
        }
    }

    fn execute(&mut self, now: Nanos, code: u8, report: &mut dyn Report) -> Operation {
        let mask = self.column_mask();
        let registers = &mut self.registers;
        let mut effect = Effect::Setting;
        self.busy = Busy::new(now, COMMAND_TIME, BusyCause::Instruction);
        match Command::decode(code) {
            Command::SystemReset => *registers = Registers::default(),
            Command::Clear => {
                self.ram.fill(SPACE);
                registers.address = 0;
                self.busy = Busy::new(now, clear_time(self.two_lines), BusyCause::Clear);
                effect = Effect::Clear;
            }
            Command::Home => registers.address = 0,
            Command::Return => {
                // Beyond the display area it "is of no value" (IV-C-4).
                if (registers.address & mask) < self.columns {
                    registers.address &= !mask;
                }
            }
            Command::Direction(way) => registers.leftward = way == Way::Left,
            Command::Move(way) => self.step(way),
            Command::BlockCursor(on) => registers.block_cursor = on,
            Command::UnderlineBlinks(on) => registers.underline_blinks = on,
            Command::Display(on) => registers.display = on,
            Command::Cursor(on) => registers.cursor = on,
            Command::Suppress(on) => {
                registers.suppress = on;
                if on && self.two_lines {
                    report.diagnose(DiagnosticKind::InvalidInstruction {
                        code,
                        why: SUPPRESS_ON_TWO_LINES,
                    });
                }
            }
            Command::Address(address) => {
                registers.address = address;
                if (address & mask) >= LINE_LENGTH {
                    let valid = if self.two_lines {
                        LineMap::TWO.valid_addresses()
                    } else {
                        "00-27"
                    };
                    report.diagnose(DiagnosticKind::InvalidAddress {
                        asked: address,
                        used: address,
                        valid,
                    });
                }
            }
            Command::Undefined => report.diagnose(DiagnosticKind::InvalidInstruction { code, why: UNDEFINED }),
        }
        Operation::Own(OwnInstruction { context: 0, effect })
    }

    /// Suppress hides what lies ahead of the cursor (IV-C-11). That it hides the cursor's own cell is assumed.
    fn is_suppressed(&self, address: u8) -> bool {
        let cursor = self.registers.address;
        let is_ahead = if self.registers.leftward {
            address <= cursor
        } else {
            address >= cursor
        };
        self.registers.suppress && is_ahead
    }

    fn draw_cursor(&self, cell: &mut Glyph, blink: Blink) {
        let is_alternate = blink == Blink::Alternate;
        if self.registers.block_cursor {
            if is_alternate {
                cell.0[..ORDINARY_ROWS - 1].fill(FULL_ROW);
            }
        } else if !(is_alternate && self.registers.underline_blinks) {
            cell.0[ORDINARY_ROWS - 1] = FULL_ROW;
        }
    }
}

impl Chip for E1300 {
    fn write(&mut self, now: Nanos, register: Register, byte: u8, report: &mut dyn Report) -> Option<Finished> {
        if now < self.busy.until {
            return Some(self.busy.lose_write(now, byte, report));
        }
        let operation = match register {
            Register::Data => self.write_data(now, byte, report),
            Register::Instruction => self.execute(now, byte, report),
        };
        Some(Finished { operation, byte })
    }

    /// Only D7 is driven, whatever A0 is. The other bits are given as 0.
    fn read(&mut self, now: Nanos, _: Register, _: &mut dyn Report) -> Answer {
        Answer::whole(Operation::Status, self.busy.flag(now))
    }

    /// RAM is kept.
    fn reset(&mut self, now: Nanos) {
        self.registers = Registers::default();
        self.busy = Busy::new(now, Nanos::ZERO, BusyCause::Reset);
    }

    fn busy(&self) -> Busy {
        self.busy
    }

    fn finish_by(&mut self, now: Nanos) {
        self.busy.until = self.busy.until.min(now);
    }

    fn memory(&self) -> MemoryView<'_> {
        let map = LineMap {
            lines: 1 + u8::from(self.two_lines),
            ..LineMap::TWO
        };
        MemoryView {
            ddram: &self.ram,
            cgram: None,
            map,
            ram: Ram::Ddram,
            counter: self.registers.address,
        }
    }

    fn display_is_on(&self) -> bool {
        self.registers.display
    }

    fn lines(&self, panel: &Panel) -> Vec<Line> {
        panel.lines(|address| Cell::of(&self.ram, address))
    }

    fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        let mut dots = Dots::blank(panel.columns, panel.rows, panel.cell_height);
        dots.scanned_rows.fill(ORDINARY_ROWS as u8);
        if !self.registers.display {
            return dots;
        }
        for (cell, &address) in dots.cells.iter_mut().zip(&panel.addresses) {
            if !self.is_suppressed(address) {
                *cell = rom[usize::from(Cell::of(&self.ram, address).code)];
            }
            if self.registers.cursor && address == self.registers.address {
                self.draw_cursor(cell, blink);
            }
        }
        dots
    }

    fn blink_interval(&self) -> Option<Nanos> {
        let registers = self.registers;
        let blinks = registers.block_cursor || registers.underline_blinks;
        (registers.display && registers.cursor && blinks).then_some(BLINK)
    }

    fn drive(&self) -> Drive {
        Drive {
            duty: if self.two_lines { 16 } else { 8 },
            bias: None,
            volts: None,
        }
    }

    fn flags(&self) -> Vec<Flag> {
        let registers = self.registers;
        vec![
            Flag::new("Display", on_off(registers.display)),
            Flag::new("Cursor", on_off(registers.cursor)),
            Flag::new(
                "Cursor font",
                if registers.block_cursor { "block" } else { "underline" },
            ),
            Flag::new("Underline blinking", on_off(registers.underline_blinks)),
            Flag::new("Direction", Way::right_if(!registers.leftward)),
            Flag::new("Suppress", on_off(registers.suppress)),
        ]
    }
}

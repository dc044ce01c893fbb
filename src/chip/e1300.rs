//! The Epson E1300 of the EA-X series. It is not an HD44780: other codes, no CGRAM, no line wrap.
//!
//! Pins: CS1, WR, RD, A0, D7..0, RESET and the clock ENB. One call is one pulse on WR or RD.
//!
//! Not emulated: ENB, which is taken to run at 1 MHz, the longest strobe, which depends on it, and the
//! damage that the sheet says wrong codes may do.

use std::fmt;

use super::access::{Busy, Operation, Ram, Register, Report, bit, on_off, unwritten_ram};
use super::hd44780::AcLimits;
use super::standard::{LineMap, SPACE, Way};
use super::view::{Blink, Cell, Drive, Flag, Line, MemoryView, Panel};
use crate::diagnostic::{BusyCause, DiagnosticKind, Misuse};
use crate::dots::{Dots, FULL_ROW, GlyphTable, ORDINARY_ROWS};
use crate::time::Nanos;

/// 26 periods of ENB.
const COMMAND_TIME: Nanos = Nanos::us(26);
/// The same at the slowest ENB that the sheet allows.
pub const LONGEST_COMMAND_TIME: Nanos = Nanos::us(52);
pub const RESET_PULSE: Nanos = Nanos::ms(5);
const BLINK: Nanos = Nanos::ms(500);
/// No EA-X module is wider.
const LINE_LENGTH: u8 = 40;

/// Sheet II-B-2 (d). It gives no cycle time, so that is the pulse and the hold.
pub const LIMITS: AcLimits = AcLimits {
    cycle: Nanos(380),
    pulse: Nanos(350),
    address_set_up: Nanos::ZERO,
    address_hold: Nanos(30),
    data_set_up: Nanos::ZERO,
    data_hold: Nanos(30),
};

pub fn has_character(code: u8) -> bool {
    matches!(code, 0x20..=0x7F | 0xA0..=0xDF)
}

pub fn clear_time(two_lines: bool) -> Nanos {
    if two_lines { Nanos::us(2500) } else { Nanos::ms(5) }
}

/// Twelve of the thirteen commands of sheet IV-A. The other is the data write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    SystemReset,
    Clear,
    Home,
    Return,
    Direction(Way),
    Move(Way),
    BlockCursor(bool),
    UnderlineBlinks(bool),
    Display(bool),
    Cursor(bool),
    Suppress(bool),
    Address(u8),
    Undefined,
}

impl Command {
    fn decode(code: u8) -> Self {
        let d0 = bit(code, 0);
        match code {
            0x01 => Self::Clear,
            0x02 => Self::Home,
            0x03 => Self::Return,
            0x04 | 0x05 => Self::Direction(Way::right_if(!d0)),
            0x06 | 0x07 => Self::Move(Way::right_if(!d0)),
            0x08 | 0x09 => Self::BlockCursor(d0),
            0x0A | 0x0B => Self::UnderlineBlinks(d0),
            0x0C | 0x0D => Self::Display(d0),
            0x0E | 0x0F => Self::Cursor(d0),
            0x10 => Self::SystemReset,
            0x20 | 0x60 => Self::Suppress(bit(code, 6)),
            0x80.. => Self::Address(code & 0x7F),
            _ => Self::Undefined,
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::SystemReset => f.write_str("System reset"),
            Self::Clear => f.write_str("Clear display data"),
            Self::Home => f.write_str("Cursor at home"),
            Self::Return => f.write_str("Cursor return"),
            Self::Direction(way) => write!(f, "Cursor direction: {way}"),
            Self::Move(way) => write!(f, "Move cursor {way}"),
            Self::BlockCursor(block) => {
                write!(f, "Cursor font: {}", if block { "blinking block" } else { "underline" })
            }
            Self::UnderlineBlinks(on) => write!(f, "Underline blinking {}", on_off(on)),
            Self::Display(on) => write!(f, "Display {}", on_off(on)),
            Self::Cursor(on) => write!(f, "Cursor {}", on_off(on)),
            Self::Suppress(on) => write!(f, "Display suppress {}", on_off(on)),
            Self::Address(address) => write!(f, "Set cursor address {address:02X}"),
            Self::Undefined => f.write_str("Undefined command"),
        }
    }
}

/// Everything that a reset restores.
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
    pub(super) busy: Busy,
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

    /// RESET rises at `now`. RAM is kept.
    pub fn reset(&mut self, now: Nanos) {
        self.registers = Registers::default();
        self.busy = Busy::new(now, Nanos::ZERO, BusyCause::Reset);
    }

    pub fn write(&mut self, now: Nanos, register: Register, byte: u8, report: &mut impl Report) {
        if now < self.busy.until {
            return self.busy.lose_write(now, byte, report);
        }
        if register == Register::Data {
            if !has_character(byte) {
                report.diagnose(DiagnosticKind::InvalidCharacter(byte));
            }
            let address = self.registers.address;
            self.ram[usize::from(address)] = byte;
            self.step(Way::right_if(!self.registers.leftward));
            self.busy = Busy::new(now, COMMAND_TIME, BusyCause::Data);
            return report.did(
                Operation::Write {
                    ram: Ram::Ddram,
                    address,
                },
                byte,
            );
        }
        let command = Command::decode(byte);
        self.execute(command, byte, report);
        self.busy = match command {
            Command::Clear => Busy::new(now, clear_time(self.two_lines), BusyCause::Clear),
            _ => Busy::new(now, COMMAND_TIME, BusyCause::Instruction),
        };
        report.did(Operation::E1300(command), byte);
    }

    /// Only D7 is driven, whatever A0 is. The other bits are given as 0.
    pub fn read(&mut self, now: Nanos, report: &mut impl Report) -> u8 {
        report.did(Operation::Status, self.busy.flag(now));
        self.busy.flag(now)
    }

    fn column_mask(&self) -> u8 {
        if self.two_lines { 0x3F } else { 0x7F }
    }

    /// The cursor never leaves its line. That it wraps with its column field is assumed.
    fn step(&mut self, way: Way) {
        let (address, mask) = (self.registers.address, self.column_mask());
        let moved = if way == Way::Right {
            address.wrapping_add(1)
        } else {
            address.wrapping_sub(1)
        };
        self.registers.address = address & !mask | moved & mask;
    }

    fn execute(&mut self, command: Command, code: u8, report: &mut impl Report) {
        let mask = self.column_mask();
        let registers = &mut self.registers;
        match command {
            Command::SystemReset => *registers = Registers::default(),
            Command::Clear => (self.ram, registers.address) = ([SPACE; 128], 0),
            Command::Home => registers.address = 0,
            Command::Return if registers.address & mask < self.columns => registers.address &= !mask,
            // Beyond the display area it "is of no value" (sheet C-4).
            Command::Return => {}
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
                        misuse: Misuse::SuppressOnTwoLines,
                    });
                }
            }
            Command::Address(address) => {
                registers.address = address;
                if address & mask >= LINE_LENGTH {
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
            Command::Undefined => report.diagnose(DiagnosticKind::InvalidInstruction {
                code,
                misuse: Misuse::UndefinedOnE1300,
            }),
        }
    }

    pub fn display_is_on(&self) -> bool {
        self.registers.display
    }

    pub fn memory(&self) -> MemoryView<'_> {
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

    pub fn lines(&self, panel: &Panel) -> Vec<Line> {
        panel.lines(|address| Cell::of(&self.ram, address))
    }

    pub fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        let mut dots = Dots::blank(panel.columns, panel.rows, panel.cell_height);
        dots.scanned_rows.fill(ORDINARY_ROWS as u8);
        let Registers {
            address: cursor_at,
            leftward,
            display,
            cursor,
            block_cursor,
            underline_blinks,
            suppress,
        } = self.registers;
        let alternate = blink == Blink::Alternate;
        for (cell, &address) in dots.cells.iter_mut().zip(&panel.addresses).filter(|_| display) {
            // That the cursor's own cell is suppressed too is assumed.
            let suppressed = suppress
                && if leftward {
                    address <= cursor_at
                } else {
                    address >= cursor_at
                };
            if !suppressed {
                *cell = rom[usize::from(Cell::of(&self.ram, address).code)];
            }
            if cursor && address == cursor_at {
                match (block_cursor, alternate) {
                    (true, true) => cell.0[..ORDINARY_ROWS - 1].fill(FULL_ROW),
                    (true, false) => {}
                    (false, true) if underline_blinks => {}
                    (false, _) => cell.0[ORDINARY_ROWS - 1] = FULL_ROW,
                }
            }
        }
        dots
    }

    pub fn blink_interval(&self) -> Option<Nanos> {
        let Registers {
            display,
            cursor,
            block_cursor,
            underline_blinks,
            ..
        } = self.registers;
        (display && cursor && (block_cursor || underline_blinks)).then_some(BLINK)
    }

    pub fn drive(&self) -> Drive {
        Drive {
            duty: if self.two_lines { 16 } else { 8 },
            bias: None,
            volts: None,
        }
    }

    pub fn flags(&self) -> Vec<Flag> {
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

//! The Solomon SSD1803A, as bonded in the EA DOGS164.
//!
//! Pins: SPI or I2C (framed in `bus`), and RST. One call is one whole byte.
//!
//! Not emulated: the parallel bus and DL, which the module does not bring out; icons, which its glass lacks;
//! the effect of the temperature coefficient; the slowest SPI clock;
//! and straps other than 4 lines, bottom view and 8 CGRAM glyphs.

mod instruction;
mod picture;

use instruction::{Bank, Instruction, KILOHERTZ, Parameter};
pub use instruction::{Extended, RomBank, Scan, TallLines};

use super::access::{Busy, Operation, Ram, Register, Report};
use super::standard::{DisplayControl, EntryMode, LineMap, Memory, Shift, Standard, Way};
use crate::diagnostic::{BusyCause, DiagnosticKind, Misuse};
use crate::time::Nanos;

const PART_ID: u8 = 0x1A;
/// Assumed from the HD44780: the sheet gives no execution times.
const CLOCKS_PER_INSTRUCTION: u64 = 10;
const CLOCKS_PER_CLEAR: u64 = 410;
const SUPPLY_SETTLES: Nanos = Nanos::ms(5);
const AFTER_RESET: Nanos = Nanos::ms(1);
pub const RESET_PULSE: Nanos = Nanos::us(20);

/// The registers that make the drive voltage.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Supply {
    powered_down: bool,
    booster: bool,
    follower: bool,
    ratio: u8,
    contrast: u8,
    bias_low: bool,
    bias_high: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ssd1803a {
    memory: Memory,
    bank: Bank,
    entry: EntryMode,
    control: DisplayControl,
    supply: Supply,
    scan: Scan,
    strapped_rom: RomBank,
    rom: RomBank,
    n: bool,
    nw: bool,
    double_height: bool,
    tall: TallLines,
    six_dots: bool,
    inverting_cursor: bool,
    cgram_blink: bool,
    reverse: bool,
    frequency: u8,
    /// DH': the line mask instruction sets `shift_mask`, and dot scroll is off.
    shift_mask_follows: bool,
    shift_mask: u8,
    scroll_mask: u8,
    shifts: [Shift; 4],
    scroll: u8,
    expected: Option<Parameter>,
    part_id_is_next: bool,
    pub(super) busy: Busy,
}

impl Ssd1803a {
    /// Reset values are from datasheet pp. 15-16; RAM is assumed to hold spaces.
    pub fn power_on(rom: RomBank) -> Self {
        Self {
            memory: Memory::new(LineMap::FOUR),
            bank: Bank::default(),
            entry: EntryMode {
                way: Way::Right,
                shift: false,
            },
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
            strapped_rom: rom,
            rom,
            n: true,
            nw: true,
            double_height: false,
            tall: TallLines::Top,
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

    /// RST rises at `now`. RAM is assumed to be kept.
    pub fn reset(&mut self, now: Nanos) {
        let memory = Memory {
            ram: Ram::Ddram,
            counter: 0,
            map: LineMap::FOUR,
            ..self.memory.clone()
        };
        *self = Self {
            memory,
            busy: Busy::new(now, AFTER_RESET, BusyCause::Reset),
            ..Self::power_on(self.strapped_rom)
        };
    }

    pub fn write(&mut self, now: Nanos, register: Register, byte: u8, report: &mut impl Report) {
        if now < self.busy.until {
            report.diagnose(DiagnosticKind::WriteEarly {
                cause: self.busy.cause,
                early_by: self.busy.until - now,
            });
        }
        self.part_id_is_next = false;
        let mut cause = BusyCause::Instruction;
        let operation = match (register, self.expected.take()) {
            (Register::Data, None) => {
                cause = BusyCause::Data;
                self.write_data(byte)
            }
            (Register::Data, Some(parameter)) => self.execute_extended(Extended::Given(parameter, byte), byte, report),
            (Register::Instruction, expected) => {
                if expected.is_some() {
                    report.diagnose(DiagnosticKind::InvalidInstruction {
                        code: byte,
                        misuse: Misuse::MissingParameter,
                    });
                }
                match instruction::decode(byte, self.bank) {
                    Instruction::Standard(instruction) => {
                        cause = instruction.busy_cause();
                        self.execute_standard(instruction, byte, report)
                    }
                    Instruction::Extended(instruction) => self.execute_extended(instruction, byte, report),
                }
            }
        };
        self.start(now, cause);
        report.did(operation, byte);
    }

    pub fn read(&mut self, now: Nanos, register: Register, report: &mut impl Report) -> u8 {
        let wants_part_id = std::mem::take(&mut self.part_id_is_next);
        let (operation, byte) = match register {
            Register::Instruction if wants_part_id => (Operation::PartId, self.busy.flag(now) | PART_ID),
            Register::Instruction => {
                self.part_id_is_next = true;
                (Operation::Status, self.busy.flag(now) | self.memory.counter)
            }
            Register::Data => {
                let read = (
                    Operation::Read {
                        ram: self.memory.ram,
                        address: self.memory.counter,
                    },
                    *self.memory.cell(),
                );
                self.memory.step(self.entry.way);
                self.start(now, BusyCause::Data);
                read
            }
        };
        report.did(operation, byte);
        byte
    }

    fn start(&mut self, now: Nanos, cause: BusyCause) {
        let clocks = if matches!(cause, BusyCause::Clear | BusyCause::Home) {
            CLOCKS_PER_CLEAR
        } else {
            CLOCKS_PER_INSTRUCTION
        };
        let span = Nanos::ms(clocks).scaled(self.cell_width() as u64, 5 * KILOHERTZ[usize::from(self.frequency)]);
        self.busy = Busy::new(now, span, cause);
    }

    fn write_data(&mut self, byte: u8) -> Operation {
        let operation = Operation::Write {
            ram: self.memory.ram,
            address: self.memory.counter,
        };
        *self.memory.cell() = byte;
        if self.entry.shift && self.memory.ram == Ram::Ddram {
            self.shift_lines(self.entry.way.opposite());
        }
        self.memory.step(self.entry.way);
        operation
    }

    fn shift_lines(&mut self, way: Way) {
        for (line, shift) in self.shifts.iter_mut().enumerate() {
            if self.shift_mask >> line & 1 == 1 {
                shift.turn(way);
            }
        }
    }

    fn execute_standard(&mut self, instruction: Standard, code: u8, report: &mut impl Report) -> Operation {
        match instruction {
            Standard::Undefined => report.diagnose(DiagnosticKind::InvalidInstruction {
                code,
                misuse: Misuse::Undefined,
            }),
            Standard::Clear | Standard::Home => {
                self.memory.clear_or_home(instruction, &mut self.entry);
                self.shifts = Default::default();
            }
            Standard::EntryMode(entry) => self.entry = entry,
            Standard::DisplayControl(control) => self.control = control,
            Standard::MoveCursor(way) => self.memory.step(way),
            Standard::ShiftDisplay(way) => self.shift_lines(way),
            Standard::CgramAddress(address) => self.memory.point_at(Ram::Cgram, address),
            Standard::DdramAddress(address) => self.memory.point_at_ddram(address, report),
        }
        Operation::Standard(instruction)
    }

    fn execute_extended(&mut self, instruction: Extended, code: u8, report: &mut impl Report) -> Operation {
        let layout_was_allowed = self.layout_is_allowed();
        let mut misused = |misuse| report.diagnose(DiagnosticKind::InvalidInstruction { code, misuse });
        let supply = &mut self.supply;
        match instruction {
            Extended::FunctionSet {
                n,
                double_height,
                special,
            } => {
                (self.n, self.double_height, self.bank) = (
                    n,
                    double_height,
                    Bank {
                        extended: false,
                        special,
                    },
                );
            }
            Extended::FunctionSetRe {
                n,
                cgram_blink,
                reverse,
            } => {
                (self.n, self.cgram_blink, self.reverse, self.bank.extended) = (n, cgram_blink, reverse, true);
            }
            Extended::PowerDown(on) => supply.powered_down = on,
            Extended::Scan(scan) => self.scan = scan,
            Extended::Font {
                six_dots,
                inverting_cursor,
                nw,
            } => {
                (self.six_dots, self.inverting_cursor, self.nw) = (six_dots, inverting_cursor, nw);
            }
            Extended::Oscillator { bias_low, frequency } => (supply.bias_low, self.frequency) = (bias_low, frequency),
            Extended::Layout {
                tall,
                bias_high,
                shift_mask_follows,
            } => {
                (self.tall, supply.bias_high, self.shift_mask_follows) = (tall, bias_high, shift_mask_follows);
            }
            Extended::LineMask(mask) if self.shift_mask_follows => self.shift_mask = mask,
            Extended::LineMask(mask) => self.scroll_mask = mask,
            Extended::SegramAddress(address) => self.memory.point_at(Ram::Segram, address),
            Extended::Power {
                booster, contrast_high, ..
            } => {
                (supply.booster, supply.contrast) = (booster, contrast_high << 4 | supply.contrast & 0x0F);
            }
            Extended::Follower { on, ratio } => (supply.follower, supply.ratio) = (on, ratio),
            Extended::ContrastLow(bits) => supply.contrast = supply.contrast & 0x30 | bits,
            Extended::Expect(parameter) => self.expected = Some(parameter),
            Extended::Given(Parameter::Rom, byte) => {
                self.rom = instruction::rom_of(byte);
                if byte != self.rom.parameter() {
                    misused(Misuse::RomSelect);
                }
            }
            Extended::Given(Parameter::TemperatureCoefficient, 2 | 4 | 6 | 7) => {}
            Extended::Given(Parameter::TemperatureCoefficient, _) => misused(Misuse::TemperatureCoefficient),
            Extended::Scroll(dots) => self.scroll = dots,
        }
        self.memory.set_map(match (self.nw, self.n) {
            (false, false) => LineMap::ONE,
            (false, true) => LineMap::TWO,
            (true, false) => LineMap::THREE,
            (true, true) => LineMap::FOUR,
        });
        if layout_was_allowed && !self.layout_is_allowed() {
            misused(Misuse::DoubleHeight);
        }
        Operation::Ssd1803a(instruction)
    }

    /// Datasheet pp. 44 and 46.
    fn layout_is_allowed(&self) -> bool {
        !self.double_height
            || matches!(
                (self.memory.map.lines, self.tall),
                (4, _) | (3, TallLines::Middle) | (2 | 3, TallLines::Top)
            )
    }

    fn cell_width(&self) -> usize {
        if self.six_dots { 6 } else { 5 }
    }
}

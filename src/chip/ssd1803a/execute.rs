//! What an SSD1803A does with a byte.

use super::instruction::{self, Bank, Extended, Instruction, KILOHERTZ, Parameter, RomBank};
use super::state::Ssd1803a;
use crate::chip::access::{Answer, Busy, Operation, Register};
use crate::chip::memory::{LineMap, Ram};
use crate::chip::standard::{Standard, Way, bit};
use crate::diagnostic::{BusyCause, DiagnosticKind, Report};
use crate::time::Nanos;

const PART_ID: u8 = 0x1A;
/// Assumed from the HD44780: the sheet gives no execution times.
const CLOCKS_PER_INSTRUCTION: u64 = 10;
const CLOCKS_PER_CLEAR: u64 = 410;

const BAD_ROM: &str = "is not a valid ROM choice. Send 00 for A, 04 for B or 08 for C; the 0C in the DOGS164 sheet \
     is a misprint and is taken as C.";
const BAD_COEFFICIENT: &str = "is a reserved temperature coefficient. Send 02, 04, 06 or 07.";
const MISSING_PARAMETER: &str =
    "came where instruction 72 or 76 needs its parameter. Send the parameter as a data byte (RS=1).";
const BAD_LAYOUT: &str = "selects a double-height layout that this number of lines does not allow; the lines are \
     shown single. Use 4-line mode.";

impl Ssd1803a {
    pub(super) fn write_byte(
        &mut self,
        now: Nanos,
        register: Register,
        byte: u8,
        report: &mut dyn Report,
    ) -> Operation {
        if now < self.busy.until {
            report.diagnose(DiagnosticKind::WriteEarly {
                cause: self.busy.cause,
                early_by: self.busy.until - now,
            });
        }
        self.part_id_is_next = false;
        let operation = match (register, self.expected.take()) {
            (Register::Data, None) => self.write_data(byte),
            (Register::Data, Some(parameter)) => self.execute_extended(Extended::Given(parameter, byte), byte, report),
            (Register::Instruction, expected) => {
                if expected.is_some() {
                    report.diagnose(DiagnosticKind::InvalidInstruction {
                        code: byte,
                        why: MISSING_PARAMETER,
                    });
                }
                match instruction::decode(byte, self.bank) {
                    Instruction::Standard(instruction) => self.execute_standard(instruction, byte, report),
                    Instruction::Extended(instruction) => self.execute_extended(instruction, byte, report),
                }
            }
        };
        let cause = match operation {
            Operation::Write { .. } => BusyCause::Data,
            Operation::Standard(instruction) => instruction.busy_cause(),
            _ => BusyCause::Instruction,
        };
        self.start(now, cause);
        operation
    }

    /// Status reads alternate between the counter and the part id (Figure 9-2).
    pub(super) fn read_byte(&mut self, now: Nanos, register: Register) -> Answer {
        let wants_part_id = std::mem::take(&mut self.part_id_is_next);
        match register {
            Register::Instruction if wants_part_id => Answer::whole(Operation::PartId, self.busy.flag(now) | PART_ID),
            Register::Instruction => {
                self.part_id_is_next = true;
                Answer::whole(Operation::Status, self.busy.flag(now) | self.memory.counter)
            }
            Register::Data => {
                let operation = Operation::Read {
                    ram: self.memory.ram,
                    address: self.memory.counter,
                };
                let byte = *self.memory.cell();
                self.memory.step(self.entry.way);
                self.start(now, BusyCause::Data);
                Answer::whole(operation, byte)
            }
        }
    }

    /// The 6-dot font makes everything take 6/5 as long.
    fn start(&mut self, now: Nanos, cause: BusyCause) {
        let clocks = match cause {
            BusyCause::Clear | BusyCause::Home => CLOCKS_PER_CLEAR,
            _ => CLOCKS_PER_INSTRUCTION,
        };
        let kilohertz = KILOHERTZ[usize::from(self.frequency)];
        let span = Nanos::ms(clocks).scaled(self.cell_width() as u64, 5 * kilohertz);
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
        for (line, shift) in (0..).zip(&mut self.shifts) {
            if bit(self.shift_mask, line) {
                shift.turn(way);
            }
        }
    }

    fn execute_standard(&mut self, instruction: Standard, code: u8, report: &mut dyn Report) -> Operation {
        match instruction {
            Standard::Undefined => report.diagnose(DiagnosticKind::undefined_instruction(code)),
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

    fn execute_extended(&mut self, instruction: Extended, code: u8, report: &mut dyn Report) -> Operation {
        let operation = Operation::Own(instruction.summary(self.bank));
        let layout_was_allowed = self.layout_is_allowed();
        if let Err(why) = self.set(instruction) {
            report.diagnose(DiagnosticKind::InvalidInstruction { code, why });
        }
        self.memory.set_map(match (self.nw, self.n) {
            (false, false) => LineMap::ONE,
            (false, true) => LineMap::TWO,
            (true, false) => LineMap::THREE,
            (true, true) => LineMap::FOUR,
        });
        if layout_was_allowed && !self.layout_is_allowed() {
            report.diagnose(DiagnosticKind::InvalidInstruction { code, why: BAD_LAYOUT });
        }
        operation
    }

    /// `Err` says what is wrong with a parameter.
    fn set(&mut self, instruction: Extended) -> Result<(), &'static str> {
        let supply = &mut self.supply;
        match instruction {
            Extended::FunctionSet {
                n,
                double_height,
                special,
            } => {
                self.n = n;
                self.double_height = double_height;
                self.bank = Bank {
                    extended: false,
                    special,
                };
            }
            Extended::FunctionSetRe {
                n,
                cgram_blink,
                reverse,
            } => {
                self.n = n;
                self.cgram_blink = cgram_blink;
                self.reverse = reverse;
                self.bank.extended = true;
            }
            Extended::PowerDown(on) => supply.powered_down = on,
            Extended::Scan(scan) => self.scan = scan,
            Extended::Font {
                six_dots,
                inverting_cursor,
                nw,
            } => {
                self.six_dots = six_dots;
                self.inverting_cursor = inverting_cursor;
                self.nw = nw;
            }
            Extended::Oscillator { bias_low, frequency } => {
                supply.bias_low = bias_low;
                self.frequency = frequency;
            }
            Extended::Layout {
                tall,
                bias_high,
                shift_mask_follows,
            } => {
                self.tall = tall;
                supply.bias_high = bias_high;
                self.shift_mask_follows = shift_mask_follows;
            }
            Extended::LineMask(mask) if self.shift_mask_follows => self.shift_mask = mask,
            Extended::LineMask(mask) => self.scroll_mask = mask,
            Extended::SegramAddress(address) => self.memory.point_at(Ram::Segram, address),
            Extended::Power {
                booster, contrast_high, ..
            } => {
                supply.booster = booster;
                supply.contrast = (contrast_high << 4) | (supply.contrast & 0x0F);
            }
            Extended::Follower { on, ratio } => {
                supply.follower = on;
                supply.ratio = ratio;
            }
            Extended::ContrastLow(bits) => supply.contrast = (supply.contrast & 0x30) | bits,
            Extended::Expect(parameter) => self.expected = Some(parameter),
            Extended::Given(Parameter::Rom, byte) => {
                self.rom = RomBank::selected_by(byte);
                if byte != self.rom.parameter() {
                    return Err(BAD_ROM);
                }
            }
            Extended::Given(Parameter::TemperatureCoefficient, 2 | 4 | 6 | 7) => {}
            Extended::Given(Parameter::TemperatureCoefficient, _) => return Err(BAD_COEFFICIENT),
            Extended::Scroll(dots) => self.scroll = dots,
        }
        Ok(())
    }
}

//! The ST7032i: an HD44780-class machine with a second bank of instructions. Pages are those of Sitronix's sheet, V1.4.
//!
//! Pins: SDA, SCL and XRESET. Nothing can be read.
//!
//! Not emulated: the parallel and SPI variants, icons on the glass, and the effect of F on times, which are those of
//! 540 kHz (assumed).

mod instruction;
mod sheet;

use instruction::Instruction;
pub use sheet::Sheet;

use super::access::{Answer, Busy, Effect, Finished, Operation, OwnInstruction, Register};
use super::hd44780::{Hd44780, Times, Variant};
use super::machine::Chip;
use super::memory::{MemoryView, Ram};
use super::settings::Supply;
use super::standard::{LineMode, on_off};
use super::view::{Blink, Drive, Flag, Line, Panel};
use crate::diagnostic::{DiagnosticKind, Mute, Report};
use crate::dots::{Dots, Glyph, GlyphTable, ORDINARY_ROWS};
use crate::time::Nanos;

/// The follower's gain for each Rab (pp. 41-43).
const GAINS: [f32; 8] = [1.0, 1.25, 1.5, 1.8, 2.0, 2.5, 3.0, 3.75];
const ICON_BYTES: u8 = 16;
/// That CGRAM is strapped to 00-07 is known of the AQM1602, and assumed of the others.
const CGRAM_CODES: u8 = 8;

const MACHINE: Variant = Variant {
    times: Times {
        power_on: Nanos::ms(40),
        clear: Nanos::us(760),
        instruction: Nanos(18_500),
        data: Nanos(18_500),
        counter_lag: Nanos::ZERO,
        blink: Nanos::ms(350),
    },
    has_four_bit_bus: false,
    cgram_codes: CGRAM_CODES,
    ..Variant::HD44780U
};

#[derive(Clone, Debug, PartialEq)]
pub struct St7032 {
    machine: Hd44780,
    is_second_bank: bool,
    is_double_height: bool,
    has_two_lines: bool,
    has_quarter_bias: bool,
    booster: bool,
    follower: bool,
    ratio: u8,
    contrast: u8,
    /// While data goes to icon RAM, which plain glass does not show.
    icon_address: Option<u8>,
    supply: Option<Supply>,
}

impl St7032 {
    pub fn power_on(now: Nanos) -> Self {
        Self {
            machine: Hd44780::power_on(&MACHINE, now),
            is_second_bank: false,
            is_double_height: false,
            has_two_lines: false,
            has_quarter_bias: false,
            booster: false,
            follower: false,
            ratio: 2,
            contrast: 32,
            icon_address: None,
            supply: None,
        }
    }

    /// Unless the supply is given, it is assumed to be the one that the booster is set for.
    fn volts(&self) -> f32 {
        let presumed = if self.booster { Supply::LOW } else { Supply::FIVE_VOLTS };
        let supply = self.supply.unwrap_or(presumed).volts();
        let highest = if self.booster { 2.0 * supply } else { supply };
        let asked = GAINS[usize::from(self.ratio)] * supply * f32::from(self.contrast + 36) / 100.0;
        if self.follower { asked.min(highest) } else { 0.0 }
    }

    /// Gives the machine its line mode, which also keeps it busy for one instruction.
    fn spend_an_instruction(&mut self, now: Nanos) -> Option<Finished> {
        let function = if self.has_two_lines { 0x38 } else { 0x30 };
        self.machine.write(now, Register::Instruction, function, &mut Mute)
    }

    fn execute(&mut self, instruction: Instruction, code: u8, report: &mut dyn Report) {
        match instruction {
            Instruction::Function {
                two_lines,
                double_height,
                second_bank,
                test,
            } => {
                if test || (two_lines && double_height) {
                    report.diagnose(DiagnosticKind::undefined_instruction(code));
                }
                self.has_two_lines = two_lines;
                self.is_double_height = double_height && !two_lines;
                self.is_second_bank = second_bank;
            }
            Instruction::Oscillator { quarter_bias, .. } => self.has_quarter_bias = quarter_bias,
            Instruction::IconAddress(address) => self.icon_address = Some(address),
            Instruction::Power {
                booster, contrast_high, ..
            } => {
                self.booster = booster;
                self.contrast = (contrast_high << 4) | (self.contrast & 0x0F);
            }
            Instruction::Follower { on, ratio } => {
                self.follower = on;
                self.ratio = ratio;
            }
            Instruction::ContrastLow(low) => self.contrast = (self.contrast & 0x30) | low,
        }
    }

    fn write_instruction(&mut self, now: Nanos, code: u8, report: &mut dyn Report) -> Option<Finished> {
        let Some(instruction) = Instruction::decode(code, self.is_second_bank) else {
            let sets_an_address = code >= 0x40 || (1..4).contains(&code);
            self.icon_address = self.icon_address.filter(|_| !sets_an_address);
            return self.machine.write(now, Register::Instruction, code, report);
        };
        self.execute(instruction, code, report);
        let standard = self.spend_an_instruction(now)?.operation;
        let is_plain_function = matches!(instruction, Instruction::Function { .. }) && !self.is_double_height;
        let is_standard = is_plain_function && !(self.is_second_bank && self.has_two_lines);
        let own = Operation::Own(OwnInstruction {
            context: 0,
            effect: Effect::Setting,
        });
        Some(Finished {
            operation: if is_standard { standard } else { own },
            byte: code,
        })
    }
}

impl Chip for St7032 {
    fn write(&mut self, now: Nanos, register: Register, bits: u8, report: &mut dyn Report) -> Option<Finished> {
        if now < self.busy().until {
            return Some(self.busy().lose_write(now, bits, report));
        }
        match (register, self.icon_address) {
            (Register::Instruction, _) => self.write_instruction(now, bits, report),
            (Register::Data, None) => self.machine.write(now, register, bits, report),
            (Register::Data, Some(address)) => {
                self.icon_address = Some((address + 1) % ICON_BYTES);
                self.spend_an_instruction(now);
                Some(Finished {
                    operation: Operation::Write {
                        ram: Ram::Segram,
                        address,
                    },
                    byte: bits,
                })
            }
        }
    }

    fn read(&mut self, now: Nanos, register: Register, report: &mut dyn Report) -> Answer {
        self.machine.read(now, register, report)
    }

    fn reset(&mut self, now: Nanos) {
        *self = Self {
            supply: self.supply,
            ..Self::power_on(now)
        };
    }

    fn busy(&self) -> Busy {
        self.machine.busy()
    }

    fn finish_by(&mut self, now: Nanos) {
        self.machine.finish_by(now);
    }

    fn memory(&self) -> MemoryView<'_> {
        self.machine.memory()
    }

    fn display_is_on(&self) -> bool {
        self.machine.display_is_on()
    }

    fn lines(&self, panel: &Panel) -> Vec<Line> {
        let mut lines = self.machine.lines(panel);
        if self.is_double_height {
            lines.truncate(1);
            lines[0].rows = panel.rows.min(2);
        }
        lines
    }

    fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        let mut dots = self.machine.dots(panel, rom, blink);
        if self.is_double_height && panel.rows >= 2 {
            for column in 0..panel.columns {
                let glyph = dots.cells[column].0;
                for half in 0..2 {
                    let rows: [u8; ORDINARY_ROWS] =
                        std::array::from_fn(|row| glyph[usize::midpoint(half * ORDINARY_ROWS, row)]);
                    dots.cells[half * panel.columns + column] = Glyph::from_rows(&rows);
                    dots.scanned_rows[half * panel.columns + column] = ORDINARY_ROWS as u8;
                }
            }
        }
        if !self.follower {
            dots.cells.fill(Glyph::BLANK);
        }
        dots
    }

    fn blink_interval(&self) -> Option<Nanos> {
        self.machine.blink_interval()
    }

    /// The icons have a common of their own.
    fn drive(&self) -> Drive {
        Drive {
            duty: if self.has_two_lines || self.is_double_height {
                17
            } else {
                9
            },
            bias: Some(if self.has_quarter_bias { 4 } else { 5 }),
            volts: Some(self.volts()),
        }
    }

    fn flags(&self) -> Vec<Flag> {
        let mut flags = self.machine.flags();
        flags.retain(|flag| !flag.name.starts_with("Bus") && !flag.name.starts_with("Read"));
        flags.extend([
            Flag::new("Bank (IS)", u8::from(self.is_second_bank)),
            Flag::new("Double height (DH)", on_off(self.is_double_height)),
            Flag::new("Booster (Bon)", on_off(self.booster)),
            Flag::new("Follower (Fon)", on_off(self.follower)),
            Flag::new("Contrast", self.contrast),
            Flag::new("Drive (V0)", format!("{:.2} V", self.volts())),
        ]);
        flags
    }

    /// One tall line fills the glass as two do.
    fn line_mode(&self) -> Option<LineMode> {
        if self.is_double_height {
            Some(LineMode::Two)
        } else {
            self.machine.line_mode()
        }
    }

    fn contrast(&self) -> Option<u8> {
        Some(self.contrast)
    }

    fn set_supply(&mut self, supply: Supply) {
        self.supply = Some(supply);
    }
}

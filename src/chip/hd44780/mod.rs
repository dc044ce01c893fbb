//! The HD44780 class: HD44780U, S6A0069 and ST7066U.
//!
//! Pins: RS, R/W, E and DB7..0. One call is one pulse on E, at the moment that E falls.
//!
//! Not emulated: a supply that rises too slowly for the internal reset, the slower bus below 4.5 V,
//! the read delay, an external clock, and modules with two controllers.

mod picture;
mod variant;

use std::fmt;

pub use variant::{AcLimits, Oscillator, Times, Variant};

use super::access::{Busy, Direction, Operation, Ram, Register, Report, bit};
use super::standard::{DisplayControl, EntryMode, LineMap, Memory, SPACE, Shift, Standard, Way};
use crate::diagnostic::{BusyCause, DiagnosticKind, Misuse};
use crate::time::Nanos;

/// What N and F select together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineMode {
    One,
    /// One line of the 5x10 font.
    OneTall,
    /// N=1 forces the 5x8 font.
    Two,
}

/// `001 DL N F x x`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionSet {
    pub four_bit: bool,
    pub mode: LineMode,
}

impl FunctionSet {
    fn decode(code: u8) -> Self {
        let mode = match (bit(code, 3), bit(code, 2)) {
            (true, _) => LineMode::Two,
            (false, true) => LineMode::OneTall,
            (false, false) => LineMode::One,
        };
        Self {
            four_bit: !bit(code, 4),
            mode,
        }
    }

    pub fn encode(self) -> u8 {
        let mode = match self.mode {
            LineMode::One => 0x00,
            LineMode::OneTall => 0x04,
            LineMode::Two => 0x08,
        };
        mode | if self.four_bit { 0x20 } else { 0x30 }
    }
}

impl LineMode {
    /// The N of the 1/N duty cycle.
    pub fn duty(self) -> u8 {
        match self {
            Self::One => 8,
            Self::OneTall => 11,
            Self::Two => 16,
        }
    }
}

impl fmt::Display for LineMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::One => "1 line, 5x8",
            Self::OneTall => "1 line, 5x10",
            Self::Two => "2 lines, 5x8",
        })
    }
}

impl fmt::Display for FunctionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Function set: {}-bit bus, {}",
            if self.four_bit { 4 } else { 8 },
            self.mode
        )
    }
}

/// The first strobe of a pair on the 4-bit bus.
#[derive(Clone, Copy, Debug, PartialEq)]
struct HighNibble {
    bits: u8,
    register: Register,
    direction: Direction,
}

/// One controller of the HD44780 class.
#[derive(Clone, Debug, PartialEq)]
pub struct Hd44780 {
    variant: &'static Variant,
    oscillator: Oscillator,
    times: Times,
    memory: Memory,
    function: FunctionSet,
    entry: EntryMode,
    control: DisplayControl,
    shift: Shift,
    pub(super) busy: Busy,
    /// One toggle serves reads and writes of both registers (assumed).
    high_nibble: Option<HighNibble>,
    /// The data register, which a read returns. A write leaves its own byte in it.
    latch: u8,
    latch_is_fresh: bool,
    counter_before_data: u8,
}

impl Hd44780 {
    /// A chip whose supply came up at `now`.
    pub fn power_on(variant: &'static Variant, now: Nanos) -> Self {
        let (mode, map) = if variant.two_lines_at_reset {
            (LineMode::Two, LineMap::TWO)
        } else {
            (LineMode::One, LineMap::ONE)
        };
        Self {
            variant,
            oscillator: Oscillator::NOMINAL,
            times: variant.times,
            memory: Memory::new(map),
            function: FunctionSet { four_bit: false, mode },
            entry: EntryMode {
                way: Way::Right,
                shift: false,
            },
            control: DisplayControl::default(),
            shift: Shift::default(),
            busy: Busy::new(now, variant.times.power_on, BusyCause::Reset),
            high_nibble: None,
            latch: SPACE,
            latch_is_fresh: false,
            counter_before_data: 0,
        }
    }

    pub(crate) fn power_cycle(&mut self, now: Nanos) {
        let oscillator = self.oscillator;
        *self = Self::power_on(self.variant, now);
        self.set_oscillator(now, oscillator);
    }

    /// Whatever is running finishes at the new rate.
    pub(crate) fn set_oscillator(&mut self, now: Nanos, oscillator: Oscillator) {
        if now < self.busy.until {
            let (old, new) = (self.oscillator.kilohertz(), oscillator.kilohertz());
            self.busy.until = now + (self.busy.until - now).scaled(old.into(), new.into());
        }
        self.oscillator = oscillator;
        self.times = self.variant.times.at(oscillator);
    }

    pub(crate) fn variant(&self) -> &'static Variant {
        self.variant
    }

    pub(crate) fn function(&self) -> FunctionSet {
        self.function
    }

    pub(crate) fn is_mid_byte(&self) -> bool {
        self.high_nibble.is_some()
    }

    /// One write strobe with `bits` on DB7..0.
    #[inline(always)]
    pub fn write(&mut self, now: Nanos, register: Register, bits: u8, report: &mut impl Report) {
        if now < self.busy.until {
            // The sheets do not say what a refused strobe does; it is dropped whole.
            return self.busy.lose_write(now, bits, report);
        }
        let byte = if self.function.four_bit {
            let Some(byte) = self.pair(register, Direction::Write, bits, report) else {
                return;
            };
            byte
        } else {
            bits
        };
        match register {
            Register::Data => self.write_data(now, byte, report),
            Register::Instruction => self.execute(now, byte, report),
        }
    }

    /// One read strobe. Returns DB7..0; on the 4-bit bus DB3..0 are open and read high.
    pub fn read(&mut self, now: Nanos, register: Register, report: &mut impl Report) -> u8 {
        let value = match register {
            Register::Instruction => self.status(now),
            Register::Data => self.latch,
        };
        let bits = match (self.function.four_bit, self.high_nibble) {
            (false, _) => value,
            (true, None) => value | 0x0F,
            (true, Some(_)) => value << 4 | 0x0F,
        };
        if register == Register::Data && now < self.busy.until {
            report.diagnose(DiagnosticKind::ReadWhileBusy {
                cause: self.busy.cause,
                early_by: self.busy.until - now,
            });
            report.did(Operation::Lost, bits);
            return bits;
        }
        let finished = if self.function.four_bit {
            self.pair(register, Direction::Read, bits, report)
        } else {
            Some(bits)
        };
        match (finished, register) {
            (None, _) => {}
            (Some(byte), Register::Instruction) => report.did(Operation::Status, byte),
            (Some(byte), Register::Data) => {
                if !self.latch_is_fresh {
                    report.diagnose(DiagnosticKind::StaleRead);
                }
                report.did(
                    Operation::Read {
                        ram: self.memory.ram,
                        address: self.memory.counter,
                    },
                    byte,
                );
                self.finish_data_access(now);
                self.refill_latch();
            }
        }
        bits
    }

    fn status(&self, now: Nanos) -> u8 {
        let lag = self.times.counter_lag;
        let lagging = self.busy.cause == BusyCause::Data && lag > Nanos::ZERO && now < self.busy.until + lag;
        self.busy.flag(now)
            | if lagging {
                self.counter_before_data
            } else {
                self.memory.counter
            }
    }

    /// The whole byte on the second strobe of a pair, which also decides register and direction.
    fn pair(&mut self, register: Register, direction: Direction, bits: u8, report: &mut impl Report) -> Option<u8> {
        let Some(first) = self.high_nibble.take() else {
            self.high_nibble = Some(HighNibble {
                bits,
                register,
                direction,
            });
            return None;
        };
        if first.direction != direction {
            report.diagnose(DiagnosticKind::NibblesMixReadAndWrite);
        } else if first.register != register {
            report.diagnose(DiagnosticKind::NibblesMixRegisters);
        }
        Some(first.bits & 0xF0 | bits >> 4)
    }

    #[inline(always)]
    fn write_data(&mut self, now: Nanos, byte: u8, report: &mut impl Report) {
        report.did(
            Operation::Write {
                ram: self.memory.ram,
                address: self.memory.counter,
            },
            byte,
        );
        *self.memory.cell() = byte;
        (self.latch, self.latch_is_fresh) = (byte, false);
        if self.entry.shift && self.memory.ram == Ram::Ddram {
            self.shift.turn(self.entry.way.opposite());
        }
        self.finish_data_access(now);
    }

    #[inline(always)]
    fn finish_data_access(&mut self, now: Nanos) {
        self.counter_before_data = self.memory.counter;
        self.memory.step(self.entry.way);
        self.busy = Busy::new(now, self.times.data, BusyCause::Data);
    }

    #[inline]
    fn refill_latch(&mut self) {
        (self.latch, self.latch_is_fresh) = (*self.memory.cell(), true);
    }

    #[inline]
    fn execute(&mut self, now: Nanos, code: u8, report: &mut impl Report) {
        let Some(instruction) = Standard::decode(code) else {
            return self.set_function(now, code, report);
        };
        let mut span = self.times.instruction;
        match instruction {
            Standard::Undefined => report.diagnose(DiagnosticKind::InvalidInstruction {
                code,
                misuse: Misuse::Undefined,
            }),
            Standard::Clear | Standard::Home => {
                self.memory.clear_or_home(instruction, &mut self.entry);
                self.shift = Shift::default();
                // Assumed: the sheets do not say whether these two refill the latch.
                self.refill_latch();
                span = self.times.clear;
            }
            Standard::EntryMode(entry) => self.entry = entry,
            Standard::DisplayControl(control) => self.control = control,
            Standard::MoveCursor(way) => {
                self.memory.step(way);
                match self.memory.ram {
                    Ram::Ddram => self.refill_latch(),
                    _ => self.latch_is_fresh = false,
                }
            }
            Standard::ShiftDisplay(way) => self.shift.turn(way),
            Standard::CgramAddress(address) => {
                self.memory.point_at(Ram::Cgram, address);
                self.refill_latch();
            }
            Standard::DdramAddress(address) => {
                self.memory.point_at_ddram(address, report);
                self.refill_latch();
            }
        }
        self.busy = Busy::new(now, span, instruction.busy_cause());
        report.did(Operation::Standard(instruction), code);
    }

    fn set_function(&mut self, now: Nanos, code: u8, report: &mut impl Report) {
        let function = FunctionSet::decode(code);
        let instant = self.variant.instant_switch_to_four_bits && function.four_bit && !self.function.four_bit;
        self.function = function;
        self.memory.set_map(if function.mode == LineMode::Two {
            LineMap::TWO
        } else {
            LineMap::ONE
        });
        self.busy = Busy::new(
            now,
            if instant { Nanos::ZERO } else { self.times.instruction },
            BusyCause::Instruction,
        );
        report.did(Operation::FunctionSet(function), code);
    }
}

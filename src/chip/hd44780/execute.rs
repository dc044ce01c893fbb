//! What an HD44780-class chip does with a strobe.

use super::state::{Hd44780, HighNibble, line_map};
use crate::chip::access::{Answer, Busy, Direction, Finished, Operation, Register};
use crate::chip::memory::{Ram, Shift};
use crate::chip::standard::{EntryMode, FunctionSet, Standard};
use crate::diagnostic::{BusyCause, DiagnosticKind, Report};
use crate::time::Nanos;

/// DB3..0 are open on a 4-bit bus, and their pull-ups make them high (p. 54).
const OPEN_LINES: u8 = 0x0F;

impl Hd44780 {
    #[inline(always)]
    pub(super) fn write_strobe(
        &mut self,
        now: Nanos,
        register: Register,
        bits: u8,
        report: &mut dyn Report,
    ) -> Option<Finished> {
        // While busy, only the status read is accepted (pp. 9, 24). That a refused strobe is dropped whole is assumed.
        if now < self.busy.until {
            return Some(self.busy.lose_write(now, bits, report));
        }
        let byte = self.whole_byte(register, Direction::Write, bits, report)?;
        let operation = match register {
            Register::Data => self.write_data(now, byte),
            Register::Instruction => self.execute(now, byte, report),
        };
        Some(Finished { operation, byte })
    }

    pub(super) fn read_strobe(&mut self, now: Nanos, register: Register, report: &mut dyn Report) -> Answer {
        let value = match register {
            Register::Instruction => self.status(now),
            Register::Data => self.latch,
        };
        let bits = match (self.function.four_bit, self.high_nibble) {
            (false, _) => value,
            (true, None) => value | OPEN_LINES,
            (true, Some(_)) => (value << 4) | OPEN_LINES,
        };
        if register == Register::Data && now < self.busy.until {
            report.diagnose(DiagnosticKind::ReadWhileBusy {
                cause: self.busy.cause,
                early_by: self.busy.until - now,
            });
            return Answer::whole(Operation::Lost, bits);
        }
        let Some(byte) = self.whole_byte(register, Direction::Read, bits, report) else {
            return Answer { bits, finished: None };
        };
        let operation = match register {
            Register::Instruction => Operation::Status,
            Register::Data => self.read_data(now, report),
        };
        Answer {
            bits,
            finished: Some(Finished { operation, byte }),
        }
    }

    fn status(&self, now: Nanos) -> u8 {
        let lag = self.times.counter_lag;
        let is_lagging = self.busy.cause == BusyCause::Data && lag > Nanos::ZERO && now < self.busy.until + lag;
        let counter = if is_lagging {
            self.counter_before_data
        } else {
            self.memory.counter
        };
        self.busy.flag(now) | counter
    }

    /// On a 4-bit bus the high nibble comes first (p. 22). That the second strobe decides RS and R/W is assumed.
    #[inline(always)]
    fn whole_byte(
        &mut self,
        register: Register,
        direction: Direction,
        bits: u8,
        report: &mut dyn Report,
    ) -> Option<u8> {
        if !self.function.four_bit {
            return Some(bits);
        }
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
        Some((first.bits & 0xF0) | (bits >> 4))
    }

    #[inline(always)]
    fn write_data(&mut self, now: Nanos, byte: u8) -> Operation {
        let operation = Operation::Write {
            ram: self.memory.ram,
            address: self.memory.counter,
        };
        *self.memory.cell() = byte;
        self.latch = byte;
        self.latch_is_fresh = false;
        // S=1 shifts on DDRAM writes only, never on reads or in CGRAM (p. 26).
        if self.entry.shift && self.memory.ram == Ram::Ddram {
            self.shift.turn(self.entry.way.opposite());
        }
        self.finish_data_access(now);
        operation
    }

    /// See [`Chip::write_text`](crate::chip::machine::Chip::write_text).
    #[inline]
    pub(super) fn write_along_line(&mut self, first_at: Nanos, pause: Nanos, text: &[u8]) -> Option<(u8, Nanos)> {
        let (&last, _) = text.split_last()?;
        let start = self.memory.counter;
        let map = self.memory.map;
        let stays_on_line = usize::from(start & (map.stride - 1)) + text.len() < usize::from(map.length);
        let is_plain = self.memory.ram == Ram::Ddram && self.entry == EntryMode::RIGHTWARD && !self.function.four_bit;
        if !stays_on_line || !is_plain {
            return None;
        }
        self.memory
            .ddram
            .get_mut(usize::from(start)..)?
            .get_mut(..text.len())?
            .copy_from_slice(text);
        self.memory.counter = start + text.len() as u8 - 1;
        self.latch = last;
        self.latch_is_fresh = false;
        let last_at = first_at + Nanos((self.times.data + pause).0 * (text.len() as u64 - 1));
        self.finish_data_access(last_at);
        Some((start, last_at))
    }

    /// The latch is filled by an address, a cursor move or a read, but not by a write (p. 31).
    fn read_data(&mut self, now: Nanos, report: &mut dyn Report) -> Operation {
        if !self.latch_is_fresh {
            report.diagnose(DiagnosticKind::StaleRead);
        }
        let operation = Operation::Read {
            ram: self.memory.ram,
            address: self.memory.counter,
        };
        self.finish_data_access(now);
        self.refill_latch();
        operation
    }

    #[inline(always)]
    fn finish_data_access(&mut self, now: Nanos) {
        self.counter_before_data = self.memory.counter;
        self.memory.step(self.entry.way);
        self.busy = Busy::new(now, self.times.data, BusyCause::Data);
    }

    #[inline]
    fn refill_latch(&mut self) {
        self.latch = *self.memory.cell();
        self.latch_is_fresh = true;
    }

    #[inline(always)]
    fn execute(&mut self, now: Nanos, code: u8, report: &mut dyn Report) -> Operation {
        let Some(instruction) = Standard::decode(code) else {
            return self.set_function(now, code);
        };
        let mut span = self.times.instruction;
        match instruction {
            Standard::Undefined => report.diagnose(DiagnosticKind::undefined_instruction(code)),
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
                // A move fills the latch from DDRAM only (p. 31).
                if self.memory.ram == Ram::Ddram {
                    self.refill_latch();
                } else {
                    self.latch_is_fresh = false;
                }
            }
            // Both lines move together, and the counter stays (p. 27).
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
        Operation::Standard(instruction)
    }

    fn set_function(&mut self, now: Nanos, code: u8) -> Operation {
        let mut function = FunctionSet::decode(code);
        function.four_bit &= self.variant.has_four_bit_bus;
        let switches_to_four_bits = function.four_bit && !self.function.four_bit;
        let is_instant = switches_to_four_bits && self.variant.switches_to_four_bits_at_once;
        let span = if is_instant {
            Nanos::ZERO
        } else {
            self.times.instruction
        };
        self.function = function;
        self.memory.set_map(line_map(function.mode));
        self.busy = Busy::new(now, span, BusyCause::Instruction);
        Operation::FunctionSet(function)
    }
}

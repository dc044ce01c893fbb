//! The rig's own host on the parallel bus, which meets every limit and can wait for the chip.

use super::Rig;
use super::event::{Pace, Piece};
use crate::bus::{Link, Observer, Strobe};
use crate::chip::{Chips, Direction, Interface, Register, Step};
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::explain::Intent;
use crate::font::QUESTION_MARK;
use crate::named::Named;

/// The levels of data lines that the host leaves open.
const OPEN: u8 = 0xFF;
const LOW_LINES_OPEN: u8 = 0x0F;

impl Rig {
    /// Writes instruction bytes. In 4-bit mode each is two strobes.
    pub fn command(&mut self, bytes: &[u8]) {
        self.write(Register::Instruction, bytes);
    }

    /// Writes data bytes.
    pub fn data(&mut self, bytes: &[u8]) {
        if bytes.len() < 2 || !self.write_plain_text(bytes) {
            self.write(Register::Data, bytes);
        }
    }

    /// Text that raises nothing is checked and written in one go, which is several times as fast.
    #[inline]
    fn write_plain_text(&mut self, text: &[u8]) -> bool {
        let recorder = &self.recorder;
        let is_watched = recorder.history.is_some() || recorder.listener.is_some() || !recorder.opening.is_complete();
        if is_watched
            || self.pace != Pace::Auto
            || self.chips != Chips::First
            || !recorder.explainers[0].is_unremarkable(text, self.screen().section(0))
        {
            return false;
        }
        self.wait_until_ready();
        let Some((start, last_at)) = self.board.write_text(self.now() + self.board.timing().cycle, text) else {
            return false;
        };
        self.advance_to(last_at);
        self.recorder.log.accesses += text.len() as u64;
        self.recorder.explainers[0].observe_text(start, text, last_at, self.board.screen().section(0));
        true
    }

    /// Writes text, encoded for the ROM in force. A character that it lacks is reported and sent as `?`.
    pub fn text(&mut self, text: &str) {
        let rom = self.screen().rom();
        for code in rom.encode(text) {
            if let Err(character) = code {
                self.wait_until_ready();
                self.diagnose(self.module().unmapped(character, rom));
            }
            self.write_with_intent(code.unwrap_or(QUESTION_MARK), Intent::Text);
        }
    }

    /// Reads the busy flag and address counter. It never waits.
    pub fn read_status(&mut self) -> u8 {
        self.read(Register::Instruction)
    }

    /// Reads a byte of RAM.
    pub fn read_data(&mut self) -> u8 {
        if !self.module().features().reads_ram {
            self.diagnose(DiagnosticKind::RamNotReadable {
                controller: self.module().spec().controller.label(),
            });
        }
        self.read(Register::Data)
    }

    /// Sends what firmware would, whose codes are chosen on purpose. Each step waits for the chip, so waits are left out.
    pub(crate) fn send_steps(&mut self, steps: &[Step]) {
        for &step in steps {
            match step {
                Step::Command(code) => self.command(&[code]),
                Step::Data(byte) => self.write_with_intent(byte, Intent::Code),
                Step::Nibble(nibble) => {
                    self.strobe(Register::Instruction, Direction::Write, (nibble << 4) | LOW_LINES_OPEN);
                }
                Step::Select(chips) => self.chips = chips,
                Step::Wait(_) => {}
            }
        }
    }

    pub(super) fn write_pieces(&mut self, pieces: &[Piece]) {
        for piece in pieces {
            match piece {
                Piece::Unicode(text) => self.text(text),
                Piece::Code(code) => self.write_with_intent(*code, Intent::Code),
            }
        }
    }

    pub(super) fn write_nibbles(&mut self, nibbles: &[u8]) -> Result<()> {
        self.require(Interface::FourBit)?;
        for nibble in nibbles {
            self.strobe(Register::Instruction, Direction::Write, (nibble << 4) | LOW_LINES_OPEN);
        }
        Ok(())
    }

    pub(super) fn read_nibble(&mut self) -> Result<()> {
        self.require(Interface::FourBit)?;
        let bits = self.strobe(Register::Instruction, Direction::Read, OPEN);
        self.recorder.host_read(bits >> 4);
        Ok(())
    }

    fn write_with_intent(&mut self, code: u8, intent: Intent) {
        self.recorder.intent = intent;
        self.data(&[code]);
        self.recorder.intent = Intent::Unknown;
    }

    #[inline(always)]
    fn is_four_bit(&self) -> bool {
        self.screen().chips[self.chips.lowest()].bus_state().is_four_bit()
    }

    #[inline(always)]
    fn write(&mut self, register: Register, bytes: &[u8]) {
        for &byte in bytes {
            let mut bits = byte;
            if self.is_four_bit() {
                self.strobe(register, Direction::Write, byte | LOW_LINES_OPEN);
                bits = (byte << 4) | LOW_LINES_OPEN;
            }
            self.strobe_inline(register, Direction::Write, bits);
        }
    }

    fn read(&mut self, register: Register) -> u8 {
        let is_pair = self.is_four_bit();
        let mut byte = self.strobe(register, Direction::Read, OPEN);
        if is_pair {
            let low = self.strobe(register, Direction::Read, OPEN);
            byte = (byte & 0xF0) | (low >> 4);
        }
        self.recorder.host_read(byte);
        byte
    }

    #[inline(always)]
    fn wait_until_ready(&mut self) {
        if self.pace == Pace::Auto {
            let chips = &self.screen().chips;
            let mut until = chips[self.chips.lowest()].busy().until;
            if self.chips == Chips::Both {
                until = until.max(chips[1].busy().until);
            }
            self.advance_to(until + self.board.timing().after_polling);
        }
    }

    #[inline(never)]
    fn strobe(&mut self, register: Register, direction: Direction, bits: u8) -> u8 {
        self.strobe_inline(register, direction, bits)
    }

    /// Inlined into `command` and `data`, where the register and the direction are constants.
    #[inline(always)]
    fn strobe_inline(&mut self, register: Register, direction: Direction, bits: u8) -> u8 {
        let reads_status = register == Register::Instruction && direction == Direction::Read;
        if !reads_status {
            self.wait_until_ready();
        }
        let width = self.board.timing().pulse;
        let at = self.advance(self.board.timing().cycle);
        let strobe = Strobe {
            at,
            width,
            chip: self.chips.lowest() as u8,
            register,
            direction,
            bits,
            link: Link::Direct,
        };
        let bits = self.board.strobe(strobe, &mut self.recorder);
        if self.chips == Chips::Both {
            bits & self.strobe_the_second_too(strobe)
        } else {
            bits
        }
    }

    #[cold]
    fn strobe_the_second_too(&mut self, strobe: Strobe) -> u8 {
        if strobe.direction == Direction::Read {
            self.diagnose(DiagnosticKind::BothChipsRead);
        }
        self.board.strobe(Strobe { chip: 1, ..strobe }, &mut self.recorder)
    }
}

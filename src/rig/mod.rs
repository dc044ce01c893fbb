//! The one facade under every front end: a module, an AD9821, simulated time and diagnostics. Traffic in, dots out.

mod advice;
mod afe;
mod bench;
mod event;
pub mod history;
mod screen;
mod serial;
mod wires;

use std::time::Duration;

use advice::Intent;
pub use afe::write_frame;
use bench::Bench;
pub use event::{AfeEvent, Event, Pace, Piece};
use history::{Access, History};
pub use screen::Screen;

use crate::bus::backpack::Backpack;
use crate::bus::i2c::I2cDevice;
use crate::bus::pins::Levels;
use crate::bus::spi::Spi;
use crate::bus::{Link, Resolution, Strobe, Target};
use crate::chip::{Direction, Lcd, Register};
use crate::diagnostic::{Diagnostic, DiagnosticKind, DiagnosticLog, Misuse};
use crate::error::{Result, fail};
use crate::font::QUESTION_MARK;
use crate::module::{Interface, Module};
use crate::named::Named;
use crate::time::Nanos;

/// A module and an AD9821 on the bench, from the moment that they are powered.
pub struct Rig {
    bench: Bench,
    pace: Pace,
    i2c: I2cDevice,
    spi: Spi,
    wires: wires::Wires,
    afe: afe::Afe,
    /// How long the supply had been on at time 0.
    age: Nanos,
}

impl std::fmt::Debug for Rig {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Rig")
            .field("module", &self.module().id())
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}

impl Rig {
    /// Powers the module on, at time 0.
    pub fn new(module: Module) -> Self {
        Self {
            bench: Bench::new(Screen::power_on(module)),
            pace: Pace::Auto,
            i2c: I2cDevice::default(),
            spi: Spi::default(),
            wires: wires::Wires::new(Levels::UNWIRED, Link::Pins, Resolution::EXACT),
            afe: afe::Afe::default(),
            age: Nanos::ZERO,
        }
    }

    /// The module on the bench.
    pub fn module(&self) -> &Module {
        &self.bench.screen.module
    }

    /// What the module shows now.
    pub fn screen(&self) -> &Screen {
        &self.bench.screen
    }

    /// Simulated time since power-on.
    pub fn elapsed(&self) -> Duration {
        self.now().into()
    }

    /// Every byte read from the module so far.
    pub fn reads(&self) -> &[u8] {
        &self.bench.reads
    }

    /// What has gone wrong so far, and then what is amiss if the traffic ends here.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostic_log().kept().to_vec()
    }

    /// Chooses whether writes wait for the chip.
    pub fn set_pace(&mut self, pace: Pace) {
        self.pace = pace;
    }

    /// Lets simulated time pass.
    pub fn wait(&mut self, span: Duration) {
        self.advance(span.into());
    }

    /// Writes instruction bytes. In 4-bit mode each is two strobes.
    pub fn command(&mut self, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|&byte| _ = self.transfer(Register::Instruction, Direction::Write, byte));
    }

    /// Writes data bytes.
    pub fn data(&mut self, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|&byte| _ = self.transfer(Register::Data, Direction::Write, byte));
    }

    /// Writes text, encoded for the ROM in force. A character that it lacks is reported and sent as `?`.
    pub fn text(&mut self, text: &str) {
        let rom = self.screen().rom();
        for code in rom.encode(text) {
            if let Err(character) = code {
                self.wait_until_ready();
                self.bench.diagnose(DiagnosticKind::Unmapped {
                    character,
                    rom: rom.id(),
                });
            }
            self.intended_data(code.unwrap_or(QUESTION_MARK), Intent::Text);
        }
    }

    /// Reads the busy flag and address counter. It never waits.
    pub fn read_status(&mut self) -> u8 {
        let byte = self.transfer(Register::Instruction, Direction::Read, 0xFF);
        self.bench.keep_read(byte)
    }

    /// Reads a byte of RAM.
    pub fn read_data(&mut self) -> u8 {
        if matches!(self.bench.lcd(), Lcd::E1300(_)) {
            self.bench.diagnose(DiagnosticKind::InvalidInstruction {
                code: 0,
                misuse: Misuse::RamNotReadable,
            });
        }
        let byte = self.transfer(Register::Data, Direction::Read, 0xFF);
        self.bench.keep_read(byte)
    }

    /// Pulses the reset pin, or cycles the module's power where there is none.
    pub fn reset(&mut self) {
        match self.bench.lcd().reset_pulse() {
            Some(pulse) => _ = self.advance(pulse),
            None => {
                self.i2c.backpack = Backpack::power_on(self.i2c.backpack.wiring);
                self.bench.screen.backlight_enabled = true;
            }
        }
        self.end_reset();
    }

    /// Fails only where the module has no way to take the event.
    pub(crate) fn apply(&mut self, event: &Event) -> Result<()> {
        match event {
            Event::Command(bytes) => self.command(bytes),
            Event::Data(bytes) => self.data(bytes),
            Event::Text(pieces) => pieces.iter().for_each(|piece| match piece {
                Piece::Unicode(text) => self.text(text),
                Piece::Code(code) => self.intended_data(*code, Intent::Code),
            }),
            Event::Nibbles(nibbles) => {
                self.require(Interface::FourBit)?;
                nibbles
                    .iter()
                    .for_each(|nibble| _ = self.strobe(Register::Instruction, Direction::Write, nibble << 4 | 0x0F));
            }
            Event::ReadStatus => _ = self.read_status(),
            Event::ReadNibble => {
                self.require(Interface::FourBit)?;
                let bits = self.strobe(Register::Instruction, Direction::Read, 0xFF);
                self.bench.keep_read(bits >> 4);
            }
            Event::ReadData(count) => (0..*count).for_each(|_| _ = self.read_data()),
            Event::I2cWrite { address, bytes } => {
                if self.i2c_start(*address, Direction::Write)? {
                    self.i2c_send(bytes);
                }
            }
            Event::I2cRead { address, count } => {
                if self.i2c_start(*address, Direction::Read)? {
                    (0..*count).for_each(|_| _ = self.i2c_receive());
                }
            }
            Event::Spi(bytes) => {
                self.require(Interface::Spi)?;
                bytes.iter().for_each(|&byte| _ = self.spi_exchange(byte));
                self.spi_deselect();
            }
            Event::Pins { at, levels } => self.set_levels(*at, *levels),
            Event::Wait(span) => _ = self.advance(*span),
            Event::Pace(pace) => self.pace = *pace,
            Event::Reset => self.reset(),
            Event::Oscillator(oscillator) => {
                let (now, Some(chip)) = (self.now(), self.bench.lcd().hd44780()) else {
                    fail!(
                        "only the HD44780 class has an oscillator to set; {} does not",
                        self.module().id()
                    );
                };
                let mut chip = chip.clone();
                chip.set_oscillator(now, *oscillator);
                self.bench.alter(|screen| screen.lcd = Lcd::Hd44780(chip));
            }
            Event::Backpack(wiring) => self.i2c.backpack.wiring = *wiring,
            Event::Afe(event) => self.apply_afe(event),
        }
        Ok(())
    }

    pub(crate) fn require(&self, interface: Interface) -> Result<()> {
        if !self.module().spec().controller.interfaces().contains(&interface) {
            fail!(
                "module {} has no {} bus; choose the module that this traffic is for",
                self.module().id(),
                interface.label()
            );
        }
        Ok(())
    }

    pub(crate) fn now(&self) -> Nanos {
        self.bench.log.now
    }

    #[inline]
    pub(crate) fn advance(&mut self, span: Nanos) -> Nanos {
        self.bench.log.now += span;
        self.now()
    }

    pub(crate) fn pace(&self) -> Pace {
        self.pace
    }

    /// The line of the source that the coming traffic is from.
    #[inline]
    pub(crate) fn set_line(&mut self, line: Option<u64>) {
        self.bench.log.line = line;
    }

    pub(crate) fn set_i2c_address(&mut self, address: Option<u8>) {
        self.i2c.address = address;
    }

    pub(crate) fn report(&mut self, kind: DiagnosticKind) {
        self.bench.diagnose(kind);
    }

    pub(crate) fn access_count(&self) -> u64 {
        self.bench.log.accesses
    }

    /// The findings so far, without those that only hold if the traffic ends here.
    pub(crate) fn diagnostics_so_far(&self) -> &DiagnosticLog {
        &self.bench.log.diagnostics
    }

    pub(crate) fn diagnostic_log(&self) -> DiagnosticLog {
        let mut diagnostics = self.diagnostics_so_far().clone();
        // A run that is only about the AD9821 need not hear that the LCD was left alone.
        if self.bench.lcd_was_used || !self.afe.was_used {
            for kind in self.bench.advisor.closing(self.screen()) {
                diagnostics.add(Diagnostic {
                    line: None,
                    ..self.bench.log.stamp(kind)
                });
            }
        }
        diagnostics
    }

    /// Hands over what has been read and converted, so that a long session does not pile it up.
    pub(crate) fn take_output(&mut self) -> (Vec<u8>, Vec<u16>, Vec<u16>) {
        (
            std::mem::take(&mut self.bench.reads),
            std::mem::take(&mut self.afe.reads),
            std::mem::take(&mut self.afe.out),
        )
    }

    /// From now on keeps about the last `limit` accesses. Call it before any traffic.
    pub(crate) fn keep_history(&mut self, limit: usize) {
        self.bench.history = Some(History::new(self.screen(), limit));
    }

    pub(crate) fn history(&self) -> Option<&History> {
        self.bench.history.as_ref()
    }

    pub(crate) fn listen(&mut self, listener: impl FnMut(&Access) + Send + 'static) {
        self.bench.listener = Some(Box::new(listener));
    }

    fn intended_data(&mut self, code: u8, intent: Intent) {
        self.bench.intent = intent;
        self.data(&[code]);
        self.bench.intent = Intent::Unknown;
    }

    fn transfer(&mut self, register: Register, direction: Direction, byte: u8) -> u8 {
        if !self.bench.lcd().is_four_bit() {
            return self.strobe(register, direction, byte);
        }
        let high = self.strobe(register, direction, byte | 0x0F);
        high & 0xF0 | self.strobe(register, direction, byte << 4 | 0x0F) >> 4
    }

    fn wait_until_ready(&mut self) {
        if self.pace == Pace::Auto {
            self.advance(self.bench.lcd().ready_at() - self.now());
        }
    }

    fn strobe(&mut self, register: Register, direction: Direction, bits: u8) -> u8 {
        if (register, direction) != (Register::Instruction, Direction::Read) {
            self.wait_until_ready();
        }
        let limits = self.bench.lcd().limits();
        let at = self.advance(limits.cycle);
        self.bench.strobe(Strobe {
            at,
            width: limits.pulse,
            register,
            direction,
            bits,
            link: Link::Direct,
        })
    }
}

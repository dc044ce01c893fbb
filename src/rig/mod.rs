//! The one facade under every front end: a board, an AD9821, simulated time and history. Traffic in, dots out.

mod afe;
mod event;
pub mod history;
mod meaning;
mod parallel;
mod pins;
mod recorder;
mod serial;

use std::time::Duration;

pub use afe::write_frame;
pub use event::{AfeEvent, Event, Pace, Piece};
use history::History;
pub use meaning::{Access, Meaning};
pub use pins::Input;
use recorder::Recorder;

use crate::bus::backpack::Wiring;
use crate::bus::pins::Pin;
use crate::bus::three_wire::ThreeWire;
use crate::bus::{Change, ModuleBoard, Observer};
use crate::chip::{Chips, Direction, Interface, Oscillator, Supply};
use crate::diagnostic::{Diagnostic, DiagnosticKind, DiagnosticLog, Group, Moment, Report, Severity, WiringFault};
use crate::error::{Result, fail};
use crate::explain::Opening;
use crate::module::{Module, Screen};
use crate::named::Named;
use crate::time::Nanos;

/// What is known of the wiring from outside the traffic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WiringVerdict {
    /// The traffic is searched for a fault.
    Unknown,
    Right,
    /// Some data line is a guess, so the firmware is not blamed for what its bytes say.
    Guessed,
    /// This is why the traffic goes wrong.
    Fault(DiagnosticKind),
    /// This is to be said for as long as there is no traffic.
    Unseen(DiagnosticKind),
}

/// A module and an AD9821 on the bench, from the moment that they are powered.
pub struct Rig {
    board: ModuleBoard,
    recorder: Recorder,
    pace: Pace,
    /// Those that the rig's own host strobes.
    chips: Chips,
    afe: afe::Afe,
    afe_pins: ThreeWire,
    wiring_verdict: WiringVerdict,
    /// What the host has sent on its serial port, if it is firmware.
    pub(crate) serial: Option<String>,
    /// What the host's EEPROM keeps if the power goes now, if it is firmware.
    pub(crate) eeprom: Option<Vec<u8>>,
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
            recorder: Recorder::new(&module),
            board: ModuleBoard::power_on(module),
            pace: Pace::Auto,
            chips: Chips::First,
            afe: afe::Afe::default(),
            afe_pins: ThreeWire::default(),
            wiring_verdict: WiringVerdict::Unknown,
            serial: None,
            eeprom: None,
        }
    }

    /// The module on the bench.
    pub fn module(&self) -> &Module {
        &self.screen().module
    }

    /// What the module shows now.
    pub fn screen(&self) -> &Screen {
        self.board.screen()
    }

    /// Simulated time since power-on.
    pub fn elapsed(&self) -> Duration {
        self.now().into()
    }

    /// Every byte read from the module so far.
    pub fn reads(&self) -> &[u8] {
        &self.recorder.reads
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

    /// Pulses the reset pin, or cycles the module's power where there is none.
    pub fn reset(&mut self) {
        if let Some(pulse) = self.module().description().ports().reset_pulse {
            let now = self.advance(pulse);
            self.board.change(Change::Reset(now), &mut self.recorder);
        } else {
            self.board.power_cycle(self.now(), &mut self.recorder);
        }
    }

    /// Fails only where the module has no way to take the event.
    pub(crate) fn apply(&mut self, event: &Event) -> Result<()> {
        match event {
            Event::Command(bytes) => self.command(bytes),
            Event::Data(bytes) => self.data(bytes),
            Event::Text(pieces) => self.write_pieces(pieces),
            Event::Nibbles(nibbles) => self.write_nibbles(nibbles)?,
            Event::ReadStatus => {
                self.read_status();
            }
            Event::ReadNibble => self.read_nibble()?,
            Event::ReadData(count) => {
                for _ in 0..*count {
                    self.read_data();
                }
            }
            Event::I2cWrite { address, bytes } => {
                if self.i2c_start(*address, Direction::Write)? {
                    self.i2c_send(bytes);
                } else {
                    self.recorder.other_transfer(*address);
                    for &byte in bytes {
                        self.recorder.other_byte(byte);
                    }
                }
            }
            Event::I2cRead { address, count } => {
                if self.i2c_start(*address, Direction::Read)? {
                    for _ in 0..*count {
                        self.i2c_receive();
                    }
                }
            }
            Event::Spi(bytes) => self.spi_frame(bytes)?,
            Event::Wait(span) => {
                self.advance(*span);
            }
            Event::Pace(pace) => self.pace = *pace,
            Event::Reset => self.reset(),
            Event::Oscillator(oscillator) => self.set_oscillator(*oscillator)?,
            Event::Supply(supply) => self.set_supply(*supply),
            Event::Backpack(wiring) => {
                self.board.fit_backpack(*wiring);
                self.recorder.opening.backpack = *wiring;
            }
            Event::Chips(chips) => self.select(*chips)?,
            Event::Keys(_) if !self.backpack().is_some_and(|wiring| wiring.has_keys) => {
                fail!("only the backpack `mcp23017` has keys")
            }
            Event::Keys(keys) => self.board.hold_keys(keys),
            Event::Backlight(on) => self.board.set_backlight(*on, &mut self.recorder),
            Event::Afe(event) => self.apply_afe(event),
        }
        Ok(())
    }

    fn select(&mut self, chips: Chips) -> Result<()> {
        if chips != Chips::First && self.module().panels().len() == 1 {
            fail!(
                "module {} has one controller; this traffic is for module hd44780-40x4",
                self.module().id()
            );
        }
        self.chips = chips;
        Ok(())
    }

    pub(crate) fn backpack(&self) -> Option<Wiring> {
        self.board.backpack()
    }

    pub(crate) fn require(&self, interface: Interface) -> Result<()> {
        match self.backpack().map(Wiring::is_on_spi) {
            Some(true) if interface == Interface::Spi => return Ok(()),
            Some(true) if interface == Interface::I2c => fail!("a 74HC595 backpack is on SPI, not on I2C"),
            Some(false) if interface == Interface::Spi => fail!(
                "module {} has no SPI bus; choose the module that this traffic is for, or the backpack 74hc595",
                self.module().id()
            ),
            _ => {}
        }
        if !self.module().has_interface(interface) {
            fail!(
                "module {} has no {} bus; choose the module that this traffic is for",
                self.module().id(),
                interface.label()
            );
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn now(&self) -> Nanos {
        self.recorder.log.now
    }

    /// Returns the new time.
    #[inline]
    pub(crate) fn advance(&mut self, span: Nanos) -> Nanos {
        self.recorder.log.now += span;
        self.now()
    }

    /// A time that has passed changes nothing.
    #[inline]
    pub(crate) fn advance_to(&mut self, time: Nanos) -> Nanos {
        self.recorder.log.now = self.now().max(time);
        self.now()
    }

    pub(crate) fn pace(&self) -> Pace {
        self.pace
    }

    /// The line of the source that the coming traffic is from.
    #[inline]
    pub(crate) fn set_line(&mut self, line: Option<u64>) {
        self.recorder.log.line = line;
    }

    /// The function of the firmware that the coming traffic is from.
    pub(crate) fn set_sender(&mut self, sender: Option<&'static str>) {
        self.recorder.log.sender = sender;
    }

    pub(crate) fn opening(&self) -> &Opening {
        &self.recorder.opening
    }

    pub(crate) fn set_wiring_verdict(&mut self, verdict: WiringVerdict) {
        self.wiring_verdict = verdict;
    }

    pub(crate) fn set_unwired(&mut self, pins: Vec<Pin>) {
        self.recorder.opening.unwired = pins;
    }

    /// The note that the traffic is for another controller's own I2C port, if it is.
    pub(crate) fn other_controller(&self) -> Option<DiagnosticKind> {
        self.recorder.other_controller.conclude(self.module())
    }

    /// Whether there has been such a warning so far.
    pub(crate) fn has_warned(&self, is_such: impl Fn(DiagnosticKind) -> bool) -> bool {
        self.count_warnings(is_such) > 0
    }

    pub(crate) fn count_warnings(&self, is_such: impl Fn(DiagnosticKind) -> bool) -> u64 {
        let groups = self.recorder.log.diagnostics.groups().iter();
        let such = groups.filter(|group| group.first.severity() == Severity::Warning && is_such(group.first.kind));
        such.map(|group| group.count).sum()
    }

    pub(crate) fn set_i2c_address(&mut self, address: Option<u8>) {
        self.board.set_i2c_address(address);
    }

    pub(crate) fn diagnose(&mut self, kind: DiagnosticKind) {
        self.recorder.diagnose(kind);
    }

    pub(crate) fn access_count(&self) -> u64 {
        self.recorder.log.accesses
    }

    pub(crate) fn diagnostic_log(&self) -> DiagnosticLog {
        let mut log = self.recorder.log.at_the_end();
        // A run that is only about the AD9821 need not hear that the LCD was left alone.
        if self.afe.was_used && !self.recorder.lcd_was_used {
            return log.diagnostics;
        }
        let module = self.module();
        if module.has_what_if_rom() {
            let rom = module.rom().id();
            let sold_with = module.spec().rom.id();
            log.diagnose_at(DiagnosticKind::WhatIfRom { rom, sold_with }, Moment::default());
        }
        let garbles = |group: &Group| {
            matches!(
                group.first.kind,
                DiagnosticKind::NibblesMixRegisters | DiagnosticKind::NibblesMixReadAndWrite
            )
        };
        let is_garbled = log.diagnostics.groups().iter().any(garbles);
        for (chip, explainer) in self.recorder.explainers.iter().enumerate() {
            explainer.conclude(self.screen().section(chip), is_garbled, &mut log);
        }
        if let Some(note) = self.other_controller() {
            log.diagnose_at(note, Moment::default());
            return log.diagnostics;
        }
        let cause = match self.wiring_verdict {
            WiringVerdict::Right => None,
            WiringVerdict::Guessed => return log.diagnostics.without(DiagnosticKind::could_be_a_wrong_bit),
            WiringVerdict::Fault(cause) => Some(cause),
            WiringVerdict::Unseen(cause) if self.access_count() == 0 => Some(cause),
            _ => self.wiring_fault().map(DiagnosticKind::Wiring),
        };
        match cause {
            Some(cause) => log.diagnostics.explained_by(Diagnostic::new(cause, Moment::default())),
            None => log.diagnostics,
        }
    }

    pub(crate) fn wiring_fault(&self) -> Option<WiringFault> {
        self.recorder.opening.fault(self.module())
    }

    /// From here on, glyphs that seem unused or unwritten are not pointed out.
    pub(crate) fn trust_glyphs(&mut self) {
        for explainer in &mut self.recorder.explainers {
            explainer.trust_glyphs();
        }
    }

    fn set_oscillator(&mut self, oscillator: Oscillator) -> Result<()> {
        if self.screen().chip().oscillator().is_none() {
            fail!("module {} has no oscillator that can be set", self.module().id());
        }
        if !oscillator.is_within_sheet() {
            self.diagnose(DiagnosticKind::OscillatorOutOfRange(oscillator.kilohertz()));
        }
        self.board
            .change(Change::Oscillator(self.now(), oscillator), &mut self.recorder);
        Ok(())
    }

    fn set_supply(&mut self, supply: Supply) {
        let (lowest, highest) = self.module().spec().supply_volts;
        let volts = supply.volts();
        if !(lowest..=highest).contains(&volts) {
            self.diagnose(DiagnosticKind::SupplyOutOfRange { volts, lowest, highest });
        }
        self.board.set_supply(supply);
        self.board.change(Change::Supply(supply), &mut self.recorder);
    }

    /// Hands over what has been read and converted, so that a long run does not pile it up.
    pub(crate) fn take_output(&mut self) -> Output {
        Output {
            reads: std::mem::take(&mut self.recorder.reads),
            afe_reads: std::mem::take(&mut self.afe.reads),
            afe_codes: std::mem::take(&mut self.afe.out),
        }
    }

    /// From now on keeps the last `limit` accesses. Call it before any traffic.
    pub(crate) fn keep_history(&mut self, limit: usize) {
        self.recorder.history = Some(History::new(self.screen(), limit));
    }

    pub(crate) fn history(&self) -> Option<&History> {
        self.recorder.history.as_ref()
    }

    pub(crate) fn listen(&mut self, listener: impl FnMut(&Access) + Send + 'static) {
        self.recorder.listener = Some(Box::new(listener));
    }

    /// Takes over the state of `earlier`'s controllers, as if its traffic had come before time 0.
    pub(crate) fn resume(&mut self, earlier: &Self, mid_byte: bool) {
        self.board.resume(earlier.screen(), mid_byte);
        self.recorder.explainers.clone_from(&earlier.recorder.explainers);
        self.trust_glyphs();
        self.restart_history();
    }

    /// After a change that no bus made.
    fn restart_history(&mut self) {
        if let Some(history) = &mut self.recorder.history {
            history.start_chunk(self.board.screen());
        }
    }
}

/// What has come back from the chips.
pub(crate) struct Output {
    pub reads: Vec<u8>,
    pub afe_reads: Vec<u16>,
    pub afe_codes: Vec<u16>,
}

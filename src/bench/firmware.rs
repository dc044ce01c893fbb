//! Firmware that runs, as a source of traffic for the rig's module.

use std::collections::VecDeque;

use super::host::Host;
use super::wires::{Link, Wires};
use super::{Connections, EepromChanges, Plan, Stimulus, finding};
use crate::chip::BusState;
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::error::{Result, fail};
use crate::mcu::{Clock, Cycles, Reset, Target};
use crate::module::Screen;
use crate::rig::{Rig, WiringVerdict};
use crate::time::Nanos;
use crate::traffic::{Prepare, Setup, Source, Status};

/// A board's fuses hold its chip in reset this long after power-on, which is what many drivers rely on.
pub const START_DELAY: Nanos = Nanos::ms(65);
const LONGEST_RUN: Nanos = Nanos::ms(3_600_000);
/// The last this many bytes of USART 0 are kept.
const SERIAL_LIMIT: usize = 1 << 20;
const SLICE: Nanos = Nanos::ms(10);
/// A run goes on for up to this long to finish a byte on a 4-bit bus.
const LONGEST_BYTE: Nanos = Nanos::ms(50);
/// Text has settled when it has stood this long, or has been changing for ten times as long.
const SETTLED_AFTER: Nanos = Nanos::ms(100);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    Exactly(Nanos),
    /// [`Length::USUAL`], or if the glass is blank then, until text has appeared and settled.
    UntilText,
}

impl Length {
    pub const USUAL: Nanos = Nanos::ms(2000);
}

pub struct Firmware {
    host: Host,
    wires: Wires,
    /// Polling runs it up to this cycle.
    goal: Cycles,
    serial: VecDeque<u8>,
    notes_given: usize,
    has_told_fault: bool,
    pub target: Target,
    pub connections: Connections,
    pub is_clock_assumed: bool,
    /// The search saw no module, so the connections are only the user's or the usual ones.
    pub is_unseen: bool,
}

impl Firmware {
    /// Finds what the plan leaves open, and powers on.
    pub fn start(plan: &Plan, setup: &Setup, prepare: Prepare) -> Result<(Self, Rig)> {
        let found = finding::find(plan, setup)?;
        let (mut firmware, mut rig) = Self::wired(
            &found.held.applied_to(plan),
            &found.setup,
            found.clock,
            found.connections,
            prepare,
        )?;
        firmware.is_clock_assumed = found.is_clock_assumed;
        firmware.is_unseen = matches!(found.verdict, WiringVerdict::Unseen(_));
        rig.set_wiring_verdict(found.verdict);
        for note in found.notes {
            rig.diagnose(note);
        }
        Ok((firmware, rig))
    }

    pub(super) fn wired(
        plan: &Plan,
        setup: &Setup,
        clock: Clock,
        connections: Connections,
        prepare: Prepare,
    ) -> Result<(Self, Rig)> {
        let setup = Setup {
            backpack: Some(connections.backpack),
            i2c_address: connections.address,
            ..setup.clone()
        };
        let mut rig = setup.power_on(setup.module()?, prepare)?;
        let wires = Wires::new(&connections, plan, clock, &mut rig);
        rig.advance_to(START_DELAY);
        let mut host = Host::power_on(plan, clock);
        host.mcu.watch(connections.pins.iter().map(|&(_, own)| own).collect());
        let firmware = Self {
            host,
            wires,
            goal: 0,
            serial: VecDeque::new(),
            notes_given: 0,
            has_told_fault: false,
            target: plan.target,
            connections,
            is_clock_assumed: false,
            is_unseen: false,
        };
        Ok((firmware, rig))
    }

    pub fn clock(&self) -> Clock {
        self.host.mcu.clock()
    }

    /// Since its first instruction.
    pub fn time(&self) -> Nanos {
        self.host.time()
    }

    /// Sets the time up to which [`Source::poll`] runs it.
    pub fn aim_at(&mut self, time: Nanos) {
        self.goal = self.host.cycles_in(time);
    }

    pub fn schedule(&mut self, stimulus: Stimulus) {
        self.host.schedule(stimulus);
    }

    /// The time after which nothing is scheduled.
    pub fn free_from(&self) -> Nanos {
        self.host.free_from()
    }

    pub fn press_reset(&mut self, rig: &mut Rig) {
        let wires = &mut self.wires;
        self.host.mcu.reset(Reset::Button, &mut Link { wires, rig });
        self.has_told_fault = false;
    }

    pub fn has_stopped(&self) -> bool {
        self.host.has_stopped()
    }

    /// How long nothing will happen by itself. `None` is for ever.
    pub fn rests_for(&self) -> Option<Nanos> {
        self.host.rests_for()
    }

    pub fn serial(&self) -> &VecDeque<u8> {
        &self.serial
    }

    pub fn clear_serial(&mut self) {
        self.serial.clear();
    }

    pub fn eeprom_changes(&self) -> EepromChanges {
        let bytes = (0..).zip(self.host.mcu.eeprom().iter().copied());
        bytes
            .filter(|&(address, byte)| self.wires.image.eeprom_byte(address) != byte)
            .collect()
    }

    fn run_to(&mut self, until: Cycles, rig: &mut Rig) {
        let wires = &mut self.wires;
        self.host.run_to(until, &mut Link { wires, rig });
    }

    /// To stop between two nibbles would look like a fault of the firmware.
    fn finish_byte(&mut self, rig: &mut Rig) {
        const STEP: Cycles = 4;
        let end = self.time() + LONGEST_BYTE;
        let is_mid_byte = |rig: &Rig| {
            rig.screen()
                .chips
                .iter()
                .any(|chip| chip.bus_state() == BusState::LowNibbleNext)
        };
        while is_mid_byte(rig) && self.time() < end && !self.has_stopped() {
            self.run_to(self.host.mcu.cycle() + STEP, rig);
        }
        self.report(rig);
    }

    fn report(&mut self, rig: &mut Rig) {
        rig.set_sender(None);
        rig.advance_to(START_DELAY + self.time());
        let mcu = &mut self.host.mcu;
        self.serial.extend(mcu.take_serial());
        self.serial.drain(..self.serial.len().saturating_sub(SERIAL_LIMIT));
        for unsupported in &mcu.unsupported()[self.notes_given..] {
            rig.diagnose(DiagnosticKind::NotEmulated(unsupported.in_words()));
            self.notes_given += 1;
        }
        if let Some(fault) = mcu.fault().filter(|_| !self.has_told_fault) {
            let function = self.wires.image.function_at(fault.address());
            let place = function.map_or(String::new(), |name| format!(" in `{name}`"));
            rig.diagnose(DiagnosticKind::FirmwareStopped(lasting(&format!("{place}: {fault}"))));
            self.has_told_fault = true;
        }
    }

    fn run_until(&mut self, time: Nanos, rig: &mut Rig) -> Result<()> {
        self.aim_at(time);
        self.drain(rig)
    }

    fn run_until_text(&mut self, rig: &mut Rig) -> Result<()> {
        self.run_until(Length::USUAL, rig)?;
        if shows_text(rig.screen()) {
            return Ok(());
        }
        let mut looks_with_text = 0;
        while self.time() < Plan::USUAL_PATIENCE && self.rests_for().is_some() && looks_with_text < 10 {
            let before = rig.screen().codes();
            self.run_until(self.time() + SETTLED_AFTER, rig)?;
            if shows_text(rig.screen()) {
                looks_with_text += 1;
                if rig.screen().codes() == before {
                    break;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn shows_text(screen: &Screen) -> bool {
    screen.chip().display_is_on() && screen.codes().concat().iter().any(|&code| code != b' ')
}

impl Source for Firmware {
    fn poll(&mut self, rig: &mut Rig) -> Result<Status> {
        let mcu = &self.host.mcu;
        let rest = mcu.rests_for().unwrap_or(Cycles::MAX).max(self.host.cycles_in(SLICE));
        self.run_to(self.goal.min(mcu.cycle().saturating_add(rest)), rig);
        let status = match (self.has_stopped(), self.host.mcu.cycle() >= self.goal) {
            (true, _) => Status::Ended,
            (false, true) => Status::Waiting,
            (false, false) => Status::Ready,
        };
        if status == Status::Waiting {
            self.finish_byte(rig);
        } else {
            self.report(rig);
        }
        Ok(status)
    }
}

/// Runs it from power-on.
pub fn play(plan: &Plan, length: Length, setup: &Setup, prepare: Prepare) -> Result<Rig> {
    if matches!(length, Length::Exactly(time) if time > LONGEST_RUN) {
        fail!("firmware is run for at most the limit of an hour");
    }
    let (mut firmware, mut rig) = Firmware::start(plan, setup, prepare)?;
    match length {
        Length::Exactly(time) => firmware.run_until(time, &mut rig)?,
        Length::UntilText => firmware.run_until_text(&mut rig)?,
    }
    rig.serial = Some(String::from_utf8_lossy(firmware.serial.make_contiguous()).into_owned());
    rig.eeprom = Some(firmware.host.mcu.eeprom_after_power_cut());
    Ok(rig)
}

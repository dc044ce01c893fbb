//! Compiled firmware as a source of traffic: an AVR, wired to the rig's module.

mod discovery;
mod link;
mod stimulus;

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

pub use discovery::{Address, Connections};
use link::{Link, Wires};
pub use stimulus::{Happening, Stimulus};

use super::capture::mapping::PinNames;
use super::{Prepare, Setup, Source, Status};
use crate::chip::BusState;
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::error::{Result, fail};
use crate::files::{self, text::TextEncoding};
use crate::mcu::{self, Board, Cycles, Image, Mcu, cycles_in, time_of};
use crate::rig::Rig;
use crate::time::Nanos;

/// A board's fuses hold its chip in reset this long after power-on, which is what many drivers rely on.
pub const START_DELAY: Nanos = Nanos::ms(65);
pub const LONGEST_RUN: Nanos = Nanos::ms(3_600_000);
/// The last this many bytes of USART 0 are kept.
const SERIAL_LIMIT: usize = 1 << 20;
const SLICE: Nanos = Nanos::ms(10);
/// A run goes on for up to this long to finish a byte on a 4-bit bus.
const LONGEST_BYTE: Nanos = Nanos::ms(5);

pub fn load(path: &Path) -> Result<Arc<Image>> {
    let image = if files::extension(path) == "elf" {
        let bytes = std::fs::File::open(path)
            .map_err(Into::into)
            .and_then(|file| files::read_limited(file, mcu::SIZE_LIMIT));
        bytes.and_then(|bytes| Image::from_elf(&bytes))
    } else {
        Image::from_hex(&files::text::read(path, TextEncoding::default(), mcu::SIZE_LIMIT)?)
    };
    image.map(Arc::new).map_err(|error| error.in_file(path))
}

/// What to run, on which board, and what is done to it.
#[derive(Clone)]
pub struct Plan {
    pub image: Arc<Image>,
    pub board: Board,
    /// Those that are missing are found from the traffic.
    pub pins: PinNames,
    pub stimuli: Vec<Stimulus>,
    /// How long the firmware may take to show its wiring.
    pub patience: Nanos,
    pub address: Address,
}

pub struct Firmware {
    mcu: Mcu,
    wires: Wires,
    /// In the order of their times.
    stimuli: VecDeque<Stimulus>,
    /// It runs until then.
    until: Cycles,
    serial: VecDeque<u8>,
    notes_given: usize,
    has_told_fault: bool,
    pub board: Board,
    pub connections: Connections,
}

impl Firmware {
    /// Finds the wiring, and powers on.
    pub fn start(plan: &Plan, setup: &Setup, prepare: Prepare) -> Result<(Self, Rig)> {
        plan.image.check_fit(plan.board)?;
        let connections = discovery::connect(plan, setup)?;
        let (firmware, mut rig) = Self::wired(plan, setup, connections, prepare)?;
        if let Some(found) = firmware.connections.found_in_words(plan.board) {
            rig.diagnose(DiagnosticKind::FirmwareWiring(lasting(&found)));
        }
        Ok((firmware, rig))
    }

    fn wired(plan: &Plan, setup: &Setup, connections: Connections, prepare: Prepare) -> Result<(Self, Rig)> {
        let setup = Setup {
            backpack: Some(connections.backpack),
            i2c_address: connections.address,
            ..setup.clone()
        };
        let mut rig = setup.power_on(setup.module()?, prepare)?;
        let wires = Wires::new(&connections, plan.image.clone(), &mut rig);
        rig.advance_to(START_DELAY);
        let mut stimuli = plan.stimuli.clone();
        stimuli.sort_by_key(|stimulus| stimulus.at);
        let firmware = Self {
            mcu: Mcu::power_on(plan.board.model(), &plan.image),
            wires,
            stimuli: stimuli.into(),
            until: 0,
            serial: VecDeque::new(),
            notes_given: 0,
            has_told_fault: false,
            board: plan.board,
            connections,
        };
        Ok((firmware, rig))
    }

    /// Since its first instruction.
    pub fn time(&self) -> Nanos {
        time_of(self.mcu.cycle())
    }

    /// It is played by polling.
    pub fn aim_at(&mut self, time: Nanos) {
        self.until = cycles_in(time);
    }

    pub fn schedule(&mut self, stimulus: Stimulus) {
        let place = self.stimuli.partition_point(|earlier| earlier.at <= stimulus.at);
        self.stimuli.insert(place, stimulus);
    }

    /// The time after which nothing is scheduled.
    pub fn free_from(&self) -> Nanos {
        self.stimuli.back().map_or(Nanos::ZERO, |last| last.at).max(self.time())
    }

    pub fn press_reset(&mut self, rig: &mut Rig) {
        self.mcu.press_reset(&mut Link {
            wires: &mut self.wires,
            rig,
        });
        self.has_told_fault = false;
    }

    pub fn has_stopped(&self) -> bool {
        self.mcu.fault().is_some()
    }

    /// How long nothing will happen by itself. `None` is for ever.
    pub fn rests_for(&self) -> Option<Nanos> {
        let next = self
            .stimuli
            .front()
            .filter(|_| !self.has_stopped())
            .map(|next| next.at - self.time());
        self.mcu.rests_for().map(time_of).into_iter().chain(next).min()
    }

    pub fn serial(&self) -> &VecDeque<u8> {
        &self.serial
    }

    pub fn clear_serial(&mut self) {
        self.serial.clear();
    }

    fn run_to(&mut self, until: Cycles, rig: &mut Rig) {
        let mut link = Link {
            wires: &mut self.wires,
            rig,
        };
        while let Some(stimulus) = self.stimuli.pop_front_if(|next| cycles_in(next.at) <= until) {
            self.mcu.run(cycles_in(stimulus.at), &mut link);
            stimulus.happening.apply(&mut self.mcu);
        }
        self.mcu.run(until, &mut link);
    }

    /// To stop between two nibbles would look like a fault of the firmware.
    fn finish_byte(&mut self, rig: &mut Rig) {
        let end = self.mcu.cycle() + cycles_in(LONGEST_BYTE);
        let is_mid_byte = |rig: &Rig| {
            rig.screen()
                .chips
                .iter()
                .any(|chip| chip.bus_state() == BusState::LowNibbleNext)
        };
        while is_mid_byte(rig) && self.mcu.cycle() < end && !self.has_stopped() {
            self.run_to(self.mcu.cycle() + 4, rig);
        }
    }

    fn report(&mut self, rig: &mut Rig) {
        rig.set_sender(None);
        rig.advance_to(START_DELAY + self.time());
        self.serial.extend(self.mcu.take_serial());
        self.serial.drain(..self.serial.len().saturating_sub(SERIAL_LIMIT));
        for unsupported in &self.mcu.unsupported()[self.notes_given..] {
            rig.diagnose(DiagnosticKind::NotEmulated(unsupported.in_words()));
            self.notes_given += 1;
        }
        if let Some(fault) = self.mcu.fault().filter(|_| !self.has_told_fault) {
            let function = self.wires.image.function_at(fault.address());
            let place = function.map_or(String::new(), |name| format!(" in `{name}`"));
            rig.diagnose(DiagnosticKind::FirmwareStopped(lasting(&format!("{place}: {fault}"))));
            self.has_told_fault = true;
        }
    }
}

impl Source for Firmware {
    fn poll(&mut self, rig: &mut Rig) -> Result<Status> {
        let rest = self.mcu.rests_for().unwrap_or(Cycles::MAX).max(cycles_in(SLICE));
        self.run_to(self.until.min(self.mcu.cycle().saturating_add(rest)), rig);
        let status = match (self.has_stopped(), self.mcu.cycle() >= self.until) {
            (true, _) => Status::Ended,
            (false, true) => Status::Waiting,
            (false, false) => Status::Ready,
        };
        if status == Status::Waiting {
            self.finish_byte(rig);
        }
        self.report(rig);
        Ok(status)
    }
}

/// Runs it for `length` from power-on.
pub fn play(plan: &Plan, length: Nanos, setup: &Setup, prepare: Prepare) -> Result<Rig> {
    if length > LONGEST_RUN {
        fail!("firmware is run for at most the limit of an hour");
    }
    let (mut firmware, mut rig) = Firmware::start(plan, setup, prepare)?;
    firmware.aim_at(length);
    firmware.drain(&mut rig)?;
    if rig.access_count() == 0 && !firmware.has_stopped() && !firmware.wires.has_told_address {
        rig.diagnose(DiagnosticKind::FirmwareSilent);
    }
    rig.serial = Some(String::from_utf8_lossy(firmware.serial.make_contiguous()).into_owned());
    Ok(rig)
}

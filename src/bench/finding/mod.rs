//! Finds from runs of the firmware what the user has not said: the wires, the I2C address, the backpack and the clock.
//!
//! What the user has said is kept, and held against what is found.

mod by_sense;
mod clock;
mod clock_trial;
mod expander;
mod given;
mod i2c;
mod i2c_calls;
mod idle_rs;
mod low_lines;
mod open_inputs;
mod parallel;
mod scout;
mod search;
mod shift_register;
mod sighting;
mod start_up;
mod strobes;
mod trace;
mod verdict;

use clock::Clues;
use given::Given;
use open_inputs::Held;
use parallel::Judges;
use scout::OpenInputs;
use search::Search;

use super::{Connections, Firmware, Plan};
use crate::bus::pins::Pin;
use crate::chip::Controller;
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::mcu::{Clock, Cycles, PinSet};
use crate::module::{DEFAULT_ID, Module};
use crate::named::Named;
use crate::rig::{Rig, WiringVerdict};
use crate::time::Nanos;
use crate::traffic::{Setup, Source, Status};

/// For the second search, in which open inputs read high.
const SECOND_PATIENCE: Nanos = Nanos::ms(4000);

/// How the firmware is to be run, and what is to be said of that.
pub struct Finding {
    pub setup: Setup,
    pub clock: Clock,
    /// Neither the user nor the firmware has told it.
    pub is_clock_assumed: bool,
    pub connections: Connections,
    pub held: Held,
    pub verdict: WiringVerdict,
    pub notes: Vec<DiagnosticKind>,
}

/// A module that the firmware drives.
struct Discovery {
    /// The user's, if that has this bus.
    module: Module,
    connections: Connections,
    guessed: Vec<Pin>,
    has_start_up: bool,
    /// On a parallel bus: when each strobe of the start-up came, and the lines that are low at every write.
    start_up: Vec<Cycles>,
    always_low: PinSet,
}

impl Discovery {
    fn on(module: &Module, connections: Connections) -> Self {
        Self {
            module: module.clone(),
            connections,
            guessed: Vec::new(),
            has_start_up: true,
            start_up: Vec::new(),
            always_low: PinSet::NONE,
        }
    }
}

/// What trial runs are made on.
#[derive(Clone)]
struct Bench<'a> {
    plan: &'a Plan,
    setup: &'a Setup,
    module: Module,
    clock: Clock,
    judges: &'a Judges,
}

impl Bench<'_> {
    fn usual_address(&self) -> u8 {
        let own = self
            .module
            .description()
            .ports()
            .i2c
            .and_then(|port| port.addresses.first().copied());
        self.setup
            .i2c_address
            .or(own)
            .unwrap_or(self.setup.backpack.unwrap_or_default().usual_address())
    }

    /// The user's if it `suits`, and otherwise one that does: of the same size, and of the commonest kind, if possible.
    fn module_with(&self, suits: impl Fn(&Module) -> bool) -> Module {
        let size = |module: &Module| (module.columns(), module.rows());
        let rank = |module: &Module| {
            (
                size(module) != size(&self.module),
                module.spec().controller != Controller::Hd44780u,
                module.id() != DEFAULT_ID,
            )
        };
        let other = || Module::catalogue().into_iter().filter(&suits).min_by_key(rank);
        if suits(&self.module) { None } else { other() }.unwrap_or_else(|| self.module.clone())
    }

    fn setup_for(&self, module: &Module) -> Setup {
        let mut setup = self.setup.clone();
        if module.id() != self.module.id() {
            setup.change_module(module.clone());
        }
        setup
    }

    /// The rig after a run up to `until`, or until it `has_enough`.
    fn try_out(
        &self,
        module: &Module,
        clock: Clock,
        connections: Connections,
        until: Nanos,
        has_enough: impl Fn(&Rig) -> bool,
    ) -> Result<Rig> {
        let (mut firmware, mut rig) =
            Firmware::wired(self.plan, &self.setup_for(module), clock, connections, &mut |_| {})?;
        firmware.aim_at(until);
        while firmware.poll(&mut rig)? == Status::Ready && !has_enough(&rig) {}
        Ok(rig)
    }
}

pub fn find(plan: &Plan, setup: &Setup) -> Result<Finding> {
    let model = plan.target.model;
    let built_for = plan
        .image
        .sketch_clock(model)
        .or_else(|| plan.image.millisecond_clock());
    let mut clues = Clues {
        delays: plan.image.delays(model),
        ..Clues::default()
    };
    let told_clock = |clues: &Clues| plan.clock.or(built_for).or_else(|| clues.clock(model));
    let bench = Bench {
        plan,
        setup,
        module: setup.module()?,
        clock: told_clock(&clues).unwrap_or_default(),
        judges: &Judges::new(&Module::find(DEFAULT_ID)?),
    };
    let given = Given::new(&bench)?;
    let mut search = Search::new(&bench, OpenInputs::Low);
    let mut discovery = search.find(&given.hints(), plan.patience)?;
    if discovery.is_none() && search.scouting.scout.has_read_open_inputs && !given.is_whole {
        let mut again = Search::new(&bench, OpenInputs::High);
        discovery = again.find(&given.hints(), plan.patience.min(SECOND_PATIENCE))?;
        if again.scouting.scout.trace.were_driven.len() > search.scouting.scout.trace.were_driven.len() {
            search = again;
        }
    }
    let discovery = discovery.or(search.i2c_trials.doubtful.take());
    clues.rates.clone_from(&search.scouting.rates);
    let (mut finding, guessed) = match discovery {
        Some(discovery) => {
            clues.start_up.clone_from(&discovery.start_up);
            let guessed = discovery.guessed.clone();
            (bench.conclude(&given, discovery)?, guessed)
        }
        None => (bench.give_up(&given, &search)?, Vec::new()),
    };
    let clock = told_clock(&clues);
    finding.clock = clock.unwrap_or_default();
    finding.is_clock_assumed = clock.is_none();
    if finding.verdict == WiringVerdict::Right {
        finding.held = open_inputs::to_hold(&bench, &finding, &search.scouting)?;
    }
    finding.notes.extend(bench.found_in_words(&given, &finding, &guessed)?);

    let has_guessed_data = guessed.iter().any(|&pin| pin.data_bit().is_some() && !given.has(pin));
    if finding.verdict == WiringVerdict::Right && has_guessed_data {
        finding.verdict = WiringVerdict::Guessed;
    }
    if let Some(own) = plan.image.marked_model().filter(|&own| own != model) {
        finding.notes.insert(
            0,
            DiagnosticKind::FirmwareChip {
                own: own.id(),
                used: model.label(),
            },
        );
    }

    let others: Vec<_> = match built_for.or(plan.clock.and(clues.clock(model))) {
        Some(own) => [own].into_iter().filter(|&own| own < finding.clock).collect(),
        None if plan.clock.is_some() => Vec::new(),
        None => clues.slower_than(finding.clock, model),
    };
    if !matches!(finding.verdict, WiringVerdict::Fault(_))
        && let Some(other) = bench.clock_that_would_do(&finding, &others)?
    {
        let [used, fits] = [finding.clock, other].map(|clock| clock.hertz() as u32);
        finding.notes.push(DiagnosticKind::FirmwareClock { used, fits });
    }
    Ok(finding)
}

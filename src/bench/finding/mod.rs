//! Finds from runs of the firmware what the user has not said: the wires, the I2C address, the backpack and the clock.
//!
//! What the user has said is kept, and held against what is found.

mod by_sense;
mod clock;
mod expander;
mod given;
mod i2c;
mod i2c_calls;
mod idle_rs;
mod low_lines;
mod parallel;
mod probes;
mod scout;
mod search;
mod shift_register;
mod sighting;
mod start_up;
mod strobes;
mod trace;

use clock::Clues;
use given::Given;
use parallel::Judges;
pub use probes::grounded;
use scout::OpenInputs;
use search::Search;

use super::{Connections, Firmware, Plan};
use crate::bus::pins::Pin;
use crate::chip::Controller;
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::error::Result;
use crate::mcu::{Clock, Cycles, PinSet};
use crate::module::{DEFAULT_ID, Module};
use crate::named::Named;
use crate::rig::{Rig, WiringVerdict};
use crate::time::Nanos;
use crate::traffic::{Setup, Source, Status};

/// A clock is tried on this much of the traffic.
const ACCESSES_TIMED: u64 = 200;
const TIME_TIMED: Nanos = Nanos::ms(3000);
const CLOCKS_TRIED: usize = 4;
/// For the second search, in which open inputs read high.
const SECOND_PATIENCE: Nanos = Nanos::ms(4000);

/// How the firmware is to be run, and what is to be said of that.
pub struct Finding {
    pub setup: Setup,
    pub clock: Clock,
    /// Neither the user nor the firmware has told it.
    pub is_clock_assumed: bool,
    pub connections: Connections,
    /// Open analog inputs that are to be at 0 V.
    pub grounded: PinSet,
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

    /// If the module cannot keep up at the clock that is used, one of `others` at which it can.
    fn clock_that_would_do(&self, finding: &Finding, others: impl Iterator<Item = Clock>) -> Result<Option<Clock>> {
        let module = finding.setup.module()?;
        let is_in_time =
            |clock: Clock| -> Result<bool> {
                // The same instructions take longer at a slower clock.
                let until = clock.time_of(finding.clock.cycles_in(TIME_TIMED));
                let rig = self.try_out(&module, clock, finding.connections.clone(), until, |rig| {
                    rig.access_count() >= ACCESSES_TIMED
                })?;
                Ok(!rig.has_warned(|kind| {
                    matches!(kind, DiagnosticKind::WriteLost { .. } | DiagnosticKind::Timing { .. })
                }))
            };
        let mut others = others.take(CLOCKS_TRIED).peekable();
        if others.peek().is_none() || is_in_time(finding.clock)? {
            return Ok(None);
        }
        for other in others {
            if is_in_time(other)? {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }

    /// The firmware drives a module.
    fn conclude(&self, given: &Given, discovery: Discovery) -> Finding {
        let target = self.plan.target;
        let mut finding = self.as_given(given);
        let is_other_module = discovery.module.id() != self.module.id();
        if is_other_module && self.setup.module.is_some() {
            finding.verdict = WiringVerdict::Fault(DiagnosticKind::FirmwareModule {
                fits: lasting(discovery.module.id()),
            });
            finding.connections.address = None;
        } else if let Some((address, own)) = discovery
            .connections
            .address
            .zip(self.setup.i2c_address)
            .filter(|(found, own)| found != own)
        {
            finding.verdict = WiringVerdict::Fault(DiagnosticKind::FirmwareAddress { address, own });
        } else if let Some(is_reordered) = given.difference_from(&discovery) {
            let options = discovery.connections.as_options(target).join(" ");
            let fault = DiagnosticKind::FirmwarePins(lasting(&options));
            if is_reordered {
                // The rig says how the lines are crossed.
                finding.notes.push(fault);
            } else {
                finding.verdict = WiringVerdict::Fault(fault);
            }
        } else {
            finding.verdict = if discovery.has_start_up && given.is_confirmed_by(&discovery) {
                WiringVerdict::Right
            } else {
                WiringVerdict::Unknown
            };
            finding.setup = self.setup_for(&discovery.module);
            finding.connections = given.merged_with(discovery.connections);
        }
        finding
    }

    fn as_given(&self, given: &Given) -> Finding {
        Finding {
            setup: self.setup.clone(),
            clock: self.clock,
            is_clock_assumed: false,
            connections: given.connections.clone(),
            grounded: PinSet::NONE,
            verdict: WiringVerdict::Unknown,
            notes: Vec::new(),
        }
    }

    /// No start-up was seen.
    fn give_up(&self, given: &Given, search: &Search) -> Result<Finding> {
        let mut finding = self.as_given(given);
        let found = if given.is_whole {
            None
        } else {
            search.without_start_up(&given.connections.pins)?
        };
        let is_called = |address: &u8| search.scouting.scout.calls.iter().any(|call| call.address == *address);
        match found {
            Some(connections) => finding.connections = given.merged_with(connections),
            None if given.is_whole || self.setup.i2c_address.is_some() => {}
            // A few pins are no bus, and whatever the firmware has called at the usual address is no module.
            None => {
                finding.connections.pins.clear();
                finding.connections.address = finding.connections.address.filter(|address| !is_called(address));
            }
        }
        if !search.scouting.host.has_stopped() {
            let seen = sighting::in_words(&search.scouting, self.plan.target);
            finding.verdict = WiringVerdict::Unseen(DiagnosticKind::FirmwareSilent {
                watched: if search.scouting.has_ended() {
                    self.plan.patience
                } else {
                    search.scouting.host.time()
                },
                seen: lasting(&seen),
            });
        }
        Ok(finding)
    }

    /// The options that would give what was found, if anything was.
    fn found_in_words(&self, given: &Given, finding: &Finding, guessed: &[Pin]) -> Result<Option<DiagnosticKind>> {
        let mut options = Vec::new();
        let module = finding.setup.module()?;
        options.extend((module.id() != self.module.id()).then(|| format!("--module {}", module.id())));
        let is_wired = finding.verdict == WiringVerdict::Right || finding.connections != given.connections;
        let is_news = !given.is_whole || finding.connections != given.connections;
        if is_wired && is_news {
            options.extend(finding.connections.as_options(self.plan.target));
        }
        let has_traffic = !options.is_empty() || !matches!(finding.verdict, WiringVerdict::Unseen(_));
        if self.plan.clock.is_none() && finding.clock != Clock::default() && has_traffic {
            options.push(format!("--clock {}", finding.clock.id()));
        }
        options.extend(
            finding
                .grounded
                .iter()
                .map(|pin| format!("--at 0s:{}=0V", self.plan.target.name_of(pin))),
        );
        let guessed: Vec<_> = guessed
            .iter()
            .filter(|&&pin| !given.has(pin))
            .map(|pin| pin.id())
            .collect();
        Ok((!options.is_empty()).then(|| DiagnosticKind::FirmwareWiring {
            options: lasting(&options.join(" ")),
            guessed: lasting(&guessed.join(", ")),
        }))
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
            (bench.conclude(&given, discovery), guessed)
        }
        None => (bench.give_up(&given, &search)?, Vec::new()),
    };
    let clock = told_clock(&clues);
    finding.clock = clock.unwrap_or_default();
    finding.is_clock_assumed = clock.is_none();
    if finding.verdict == WiringVerdict::Right {
        finding.grounded = probes::to_ground(&bench, &finding, search.scouting.host.mcu.watched_open_pins())?;
    }
    finding.notes.extend(bench.found_in_words(&given, &finding, &guessed)?);

    let others: Vec<_> = match built_for.or(plan.clock.and(clues.clock(model))) {
        Some(own) => [own].into_iter().filter(|&own| own < finding.clock).collect(),
        None if plan.clock.is_some() => Vec::new(),
        None => clues.slower_than(finding.clock, model),
    };
    if !matches!(finding.verdict, WiringVerdict::Fault(_))
        && let Some(other) = bench.clock_that_would_do(&finding, others.into_iter())?
    {
        let [used, fits] = [finding.clock, other].map(|clock| clock.hertz() as u32);
        finding.notes.push(DiagnosticKind::FirmwareClock { used, fits });
    }
    Ok(finding)
}

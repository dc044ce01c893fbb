//! What was found, held against what the user has given, and put into words.

use super::given::Given;
use super::open_inputs::Held;
use super::search::Search;
use super::{Bench, Discovery, Finding, sighting};
use crate::bench::firmware::shows_text;
use crate::bench::{Connections, Length};
use crate::bus::pins::Pin;
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::error::Result;
use crate::mcu::Clock;
use crate::module::Module;
use crate::named::Named;
use crate::rig::WiringVerdict;

impl Bench<'_> {
    /// The firmware drives a module.
    pub(super) fn conclude(&self, given: &Given, discovery: Discovery) -> Result<Finding> {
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
            if given.is_whole && self.reads_better(&given.connections, &discovery)? {
                finding.verdict = WiringVerdict::Right;
                return Ok(finding);
            }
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
        Ok(finding)
    }

    /// Whether the user's wiring shows text with no warning, where the one that was found does not.
    fn reads_better(&self, given: &Connections, discovery: &Discovery) -> Result<bool> {
        let is_readable = |module: &Module, connections: &Connections| -> Result<bool> {
            let rig = self.try_out(module, self.clock, connections.clone(), Length::USUAL, |rig| {
                rig.opening().is_complete()
            })?;
            Ok(shows_text(rig.screen()) && !rig.has_warned(|_| true))
        };
        Ok(is_readable(&self.module, given)? && !is_readable(&discovery.module, &discovery.connections)?)
    }

    fn as_given(&self, given: &Given) -> Finding {
        Finding {
            setup: self.setup.clone(),
            clock: self.clock,
            is_clock_assumed: false,
            connections: given.connections.clone(),
            held: Held::default(),
            verdict: WiringVerdict::Unknown,
            notes: Vec::new(),
        }
    }

    /// No start-up was seen.
    pub(super) fn give_up(&self, given: &Given, search: &Search) -> Result<Finding> {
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
    pub(super) fn found_in_words(
        &self,
        given: &Given,
        finding: &Finding,
        guessed: &[Pin],
    ) -> Result<Option<DiagnosticKind>> {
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
        for (pins, level) in [(finding.held.low, "0V"), (finding.held.high, "high")] {
            options.extend(
                pins.iter()
                    .map(|pin| format!("--at 0s:{}={level}", self.plan.target.name_of(pin))),
            );
        }
        let assumed = if finding.is_clock_assumed { "an assumed " } else { "" };
        let runs_on = format!("an {} at {assumed}{}", self.plan.target.model.label(), finding.clock);
        let guessed: Vec<_> = guessed
            .iter()
            .filter(|&&pin| !given.has(pin))
            .map(|pin| pin.id())
            .collect();
        Ok((!options.is_empty()).then(|| DiagnosticKind::FirmwareWiring {
            runs_on: lasting(&runs_on),
            options: lasting(&options.join(" ")),
            guessed: lasting(&guessed.join(", ")),
        }))
    }
}

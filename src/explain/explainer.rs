//! Runs every family of rules over the accesses of one controller.

use super::addresses::Addresses;
use super::characters::Characters;
use super::glyphs::Glyphs;
use super::observed::{Intent, Observed};
use super::polling::Polling;
use super::set_up::SetUp;
use crate::chip::{Operation, Ram, Standard};
use crate::diagnostic::{DiagnosticKind, Report};
use crate::module::{Module, Section};

#[derive(Clone, Debug)]
pub struct Explainer {
    set_up: SetUp,
    polling: Polling,
    glyphs: Glyphs,
    characters: Characters,
    addresses: Addresses,
    /// Notes that are given once a run.
    given: Vec<DiagnosticKind>,
}

impl Explainer {
    pub fn new(module: &Module) -> Self {
        Self {
            set_up: SetUp::default(),
            polling: Polling::new(module.description().timing()),
            glyphs: Glyphs::default(),
            characters: Characters::default(),
            addresses: Addresses::new(module),
            given: Vec::new(),
        }
    }

    /// Every byte comes through here, so each rule keeps its usual case to a store and a comparison.
    #[inline(always)]
    pub fn observe(&mut self, observed: Observed, section: Section, report: &mut dyn Report) {
        if let Some(note) = self.polling.observe(observed) {
            self.once(note, report);
        }
        self.set_up.observe(observed.operation, report);
        match observed.operation {
            Operation::Write {
                ram: Ram::Ddram,
                address,
            } => {
                self.glyphs.printed(observed.byte);
                if observed.intent == Intent::Unknown
                    && let Some(note) = self.characters.written(observed.byte, section)
                {
                    self.once(note, report);
                }
                if let Some(note) = self.addresses.written(address, section) {
                    self.once(note, report);
                }
            }
            Operation::Status | Operation::PartId | Operation::Lost | Operation::FunctionSet(_) => {}
            Operation::Standard(Standard::DdramAddress(_)) => self.addresses.end_run(),
            _ => self.observe_other(observed, section, report),
        }
    }

    fn observe_other(&mut self, observed: Observed, section: Section, report: &mut dyn Report) {
        self.addresses.observe(observed.operation);
        self.glyphs.observe(observed, section, report);
    }

    #[cold]
    fn once(&mut self, note: DiagnosticKind, report: &mut dyn Report) {
        if !self.given.iter().any(|given| given.same_kind(note)) {
            self.given.push(note);
            report.diagnose(note);
        }
    }

    /// What is amiss if the traffic ends here.
    pub fn conclude(&self, section: Section, report: &mut dyn Report) {
        let has_text = self.addresses.with_text(section).next().is_some();
        self.set_up.conclude(section, has_text, report);
        if self.addresses.any_written() {
            self.glyphs.conclude(report);
        }
        self.addresses.conclude(section, report);
    }
}

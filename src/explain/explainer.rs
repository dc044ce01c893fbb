//! Runs every family of rules over the accesses of one controller.

use super::addresses::Addresses;
use super::characters::Characters;
use super::flicker::Flicker;
use super::glyphs::Glyphs;
use super::hidden_text::HiddenText;
use super::observed::{Intent, Observed};
use super::polling::Polling;
use super::set_up::SetUp;
use crate::chip::{Operation, Ram, Standard};
use crate::diagnostic::{DiagnosticKind, Moment, Report};
use crate::module::{Module, Section};
use crate::time::Nanos;

#[derive(Clone, Debug)]
pub struct Explainer {
    set_up: SetUp,
    polling: Polling,
    glyphs: Glyphs,
    characters: Characters,
    addresses: Addresses,
    hidden_text: HiddenText,
    flicker: Flicker,
    has_written_since_clear: bool,
    /// Notes that are given once a run.
    given: Vec<DiagnosticKind>,
}

impl Explainer {
    pub fn new(module: &Module) -> Self {
        Self {
            set_up: SetUp::default(),
            polling: Polling::new(module.description().timing(module.usual_supply())),
            glyphs: Glyphs::default(),
            characters: Characters::default(),
            addresses: Addresses::new(module),
            hidden_text: HiddenText::default(),
            flicker: Flicker::new(module),
            has_written_since_clear: false,
            given: Vec::new(),
        }
    }

    /// Traffic was missed, or is known to be right, so that glyphs cannot be judged.
    pub fn trust_glyphs(&mut self) {
        self.glyphs.presume_all();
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
                self.has_written_since_clear = true;
                self.glyphs.printed(observed.byte, report);
                self.hidden_text.written(address);
                if self
                    .characters
                    .written(observed.byte, observed.intent == Intent::Unknown, report)
                {
                    self.end_text(section, report);
                }
                if let Some(note) = self.addresses.written(address, section) {
                    self.once(note, report);
                }
            }
            Operation::Status | Operation::PartId | Operation::Lost | Operation::FunctionSet(_) => {}
            Operation::Standard(Standard::DdramAddress(address)) => {
                self.addresses.end_run();
                self.hidden_text.named(address);
                self.end_text(section, report);
            }
            _ => self.observe_other(observed, section, report),
        }
    }

    /// Whether no rule would have anything to say about `text` at the present address.
    #[inline]
    pub fn is_unremarkable(&self, text: &[u8], section: Section) -> bool {
        let is_watched =
            section.module().rows() > 2 && self.addresses.watches(section.chip().memory().counter, text.len());
        self.set_up.is_settled() && !self.polling.awaits_a_write() && self.characters.is_plain(text) && !is_watched
    }

    /// The same as observing each byte of such a text.
    #[inline]
    pub fn observe_text(&mut self, start: u8, text: &[u8], last_at: Nanos, section: Section) {
        self.polling.worked(last_at);
        self.has_written_since_clear = true;
        self.characters.plain_text_written(text);
        let last = start + text.len() as u8 - 1;
        for address in start..=last {
            self.hidden_text.written(address);
        }
        self.addresses.written(last, section);
    }

    fn observe_other(&mut self, observed: Observed, section: Section, report: &mut dyn Report) {
        self.addresses.end_run();
        self.end_text(section, report);
        self.hidden_text.observe(observed.operation);
        self.glyphs.observe(observed, section, report);
        if observed.operation.clears()
            && std::mem::take(&mut self.has_written_since_clear)
            && let Some(note) = self.flicker.cleared(observed.at)
        {
            self.once(note, report);
        }
    }

    #[inline(always)]
    fn end_text(&mut self, section: Section, report: &mut dyn Report) {
        if self.characters.has_doubts() {
            self.settle_doubts(section, report);
        }
        self.characters.forget_run();
    }

    #[cold]
    fn settle_doubts(&mut self, section: Section, report: &mut dyn Report) {
        for (note, moment) in self.characters.take_findings(section) {
            self.once_at(note, moment, report);
        }
    }

    #[cold]
    fn once(&mut self, note: DiagnosticKind, report: &mut dyn Report) {
        self.once_at(note, report.moment(), report);
    }

    fn once_at(&mut self, note: DiagnosticKind, moment: Moment, report: &mut dyn Report) {
        if !self.given.iter().any(|given| given.same_kind(note)) {
            self.given.push(note);
            report.diagnose_at(note, moment);
        }
    }

    /// What is amiss if the traffic ends here.
    pub fn conclude(&self, section: Section, is_garbled: bool, report: &mut dyn Report) {
        let has_text = !self.hidden_text.with_text(section).is_empty();
        self.set_up.conclude(section, has_text, report);
        // Where bytes were garbled on the bus, what they happen to say is not the cause.
        if is_garbled {
            return;
        }
        self.clone().end_text(section, report);
        self.glyphs.conclude(section, report);
        self.hidden_text.conclude(section, report);
    }
}

//! Which accesses the timeline lists: by kind, and by words or bytes.

use std::time::{Duration, Instant};

use egui::{Id, Ui};

use crate::chip::Operation;
use crate::gui::widgets::{TextBox, half, named_as, pick};
use crate::named::named;
use crate::rig::Access;
use crate::rig::history::History;

/// The share of a frame that filtering may take; a long list fills in over several.
const FILTER_BUDGET: Duration = Duration::from_millis(8);

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    All,
    Instructions,
    Data,
    Reads,
    Flagged,
}

named!(Kind {
    All: "all", "Everything";
    Instructions: "instructions", "Instructions";
    Data: "data", "Data writes";
    Reads: "reads", "Reads";
    Flagged: "flagged", "With diagnostics";
});

#[derive(Default)]
pub struct Filter {
    kind: Kind,
    words: String,
    /// The accesses that pass, among those before `searched`.
    matches: Vec<u64>,
    searched: u64,
}

impl Filter {
    pub fn is_on(&self) -> bool {
        self.kind != Kind::All || !self.words.is_empty()
    }

    pub fn matches(&self) -> &[u64] {
        &self.matches
    }

    /// Returns whether the user changed it.
    pub fn show(&mut self, ui: &mut Ui) -> bool {
        let kind = named_as(half(ui, |ui| pick(ui, "kind", &mut self.kind)), "Filter");
        let words = named_as(
            TextBox::search(Id::unique("access search"), "Words or bytes").edit(ui, &mut self.words),
            "Search the traffic",
        );
        kind.changed() || words.changed()
    }

    pub fn restart(&mut self) {
        self.matches = Vec::new();
        self.searched = 0;
    }

    /// Goes on from where the last frame stopped. `flagged` is sorted.
    pub fn search(&mut self, ui: &Ui, history: &History, flagged: &[u64]) {
        let started = Instant::now();
        let range = history.range();
        let words = self.words.trim().to_lowercase();
        let forgotten = self.matches.partition_point(|&index| index < range.start);
        self.matches.drain(..forgotten);
        for index in self.searched.max(range.start)..range.end {
            if index % 256 == 0 && started.elapsed() > FILTER_BUDGET {
                ui.ctx().request_repaint();
                return;
            }
            let is_flagged = flagged.binary_search(&index).is_ok();
            if let Some(access) = history.access(index)
                && self.kind.admits(&access, is_flagged)
                && mentions(&access, &words)
            {
                self.matches.push(index);
            }
            self.searched = index + 1;
        }
    }
}

impl Kind {
    fn of(access: &Access) -> Self {
        match access.meaning.operation() {
            Some(Operation::Write { .. }) => Self::Data,
            Some(Operation::Read { .. } | Operation::Status | Operation::PartId) => Self::Reads,
            _ => Self::Instructions,
        }
    }

    fn admits(self, access: &Access, is_flagged: bool) -> bool {
        match self {
            Self::All => true,
            Self::Flagged => is_flagged,
            Self::Instructions | Self::Data | Self::Reads => self == Self::of(access),
        }
    }
}

/// `words` is in lower case.
fn mentions(access: &Access, words: &str) -> bool {
    if words.is_empty() {
        return true;
    }
    let text = format!("{} {}", access.meaning.statement(), access.meaning);
    text.to_lowercase().contains(words)
}

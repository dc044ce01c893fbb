//! What went wrong on the bus, why, and the cure.

mod causes;
mod concession;
mod kind;
mod quote;
mod title;
mod wording;

use std::fmt;
use std::time::Duration;

pub use causes::{Cure, Remedy, WiringFault, lasting};
pub use concession::{Concession, Lack, RomCure};
pub use kind::{BusyCause, DiagnosticKind, Limit};
pub use quote::Quote;

use crate::time::Nanos;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The real part would misbehave, or is used outside its datasheet.
    Warning,
    /// Legal, but often a surprise.
    Note,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// A place in the traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moment {
    pub at: Nanos,
    pub line: Option<u64>,
    /// The index of an access.
    pub access: u64,
    /// The firmware's function and its callers, in words.
    pub sender: Option<&'static str>,
}

/// Where a chip, a bus or a rule says what is wrong.
pub trait Report {
    fn diagnose(&mut self, kind: DiagnosticKind);

    /// The present one, for a rule that can only tell later whether it was a mistake.
    fn moment(&self) -> Moment {
        Moment::default()
    }

    fn diagnose_at(&mut self, kind: DiagnosticKind, _: Moment) {
        self.diagnose(kind);
    }
}

/// Discards everything, for replays and for looking ahead.
pub struct Mute;

impl Report for Mute {
    fn diagnose(&mut self, _: DiagnosticKind) {}
}

impl Report for Vec<DiagnosticKind> {
    fn diagnose(&mut self, kind: DiagnosticKind) {
        self.push(kind);
    }
}

/// A warning or a note about the traffic. It prints as its message, which gives cause and cure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Diagnostic {
    pub(crate) kind: DiagnosticKind,
    pub(crate) at: Nanos,
    pub(crate) line: Option<u64>,
    /// The index of the access at which it arose.
    pub(crate) access: u64,
    sender: Option<&'static str>,
}

impl Diagnostic {
    pub(crate) fn new(
        kind: DiagnosticKind,
        Moment {
            at,
            line,
            access,
            sender,
        }: Moment,
    ) -> Self {
        Self {
            kind,
            at,
            line,
            access,
            sender,
        }
    }

    /// The stable name of this kind of diagnostic, such as `write-while-busy`.
    pub fn id(&self) -> &'static str {
        self.kind.id()
    }

    /// Warning or note.
    pub fn severity(&self) -> Severity {
        self.kind.severity()
    }

    /// When it happened, in simulated time.
    pub fn time(&self) -> Duration {
        self.at.into()
    }

    /// The line of the script or capture that caused it, if the source has lines.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)?;
        self.sender.map_or(Ok(()), |sender| write!(f, " Sent by {sender}."))
    }
}

/// All diagnostics of one kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Group {
    pub first: Diagnostic,
    pub count: u64,
}

/// The diagnostics of a run. Every one is counted, but only the first of each kind are kept, to bound memory.
#[derive(Clone, Debug, Default)]
pub struct DiagnosticLog {
    kept: Vec<Diagnostic>,
    groups: Vec<Group>,
}

impl DiagnosticLog {
    pub const KEPT_PER_KIND: u64 = 1000;

    pub fn add(&mut self, diagnostic: Diagnostic) {
        let known = self
            .groups
            .iter()
            .position(|group| group.first.kind.same_kind(diagnostic.kind));
        let index = known.unwrap_or_else(|| {
            self.groups.push(Group {
                first: diagnostic,
                count: 0,
            });
            self.groups.len() - 1
        });
        self.groups[index].count += 1;
        if self.groups[index].count <= Self::KEPT_PER_KIND {
            self.kept.push(diagnostic);
        }
    }

    pub fn without(&self, is_left_out: impl Fn(DiagnosticKind) -> bool) -> Self {
        let mut log = Self::default();
        for &diagnostic in self.kept.iter().filter(|diagnostic| !is_left_out(diagnostic.kind)) {
            log.add(diagnostic);
        }
        log
    }

    /// `cause` first, and then those that it does not explain.
    pub fn explained_by(&self, cause: Diagnostic) -> Self {
        let mut log = Self::default();
        log.add(cause);
        for &diagnostic in self
            .kept
            .iter()
            .filter(|diagnostic| diagnostic.kind.outlasts(cause.kind))
        {
            log.add(diagnostic);
        }
        log
    }

    pub fn kept(&self) -> &[Diagnostic] {
        &self.kept
    }

    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    pub fn count(&self, severity: Severity) -> u64 {
        self.groups
            .iter()
            .filter(|group| group.first.severity() == severity)
            .map(|group| group.count)
            .sum()
    }

    /// How many were counted but not kept.
    pub fn omitted(&self) -> u64 {
        self.groups
            .iter()
            .map(|group| group.count.saturating_sub(Self::KEPT_PER_KIND))
            .sum()
    }
}

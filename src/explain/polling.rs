//! The margins that some controllers need around a read of the busy flag.

use super::observed::Observed;
use crate::chip::{BusTiming, Busy, Operation};
use crate::diagnostic::DiagnosticKind;
use crate::time::Nanos;

#[derive(Clone, Debug)]
pub struct Polling {
    timing: BusTiming,
    last_work: Option<Nanos>,
    polled_ready: bool,
}

impl Polling {
    pub fn new(timing: BusTiming) -> Self {
        Self {
            timing,
            last_work: None,
            polled_ready: false,
        }
    }

    #[inline]
    pub fn awaits_a_write(&self) -> bool {
        self.polled_ready
    }

    #[inline]
    pub fn worked(&mut self, at: Nanos) {
        self.last_work = Some(at);
    }

    #[inline(always)]
    pub fn observe(&mut self, observed: Observed) -> Option<DiagnosticKind> {
        if matches!(observed.operation, Operation::Status) {
            self.polled_ready = observed.byte & Busy::FLAG == 0;
            let needed = self.timing.before_polling;
            return (observed.at - self.last_work? < needed).then_some(DiagnosticKind::PolledTooSoon { needed });
        }
        self.last_work = Some(observed.at);
        if !self.polled_ready {
            return None;
        }
        self.polled_ready = false;
        let needed = self.timing.after_polling;
        let is_early = needed > Nanos::ZERO && observed.at < observed.busy_before.until + needed;
        is_early.then_some(DiagnosticKind::WroteTooSoonAfterPoll { needed })
    }
}

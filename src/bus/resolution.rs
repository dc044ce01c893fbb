//! Judging a timing limit no more finely than it was measured.

use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// How finely times are known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolution {
    /// The sample period of a capture.
    pub period: Nanos,
    /// How far apart two edges may have been that were recorded together.
    pub coincidence: Nanos,
}

impl Resolution {
    pub const EXACT: Self = Self::sampled(Nanos(1));

    pub const fn sampled(period: Nanos) -> Self {
        Self {
            period,
            coincidence: period,
        }
    }

    /// What to report, if the time from `since` to `until` is too short whatever happened between the samples.
    #[inline]
    pub fn check(self, limit: Limit, since: Option<Nanos>, until: Nanos, required: Nanos) -> Option<DiagnosticKind> {
        let measured = until - since?;
        let doubt = if measured == Nanos::ZERO {
            self.coincidence
        } else {
            self.period
        };
        (measured + doubt <= required).then_some(DiagnosticKind::Timing {
            limit,
            measured,
            required,
            until,
        })
    }
}

//! Judging a timing limit no more finely than it was measured.

use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// How finely times are known: the sample period of a capture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolution(pub Nanos);

impl Resolution {
    pub const EXACT: Self = Self(Nanos(1));

    /// What to report, if the time from `since` to `now` is too short whatever happened between the samples.
    #[inline]
    pub fn check(self, limit: Limit, since: Option<Nanos>, now: Nanos, required: Nanos) -> Option<DiagnosticKind> {
        let measured = now - since?;
        (measured + self.0 <= required).then_some(DiagnosticKind::Timing {
            limit,
            measured,
            required,
        })
    }
}

//! Tries whether a module that cannot keep up with the firmware would at another clock.

use super::{Bench, Finding};
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::mcu::Clock;
use crate::time::Nanos;

/// A clock is tried on this much of the traffic.
const ACCESSES_TIMED: u64 = 200;
const TIME_TIMED: Nanos = Nanos::ms(3000);
const CLOCKS_TRIED: usize = 6;
/// Firmware can have a short delay at its own clock too. A clock that leaves this much fewer early writes will do.
const FEWER_BY: u64 = 8;

impl Bench<'_> {
    fn early_writes(&self, finding: &Finding, clock: Clock) -> Result<u64> {
        // The same instructions take longer at a slower clock.
        let until = clock.time_of(finding.clock.cycles_in(TIME_TIMED));
        let rig = self.try_out(
            &finding.setup.module()?,
            clock,
            finding.connections.clone(),
            until,
            |rig| rig.access_count() >= ACCESSES_TIMED,
        )?;
        Ok(rig.count_warnings(|kind| matches!(kind, DiagnosticKind::WriteLost { .. } | DiagnosticKind::Timing { .. })))
    }

    /// `others` has the likeliest first.
    pub(super) fn clock_that_would_do(&self, finding: &Finding, others: &[Clock]) -> Result<Option<Clock>> {
        let as_it_is = if others.is_empty() {
            0
        } else {
            self.early_writes(finding, finding.clock)?
        };
        if as_it_is == 0 {
            return Ok(None);
        }
        let mut best = (as_it_is / FEWER_BY + 1, None);
        for &other in others.iter().take(CLOCKS_TRIED) {
            match self.early_writes(finding, other)? {
                0 => return Ok(Some(other)),
                count if count < best.0 => best = (count, Some(other)),
                _ => {}
            }
        }
        Ok(best.1)
    }
}

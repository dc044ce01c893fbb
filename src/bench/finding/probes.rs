//! Open analog inputs that hold firmware up.
//!
//! An open input is taken to be at the supply, as a ladder of keys is when none is pressed. A component tester waits
//! instead for its probes to discharge, and shows nothing until they do.

use super::{Bench, Finding};
use crate::bench::firmware::shows_text;
use crate::bench::{Happening, Plan, Stimulus};
use crate::error::Result;
use crate::mcu::{Applied, PinSet};
use crate::time::Nanos;

/// One input is a ladder of keys, and two are a joystick.
const FEWEST_PROBES: usize = 3;
const TIME_TRIED: Nanos = Nanos::ms(4000);

/// Those of the `watched` pins that are to be at 0 V, which is all or none.
pub fn to_ground(bench: &Bench, finding: &Finding, watched: PinSet) -> Result<PinSet> {
    let is_applied = |pin| {
        bench
            .plan
            .stimuli
            .iter()
            .any(|stimulus| matches!(stimulus.happening, Happening::Pin(own, _) if own == pin))
    };
    if watched.len() < FEWEST_PROBES || watched.iter().any(is_applied) {
        return Ok(PinSet::NONE);
    }
    let module = finding.setup.module()?;
    let shows_text_with = |pins: PinSet| -> Result<bool> {
        let bench = Bench {
            plan: &grounded(bench.plan, pins),
            ..bench.clone()
        };
        let rig = bench.try_out(&module, finding.clock, finding.connections.clone(), TIME_TRIED, |rig| {
            shows_text(rig.screen())
        })?;
        Ok(shows_text(rig.screen()))
    };
    Ok(if !shows_text_with(PinSet::NONE)? && shows_text_with(watched)? {
        watched
    } else {
        PinSet::NONE
    })
}

pub fn grounded(plan: &Plan, pins: PinSet) -> Plan {
    let mut plan = plan.clone();
    plan.stimuli.extend(pins.iter().map(|pin| Stimulus {
        at: Nanos::ZERO,
        happening: Happening::Pin(pin, Applied::LOW),
    }));
    plan
}

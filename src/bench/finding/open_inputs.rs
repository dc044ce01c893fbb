//! Open inputs that hold firmware up, and the levels that its board would give them.
//!
//! An open analog input is taken to be at the supply, as a ladder of keys is when none is pressed. A component tester
//! waits instead for its probes to discharge. Firmware that works I2C by hand waits for its lines to be pulled up.

use super::scout::Scouting;
use super::trace::Trace;
use super::{Bench, Finding};
use crate::bench::firmware::shows_text;
use crate::bench::{Happening, Plan, Stimulus};
use crate::error::Result;
use crate::mcu::{Applied, PinSet};
use crate::time::Nanos;

/// One input is a ladder of keys, and two are a joystick.
const FEWEST_PROBES: usize = 3;
const TIME_TRIED: Nanos = Nanos::ms(4000);

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Held {
    pub low: PinSet,
    pub high: PinSet,
}

impl Held {
    pub fn applied_to(self, plan: &Plan) -> Plan {
        let mut plan = plan.clone();
        for (pins, level) in [(self.low, Applied::LOW), (self.high, Applied::HIGH)] {
            plan.stimuli.extend(pins.iter().map(|pin| Stimulus {
                at: Nanos::ZERO,
                happening: Happening::Pin(pin, level),
            }));
        }
        plan
    }
}

/// The lines that are pulled low and let go, and never driven high.
fn open_drains(trace: &Trace) -> PinSet {
    let (mut released, mut driven_high) = (PinSet::NONE, PinSet::NONE);
    for pair in trace.moments.windows(2) {
        released |= pair[0].driven & !pair[1].driven;
        driven_high |= pair[1].driven & pair[1].levels;
    }
    released & !driven_high
}

/// No pin is held unless the glass is blank without that, and shows text with it.
pub fn to_hold(bench: &Bench, finding: &Finding, scouting: &Scouting) -> Result<Held> {
    let pin_of = |stimulus: &Stimulus| match stimulus.happening {
        Happening::Pin(pin, _) => Some(pin),
        Happening::Serial(_) => None,
    };
    let applied: PinSet = bench.plan.stimuli.iter().filter_map(pin_of).collect();
    let of_module: PinSet = finding.connections.pins.iter().map(|&(_, own)| own).collect();
    let watched = scouting.host.mcu.watched_open_pins();
    let are_probes = watched.len() >= FEWEST_PROBES && (watched & applied).is_empty();
    let of_probes = Held {
        low: if are_probes { watched } else { PinSet::NONE },
        ..Held::default()
    };
    let of_bus = Held {
        high: open_drains(&scouting.scout.trace) & !of_module & !applied,
        ..Held::default()
    };
    let choices: Vec<_> = [of_probes, of_bus]
        .into_iter()
        .filter(|&held| held != Held::default())
        .collect();
    let module = finding.setup.module()?;
    let shows_text_with = |held: Held| -> Result<bool> {
        let bench = Bench {
            plan: &held.applied_to(bench.plan),
            ..bench.clone()
        };
        let rig = bench.try_out(&module, finding.clock, finding.connections.clone(), TIME_TRIED, |rig| {
            shows_text(rig.screen())
        })?;
        Ok(shows_text(rig.screen()))
    };
    if !choices.is_empty() && !shows_text_with(Held::default())? {
        for held in choices {
            if shows_text_with(held)? {
                return Ok(held);
            }
        }
    }
    Ok(Held::default())
}

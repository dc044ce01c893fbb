//! Finds an RS that has not risen yet, as in a sketch that waits for input before it prints.
//!
//! The firmware is run again, and the lines that could be RS are raised behind its back during the start-up.
//! Its driver then lowers the right one before the next instruction.

use super::parallel::Reading;
use super::scout::Scouting;
use crate::bench::connections::pin_of;
use crate::bus::pins::Pin;
use crate::mcu::{PinSet, PortPin};

/// The last instruction and a nibble.
const STROBES_REPLAYED: usize = 3;

/// Adds RS to `reading`, and returns the other lines that could be it. `again` has not been run yet.
pub fn complete(reading: &mut Reading, mut again: Scouting) -> PinSet {
    let (Some(strobe), Some(&end)) = (pin_of(&reading.pins, Pin::E), reading.start_up.last()) else {
        return PinSet::NONE;
    };
    let raised_at = reading.start_up[reading.start_up.len().saturating_sub(STROBES_REPLAYED + 1)];
    let Scouting { host, scout, .. } = &mut again;
    host.run_to(raised_at, scout);
    host.mcu.raise(reading.low_at_first, scout);
    host.run_to(end, scout);

    let trace = &scout.trace;
    let lowered = reading.low_at_first & !trace.last().levels;
    // A letter or two can pass for instructions, so that RS has risen unnoticed.
    let has_risen = lowered & !reading.always_low;
    let candidates = if lowered.is_empty() {
        reading.always_low
    } else if !has_risen.is_empty() && has_risen.len() < lowered.len() {
        has_risen
    } else {
        lowered
    };
    // Drivers set RS before R/W, and people wire it before R/W and E.
    let lowered_at = |line| {
        trace
            .last_change(line, trace.moments.len())
            .filter(|_| lowered.has(line))
    };
    let distance = |line: PortPin| (line.index() + 2).abs_diff(strobe.index());
    let Some(rs) = candidates.iter().min_by_key(|&line| (lowered_at(line), distance(line))) else {
        return PinSet::NONE;
    };
    reading.pins.insert(0, (Pin::Rs, rs));
    if candidates.len() > 1 {
        reading.guessed.push(Pin::Rs);
    }
    candidates & lowered & !PinSet::from(rs)
}

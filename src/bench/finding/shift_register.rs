//! Finds a latched shift register: a clock, a latch after each eight of its pulses, and data that holds a start-up.

use super::expander::{self, Mapped};
use super::parallel::Judges;
use super::trace::Trace;
use crate::bench::connections::{PinMap, allows};
use crate::bus::backpack::{Expander, Wiring};
use crate::bus::pins::Pin;
use crate::explain::search::{Probe, latched_bytes};
use crate::mcu::PortPin;

const PINS: [Pin; 3] = [Pin::Sclk, Pin::Sid, Pin::Cs];
const PINS_TRIED: usize = 8;
/// The latch of the shortest start-up makes more.
const FEWEST_CHANGES: usize = 16;
/// The first are enough to tell a clock and its latch.
const MOMENTS_SKIMMED: usize = 600;
const MOMENTS_READ: usize = 24_000;

pub fn find(
    trace: &Trace,
    given: &[(Pin, PortPin)],
    board: Option<Wiring>,
    judges: &Judges,
) -> Option<(PinMap, Mapped)> {
    let mut busiest = trace.busiest(FEWEST_CHANGES);
    busiest.sort_by_key(|&own| given.iter().all(|&(_, known)| known != own));
    busiest.truncate(PINS_TRIED);
    let [clocks, data_lines, latches] = PINS.map(|pin| {
        busiest
            .iter()
            .copied()
            .filter(|&own| allows(given, pin, own))
            .collect::<Vec<_>>()
    });
    let received = |pins: [PortPin; 3], limit: usize| {
        let words: Vec<_> = trace.words(&pins, limit).into_iter().map(|(_, word)| word).collect();
        latched_bytes(&words, [0, 1, 2].map(Probe))
    };
    let mut readings = Vec::new();
    for &clock in &clocks {
        for &latch in latches.iter().filter(|&&latch| latch != clock) {
            if received([clock, clock, latch], MOMENTS_SKIMMED).is_none_or(|bytes| bytes.is_empty()) {
                continue;
            }
            for &data in data_lines.iter().filter(|&&data| data != clock && data != latch) {
                let pins = [clock, data, latch];
                let mapped = received(pins, MOMENTS_READ)
                    .and_then(|bytes| expander::map(Expander::ShiftRegister, &bytes, board, judges));
                readings.extend(mapped.map(|mapped| (PINS.into_iter().zip(pins).collect(), mapped)));
            }
        }
    }
    readings.into_iter().max_by(|a, b| a.1.score.total_cmp(&b.1.score))
}

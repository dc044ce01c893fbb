//! Buses that have no start-up of the HD44780's kind. They are left to the search that captures use.

use super::trace::Trace;
use crate::bench::connections::PinMap;
use crate::bus::pins::Pin;
use crate::explain::search::{Found, Probe, Recording};
use crate::mcu::PortPin;

const MOMENTS_READ: usize = 60_000;
const FEWEST_CHANGES: usize = 2;
const LINES_READ: usize = 16;

/// `search` is given the busiest lines, and those that are known.
pub fn find(trace: &Trace, given: &[(Pin, PortPin)], search: impl Fn(&Recording) -> Found) -> Option<PinMap> {
    let mut lines: Vec<_> = given.iter().map(|&(_, own)| own).collect();
    let others: Vec<_> = trace
        .busiest(FEWEST_CHANGES)
        .into_iter()
        .filter(|own| !lines.contains(own))
        .collect();
    lines.extend(others.into_iter().take(LINES_READ.saturating_sub(given.len())));
    lines.sort();
    let words: Vec<_> = trace
        .words(&lines, MOMENTS_READ)
        .into_iter()
        .map(|(_, word)| word)
        .collect();
    let probe_of = |own: PortPin| Some(Probe(lines.iter().position(|&line| line == own)? as u8));
    let known: Vec<_> = given
        .iter()
        .filter_map(|&(pin, own)| Some((pin, probe_of(own)?)))
        .collect();
    let recording = Recording {
        words: &words,
        probes: lines.len(),
        known: &known,
    };
    match search(&recording) {
        Found::One(pins) => Some(
            pins.into_iter()
                .map(|(pin, probe)| (pin, lines[usize::from(probe.0)]))
                .collect(),
        ),
        Found::Either(..) | Found::Nothing => None,
    }
}

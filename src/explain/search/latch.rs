//! Finds the three lines of a shift-register backpack: a latch after each eight clocks, and data that makes sense.

use super::{Assignment, LEAST_SENSE, Probe, Recording, Word};
use crate::bus::backpack::{Received, Wiring};
use crate::bus::pins::Pin;
use crate::explain::judge::{Judge, Width, writes_among};
use crate::module::Module;

const PROBES_TRIED: usize = 6;
const FEWEST_EDGES: usize = 8;
const FRAMES_JUDGED: usize = 2000;

/// `None` unless nearly every latch follows whole bytes.
pub fn frames(words: &[Word], [clock, data, latch]: [Probe; 3]) -> Option<Vec<Received>> {
    let mut received = Vec::new();
    let mut broken = 0;
    let mut bits = 0_u8;
    let mut clocks = 0_usize;
    for pair in words.windows(2) {
        let rose = |probe: Probe| !probe.is_high(pair[0]) && probe.is_high(pair[1]);
        if rose(clock) {
            bits = (bits << 1) | u8::from(data.is_high(pair[1]));
            clocks += 1;
        }
        if rose(latch) && received.len() < 2 * FRAMES_JUDGED {
            let shifted = std::mem::take(&mut clocks);
            broken += usize::from(shifted == 0 || !shifted.is_multiple_of(8));
            received.extend([Received::Byte(bits), Received::Frame]);
        }
    }
    (broken * 20 <= received.len()).then_some(received)
}

pub fn find(recording: &Recording, module: &Module, wiring: Wiring) -> Option<Assignment> {
    const PINS: [Pin; 3] = [Pin::Sclk, Pin::Sid, Pin::Cs];
    let judge = Judge::new(module, Width::Four);
    let [clocks, data_lines, latches] = PINS.map(|pin| recording.busiest(pin, FEWEST_EDGES));
    let mut readings = Vec::new();
    for &clock in clocks.iter().take(PROBES_TRIED) {
        for &latch in latches.iter().take(PROBES_TRIED).filter(|&&latch| latch != clock) {
            for &data in data_lines
                .iter()
                .take(PROBES_TRIED)
                .filter(|data| ![clock, latch].contains(data))
            {
                let probes = [clock, data, latch];
                let Some(received) = frames(recording.words, probes) else {
                    break;
                };
                let verdict = judge.read(&writes_among(wiring.pulses(&received)));
                if verdict.strobes > 0 && verdict.share_of_sense() >= LEAST_SENSE {
                    readings.push((verdict.sense(), probes));
                }
            }
        }
    }
    let (_, probes) = readings.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(PINS.into_iter().zip(probes).collect())
}

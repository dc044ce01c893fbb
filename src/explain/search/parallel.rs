//! Finds a parallel bus: the strobe, then R/W and RS, then the order of the data lines.

use super::orders::{best_of, byte_orders, count_high, data_pin, entropy};
use super::{Assignment, Found, LEAST_SENSE, Probe, Recording, Word};
use crate::bus::pins::Pin;
use crate::chip::{Interface, Register, StrobeStyle, Written};
use crate::explain::judge::{Judge, Width};
use crate::explain::surprise::Bits;
use crate::explain::wiring::arrangements;
use crate::module::Module;
use crate::named::Named;

// These bound the search.
const STROBE_LINES_TRIED: usize = 5;
const OTHER_LINES_TRIED: usize = 12;
const NIBBLE_LINES_TRIED: usize = 9;
const STROBES_KEPT: usize = 20_000;
const WRITES_JUDGED: usize = 400;
const WRITES_SKIMMED: usize = 40;

const FEWEST_WRITES: usize = 5;
/// A reading must be this much better than the next, which is odds of eight to one.
const MARGIN: Bits = 3.0;
/// People mostly clip their probes on in order.
const IN_ORDER: Bits = 4.0;
/// A start-up that works seldom comes about by chance.
const START_UP: Bits = 8.0;

struct Reading {
    /// How much of the lines' movement it explains.
    gain: Bits,
    starts_up: bool,
    pins: Assignment,
    writes: Vec<Written>,
}

/// A choice of the control lines, and the levels at the end of each write that it gives.
struct Controls {
    pins: Assignment,
    rs: Probe,
    words: Vec<Word>,
    /// The lines that are left for data.
    others: Vec<Probe>,
}

pub fn find(recording: &Recording, module: &Module) -> Found {
    let Some(style) = module.description().ports().parallel else {
        return Found::Nothing;
    };
    let nibbles = module
        .has_interface(Interface::FourBit)
        .then(|| Judge::new(module, Width::Four));
    let bytes = Judge::new(module, Width::Eight);
    let mut readings = Vec::new();
    for controls in choices_of_controls(recording, style) {
        if let Some(judge) = nibbles.as_ref().filter(|_| controls.come_in_pairs()) {
            let orders = nibble_orders(recording, &controls, judge);
            readings.extend(orders.iter().filter_map(|order| controls.reading(order, judge)));
        }
        let orders = byte_orders(&controls.words, controls.rs, &controls.others, &|pin, probe| {
            recording.allows(pin, probe)
        });
        readings.extend(orders.iter().filter_map(|order| controls.reading(order, &bytes)));
    }
    settle_polls(&mut readings);
    readings.sort_by(|a, b| b.gain.total_cmp(&a.gain));
    let Some(best) = readings.first().filter(|best| best.gain > 0.0) else {
        return Found::Nothing;
    };
    match readings.iter().find(|other| other.writes != best.writes) {
        Some(next) if next.gain + MARGIN > best.gain => Found::Either(best.pins.clone(), next.pins.clone()),
        _ => Found::One(best.pins.clone()),
    }
}

/// Polls explain much under any reading, being so regular. So once they are seen, they are not taken for writes.
/// But a loop that sends an address and a digit is as regular, with RS for R/W. Only one of the two starts up.
fn settle_polls(readings: &mut Vec<Reading>) {
    let has_polls = |reading: &Reading| reading.pins.iter().any(|&(pin, _)| pin == Pin::Rw);
    let is_strobe = |(pin, _): &(Pin, Probe)| matches!(pin, Pin::E | Pin::Wr);
    let strobe = |reading: &Reading| reading.pins.iter().copied().find(is_strobe);
    let starting = || readings.iter().filter(|reading| reading.starts_up);
    if starting().next().is_some() && !starting().any(has_polls) {
        readings.retain(|reading| !has_polls(reading));
    }
    let polled: Vec<_> = readings
        .iter()
        .filter(|reading| has_polls(reading))
        .map(strobe)
        .collect();
    readings.retain(|reading| has_polls(reading) || !polled.contains(&strobe(reading)));
}

fn choices_of_controls(recording: &Recording, style: StrobeStyle) -> Vec<Controls> {
    let (pin, is_active_high) = match style {
        StrobeStyle::Enable => (Pin::E, true),
        StrobeStyle::WriteAndRead => (Pin::Wr, false),
    };
    let mut choices = Vec::new();
    for strobe in recording
        .busiest(pin, 2 * FEWEST_WRITES)
        .into_iter()
        .take(STROBE_LINES_TRIED)
    {
        let is_active = |word: Word| strobe.is_high(word) == is_active_high;
        let endings = recording
            .words
            .windows(2)
            .filter(|pair| is_active(pair[0]) && !is_active(pair[1]));
        let words: Vec<Word> = endings.map(|pair| pair[0]).take(STROBES_KEPT).collect();
        let lines = steady_lines(recording, strobe, is_active_high, &words);
        let moving = lines.iter().filter(|&&line| entropy(&words, line) > 0.0).count() + 1;

        for &rs in lines.iter().filter(|&&rs| recording.allows(Pin::Rs, rs)) {
            let mut directions = Vec::new();
            if recording.known(Pin::Rw).is_none() {
                directions.push(None);
            }
            let could_be_rw = |&&rw: &&Probe| {
                let is_known = recording.known(Pin::Rw) == Some(rw);
                is_known || (is_active_high && recording.allows(Pin::Rw, rw) && marks_polls(&words, rw, rs, moving))
            };
            directions.extend(lines.iter().filter(could_be_rw).map(|&rw| Some(rw)));
            for rw in directions {
                choices.push(Controls::new(&words, &lines, (pin, strobe), rs, rw));
            }
        }
    }

    choices.retain(|controls| controls.words.len() >= FEWEST_WRITES && count_high(&controls.words, controls.rs) > 0);
    choices
}

/// The lines that could share a bus with `strobe`, those that say most first.
fn steady_lines(recording: &Recording, strobe: Probe, is_active_high: bool, words: &[Word]) -> Vec<Probe> {
    let mut moves_in_pulses = [0; Probe::LIMIT];
    let mut pulses = 0;
    let mut moved: Word = 0;
    let mut moved_twice: Word = 0;
    for pair in recording.words.windows(2) {
        if strobe.is_high(pair[0]) != is_active_high {
            continue;
        }
        let changed = pair[0] ^ pair[1];
        moved_twice |= moved & changed;
        moved |= changed;
        if strobe.is_high(changed) {
            pulses += 1;
            for (index, count) in moves_in_pulses.iter_mut().enumerate() {
                *count += (moved_twice >> index) & 1;
            }
            (moved, moved_twice) = (0, 0);
        }
    }
    // Data may be set while the strobe is active, but it does not go to and fro then.
    let is_steady = |probe: &Probe| *probe != strobe && moves_in_pulses[usize::from(probe.0)] * 8 <= pulses;
    let mut lines: Vec<Probe> = (0..recording.probes as u8).map(Probe).filter(is_steady).collect();
    let is_known = |probe: Probe| recording.known.iter().any(|&(_, known)| known == probe);
    lines.sort_by_cached_key(|&probe| (!is_known(probe), -(entropy(words, probe) as i64)));
    lines.truncate(OTHER_LINES_TRIED);
    lines.sort();
    lines
}

/// A host that reads at all reads the busy flag, and does so before each byte. `lines` is how many move.
fn marks_polls(words: &[Word], rw: Probe, rs: Probe, lines: usize) -> bool {
    let reads = count_high(words, rw);
    let data_reads = words
        .iter()
        .filter(|&&word| rw.is_high(word) && rs.is_high(word))
        .count();
    let runs = words.chunk_by(|&a, &b| rw.is_high(a) == rw.is_high(b));
    // The start-up comes before the flag can be read.
    let writes: Vec<_> = runs.clone().filter(|run| !rw.is_high(run[0])).skip(1).collect();
    // While a host waits, only the flag and then the address change. Text that is taken for polls changes all the time.
    let is_steady = |run: &[Word], strobes: usize| {
        let changes = run.windows(strobes + 1).filter(|span| span[0] != span[strobes]);
        !rw.is_high(run[0]) || changes.count() <= 2 * strobes
    };
    let is_one_byte = |strobes: usize| {
        let unsteady = runs.clone().filter(|run| !is_steady(run, strobes)).count();
        let single = writes.iter().filter(|run| run.len() == strobes).count();
        single * 20 >= writes.len() * 19 && unsteady * 8 <= writes.len()
    };
    let has_data = writes.iter().any(|run| rs.is_high(run[0]));
    let is_regular = writes.len() >= FEWEST_WRITES - 1 && (is_one_byte(2) || (is_one_byte(1) && lines >= 10));
    rw != rs && reads * 5 >= words.len() * 2 && data_reads * 50 <= reads && has_data && is_regular
}

impl Controls {
    fn new(words: &[Word], lines: &[Probe], strobe: (Pin, Probe), rs: Probe, rw: Option<Probe>) -> Self {
        let mut pins = vec![(Pin::Rs, rs)];
        pins.extend(rw.map(|rw| (Pin::Rw, rw)));
        pins.push(strobe);
        let is_write = |word: &Word| rw.is_none_or(|rw| !rw.is_high(*word));
        let is_free = |line: &Probe| pins.iter().all(|(_, taken)| taken != line);
        Self {
            rs,
            words: words.iter().copied().filter(is_write).take(WRITES_JUDGED).collect(),
            others: lines.iter().copied().filter(is_free).collect(),
            pins,
        }
    }

    /// On a 4-bit bus RS stays for an even number of strobes, but for start-ups and the two ends.
    fn come_in_pairs(&self) -> bool {
        let runs: Vec<_> = self
            .words
            .chunk_by(|&a, &b| self.rs.is_high(a) == self.rs.is_high(b))
            .collect();
        let inner = runs.get(1..runs.len() - 1).unwrap_or_default();
        inner.iter().filter(|run| run.len() % 2 == 1).count() * 8 <= inner.len()
    }

    /// `order` runs from D7 down. Lines that it does not reach are high.
    fn writes(&self, order: &[Probe], limit: usize) -> Vec<Written> {
        let write = |&word: &Word| {
            let top = order
                .iter()
                .fold(0_u8, |bits, line| (bits << 1) | u8::from(line.is_high(word)));
            Written {
                register: Register::from_level(self.rs.is_high(word)),
                bits: if order.len() == 4 { (top << 4) | 0x0F } else { top },
            }
        };
        self.words.iter().take(limit).map(write).collect()
    }

    fn reading(&self, order: &[Probe], judge: &Judge) -> Option<Reading> {
        let writes = self.writes(order, WRITES_JUDGED);
        let verdict = judge.read(&writes);
        if verdict.share_of_sense() < LEAST_SENSE {
            return None;
        }
        let movement: Bits = order
            .iter()
            .chain([&self.rs])
            .map(|&line| entropy(&self.words, line))
            .sum();
        let steps_by = |step: i16| {
            order
                .windows(2)
                .all(|pair| i16::from(pair[1].0) - i16::from(pair[0].0) == step)
        };
        let tidiness = if steps_by(1) || steps_by(-1) { IN_ORDER } else { 0.0 };
        let data_pins = Pin::ALL[8 - order.len()..8].iter().copied();
        let mut pins = self.pins.clone();
        pins.extend(data_pins.zip(order.iter().rev().copied()));
        Some(Reading {
            gain: movement * verdict.strobes as f32 / writes.len() as f32 - verdict.surprise
                + tidiness
                + if verdict.starts_up { START_UP } else { 0.0 }
                + verdict.sense() / 4.0,
            starts_up: verdict.starts_up,
            pins,
            writes,
        })
    }
}

/// Skims every order of four lines, and keeps the most promising.
fn nibble_orders(recording: &Recording, controls: &Controls, judge: &Judge) -> Vec<Vec<Probe>> {
    let mut lines = controls.others.clone();
    lines.sort_by_cached_key(|&line| -(entropy(&controls.words, line) as i64));
    lines.truncate(NIBBLE_LINES_TRIED);
    let is_allowed = |order: &[Probe; 4]| (0..4).all(|place| recording.allows(data_pin(place), order[place]));
    let skimmed = |order: [Probe; 4]| {
        (
            judge.read(&controls.writes(&order, WRITES_SKIMMED)).surprise,
            order.to_vec(),
        )
    };
    best_of(
        arrangements(&lines)
            .into_iter()
            .filter(is_allowed)
            .map(skimmed)
            .collect(),
    )
}

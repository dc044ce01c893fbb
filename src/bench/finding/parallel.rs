//! Finds a parallel bus in a trace, by the start-up on it.
//!
//! Each pin is tried as the strobe. The start-up gives the data lines and their order. RS is the line under which the
//! rest makes most sense. Lines that the strobe's own code moves just before it count for more than others.

use super::start_up::{self, STROBES_SEARCHED, StartUp};
use super::strobes::{FEWEST_PULSES, Sample, Strobed};
use super::trace::Trace;
use crate::bench::connections::{PinMap, allows, pin_of};
use crate::bus::pins::Pin;
use crate::chip::{Register, Written};
use crate::explain::search::{self, Probe, Word, data_pin};
use crate::explain::{Bits, Judge, Width, arrangements};
use crate::mcu::{Cycles, PinSet, PortPin};
use crate::module::Module;

// These bound the search.
const WRITES_JUDGED: usize = 400;
const NIBBLE_LINES_TRIED: usize = 10;
const BYTE_LINES_TRIED: usize = 12;
const ORDERS_JUDGED: usize = 12;
const RS_LINES_TRIED: usize = 12;

/// The start-up counts twice, since the sense of the rest depends on its language.
const START_UP_WEIGHT: f32 = 2.0;
/// A weaker start-up is not looked at.
const LEAST_START_UP: Bits = 10.0;
/// What a start-up needs together with its order and the sense that follows it. Eight lines fit more by chance.
const CONVINCING_NIBBLES: Bits = 17.0;
const CONVINCING_BYTES: Bits = 24.0;
/// For data lines that follow one another on a port or on the board.
const IN_ORDER: Bits = 8.0;
const HAS_READS: Bits = 10.0;
/// A pin is a guess while another reading comes this close.
const MARGIN: Bits = 3.0;

#[derive(Clone, Debug)]
pub struct Reading {
    /// RS is missing if it has not risen yet.
    pub pins: PinMap,
    /// Those that the traffic does not settle.
    pub guessed: Vec<Pin>,
    pub score: Bits,
    /// When each strobe of the start-up ended.
    pub start_up: Vec<Cycles>,
    /// The lines that are driven low at every write.
    pub always_low: PinSet,
    pub writes: Vec<Written>,
}

/// For any controller of the HD44780's family.
pub struct Judges {
    nibbles: Judge,
    bytes: Judge,
}

impl Judges {
    pub fn new(usual: &Module) -> Self {
        Self {
            nibbles: Judge::new(usual, Width::Four),
            bytes: Judge::new(usual, Width::Eight),
        }
    }
}

pub struct Search<'a> {
    pub judges: &'a Judges,
    pub trace: &'a Trace,
    /// Pins that are known already.
    pub given: &'a [(Pin, PortPin)],
    /// A pin's number on the board.
    pub number_of: &'a dyn Fn(PortPin) -> Option<usize>,
}

/// The writes of one strobe, under one choice of R/W.
struct Bus<'a> {
    search: &'a Search<'a>,
    strobed: &'a Strobed,
    rw: Option<Probe>,
    samples: Vec<Sample>,
    words: Vec<Word>,
    worths: Vec<Bits>,
}

fn width_of(order: &[Probe]) -> Width {
    if order.len() == Width::Four.lines() {
        Width::Four
    } else {
        Width::Eight
    }
}

/// Lines that the order does not reach are high.
fn data(order: &[Probe], word: Word) -> u8 {
    let top = order
        .iter()
        .fold(0_u8, |bits, line| (bits << 1) | u8::from(line.is_high(word)));
    if width_of(order) == Width::Four {
        (top << 4) | 0x0F
    } else {
        top
    }
}

impl Search<'_> {
    /// The best reading of each strobe that has a start-up, the best first.
    pub fn find(&self) -> Vec<Reading> {
        let wanted = self.given.iter().map(|&(_, own)| own).collect();
        let strobes = self
            .trace
            .busiest(2 * FEWEST_PULSES)
            .into_iter()
            .filter(|&pin| allows(self.given, Pin::E, pin));
        let mut readings: Vec<_> = strobes
            .filter_map(|pin| self.read(&Strobed::new(self.trace, pin, wanted)?))
            .collect();
        readings.sort_by(|a, b| b.score.total_cmp(&a.score));
        readings
    }

    fn read(&self, strobed: &Strobed) -> Option<Reading> {
        let directions: Vec<_> = if let Some(given) = pin_of(self.given, Pin::Rw) {
            vec![strobed.probe(given)]
        } else {
            let could_be =
                |&probe: &Probe| allows(self.given, Pin::Rw, strobed.pin(probe)) && strobed.could_be_read_write(probe);
            strobed.probes().filter(could_be).map(Some).chain([None]).collect()
        };
        let mut readings = Vec::new();
        for bus in directions.into_iter().map(|rw| Bus::new(self, strobed, rw)) {
            for order in bus.nibble_orders() {
                readings.extend(
                    bus.rs_choices()
                        .filter_map(|rs| bus.reading(&order, rs, &self.judges.nibbles)),
                );
            }
            readings.extend(
                bus.rs_choices()
                    .flat_map(|rs| bus.byte_readings(rs, &self.judges.bytes)),
            );
        }
        readings.sort_by(|a, b| b.score.total_cmp(&a.score));
        let mut best = readings.first()?.clone();
        let rivals: Vec<_> = readings
            .iter()
            .take_while(|rival| rival.score + MARGIN > best.score)
            .collect();
        // Lines that have always had the same level cannot be told apart, but only one is moved by the driver's code.
        let is_open = |&(pin, own): &(Pin, PortPin)| {
            rivals
                .iter()
                .any(|rival| pin_of(&rival.pins, pin) != Some(own) && (pin != Pin::Rs || rival.writes != best.writes))
        };
        best.guessed = best.pins.iter().copied().filter(is_open).map(|(pin, _)| pin).collect();
        Some(best)
    }
}

impl<'a> Bus<'a> {
    fn new(search: &'a Search<'a>, strobed: &'a Strobed, rw: Option<Probe>) -> Self {
        let is_write = |sample: &&Sample| rw.is_none_or(|rw| !rw.is_high(sample.levels));
        let samples: Vec<_> = strobed
            .samples
            .iter()
            .filter(is_write)
            .take(WRITES_JUDGED)
            .copied()
            .collect();
        Self {
            search,
            strobed,
            rw,
            words: samples.iter().map(|sample| sample.levels).collect(),
            worths: strobed.worths(search.trace, &samples),
            samples,
        }
    }

    /// Whether R/W was found by its reads, and not just given.
    fn has_reads(&self) -> bool {
        self.rw.is_some() && pin_of(self.search.given, Pin::Rw).is_none()
    }

    fn worth(&self, probe: Probe) -> Bits {
        self.worths[usize::from(probe.0)]
    }

    fn allows(&self, pin: Pin, probe: Probe) -> bool {
        allows(self.search.given, pin, self.strobed.pin(probe))
    }

    fn allows_order(&self, order: &[Probe]) -> bool {
        let is_given_beyond = (order.len()..8).any(|place| pin_of(self.search.given, data_pin(place)).is_some());
        !is_given_beyond
            && order
                .iter()
                .enumerate()
                .all(|(place, &probe)| self.allows(data_pin(place), probe))
    }

    /// The worthiest first.
    fn lines(&self) -> impl Iterator<Item = Probe> + Clone {
        self.strobed.probes().filter(|&probe| Some(probe) != self.rw)
    }

    fn moves_within(&self, probe: Probe, count: usize) -> bool {
        self.words
            .windows(2)
            .take(count)
            .any(|pair| probe.is_high(pair[0] ^ pair[1]))
    }

    fn is_always_low(&self, probe: Probe) -> bool {
        self.words.iter().all(|&word| !probe.is_high(word))
    }

    /// `None` is an RS that has not risen yet.
    fn rs_choices(&self) -> impl Iterator<Item = Option<Probe>> {
        let is_given = pin_of(self.search.given, Pin::Rs).is_some();
        let could_be =
            move |&probe: &Probe| self.allows(Pin::Rs, probe) && (is_given || self.moves_within(probe, WRITES_JUDGED));
        self.lines()
            .filter(could_be)
            .take(RS_LINES_TRIED)
            .map(Some)
            .chain((!is_given).then_some(None))
    }

    fn start_up(&self, order: &[Probe], rs: Option<Probe>) -> Option<StartUp> {
        let instruction = |&word: &Word| rs.is_none_or(|rs| !rs.is_high(word)).then(|| data(order, word));
        let strobes: Vec<_> = self.words.iter().take(STROBES_SEARCHED).map(instruction).collect();
        start_up::find(&strobes, width_of(order)).filter(|start_up| start_up.score >= LEAST_START_UP)
    }

    fn best_orders(&self, orders: impl Iterator<Item = Vec<Probe>>, rs: Option<Probe>) -> Vec<Vec<Probe>> {
        let scored = |order: Vec<Probe>| Some((self.start_up(&order, rs)?.score + self.tidiness(&order), order));
        let mut orders: Vec<_> = orders
            .filter(|order| self.allows_order(order))
            .filter_map(scored)
            .collect();
        orders.sort_by(|a, b| b.0.total_cmp(&a.0));
        orders.into_iter().take(ORDERS_JUDGED).map(|(_, order)| order).collect()
    }

    /// All four lines move in any start-up.
    fn nibble_orders(&self) -> Vec<Vec<Probe>> {
        let lines: Vec<_> = self
            .lines()
            .filter(|&probe| self.moves_within(probe, STROBES_SEARCHED))
            .take(NIBBLE_LINES_TRIED)
            .collect();
        self.best_orders(arrangements(&lines).into_iter().map(Vec::from), None)
    }

    /// The two ways of counting pins: along the ports, and by the board's numbers.
    fn places(&self, probe: Probe) -> [Option<usize>; 2] {
        let pin = self.strobed.pin(probe);
        [Some(pin.index()), (self.search.number_of)(pin)]
    }

    fn tidiness(&self, order: &[Probe]) -> Bits {
        let steps_by = |way: usize, step: isize| {
            let place = |probe: Probe| self.places(probe)[way];
            order
                .windows(2)
                .all(|pair| place(pair[1]).is_some_and(|next| next.checked_add_signed(step) == place(pair[0])))
        };
        let is_tidy = (0..2).any(|way| steps_by(way, 1) || steps_by(way, -1));
        if is_tidy { IN_ORDER } else { 0.0 }
    }

    fn tidy_byte_orders(&self) -> Vec<Vec<Probe>> {
        let from = |first: Probe, way: usize| -> Option<Vec<Probe>> {
            let start = self.places(first)[way]?;
            (start..start + 8)
                .map(|place| self.lines().find(|&line| self.places(line)[way] == Some(place)))
                .collect()
        };
        let rising = self
            .lines()
            .flat_map(|first| [0, 1].map(|way| from(first, way)))
            .flatten();
        rising
            .flat_map(|order| [order.iter().rev().copied().collect(), order])
            .collect()
    }

    /// Eight lines have too many orders to try. The likely ones are judged, and the best of them is improved by swaps.
    fn byte_readings(&self, rs: Option<Probe>, judge: &Judge) -> Vec<Reading> {
        const FEWEST_MOVING: usize = 5;
        let could_be_data =
            |&probe: &Probe| Some(probe) != rs && (self.worth(probe) > 0.0 || self.is_always_low(probe));
        let lines: Vec<_> = self.lines().filter(could_be_data).take(BYTE_LINES_TRIED).collect();
        if lines.len() < 8 || lines.iter().filter(|&&line| self.worth(line) > 0.0).count() < FEWEST_MOVING {
            return Vec::new();
        }
        let grown = search::byte_orders(&self.words, rs, &lines, &|pin, probe| self.allows(pin, probe));
        let orders = self.best_orders(self.tidy_byte_orders().into_iter().chain(grown), rs);
        let judged = |order: Vec<Probe>| Some((self.judge(&order, rs, judge)?, order));
        let mut readings: Vec<_> = orders.into_iter().filter_map(judged).collect();
        let mut improved = None;
        while let Some(((reading, _), best)) = readings.iter().max_by(|a, b| a.0.0.score.total_cmp(&b.0.0.score))
            && improved
                .replace(reading.score)
                .is_none_or(|score| reading.score > score)
        {
            let swapped = |place: usize, line: Probe| {
                let mut order: Vec<_> = best
                    .iter()
                    .map(|&own| if own == line { best[place] } else { own })
                    .collect();
                order[place] = line;
                order
            };
            let mut neighbours: Vec<_> = (0..8)
                .flat_map(|place| lines.iter().map(move |&line| swapped(place, line)))
                .collect();
            neighbours.sort();
            neighbours.dedup();
            neighbours.retain(|order| self.allows_order(order));
            readings.extend(neighbours.into_iter().filter_map(judged));
        }
        readings
            .into_iter()
            .filter_map(|((reading, is_convincing), _)| is_convincing.then_some(reading))
            .collect()
    }

    fn reading(&self, order: &[Probe], rs: Option<Probe>, judge: &Judge) -> Option<Reading> {
        self.judge(order, rs, judge)
            .and_then(|(reading, is_convincing)| is_convincing.then_some(reading))
    }

    /// Also returns whether it is too good to be chance.
    fn judge(&self, order: &[Probe], rs: Option<Probe>, judge: &Judge) -> Option<(Reading, bool)> {
        if rs.is_some_and(|rs| order.contains(&rs)) {
            return None;
        }
        let start_up = self.start_up(order, rs)?;
        let write = |&word: &Word| Written {
            register: Register::from_level(rs.is_some_and(|rs| rs.is_high(word))),
            bits: data(order, word),
        };
        let writes: Vec<_> = self.words[start_up.strobes.start..].iter().map(write).collect();
        let sense = judge.read(&writes).sense();
        let tidiness = self.tidiness(order);
        let worth: Bits = order.iter().chain(&rs).map(|&line| self.worth(line)).sum();
        let needed = if width_of(order) == Width::Four {
            CONVINCING_NIBBLES
        } else {
            CONVINCING_BYTES
        };
        let is_convincing = start_up.score + tidiness / 2.0 + (sense / 4.0).clamp(-MARGIN, 2.0 * MARGIN) >= needed;

        let controls = [(Pin::Rs, rs), (Pin::Rw, self.rw)].into_iter();
        let mut pins: PinMap = controls
            .filter_map(|(pin, probe)| Some((pin, self.strobed.pin(probe?))))
            .collect();
        pins.push((Pin::E, self.strobed.strobe));
        pins.extend(
            order
                .iter()
                .enumerate()
                .rev()
                .map(|(place, &probe)| (data_pin(place), self.strobed.pin(probe))),
        );
        let is_idle = |probe: &Probe| {
            !order.contains(probe)
                && self.words[start_up.strobes.start..]
                    .iter()
                    .all(|&word| !probe.is_high(word))
        };
        let reading = Reading {
            pins,
            guessed: Vec::new(),
            score: START_UP_WEIGHT * start_up.score
                + sense
                + worth
                + tidiness
                + if self.has_reads() { HAS_READS } else { 0.0 },
            always_low: self
                .lines()
                .filter(is_idle)
                .map(|probe| self.strobed.pin(probe))
                .collect(),
            start_up: self.samples[start_up.strobes].iter().map(|sample| sample.at).collect(),
            writes,
        };
        Some((reading, is_convincing))
    }
}

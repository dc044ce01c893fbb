//! Finds a parallel bus in a trace, by the start-up on it.
//!
//! Each pin is tried as the strobe. The start-up gives the data lines and their order. RS is the line under which the
//! rest makes most sense. Lines that the strobe's own code moves just before it count for more than others.

mod eight_lines;

use super::low_lines;
use super::start_up::{self, STROBES_SEARCHED, StartUp};
use super::strobes::{FEWEST_PULSES, Sample, Strobed};
use super::trace::Trace;
use crate::bench::connections::{PinMap, allows, pin_of};
use crate::bus::pins::Pin;
use crate::chip::{Register, Written};
use crate::explain::search::{Probe, Word, data_pin};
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
const CONVINCING_BYTES: Bits = 21.0;
/// For data lines that follow one another on a port or on the board.
const NIBBLE_IN_ORDER: Bits = 6.0;
const BYTE_IN_ORDER: Bits = 24.0;
/// What that adds to a start-up, when it is asked whether that could be chance.
const ORDER_CONVINCES: Bits = 5.0;
/// What each further line that moves with the strobe takes away, unless the order is a tidy one.
const LINE_LEFT_OUT: Bits = -4.0;
/// The same for each further strobe before a start-up on eight lines.
const STRAY_BYTE: Bits = -2.0;
/// What text adds that has this share of sense. Text that seems senseless takes nothing away, since it may be in any language.
const TEXT_CONVINCES: Bits = 5.0;
const SENSIBLE: f32 = 0.2;
/// With no line that could be RS, the firmware has forgotten to drive it, or this is no module.
const NO_RS: Bits = -8.0;
const HAS_READS: Bits = 20.0;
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
    /// The same for the writes of the start-up alone.
    pub low_at_first: PinSet,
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
        let mut has_whole_nibbles = false;
        for bus in directions.into_iter().map(|rw| Bus::new(self, strobed, rw)) {
            for order in bus.nibble_orders() {
                for rs in bus.rs_choices() {
                    let Some(reading) = bus.reading(&order, rs, &self.judges.nibbles) else {
                        continue;
                    };
                    has_whole_nibbles |= bus.tidiness(&order) > 0.0 || bus.lines_left_out(&order, rs) <= 1;
                    readings.push(reading);
                }
            }
            // Nibbles and a few lamps can pass for eight lines in no order.
            let lines: Vec<_> = bus.lines().take(BYTE_LINES_TRIED).collect();
            let low_orders = if has_whole_nibbles {
                Vec::new()
            } else {
                low_lines::orders(&bus.words, &lines)
            };
            readings.extend(
                bus.rs_choices()
                    .flat_map(|rs| bus.byte_readings(rs, &low_orders, &self.judges.bytes)),
            );
        }
        readings.sort_by(|a, b| b.score.total_cmp(&a.score));
        let mut best = readings.first()?.clone();
        let rivals: Vec<_> = readings
            .iter()
            .take_while(|rival| rival.score + MARGIN > best.score)
            .collect();
        // Lines that have always had the same level cannot be told apart, but only one is moved by the driver's code.
        let is_another_rs = |rival: &Reading| {
            let is_of_data = best
                .pins
                .iter()
                .any(|&(_, own)| pin_of(&rival.pins, Pin::Rs) == Some(own));
            is_of_data || rival.writes != best.writes
        };
        let is_open = |&(pin, own): &(Pin, PortPin)| {
            let mut others = rivals.iter().filter(|rival| pin_of(&rival.pins, pin) != Some(own));
            others.any(|rival| pin != Pin::Rs || is_another_rs(rival))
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
            samples,
        }
    }

    /// Whether R/W was found by its reads, and not just given.
    fn has_reads(&self) -> bool {
        self.rw.is_some() && pin_of(self.search.given, Pin::Rw).is_none()
    }

    fn worth(&self, probe: Probe) -> Bits {
        self.strobed.worths[usize::from(probe.0)]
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

    /// Whether it is low from the start-up on. A stray strobe before that finds the lines in any state.
    fn is_idle(&self, probe: Probe, start_up: &StartUp) -> bool {
        self.words[start_up.strobes.start..]
            .iter()
            .all(|&word| !probe.is_high(word))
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

    /// Those with the best start-ups. All four lines move in any start-up.
    fn nibble_orders(&self) -> Vec<[Probe; 4]> {
        let moving = self.lines().filter(|&probe| self.moves_within(probe, STROBES_SEARCHED));
        let mut orders = arrangements(&moving.take(NIBBLE_LINES_TRIED).collect::<Vec<_>>());
        orders.retain(|order| self.allows_order(order));
        let scored = |order: [Probe; 4]| Some((self.start_up(&order, None)?.score + self.tidiness(&order), order));
        let mut orders: Vec<_> = orders.into_iter().filter_map(scored).collect();
        orders.sort_by(|a, b| b.0.total_cmp(&a.0));
        orders.into_iter().take(ORDERS_JUDGED).map(|(_, order)| order).collect()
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
        match width_of(order) {
            _ if !is_tidy => 0.0,
            Width::Four => NIBBLE_IN_ORDER,
            Width::Eight => BYTE_IN_ORDER,
        }
    }

    fn reading(&self, order: &[Probe], rs: Option<Probe>, judge: &Judge) -> Option<Reading> {
        self.judge(order, rs, judge)
            .and_then(|(reading, is_convincing)| is_convincing.then_some(reading))
    }

    /// On four lines, data takes two strobes a byte. There may be a stray strobe first, and the last run may have been cut short.
    fn has_pairs_of_data(&self, rs: Probe) -> bool {
        let runs = self
            .words
            .chunk_by(|&a, &b| rs.is_high(a) == rs.is_high(b))
            .filter(|run| rs.is_high(run[0]));
        let odd = runs.clone().filter(|run| run.len() % 2 == 1).count();
        odd <= 2 + runs.count() / 8
    }

    /// How many other lines move with the strobe as the data does. One is allowed for.
    fn lines_left_out(&self, order: &[Probe], rs: Option<Probe>) -> usize {
        let mut worths: Vec<_> = order.iter().map(|&line| self.worth(line)).collect();
        worths.sort_by(Bits::total_cmp);
        let least_worth = worths[worths.len() / 2] / 3.0;
        let is_left_out = |&line: &Probe| !order.contains(&line) && Some(line) != rs && self.worth(line) > least_worth;
        self.lines().filter(is_left_out).count().saturating_sub(1)
    }

    /// Among thousands of orders, the bytes of a picture hold something like a start-up by chance.
    fn is_convincing(&self, order: &[Probe], rs: Option<Probe>, start_up: &StartUp, share_of_sense: f32) -> bool {
        let left_out = self.lines_left_out(order, rs);
        let strays = if width_of(order) == Width::Eight {
            start_up.strobes.start.saturating_sub(1)
        } else {
            0
        };
        // Drivers that write a whole port for a nibble move its other half too. Those are tidy, and have an RS.
        let order_says = match self.tidiness(order) {
            tidiness if tidiness > 0.0 && (rs.is_some() || left_out == 0) => tidiness.min(ORDER_CONVINCES),
            _ => LINE_LEFT_OUT * left_out as Bits + STRAY_BYTE * strays as Bits,
        };
        let could_be_rs = |line: Probe| !order.contains(&line) && self.is_idle(line, start_up);
        let text_says = match rs {
            Some(_) if share_of_sense >= SENSIBLE => TEXT_CONVINCES,
            None if !self.lines().any(could_be_rs) => NO_RS,
            _ => 0.0,
        };
        let needed = if width_of(order) == Width::Four {
            CONVINCING_NIBBLES
        } else {
            CONVINCING_BYTES
        };
        let is_whole = width_of(order) == Width::Eight || rs.is_none_or(|rs| self.has_pairs_of_data(rs));
        is_whole && start_up.score + order_says + text_says >= needed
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
        let verdict = judge.read(&writes);
        let tidiness = self.tidiness(order);
        let worth: Bits = order
            .iter()
            .chain(&rs)
            .chain(&self.rw)
            .map(|&line| self.worth(line))
            .sum();
        let is_convincing = self.is_convincing(order, rs, &start_up, verdict.share_of_sense());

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
        let is_idle = |probe: &Probe| !order.contains(probe) && self.is_idle(*probe, &start_up);
        let first_words = &self.words[start_up.strobes.clone()];
        let is_low_at_first =
            |probe: &Probe| !order.contains(probe) && first_words.iter().all(|&word| !probe.is_high(word));
        let reading = Reading {
            pins,
            guessed: Vec::new(),
            score: START_UP_WEIGHT * start_up.score
                + verdict.sense()
                + worth
                + tidiness
                + if self.has_reads() { HAS_READS } else { 0.0 },
            always_low: self
                .lines()
                .filter(is_idle)
                .map(|probe| self.strobed.pin(probe))
                .collect(),
            low_at_first: self
                .lines()
                .filter(is_low_at_first)
                .map(|probe| self.strobed.pin(probe))
                .collect(),
            start_up: self.samples[start_up.strobes].iter().map(|sample| sample.at).collect(),
            writes,
        };
        Some((reading, is_convincing))
    }
}

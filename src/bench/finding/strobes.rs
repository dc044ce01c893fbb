//! A pin taken as a strobe: the other lines at the end of each of its pulses, and how far each belongs with it.

use super::trace::{Trace, word};
use crate::explain::Bits;
use crate::explain::search::{Probe, Word};
use crate::mcu::{Cycles, PinSet, PortPin};

const PULSES_KEPT: usize = 1200;
const PULSES_WEIGHED: usize = 400;
pub const FEWEST_PULSES: usize = 3;
/// How many pulses are searched for a line that goes to and fro within them.
const PULSES_CHECKED: usize = 24;
/// The worth of a change that was made by the strobe's own code just before it, and of one from an interrupt.
const CLOSE_CHANGE: Bits = 2.5;
const FOREIGN_CHANGE: Bits = -1.0;
/// What a change loses each time that its distance from the strobe doubles.
const DOUBLING: Bits = 0.12;
/// A line is R/W only if this share of the pulses with it high are reads.
const READS_AMONG_HIGH: f32 = 0.8;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub at: Cycles,
    pub levels: Word,
    pub undriven: Word,
    /// The firmware read a port during the pulse.
    is_read: bool,
}

pub struct Strobed {
    pub strobe: PortPin,
    /// The pin of each probe.
    pub lines: Vec<PortPin>,
    /// For each probe, how much its changes say that it is on this bus.
    pub worths: Vec<Bits>,
    pub samples: Vec<Sample>,
}

/// The first and last moment of each.
fn pulses(trace: &Trace, strobe: PortPin) -> Vec<(usize, usize)> {
    let is_high = |moment: usize| (trace.moments[moment].levels & trace.moments[moment].driven).has(strobe);
    let ends = trace.edges(strobe).filter(|&end| is_high(end - 1)).take(PULSES_KEPT);
    ends.filter_map(|end| Some((trace.last_change(strobe, end - 1)?, end - 1)))
        .collect()
}

/// While a data line is high, the real strobe pulses. Nothing does that while the real strobe is high.
fn encloses_pulses(trace: &Trace, pulses: &[(usize, usize)]) -> bool {
    let with_pulses = |&(first, last): &(usize, usize)| {
        let (mut once, mut twice) = (PinSet::NONE, PinSet::NONE);
        let own = (first + 1..=last).take(PULSES_KEPT);
        for moment in own.filter(|&moment| trace.site(moment).is_in_interrupt == trace.site(last).is_in_interrupt) {
            let changed = trace.moments[moment].levels ^ trace.moments[moment - 1].levels;
            twice |= once & changed;
            once |= changed;
        }
        twice
    };
    let enclosed: Vec<_> = pulses.iter().take(PULSES_CHECKED).map(with_pulses).collect();
    let is_mostly_enclosed =
        |pin: PortPin| 4 * enclosed.iter().filter(|pins| pins.has(pin)).count() > 3 * enclosed.len();
    trace.were_driven.iter().any(is_mostly_enclosed)
}

/// How much the change that brought `line` to its level at `moment` looks like a part of that strobe.
fn worth_of_change(trace: &Trace, line: PortPin, moment: usize) -> Bits {
    let Some(change) = trace.last_change(line, moment) else {
        return 0.0;
    };
    let (own, other) = (trace.site(moment), trace.site(change));
    if own.is_in_interrupt != other.is_in_interrupt {
        return FOREIGN_CHANGE;
    }
    let distance = (trace.moments[moment + 1].at - trace.moments[change].at) as f32;
    (CLOSE_CHANGE * (1.0 + own.shared_with(other)) / 2.0 - DOUBLING * distance.max(1.0).log2()).max(0.1)
}

fn worth(trace: &Trace, line: PortPin, moments: impl Iterator<Item = usize> + Clone) -> Bits {
    let level = |moment: usize| trace.moments[moment].levels.has(line);
    let steps = moments.clone().zip(moments.skip(1));
    steps
        .filter(|&(before, after)| level(before) != level(after))
        .map(|(_, after)| worth_of_change(trace, line, after))
        .sum()
}

impl Strobed {
    /// `None` if the pin cannot be a strobe. The `wanted` lines are kept, whatever they do.
    pub fn new(trace: &Trace, strobe: PortPin, wanted: PinSet) -> Option<Self> {
        let pulses = pulses(trace, strobe);
        if pulses.len() < FEWEST_PULSES || encloses_pulses(trace, &pulses) {
            return None;
        }
        let ends = pulses.iter().take(PULSES_WEIGHED).map(|&(_, last)| last);
        let driven = ends
            .clone()
            .fold(wanted, |pins, last| pins | trace.moments[last].driven)
            & !PinSet::from(strobe);
        let mut ranked: Vec<_> = driven
            .iter()
            .map(|line| (line, worth(trace, line, ends.clone())))
            .collect();
        let moving: Vec<_> = ranked
            .iter()
            .filter(|&&(_, worth)| worth > 0.0)
            .map(|&(line, _)| line)
            .collect();
        // A line that has not moved yet is most likely beside those that have.
        let distance = |line: PortPin| {
            moving
                .iter()
                .chain([&strobe])
                .map(|other| other.index().abs_diff(line.index()))
                .min()
        };
        ranked.sort_by(|a, b| {
            let by_wish = wanted.has(b.0).cmp(&wanted.has(a.0));
            by_wish
                .then(b.1.total_cmp(&a.1))
                .then(distance(a.0).cmp(&distance(b.0)))
        });
        let (lines, worths): (Vec<_>, _) = ranked.into_iter().take(Probe::LIMIT).unzip();
        let sample = |&(first, last): &(usize, usize)| Sample {
            at: trace.moments[last + 1].at,
            levels: word(trace.moments[last].levels, &lines),
            undriven: word(!trace.moments[last].driven, &lines),
            is_read: trace.moments[first..=last].iter().any(|moment| moment.is_read),
        };
        let samples = pulses.iter().map(sample).collect();
        Some(Self {
            strobe,
            lines,
            worths,
            samples,
        })
    }

    pub fn probes(&self) -> impl Iterator<Item = Probe> + Clone + use<> {
        (0..self.lines.len() as u8).map(Probe)
    }

    pub fn pin(&self, probe: Probe) -> PortPin {
        self.lines[usize::from(probe.0)]
    }

    pub fn probe(&self, pin: PortPin) -> Option<Probe> {
        self.probes().find(|&probe| self.pin(probe) == pin)
    }

    /// R/W is driven high just while the firmware reads, or has let the data lines go.
    pub fn could_be_read_write(&self, probe: Probe) -> bool {
        const DATA_LINES: u32 = 4;
        let is_raised = |sample: &Sample| probe.is_high(sample.levels & !sample.undriven);
        let others = self.samples.iter().filter(|sample| !is_raised(sample));
        let ever_driven = others.fold(0, |driven, sample| driven | !sample.undriven);
        let reads = |index: usize| {
            // Of the two nibbles of a read, a driver may look at only the first.
            let was_read = self.samples[index.saturating_sub(1)..=index]
                .iter()
                .any(|sample| sample.is_read && is_raised(sample));
            was_read || (self.samples[index].undriven & ever_driven).count_ones() >= DATA_LINES
        };
        let raised: Vec<_> = (0..self.samples.len())
            .filter(|&index| is_raised(&self.samples[index]))
            .collect();
        let read_count = raised.iter().filter(|&&index| reads(index)).count();
        !raised.is_empty() && read_count as f32 >= READS_AMONG_HIGH * raised.len() as f32
    }
}

//! The levels on the wires during a span of time: as they were recorded, or else redrawn from the strobes.

use std::ops::Range;

use crate::bus::pins::{Levels, Pin};
use crate::bus::{Link, Strobe};
use crate::chip::{Direction, Register, StrobeStyle};
use crate::module::Module;
use crate::named::Named;
use crate::rig::Meaning;
use crate::rig::history::History;
use crate::time::Nanos;

/// More changes than this cannot be told apart on a screen.
const CHANGES_DRAWN: usize = 6000;
const ACCESSES_DRAWN: u64 = 400;

/// One row of a waveform.
#[derive(Clone, Copy, PartialEq)]
pub enum Wire {
    Pin(Pin),
    /// The data lines, from this one up to D7.
    Data {
        lowest: u8,
    },
}

impl Wire {
    pub fn name(self) -> String {
        match self {
            Self::Pin(Pin::Rw) => "R/W".into(),
            Self::Pin(pin) => pin.id().into(),
            Self::Data { lowest } => format!("DB7..{lowest}"),
        }
    }

    pub fn value(self, levels: Levels) -> u8 {
        match self {
            Self::Pin(pin) => levels.high(pin).into(),
            Self::Data { lowest } => levels.data() >> lowest,
        }
    }
}

pub struct Trace {
    pub wires: Vec<Wire>,
    /// `None` if there are too many to draw.
    pub changes: Option<Vec<(Nanos, Levels)>>,
}

/// The accesses that end in `span`, and one on either side.
pub fn accesses_in(history: &History, span: &Range<Nanos>) -> Option<Range<u64>> {
    let kept = history.range();
    let first = history.index_at(span.start).unwrap_or(kept.start);
    let end = history
        .index_at(span.end)
        .map_or(kept.start + 1, |last| last + 2)
        .min(kept.end);
    (end.saturating_sub(first) <= ACCESSES_DRAWN).then_some(first..end)
}

/// From the start of an access's first strobe to the end of its last.
pub fn span_of(history: &History, index: u64) -> Option<Range<Nanos>> {
    let end = history.access(index)?.at;
    let start = history
        .strobes(index)
        .first()
        .map_or(end, |first| first.at - first.width);
    Some(start..end)
}

impl Trace {
    /// The wires are those that the `current` access used.
    pub fn of(history: &History, current: u64, span: Range<Nanos>, module: &Module) -> Self {
        let style = module.description().ports().parallel;
        let strobes = history.strobes(current);
        let recorded = history.levels(span.clone());
        let is_afe = history
            .access(current)
            .is_some_and(|access| matches!(access.meaning, Meaning::AfeFrame(_)));
        let pins = |pins: &[Pin]| pins.iter().copied().map(Wire::Pin).collect::<Vec<_>>();
        let data = Wire::Data {
            lowest: if strobes.len() > 1 || strobes.iter().any(|strobe| strobe.link == Link::Backpack) {
                4
            } else {
                0
            },
        };
        let wires = match (strobes.last().map(|strobe| strobe.link), style) {
            _ if is_afe => pins(&[Pin::Sl, Pin::Sck, Pin::Sdata]),
            (Some(Link::Spi), _) => pins(&[Pin::Sclk, Pin::Sid]),
            (Some(Link::I2c), _) => pins(&[Pin::Scl, Pin::Sda]),
            (Some(Link::Backpack), _) if recorded.is_some() => pins(&[Pin::Scl, Pin::Sda]),
            (Some(_), Some(StrobeStyle::Enable)) => [
                pins(&[Pin::Rs, Pin::Rw, Pin::E, Pin::E2][..2 + module.panels().len()]),
                vec![data],
            ]
            .concat(),
            (Some(_), Some(StrobeStyle::WriteAndRead)) => {
                [pins(&[Pin::Rs, Pin::Cs, Pin::Wr, Pin::Rd]), vec![data]].concat()
            }
            _ => Vec::new(),
        };
        let changes = match recorded {
            Some(levels) => (levels.len() <= CHANGES_DRAWN).then(|| levels.collect()),
            None => accesses_in(history, &span).map(|accesses| redrawn(history, accesses)),
        };
        Self { wires, changes }
    }
}

fn redrawn(history: &History, accesses: Range<u64>) -> Vec<(Nanos, Levels)> {
    let mut pen = Pen {
        changes: vec![(Nanos::ZERO, Levels::UNWIRED)],
    };
    for strobe in accesses.flat_map(|index| history.strobes(index)) {
        let bit = |index: u8| (strobe.bits >> index) & 1 == 1;
        match (strobe.link, strobe.direction) {
            (Link::I2c, _) => {
                let with_acknowledge: Vec<_> = (0..8).rev().map(bit).chain([false]).collect();
                pen.serial(strobe, [Pin::Scl, Pin::Sda], &with_acknowledge);
            }
            (Link::Spi, Direction::Read) => pen.serial(strobe, [Pin::Sclk, Pin::Sid], &[false; 8]),
            (Link::Spi, Direction::Write) => {
                let zeros = [false; 4];
                let bits = [[0, 1, 2, 3].map(bit), zeros, [4, 5, 6, 7].map(bit), zeros].concat();
                pen.serial(strobe, [Pin::Sclk, Pin::Sid], &bits);
            }
            _ => pen.parallel(strobe),
        }
    }
    pen.changes
}

struct Pen {
    changes: Vec<(Nanos, Levels)>,
}

impl Pen {
    fn set(&mut self, at: Nanos, pins: &[(Pin, bool)]) {
        let (latest, mut levels) = self.changes[self.changes.len() - 1];
        for &(pin, high) in pins {
            levels.set(pin, high);
        }
        self.changes.push((at.max(latest), levels));
    }

    fn parallel(&mut self, strobe: Strobe) {
        let reads = strobe.direction == Direction::Read;
        let began = strobe.at - strobe.width;
        let mut lines = vec![(Pin::Rs, strobe.register == Register::Data), (Pin::Rw, reads)];
        lines.extend((0..8).map(|line| (Pin::ALL[line], (strobe.bits >> line) & 1 == 1)));
        // A backpack's own set-up is not kept, and a statement's is half a pulse.
        let set_up = if strobe.link == Link::Direct {
            strobe.width.scaled(1, 2)
        } else {
            Nanos::ZERO
        };
        self.set(began - set_up, &lines);
        let enable = if strobe.chip == 0 { Pin::E } else { Pin::E2 };
        self.set(began, &[(enable, true), (Pin::Wr, reads), (Pin::Rd, !reads)]);
        self.set(strobe.at, &[(enable, false), (Pin::Wr, true), (Pin::Rd, true)]);
    }

    fn serial(&mut self, strobe: Strobe, [clock, data]: [Pin; 2], bits: &[bool]) {
        let halves = 2 * bits.len() as u64;
        let time = |half: u64| strobe.at - strobe.width + strobe.width.scaled(half, halves);
        for (index, &bit) in (0..).zip(bits) {
            self.set(time(2 * index), &[(clock, false), (data, bit)]);
            self.set(time(2 * index + 1), &[(clock, true)]);
        }
    }
}

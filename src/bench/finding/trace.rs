//! A record of a chip's pins, with the code that moved them.

use std::collections::HashMap;

use crate::bench::wires::pulled_up;
use crate::explain::search::Word;
use crate::mcu::{Cycles, PinSet, Pins, Place, PortPin};

/// Each pin has a share of its own, so that a tone or a multiplexed display cannot crowd the module's lines out.
const EDGES_KEPT_A_PIN: usize = 24_000;
const MOMENTS_KEPT: usize = 400_000;
const CALLS_KEPT: usize = 12;

/// The calls that led to a write.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Site {
    pub is_in_interrupt: bool,
    /// Outermost first. In an interrupt, from its handler on.
    calls: Vec<u32>,
}

impl Site {
    fn take_from(&mut self, place: Place) {
        let handler = place.calls.iter().rposition(|call| call.is_interrupt);
        self.is_in_interrupt = handler.is_some();
        self.calls.clear();
        let own = place.calls.iter().skip(handler.map_or(0, |index| index + 1));
        self.calls.extend(own.take(CALLS_KEPT).map(|call| call.address));
    }

    /// The share of its calls that `other` was made under too.
    pub fn shared_with(&self, other: &Self) -> f32 {
        let shared = self
            .calls
            .iter()
            .zip(&other.calls)
            .take_while(|(own, other)| own == other)
            .count();
        (shared + 1) as f32 / (self.calls.len() + 1) as f32
    }
}

/// A pin that a peripheral has taken counts as its port would have it. So an idle TX is no line at all, and a line of
/// the module that a USART has taken is still found.
fn as_meant(pins: Pins) -> Pins {
    Pins {
        outputs: pins.outputs.overlaid(pins.taken, pins.directions),
        high: pins.high.overlaid(pins.taken, pins.latches),
        ..pins
    }
}

/// The pins after a change.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub at: Cycles,
    /// As a module would see them.
    pub levels: PinSet,
    pub driven: PinSet,
    site: u32,
    /// Whether the same code went on to read a port.
    pub is_read: bool,
}

pub struct Trace {
    /// The first is power-on.
    pub moments: Vec<Moment>,
    /// For each pin, the moments at which it changed level or direction.
    changes: Vec<Vec<u32>>,
    sites: Vec<Site>,
    site_numbers: HashMap<Site, u32>,
    scratch: Site,
    /// The pins that have used up their share.
    spent: PinSet,
    pub were_driven: PinSet,
}

impl Default for Trace {
    fn default() -> Self {
        let power_on = Moment {
            at: 0,
            levels: !PinSet::NONE,
            driven: PinSet::NONE,
            site: 0,
            is_read: false,
        };
        Self {
            moments: vec![power_on],
            changes: vec![Vec::new(); PortPin::LIMIT],
            sites: vec![Site::default()],
            site_numbers: HashMap::new(),
            scratch: Site::default(),
            spent: PinSet::NONE,
            were_driven: PinSet::NONE,
        }
    }
}

impl Trace {
    /// Of an expander's outputs, which stand for the pins of ports A and B.
    pub fn of_port(levels: &[u16]) -> Self {
        let set = |bits: u16| PinSet::of_port(0, bits as u8) | PinSet::of_port(1, (bits >> 8) as u8);
        let mut trace = Self::default();
        for (at, &bits) in (0..).zip(levels) {
            trace.add(at, set(bits) | !set(u16::MAX), set(u16::MAX), |_| 0);
        }
        trace
    }

    pub fn last(&self) -> &Moment {
        &self.moments[self.moments.len() - 1]
    }

    fn add(&mut self, at: Cycles, levels: PinSet, driven: PinSet, site: impl FnOnce(&mut Self) -> u32) {
        let changed = ((self.last().levels ^ levels) | (self.last().driven ^ driven)) & !self.spent;
        if changed.is_empty() || self.moments.len() == MOMENTS_KEPT {
            return;
        }
        for pin in changed.iter() {
            let own = &mut self.changes[pin.index()];
            own.push(self.moments.len() as u32);
            self.spent.put(pin, own.len() == EDGES_KEPT_A_PIN);
        }
        self.were_driven |= driven;
        let site = site(self);
        self.moments.push(Moment {
            at,
            levels,
            driven,
            site,
            is_read: false,
        });
    }

    pub fn record(&mut self, place: Place, pins: Pins) {
        let pins = as_meant(pins);
        self.add(place.at, pulled_up(pins), pins.outputs, |trace| {
            trace.scratch.take_from(place);
            trace.site_numbers.get(&trace.scratch).copied().unwrap_or_else(|| {
                let number = trace.sites.len() as u32;
                trace.sites.push(trace.scratch.clone());
                trace.site_numbers.insert(trace.scratch.clone(), number);
                number
            })
        });
    }

    pub fn record_read(&mut self, place: Place) {
        let is_in_interrupt = place.calls.iter().any(|call| call.is_interrupt);
        if let Some(last) = self.moments.last_mut() {
            last.is_read |= self.sites[last.site as usize].is_in_interrupt == is_in_interrupt;
        }
    }

    pub fn site(&self, moment: usize) -> &Site {
        &self.sites[self.moments[moment].site as usize]
    }

    /// The moments at which it changed level.
    pub fn edges(&self, pin: PortPin) -> impl Iterator<Item = usize> {
        let changes = self.changes[pin.index()].iter().map(|&index| index as usize);
        changes.filter(move |&index| (self.moments[index].levels ^ self.moments[index - 1].levels).has(pin))
    }

    /// The last moment up to `moment` at which it changed level or direction.
    pub fn last_change(&self, pin: PortPin, moment: usize) -> Option<usize> {
        let own = &self.changes[pin.index()];
        let count = own.partition_point(|&index| index as usize <= moment);
        Some(*own.get(count.checked_sub(1)?)? as usize)
    }

    /// Those that have changed at least `fewest` times, the busiest first.
    pub fn busiest(&self, fewest: usize) -> Vec<PortPin> {
        let count = |pin: &PortPin| self.changes[pin.index()].len();
        let mut pins: Vec<_> = self.were_driven.iter().filter(|pin| count(pin) >= fewest).collect();
        pins.sort_by_key(|pin| std::cmp::Reverse(count(pin)));
        pins
    }

    /// The first `limit` moments at which one of `pins` changed, each with their levels.
    pub fn words(&self, pins: &[PortPin], limit: usize) -> Vec<(usize, Word)> {
        let mut moments: Vec<_> = pins
            .iter()
            .flat_map(|&pin| self.edges(pin).take(limit))
            .chain([0])
            .collect();
        moments.sort_unstable();
        moments.dedup();
        moments.truncate(limit);
        moments
            .into_iter()
            .map(|index| (index, word(self.moments[index].levels, pins)))
            .collect()
    }
}

/// A bit for each of `pins` that is in `set`, the first lowest.
pub fn word(set: PinSet, pins: &[PortPin]) -> Word {
    pins.iter()
        .rev()
        .fold(0, |word, &pin| (word << 1) | Word::from(set.has(pin)))
}

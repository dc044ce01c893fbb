//! Which of some unnamed lines is which pin: the assignment under which their traffic makes sense.

mod latch;
mod orders;
mod parallel;
mod serial;

pub use latch::frames as latched_bytes;
pub use orders::data_pin;
pub use parallel::find as find_parallel;
pub use serial::{Transfer, find_spi, i2c_transfers};

use crate::bus::backpack::Wiring;
use crate::bus::pins::Pin;
use crate::module::Module;

/// The share of sense below which a reading is no reading.
const LEAST_SENSE: f32 = 0.12;

/// The levels of up to 32 lines, the first in bit 0.
pub type Word = u32;

/// One of those lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Probe(pub u8);

impl Probe {
    pub const LIMIT: usize = Word::BITS as usize;

    #[inline]
    pub fn is_high(self, word: Word) -> bool {
        (word >> self.0) & 1 == 1
    }
}

pub type Assignment = Vec<(Pin, Probe)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Found {
    One(Assignment),
    /// Two readings that differ, and are about as good.
    Either(Assignment, Assignment),
    Nothing,
}

/// The start of a recording, and what is known of it.
pub struct Recording<'a> {
    /// The levels after each change.
    pub words: &'a [Word],
    pub probes: usize,
    pub known: &'a [(Pin, Probe)],
}

impl Recording<'_> {
    fn known(&self, pin: Pin) -> Option<Probe> {
        self.known
            .iter()
            .find(|(known, _)| *known == pin)
            .map(|&(_, probe)| probe)
    }

    /// The probes that could be `pin`.
    fn candidates(&self, pin: Pin) -> Vec<Probe> {
        let all = (0..self.probes as u8).map(Probe);
        all.filter(|&probe| self.allows(pin, probe)).collect()
    }

    fn allows(&self, pin: Pin, probe: Probe) -> bool {
        match self.known(pin) {
            Some(known) => known == probe,
            None => self.known.iter().all(|&(_, taken)| taken != probe),
        }
    }

    /// How often each probe changes.
    fn edges(&self) -> [usize; Probe::LIMIT] {
        let mut edges = [0; Probe::LIMIT];
        for pair in self.words.windows(2) {
            let mut changed = pair[0] ^ pair[1];
            while changed != 0 {
                edges[changed.trailing_zeros() as usize] += 1;
                changed &= changed - 1;
            }
        }
        edges
    }

    /// Those of `pin`'s candidates that change at least `fewest` times, the busiest first.
    fn busiest(&self, pin: Pin, fewest: usize) -> Vec<Probe> {
        let edges = self.edges();
        let mut probes = self.candidates(pin);
        probes.retain(|probe| edges[usize::from(probe.0)] >= fewest);
        probes.sort_by_key(|probe| std::cmp::Reverse(edges[usize::from(probe.0)]));
        probes
    }
}

/// Serial framing is much harder to meet by chance than sensible bytes are, so it is tried first.
pub fn find_pins(recording: &Recording, module: &Module, backpack: Wiring) -> Found {
    if backpack.is_on_spi() {
        return latch::find(recording, module, backpack).map_or(Found::Nothing, Found::One);
    }
    match serial::find(recording, module) {
        Found::Nothing if module.panels().len() > 1 => with_second_strobe(recording, parallel::find(recording, module)),
        Found::Nothing => parallel::find(recording, module),
        found => found,
    }
}

/// Of two strobes, the one that pulses first is taken for E1, since drivers start with the top rows.
fn with_second_strobe(recording: &Recording, found: Found) -> Found {
    let but_the_strobe = |pins: &Assignment| {
        pins.iter()
            .copied()
            .filter(|&(pin, _)| pin != Pin::E)
            .collect::<Vec<_>>()
    };
    let mut pins = match found {
        Found::One(pins) => pins,
        Found::Either(first, second) if but_the_strobe(&first) == but_the_strobe(&second) => first,
        other => return other,
    };
    let is_free = |probe: &Probe| pins.iter().all(|(_, taken)| taken != probe);
    let Some(mut second) = recording.busiest(Pin::E2, 8).into_iter().find(is_free) else {
        return Found::One(pins);
    };
    let first_pulse = |probe: Probe| {
        recording
            .words
            .windows(2)
            .position(|pair| !probe.is_high(pair[0]) && probe.is_high(pair[1]))
    };
    let is_open = recording.known(Pin::E).is_none() && recording.known(Pin::E2).is_none();
    for (_, first) in pins.iter_mut().filter(|(pin, _)| *pin == Pin::E && is_open) {
        if (first_pulse(second), second) < (first_pulse(*first), *first) {
            std::mem::swap(first, &mut second);
        }
    }
    pins.push((Pin::E2, second));
    Found::One(pins)
}

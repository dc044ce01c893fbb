//! Wiring faults: the opening of the traffic is read again as if the wires went elsewhere.

use super::judge::{Judge, Verdict, Width, writes_among};
use super::surprise::Bits;
use crate::bus::backpack::{BackpackKind, Received, Wiring};
use crate::bus::pins::{Levels, Pin};
use crate::bus::{Link, Pulse, Strobe, parallel};
use crate::chip::{Direction, Register, StrobeStyle, Written};
use crate::diagnostic::WiringFault;
use crate::module::Module;
use crate::named::Named;

const PULSES_KEPT: usize = 256;
/// A pulse takes a few changes of level.
const CHANGES_KEPT: usize = 4 * PULSES_KEPT;
/// Some drivers of an expander take forty for one pulse.
const RECEIVED_KEPT: usize = 16 * PULSES_KEPT;
const FEWEST_WRITES: usize = 4;

/// By how much another reading must win: when it alone has a start-up, and otherwise.
const MARGIN_WITH_START_UP: Bits = 10.0;
const MARGIN: Bits = 18.0;
/// Without this lead over the next, the lines are not named.
const CLEAR_LEAD: Bits = 2.0;
/// Shares of sense.
const NONSENSE: f32 = 0.1;
const SENSIBLE: f32 = 0.22;
/// A share of the data.
const MOSTLY_ASCII: f32 = 0.15;

/// How the traffic began, at each place where a wire could go astray.
#[derive(Clone, Debug, Default)]
pub struct Opening {
    pulses: Vec<Pulse>,
    levels: Vec<Levels>,
    port_writes: Vec<Received>,
    /// Statements have no wires, unless they were written down from a real bus.
    has_wires: bool,
    pub backpack: Wiring,
    /// Pins that are known to have no wire, so that none can be swapped.
    pub unwired: Vec<Pin>,
}

/// The writes that the host meant, if the wiring has this fault.
struct Hypothesis {
    fault: WiringFault,
    writes: Vec<Written>,
}

impl Opening {
    #[inline(always)]
    pub fn strobed(&mut self, strobe: Strobe) {
        if !self.is_complete() && strobe.chip == 0 {
            self.keep(strobe.pulse(), strobe.link);
        }
    }

    #[inline]
    pub fn is_complete(&self) -> bool {
        self.pulses.len() >= PULSES_KEPT
    }

    #[cold]
    fn keep(&mut self, pulse: Pulse, link: Link) {
        // A host that polls may read the busy flag a hundred times for each write.
        let is_polling = pulse.direction == Direction::Read && self.pulses.iter().any(|kept| kept.is_write());
        if !is_polling && !matches!(link, Link::I2c | Link::Spi) {
            self.has_wires |= link != Link::Direct;
            self.pulses.push(pulse);
        }
    }

    #[inline]
    pub fn driven(&mut self, levels: Levels) {
        if self.levels.len() < CHANGES_KEPT {
            self.levels.push(levels);
        }
    }

    pub fn port_received(&mut self, received: Received) {
        if self.port_writes.len() < RECEIVED_KEPT {
            self.port_writes.push(received);
        }
    }

    /// The fault under which the traffic makes sense, if it makes little as it is.
    pub fn fault(&self, module: &Module) -> Option<WiringFault> {
        let style = module.description().ports().parallel?;
        let verdict_on = |writes: &[Written]| Judge::new(module, Width::of(writes, module)).read(writes);
        let writes = writes_among(self.pulses.iter().copied());
        let as_wired = verdict_on(&writes);
        if as_wired.starts_up && !self.has_wires() {
            return None;
        }
        let mut hypotheses = self.other_backpacks();
        hypotheses.extend(self.control_faults(style, &writes));
        hypotheses.extend(data_faults(&writes, Width::of(&writes, module)));
        for hypothesis in &mut hypotheses {
            hypothesis.writes.truncate(PULSES_KEPT);
        }
        let is_as_wired = |other: &[Written]| {
            !writes.is_empty() && other.len() < 2 * writes.len() && other.iter().zip(&writes).all(|(a, b)| a == b)
        };
        hypotheses.retain(|hypothesis| hypothesis.writes.len() >= FEWEST_WRITES && !is_as_wired(&hypothesis.writes));
        let mut convincing: Vec<_> = hypotheses
            .into_iter()
            .map(|hypothesis| (verdict_on(&hypothesis.writes), hypothesis))
            .collect();
        convincing.retain(|(verdict, _)| self.is_convincing(*verdict, as_wired));
        convincing.sort_by(|a, b| b.0.sense().total_cmp(&a.0.sense()));

        let stuck = self
            .rs_never_rises(&writes, module)
            .or_else(|| self.stuck_line(&writes, as_wired, module));
        let Some((verdict, best)) = convincing.first() else {
            return stuck;
        };
        if stuck == Some(WiringFault::RsLow) && verdict.strobes <= as_wired.strobes + FEWEST_WRITES {
            return stuck;
        }
        if stuck.is_some() && !(verdict.starts_up && verdict.share_of_sense() >= SENSIBLE) {
            return stuck;
        }
        let next = convincing.iter().find(|(_, other)| other.writes != best.writes);
        let is_close = next.is_some_and(|(next, _)| next.sense() + CLEAR_LEAD > verdict.sense());
        Some(if is_close { WiringFault::Crossed } else { best.fault })
    }

    fn has_wires(&self) -> bool {
        self.has_wires || !self.levels.is_empty() || self.has_port_writes()
    }

    pub fn port_writes(&self) -> &[Received] {
        &self.port_writes
    }

    pub fn has_all_port_writes(&self) -> bool {
        self.port_writes.len() == RECEIVED_KEPT
    }

    /// Whether the writes are mostly plain text, of more than a few characters.
    pub fn spells_words(&self, module: &Module) -> bool {
        const FEWEST_CHARACTERS: usize = 5;
        let writes = writes_among(self.pulses.iter().copied());
        let width = Width::of(&writes, module);
        let verdict = Judge::new(module, width).read(&writes);
        let data: Vec<_> = writes
            .iter()
            .filter(|write| write.register == Register::Data)
            .map(|write| write.bits)
            .collect();
        let mut letters = if width == Width::Four { paired(&data) } else { data };
        letters.retain(u8::is_ascii_alphabetic);
        letters.sort_unstable();
        letters.dedup();
        letters.len() >= FEWEST_CHARACTERS
            && verdict.share_of_sense() >= SENSIBLE
            && verdict.beyond_ascii < MOSTLY_ASCII
    }

    pub fn has_port_writes(&self) -> bool {
        self.port_writes.iter().any(|&received| received != Received::Frame)
    }

    fn is_convincing(&self, other: Verdict, as_wired: Verdict) -> bool {
        let gain = other.sense() - as_wired.sense();
        if other.starts_up && !as_wired.starts_up {
            return gain >= MARGIN_WITH_START_UP && other.share_of_sense() >= NONSENSE;
        }
        if as_wired.starts_up && !other.starts_up {
            return false;
        }
        // Text alone can only tell against the wiring where it is meant to be ASCII. Russian is not English gone wrong.
        let mends_instructions = other.of_instructions + CLEAR_LEAD < as_wired.of_instructions;
        let spoils_instructions = other.of_instructions > as_wired.of_instructions + CLEAR_LEAD;
        let finds_more_writes = other.strobes > as_wired.strobes + as_wired.strobes / 2;
        let mends_text = !spoils_instructions
            && (as_wired.beyond_ascii < MOSTLY_ASCII || other.beyond_ascii == 0.0)
            && gain >= MARGIN;
        let is_better = (mends_instructions && gain >= MARGIN_WITH_START_UP && (other.starts_up || gain >= MARGIN))
            || mends_text
            || (finds_more_writes && gain >= MARGIN);
        self.has_wires() && is_better && other.share_of_sense() >= SENSIBLE
    }

    fn other_backpacks(&self) -> Vec<Hypothesis> {
        let is_rival = |wiring: Wiring| wiring != self.backpack && wiring.is_on_spi() == self.backpack.is_on_spi();
        let others = BackpackKind::ALL.iter().filter(|&&kind| is_rival(kind.into()));
        let hypothesis = |&kind: &BackpackKind| Hypothesis {
            fault: WiringFault::Backpack {
                fits: kind.id(),
                fitted: self.backpack.id(),
            },
            writes: writes_among(Wiring::from(kind).pulses(&self.port_writes)),
        };
        others.map(hypothesis).collect()
    }

    fn control_faults(&self, style: StrobeStyle, writes: &[Written]) -> Vec<Hypothesis> {
        let mut hypotheses = Vec::new();
        if writes.is_empty() && self.has_wires() && style == StrobeStyle::Enable {
            hypotheses.push(Hypothesis {
                fault: WiringFault::ReadWriteHigh,
                writes: self.pulses.iter().map(|pulse| pulse.written()).collect(),
            });
        }
        let controls = match style {
            StrobeStyle::Enable => [Pin::Rs, Pin::E, Pin::Rw],
            StrobeStyle::WriteAndRead => [Pin::Rs, Pin::Wr, Pin::Rd],
        };
        for (first, second) in [(0, 1), (0, 2), (1, 2)] {
            let pins = (controls[first], controls[second]);
            if self.unwired.contains(&pins.0) || self.unwired.contains(&pins.1) {
                continue;
            }
            let levels = self.levels.iter().map(|levels| levels.swapped(pins.0, pins.1));
            hypotheses.push(Hypothesis {
                fault: WiringFault::Swapped(pins.0.id(), pins.1.id()),
                writes: writes_among(parallel::pulses(style, levels)),
            });
        }
        hypotheses
    }

    /// A line that never moves has lost what it carried, so no replay can bring that back.
    fn stuck_line(&self, writes: &[Written], as_wired: Verdict, module: &Module) -> Option<WiringFault> {
        const FEWEST: usize = 16;
        if !self.has_wires() || writes.len() < FEWEST {
            return None;
        }
        let width = Width::of(writes, module);
        if writes.iter().all(|write| write.register == Register::Data) {
            return opens_with_a_start_up(writes, width, module).then_some(WiringFault::RsHigh);
        }
        let opening: Vec<_> = writes
            .iter()
            .take_while(|write| write.register == Register::Instruction)
            .collect();
        let wakes_the_chip = opening.len() >= 6 && opening[0] == opening[1] && opening[1] == opening[2];
        let instructions = writes
            .iter()
            .filter(|write| write.register == Register::Instruction)
            .count();
        let is_nonsense = as_wired.share_of_sense() < 0.0 && instructions >= FEWEST_WRITES;
        let (used, may_rest) = match width {
            Width::Four => (0xF0, 0x00),
            // Plain text on the first row needs neither of the top two lines.
            Width::Eight => (0xFF, 0xC0),
        };
        let always_high = writes.iter().fold(used, |high, write| high & write.bits);
        let always_low = writes.iter().fold(used & !may_rest, |low, write| low & !write.bits);
        let stuck: u8 = always_high | always_low;
        let fault = WiringFault::DataLineStuck {
            line: stuck.trailing_zeros() as u8,
            high: always_high != 0,
        };
        (stuck.is_power_of_two() && (wakes_the_chip || is_nonsense)).then_some(fault)
    }

    /// No data at all, but instructions that spell words.
    fn rs_never_rises(&self, writes: &[Written], module: &Module) -> Option<WiringFault> {
        const SHORTEST_WORD: usize = 4;
        let has_data = writes.iter().any(|write| write.register == Register::Data);
        if has_data || !self.has_wires() {
            return None;
        }
        let bits: Vec<u8> = writes.iter().map(|write| write.bits).collect();
        let spells = |bytes: &[u8]| {
            let mut words = bytes.windows(SHORTEST_WORD);
            words.any(|word| word.iter().all(u8::is_ascii_alphabetic))
        };
        let has_words = match Width::of(writes, module) {
            Width::Four => spells(&paired(&bits)) || spells(&paired(bits.get(1..).unwrap_or_default())),
            Width::Eight => spells(&bits),
        };
        has_words.then_some(WiringFault::RsLow)
    }
}

/// The bytes of a 4-bit bus's strobes.
pub fn paired(nibbles: &[u8]) -> Vec<u8> {
    nibbles
        .chunks_exact(2)
        .map(|pair| (pair[0] & 0xF0) | (pair[1] >> 4))
        .collect()
}

/// Whether the first writes would be a start-up if they were instructions.
fn opens_with_a_start_up(writes: &[Written], width: Width, module: &Module) -> bool {
    let judge = Judge::new(module, width);
    let as_instruction = |write: &Written| Written {
        register: Register::Instruction,
        ..*write
    };
    (FEWEST_WRITES..=writes.len().min(16)).any(|length| {
        let opening: Vec<_> = writes[..length].iter().map(as_instruction).collect();
        let verdict = judge.read(&opening);
        verdict.starts_up && verdict.sense() >= judge.read(&writes[..length]).sense() + MARGIN_WITH_START_UP
    })
}

/// `order[line]` is the module's pin at which the host's `line` arrives.
fn rewired(writes: &[Written], order: [u8; 8]) -> Vec<Written> {
    let meant = |bits: u8| (0..8).fold(0, |byte, line| byte | (((bits >> order[line]) & 1) << line));
    let rewire = |write: &Written| Written {
        bits: meant(write.bits),
        ..*write
    };
    writes.iter().map(rewire).collect()
}

fn data_faults(writes: &[Written], width: Width) -> Vec<Hypothesis> {
    const STRAIGHT: [u8; 8] = [0, 1, 2, 3, 4, 5, 6, 7];
    let lowest = 8 - width.lines();
    let mut reversed = STRAIGHT;
    reversed[lowest..].reverse();
    let mut orders = vec![(WiringFault::DataReversed { lowest: lowest as u8 }, reversed)];
    for first in lowest..8 {
        for second in first + 1..8 {
            let mut order = STRAIGHT;
            order.swap(first, second);
            orders.push((WiringFault::Swapped(Pin::ALL[first].id(), Pin::ALL[second].id()), order));
        }
    }
    if width == Width::Four {
        for [a, b, c, d] in arrangements(&[4, 5, 6, 7]) {
            orders.push((WiringFault::DataOrder([a, b, c, d]), [0, 1, 2, 3, a, b, c, d]));
        }
    } else {
        orders.push((WiringFault::HalvesSwapped, [4, 5, 6, 7, 0, 1, 2, 3]));
    }
    let hypothesis = |(fault, order)| Hypothesis {
        fault,
        writes: rewired(writes, order),
    };
    orders.into_iter().map(hypothesis).collect()
}

/// Every way to take four of `items` in order.
pub fn arrangements<T: Copy + PartialEq>(items: &[T]) -> Vec<[T; 4]> {
    let others = |taken: &[T]| -> Vec<T> { items.iter().copied().filter(|item| !taken.contains(item)).collect() };
    let mut arrangements = Vec::new();
    for a in others(&[]) {
        for b in others(&[a]) {
            for c in others(&[a, b]) {
                arrangements.extend(others(&[a, b, c]).into_iter().map(|d| [a, b, c, d]));
            }
        }
    }
    arrangements
}

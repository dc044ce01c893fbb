//! The likely orders of a bus's data lines. An order runs from D7 down.

use std::sync::LazyLock;

use super::{Probe, Word};
use crate::bus::pins::Pin;
use crate::chip::Register;
use crate::explain::surprise::{self, Bits};
use crate::named::Named;

const WRITES_READ: usize = 80;
const ORDERS_KEPT: usize = 48;

static PREFIXES: LazyLock<Prefixes> = LazyLock::new(Prefixes::new);

pub fn count_high(words: &[Word], probe: Probe) -> usize {
    words.iter().filter(|&&word| probe.is_high(word)).count()
}

/// The surprise of a line's levels to someone who knows only how often it is high.
pub fn entropy(words: &[Word], probe: Probe) -> Bits {
    let total = words.len() as f32;
    let part = |count: f32| {
        if count > 0.0 {
            -count * (count / total).log2()
        } else {
            0.0
        }
    };
    let high = count_high(words, probe) as f32;
    part(high) + part(total - high)
}

/// The data pin at this place of an order.
pub fn data_pin(place: usize) -> Pin {
    Pin::ALL[7 - place]
}

pub fn best_of(mut orders: Vec<(Bits, Vec<Probe>)>) -> Vec<Vec<Probe>> {
    orders.sort_by(|a, b| a.0.total_cmp(&b.0));
    orders.into_iter().take(ORDERS_KEPT).map(|(_, order)| order).collect()
}

/// For RS low and high, the surprise of each run of top bits, which is found at that run with a 1 before it.
struct Prefixes([[Bits; 512]; 2]);

impl Prefixes {
    fn new() -> Self {
        Self([Register::Instruction, Register::Data].map(|register| {
            let mut tree = [0.0; 512];
            for byte in 0..=u8::MAX {
                tree[256 + usize::from(byte)] = surprise::probability(register, byte);
            }
            for node in (1..256).rev() {
                tree[node] = tree[2 * node] + tree[2 * node + 1];
            }
            tree.map(|probability| -(probability / tree[1]).log2())
        }))
    }
}

/// Eight lines have too many orders to try, so the promising ones are grown from D7 down.
pub fn byte_orders(words: &[Word], rs: Probe, lines: &[Probe], allows: &dyn Fn(Pin, Probe) -> bool) -> Vec<Vec<Probe>> {
    if lines.len() < 8 {
        return Vec::new();
    }
    let mut words = words[..words.len().min(WRITES_READ)].to_vec();
    words.sort_unstable();
    let distinct: Vec<_> = words
        .chunk_by(|a, b| a == b)
        .map(|same| (same[0], same.len() as f32))
        .collect();
    let movement: Vec<_> = (0..Probe::LIMIT as u8)
        .map(|line| entropy(&words, Probe(line)))
        .collect();
    let cost = |order: &[Probe]| -> Bits {
        let surprise = |&(word, count): &(Word, f32)| {
            let node = order
                .iter()
                .fold(1, |node, line| (node << 1) | usize::from(line.is_high(word)));
            count * PREFIXES.0[usize::from(rs.is_high(word))][node]
        };
        let explained: Bits = order.iter().map(|line| movement[usize::from(line.0)]).sum();
        distinct.iter().map(surprise).sum::<Bits>() - explained
    };
    let mut orders = vec![Vec::new()];
    for place in 0..8 {
        let mut longer = Vec::new();
        for order in &orders {
            let is_free = |line: &&Probe| !order.contains(*line) && allows(data_pin(place), **line);
            for &line in lines.iter().filter(is_free) {
                let order = [order.as_slice(), &[line]].concat();
                longer.push((cost(&order), order));
            }
        }
        orders = best_of(longer);
    }
    orders
}

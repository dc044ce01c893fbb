//! D5 to D0 of a bus of eight lines, from its start-up. Eight lines have too many orders to try them all.
//!
//! A Function Set comes first, and has D5 and D4 high. Clear has D0 alone. Display On has D3 and D2.

use super::start_up;
use crate::explain::search::{Probe, Word};
use crate::explain::{Bits, Width};

pub const LOW_LINES: usize = 6;
/// Start-ups have about these lengths. What follows one can fit a wrong order better than it fits the right one.
const LENGTHS: [usize; 4] = [4, 6, 10, 16];
/// Among which the first Function Set is looked for.
const FIRST_STROBES: usize = 4;
const ORDERS_KEPT: usize = 12;

fn score(opening: &[Word], order: [Probe; LOW_LINES], lines: &[Probe]) -> Option<Bits> {
    // With D7 or D6 high it is an address or text, and with RS high it is data. Either way it is no part of this.
    let others = lines.iter().filter(|line| !order.contains(line));
    let others = others.fold(0, |mask: Word, line| mask | (1 << line.0));
    let code = |&word: &Word| {
        let low = order
            .iter()
            .fold(0_u8, |bits, line| (bits << 1) | u8::from(line.is_high(word)));
        (word & !opening[0] & others == 0).then_some(low)
    };
    let strobes: Vec<_> = opening.iter().map(code).collect();
    Some(start_up::find(&strobes, Width::Eight)?.score)
}

/// The likeliest, each from D5 down.
pub fn orders(words: &[Word], lines: &[Probe]) -> Vec<[Probe; LOW_LINES]> {
    if lines.len() < Width::Eight.lines() {
        return Vec::new();
    }
    let of_length = |length: usize| orders_for(&words[..words.len().min(length)], lines);
    let mut orders: Vec<_> = LENGTHS.into_iter().flat_map(of_length).collect();
    orders.sort();
    orders.dedup();
    orders
}

fn orders_for(opening: &[Word], lines: &[Probe]) -> Vec<[Probe; LOW_LINES]> {
    let high_in = |word: Word| -> Vec<Probe> {
        let moves = |line: &Probe| opening.iter().any(|&other| line.is_high(other ^ word));
        lines
            .iter()
            .copied()
            .filter(|line| line.is_high(word))
            .filter(moves)
            .collect()
    };
    let pairs_in = |words: &[Word], most: usize| {
        let sets = words
            .iter()
            .map(|&word| high_in(word))
            .filter(|high| high.len() <= most);
        let mut pairs: Vec<_> = sets.flat_map(|high| pairs_of(&high)).collect();
        pairs.sort();
        pairs.dedup();
        pairs
    };
    let function_sets = pairs_in(&opening[..opening.len().min(FIRST_STROBES)], 5);
    let display_controls = pairs_in(opening, 4);
    let mut scored = Vec::new();
    for &(d5, d4) in &function_sets {
        for &(d3, d2) in display_controls
            .iter()
            .filter(|(d3, d2)| ![d5, d4].contains(d3) && ![d5, d4].contains(d2))
        {
            let rest: Vec<_> = lines
                .iter()
                .copied()
                .filter(|line| ![d5, d4, d3, d2].contains(line))
                .collect();
            let is_ever_high = |line: Probe| opening.iter().any(|&word| line.is_high(word));
            for (d1, d0) in pairs_of(&rest).into_iter().filter(|&(_, d0)| is_ever_high(d0)) {
                let order = [d5, d4, d3, d2, d1, d0];
                scored.extend(score(opening, order, lines).map(|score| (score, order)));
            }
        }
    }
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(ORDERS_KEPT).map(|(_, order)| order).collect()
}

/// Each both ways round.
pub fn pairs_of(lines: &[Probe]) -> Vec<(Probe, Probe)> {
    let with = |&first: &Probe| {
        lines
            .iter()
            .filter(move |&&second| second != first)
            .map(move |&second| (first, second))
    };
    lines.iter().flat_map(with).collect()
}

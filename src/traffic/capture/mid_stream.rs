//! Captures that start after initialisation: working out what must have come before.

use crate::bus::{Link, Strobe};
use crate::chip::hd44780::FunctionSet;
use crate::chip::{Direction, Register};
use crate::diagnostic::DiagnosticKind;
use crate::module::{Family, Module, SSD1803A_START};
use crate::rig::Rig;

/// The instructions that open the traffic. A pulse that began before the capture proves nothing.
fn opening_instructions(strobes: &[Strobe]) -> Vec<u8> {
    let whole = strobes
        .iter()
        .enumerate()
        .filter(|&(index, strobe)| index > 0 || strobe.width.0 > 0)
        .map(|(_, strobe)| strobe);
    let writes = whole.filter(|strobe| strobe.direction == Direction::Write);
    writes
        .take_while(|strobe| strobe.register == Register::Instruction)
        .map(|strobe| strobe.bits)
        .collect()
}

/// DB3..0 are missing from the capture, or never move.
fn is_four_bit(strobes: &[Strobe]) -> bool {
    let mut low_nibbles = strobes
        .iter()
        .filter(|strobe| strobe.direction == Direction::Write)
        .map(|strobe| strobe.bits & 0x0F);
    let first = low_nibbles.next();
    low_nibbles.all(|nibble| Some(nibble) == first) && (first == Some(0x0F) || strobes.len() >= 4)
}

fn starts_four_bit_initialisation(instructions: &[u8]) -> bool {
    let nibbles: Vec<u8> = instructions.iter().map(|bits| bits >> 4).collect();
    let holds = |run: &[u8]| nibbles.windows(run.len()).any(|window| window == run);
    // Each of these ends in 4-bit mode from power-on; the third is what drivers that send whole bytes produce.
    holds(&[3, 3]) && nibbles.len() > 3
        || holds(&[3, 2, 2])
        || holds(&[0, 3, 0, 2])
        || nibbles.starts_with(&[2, 2])
        || nibbles.starts_with(&[3, 2])
        || nibbles.starts_with(&[0xF, 2, 2])
}

/// Whether the first strobe is the second half of a byte.
fn starts_mid_byte(strobes: &[Strobe]) -> bool {
    let pairs = |skip: usize| strobes.get(skip..).unwrap_or_default().chunks_exact(2);
    let mixed = |skip| {
        pairs(skip)
            .filter(|pair| (pair[0].register, pair[0].direction) != (pair[1].register, pair[1].direction))
            .count()
    };
    if mixed(0) != mixed(1) {
        return mixed(1) < mixed(0);
    }
    // A host sends the two halves closer together than it sends two bytes.
    let median_gap = |skip| {
        let mut gaps: Vec<_> = pairs(skip).map(|pair| (pair[1].at - pair[0].at).0 as f64).collect();
        gaps.sort_by(f64::total_cmp);
        gaps.get(gaps.len() / 2).copied().unwrap_or(f64::INFINITY)
    };
    if (median_gap(0) - median_gap(1)).abs() > 0.05 * median_gap(0).min(median_gap(1)) {
        return median_gap(1) < median_gap(0);
    }
    let unprintable = |skip| pairs(skip).filter(|pair| !(0x20..0x80).contains(&pair[0].bits)).count();
    unprintable(1) < unprintable(0)
}

/// A rig in the state that the capture presumably met, and the note that says so.
/// `None` if `strobes` open with an initialisation.
pub fn assume(module: &Module, strobes: &[Strobe]) -> Option<(Rig, DiagnosticKind)> {
    let opening = opening_instructions(strobes);
    let sets_function = opening.iter().any(|code| code & 0xE0 == 0x20);
    let mut note = DiagnosticKind::StartsMidStream {
        four_bit: None,
        mid_byte: false,
    };
    let set_up = match module.family() {
        _ if strobes.is_empty() => return None,
        // Only an initialisation turns the follower on.
        Family::Ssd1803a
            if strobes
                .iter()
                .any(|strobe| strobe.register == Register::Instruction && strobe.bits & 0xF8 == 0x68)
                && sets_function =>
        {
            return None;
        }
        Family::Ssd1803a => SSD1803A_START.to_vec(),
        Family::E1300 if opening.iter().any(|code| matches!(code, 0x10 | 0x0D)) => return None,
        Family::E1300 => vec![0x10, 0x01, 0x0D],
        Family::Hd44780(_) => {
            let four_bit = strobes[0].link == Link::Backpack || is_four_bit(strobes);
            if four_bit && starts_four_bit_initialisation(&opening) || !four_bit && sets_function {
                return None;
            }
            let mid_byte = four_bit && starts_mid_byte(strobes);
            note = DiagnosticKind::StartsMidStream {
                four_bit: Some(four_bit),
                mid_byte,
            };
            vec![
                FunctionSet {
                    four_bit,
                    mode: module.line_mode(),
                }
                .encode(),
                0x0C,
            ]
        }
    };
    let mut rig = Rig::new(module.clone());
    rig.command(&set_up);
    Some((rig, note))
}

//! Captures that begin after the start-up: working out what must have come before.

use crate::bus::{Link, Strobe};
use crate::chip::{Direction, Interface, Written};
use crate::diagnostic::DiagnosticKind;
use crate::module::Module;

/// What a capture is presumed to have missed.
pub struct LateStart {
    pub instructions: Vec<u8>,
    /// Its first strobe is the second half of a byte.
    pub mid_byte: bool,
    pub note: DiagnosticKind,
}

/// DB3..0 are missing from the capture, or never move.
fn is_four_bit(strobes: &[Strobe]) -> bool {
    let writes = strobes.iter().filter(|strobe| strobe.direction == Direction::Write);
    let mut low_nibbles = writes.map(|strobe| strobe.bits & 0x0F);
    let first = low_nibbles.next();
    let never_move = low_nibbles.all(|nibble| Some(nibble) == first);
    never_move && (first == Some(0x0F) || strobes.len() >= 4)
}

/// Three signs are tried in turn, the surest first.
fn starts_mid_byte(strobes: &[Strobe]) -> bool {
    let pairs = |skip: usize| strobes.get(skip..).unwrap_or_default().chunks_exact(2);

    let is_mixed = |pair: &&[Strobe]| pair[0].register != pair[1].register || pair[0].direction != pair[1].direction;
    let mixed = |skip| pairs(skip).filter(is_mixed).count();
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

/// `None` if `strobes` open with a start-up.
pub fn detect(module: &Module, strobes: &[Strobe]) -> Option<LateStart> {
    let first = strobes.first()?;
    let description = module.description();
    let has_two_widths = module.has_interface(Interface::FourBit);
    let four_bit = has_two_widths && (first.link == Link::Backpack || is_four_bit(strobes));
    // A pulse that began before the capture proves nothing.
    let whole = strobes.iter().skip(usize::from(first.width.0 == 0));
    let writes: Vec<_> = whole
        .filter(|strobe| strobe.direction == Direction::Write)
        .map(|strobe| Written {
            register: strobe.register,
            bits: strobe.bits,
        })
        .collect();
    if description.is_start_up(&writes, four_bit) {
        return None;
    }
    let mid_byte = four_bit && starts_mid_byte(strobes);
    Some(LateStart {
        instructions: description.presumed_start_up(module.panel(), four_bit),
        mid_byte,
        note: DiagnosticKind::StartsMidStream {
            four_bit: has_two_widths.then_some(four_bit),
            mid_byte,
        },
    })
}

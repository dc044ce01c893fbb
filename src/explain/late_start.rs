//! Captures that begin after the start-up: working out what must have come before.

use super::judge::{Width, writes_among};
use crate::bus::{Link, Strobe};
use crate::chip::Interface;
use crate::diagnostic::DiagnosticKind;
use crate::module::Module;

/// What a capture is presumed to have missed.
pub struct LateStart {
    pub instructions: Vec<u8>,
    /// Its first strobe is the second half of a byte.
    pub mid_byte: bool,
    pub note: DiagnosticKind,
}

/// Three signs are tried in turn, the surest first.
pub fn starts_mid_byte(strobes: &[Strobe]) -> bool {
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
    // A pulse that began before the capture proves nothing.
    let whole = strobes.iter().skip(usize::from(first.width.0 == 0));
    let writes = writes_among(whole.map(|strobe| strobe.pulse()));
    let all_writes = writes_among(strobes.iter().map(|strobe| strobe.pulse()));
    let four_bit = first.link == Link::Backpack || Width::of(&all_writes, module) == Width::Four;
    if description.is_start_up(&writes, four_bit) {
        return None;
    }
    let mid_byte = four_bit && starts_mid_byte(strobes);
    Some(LateStart {
        instructions: description.presumed_start_up(module.panel(), four_bit),
        mid_byte,
        note: DiagnosticKind::StartsMidStream {
            four_bit: module.has_interface(Interface::FourBit).then_some(four_bit),
            mid_byte,
        },
    })
}

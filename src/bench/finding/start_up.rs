//! The start-up that every driver of the HD44780's family sends, told by its instructions and by no text.
//!
//! The credits are assumed. Each is about how much likelier its code is in a start-up than in noise, in bits.

use std::ops::Range;

use crate::explain::{Bits, Width};

/// How far into a bus's traffic it is looked for.
pub const STROBES_SEARCHED: usize = 64;
/// Drivers send a few stray strobes first. One that begins later is less likely.
const STRAY_STROBES: usize = 4;
const LATE_STROBE: Bits = -0.5;
const LATEST: Bits = -8.0;
const REPEAT: Bits = -1.0;
const UNEXPECTED: Bits = -4.0;
/// For another code of a kind that has come already.
const VARIATION: Bits = 1.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Waking,
    Narrowing,
    FunctionSet,
    DisplayOff,
    DisplayOn,
    Clear,
    Home,
    EntryMode,
    Other,
}

fn credit(code: u8, width: Width) -> Option<(Kind, Bits)> {
    let function_set = if width == Width::Four { 0x20 } else { 0x30 };
    Some(match code {
        _ if code & 0xF0 == function_set => match code & 0x0F {
            0x8 => (Kind::FunctionSet, 6.5),
            0x0 | 0xC => (Kind::FunctionSet, 4.0),
            _ => (Kind::FunctionSet, 2.0),
        },
        0x33 => (Kind::Waking, 4.0),
        0x32 => (Kind::Narrowing, 4.0),
        0x08 => (Kind::DisplayOff, 3.5),
        0x0C => (Kind::DisplayOn, 5.5),
        0x0E | 0x0F => (Kind::DisplayOn, 4.5),
        0x0D => (Kind::DisplayOn, 2.0),
        0x01 => (Kind::Clear, 5.0),
        0x02 => (Kind::Home, 2.5),
        0x06 => (Kind::EntryMode, 5.5),
        0x04 | 0x05 | 0x07 => (Kind::EntryMode, 1.5),
        // CodeVisionAVR's driver sets address 05, and reads it back to see whether a module is there.
        0x80 | 0x85 => (Kind::Other, 2.0),
        0x10 | 0x14 | 0x30 | 0x38 | 0x40 => (Kind::Other, 0.5),
        // The supply and contrast settings of the ST7032 and SSD1803A.
        0x00 | 0x03 | 0x09 | 0x1B..=0x1E | 0x50..=0x7F => (Kind::Other, -1.0),
        _ => return None,
    })
}

#[derive(Clone, Debug, PartialEq)]
pub struct StartUp {
    pub score: Bits,
    pub strobes: Range<usize>,
}

/// A run of instructions that is being scored.
#[derive(Default)]
struct Run {
    score: Bits,
    start: usize,
    /// The best credit that each kind has had.
    kinds: [Option<Bits>; Kind::Other as usize + 1],
    codes: [u128; 2],
}

impl Run {
    fn has(&self, kind: Kind) -> bool {
        self.kinds[kind as usize].is_some()
    }

    fn take(&mut self, code: Option<u8>, width: Width) {
        let Some((code, (kind, bits))) = code.and_then(|code| Some((code, credit(code, width)?))) else {
            self.score += UNEXPECTED;
            return;
        };
        let (seen, mask) = (&mut self.codes[usize::from(code >> 7)], 1 << (code & 0x7F));
        let is_new = *seen & mask == 0;
        *seen |= mask;
        self.score += match (is_new, self.kinds[kind as usize]) {
            (true, None) => bits,
            (true, Some(best)) => bits.min(VARIATION + (bits - best).max(0.0)),
            // The sheet asks for the Function Set three times.
            (false, _) if kind == Kind::FunctionSet && !self.has(Kind::DisplayOn) && !self.has(Kind::Clear) => 0.0,
            (false, _) => bits.min(REPEAT),
        };
        let best = &mut self.kinds[kind as usize];
        *best = Some(best.map_or(bits, |best| best.max(bits)));
    }

    fn is_start_up(&self) -> bool {
        let wakes = self.has(Kind::Waking) && self.has(Kind::Narrowing);
        self.has(Kind::FunctionSet) && (wakes || self.has(Kind::DisplayOn) || self.has(Kind::Clear))
    }
}

/// The best one among a bus's first strobes. Each is its data lines, from D7 down in the top bits, or `None` with RS high.
pub fn find(strobes: &[Option<u8>], width: Width) -> Option<StartUp> {
    let strobes = &strobes[..strobes.len().min(STROBES_SEARCHED)];
    let per_byte = 8 / width.lines();
    let mut best: Option<StartUp> = None;
    for offset in 0..per_byte {
        let mut run = Run::default();
        for start in (offset..strobes.len()).step_by(per_byte) {
            let code = match strobes.get(start..start + per_byte) {
                Some(&[whole]) => whole,
                Some(&[high, low]) => high.zip(low).map(|(high, low)| (high & 0xF0) | (low >> 4)),
                _ => break,
            };
            if run.score <= 0.0 {
                run = Run {
                    start,
                    ..Run::default()
                };
                // A chip that still listens to eight lines takes one nibble as a Function Set, and some drivers send no more.
                let lone = start
                    .checked_sub(1)
                    .filter(|&lone| width == Width::Four && lone < STRAY_STROBES);
                if let Some(lone) = lone.filter(|&lone| strobes[lone].is_some_and(|bits| bits >> 4 == 2)) {
                    run.start = lone;
                    run.take(Some(0x20), width);
                }
            }
            run.take(code, width);
            let score = run.score + (LATE_STROBE * run.start.saturating_sub(STRAY_STROBES) as Bits).max(LATEST);
            if run.is_start_up() && best.as_ref().is_none_or(|best| score > best.score) {
                let strobes = run.start..start + per_byte;
                best = Some(StartUp { score, strobes });
            }
        }
    }
    best
}

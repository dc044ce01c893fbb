//! Value Change Dump, read as a stream.

mod header;
mod tokens;

use std::io::Read;

use header::Header;
use tokens::Tokens;

use super::reader::{Ending, Grid, Reader, Sample, Signal, Tap};
use crate::bus::pins::Levels;
use crate::error::{Error, Result, excerpt};
use crate::rig::Input;
use crate::time::Nanos;

const WORDS_PER_READ: usize = 1 << 16;
const FEMTOS_PER_NANO: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
struct Values {
    levels: u32,
    /// The taps that are at x.
    unknown: u32,
}

pub struct Vcd {
    tokens: Tokens,
    header: Header,
    targets: Targets,
    values: Values,
    /// The last that were given out.
    sent: Option<Values>,
    has_values: bool,
    /// The present time, in ticks, and the line that set it.
    now: u64,
    line: u64,
}

/// The taps on each identifier code.
struct Targets {
    /// Most codes are one character.
    short: [Vec<Tap>; 128],
    long: Vec<(Vec<u8>, Tap)>,
    /// A bit for each tap.
    all: u32,
}

impl Values {
    /// `digits` has the most significant bit first. `x` and `z` read as a floating pin does.
    #[inline]
    fn assign(&mut self, tap: Tap, digits: &[u8]) {
        // A short value is extended with zeros, or with its own x or z.
        let padding = digits.first().copied().filter(|&digit| digit != b'1').unwrap_or(b'0');
        let digit = digits
            .len()
            .checked_sub(tap.wire.bit + 1)
            .map_or(padding, |index| digits[index]);
        let is_high = match digit {
            b'0' | b'L' | b'l' => false,
            b'1' | b'H' | b'h' => true,
            _ => tap.floats_high,
        };
        tap.set(&mut self.levels, is_high);
        tap.set(&mut self.unknown, matches!(digit, b'x' | b'X'));
    }
}

impl Targets {
    fn new(taps: &[Tap], codes: &[String]) -> Self {
        let mut targets = Self {
            short: std::array::from_fn(|_| Vec::new()),
            long: Vec::new(),
            all: 0,
        };
        for &tap in taps {
            tap.set(&mut targets.all, true);
            match codes[tap.wire.channel].as_bytes() {
                &[code @ ..0x80] => targets.short[usize::from(code)].push(tap),
                code => targets.long.push((code.to_vec(), tap)),
            }
        }
        targets
    }

    #[inline]
    fn assign(&self, code: &[u8], digits: &[u8], values: &mut Values) {
        if let [code @ ..0x80] = *code {
            for &tap in &self.short[usize::from(code)] {
                values.assign(tap, digits);
            }
            return;
        }
        for &(_, tap) in self.long.iter().filter(|(known, _)| known == code) {
            values.assign(tap, digits);
        }
    }
}

#[inline]
fn ticks(digits: &[u8]) -> Option<u64> {
    let add = |sum: u64, digit: &u8| {
        sum.checked_mul(10)?
            .checked_add(digit.is_ascii_digit().then(|| u64::from(digit - b'0'))?)
    };
    digits.iter().try_fold(0, add).filter(|_| !digits.is_empty())
}

fn quoted(word: &[u8]) -> String {
    excerpt(&String::from_utf8_lossy(word))
}

impl Vcd {
    pub fn open(source: Box<dyn Read>) -> Result<Self> {
        let mut tokens = Tokens::new(source);
        let header = Header::read(&mut tokens).map_err(|error| error.at_line(tokens.line))?;
        Ok(Self {
            line: tokens.line,
            tokens,
            header,
            targets: Targets::new(&[], &[]),
            values: Values {
                levels: Levels::UNWIRED.bits(),
                unknown: 0,
            },
            sent: None,
            has_values: false,
            now: 0,
        })
    }

    fn time(&self, ticks: u64) -> Nanos {
        let femtos_per_tick = self.header.femtos_per_tick;
        if femtos_per_tick.is_multiple_of(FEMTOS_PER_NANO) {
            return Nanos(ticks.saturating_mul(femtos_per_tick / FEMTOS_PER_NANO));
        }
        let femtos = u128::from(ticks) * u128::from(femtos_per_tick);
        Nanos(u64::try_from(femtos / u128::from(FEMTOS_PER_NANO)).unwrap_or(u64::MAX))
    }

    /// Every signal at x is a gap. That is how `$dumpoff` and Saleae write one.
    #[inline]
    fn send_values(&mut self, sink: &mut dyn FnMut(Sample)) {
        if self.has_values && self.sent != Some(self.values) {
            self.sent = Some(self.values);
            let is_gap = self.values.unknown == self.targets.all;
            sink(Sample {
                at: self.time(self.now),
                input: (!is_gap).then_some(Input::Levels(Levels::from_bits(self.values.levels))),
                line: Some(self.line),
            });
        }
    }

    /// At a bad word. If nothing follows it, it is where the file was cut.
    fn stop(&mut self, cause: String, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        self.send_values(sink);
        let line = self.tokens.line;
        if self.tokens.ended_in_word() || self.tokens.next()?.is_none() {
            Ok(Some(Ending::Truncated { line: Some(line) }))
        } else {
            Err(Error::new(cause).at_line(line))
        }
    }
}

impl Reader for Vcd {
    fn signals(&self) -> &[Signal] {
        &self.header.signals
    }

    fn grid(&self) -> Grid {
        let tick = Nanos(self.header.femtos_per_tick.div_ceil(FEMTOS_PER_NANO));
        match self.header.period {
            Some(period) => Grid::Known(period.max(tick)),
            None if self.header.is_simulated => Grid::Known(tick),
            None => Grid::Unknown { tick },
        }
    }

    fn wire_up(&mut self, taps: &[Tap]) {
        self.targets = Targets::new(taps, &self.header.codes);
        for tap in taps {
            tap.set(&mut self.values.levels, tap.floats_high);
        }
    }

    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        let mut digits = Vec::new();
        for _ in 0..WORDS_PER_READ {
            let Some(word) = self.tokens.next()? else {
                self.send_values(sink);
                return Ok(Some(Ending::Whole));
            };
            match word {
                [b'#', number @ ..] => match ticks(number) {
                    Some(next) if next > self.now => {
                        self.send_values(sink);
                        self.now = next;
                        self.line = self.tokens.line;
                    }
                    Some(next) if next == self.now => {}
                    Some(next) => return self.stop(format!("time goes backwards, from {} to {next}", self.now), sink),
                    None => {
                        let cause = format!("`{}` is not a time", quoted(word));
                        return self.stop(cause, sink);
                    }
                },
                [
                    b'0' | b'1' | b'x' | b'X' | b'z' | b'Z' | b'u' | b'U' | b'w' | b'W' | b'l' | b'L' | b'h' | b'H'
                    | b'-',
                    _,
                    ..,
                ] => {
                    self.targets.assign(&word[1..], &word[..1], &mut self.values);
                    self.has_values = true;
                }
                [b'b' | b'B' | b'r' | b'R' | b's' | b'S', value @ ..] => {
                    digits.clear();
                    digits.extend_from_slice(value);
                    let Some(code) = self.tokens.next()? else {
                        return self.stop("a value has no signal".into(), sink);
                    };
                    self.targets.assign(code, &digits, &mut self.values);
                    self.has_values = true;
                }
                b"$comment" => while self.tokens.next()?.is_some_and(|word| word != b"$end") {},
                [b'$', ..] => {}
                _ => {
                    let cause = format!("`{}` is not a time or a value change", quoted(word));
                    return self.stop(cause, sink);
                }
            }
        }
        Ok(None)
    }
}

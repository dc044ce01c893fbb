//! Value Change Dump, read as a stream.

use std::collections::HashMap;
use std::io::Read;

use super::reader::{Ending, Reader, SIGNAL_LIMIT, Sample, Signal, Wire, parse_rate, period_of};
use super::tokens::Tokens;
use crate::bus::pins::{Levels, Pin};
use crate::error::{Error, Result, excerpt, fail};
use crate::time::Nanos;

const SCOPE_DEPTH_LIMIT: usize = 64;
/// Wider vectors are memories and counters, not buses, and are passed over.
const VECTOR_LIMIT: usize = 64;
const NAME_LIMIT: usize = 200;
const WORDS_KEPT_OF_A_SECTION: usize = 32;
const WORDS_PER_READ: usize = 1 << 16;
const FEMTOS_PER_NANO: u64 = 1_000_000;

pub struct Vcd {
    tokens: Tokens,
    signals: Vec<Signal>,
    /// The identifier code of each channel.
    codes: Vec<String>,
    femtos_per_tick: u64,
    period: Option<Nanos>,
    targets: Targets,
    levels: Levels,
    /// The last levels that were given out.
    sent: Option<Levels>,
    has_values: bool,
    /// The present time, in ticks, and the line that set it.
    now: u64,
    line: u64,
}

impl Vcd {
    pub fn open(source: Box<dyn Read>) -> Result<Self> {
        let mut vcd = Self {
            tokens: Tokens::new(source),
            signals: Vec::new(),
            codes: Vec::new(),
            femtos_per_tick: 0,
            period: None,
            targets: Targets::new(&[], &[]),
            levels: Levels::UNWIRED,
            sent: None,
            has_values: false,
            now: 0,
            line: 0,
        };
        vcd.read_header().map_err(|error| error.at_line(vcd.tokens.line))?;
        Ok(vcd)
    }

    fn word(&mut self) -> Result<String> {
        match self.tokens.next()? {
            Some(word) => Ok(String::from_utf8_lossy(&word[..word.len().min(NAME_LIMIT)]).into_owned()),
            None => fail!("the file ends before $enddefinitions; it is cut short, or not a VCD file"),
        }
    }

    /// The first words before `$end`.
    fn section(&mut self) -> Result<Vec<String>> {
        let mut words = Vec::new();
        loop {
            match self.word()? {
                word if word.eq_ignore_ascii_case("$end") => return Ok(words),
                word if words.len() < WORDS_KEPT_OF_A_SECTION => words.push(word),
                _ => {}
            }
        }
    }

    fn read_header(&mut self) -> Result<()> {
        let (mut scopes, mut channels) = (Vec::new(), HashMap::new());
        let mut scope: std::sync::Arc<str> = "".into();
        let mut stray_words = 0;
        loop {
            let keyword = self.word()?.to_ascii_lowercase();
            if !keyword.starts_with('$') {
                // sigrok-cli can put a line of its own before the header.
                stray_words += 1;
                if stray_words > WORDS_KEPT_OF_A_SECTION {
                    fail!(
                        "expected a $ keyword but found `{}`; this is not a VCD file",
                        excerpt(&keyword)
                    );
                }
                continue;
            }
            let words = self.section()?;
            match (keyword.as_str(), words.as_slice()) {
                ("$timescale", _) => self.femtos_per_tick = timescale(&words.concat())?,
                ("$comment", [first, .., at, number, unit]) if first == "Acquisition" && at == "at" => {
                    self.period = parse_rate(&format!("{number}{unit}")).map(period_of);
                }
                ("$scope", _) if scopes.len() == SCOPE_DEPTH_LIMIT => {
                    fail!("scopes nest deeper than the limit of {SCOPE_DEPTH_LIMIT}")
                }
                ("$scope", _) => scopes.push(words.last().cloned().unwrap_or_default()),
                ("$upscope", _) => _ = scopes.pop(),
                ("$var", [kind, width, code, name @ ..]) if !name.is_empty() => {
                    let Ok(width) = width.parse() else {
                        fail!("`{}` is not the width of a signal", excerpt(width))
                    };
                    let channel = *channels.entry(code.clone()).or_insert(self.codes.len());
                    self.codes.extend((channel == self.codes.len()).then(|| code.clone()));
                    if !matches!(kind.as_str(), "real" | "string" | "event" | "parameter") && width <= VECTOR_LIMIT {
                        let signal = |(bit, name)| Signal {
                            name,
                            scope: scope.clone(),
                            wire: Wire { channel, bit },
                        };
                        self.signals
                            .extend(bit_names(&name.join(" "), width).into_iter().enumerate().map(signal));
                    }
                    if self.signals.len().max(self.codes.len()) > SIGNAL_LIMIT {
                        fail!("more signals than the limit of {SIGNAL_LIMIT}; dump only the display's bus");
                    }
                }
                ("$var", _) => fail!("a $var needs a type, a width, a code and a name"),
                ("$enddefinitions", _) if self.femtos_per_tick == 0 => {
                    fail!("the header has no $timescale, so its times are unknown")
                }
                ("$enddefinitions", _) => return Ok(()),
                _ => {}
            }
            if keyword.ends_with("scope") {
                scope = scopes.join(".").chars().take(NAME_LIMIT).collect::<String>().into();
            }
        }
    }

    fn time(&self, ticks: u64) -> Nanos {
        if let (nanos, 0) = (
            self.femtos_per_tick / FEMTOS_PER_NANO,
            self.femtos_per_tick % FEMTOS_PER_NANO,
        ) {
            Nanos(ticks.saturating_mul(nanos))
        } else {
            let femtos = u128::from(ticks) * u128::from(self.femtos_per_tick);
            Nanos(u64::try_from(femtos / u128::from(FEMTOS_PER_NANO)).unwrap_or(u64::MAX))
        }
    }
}

fn timescale(text: &str) -> Result<u64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let units = ["fs", "ps", "ns", "us", "ms", "s"];
    let power = units
        .iter()
        .position(|unit| unit.eq_ignore_ascii_case(&text[number.len()..]));
    match number
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1000_f64.powi(power as i32))
    {
        Some(femtos) if (1.0..=1e18).contains(&femtos) => Ok(femtos.round() as u64),
        _ => fail!("`{}` is not a timescale such as 1 ns", excerpt(text)),
    }
}

/// The name of each bit, least significant first, from a reference such as `db [7:4]`.
fn bit_names(reference: &str, width: usize) -> Vec<String> {
    let (base, range) = reference
        .split_once('[')
        .map_or((reference, ""), |(base, range)| (base.trim(), range));
    let ends: Vec<i64> = range
        .trim_end_matches(']')
        .split(':')
        .filter_map(|end| end.trim().parse::<i32>().ok())
        .map(i64::from)
        .collect();
    let (lowest, step) = match ends[..] {
        [] if width == 1 => return vec![reference.into()],
        [index] => (index, 1),
        [high, low] => (low, if high < low { -1 } else { 1 }),
        _ => (0, 1),
    };
    (0..width as i64)
        .map(|bit| format!("{base}[{}]", lowest + bit * step))
        .collect()
}

/// The pins that each identifier code drives.
struct Targets {
    /// Most codes are one character.
    short: [Vec<(Pin, usize)>; 128],
    long: Vec<(Vec<u8>, Pin, usize)>,
}

impl Targets {
    fn new(wiring: &[(Pin, Wire)], codes: &[String]) -> Self {
        let mut targets = Self {
            short: std::array::from_fn(|_| Vec::new()),
            long: Vec::new(),
        };
        for &(pin, wire) in wiring {
            match codes[wire.channel].as_bytes() {
                &[code @ ..0x80] => targets.short[usize::from(code)].push((pin, wire.bit)),
                code => targets.long.push((code.to_vec(), pin, wire.bit)),
            }
        }
        targets
    }

    /// `digits` has the most significant bit first. `x` and `z` read as a floating pin does.
    #[inline]
    fn assign(&self, code: &[u8], digits: &[u8], levels: &mut Levels) {
        let mut set = |pin: Pin, bit: usize| {
            // A short value is extended with zeros, or with its own x or z.
            let padding = digits.first().copied().filter(|&digit| digit != b'1').unwrap_or(b'0');
            match digits.len().checked_sub(bit + 1).map_or(padding, |index| digits[index]) {
                b'0' | b'L' | b'l' => levels.set(pin, false),
                b'1' | b'H' | b'h' => levels.set(pin, true),
                _ => levels.set(pin, Levels::floating(pin)),
            }
        };
        match *code {
            [code @ ..0x80] => self.short[usize::from(code)]
                .iter()
                .for_each(|&(pin, bit)| set(pin, bit)),
            _ => self
                .long
                .iter()
                .filter(|(known, ..)| known == code)
                .for_each(|&(_, pin, bit)| set(pin, bit)),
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

impl Reader for Vcd {
    fn signals(&self) -> &[Signal] {
        &self.signals
    }

    fn period(&self) -> Option<Nanos> {
        Some(
            self.period
                .unwrap_or_default()
                .max(Nanos(self.femtos_per_tick.div_ceil(FEMTOS_PER_NANO))),
        )
    }

    fn wire_up(&mut self, wiring: &[(Pin, Wire)]) {
        self.targets = Targets::new(wiring, &self.codes);
        self.line = self.tokens.line;
        for &(pin, _) in wiring {
            self.levels.set(pin, Levels::floating(pin));
        }
    }

    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        let mut digits = Vec::new();
        for _ in 0..WORDS_PER_READ {
            let Some(word) = self.tokens.next()? else {
                self.send_levels(sink);
                return Ok(Some(Ending::Whole));
            };
            match word {
                [b'#', number @ ..] => match ticks(number) {
                    Some(next) if next > self.now => {
                        self.send_levels(sink);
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
                    b'0' | b'1' | b'x' | b'X' | b'z' | b'Z' | b'U' | b'W' | b'L' | b'H' | b'-',
                    _,
                    ..,
                ] => {
                    self.targets.assign(&word[1..], &word[..1], &mut self.levels);
                    self.has_values = true;
                }
                [b'b' | b'B' | b'r' | b'R' | b's' | b'S', value @ ..] => {
                    digits.clear();
                    digits.extend_from_slice(value);
                    let Some(code) = self.tokens.next()? else {
                        return self.stop("a value has no signal".into(), sink);
                    };
                    self.targets.assign(code, &digits, &mut self.levels);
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

fn quoted(word: &[u8]) -> String {
    excerpt(&String::from_utf8_lossy(word))
}

impl Vcd {
    #[inline]
    fn send_levels(&mut self, sink: &mut dyn FnMut(Sample)) {
        if self.has_values && self.sent != Some(self.levels) {
            self.sent = Some(self.levels);
            sink(Sample {
                at: self.time(self.now),
                levels: self.levels,
                line: Some(self.line),
            });
        }
    }

    /// At a bad word. If nothing follows it, it is where the file was cut.
    fn stop(&mut self, cause: String, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        self.send_levels(sink);
        let line = self.tokens.line;
        if self.tokens.ended_in_word() || self.tokens.next()?.is_none() {
            Ok(Some(Ending::Truncated { line: Some(line) }))
        } else {
            Err(Error::new(cause).at_line(line))
        }
    }
}

//! The declarations that open a VCD file.

use std::collections::HashMap;
use std::sync::Arc;

use super::tokens::Tokens;
use crate::error::{Result, excerpt, fail};
use crate::time::Nanos;
use crate::traffic::capture::reader::{SIGNAL_LIMIT, Signal, Wire, parse_rate, period_of};

const SCOPE_DEPTH_LIMIT: usize = 64;
/// Wider vectors are memories and counters, not buses, and are passed over.
const VECTOR_LIMIT: usize = 64;
const NAME_LIMIT: usize = 200;
const WORDS_KEPT_OF_A_SECTION: usize = 32;
/// In the `$version` of programs whose times are exact.
const SIMULATORS: [&str; 10] = [
    "icarus", "ghdl", "verilat", "sim", "vcs", "xcelium", "nvc", "riviera", "amaranth", "hdl",
];

#[derive(Default)]
pub struct Header {
    pub signals: Vec<Signal>,
    /// The identifier code of each channel.
    pub codes: Vec<String>,
    pub femtos_per_tick: u64,
    /// The sample period, which sigrok states.
    pub period: Option<Nanos>,
    pub is_simulated: bool,
    channels: HashMap<String, usize>,
    scopes: Vec<String>,
    scope: Arc<str>,
}

fn word(tokens: &mut Tokens) -> Result<String> {
    match tokens.next()? {
        Some(word) => Ok(String::from_utf8_lossy(&word[..word.len().min(NAME_LIMIT)]).into_owned()),
        None => fail!("the file ends before $enddefinitions; it is cut short, or not a VCD file"),
    }
}

/// The first words before `$end`.
fn section(tokens: &mut Tokens) -> Result<Vec<String>> {
    let mut words = Vec::new();
    loop {
        match word(tokens)? {
            word if word.eq_ignore_ascii_case("$end") => return Ok(words),
            word if words.len() < WORDS_KEPT_OF_A_SECTION => words.push(word),
            _ => {}
        }
    }
}

impl Header {
    pub fn read(tokens: &mut Tokens) -> Result<Self> {
        let mut header = Self::default();
        let mut stray_words = 0;
        loop {
            let keyword = word(tokens)?.to_ascii_lowercase();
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
            let words = section(tokens)?;
            match keyword.as_str() {
                "$enddefinitions" if header.femtos_per_tick == 0 => {
                    fail!("the header has no $timescale, so its times are unknown")
                }
                "$enddefinitions" => return Ok(header),
                _ => header.declare(&keyword, &words)?,
            }
        }
    }

    fn declare(&mut self, keyword: &str, words: &[String]) -> Result<()> {
        match (keyword, words) {
            ("$timescale", _) => self.femtos_per_tick = timescale(&words.concat())?,
            ("$version", _) => {
                let version = words.join(" ").to_ascii_lowercase();
                self.is_simulated |= SIMULATORS.iter().any(|name| version.contains(name));
            }
            ("$comment", [first, .., at, number, unit]) if first == "Acquisition" && at == "at" => {
                self.period = parse_rate(&format!("{number}{unit}")).map(period_of);
            }
            ("$scope", _) if self.scopes.len() == SCOPE_DEPTH_LIMIT => {
                fail!("scopes nest deeper than the limit of {SCOPE_DEPTH_LIMIT}")
            }
            ("$scope", _) => self.scopes.push(words.last().cloned().unwrap_or_default()),
            ("$upscope", _) => self.scopes.truncate(self.scopes.len().saturating_sub(1)),
            ("$var", [kind, width, code, name @ ..]) if !name.is_empty() => {
                self.variable(kind, width, code, &name.join(" "))?;
            }
            ("$var", _) => fail!("a $var needs a type, a width, a code and a name"),
            _ => {}
        }
        if keyword.ends_with("scope") {
            self.scope = self
                .scopes
                .join(".")
                .chars()
                .take(NAME_LIMIT)
                .collect::<String>()
                .into();
        }
        Ok(())
    }

    fn variable(&mut self, kind: &str, width: &str, code: &str, reference: &str) -> Result<()> {
        let Ok(width) = width.parse() else {
            fail!("`{}` is not the width of a signal", excerpt(width))
        };
        let channel = *self.channels.entry(code.to_owned()).or_insert(self.codes.len());
        if channel == self.codes.len() {
            self.codes.push(code.to_owned());
        }
        self.is_simulated |= kind == "reg";
        if !matches!(kind, "real" | "string" | "event" | "parameter") && width <= VECTOR_LIMIT {
            for (bit, name) in bit_names(reference, width).into_iter().enumerate() {
                let scope = self.scope.clone();
                self.signals.push(Signal {
                    name,
                    scope,
                    wire: Wire { channel, bit },
                });
            }
        }
        if self.signals.len().max(self.codes.len()) > SIGNAL_LIMIT {
            fail!("more signals than the limit of {SIGNAL_LIMIT}; dump only the display's bus");
        }
        Ok(())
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

//! The words of a statement: bytes, numbers, times and quoted text.

use std::str::Chars;

use crate::error::{Result, excerpt, fail};
use crate::rig::Piece;
use crate::time::Nanos;

/// Far beyond any real delay, and far short of overflowing the clock.
const LONGEST_WAIT_SECONDS: f64 = 1e6;

fn before_comment(arguments: &str) -> &str {
    arguments.split('#').next().unwrap_or_default()
}

/// The words before any comment.
pub fn split(arguments: &str) -> impl Iterator<Item = &str> {
    before_comment(arguments)
        .split(|c: char| c.is_whitespace() || c == ',')
        .filter(|word| !word.is_empty())
}

fn in_radix(digits: &str, radix: u32) -> Option<u64> {
    let valid = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    valid.then(|| u64::from_str_radix(digits, radix).unwrap_or(u64::MAX))
}

/// Hex as `3A`, `0x3A`, `$3A` or `3Ah`, or binary as `0b00111010`; no larger than `max`.
pub fn hex(word: &str, what: &str, max: u8) -> Result<u8> {
    let lower = word.to_ascii_lowercase();
    let binary = lower.strip_prefix("0b").and_then(|digits| in_radix(digits, 2));
    let digits = lower
        .strip_prefix("0x")
        .or(lower.strip_prefix('$'))
        .or(lower.strip_suffix('h'))
        .unwrap_or(&lower);
    match binary.or(in_radix(digits, 16)) {
        Some(value) if value <= max.into() => Ok(value as u8),
        Some(_) => fail!(
            "`{}` is too large for {what}, which is at most {max:02X} in hex",
            excerpt(word)
        ),
        None => fail!(
            "`{}` is not {what}; write it in hex, as 3A, 0x3A, $3A or 3Ah, or as 0b00111010",
            excerpt(word)
        ),
    }
}

pub fn byte(word: &str) -> Result<u8> {
    hex(word, "a byte", u8::MAX)
}

/// Decimal, or hex after `0x`.
pub fn number(word: &str) -> Result<u64> {
    let lower = word.to_ascii_lowercase();
    let value = match lower.strip_prefix("0x") {
        Some(digits) => in_radix(digits, 16),
        None => in_radix(&lower, 10),
    };
    match value {
        Some(value) => Ok(value),
        None => fail!(
            "`{}` is not a number; write it in decimal, or in hex after 0x",
            excerpt(word)
        ),
    }
}

pub fn count(word: &str, limit: u32) -> Result<u32> {
    match u32::try_from(number(word)?) {
        Ok(count) if (1..=limit).contains(&count) => Ok(count),
        _ => fail!(
            "the count `{}` is out of range; the limit is 1 to {limit}",
            excerpt(word)
        ),
    }
}

pub fn decimal(word: &str) -> Option<f64> {
    let value: f64 = word.replace('−', "-").parse().ok()?;
    value.is_finite().then_some(value)
}

/// A number and its unit, with or without a space between.
pub fn quantity(arguments: &str) -> (&str, String) {
    let text = before_comment(arguments).trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_lowercase();
    (number.trim(), unit)
}

pub fn duration(arguments: &str) -> Result<Nanos> {
    let (number, unit) = quantity(arguments);
    let shown = excerpt(&format!("{number}{unit}"));
    let seconds_per_unit = match unit.as_str() {
        "ns" => 1e-9,
        "us" | "µs" | "μs" => 1e-6,
        "ms" => 1e-3,
        "s" => 1.0,
        _ => fail!("the time `{shown}` needs a unit: ns, us, ms or s, as in `wait 50ms`"),
    };
    match decimal(number).map(|value| value * seconds_per_unit) {
        Some(seconds) if (0.0..=LONGEST_WAIT_SECONDS).contains(&seconds) => Ok(Nanos((seconds * 1e9).round() as u64)),
        Some(_) => fail!("the time `{shown}` is out of range; the limit is 0 to {LONGEST_WAIT_SECONDS} s"),
        None => fail!("`{shown}` is not a time; write decimals with a point, as in `wait 1.5ms`"),
    }
}

/// Takes the two digits after `\x`.
fn escaped_code(characters: &mut Chars) -> Result<u8> {
    let digits: String = characters.take(2).collect();
    match in_radix(&digits, 16) {
        Some(code) if digits.len() == 2 => Ok(code as u8),
        _ => fail!("`\\x{}` needs two hex digits", excerpt(&digits)),
    }
}

/// Text in straight quotes, or in the typographic ones that a word processor puts in their place.
pub fn quoted(arguments: &str) -> Result<Vec<Piece>> {
    let mut characters = arguments.trim_start().chars();
    let closers = match characters.next() {
        // A text that opens straight and closes curly is half autocorrected.
        Some('"') if !characters.as_str().contains('"') => "”“",
        Some('"') => "\"",
        Some('“' | '”' | '„') => "”“\"",
        Some('«') => "»",
        _ => fail!("text needs double quotes, as in `text \"Hello\"`"),
    };
    let mut pieces = Vec::new();
    let mut text = String::new();
    loop {
        match characters.next() {
            None => fail!("the text has no closing quote"),
            Some(closer) if closers.contains(closer) => break,
            Some('\\') => match characters.next() {
                Some(escaped @ ('"' | '\\' | '“' | '”')) => text.push(escaped),
                Some('x' | 'X') => {
                    let code = escaped_code(&mut characters)?;
                    pieces.push(Piece::Unicode(std::mem::take(&mut text)));
                    pieces.push(Piece::Code(code));
                }
                other => fail!(
                    "unknown escape `\\{}`; use \\\", \\\\ or \\xNN",
                    excerpt(&String::from_iter(other))
                ),
            },
            Some(character) => text.push(character),
        }
    }
    if let Some(extra) = split(characters.as_str()).next() {
        fail!(
            "unexpected `{}` after the text; write a quote inside it as \\\"",
            excerpt(extra)
        );
    }
    pieces.push(Piece::Unicode(text));
    Ok(pieces)
}

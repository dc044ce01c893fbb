//! Reads source that an export has written, and that its user may have changed.

use std::collections::BTreeMap;
use std::path::Path;

use crate::files::{self, text::TextEncoding};

const MAKER: &str = "Made by lcdsim";
const SOURCE_LIMIT: u64 = 64 << 20;

pub fn read_source(file: &Path) -> Option<String> {
    files::text::read(file, TextEncoding::default(), SOURCE_LIMIT).ok()
}

pub fn read_export(file: &Path) -> Option<String> {
    read_source(file).filter(|source| source.contains(MAKER))
}

/// As C writes it, up to 65535.
pub fn number(text: &str) -> Option<usize> {
    let lower = text.to_lowercase();
    let digits = lower.trim_end_matches('u');
    let number = digits
        .strip_prefix("0x")
        .map_or(digits.parse(), |digits| u16::from_str_radix(digits, 16));
    number.ok().map(usize::from)
}

/// The `#define`s of a source by their names. `lead` opens each line.
pub fn defined<'a>(source: &'a str, lead: &str) -> BTreeMap<&'a str, &'a str> {
    let define = |line: &'a str| {
        let mut words = line.trim_start().strip_prefix(lead)?.split_whitespace();
        Some((words.next()?, words.next()?))
    };
    source.lines().rev().filter_map(define).collect()
}

//! Numbers as C, Python, BASICs and assemblers spell them.

/// The value of `word`. Digits that do not say their radix are in `bare_radix`.
pub fn value(word: &str, bare_radix: u32) -> Option<u32> {
    let word = word.to_ascii_lowercase().replace(['_', '\''], "");
    let word = word.trim_end_matches("u8").trim_end_matches('u');
    let in_radix = |digits: Option<&str>, radix| u32::from_str_radix(digits?, radix).ok();
    if bare_radix != 10 {
        return in_radix(Some(word), bare_radix);
    }
    let after = |prefixes: &[&str]| prefixes.iter().find_map(|prefix| word.strip_prefix(prefix));
    let before = |suffix| word.strip_suffix(suffix).filter(|digits| starts_with_digit(digits));
    in_radix(after(&["0b", "b", "%", "&b"]), 2)
        .or(in_radix(after(&["0x", "$", "&h"]), 16))
        .or(in_radix(before('h'), 16))
        .or(in_radix(before('b'), 2))
        .or(in_radix(matches!(word.len(), 5 | 8).then_some(word), 2))
        .or(in_radix(after(&["."]).or(before('d')), 10))
        .or(in_radix(Some(word), 10))
}

/// The same, with the `h'1F'` and `d'31'` of PIC assemblers.
pub fn row_value(word: &str, bare_radix: u32) -> Option<u32> {
    match word.trim_end_matches('\'').split_once('\'') {
        Some(("h" | "H", digits)) => value(digits, 16),
        Some(("d" | "D", digits)) => digits.parse().ok(),
        _ => value(word, bare_radix),
    }
}

fn starts_with_digit(word: &str) -> bool {
    word.starts_with(|mark: char| mark.is_ascii_digit())
}

/// Whether it is meant as a number, even if it is mistyped.
pub fn is_number(word: &str) -> bool {
    starts_with_digit(word) || row_value(word, 10).is_some()
}

/// The radix of a list's unmarked digits: the likelier, and another if there is doubt.
pub fn bare_radix(words: &[&str], is_code: bool) -> (u32, Option<u32>) {
    let all_in = |radix| words.iter().all(|word| word.chars().all(|digit| digit.is_digit(radix)));
    if all_in(2) && words.iter().any(|word| word.len() > 2) {
        return (2, None);
    }
    if !all_in(16) || words.iter().any(|word| word.len() > 2) {
        return (10, None);
    }
    if !all_in(10) {
        return (16, None);
    }
    let fits_as_hex = words.iter().all(|word| value(word, 16).is_some_and(|row| row < 0x20));
    let are_pairs = words.iter().all(|word| word.len() == 2);
    let is_padded = words.iter().any(|word| word.len() == 2 && word.starts_with('0'));
    if !fits_as_hex || (is_code && !is_padded) {
        (10, None)
    } else if are_pairs {
        (16, Some(10))
    } else {
        (10, Some(16))
    }
}

//! Glyph rows from arrays in C, Arduino, Python or Rust source, or from a bare list of numbers.

use super::Pasted;
use crate::dots::{FULL_ROW, Glyph, ORDINARY_ROWS};
use crate::error::{Error, Result, excerpt, fail};
use crate::project::art::{Art, Extent};
use crate::project::library::CustomGlyph;

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    line: u64,
}

/// What stands between a pair of brackets that holds no other list.
#[derive(Default)]
struct List<'a> {
    name: &'a str,
    opener: char,
    line: u64,
    words: Vec<Word<'a>>,
}

impl List<'_> {
    fn is_numbers(&self) -> bool {
        let is_number = |text: &str| starts_with_digit(text) || value(text).is_some();
        let numbers = self.words.iter().filter(|word| is_number(word.text)).count();
        numbers * 2 > self.words.len()
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The same text with each comment blanked, and its lines where they were.
fn without_comments(text: &str) -> String {
    let mut code = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(['/', '#']) {
        let comment = &rest[start..];
        let length = match comment.as_bytes() {
            [b'/', b'*', ..] => comment[2..].find("*/").map_or(comment.len(), |end| end + 4),
            [b'/', b'/', ..] | [b'#', ..] => comment.find('\n').unwrap_or(comment.len()),
            _ => 1,
        };
        code.push_str(&rest[..start]);
        code.extend(comment[..length].chars().filter(|&c| c == '\n'));
        code.push(' ');
        rest = &comment[length..];
    }
    code + rest
}

/// Words that stand between a name and its `=`.
const QUALIFIERS: [&str; 5] = ["PROGMEM", "__flash", "code", "tuple", "list"];

fn could_be_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && value(text).is_none() && !QUALIFIERS.contains(&text)
}

/// The innermost lists, and last the words outside any brackets.
fn lists(code: &str) -> Vec<List<'_>> {
    let is_separator = |c: char| !(c.is_alphanumeric() || matches!(c, '_' | '$' | '-' | '.'));
    let is_punctuation = |c: char| !(c.is_alphanumeric() || c == '_');
    let mut done = Vec::new();
    let mut current: Option<List> = None;
    let mut outside = List {
        line: 1,
        ..List::default()
    };
    let mut assigned_name = "";
    let mut last_name = "";
    for (line, source) in (1..).zip(code.lines()) {
        for piece in source.split_inclusive(is_separator) {
            let text = piece.trim_end_matches(is_punctuation);
            if current.is_none() && could_be_name(text) {
                last_name = text;
            }
            if !text.is_empty() {
                let list = current.as_mut().unwrap_or(&mut outside);
                list.words.push(Word { text, line });
            }
            match piece.chars().last() {
                Some('=') => assigned_name = last_name,
                Some(opener @ ('{' | '(' | '[')) => {
                    current = Some(List {
                        name: assigned_name,
                        opener,
                        line,
                        words: Vec::new(),
                    });
                }
                Some('}' | ')' | ']') => done.extend(current.take()),
                _ => {}
            }
        }
    }
    done.extend(current);
    done.push(outside);
    done
}

/// A number that says its own radix, or a decimal one.
fn value(word: &str) -> Option<u32> {
    let word = word.to_ascii_lowercase().replace('_', "");
    let word = word.trim_end_matches("u8").trim_end_matches('u');
    let bare_binary = matches!(word.len(), 5 | 8).then_some(word);
    let binary = word.strip_prefix("0b").or(word.strip_prefix('b')).or(bare_binary);
    let suffixed_hex = word.strip_suffix('h').filter(|digits| starts_with_digit(digits));
    let hex = word.strip_prefix("0x").or(word.strip_prefix('$')).or(suffixed_hex);
    let in_radix = |digits: Option<&str>, radix| u32::from_str_radix(digits?, radix).ok();
    in_radix(binary, 2).or(in_radix(hex, 16)).or(word.parse().ok())
}

/// Whether the list is hex with no prefix, as `00 0A 1F` is. An error where it could as well be decimal.
fn is_bare_hex(list: &List) -> Result<bool> {
    let words = || list.words.iter().map(|word| word.text);
    let is_hex_pair = |word: &str| word.len() == 2 && word.chars().all(|c| c.is_ascii_hexdigit());
    if !words().all(is_hex_pair) {
        return Ok(false);
    }
    if words().any(|word| word.contains(char::is_alphabetic)) {
        return Ok(true);
    }
    let zero_padded = words().filter(|word| word.starts_with('0')).count();
    if zero_padded > 0 && zero_padded < list.words.len() {
        let cause = "these two-digit numbers could be hex or decimal; write them as 0x15, or without leading zeros";
        return Err(Error::new(cause).at_line(list.line));
    }
    Ok(false)
}

fn rows(list: &List) -> Result<Vec<u8>> {
    let is_bare_hex = is_bare_hex(list)?;
    let mut rows = Vec::new();
    for word in &list.words {
        let number = if is_bare_hex {
            u32::from_str_radix(word.text, 16).ok()
        } else {
            value(word.text)
        };
        let Some(row) = number.and_then(|number| u8::try_from(number).ok()) else {
            let shown = excerpt(word.text);
            let cause = format!("`{shown}` is not a glyph row; write 0 to 31, as B01010, 0b01010, 0x0A or 10");
            return Err(Error::new(cause).at_line(word.line));
        };
        rows.push(row);
    }
    Ok(rows)
}

/// The lists that are probably meant as glyphs.
fn glyph_lists(code: &str) -> Vec<List<'_>> {
    let mut lists = lists(code);
    lists.retain(List::is_numbers);
    // In a sketch the arrays are in braces, and round brackets hold pin numbers.
    if lists.iter().any(|list| list.opener == '{') {
        lists.retain(|list| list.opener == '{');
    }
    if lists.iter().any(|list| list.words.len() >= 7) {
        lists.retain(|list| list.words.len() >= 7 || (list.opener == '{' && list.words.len() >= 4));
    }
    lists.retain(|list| list.words.len() > 1);
    lists
}

/// The height of each glyph in a list of `count` rows.
fn glyph_height(count: usize) -> Result<usize> {
    if matches!(count, 7 | 10 | 11) {
        return Ok(count);
    }
    if count.is_multiple_of(ORDINARY_ROWS) {
        return Ok(ORDINARY_ROWS);
    }
    let hint = if count == 5 {
        "; five bytes are usually the columns of a graphic font"
    } else {
        ""
    };
    fail!("this list has {count} rows, and a glyph has 7, 8, 10 or 11{hint}");
}

pub fn parse(text: &str) -> Result<Pasted> {
    let code = without_comments(text);
    let mut pasted = Pasted::default();
    for list in glyph_lists(&code) {
        let rows = rows(&list)?;
        let height = glyph_height(rows.len()).map_err(|error| error.at_line(list.line))?;
        if rows.iter().any(|&row| row > FULL_ROW) {
            pasted.note = Some("Some rows have bits above the five that the glass shows; those were left out.");
        }
        let extent = Extent {
            tall: height > ORDINARY_ROWS,
            ..Extent::CELL
        };
        let name = if list.name.is_empty() { "pasted" } else { list.name };
        for glyph_rows in rows.chunks(height) {
            let art = Art::from_glyph(Glyph::from_rows(glyph_rows)).resized(extent);
            pasted.glyphs.push(CustomGlyph::new(name, art));
        }
    }
    if pasted.glyphs.is_empty() {
        fail!("found no glyph; paste an array of 8 rows, such as {{0x00, 0x0A, ...}}, or text art of # and .");
    }
    Ok(pasted)
}

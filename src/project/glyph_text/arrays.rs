//! Glyph rows from arrays in C, Arduino, Python or Rust source, or from a bare list of numbers.

use super::Pasted;
use crate::dots::{FULL_ROW, Glyph, ORDINARY_ROWS};
use crate::error::{Error, Result, excerpt};
use crate::project::art::{Art, Extent};
use crate::project::library::CustomGlyph;

/// What stands between a pair of brackets that holds no other list.
#[derive(Default)]
struct List<'a> {
    name: &'a str,
    opener: char,
    line: u64,
    words: Vec<(&'a str, u64)>,
}

impl List<'_> {
    fn is_numbers(&self) -> bool {
        let numbers = self
            .words
            .iter()
            .filter(|(word, _)| word.starts_with(|c: char| c.is_ascii_digit()) || value(word).is_some())
            .count();
        numbers * 2 > self.words.len()
    }
}

/// The same text with each comment blanked, and its lines where they were.
fn without_comments(text: &str) -> String {
    let (mut code, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(['/', '#']) {
        let comment = &rest[start..];
        let length = match comment.as_bytes() {
            [b'/', b'*', ..] => comment[2..].find("*/").map_or(comment.len(), |end| end + 4),
            [b'/', b'/', ..] | [b'#', ..] => comment.find('\n').unwrap_or(comment.len()),
            _ => 1,
        };
        code.push_str(&rest[..start]);
        code.extend(comment[..length].chars().filter(|&c| c == '\n').chain([' ']));
        rest = &comment[length..];
    }
    code + rest
}

/// Words that stand between a name and its `=`.
const QUALIFIERS: [&str; 5] = ["PROGMEM", "__flash", "code", "tuple", "list"];

/// The innermost lists, and last the words outside any brackets.
fn lists(code: &str) -> Vec<List<'_>> {
    let (mut done, mut current, mut outside) = (
        Vec::new(),
        None::<List>,
        List {
            line: 1,
            ..List::default()
        },
    );
    let (mut name, mut last_name) = ("", "");
    for (line, text) in (1..).zip(code.lines()) {
        for piece in text.split_inclusive(|c: char| !(c.is_alphanumeric() || matches!(c, '_' | '$' | '-' | '.'))) {
            let word = piece.trim_end_matches(|c: char| !(c.is_alphanumeric() || c == '_'));
            match &mut current {
                _ if word.is_empty() => {}
                Some(list) => list.words.push((word, line)),
                None if word.starts_with(char::is_alphabetic)
                    && value(word).is_none()
                    && !QUALIFIERS.contains(&word) =>
                {
                    last_name = word;
                    outside.words.push((word, line));
                }
                None => outside.words.push((word, line)),
            }
            match piece.chars().last() {
                Some('=') => name = last_name,
                Some(opener @ ('{' | '(' | '[')) => {
                    current = Some(List {
                        name,
                        opener,
                        line,
                        words: Vec::new(),
                    })
                }
                Some('}' | ')' | ']') => done.extend(current.take()),
                _ => {}
            }
        }
    }
    done.extend(current.into_iter().chain([outside]));
    done
}

/// A number that says its own radix, or a decimal one.
fn value(word: &str) -> Option<u32> {
    let word = word.to_ascii_lowercase().replace('_', "");
    let word = word.trim_end_matches("u8").trim_end_matches('u');
    let binary = word
        .strip_prefix("0b")
        .or(word.strip_prefix('b'))
        .or((word.len() == 5 || word.len() == 8).then_some(word));
    let hex = word.strip_prefix("0x").or(word.strip_prefix('$')).or(word
        .strip_suffix('h')
        .filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit())));
    let in_radix = |digits: Option<&str>, radix| u32::from_str_radix(digits?, radix).ok();
    in_radix(binary, 2).or(in_radix(hex, 16)).or(word.parse().ok())
}

fn rows(list: &List) -> Result<Vec<u8>> {
    let words = || list.words.iter().map(|&(word, _)| word);
    let all_pairs = words().all(|word| word.len() == 2 && word.chars().all(|c| c.is_ascii_hexdigit()));
    let is_bare_hex = all_pairs && words().any(|word| word.contains(char::is_alphabetic));
    if all_pairs
        && !is_bare_hex
        && words().any(|word| word.starts_with('0'))
        && !words().all(|word| word.starts_with('0'))
    {
        return Err(Error::new(
            "these two-digit numbers could be hex or decimal; write them as 0x15, or without leading zeros",
        )
        .at_line(list.line));
    }
    let row = |&(word, line): &(&str, u64)| {
        let number = if is_bare_hex {
            u32::from_str_radix(word, 16).ok()
        } else {
            value(word)
        };
        let cause = || {
            format!(
                "`{}` is not a glyph row; write 0 to 31, as B01010, 0b01010, 0x0A or 10",
                excerpt(word)
            )
        };
        number
            .and_then(|number| u8::try_from(number).ok())
            .ok_or_else(|| Error::new(cause()).at_line(line))
    };
    list.words.iter().map(row).collect()
}

pub fn parse(text: &str) -> Result<Pasted> {
    let code = without_comments(text);
    let mut lists: Vec<_> = lists(&code).into_iter().filter(List::is_numbers).collect();
    // In a sketch the arrays are in braces, and round brackets hold pin numbers.
    if lists.iter().any(|list| list.opener == '{') {
        lists.retain(|list| list.opener == '{');
    }
    if lists.iter().any(|list| list.words.len() >= 7) {
        lists.retain(|list| list.words.len() >= 7 || list.opener == '{' && list.words.len() >= 4);
    }
    lists.retain(|list| list.words.len() > 1);
    let mut pasted = Pasted::default();
    for list in &lists {
        let rows = rows(list)?;
        let height = match rows.len() {
            7 | 10 | 11 => rows.len(),
            count if count % ORDINARY_ROWS == 0 => ORDINARY_ROWS,
            count => {
                let hint = if count == 5 {
                    "; five bytes are usually the columns of a graphic font"
                } else {
                    ""
                };
                return Err(Error::new(format!(
                    "this list has {count} rows, and a glyph has 7, 8, 10 or 11{hint}"
                ))
                .at_line(list.line));
            }
        };
        if rows.iter().any(|&row| row > FULL_ROW) {
            pasted.note = Some("Some rows have bits above the five that the glass shows; those were left out.");
        }
        let extent = Extent {
            tall: height > ORDINARY_ROWS,
            ..Extent::CELL
        };
        let name = if list.name.is_empty() { "pasted" } else { list.name };
        let glyph = |rows| CustomGlyph::new(name, Art::from_glyph(Glyph::from_rows(rows)).resized(extent));
        pasted.glyphs.extend(rows.chunks(height).map(glyph));
    }
    if pasted.glyphs.is_empty() {
        return Err(Error::new(
            "found no glyph; paste an array of 8 rows, such as {0x00, 0x0A, ...}, or text art of # and .",
        ));
    }
    Ok(pasted)
}

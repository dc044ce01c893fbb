//! How the parts of a row are spelled in files and in the window.
//!
//! Text and glyphs are spelled as in a [`Row`]. `{$water}` is a value, and `{$water:5 left}` one with options.
//! `{^}` is the lower half of big digits.

use std::fmt::Write;

use super::field::{Align, Style};
use super::grid::COLUMN_LIMIT;
use super::line::{Part, Token, Value, Width};
use super::row::{Cell, Row};
use crate::error::{Result, excerpt, fail};
use crate::named::Named;

const LOWER_HALF: &str = "{^}";
const VALUE_OPENING: &str = "{$";
/// In the name of a variable, each of these follows a backslash.
const ESCAPED: [char; 5] = ['\\', '{', '}', ':', '|'];

fn style_word(style: Style) -> &'static str {
    if style == Style::BigDigits { "big" } else { style.id() }
}

fn spell_value(value: &Value, text: &mut String) {
    text.push_str(VALUE_OPENING);
    for character in value.variable.chars() {
        text.extend(ESCAPED.contains(&character).then_some('\\'));
        text.push(character);
    }
    let width = match value.width {
        Width::Usual => None,
        Width::Cells(cells) => Some(cells.to_string()),
        Width::AtLeast(cells) => Some(format!("{cells}+")),
    };
    let options = [
        (value.style != Style::Plain).then(|| style_word(value.style)),
        width.as_deref(),
        value.align.map(Align::id),
        value.leading_zeros.then_some("zeros"),
        (!value.shows_unit).then_some("bare"),
    ];
    for (index, option) in options.into_iter().flatten().enumerate() {
        text.push(if index == 0 { ':' } else { ' ' });
        text.push_str(option);
    }
    text.push('}');
}

pub fn spell(parts: &[Part]) -> String {
    let mut text = String::new();
    for token in parts.iter().flat_map(Part::tokens) {
        match token {
            Token::Value(value) => spell_value(&value, &mut text),
            Token::LowerHalf => text.push_str(LOWER_HALF),
            // The number tells such a glyph from a value.
            Token::Cell(Cell::Glyph { name, part: 0 }) if name.starts_with(['$', '^']) => {
                _ = write!(text, "{{{name}|1}}");
            }
            Token::Cell(cell) => _ = write!(text, "{cell}"),
        }
    }
    text
}

fn take_option(value: &mut Value, word: &str) -> Result<()> {
    let lower = word.to_lowercase();
    let style = Style::ALL
        .iter()
        .find(|&&style| [style_word(style), style.id()].contains(&lower.as_str()));
    if let Some(&style) = style {
        value.style = style;
    } else if let Ok(align) = Align::from_id("", &lower.replace("center", "centre")) {
        value.align = Some(align);
    } else if let Ok(cells) = lower.trim_end_matches('+').parse::<usize>() {
        if !(1..=COLUMN_LIMIT).contains(&cells) {
            fail!(
                "the width of `{}` must be 1 to {COLUMN_LIMIT}",
                excerpt(&value.variable)
            );
        }
        // As in printf.
        value.leading_zeros |= lower.starts_with('0');
        value.width = if lower.ends_with('+') {
            Width::AtLeast(cells)
        } else {
            Width::Cells(cells)
        };
    } else if lower == "zeros" {
        value.leading_zeros = true;
    } else if lower == "bare" {
        value.shows_unit = false;
    } else {
        fail!(
            "`{}` is no option of a value; choose from a width, bar, big, marquee, left, centre, right, zeros and bare",
            excerpt(word)
        );
    }
    Ok(())
}

/// The value that `text` spells up to its closing brace, and what follows that brace. `None` if it is a glyph.
fn after_value_opening(text: &str) -> Result<Option<(Value, &str)>> {
    let mut name = String::new();
    let mut characters = text.chars();
    let mut options = "";
    let rest = loop {
        match characters.next() {
            Some('\\') => name.extend(characters.next()),
            Some('|') => return Ok(None),
            Some('}') => break Some(characters.as_str()),
            Some(':') => {
                let split = characters.as_str().split_once('}');
                options = split.map_or("", |(options, _)| options);
                break split.map(|(_, rest)| rest);
            }
            Some('{') | None => break None,
            Some(character) => name.push(character),
        }
    };
    let Some(rest) = rest else {
        fail!("`{VALUE_OPENING}{}` has no closing brace", excerpt(&name));
    };
    if options.contains('|') {
        return Ok(None);
    }
    let mut value = Value::of(&name);
    for word in options.split([' ', ',']).filter(|word| !word.is_empty()) {
        take_option(&mut value, word)?;
    }
    Ok(Some((value, rest)))
}

/// Braces around something that is not a glyph, by `is_glyph`, are plain text.
pub fn parse(mut text: &str, is_glyph: impl Fn(&str) -> bool) -> Result<Vec<Part>> {
    let mut tokens = Vec::new();
    let cells = |plain: &str| Row::parse(plain, &is_glyph).0.into_iter().map(Token::Cell);
    let mut searched = 0;
    while let Some(brace) = text[searched..].find('{').map(|found| searched + found) {
        let (before, from_brace) = text.split_at(brace);
        let special = if let Some(rest) = from_brace.strip_prefix(LOWER_HALF) {
            Some((Token::LowerHalf, rest))
        } else if let Some(inside) = from_brace.strip_prefix(VALUE_OPENING) {
            after_value_opening(inside)?.map(|(value, rest)| (Token::Value(value), rest))
        } else {
            None
        };
        searched = brace + if from_brace.starts_with("{{") { 2 } else { 1 };
        if let Some((token, rest)) = special {
            tokens.extend(cells(before).chain([token]));
            (text, searched) = (rest, 0);
        }
    }
    tokens.extend(cells(text));
    Ok(Part::read(tokens))
}

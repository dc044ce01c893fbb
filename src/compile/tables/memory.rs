//! How much memory each variable gets, which is as little as its fields allow.

use std::collections::{BTreeSet, HashMap};

use crate::layout::PlacedScreen;
use crate::project::Project;
use crate::project::field::Style;
use crate::project::row::Cell;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::{Holds, Variable};

/// Characters of a marquee that firmware can set.
const MARQUEE_LENGTH: usize = 64;
/// Bytes for a sign or two beyond the project's alphabet, such as a degree sign.
const SPARE_BYTES: usize = 4;
/// Its form, and the byte at its end.
const TEXT_OVERHEAD: usize = 2;
const RUSSIAN: &str = "ЁёАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя";

/// The characters beyond ASCII that the project's texts have, and the whole alphabet if any is Russian.
/// Only a text variable needs them.
pub fn alphabet(project: &Project) -> BTreeSet<char> {
    if !project.variables.iter().any(|variable| variable.holds.is_text()) {
        return BTreeSet::new();
    }
    let sources = project.texts();
    let translations = project.translations.values().flat_map(|entries| entries.values());
    let texts = sources
        .iter()
        .map(|text| &text.source)
        .chain(translations.map(|own| &own.text));
    let beyond_ascii = |cell: &Cell| match *cell {
        Cell::Character(character) if !character.is_ascii() => Some(character),
        _ => None,
    };
    let mut alphabet: BTreeSet<_> = texts.flat_map(|text| &text.0).filter_map(beyond_ascii).collect();
    let is_russian =
        project.languages.iter().any(|tag| tag == "ru") || alphabet.iter().any(|&letter| RUSSIAN.contains(letter));
    if is_russian {
        alphabet.extend(RUSSIAN.chars());
    }
    alphabet
}

/// The most characters of each variable that are shown anywhere.
fn widths<'a>(designs: &'a [ScreenDesign], placed: &'a [PlacedScreen], columns: usize) -> HashMap<&'a str, usize> {
    let mut widths = HashMap::new();
    for (design, placed) in designs.iter().zip(placed) {
        // Fixed fields count whole on any glass, so that a value is stopped where it always was.
        let of_fields = design
            .grid()
            .into_iter()
            .flat_map(|grid| &grid.fields)
            .chain(placed.fields())
            .map(|field| {
                let width = match field.style {
                    Style::Plain => field.width,
                    Style::Bar => 0,
                    Style::BigDigits => (field.width + 1) / 4,
                    Style::Marquee => MARQUEE_LENGTH,
                };
                (field.variable.as_str(), width)
            });
        let of_items = design
            .items()
            .iter()
            .filter_map(|item| Some((item.variable()?, columns)));
        for (name, width) in of_fields.chain(of_items) {
            let widest: &mut usize = widths.entry(name).or_default();
            *widest = width.max(*widest);
        }
    }
    widths
}

/// In bytes, for each variable.
pub fn sizes(
    project: &Project,
    designs: &[ScreenDesign],
    placed: &[PlacedScreen],
    columns: usize,
    alphabet: &BTreeSet<char>,
) -> Vec<usize> {
    let widths = widths(designs, placed, columns);
    let letter_bytes = alphabet
        .iter()
        .filter(|letter| letter.is_alphabetic())
        .map(|letter| letter.len_utf8())
        .max();
    let size = |variable: &Variable| {
        let holds = &variable.holds;
        let width = widths.get(variable.name.as_str()).copied();
        match holds {
            Holds::Choice { .. } | Holds::Flag { .. } => 1,
            Holds::Time { .. } | Holds::Pin { .. } => 4,
            Holds::Text(_) => {
                let shown = width.unwrap_or(columns) * letter_bytes.unwrap_or(1) + SPARE_BYTES;
                let entered = variable.entry.as_ref().map_or(0, |entry| entry.length.into());
                (shown.max(entered) + TEXT_OVERHEAD).min(255)
            }
            // A value that memory stops must be too wide for every field, and beyond the range.
            Holds::Number(_) => {
                let range = holds.range();
                let largest = [*range.start(), *range.end(), holds.initial()]
                    .map(i32::unsigned_abs)
                    .into_iter()
                    .max();
                match (width, largest) {
                    (Some(..=2), Some(..=120)) => 1,
                    (Some(..=4), Some(..=32_000)) => 2,
                    _ => 4,
                }
            }
        }
    };
    project.variables.iter().map(size).collect()
}

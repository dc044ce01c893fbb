//! Choosing the lists of a source text that are glyphs, and reading their rows.

use std::collections::{HashMap, HashSet};

use super::lists::{List, Load, Scan};
use super::numbers::{bare_radix, is_number, row_value};
use super::{Found, Reading, UNNAMED};
use crate::dots::{FULL_ROW, Glyph, ORDINARY_ROWS};
use crate::error::{Error, Result, excerpt, fail};
use crate::project::art::{Art, Extent};
use crate::project::library::GLYPH_LIMIT;

/// PICBASIC and serial modules send this before an instruction.
const INSTRUCTION_FOLLOWS: u8 = 0xFE;
/// BASCOM's empty row, since a 0 would end its string.
const EMPTY_ROW: u8 = 32;
const NOTE_LIMIT: usize = 5;

/// The glyphs of one list.
struct Table<'a> {
    list: &'a List<'a>,
    found: Vec<Found>,
    has_high_bits: bool,
}

/// Whether it is declared with the rows of a glyph, and lists fewer.
fn is_padded(list: &List) -> bool {
    let is_short = |length| matches!(length, 7 | ORDINARY_ROWS | 10 | 11) && list.words.len() < length;
    list.declared_length.is_some_and(is_short)
}

fn is_candidate(list: &List, is_loaded: bool) -> bool {
    let numbers = list.words.iter().filter(|(_, word)| is_number(word)).count();
    // `{0}` is how any buffer is cleared.
    let has_a_dot = || list.words.iter().any(|(_, word)| row_value(word, 10) != Some(0));
    let is_long_enough = list.words.len() >= 4 || (is_padded(list) && (is_loaded || has_a_dot()));
    is_long_enough && numbers * 2 > list.words.len()
}

fn radixes(list: &List) -> (u32, Option<u32>) {
    let words: Vec<&str> = list.words.iter().map(|(_, word)| word.as_ref()).collect();
    bare_radix(&words, list.is_code)
}

fn bytes(list: &List, radix: u32) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for (line, word) in &list.words {
        let Some(byte) = row_value(word, radix).and_then(|number| u8::try_from(number).ok()) else {
            let shown = excerpt(word);
            let cause = format!("`{shown}` is not a glyph row; write 0 to 31, as B01010, 0b01010, 0x0A or 10");
            return Err(Error::new(cause).at_line(*line));
        };
        bytes.push(byte);
    }
    if is_padded(list) {
        bytes.resize(list.declared_length.unwrap_or(0), 0);
    }
    Ok(bytes)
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

/// The slot of an instruction that sets the CGRAM address.
fn slot_addressed(instruction: u8) -> Option<u32> {
    (instruction & 0xC7 == 0x40).then_some(u32::from((instruction >> 3) & 7))
}

/// The runs of rows among the bytes, each with its first slot.
fn runs<'a>(list: &List, bytes: &'a [u8]) -> Vec<(Option<u32>, &'a [u8])> {
    match bytes {
        [INSTRUCTION_FOLLOWS, ..] => {
            let addressed = |part: &'a [u8]| {
                let (&instruction, rows) = part.split_first()?;
                Some((Some(slot_addressed(instruction)?), rows))
            };
            bytes
                .split(|&byte| byte == INSTRUCTION_FOLLOWS)
                .filter_map(addressed)
                .collect()
        }
        [slot, rows @ ..] if list.is_loaded && rows.len() == ORDINARY_ROWS => vec![(Some(u32::from(*slot)), rows)],
        [first, rows @ ..] if rows.len().is_multiple_of(ORDINARY_ROWS) && slot_addressed(*first).is_some() => {
            vec![(slot_addressed(*first), rows)]
        }
        _ => vec![(list.slot, bytes)],
    }
}

fn table<'a>(list: &'a List<'a>, radix: u32) -> Result<Table<'a>> {
    let bytes = bytes(list, radix)?;
    let name = if list.name.is_empty() { UNNAMED } else { list.name };
    let mut table = Table {
        list,
        found: Vec::new(),
        has_high_bits: false,
    };
    for (first_slot, rows) in runs(list, &bytes) {
        let height = glyph_height(rows.len()).map_err(|error| error.at_line(list.line))?;
        table.has_high_bits |= rows.iter().any(|&row| row > FULL_ROW && row != EMPTY_ROW);
        let extent = Extent {
            tall: height > ORDINARY_ROWS,
            ..Extent::CELL
        };
        for (index, glyph_rows) in (0..).zip(rows.chunks(height)) {
            let art = Art::from_glyph(Glyph::from_rows(glyph_rows)).resized(extent);
            let slot = first_slot.map(|slot| slot.saturating_add(index));
            table.found.push(Found {
                slot,
                ..Found::new(name, art)
            });
        }
    }
    Ok(table)
}

/// The lists that are probably meant as glyphs.
fn glyph_lists<'a>(scan: &'a Scan<'a>, loads: &HashMap<&str, Vec<&Load>>) -> Vec<&'a List<'a>> {
    let mut lists: Vec<_> = scan
        .lists
        .iter()
        .filter(|list| is_candidate(list, loads.contains_key(list.name)))
        .collect();
    let mut prefer = |is_better: &dyn Fn(&List) -> bool| {
        if lists.iter().any(|list| is_better(list)) {
            lists.retain(|list| is_better(list));
        }
    };
    prefer(&|list| list.is_loaded || loads.contains_key(list.name));
    // A list that is a row short is kept, so that it is reported.
    prefer(&|list| list.words.len() >= 6 || is_padded(list) || loads.contains_key(list.name));
    prefer(&|list| list.is_loaded || !list.is_arguments);
    prefer(&|list| loads.contains_key(list.name) || !names_pins(list.name));
    lists
}

/// The named bitmaps that `chosen` leaves out, since nothing loads them.
fn unloaded(scan: &Scan, chosen: &[&List]) -> Vec<Found> {
    let chosen: HashSet<_> = chosen.iter().map(|&list| std::ptr::from_ref(list)).collect();
    let is_bitmap = |list: &&List| {
        let is_named_array = !list.is_arguments && !list.name.is_empty() && !names_pins(list.name);
        is_named_array && is_candidate(list, false) && !chosen.contains(&std::ptr::from_ref(list))
    };
    let tables = scan
        .lists
        .iter()
        .filter(is_bitmap)
        .filter_map(|list| table(list, radixes(list).0).ok());
    tables
        .filter(|table| !table.has_high_bits)
        .flat_map(|table| table.found)
        .take(GLYPH_LIMIT)
        .collect()
}

fn names_pins(name: &str) -> bool {
    name.to_lowercase().starts_with("pins") || ["Pin", "_pin", "PINS"].iter().any(|part| name.contains(part))
}

/// Gives each glyph the slot that it is loaded into, and puts them in that order.
fn assign_slots(found: &mut [Found], loads: &HashMap<&str, Vec<&Load>>) {
    let mut counts: HashMap<String, u32> = HashMap::new();
    for found in found.iter_mut() {
        let index = counts.entry(found.glyph.name.clone()).or_default();
        let mut calls = loads.get(found.glyph.name.as_str()).into_iter().flatten();
        let call = calls.find(|call| call.index.unwrap_or(0) == *index);
        found.slot = found.slot.or(call.and_then(|call| call.slot));
        *index += 1;
    }
    // The pieces of a table that is loaded only in part stay together.
    if found.iter().all(|found| found.slot.is_some()) {
        found.sort_by_key(|found| found.slot);
    }
}

fn reading(lists: &[&List], loads: &HashMap<&str, Vec<&Load>>, radix_of: impl Fn(&List) -> u32) -> Result<Reading> {
    let mut tables = Vec::new();
    let mut errors = Vec::new();
    for list in lists {
        match table(list, radix_of(list)) {
            Ok(table) => tables.push(table),
            Err(error) => errors.push(error),
        }
    }
    let has_clean_table = tables.iter().any(|table| !table.has_high_bits);
    let mut reading = Reading::default();
    for table in tables {
        let is_loaded = table.list.is_loaded || loads.contains_key(table.list.name);
        if table.has_high_bits && has_clean_table && !is_loaded {
            errors.push(Error::new("its numbers are above 31").at_line(table.list.line));
            continue;
        }
        if table.has_high_bits && reading.notes.is_empty() {
            let note = "Some rows have bits above the five that the glass shows; those were left out.";
            reading.notes.push(note.into());
        }
        reading.found.extend(table.found);
    }
    if reading.found.is_empty() {
        let nothing = "found no glyph; paste an array of 8 rows, such as {0x00, 0x0A, ...}, or text art of # and .";
        return Err(errors.into_iter().next().unwrap_or_else(|| Error::new(nothing)));
    }
    if reading.found.len() > GLYPH_LIMIT {
        fail!("more glyphs than the limit of {GLYPH_LIMIT}");
    }
    let left_out = errors
        .iter()
        .take(NOTE_LIMIT)
        .map(|error| format!("A list was left out: {error}."));
    reading.notes.extend(left_out);
    assign_slots(&mut reading.found, loads);
    Ok(reading)
}

pub fn parse(text: &str) -> Result<Vec<Reading>> {
    let scan = Scan::of(text);
    let mut loads: HashMap<&str, Vec<&Load>> = HashMap::new();
    for load in scan.loads.iter().filter(|load| !load.name.is_empty()) {
        loads.entry(load.name).or_default().push(load);
    }
    let lists = glyph_lists(&scan, &loads);
    let mut likelier = reading(&lists, &loads, |list| radixes(list).0)?;
    likelier.unloaded = unloaded(&scan, &lists);
    let doubt = lists
        .iter()
        .map(|list| radixes(list))
        .find(|(_, other)| other.is_some());
    let Some((radix, Some(other_radix))) = doubt else {
        return Ok(vec![likelier]);
    };
    let mut other = reading(&lists, &loads, |list| match radixes(list) {
        (_, Some(_)) => other_radix,
        (certain, None) => certain,
    })?;
    if other.found == likelier.found {
        return Ok(vec![likelier]);
    }
    let meaning = |radix| format!("the numbers as {}", if radix == 16 { "hex" } else { "decimal" });
    other.unloaded.clone_from(&likelier.unloaded);
    likelier.meaning = meaning(radix);
    other.meaning = meaning(other_radix);
    Ok(vec![likelier, other])
}

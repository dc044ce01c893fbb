//! The table as source that a reviewer can read. Each record has a name, and pointers go by those names, so a record
//! that grows changes no other line.

use std::collections::HashMap;
use std::fmt::Write;

use serde::Serialize;

use super::outline::Names;
use super::{comment, identifier};
use crate::compile::tables::{Entry, Tables};

const WIDEST_LINE: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    C,
    Rust,
    Python,
}

#[derive(Serialize)]
pub struct Record {
    name: String,
    words: String,
    size: usize,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Line {
    items: String,
    note: String,
}

pub struct Listing<'a> {
    tables: &'a Tables,
    /// Of each record, by its offset.
    names: HashMap<usize, String>,
}

fn python_bytes(bytes: &[u8], is_text: bool) -> String {
    let mut literal = String::from("b\"");
    for &byte in bytes {
        if is_text && (byte == b' ' || byte.is_ascii_graphic()) && !b"\"\\".contains(&byte) {
            literal.push(byte.into());
        } else {
            _ = write!(literal, "\\x{byte:02X}");
        }
    }
    literal + "\""
}

impl<'a> Listing<'a> {
    pub fn of(tables: &'a Tables) -> Self {
        let mut names = Names::without(&["end"]);
        let named = |entry: &Entry| {
            let stem = identifier(&any_ascii::any_ascii(&entry.name), "record");
            (entry.range.start, names.claim(&stem, "_").to_ascii_uppercase())
        };
        Self {
            tables,
            names: tables.entries.iter().map(named).collect(),
        }
    }

    /// That of the record which the pointer at `place` leads to. A null pointer leads to the head.
    pub fn name_at(&self, place: usize) -> &str {
        let target = self.tables.table().at(place).pointer().offset;
        self.names.get(&target).map_or("HEAD", String::as_str)
    }

    fn items(&self, entry: &Entry, range: std::ops::Range<usize>, is_text: bool, dialect: Dialect) -> Vec<String> {
        const BYTES_IN_A_LITERAL: usize = 20;
        let mut items = Vec::new();
        let mut place = range.start;
        while place < range.end {
            // Pointers are noted in the order in which they were written.
            let next_pointer = entry.pointers.iter().copied().filter(|&own| own >= place).min();
            let end = next_pointer.unwrap_or(range.end).min(range.end);
            let bytes = &self.tables.bytes[place..end];
            if dialect == Dialect::Python {
                items.extend(
                    bytes
                        .chunks(BYTES_IN_A_LITERAL)
                        .map(|bytes| python_bytes(bytes, is_text)),
                );
            } else {
                items.extend(bytes.iter().map(|byte| format!("0x{byte:02X}")));
            }
            if end < range.end {
                items.push(match (dialect, self.name_at(end)) {
                    (Dialect::C, "HEAD") => "LCDSIM_NULL".into(),
                    (Dialect::C, name) => format!("LCDSIM_TO(LCDSIM_AT_{name})"),
                    (Dialect::Rust, "HEAD") => "NULL".into(),
                    (Dialect::Rust, name) => format!("to(At::{name})"),
                    (Dialect::Python, "HEAD") => "None".into(),
                    (Dialect::Python, name) => format!("\"{name}\""),
                });
            }
            place = end + self.tables.table().scale().pointer_bytes;
        }
        items
    }

    fn lines(&self, entry: &Entry, dialect: Dialect) -> Vec<Line> {
        let notes = entry.notes.iter().map(|(place, note)| (*place, note.as_str()));
        let parts: Vec<_> = [(entry.range.start, "")]
            .into_iter()
            .chain(notes)
            .chain([(entry.range.end, "")])
            .collect();
        let mut lines = Vec::new();
        for pair in parts.windows(2) {
            let (first, (start, note)) = (lines.len(), pair[0]);
            for item in self.items(entry, start..pair[1].0, note.starts_with('"'), dialect) {
                match lines[first..].last_mut() {
                    Some(Line { items, .. }) if items.len() + item.len() < WIDEST_LINE => _ = write!(items, " {item},"),
                    last => {
                        let note = if last.is_none() { comment(note) } else { String::new() };
                        lines.push(Line {
                            items: item + ",",
                            note,
                        });
                    }
                }
            }
        }
        lines
    }

    pub fn records(&self, dialect: Dialect) -> Vec<Record> {
        let record = |entry: &Entry| Record {
            name: self.names[&entry.range.start].clone(),
            words: comment(&entry.name),
            size: entry.range.len(),
            lines: self.lines(entry, dialect),
        };
        self.tables.entries.iter().map(record).collect()
    }
}

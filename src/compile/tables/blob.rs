//! A growing table of bytes in which equal records are stored once.

use std::collections::HashMap;

use crate::runtime::Symbol;
use crate::runtime::format::{BYTE, FIRST_PLAIN_CODE, Member, POINTER, Scale, Size, head};

/// An offset into the table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer(usize);

impl Pointer {
    pub const NULL: Self = Self(0);
}

/// One record of a table, for source that people read.
#[derive(Clone, Debug)]
pub struct Entry {
    /// What it is for, in words. If it serves in several places, this is the first.
    pub name: String,
    pub range: std::ops::Range<usize>,
    /// Where its pointers are in the table.
    pub pointers: Vec<usize>,
    /// Where a part of it starts in the table, and what that is.
    pub notes: Vec<(usize, String)>,
}

pub struct Blob {
    scale: Scale,
    bytes: Vec<u8>,
    known: HashMap<Vec<u8>, Pointer>,
    /// Only an export needs them, and the window compiles at every key.
    entries: Option<Vec<Entry>>,
}

/// One or more records of the format, one after another.
pub struct Record {
    scale: Scale,
    bytes: Vec<u8>,
    /// Of the one that is being written.
    start: usize,
    pointers: Vec<usize>,
    notes: Option<Vec<(usize, String)>>,
}

impl Record {
    /// Adds one of this size, with every member 0.
    pub fn open(&mut self, size: Size) -> &mut Self {
        self.start = self.bytes.len();
        self.bytes.resize(self.start + self.scale.bytes_of(size), 0);
        self
    }

    fn write(&mut self, place: usize, size: Size, value: i64) -> &mut Self {
        let length = self.scale.bytes_of(size);
        self.bytes[place..place + length].copy_from_slice(&value.to_le_bytes()[..length]);
        self
    }

    fn write_pointers(&mut self, first: usize, pointers: &[Pointer]) -> &mut Self {
        for (place, pointer) in (first..).step_by(self.scale.pointer_bytes).zip(pointers) {
            self.pointers.push(place);
            self.write(place, POINTER, pointer.0 as i64);
        }
        self
    }

    fn place_of(&self, member: Member) -> usize {
        self.start + self.scale.bytes_of(member.start)
    }

    /// A member of the one that was opened last.
    pub fn set(&mut self, member: Member, value: impl TryInto<i64>) -> &mut Self {
        self.write(self.place_of(member), member.size, value.try_into().unwrap_or_default())
    }

    pub fn point(&mut self, member: Member, pointer: Pointer) -> &mut Self {
        self.phrase(member, &[pointer])
    }

    pub fn phrase(&mut self, member: Member, strings: &[Pointer]) -> &mut Self {
        self.write_pointers(self.place_of(member), strings)
    }

    /// Adds a number that is no member, such as a count.
    pub fn push(&mut self, size: Size, value: impl TryInto<i64>) -> &mut Self {
        let place = self.open(size).start;
        self.write(place, size, value.try_into().unwrap_or_default())
    }

    pub fn push_pointers(&mut self, pointers: &[Pointer]) -> &mut Self {
        let first = self.bytes.len();
        self.bytes.resize(first + pointers.len() * self.scale.pointer_bytes, 0);
        self.write_pointers(first, pointers)
    }

    /// Says what is added next.
    pub fn note(&mut self, words: impl FnOnce() -> String) -> &mut Self {
        if let Some(notes) = &mut self.notes {
            notes.push((self.bytes.len(), words()));
        }
        self
    }

    fn entry(&self, name: String, start: usize) -> Entry {
        let notes = self.notes.iter().flatten();
        Entry {
            name,
            range: start..start + self.bytes.len(),
            pointers: self.pointers.iter().map(|place| start + place).collect(),
            notes: notes.map(|(place, words)| (start + place, words.clone())).collect(),
        }
    }
}

impl Blob {
    /// With room for the head.
    pub fn new(scale: Scale, is_listed: bool) -> Self {
        Self {
            scale,
            bytes: vec![0; scale.bytes_of(head::BYTES)],
            known: HashMap::new(),
            entries: is_listed.then(Vec::new),
        }
    }

    pub fn record(&self) -> Record {
        Record {
            scale: self.scale,
            bytes: Vec::new(),
            start: 0,
            pointers: Vec::new(),
            notes: self.entries.is_some().then(Vec::new),
        }
    }

    /// Whatever is all zeros at its first byte and no longer, as an empty list is, needs no room.
    pub fn add(&mut self, record: &Record, name: impl FnOnce() -> String) -> Pointer {
        if matches!(record.bytes[..], [] | [0]) {
            return Pointer::NULL;
        }
        *self.known.entry(record.bytes.clone()).or_insert_with(|| {
            let start = self.bytes.len();
            if let Some(entries) = &mut self.entries {
                entries.push(record.entry(name(), start));
            }
            self.bytes.extend(&record.bytes);
            Pointer(start)
        })
    }

    pub fn list(&mut self, pointers: &[Pointer], name: impl FnOnce() -> String) -> Pointer {
        self.add(self.record().push_pointers(pointers), name)
    }

    /// `record` may have a note.
    pub fn string(&mut self, mut record: Record, symbols: &[Symbol], name: impl FnOnce() -> String) -> Pointer {
        for &symbol in symbols {
            if !(FIRST_PLAIN_CODE.into()..=0xFF).contains(&symbol) {
                record.push(BYTE, (symbol >> 8) + 1);
            }
            record.push(BYTE, symbol);
        }
        self.add(record.push(BYTE, 0), name)
    }

    /// `None` if pointers are too short.
    pub fn finish(mut self, head: &mut Record) -> Option<(Vec<u8>, Vec<Entry>)> {
        head.set(head::POINTER_BYTES, self.scale.pointer_bytes)
            .set(head::LANGUAGES, self.scale.languages);
        self.bytes[..head.bytes.len()].copy_from_slice(&head.bytes);
        if let Some(entries) = &mut self.entries {
            entries.insert(0, head.entry("head".into(), 0));
        }
        let fits = self.scale.pointer_bytes > 2 || u16::try_from(self.bytes.len()).is_ok();
        fits.then(|| (self.bytes, self.entries.unwrap_or_default()))
    }
}

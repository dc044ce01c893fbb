//! A growing table of bytes in which equal records are stored once.

use std::collections::HashMap;

use crate::runtime::Symbol;
use crate::runtime::table::HEADER_BYTES;

const LISTS: usize = 5;
/// Codes below this are escaped in strings.
const FIRST_PLAIN_CODE: Symbol = 0x20;

/// An offset into the table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer(usize);

impl Pointer {
    pub const NULL: Self = Self(0);
}

pub struct Blob {
    pointer_bytes: usize,
    bytes: Vec<u8>,
    known: HashMap<Vec<u8>, Pointer>,
}

pub struct Record {
    pointer_bytes: usize,
    bytes: Vec<u8>,
}

impl Record {
    pub fn byte(&mut self, value: usize) -> &mut Self {
        self.bytes.push(value as u8);
        self
    }

    pub fn word(&mut self, value: usize) -> &mut Self {
        self.bytes.extend((value as u16).to_le_bytes());
        self
    }

    pub fn long(&mut self, value: i32) -> &mut Self {
        self.bytes.extend(value.to_le_bytes());
        self
    }

    pub fn pointer(&mut self, pointer: Pointer) -> &mut Self {
        self.bytes
            .extend(&(pointer.0 as u32).to_le_bytes()[..self.pointer_bytes]);
        self
    }

    pub fn pointers(&mut self, pointers: &[Pointer]) -> &mut Self {
        for &pointer in pointers {
            self.pointer(pointer);
        }
        self
    }
}

impl Blob {
    /// With room for the header.
    pub fn new(pointer_bytes: usize) -> Self {
        Self {
            pointer_bytes,
            bytes: vec![0; HEADER_BYTES + LISTS * pointer_bytes],
            known: HashMap::new(),
        }
    }

    pub fn record(&self) -> Record {
        Record {
            pointer_bytes: self.pointer_bytes,
            bytes: Vec::new(),
        }
    }

    /// Whatever is all zeros at its first byte and no longer, as an empty list is, needs no room.
    pub fn add(&mut self, record: &Record) -> Pointer {
        if matches!(record.bytes[..], [] | [0]) {
            return Pointer::NULL;
        }
        *self.known.entry(record.bytes.clone()).or_insert_with(|| {
            self.bytes.extend(&record.bytes);
            Pointer(self.bytes.len() - record.bytes.len())
        })
    }

    pub fn string(&mut self, symbols: &[Symbol]) -> Pointer {
        let mut record = self.record();
        for &symbol in symbols {
            if !(FIRST_PLAIN_CODE..=0xFF).contains(&symbol) {
                record.byte(usize::from(symbol >> 8) + 1);
            }
            record.byte(symbol.into());
        }
        self.add(record.byte(0))
    }

    /// `header` starts after the byte at offset 0 and the size of a pointer. `None` if pointers are too short.
    pub fn finish(mut self, header: &Record) -> Option<Vec<u8>> {
        self.bytes[1] = self.pointer_bytes as u8;
        self.bytes[2..][..header.bytes.len()].copy_from_slice(&header.bytes);
        (self.pointer_bytes > 2 || u16::try_from(self.bytes.len()).is_ok()).then_some(self.bytes)
    }
}

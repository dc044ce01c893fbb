//! Keeps the saved values and the language through a power cycle.
//!
//! A save goes to the older of two banks, so one that is cut short leaves the newer as it was.

use super::Runtime;
use super::format::{
    Kind, Member, SAVE_AFTER_MS, SAVE_BURST, SAVE_PERIOD_MS, Scale, Size, TextForm, WORD, bank, head, saved,
};
use super::values::number_of;

const LANGUAGE_KEY: u16 = 0;
const CHECKSUM_BYTES: usize = 2;

/// Bytes that outlast the power, such as an EEPROM.
pub trait Storage {
    /// How many there are.
    fn size(&self) -> u16;

    fn read(&mut self, address: u16) -> u8;
    /// The last write of each save is to address 0 or 1. Storage that must be committed is committed then.
    fn write(&mut self, address: u16, byte: u8);
}

/// CRC-16/MCRF4XX, which needs no table and no loop over bits.
pub fn checksum(bytes: impl IntoIterator<Item = u8>) -> u16 {
    bytes.into_iter().fold(0xFFFF, |sum: u16, byte| {
        let mixed = byte ^ sum as u8;
        let mixed = u16::from(mixed ^ (mixed << 4));
        (sum >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4)
    })
}

/// Records in storage hold no pointers.
const fn bytes_of(size: Size) -> usize {
    Scale {
        pointer_bytes: 0,
        languages: 0,
    }
    .bytes_of(size)
}

/// One of the two.
struct Bank<'a, S> {
    storage: &'a mut S,
    number: usize,
}

impl<S: Storage> Bank<'_, S> {
    fn byte(&mut self, offset: usize) -> u8 {
        self.storage.read((2 * offset + self.number) as u16)
    }

    fn word(&mut self, offset: usize) -> u16 {
        u16::from_le_bytes([self.byte(offset), self.byte(offset + 1)])
    }

    fn put(&mut self, offset: usize, byte: u8) {
        if self.byte(offset) != byte {
            self.storage.write((2 * offset + self.number) as u16, byte);
        }
    }

    /// Of its values.
    fn end(&mut self) -> usize {
        bytes_of(bank::BYTES).saturating_add(self.word(bytes_of(bank::LENGTH.start)).into())
    }

    fn has_room_for(&self, end: usize) -> bool {
        end.saturating_add(CHECKSUM_BYTES) <= usize::from(self.storage.size() / 2)
    }

    /// `None` unless it is whole.
    fn sequence(&mut self) -> Option<u8> {
        let end = self.has_room_for(bytes_of(bank::BYTES)).then(|| self.end())?;
        let is_whole = self.has_room_for(end) && checksum((0..end).map(|offset| self.byte(offset))) == self.word(end);
        is_whole.then(|| self.byte(bytes_of(bank::SEQUENCE.start)))
    }
}

/// The number and the sequence of the newer bank that is whole.
fn newest(storage: &mut impl Storage) -> Option<(usize, u8)> {
    match [0, 1].map(|number| Bank { storage, number }.sequence()) {
        [Some(first), Some(second)] if second == first.wrapping_add(1) => Some((1, second)),
        [Some(first), _] => Some((0, first)),
        [None, second] => second.map(|second| (1, second)),
    }
}

/// When the next save is due.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Saving {
    has_changes: bool,
    /// `None` until the next look at the clock.
    waits_since: Option<u32>,
    is_for_a_key: bool,
    /// The saves that firmware has caused by itself. One is forgiven in each period.
    debt: u8,
    debt_since: u32,
}

impl Saving {
    pub fn note_change(&mut self) {
        self.has_changes = true;
    }

    pub fn note_key(&mut self) {
        self.waits_since = None;
        self.is_for_a_key = self.has_changes;
    }

    fn is_due(&mut self, millis: u32) -> bool {
        if self.debt == 0 || millis.wrapping_sub(self.debt_since) >= SAVE_PERIOD_MS {
            self.debt = self.debt.saturating_sub(1);
            self.debt_since = millis;
        }
        let has_waited =
            self.has_changes && millis.wrapping_sub(*self.waits_since.get_or_insert(millis)) >= SAVE_AFTER_MS;
        let is_due = has_waited && (self.is_for_a_key || self.debt < SAVE_BURST);
        self.debt += u8::from(is_due && !self.is_for_a_key);
        is_due
    }

    fn forget_changes(&mut self) {
        (self.has_changes, self.waits_since, self.is_for_a_key) = (false, None, false);
    }
}

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    fn language_key(&self, language: u8) -> Option<u16> {
        let keys = self.table().head(head::LANGUAGE_KEYS).pointer().non_null()?;
        Some(keys.skip(language.into(), WORD).word())
    }

    /// The language and each saved value, as a bank holds them.
    fn saved_bytes(&self) -> impl Iterator<Item = u8> + Clone + '_ {
        let record = |key: u16, size: usize| key.to_le_bytes().into_iter().chain([size as u8]);
        let language = self.language_key(self.language).unwrap_or(0).to_le_bytes();
        let variables = (0..self.table().variable_count()).map(|index| self.table().variable(index));
        let values = variables
            .filter(|variable| variable.key != 0)
            .flat_map(move |variable| {
                // The last byte of a text is its length here, and a zero in C.
                let kept = variable.size - usize::from(variable.kind == Kind::Text);
                let bytes = self.bytes(variable).iter().copied().take(kept).chain([0]);
                record(variable.key, variable.size).chain(bytes.take(variable.size))
            });
        record(LANGUAGE_KEY, language.len()).chain(language).chain(values)
    }

    /// How much storage it needs.
    pub fn storage_bytes(&self) -> usize {
        self.language_key(0).map_or(0, |_| {
            2 * (bytes_of(bank::BYTES) + self.saved_bytes().count() + CHECKSUM_BYTES)
        })
    }

    /// Saves at once. It writes only the bytes that differ, and none if storage has these values or is too small.
    pub fn save(&mut self, storage: &mut impl Storage) {
        self.saving.forget_changes();
        if !(1..=usize::from(storage.size())).contains(&self.storage_bytes()) {
            return;
        }
        let length = self.saved_bytes().count() as u16;
        let content = length.to_le_bytes().into_iter().chain(self.saved_bytes());
        let first = bytes_of(bank::LENGTH.start);
        let (number, sequence) = match newest(storage) {
            Some((number, sequence)) => {
                let mut bank = Bank { storage, number };
                if (first..)
                    .zip(content.clone())
                    .all(|(offset, byte)| bank.byte(offset) == byte)
                {
                    return;
                }
                (1 - number, sequence.wrapping_add(1))
            }
            None => (0, 0),
        };
        let sum = checksum([sequence].into_iter().chain(content.clone()));
        let mut bank = Bank { storage, number };
        for (offset, byte) in (first..).zip(content.chain(sum.to_le_bytes())) {
            bank.put(offset, byte);
        }
        storage.write(number as u16, sequence);
    }

    #[allow(dead_code, reason = "exported firmware calls it")]
    pub fn save_when_due(&mut self, storage: &mut impl Storage, millis: u32) {
        if self.saving.is_due(millis) {
            self.save(storage);
        }
    }

    /// A value that storage lacks, or has outside its range, stays as it is.
    pub fn restore(&mut self, storage: &mut impl Storage) {
        let Some((number, _)) = newest(storage) else { return };
        let mut bank = Bank { storage, number };
        let member = |record: usize, member: Member| record + bytes_of(member.start);
        let (mut record, end) = (bytes_of(bank::BYTES), bank.end());
        while record + bytes_of(saved::BYTES) <= end {
            let start = record + bytes_of(saved::BYTES);
            let size = usize::from(bank.byte(member(record, saved::SIZE))).min(end - start);
            let mut bytes = [0; u8::MAX as usize];
            for (offset, byte) in (start..).zip(&mut bytes[..size]) {
                *byte = bank.byte(offset);
            }
            self.restore_value(bank.word(member(record, saved::KEY)), &bytes[..size]);
            record = start + size;
        }
        self.saving.forget_changes();
    }

    fn restore_value(&mut self, key: u16, bytes: &[u8]) {
        let value = number_of(bytes);
        if key == LANGUAGE_KEY {
            let mut languages = 0..self.table().language_count();
            let language = languages.find(|&language| self.language_key(language) == Some(value as u16));
            return self.set_language(language.unwrap_or(self.language));
        }
        let Some(index) = (0..self.table().variable_count()).find(|&index| self.table().variable(index).key == key)
        else {
            return;
        };
        let variable = self.table().variable(index);
        match (variable.kind, bytes) {
            (Kind::Text, [form, text @ ..]) if *form == TextForm::Utf8 as u8 => {
                self.set_text(index, text, TextForm::Utf8);
            }
            _ if (variable.min..=variable.max).contains(&value) => self.set(index, value),
            _ => {}
        }
    }
}

//! The records of the variables, and the keys by which storage knows the saved ones.

use super::blob::Pointer;
use super::{Builder, memory};
use crate::project::variable::{Holds, TimeForm, Variable};
use crate::runtime::checksum;
use crate::runtime::format::{BYTE, Clock, Kind, WORD, variable};

const DIGITS: &str = "0123456789";

/// Keys that a new export gives again, so long as the names stay.
#[derive(Default)]
struct Keys(Vec<u16>);

impl Keys {
    fn claim(&mut self, bytes: impl IntoIterator<Item = u8>) -> u16 {
        let mut key = checksum(bytes);
        while key == 0 || self.0.contains(&key) {
            key = key.wrapping_add(1);
        }
        self.0.push(key);
        key
    }
}

fn kind_and_places(variable: &Variable) -> (Kind, u8) {
    let clock = |form| match form {
        TimeForm::MinutesSeconds => Clock::MinutesSeconds,
        TimeForm::HoursMinutesSeconds => Clock::HoursMinutesSeconds,
        TimeForm::HoursMinutes => Clock::HoursMinutes,
    };
    match &variable.holds {
        Holds::Number(number) => (Kind::Number, number.decimals),
        Holds::Choice { .. } | Holds::Flag { .. } => (Kind::Choice, 0),
        Holds::Time { .. } => (Kind::Time, clock(variable.holds.time_form()) as u8),
        Holds::Text(_) => (Kind::Text, variable.entry.clone().unwrap_or_default().length),
        Holds::Pin { digits, .. } => (Kind::Pin, *digits),
    }
}

impl Builder<'_> {
    fn entry(&mut self, variable: &Variable) -> Pointer {
        let texts = match &variable.holds {
            _ if !self.project.is_entered(variable) => return Pointer::NULL,
            Holds::Text(sample) => {
                let entry = variable.entry.clone().unwrap_or_default();
                let cells = sample.0.iter().take(entry.length.into());
                let start = cells.map(|cell| cell.character().filter(char::is_ascii_graphic).unwrap_or(' '));
                [format!(" {}", entry.characters), start.collect()]
            }
            _ => [DIGITS.into(), String::new()],
        };
        let mut record = self.blob.record();
        for text in texts {
            record.note(|| format!("\"{text}\""));
            for byte in text.bytes().chain([0]) {
                record.push(BYTE, byte);
            }
        }
        self.blob
            .add(&record, || format!("{}, characters to enter", variable.name))
    }

    /// Returns them, and how much memory they need after `start`.
    pub(super) fn variable_records(&mut self, mut start: usize) -> (Pointer, usize) {
        let sizes = memory::sizes(
            self.project,
            self.designs,
            self.placed,
            self.module.columns(),
            &self.alphabet,
        );
        let mut keys = Keys::default();
        let mut record = self.blob.record();
        for (own, size) in self.project.variables.iter().zip(sizes) {
            let holds = &own.holds;
            let (kind, places) = kind_and_places(own);
            // With other decimals, the same bytes would be another number.
            let meaning = [kind as u8, if kind == Kind::Number { places } else { 0 }];
            let key = if own.saved {
                keys.claim(own.name.bytes().chain(meaning))
            } else {
                0
            };
            record
                .note(|| own.name.clone())
                .open(variable::BYTES)
                .set(variable::KIND, kind as u8)
                .set(variable::PLACES, places)
                .set(variable::START, start)
                .set(variable::SIZE, size)
                .set(variable::MIN, *holds.range().start())
                .set(variable::MAX, *holds.range().end())
                .set(variable::STEP, holds.step())
                .set(variable::INITIAL, holds.initial())
                .set(variable::KEY, key)
                .point(variable::ENTRY, self.entry(own));
            start += size;
        }
        (self.blob.add(&record, || "all variables".into()), start)
    }

    pub(super) fn language_keys(&mut self) -> Pointer {
        let mut keys = Keys::default();
        let mut record = self.blob.record();
        for tag in self
            .project
            .languages
            .iter()
            .filter(|_| self.project.has_saved_values())
        {
            record.note(|| tag.clone()).push(WORD, keys.claim(tag.bytes()));
        }
        self.blob.add(&record, || "languages in storage".into())
    }
}

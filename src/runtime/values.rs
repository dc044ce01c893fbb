//! The variables in memory. A number takes one, two or four bytes.
//! A text takes its form, its bytes with zeros after them, and their count, since a ROM code may be zero too.

use super::Runtime;
use super::format::{Kind, TextForm, screen};
use super::table::{Condition, Cursor, Variable};
use super::text::Symbols;

impl Variable {
    /// A number may leave its range, as a reading can. It stops only where its memory does, which no field shows.
    pub(super) fn limited(self, value: i32) -> i32 {
        let most = i32::MAX >> (32 - 8 * self.size.clamp(1, 4));
        match self.kind {
            Kind::Choice => value.min(self.max).max(0),
            _ => value.clamp(-most - 1, most),
        }
    }
}

pub(super) fn number_of(bytes: &[u8]) -> i32 {
    match *bytes {
        [low] => i8::from_le_bytes([low]).into(),
        [low, high] => i16::from_le_bytes([low, high]).into(),
        [a, b, c, d] => i32::from_le_bytes([a, b, c, d]),
        _ => 0,
    }
}

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    fn variable(&self, index: u16) -> Option<Variable> {
        (index < self.table().variable_count()).then(|| self.table().variable(index))
    }

    pub(super) fn bytes(&self, variable: Variable) -> &[u8] {
        self.memory
            .as_ref()
            .get(variable.start..variable.start + variable.size)
            .unwrap_or_default()
    }

    fn store(&mut self, variable: Variable, bytes: impl Iterator<Item = u8>) {
        let places = self.memory.as_mut().iter_mut().skip(variable.start).take(variable.size);
        let mut has_changed = false;
        for (place, byte) in places.zip(bytes) {
            has_changed |= core::mem::replace(place, byte) != byte;
        }
        if has_changed && variable.key != 0 {
            self.saving.note_change();
        }
    }

    /// A number is scaled by ten for each decimal, a choice is its index, and a time is in seconds.
    pub fn get(&self, index: u16) -> i32 {
        let variable = self.variable(index).filter(|variable| variable.kind != Kind::Text);
        variable.map_or(0, |variable| number_of(self.bytes(variable)))
    }

    pub fn set(&mut self, index: u16, value: i32) {
        if let Some(variable) = self.variable(index).filter(|variable| variable.kind != Kind::Text) {
            self.store(variable, variable.limited(value).to_le_bytes().into_iter());
        }
    }

    pub(super) fn holds(&self, condition: Condition) -> bool {
        condition.holds_for(self.get(condition.variable))
    }

    fn stored_text(&self, variable: Variable) -> (TextForm, &[u8]) {
        match self.bytes(variable) {
            [form, bytes @ .., length] => ((*form).into(), bytes.get(..usize::from(*length)).unwrap_or_default()),
            _ => (TextForm::Unset, &[]),
        }
    }

    /// What it has been set to. `None` while it shows the design's own text.
    pub fn text(&self, index: u16) -> Option<&[u8]> {
        let variable = self.variable(index).filter(|variable| variable.kind == Kind::Text)?;
        let (form, bytes) = self.stored_text(variable);
        (form != TextForm::Unset).then_some(bytes)
    }

    /// Text that is too long for its memory is cut between two characters. UTF-8 ends at a zero, as it does in C.
    pub fn set_text(&mut self, index: u16, text: &[u8], form: TextForm) {
        let Some(variable) = self.variable(index).filter(|variable| variable.kind == Kind::Text) else {
            return;
        };
        let room = variable.size.saturating_sub(2);
        let is_utf8 = form == TextForm::Utf8;
        let mut length = text
            .iter()
            .take(room)
            .take_while(|&&byte| !is_utf8 || byte != 0)
            .count();
        while is_utf8 && length > 0 && text.get(length).is_some_and(|byte| byte & 0xC0 == 0x80) {
            length -= 1;
        }
        let padded = text[..length].iter().copied().chain(core::iter::repeat(0)).take(room);
        self.store(variable, [form as u8].into_iter().chain(padded).chain([length as u8]));
    }

    pub(super) fn text_symbols<'a>(&'a self, variable: Variable, design: Cursor<'a>) -> Symbols<'a> {
        match self.stored_text(variable) {
            (TextForm::Utf8, bytes) => Symbols::Utf8(bytes, self.screen().part(screen::CHARACTERS)),
            (TextForm::Codes, bytes) => Symbols::Codes(bytes),
            (TextForm::Unset, _) => Symbols::Table(design.phrase()),
        }
    }
}

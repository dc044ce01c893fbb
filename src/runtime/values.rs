//! The variables in memory. A number takes one, two or four bytes. A text takes its form, its bytes and a zero.

use super::Runtime;
use super::table::{Cursor, Kind, Variable};
use super::text::Symbols;

/// How the bytes of a text are to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextForm {
    Utf8 = 1,
    /// The ROM's own codes.
    Codes = 2,
}

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    fn variable(&self, index: u16) -> Option<Variable> {
        (index < self.table().variable_count()).then(|| self.table().variable(index))
    }

    fn bytes(&self, variable: Variable) -> &[u8] {
        self.memory
            .as_ref()
            .get(variable.start..variable.start + variable.size)
            .unwrap_or_default()
    }

    fn bytes_mut(&mut self, variable: Variable) -> &mut [u8] {
        self.memory
            .as_mut()
            .get_mut(variable.start..variable.start + variable.size)
            .unwrap_or_default()
    }

    /// A number is scaled by ten for each decimal, a choice is its index, and a time is in seconds.
    pub fn get(&self, index: u16) -> i32 {
        let variable = self.variable(index).filter(|variable| variable.kind != Kind::Text);
        match *variable.map(|variable| self.bytes(variable)).unwrap_or_default() {
            [low] => i8::from_le_bytes([low]).into(),
            [low, high] => i16::from_le_bytes([low, high]).into(),
            [a, b, c, d] => i32::from_le_bytes([a, b, c, d]),
            _ => 0,
        }
    }

    /// A number may leave its range, as a reading can. It stops only where its memory does, which no field shows.
    pub fn set(&mut self, index: u16, value: i32) {
        let Some(variable) = self.variable(index).filter(|variable| variable.kind != Kind::Text) else {
            return;
        };
        let most = i32::MAX >> (32 - 8 * variable.size.clamp(1, 4));
        let value = match variable.kind {
            Kind::Choice => value.min(variable.max).max(0),
            _ => value.clamp(-most - 1, most),
        };
        for (place, byte) in self.bytes_mut(variable).iter_mut().zip(value.to_le_bytes()) {
            *place = byte;
        }
    }

    /// What it has been set to. `None` while it shows the design's own text.
    pub fn text(&self, index: u16) -> Option<&[u8]> {
        let variable = self.variable(index).filter(|variable| variable.kind == Kind::Text)?;
        let (&form, bytes) = self.bytes(variable).split_first()?;
        bytes.split(|&byte| byte == 0).next().filter(|_| form != 0)
    }

    /// Text that is too long for its memory is cut between two characters.
    pub fn set_text(&mut self, index: u16, text: &[u8], form: TextForm) {
        let Some(variable) = self.variable(index).filter(|variable| variable.kind == Kind::Text) else {
            return;
        };
        let [stored_form, bytes @ .., _] = self.bytes_mut(variable) else {
            return;
        };
        let mut length = text.len().min(bytes.len());
        while form == TextForm::Utf8 && length > 0 && text.get(length).is_some_and(|byte| byte & 0xC0 == 0x80) {
            length -= 1;
        }
        *stored_form = form as u8;
        bytes.fill(0);
        bytes[..length].copy_from_slice(&text[..length]);
    }

    pub(super) fn text_symbols<'a>(&'a self, variable: Variable, mut design: Cursor<'a>) -> Symbols<'a> {
        let characters = self.table().screen(self.position.screen).characters;
        match self.bytes(variable) {
            [1, bytes @ ..] => Symbols::Memory(bytes, TextForm::Utf8, characters),
            [2, bytes @ ..] => Symbols::Memory(bytes, TextForm::Codes, characters),
            _ => Symbols::Table(design.phrase()),
        }
    }
}

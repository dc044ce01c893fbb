//! Editing a variable in its menu item: a value by steps, and a text or a PIN character by character.

use super::format::{ENTRY_LIMIT, Kind, TextForm};
use super::table::Variable;
use super::{Key, Notice, Runtime};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Draft {
    Value(i32),
    Characters(Entered),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entered {
    /// ASCII.
    characters: [u8; ENTRY_LIMIT],
    length: usize,
    pub caret: usize,
}

impl Entered {
    pub fn characters(&self) -> &[u8] {
        &self.characters[..self.length]
    }

    /// Without the blanks at its end.
    fn text(&self) -> &[u8] {
        self.characters().trim_ascii_end()
    }

    /// Two blanks in a row end a text, if nothing follows them.
    fn is_at_end(&self) -> bool {
        self.caret + 1 >= self.length || self.caret > self.text().len()
    }

    fn turn(&mut self, alphabet: &[u8], is_up: bool) {
        let own = &mut self.characters[self.caret];
        let place = alphabet.iter().position(|known| known == own).unwrap_or(0);
        let next = place + if is_up { 1 } else { alphabet.len().saturating_sub(1) };
        *own = alphabet.get(next % alphabet.len().max(1)).copied().unwrap_or(*own);
    }
}

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    pub(super) fn item_variable(&self) -> Option<u16> {
        self.menu().map(|menu| menu.item(self.position.item).variable)
    }

    fn alphabet(&self, variable: Variable) -> &[u8] {
        self.table().at(variable.entry).ascii()
    }

    /// A text starts as it is, and a PIN as zeros.
    pub(super) fn new_draft(&self, index: u16) -> Draft {
        let variable = self.table().variable(index);
        if !matches!(variable.kind, Kind::Text | Kind::Pin) {
            return Draft::Value(self.get(index));
        }
        let alphabet = self.alphabet(variable);
        let blank = alphabet.first().copied().unwrap_or(b' ');
        let of_design = self.table().at(variable.entry + alphabet.len() + 1).ascii();
        let first_bytes = self
            .text(index)
            .unwrap_or(of_design)
            .iter()
            .filter(|&&byte| byte & 0xC0 != 0x80);
        let mut characters = [blank; ENTRY_LIMIT];
        for (place, &byte) in characters.iter_mut().zip(first_bytes) {
            *place = if byte.is_ascii_graphic() { byte } else { blank };
        }
        Draft::Characters(Entered {
            characters,
            length: usize::from(variable.places).clamp(1, ENTRY_LIMIT),
            caret: 0,
        })
    }

    pub(super) fn edit(&mut self, draft: Draft, key: Key, notify: &mut impl FnMut(Notice)) {
        let Some(index) = self.item_variable() else {
            return;
        };
        self.draft = match (draft, key) {
            (_, Key::Back) => None,
            (Draft::Value(value), Key::Enter) => {
                self.change(index, value, notify);
                None
            }
            (Draft::Value(value), _) => Some(Draft::Value(self.stepped(
                index,
                value,
                matches!(key, Key::Up | Key::Right),
            ))),
            (Draft::Characters(entered), Key::Enter) if entered.is_at_end() => {
                self.keep_entered(index, &entered);
                // Firmware counts the tries at a PIN, so it hears of one that is the same as the last.
                notify(Notice::Changed(index));
                None
            }
            (Draft::Characters(mut entered), _) => {
                match key {
                    Key::Up | Key::Down => entered.turn(self.alphabet(self.table().variable(index)), key == Key::Up),
                    Key::Left => entered.caret = entered.caret.saturating_sub(1),
                    _ => entered.caret = (entered.caret + 1).min(entered.length - 1),
                }
                Some(Draft::Characters(entered))
            }
        };
    }

    fn keep_entered(&mut self, index: u16, entered: &Entered) {
        if self.table().variable(index).kind == Kind::Text {
            self.set_text(index, entered.text(), TextForm::Utf8);
        } else {
            let digits = entered.characters().iter();
            self.set(
                index,
                digits.fold(0, |number, digit| 10 * number + i32::from(digit & 0x0F)),
            );
        }
    }
}

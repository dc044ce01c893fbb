//! Strings of symbols, from the table and from memory, and numbers as text.

use super::format::{BYTE, Clock, FIRST_PLAIN_CODE, WORD, character};
use super::table::Cursor;

/// What a cell is to show: a code, or from `FIRST_GLYPH` on a glyph of the table.
pub type Symbol = u16;

pub const SPACE: Symbol = b' ' as Symbol;
const UNKNOWN: Symbol = b'?' as Symbol;
/// The widest row, and one more to tell that a text is too wide.
const LINE: usize = 81;

#[derive(Clone)]
pub enum Symbols<'a> {
    Table(Cursor<'a>),
    /// The cursor is at the screen's characters.
    Utf8(&'a [u8], Cursor<'a>),
    Codes(&'a [u8]),
}

impl Iterator for Symbols<'_> {
    type Item = Symbol;

    fn next(&mut self) -> Option<Symbol> {
        match self {
            Self::Table(at) => {
                let (symbol, length) = match at.byte() {
                    0 => return None,
                    escape @ ..FIRST_PLAIN_CODE => (Symbol::from_be_bytes([escape - 1, at.skip(1, BYTE).byte()]), 2),
                    code => (code.into(), 1),
                };
                at.offset += length;
                Some(symbol)
            }
            Self::Utf8(bytes, characters) => {
                let (&first, rest) = bytes.split_first()?;
                *bytes = rest;
                Some(look_up(code_point(first, bytes), *characters))
            }
            Self::Codes(bytes) => {
                let (&first, rest) = bytes.split_first()?;
                *bytes = rest;
                Some(first.into())
            }
        }
    }
}

/// Takes the rest of a UTF-8 character from `bytes`.
fn code_point(first: u8, bytes: &mut &[u8]) -> u32 {
    if first < 0x80 {
        return first.into();
    }
    let mut point = u32::from(first & if first < 0xE0 { 0x1F } else { 0x0F });
    while let [next @ 0x80..=0xBF, rest @ ..] = *bytes {
        point = ((point & 0x00FF_FFFF) << 6) | u32::from(next & 0x3F);
        *bytes = rest;
    }
    point
}

pub fn look_up(point: u32, characters: Cursor) -> Symbol {
    let count = characters.non_null().map_or(0, Cursor::word);
    let mut all = characters.skip(1, WORD).each(count.into(), character::BYTES);
    if let Some(known) = all.find(|known| u32::from(known.get(character::POINT).word()) == point) {
        return known.get(character::SYMBOL).word();
    }
    if (0x20..0x7F).contains(&point) {
        point as Symbol
    } else {
        UNKNOWN
    }
}

/// A value as it is shown.
pub struct Line {
    symbols: [Symbol; LINE],
    start: usize,
    end: usize,
}

impl Line {
    pub fn of(symbols: impl Iterator<Item = Symbol>) -> Self {
        let mut line = Self {
            symbols: [SPACE; LINE],
            start: 0,
            end: 0,
        };
        for symbol in symbols.take(LINE) {
            line.symbols[line.end] = symbol;
            line.end += 1;
        }
        line
    }

    /// To be filled from the right.
    fn empty() -> Self {
        Self {
            symbols: [SPACE; LINE],
            start: LINE,
            end: LINE,
        }
    }

    fn prepend(&mut self, code: u8) {
        self.start = self.start.saturating_sub(1);
        self.symbols[self.start] = code.into();
    }

    fn prepend_digits(&mut self, mut value: u32, least: usize) {
        let end = self.start;
        while value > 0 || end - self.start < least {
            self.prepend(b'0' + (value % 10) as u8);
            value /= 10;
        }
    }

    /// With zeros before it up to `zero_fill` cells.
    pub fn number(value: i32, decimals: u8, zero_fill: usize) -> Self {
        let mut line = Self::empty();
        let scale = 10_u32.pow(decimals.into());
        if decimals > 0 {
            line.prepend_digits(value.unsigned_abs() % scale, decimals.into());
            line.prepend(b'.');
        }
        let taken = line.symbols().len() + usize::from(value < 0);
        line.prepend_digits(value.unsigned_abs() / scale, zero_fill.saturating_sub(taken).max(1));
        if value < 0 {
            line.prepend(b'-');
        }
        line
    }

    pub fn time(seconds: i32, form: Clock) -> Self {
        // Hours and minutes are written as minutes and seconds are.
        let seconds = seconds.max(0).unsigned_abs() / if form == Clock::HoursMinutes { 60 } else { 1 };
        let mut line = Self::empty();
        line.prepend_digits(seconds % 60, 2);
        line.prepend(b':');
        if form == Clock::HoursMinutesSeconds {
            line.prepend_digits(seconds / 60 % 60, 2);
            line.prepend(b':');
            line.prepend_digits(seconds / 3600, 1);
        } else {
            line.prepend_digits(seconds / 60, 2);
        }
        line
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols[self.start..self.end]
    }
}

//! Strings of symbols, from the table and from memory, and numbers as text.

use super::table::Cursor;
use super::values::TextForm;

/// What a cell is to show: a code, or from [`FIRST_GLYPH`] on a glyph of the table.
pub type Symbol = u16;

pub const FIRST_GLYPH: Symbol = 0x100;
pub const SPACE: Symbol = b' ' as Symbol;
const UNKNOWN: Symbol = b'?' as Symbol;
/// In a string, 0 is the end. A byte from 1 up to this is one more than the high byte of a symbol, whose low byte
/// follows. Any other byte is a code.
pub const LAST_ESCAPE: u8 = 0x1F;
/// The widest row, and one more to tell that a text is too wide.
const LINE: usize = 81;

#[derive(Clone)]
pub enum Symbols<'a> {
    Table(Cursor<'a>),
    /// It ends at a zero. The cursor is at the screen's characters.
    Memory(&'a [u8], TextForm, Cursor<'a>),
}

impl Iterator for Symbols<'_> {
    type Item = Symbol;

    fn next(&mut self) -> Option<Symbol> {
        match self {
            Self::Table(at) => match at.byte() {
                0 => {
                    at.offset -= 1;
                    None
                }
                escape @ ..=LAST_ESCAPE => Some(Symbol::from_be_bytes([escape - 1, at.byte()])),
                code => Some(code.into()),
            },
            Self::Memory(bytes, form, characters) => {
                let (&first, rest) = bytes.split_first().filter(|(first, _)| **first != 0)?;
                *bytes = rest;
                if *form == TextForm::Codes {
                    return Some(first.into());
                }
                Some(look_up(code_point(first, bytes), *characters))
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

fn look_up(point: u32, mut characters: Cursor) -> Symbol {
    let count = if characters.is_null() { 0 } else { characters.word() };
    for _ in 0..count {
        let known = characters.word();
        let symbol = characters.word();
        if u32::from(known) == point {
            return symbol;
        }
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
    pub fn of(symbols: Symbols) -> Self {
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

    /// As mm:ss, as h:mm:ss or as hh:mm.
    pub fn time(seconds: i32, form: u8) -> Self {
        const WITH_HOURS: u8 = 1;
        const WITHOUT_SECONDS: u8 = 2;
        // Hours and minutes are written as minutes and seconds are.
        let seconds = seconds.max(0).unsigned_abs() / if form == WITHOUT_SECONDS { 60 } else { 1 };
        let mut line = Self::empty();
        line.prepend_digits(seconds % 60, 2);
        line.prepend(b':');
        if form == WITH_HOURS {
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

//! How surprising each byte is in traffic that works, in bits.
//!
//! The figures are assumed, from what drivers send and from the frequencies of English letters. They only rank
//! readings of the same traffic against each other, so they need not be exact.

use std::sync::LazyLock;

use crate::chip::{CgramLayout, DisplayControl, EntryMode, FunctionSet, LineMode, Register, SPACE, Standard};

pub type Bits = f32;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Space,
    Lower,
    Upper,
    Digit,
    Punctuation,
    Rare,
    Glyph,
    High,
}

/// In percent: how often each class follows the class of the row.
const FOLLOWS: [[f32; 8]; 8] = [
    [33.0, 14.0, 25.0, 17.0, 4.0, 1.0, 2.0, 4.0],
    [18.0, 71.0, 1.0, 2.0, 6.0, 0.5, 0.5, 1.0],
    [12.0, 40.0, 40.0, 2.0, 4.0, 0.5, 0.5, 1.0],
    [20.0, 6.0, 6.0, 48.0, 16.0, 1.0, 1.0, 2.0],
    [38.0, 6.0, 6.0, 36.0, 11.0, 1.0, 1.0, 1.0],
    [25.0, 15.0, 15.0, 15.0, 10.0, 15.0, 2.0, 3.0],
    [30.0, 10.0, 10.0, 10.0, 3.0, 2.0, 33.0, 2.0],
    [16.0, 20.0, 8.0, 3.0, 3.0, 1.0, 1.0, 48.0],
];

/// In percent, from a to z.
const LETTERS: [f32; 26] = [
    8.0, 1.5, 3.2, 4.0, 12.0, 2.0, 2.0, 3.5, 7.0, 0.3, 1.0, 5.0, 3.0, 6.5, 7.5, 2.8, 0.2, 6.5, 6.3, 8.5, 3.2, 1.2, 1.8,
    0.5, 1.8, 0.3,
];

impl Class {
    fn of(code: u8) -> Self {
        match code {
            SPACE => Self::Space,
            b'a'..=b'z' => Self::Lower,
            b'A'..=b'Z' => Self::Upper,
            b'0'..=b'9' => Self::Digit,
            b'.' | b':' | b',' | b'-' | b'/' | b'%' | b'!' | b'=' => Self::Punctuation,
            ..CgramLayout::CODES => Self::Glyph,
            0xA0.. => Self::High,
            _ => Self::Rare,
        }
    }
}

/// The share that a code has of its class.
fn share(code: u8) -> f32 {
    match (Class::of(code), code) {
        (Class::Space, _) => 1.0,
        (Class::Lower | Class::Upper, _) => LETTERS[usize::from(code.to_ascii_lowercase() - b'a')] / 100.0,
        (Class::Punctuation, b'.' | b':') => 0.27,
        (Class::Digit, b'0') => 0.22,
        (Class::Digit | Class::Punctuation, _) => 0.08,
        // The last two are the degree sign and the full block.
        (Class::Glyph, ..8) | (Class::High, 0xDF | 0xFF) => 0.11,
        (Class::Rare, SPACE..0x80) => 0.036,
        (Class::Glyph | Class::High, _) => 0.009,
        (Class::Rare, _) => 0.002,
    }
}

static TEXT: LazyLock<[[Bits; 256]; 8]> = LazyLock::new(|| {
    FOLLOWS.map(|row| {
        std::array::from_fn(|code| {
            let code = code as u8;
            -(row[Class::of(code) as usize] / 100.0 * share(code)).log2()
        })
    })
});

pub fn of_character(previous: u8, code: u8) -> Bits {
    TEXT[Class::of(previous) as usize][usize::from(code)]
}

pub fn of_glyph_row(row: u8) -> Bits {
    match row {
        0x00 | 0x1F => 2.8,
        ..SPACE => 5.5,
        _ => 13.0,
    }
}

pub fn of_standard(instruction: Standard) -> Bits {
    match instruction {
        Standard::Clear | Standard::DdramAddress(0x00 | 0x40) => 3.1,
        Standard::EntryMode(EntryMode::RIGHTWARD) | Standard::DisplayControl(DisplayControl::ON) => 3.7,
        Standard::DisplayControl(control) if control.display || control == DisplayControl::default() => 6.0,
        Standard::Home | Standard::DdramAddress(0x10 | 0x14 | 0x50 | 0x54) => 6.0,
        Standard::ShiftDisplay(_) => 7.5,
        Standard::CgramAddress(address) if address.is_multiple_of(8) => 7.0,
        Standard::DdramAddress(address) if address & 0x3F < 20 => 7.5,
        Standard::DdramAddress(address) if address & 0x3F >= 40 => 14.0,
        Standard::MoveCursor(_) => 8.5,
        Standard::EntryMode(_) | Standard::DdramAddress(_) => 10.0,
        Standard::DisplayControl(_) | Standard::CgramAddress(_) => 12.0,
        Standard::Undefined => 14.0,
    }
}

/// Before any data it is what one expects.
pub fn of_function_set(code: u8, is_opening: bool) -> Bits {
    let has_spare_bits = code & 0x03 != 0;
    let of_kind = match FunctionSet::decode(code).mode {
        _ if has_spare_bits => 6.0,
        LineMode::Two => 2.0,
        LineMode::One => 3.5,
        LineMode::OneTall => 7.0,
    };
    if is_opening { of_kind } else { of_kind + 5.0 }
}

pub fn of_register(previous: Register, register: Register) -> Bits {
    match (previous, register) {
        (Register::Data, Register::Data) => 0.2,
        (Register::Data, Register::Instruction) => 2.8,
        (Register::Instruction, _) => 1.0,
    }
}

/// How likely a byte is when nothing is known of its neighbours.
pub fn probability(register: Register, byte: u8) -> f32 {
    let likely = |bits: Bits| (-bits).exp2();
    match register {
        Register::Instruction => likely(Standard::decode(byte).map_or(of_function_set(byte, true) + 1.5, of_standard)),
        Register::Data => {
            let after = |previous: u8| likely(of_character(previous, byte));
            0.45 * after(SPACE) + 0.35 * after(b'a') + 0.1 * after(b'0') + 0.1 * likely(of_glyph_row(byte))
        }
    }
}

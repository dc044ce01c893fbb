//! The cells that bars and big digits are made of.

use crate::dots::{FULL_ROW, Glyph};

/// Blank, top bar, bottom bar, both bars and block: the rows that are lit, top first, and a stand-in.
const STROKES: [(u8, u8); 5] = [
    (0, b' '),
    (0b1110_0000, b'-'),
    (0b0000_0111, b'_'),
    (0b1110_0011, b'='),
    (0xFF, b'#'),
];

/// For 0 to 9, overflow and blank: the strokes of the three top cells, then of the three below.
pub const BIG_DIGITS: [[usize; 6]; 12] = [
    [4, 1, 4, 4, 2, 4],
    [1, 4, 0, 2, 4, 2],
    [3, 3, 4, 4, 2, 2],
    [1, 3, 4, 2, 2, 4],
    [4, 2, 4, 0, 0, 4],
    [4, 3, 3, 2, 2, 4],
    [4, 3, 3, 4, 2, 4],
    [1, 1, 4, 0, 0, 4],
    [4, 3, 4, 4, 2, 4],
    [4, 3, 4, 2, 2, 4],
    [2, 2, 2, 0, 0, 0],
    [0, 0, 0, 0, 0, 0],
];

/// Each stroke of big digits, with the code that stands in for it.
pub fn strokes() -> [(Glyph, u8); 5] {
    STROKES.map(|(lit, stand_in)| {
        let rows: [u8; 8] = std::array::from_fn(|row| if (lit << row) & 0x80 == 0 { 0 } else { FULL_ROW });
        (Glyph::from_rows(&rows), stand_in)
    })
}

/// A cell of a bar with so many columns lit. The cursor row stays dark.
pub fn bar_cell(columns: usize) -> Glyph {
    Glyph::from_rows(&[!(FULL_ROW >> columns); 7])
}

//! Digits that are three cells wide and two high.

use crate::dots::{FULL_ROW, Glyph};

/// Three cells and a gap.
const PITCH: usize = 4;
const OVERFLOW: u32 = 10;
const BLANK: u32 = 11;

/// Full rows where `lit` has a 1, top row first.
const fn rows(lit: u8) -> Glyph {
    let mut glyph = Glyph::BLANK;
    let mut row = 0;
    while row < 8 {
        glyph.0[row] = if (lit << row) & 0x80 == 0 { 0 } else { FULL_ROW };
        row += 1;
    }
    glyph
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BigDigits {
    pub value: u32,
    pub leading_zeros: bool,
    /// The codes of [`Self::STROKES`].
    pub strokes: [u8; 5],
}

impl BigDigits {
    /// Blank, top bar, bottom bar, both bars, block.
    pub const STROKES: [Glyph; 5] = [
        rows(0),
        rows(0b1110_0000),
        rows(0b0000_0111),
        rows(0b1110_0011),
        rows(0xFF),
    ];

    /// For 0 to 9, overflow and blank: the strokes of the three top cells, then of the three below.
    pub const SHAPES: [[u8; 6]; 12] = [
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

    fn count(width: usize) -> usize {
        (width + 1) / PITCH
    }

    pub fn overflows(self, width: usize) -> bool {
        self.value.to_string().len() > Self::count(width)
    }

    /// Draws into the screen's cells from the field's first on; a row is `stride` cells.
    pub fn draw(self, cells: &mut [u8], width: usize, stride: usize) {
        let count = Self::count(width);
        let text = if self.leading_zeros {
            format!("{:0count$}", self.value)
        } else {
            format!("{:count$}", self.value)
        };
        for (place, digit) in text.chars().take(count).enumerate() {
            let shape = if self.overflows(width) {
                OVERFLOW
            } else {
                digit.to_digit(10).unwrap_or(BLANK)
            };
            for (index, &stroke) in Self::SHAPES[shape as usize].iter().enumerate() {
                cells[index / 3 * stride + place * PITCH + index % 3] = self.strokes[usize::from(stroke)];
            }
        }
    }
}

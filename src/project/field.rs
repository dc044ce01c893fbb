//! Fields: the parts of a screen whose values change, and how a value becomes cells.
//!
//! Exported firmware has the same few routines, in `export/templates`; the export tests hold them to these.

use serde::{Deserialize, Serialize};

use crate::chip::standard::SPACE;
use crate::dots::{CELL_WIDTH, FULL_ROW, Glyph};
use crate::named::named;

pub const MAX_DECIMALS: u8 = 6;
/// Three cells and a gap.
pub const BIG_DIGIT_PITCH: usize = 4;
const OVERFLOW: u8 = b'#';

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    #[default]
    Left,
    Centre,
    Right,
}

named!(Align {
    Left: "left", "Left";
    Centre: "centre", "Centre";
    Right: "right", "Right";
});

impl Align {
    /// How many of `spare` cells go before the content.
    pub fn indent(self, spare: usize) -> usize {
        spare * self as usize / 2
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Kind {
    Text {
        #[serde(default)]
        align: Align,
        sample: String,
    },
    Number {
        #[serde(default)]
        align: Align,
        #[serde(default)]
        decimals: u8,
        #[serde(default)]
        leading_zeros: bool,
        sample: f64,
    },
    Bar {
        max: u16,
        sample: u16,
    },
    /// Two rows high.
    BigDigits {
        #[serde(default)]
        leading_zeros: bool,
        sample: u32,
    },
    Marquee {
        text: String,
    },
}

impl Kind {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Text { .. } => "Text",
            Self::Number { .. } => "Number",
            Self::Bar { .. } => "Bar",
            Self::BigDigits { .. } => "Big digits",
            Self::Marquee { .. } => "Marquee",
        }
    }
}

/// `row` and `column` count from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    pub name: String,
    pub row: usize,
    pub column: usize,
    pub width: usize,
    pub kind: Kind,
}

impl Field {
    pub fn height(&self) -> usize {
        if matches!(self.kind, Kind::BigDigits { .. }) {
            2
        } else {
            1
        }
    }

    pub fn covers(&self, row: usize, column: usize) -> bool {
        (self.row..self.row + self.height()).contains(&row) && (self.column..self.column + self.width).contains(&column)
    }
}

/// A field as firmware draws it, with its sample value and the codes that it uses.
#[derive(Clone, Debug, PartialEq)]
pub enum Drawing {
    Text {
        codes: Vec<u8>,
        align: Align,
    },
    /// `value` is scaled by ten for each decimal, so that firmware needs no floats.
    Number {
        value: i32,
        decimals: u8,
        align: Align,
        leading_zeros: bool,
    },
    /// `tip` is the code of the partly filled cell, whose glyph is redrawn with the value.
    Bar {
        value: u16,
        max: u16,
        full: u8,
        tip: u8,
    },
    /// `strokes` are the codes of [`BIG_STROKES`].
    BigDigits {
        value: u32,
        leading_zeros: bool,
        strokes: [u8; 5],
    },
    Marquee {
        codes: Vec<u8>,
    },
}

const fn rows(lit: u8) -> Glyph {
    let mut glyph = Glyph::BLANK;
    let mut row = 0;
    while row < 8 {
        glyph.0[row] = if lit << row & 0x80 != 0 { FULL_ROW } else { 0 };
        row += 1;
    }
    glyph
}

/// Blank, top bar, bottom bar, both bars, block.
pub const BIG_STROKES: [Glyph; 5] = [
    rows(0),
    rows(0b1110_0000),
    rows(0b0000_0111),
    rows(0b1110_0011),
    rows(0xFF),
];
/// For 0 to 9, overflow and blank: the strokes of the three top cells, then of the three below.
pub const BIG_DIGITS: [[u8; 6]; 12] = [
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

/// A bar's cell with its left `columns` lit. The cursor row stays dark.
pub fn bar_cell(columns: usize) -> Glyph {
    Glyph::from_rows(&[!(FULL_ROW >> columns); 7])
}

pub fn bar_dots(value: u16, max: u16, width: usize) -> usize {
    usize::from(value.min(max)) * width * CELL_WIDTH / usize::from(max.max(1))
}

fn number_text(value: i32, decimals: u8, zero_fill_to: usize) -> Vec<u8> {
    let (sign, decimals) = (if value < 0 { "-" } else { "" }, usize::from(decimals));
    let least_digits = (decimals + 1).max(zero_fill_to.saturating_sub(sign.len() + usize::from(decimals > 0)));
    let mut digits = format!("{:0least_digits$}", value.unsigned_abs());
    if decimals > 0 {
        digits.insert(digits.len() - decimals, '.');
    }
    (sign.to_owned() + &digits).into_bytes()
}

fn put_text(cells: &mut [u8], codes: &[u8], align: Align) {
    let length = codes.len().min(cells.len());
    let indent = align.indent(cells.len() - length);
    cells[indent..indent + length].copy_from_slice(&codes[..length]);
}

impl Drawing {
    pub fn overflows(&self, width: usize) -> bool {
        match *self {
            Self::Text { ref codes, .. } => codes.len() > width,
            Self::Number { value, decimals, .. } => number_text(value, decimals, 0).len() > width,
            Self::Bar { value, max, .. } => value > max,
            Self::BigDigits { value, .. } => value.to_string().len() > (width + 1) / BIG_DIGIT_PITCH,
            Self::Marquee { .. } => false,
        }
    }

    /// Draws into the screen's cells from the field's first on; a row is `stride` cells.
    pub fn draw(&self, cells: &mut [u8], width: usize, stride: usize, tick: u32) {
        let overflows = self.overflows(width);
        match *self {
            Self::Text { ref codes, align } => put_text(&mut cells[..width], codes, align),
            Self::Number { .. } if overflows => cells[..width].fill(OVERFLOW),
            Self::Number {
                value,
                decimals,
                align,
                leading_zeros,
            } => {
                put_text(
                    &mut cells[..width],
                    &number_text(value, decimals, if leading_zeros { width } else { 0 }),
                    align,
                );
            }
            Self::Bar { value, max, full, tip } => {
                let dots = bar_dots(value, max, width);
                for (index, cell) in cells[..width].iter_mut().enumerate() {
                    *cell = match dots.saturating_sub(index * CELL_WIDTH) {
                        0 => SPACE,
                        1..CELL_WIDTH => tip,
                        _ => full,
                    };
                }
            }
            Self::BigDigits {
                value,
                leading_zeros,
                strokes,
            } => {
                let count = (width + 1) / BIG_DIGIT_PITCH;
                let text = if leading_zeros {
                    format!("{value:0count$}")
                } else {
                    format!("{value:count$}")
                };
                for (place, digit) in text.chars().take(count).enumerate() {
                    let shape = if overflows {
                        10
                    } else {
                        digit.to_digit(10).unwrap_or(11)
                    };
                    for (index, &stroke) in BIG_DIGITS[shape as usize].iter().enumerate() {
                        cells[index / 3 * stride + place * BIG_DIGIT_PITCH + index % 3] = strokes[usize::from(stroke)];
                    }
                }
            }
            Self::Marquee { ref codes } => {
                let turned = codes.iter().cycle().skip(tick as usize % codes.len().max(1));
                cells[..width]
                    .iter_mut()
                    .zip(turned)
                    .for_each(|(cell, &code)| *cell = code);
            }
        }
    }
}

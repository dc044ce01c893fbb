//! A number field.

use super::text::{self, Align};

pub const MAX_DECIMALS: u8 = 6;
const OVERFLOW: u8 = b'#';

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    /// Scaled by ten for each decimal, so that firmware needs no floats.
    pub value: i32,
    pub decimals: u8,
    pub align: Align,
    pub leading_zeros: bool,
}

impl Number {
    pub fn scaled(value: f64, decimals: u8) -> i32 {
        let scaled = (value * 10_f64.powi(decimals.into())).round() as i32;
        scaled.max(-i32::MAX)
    }

    pub fn can_hold(value: f64, decimals: u8) -> bool {
        (value * 10_f64.powi(decimals.into())).round().abs() <= f64::from(i32::MAX)
    }

    fn text(self, zero_fill_to: usize) -> String {
        let sign = if self.value < 0 { "-" } else { "" };
        let decimals = usize::from(self.decimals);
        let punctuation = sign.len() + usize::from(decimals > 0);
        let least_digits = (decimals + 1).max(zero_fill_to.saturating_sub(punctuation));
        let mut digits = format!("{:0least_digits$}", self.value.unsigned_abs());
        if decimals > 0 {
            digits.insert(digits.len() - decimals, '.');
        }
        format!("{sign}{digits}")
    }

    pub fn overflows(self, width: usize) -> bool {
        self.text(0).len() > width
    }

    pub fn draw(self, cells: &mut [u8]) {
        if self.overflows(cells.len()) {
            cells.fill(OVERFLOW);
            return;
        }
        let zero_fill_to = if self.leading_zeros { cells.len() } else { 0 };
        text::draw(cells, self.text(zero_fill_to).as_bytes(), self.align);
    }
}

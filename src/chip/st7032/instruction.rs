//! The ST7032's own instructions (pp. 14-27).

use std::fmt;

use crate::chip::standard::{bit, on_off};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    /// `001 DL N DH 0 IS`
    Function {
        two_lines: bool,
        double_height: bool,
        test: bool,
        second_bank: bool,
    },
    /// `0001 BS F2 F1 F0`
    Oscillator {
        quarter_bias: bool,
        frequency: u8,
    },
    IconAddress(u8),
    /// `0101 Ion Bon C5 C4`
    Power {
        icons: bool,
        booster: bool,
        contrast_high: u8,
    },
    /// `0110 Fon Rab2 Rab1 Rab0`
    Follower {
        on: bool,
        ratio: u8,
    },
    ContrastLow(u8),
}

impl Instruction {
    /// `None` for one that is the HD44780's.
    pub fn decode(code: u8, is_second_bank: bool) -> Option<Self> {
        Some(match code >> 4 {
            2 | 3 => Self::Function {
                two_lines: bit(code, 3),
                double_height: bit(code, 2),
                test: bit(code, 1),
                second_bank: bit(code, 0),
            },
            _ if !is_second_bank => return None,
            1 => Self::Oscillator {
                quarter_bias: bit(code, 3),
                frequency: code & 7,
            },
            4 => Self::IconAddress(code & 0x0F),
            5 => Self::Power {
                icons: bit(code, 3),
                booster: bit(code, 2),
                contrast_high: code & 3,
            },
            6 => Self::Follower {
                on: bit(code, 3),
                ratio: code & 7,
            },
            7 => Self::ContrastLow(code & 0x0F),
            _ => return None,
        })
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Function {
                two_lines,
                double_height,
                second_bank,
                ..
            } => {
                let lines = match (two_lines, double_height) {
                    (true, _) => "2 lines",
                    (false, true) => "1 tall line",
                    (false, false) => "1 line",
                };
                write!(f, "Function set: {lines}, bank IS={}", u8::from(second_bank))
            }
            Self::Oscillator {
                quarter_bias,
                frequency,
            } => write!(f, "Bias 1/{}, oscillator {frequency}", if quarter_bias { 4 } else { 5 }),
            Self::IconAddress(address) => write!(f, "Set icon address {address:02X}"),
            Self::Power {
                icons,
                booster,
                contrast_high,
            } => {
                write!(
                    f,
                    "Icons {}, booster {}, contrast high bits {contrast_high}",
                    on_off(icons),
                    on_off(booster)
                )
            }
            Self::Follower { on, ratio } => write!(f, "Follower {}, ratio {ratio}", on_off(on)),
            Self::ContrastLow(low) => write!(f, "Contrast low bits {low}"),
        }
    }
}

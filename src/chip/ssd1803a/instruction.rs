//! The SSD1803A's instruction banks (pp. 38-50).

use std::fmt;

use crate::chip::access::{Effect, OwnInstruction};
use crate::chip::settings::LineLayout;
use crate::chip::standard::{Standard, bit, on_off};
use crate::font::Rom;

/// The RE and IS bits, which choose what a code means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bank {
    pub extended: bool,
    pub special: bool,
}

/// One of the three character ROMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RomBank {
    A,
    B,
    C,
}

pub const ROMS: [Rom; 3] = [Rom::Ssd1803aA, Rom::Ssd1803aB, Rom::Ssd1803aC];

impl RomBank {
    pub fn holding(rom: Rom) -> Self {
        match rom {
            Rom::Ssd1803aB => Self::B,
            Rom::Ssd1803aC => Self::C,
            _ => Self::A,
        }
    }

    pub fn contents(self) -> Rom {
        ROMS[self as usize]
    }

    /// The parameter of instruction 72 that selects it (p. 40).
    pub fn parameter(self) -> u8 {
        (self as u8) << 2
    }

    /// The invalid 0C, which the module's sheet prints, is taken as C.
    pub fn selected_by(parameter: u8) -> Self {
        match (parameter >> 2) & 3 {
            0 => Self::A,
            1 => Self::B,
            _ => Self::C,
        }
    }
}

/// The layout while DH=1, by UD2 UD1 (p. 44).
pub const TALL_LAYOUTS: [LineLayout; 4] = [
    LineLayout::TallBottom,
    LineLayout::TallMiddle,
    LineLayout::TwoTall,
    LineLayout::TallTop,
];

pub fn tall_line_name(layout: LineLayout) -> &'static str {
    match layout {
        LineLayout::Plain => "none",
        LineLayout::TallTop => "top",
        LineLayout::TallMiddle => "middle",
        LineLayout::TallBottom => "bottom",
        LineLayout::TwoTall => "both",
    }
}

/// `0000 01 BDC BDS`: the scan directions of rows and columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    pub bdc: bool,
    pub bds: bool,
}

impl Scan {
    pub const BOTTOM_VIEW: Self = Self { bdc: true, bds: false };
    pub const TOP_VIEW: Self = Self { bdc: false, bds: true };
}

impl fmt::Display for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.bdc, self.bds) {
            (true, false) => "bottom",
            (false, true) => "top",
            (true, true) => "mirrored left-right",
            (false, false) => "mirrored top-bottom",
        })
    }
}

/// An instruction whose parameter follows as a data byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Rom,
    TemperatureCoefficient,
}

/// The instructions that the HD44780 does not have, or lays out differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extended {
    /// `001 DL N DH 0 IS`
    FunctionSet {
        n: bool,
        double_height: bool,
        special: bool,
    },
    /// `001 DL N BE 1 REV`
    FunctionSetRe {
        n: bool,
        cgram_blink: bool,
        reverse: bool,
    },
    /// `0000 001 PD`
    PowerDown(bool),
    Scan(Scan),
    /// `0000 1 FW B/W NW`
    Font {
        six_dots: bool,
        inverting_cursor: bool,
        nw: bool,
    },
    /// `0001 BS0 F2 F1 F0`
    Oscillator {
        bias_low: bool,
        frequency: u8,
    },
    /// `0001 UD2 UD1 BS1 DH'`
    Layout {
        tall: LineLayout,
        bias_high: bool,
        shift_mask_follows: bool,
    },
    /// `0001 L4 L3 L2 L1`
    LineMask(u8),
    /// `0100 A3..A0`
    SegramAddress(u8),
    /// `0101 Ion Bon C5 C4`
    Power {
        icons: bool,
        booster: bool,
        contrast_high: u8,
    },
    /// `0110 Don Rab2..0`
    Follower {
        on: bool,
        ratio: u8,
    },
    /// `0111 C3..C0`
    ContrastLow(u8),
    Expect(Parameter),
    Given(Parameter, u8),
    /// `1 x SQ5..SQ0`
    Scroll(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Standard(Standard),
    Extended(Extended),
}

pub const KILOHERTZ: [u64; 8] = [420, 460, 500, 540, 580, 620, 640, 680];
pub const MAX_SCROLL: u8 = 48;

/// Decodes with the RE and IS that were held before the byte arrived.
pub fn decode(code: u8, bank: Bank) -> Instruction {
    let [b0, b1, b2, b3] = [0, 1, 2, 3].map(|index| bit(code, index));
    Instruction::Extended(match (code, bank.extended, bank.special) {
        (0x20..=0x3F, ..) if b1 => Extended::FunctionSetRe {
            n: b3,
            cgram_blink: b2,
            reverse: b0,
        },
        (0x20..=0x3F, ..) => Extended::FunctionSet {
            n: b3,
            double_height: b2,
            special: b0,
        },
        (0x02..=0x03, true, _) => Extended::PowerDown(b0),
        (0x04..=0x07, true, _) => Extended::Scan(Scan { bdc: b1, bds: b0 }),
        (0x08..=0x0F, true, _) => Extended::Font {
            six_dots: b2,
            inverting_cursor: b1,
            nw: b0,
        },
        (0x10..=0x1F, false, true) => Extended::Oscillator {
            bias_low: b3,
            frequency: code & 7,
        },
        (0x10..=0x1F, true, false) => Extended::Layout {
            tall: TALL_LAYOUTS[usize::from((code >> 2) & 3)],
            bias_high: b1,
            shift_mask_follows: b0,
        },
        (0x10..=0x1F, true, true) => Extended::LineMask(code & 0x0F),
        (0x40..=0x4F, false, true) => Extended::SegramAddress(code & 0x0F),
        (0x50..=0x5F, false, true) => Extended::Power {
            icons: b3,
            booster: b2,
            contrast_high: code & 3,
        },
        (0x60..=0x6F, false, true) => Extended::Follower {
            on: b3,
            ratio: code & 7,
        },
        (0x70..=0x7F, false, true) => Extended::ContrastLow(code & 0x0F),
        (0x72, true, _) => Extended::Expect(Parameter::Rom),
        (0x76, true, _) => Extended::Expect(Parameter::TemperatureCoefficient),
        (0x40..=0x7F, true, _) => return Instruction::Standard(Standard::Undefined),
        (0x80.., true, _) => Extended::Scroll((code & 0x3F).min(MAX_SCROLL)),
        _ => return Instruction::Standard(Standard::decode(code).unwrap_or(Standard::Undefined)),
    })
}

impl Extended {
    /// With the bank that it was decoded in, or for a parameter with which one it is.
    pub fn summary(self, bank: Bank) -> OwnInstruction {
        let in_bank = (u8::from(bank.extended) << 1) | u8::from(bank.special);
        match self {
            Self::Given(parameter, _) => OwnInstruction {
                context: parameter as u8,
                effect: Effect::Parameter,
            },
            Self::Scroll(1..) => OwnInstruction {
                context: in_bank,
                effect: Effect::Scroll,
            },
            _ => OwnInstruction {
                context: in_bank,
                effect: Effect::Setting,
            },
        }
    }
}

/// The words for a byte that [`Extended::summary`] summed up.
pub fn explain(summary: OwnInstruction, byte: u8) -> String {
    if summary.effect == Effect::Parameter {
        let is_rom = summary.context == Parameter::Rom as u8;
        let parameter = if is_rom {
            Parameter::Rom
        } else {
            Parameter::TemperatureCoefficient
        };
        return Extended::Given(parameter, byte).to_string();
    }
    let bank = Bank {
        extended: bit(summary.context, 1),
        special: bit(summary.context, 0),
    };
    match decode(byte, bank) {
        Instruction::Standard(instruction) => instruction.to_string(),
        Instruction::Extended(instruction) => instruction.to_string(),
    }
}

impl fmt::Display for Extended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = u8::from;
        let text = match *self {
            Self::FunctionSet {
                n,
                double_height,
                special,
            } => {
                format!(
                    "Function set: RE=0, IS={}, N={}, double height {}",
                    level(special),
                    level(n),
                    on_off(double_height)
                )
            }
            Self::FunctionSetRe {
                n,
                cgram_blink,
                reverse,
            } => {
                format!(
                    "Function set: RE=1, N={}, CGRAM blink {}, reverse {}",
                    level(n),
                    on_off(cgram_blink),
                    on_off(reverse)
                )
            }
            Self::PowerDown(on) => format!("Power-down {}", on_off(on)),
            Self::Scan(scan) => format!("View: {scan}"),
            Self::Font {
                six_dots,
                inverting_cursor,
                nw,
            } => format!(
                "Extended function set: {} lines, {}-dot font, inverting cursor {}",
                if nw { "3 or 4" } else { "1 or 2" },
                5 + level(six_dots),
                on_off(inverting_cursor)
            ),
            Self::Oscillator { bias_low, frequency } => {
                format!(
                    "Oscillator {} kHz, BS0={}",
                    KILOHERTZ[usize::from(frequency & 7)],
                    level(bias_low)
                )
            }
            Self::Layout {
                tall,
                bias_high,
                shift_mask_follows,
            } => format!(
                "Tall line: {}; BS1={}; {}",
                tall_line_name(tall),
                level(bias_high),
                if shift_mask_follows {
                    "shift by line"
                } else {
                    "dot scroll"
                }
            ),
            Self::LineMask(mask) => format!("Lines that shift or scroll (4 to 1): {mask:04b}"),
            Self::SegramAddress(address) => format!("Set SEGRAM address {address:02X}"),
            Self::Power {
                icons,
                booster,
                contrast_high,
            } => {
                format!(
                    "Booster {}, icons {}, contrast high bits {contrast_high:02b}",
                    on_off(booster),
                    on_off(icons)
                )
            }
            Self::Follower { on, ratio } => format!("Follower {}, ratio {ratio}", on_off(on)),
            Self::ContrastLow(bits) => format!("Contrast low bits {bits:04b}"),
            Self::Expect(Parameter::Rom) => "Select ROM; a parameter follows".into(),
            Self::Expect(Parameter::TemperatureCoefficient) => "Temperature coefficient; a parameter follows".into(),
            Self::Given(Parameter::Rom, byte) => format!("ROM {:?}", RomBank::selected_by(byte)),
            Self::Given(Parameter::TemperatureCoefficient, byte) => format!("Temperature coefficient {}", byte & 7),
            Self::Scroll(dots) => format!("Scroll by {dots} dots"),
        };
        f.write_str(&text)
    }
}

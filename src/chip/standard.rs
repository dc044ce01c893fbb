//! The HD44780's instructions, which most later controllers took over (HD44780U sheet, pp. 24-29).

use std::fmt;

use crate::diagnostic::BusyCause;

#[inline]
pub const fn bit(byte: u8, index: u8) -> bool {
    (byte >> index) & 1 == 1
}

pub fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// Which way the address counter or the display moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Left,
    Right,
}

impl Way {
    #[inline]
    pub const fn right_if(right: bool) -> Self {
        if right { Self::Right } else { Self::Left }
    }

    pub const fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}

/// `0000 01 I/D S`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryMode {
    pub way: Way,
    pub shift: bool,
}

impl EntryMode {
    /// As every reset leaves it.
    pub const RIGHTWARD: Self = Self {
        way: Way::Right,
        shift: false,
    };
}

/// `0000 1 D C B`
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DisplayControl {
    pub display: bool,
    pub cursor: bool,
    pub blink: bool,
}

impl DisplayControl {
    /// The display on, with no cursor.
    pub const ON: Self = Self {
        display: true,
        cursor: false,
        blink: false,
    };
}

/// Every instruction but Function Set, which each controller lays out in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standard {
    Undefined,
    Clear,
    Home,
    EntryMode(EntryMode),
    DisplayControl(DisplayControl),
    MoveCursor(Way),
    ShiftDisplay(Way),
    CgramAddress(u8),
    DdramAddress(u8),
}

impl Standard {
    /// `None` for Function Set.
    #[inline]
    pub const fn decode(code: u8) -> Option<Self> {
        Some(match code {
            0x80.. => Self::DdramAddress(code & 0x7F),
            0x40.. => Self::CgramAddress(code & 0x3F),
            0x20.. => return None,
            0x18.. => Self::ShiftDisplay(Way::right_if(bit(code, 2))),
            0x10.. => Self::MoveCursor(Way::right_if(bit(code, 2))),
            0x08.. => Self::DisplayControl(DisplayControl {
                display: bit(code, 2),
                cursor: bit(code, 1),
                blink: bit(code, 0),
            }),
            0x04.. => Self::EntryMode(EntryMode {
                way: Way::right_if(bit(code, 1)),
                shift: bit(code, 0),
            }),
            0x02.. => Self::Home,
            0x01 => Self::Clear,
            0x00 => Self::Undefined,
        })
    }

    pub fn encode(self) -> u8 {
        let flag = |on: bool, index: u8| u8::from(on) << index;
        match self {
            Self::Undefined => 0x00,
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode(entry) => 0x04 | flag(entry.way == Way::Right, 1) | flag(entry.shift, 0),
            Self::DisplayControl(control) => {
                0x08 | flag(control.display, 2) | flag(control.cursor, 1) | flag(control.blink, 0)
            }
            Self::MoveCursor(way) => 0x10 | flag(way == Way::Right, 2),
            Self::ShiftDisplay(way) => 0x18 | flag(way == Way::Right, 2),
            Self::CgramAddress(address) => 0x40 | address,
            Self::DdramAddress(address) => 0x80 | address,
        }
    }

    #[inline]
    pub fn busy_cause(self) -> BusyCause {
        match self {
            Self::Clear => BusyCause::Clear,
            Self::Home => BusyCause::Home,
            _ => BusyCause::Instruction,
        }
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Undefined => f.write_str("Undefined instruction"),
            Self::Clear => f.write_str("Clear display"),
            Self::Home => f.write_str("Return home"),
            Self::EntryMode(EntryMode { way, shift }) => {
                write!(f, "Entry mode: cursor moves {way}, display shift {}", on_off(shift))
            }
            Self::DisplayControl(DisplayControl { display, cursor, blink }) => {
                write!(
                    f,
                    "Display {}, cursor {}, blink {}",
                    on_off(display),
                    on_off(cursor),
                    on_off(blink)
                )
            }
            Self::MoveCursor(way) => write!(f, "Move cursor {way}"),
            Self::ShiftDisplay(way) => write!(f, "Shift display {way}"),
            Self::CgramAddress(address) => write!(f, "Set CGRAM address {address:02X}"),
            Self::DdramAddress(address) => write!(f, "Set DDRAM address {address:02X}"),
        }
    }
}

/// What N and F select together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineMode {
    One,
    /// One line of the 5x10 font.
    OneTall,
    /// N=1 forces the 5x8 font.
    Two,
}

impl LineMode {
    /// The N of the 1/N duty cycle (HD44780U sheet, p. 8).
    pub fn duty(self) -> u8 {
        match self {
            Self::One => 8,
            Self::OneTall => 11,
            Self::Two => 16,
        }
    }
}

impl fmt::Display for LineMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::One => "1 line, 5x8",
            Self::OneTall => "1 line, 5x10",
            Self::Two => "2 lines, 5x8",
        })
    }
}

/// `001 DL N F x x`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionSet {
    pub four_bit: bool,
    pub mode: LineMode,
}

impl FunctionSet {
    pub fn decode(code: u8) -> Self {
        let mode = match (bit(code, 3), bit(code, 2)) {
            (true, _) => LineMode::Two,
            (false, true) => LineMode::OneTall,
            (false, false) => LineMode::One,
        };
        Self {
            four_bit: !bit(code, 4),
            mode,
        }
    }

    pub fn encode(self) -> u8 {
        let bus = if self.four_bit { 0x20 } else { 0x30 };
        let mode = match self.mode {
            LineMode::One => 0x00,
            LineMode::OneTall => 0x04,
            LineMode::Two => 0x08,
        };
        bus | mode
    }
}

impl fmt::Display for FunctionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = if self.four_bit { 4 } else { 8 };
        write!(f, "Function set: {width}-bit bus, {}", self.mode)
    }
}

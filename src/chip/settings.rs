//! What a design or a user can ask of a controller, in terms that name none.

use serde::{Deserialize, Serialize};

use crate::font::Rom;
use crate::named::named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CursorStyle {
    #[default]
    None,
    Underline,
    Block,
    /// A blinking underline, on a controller that cannot show both.
    Both,
}

named!(CursorStyle {
    None: "none", "None";
    Underline: "underline", "Underline";
    Block: "block", "Blinking block";
    Both: "both", "Underline and blink";
});

/// Which text lines are double height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LineLayout {
    /// None is. Project files know it by its name on four-row glass.
    #[default]
    #[serde(rename = "FourLines")]
    Plain,
    TallTop,
    TallMiddle,
    TallBottom,
    TwoTall,
}

named!(LineLayout {
    Plain: "four-lines", "4 lines";
    TallTop: "tall-top", "3 lines, top tall";
    TallMiddle: "tall-middle", "3 lines, middle tall";
    TallBottom: "tall-bottom", "3 lines, bottom tall";
    TwoTall: "two-tall", "2 tall lines";
});

impl LineLayout {
    /// The height of each text line, in rows of a glass that has `rows`.
    pub fn heights(self, rows: usize) -> Vec<usize> {
        let tall_lines: &[usize] = match self {
            Self::Plain => &[],
            Self::TallTop => &[0],
            Self::TallMiddle => &[1],
            Self::TallBottom => &[2],
            Self::TwoTall => &[0, 1],
        };
        let height = |line| if tall_lines.contains(&line) { 2 } else { 1 };
        (0..rows.saturating_sub(tall_lines.len())).map(height).collect()
    }
}

/// How a screen is to be shown. A controller passes over what it does not have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScreenMode {
    pub layout: LineLayout,
    pub top_view: bool,
    pub rom: Rom,
    /// `None` leaves the contrast register as the start-up set it.
    pub contrast: Option<u8>,
}

/// The frequency of an RC oscillator. Every time of the chip scales inversely with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Oscillator(u16);

impl Oscillator {
    pub const NOMINAL: Self = Self(270);
    /// This and the next are the range in the HD44780U's and S6A0069's sheets.
    pub const SLOWEST: Self = Self(190);
    pub const FASTEST: Self = Self(350);

    /// What can be tried. Modules outside the sheets' range are sold.
    pub const KILOHERTZ: std::ops::RangeInclusive<u16> = 100..=600;

    pub fn from_kilohertz(kilohertz: u16) -> Option<Self> {
        Self::KILOHERTZ.contains(&kilohertz).then_some(Self(kilohertz))
    }

    pub fn is_within_sheet(self) -> bool {
        (Self::SLOWEST.0..=Self::FASTEST.0).contains(&self.0)
    }

    pub fn kilohertz(self) -> u16 {
        self.0
    }
}

/// The logic supply, in volts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Supply(f32);

impl Supply {
    pub const FIVE_VOLTS: Self = Self(5.0);
    pub const LOW: Self = Self(3.3);
    pub const VOLTS: std::ops::RangeInclusive<f32> = 1.8..=6.5;

    pub fn from_volts(volts: f32) -> Option<Self> {
        Self::VOLTS.contains(&volts).then_some(Self(volts))
    }

    pub fn volts(self) -> f32 {
        self.0
    }

    /// The sheets have a second, slower table for these.
    pub fn is_low(self) -> bool {
        self.0 < 4.5
    }
}

/// Which controllers of a module with two take the traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chips {
    #[default]
    First = 1,
    Second = 2,
    Both = 3,
}

named!(Chips {
    First: "1", "Chip 1";
    Second: "2", "Chip 2";
    Both: "both", "Both chips";
});

impl Chips {
    /// From a bit for each.
    pub fn from_bits(bits: u8) -> Self {
        match bits {
            1 => Self::First,
            2 => Self::Second,
            _ => Self::Both,
        }
    }

    #[inline(always)]
    pub fn lowest(self) -> usize {
        usize::from(self == Self::Second)
    }
}

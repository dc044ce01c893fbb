//! The glass and the light behind it, as they can be ordered.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::named::{Named, named};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Technology {
    Tn,
    TnNegative,
    StnYellowGreen,
    StnGrey,
    StnBlue,
    Fstn,
    FstnNegative,
}

named!(Technology {
    Tn: "tn", "TN";
    TnNegative: "tn-negative", "TN, negative";
    StnYellowGreen: "stn-yellow-green", "STN yellow-green";
    StnGrey: "stn-grey", "STN grey";
    StnBlue: "stn-blue", "STN blue, negative";
    Fstn: "fstn", "FSTN";
    FstnNegative: "fstn-negative", "FSTN black, negative";
});

/// What is behind the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rear {
    Reflective,
    Transflective,
    Transmissive,
}

named!(Rear {
    Reflective: "reflective", "Reflective";
    Transflective: "transflective", "Transflective";
    Transmissive: "transmissive", "Transmissive";
});

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Optics {
    pub technology: Technology,
    pub rear: Rear,
    /// The drive that gives the best contrast.
    pub drive_volts: f32,
    /// The N of the 1/N bias that the glass is made for.
    pub bias: u8,
    pub rise_ms: u16,
    pub decay_ms: u16,
}

impl Optics {
    pub fn is_sane(&self) -> bool {
        (1.0..=20.0).contains(&self.drive_volts)
            && (3..=9).contains(&self.bias)
            && self.rise_ms.max(self.decay_ms) <= 2000
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Backlight {
    Off,
    YellowGreen,
    White,
    Amber,
    Orange,
    Red,
    Green,
    Blue,
    Rgb(u8, u8, u8),
}

impl Named for Backlight {
    const ALL: &'static [Self] = &[
        Self::Off,
        Self::YellowGreen,
        Self::White,
        Self::Amber,
        Self::Orange,
        Self::Red,
        Self::Green,
        Self::Blue,
    ];

    fn id(self) -> &'static str {
        self.description().id
    }

    fn label(self) -> &'static str {
        self.description().label
    }
}

struct BacklightDescription {
    id: &'static str,
    label: &'static str,
    rgb: [u8; 3],
}

impl Backlight {
    fn description(self) -> BacklightDescription {
        let (id, label, rgb) = match self {
            Self::Off => ("off", "Off", [0, 0, 0]),
            Self::YellowGreen => ("yellow-green", "Yellow-green", [200, 240, 30]),
            Self::White => ("white", "White", [240, 247, 255]),
            Self::Amber => ("amber", "Amber", [255, 176, 20]),
            Self::Orange => ("orange", "Orange", [255, 128, 16]),
            Self::Red => ("red", "Red", [255, 48, 32]),
            Self::Green => ("green", "Green", [48, 240, 88]),
            Self::Blue => ("blue", "Blue", [56, 128, 255]),
            Self::Rgb(red, green, blue) => ("rgb", "Any RGB", [red, green, blue]),
        };
        BacklightDescription { id, label, rgb }
    }

    /// The colour of the light in sRGB.
    pub fn rgb(self) -> [u8; 3] {
        self.description().rgb
    }
}

impl std::str::FromStr for Backlight {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        if digits.len() == 6
            && let Ok(value) = u32::from_str_radix(digits, 16)
        {
            let [_, red, green, blue] = value.to_be_bytes();
            return Ok(Self::Rgb(red, green, blue));
        }
        Self::from_id("backlight", text).map_err(|cause| Error::new(cause + ", or RRGGBB"))
    }
}

/// One way to light a module: an LED path, and how it is wired.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BacklightUnit {
    pub colour: Backlight,
    #[serde(default)]
    pub name: String,
    /// `None` where it is not driven through a resistor, or the figures are unknown.
    #[serde(default)]
    pub led: Option<Led>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Led {
    pub volts: f32,
    pub milliamps: f32,
}

impl Led {
    /// The series resistor in ohms, or `None` if the supply cannot light the LED.
    pub fn resistor(self, supply_volts: f32) -> Option<f32> {
        (supply_volts >= self.volts).then(|| (supply_volts - self.volts) / self.milliamps * 1000.0)
    }
}

impl BacklightUnit {
    pub fn is_sane(&self) -> bool {
        self.led.is_none_or(|led| led.volts > 0.0 && led.milliamps > 0.0)
    }
}

impl fmt::Display for BacklightUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.colour.label())?;
        if !self.name.is_empty() {
            write!(f, " ({})", self.name)?;
        }
        Ok(())
    }
}

//! The details that some diagnostics carry, and the change of set-up that would cure them.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};
use std::sync::{Mutex, PoisonError};

use super::DiagnosticKind;

/// Text for a diagnostic, which is a plain value that can be copied. Each distinct text is kept once, for good.
pub fn lasting(text: &str) -> &'static str {
    static KEPT: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = kept.get(text) {
        return known;
    }
    let new: &'static str = Box::leak(text.into());
    kept.insert(new);
    new
}

/// How to show a character that was sent with the wrong code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cure {
    pub meant: char,
    pub rom: &'static str,
    /// Where the ROM has it.
    pub code: Option<u8>,
}

impl Display for Cure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { meant, rom, code } = *self;
        match code {
            Some(code) => write!(
                f,
                "ROM {rom} has '{meant}' at {code:02X}; translate text to the ROM's codes."
            ),
            None => write!(
                f,
                "ROM {rom} has no '{meant}'; choose another ROM, or define a CGRAM glyph."
            ),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WiringFault {
    ReadWriteHigh,
    RsHigh,
    RsLow,
    DataLineStuck {
        line: u8,
        high: bool,
    },
    /// It is not clear which.
    Crossed,
    /// Two pins, by their ids.
    Swapped(&'static str, &'static str),
    /// From this data line up to D7.
    DataReversed {
        lowest: u8,
    },
    HalvesSwapped,
    /// The module's data pins at which the host's D4 to D7 arrive.
    DataOrder([u8; 4]),
    /// Two boards, by their ids.
    Backpack {
        fits: &'static str,
        fitted: &'static str,
    },
}

impl WiringFault {
    pub(super) fn cause_and_cure(self) -> String {
        let crossed = |how: &str| {
            format!(
                "The traffic makes sense only if {how}. Check the wires, and the order of the pins in the firmware."
            )
        };
        match self {
            Self::ReadWriteHigh => "R/W is high at every strobe, so the chip takes each as a read and nothing is \
                written. An open R/W is pulled up: tie it to ground."
                .into(),
            Self::RsHigh => "RS is high at every strobe, so the start-up is taken as text. An open RS is pulled up: \
                check its wire, and its pin in the firmware."
                .into(),
            Self::RsLow => {
                "RS never rises, so the text is taken as instructions. Check its wire, and its pin in the firmware."
                    .into()
            }
            Self::DataLineStuck { line, high: false } => format!(
                "D{line} is low at every strobe, which garbles the bytes. Check it for a short to ground, and its pin \
                 in the firmware."
            ),
            Self::DataLineStuck { line, high: true } => format!(
                "D{line} is high at every strobe, which garbles the bytes. An open data line is pulled up: check its \
                 wire."
            ),
            Self::Backpack { fits, fitted } => format!(
                "This traffic is for a backpack wired as `{fits}`, but the board here is `{fitted}`. Give the driver \
                 your board's pin map."
            ),
            Self::Crossed => crossed("two lines are crossed, though it is too short to say which"),
            Self::Swapped(first, second) => crossed(&format!("{first} and {second} are swapped").replace("RW", "R/W")),
            Self::DataReversed { lowest } => crossed(&format!("the data lines D{lowest} to D7 are in reverse order")),
            Self::HalvesSwapped => crossed("D0 to D3 have changed places with D4 to D7"),
            Self::DataOrder([a, b, c, d]) => {
                crossed(&format!("the host's D4, D5, D6 and D7 go to D{a}, D{b}, D{c} and D{d}"))
            }
        }
    }
}

impl Display for WiringFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause_and_cure())?;
        match *self {
            Self::ReadWriteHigh | Self::RsHigh | Self::RsLow | Self::DataLineStuck { .. } => Ok(()),
            Self::Backpack { fits, .. } => write!(f, " If your board is that one, use --backpack {fits}."),
            _ => f.write_str(" If only an analyser's probes are crossed, name them with --pins."),
        }
    }
}

/// Another set-up under which the traffic would be right. Modules, ROMs and backpacks go by their ids.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Remedy {
    Module(&'static str),
    Rom(&'static str),
    Backpack(&'static str),
    /// In hertz.
    Clock(u32),
    I2cAddress(u8),
    /// The pins that the firmware has, in place of those that were given.
    FoundPins,
}

impl DiagnosticKind {
    pub fn remedy(self) -> Option<Remedy> {
        match self {
            Self::OtherModule { fits } | Self::FirmwareModule { fits } | Self::OtherController { fits, .. } => {
                Some(Remedy::Module(fits))
            }
            Self::SecondController => Some(Remedy::Module("hd44780-40x4")),
            Self::OtherRom { fits, .. } => Some(Remedy::Rom(fits)),
            Self::FirmwareClock { fits, .. } => Some(Remedy::Clock(fits)),
            Self::FirmwareAddress { address, .. } => Some(Remedy::I2cAddress(address)),
            Self::FirmwarePins(_) => Some(Remedy::FoundPins),
            Self::Wiring(WiringFault::Backpack { fits, .. }) => Some(Remedy::Backpack(fits)),
            _ => None,
        }
    }

    /// Whether it comes of some access, and is not about how the firmware was set up as a whole.
    pub fn has_a_moment(self) -> bool {
        !matches!(
            self,
            Self::FirmwareWiring { .. }
                | Self::FirmwarePins(_)
                | Self::FirmwareModule { .. }
                | Self::FirmwareChip { .. }
                | Self::FirmwareClock { .. }
                | Self::FirmwareAddress { .. }
                | Self::FirmwareSilent { .. }
        )
    }

    /// Whether one wrong data line could make it of a good byte.
    pub fn could_be_a_wrong_bit(self) -> bool {
        matches!(self, Self::InvalidInstruction { .. } | Self::InvalidAddress { .. })
    }

    /// Whether it is still worth saying once `cause` is known. The rest is what that did to the bytes.
    pub fn outlasts(self, cause: Self) -> bool {
        if self == Self::NeverInitialised {
            // It explains the row of boxes. In the other cases the firmware's start-up went elsewhere.
            return matches!(cause, Self::Wiring(_));
        }
        let is_about_the_set_up = matches!(
            self,
            Self::SignalsFound(_)
                | Self::FirmwareWiring { .. }
                | Self::FirmwarePins(_)
                | Self::FirmwareChip { .. }
                | Self::FirmwareStopped(_)
                | Self::NotEmulated(_)
                | Self::Truncated
                | Self::CaptureGap { .. }
                | Self::SupplyOutOfRange { .. }
                | Self::OscillatorOutOfRange(_)
                | Self::WhatIfRom { .. }
                | Self::RomReplaced { .. }
        );
        is_about_the_set_up || self.id().starts_with("afe-")
    }
}

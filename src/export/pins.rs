//! How an Arduino is wired to the module and to its input.

use std::str::FromStr;

use super::bus::Bus;
use crate::chip::StrobeStyle;
use crate::error::{Result, excerpt, fail};
use crate::module::Module;
use crate::named::named;
use crate::project::Project;
use crate::project::behaviour::Controls;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputKind {
    Buttons,
    Encoder,
    Shield,
    None,
}

named!(InputKind {
    Buttons: "buttons", "Six buttons";
    Encoder: "encoder", "Encoder";
    Shield: "shield", "Keypad shield";
    None: "none", "None";
});

impl InputKind {
    pub fn usual(project: &Project) -> Self {
        match project.controls {
            _ if project.is_slide_show() => Self::None,
            Controls::Keys => Self::Buttons,
            Controls::Encoder => Self::Encoder,
        }
    }
}

/// A signal, and the board's pin for it: `12` or `A0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    pub name: String,
    pub pin: String,
}

impl Pin {
    fn new(name: &str, pin: &str) -> Self {
        Self {
            name: name.trim().into(),
            pin: pin.trim().into(),
        }
    }
}

impl FromStr for Pin {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let pin = text.split_once('=').map(|(name, pin)| Self::new(name, pin));
        pin.ok_or_else(|| format!("`{}` is not NAME=PIN", excerpt(text)))
    }
}

/// For an Uno. They keep clear of its pins for the serial port, I2C, SPI and the clock on ENB.
pub fn usual(bus: Bus, module: &Module, input: InputKind) -> Vec<Pin> {
    const LOW_DATA: &str = "D0=9 D1=8 D2=7 D3=6";
    const HIGH_DATA: &str = "D4=5 D5=4 D6=3 D7=2";
    let mut lists = match bus {
        Bus::FourBit if input == InputKind::Shield => vec!["RS=8 E=9 D4=4 D5=5 D6=6 D7=7"],
        Bus::FourBit => vec!["RS=12 E=11", HIGH_DATA],
        Bus::EightBit(StrobeStyle::Enable) => vec!["RS=12 E=11", LOW_DATA, HIGH_DATA],
        Bus::EightBit(StrobeStyle::WriteAndRead) => vec!["RS=12 WR=11", LOW_DATA, HIGH_DATA],
        Bus::Expander(wiring) if wiring.is_on_spi() => vec!["CS=10"],
        Bus::Backpack | Bus::Expander(_) | Bus::I2c => vec![],
        Bus::Spi => vec!["CS=10"],
    };
    let is_parallel = matches!(bus, Bus::FourBit | Bus::EightBit(_));
    if is_parallel && module.panels().len() > 1 {
        lists.push("E2=10");
    }
    if module.description().ports().reset_pulse.is_some() {
        lists.push(if is_parallel { "RESET=13" } else { "RESET=9" });
    }
    lists.push(match input {
        InputKind::Buttons if is_parallel => "UP=A0 DOWN=A1 LEFT=A2 RIGHT=A3 ENTER=A4 BACK=A5",
        InputKind::Buttons => "UP=2 DOWN=3 LEFT=4 RIGHT=5 ENTER=6 BACK=7",
        InputKind::Encoder if is_parallel => "A=A0 B=A1 ENTER=A2",
        InputKind::Encoder => "A=2 B=3 ENTER=4",
        InputKind::Shield => "KEYS=A0",
        InputKind::None => "",
    });
    let words = lists.into_iter().flat_map(str::split_whitespace);
    words.filter_map(|word| word.parse().ok()).collect()
}

pub fn check(pins: &[Pin]) -> Result<()> {
    for (index, Pin { name, pin }) in pins.iter().enumerate() {
        let digits = pin.strip_prefix('A').unwrap_or(pin);
        // C would read a leading zero as octal.
        if !digits.parse::<u8>().is_ok_and(|number| number.to_string() == digits) {
            fail!("`{}` is not a pin for {name}; write it as 12 or A0", excerpt(pin));
        }
        if let Some(other) = pins[..index].iter().find(|other| other.pin == *pin) {
            fail!("{} and {name} are both on pin {pin}", other.name);
        }
    }
    Ok(())
}

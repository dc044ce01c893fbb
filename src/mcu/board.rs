//! What firmware runs on: a chip, alone or on an Arduino board, and the names of its pins.

use serde::{Deserialize, Serialize};

use super::{Model, PortPin};
use crate::error::{Result, excerpt, fail};
use crate::named::{Named, named};

const UNO_PINS: &str = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5";
const LEONARDO_PINS: &str = "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0";
const MEGA_PINS: &str = "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 \
                         C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 \
                         F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Board {
    Uno,
    Nano,
    Mega,
    Leonardo,
}

named!(Board {
    Uno: "uno", "Uno";
    Nano: "nano", "Nano";
    Mega: "mega", "Mega 2560";
    Leonardo: "leonardo", "Leonardo";
});

impl Board {
    pub fn model(self) -> Model {
        match self {
            Self::Uno | Self::Nano => Model::Atmega328p,
            Self::Mega => Model::Atmega2560,
            Self::Leonardo => Model::Atmega32u4,
        }
    }

    /// The usual one with this chip.
    pub fn with(model: Model) -> Option<Self> {
        Self::ALL.iter().copied().find(|board| board.model() == model)
    }

    fn numbered(self) -> impl Iterator<Item = PortPin> {
        let names = match self {
            Self::Uno | Self::Nano => UNO_PINS,
            Self::Mega => MEGA_PINS,
            Self::Leonardo => LEONARDO_PINS,
        };
        names.split_whitespace().filter_map(PortPin::parse)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub model: Model,
    /// With none, pins go by the names of their ports.
    pub board: Option<Board>,
}

impl Target {
    pub fn label(self) -> &'static str {
        self.board.map_or(self.model.label(), Named::label)
    }

    /// A0 first.
    fn analog_pins(self) -> Vec<PortPin> {
        match self.board {
            Some(Board::Uno) => self.numbered().skip(14).collect(),
            Some(Board::Leonardo) => self.numbered().skip(18).collect(),
            _ => self.model.sheet().adc.pins.clone(),
        }
    }

    fn numbered(self) -> impl Iterator<Item = PortPin> {
        self.board.into_iter().flat_map(Board::numbered)
    }

    /// `PB4`, or on a board also `12`, `D12` or `A0`.
    pub fn pin(self, name: &str) -> Result<PortPin> {
        let upper = name.trim().to_ascii_uppercase();
        let found = if let Some(port_pin) = upper.strip_prefix('P') {
            PortPin::parse(port_pin).filter(|&pin| self.model.sheet().ports.has(pin))
        } else if let Some(channel) = upper.strip_prefix('A') {
            channel
                .parse()
                .ok()
                .and_then(|channel: usize| self.analog_pins().get(channel).copied())
        } else {
            let number = upper.strip_prefix('D').unwrap_or(&upper).parse().ok();
            number.and_then(|number| self.numbered().nth(number))
        };
        let examples = if self.board.is_some() { "12, A0 or PB4" } else { "PB4" };
        match found {
            Some(pin) => Ok(pin),
            None => fail!(
                "the {} has no pin `{}`; its pins have names such as {examples}",
                self.label(),
                excerpt(name)
            ),
        }
    }

    /// Its number on the board.
    pub fn number_of(self, pin: PortPin) -> Option<usize> {
        self.numbered().position(|own| own == pin)
    }

    pub fn name_of(self, pin: PortPin) -> String {
        let analog = self.analog_pins().iter().position(|&own| own == pin);
        match (analog.filter(|_| self.board.is_some()), self.number_of(pin)) {
            (Some(channel), _) => format!("A{channel}"),
            (_, Some(number)) => number.to_string(),
            _ => pin.to_string(),
        }
    }
}

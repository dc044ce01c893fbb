//! The Arduino boards, and the names of their pins.

use super::Model;
use crate::error::{Result, excerpt, fail};
use crate::named::{Named, named};

const PORT_LETTERS: &[u8] = b"ABCDEFGHJKL";
const UNO_PINS: &str = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5";
const MEGA_PINS: &str = "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 \
                         C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 \
                         F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7";

/// Eight times its port, and its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PortPin(pub u8);

impl PortPin {
    pub const fn of(letter: u8, bit: u8) -> Self {
        // There is no port I.
        let port = letter - b'A' - (letter > b'I') as u8;
        Self(8 * port + bit)
    }

    pub const fn mask(self) -> u128 {
        1 << self.0
    }

    fn parse(name: &str) -> Option<Self> {
        match *name.as_bytes() {
            [letter, bit @ b'0'..=b'7'] if PORT_LETTERS.contains(&letter) => Some(Self::of(letter, bit - b'0')),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Board {
    #[default]
    Uno,
    Nano,
    Mega,
}

named!(Board {
    Uno: "uno", "Uno";
    Nano: "nano", "Nano";
    Mega: "mega", "Mega 2560";
});

impl Model {
    /// SCK, MOSI and MISO.
    pub fn spi_pins(self) -> [PortPin; 3] {
        if self.is_mega() { [1, 2, 3] } else { [5, 3, 4] }.map(|bit| PortPin::of(b'B', bit))
    }

    /// The pin of an ADC channel. Channels 6 and 7 of the ATmega328P have no port, and take the places of PC6 and PC7.
    pub fn analog_pin(self, channel: u8) -> PortPin {
        match (self.is_mega(), channel) {
            (false, _) => PortPin::of(b'C', channel),
            (true, ..8) => PortPin::of(b'F', channel),
            (true, _) => PortPin::of(b'K', channel - 8),
        }
    }
}

impl Board {
    pub fn model(self) -> Model {
        if self == Self::Mega {
            Model::Atmega2560
        } else {
            Model::Atmega328p
        }
    }

    fn numbered(self) -> impl Iterator<Item = PortPin> {
        let names = if self == Self::Mega { MEGA_PINS } else { UNO_PINS };
        names.split_whitespace().filter_map(PortPin::parse)
    }

    fn analog_channels(self) -> std::ops::Range<u8> {
        match self {
            Self::Uno => 0..6,
            Self::Nano => 0..8,
            Self::Mega => 0..16,
        }
    }

    /// `12`, `D12`, `A0` or `PB4`.
    pub fn pin(self, name: &str) -> Result<PortPin> {
        let upper = name.trim().to_ascii_uppercase();
        let found = if let Some(port_pin) = upper.strip_prefix('P') {
            PortPin::parse(port_pin).filter(|pin| self.model().ports().contains(&usize::from(pin.0 / 8)))
        } else if let Some(channel) = upper.strip_prefix('A') {
            let channel = channel
                .parse()
                .ok()
                .filter(|channel| self.analog_channels().contains(channel));
            channel.map(|channel| self.model().analog_pin(channel))
        } else {
            let number = upper.strip_prefix('D').unwrap_or(&upper).parse().ok();
            number.and_then(|number| self.numbered().nth(number))
        };
        match found {
            Some(pin) => Ok(pin),
            None => fail!(
                "the {} has no pin `{}`; write it as 12, A0 or PB4",
                self.label(),
                excerpt(name)
            ),
        }
    }

    /// Pins that are not brought out come last.
    pub fn number_of(self, pin: PortPin) -> usize {
        self.numbered().position(|own| own == pin).unwrap_or(usize::MAX)
    }

    pub fn name_of(self, pin: PortPin) -> String {
        let analog = self
            .analog_channels()
            .find(|&channel| self.model().analog_pin(channel) == pin);
        match (analog, self.numbered().position(|own| own == pin)) {
            (Some(channel), _) => format!("A{channel}"),
            (_, Some(number)) => number.to_string(),
            _ => format!("P{}{}", char::from(PORT_LETTERS[usize::from(pin.0 / 8)]), pin.0 % 8),
        }
    }
}

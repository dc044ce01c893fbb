//! How a chip is wired to its module.

use crate::bus::backpack::Wiring;
use crate::bus::pins::Pin;
use crate::mcu::{PinSet, PortPin, Target};
use crate::named::Named;

pub type PinMap = Vec<(Pin, PortPin)>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Connections {
    pub pins: PinMap,
    /// Until RS has first risen, it can be any of the lines that the driver keeps low. These count as RS too.
    pub rs_rivals: PinSet,
    pub backpack: Wiring,
    /// `None` if the module is not on I2C.
    pub address: Option<u8>,
}

pub fn pin_of(pins: &[(Pin, PortPin)], wanted: Pin) -> Option<PortPin> {
    pins.iter().find(|&&(pin, _)| pin == wanted).map(|&(_, own)| own)
}

/// Whether `pin` can be on `own`, where the `given` pins are known.
pub fn allows(given: &[(Pin, PortPin)], pin: Pin, own: PortPin) -> bool {
    pin_of(given, pin).map_or_else(|| given.iter().all(|&(_, taken)| taken != own), |known| known == own)
}

impl Connections {
    /// Whether the module is on the chip's own I2C port, and not on two pins that the firmware works by hand.
    pub fn uses_twi(&self) -> bool {
        self.address.is_some() && pin_of(&self.pins, Pin::Scl).is_none()
    }

    /// As `--pins` takes them.
    pub fn pins_in_words(&self, target: Target) -> String {
        // Some numbers among names of ports would be hard to hold against the source.
        let has_numbers = self.pins.iter().all(|&(_, own)| target.number_of(own).is_some());
        let target = Target {
            board: target.board.filter(|_| has_numbers),
            ..target
        };
        let pairs: Vec<_> = self
            .pins
            .iter()
            .map(|&(pin, own)| format!("{}={}", pin.id(), target.name_of(own)))
            .collect();
        pairs.join(",")
    }

    pub fn as_options(&self, target: Target) -> Vec<String> {
        let mut options = Vec::new();
        if !self.pins.is_empty() {
            options.push(format!("--pins {}", self.pins_in_words(target)));
        }
        if self.backpack != Wiring::default() {
            options.push(format!("--backpack {}", self.backpack));
        }
        options.extend(self.address.map(|address| format!("--i2c-address {address:02X}")));
        options
    }
}

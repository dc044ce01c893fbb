//! The wiring as far as the user has given it, and whether the firmware agrees.

use super::{Bench, Discovery};
use crate::bench::Connections;
use crate::bench::connections::{PinMap, pin_of};
use crate::bus::backpack::BackpackKind;
use crate::bus::pins::Pin;
use crate::chip::Interface;
use crate::error::{Result, fail};
use crate::mcu::{PinSet, PortPin};
use crate::named::Named;
use crate::traffic::capture::mapping::buses;

pub struct Given {
    /// With the usual for what is left out.
    pub connections: Connections,
    /// Whether every pin of a bus is named.
    pub is_whole: bool,
    /// The chip's own SCK and MISO.
    spi: [PortPin; 2],
}

fn parse(bench: &Bench) -> Result<PinMap> {
    let target = bench.plan.target;
    let mut pins = PinMap::new();
    for (&pin, name) in &bench.plan.pins.0 {
        let own = target.pin(name)?;
        if let Some((other, _)) = pins.iter().find(|&&(_, taken)| taken == own) {
            fail!(
                "{} and {} are both on pin {}",
                other.id(),
                pin.id(),
                target.name_of(own)
            );
        }
        pins.push((pin, own));
    }
    // The control lines come first, as people write them.
    pins.sort_by_key(|&(pin, _)| pin.data_bit().is_some());
    Ok(pins)
}

impl Given {
    pub fn new(bench: &Bench) -> Result<Self> {
        let module = &bench.module;
        let mut pins = parse(bench)?;
        let has = |pins: &PinMap, pin: Pin| pin_of(pins, pin).is_some();
        let is_latched = module.description().ports().takes_backpack() && has(&pins, Pin::Cs);
        let usual = if is_latched {
            BackpackKind::ShiftRegister
        } else {
            BackpackKind::Usual
        };
        let backpack = bench.setup.backpack.unwrap_or(usual.into());
        // A chip select alone means the chip's own SPI.
        let [clock, mosi, miso] = bench.plan.target.model.spi_pins();
        let is_on_spi = module.has_interface(Interface::Spi) || backpack.is_on_spi();
        if is_on_spi && has(&pins, Pin::Cs) && !has(&pins, Pin::Sclk) && !has(&pins, Pin::Sid) {
            pins.extend([(Pin::Sclk, clock), (Pin::Sid, mosi)]);
        }
        let all = buses(module, backpack);
        let is_whole = all[..all.len() - 1]
            .iter()
            .any(|bus| bus.required.iter().all(|&pin| has(&pins, pin)));
        let is_on_i2c =
            (!is_whole || has(&pins, Pin::Scl)) && module.has_interface(Interface::I2c) && !backpack.is_on_spi();
        let mut given = Self {
            connections: Connections {
                pins,
                rs_rivals: PinSet::NONE,
                backpack,
                address: is_on_i2c.then(|| bench.usual_address()),
            },
            is_whole,
            spi: [clock, miso],
        };
        given.connections = given.merged_with(given.connections.clone());
        Ok(given)
    }

    pub fn has(&self, pin: Pin) -> bool {
        pin_of(&self.connections.pins, pin).is_some()
    }

    /// What the search is told. Of a whole parallel bus that is only the strobe, so that the rest is checked.
    pub fn hints(&self) -> PinMap {
        let is_checked = self.is_whole && self.has(Pin::E);
        let pins = self.connections.pins.iter().copied();
        pins.filter(|&(pin, _)| {
            if is_checked {
                matches!(pin, Pin::E | Pin::E2)
            } else {
                pin != Pin::Sod
            }
        })
        .collect()
    }

    /// `None` if the firmware can be wired as given. Otherwise, whether it has the same pins in another order.
    pub fn difference_from(&self, discovery: &Discovery) -> Option<bool> {
        let (own, found) = (&self.connections.pins, &discovery.connections.pins);
        let is_contradicted = |&(pin, line): &(Pin, PortPin)| match pin_of(own, pin) {
            Some(given) => given != line,
            None => self.is_whole || own.iter().any(|&(_, taken)| taken == line),
        };
        let is_other_bus = self.is_whole && found.is_empty() && !self.has(Pin::Scl);
        let mut sure = found.iter().filter(|(pin, _)| !discovery.guessed.contains(pin));
        let lines = |pins: &PinMap| pins.iter().map(|&(_, line)| line).collect::<PinSet>();
        (is_other_bus || sure.any(is_contradicted))
            .then(|| !found.is_empty() && (lines(found) & !lines(own)).is_empty())
    }

    /// Whether the firmware was seen to work with every pin that is given. An R/W that it leaves open is not.
    pub fn is_confirmed_by(&self, discovery: &Discovery) -> bool {
        let found = &discovery.connections.pins;
        let is_seen = |&(pin, line): &(Pin, PortPin)| {
            pin != Pin::Rw || found.contains(&(pin, line)) || discovery.always_low.has(line)
        };
        let lacks_rs = pin_of(found, Pin::E).is_some() && pin_of(found, Pin::Rs).is_none();
        self.connections.pins.iter().all(is_seen) && !lacks_rs
    }

    /// What is given goes before what is found.
    pub fn merged_with(&self, mut found: Connections) -> Connections {
        for &(pin, line) in &self.connections.pins {
            match found.pins.iter_mut().find(|(known, _)| *known == pin) {
                Some((_, own)) => *own = line,
                None => found.pins.push((pin, line)),
            }
        }
        if self.has(Pin::Rs) {
            found.rs_rivals = PinSet::NONE;
        }
        let [clock, miso] = self.spi;
        let is_free = found.pins.iter().all(|&(pin, line)| pin != Pin::Sod && line != miso);
        if found.pins.contains(&(Pin::Sclk, clock)) && is_free && !found.backpack.is_on_spi() {
            found.pins.push((Pin::Sod, miso));
        }
        found
    }
}

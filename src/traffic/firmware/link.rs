//! The wires between the chip and the rig.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Connections, START_DELAY};
use crate::bus::pins::{Levels, Pin};
use crate::chip::Direction;
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::mcu::{Cycles, Image, Pins, Place, PortPin, World, time_of};
use crate::rig::{Input, Rig};

/// A scan tries each address once. Firmware that tries one this often in a row means it.
const TRIES_THAT_MEAN_IT: u32 = 6;
const CALLERS_NAMED: usize = 6;
const PATHS_KEPT: usize = 4096;

pub struct Wires {
    pins: Vec<(Pin, PortPin)>,
    /// Those of them that the module can drive or pull up.
    sensed: u128,
    address: Option<u8>,
    pub image: Arc<Image>,
    /// In words, by the addresses of an instruction and its callers.
    senders: HashMap<Vec<u32>, &'static str>,
    path: Vec<u32>,
    /// The last address that nothing answered, and how often in a row.
    refusals: (u8, u32),
    /// One that was tried as if it were meant.
    pub wanted_address: Option<u8>,
    pub has_told_address: bool,
}

impl Wires {
    pub fn new(connections: &Connections, image: Arc<Image>, rig: &mut Rig) -> Self {
        let pins = connections.pins.clone();
        let is_sensed = |pin: Pin| pin.data_bit().is_some() || matches!(pin, Pin::Sda | Pin::Scl | Pin::Sod);
        let wires = Self {
            sensed: pins
                .iter()
                .filter(|(pin, _)| is_sensed(*pin))
                .fold(0, |mask, (_, own)| mask | own.mask()),
            pins,
            address: connections.address,
            image,
            senders: HashMap::new(),
            path: Vec::new(),
            refusals: (0, 0),
            wanted_address: None,
            has_told_address: false,
        };
        rig.set_levels(rig.now(), wires.levels(Pins::default()));
        wires
    }

    fn levels(&self, pins: Pins) -> Levels {
        let mut levels = Levels::UNWIRED;
        for &(pin, own) in &self.pins {
            let floats_high = pins.outputs & own.mask() == 0 && Levels::floating(pin);
            levels.set(pin, pins.high & own.mask() != 0 || floats_high);
        }
        levels
    }

    fn sender(&mut self, place: Place) -> Option<&'static str> {
        if !self.image.has_names() {
            return None;
        }
        self.path.clear();
        self.path.push(place.address);
        self.path
            .extend(place.calls.iter().rev().take(CALLERS_NAMED).map(|call| call.address));
        if let Some(&known) = self.senders.get(&self.path) {
            return Some(known);
        }
        let names = self.path.iter().filter_map(|&address| self.image.function_at(address));
        let mut names: Vec<_> = names.map(|name| format!("`{name}`")).collect();
        names.dedup();
        let (function, callers) = names.split_first().filter(|_| self.senders.len() < PATHS_KEPT)?;
        let from = if callers.is_empty() { "" } else { ", called from " };
        let words = lasting(&format!("{function}{from}{}", callers.join(", from ")));
        self.senders.insert(self.path.clone(), words);
        Some(words)
    }
}

pub struct Link<'a> {
    pub wires: &'a mut Wires,
    pub rig: &'a mut Rig,
}

impl Link<'_> {
    fn arrive_at(&mut self, place: Place) {
        self.rig.advance_to(START_DELAY + time_of(place.at));
        self.rig.set_sender(self.wires.sender(place));
    }

    fn count_refusal(&mut self, address: u8) {
        let wires = &mut *self.wires;
        let (last, count) = wires.refusals;
        wires.refusals = (address, if last == address { count.saturating_add(1) } else { 1 });
        if wires.refusals.1 < TRIES_THAT_MEAN_IT || self.rig.access_count() > 0 || wires.has_told_address {
            return;
        }
        // Any other is some sensor's.
        let could_be_a_display = |module: &crate::Module| module.can_have_i2c_address(address);
        if let Some(own) = wires
            .address
            .filter(|_| crate::Module::catalogue().iter().any(could_be_a_display))
        {
            wires.wanted_address = Some(address);
            wires.has_told_address = true;
            self.rig.diagnose(DiagnosticKind::FirmwareAddress { address, own });
        }
    }
}

impl World for Link<'_> {
    fn pins_changed(&mut self, place: Place, pins: Pins) {
        let levels = self.wires.levels(pins);
        if levels != self.rig.levels() {
            self.arrive_at(place);
            self.rig.set_levels(self.rig.now(), levels);
        }
    }

    fn driven(&mut self, at: Cycles, asked: u128) -> (u128, u128) {
        let driven = asked & self.wires.sensed;
        if driven == 0 {
            return (0, 0);
        }
        self.rig.advance_to(START_DELAY + time_of(at));
        let high = self
            .wires
            .pins
            .iter()
            .filter(|&&(pin, own)| driven & own.mask() != 0 && self.rig.sense(pin));
        (driven, high.fold(0, |mask, (_, own)| mask | own.mask()))
    }

    fn i2c_start(&mut self, place: Place, address: u8, reads: bool) -> bool {
        self.arrive_at(place);
        let is_heard = self.wires.address.is_some() && self.rig.i2c_address_now(address, Direction::from_level(reads));
        if !is_heard {
            self.count_refusal(address);
        }
        is_heard
    }

    fn i2c_write(&mut self, place: Place, byte: u8) {
        self.arrive_at(place);
        self.rig.take_input(self.rig.now(), Input::I2cWrite(byte));
    }

    fn i2c_read(&mut self, place: Place) -> u8 {
        self.arrive_at(place);
        self.rig.i2c_read_now()
    }
}

//! The wires between the chip and the rig.

use std::collections::HashMap;
use std::sync::Arc;

use super::connections::{PinMap, pin_of};
use super::firmware::START_DELAY;
use super::{Connections, Plan};
use crate::bus::pins::{Levels, Pin};
use crate::chip::Direction;
use crate::diagnostic::lasting;
use crate::mcu::{Clock, Driven, Image, PinSet, Pins, Place, World};
use crate::rig::{Input, Rig};

const CALLERS_NAMED: usize = 6;
const PATHS_KEPT: usize = 4096;

/// The lines that are high if each has a pull-up, as all of a module's have but E.
pub fn pulled_up(pins: Pins) -> PinSet {
    pins.high | !(pins.outputs | pins.held)
}

pub struct Wires {
    pins: PinMap,
    rs_rivals: PinSet,
    /// Those of them that the module can drive or pull up.
    sensed: PinSet,
    /// The chip's own SCL and SDA, if the module has its resistors on them.
    idle_bus: PinSet,
    is_on_i2c: bool,
    clock: Clock,
    pub image: Arc<Image>,
    /// In words, by the addresses of an instruction and its callers.
    senders: HashMap<Vec<u32>, &'static str>,
    path: Vec<u32>,
}

impl Wires {
    pub fn new(connections: &Connections, plan: &Plan, clock: Clock, rig: &mut Rig) -> Self {
        let is_sensed = |pin: Pin| pin.data_bit().is_some() || matches!(pin, Pin::Sda | Pin::Scl | Pin::Sod);
        let wires = Self {
            pins: connections.pins.clone(),
            rs_rivals: connections.rs_rivals,
            sensed: connections
                .pins
                .iter()
                .filter(|(pin, _)| is_sensed(*pin))
                .map(|&(_, own)| own)
                .collect(),
            idle_bus: plan
                .target
                .model
                .i2c_pins()
                .into_iter()
                .filter(|_| connections.uses_twi())
                .collect(),
            is_on_i2c: connections.address.is_some(),
            clock,
            image: plan.image.clone(),
            senders: HashMap::new(),
            path: Vec::new(),
        };
        rig.set_levels(rig.now(), wires.levels(Pins::default()));
        rig.set_unwired(
            [Pin::Rw, Pin::Rd]
                .into_iter()
                .filter(|&pin| pin_of(&wires.pins, pin).is_none())
                .collect(),
        );
        wires
    }

    fn levels(&self, pins: Pins) -> Levels {
        let mut levels = Levels::UNWIRED;
        let with_pull_ups = pulled_up(pins);
        for &(pin, own) in &self.pins {
            levels.set(
                pin,
                if Levels::floating(pin) {
                    with_pull_ups
                } else {
                    pins.high
                }
                .has(own),
            );
        }
        if !(pins.high & pins.outputs & self.rs_rivals).is_empty() {
            levels.set(Pin::Rs, true);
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
    fn advance_to(&mut self, place: Place) {
        self.rig.advance_to(START_DELAY + self.wires.clock.time_of(place.at));
    }

    fn arrive_at(&mut self, place: Place) {
        self.advance_to(place);
        self.rig.set_sender(self.wires.sender(place));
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

    fn driven(&mut self, place: Place, open: PinSet) -> Driven {
        let mut driven = Driven {
            pins: self.wires.sensed | self.wires.idle_bus,
            high: self.wires.idle_bus,
        };
        if !(open & self.wires.sensed).is_empty() {
            self.advance_to(place);
            let wires = self.wires.pins.iter();
            driven.high |= wires
                .filter(|&&(pin, own)| open.has(own) && self.rig.sense(pin))
                .map(|&(_, own)| own)
                .collect();
        }
        driven
    }

    fn i2c_start(&mut self, place: Place, address: u8, reads: bool) -> bool {
        self.arrive_at(place);
        self.wires.is_on_i2c && self.rig.i2c_address_now(address, Direction::from_level(reads))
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

//! The ports with their pull-ups, and the voltages that are applied to them ("I/O-Ports" in each sheet).

use crate::mcu::pins::{Applied, PinSet, Pins, PortPin, SUPPLY_VOLTS};
use crate::mcu::registers::{Bits, Registers};

pub struct Port {
    pub letter: u8,
    /// PINx and DDRx. PORTx follows DDRx.
    pub input: usize,
    pub direction: usize,
}

impl Port {
    /// With its three registers in a row.
    pub fn at(letter: u8, input: usize) -> Self {
        Self {
            letter,
            input,
            direction: input + 1,
        }
    }

    fn index(&self) -> usize {
        PortPin::of(self.letter, 0).port()
    }
}

pub struct Layout {
    pub ports: Vec<Port>,
    pub pull_ups_disabled: Bits,
    /// Whether ones written to PINx toggle PORTx.
    pub toggles: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PortRegister {
    Input,
    Direction,
    Latch,
}

/// What the peripherals have made of the pins.
#[derive(Clone, Copy, Default)]
pub struct Takeover {
    /// Whatever DDRx says.
    pub inputs: PinSet,
    pub outputs: PinSet,
    /// Where they are outputs, these have the levels of `high`.
    pub driven: PinSet,
    pub high: PinSet,
    /// Those whose levels are not the firmware's to choose.
    pub taken: PinSet,
}

impl Takeover {
    pub fn drive(&mut self, pin: PortPin, is_high: bool) {
        self.driven |= pin.into();
        self.high.put(pin, is_high);
    }
}

#[derive(Clone, Default)]
pub struct Ports {
    directions: PinSet,
    latches: PinSet,
    pub takeover: Takeover,
    volts: Vec<(PortPin, f32)>,
    /// The pins that have a voltage applied, and those of them that it makes high.
    applied: PinSet,
    applied_high: PinSet,
    /// As they were last worked out.
    pub pins: Pins,
}

impl Layout {
    /// Each register's address, with its port.
    pub fn registers(&self) -> impl Iterator<Item = (usize, u8, PortRegister)> {
        self.ports.iter().flat_map(|port| {
            let index = port.index() as u8;
            [
                (port.input, index, PortRegister::Input),
                (port.direction, index, PortRegister::Direction),
                (port.direction + 1, index, PortRegister::Latch),
            ]
        })
    }

    pub fn has(&self, pin: PortPin) -> bool {
        self.ports.iter().any(|port| port.index() == pin.port())
    }
}

impl Ports {
    pub fn reset(&mut self) {
        self.directions = PinSet::NONE;
        self.latches = PinSet::NONE;
    }

    /// Returns whether anything has changed.
    #[inline]
    pub fn write(&mut self, port: usize, register: PortRegister, byte: u8) -> bool {
        let whole = PinSet::of_port(port, u8::MAX);
        let (own, byte) = match register {
            PortRegister::Input => {
                let toggled = self.latches.port(port) ^ byte;
                (&mut self.latches, toggled)
            }
            PortRegister::Direction => (&mut self.directions, byte),
            PortRegister::Latch => (&mut self.latches, byte),
        };
        let before = std::mem::replace(own, own.overlaid(whole, PinSet::of_port(port, byte)));
        before != *own
    }

    pub fn direction(&self, port: usize) -> u8 {
        self.directions.port(port)
    }

    pub fn latch(&self, port: usize) -> u8 {
        self.latches.port(port)
    }

    pub fn raise_latches(&mut self, pins: PinSet) {
        self.latches |= pins;
    }

    pub fn apply(&mut self, pin: PortPin, applied: Applied) {
        self.volts.retain(|&(own, _)| own != pin);
        self.applied.put(pin, applied != Applied::Open);
        if let Applied::Volts(volts) = applied {
            self.volts.push((pin, volts));
            self.applied_high.put(pin, volts >= SUPPLY_VOLTS / 2.0);
        }
    }

    /// An input that nothing drives or pulls up is low (assumed).
    #[inline]
    pub fn work_out(&self, layout: &Layout, registers: &Registers) -> Pins {
        let takeover = &self.takeover;
        let outputs = (self.directions | takeover.outputs) & !takeover.inputs;
        let held = self.applied & !outputs;
        let mut high = self.latches.overlaid(takeover.driven & outputs, takeover.high);
        if registers.is_set(layout.pull_ups_disabled) {
            high = high & outputs;
        }
        Pins {
            outputs,
            held,
            high: high.overlaid(held, self.applied_high),
            taken: takeover.taken,
            directions: self.directions,
            latches: self.latches,
        }
    }

    pub fn is_open(&self, pin: PortPin) -> bool {
        !(self.pins.outputs | self.pins.held | self.pins.high).has(pin)
    }

    /// What the ADC and the comparator see. An input with nothing applied is at the supply (assumed).
    pub fn volts_on(&self, pin: PortPin) -> f32 {
        let applied = self.volts.iter().find(|&&(own, _)| own == pin);
        match applied {
            _ if self.pins.outputs.has(pin) && !self.pins.high.has(pin) => 0.0,
            Some(&(_, volts)) if !self.pins.outputs.has(pin) => volts,
            _ => SUPPLY_VOLTS,
        }
    }
}

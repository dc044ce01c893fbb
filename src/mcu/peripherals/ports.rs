//! The ports with their pull-ups, and the external and pin-change interrupts.

use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Mcu, Model, PortPin, World};

const PCIFR: usize = 0x3B;
const EIFR: usize = 0x3C;
const EIMSK: usize = 0x3D;
const MCUCR: usize = 0x55;
const PCICR: usize = 0x68;
/// EICRB follows it.
const EICRA: usize = 0x69;
const PCMSK0: usize = 0x6B;
const PULL_UPS_DISABLED: Bit = Bit(MCUCR, 0x10);
pub const FLAG_REGISTERS: [usize; 2] = [PCIFR, EIFR];
pub const SUPPLY_VOLTS: f32 = 5.0;

/// A bit for each [`PortPin`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pins {
    pub outputs: u128,
    /// Driven high, or pulled up.
    pub high: u128,
}

/// What something outside does to a pin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Applied {
    Open,
    Volts(f32),
}

impl Applied {
    pub const LOW: Self = Self::Volts(0.0);
    pub const HIGH: Self = Self::Volts(SUPPLY_VOLTS);
}

#[derive(Default)]
pub struct Ports {
    pins: Pins,
    pub(super) volts: Vec<(PortPin, f32)>,
    /// The pins that have a voltage applied, and those of them that it makes high.
    forced: u128,
    forced_high: u128,
    /// As the interrupts last saw them.
    levels: u128,
}

/// That of PINx. DDRx and PORTx follow it.
const fn address_of(port: usize) -> usize {
    if port < 7 {
        0x20 + 3 * port
    } else {
        0x100 + 3 * (port - 7)
    }
}

/// The port, and which of its three registers.
fn port_at(address: usize) -> Option<(usize, usize)> {
    match address {
        0x20..0x35 => Some(((address - 0x20) / 3, (address - 0x20) % 3)),
        0x100..0x10C => Some((7 + (address - 0x100) / 3, (address - 0x100) % 3)),
        _ => None,
    }
}

pub fn is_input_register(address: usize) -> bool {
    matches!(port_at(address), Some((_, 0)))
}

pub fn addresses(model: Model) -> Vec<usize> {
    let of_ports = model.ports().flat_map(|port| address_of(port)..address_of(port) + 3);
    of_ports.chain([EIMSK, MCUCR, PCICR, EICRA, EICRA + 1]).collect()
}

fn external_pins(model: Model) -> impl Iterator<Item = (u8, PortPin)> {
    let pin = move |number: u8| match (model.is_mega(), number) {
        (false, _) => PortPin::of(b'D', number + 2),
        (true, ..4) => PortPin::of(b'D', number),
        (true, _) => PortPin::of(b'E', number),
    };
    (0..if model.is_mega() { 8 } else { 2 }).map(move |number| (number, pin(number)))
}

pub fn sources(model: Model) -> Vec<Source> {
    let external = external_pins(model).map(|(number, _)| Source {
        vector: 1 + number,
        enable: Bit(EIMSK, 1 << number),
        flag: Bit(EIFR, 1 << number),
        trigger: Trigger::Pin(number),
    });
    let on_change = (0..3).map(|group| Source {
        vector: model.vectors().pin_change + group,
        enable: Bit(PCICR, 1 << group),
        flag: Bit(PCIFR, 1 << group),
        trigger: Trigger::Event,
    });
    external.chain(on_change).collect()
}

impl Mcu {
    pub fn apply(&mut self, pin: PortPin, applied: Applied) {
        let ports = &mut self.peripherals.ports;
        ports.volts.retain(|&(own, _)| own != pin);
        ports.forced &= !pin.mask();
        ports.forced_high &= !pin.mask();
        if let Applied::Volts(volts) = applied {
            ports.volts.push((pin, volts));
            ports.forced |= pin.mask();
            ports.forced_high |= if volts >= SUPPLY_VOLTS / 2.0 { pin.mask() } else { 0 };
        }
        self.sense_edges();
    }

    /// An input that nothing drives or pulls up reads low (assumed).
    fn levels(&self) -> u128 {
        let ports = &self.peripherals.ports;
        let forced = ports.forced & !ports.pins.outputs;
        (ports.pins.high & !forced) | (ports.forced_high & forced)
    }

    pub(super) fn sense_at(&self, at: u64, asked: u128, world: &mut dyn World) -> u128 {
        let ports = &self.peripherals.ports;
        let open = asked & !ports.pins.outputs & !ports.forced;
        let (driven, high) = world.driven(at, open);
        (self.levels() & !driven) | (high & driven)
    }

    pub(in crate::mcu) fn read_port(&mut self, address: usize, world: &mut dyn World) -> u8 {
        match port_at(address) {
            Some((port, 0)) => (self.sense_at(self.cpu.cycle, 0xFF << (8 * port), world) >> (8 * port)) as u8,
            _ => self.data[address],
        }
    }

    pub(in crate::mcu) fn write_port(&mut self, address: usize, byte: u8, world: &mut dyn World) {
        match port_at(address) {
            // Ones written to PINx toggle PORTx.
            Some((_, 0)) => self.data[address + 2] ^= byte,
            Some(_) if self.data[address] == byte => return,
            Some(_) => self.data[address] = byte,
            None => {
                self.data[address] = byte;
                self.deadline = 0;
            }
        }
        self.update_pins(world);
    }

    pub(in crate::mcu) fn update_pins(&mut self, world: &mut dyn World) {
        self.update_pins_at(self.cpu.cycle, world);
    }

    pub(super) fn update_pins_at(&mut self, at: u64, world: &mut dyn World) {
        let mut outputs = [0; 16];
        let mut high = [0; 16];
        for port in self.model.ports() {
            outputs[port] = self.data[address_of(port) + 1];
            high[port] = self.data[address_of(port) + 2];
        }
        let mut pins = Pins {
            outputs: u128::from_le_bytes(outputs),
            high: u128::from_le_bytes(high),
        };
        self.give_pins_to_usart(&mut pins);
        self.give_pins_to_spi(&mut pins);
        if self.is_set(PULL_UPS_DISABLED) {
            pins.high &= pins.outputs;
        }
        if std::mem::replace(&mut self.peripherals.ports.pins, pins) != pins {
            world.pins_changed(crate::mcu::Place { at, ..self.place() }, pins);
            self.sense_edges();
        }
    }

    /// 0 is a low level, 1 any edge, 2 a falling and 3 a rising one.
    fn sense_control(&self, number: u8) -> u8 {
        (self.data[EICRA + usize::from(number / 4)] >> (2 * (number % 4))) & 3
    }

    pub(in crate::mcu) fn is_held_low(&self, number: u8) -> bool {
        let is_low = |(_, pin): (u8, PortPin)| self.peripherals.ports.levels & pin.mask() == 0;
        self.sense_control(number) == 0 && external_pins(self.model).nth(number.into()).is_some_and(is_low)
    }

    fn sense_edges(&mut self) {
        let levels = self.levels();
        let changed = levels ^ std::mem::replace(&mut self.peripherals.ports.levels, levels);
        for (number, pin) in external_pins(self.model).filter(|(_, pin)| changed & pin.mask() != 0) {
            let rose = levels & pin.mask() != 0;
            if matches!((self.sense_control(number), rose), (1, _) | (2, false) | (3, true)) {
                self.data[EIFR] |= 1 << number;
            }
            if self.data[EIMSK] & (1 << number) != 0 {
                self.deadline = 0;
            }
        }
        let of_port = |letter| (changed >> PortPin::of(letter, 0).0) as u8;
        let groups = if self.model.is_mega() {
            [of_port(b'B'), (of_port(b'J') << 1) | (of_port(b'E') & 1), of_port(b'K')]
        } else {
            [of_port(b'B'), of_port(b'C'), of_port(b'D')]
        };
        for (group, changed) in groups.into_iter().enumerate() {
            if changed & self.data[PCMSK0 + group] != 0 {
                self.data[PCIFR] |= 1 << group;
                self.deadline = 0;
            }
        }
    }
}

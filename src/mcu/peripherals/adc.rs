//! The ADC ("Analog-to-Digital Converter" in each sheet). That AREF is at the supply is assumed.

use super::ports::Ports;
use super::sleep::Depth;
use crate::mcu::clock::{Cycles, NEVER};
use crate::mcu::interrupts::Source;
use crate::mcu::pins::{PinSet, PortPin, SUPPLY_VOLTS};
use crate::mcu::registers::{Bits, Registers};

/// Bits of ADCSRA.
const ENABLED: u8 = 0x80;
const CONVERTING: u8 = 0x40;
const TRIGGERED: u8 = 0x20;
const DONE: u8 = 0x10;
const INTERRUPTS: u8 = 0x08;
const PRESCALER: u8 = 0x07;
/// Of ADMUX.
const LEFT_ADJUSTED: u8 = 0x20;
const CHANNELS: usize = 16;
const FIRST_CLOCKS: Cycles = 25;
const CLOCKS: Cycles = 13;

pub struct Layout {
    /// ADCL, which ADCH and ADCSRA follow.
    pub result: usize,
    /// The MUX bits of ADMUX. Their two highest values are the bandgap and ground.
    pub channel: Bits,
    /// MUX5.
    pub upper_channels: Bits,
    /// The ATmega328P's channels 6 and 7 have no port, and take the places of PC6 and PC7.
    pub pins: Vec<PortPin>,
    /// For REFS1 high, with REFS0 low and high.
    pub references: [f32; 2],
    pub bandgap_volts: f32,
    /// ADTS. With 0 it runs free.
    pub trigger_select: Bits,
    /// The flags that its values from 1 on choose.
    pub triggers: Vec<Bits>,
    pub vector: u8,
}

impl Layout {
    fn control(&self) -> usize {
        self.result + 2
    }

    pub fn addresses(&self) -> [usize; 3] {
        [self.result, self.result + 1, self.control()]
    }

    pub fn source(&self) -> Source {
        let control = self.control();
        Source::event(self.vector, Bits(control, INTERRUPTS), Bits(control, DONE)).waking_from(Depth::AdcNoiseReduction)
    }

    pub fn is_enabled(&self, registers: &Registers) -> bool {
        registers[self.control()] & ENABLED != 0
    }

    /// ADEN and ADATE.
    pub fn switches(&self, registers: &Registers) -> u8 {
        registers[self.control()] & (ENABLED | TRIGGERED)
    }

    /// Of its own clock.
    pub fn clock_cycles(&self, registers: &Registers) -> Cycles {
        1 << (registers[self.control()] & PRESCALER).max(1)
    }

    /// That of the lowest three MUX bits.
    fn chosen_channel(&self, registers: &Registers) -> usize {
        usize::from((registers.field(self.channel) & 7) + 8 * registers.field(self.upper_channels))
    }

    pub fn chosen_pin(&self, registers: &Registers) -> PortPin {
        self.pins[self.chosen_channel(registers)]
    }

    /// `None` for a differential channel or the temperature sensor.
    fn input_volts(&self, registers: &Registers, ports: &Ports) -> Option<f32> {
        match registers.field(self.channel) {
            ..8 => Some(ports.volts_on(self.chosen_pin(registers))),
            channel if channel == self.channel.1 => Some(0.0),
            channel if channel == self.channel.1 - 1 => Some(self.bandgap_volts),
            _ => None,
        }
    }

    /// The flag whose rise starts a conversion.
    pub fn trigger(&self, registers: &Registers) -> Option<Bits> {
        let index = usize::from(registers.field(self.trigger_select)).checked_sub(1);
        self.triggers
            .get(index.filter(|_| registers[self.control()] & TRIGGERED != 0)?)
            .copied()
    }
}

#[derive(Clone)]
pub struct Adc {
    pub layout: &'static Layout,
    /// On the ADC's branch of the clock.
    pub due: Cycles,
    has_converted: bool,
    sample: u16,
    /// From a read of ADCL until one of ADCH, so that the two belong together.
    is_locked: bool,
    trigger_was_set: bool,
    pub has_read_unknown_channel: bool,
    /// For each pin of the layout, how often it has been converted with nothing on it.
    open_reads: [u8; CHANNELS],
}

impl Adc {
    pub fn new(layout: &'static Layout) -> Self {
        Self {
            layout,
            due: NEVER,
            has_converted: false,
            sample: 0,
            is_locked: false,
            trigger_was_set: false,
            has_read_unknown_channel: false,
            open_reads: [0; CHANNELS],
        }
    }

    pub fn read(&mut self, address: usize, registers: &Registers) -> u8 {
        if address != self.layout.control() {
            self.is_locked = address == self.layout.result;
        }
        registers[address]
    }

    pub fn write(&mut self, address: usize, byte: u8, now: Cycles, registers: &mut Registers, ports: &Ports) {
        if address != self.layout.control() {
            return;
        }
        let flags = DONE | CONVERTING;
        registers[address] = (byte & !flags) | (registers[address] & flags & !(byte & DONE));
        if byte & ENABLED == 0 {
            (self.due, self.has_converted) = (NEVER, false);
            registers[address] &= !CONVERTING;
        } else if byte & CONVERTING != 0 {
            self.start(now, registers, ports);
        }
    }

    pub fn start(&mut self, now: Cycles, registers: &mut Registers, ports: &Ports) {
        let layout = self.layout;
        if !layout.is_enabled(registers) || self.due != NEVER {
            return;
        }
        let reference = match usize::from(registers[layout.channel.0] >> 6) {
            0 | 1 => SUPPLY_VOLTS,
            internal => layout.references[internal - 2],
        };
        let volts = layout.input_volts(registers, ports);
        self.has_read_unknown_channel |= volts.is_none();
        if registers.field(layout.channel) < 8 && ports.is_open(layout.chosen_pin(registers)) {
            let count = &mut self.open_reads[layout.chosen_channel(registers)];
            *count = count.saturating_add(1);
        }
        self.sample = ((volts.unwrap_or(0.0) * 1024.0 / reference) as u16).min(1023);
        let clocks = if self.has_converted { CLOCKS } else { FIRST_CLOCKS };
        self.due = now + clocks * layout.clock_cycles(registers);
        self.has_converted = true;
        registers[layout.control()] |= CONVERTING;
    }

    pub fn finish(&mut self, registers: &mut Registers, ports: &Ports) {
        let layout = self.layout;
        let ended_at = std::mem::replace(&mut self.due, NEVER);
        let is_left_adjusted = registers[layout.channel.0] & LEFT_ADJUSTED != 0;
        if !self.is_locked {
            registers.set_word(layout.result, self.sample << if is_left_adjusted { 6 } else { 0 });
        }
        registers[layout.control()] = (registers[layout.control()] & !CONVERTING) | DONE;
        if registers[layout.control()] & TRIGGERED != 0 && !registers.is_set(layout.trigger_select) {
            self.start(ended_at, registers, ports);
        }
    }

    /// The pins that it has converted hundreds of times with nothing on them.
    pub fn watched_open_pins(&self) -> PinSet {
        let pins = self.layout.pins.iter().zip(self.open_reads);
        pins.filter_map(|(&pin, count)| (count == u8::MAX).then_some(pin))
            .collect()
    }

    pub fn follow_trigger(&mut self, now: Cycles, registers: &mut Registers, ports: &Ports) {
        let is_set = self
            .layout
            .trigger(registers)
            .is_some_and(|flag| registers.is_set(flag));
        if !std::mem::replace(&mut self.trigger_was_set, is_set) && is_set {
            self.start(now, registers, ports);
        }
    }
}

//! The ADC. An input that nothing drives reads the supply, and so does AREF (both assumed).

use super::ports::SUPPLY_VOLTS;
use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Cycles, Mcu, Unsupported};

const ADCL: usize = 0x78;
const ADCH: usize = 0x79;
const ADCSRA: usize = 0x7A;
const ADCSRB: usize = 0x7B;
const ADMUX: usize = 0x7C;
pub const ADDRESSES: [usize; 3] = [ADCL, ADCH, ADCSRA];
const ENABLED: Bit = Bit(ADCSRA, 0x80);
const CONVERTING: Bit = Bit(ADCSRA, 0x40);
const TRIGGERED: Bit = Bit(ADCSRA, 0x20);
const DONE: Bit = Bit(ADCSRA, 0x10);
const LEFT_ADJUSTED: Bit = Bit(ADMUX, 0x20);
/// MUX5 of the ATmega2560.
const UPPER_CHANNELS: Bit = Bit(ADCSRB, 0x08);
const BANDGAP_VOLTS: f32 = 1.1;

#[derive(Default)]
pub struct Adc {
    pub due: Option<Cycles>,
    has_converted: bool,
    sample: u16,
}

pub fn source(vector: u8) -> Source {
    Source {
        vector,
        enable: Bit(ADCSRA, 0x08),
        flag: DONE,
        trigger: Trigger::Event,
    }
}

impl Mcu {
    pub(in crate::mcu) fn write_adc(&mut self, address: usize, byte: u8) {
        if address != ADCSRA {
            return;
        }
        let kept = DONE.1 | CONVERTING.1;
        self.data[ADCSRA] = (byte & !kept) | (self.data[ADCSRA] & kept & !(byte & DONE.1));
        if !self.is_set(ENABLED) {
            self.peripherals.adc = Adc::default();
            self.put(CONVERTING, false);
        } else if byte & CONVERTING.1 != 0 {
            self.start_conversion();
        }
        if self.is_set(TRIGGERED) && self.data[ADCSRB] & 7 != 0 {
            self.note(Unsupported::AdcTrigger);
        }
    }

    fn input_volts(&mut self) -> f32 {
        let is_mega = self.model.is_mega();
        match (is_mega, self.data[ADMUX] & if is_mega { 0x1F } else { 0x0F }) {
            (_, channel @ ..8) => {
                let pin = self
                    .model
                    .analog_pin(channel + if is_mega && self.is_set(UPPER_CHANNELS) { 8 } else { 0 });
                let applied = self.peripherals.ports.volts.iter().find(|&&(own, _)| own == pin);
                applied.map_or(SUPPLY_VOLTS, |&(_, volts)| volts)
            }
            (false, 14) | (true, 30) => BANDGAP_VOLTS,
            (false, 15) | (true, 31) => 0.0,
            _ => {
                self.note(Unsupported::AdcChannel);
                0.0
            }
        }
    }

    pub(super) fn start_conversion(&mut self) {
        if !self.is_set(ENABLED) || self.peripherals.adc.due.is_some() {
            return;
        }
        let reference = match (self.data[ADMUX] >> 6, self.model.is_mega()) {
            (0 | 1, _) => SUPPLY_VOLTS,
            (3, true) => 2.56,
            _ => BANDGAP_VOLTS,
        };
        let sample = ((self.input_volts() * 1024.0 / reference) as u16).min(1023);
        let clocks: Cycles = if self.peripherals.adc.has_converted { 13 } else { 25 };
        let due = self.cpu.cycle + (clocks << (self.data[ADCSRA] & 7).max(1));
        self.peripherals.adc = Adc {
            due: Some(due),
            has_converted: true,
            sample,
        };
        self.put(CONVERTING, true);
    }

    pub(super) fn finish_conversion(&mut self) {
        self.peripherals.adc.due = None;
        let result = self.peripherals.adc.sample << if self.is_set(LEFT_ADJUSTED) { 6 } else { 0 };
        self.data[ADCL..=ADCH].copy_from_slice(&result.to_le_bytes());
        self.put(CONVERTING, false);
        self.put(DONE, true);
        if self.is_set(TRIGGERED) && self.data[ADCSRB].trailing_zeros() >= 3 {
            self.start_conversion();
        }
    }
}

//! The analog comparator ("Analog Comparator" in each sheet). It has no offset, hysteresis or delay (assumed).

use super::adc;
use super::ports::Ports;
use crate::mcu::interrupts::Source;
use crate::mcu::pins::{PinSet, PortPin};
use crate::mcu::registers::{Bits, Registers};

/// Bits of ACSR.
const DISABLED: u8 = 0x80;
const USES_BANDGAP: u8 = 0x40;
const OUTPUT: u8 = 0x20;
const FLAG: u8 = 0x10;
const INTERRUPTS: u8 = 0x08;
const CAPTURES: u8 = 0x04;
const EDGES: u8 = 0x03;
const FALLING_EDGE: u8 = 2;
const RISING_EDGE: u8 = 3;

pub struct Layout {
    pub control: usize,
    /// ACME, which gives it the ADC's channel while the ADC is off.
    pub uses_multiplexer: Bits,
    pub vector: u8,
    /// AIN0 and AIN1.
    pub positive: PortPin,
    pub negative: PortPin,
}

impl Layout {
    pub fn source(&self) -> Source {
        Source::event(self.vector, Bits(self.control, INTERRUPTS), self.flag())
    }

    pub fn flag(&self) -> Bits {
        Bits(self.control, FLAG)
    }

    pub fn write(&self, byte: u8, registers: &mut Registers) {
        let own = &mut registers[self.control];
        *own = (byte & !(OUTPUT | FLAG)) | (*own & OUTPUT) | (*own & FLAG & !byte);
    }

    /// Whether it stands in for Timer 1's capture pin.
    pub fn captures(&self, registers: &Registers) -> bool {
        registers[self.control] & CAPTURES != 0
    }

    fn negative_pin(&self, adc: &adc::Layout, registers: &Registers) -> PortPin {
        if registers.is_set(self.uses_multiplexer) && !adc.is_enabled(registers) {
            adc.chosen_pin(registers)
        } else {
            self.negative
        }
    }

    /// The pins that have to be followed, because its edges have an effect.
    pub fn sensed(&self, adc: &adc::Layout, registers: &Registers) -> PinSet {
        let has_effect = registers[self.control] & (INTERRUPTS | CAPTURES) != 0;
        [self.positive, self.negative_pin(adc, registers)]
            .into_iter()
            .filter(|_| has_effect)
            .collect()
    }

    /// Returns its output, if that has changed.
    pub fn compare(&self, adc: &adc::Layout, registers: &mut Registers, ports: &Ports) -> Option<bool> {
        let control = registers[self.control];
        let positive = if control & USES_BANDGAP == 0 {
            ports.volts_on(self.positive)
        } else {
            adc.bandgap_volts
        };
        let is_high = control & DISABLED == 0 && positive > ports.volts_on(self.negative_pin(adc, registers));
        if is_high == (control & OUTPUT != 0) {
            return None;
        }
        registers.put(Bits(self.control, OUTPUT), is_high);
        if control & EDGES != if is_high { FALLING_EDGE } else { RISING_EDGE } {
            registers.put(self.flag(), true);
        }
        Some(is_high)
    }
}

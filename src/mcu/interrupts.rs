//! Which flag asks for which vector, and the way into a handler.

use super::peripherals::{adc, eeprom, ports, spi, timer, twi, usart, watchdog};
use super::{Activity, Mcu, Model};

/// A bit of an I/O register.
#[derive(Clone, Copy)]
pub struct Bit(pub usize, pub u8);

#[derive(Clone, Copy, PartialEq)]
pub enum Trigger {
    /// The flag, which entering the handler clears.
    Event,
    /// The flag, until the handler deals with its cause.
    State,
    /// While the flag is clear.
    Idle,
    /// The flag, or a low level on the pin of this INT.
    Pin(u8),
}

#[derive(Clone, Copy)]
pub struct Source {
    pub vector: u8,
    pub enable: Bit,
    pub flag: Bit,
    pub trigger: Trigger,
}

/// The most urgent first.
pub fn sources(model: Model) -> Vec<Source> {
    let vectors = model.vectors();
    let mut sources = ports::sources(model);
    sources.extend(timer::sources(model));
    sources.extend(usart::sources(model));
    sources.extend([
        watchdog::source(vectors.watchdog),
        spi::source(vectors.spi),
        adc::source(vectors.adc),
        eeprom::source(vectors.eeprom),
        twi::source(vectors.twi),
    ]);
    sources.sort_by_key(|source| source.vector);
    sources
}

impl Mcu {
    pub(super) fn is_set(&self, Bit(address, mask): Bit) -> bool {
        self.data[address] & mask != 0
    }

    pub(super) fn put(&mut self, Bit(address, mask): Bit, is_set: bool) {
        self.data[address] = (self.data[address] & !mask) | if is_set { mask } else { 0 };
    }

    fn asks(&self, source: &Source) -> bool {
        self.is_set(source.enable)
            && match source.trigger {
                Trigger::Event | Trigger::State => self.is_set(source.flag),
                Trigger::Idle => !self.is_set(source.flag),
                Trigger::Pin(number) => self.is_set(source.flag) || self.is_held_low(number),
            }
    }

    /// Returns whether one has to wait for one more instruction.
    pub(super) fn take_interrupt(&mut self) -> bool {
        let request = self.sources.iter().find(|source| self.asks(source)).copied();
        self.cpu.has_request = request.is_some();
        let Some(source) = request else { return false };
        if self.activity == Activity::Sleeping {
            self.activity = Activity::Running;
            self.cpu.cycle += 4 + u64::from(self.model.is_mega());
            self.start_clocks();
        }
        if !self.cpu.takes_interrupts() {
            return false;
        }
        if self.cpu.cycle == self.cpu.enabled_at {
            return true;
        }
        if matches!(source.trigger, Trigger::Event | Trigger::Pin(_)) {
            self.put(source.flag, false);
        }
        if source.vector == self.model.vectors().watchdog {
            self.enter_watchdog_handler();
        }
        self.activity = Activity::Running;
        if let Err(super::Request::Stop(fault)) = self.cpu.enter_interrupt(
            super::cpu::FlashSize(self.model.flash_bytes()).words_a_vector() * u32::from(source.vector),
            &mut self.data,
        ) {
            self.stop(fault);
        }
        false
    }
}

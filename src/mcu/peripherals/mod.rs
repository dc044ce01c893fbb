//! The peripherals. Their registers are in the data space; what firmware cannot see of them is here.

pub mod adc;
pub mod eeprom;
pub mod ports;
pub mod spi;
pub mod timer;
pub mod twi;
pub mod usart;
pub mod watchdog;

pub use ports::{Applied, Pins};

use super::{Cycles, Mcu, Model, World};

pub struct Peripherals {
    ports: ports::Ports,
    timers: Vec<timer::Timer>,
    usarts: Vec<usart::Usart>,
    spi: spi::Spi,
    twi: twi::Twi,
    adc: adc::Adc,
    eeprom: eeprom::Eeprom,
    watchdog: watchdog::Watchdog,
    /// What USART 0 has sent since it was last taken.
    sent: Vec<u8>,
}

impl Peripherals {
    pub fn new(model: Model) -> Self {
        let vectors = model.vectors();
        Self {
            ports: ports::Ports::default(),
            timers: vec![timer::Timer::default(); vectors.timers.len()],
            usarts: vec![usart::Usart::default(); vectors.usarts.len()],
            spi: spi::Spi::default(),
            twi: twi::Twi::default(),
            adc: adc::Adc::default(),
            eeprom: eeprom::Eeprom::erased(model),
            watchdog: watchdog::Watchdog::default(),
            sent: Vec::new(),
        }
    }
}

impl Mcu {
    pub(super) fn reset_peripherals(&mut self) {
        self.peripherals.timers.fill(timer::Timer::default());
        self.peripherals.spi = spi::Spi::default();
        self.peripherals.adc = adc::Adc::default();
        self.reset_twi();
        self.reset_usarts();
        self.reset_eeprom();
        self.reset_watchdog();
    }

    pub(super) fn next_event(&self) -> Cycles {
        let own = &self.peripherals;
        let timers = own.timers.iter().map(|timer| timer.due);
        let usarts = own.usarts.iter().flat_map(|usart| [usart.sent_at, usart.received_at]);
        let others = [own.spi.due, own.twi.due, own.adc.due, own.eeprom.due, own.watchdog.due];
        timers
            .chain(usarts)
            .chain(others)
            .flatten()
            .min()
            .unwrap_or(super::NEVER)
    }

    pub(super) fn handle_events(&mut self, world: &mut dyn World) {
        let now = self.cpu.cycle;
        let is_due = |at: Option<Cycles>| at.is_some_and(|at| at <= now);
        for index in 0..self.peripherals.timers.len() {
            if is_due(self.peripherals.timers[index].due) {
                self.catch_up_timer(index);
            }
        }
        for index in 0..self.peripherals.usarts.len() {
            if is_due(self.peripherals.usarts[index].sent_at) {
                self.finish_sending(index);
            }
        }
        if is_due(self.peripherals.usarts[0].received_at) {
            self.finish_receiving();
        }
        while is_due(self.peripherals.spi.due) {
            self.spi_edge(world);
        }
        if is_due(self.peripherals.twi.due) {
            self.finish_twi_step(world);
        }
        if is_due(self.peripherals.adc.due) {
            self.finish_conversion();
        }
        if is_due(self.peripherals.eeprom.due) {
            self.finish_eeprom_write();
        }
        if is_due(self.peripherals.watchdog.due) {
            self.watchdog_runs_out(world);
        }
    }
}

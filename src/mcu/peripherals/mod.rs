//! The peripherals. Each has a `Layout`, which says where a chip has its registers, vectors and pins.
//!
//! What firmware cannot see of a peripheral is in its own type. None knows of the processor.

pub mod adc;
pub mod comparator;
mod counter;
pub mod eeprom;
pub mod external;
pub mod ports;
pub mod sleep;
pub mod spi;
pub mod timer;
pub mod twi;
pub mod usart;
pub mod watchdog;

use super::chips::Sheet;
use super::clock::{Branch, Clock, Cycles};
use super::registers::Registers;

/// Those that a reset starts afresh.
#[derive(Clone)]
pub struct Peripherals {
    pub io_clock: Branch,
    pub adc_clock: Branch,
    pub timers: Vec<timer::Timer>,
    pub usarts: Vec<usart::Usart>,
    pub spi: spi::Spi,
    pub twi: twi::Twi,
    pub adc: adc::Adc,
    pub watchdog: watchdog::Watchdog,
}

impl Peripherals {
    /// `registers` have been cleared, and get their initial values.
    pub fn new(sheet: &'static Sheet, clock: Clock, now: Cycles, registers: &mut Registers) -> Self {
        Self {
            io_clock: Branch::default(),
            adc_clock: Branch::default(),
            timers: sheet
                .timers
                .iter()
                .map(|layout| timer::Timer::new(layout, clock, registers))
                .collect(),
            usarts: sheet
                .usarts
                .iter()
                .map(|layout| usart::Usart::new(layout, registers))
                .collect(),
            spi: spi::Spi::new(&sheet.spi),
            twi: twi::Twi::new(&sheet.twi, registers),
            adc: adc::Adc::new(&sheet.adc),
            watchdog: watchdog::Watchdog::new(&sheet.watchdog, clock, now, registers),
        }
    }

    pub fn next_event(&self) -> Cycles {
        let on_io_clock = self
            .usarts
            .iter()
            .fold(self.spi.due.min(self.twi.due), |due, usart| due.min(usart.sent_at));
        let others = [
            self.io_clock.reaches(on_io_clock),
            self.adc_clock.reaches(self.adc.due),
            self.usarts[0].received_at,
        ];
        self.timers
            .iter()
            .map(|timer| timer.due)
            .chain(others)
            .fold(self.watchdog.due, Cycles::min)
    }

    pub fn takeover(&self, registers: &Registers) -> ports::Takeover {
        let mut takeover = ports::Takeover::default();
        for timer in &self.timers {
            timer.take_pins(&mut takeover);
        }
        for usart in &self.usarts {
            usart.layout.take_pins(registers, &mut takeover);
        }
        self.spi.take_pins(registers, &mut takeover);
        self.twi.layout.take_pins(registers, &mut takeover);
        takeover
    }
}

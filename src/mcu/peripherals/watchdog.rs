//! The watchdog, on a clock of exactly 128 kHz. That the chip starts again at once after its reset is assumed.

use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::io::{MCUSR, WATCHDOG_FLAG};
use crate::mcu::{Cycles, Mcu, World};

pub const WDTCSR: usize = 0x60;
const RAN_OUT: Bit = Bit(WDTCSR, 0x80);
const INTERRUPTS: Bit = Bit(WDTCSR, 0x40);
const RESETS: Bit = Bit(WDTCSR, 0x08);
const UNLOCK: u8 = 0x10;
const PRESCALER: u8 = 0x27;
const UNLOCKED_FOR: Cycles = 4;
/// 2048 of its own clocks.
const SHORTEST_PERIOD: Cycles = 2048 * 125;

#[derive(Default)]
pub struct Watchdog {
    pub due: Option<Cycles>,
    fed_at: Cycles,
    unlocked_until: Cycles,
}

pub fn source(vector: u8) -> Source {
    Source {
        vector,
        enable: INTERRUPTS,
        flag: RAN_OUT,
        trigger: Trigger::Event,
    }
}

impl Mcu {
    /// Its reset flag keeps it on.
    pub(super) fn reset_watchdog(&mut self) {
        self.put(RESETS, self.is_set(Bit(MCUSR, WATCHDOG_FLAG)));
        self.feed_watchdog();
    }

    pub(in crate::mcu) fn feed_watchdog(&mut self) {
        self.peripherals.watchdog.fed_at = self.cpu.cycle;
        self.plan_watchdog();
    }

    fn plan_watchdog(&mut self) {
        let control = self.data[WDTCSR];
        let period = SHORTEST_PERIOD << ((control & 7) | ((control >> 2) & 8)).min(9);
        let is_on = self.is_set(RESETS) || self.is_set(INTERRUPTS);
        self.peripherals.watchdog.due = is_on.then_some(self.peripherals.watchdog.fed_at + period);
    }

    pub(in crate::mcu) fn write_watchdog(&mut self, byte: u8) {
        let before = self.data[WDTCSR];
        let watchdog = &mut self.peripherals.watchdog;
        let guarded = PRESCALER | RESETS.1;
        let settings = if self.cpu.cycle <= watchdog.unlocked_until {
            byte & guarded
        } else {
            (before & guarded) | (byte & RESETS.1)
        };
        let unlocks = byte & UNLOCK != 0 && byte & RESETS.1 != 0;
        watchdog.unlocked_until = if unlocks { self.cpu.cycle + UNLOCKED_FOR } else { 0 };
        if watchdog.due.is_none() {
            watchdog.fed_at = self.cpu.cycle;
        }
        self.data[WDTCSR] = settings | (byte & INTERRUPTS.1) | (before & RAN_OUT.1 & !byte);
        if self.is_set(Bit(MCUSR, WATCHDOG_FLAG)) {
            self.put(RESETS, true);
        }
        self.plan_watchdog();
    }

    /// With both modes on, the next time-out resets.
    pub(in crate::mcu) fn enter_watchdog_handler(&mut self) {
        if self.is_set(RESETS) {
            self.put(INTERRUPTS, false);
        }
    }

    pub(super) fn watchdog_runs_out(&mut self, world: &mut dyn World) {
        if self.is_set(RESETS) && (!self.is_set(INTERRUPTS) || self.is_set(RAN_OUT)) {
            self.reset(WATCHDOG_FLAG);
            self.update_pins(world);
        } else {
            self.put(RAN_OUT, true);
            self.feed_watchdog();
        }
    }
}

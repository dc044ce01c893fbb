//! The watchdog ("Watchdog Timer" in each sheet). That its oscillator is exact, and a reset takes no time, is assumed.

use super::sleep::Depth;
use crate::mcu::clock::{Clock, Cycles, NEVER};
use crate::mcu::interrupts::Source;
use crate::mcu::registers::{Bits, Registers};
use crate::time::Nanos;

/// Bits of WDTCSR. The older chips' WDTCR has only the lowest five.
const RAN_OUT: u8 = 0x80;
const INTERRUPTS: u8 = 0x40;
const PRESCALER: u8 = 0x27;
const UNLOCK: u8 = 0x10;
const RESETS: u8 = 0x08;
const OF_OLDER_CHIPS: u8 = 0x1F;
const UNLOCKED_FOR: Cycles = 4;
const LONGEST_PRESCALER: u8 = 9;

pub struct Layout {
    pub control: usize,
    pub shortest_period: Nanos,
    /// The older chips have none. Nor does their reset flag keep them on, and their period can be changed at any time.
    pub vector: Option<u8>,
    /// WDRF.
    pub reset_flag: Bits,
}

impl Layout {
    pub fn source(&self) -> Option<Source> {
        let source = Source::event(
            self.vector?,
            Bits(self.control, INTERRUPTS),
            Bits(self.control, RAN_OUT),
        );
        Some(source.waking_from(Depth::PowerDown))
    }

    /// With both modes on, the next time-out resets.
    pub fn enter_handler(&self, registers: &mut Registers) {
        if registers[self.control] & RESETS != 0 {
            registers[self.control] &= !INTERRUPTS;
        }
    }

    fn keep_on_after_reset(&self, registers: &mut Registers) {
        if self.vector.is_some() && registers.is_set(self.reset_flag) {
            registers[self.control] |= RESETS;
        }
    }
}

#[derive(Clone)]
pub struct Watchdog {
    pub layout: &'static Layout,
    shortest_period: Cycles,
    pub due: Cycles,
    fed_at: Cycles,
    unlocked_until: Cycles,
}

impl Watchdog {
    pub fn new(layout: &'static Layout, clock: Clock, now: Cycles, registers: &mut Registers) -> Self {
        layout.keep_on_after_reset(registers);
        let mut watchdog = Self {
            layout,
            shortest_period: clock.cycles_in(layout.shortest_period),
            due: NEVER,
            fed_at: now,
            unlocked_until: 0,
        };
        watchdog.plan(registers);
        watchdog
    }

    pub fn feed(&mut self, now: Cycles, registers: &Registers) {
        self.fed_at = now;
        self.plan(registers);
    }

    fn plan(&mut self, registers: &Registers) {
        let control = registers[self.layout.control];
        let period = self.shortest_period << ((control & 7) | ((control >> 2) & 8)).min(LONGEST_PRESCALER);
        self.due = if control & (RESETS | INTERRUPTS) == 0 {
            NEVER
        } else {
            self.fed_at + period
        };
    }

    pub fn write(&mut self, byte: u8, now: Cycles, registers: &mut Registers) {
        let layout = self.layout;
        let (byte, guarded) = match layout.vector {
            Some(_) => (byte, PRESCALER | RESETS),
            None => (byte & OF_OLDER_CHIPS, RESETS),
        };
        let before = registers[layout.control];
        let locked = if now <= self.unlocked_until { 0 } else { guarded };
        let settings = ((before & locked) | (byte & !locked) | (byte & RESETS)) & (PRESCALER | RESETS | INTERRUPTS);
        let unlocks = byte & (UNLOCK | RESETS) == UNLOCK | RESETS;
        self.unlocked_until = if unlocks { now + UNLOCKED_FOR } else { 0 };
        if self.due == NEVER {
            self.fed_at = now;
        }
        registers[layout.control] = settings | (before & RAN_OUT & !byte);
        layout.keep_on_after_reset(registers);
        self.plan(registers);
    }

    /// Returns whether it resets the chip.
    pub fn run_out(&mut self, now: Cycles, registers: &mut Registers) -> bool {
        let control = registers[self.layout.control];
        registers[self.layout.control] |= RAN_OUT;
        self.feed(now, registers);
        control & RESETS != 0 && (control & INTERRUPTS == 0 || control & RAN_OUT != 0)
    }
}

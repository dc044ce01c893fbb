//! The sleep modes, and the clocks that each leaves running ("Power Management and Sleep Modes" in each sheet).
//!
//! That the chip wakes with no time for its oscillator to start is assumed.

use crate::mcu::registers::{Bits, Registers};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Only the processor stops.
    Idle,
    /// The I/O clock stops too.
    AdcNoiseReduction,
    /// So does the ADC's, and only Timer 2 is left. Extended standby is alike.
    PowerSave,
    /// Every clock stops. Standby is alike.
    PowerDown,
}

pub struct Layout {
    pub enable: Bits,
    /// SM0 to SM2.
    pub mode: [Bits; 3],
    /// Whether Timer 2 goes on in power-save only if it has its own crystal.
    pub timer_2_needs_crystal: bool,
}

impl Layout {
    /// What a SLEEP instruction does now.
    pub fn depth(&self, registers: &Registers) -> Option<Depth> {
        registers
            .is_set(self.enable)
            .then(|| match registers.gathered(&self.mode) {
                0 => Depth::Idle,
                1 => Depth::AdcNoiseReduction,
                3 | 7 => Depth::PowerSave,
                _ => Depth::PowerDown,
            })
    }
}

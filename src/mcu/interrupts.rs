//! Which flag asks for which vector, and from which sleep it can wake the chip.

use super::peripherals::sleep::Depth;
use super::pins::{PinSet, PortPin};
use super::registers::{Bits, Registers};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trigger {
    /// The flag, which entering the handler clears.
    Event,
    /// The flag, until the handler deals with its cause.
    State,
    /// While the flag is clear.
    Idle,
    /// A low level on this pin, while the sense control is 0.
    Low(PortPin),
}

#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub vector: u8,
    pub enable: Bits,
    /// For [`Trigger::Low`], the sense control.
    pub flag: Bits,
    pub trigger: Trigger,
    /// The deepest sleep that it ends.
    pub wakes_from: Depth,
}

impl Source {
    /// An event that needs the I/O clock, as most do.
    pub fn event(vector: u8, enable: Bits, flag: Bits) -> Self {
        Self {
            vector,
            enable,
            flag,
            trigger: Trigger::Event,
            wakes_from: Depth::Idle,
        }
    }

    pub fn on(self, trigger: Trigger) -> Self {
        Self { trigger, ..self }
    }

    pub fn waking_from(self, wakes_from: Depth) -> Self {
        Self { wakes_from, ..self }
    }

    #[inline]
    pub fn asks(&self, registers: &Registers, levels: PinSet) -> bool {
        registers.is_set(self.enable)
            && match self.trigger {
                Trigger::Event | Trigger::State => registers.is_set(self.flag),
                Trigger::Idle => !registers.is_set(self.flag),
                Trigger::Low(pin) => !registers.is_set(self.flag) && !levels.has(pin),
            }
    }
}

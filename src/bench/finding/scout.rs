//! A run of the firmware with no module, which records what it does and keeps it from waiting for an answer.

use super::trace::Trace;
use crate::bench::Plan;
use crate::bench::host::Host;
use crate::mcu::{Clock, Cycles, Driven, PinSet, Pins, Place, Rate, World};
use crate::time::Nanos;

const CALLS_KEPT: usize = 4096;
/// A strobe is one of the last this many changes when its driver reads.
const CHANGES_IN_A_PULSE: u32 = 10;
/// Firmware that has read this often in pulses of one pin is polling a busy flag that it has pulled up.
const READS_THAT_POLL: u32 = 200;
/// The peripherals' settings are looked at this often.
const STEP: Nanos = Nanos::ms(50);
const RATES_KEPT: usize = 16;

/// What an input reads that nothing is known to drive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OpenInputs {
    Low,
    /// As with resistors on the board.
    High,
}

/// An address that was sent on I2C.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct I2cCall {
    pub address: u8,
    pub at: Cycles,
}

pub struct Scout {
    pub trace: Trace,
    /// Those of the chip's own I2C port. None is answered.
    pub calls: Vec<I2cCall>,
    pub has_read_open_inputs: bool,
    open_inputs: OpenInputs,
    i2c_pins: PinSet,
    pins: Pins,
    /// The outputs that rose last, and the changes since.
    risen: (PinSet, u32),
    reads_in_pulses: u32,
}

impl World for Scout {
    fn pins_changed(&mut self, place: Place, pins: Pins) {
        let driven_high = |pins: Pins| pins.high & pins.outputs & !pins.taken;
        let risen = driven_high(pins) & !driven_high(self.pins);
        if !risen.is_empty() && risen != self.risen.0 {
            self.reads_in_pulses = 0;
        }
        self.risen = if risen.is_empty() {
            (self.risen.0, self.risen.1.saturating_add(1))
        } else {
            (risen, 0)
        };
        self.pins = pins;
        self.trace.record(place, pins);
    }

    /// During a pulse, data lines read low, which is a module that is not busy.
    /// Otherwise a line that has been let go reads high, as a module's or an I2C bus's pull-ups would make it.
    fn driven(&mut self, place: Place, open: PinSet) -> Driven {
        self.trace.record_read(place);
        let were_driven = self.trace.were_driven;
        let is_in_pulse =
            !(self.risen.0 & self.pins.high & self.pins.outputs).is_empty() && self.risen.1 < CHANGES_IN_A_PULSE;
        self.has_read_open_inputs |= !(open & !self.pins.high).is_empty();
        let mut high = were_driven | self.i2c_pins;
        if self.open_inputs == OpenInputs::High {
            high = open;
        }
        let mut low = PinSet::NONE;
        if is_in_pulse {
            self.reads_in_pulses = self.reads_in_pulses.saturating_add(1);
            let polls = self.reads_in_pulses > READS_THAT_POLL && self.open_inputs == OpenInputs::Low;
            low = if polls { open } else { were_driven };
        }
        Driven {
            pins: high | low,
            high: high & !low,
        }
    }

    fn i2c_start(&mut self, place: Place, address: u8, _: bool) -> bool {
        let is_new = || self.calls.iter().all(|call| call.address != address);
        if self.calls.len() < CALLS_KEPT || is_new() {
            self.calls.push(I2cCall { address, at: place.at });
        }
        false
    }
}

pub struct Scouting {
    pub host: Host,
    pub scout: Scout,
    /// Each setting that a peripheral has had.
    pub rates: Vec<Rate>,
    pub serial_bytes: usize,
}

impl Scouting {
    pub fn new(plan: &Plan, clock: Clock, open_inputs: OpenInputs) -> Self {
        let scout = Scout {
            trace: Trace::default(),
            calls: Vec::new(),
            has_read_open_inputs: false,
            open_inputs,
            i2c_pins: plan.target.model.i2c_pins().into_iter().collect(),
            pins: Pins::default(),
            risen: (PinSet::NONE, 0),
            reads_in_pulses: 0,
        };
        Self {
            host: Host::power_on(plan, clock),
            scout,
            rates: Vec::new(),
            serial_bytes: 0,
        }
    }

    pub fn open_inputs(&self) -> OpenInputs {
        self.scout.open_inputs
    }

    /// Whether it will never do anything more.
    pub fn has_ended(&self) -> bool {
        self.host.rests_for().is_none()
    }

    pub fn run_until(&mut self, time: Nanos) {
        let goal = self.host.cycles_in(time);
        while self.host.mcu.cycle() < goal && !self.has_ended() {
            let step = self.host.mcu.cycle() + self.host.cycles_in(STEP);
            self.host.run_to(goal.min(step), &mut self.scout);
            self.serial_bytes += self.host.mcu.take_serial().len();
            for rate in self.host.mcu.rates() {
                if !self.rates.contains(&rate) && self.rates.len() < RATES_KEPT {
                    self.rates.push(rate);
                }
            }
        }
    }
}

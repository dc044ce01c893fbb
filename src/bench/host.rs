//! A chip with the things that are scheduled for it. Trial runs and the real one play those alike.

use std::collections::VecDeque;

use super::{Happening, Plan, Stimulus};
use crate::mcu::{Clock, Cycles, Mcu, World};
use crate::time::Nanos;

#[derive(Clone)]
pub struct Host {
    pub mcu: Mcu,
    /// In the order of their times.
    stimuli: VecDeque<Stimulus>,
}

impl Host {
    pub fn power_on(plan: &Plan, clock: Clock) -> Self {
        let mut mcu = Mcu::power_on(plan.target.model, clock, &plan.image);
        for (&address, &byte) in &plan.eeprom_changes {
            mcu.program_eeprom(address.into(), byte);
        }
        let mut stimuli = plan.stimuli.clone();
        stimuli.sort_by_key(|stimulus| stimulus.at);
        Self {
            mcu,
            stimuli: stimuli.into(),
        }
    }

    /// Since its first instruction.
    pub fn time(&self) -> Nanos {
        self.mcu.clock().time_of(self.mcu.cycle())
    }

    pub fn cycles_in(&self, span: Nanos) -> Cycles {
        self.mcu.clock().cycles_in(span)
    }

    pub fn has_stopped(&self) -> bool {
        self.mcu.fault().is_some()
    }

    pub fn schedule(&mut self, stimulus: Stimulus) {
        let place = self.stimuli.partition_point(|earlier| earlier.at <= stimulus.at);
        self.stimuli.insert(place, stimulus);
    }

    /// The time after which nothing is scheduled.
    pub fn free_from(&self) -> Nanos {
        self.stimuli.back().map_or(Nanos::ZERO, |last| last.at).max(self.time())
    }

    /// How long nothing will happen by itself. `None` is for ever.
    pub fn rests_for(&self) -> Option<Nanos> {
        let next = self
            .stimuli
            .front()
            .filter(|_| !self.has_stopped())
            .map(|next| next.at - self.time());
        let own = self.mcu.rests_for().map(|cycles| self.mcu.clock().time_of(cycles));
        own.into_iter().chain(next).min()
    }

    pub fn run_to(&mut self, until: Cycles, world: &mut dyn World) {
        let clock = self.mcu.clock();
        while let Some(stimulus) = self.stimuli.pop_front_if(|next| clock.cycles_in(next.at) <= until) {
            self.mcu.run(clock.cycles_in(stimulus.at), world);
            match stimulus.happening {
                Happening::Pin(pin, applied) => self.mcu.apply(pin, applied, world),
                Happening::Serial(bytes) => self.mcu.receive_serial(&bytes),
            }
        }
        self.mcu.run(until, world);
    }
}

//! Replays writes on a module's controller, and says how much sense they make.

use super::surprise::{self, Bits};
use crate::bus::Pulse;
use crate::chip::{AnyChip, Direction, Finished, Interface, Operation, Ram, Register, SPACE, Written};
use crate::diagnostic::{DiagnosticKind, Mute, Report};
use crate::module::{Module, Screen};
use crate::time::Nanos;

/// Longer than anything that keeps a chip busy: only the bytes are judged.
const PAUSE: Nanos = Nanos::ms(100);
/// Traffic that has no start-up is that much less likely.
const LATE_START: Bits = 6.0;
const FAULT: Bits = 6.0;
const OWN_INSTRUCTION: Bits = 6.5;
/// A start-up wakes the chip with at most this many single nibbles.
const WAKING_NIBBLES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Four,
    Eight,
}

impl Width {
    /// DB3..0 are missing, or never move.
    pub fn of(writes: &[Written], module: &Module) -> Self {
        let mut low_nibbles = writes.iter().map(|write| write.bits & 0x0F);
        let first = low_nibbles.next();
        let never_move = low_nibbles.all(|nibble| Some(nibble) == first);
        let is_four = never_move && (first == Some(0x0F) || writes.len() >= 4);
        if is_four && module.has_interface(Interface::FourBit) {
            Self::Four
        } else {
            Self::Eight
        }
    }

    pub fn lines(self) -> usize {
        match self {
            Self::Four => 4,
            Self::Eight => 8,
        }
    }

    /// The surprise of a strobe of pure noise: the data lines and RS.
    fn noise(self) -> Bits {
        self.lines() as Bits + 1.0
    }
}

pub fn writes_among(pulses: impl IntoIterator<Item = Pulse>) -> Vec<Written> {
    let writes = pulses.into_iter().filter(|pulse| pulse.direction == Direction::Write);
    writes.map(Pulse::written).collect()
}

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub surprise: Bits,
    /// That of as much noise.
    noise: Bits,
    /// Its opening instructions take a chip from power-on to a display that is on.
    pub starts_up: bool,
}

impl Verdict {
    /// How much less surprising than noise it is.
    pub fn sense(self) -> Bits {
        self.noise - self.surprise
    }

    /// The same as a share. Working traffic has about a third, and noise less than none.
    pub fn share_of_sense(self) -> f32 {
        self.sense() / self.noise.max(1.0)
    }
}

pub struct Judge {
    width: Width,
    fresh: AnyChip,
    running: AnyChip,
}

impl Judge {
    pub fn new(module: &Module, width: Width) -> Self {
        let mut fresh = Screen::power_on(module.clone()).chip().clone();
        fresh.finish_by(Nanos::ZERO);
        let mut running = fresh.clone();
        let start_up = module
            .description()
            .presumed_start_up(module.panel(), width == Width::Four);
        for code in start_up {
            let is_pair = running.bus_state().is_four_bit();
            running.write(Nanos::ZERO, Register::Instruction, code, &mut Mute);
            if is_pair {
                running.write(Nanos::ZERO, Register::Instruction, code << 4, &mut Mute);
            }
            running.finish_by(Nanos::ZERO);
        }
        Self { width, fresh, running }
    }

    /// The kindest of these readings: from power-on, from the middle of a run, and from the middle of a byte.
    pub fn read(&self, writes: &[Written]) -> Verdict {
        let from_power_on = self.replay(&self.fresh, writes);
        let mut late = self.replay(&self.running, writes).surprise;
        if let (Width::Four, [_, rest @ ..]) = (self.width, writes) {
            late = late.min(self.replay(&self.running, rest).surprise + self.width.noise());
        }
        if from_power_on.starts_up && from_power_on.surprise < late + LATE_START {
            return from_power_on;
        }
        Verdict {
            surprise: late + LATE_START,
            starts_up: false,
            ..from_power_on
        }
    }

    fn replay(&self, chip: &AnyChip, writes: &[Written]) -> Verdict {
        let mut chip = chip.clone();
        let mut tally = Tally::default();
        let mut now = Nanos::ZERO;
        let mut starts_up = false;
        let mut is_mid_byte = false;
        for (index, write) in writes.iter().enumerate() {
            now += PAUSE;
            let is_lone_nibble = self.width == Width::Four && !chip.bus_state().is_four_bit();
            let finished = chip.write(now, write.register, write.bits, &mut tally);
            is_mid_byte = finished.is_none();
            match finished {
                Some(finished) if is_lone_nibble => tally.lone_nibble(finished, index),
                Some(finished) => tally.byte(write.register, finished),
                None => {}
            }
            if !tally.has_data {
                starts_up = chip.display_is_on() && chip.bus_state().is_four_bit() == (self.width == Width::Four);
            }
        }
        let unfinished = if is_mid_byte { self.width.noise() } else { 0.0 };
        Verdict {
            surprise: tally.surprise + unfinished,
            noise: writes.len() as Bits * self.width.noise(),
            starts_up,
        }
    }
}

struct Tally {
    surprise: Bits,
    register: Register,
    character: u8,
    has_data: bool,
}

impl Default for Tally {
    fn default() -> Self {
        Self {
            surprise: 0.0,
            register: Register::Instruction,
            character: SPACE,
            has_data: false,
        }
    }
}

impl Report for Tally {
    fn diagnose(&mut self, _: DiagnosticKind) {
        self.surprise += FAULT;
    }
}

impl Tally {
    fn lone_nibble(&mut self, finished: Finished, index: usize) {
        let wakes = matches!(finished.operation, Operation::FunctionSet(_)) && index < WAKING_NIBBLES;
        self.surprise += if wakes { 1.2 } else { 7.0 };
    }

    fn byte(&mut self, register: Register, Finished { operation, byte }: Finished) {
        self.surprise += surprise::of_register(self.register, register);
        self.surprise += match operation {
            Operation::Write { ram: Ram::Ddram, .. } => surprise::of_character(self.character, byte),
            Operation::Write { .. } => surprise::of_glyph_row(byte),
            Operation::Standard(instruction) => surprise::of_standard(instruction),
            Operation::FunctionSet(_) => surprise::of_function_set(byte, !self.has_data),
            _ => OWN_INSTRUCTION,
        };
        self.register = register;
        self.has_data |= register == Register::Data;
        self.character = if register == Register::Data { byte } else { SPACE };
    }
}

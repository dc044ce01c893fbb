//! Replays writes on a module's controller, and says how much sense they make.

use super::surprise::{self, Bits};
use crate::bus::Pulse;
use crate::chip::{AnyChip, Direction, Finished, Interface, Operation, Ram, Register, SPACE, Written};
use crate::diagnostic::Mute;
use crate::module::{Module, Screen};
use crate::time::Nanos;

/// Longer than anything that keeps a chip busy: only the bytes are judged.
const PAUSE: Nanos = Nanos::ms(100);
/// Traffic that has no start-up is that much less likely.
const LATE_START: Bits = 6.0;
/// A byte that a loop sends over and over says no more than its first few times.
const REPEATS_JUDGED: u8 = 4;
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
    /// The part of the surprise that is the instructions'.
    pub of_instructions: Bits,
    /// The share of the data that is beyond ASCII, where little is known of what to expect.
    pub beyond_ascii: f32,
    /// How many of the writes were judged.
    pub strobes: usize,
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
        let mut late = self.replay(&self.running, writes);
        if let (Width::Four, [_, rest @ ..]) = (self.width, writes) {
            let mid_byte = self.replay(&self.running, rest);
            if mid_byte.sense() > late.sense() {
                late = mid_byte;
            }
        }
        late.surprise += LATE_START;
        late.starts_up = false;
        if from_power_on.starts_up && from_power_on.sense() > late.sense() {
            from_power_on
        } else {
            late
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
            let finished = chip.write(now, write.register, write.bits, &mut Mute);
            is_mid_byte = finished.is_none();
            tally.strobes += 1;
            match finished {
                Some(finished) if is_lone_nibble => tally.lone_nibble(finished, index),
                Some(finished) => tally.byte(write.register, finished, 8 / self.width.lines()),
                // Eight lines have no use for half bytes.
                None if self.width == Width::Eight => tally.surprise += 1.5 * self.width.noise(),
                None => {}
            }
            if tally.data == 0 {
                starts_up = chip.display_is_on() && (self.width == Width::Eight || chip.bus_state().is_four_bit());
            }
        }
        let unfinished = if is_mid_byte { self.width.noise() } else { 0.0 };
        Verdict {
            surprise: tally.surprise + unfinished,
            noise: tally.strobes as Bits * self.width.noise(),
            strobes: tally.strobes,
            of_instructions: tally.of_instructions,
            beyond_ascii: tally.beyond_ascii as f32 / tally.data.max(1) as f32,
            starts_up: starts_up && !tally.has_woken_badly,
        }
    }
}

struct Tally {
    surprise: Bits,
    register: Register,
    character: u8,
    of_instructions: Bits,
    data: usize,
    has_woken_badly: bool,
    beyond_ascii: usize,
    strobes: usize,
    /// How often each instruction and each data byte has come.
    seen: [[u8; 256]; 2],
}

impl Default for Tally {
    fn default() -> Self {
        Self {
            surprise: 0.0,
            register: Register::Instruction,
            character: SPACE,
            of_instructions: 0.0,
            data: 0,
            has_woken_badly: false,
            beyond_ascii: 0,
            strobes: 0,
            seen: [[0; 256]; 2],
        }
    }
}

impl Tally {
    fn lone_nibble(&mut self, finished: Finished, index: usize) {
        let wakes = matches!(finished.operation, Operation::FunctionSet(_)) && index < WAKING_NIBBLES;
        let surprise = if wakes { 1.2 } else { 7.0 };
        self.surprise += surprise;
        self.of_instructions += surprise;
        self.has_woken_badly |= index >= 2 * WAKING_NIBBLES;
    }

    fn byte(&mut self, register: Register, Finished { operation, byte }: Finished, strobes: usize) {
        let of_byte = match operation {
            Operation::Write { ram: Ram::Ddram, .. } => surprise::of_character(self.character, byte),
            Operation::Write { .. } => surprise::of_glyph_row(byte),
            Operation::Standard(instruction) => surprise::of_standard(instruction),
            Operation::FunctionSet(_) => surprise::of_function_set(byte, self.data == 0),
            _ => OWN_INSTRUCTION,
        };
        let seen = &mut self.seen[register as usize][usize::from(byte)];
        if *seen < REPEATS_JUDGED {
            *seen += 1;
            self.surprise += of_byte + surprise::of_register(self.register, register);
        } else {
            self.strobes = self.strobes.saturating_sub(strobes);
        }
        self.register = register;
        if register == Register::Data {
            self.data += 1;
            self.beyond_ascii += usize::from(!byte.is_ascii());
        } else {
            self.of_instructions += of_byte;
        }
        self.character = if register == Register::Data { byte } else { SPACE };
    }
}

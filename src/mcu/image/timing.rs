//! What a program's own code says of its clock.

use std::collections::HashMap;

use super::Image;
use super::chip::is_from_gcc;
use crate::mcu::cpu::Countdown;
use crate::mcu::cpu::decode::{Op, Reg, X, Z};
use crate::mcu::{Clock, Cycles, Model};

/// Arduino's millis() counts fractions of a millisecond up to this.
const FRACTIONS: u8 = 125;
const HANDLER_WORDS: usize = 64;
/// How far before a delay loop its count is looked for.
const LOADING_WORDS: usize = 12;
const CALL_CYCLES: Cycles = 3;
/// These bound the search for routines that only wait.
const SHORTEST_ROUTINE: Cycles = 40;
const LONGEST_ROUTINE: Cycles = 1 << 32;
const DEEPEST_ROUTINE: usize = 40;
const ROUTINE_WORDS: usize = 100;

/// A wait of fixed length that the compiler has made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Delay {
    pub cycles: Cycles,
    /// By how much that can differ from what was asked for, being made of whole rounds.
    pub slack: Cycles,
}

/// The constant that a register holds when it gets to `before`'s end.
fn constant_in(register: Reg, before: &[Op]) -> Option<u8> {
    let (&last, earlier) = before.split_last()?;
    match last {
        Op::Ldi(own, value) if own == register => Some(value),
        Op::Mov(own, from) if own == register => constant_in(from, earlier),
        Op::Movw(own, from) if own == register & !1 => constant_in(from | (register & 1), earlier),
        Op::Ldi(..)
        | Op::Mov(..)
        | Op::Movw(..)
        | Op::Rjmp(_)
        | Op::BranchOnZero(true, _)
        | Op::Out(..)
        | Op::Sbi(..)
        | Op::Cbi(..)
        | Op::Nop => constant_in(register, earlier),
        _ => None,
    }
}

/// The loop that begins at `start`, if its count is a constant. Also returns its length in words.
fn loop_at(code: &[Op], start: usize) -> Option<(Delay, usize)> {
    let countdown = Countdown::at(code, start)?;
    let before = &code[start.saturating_sub(LOADING_WORDS)..start];
    let mut bytes = countdown
        .registers()
        .iter()
        .rev()
        .map(|&register| constant_in(register, before));
    let rounds = bytes.try_fold(0, |count, byte| Some((count << 8) | Cycles::from(byte?)))?;
    let delay = Delay {
        cycles: rounds * countdown.cycles + countdown.cycles / 2,
        slack: countdown.cycles,
    };
    (rounds > 0).then_some((delay, countdown.words))
}

/// Functions that do nothing but take time, as delays in assembly do.
struct Routines<'a> {
    code: &'a [Op],
    /// The cycle that a call and a return each take more.
    wide_counter: Cycles,
    known: HashMap<u32, Option<Cycles>>,
}

impl Routines<'_> {
    /// With its call and its return. `None` if it does anything else.
    fn cycles(&mut self, start: u32, depth: usize) -> Option<Cycles> {
        if let Some(&known) = self.known.get(&start) {
            return known;
        }
        // A function that calls itself finds this.
        self.known.insert(start, None);
        let cycles = (depth < DEEPEST_ROUTINE)
            .then(|| self.follow(start as usize, depth))
            .flatten();
        self.known.insert(start, cycles);
        cycles
    }

    fn follow(&mut self, mut at: usize, depth: usize) -> Option<Cycles> {
        let mut cycles = CALL_CYCLES + self.wide_counter;
        for _ in 0..ROUTINE_WORDS {
            let op = *self.code.get(at)?;
            let (taken, words) = match op {
                Op::Ret => {
                    return Some(cycles.saturating_add(4 + self.wide_counter))
                        .filter(|&cycles| cycles < LONGEST_ROUTINE);
                }
                Op::Nop | Op::Wdr | Op::Ldi(..) => (1, 1),
                Op::Push(_) | Op::Pop(_) => (2, 1),
                Op::Rjmp(target) if target as usize == at + 1 => (2, 1),
                Op::Rcall(target) => (self.cycles(target, depth + 1)?, 1),
                Op::Call(target) => (self.cycles(target, depth + 1)? + 1, 2),
                _ => loop_at(self.code, at).map(|(delay, words)| (delay.cycles - delay.slack / 2 - 1, words))?,
            };
            cycles = cycles.saturating_add(taken);
            at += words;
        }
        None
    }
}

impl Image {
    /// If it is an Arduino sketch, the clock that its millis() was built for.
    pub fn sketch_clock(&self, model: Model) -> Option<Clock> {
        let code = self.code();
        let sheet = model.sheet();
        let vector = sheet.flash.words_a_vector() * u32::from(sheet.timers[0].overflow.1);
        let (Op::Jmp(handler) | Op::Rjmp(handler)) = *code.get(vector as usize)? else {
            return None;
        };
        let mut step = None;
        for &op in code.iter().skip(handler as usize).take(HANDLER_WORDS) {
            match op {
                Op::Ldi(_, added) => step = Some(added),
                Op::Subi(_, taken) => step = Some(taken.wrapping_neg()),
                Op::Cpi(_, FRACTIONS) => {
                    // Timer 0 overflows every 64 times 256 cycles, and the step is the microseconds over, in eighths.
                    let is_its_step =
                        |clock: &Clock| step == Some((16_384 / (clock.hertz() / 1_000_000) % 1000 / 8) as u8);
                    return Clock::USUAL.into_iter().find(is_its_step);
                }
                Op::Reti => break,
                _ => {}
            }
        }
        None
    }

    /// The clock of CodeVisionAVR's `delay_ms` or BASCOM's `Waitms`, whose inner loop takes a millisecond.
    pub fn millisecond_clock(&self) -> Option<Clock> {
        let code = self.code();
        let is_such = |&start: &usize| match code[start..] {
            [Op::Sbiw(Z, 1), _, Op::Sbiw(24, 1), Op::BranchOnZero(false, _), ..]
            | [Op::Sbiw(24, 1), _, Op::Wdr, Op::Sbiw(X | Z, 1), ..] => true,
            // Some versions of CodeVisionAVR feed the watchdog before the loop, and not after it.
            [Op::Sbiw(24, 1), _, Op::Sbiw(X | Z, 1), ..] => code[start.saturating_sub(3)] == Op::Wdr,
            _ => false,
        };
        if is_from_gcc(&code) {
            return None;
        }
        let (delay, _) = (0..code.len())
            .filter(is_such)
            .find_map(|start| loop_at(&code, start))?;
        Clock::USUAL
            .into_iter()
            .find(|clock| (clock.hertz() / 1000).abs_diff(delay.cycles) <= 2 * delay.slack)
    }

    /// Each length once.
    pub fn delays(&self, model: Model) -> Vec<Delay> {
        let code = self.code();
        let mut delays: Vec<_> = (0..code.len())
            .filter_map(|start| loop_at(&code, start))
            .map(|(delay, _)| delay)
            .collect();
        let mut routines = Routines {
            code: &code,
            wide_counter: model.sheet().flash.has_wide_counter().into(),
            known: HashMap::new(),
        };
        for &op in &code {
            if let Op::Call(start) | Op::Rcall(start) = op
                && let Some(cycles @ SHORTEST_ROUTINE..) = routines.cycles(start, 0)
            {
                delays.push(Delay {
                    cycles,
                    slack: CALL_CYCLES + cycles / 500,
                });
            }
        }
        delays.sort();
        // A routine may be no more than one loop.
        delays.dedup_by(|longer, shorter| longer.cycles <= shorter.cycles + 4 * CALL_CYCLES);
        delays
    }
}

//! What a program's own code says of its clock.

use super::Image;
use crate::mcu::cpu::Countdown;
use crate::mcu::cpu::decode::{Op, Reg};
use crate::mcu::{Clock, Cycles, Model};

/// Arduino's millis() counts fractions of a millisecond up to this.
const FRACTIONS: u8 = 125;
const HANDLER_WORDS: usize = 64;
/// How far before a delay loop its count is looked for.
const LOADING_WORDS: usize = 12;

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

    /// Each length once.
    pub fn delays(&self) -> Vec<Delay> {
        let code = self.code();
        let delay_at = |start: usize| {
            let countdown = Countdown::at(&code, start)?;
            let before = &code[start.saturating_sub(LOADING_WORDS)..start];
            let mut bytes = countdown
                .registers()
                .iter()
                .rev()
                .map(|&register| constant_in(register, before));
            let rounds = bytes.try_fold(0, |count, byte| Some((count << 8) | Cycles::from(byte?)))?;
            (rounds > 0).then_some(Delay {
                cycles: rounds * countdown.cycles + countdown.cycles / 2,
                slack: countdown.cycles,
            })
        };
        let mut delays: Vec<_> = (0..code.len()).filter_map(delay_at).collect();
        delays.sort();
        delays.dedup();
        delays
    }
}

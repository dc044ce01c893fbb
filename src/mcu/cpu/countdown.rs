//! Loops that do nothing but count down to zero, which is how firmware waits.

use super::decode::{Op, Reg};
use crate::mcu::Cycles;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Countdown {
    registers: [Reg; 4],
    bytes: usize,
    /// Its length, with the branch that closes it.
    pub words: usize,
    /// Of one round.
    pub cycles: Cycles,
}

impl Countdown {
    /// The one that begins at this word.
    pub fn at(code: &[Op], start: usize) -> Option<Self> {
        let ops = code.get(start..)?;
        let (registers, bytes, words) = match *ops {
            [Op::Sbiw(low, 1), ..] => ([low, low + 1, 0, 0], 2, 1),
            [Op::Subi(a, 1), Op::Sbci(b, 0), Op::Sbci(c, 0), Op::Sbci(d, 0), ..] => ([a, b, c, d], 4, 4),
            [Op::Subi(a, 1), Op::Sbci(b, 0), Op::Sbci(c, 0), ..] => ([a, b, c, 0], 3, 3),
            [Op::Subi(a, 1), Op::Sbci(b, 0), ..] => ([a, b, 0, 0], 2, 2),
            [Op::Subi(a, 1) | Op::Dec(a), ..] => ([a, 0, 0, 0], 1, 1),
            _ => return None,
        };
        let is_closed = matches!(*ops.get(words)?, Op::BranchOnZero(false, target) | Op::CountDown(target) if target as usize == start);
        let are_distinct = (1..bytes).all(|index| !registers[..index].contains(&registers[index]));
        (is_closed && are_distinct).then_some(Self {
            registers,
            bytes,
            words: words + 1,
            cycles: bytes as Cycles + 2,
        })
    }

    /// The counter's, lowest byte first.
    pub fn registers(&self) -> &[Reg] {
        &self.registers[..self.bytes]
    }

    /// Takes most of the rounds that fit into `time` at once, and returns their cycles.
    /// The last ones are left to be executed, so that they set the flags.
    pub fn hurry(&self, registers: &mut [u8; 32], time: Cycles) -> Cycles {
        let own = self.registers().iter().map(|&register| usize::from(register));
        let left = own
            .clone()
            .rev()
            .fold(0, |count, index| (count << 8) | u64::from(registers[index]));
        let rounds = left.min(time / self.cycles).saturating_sub(2);
        for (index, byte) in own.zip((left - rounds).to_le_bytes()) {
            registers[index] = byte;
        }
        rounds * self.cycles
    }
}

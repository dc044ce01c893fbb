//! Flash words to instructions.

use super::flags::{CARRY, ZERO};
use super::{Countdown, FlashSize};

/// The index of a register.
pub type Reg = u8;

pub const X: Reg = 26;
pub const Y: Reg = 28;
pub const Z: Reg = 30;

/// Under the manual's mnemonics. A jump's target is an address in words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Nop,
    Movw(Reg, Reg),
    Mul(Reg, Reg),
    Muls(Reg, Reg),
    Mulsu(Reg, Reg),
    Fmul(Reg, Reg),
    Fmuls(Reg, Reg),
    Fmulsu(Reg, Reg),
    Add(Reg, Reg),
    Adc(Reg, Reg),
    Sub(Reg, Reg),
    Sbc(Reg, Reg),
    Cp(Reg, Reg),
    Cpc(Reg, Reg),
    Cpse(Reg, Reg),
    And(Reg, Reg),
    Or(Reg, Reg),
    Eor(Reg, Reg),
    Mov(Reg, Reg),
    Cpi(Reg, u8),
    Subi(Reg, u8),
    Sbci(Reg, u8),
    Andi(Reg, u8),
    Ori(Reg, u8),
    Ldi(Reg, u8),
    Com(Reg),
    Neg(Reg),
    Swap(Reg),
    Inc(Reg),
    Dec(Reg),
    Asr(Reg),
    Lsr(Reg),
    Ror(Reg),
    Adiw(Reg, u8),
    Sbiw(Reg, u8),
    /// A register, a pointer and a displacement.
    Ldd(Reg, Reg, u8),
    Std(Reg, Reg, u8),
    LdIncrement(Reg, Reg),
    LdDecrement(Reg, Reg),
    StIncrement(Reg, Reg),
    StDecrement(Reg, Reg),
    Lds(Reg, u16),
    Sts(Reg, u16),
    Lpm {
        to: Reg,
        is_extended: bool,
        increments: bool,
    },
    Push(Reg),
    Pop(Reg),
    /// These six have an address in the data space.
    In(Reg, u8),
    Out(Reg, u8),
    Sbi(u8, u8),
    Cbi(u8, u8),
    Sbis(u8, u8),
    Sbic(u8, u8),
    /// These have a mask, as do the four before.
    Sbrs(Reg, u8),
    Sbrc(Reg, u8),
    Bld(Reg, u8),
    Bst(Reg, u8),
    Bset(u8),
    Bclr(u8),
    Brbs(u8, u32),
    Brbc(u8, u32),
    /// BREQ and BRNE, and BRCS and BRCC, each with the state of the flag on which it branches.
    BranchOnZero(bool, u32),
    BranchOnCarry(bool, u32),
    /// A BRNE that closes a [`Countdown`].
    CountDown(u32),
    Rjmp(u32),
    Jmp(u32),
    Rcall(u32),
    Call(u32),
    Ijmp {
        is_extended: bool,
    },
    Icall {
        is_extended: bool,
    },
    Ret,
    Reti,
    Sleep,
    Wdr,
    Spm,
    Erased,
    Invalid(u16),
}

impl Op {
    #[inline(always)]
    pub fn words(self) -> u32 {
        1 + u32::from(matches!(
            self,
            Self::Lds(..) | Self::Sts(..) | Self::Jmp(_) | Self::Call(_)
        ))
    }
}

const IO_START: u8 = 0x20;

/// One for each word, since a jump may land on any.
pub fn program(flash: &[u8], size: FlashSize) -> Vec<Op> {
    let words: Vec<u16> = flash
        .as_chunks()
        .0
        .iter()
        .map(|&pair| u16::from_le_bytes(pair))
        .collect();
    let decode_at = |index: usize| {
        let word = Word {
            bits: words[index],
            next: words.get(index + 1).copied().unwrap_or(0xFFFF),
            address: index as u32,
            size,
        };
        word.decode()
    };
    let mut code: Vec<_> = (0..words.len()).map(decode_at).collect();
    for index in 0..code.len() {
        if let Op::BranchOnZero(false, target) = code[index]
            && Countdown::at(&code, target as usize).is_some_and(|body| target as usize + body.words == index + 1)
        {
            code[index] = Op::CountDown(target);
        }
    }
    code
}

#[derive(Clone, Copy)]
struct Word {
    bits: u16,
    next: u16,
    address: u32,
    size: FlashSize,
}

impl Word {
    fn field(self, lowest: u8, width: u8) -> u8 {
        ((self.bits >> lowest) & ((1 << width) - 1)) as u8
    }

    /// Relative jumps wrap round the flash.
    fn target(self, lowest: u8, width: u8) -> u32 {
        let offset = ((self.bits << (16 - lowest - width)) as i16) >> (16 - width);
        (self.address + 1).wrapping_add_signed(offset.into()) % (self.size.0 as u32 / 2)
    }

    fn decode(self) -> Op {
        let d = self.field(4, 5);
        let r = self.field(0, 4) | (self.field(9, 1) << 4);
        let upper = 16 + self.field(4, 4);
        let constant = (self.field(8, 4) << 4) | self.field(0, 4);
        let io = IO_START + ((self.field(9, 2) << 4) | self.field(0, 4));
        let mask = 1 << self.field(0, 3);
        match self.bits >> 10 {
            0x00 => self.move_or_multiply(),
            0x01 => Op::Cpc(d, r),
            0x02 => Op::Sbc(d, r),
            0x03 => Op::Add(d, r),
            0x04 => Op::Cpse(d, r),
            0x05 => Op::Cp(d, r),
            0x06 => Op::Sub(d, r),
            0x07 => Op::Adc(d, r),
            0x08 => Op::And(d, r),
            0x09 => Op::Eor(d, r),
            0x0A => Op::Or(d, r),
            0x0B => Op::Mov(d, r),
            0x0C..=0x0F => Op::Cpi(upper, constant),
            0x10..=0x13 => Op::Sbci(upper, constant),
            0x14..=0x17 => Op::Subi(upper, constant),
            0x18..=0x1B => Op::Ori(upper, constant),
            0x1C..=0x1F => Op::Andi(upper, constant),
            0x20..=0x23 | 0x28..=0x2B => self.displaced(d),
            0x24 => self.load_or_store(d),
            0x25 => self.one_operand(d),
            0x26 => self.io_bit(mask),
            0x27 => Op::Mul(d, r),
            0x2C | 0x2D => Op::In(d, io),
            0x2E | 0x2F => Op::Out(d, io),
            0x30..=0x33 => Op::Rjmp(self.target(0, 12)),
            0x34..=0x37 => Op::Rcall(self.target(0, 12)),
            0x38..=0x3B => Op::Ldi(upper, constant),
            0x3C | 0x3D => self.branch(mask),
            _ if self.bits == 0xFFFF => Op::Erased,
            _ if self.field(3, 1) == 1 => Op::Invalid(self.bits),
            _ => [Op::Bld, Op::Bst, Op::Sbrc, Op::Sbrs][usize::from(self.field(9, 2))](d, mask),
        }
    }

    fn branch(self, mask: u8) -> Op {
        let target = self.target(3, 7);
        match (mask, self.field(10, 1) == 0) {
            (ZERO, is_set) => Op::BranchOnZero(is_set, target),
            (CARRY, is_set) => Op::BranchOnCarry(is_set, target),
            (_, true) => Op::Brbs(mask, target),
            (_, false) => Op::Brbc(mask, target),
        }
    }

    fn move_or_multiply(self) -> Op {
        match self.field(8, 2) {
            0 if self.bits == 0 => Op::Nop,
            0 => Op::Invalid(self.bits),
            1 => Op::Movw(2 * self.field(4, 4), 2 * self.field(0, 4)),
            2 => Op::Muls(16 + self.field(4, 4), 16 + self.field(0, 4)),
            _ => {
                let kind = usize::from((self.field(7, 1) << 1) | self.field(3, 1));
                [Op::Mulsu, Op::Fmul, Op::Fmuls, Op::Fmulsu][kind](16 + self.field(4, 3), 16 + self.field(0, 3))
            }
        }
    }

    fn displaced(self, d: Reg) -> Op {
        let pointer = if self.field(3, 1) == 1 { Y } else { Z };
        let displacement = (self.field(13, 1) << 5) | (self.field(10, 2) << 3) | self.field(0, 3);
        if self.field(9, 1) == 1 {
            Op::Std(d, pointer, displacement)
        } else {
            Op::Ldd(d, pointer, displacement)
        }
    }

    fn load_or_store(self, d: Reg) -> Op {
        let stores = self.field(9, 1) == 1;
        let mode = self.field(0, 4);
        let pointer = [Z, Z, Y, X][usize::from(mode >> 2)];
        match (mode, stores) {
            (0, false) => Op::Lds(d, self.next),
            (0, true) => Op::Sts(d, self.next),
            (1 | 9 | 13, false) => Op::LdIncrement(d, pointer),
            (1 | 9 | 13, true) => Op::StIncrement(d, pointer),
            (2 | 10 | 14, false) => Op::LdDecrement(d, pointer),
            (2 | 10 | 14, true) => Op::StDecrement(d, pointer),
            (4..=7, false) if mode < 6 || self.size.has_elpm() => Op::Lpm {
                to: d,
                is_extended: mode >= 6,
                increments: mode % 2 == 1,
            },
            (12, false) => Op::Ldd(d, X, 0),
            (12, true) => Op::Std(d, X, 0),
            (15, false) => Op::Pop(d),
            (15, true) => Op::Push(d),
            _ => Op::Invalid(self.bits),
        }
    }

    fn one_operand(self, d: Reg) -> Op {
        if self.field(9, 1) == 1 {
            let pair = 24 + 2 * self.field(4, 2);
            let constant = (self.field(6, 2) << 4) | self.field(0, 4);
            return if self.field(8, 1) == 1 {
                Op::Sbiw(pair, constant)
            } else {
                Op::Adiw(pair, constant)
            };
        }
        let far = (u32::from((d << 1) | self.field(0, 1)) << 16) | u32::from(self.next);
        match self.field(0, 4) {
            0 => Op::Com(d),
            1 => Op::Neg(d),
            2 => Op::Swap(d),
            3 => Op::Inc(d),
            5 => Op::Asr(d),
            6 => Op::Lsr(d),
            7 => Op::Ror(d),
            8 if d < 8 => Op::Bset(1 << d),
            8 if d < 16 => Op::Bclr(1 << (d - 8)),
            10 => Op::Dec(d),
            12 | 13 => Op::Jmp(far),
            14 | 15 => Op::Call(far),
            _ => self.no_operand(),
        }
    }

    fn no_operand(self) -> Op {
        let is_extended = self.field(4, 1) == 1;
        let has_jump = !is_extended || self.size.has_wide_counter();
        match self.bits {
            0x9508 => Op::Ret,
            0x9518 => Op::Reti,
            0x9588 => Op::Sleep,
            // With no debugger, BREAK does nothing.
            0x9598 => Op::Nop,
            0x95A8 => Op::Wdr,
            0x95E8 => Op::Spm,
            0x95C8 | 0x95D8 if !is_extended || self.size.has_elpm() => Op::Lpm {
                to: 0,
                is_extended,
                increments: false,
            },
            0x9409 | 0x9419 if has_jump => Op::Ijmp { is_extended },
            0x9509 | 0x9519 if has_jump => Op::Icall { is_extended },
            _ => Op::Invalid(self.bits),
        }
    }

    fn io_bit(self, mask: u8) -> Op {
        [Op::Cbi, Op::Sbic, Op::Sbi, Op::Sbis][usize::from(self.field(8, 2))](IO_START + self.field(3, 5), mask)
    }
}

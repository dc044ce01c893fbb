//! What each instruction does, and how many cycles it takes.

use super::decode::{Op, Reg};
use super::flags::{Flags, INTERRUPTS};
use super::run::{Run, Step};
use super::{Fault, Request, SREG};

const EIND: usize = 0x5C;

/// The operands of the next instruction of `run`, if it is due and matches. It has then begun.
macro_rules! following {
    ($run:expr, $pattern:pat => $operands:expr) => {
        $run.follow(|next| match *next {
            $pattern => Some($operands),
            _ => None,
        })
    };
}

fn signed(byte: u8) -> i16 {
    (byte as i8).into()
}

/// The functions before `perform` each do an instruction, and then those that usually follow it.
impl Run<'_> {
    #[inline(always)]
    fn add(&mut self, to: Reg, from: Reg, carry: u8) {
        self.combine(to, self.get(from), |flags, a, b| flags.add(a, b, carry));
        while let Some((d, r)) = following!(self, Op::Adc(d, r) => (d, r)) {
            self.combine(d, self.get(r), |flags, a, b| flags.add(a, b, flags.carry));
        }
    }

    #[inline(always)]
    fn subtract(&mut self, from: Reg, amount: u8, function: impl FnOnce(&mut Flags, u8, u8) -> u8) {
        self.combine(from, amount, function);
        while let Some((d, r)) = following!(self, Op::Sbc(d, r) => (d, r)) {
            self.combine(d, self.get(r), Flags::subtract_with_carry);
        }
        while let Some((d, k)) = following!(self, Op::Sbci(d, k) => (d, k)) {
            self.combine(d, k, Flags::subtract_with_carry);
        }
        self.take_branch();
    }

    #[inline(always)]
    fn compare_and_branch(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut Flags, u8, u8) -> u8) {
        self.compare(register, other, function);
        while let Some((d, r)) = following!(self, Op::Cpc(d, r) => (d, r)) {
            self.compare(d, self.get(r), Flags::subtract_with_carry);
        }
        self.take_branch();
    }

    #[inline(always)]
    fn shift_right(&mut self, register: Reg, top: u8) {
        self.change(register, |flags, a| flags.shift_right(a, top));
        while let Some(d) = following!(self, Op::Ror(d) => d) {
            self.change(d, |flags, a| flags.shift_right(a, flags.carry << 7));
        }
    }

    #[inline(always)]
    fn change_and_branch(&mut self, register: Reg, function: impl FnOnce(&mut Flags, u8) -> u8) {
        self.change(register, function);
        self.take_branch();
    }

    #[inline(always)]
    fn take_branch(&mut self) {
        if let Some((is_set, target)) = following!(self, Op::BranchOnZero(is_set, target) => (is_set, target)) {
            self.branch_if((self.cpu.flags.result == 0) == is_set, target);
        } else if let Some((is_set, target)) = following!(self, Op::BranchOnCarry(is_set, target) => (is_set, target)) {
            self.branch_if((self.cpu.flags.carry != 0) == is_set, target);
        }
    }

    #[inline(always)]
    fn load_constants(&mut self, to: Reg, constant: u8) {
        self.set(to, constant);
        while let Some((d, k)) = following!(self, Op::Ldi(d, k) => (d, k)) {
            self.set(d, k);
        }
    }

    #[inline(always)]
    fn load_variables(&mut self, to: Reg, address: u16) -> Step {
        let mut next = Some((to, address));
        while let Some((to, address)) = next {
            self.counter += 1;
            self.load(to, address)?;
            next = following!(self, Op::Lds(d, address) => (d, address));
        }
        Ok(())
    }

    #[inline(always)]
    fn push_registers(&mut self, first: Reg) -> Step {
        self.push(self.get(first))?;
        while let Some(r) = following!(self, Op::Push(r) => r) {
            self.push(self.get(r))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn pop_registers(&mut self, first: Reg) {
        let mut next = Some(first);
        while let Some(to) = next {
            let byte = self.pop();
            self.set(to, byte);
            next = following!(self, Op::Pop(d) => d);
        }
    }

    #[inline(always)]
    #[expect(clippy::too_many_lines, reason = "one line for each instruction, in one jump table")]
    #[expect(
        clippy::trivially_copy_pass_by_ref,
        reason = "a copy is unpacked whole before the jump, which is slower"
    )]
    pub fn perform(&mut self, op: &Op) -> Step {
        match *op {
            Op::Nop => {}
            Op::Movw(d, r) => self.set_pair(d, self.pair(r)),
            Op::Mov(d, r) => self.set(d, self.get(r)),
            Op::Ldi(d, k) => self.load_constants(d, k),
            Op::Mul(d, r) => self.multiply(self.get(d).into(), self.get(r).into(), 0),
            Op::Muls(d, r) => self.multiply(signed(self.get(d)), signed(self.get(r)), 0),
            Op::Mulsu(d, r) => self.multiply(signed(self.get(d)), self.get(r).into(), 0),
            Op::Fmul(d, r) => self.multiply(self.get(d).into(), self.get(r).into(), 1),
            Op::Fmuls(d, r) => self.multiply(signed(self.get(d)), signed(self.get(r)), 1),
            Op::Fmulsu(d, r) => self.multiply(signed(self.get(d)), self.get(r).into(), 1),
            Op::Add(d, r) => self.add(d, r, 0),
            Op::Adc(d, r) => self.add(d, r, self.cpu.flags.carry),
            Op::Sub(d, r) => self.subtract(d, self.get(r), Flags::subtract),
            Op::Subi(d, k) => self.subtract(d, k, Flags::subtract),
            Op::Sbc(d, r) => self.subtract(d, self.get(r), Flags::subtract_with_carry),
            Op::Sbci(d, k) => self.subtract(d, k, Flags::subtract_with_carry),
            Op::Cp(d, r) => self.compare_and_branch(d, self.get(r), Flags::subtract),
            Op::Cpi(d, k) => self.compare_and_branch(d, k, Flags::subtract),
            Op::Cpc(d, r) => self.compare_and_branch(d, self.get(r), Flags::subtract_with_carry),
            Op::And(d, r) => {
                self.combine(d, self.get(r), |flags, a, b| flags.logic(a & b));
                self.take_branch();
            }
            Op::Andi(d, k) => self.change_and_branch(d, |flags, a| flags.logic(a & k)),
            Op::Or(d, r) => self.combine(d, self.get(r), |flags, a, b| flags.logic(a | b)),
            Op::Ori(d, k) => self.change(d, |flags, a| flags.logic(a | k)),
            Op::Eor(d, r) => self.combine(d, self.get(r), |flags, a, b| flags.logic(a ^ b)),
            Op::Com(d) => {
                self.change(d, |flags, a| flags.logic(!a));
                self.cpu.flags.carry = 1;
            }
            Op::Neg(d) => self.change(d, |flags, a| flags.subtract(0, a)),
            Op::Swap(d) => self.set(d, self.get(d).rotate_left(4)),
            Op::Inc(d) => self.change(d, |flags, a| flags.count(a.wrapping_add(1), a == 0x7F)),
            Op::Dec(d) => self.change_and_branch(d, |flags, a| flags.count(a.wrapping_sub(1), a == 0x80)),
            Op::Asr(d) => self.shift_right(d, self.get(d) & 0x80),
            Op::Lsr(d) => self.shift_right(d, 0),
            Op::Ror(d) => self.shift_right(d, self.cpu.flags.carry << 7),
            Op::Adiw(d, k) => self.add_to_pair(d, k.into()),
            Op::Sbiw(d, k) => self.add_to_pair(d, -i16::from(k)),
            Op::Ldd(d, pointer, offset) => self.load(d, self.pair(pointer).wrapping_add(offset.into()))?,
            Op::Std(r, pointer, offset) => self.store(self.get(r), self.pair(pointer).wrapping_add(offset.into()))?,
            Op::LdIncrement(d, pointer) => {
                let address = self.step_pointer(pointer, 1);
                self.load(d, address)?;
            }
            Op::LdDecrement(d, pointer) => {
                let address = self.step_pointer(pointer, -1);
                self.load(d, address)?;
            }
            Op::StIncrement(r, pointer) => self.store_and_step(r, pointer, 1)?,
            Op::StDecrement(r, pointer) => self.store_and_step(r, pointer, -1)?,
            Op::Lds(d, address) => self.load_variables(d, address)?,
            Op::Sts(r, address) => {
                self.counter += 1;
                self.store(self.get(r), address)?;
            }
            Op::Lpm {
                to,
                is_extended,
                increments,
            } => self.load_from_flash(to, is_extended, increments),
            Op::Push(r) => self.push_registers(r)?,
            Op::Pop(d) => self.pop_registers(d),
            Op::In(d, address) if usize::from(address) == SREG => self.set(d, self.cpu.flags.status()),
            Op::In(to, address) => {
                let address = address.into();
                return Err(Request::Load { to, address });
            }
            Op::Out(r, address) if usize::from(address) == SREG => self.set_status(self.get(r))?,
            Op::Out(r, address) => {
                let (byte, address) = (self.get(r), address.into());
                return Err(Request::Store { byte, address });
            }
            Op::Sbi(address, mask) | Op::Cbi(address, mask) => {
                self.cycle += 1;
                let is_set = matches!(op, Op::Sbi(..));
                return Err(Request::StoreBit { address, mask, is_set });
            }
            Op::Sbis(address, mask) | Op::Sbic(address, mask) => {
                let is_set = matches!(op, Op::Sbis(..));
                return Err(Request::SkipOnBit { address, mask, is_set });
            }
            Op::Sbrs(r, mask) => self.skip_if(self.get(r) & mask != 0),
            Op::Sbrc(r, mask) => self.skip_if(self.get(r) & mask == 0),
            Op::Cpse(d, r) => self.skip_if(self.get(d) == self.get(r)),
            Op::Bld(d, mask) => self.change(d, |flags, a| if flags.transfer { a | mask } else { a & !mask }),
            Op::Bst(r, mask) => self.cpu.flags.transfer = self.get(r) & mask != 0,
            Op::Bclr(INTERRUPTS) => self.cpu.flags.interrupts = false,
            Op::Bclr(mask) => self.set_status(self.cpu.flags.status() & !mask)?,
            Op::Bset(mask) => self.set_status(self.cpu.flags.status() | mask)?,
            Op::Brbs(mask, target) => self.branch_if(self.cpu.flags.status() & mask != 0, target),
            Op::Brbc(mask, target) => self.branch_if(self.cpu.flags.status() & mask == 0, target),
            Op::BranchOnZero(is_set, target) => self.branch_if((self.cpu.flags.result == 0) == is_set, target),
            Op::BranchOnCarry(is_set, target) => self.branch_if((self.cpu.flags.carry != 0) == is_set, target),
            Op::CountDown(target) => self.count_down(target),
            Op::Rjmp(target) => {
                let is_to_itself = target + 1 == self.counter;
                self.cycle += 1;
                self.jump(target);
                if is_to_itself {
                    return Err(Request::Spin);
                }
            }
            Op::Jmp(target) => {
                self.cycle += 2;
                self.jump(target);
            }
            Op::Ijmp { is_extended } => {
                self.cycle += 1;
                self.jump(self.z_with(EIND, is_extended));
            }
            Op::Rcall(target) => self.enter(target, false)?,
            Op::Icall { is_extended } => self.enter(self.z_with(EIND, is_extended), false)?,
            Op::Call(target) => {
                self.counter += 1;
                self.cycle += 1;
                self.enter(target, false)?;
            }
            Op::Ret => self.go_back(),
            Op::Reti => {
                self.go_back();
                self.set_status(self.cpu.flags.status() | INTERRUPTS)?;
            }
            Op::Sleep => return Err(Request::Sleep),
            Op::Wdr => return Err(Request::FeedWatchdog),
            Op::Spm => return Err(Request::WriteFlash),
            Op::Erased => {
                let (from, to) = (2 * self.cpu.jumped_from.saturating_sub(1), self.address());
                return Err(Request::Stop(Fault::WildJump { from, to }));
            }
            Op::Invalid(word) => {
                let address = self.address();
                return Err(Request::Stop(Fault::NoSuchInstruction { address, word }));
            }
        }
        Ok(())
    }
}

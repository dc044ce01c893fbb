//! What each instruction does, and how many cycles it takes.

use std::sync::Arc;

use super::decode::{Op, Reg, Z};
use super::flags::{Flags, INTERRUPTS};
use super::{Call, Countdown, Cpu, DataSpace, Fault, Request, SREG};
use crate::mcu::Cycles;

const RAMPZ: usize = 0x5B;
const EIND: usize = 0x5C;

/// `Err` ends the run.
type Step = Result<(), Request>;

/// A processor at work. What every instruction touches is held apart, so that it stays in the host's registers.
struct Run<'a> {
    cpu: &'a mut Cpu,
    data: &'a mut DataSpace,
    code: &'a [Op],
    counter: u32,
    cycle: Cycles,
    deadline: Cycles,
}

fn signed(byte: u8) -> i16 {
    (byte as i8).into()
}

impl Cpu {
    /// Runs until the instruction during which `deadline` comes, or until one needs the rest of the chip.
    /// `code` is [`Self::code`].
    #[inline(never)]
    pub fn run(&mut self, code: &[Op], data: &mut DataSpace, deadline: Cycles) -> Request {
        let mut run = Run {
            counter: self.counter,
            cycle: self.cycle,
            cpu: self,
            data,
            code,
            deadline,
        };
        let mut request = Request::Nothing;
        while run.cycle < deadline {
            let op = code.get(run.counter as usize).unwrap_or(&Op::Erased);
            // Every instruction takes a cycle here, and adds any more itself.
            run.counter += 1;
            run.cycle += 1;
            if let Err(made) = run.perform(op) {
                request = made;
                break;
            }
        }
        (self.counter, self.cycle) = (run.counter, run.cycle);
        request
    }

    pub fn code(&self) -> Arc<[Op]> {
        self.code.clone()
    }

    /// `handler` is in words.
    pub fn enter_interrupt(&mut self, handler: u32, data: &mut DataSpace) -> Result<(), Request> {
        self.flags.interrupts = false;
        let mut run = Run {
            counter: self.counter,
            cycle: self.cycle + 2,
            cpu: self,
            data,
            code: &[],
            deadline: 0,
        };
        let entered = run.enter(handler, true);
        (self.counter, self.cycle) = (run.counter, run.cycle);
        entered
    }
}

impl Run<'_> {
    #[inline(always)]
    fn get(&self, register: Reg) -> u8 {
        self.cpu.registers[usize::from(register & 31)]
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: u8) {
        self.cpu.registers[usize::from(register & 31)] = value;
    }

    #[inline(always)]
    fn pair(&self, low: Reg) -> u16 {
        u16::from_le_bytes([self.get(low), self.get(low | 1)])
    }

    #[inline(always)]
    fn set_pair(&mut self, low: Reg, value: u16) {
        self.set(low, value as u8);
        self.set(low | 1, (value >> 8) as u8);
    }

    /// That of this instruction, in bytes.
    #[inline(always)]
    fn address(&self) -> u32 {
        2 * self.counter.saturating_sub(1)
    }

    /// Puts a function of the flags and a register back in the register.
    #[inline(always)]
    fn change(&mut self, register: Reg, function: impl FnOnce(&mut Flags, u8) -> u8) {
        let before = self.get(register);
        let after = function(&mut self.cpu.flags, before);
        self.set(register, after);
    }

    #[inline(always)]
    fn combine(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut Flags, u8, u8) -> u8) {
        self.change(register, |flags, own| function(flags, own, other));
    }

    #[inline(always)]
    fn compare(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut Flags, u8, u8) -> u8) {
        let own = self.get(register);
        function(&mut self.cpu.flags, own, other);
    }

    #[inline(always)]
    fn multiply(&mut self, a: i16, b: i16, shift: u8) {
        let product = self.cpu.flags.product(a, b, shift);
        self.set_pair(0, product);
        self.cycle += 1;
    }

    #[inline(always)]
    fn add_to_pair(&mut self, low: Reg, amount: i16) {
        let before = self.pair(low);
        let after = self.cpu.flags.add_to_word(before, amount);
        self.set_pair(low, after);
        self.cycle += 1;
    }

    #[inline(always)]
    fn is_ram(&self, address: u16) -> bool {
        address.wrapping_sub(self.cpu.ram_start) < self.cpu.ram_bytes
    }

    #[inline(always)]
    fn load(&mut self, to: Reg, address: u16) -> Step {
        self.cycle += 1;
        if !self.is_ram(address) {
            return Err(Request::Load { to, address });
        }
        self.set(to, self.data[usize::from(address)]);
        Ok(())
    }

    #[inline(always)]
    fn store(&mut self, byte: u8, address: u16) -> Step {
        self.cycle += 1;
        if !self.is_ram(address) {
            return Err(Request::Store { byte, address });
        }
        self.data[usize::from(address)] = byte;
        Ok(())
    }

    /// Returns the address to use, which is the old one when it goes up and the new one when it goes down.
    #[inline(always)]
    fn step_pointer(&mut self, pointer: Reg, step: i16) -> u16 {
        let before = self.pair(pointer);
        let after = before.wrapping_add_signed(step);
        self.set_pair(pointer, after);
        if step > 0 { before } else { after }
    }

    #[inline(always)]
    fn store_and_step(&mut self, from: Reg, pointer: Reg, step: i16) -> Step {
        let byte = self.get(from);
        let address = self.step_pointer(pointer, step);
        self.store(byte, address)
    }

    #[inline(always)]
    fn push(&mut self, byte: u8) -> Step {
        if self.cpu.stack_pointer < self.cpu.stack_floor {
            return Err(Request::Stop(self.cpu.overflow(self.address())));
        }
        self.data[usize::from(self.cpu.stack_pointer)] = byte;
        self.cpu.stack_pointer = self.cpu.stack_pointer.wrapping_sub(1);
        self.cycle += 1;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> u8 {
        self.cpu.stack_pointer = self.cpu.stack_pointer.wrapping_add(1);
        self.cycle += 1;
        self.data[usize::from(self.cpu.stack_pointer)]
    }

    #[inline(always)]
    fn jump(&mut self, target: u32) {
        self.cpu.jumped_from = self.counter;
        self.counter = target;
    }

    /// Those that have returned, or that a long jump has left.
    #[inline(always)]
    fn forget_calls(&mut self) {
        let stack_pointer = self.cpu.stack_pointer;
        while self
            .cpu
            .calls
            .pop_if(|call| call.stack_pointer <= stack_pointer)
            .is_some()
        {}
    }

    #[inline(always)]
    fn enter(&mut self, target: u32, is_interrupt: bool) -> Step {
        self.forget_calls();
        // A call of the next instruction only makes room on the stack.
        if target != self.counter {
            self.cpu.calls.push(Call {
                address: self.address(),
                is_interrupt,
                stack_pointer: self.cpu.stack_pointer,
            });
        }
        let [low, high, highest, _] = self.counter.to_le_bytes();
        self.push(low)?;
        self.push(high)?;
        if self.cpu.has_wide_counter {
            self.push(highest)?;
        }
        self.jump(target);
        Ok(())
    }

    #[inline(always)]
    fn go_back(&mut self) {
        let highest = if self.cpu.has_wide_counter { self.pop() } else { 0 };
        let high = self.pop();
        let low = self.pop();
        self.cycle += 1;
        self.forget_calls();
        self.jump(u32::from_le_bytes([low, high, highest, 0]));
    }

    #[inline(always)]
    fn skip_if(&mut self, condition: bool) {
        if condition {
            let words = self.code.get(self.counter as usize).map_or(1, |next| next.words());
            self.counter += words;
            self.cycle += Cycles::from(words);
        }
    }

    #[inline(always)]
    fn branch_if(&mut self, condition: bool, target: u32) {
        if condition {
            self.counter = target;
            self.cycle += 1;
        }
    }

    #[inline(always)]
    fn count_down(&mut self, target: u32) {
        if self.cpu.flags.result == 0 {
            return;
        }
        self.branch_if(true, target);
        if let Some(countdown) = Countdown::at(self.code, target as usize) {
            self.cycle += countdown.hurry(&mut self.cpu.registers, self.deadline.saturating_sub(self.cycle));
        }
    }

    #[inline(always)]
    fn set_status(&mut self, status: u8) -> Step {
        let were_enabled = self.cpu.flags.interrupts;
        self.cpu.flags = status.into();
        if status & INTERRUPTS != 0 && !were_enabled {
            self.cpu.enabled_at = self.cycle;
            if self.cpu.has_request {
                return Err(Request::Nothing);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn z_with(&self, high_register: usize, is_extended: bool) -> u32 {
        let high = if is_extended { self.data[high_register] } else { 0 };
        (u32::from(high) << 16) | u32::from(self.pair(Z))
    }

    #[inline(always)]
    fn load_from_flash(&mut self, to: Reg, is_extended: bool, increments: bool) {
        let address = self.z_with(RAMPZ, is_extended);
        if increments {
            self.set_pair(Z, (address + 1) as u16);
            if is_extended {
                self.data[RAMPZ] = ((address + 1) >> 16) as u8;
            }
        }
        self.set(to, self.cpu.flash[address as usize % self.cpu.flash.len()]);
        self.cycle += 2;
    }

    #[inline(always)]
    #[expect(clippy::too_many_lines, reason = "one line for each instruction, in one jump table")]
    #[expect(
        clippy::trivially_copy_pass_by_ref,
        reason = "a copy is unpacked whole before the jump, which is slower"
    )]
    fn perform(&mut self, op: &Op) -> Step {
        match *op {
            Op::Nop => {}
            Op::Movw(d, r) => self.set_pair(d, self.pair(r)),
            Op::Mov(d, r) => self.set(d, self.get(r)),
            Op::Ldi(d, k) => self.set(d, k),
            Op::Mul(d, r) => self.multiply(self.get(d).into(), self.get(r).into(), 0),
            Op::Muls(d, r) => self.multiply(signed(self.get(d)), signed(self.get(r)), 0),
            Op::Mulsu(d, r) => self.multiply(signed(self.get(d)), self.get(r).into(), 0),
            Op::Fmul(d, r) => self.multiply(self.get(d).into(), self.get(r).into(), 1),
            Op::Fmuls(d, r) => self.multiply(signed(self.get(d)), signed(self.get(r)), 1),
            Op::Fmulsu(d, r) => self.multiply(signed(self.get(d)), self.get(r).into(), 1),
            Op::Add(d, r) => self.combine(d, self.get(r), |flags, a, b| flags.add(a, b, 0)),
            Op::Adc(d, r) => self.combine(d, self.get(r), |flags, a, b| flags.add(a, b, flags.carry)),
            Op::Sub(d, r) => self.combine(d, self.get(r), Flags::subtract),
            Op::Subi(d, k) => self.combine(d, k, Flags::subtract),
            Op::Sbc(d, r) => self.combine(d, self.get(r), Flags::subtract_with_carry),
            Op::Sbci(d, k) => self.combine(d, k, Flags::subtract_with_carry),
            Op::Cp(d, r) => self.compare(d, self.get(r), Flags::subtract),
            Op::Cpi(d, k) => self.compare(d, k, Flags::subtract),
            Op::Cpc(d, r) => self.compare(d, self.get(r), Flags::subtract_with_carry),
            Op::And(d, r) => self.combine(d, self.get(r), |flags, a, b| flags.logic(a & b)),
            Op::Andi(d, k) => self.change(d, |flags, a| flags.logic(a & k)),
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
            Op::Dec(d) => self.change(d, |flags, a| flags.count(a.wrapping_sub(1), a == 0x80)),
            Op::Asr(d) => self.change(d, |flags, a| flags.shift_right(a, a & 0x80)),
            Op::Lsr(d) => self.change(d, |flags, a| flags.shift_right(a, 0)),
            Op::Ror(d) => self.change(d, |flags, a| flags.shift_right(a, flags.carry << 7)),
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
            Op::Lds(d, address) => {
                self.counter += 1;
                self.load(d, address)?;
            }
            Op::Sts(r, address) => {
                self.counter += 1;
                self.store(self.get(r), address)?;
            }
            Op::Lpm {
                to,
                is_extended,
                increments,
            } => self.load_from_flash(to, is_extended, increments),
            Op::Push(r) => self.push(self.get(r))?,
            Op::Pop(d) => {
                let byte = self.pop();
                self.set(d, byte);
            }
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
            Op::Breq(target) => self.branch_if(self.cpu.flags.result == 0, target),
            Op::Brne(target) => self.branch_if(self.cpu.flags.result != 0, target),
            Op::Brcs(target) => self.branch_if(self.cpu.flags.carry != 0, target),
            Op::Brcc(target) => self.branch_if(self.cpu.flags.carry == 0, target),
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

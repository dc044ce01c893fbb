//! What each instruction does, and how many cycles it takes.

use std::sync::Arc;

use super::arithmetic::{self as alu, CARRY, INTERRUPTS, TRANSFER, ZERO};
use super::decode::{Op, Reg, Z};
use super::{Activity, Call, Fault, Mcu, Unsupported, World, io};

fn signed(byte: u8) -> i16 {
    (byte as i8).into()
}

impl Mcu {
    #[inline(always)]
    fn get(&self, register: Reg) -> u8 {
        self.registers[usize::from(register & 31)]
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: u8) {
        self.registers[usize::from(register & 31)] = value;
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

    /// Puts a function of SREG and a register back in the register.
    #[inline(always)]
    fn change(&mut self, register: Reg, function: impl FnOnce(&mut u8, u8) -> u8) {
        let before = self.get(register);
        let after = function(&mut self.status, before);
        self.set(register, after);
    }

    #[inline(always)]
    fn combine(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut u8, u8, u8) -> u8) {
        self.change(register, |status, own| function(status, own, other));
    }

    #[inline(always)]
    fn compare(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut u8, u8, u8) -> u8) {
        let own = self.get(register);
        function(&mut self.status, own, other);
    }

    #[inline(always)]
    fn multiply(&mut self, a: i16, b: i16, shift: u8) {
        let product = alu::product(&mut self.status, a, b, shift);
        self.set_pair(0, product);
        self.cycle += 1;
    }

    #[inline(always)]
    fn add_to_pair(&mut self, low: Reg, amount: i16) {
        let before = self.pair(low);
        let after = alu::add_to_word(&mut self.status, before, amount);
        self.set_pair(low, after);
        self.cycle += 1;
    }

    #[inline(always)]
    fn load(&mut self, register: Reg, address: u16, world: &mut dyn World) {
        self.cycle += 1;
        let byte = if self.model.ram().contains(&address) {
            self.data[usize::from(address)]
        } else {
            self.read_io(address, world)
        };
        self.set(register, byte);
    }

    #[inline(always)]
    fn store(&mut self, byte: u8, address: u16, world: &mut dyn World) {
        self.cycle += 1;
        if self.model.ram().contains(&address) {
            self.data[usize::from(address)] = byte;
        } else {
            self.write_io(address, byte, world);
        }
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
    fn push(&mut self, byte: u8) {
        if self.stack_pointer < self.stack_floor {
            self.overflow_stack();
            return;
        }
        self.data[usize::from(self.stack_pointer)] = byte;
        self.stack_pointer = self.stack_pointer.wrapping_sub(1);
        self.cycle += 1;
    }

    #[cold]
    pub(super) fn overflow_stack(&mut self) {
        if self.fault().is_none() {
            self.stop(Fault::StackOverflow {
                address: self.place().address,
                stack_pointer: self.stack_pointer,
                data_end: self.stack_floor,
            });
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> u8 {
        self.stack_pointer = self.stack_pointer.wrapping_add(1);
        self.cycle += 1;
        self.data[usize::from(self.stack_pointer)]
    }

    #[inline(always)]
    fn jump(&mut self, target: u32) {
        self.jumped_from = self.counter;
        self.counter = target;
    }

    /// Those that have returned, or that a long jump has left.
    #[inline(always)]
    fn forget_calls(&mut self) {
        while self
            .calls
            .pop_if(|call| call.stack_pointer <= self.stack_pointer)
            .is_some()
        {}
    }

    #[inline(always)]
    pub(super) fn call(&mut self, target: u32) {
        self.forget_calls();
        // A call of the next instruction only makes room on the stack.
        if target != self.counter {
            self.calls.push(Call {
                address: self.place().address,
                stack_pointer: self.stack_pointer,
            });
        }
        let [low, high, highest, _] = self.counter.to_le_bytes();
        self.push(low);
        self.push(high);
        if self.model.is_mega() {
            self.push(highest);
        }
        self.jump(target);
    }

    #[inline(always)]
    fn go_back(&mut self) {
        let highest = if self.model.is_mega() { self.pop() } else { 0 };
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
            self.cycle += u64::from(words);
        }
    }

    #[inline(always)]
    fn branch_if(&mut self, condition: bool, target: u32) {
        if condition {
            self.counter = target;
            self.cycle += 1;
        }
    }

    /// At the top of a loop that only counts down, takes most of its rounds at once.
    /// The last ones before its end or the deadline are executed, and so set the flags.
    fn hurry_delay(&mut self) {
        let time = self.deadline.saturating_sub(self.cycle);
        let rounds = |left: u16, cycles: u64| u64::from(left).min(time / cycles).saturating_sub(2);
        match self.code.get(self.counter as usize) {
            Some(&Op::Sbiw(low, 1)) => {
                let rounds = rounds(self.pair(low), 4);
                self.set_pair(low, self.pair(low) - rounds as u16);
                self.cycle += 4 * rounds;
            }
            Some(&(Op::Dec(register) | Op::Subi(register, 1))) => {
                let rounds = rounds(self.get(register).into(), 3);
                self.set(register, self.get(register) - rounds as u8);
                self.cycle += 3 * rounds;
            }
            _ => {}
        }
    }

    #[inline(always)]
    pub(super) fn set_status(&mut self, status: u8) {
        if status & !self.status & INTERRUPTS != 0 {
            self.enabled_at = self.cycle;
            if self.has_request {
                self.deadline = 0;
            }
        }
        self.status = status;
    }

    fn z_with(&self, high_register: usize, is_extended: bool) -> u32 {
        let high = if is_extended { self.data[high_register] } else { 0 };
        (u32::from(high) << 16) | u32::from(self.pair(Z))
    }

    fn load_from_flash(&mut self, to: Reg, is_extended: bool, increments: bool) {
        let address = self.z_with(io::RAMPZ, is_extended);
        if increments {
            self.set_pair(Z, (address + 1) as u16);
            if is_extended {
                self.data[io::RAMPZ] = ((address + 1) >> 16) as u8;
            }
        }
        self.set(to, self.flash[address as usize % self.flash.len()]);
        self.cycle += 2;
    }

    #[cold]
    fn run_wild(&mut self) {
        self.stop(Fault::WildJump {
            from: 2 * self.jumped_from.saturating_sub(1),
            to: 2 * (self.counter - 1),
        });
    }

    /// Until the deadline. Every instruction takes a cycle here, and adds any more itself.
    #[inline(never)]
    pub(super) fn execute(&mut self, world: &mut dyn World) {
        // Held apart from the rest, the code's address and length stay in the host's registers.
        let code = Arc::clone(&self.code);
        while self.cycle < self.deadline {
            let op = code.get(self.counter as usize).unwrap_or(&Op::Erased);
            self.counter += 1;
            self.cycle += 1;
            self.perform(op, world);
        }
    }

    #[inline(always)]
    #[expect(clippy::too_many_lines, reason = "one line for each instruction, in one jump table")]
    #[expect(
        clippy::trivially_copy_pass_by_ref,
        reason = "a copy is unpacked whole before the jump, which is slower"
    )]
    fn perform(&mut self, op: &Op, world: &mut dyn World) {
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
            Op::Add(d, r) => self.combine(d, self.get(r), |status, a, b| alu::add(status, a, b, 0)),
            Op::Adc(d, r) => self.combine(d, self.get(r), |status, a, b| alu::add(status, a, b, *status & CARRY)),
            Op::Sub(d, r) => self.combine(d, self.get(r), alu::subtract),
            Op::Subi(d, k) => self.combine(d, k, alu::subtract),
            Op::Sbc(d, r) => self.combine(d, self.get(r), alu::subtract_with_carry),
            Op::Sbci(d, k) => self.combine(d, k, alu::subtract_with_carry),
            Op::Cp(d, r) => self.compare(d, self.get(r), alu::subtract),
            Op::Cpi(d, k) => self.compare(d, k, alu::subtract),
            Op::Cpc(d, r) => self.compare(d, self.get(r), alu::subtract_with_carry),
            Op::And(d, r) => self.combine(d, self.get(r), |status, a, b| alu::logic(status, a & b)),
            Op::Andi(d, k) => self.change(d, |status, a| alu::logic(status, a & k)),
            Op::Or(d, r) => self.combine(d, self.get(r), |status, a, b| alu::logic(status, a | b)),
            Op::Ori(d, k) => self.change(d, |status, a| alu::logic(status, a | k)),
            Op::Eor(d, r) => self.combine(d, self.get(r), |status, a, b| alu::logic(status, a ^ b)),
            Op::Com(d) => {
                self.change(d, |status, a| alu::logic(status, !a));
                self.status |= CARRY;
            }
            Op::Neg(d) => self.change(d, |status, a| alu::subtract(status, 0, a)),
            Op::Swap(d) => self.set(d, self.get(d).rotate_left(4)),
            Op::Inc(d) => self.change(d, |status, a| alu::count(status, a.wrapping_add(1), a == 0x7F)),
            Op::Dec(d) => self.change(d, |status, a| alu::count(status, a.wrapping_sub(1), a == 0x80)),
            Op::Asr(d) => self.change(d, |status, a| alu::shift_right(status, a, a & 0x80)),
            Op::Lsr(d) => self.change(d, |status, a| alu::shift_right(status, a, 0)),
            Op::Ror(d) => self.change(d, |status, a| alu::shift_right(status, a, *status << 7)),
            Op::Adiw(d, k) => self.add_to_pair(d, k.into()),
            Op::Sbiw(d, k) => self.add_to_pair(d, -i16::from(k)),
            Op::Ldd(d, pointer, offset) => self.load(d, self.pair(pointer).wrapping_add(offset.into()), world),
            Op::Std(r, pointer, offset) => {
                self.store(self.get(r), self.pair(pointer).wrapping_add(offset.into()), world);
            }
            Op::LdIncrement(d, pointer) => {
                let address = self.step_pointer(pointer, 1);
                self.load(d, address, world);
            }
            Op::LdDecrement(d, pointer) => {
                let address = self.step_pointer(pointer, -1);
                self.load(d, address, world);
            }
            Op::StIncrement(r, pointer) => {
                let byte = self.get(r);
                let address = self.step_pointer(pointer, 1);
                self.store(byte, address, world);
            }
            Op::StDecrement(r, pointer) => {
                let byte = self.get(r);
                let address = self.step_pointer(pointer, -1);
                self.store(byte, address, world);
            }
            Op::Lds(d, address) => {
                self.counter += 1;
                self.load(d, address, world);
            }
            Op::Sts(r, address) => {
                self.counter += 1;
                self.store(self.get(r), address, world);
            }
            Op::Lpm {
                to,
                is_extended,
                increments,
            } => self.load_from_flash(to, is_extended, increments),
            Op::Push(r) => self.push(self.get(r)),
            Op::Pop(d) => {
                let byte = self.pop();
                self.set(d, byte);
            }
            Op::In(d, address) if usize::from(address) == io::SREG => self.set(d, self.status),
            Op::In(d, address) => {
                let byte = self.read_io(address.into(), world);
                self.set(d, byte);
            }
            Op::Out(r, address) if usize::from(address) == io::SREG => self.set_status(self.get(r)),
            Op::Out(r, address) => self.write_io(address.into(), self.get(r), world),
            Op::Sbi(address, mask) => self.write_io_bit(address.into(), mask, true, world),
            Op::Cbi(address, mask) => self.write_io_bit(address.into(), mask, false, world),
            Op::Sbis(address, mask) | Op::Sbic(address, mask) => {
                let is_set = self.read_io(address.into(), world) & mask != 0;
                self.skip_if(is_set == matches!(op, Op::Sbis(..)));
            }
            Op::Sbrs(r, mask) => self.skip_if(self.get(r) & mask != 0),
            Op::Sbrc(r, mask) => self.skip_if(self.get(r) & mask == 0),
            Op::Cpse(d, r) => self.skip_if(self.get(d) == self.get(r)),
            Op::Bld(d, mask) => self.change(
                d,
                |status, a| if *status & TRANSFER == 0 { a & !mask } else { a | mask },
            ),
            Op::Bst(r, mask) => {
                self.status = (self.status & !TRANSFER) | if self.get(r) & mask == 0 { 0 } else { TRANSFER }
            }
            Op::Bset(mask) => self.set_status(self.status | mask),
            Op::Bclr(mask) => self.status &= !mask,
            Op::Brbs(mask, target) => self.branch_if(self.status & mask != 0, target),
            Op::Brbc(ZERO, target) if target + 2 == self.counter && self.status & ZERO == 0 => {
                self.branch_if(true, target);
                self.hurry_delay();
            }
            Op::Brbc(mask, target) => self.branch_if(self.status & mask == 0, target),
            Op::Rjmp(target) => {
                if target + 1 == self.counter {
                    self.activity = Activity::Spinning;
                    self.deadline = 0;
                }
                self.cycle += 1;
                self.jump(target);
            }
            Op::Jmp(target) => {
                self.cycle += 2;
                self.jump(target);
            }
            Op::Ijmp { is_extended } => {
                self.cycle += 1;
                self.jump(self.z_with(io::EIND, is_extended));
            }
            Op::Rcall(target) => self.call(target),
            Op::Icall { is_extended } => self.call(self.z_with(io::EIND, is_extended)),
            Op::Call(target) => {
                self.counter += 1;
                self.cycle += 1;
                self.call(target);
            }
            Op::Ret => self.go_back(),
            Op::Reti => {
                self.go_back();
                self.set_status(self.status | INTERRUPTS);
            }
            Op::Sleep => self.sleep(),
            Op::Wdr => self.feed_watchdog(),
            Op::Spm => self.note(Unsupported::SelfProgramming),
            Op::Erased => self.run_wild(),
            Op::Invalid(word) => self.stop(Fault::NoSuchInstruction {
                address: self.place().address,
                word,
            }),
        }
    }
}

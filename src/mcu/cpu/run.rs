//! A processor at work: its loop, and the steps that instructions are made of.

use std::sync::Arc;

use super::decode::{Op, Reg, Z};
use super::flags::{Flags, INTERRUPTS};
use super::{Call, Countdown, Cpu, DataSpace, Request};
use crate::mcu::Cycles;

const RAMPZ: usize = 0x5B;

/// `Err` ends the run.
pub type Step = Result<(), Request>;

/// A processor at work. What every instruction touches is held apart, so that it stays in the host's registers.
pub struct Run<'a> {
    pub cpu: &'a mut Cpu,
    data: &'a mut DataSpace,
    code: &'a [Op],
    pub counter: u32,
    pub cycle: Cycles,
    deadline: Cycles,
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

impl<'a> Run<'a> {
    /// Begins the next instruction, if it is due and `pick` takes it.
    ///
    /// Arithmetic on several bytes comes in runs, and a comparison before a branch. To go on with those at once saves
    /// the jump through the table of instructions, which is most of the host's time.
    #[inline(always)]
    pub fn follow<T>(&mut self, pick: impl FnOnce(&'a Op) -> Option<T>) -> Option<T> {
        let next = self
            .code
            .get(self.counter as usize)
            .filter(|_| self.cycle < self.deadline);
        let picked = pick(next?)?;
        self.counter += 1;
        self.cycle += 1;
        Some(picked)
    }

    #[inline(always)]
    pub fn get(&self, register: Reg) -> u8 {
        self.cpu.registers[usize::from(register & 31)]
    }

    #[inline(always)]
    pub fn set(&mut self, register: Reg, value: u8) {
        self.cpu.registers[usize::from(register & 31)] = value;
    }

    #[inline(always)]
    pub fn pair(&self, low: Reg) -> u16 {
        u16::from_le_bytes([self.get(low), self.get(low | 1)])
    }

    #[inline(always)]
    pub fn set_pair(&mut self, low: Reg, value: u16) {
        self.set(low, value as u8);
        self.set(low | 1, (value >> 8) as u8);
    }

    /// That of this instruction, in bytes.
    #[inline(always)]
    pub fn address(&self) -> u32 {
        2 * self.counter.saturating_sub(1)
    }

    /// Puts a function of the flags and a register back in the register.
    #[inline(always)]
    pub fn change(&mut self, register: Reg, function: impl FnOnce(&mut Flags, u8) -> u8) {
        let before = self.get(register);
        let after = function(&mut self.cpu.flags, before);
        self.set(register, after);
    }

    #[inline(always)]
    pub fn combine(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut Flags, u8, u8) -> u8) {
        self.change(register, |flags, own| function(flags, own, other));
    }

    #[inline(always)]
    pub fn compare(&mut self, register: Reg, other: u8, function: impl FnOnce(&mut Flags, u8, u8) -> u8) {
        let own = self.get(register);
        function(&mut self.cpu.flags, own, other);
    }

    #[inline(always)]
    pub fn multiply(&mut self, a: i16, b: i16, shift: u8) {
        let product = self.cpu.flags.product(a, b, shift);
        self.set_pair(0, product);
        self.cycle += 1;
    }

    #[inline(always)]
    pub fn add_to_pair(&mut self, low: Reg, amount: i16) {
        let before = self.pair(low);
        let after = self.cpu.flags.add_to_word(before, amount);
        self.set_pair(low, after);
        self.cycle += 1;
    }

    #[inline(always)]
    pub fn is_ram(&self, address: u16) -> bool {
        address.wrapping_sub(self.cpu.ram_start) < self.cpu.ram_bytes
    }

    #[inline(always)]
    pub fn load(&mut self, to: Reg, address: u16) -> Step {
        self.cycle += 1;
        if !self.is_ram(address) {
            return Err(Request::Load { to, address });
        }
        self.set(to, self.data[usize::from(address)]);
        Ok(())
    }

    #[inline(always)]
    pub fn store(&mut self, byte: u8, address: u16) -> Step {
        self.cycle += 1;
        if !self.is_ram(address) {
            return Err(Request::Store { byte, address });
        }
        self.data[usize::from(address)] = byte;
        Ok(())
    }

    /// Returns the address to use, which is the old one when it goes up and the new one when it goes down.
    #[inline(always)]
    pub fn step_pointer(&mut self, pointer: Reg, step: i16) -> u16 {
        let before = self.pair(pointer);
        let after = before.wrapping_add_signed(step);
        self.set_pair(pointer, after);
        if step > 0 { before } else { after }
    }

    #[inline(always)]
    pub fn store_and_step(&mut self, from: Reg, pointer: Reg, step: i16) -> Step {
        let byte = self.get(from);
        let address = self.step_pointer(pointer, step);
        self.store(byte, address)
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8) -> Step {
        if self.cpu.stack_pointer < self.cpu.stack_floor {
            return Err(Request::Stop(self.cpu.overflow(self.address())));
        }
        self.data[usize::from(self.cpu.stack_pointer)] = byte;
        self.cpu.stack_pointer = self.cpu.stack_pointer.wrapping_sub(1);
        self.cycle += 1;
        Ok(())
    }

    #[inline(always)]
    pub fn pop(&mut self) -> u8 {
        self.cpu.stack_pointer = self.cpu.stack_pointer.wrapping_add(1);
        self.cycle += 1;
        self.data[usize::from(self.cpu.stack_pointer)]
    }

    #[inline(always)]
    pub fn jump(&mut self, target: u32) {
        self.cpu.jumped_from = self.counter;
        self.counter = target;
    }

    /// Those that have returned, or that a long jump has left.
    #[inline(always)]
    pub fn forget_calls(&mut self) {
        let stack_pointer = self.cpu.stack_pointer;
        while self
            .cpu
            .calls
            .pop_if(|call| call.stack_pointer <= stack_pointer)
            .is_some()
        {}
    }

    #[inline(always)]
    pub fn enter(&mut self, target: u32, is_interrupt: bool) -> Step {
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
    pub fn go_back(&mut self) {
        let highest = if self.cpu.has_wide_counter { self.pop() } else { 0 };
        let high = self.pop();
        let low = self.pop();
        self.cycle += 1;
        self.forget_calls();
        self.jump(u32::from_le_bytes([low, high, highest, 0]));
    }

    #[inline(always)]
    pub fn skip_if(&mut self, condition: bool) {
        if condition {
            let words = self.code.get(self.counter as usize).map_or(1, |next| next.words());
            self.counter += words;
            self.cycle += Cycles::from(words);
        }
    }

    #[inline(always)]
    pub fn branch_if(&mut self, condition: bool, target: u32) {
        if condition {
            self.counter = target;
            self.cycle += 1;
        }
    }

    #[inline(always)]
    pub fn count_down(&mut self, target: u32) {
        if self.cpu.flags.result == 0 {
            return;
        }
        self.branch_if(true, target);
        if let Some(countdown) = Countdown::at(self.code, target as usize) {
            self.cycle += countdown.hurry(&mut self.cpu.registers, self.deadline.saturating_sub(self.cycle));
        }
    }

    #[inline(always)]
    pub fn set_status(&mut self, status: u8) -> Step {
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
    pub fn z_with(&self, high_register: usize, is_extended: bool) -> u32 {
        let high = if is_extended { self.data[high_register] } else { 0 };
        (u32::from(high) << 16) | u32::from(self.pair(Z))
    }

    #[inline(always)]
    pub fn load_from_flash(&mut self, to: Reg, is_extended: bool, increments: bool) {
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
}

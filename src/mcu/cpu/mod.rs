//! The processor: registers, stack and instructions, by Microchip's AVR instruction set manual.
//!
//! It runs by itself over flash and RAM. For anything else it stops with a [`Request`].

mod countdown;
pub mod decode;
mod execute;
mod fault;
mod flags;
mod run;

use std::ops::RangeInclusive;
use std::sync::Arc;

pub use countdown::Countdown;
use decode::{Op, Reg, Y};
pub use fault::Fault;
use flags::Flags;

use super::{Cycles, NEVER};

/// The I/O registers and the RAM. With a byte for every address, no access needs a check.
pub type DataSpace = [u8; 0x1_0000];

pub const SREG: usize = 0x5F;

/// The size of a flash, which settles the instructions that its chip has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FlashSize(pub usize);

impl FlashSize {
    pub fn has_elpm(self) -> bool {
        self.0 > 64 << 10
    }

    /// Return addresses then take three bytes, and there are EIJMP and EICALL.
    pub fn has_wide_counter(self) -> bool {
        self.0 > 128 << 10
    }

    /// A vector has room for a JMP only where an RJMP would not reach.
    pub fn words_a_vector(self) -> u32 {
        if self.0 > 8 << 10 { 2 } else { 1 }
    }
}

/// A call that has not returned yet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Call {
    /// In bytes, as a listing has it.
    pub address: u32,
    pub is_interrupt: bool,
    stack_pointer: u16,
}

/// What the last instruction needs from the rest of the chip. Addresses are in the data space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    /// The deadline has come, or an interrupt may be taken.
    Nothing,
    Load {
        to: Reg,
        address: u16,
    },
    Store {
        byte: u8,
        address: u16,
    },
    StoreBit {
        address: u8,
        mask: u8,
        is_set: bool,
    },
    SkipOnBit {
        address: u8,
        mask: u8,
        is_set: bool,
    },
    Sleep,
    FeedWatchdog,
    WriteFlash,
    /// It has jumped to itself.
    Spin,
    Stop(Fault),
}

#[derive(Clone)]
pub struct Cpu {
    flash: Arc<[u8]>,
    code: Arc<[Op]>,
    has_wide_counter: bool,
    ram_start: u16,
    ram_bytes: u16,
    pub registers: [u8; 32],
    flags: Flags,
    /// In words.
    pub counter: u32,
    /// Where the last jump, call or return was.
    jumped_from: u32,
    pub stack_pointer: u16,
    /// The lowest address that the stack may use, now and after a reset.
    stack_floor: u16,
    data_end: u16,
    pub calls: Vec<Call>,
    pub cycle: Cycles,
    /// One instruction runs after interrupts are enabled, so none is taken at this cycle.
    pub enabled_at: Cycles,
    /// Whether an interrupt is waiting for that.
    pub has_request: bool,
}

impl Cpu {
    /// `flash` is all of it. The variables end at `data_end`, where that is known.
    pub fn new(flash: Vec<u8>, ram: &RangeInclusive<u16>, data_end: impl FnOnce(&[Op]) -> Option<u16>) -> Self {
        let size = FlashSize(flash.len());
        let code = decode::program(&flash, size);
        let data_end = data_end(&code).filter(|end| ram.contains(end)).unwrap_or(*ram.start());
        Self {
            flash: flash.into(),
            code: code.into(),
            has_wide_counter: size.has_wide_counter(),
            ram_start: *ram.start(),
            ram_bytes: ram.end() - ram.start() + 1,
            registers: [0; 32],
            flags: Flags::from(0),
            counter: 0,
            jumped_from: 0,
            stack_pointer: 0,
            stack_floor: data_end,
            data_end,
            calls: Vec::new(),
            cycle: 0,
            enabled_at: NEVER,
            has_request: false,
        }
    }

    pub fn reset(&mut self, stack_pointer: u16) {
        self.flags = Flags::from(0);
        self.counter = 0;
        self.stack_pointer = stack_pointer;
        self.stack_floor = self.data_end;
        self.calls.clear();
    }

    /// That of the last instruction, in bytes.
    pub fn address(&self) -> u32 {
        2 * self.counter.saturating_sub(1)
    }

    pub fn status(&self) -> u8 {
        self.flags.status()
    }

    pub fn set_status(&mut self, status: u8) {
        let were_enabled = self.flags.interrupts;
        self.flags = status.into();
        if self.flags.interrupts && !were_enabled {
            self.enabled_at = self.cycle;
        }
    }

    pub fn takes_interrupts(&self) -> bool {
        self.flags.interrupts
    }

    /// Passes over the next instruction.
    pub fn skip(&mut self) {
        let words = self.code.get(self.counter as usize).map_or(1, |next| next.words());
        self.counter += words;
        self.cycle += Cycles::from(words);
    }

    #[cold]
    fn overflow(&self, address: u32) -> Fault {
        Fault::StackOverflow {
            address,
            stack_pointer: self.stack_pointer,
            data_end: self.stack_floor,
        }
    }

    /// A function's frame may reach into the data. A scheduler's stacks lie there on purpose.
    /// A frame is judged only when its pointer `is_final`, which is after the low byte. A scheduler writes either last.
    pub fn check_moved_stack(&mut self, is_final: bool) -> Result<(), Fault> {
        const PROLOGUE_WORDS: usize = 8;
        let is_in_ram = self.stack_pointer < self.ram_start + self.ram_bytes;
        if self.stack_pointer.saturating_add(1) >= self.stack_floor && is_in_ram {
            return Ok(());
        }
        let end = (self.counter as usize).min(self.code.len());
        let before = &self.code[end.saturating_sub(PROLOGUE_WORDS)..end];
        if before
            .iter()
            .any(|op| matches!(op, Op::Sbiw(Y, _) | Op::Subi(Y, _) | Op::Sub(Y, _)))
        {
            return if is_final {
                Err(self.overflow(self.address()))
            } else {
                Ok(())
            };
        }
        self.stack_floor = self.ram_start;
        Ok(())
    }
}

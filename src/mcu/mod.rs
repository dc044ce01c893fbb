//! An ATmega328P or ATmega2560 at 16 MHz: firmware in, pin levels out. It knows nothing of displays.
//!
//! Instructions are decoded once. Peripherals do nothing between their events, so the core runs undisturbed until the
//! next one is due. Figures are from Microchip's sheets of the two chips, and its instruction set manual.
//!
//! Not emulated, and noted when used: see [`Unsupported`].

mod arithmetic;
mod board;
mod decode;
mod execute;
mod image;
mod interrupts;
mod io;
mod model;
mod peripherals;

use std::fmt;
use std::sync::Arc;

pub use board::{Board, PortPin};
use decode::Op;
pub use image::{Image, SIZE_LIMIT};
use interrupts::Source;
use io::Owner;
pub use model::Model;
use peripherals::Peripherals;
pub use peripherals::{Applied, Pins};

use crate::time::Nanos;

/// A count of clock cycles.
pub type Cycles = u64;
const NEVER: Cycles = Cycles::MAX;
const SLEEP_ENABLE: u8 = 1;

pub fn time_of(cycles: Cycles) -> Nanos {
    Nanos(cycles.saturating_mul(125) / 2)
}

pub fn cycles_in(span: Nanos) -> Cycles {
    span.0 / 125 * 2
}

/// Where the firmware is: the address of the instruction, and of the calls that led to it, outermost first.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub at: Cycles,
    pub address: u32,
    pub calls: &'a [Call],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Call {
    /// In bytes, as a listing has it.
    pub address: u32,
    stack_pointer: u16,
}

/// What is wired to the chip.
pub trait World {
    fn pins_changed(&mut self, place: Place, pins: Pins);
    /// Which of the `asked` pins it drives or pulls, and their levels.
    fn driven(&mut self, at: Cycles, asked: u128) -> (u128, u128);
    /// Returns whether the address is acknowledged.
    fn i2c_start(&mut self, place: Place, address: u8, reads: bool) -> bool;
    fn i2c_write(&mut self, place: Place, byte: u8);
    fn i2c_read(&mut self, place: Place) -> u8;
}

/// Why the firmware cannot go on. Addresses are in bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    WildJump {
        from: u32,
        to: u32,
    },
    NoSuchInstruction {
        address: u32,
        word: u16,
    },
    StackOverflow {
        address: u32,
        stack_pointer: u16,
        data_end: u16,
    },
}

impl Fault {
    pub fn address(self) -> u32 {
        match self {
            Self::WildJump { from: address, .. }
            | Self::NoSuchInstruction { address, .. }
            | Self::StackOverflow { address, .. } => address,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::WildJump { from, to } => write!(
                f,
                "at 0x{from:04X} it jumps to 0x{to:04X}, where the flash holds no code. Look for a bad function pointer, or a buffer that overruns the stack"
            ),
            Self::NoSuchInstruction { address, word } => write!(
                f,
                "0x{word:04X} at 0x{address:04X} is no instruction of this chip. It may have jumped into data"
            ),
            Self::StackOverflow {
                address,
                stack_pointer,
                data_end,
            } => write!(
                f,
                "at 0x{address:04X} the stack, at 0x{stack_pointer:04X}, runs into the data, which ends at 0x{data_end:04X}. Use less RAM, or less recursion"
            ),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unsupported {
    TimerOutput,
    TimerInput,
    AsynchronousTimer,
    AnalogComparator,
    AdcTrigger,
    AdcChannel,
    ClockPrescaler,
    SelfProgramming,
    SynchronousUsart,
    SpiSlave,
    ExternalMemory,
}

impl Unsupported {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::TimerOutput => "a timer's output to a pin (PWM, as by analogWrite)",
            Self::TimerInput => "a timer's input capture or external clock",
            Self::AsynchronousTimer => "Timer 2 on its own crystal",
            Self::AnalogComparator => "the analog comparator",
            Self::AdcTrigger => "a trigger of the ADC other than free running",
            Self::AdcChannel => "the ADC's temperature sensor or a differential channel",
            Self::ClockPrescaler => "the clock prescaler",
            Self::SelfProgramming => "self-programming or the fuses (SPM)",
            Self::SynchronousUsart => "a USART in synchronous or SPI mode",
            Self::SpiSlave => "SPI as a slave",
            Self::ExternalMemory => "memory beyond the chip's RAM",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Activity {
    Running,
    Sleeping,
    /// In a jump to itself, which only an interrupt leaves.
    Spinning,
    Stopped(Fault),
}

pub struct Mcu {
    model: Model,
    flash: Vec<u8>,
    code: Arc<[Op]>,
    registers: [u8; 32],
    /// The I/O registers and the RAM, by address.
    data: Box<[u8; 0x1_0000]>,
    status: u8,
    /// In words.
    counter: u32,
    /// Where the last jump, call or return was.
    jumped_from: u32,
    stack_pointer: u16,
    /// The lowest address that the stack may use, now and after a reset.
    stack_floor: u16,
    data_end: u16,
    calls: Vec<Call>,
    cycle: Cycles,
    /// The core runs undisturbed until then.
    deadline: Cycles,
    /// One instruction runs after interrupts are enabled, so none is taken at this cycle.
    enabled_at: Cycles,
    has_request: bool,
    activity: Activity,
    owners: Vec<Owner>,
    sources: Vec<Source>,
    peripherals: Peripherals,
    unsupported: Vec<Unsupported>,
}

impl Mcu {
    /// The image must be one that [`Image::check_fit`] has passed.
    #[expect(
        clippy::large_stack_arrays,
        reason = "with a byte for every address, no access needs a check"
    )]
    pub fn power_on(model: Model, image: &Image) -> Self {
        let mut flash = image.flash.clone();
        flash.resize(model.flash_bytes(), 0xFF);
        let code = decode::program(&flash, model);
        let ram = model.ram();
        let data_end = image::data_end(&code)
            .filter(|end| ram.contains(end))
            .unwrap_or(*ram.start());
        let mut mcu = Self {
            model,
            flash,
            code: code.into(),
            registers: [0; 32],
            data: Box::new([0; 0x1_0000]),
            status: 0,
            counter: 0,
            jumped_from: 0,
            stack_pointer: 0,
            stack_floor: data_end,
            data_end,
            calls: Vec::new(),
            cycle: 0,
            deadline: 0,
            enabled_at: NEVER,
            has_request: false,
            activity: Activity::Running,
            owners: io::owners(model),
            sources: interrupts::sources(model),
            peripherals: Peripherals::new(model),
            unsupported: Vec::new(),
        };
        mcu.reset(io::POWER_ON_FLAG);
        mcu
    }

    /// As by the board's button. RAM and EEPROM keep what they hold.
    pub fn press_reset(&mut self, world: &mut dyn World) {
        self.reset(io::EXTERNAL_FLAG);
        self.update_pins(world);
    }

    fn reset(&mut self, cause: u8) {
        let causes = self.data[io::MCUSR] | cause;
        self.data[..usize::from(*self.model.ram().start())].fill(0);
        self.data[io::MCUSR] = causes;
        self.status = 0;
        self.counter = 0;
        self.stack_pointer = *self.model.ram().end();
        self.stack_floor = self.data_end;
        self.calls.clear();
        self.activity = Activity::Running;
        self.reset_peripherals();
    }

    pub fn cycle(&self) -> Cycles {
        self.cycle
    }

    pub fn fault(&self) -> Option<Fault> {
        match self.activity {
            Activity::Stopped(fault) => Some(fault),
            _ => None,
        }
    }

    /// In the order of first use.
    pub fn unsupported(&self) -> &[Unsupported] {
        &self.unsupported
    }

    /// Registers, SREG, the stack pointer and the program counter in bytes.
    pub fn state(&self) -> ([u8; 32], u8, u16, u32) {
        (self.registers, self.status, self.stack_pointer, 2 * self.counter)
    }

    /// How long nothing will happen unless an input changes. `None` is for ever.
    pub fn rests_for(&self) -> Option<Cycles> {
        match self.activity {
            Activity::Running => Some(0),
            Activity::Stopped(_) => None,
            _ => Some(self.next_event())
                .filter(|&at| at != NEVER)
                .map(|at| at.saturating_sub(self.cycle)),
        }
    }

    fn note(&mut self, unsupported: Unsupported) {
        if !self.unsupported.contains(&unsupported) {
            self.unsupported.push(unsupported);
        }
    }

    fn stop(&mut self, fault: Fault) {
        self.activity = Activity::Stopped(fault);
        self.deadline = 0;
    }

    fn place(&self) -> Place<'_> {
        Place {
            at: self.cycle,
            address: 2 * self.counter.saturating_sub(1),
            calls: &self.calls,
        }
    }

    fn sleep(&mut self) {
        let control = self.data[io::SMCR];
        if control & SLEEP_ENABLE != 0 {
            self.activity = Activity::Sleeping;
            self.stop_clocks(control >> 1);
            self.deadline = 0;
        }
    }

    /// Runs until the instruction during which `until` comes, or until a fault.
    pub fn run(&mut self, until: Cycles, world: &mut dyn World) {
        while self.cycle < until && self.fault().is_none() {
            self.handle_events(world);
            let is_held_off = self.take_interrupt();
            self.deadline = if is_held_off {
                self.cycle + 1
            } else {
                until.min(self.next_event()).max(self.cycle + 1)
            };
            match self.activity {
                Activity::Running => self.execute(world),
                Activity::Sleeping => self.cycle = self.deadline,
                // The jump takes two cycles.
                Activity::Spinning => self.cycle += (self.deadline - self.cycle).next_multiple_of(2),
                Activity::Stopped(_) => {}
            }
        }
    }
}

//! An ATmega328P or ATmega2560 at 16 MHz: firmware in, pin levels out. It knows nothing of displays.
//!
//! Instructions are decoded once. Peripherals do nothing between their events, so the core runs undisturbed until the
//! next one is due. Figures are from Microchip's sheets of the two chips, and its instruction set manual.
//!
//! Not emulated, and noted when used: see [`Unsupported`].

mod board;
mod cpu;
mod image;
mod interrupts;
mod io;
mod model;
mod peripherals;

pub use board::{Board, PortPin};
pub use cpu::{Call, Fault};
use cpu::{Cpu, Request};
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
    cpu: Cpu,
    data: Box<cpu::DataSpace>,
    /// The processor runs undisturbed until then.
    deadline: Cycles,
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
        let mut mcu = Self {
            model,
            cpu: Cpu::new(flash, &model.ram(), image::data_end),
            data: Box::new([0; 0x1_0000]),
            deadline: 0,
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
        self.cpu.reset(*self.model.ram().end());
        self.activity = Activity::Running;
        self.reset_peripherals();
    }

    pub fn cycle(&self) -> Cycles {
        self.cpu.cycle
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
        (
            self.cpu.registers,
            self.cpu.status(),
            self.cpu.stack_pointer,
            2 * self.cpu.counter,
        )
    }

    /// How long nothing will happen unless an input changes. `None` is for ever.
    pub fn rests_for(&self) -> Option<Cycles> {
        match self.activity {
            Activity::Running => Some(0),
            Activity::Stopped(_) => None,
            _ => Some(self.next_event())
                .filter(|&at| at != NEVER)
                .map(|at| at.saturating_sub(self.cpu.cycle)),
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
            at: self.cpu.cycle,
            address: self.cpu.address(),
            calls: &self.cpu.calls,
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

    #[inline(always)]
    fn serve(&mut self, request: Request, world: &mut dyn World) {
        match request {
            Request::Nothing => self.deadline = 0,
            Request::Load { to, address } => self.cpu.registers[usize::from(to)] = self.read_io(address, world),
            Request::Store { byte, address } => self.write_io(address, byte, world),
            Request::StoreBit { address, mask, is_set } => self.write_io_bit(address.into(), mask, is_set, world),
            Request::SkipOnBit { address, mask, is_set } => {
                if (self.read_io(address.into(), world) & mask != 0) == is_set {
                    self.cpu.skip();
                }
            }
            Request::Sleep => self.sleep(),
            Request::FeedWatchdog => self.feed_watchdog(),
            Request::WriteFlash => self.note(Unsupported::SelfProgramming),
            Request::Spin => {
                self.activity = Activity::Spinning;
                self.deadline = 0;
            }
            Request::Stop(fault) => self.stop(fault),
        }
    }

    #[inline(never)]
    fn execute(&mut self, world: &mut dyn World) {
        let code = self.cpu.code();
        while self.cpu.cycle < self.deadline {
            let request = self.cpu.run(&code, &mut self.data, self.deadline);
            self.serve(request, world);
        }
    }

    /// Runs until the instruction during which `until` comes, or until a fault.
    pub fn run(&mut self, until: Cycles, world: &mut dyn World) {
        while self.cpu.cycle < until && self.fault().is_none() {
            self.handle_events(world);
            let is_held_off = self.take_interrupt();
            self.deadline = if is_held_off {
                self.cpu.cycle + 1
            } else {
                until.min(self.next_event()).max(self.cpu.cycle + 1)
            };
            match self.activity {
                Activity::Running => self.execute(world),
                Activity::Sleeping => self.cpu.cycle = self.deadline,
                // The jump takes two cycles.
                Activity::Spinning => self.cpu.cycle += (self.deadline - self.cpu.cycle).next_multiple_of(2),
                Activity::Stopped(_) => {}
            }
        }
    }
}

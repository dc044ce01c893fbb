//! An AVR: firmware in, pin levels out. It knows nothing of displays.
//!
//! Instructions are decoded once. Peripherals do nothing between their events, so the processor runs undisturbed until
//! the next one is due.

mod board;
mod chips;
mod clock;
mod cpu;
mod events;
mod image;
mod interrupts;
mod io;
mod peripherals;
mod pins;
mod registers;
mod signals;
mod unsupported;
mod world;

use std::sync::Arc;

pub use board::{Board, Target};
pub use chips::Model;
use chips::{Generation, Sheet};
use clock::NEVER;
pub use clock::{Clock, Cycles};
pub use cpu::Fault;
use cpu::{Cpu, Request};
pub use image::{Delay, Image, SIZE_LIMIT};
use interrupts::Source;
use io::Owner;
use peripherals::Peripherals;
use peripherals::eeprom::Eeprom;
use peripherals::ports::Ports;
use peripherals::sleep::Depth;
pub use pins::{Applied, PinSet, Pins, PortPin};
use registers::Registers;
pub use unsupported::Unsupported;
pub use world::{Driven, Place, Unwired, World};

/// With its bit among the reset flags.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reset {
    PowerOn = 0x01,
    Button = 0x02,
    Watchdog = 0x08,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Activity {
    Running,
    Sleeping(Depth),
    /// In a jump to itself, which only an interrupt leaves.
    Spinning,
    Stopped(Fault),
}

/// The length of something that firmware has set up, in cycles. Each is a clue to the clock that it expects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rate {
    SerialBit(Cycles),
    I2cClock(Cycles),
    AdcClock(Cycles),
    TimerPeriod(Cycles),
}

#[derive(Clone)]
pub struct Mcu {
    sheet: &'static Sheet,
    clock: Clock,
    /// An Arduino's, which clears the reset flags and turns the watchdog off before each start.
    has_bootloader: bool,
    cpu: Cpu,
    registers: Registers,
    /// The processor runs undisturbed until then.
    deadline: Cycles,
    activity: Activity,
    owners: Arc<[Owner]>,
    sources: Arc<[Source]>,
    /// A bit for each of those that is enabled.
    enabled_sources: u128,
    ports: Ports,
    peripherals: Peripherals,
    eeprom: Eeprom,
    /// The pins whose edges the world wants, and those whose edges a peripheral wants.
    watched: PinSet,
    sensed: PinSet,
    /// What USART 0 has sent since it was last taken.
    sent: Vec<u8>,
    unsupported: Vec<Unsupported>,
}

impl Mcu {
    /// The image must be one that [`Image::choose_target`] has passed.
    pub fn power_on(model: Model, clock: Clock, image: &Image) -> Self {
        let sheet = model.sheet();
        let mut flash = image.flash.clone();
        flash.resize(sheet.flash.0, 0xFF);
        let mut registers = Registers::default();
        let mut mcu = Self {
            sheet,
            clock,
            has_bootloader: image.sketch_clock(model).is_some(),
            cpu: Cpu::new(flash, &sheet.ram, image::data_end),
            deadline: 0,
            activity: Activity::Running,
            owners: io::owners(sheet).into(),
            sources: sheet.sources().into(),
            enabled_sources: 0,
            ports: Ports::default(),
            peripherals: Peripherals::new(sheet, clock, 0, &mut registers),
            registers,
            eeprom: Eeprom::new(&sheet.eeprom, clock, image.eeprom.clone()),
            watched: PinSet::NONE,
            sensed: PinSet::NONE,
            sent: Vec::new(),
            unsupported: Vec::new(),
        };
        mcu.reset(Reset::PowerOn, &mut Unwired);
        mcu
    }

    /// RAM and EEPROM keep what they hold.
    pub fn reset(&mut self, cause: Reset, world: &mut dyn World) {
        let (sheet, flags) = (self.sheet, self.sheet.reset_flags);
        let causes = self.registers.field(flags) | cause as u8;
        self.registers[..usize::from(*sheet.ram.start())].fill(0);
        self.registers[flags.0] = if self.has_bootloader { 0 } else { causes };
        self.cpu.reset(match sheet.generation {
            Generation::Older => 0,
            Generation::Newer => *sheet.ram.end(),
        });
        self.activity = Activity::Running;
        self.enabled_sources = 0;
        self.ports.reset();
        self.eeprom.finish_writing(&mut self.registers);
        self.peripherals = Peripherals::new(sheet, self.clock, self.cpu.cycle, &mut self.registers);
        self.reconsider(world);
    }

    pub fn clock(&self) -> Clock {
        self.clock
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

    pub fn eeprom(&self) -> &[u8] {
        &self.eeprom.bytes
    }

    pub fn eeprom_after_power_cut(&self) -> Vec<u8> {
        self.eeprom.after_power_cut()
    }

    /// An address beyond the EEPROM changes nothing.
    pub fn program_eeprom(&mut self, address: usize, byte: u8) {
        if let Some(own) = self.eeprom.bytes.get_mut(address) {
            *own = byte;
        }
    }

    /// For USART 0. It arrives at the rate that the firmware has set.
    pub fn receive_serial(&mut self, bytes: &[u8]) {
        self.peripherals.usarts[0].expect(bytes, self.cpu.cycle, &self.registers);
    }

    pub fn take_serial(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.sent)
    }

    /// Those of the peripherals that are switched on.
    pub fn rates(&self) -> Vec<Rate> {
        let (sheet, registers) = (self.sheet, &self.registers);
        let usarts = sheet.usarts.iter().filter(|usart| usart.directions(registers) != 0);
        let mut rates: Vec<_> = usarts
            .map(|usart| Rate::SerialBit(usart.bit_cycles(registers)))
            .collect();
        rates.extend(
            sheet
                .twi
                .is_enabled(registers)
                .then(|| Rate::I2cClock(sheet.twi.clock_cycles(registers))),
        );
        rates.extend(
            sheet
                .adc
                .is_enabled(registers)
                .then(|| Rate::AdcClock(sheet.adc.clock_cycles(registers))),
        );
        let timers = self.peripherals.timers.iter();
        rates.extend(timers.filter_map(|timer| timer.chosen_period().map(Rate::TimerPeriod)));
        rates
    }

    /// The analog inputs that the firmware keeps measuring, with nothing on them.
    pub fn watched_open_pins(&self) -> PinSet {
        self.peripherals.adc.watched_open_pins()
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

    #[inline(always)]
    fn serve(&mut self, request: Request, world: &mut dyn World) {
        match request {
            Request::Nothing => self.deadline = 0,
            Request::Load { to, address } => self.cpu.registers[usize::from(to)] = self.read_io(address.into(), world),
            Request::Store { byte, address } => self.write_io(address.into(), byte, world),
            Request::StoreBit { address, mask, is_set } => self.write_io_bit(address.into(), mask, is_set, world),
            Request::SkipOnBit { address, mask, is_set } => {
                if (self.read_io(address.into(), world) & mask != 0) == is_set {
                    self.cpu.skip();
                }
            }
            Request::Sleep => self.sleep(),
            Request::FeedWatchdog => self.peripherals.watchdog.feed(self.cpu.cycle, &self.registers),
            Request::WriteFlash => self.note(Unsupported::SelfProgramming),
            Request::Spin => {
                self.activity = Activity::Spinning;
                self.deadline = 0;
            }
            Request::Stop(fault) => self.stop(fault),
        }
    }

    /// Runs until the instruction during which `until` comes, or until a fault.
    pub fn run(&mut self, until: Cycles, world: &mut dyn World) {
        let code = self.cpu.code();
        while self.cpu.cycle < until && self.fault().is_none() {
            self.handle_events(world);
            let is_held_off = self.take_interrupt();
            let next = self.cpu.cycle + 1;
            self.deadline = if is_held_off {
                next
            } else {
                until.min(self.next_event()).max(next)
            };
            match self.activity {
                Activity::Running => {
                    while self.cpu.cycle < self.deadline {
                        let request = self.cpu.run(&code, &mut self.registers, self.deadline);
                        self.serve(request, world);
                    }
                }
                Activity::Sleeping(_) => self.cpu.cycle = self.deadline,
                // The jump takes two cycles.
                Activity::Spinning => self.cpu.cycle += (self.deadline - self.cpu.cycle).next_multiple_of(2),
                Activity::Stopped(_) => {}
            }
        }
    }
}

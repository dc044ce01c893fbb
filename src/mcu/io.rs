//! The addresses below RAM, and which part of the chip answers at each.

use super::chips::{Generation, Sheet};
use super::cpu::SREG;
use super::peripherals::ports::PortRegister;
use super::pins::PinSet;
use super::{Mcu, Unsupported, World};

const SPL: usize = 0x5D;
const SPH: usize = 0x5E;
const WORKING_REGISTERS: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    /// It only keeps what is written.
    Nobody,
    Cpu,
    /// Settings of the chip as a whole, of its interrupt pins, or of the analog inputs.
    System,
    /// A bit is cleared by writing a one.
    Flags,
    Port(u8, PortRegister),
    Timer(u8),
    /// The older chips' timers share these two.
    TimerFlags,
    TimerMasks,
    Usart(u8),
    Spi,
    Twi,
    Adc,
    Comparator,
    Eeprom,
    Watchdog,
}

pub fn owners(sheet: &Sheet) -> Vec<Owner> {
    let mut owners = vec![Owner::Nobody; usize::from(*sheet.ram.start())];
    let mut give = |owner, addresses: &[usize]| {
        for &address in addresses {
            owners[address] = owner;
        }
    };
    give(
        Owner::System,
        &[
            sheet.self_programming,
            sheet.reset_flags.0,
            sheet.clock_prescaler.0,
            sheet.pll_lock.0,
            sheet.ports.pull_ups_disabled.0,
        ],
    );
    give(
        Owner::System,
        &[sheet.adc.channel.0, sheet.comparator.uses_multiplexer.0],
    );
    give(Owner::System, &sheet.external.control_registers().collect::<Vec<_>>());
    give(Owner::Flags, &sheet.external.flag_registers().collect::<Vec<_>>());
    for (address, port, register) in sheet.ports.registers() {
        give(Owner::Port(port, register), &[address]);
    }
    for (index, timer) in (0..).zip(&sheet.timers) {
        give(Owner::Timer(index), &timer.addresses());
        give(Owner::TimerFlags, &[timer.flags]);
        give(Owner::TimerMasks, &[timer.masks]);
    }
    for (index, usart) in (0..).zip(&sheet.usarts) {
        give(Owner::Usart(index), &usart.addresses());
    }
    give(Owner::Spi, &sheet.spi.addresses());
    give(Owner::Twi, &sheet.twi.addresses());
    give(Owner::Adc, &sheet.adc.addresses());
    give(Owner::Comparator, &[sheet.comparator.control]);
    give(Owner::Eeprom, &[sheet.eeprom.control]);
    give(Owner::Watchdog, &[sheet.watchdog.control]);
    give(
        Owner::Cpu,
        &(0..WORKING_REGISTERS).chain([SPL, SPH, SREG]).collect::<Vec<_>>(),
    );
    owners
}

impl Mcu {
    pub(super) fn read_io(&mut self, address: usize, world: &mut dyn World) -> u8 {
        let Some(&owner) = self.owners.get(address) else {
            self.note(Unsupported::ExternalMemory);
            return 0;
        };
        let cycle = self.cpu.cycle;
        let (own, registers) = (&mut self.peripherals, &mut self.registers);
        match owner {
            Owner::Cpu => match address {
                SPL | SPH => self.cpu.stack_pointer.to_le_bytes()[address - SPL],
                SREG => self.cpu.status(),
                _ => self.cpu.registers[address],
            },
            Owner::Port(port, PortRegister::Input) => {
                let port = usize::from(port);
                self.sense(PinSet::of_port(port, u8::MAX), cycle, world).port(port)
            }
            Owner::Port(port, PortRegister::Direction) => self.ports.direction(port.into()),
            Owner::Port(port, PortRegister::Latch) => self.ports.latch(port.into()),
            Owner::Timer(index) => own.timers[usize::from(index)].read(address, cycle, registers),
            Owner::TimerFlags => {
                for timer in own
                    .timers
                    .iter_mut()
                    .filter(|timer| timer.layout.flags == address && !timer.is_fresh(cycle))
                {
                    timer.catch_up(cycle, registers);
                }
                registers[address]
            }
            Owner::Usart(index) => own.usarts[usize::from(index)].read(address, registers),
            Owner::Spi => own.spi.read(address, registers),
            Owner::Adc => own.adc.read(address, registers),
            Owner::Comparator => {
                self.compare();
                self.registers[address]
            }
            _ => registers[address],
        }
    }

    #[inline]
    pub(super) fn write_io(&mut self, address: usize, byte: u8, world: &mut dyn World) {
        match self.owners.get(address) {
            None => self.note(Unsupported::ExternalMemory),
            Some(Owner::Nobody) => self.registers[address] = byte,
            Some(Owner::Cpu) => self.write_cpu(address, byte),
            Some(Owner::Port(_, PortRegister::Input)) if !self.sheet.ports.toggles => {}
            Some(&Owner::Port(port, register)) => {
                if self.ports.write(port.into(), register, byte) {
                    self.update_pins(self.cpu.cycle, world);
                }
            }
            // Arduino's digitalWrite turns a pin's PWM off at every call.
            Some(&Owner::Timer(index))
                if self.sheet.timers[usize::from(index)].is_unchanged(address, byte, &self.registers) => {}
            Some(&owner) => {
                let before = self.settings_of(owner);
                self.write_peripheral(owner, address, byte);
                if before.is_none() || before != self.settings_of(owner) {
                    self.reconsider(world);
                }
                self.note_enabled_sources(address);
                self.deadline = 0;
            }
        }
    }

    /// Those that bear on the pins or on other peripherals. `None` if any write may.
    fn settings_of(&self, owner: Owner) -> Option<u8> {
        let (sheet, registers) = (self.sheet, &self.registers);
        match owner {
            Owner::Flags | Owner::TimerFlags | Owner::TimerMasks | Owner::Eeprom | Owner::Watchdog => Some(0),
            Owner::Usart(index) => Some(sheet.usarts[usize::from(index)].directions(registers)),
            Owner::Twi => Some(sheet.twi.is_enabled(registers).into()),
            Owner::Adc => Some(sheet.adc.switches(registers)),
            _ => None,
        }
    }

    fn write_peripheral(&mut self, owner: Owner, address: usize, byte: u8) {
        let cycle = self.cpu.cycle;
        let (own, registers) = (&mut self.peripherals, &mut self.registers);
        let io_now = own.io_clock.count_at(cycle);
        match owner {
            Owner::Flags => registers[address] &= !byte,
            Owner::Timer(index) => own.timers[usize::from(index)].write(address, byte, cycle, registers),
            Owner::TimerFlags | Owner::TimerMasks => {
                self.catch_up_timers();
                let before = self.registers[address];
                self.registers[address] = if owner == Owner::TimerFlags {
                    before & !byte
                } else {
                    byte
                };
                self.catch_up_timers();
            }
            Owner::Usart(index) => {
                let usart = &mut own.usarts[usize::from(index)];
                usart.write(address, byte, io_now, registers);
                if usart.is_synchronous() {
                    self.note(Unsupported::SynchronousUsart);
                }
            }
            Owner::Spi => {
                own.spi.write(address, byte, io_now, registers);
                if own.spi.layout.is_slave(registers) && address != own.spi.layout.control {
                    self.note(Unsupported::SpiSlave);
                }
            }
            Owner::Twi => own.twi.write(address, byte, io_now, registers),
            Owner::Adc => own
                .adc
                .write(address, byte, own.adc_clock.count_at(cycle), registers, &self.ports),
            Owner::Comparator => {
                self.compare();
                self.sheet.comparator.write(byte, &mut self.registers);
            }
            Owner::Eeprom => self.cpu.cycle += self.eeprom.write_control(byte, cycle, registers),
            Owner::Watchdog => own.watchdog.write(byte, cycle, registers),
            _ => self.write_system(address, byte),
        }
    }

    /// On the newer chips, SBI and CBI touch no other bit, even where writing a one does something.
    pub(super) fn write_io_bit(&mut self, address: usize, mask: u8, is_set: bool, world: &mut dyn World) {
        let acts_on_ones = matches!(
            self.owners[address],
            Owner::Flags | Owner::TimerFlags | Owner::Port(_, PortRegister::Input)
        );
        let others = if acts_on_ones && self.sheet.generation == Generation::Newer {
            0
        } else {
            self.read_io(address, world) & !mask
        };
        self.write_io(address, others | if is_set { mask } else { 0 }, world);
    }

    fn write_cpu(&mut self, address: usize, byte: u8) {
        match address {
            SREG => {
                self.cpu.set_status(byte);
                self.deadline = 0;
            }
            SPL | SPH => {
                let mut bytes = self.cpu.stack_pointer.to_le_bytes();
                bytes[address - SPL] = byte;
                self.cpu.stack_pointer = u16::from_le_bytes(bytes);
                if let Err(fault) = self.cpu.check_moved_stack(address == SPL) {
                    self.stop(fault);
                }
            }
            _ => self.cpu.registers[address] = byte,
        }
    }

    fn write_system(&mut self, address: usize, byte: u8) {
        let (flags, prescaler) = (self.sheet.reset_flags, self.sheet.clock_prescaler);
        if address == self.sheet.self_programming {
            if byte != 0 {
                self.note(Unsupported::SelfProgramming);
            }
        } else if address == self.sheet.pll_lock.0 {
            self.registers[address] = byte | self.sheet.pll_lock.1;
        } else if address == flags.0 {
            // A reset flag can only be cleared.
            self.registers[address] = byte & (self.registers[address] | !flags.1);
        } else if address == prescaler.0 && byte & prescaler.1 != 0 {
            self.note(Unsupported::ClockPrescaler);
        } else {
            self.registers[address] = byte;
        }
    }
}

//! The addresses below RAM, and which part of the chip answers at each.

use super::cpu::SREG;
use super::peripherals::{adc, eeprom, ports, spi, timer, twi, usart, watchdog};
use super::{Mcu, Model, Unsupported, World};

pub const SMCR: usize = 0x53;
pub const MCUSR: usize = 0x54;
const SPL: usize = 0x5D;
const SPH: usize = 0x5E;
const ACSR: usize = 0x50;
const SPMCSR: usize = 0x57;
const CLKPR: usize = 0x61;
const ASSR: usize = 0xB6;

/// Bits of MCUSR.
pub const POWER_ON_FLAG: u8 = 0x01;
pub const EXTERNAL_FLAG: u8 = 0x02;
pub const WATCHDOG_FLAG: u8 = 0x08;

#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    /// It only keeps what is written.
    Nobody,
    Core,
    /// A bit is cleared by writing a one.
    Flags,
    Ports,
    Timer(u8),
    Usart(u8),
    Spi,
    Twi,
    Adc,
    Eeprom,
    Watchdog,
}

pub fn owners(model: Model) -> Vec<Owner> {
    let mut owners = vec![Owner::Nobody; usize::from(*model.ram().start())];
    let mut give = |owner, addresses: &[usize]| {
        for &address in addresses {
            owners[address] = owner;
        }
    };
    give(Owner::Core, &(0..32).collect::<Vec<_>>());
    give(Owner::Core, &[MCUSR, SPL, SPH, SREG, ACSR, SPMCSR, CLKPR, ASSR]);
    give(Owner::Flags, &ports::FLAG_REGISTERS);
    give(Owner::Ports, &ports::addresses(model));
    for index in 0..model.vectors().timers.len() {
        give(Owner::Timer(index as u8), &timer::addresses(index));
    }
    for index in 0..model.vectors().usarts.len() {
        give(Owner::Usart(index as u8), &usart::addresses(index));
    }
    give(Owner::Spi, &spi::ADDRESSES);
    give(Owner::Twi, &twi::ADDRESSES);
    give(Owner::Adc, &adc::ADDRESSES);
    give(Owner::Eeprom, &[eeprom::EECR]);
    give(Owner::Watchdog, &[watchdog::WDTCSR]);
    owners
}

impl Mcu {
    pub(super) fn read_io(&mut self, address: u16, world: &mut dyn World) -> u8 {
        let address = usize::from(address);
        match self.owners.get(address) {
            None => {
                self.note(Unsupported::ExternalMemory);
                0
            }
            Some(Owner::Core) => match address {
                ..32 => self.cpu.registers[address],
                SPL | SPH => self.cpu.stack_pointer.to_le_bytes()[address - SPL],
                SREG => self.cpu.status(),
                _ => self.data[address],
            },
            Some(Owner::Ports) => self.read_port(address, world),
            Some(&Owner::Timer(index)) => self.read_timer(index.into(), address),
            Some(&Owner::Usart(index)) => self.read_usart(index.into(), address),
            Some(Owner::Spi) => self.read_spi(address),
            Some(_) => self.data[address],
        }
    }

    pub(super) fn write_io(&mut self, address: u16, byte: u8, world: &mut dyn World) {
        let address = usize::from(address);
        let Some(&owner) = self.owners.get(address) else {
            self.note(Unsupported::ExternalMemory);
            return;
        };
        match owner {
            Owner::Nobody => self.data[address] = byte,
            Owner::Core => self.write_core(address, byte),
            Owner::Flags => self.data[address] &= !byte,
            Owner::Ports => self.write_port(address, byte, world),
            Owner::Timer(index) => self.write_timer(index.into(), address, byte),
            Owner::Usart(index) => self.write_usart(index.into(), address, byte, world),
            Owner::Spi => self.write_spi(address, byte, world),
            Owner::Twi => self.write_twi(address, byte),
            Owner::Adc => self.write_adc(address, byte),
            Owner::Eeprom => self.write_eeprom_control(byte),
            Owner::Watchdog => self.write_watchdog(byte),
        }
        // It may have brought an event forward, or raised an interrupt. The ports see to that themselves.
        if !matches!(owner, Owner::Nobody | Owner::Core | Owner::Ports) {
            self.deadline = 0;
        }
    }

    /// SBI and CBI touch no other bit, even where writing a one does something.
    pub(super) fn write_io_bit(&mut self, address: u16, mask: u8, is_set: bool, world: &mut dyn World) {
        let index = usize::from(address);
        let acts_on_ones =
            ports::is_input_register(index) || matches!(self.owners[index], Owner::Flags | Owner::Timer(_));
        let others = if acts_on_ones { 0 } else { self.data[index] & !mask };
        self.write_io(address, others | if is_set { mask } else { 0 }, world);
    }

    fn write_core(&mut self, address: usize, byte: u8) {
        match address {
            ..32 => self.cpu.registers[address] = byte,
            SREG => {
                self.cpu.set_status(byte);
                self.deadline = 0;
            }
            SPH => self.cpu.stack_pointer = u16::from_le_bytes([self.cpu.stack_pointer as u8, byte]),
            SPL => {
                self.cpu.stack_pointer = (self.cpu.stack_pointer & 0xFF00) | u16::from(byte);
                if let Err(fault) = self.cpu.check_moved_stack() {
                    self.stop(fault);
                }
            }
            MCUSR => self.data[MCUSR] &= byte,
            ACSR if byte & 0x0F != 0 && byte & 0x80 == 0 => self.note(Unsupported::AnalogComparator),
            SPMCSR if byte != 0 => self.note(Unsupported::SelfProgramming),
            CLKPR if byte & 0x0F != 0 => self.note(Unsupported::ClockPrescaler),
            ASSR if byte & 0x60 != 0 => self.note(Unsupported::AsynchronousTimer),
            _ => self.data[address] = byte,
        }
    }
}

//! A firmware file's contents, and what can be told from them without running it.

mod chip;
mod elf;
mod foreign;
mod hex;
mod timing;

use std::ops::Range;

pub use timing::Delay;

use super::Model;
use super::cpu::FlashSize;
use super::cpu::decode::{self, Op, X};
use crate::error::{Result, fail};
use crate::named::Named;

pub const SIZE_LIMIT: u64 = 32 << 20;
/// avr-gcc puts RAM, EEPROM and fuses at these addresses.
const RAM_START: u32 = 0x80_0000;
const EEPROM_START: u32 = 0x81_0000;
const FUSES_START: u32 = 0x82_0000;
const LARGEST: Model = Model::Atmega2560;
const ERASED: u8 = 0xFF;

#[derive(Clone, Debug, Default)]
pub struct Image {
    pub(super) flash: Vec<u8>,
    pub(super) eeprom: Vec<u8>,
    /// The chip that an ELF file names.
    device: Option<String>,
    functions: Vec<(Range<u32>, String)>,
}

fn fill(memory: &mut Vec<u8>, name: &str, limit: usize, start: u32, bytes: &[u8]) -> Result<()> {
    let range = start as usize..start as usize + bytes.len();
    if range.end > limit {
        fail!(
            "it is too large for the {name}: it reaches 0x{:X}, and the largest here, the {}'s, has {} KiB",
            range.end,
            LARGEST.label(),
            limit >> 10
        );
    }
    memory.resize(range.end.max(memory.len()), ERASED);
    memory[range].copy_from_slice(bytes);
    Ok(())
}

impl Image {
    pub fn of_flash(flash: Vec<u8>) -> Self {
        Self {
            flash,
            ..Self::default()
        }
    }

    pub fn from_binary(bytes: &[u8]) -> Result<Self> {
        foreign::refuse_binary(bytes)?;
        let mut image = Self::default();
        image.put(0, bytes)?;
        if chip::start_of(&image.code()) == 0 {
            fail!("this is not an AVR's flash, which begins with a jump; give the .hex or .elf file");
        }
        Ok(image)
    }

    fn put(&mut self, address: u32, bytes: &[u8]) -> Result<()> {
        match address {
            ..RAM_START => fill(&mut self.flash, "flash", LARGEST.sheet().flash.0, address, bytes),
            EEPROM_START..FUSES_START => self.put_in_eeprom(address - EEPROM_START, bytes),
            _ => Ok(()),
        }
    }

    fn put_in_eeprom(&mut self, address: u32, bytes: &[u8]) -> Result<()> {
        fill(&mut self.eeprom, "EEPROM", LARGEST.sheet().eeprom.bytes, address, bytes)
    }

    pub fn has_eeprom(&self) -> bool {
        !self.eeprom.is_empty()
    }

    pub fn eeprom_byte(&self, address: u16) -> u8 {
        self.eeprom.get(usize::from(address)).copied().unwrap_or(ERASED)
    }

    /// To be looked at before its chip is known. On a small chip, a relative jump wraps round the flash.
    fn code(&self) -> Vec<Op> {
        decode::program(
            &self.flash,
            FlashSize(self.flash.len().next_power_of_two().max(8 << 10)),
        )
    }

    pub fn has_names(&self) -> bool {
        !self.functions.is_empty()
    }

    pub fn function_at(&self, address: u32) -> Option<&str> {
        self.functions
            .iter()
            .find(|(range, _)| range.contains(&address))
            .map(|(_, name)| name.as_str())
    }
}

/// The first address after the variables, from the start-up loops that copy and clear them.
pub(super) fn data_end(code: &[Op]) -> Option<u16> {
    const START_UP_WORDS: usize = 48;
    let start_up = code.get(chip::start_of(code)..)?;
    let mut loaded = [0; 32];
    let mut end = None;
    for ops in start_up.windows(3).take(START_UP_WORDS) {
        match *ops {
            [Op::Ldi(register, value), ..] => loaded[usize::from(register)] = value,
            [Op::StIncrement(_, X), Op::Cpi(X, low), Op::Cpc(27, high)] => {
                end = end.max(Some(u16::from_le_bytes([low, loaded[usize::from(high)]])));
            }
            [Op::Call(_) | Op::Rcall(_), ..] => break,
            _ => {}
        }
    }
    end
}

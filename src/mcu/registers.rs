//! The I/O registers, and the bits of them that a chip's table names.

use std::ops::{Deref, DerefMut};

use super::cpu::DataSpace;

/// One bit of a register, or a field of neighbouring bits: an address in the data space, and a mask.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bits(pub usize, pub u8);

impl Bits {
    /// For what a chip lacks. It reads as 0.
    pub const NONE: Self = Self(0, 0);
}

#[derive(Clone)]
pub struct Registers(Box<DataSpace>);

impl Default for Registers {
    #[expect(clippy::large_stack_arrays, reason = "it is boxed at once")]
    fn default() -> Self {
        Self(Box::new([0; _]))
    }
}

impl Registers {
    #[inline]
    pub fn is_set(&self, Bits(address, mask): Bits) -> bool {
        self[address] & mask != 0
    }

    #[inline]
    pub fn put(&mut self, Bits(address, mask): Bits, is_set: bool) {
        self[address] = (self[address] & !mask) | if is_set { mask } else { 0 };
    }

    #[inline]
    pub fn field(&self, Bits(address, mask): Bits) -> u8 {
        (self[address] & mask).unbounded_shr(mask.trailing_zeros())
    }

    /// A number whose bits lie apart, the lowest first.
    pub fn gathered(&self, bits: &[Bits]) -> u8 {
        bits.iter()
            .rev()
            .fold(0, |number, &bit| (number << 1) | u8::from(self.is_set(bit)))
    }

    /// A register of 16 bits, by the address of its low byte.
    pub fn word(&self, address: usize) -> u16 {
        u16::from_le_bytes([self[address], self[address + 1]])
    }

    pub fn set_word(&mut self, address: usize, word: u16) {
        self[address..address + 2].copy_from_slice(&word.to_le_bytes());
    }
}

impl Deref for Registers {
    type Target = DataSpace;

    #[inline]
    fn deref(&self) -> &DataSpace {
        &self.0
    }
}

impl DerefMut for Registers {
    #[inline]
    fn deref_mut(&mut self) -> &mut DataSpace {
        &mut self.0
    }
}

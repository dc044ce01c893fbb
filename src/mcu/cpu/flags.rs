//! SREG, and the arithmetic that sets it. Each function changes the flags that the instruction set manual lists.
//!
//! A flag is kept as the byte that it comes from, and is picked out only when something reads it.

pub const CARRY: u8 = 0x01;
pub const ZERO: u8 = 0x02;
pub const INTERRUPTS: u8 = 0x80;

#[derive(Clone, Copy, Debug)]
pub struct Flags {
    /// 0 or 1.
    pub carry: u8,
    /// Z is set when this is 0.
    pub result: u8,
    /// N, V and S are the top bits of these three.
    negative: u8,
    overflow: u8,
    sign: u8,
    /// H is bit 4.
    half_carry: u8,
    pub transfer: bool,
    pub interrupts: bool,
}

impl From<u8> for Flags {
    #[inline(always)]
    fn from(status: u8) -> Self {
        Self {
            carry: status & CARRY,
            result: !status & ZERO,
            negative: status << 5,
            overflow: status << 4,
            sign: status << 3,
            half_carry: status >> 1,
            transfer: status & 0x40 != 0,
            interrupts: status & INTERRUPTS != 0,
        }
    }
}

impl Flags {
    /// As SREG reads.
    #[inline(always)]
    pub fn status(self) -> u8 {
        self.carry
            | (u8::from(self.result == 0) << 1)
            | ((self.negative >> 7) << 2)
            | ((self.overflow >> 7) << 3)
            | ((self.sign >> 7) << 4)
            | ((self.half_carry & 0x10) << 1)
            | (u8::from(self.transfer) << 6)
            | (u8::from(self.interrupts) << 7)
    }

    /// Sets N, V and S from the top bits of its arguments.
    #[inline(always)]
    fn set_signs(&mut self, negative: u8, overflow: u8) {
        self.negative = negative;
        self.overflow = overflow;
        self.sign = negative ^ overflow;
    }

    #[inline(always)]
    pub fn add(&mut self, a: u8, b: u8, carry: u8) -> u8 {
        let [sum, carry] = (u16::from(a) + u16::from(b) + u16::from(carry)).to_le_bytes();
        self.carry = carry;
        self.result = sum;
        self.half_carry = a ^ b ^ sum;
        self.set_signs(sum, (a ^ sum) & (b ^ sum));
        sum
    }

    #[inline(always)]
    fn difference(&mut self, a: u8, b: u8, borrow: u8, lower_bytes: u8) -> u8 {
        let [rest, borrow] = u16::from(a)
            .wrapping_sub(u16::from(b) + u16::from(borrow))
            .to_le_bytes();
        self.carry = borrow & 1;
        self.result = rest | lower_bytes;
        self.half_carry = a ^ b ^ rest;
        self.set_signs(rest, (a ^ b) & (a ^ rest));
        rest
    }

    #[inline(always)]
    pub fn subtract(&mut self, a: u8, b: u8) -> u8 {
        self.difference(a, b, 0, 0)
    }

    /// Z stays set only if the lower bytes were zero too.
    #[inline(always)]
    pub fn subtract_with_carry(&mut self, a: u8, b: u8) -> u8 {
        self.difference(a, b, self.carry, self.result)
    }

    #[inline(always)]
    pub fn logic(&mut self, result: u8) -> u8 {
        self.count(result, false)
    }

    /// For INC and DEC.
    #[inline(always)]
    pub fn count(&mut self, result: u8, overflows: bool) -> u8 {
        self.result = result;
        self.set_signs(result, u8::from(overflows) << 7);
        result
    }

    #[inline(always)]
    pub fn shift_right(&mut self, value: u8, top: u8) -> u8 {
        let result = (value >> 1) | top;
        self.carry = value & 1;
        self.result = result;
        self.set_signs(result, result ^ (value << 7));
        result
    }

    /// ADIW, or with a negative `amount` SBIW.
    #[inline(always)]
    pub fn add_to_word(&mut self, value: u16, amount: i16) -> u16 {
        let (result, carry) = value.overflowing_add_signed(amount);
        let (_, overflows) = (value as i16).overflowing_add(amount);
        let [low, high] = result.to_le_bytes();
        self.carry = carry.into();
        self.result = low | high;
        self.set_signs(high, u8::from(overflows) << 7);
        result
    }

    /// A fractional product is shifted left by one.
    #[inline(always)]
    pub fn product(&mut self, a: i16, b: i16, shift: u8) -> u16 {
        let whole = a.wrapping_mul(b) as u16;
        let result = whole << shift;
        self.carry = (whole >> 15) as u8;
        self.result = u8::from(result != 0);
        result
    }
}

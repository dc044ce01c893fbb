//! Results and their flags. Each function takes SREG and changes the flags that the manual lists.

pub const CARRY: u8 = 0x01;
pub const ZERO: u8 = 0x02;
const NEGATIVE: u8 = 0x04;
const OVERFLOW: u8 = 0x08;
const SIGN: u8 = 0x10;
const HALF_CARRY: u8 = 0x20;
pub const TRANSFER: u8 = 0x40;
pub const INTERRUPTS: u8 = 0x80;

const OF_LOGIC: u8 = ZERO | NEGATIVE | OVERFLOW | SIGN;
const OF_SHIFTS: u8 = OF_LOGIC | CARRY;
const OF_SUMS: u8 = OF_SHIFTS | HALF_CARRY;

/// Z, N, V and S. `high` is the top byte of the result, and `overflow` is 0 or 1.
#[inline(always)]
fn flags(is_zero: bool, high: u8, overflow: u8) -> u8 {
    let negative = high >> 7;
    (u8::from(is_zero) << 1) | (negative << 2) | (overflow << 3) | ((negative ^ overflow) << 4)
}

/// H and C, from the carry out of each bit.
#[inline(always)]
fn carries(bits: u8) -> u8 {
    (bits >> 7) | ((bits << 2) & HALF_CARRY)
}

#[inline(always)]
pub fn add(status: &mut u8, a: u8, b: u8, carry: u8) -> u8 {
    let sum = a.wrapping_add(b).wrapping_add(carry);
    let overflow = ((a ^ sum) & (b ^ sum)) >> 7;
    *status = (*status & !OF_SUMS) | flags(sum == 0, sum, overflow) | carries((a & b) | ((a | b) & !sum));
    sum
}

#[inline(always)]
fn difference(status: &mut u8, a: u8, b: u8, borrow: u8, may_be_zero: bool) -> u8 {
    let rest = a.wrapping_sub(b).wrapping_sub(borrow);
    let overflow = ((a ^ b) & (a ^ rest)) >> 7;
    *status =
        (*status & !OF_SUMS) | flags(rest == 0 && may_be_zero, rest, overflow) | carries((!a & b) | ((!a | b) & rest));
    rest
}

#[inline(always)]
pub fn subtract(status: &mut u8, a: u8, b: u8) -> u8 {
    difference(status, a, b, 0, true)
}

/// Z stays set only if the lower bytes were zero too.
#[inline(always)]
pub fn subtract_with_carry(status: &mut u8, a: u8, b: u8) -> u8 {
    difference(status, a, b, *status & CARRY, *status & ZERO != 0)
}

#[inline(always)]
pub fn logic(status: &mut u8, result: u8) -> u8 {
    count(status, result, false)
}

/// For INC and DEC.
#[inline(always)]
pub fn count(status: &mut u8, result: u8, overflows: bool) -> u8 {
    *status = (*status & !OF_LOGIC) | flags(result == 0, result, overflows.into());
    result
}

#[inline(always)]
pub fn shift_right(status: &mut u8, value: u8, top: u8) -> u8 {
    let result = (value >> 1) | top;
    let carry = value & 1;
    *status = (*status & !OF_SHIFTS) | flags(result == 0, result, (result >> 7) ^ carry) | carry;
    result
}

/// ADIW, or with a negative `amount` SBIW.
#[inline(always)]
pub fn add_to_word(status: &mut u8, value: u16, amount: i16) -> u16 {
    let (result, carry) = value.overflowing_add_signed(amount);
    let (_, overflows) = (value as i16).overflowing_add(amount);
    *status = (*status & !OF_SHIFTS) | flags(result == 0, (result >> 8) as u8, overflows.into()) | u8::from(carry);
    result
}

/// A fractional product is shifted left by one.
#[inline(always)]
pub fn product(status: &mut u8, a: i16, b: i16, shift: u8) -> u16 {
    let whole = a.wrapping_mul(b) as u16;
    let result = whole << shift;
    *status = (*status & !(ZERO | CARRY)) | (u8::from(result == 0) << 1) | (whole >> 15) as u8;
    result
}

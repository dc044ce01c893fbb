//! The chip's pins, one at a time and in sets.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, BitXor, Not};

const PORT_LETTERS: &[u8] = b"ABCDEFGHJKL";
pub const SUPPLY_VOLTS: f32 = 5.0;

/// Eight times its port, and its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PortPin(u8);

impl PortPin {
    pub const LIMIT: usize = 8 * PORT_LETTERS.len();

    pub const fn of(letter: u8, bit: u8) -> Self {
        // There is no port I.
        let port = letter - b'A' - (letter > b'I') as u8;
        Self(8 * port + bit)
    }

    /// `B4`, in capitals.
    pub fn parse(name: &str) -> Option<Self> {
        match *name.as_bytes() {
            [letter, bit @ b'0'..=b'7'] if PORT_LETTERS.contains(&letter) => Some(Self::of(letter, bit - b'0')),
            _ => None,
        }
    }

    /// Below [`Self::LIMIT`]. The pins of a port follow one another.
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Its place in the alphabet of ports.
    pub const fn port(self) -> usize {
        self.index() / 8
    }
}

impl fmt::Display for PortPin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "P{}{}", char::from(PORT_LETTERS[self.port()]), self.0 % 8)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PinSet(u128);

impl PinSet {
    pub const NONE: Self = Self(0);

    /// Those of a port that have a one in `bits`.
    #[inline]
    pub fn of_port(port: usize, bits: u8) -> Self {
        Self(u128::from(bits) << (8 * port))
    }

    #[inline]
    pub fn port(self, port: usize) -> u8 {
        (self.0 >> (8 * port)) as u8
    }

    #[inline]
    pub fn has(self, pin: PortPin) -> bool {
        (self.0 >> pin.0) & 1 == 1
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    #[inline]
    pub fn put(&mut self, pin: PortPin, is_in: bool) {
        *self = self.overlaid(pin.into(), if is_in { pin.into() } else { Self::NONE });
    }

    /// As `other` has them within `mask`, and otherwise as it is.
    #[inline]
    pub fn overlaid(self, mask: Self, other: Self) -> Self {
        (self & !mask) | (other & mask)
    }

    pub fn iter(mut self) -> impl Iterator<Item = PortPin> + Clone {
        std::iter::from_fn(move || {
            let lowest = self.0.trailing_zeros() as usize;
            self.0 &= self.0.wrapping_sub(1);
            (lowest < PortPin::LIMIT).then_some(PortPin(lowest as u8))
        })
    }
}

impl From<PortPin> for PinSet {
    #[inline]
    fn from(pin: PortPin) -> Self {
        Self(1 << pin.0)
    }
}

impl FromIterator<PortPin> for PinSet {
    fn from_iter<I: IntoIterator<Item = PortPin>>(pins: I) -> Self {
        pins.into_iter().fold(Self::NONE, |set, pin| set | pin.into())
    }
}

macro_rules! set_operators {
    ($($name:ident $method:ident),+) => {$(
        impl $name for PinSet {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )+};
}
set_operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl BitOrAssign for PinSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Not for PinSet {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// What the chip, and the voltages that are applied to it, do to its pins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pins {
    pub outputs: PinSet,
    /// Inputs that have a voltage applied.
    pub held: PinSet,
    /// Driven, held or pulled high.
    pub high: PinSet,
    /// Those that a USART, the TWI or a timer has taken from its port.
    pub taken: PinSet,
    /// DDRx and PORTx, which say what the firmware means even a taken pin to do.
    pub directions: PinSet,
    pub latches: PinSet,
}

/// What something outside does to a pin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Applied {
    Open,
    Volts(f32),
}

impl Applied {
    pub const LOW: Self = Self::Volts(0.0);
    pub const HIGH: Self = Self::Volts(SUPPLY_VOLTS);
}

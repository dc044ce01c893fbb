//! The three chips of the class: rows of constants over one machine. Times are for 270 kHz and 5 V.

use crate::time::Nanos;

/// The shortest times that a parallel bus allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AcLimits {
    pub cycle: Nanos,
    pub pulse: Nanos,
    pub address_set_up: Nanos,
    pub address_hold: Nanos,
    pub data_set_up: Nanos,
    pub data_hold: Nanos,
}

/// How long the chip stays busy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Times {
    pub power_on: Nanos,
    pub clear: Nanos,
    pub instruction: Nanos,
    pub data: Nanos,
    /// After a data access, the address counter moves this long after the busy flag falls.
    pub counter_lag: Nanos,
    /// One half of the blink cycle.
    pub blink: Nanos,
}

/// A chip of the HD44780 class.
#[derive(Debug, PartialEq)]
pub struct Variant {
    pub(crate) two_lines_at_reset: bool,
    pub(crate) times: Times,
    pub(crate) limits: AcLimits,
    /// The busy flag should not be read sooner than this after an instruction.
    pub(crate) before_polling: Nanos,
    /// The chip needs this much more after a poll finds it ready.
    pub(crate) after_polling: Nanos,
    /// The initialisation chart has no wait after the lone nibble that selects the 4-bit bus.
    pub(crate) instant_switch_to_four_bits: bool,
}

impl Variant {
    /// Hitachi HD44780U.
    pub const HD44780U: Self = Self {
        two_lines_at_reset: false,
        times: Times {
            power_on: Nanos::ms(10),
            clear: Nanos::us(1520),
            instruction: Nanos::us(37),
            data: Nanos::us(37),
            counter_lag: Nanos::us(4),
            blink: Nanos::us(379_259),
        },
        limits: AcLimits {
            cycle: Nanos(500),
            pulse: Nanos(230),
            address_set_up: Nanos(40),
            address_hold: Nanos(10),
            data_set_up: Nanos(80),
            data_hold: Nanos(10),
        },
        before_polling: Nanos::ZERO,
        after_polling: Nanos::ZERO,
        instant_switch_to_four_bits: false,
    };

    /// Samsung S6A0069. The length of its reset is assumed from its initialisation chart.
    pub const S6A0069: Self = Self {
        two_lines_at_reset: true,
        times: Times {
            power_on: Nanos::ms(30),
            clear: Nanos::us(1530),
            instruction: Nanos::us(39),
            data: Nanos::us(43),
            counter_lag: Nanos::ZERO,
            ..Self::HD44780U.times
        },
        after_polling: Nanos(1850),
        instant_switch_to_four_bits: true,
        ..Self::HD44780U
    };

    /// Sitronix ST7066U. The length of its reset, and N=0 after it, are assumed.
    pub const ST7066U: Self = Self {
        times: Times {
            power_on: Nanos::ms(40),
            counter_lag: Nanos::ZERO,
            ..Self::HD44780U.times
        },
        limits: AcLimits {
            cycle: Nanos(1200),
            pulse: Nanos(140),
            address_set_up: Nanos::ZERO,
            data_set_up: Nanos(40),
            ..Self::HD44780U.limits
        },
        before_polling: Nanos::us(80),
        ..Self::HD44780U
    };
}

/// The frequency of the RC oscillator. Every time of the chip scales inversely with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Oscillator(u16);

impl Oscillator {
    pub const NOMINAL: Self = Self(270);
    pub const SLOWEST: Self = Self(190);
    pub const FASTEST: Self = Self(350);

    pub fn from_kilohertz(kilohertz: u16) -> Option<Self> {
        (Self::SLOWEST.0..=Self::FASTEST.0)
            .contains(&kilohertz)
            .then_some(Self(kilohertz))
    }

    pub fn kilohertz(self) -> u16 {
        self.0
    }
}

impl Times {
    pub fn at(self, oscillator: Oscillator) -> Self {
        let scale = |span: Nanos| span.scaled(Oscillator::NOMINAL.0.into(), oscillator.0.into());
        Self {
            power_on: scale(self.power_on),
            clear: scale(self.clear),
            instruction: scale(self.instruction),
            data: scale(self.data),
            counter_lag: scale(self.counter_lag),
            blink: scale(self.blink),
        }
    }
}

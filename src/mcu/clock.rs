//! The chip's clock, which turns cycles into time.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, excerpt, fail};
use crate::time::Nanos;

/// A count of clock cycles.
pub type Cycles = u64;
pub const NEVER: Cycles = Cycles::MAX;
const NANOS_A_SECOND: u64 = 1_000_000_000;
const HERTZ: std::ops::RangeInclusive<u32> = 1_000_000..=20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Clock(u32);

impl Default for Clock {
    fn default() -> Self {
        Self::kilohertz(16_000)
    }
}

/// `amount * numerator / denominator`, which would overflow if it were worked out in that order.
pub(super) fn scaled(amount: u64, numerator: u64, denominator: u64) -> u64 {
    let whole = (amount / denominator).saturating_mul(numerator);
    whole.saturating_add(amount % denominator * numerator / denominator)
}

impl Clock {
    /// The chips' own oscillators and the crystals that are sold, the fastest first.
    pub const USUAL: [Self; 13] = [
        Self(20_000_000),
        Self(18_432_000),
        Self(16_000_000),
        Self(14_745_600),
        Self(12_000_000),
        Self(11_059_200),
        Self(10_000_000),
        Self(8_000_000),
        Self(7_372_800),
        Self(4_000_000),
        Self(3_686_400),
        Self(2_000_000),
        Self(1_000_000),
    ];

    pub const fn kilohertz(kilohertz: u32) -> Self {
        Self(kilohertz * 1000)
    }

    pub fn hertz(self) -> u64 {
        self.0.into()
    }

    pub fn time_of(self, cycles: Cycles) -> Nanos {
        Nanos(scaled(cycles, NANOS_A_SECOND, self.hertz()))
    }

    pub fn cycles_in(self, span: Nanos) -> Cycles {
        scaled(span.0, self.hertz(), NANOS_A_SECOND)
    }

    /// As `--clock` takes it.
    pub fn id(self) -> String {
        self.to_string().replace(' ', "")
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} MHz", f64::from(self.0) / 1e6)
    }
}

/// `8MHz`, `7.3728 mhz`, `8000kHz`, or as `F_CPU` is written, `8000000UL`. A small number alone is in MHz.
impl FromStr for Clock {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase().replace(',', ".");
        let number = lower.trim_end_matches(char::is_alphabetic);
        let value = number.trim().parse::<f64>().ok();
        let hertz = match (value, &lower[number.len()..]) {
            (Some(value), "mhz" | "m") | (Some(value @ ..1000.0), "") => value * 1e6,
            (Some(value), "khz" | "k") => value * 1e3,
            (Some(value), "hz" | "" | "l" | "ul") => value,
            _ => fail!("`{}` is not a clock; write it as 8MHz or 7.3728MHz", excerpt(text)),
        };
        let hertz = hertz.round() as u32;
        if !HERTZ.contains(&hertz) {
            fail!("the clock `{}` is outside 1 to 20 MHz", excerpt(text));
        }
        Ok(Self(hertz))
    }
}

impl TryFrom<String> for Clock {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Clock> for String {
    fn from(clock: Clock) -> Self {
        clock.id()
    }
}

/// A branch of the clock, which a sleep mode can stop. The peripherals on it count its cycles.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Branch {
    missed: Cycles,
    stopped_at: Option<Cycles>,
}

impl Branch {
    /// Its own count at the chip's `cycle`.
    #[inline]
    pub fn count_at(self, cycle: Cycles) -> Cycles {
        self.stopped_at.unwrap_or(cycle) - self.missed
    }

    /// The chip's cycle at which its own count reaches `due`.
    #[inline]
    pub fn reaches(self, due: Cycles) -> Cycles {
        if self.is_running() {
            due.saturating_add(self.missed)
        } else {
            NEVER
        }
    }

    #[inline]
    pub fn is_running(self) -> bool {
        self.stopped_at.is_none()
    }

    pub fn set_running(&mut self, is_running: bool, cycle: Cycles) {
        self.missed = cycle - self.count_at(cycle);
        self.stopped_at = (!is_running).then_some(cycle);
    }
}

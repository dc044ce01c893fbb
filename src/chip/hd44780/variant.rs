//! The three chips of the class: rows of constants over one machine. Times are for 270 kHz and 5 V.

use crate::chip::description::CgramLayout;
use crate::chip::ports::BusTiming;
use crate::chip::settings::Oscillator;
use crate::chip::standard::LineMode;
use crate::time::Nanos;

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

impl Times {
    pub fn at(self, oscillator: Oscillator) -> Self {
        let scale = |span: Nanos| span.scaled(Oscillator::NOMINAL.kilohertz().into(), oscillator.kilohertz().into());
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

/// A chip of the HD44780 class.
#[derive(Debug, PartialEq)]
pub struct Variant {
    pub(in crate::chip) mode_at_reset: LineMode,
    pub(in crate::chip) times: Times,
    pub(in crate::chip) timing: BusTiming,
    pub(in crate::chip) timing_at_low_supply: BusTiming,
    /// The start-up chart has no wait after the lone nibble that selects the 4-bit bus.
    pub(in crate::chip) switches_to_four_bits_at_once: bool,
    /// Without it, DL means nothing.
    pub(in crate::chip) has_four_bit_bus: bool,
    /// Codes below this show CGRAM.
    pub(in crate::chip) cgram_codes: u8,
}

/// No table for a low supply was found, so this is assumed to hold there too.
const ST7066U_TIMING: BusTiming = BusTiming {
    cycle: Nanos(1200),
    pulse: Nanos(140),
    address_set_up: Nanos::ZERO,
    data_set_up: Nanos(40),
    before_polling: Nanos::us(80),
    ..BusTiming::STANDARD
};

impl Variant {
    /// Hitachi HD44780U: its instruction table (pp. 24-25) and bus timing. The table leaves Clear's time blank,
    /// so it is assumed to be Home's.
    pub const HD44780U: Self = Self {
        mode_at_reset: LineMode::One,
        times: Times {
            power_on: Nanos::ms(10),
            clear: Nanos::us(1520),
            instruction: Nanos::us(37),
            data: Nanos::us(37),
            counter_lag: Nanos::us(4),
            blink: Nanos::us(379_259),
        },
        timing: BusTiming::STANDARD,
        timing_at_low_supply: BusTiming::STANDARD_AT_LOW_SUPPLY,
        switches_to_four_bits_at_once: false,
        has_four_bit_bus: true,
        cgram_codes: CgramLayout::CODES,
    };

    /// Samsung S6A0069, by its own sheet: times p. 16, half a clock after polling p. 12, start-up charts pp. 28-29.
    /// The length of its reset is assumed from those charts.
    pub const S6A0069: Self = Self {
        mode_at_reset: LineMode::Two,
        times: Times {
            power_on: Nanos::ms(30),
            clear: Nanos::us(1530),
            instruction: Nanos::us(39),
            data: Nanos::us(43),
            counter_lag: Nanos::ZERO,
            ..Self::HD44780U.times
        },
        // The DEM 16215 sheet, 11-2-1, gives one width for E high and for E low.
        timing: BusTiming {
            rest: BusTiming::STANDARD.pulse,
            after_polling: Nanos(1850),
            ..BusTiming::STANDARD
        },
        timing_at_low_supply: BusTiming {
            rest: BusTiming::STANDARD_AT_LOW_SUPPLY.pulse,
            after_polling: Nanos(1850),
            ..BusTiming::STANDARD_AT_LOW_SUPPLY
        },
        switches_to_four_bits_at_once: true,
        ..Self::HD44780U
    };

    /// Sitronix ST7066U, by the SDEC SCS01602 sheet: bus timing section 11.1, times section 13.
    /// The length of its reset, and N=0 after it, are assumed.
    pub const ST7066U: Self = Self {
        times: Times {
            power_on: Nanos::ms(40),
            counter_lag: Nanos::ZERO,
            ..Self::HD44780U.times
        },
        timing: ST7066U_TIMING,
        timing_at_low_supply: ST7066U_TIMING,
        ..Self::HD44780U
    };
}

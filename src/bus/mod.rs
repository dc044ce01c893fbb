//! The buses between a host and the chips: framing, and timing limits.

pub mod backpack;
pub mod i2c;
pub mod parallel;
pub mod pins;
pub mod spi;
pub mod three_wire;

use crate::chip::{Busy, Direction, Lcd, Mute, Register, Report};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// The way that an access took to the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// Statements, which meet every bus limit.
    Direct,
    /// Pins that a host drives.
    Pins,
    /// Pins in a capture, where a read shows what the real chip answered.
    CapturedPins,
    Backpack,
    I2c,
    Spi,
}

/// One pulse on a parallel bus, or one byte on a serial one, as the chip sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strobe {
    /// When it ends.
    pub at: Nanos,
    pub width: Nanos,
    pub register: Register,
    pub direction: Direction,
    pub bits: u8,
    pub link: Link,
}

impl Strobe {
    /// Gives the strobe to the chip. Returns the bits on the data lines.
    pub fn apply(self, lcd: &mut Lcd, report: &mut impl Report) -> u8 {
        if self.direction == Direction::Write {
            lcd.write(self.at, self.register, self.bits, report);
            return self.bits;
        }
        // The captured chip may be faster than the nominal one, and its own busy flag is the better witness.
        let shows_flag =
            self.link == Link::CapturedPins && self.register == Register::Instruction && !lcd.is_mid_byte();
        if shows_flag && self.bits & Busy::FLAG == 0 {
            lcd.finish_by(self.at);
        }
        lcd.read(self.at, self.register, report)
    }
}

/// The far end of a bus.
pub trait Target {
    fn lcd(&self) -> &Lcd;
    fn strobe(&mut self, strobe: Strobe) -> u8;
    fn diagnose(&mut self, kind: DiagnosticKind);
    fn set_backlight(&mut self, on: bool);
    /// A strobe that the host did not mean. It takes effect, but is no fault of the firmware.
    fn stray_strobe(&mut self, strobe: Strobe);

    /// What a read would put on the bus, without its side effects.
    fn peek(&self, at: Nanos, register: Register) -> u8 {
        self.lcd().clone().read(at, register, &mut Mute)
    }
}

/// How finely times are known: the sample period of a capture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolution(pub Nanos);

impl Resolution {
    pub const EXACT: Self = Self(Nanos(1));

    /// The fault, if the time from `since` to `now` is too short whatever happened between the samples.
    #[inline]
    pub fn check(self, limit: Limit, since: Option<Nanos>, now: Nanos, required: Nanos) -> Option<DiagnosticKind> {
        let measured = now - since?;
        (measured + self.0 <= required).then_some(DiagnosticKind::Timing {
            limit,
            measured,
            required,
        })
    }
}

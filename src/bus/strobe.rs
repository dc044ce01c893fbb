//! Everything that a bus can do to a module, as values that can be played again.

use crate::chip::{Answer, AnyChip, BusState, Busy, Direction, Oscillator, Register, Supply, Written};
use crate::diagnostic::{Mute, Report};
use crate::module::Screen;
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

/// One pulse on a parallel bus, or one byte on a serial one, as a controller sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strobe {
    /// When it ends.
    pub at: Nanos,
    pub width: Nanos,
    /// Which of the module's controllers takes it.
    pub chip: u8,
    pub register: Register,
    pub direction: Direction,
    pub bits: u8,
    pub link: Link,
}

/// What a strobe says, whenever it came.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pulse {
    pub register: Register,
    pub direction: Direction,
    pub bits: u8,
}

impl Pulse {
    pub fn is_write(self) -> bool {
        self.direction == Direction::Write
    }

    pub fn written(self) -> Written {
        Written {
            register: self.register,
            bits: self.bits,
        }
    }
}

impl Strobe {
    #[inline(always)]
    pub fn pulse(self) -> Pulse {
        Pulse {
            register: self.register,
            direction: self.direction,
            bits: self.bits,
        }
    }

    #[inline(always)]
    pub fn apply(self, chip: &mut AnyChip, report: &mut dyn Report) -> Answer {
        match self.direction {
            Direction::Write => {
                let finished = chip.write(self.at, self.register, self.bits, report);
                Answer {
                    bits: self.bits,
                    finished,
                }
            }
            Direction::Read => self.read(chip, report),
        }
    }

    fn read(self, chip: &mut AnyChip, report: &mut dyn Report) -> Answer {
        let shows_real_flag = self.link == Link::CapturedPins
            && self.register == Register::Instruction
            && chip.bus_state() != BusState::LowNibbleNext;
        // The captured chip may be faster than the nominal one, and its own busy flag is the better witness.
        if shows_real_flag && self.bits & Busy::FLAG == 0 {
            chip.finish_by(self.at);
        }
        chip.read(self.at, self.register, report)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Strobe(Strobe),
    /// A strobe that the host did not mean. It takes effect, but is no fault of the firmware.
    StrayStrobe(Strobe),
    Backlight(bool),
    Colour([u8; 3]),
    Supply(Supply),
    /// The end of a reset pulse, or a power cycle where there is no reset pin.
    Reset(Nanos),
    Oscillator(Nanos, Oscillator),
    /// The reset pin falls.
    HoldReset(Nanos),
    /// A gap in a capture ends.
    Rejoin(Nanos),
}

impl Change {
    /// Makes the change, and reports nothing.
    pub fn apply(self, screen: &mut Screen) {
        match self {
            Self::Strobe(strobe) | Self::StrayStrobe(strobe) => {
                strobe.apply(&mut screen.chips[usize::from(strobe.chip)], &mut Mute);
            }
            Self::Backlight(on) => screen.backlight_enabled = on,
            Self::Colour(colour) => screen.colour = Some(colour),
            Self::Supply(supply) => {
                for chip in &mut screen.chips {
                    chip.set_supply(supply);
                }
            }
            Self::Rejoin(at) => {
                for chip in &mut screen.chips {
                    chip.forget_half_byte();
                    chip.finish_by(at);
                }
            }
            Self::Reset(at) | Self::HoldReset(at) => {
                for chip in &mut screen.chips {
                    chip.reset(at);
                }
            }
            Self::Oscillator(at, oscillator) => {
                for chip in &mut screen.chips {
                    chip.set_oscillator(at, oscillator);
                }
            }
        }
    }
}

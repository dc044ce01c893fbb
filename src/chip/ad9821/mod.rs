//! The Analog Devices AD9821 imaging front end.
//!
//! Pins: SL, SCK and SDATA; VIN+, VIN-, DATACLK, CLPOB and PBLK; STBY; D11..0.
//!
//! Not emulated: nonlinearity, gain error, supply rejection, aperture and output delays, and the test modes,
//! which are reported and otherwise convert as imager mode does.

pub mod chain;
pub mod registers;
pub mod serial;

use chain::{Chain, Pixel};
use registers::{AfeRegister, FALLING_EDGE, IMAGER_MODE, PULSES_ACTIVE_HIGH, PowerMode, Registers, SOFTWARE_RESET};
use serial::{Frame, HEADER_BITS};

use crate::diagnostic::{DiagnosticKind, Report};
use crate::named::Named;
use crate::time::Nanos;

const RESET_TIME: Nanos = Nanos::ms(1);
const RECOVERY_FROM_OFF: Nanos = Nanos::ms(10);
const RECOVERY_FROM_STANDBY: Nanos = Nanos::ms(1);
const RECOVERY_FROM_POWER_DOWN: Nanos = Nanos::ms(3);
/// 10 MHz.
pub const SCK_PERIOD: Nanos = Nanos(100);
/// 40 MHz.
pub const DATACLK_PERIOD: Nanos = Nanos(25);
/// Every set-up and hold time of the serial port.
pub const SERIAL_MARGIN: Nanos = Nanos(10);

/// The levels of the clock pins just after DATACLK has changed.
#[derive(Clone, Copy, Debug)]
pub struct ClockPins {
    pub dataclk: bool,
    pub clpob: bool,
    pub pblk: bool,
}

/// Everything that a host can set.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AfeSettings {
    pub registers: Registers,
    #[serde(default)]
    pub stby: bool,
    #[serde(default)]
    pub noise: bool,
}

/// One AD9821.
#[derive(Clone, Debug)]
pub struct Ad9821 {
    registers: Registers,
    frame: Frame,
    stby: bool,
    reset_ends: Nanos,
    recovered_at: Nanos,
    chain: Chain,
}

impl Default for Ad9821 {
    fn default() -> Self {
        let registers = Registers::default();
        let mut chain = Chain::default();
        chain.configure(registers, false);
        Self {
            registers,
            frame: Frame::default(),
            stby: false,
            reset_ends: RESET_TIME,
            recovered_at: RECOVERY_FROM_OFF,
            chain,
        }
    }
}

impl Ad9821 {
    pub(crate) fn registers(&self) -> Registers {
        self.registers
    }

    pub(crate) fn settings(&self) -> AfeSettings {
        AfeSettings {
            registers: self.registers,
            stby: self.stby,
            noise: self.chain.has_noise(),
        }
    }

    /// Its supply has been on for long: the reset and any recovery are over.
    pub(crate) fn settle(&mut self) {
        self.reset_ends = Nanos::ZERO;
        self.recovered_at = Nanos::ZERO;
    }

    pub(crate) fn reset_ends(&self) -> Nanos {
        self.reset_ends
    }

    /// STBY acts as total power-down, whatever its name.
    pub(crate) fn power_mode(&self) -> PowerMode {
        if self.stby {
            PowerMode::PowerDown
        } else {
            PowerMode::of(self.registers.get(AfeRegister::Operation))
        }
    }

    pub(crate) fn recovered_at(&self) -> Nanos {
        self.recovered_at
    }

    pub(crate) fn set_noise(&mut self, seed: Option<u64>) {
        self.chain.set_noise(seed);
    }

    pub(crate) fn set_stby(&mut self, now: Nanos, high: bool) {
        self.reconfigure(now, |chip| chip.stby = high);
    }

    /// SL falls.
    pub(crate) fn select(&mut self) {
        self.frame = Frame::default();
    }

    /// What the chip puts on SDATA for the next clock, during the data of a read.
    pub(crate) fn next_read_bit(&self) -> Option<bool> {
        let index = self
            .frame
            .length()
            .checked_sub(HEADER_BITS)
            .filter(|_| self.frame.is_read())?;
        let value = self.frame.register().map_or(0, |register| self.registers.get(register));
        Some(value.checked_shr(index).unwrap_or(0) & 1 == 1)
    }

    /// SCK rises with the host driving `sdata`, unless the chip's own bit is on the wire.
    pub(crate) fn clock_serial(&mut self, sdata: bool) {
        self.frame.push(self.next_read_bit().unwrap_or(sdata));
    }

    /// SL rises, and everything that the frame wrote comes into force. Returns the frame as it was on the wire.
    pub(crate) fn deselect(&mut self, now: Nanos, report: &mut dyn Report) -> Frame {
        let frame = self.frame;
        if !frame.is_read() && now < self.reset_ends {
            report.diagnose(DiagnosticKind::AfeWriteDuringReset {
                early_by: self.reset_ends - now,
            });
            return frame;
        }
        if let Some(kind) = frame.flaw() {
            report.diagnose(kind);
        }
        let mut registers = self.registers;
        for (register, value) in frame.written() {
            let allowed = register.nearest_allowed(value);
            if allowed != value {
                report.diagnose(DiagnosticKind::AfeReservedBits {
                    register: register.label(),
                    value,
                    allowed,
                });
            }
            registers.set(register, value);
        }
        if registers.has(AfeRegister::Operation, SOFTWARE_RESET) {
            registers = Registers::default();
        }
        self.reconfigure(now, |chip| chip.registers = registers);
        frame
    }

    /// All of a frame but the rise of SL.
    pub(crate) fn shift_in(&mut self, frame: Frame) {
        self.select();
        for level in frame.levels() {
            self.clock_serial(level);
        }
    }

    fn reconfigure(&mut self, now: Nanos, change: impl FnOnce(&mut Self)) {
        let before = self.power_mode();
        change(self);
        if before.is_asleep() && self.power_mode() != before {
            let recovery = if before == PowerMode::Standby {
                RECOVERY_FROM_STANDBY
            } else {
                RECOVERY_FROM_POWER_DOWN
            };
            self.recovered_at = self.recovered_at.max(now + recovery);
        }
        self.chain.configure(self.registers, self.power_mode().is_asleep());
    }

    /// Why codes converted at `now` could not be trusted.
    pub(crate) fn readiness(&self, now: Nanos) -> Option<DiagnosticKind> {
        if self.power_mode().is_asleep() {
            Some(DiagnosticKind::AfePoweredDown)
        } else if !self.registers.has(AfeRegister::Operation, IMAGER_MODE) || self.power_mode() == PowerMode::Test {
            Some(DiagnosticKind::AfeTestMode)
        } else {
            (now < self.recovered_at).then(|| DiagnosticKind::AfeRecovering {
                left: self.recovered_at - now,
            })
        }
    }

    /// One whole DATACLK cycle. Returns D11..0, which belong to the pixel nine cycles before.
    #[inline]
    pub fn clock(&mut self, pixel: Pixel) -> u16 {
        self.chain.clock(pixel)
    }

    /// One edge of DATACLK, with the polarities that the Control register selects. Only the sampling edge gives a code.
    pub(crate) fn edge(&mut self, volts: f32, pins: ClockPins) -> Option<u16> {
        let active = self.registers.has(AfeRegister::Control, PULSES_ACTIVE_HIGH);
        let samples = pins.dataclk != self.registers.has(AfeRegister::Control, FALLING_EDGE);
        samples.then(|| {
            self.clock(Pixel {
                volts,
                clpob: pins.clpob == active,
                pblk: pins.pblk == active,
            })
        })
    }

    /// A copy of the signal chain, for converting without disturbing the chip.
    pub(crate) fn chain(&self) -> Chain {
        self.chain.clone()
    }
}

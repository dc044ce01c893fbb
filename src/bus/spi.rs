//! The SSD1803A's SPI framing, bit by bit.
//!
//! ```text
//! write  1 1 1 1 1 0 RS 0   D0 D1 D2 D3 0 0 0 0   D4 D5 D6 D7 0 0 0 0   (more pairs may follow)
//! read   1 1 1 1 1 1 RS 0   D0 .. D7 on SOD                             (more bytes may follow)
//! ```

use super::pins::{Edges, Pin};
use super::{Link, Resolution, Strobe, Target};
use crate::chip::{Direction, Register};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// 1 MHz, the fastest that the chip allows.
pub const CLOCK_PERIOD: Nanos = Nanos::us(1);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Phase {
    #[default]
    Hunting,
    Start,
    Payload(Register, Direction),
}

#[derive(Clone, Debug, Default)]
pub struct Spi {
    phase: Phase,
    ones: u8,
    /// The bits of this phase so far, the first in bit 0.
    bits: u16,
    count: u8,
    began: Nanos,
    outgoing: u8,
    malformed: bool,
    clock_rose: Option<Nanos>,
}

impl Spi {
    /// One rising clock with `sid` on the input. Returns the level of SOD.
    pub fn clock(&mut self, now: Nanos, sid: bool, target: &mut impl Target) -> bool {
        // The start byte's own R/W and RS bits do not count towards another start.
        self.ones = if sid && self.phase != Phase::Start {
            self.ones + 1
        } else {
            0
        };
        if self.ones == 5 {
            // Those ones began as payload; anything before them was a byte left unfinished.
            self.malformed = matches!(self.phase, Phase::Payload(_, Direction::Write)) && self.count > 4;
            (self.phase, self.ones, self.bits, self.count) = (Phase::Start, 0, 0, 0);
            self.report_malformed(target);
            return false;
        }
        if self.count == 0 {
            (self.bits, self.began) = (0, now);
        }
        self.bits |= u16::from(sid) << self.count;
        self.count += 1;
        match self.phase {
            Phase::Hunting => (self.malformed, self.count) = (true, 0),
            Phase::Start if self.count == 3 => {
                let payload = Phase::Payload(
                    Register::from_level(self.bits & 2 != 0),
                    Direction::from_level(self.bits & 1 != 0),
                );
                (self.phase, self.malformed, self.count) = (if sid { Phase::Hunting } else { payload }, sid, 0);
            }
            Phase::Payload(register, Direction::Write) if self.count == 16 => {
                self.malformed = self.bits & 0xF0F0 != 0;
                self.report_malformed(target);
                self.finish(now, register, Direction::Write, target);
            }
            Phase::Payload(register, Direction::Read) => {
                if self.count == 1 {
                    self.outgoing = target.peek(now, register);
                }
                let level = self.outgoing >> (self.count - 1) & 1 == 1;
                if self.count == 8 {
                    self.finish(now, register, Direction::Read, target);
                }
                return level;
            }
            _ => {}
        }
        false
    }

    fn finish(&mut self, now: Nanos, register: Register, direction: Direction, target: &mut impl Target) {
        let bits = (self.bits & 0x0F | self.bits >> 4 & 0xF0) as u8;
        // A read is answered as of its first bit.
        let at = if direction == Direction::Read { self.began } else { now };
        target.strobe(Strobe {
            at,
            width: now - self.began,
            register,
            direction,
            bits,
            link: Link::Spi,
        });
        self.count = 0;
    }

    fn report_malformed(&mut self, target: &mut impl Target) {
        if std::mem::take(&mut self.malformed) {
            target.diagnose(DiagnosticKind::SpiFraming);
        }
    }

    /// CS rises, which resets the bit counter.
    pub fn deselect(&mut self, target: &mut impl Target) {
        self.malformed |= self.count > 0;
        self.report_malformed(target);
        *self = Self::default();
    }

    pub fn step(&mut self, now: Nanos, edges: Edges, resolution: Resolution, target: &mut impl Target) {
        if edges.rose(Pin::Sclk) && !edges.before.high(Pin::Cs) {
            let too_fast = resolution.check(Limit::ClockPeriod, self.clock_rose.replace(now), now, CLOCK_PERIOD);
            // Once a byte is enough to say that the clock is too fast.
            if let Some(kind) = too_fast.filter(|_| self.count == 1 && self.phase != Phase::Start) {
                target.diagnose(kind);
            }
            self.clock(now, edges.after.high(Pin::Sid), target);
        }
        if edges.rose(Pin::Cs) {
            self.deselect(target);
        }
    }
}

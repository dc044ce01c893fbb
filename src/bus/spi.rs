//! A controller's own SPI port, bit by bit (SSD1803A sheet, pp. 27-28).
//!
//! ```text
//! write  1 1 1 1 1 0 RS 0   D0 D1 D2 D3 0 0 0 0   D4 D5 D6 D7 0 0 0 0   (more pairs may follow)
//! read   1 1 1 1 1 1 RS 0   D0 .. D7 on SOD                             (more bytes may follow)
//! ```

use super::pins::{Edges, Pin};
use super::resolution::Resolution;
use super::strobe::{Link, Strobe};
use super::target::{Controllers, Observer, Target};
use crate::chip::{Direction, Register, SpiPort};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

const START_ONES: u8 = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Phase {
    #[default]
    Hunting,
    Start,
    Payload(Register, Direction),
}

/// What has come since CS fell.
#[derive(Clone, Debug, Default)]
struct Frame {
    phase: Phase,
    ones: u8,
    /// The bits of this phase so far, the first in bit 0.
    bits: u16,
    count: u8,
    began: Nanos,
    /// The byte being read, once it has been fetched.
    outgoing: Option<u8>,
    is_malformed: bool,
    clock_rose: Option<Nanos>,
    sod: bool,
}

#[derive(Clone, Debug)]
pub struct SpiReceiver {
    port: SpiPort,
    frame: Frame,
}

impl SpiReceiver {
    pub fn new(port: SpiPort) -> Self {
        Self {
            port,
            frame: Frame::default(),
        }
    }

    pub fn sod(&self) -> bool {
        self.frame.sod
    }

    /// One whole clock with `sid` on the input. Returns the level of SOD.
    pub fn clock(&mut self, now: Nanos, sid: bool, target: &mut Target<impl Observer>) -> bool {
        self.frame.clock_falls(now, target.controllers);
        self.frame.clock_rises(now, sid, target);
        self.frame.sod
    }

    /// CS rises, which resets the bit counter.
    pub fn deselect(&mut self, target: &mut Target<impl Observer>) {
        if self.frame.is_malformed || self.frame.count > 0 {
            target.diagnose(DiagnosticKind::SpiFraming);
        }
        self.frame = Frame::default();
    }

    pub fn step(&mut self, now: Nanos, edges: Edges, resolution: Resolution, target: &mut Target<impl Observer>) {
        let frame = &mut self.frame;
        if edges.fell(Pin::Sclk) && !edges.after.high(Pin::Cs) {
            frame.clock_falls(now, target.controllers);
        }
        if edges.rose(Pin::Sclk) && !edges.before.high(Pin::Cs) {
            // Once a byte is enough to say that the clock is too fast.
            if frame.count == 1 && frame.phase != Phase::Start {
                target.diagnose(resolution.check(Limit::ClockPeriod, frame.clock_rose, now, self.port.clock_period));
            }
            frame.clock_rose = Some(now);
            frame.clock_rises(now, edges.after.high(Pin::Sid), target);
        }
        if edges.rose(Pin::Cs) {
            self.deselect(target);
        }
    }
}

impl Frame {
    /// SOD changes.
    fn clock_falls(&mut self, now: Nanos, controllers: &Controllers) {
        self.sod = match self.phase {
            Phase::Payload(register, Direction::Read) => {
                let byte = *self.outgoing.get_or_insert_with(|| controllers.peek(0, now, register));
                (byte >> self.count) & 1 == 1
            }
            _ => false,
        };
    }

    /// SID is taken.
    fn clock_rises(&mut self, now: Nanos, sid: bool, target: &mut Target<impl Observer>) {
        // That the start byte's own R/W and RS bits do not count towards another start is assumed.
        self.ones = if sid && self.phase != Phase::Start {
            self.ones + 1
        } else {
            0
        };
        if self.ones == START_ONES {
            self.restart(target);
            return;
        }
        if self.count == 0 {
            self.bits = 0;
            self.began = now;
        }
        self.bits |= u16::from(sid) << self.count;
        self.count += 1;
        match (self.phase, self.count) {
            (Phase::Hunting, _) => {
                self.is_malformed = true;
                self.count = 0;
            }
            (Phase::Start, 3) => {
                let direction = Direction::from_level(self.bits & 1 != 0);
                let register = Register::from_level(self.bits & 2 != 0);
                self.phase = if sid {
                    Phase::Hunting
                } else {
                    Phase::Payload(register, direction)
                };
                self.is_malformed = sid;
                self.count = 0;
            }
            (Phase::Payload(register, Direction::Write), 16) => {
                if self.bits & 0xF0F0 != 0 {
                    target.diagnose(DiagnosticKind::SpiFraming);
                }
                self.finish(now, register, Direction::Write, target);
            }
            (Phase::Payload(register, Direction::Read), 8) => self.finish(now, register, Direction::Read, target),
            _ => {}
        }
    }

    fn restart(&mut self, target: &mut Target<impl Observer>) {
        // Those ones began as payload; anything before them was a byte left unfinished.
        let was_writing = matches!(self.phase, Phase::Payload(_, Direction::Write));
        if was_writing && self.count >= START_ONES {
            target.diagnose(DiagnosticKind::SpiFraming);
        }
        *self = Self {
            phase: Phase::Start,
            clock_rose: self.clock_rose,
            ..Self::default()
        };
    }

    fn finish(&mut self, now: Nanos, register: Register, direction: Direction, target: &mut Target<impl Observer>) {
        let bits = ((self.bits & 0x0F) | ((self.bits >> 4) & 0xF0)) as u8;
        // A read is answered as of its first bit.
        let at = if direction == Direction::Read { self.began } else { now };
        target.strobe(Strobe {
            at,
            width: now - self.began,
            chip: 0,
            register,
            direction,
            bits,
            link: Link::Spi,
        });
        self.count = 0;
        self.outgoing = None;
    }
}

//! Strobes from the pins of a parallel bus, checked against the controller's limits.

use super::pins::{Edges, Levels, Pin};
use super::resolution::Resolution;
use super::strobe::{Link, Strobe};
use super::target::{Controllers, Observer, Target};
use crate::chip::{Direction, Register, StrobeStyle};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// What the control pins mean, whichever style of bus they belong to.
#[derive(Clone, Copy, PartialEq)]
struct Control {
    is_strobing: bool,
    register: Register,
    direction: Direction,
}

/// One controller's end of the bus, with the time at which each group of pins last changed.
#[derive(Clone, Debug)]
pub struct ParallelPort {
    style: StrobeStyle,
    chip: u8,
    pub link: Link,
    address_changed: Option<Nanos>,
    data_changed: Option<Nanos>,
    began: Option<Nanos>,
    ended: Option<Nanos>,
    write_ended: Option<Nanos>,
}

impl ParallelPort {
    pub fn new(style: StrobeStyle, chip: u8) -> Self {
        Self {
            style,
            chip,
            link: Link::Pins,
            address_changed: None,
            data_changed: None,
            began: None,
            ended: None,
            write_ended: None,
        }
    }

    #[inline]
    fn control(&self, levels: Levels) -> Control {
        let register = Register::from_level(levels.high(Pin::Rs));
        match self.style {
            StrobeStyle::Enable => Control {
                is_strobing: levels.high(Pin::E),
                register,
                direction: Direction::from_level(levels.high(Pin::Rw)),
            },
            StrobeStyle::WriteAndRead => {
                let is_idle = levels.high(Pin::Wr) && levels.high(Pin::Rd);
                Control {
                    is_strobing: !levels.high(Pin::Cs) && !is_idle,
                    register,
                    direction: Direction::from_level(levels.high(Pin::Wr)),
                }
            }
        }
    }

    /// D7..0, while a read is strobed.
    pub fn driven(&self, levels: Levels, now: Nanos, controllers: &Controllers) -> Option<u8> {
        let control = self.control(levels);
        let is_reading = control.is_strobing && control.direction == Direction::Read;
        is_reading.then(|| controllers.peek(self.chip, now, control.register))
    }

    pub fn step(&mut self, now: Nanos, edges: Edges, resolution: Resolution, target: &mut Target<impl Observer>) {
        let timing = target.controllers.timing;
        let before = self.control(edges.before);
        let after = self.control(edges.after);
        let used_lines = if target.chip(self.chip).bus_state().is_four_bit() {
            0xF0
        } else {
            0xFF
        };
        if before.is_strobing && !after.is_strobing {
            self.end_strobe(now, edges.before, resolution, target);
        }
        if edges.changed(Pin::Rs) || edges.changed(Pin::Rw) {
            target.diagnose(resolution.check(Limit::AddressHold, self.ended.take(), now, timing.address_hold));
            self.address_changed = Some(now);
        }
        if (edges.before.data() ^ edges.after.data()) & used_lines != 0 {
            target.diagnose(resolution.check(Limit::DataHold, self.write_ended.take(), now, timing.data_hold));
            self.data_changed = Some(now);
        }
        if after.is_strobing && !before.is_strobing {
            target.diagnose(resolution.check(Limit::Cycle, self.began, now, timing.cycle));
            self.began = Some(now);
        }
    }

    /// The chip takes the `levels` that stood just before the strobe ended.
    fn end_strobe(&mut self, now: Nanos, levels: Levels, resolution: Resolution, target: &mut Target<impl Observer>) {
        let timing = target.controllers.timing;
        let Control {
            register, direction, ..
        } = self.control(levels);
        let writes = direction == Direction::Write;
        target.diagnose(resolution.check(Limit::Pulse, self.began, now, timing.pulse));
        target.diagnose(self.check_address_set_up(resolution, timing.address_set_up));
        if writes {
            target.diagnose(resolution.check(Limit::DataSetUp, self.data_changed, now, timing.data_set_up));
        }
        let width = now - self.began.unwrap_or(now);
        let chip = self.chip;
        target.strobe(Strobe {
            at: now,
            width,
            chip,
            register,
            direction,
            bits: levels.data(),
            link: self.link,
        });
        self.ended = Some(now);
        self.write_ended = writes.then_some(now);
    }

    fn check_address_set_up(&self, resolution: Resolution, required: Nanos) -> Option<DiagnosticKind> {
        let began = self.began?;
        if self.address_changed > Some(began) {
            return Some(DiagnosticKind::AddressMovedInPulse { required });
        }
        resolution.check(Limit::AddressSetUp, self.address_changed, began, required)
    }
}

//! Strobes from the pins of a parallel bus, checked against the controller's limits.

use super::pins::{Edges, Levels, Pin};
use super::resolution::Resolution;
use super::strobe::{Link, Pulse, Strobe};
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

impl Control {
    #[inline]
    fn of(style: StrobeStyle, enable: Pin, levels: Levels) -> Self {
        let register = Register::from_level(levels.high(Pin::Rs));
        match style {
            StrobeStyle::Enable => Self {
                is_strobing: levels.high(enable),
                register,
                direction: Direction::from_level(levels.high(Pin::Rw)),
            },
            StrobeStyle::WriteAndRead => {
                let is_idle = levels.high(Pin::Wr) && levels.high(Pin::Rd);
                Self {
                    is_strobing: !levels.high(Pin::Cs) && !is_idle,
                    register,
                    direction: Direction::from_level(levels.high(Pin::Wr)),
                }
            }
        }
    }
}

/// The strobes in a run of levels.
pub fn pulses(style: StrobeStyle, levels: impl Iterator<Item = Levels>) -> Vec<Pulse> {
    let mut pulses = Vec::new();
    let mut active = None;
    for levels in levels {
        let Control {
            is_strobing,
            register,
            direction,
        } = Control::of(style, Pin::E, levels);
        if is_strobing {
            active = Some(Pulse {
                register,
                direction,
                bits: levels.data(),
            });
        } else {
            pulses.extend(active.take());
        }
    }
    pulses
}

/// A host in reset leaves its pins to the pull-ups for at least this long.
const SHORTEST_HOST_RESET: Nanos = Nanos::ms(2);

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
    /// When the latest strobe ended, even if a hold time has been checked against it.
    rest_began: Option<Nanos>,
    /// During this strobe, RS and the data lines have stood at their pull-ups and then left them.
    left_pull_ups: bool,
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
            rest_began: None,
            left_pull_ups: false,
        }
    }

    /// Forgets when the pins last changed.
    pub fn rejoin(&mut self) {
        *self = Self {
            link: self.link,
            ..Self::new(self.style, self.chip)
        };
    }

    #[inline]
    fn control(&self, levels: Levels) -> Control {
        Control::of(self.style, if self.chip == 0 { Pin::E } else { Pin::E2 }, levels)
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
        if before.is_strobing && after.is_strobing {
            let is_pulled_up = |levels: Levels| levels.high(Pin::Rs) && levels.data() == 0xFF;
            self.left_pull_ups |= is_pulled_up(edges.before) && !is_pulled_up(edges.after);
        }
        if before.is_strobing && !after.is_strobing {
            self.end_strobe(now, edges.before, resolution, target);
        }
        if edges.rose(Pin::Cs) && self.style == StrobeStyle::WriteAndRead {
            target.diagnose(resolution.check(Limit::ChipSelectHold, self.rest_began, now, timing.select_hold));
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
            target.diagnose(resolution.check(Limit::Rest, self.rest_began, now, timing.rest));
            self.began = Some(now);
            self.left_pull_ups = false;
        }
    }

    /// The chip takes the `levels` that stood just before the strobe ended.
    fn end_strobe(&mut self, now: Nanos, levels: Levels, resolution: Resolution, target: &mut Target<impl Observer>) {
        let timing = target.controllers.timing;
        let Control {
            register, direction, ..
        } = self.control(levels);
        let writes = direction == Direction::Write;
        let strobe = Strobe {
            at: now,
            width: now - self.began.unwrap_or(now),
            chip: self.chip,
            register,
            direction,
            bits: levels.data(),
            link: self.link,
        };
        self.rest_began = Some(now);
        let began_before_capture = self.began.is_none();
        if began_before_capture || (self.left_pull_ups && strobe.width >= SHORTEST_HOST_RESET) {
            target.diagnose((!began_before_capture).then_some(DiagnosticKind::HostResetStrobe));
            target.strobe_by_accident(strobe);
            return;
        }
        target.diagnose(resolution.check(Limit::Pulse, self.began, now, timing.pulse));
        target.diagnose(self.check_address_set_up(resolution, timing.address_set_up));
        if writes {
            target.diagnose(resolution.check(Limit::DataSetUp, self.data_changed, now, timing.data_set_up));
        }
        target.strobe(strobe);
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

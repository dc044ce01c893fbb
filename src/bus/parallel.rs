//! Strobes from the pins of a parallel bus, checked against the chip's AC limits.

use super::pins::{Edges, Levels, Pin};
use super::{Link, Resolution, Strobe, Target};
use crate::chip::{Direction, Lcd, Register};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

/// What the control pins mean, whichever style of bus they belong to.
#[derive(Clone, Copy, PartialEq)]
pub struct Control {
    pub strobing: bool,
    pub register: Register,
    pub direction: Direction,
}

impl Control {
    pub fn of(levels: Levels, lcd: &Lcd) -> Self {
        let register = Register::from_level(levels.high(Pin::Rs));
        if matches!(lcd, Lcd::E1300(_)) {
            let strobing = !(levels.high(Pin::Cs) || levels.high(Pin::Wr) && levels.high(Pin::Rd));
            return Self {
                strobing,
                register,
                direction: Direction::from_level(levels.high(Pin::Wr)),
            };
        }
        Self {
            strobing: levels.high(Pin::E),
            register,
            direction: Direction::from_level(levels.high(Pin::Rw)),
        }
    }
}

/// When each group of pins last changed.
#[derive(Clone, Debug, Default)]
pub struct Parallel {
    address_changed: Option<Nanos>,
    data_changed: Option<Nanos>,
    began: Option<Nanos>,
    ended: Option<Nanos>,
    write_ended: Option<Nanos>,
}

impl Parallel {
    pub fn step(&mut self, now: Nanos, edges: Edges, link: Link, resolution: Resolution, target: &mut impl Target) {
        let lcd = target.lcd();
        let (before, after, limits) = (
            Control::of(edges.before, lcd),
            Control::of(edges.after, lcd),
            lcd.limits(),
        );
        let used_lines = if lcd.is_four_bit() { 0xF0 } else { 0xFF };
        let mut kinds = [None; 6];

        if before.strobing && !after.strobing {
            let writes = before.direction == Direction::Write;
            kinds[0] = resolution.check(Limit::Pulse, self.began, now, limits.pulse);
            kinds[1] = self.began.and_then(|began| {
                let kind = resolution.check(Limit::AddressSetUp, self.address_changed, began, limits.address_set_up)?;
                let is_inside = self.address_changed > Some(began);
                Some(if is_inside {
                    DiagnosticKind::AddressMovedInPulse {
                        required: limits.address_set_up,
                    }
                } else {
                    kind
                })
            });
            kinds[2] = resolution.check(
                Limit::DataSetUp,
                self.data_changed.filter(|_| writes),
                now,
                limits.data_set_up,
            );
            kinds
                .iter_mut()
                .filter_map(Option::take)
                .for_each(|kind| target.diagnose(kind));
            // The chip takes the levels as they stood just before the strobe ended.
            target.strobe(Strobe {
                at: now,
                width: now - self.began.unwrap_or(now),
                register: before.register,
                direction: before.direction,
                bits: edges.before.data(),
                link,
            });
            (self.ended, self.write_ended) = (Some(now), writes.then_some(now));
        }
        if edges.changed(Pin::Rs) || edges.changed(Pin::Rw) {
            kinds[3] = resolution.check(Limit::AddressHold, self.ended.take(), now, limits.address_hold);
            self.address_changed = Some(now);
        }
        if (edges.before.data() ^ edges.after.data()) & used_lines != 0 {
            kinds[4] = resolution.check(Limit::DataHold, self.write_ended.take(), now, limits.data_hold);
            self.data_changed = Some(now);
        }
        if after.strobing && !before.strobing {
            kinds[5] = resolution.check(Limit::Cycle, self.began.replace(now), now, limits.cycle);
        }
        kinds.iter().flatten().for_each(|&kind| target.diagnose(kind));
    }
}

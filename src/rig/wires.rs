//! The rig's pins: levels in, decoded by whichever bus they belong to.

use super::Rig;
use super::history::Meaning;
use crate::bus::i2c::I2cWires;
use crate::bus::parallel::{Control, Parallel};
use crate::bus::pins::{Edges, Levels, Pin};
use crate::bus::three_wire::ThreeWire;
use crate::bus::{Link, Resolution, Target};
use crate::chip::{Direction, Lcd};
use crate::diagnostic::Limit;
use crate::time::Nanos;

#[derive(Clone, Debug)]
pub struct Wires {
    levels: Levels,
    link: Link,
    resolution: Resolution,
    parallel: Parallel,
    i2c: I2cWires,
    three_wire: ThreeWire,
    reset_fell: Option<Nanos>,
}

impl Wires {
    pub fn new(levels: Levels, link: Link, resolution: Resolution) -> Self {
        let (parallel, i2c, three_wire) = Default::default();
        Self {
            levels,
            link,
            resolution,
            parallel,
            i2c,
            three_wire,
            reset_fell: None,
        }
    }
}

impl Rig {
    /// Prepares for a capture, which meets chips that have long finished their reset.
    pub(crate) fn start_capture(&mut self, levels: Levels, resolution: Resolution) {
        self.wires = Wires::new(levels, Link::CapturedPins, resolution);
        self.age = Nanos::ms(1000);
        self.bench.alter(|screen| screen.lcd.finish_by(Nanos::ZERO));
    }

    /// Takes over the state of `other`'s controller, as if the traffic that led to it had come before time 0.
    pub(crate) fn assume_state_of(&mut self, other: &Rig, mid_byte: bool) {
        self.bench.skips_strobe = mid_byte;
        self.bench.advisor = other.bench.advisor.clone();
        self.i2c.backpack.settle();
        self.bench.alter(|screen| {
            screen.lcd = other.bench.screen.lcd.clone();
            screen.lcd.finish_by(Nanos::ZERO);
        });
    }

    pub(crate) fn levels(&self) -> Levels {
        self.wires.levels
    }

    /// The level on a pin, which for a data pin during a read is the chip's.
    pub(crate) fn sense(&self, pin: Pin) -> bool {
        let control = Control::of(self.wires.levels, self.bench.lcd());
        if pin <= Pin::D7 && control.strobing && control.direction == Direction::Read {
            return self.bench.peek(self.now(), control.register) >> pin as u8 & 1 == 1;
        }
        self.wires.levels.high(pin)
    }

    #[inline]
    pub(crate) fn set_levels(&mut self, at: Nanos, levels: Levels) {
        let now = self.advance(at - self.now());
        let edges = Edges {
            before: std::mem::replace(&mut self.wires.levels, levels),
            after: levels,
        };
        let (link, resolution, bench) = (self.wires.link, self.wires.resolution, &mut self.bench);
        match bench.lcd() {
            Lcd::Ssd1803a(_) => self.spi.step(now, edges, resolution, bench),
            _ => self.wires.parallel.step(now, edges, link, resolution, bench),
        }
        if (edges.changed(Pin::Scl) || edges.changed(Pin::Sda))
            && let Some(byte) = self.wires.i2c.step(now, edges, resolution, &mut self.i2c, bench)
        {
            bench.keep_read(byte);
        }
        if let Some(frame) =
            self.wires
                .three_wire
                .step((now, self.age), edges, resolution, &mut self.afe.chip, &mut bench.log)
        {
            self.keep_afe_frame(frame);
        }
        if edges.changed(Pin::Reset) {
            self.reset_pin_changed(levels.high(Pin::Reset));
        }
    }

    fn reset_pin_changed(&mut self, high: bool) {
        let (now, Some(required)) = (self.now(), self.bench.lcd().reset_pulse()) else {
            return;
        };
        if !high {
            self.wires.reset_fell = Some(now);
            return;
        }
        if let Some(kind) = self
            .wires
            .resolution
            .check(Limit::ResetPulse, self.wires.reset_fell, now, required)
        {
            self.bench.diagnose(kind);
        }
        self.end_reset();
    }

    pub(super) fn end_reset(&mut self) {
        let now = self.now();
        self.bench.advisor = Default::default();
        self.bench.alter(|screen| screen.lcd.reset(now));
        self.bench.record(Meaning::Reset);
    }
}

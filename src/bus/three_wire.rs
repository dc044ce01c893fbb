//! The AD9821's SL, SCK and SDATA pins, checked against its timing limits.

use super::Resolution;
use super::pins::{Edges, Pin};
use crate::chip::Report;
use crate::chip::ad9821::serial::Frame;
use crate::chip::ad9821::{Ad9821, SCK_PERIOD, SERIAL_MARGIN};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::time::Nanos;

#[derive(Clone, Debug, Default)]
pub struct ThreeWire {
    /// `None` outside a frame, and in one whose start was not seen.
    selected: Option<Nanos>,
    clock_rose: Option<Nanos>,
    data_changed: Option<Nanos>,
    /// One timing fault a frame is enough.
    kind: Option<DiagnosticKind>,
}

impl ThreeWire {
    /// Returns a frame that has just ended. `age` is how long the chip had been powered at time 0.
    pub fn step(
        &mut self,
        (now, age): (Nanos, Nanos),
        edges: Edges,
        resolution: Resolution,
        chip: &mut Ad9821,
        report: &mut impl Report,
    ) -> Option<Frame> {
        let margin = |limit, since| resolution.check(limit, since, now, SERIAL_MARGIN);
        if edges.fell(Pin::Sl) {
            *self = Self {
                selected: Some(now),
                ..Self::default()
            };
            chip.select();
        }
        self.selected?;
        if edges.changed(Pin::Sdata) {
            self.kind = self.kind.or(margin(Limit::DataHold, self.clock_rose));
            self.data_changed = Some(now);
        }
        if edges.rose(Pin::Sck) {
            self.kind = self
                .kind
                .or(resolution.check(Limit::ClockPeriod, self.clock_rose.replace(now), now, SCK_PERIOD))
                .or(margin(Limit::SelectSetUp, self.selected))
                .or(margin(Limit::DataSetUp, self.data_changed));
            chip.clock_serial(edges.after.high(Pin::Sdata));
        }
        if !edges.rose(Pin::Sl) {
            return None;
        }
        if let Some(kind) = self.kind.or(margin(Limit::SelectHold, self.clock_rose)) {
            report.diagnose(kind);
        }
        self.selected = None;
        Some(chip.deselect(now + age, report))
    }
}

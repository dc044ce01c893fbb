//! The AD9821's SL, SCK and SDATA pins, checked against its timing limits.

use super::pins::{Edges, Pin};
use super::resolution::Resolution;
use crate::chip::ad9821::{Ad9821, SCK_PERIOD, SERIAL_MARGIN};
use crate::diagnostic::{DiagnosticKind, Limit, Report};
use crate::time::Nanos;

#[derive(Clone, Debug, Default)]
pub struct ThreeWire {
    /// `None` outside a frame, and in one whose start was not seen.
    selected: Option<Nanos>,
    clock_rose: Option<Nanos>,
    data_changed: Option<Nanos>,
    /// One a frame is enough.
    broken_limit: Option<DiagnosticKind>,
    driven: Option<bool>,
}

impl ThreeWire {
    /// The level that the chip puts on SDATA, during the data of a read.
    pub fn driven(&self) -> Option<bool> {
        self.driven
    }

    /// Returns whether SL has just ended a frame, which the caller then gives to the chip.
    pub fn step(
        &mut self,
        now: Nanos,
        edges: Edges,
        resolution: Resolution,
        chip: &mut Ad9821,
        report: &mut dyn Report,
    ) -> bool {
        let margin = |limit, since| resolution.check(limit, since, now, SERIAL_MARGIN);
        if edges.fell(Pin::Sl) {
            *self = Self {
                selected: Some(now),
                ..Self::default()
            };
            chip.select();
        }
        if self.selected.is_none() {
            return false;
        }
        if edges.changed(Pin::Sdata) {
            self.note(margin(Limit::DataHold, self.clock_rose));
            self.data_changed = Some(now);
        }
        // Read data changes on falling edges, from the fifth on.
        if edges.fell(Pin::Sck) {
            self.driven = chip.next_read_bit();
        }
        if edges.rose(Pin::Sck) {
            self.note(resolution.check(Limit::ClockPeriod, self.clock_rose, now, SCK_PERIOD));
            self.note(margin(Limit::SelectSetUp, self.selected));
            self.note(margin(Limit::DataSetUp, self.data_changed));
            self.clock_rose = Some(now);
            chip.clock_serial(edges.after.high(Pin::Sdata));
        }
        if !edges.rose(Pin::Sl) {
            return false;
        }
        self.note(margin(Limit::SelectHold, self.clock_rose));
        if let Some(kind) = self.broken_limit {
            report.diagnose(kind);
        }
        *self = Self::default();
        true
    }

    fn note(&mut self, broken_limit: Option<DiagnosticKind>) {
        self.broken_limit = self.broken_limit.or(broken_limit);
    }
}

//! The rig's pins, for a host that brings its own timing: a capture, or a driver.

use super::Rig;
use crate::bus::Resolution;
use crate::bus::pins::{Edges, Levels, Pin};
use crate::time::Nanos;

impl Rig {
    /// Prepares for a capture, which meets chips that have long finished their reset.
    pub(crate) fn start_capture(&mut self, levels: Levels, resolution: Resolution) {
        self.board.start_capture(levels, resolution);
        self.afe.chip.settle();
        self.restart_history();
    }

    /// What the host drives.
    pub(crate) fn levels(&self) -> Levels {
        self.board.levels()
    }

    /// The level on a pin: a chip's where one drives it, and otherwise the host's.
    pub(crate) fn sense(&self, pin: Pin) -> bool {
        let from_afe = self.afe_pins.driven().filter(|_| pin == Pin::Sdata);
        from_afe.unwrap_or_else(|| self.board.sense(pin, self.now()))
    }

    #[inline]
    pub(crate) fn set_levels(&mut self, at: Nanos, levels: Levels) {
        let now = self.advance_to(at);
        let edges = Edges {
            before: self.levels(),
            after: levels,
        };
        self.board.drive(now, levels, &mut self.recorder);
        let resolution = self.board.resolution();
        if self
            .afe_pins
            .step(now, edges, resolution, &mut self.afe.chip, &mut self.recorder)
        {
            self.end_afe_frame(now);
        }
    }
}

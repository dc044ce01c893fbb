//! The one shape that all traffic has.

use crate::error::Result;
use crate::rig::Rig;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There is more to play at once.
    Ready,
    /// There may be more later.
    Waiting,
    Ended,
}

/// Traffic that is played a part at a time, so that its owner can draw, cancel or wait in between.
pub trait Source {
    /// Plays a short part. It waits a few milliseconds at most.
    fn poll(&mut self, rig: &mut Rig) -> Result<Status>;

    /// Plays all that there is now.
    fn drain(&mut self, rig: &mut Rig) -> Result<()> {
        while self.poll(rig)? == Status::Ready {}
        Ok(())
    }
}

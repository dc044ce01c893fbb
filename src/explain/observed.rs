//! What the rules are given.

use crate::chip::{Busy, Operation};
use crate::time::Nanos;

/// What is known about the byte being written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Intent {
    #[default]
    Unknown,
    /// A character, already encoded for the ROM.
    Text,
    /// A code chosen on purpose.
    Code,
}

/// A finished access.
#[derive(Clone, Copy, Debug)]
pub struct Observed {
    pub operation: Operation,
    pub byte: u8,
    pub at: Nanos,
    /// The busy flag as the access found it.
    pub busy_before: Busy,
    pub intent: Intent,
}

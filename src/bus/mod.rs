//! Framing and timing between a host and the chips, and the board that is put together from those parts.

pub mod backpack;
mod board;
pub mod i2c;
pub mod parallel;

pub mod pins;
mod resolution;
mod spi;
mod strobe;
mod target;
pub mod three_wire;

pub use board::ModuleBoard;
pub use resolution::Resolution;
pub use strobe::{Change, Link, Pulse, Strobe};
pub use target::{Observer, Strobed};

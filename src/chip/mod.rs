//! The chips, as state machines. Time is an argument; there is no I/O, no clock and no allocation per access.
//!
//! A display controller has two halves: a [`Chip`](machine::Chip), which is its state, and a [`Description`], which is what its
//! datasheet says. Other folders ask those two. Only `controller.rs` knows which controllers exist.

mod access;
pub mod ad9821;
mod aip31068;
mod controller;
mod description;
mod e1300;
mod hd44780;
mod machine;
mod memory;
mod ports;
mod settings;
mod ssd1803a;
mod st7032;
mod standard;
mod view;

pub use access::{Answer, Busy, Direction, Effect, Finished, Operation, Register};
pub use controller::{AnyChip, Controller};
pub use description::{AddressMap, CgramLayout, ContrastRegister, Description, Features, Step, Written};
pub use machine::{BusState, HighCgramBits};
pub use memory::{Ram, SPACE};
pub use ports::{BusTiming, I2cPort, Interface, SpiPort, StrobeStyle};
pub use settings::{Chips, CursorStyle, LineLayout, Oscillator, ScreenMode, Supply};
pub use standard::{DisplayControl, EntryMode, FunctionSet, LineMode, Standard, Way};
pub use view::{Blink, Drive, Line, Panel};

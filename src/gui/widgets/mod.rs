//! Controls that several panels share, and that know nothing of the window's state.

mod controls;
pub mod dots;
pub mod module_view;
mod notices;
mod panels;
pub mod rom_chart;
pub mod waveform;

pub use controls::*;
pub use notices::*;
pub use panels::*;

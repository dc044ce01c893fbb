//! Firmware, its chip, the wires and the module together. The command line and the window both start it here.

mod connections;
pub mod files;
mod finding;
mod firmware;
mod host;
mod plan;
mod stimulus;
mod wires;

pub use connections::Connections;
pub use firmware::{Firmware, Length, play};
pub use plan::{Choices, EepromChanges, Plan};
pub use stimulus::{Happening, Stimulus};

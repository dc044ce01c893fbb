//! The findings of the design.

pub use crate::gui::findings::shelf as show;

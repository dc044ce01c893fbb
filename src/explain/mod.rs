//! From traffic to causes and cures: what is legal, but surely not what its author meant.
//!
//! The chips report only what their sheets forbid. Each file here is one family of rules.

mod addresses;
mod characters;
mod explainer;
mod glyphs;
pub mod late_start;
mod observed;
mod other_controller;
mod polling;
mod set_up;

pub use explainer::Explainer;
pub use observed::{Intent, Observed};
pub use other_controller::OtherController;

//! From traffic to causes and cures: what is legal, but surely not what its author meant.
//!
//! The chips report only what their sheets forbid. Each file here is one family of rules.

mod addresses;
mod characters;
mod encodings;
mod explainer;
mod flicker;
mod glyphs;
mod hidden_text;
mod judge;
pub mod late_start;
mod observed;
mod other_controller;
mod polling;
pub mod search;
mod set_up;
mod surprise;
mod wiring;

pub use explainer::Explainer;
pub use judge::{Judge, Width};
pub use observed::{Intent, Observed};
pub use other_controller::OtherController;
pub use surprise::Bits;
pub use wiring::{Opening, arrangements, paired};

//! Scripts, captures and the live link: each is a [`Source`] that plays into a rig.

pub mod capture;
pub mod hal;
pub mod live;
pub mod script;
mod setup;
mod source;
pub mod summary;

pub use setup::{Prepare, Setup};
pub use source::{Source, Status};

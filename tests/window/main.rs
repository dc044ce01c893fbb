//! The window, driven by its labels as a user would drive it.
#![allow(clippy::unwrap_used)]

mod afe;
mod bus;
mod design;
mod dialogs;
mod firmware;
mod fitting;
mod glyphs;
mod live;
mod painter;
mod prototype;
mod showroom;
mod snapshots;
mod undo;
mod user;

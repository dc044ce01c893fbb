//! The window, driven by its labels as a user would drive it.
#![allow(clippy::unwrap_used)]

mod afe;
mod bench;
mod design;
mod dialogs;
mod export;
mod firmware;
mod fitting;
mod glyphs;
mod jobs;
mod live;
mod painter;
mod prototype;
mod show;
mod snapshots;
mod undo;
mod user;

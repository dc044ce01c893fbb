//! The window, driven by its labels as a user would drive it.
#![allow(clippy::unwrap_used)]

mod afe;
mod bus;
mod live;
mod showroom;
mod studio;
mod user;

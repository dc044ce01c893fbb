//! Behaviour through the public API and the binary. Expected values are from the datasheets, never from our own output.
#![allow(clippy::unwrap_used)]

mod afe;
mod architecture;
mod bus_limits;
mod capture_files;
mod captures;
mod command_line;
mod demonstration;
mod diagnostics;
mod e1300;
mod encodings;
mod export;
mod firmware;
mod fitting;
mod fonts;
mod glyphs;
mod hal;
mod hd44780;
mod menus;
mod more_hardware;
mod pictures;
mod projects;
mod proof;
mod properties;
mod prototypes;
mod real_parts;
mod serial_buses;
mod ssd1803a;
mod support;
mod unnamed;
mod waves;
mod wiring;

//! Simulates character LCD modules dot for dot, and the AD9821 imaging front end.
//!
//! A [`Rig`] is a [`Module`] on the bench. Send it traffic, then look at its [`Screen`] and its [`Diagnostic`]s:
//!
//! ```
//! use lcdsim::{Module, Pace, Rig};
//!
//! let mut rig = Rig::new(Module::find("dem16215")?);
//! rig.command(&[0x38, 0x0C, 0x01, 0x06]);
//! rig.text("Привет");
//! assert_eq!(rig.screen().codes()[0][..6], [0xA8, 0x70, 0xB8, 0xB3, 0x65, 0xBF]);
//!
//! // Without waiting, a write that follows Clear is lost, as it is on the real part.
//! rig.set_pace(Pace::Exact);
//! rig.run("wait 1ms \n cmd 01 \n text \"!\"")?;
//! assert_eq!(rig.diagnostics()[0].id(), "write-while-busy");
//! # Ok::<(), lcdsim::Error>(())
//! ```
//!
//! To test an embedded-hal driver, see [`hal`]. Build with `default-features = false` to leave out the window.

// Much of the crate's inside serves only the window; the build with it is the one that finds dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod bench;
mod bus;
mod chip;
mod cli;
mod compile;
mod diagnostic;
mod document;
mod dots;
mod editor;
mod error;
mod explain;
mod export;
mod files;
mod font;
mod glass;
#[cfg(feature = "gui")]
mod gui;
mod import;
#[doc(hidden)]
pub mod internal;
mod layout;
mod mcu;
mod module;
mod named;
mod project;
mod rig;
mod runtime;
mod sensor;
mod time;
mod traffic;

pub use chip::ad9821::registers::AfeRegister;
pub use diagnostic::{Diagnostic, Severity};
pub use dots::Dots;
pub use error::{Error, ErrorKind};
pub use font::Rom;
pub use module::{Module, Screen};
pub use rig::{Pace, Rig};
pub use traffic::hal;

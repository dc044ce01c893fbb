//! The one set of widgets that every panel and dialog is made of. They know nothing of the window's state.

mod boxes;
mod button;
mod choices;
pub mod dots;
mod focus;
mod form;
mod lists;
mod menus;
pub mod module_texture;
pub mod module_view;
mod notices;
mod panels;
pub mod parts;
pub mod rom_chart;
mod text;
pub mod waveform;

pub use boxes::*;
pub use button::*;
pub use choices::*;
pub use focus::*;
pub use form::*;
pub use lists::*;
pub use menus::*;
pub use notices::*;
pub use panels::*;
pub use text::*;

use crate::time::Nanos;

/// The window's clock.
pub fn clock(context: &egui::Context) -> Nanos {
    Nanos((context.input(|input| input.time) * 1e9) as u64)
}

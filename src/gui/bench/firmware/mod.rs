//! The Bus page while firmware runs: its controls, its board and inputs, and its serial port.

pub mod board;
mod inputs;
pub mod serial;

use egui::{Button, Ui};

use crate::gui::state::LoadedTraffic;
use crate::gui::widgets::{named_as, pick};

pub fn controls(ui: &mut Ui, traffic: &mut LoadedTraffic) {
    let is_held = traffic.position.is_some();
    let Some(running) = &mut traffic.running else { return };
    let is_still = running.is_paused || is_held;
    let button = Button::new(if is_still { "Run" } else { "Pause" }).min_size([54.0, 0.0].into());
    if ui.add_enabled(!running.firmware.has_stopped(), button).clicked() {
        running.is_paused = !is_still;
        traffic.position = None;
    }
    let resets = ui
        .button("Reset")
        .on_hover_text("The board's button. The module stays powered; Reload cycles both")
        .clicked();
    named_as(pick(ui, "firmware speed", &mut running.speed), "Firmware speed");
    ui.weak(format!("{:.1} s", running.firmware.time().seconds()));
    if resets {
        traffic.press_reset();
    }
}

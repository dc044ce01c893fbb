//! What is round every place: the top bar, the rail and the status bar.

mod menus;
mod module_chip;
mod rail;
mod status_bar;
mod top_bar;

use egui::Ui;

use super::commands;
use super::state::WindowState;

pub fn show(ui: &mut Ui, state: &mut WindowState, takes_shortcuts: bool) {
    if takes_shortcuts {
        commands::run_shortcuts(ui.ctx(), state);
    }
    top_bar::show(ui, state);
    status_bar::show(ui, state);
    rail::show(ui, state);
}

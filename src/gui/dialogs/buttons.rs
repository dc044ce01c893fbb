//! The buttons at the foot of a dialog.

use egui::{Align, Layout, Ui};

use crate::gui::widgets::primary;

/// They are laid out from the right.
pub fn buttons(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 24.0),
        Layout::right_to_left(Align::Center),
        content,
    );
}

/// The main button, which has the focus until something else takes it. Clicking it closes the dialog.
pub fn confirm(ui: &mut Ui, label: &str) -> bool {
    let button = primary(ui, label);
    if ui.memory(|memory| memory.focused().is_none()) {
        button.request_focus();
    }
    if button.clicked() {
        ui.close();
    }
    button.clicked()
}

/// Clicking it closes the dialog.
pub fn other(ui: &mut Ui, label: &str) -> bool {
    let clicked = ui.button(label).clicked();
    if clicked {
        ui.close();
    }
    clicked
}

/// For a dialog that only tells.
pub fn only_button(ui: &mut Ui, label: &str) {
    buttons(ui, |ui| {
        confirm(ui, label);
    });
}

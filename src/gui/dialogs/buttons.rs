//! The buttons at the foot of a dialog.

use egui::{Align, Layout, Ui};

use crate::gui::theme::size;
use crate::gui::widgets::{Button, is_focus_awaited};

/// They are laid out from the right.
pub fn buttons(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    ui.add_space(size::GAP);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), size::CONTROL),
        Layout::right_to_left(Align::Center),
        content,
    );
}

/// The main button, which has the focus until something else takes it. Clicking it closes the dialog.
pub fn confirm(ui: &mut Ui, label: &str) -> bool {
    let button = Button::primary(label).show(ui);
    let is_idle = ui.memory(|memory| memory.focused().is_none());
    if is_idle && !is_focus_awaited(ui.ctx()) && !egui::Popup::is_any_open(ui.ctx()) {
        button.request_focus();
    }
    if button.clicked() {
        ui.close();
    }
    button.clicked()
}

/// Clicking it closes the dialog.
pub fn other(ui: &mut Ui, label: &str) -> bool {
    let clicked = Button::new(label).clicked(ui);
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

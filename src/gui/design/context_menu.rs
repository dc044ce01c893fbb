//! The menu that a right click on the glass opens.

use egui::{Button, Ui, ViewportCommand};

use super::{fields, fitting};
use crate::editor::{Behaviour, Edit};
use crate::gui::state::WindowState;
use crate::gui::widgets::menu_item;
use crate::named::Named;
use crate::project::field::Align;

pub fn align_items(ui: &mut Ui, state: &mut WindowState) {
    for &align in Align::ALL {
        if menu_item(ui, true, Button::new(align.label())) {
            state.edit(Edit::Align(align));
        }
    }
    if state.editor.project().is_fitted() {
        ui.separator();
        fitting::anchor_items(ui, state);
    }
}

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    for (label, cuts) in [("Cut", true), ("Copy", false)] {
        if menu_item(ui, true, Button::new(label)) {
            ui.ctx().copy_text(state.editor.copy());
            if cuts {
                state.edit(Edit::Cut);
            }
        }
    }
    if menu_item(ui, true, Button::new("Paste")) {
        ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
    }
    ui.separator();
    if state.editor.field().is_some() {
        if menu_item(ui, true, Button::new("Remove field")) {
            state.edit(Edit::RemoveField);
        }
        if state.editor.project().is_fitted() {
            fitting::anchor_items(ui, state);
        }
        return;
    }
    if let Some(typed) = state.editor.typed_value()
        && menu_item(ui, true, Button::new(format!("Make a value of “{}”", typed.in_words())))
    {
        state.edit(Edit::MakeValue);
    }
    ui.menu_button("Add field here", |ui| fields::add_menu(ui, state));
    ui.menu_button("Align", |ui| align_items(ui, state));
    if state.editor.project().is_fitted() {
        fitting::row_items(ui, state);
    }
    if state.editor.design().menu.is_none() && menu_item(ui, true, Button::new("Add a menu")) {
        state.edit(Edit::Behave(Behaviour::AddMenu));
    }
    if menu_item(ui, true, Button::new("Select all")) {
        state.editor.select_all();
    }
}

//! The buttons under the glass that concern its layout: pages, rows as typed, and fitting.

use egui::Ui;

use crate::compile::compiled::State;
use crate::editor::{Edit, Fitting};
use crate::gui::state::WindowState;
use crate::gui::widgets::Button;

pub fn offers(ui: &mut Ui, state: &mut WindowState) {
    let shown = state.editor.state();
    let starting_values =
        Button::new("Starting values").tip("The glass shows other values than those that they start with");
    if !shown.values.is_empty() && starting_values.clicked(ui) {
        state.editor.show_state(&State {
            values: Vec::new(),
            ..shown
        });
    }
    if !state.editor.project().is_fitted() {
        if Button::new("Fit the design")
            .tip("On this module its dots stay as they are")
            .clicked(ui)
        {
            state.edit(Edit::Fit(Fitting::Fit));
        }
    } else if state.editor.shows_as_typed() {
        as_typed(ui, state);
    } else {
        pages(ui, state);
    }
}

fn as_typed(ui: &mut Ui, state: &mut WindowState) {
    if Button::new("Show the layout").tip("Esc").clicked(ui) {
        state.editor.stop_typing();
    }
}

fn pages(ui: &mut Ui, state: &mut WindowState) {
    let count = state.editor.compiled().placed().pages.len();
    let shown = state.editor.state().page;
    let label = format!("Page {} of {count}", shown + 1);
    if count > 1 && Button::new(&label).tip("Shows the next page").clicked(ui) {
        state.editor.show_page((shown + 1) % count);
    }
}

//! The Showroom page: the gallery, one module or several at one scale, and the light and card on the right.

mod comparison;
mod conditions;
mod gallery;
mod presentation;
mod stage;

use egui::Ui;
pub use presentation::Presentation;

use super::shared::play_button;
use super::state::{Action, WindowState};
use super::widgets::{self, primary, sign_button};
use crate::editor::{Edit, Playing};

#[derive(Default)]
pub struct ShowroomPage {
    gallery: gallery::Gallery,
    conditions: conditions::Conditions,
    actual_size: bool,
}

impl ShowroomPage {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        widgets::left_panel(ui, "gallery", 250.0, |ui| self.gallery.show(ui, state));

        if state.has_room_on_the_right(ui) {
            widgets::right_panel(ui, "conditions", 290.0, |ui| self.conditions.show(ui, state));
        }
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.tools(ui, state));
            stage::show(ui, state, state.look(), self.actual_size, stage::Audience::Author);
        });
    }

    fn tools(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if !state.shows_traffic() {
            let editor = &mut state.editor;
            let count = editor.project().screens.len();
            let selected = editor.selection().screen;
            if sign_button(ui, count > 1, "‹", "Previous screen") {
                editor.select_screen((selected + count - 1) % count);
            }
            if sign_button(ui, count > 1, "›", "Next screen") {
                editor.select_screen((selected + 1) % count);
            }
            play_button(ui, editor, Playing::AllScreens);
        }
        ui.checkbox(&mut self.actual_size, "Actual size");
        if self.actual_size && ui.button("Calibrate…").clicked() {
            state.actions.push(Action::Calibrate);
        }
        if ui.button("Save picture…").clicked() {
            state.actions.push(Action::Picture);
        }
        if state.is_comparing() && ui.button("End comparison").clicked() {
            state.edit(Edit::SetComparison(Vec::new()));
        }
        if primary(ui, "Present").on_hover_text("Full screen (F5)").clicked() {
            state.actions.push(Action::Present);
        }
    }
}

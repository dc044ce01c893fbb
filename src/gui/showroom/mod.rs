//! The Showroom page: the gallery, one module or several at one scale, and the light and card on the right.

mod conditions;
mod gallery;
mod presentation;
mod stage;

use egui::Ui;
pub use presentation::Presentation;
pub use stage::exhibits;

use super::design::play_button;
use super::desk::{Action, Desk};
use super::widgets::{self, primary, sign_button};

#[derive(Default)]
pub struct Panels {
    gallery: gallery::Gallery,
    conditions: conditions::Conditions,
    actual_size: bool,
}

impl Panels {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::left_panel(ui, "gallery", 250.0, |ui| self.gallery.show(ui, desk));
        let chosen = desk.module().clone();
        desk.rivals.retain(|rival| rival.spec() != chosen.spec());
        if desk.has_room_on_the_right(ui) {
            widgets::right_panel(ui, "conditions", 290.0, |ui| self.conditions.show(ui, desk));
        }
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.tools(ui, desk));
            stage::show(ui, desk, desk.look(), self.actual_size);
        });
    }

    fn tools(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if !desk.shows_traffic() {
            let (count, studio) = (desk.studio.project.screens.len(), &mut desk.studio);
            for (_, _, by) in [("‹", "Previous screen", count - 1), ("›", "Next screen", 1)]
                .into_iter()
                .filter(|(sign, words, _)| sign_button(ui, count > 1, sign, words))
            {
                studio.go_to((studio.page + by) % count);
            }
            play_button(ui, studio, true, "Play all");
        }
        ui.checkbox(&mut self.actual_size, "Actual size");
        if self.actual_size && ui.button("Calibrate…").clicked() {
            desk.actions.push(Action::Calibrate);
        }
        if ui.button("Save picture…").clicked() {
            desk.actions.push(Action::Picture);
        }
        if !desk.rivals.is_empty() && ui.button("End comparison").clicked() {
            desk.rivals.clear();
        }
        if primary(ui, "Present").on_hover_text("Full screen (F5)").clicked() {
            desk.actions.push(Action::Present);
        }
    }
}

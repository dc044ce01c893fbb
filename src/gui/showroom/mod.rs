//! The Show place: the gallery on the left, one module or several at one scale, and the chosen one's card on the right.

mod arrangement;
mod comparison;
mod conditions;
mod gallery;
mod presentation;
mod stage;

use egui::{Label, RichText, Ui};
pub use presentation::Presentation;

use super::shared::play_button;
use super::state::{Action, WindowState};
use super::theme::icon;
use super::widgets::{self, Button, from_the_right, header};
use super::zoom;
use crate::editor::{Edit, Playing};

#[derive(Default)]
pub struct ShowPlace {
    gallery: gallery::Gallery,
    conditions: conditions::Conditions,
    actual_size: bool,
}

impl ShowPlace {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        widgets::inspector(ui, |ui| {
            widgets::scrolling(ui, "conditions", |ui| self.conditions.show(ui, state));
        });
        widgets::list_panel(ui, |ui| self.gallery.show(ui, state));
        widgets::stage(ui, |ui| {
            header(ui, "show", |ui| from_the_right(ui, |ui| self.tools(ui, state)));
            stage::show(ui, state, state.look(), self.actual_size, stage::Audience::Author);
        });
    }

    fn tools(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_short = ui.available_width() < 620.0;
        zoom::buttons(ui, state);
        self.actual_size ^= Button::quiet("Actual size")
            .with_icon(icon::RULER)
            .shortened(is_short)
            .on(self.actual_size)
            .clicked(ui);
        if self.actual_size && Button::quiet("Calibrate…").clicked(ui) {
            state.actions.push(Action::Calibrate);
        }
        if state.is_comparing()
            && Button::quiet("End comparison")
                .with_icon(icon::REMOVE)
                .shortened(is_short)
                .clicked(ui)
        {
            state.edit(Edit::SetComparison(Vec::new()));
        }
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            if state.shows_traffic() {
                from_the_bench(ui, state);
            } else {
                screens(ui, state);
            }
        });
    }
}

fn from_the_bench(ui: &mut Ui, state: &mut WindowState) {
    if Button::new("Show my design").clicked(ui) {
        state.bus_seen_last = false;
    }
    ui.add(Label::new(RichText::new("This is what the Bench has.").weak()).truncate());
}

fn screens(ui: &mut Ui, state: &mut WindowState) {
    let editor = &mut state.editor;
    let count = editor.project().screens.len();
    let selected = editor.selection().screen;
    ui.spacing_mut().item_spacing.x = 2.0;
    if Button::icon(icon::PREVIOUS, "Previous screen")
        .enabled(count > 1)
        .clicked(ui)
    {
        editor.select_screen((selected + count - 1) % count);
    }
    if Button::icon(icon::NEXT, "Next screen").enabled(count > 1).clicked(ui) {
        editor.select_screen((selected + 1) % count);
    }
    play_button(ui, editor, Playing::AllScreens);
    ui.add_space(6.0);
    ui.add(Label::new(&editor.design().name).truncate());
}

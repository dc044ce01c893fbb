//! The gallery beside the stage: a click shows a module, or adds it to the comparison.

use egui::Ui;

use crate::gui::gallery::{Sample, Search, module_card};
use crate::gui::state::WindowState;
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{self, Button, half, section};
use crate::module::Module;
use crate::project::exhibit::{EXHIBIT_LIMIT, Exhibit};

pub struct Gallery {
    search: Search,
    shows_filters: bool,
}

impl Default for Gallery {
    fn default() -> Self {
        Self {
            search: Search::new("show"),
            shows_filters: false,
        }
    }
}

impl Gallery {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_entered = widgets::padded_heading(ui, |ui| {
            section(ui, "Gallery", |ui| {
                self.shows_filters ^= Button::icon(icon::FILTER, "Filters").on(self.shows_filters).clicked(ui);
            });
            let is_entered = self.search.words(ui);
            if self.shows_filters {
                ui.horizontal(|ui| {
                    half(ui, |ui| self.search.size(ui, &state.catalogue));
                    self.search.interface(ui);
                });
                self.search.alphabet(ui);
            } else {
                self.search.clear_filters();
            }
            ui.add_space(size::TIGHT);
            is_entered
        });
        widgets::scrolling(ui, "gallery", |ui| {
            let mut found = self.search.found(ui, &state.catalogue);
            // A customer buys a maker's part.
            found.sort_by_key(Module::is_generic);
            let sample = Sample::of(state);
            for (index, module) in found.iter().enumerate() {
                let name = format!("Show {}", module.spec().name);
                let card = module_card(ui, state, (module, &sample), [&name, &module.format()], |ui, state| {
                    compare_button(ui, state, module);
                });
                if card.clicked() || (is_entered && index == 0) {
                    choose(ui, state, module);
                }
            }
        });
    }
}

/// In a comparison nothing is replaced from here. The module's control in the top bar does that.
fn choose(ui: &Ui, state: &mut WindowState, module: &Module) {
    let exhibited = state
        .editor
        .project()
        .comparison
        .iter()
        .position(|exhibit| exhibit.module == module.id());
    match exhibited {
        _ if !state.is_comparing() => state.set_module(ui.ctx(), module.clone()),
        Some(index) => state.exhibit = index,
        None => state.add_exhibit(Exhibit::as_sold(module)),
    }
}

fn compare_button(ui: &mut Ui, state: &mut WindowState, module: &Module) {
    let name = format!("Compare {}", module.spec().name);
    let tip = format!("Side by side at one scale, up to {EXHIBIT_LIMIT}");
    let button = Button::quiet("Compare").with_icon(icon::ADD).named(&name).tip(&tip);
    if button.faint(true).clicked(ui) {
        state.add_exhibit(Exhibit::as_sold(module));
    }
}

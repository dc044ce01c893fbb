//! The list of the project's glyphs, and the starter set.

use egui::Ui;

use crate::editor::Edit;
use crate::gui::state::{Action, WindowState};
use crate::gui::widgets::{FollowSelection, card, dots, heading, scrolling, sign_button};
use crate::project::art::{Art, Extent};
use crate::project::library::CustomGlyph;
use crate::project::starter_set::GROUPS;

#[derive(Default)]
pub struct Library {
    follow: FollowSelection,
}

pub fn add_blank(state: &mut WindowState) {
    let extent = Extent {
        tall: state.editor.module().spec().tall_cells,
        ..Extent::CELL
    };
    state.edit(Edit::AddGlyphs(vec![CustomGlyph::new(
        "glyph",
        Art::from_fn(extent, |_, _| false),
    )]));
}

fn tools(ui: &mut Ui, state: &mut WindowState) {
    let glyph = state.editor.glyph().cloned();
    let has_one = glyph.is_some();
    if ui.button("New").on_hover_text("A blank glyph").clicked() {
        add_blank(state);
    }
    if ui.add_enabled(has_one, egui::Button::new("Duplicate")).clicked() {
        state.edit(Edit::AddGlyphs(glyph.into_iter().collect()));
    }
    if sign_button(ui, has_one, "×", "Delete glyph") {
        state.actions.push(Action::DeleteGlyph);
    }
}

impl Library {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        heading(ui, "Library");
        ui.horizontal(|ui| tools(ui, state));
        scrolling(ui, "glyph list", |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            for index in 0..state.editor.project().glyphs.len() {
                self.item(ui, state, index);
            }
            ui.add_space(8.0);
        });
    }

    fn item(&mut self, ui: &mut Ui, state: &mut WindowState, index: usize) {
        let glyph = &state.editor.project().glyphs[index];
        let is_selected = index == state.editor.selection().glyph;
        let item = card(ui, &format!("Edit {}", glyph.name), is_selected, |ui| {
            ui.horizontal(|ui| {
                dots::picture(ui, &glyph.frames[0], 3.0);
                ui.add(egui::Label::new(&glyph.name).truncate());
            });
        });
        if is_selected {
            self.follow.keep_in_sight(index, &item);
        }
        if item.clicked() {
            state.editor.select_glyph(index, 0);
        }
    }
}

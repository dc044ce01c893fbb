//! The list of the project's glyphs, and the starter set.

use egui::Ui;

use super::Panels;
use crate::gui::design::glyph_buttons;
use crate::gui::state::WindowState;
use crate::gui::widgets::{card, dots, heading, scrolling, sign_button};
use crate::project::library::STARTER_SET;

impl Panels {
    pub(super) fn library(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let editor = &mut state.editor;
        heading(ui, "Library");
        let glyph = editor.project.glyphs.get(self.chosen).cloned();
        ui.horizontal(|ui| {
            if ui.button("New").on_hover_text("A blank glyph").clicked() {
                self.add_blank(editor);
            }
            if let (true, Some(glyph)) = (
                ui.add_enabled(glyph.is_some(), egui::Button::new("Duplicate"))
                    .clicked(),
                glyph.clone(),
            ) {
                self.add(editor, glyph);
            }
            if sign_button(ui, glyph.is_some(), "×", "Delete glyph") {
                editor.project.remove_glyph(self.chosen);
                self.drawing = Default::default();
            }
        });
        scrolling(ui, "glyph list", |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            for (index, glyph) in editor.project.glyphs.iter().enumerate() {
                let item = card(ui, &format!("Edit {}", glyph.name), index == self.chosen, |ui| {
                    ui.horizontal(|ui| {
                        dots::picture(ui, &glyph.frames[0], 3.0);
                        ui.add(egui::Label::new(&glyph.name).truncate());
                    });
                });
                if item.clicked() {
                    (self.chosen, self.drawing) = (index, Default::default());
                }
            }
            ui.add_space(8.0);
            if let Some(index) = glyph_buttons(ui, "Starter set: click to add", &STARTER_SET) {
                self.add(editor, STARTER_SET[index].clone());
            }
        });
    }
}

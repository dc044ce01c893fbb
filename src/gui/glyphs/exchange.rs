//! Glyphs in and out as source code, text art and PNG.

use egui::{TextEdit, Ui};

use crate::editor::Edit;
use crate::error::Result;
use crate::export::identifier;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::{dots, hint, placeholder, primary, scrolling};
use crate::import::{self, Form, Reading};
use crate::named::Named;
use crate::project::library::CustomGlyph;

const PREVIEWED: usize = 16;

#[derive(Default)]
pub struct Exchange {
    text: String,
    parsed: Option<Result<Vec<Reading>>>,
}

/// Puts the selected glyph on the clipboard.
pub fn copy(ui: &Ui, state: &mut WindowState, form: Form) {
    if let Some(glyph) = state.editor.glyph() {
        ui.ctx().copy_text(import::write(glyph, form));
        state.status = format!("{} is on the clipboard: {}.", glyph.name, form.label());
    }
}

/// Adds glyphs from outside to the library.
pub fn take(state: &mut WindowState, glyphs: Vec<CustomGlyph>) {
    let before = state.editor.project().glyphs.len();
    state.edit(Edit::AddGlyphs(glyphs));
    let added = state.editor.project().glyphs.len() - before;
    let noun = if added == 1 { "glyph" } else { "glyphs" };
    state.status = format!("Added {added} {noun} to the library. {}", state.status);
}

impl Exchange {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        ui.columns_const(|[left, right]| {
            scrolling(left, "pasted text", |ui| self.source(ui));
            scrolling(right, "pasted glyphs", |ui| match &self.parsed {
                Some(Ok(readings)) => {
                    if preview(ui, readings) {
                        state.actions.push(Action::ReadGlyphs(self.text.clone()));
                        *self = Self::default();
                    }
                }
                Some(Err(error)) => {
                    ui.colored_label(Colours::of(ui).warning, error.to_string());
                }
                None => files_and_copies(ui, state),
            });
        });
    }

    fn source(&mut self, ui: &mut Ui) {
        let example = "Paste an array, a whole sketch or text art:\n{B00000, B01010, B11111, …}";
        let field = TextEdit::multiline(&mut self.text)
            .font(egui::TextStyle::Monospace)
            .hint_text(placeholder(example));
        let field = ui.add_sized(ui.available_size(), field);
        ui.ctx()
            .accesskit_node_builder(field.id, |node| node.set_label("Glyph source"));
        if field.changed() {
            self.parsed = (!self.text.trim().is_empty()).then(|| import::parse(&self.text));
        }
    }
}

/// Returns whether the user wants to go on with them.
fn preview(ui: &mut Ui, readings: &[Reading]) -> bool {
    ui.horizontal_wrapped(|ui| {
        for found in readings
            .iter()
            .take(1)
            .flat_map(|reading| &reading.found)
            .take(PREVIEWED)
        {
            dots::picture(ui, &found.glyph.frames[0], 6.0).on_hover_text(&found.glyph.name);
        }
    });
    primary(ui, "Choose and import…").clicked()
}

fn files_and_copies(ui: &mut Ui, state: &mut WindowState) {
    if ui.button("Import a picture or source file…").clicked() {
        state.actions.push(Action::Choose(Purpose::ImportGlyph, String::new()));
    }
    let Some(glyph) = state.editor.glyph().cloned() else {
        return;
    };
    hint(ui, format!("Copy {} as", glyph.name));
    ui.horizontal_wrapped(|ui| {
        for &form in Form::ALL {
            if ui.button(form.label()).clicked() {
                copy(ui, state, form);
            }
        }
        if ui.button("PNG file…").clicked() {
            let art = glyph.frames[state.editor.selection().frame].clone();
            state.actions.push(Action::Choose(
                Purpose::SaveGlyph(art),
                identifier(&glyph.name, "glyph") + ".png",
            ));
        }
    });
}

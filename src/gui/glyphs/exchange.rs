//! Glyphs in and out as source code, text art and PNG.

use egui::{TextEdit, Ui};

use crate::editor::Edit;
use crate::error::Result;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::{Message, dots, hint, message_slot, placeholder, primary, scrolling};
use crate::named::Named;
use crate::project::export::identifier;
use crate::project::glyph_text::{self, Form, Pasted};

const PREVIEWED: usize = 16;

#[derive(Default)]
pub struct Exchange {
    text: String,
    parsed: Option<Result<Pasted>>,
}

/// Puts the selected glyph on the clipboard.
pub fn copy(ui: &Ui, state: &mut WindowState, form: Form) {
    if let Some(glyph) = state.editor.glyph() {
        ui.ctx().copy_text(glyph_text::write(glyph, form));
        state.status = format!("{} is on the clipboard: {}.", glyph.name, form.label());
    }
}

/// Adds glyphs from outside to the library.
pub fn take(state: &mut WindowState, pasted: Pasted) {
    let before = state.editor.project().glyphs.len();
    state.edit(Edit::AddGlyphs(pasted.glyphs));
    let added = state.editor.project().glyphs.len() - before;
    let noun = if added == 1 { "glyph" } else { "glyphs" };
    state.status = format!(
        "Added {added} {noun} to the library. {} {}",
        pasted.note.unwrap_or_default(),
        state.status
    );
}

impl Exchange {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        ui.columns_const(|[left, right]| {
            scrolling(left, "pasted text", |ui| self.source(ui));
            scrolling(right, "pasted glyphs", |ui| match &self.parsed {
                Some(Ok(pasted)) => {
                    if preview(ui, pasted) {
                        take(state, pasted.clone());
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
        let example = "Paste a C, Arduino or Python array, or text art:\n{B00000, B01010, B11111, …}";
        let field = TextEdit::multiline(&mut self.text)
            .font(egui::TextStyle::Monospace)
            .hint_text(placeholder(example));
        let field = ui.add_sized(ui.available_size(), field);
        ui.ctx()
            .accesskit_node_builder(field.id, |node| node.set_label("Glyph source"));
        if field.changed() {
            self.parsed = (!self.text.trim().is_empty()).then(|| glyph_text::parse(&self.text));
        }
    }
}

/// Returns whether the user wants them added.
fn preview(ui: &mut Ui, pasted: &Pasted) -> bool {
    ui.horizontal_wrapped(|ui| {
        for glyph in pasted.glyphs.iter().take(PREVIEWED) {
            dots::picture(ui, &glyph.frames[0], 6.0).on_hover_text(&glyph.name);
        }
    });
    let label = match pasted.glyphs.len() {
        1 => "Add to the library".into(),
        count => format!("Add all {count} to the library"),
    };
    let is_wanted = primary(ui, &label).clicked();
    message_slot(ui, 2, pasted.note.map_or(Message::None, Message::warning));
    is_wanted
}

fn files_and_copies(ui: &mut Ui, state: &mut WindowState) {
    if ui.button("Import a PNG or source file…").clicked() {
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

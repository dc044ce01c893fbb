//! Glyphs in and out as source code, text art and PNG.

use egui::{TextEdit, Ui};

use crate::error::Result;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::{dots, hint, placeholder, primary, scrolling};
use crate::named::Named;
use crate::project::export::identifier;
use crate::project::glyph_text::{self, Form, Pasted};
use crate::project::library::CustomGlyph;

const PREVIEWED: usize = 16;

#[derive(Default)]
pub struct Exchange {
    text: String,
    parsed: Option<Result<Pasted>>,
}

/// Returns what to tell the user.
pub fn copy(ui: &Ui, glyph: &CustomGlyph, form: Form) -> String {
    ui.ctx().copy_text(glyph_text::write(glyph, form));
    format!("{} is on the clipboard: {}.", glyph.name, form.label())
}

impl Exchange {
    /// Returns the glyphs that the user wants added.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &mut WindowState,
        glyph: Option<&CustomGlyph>,
        frame: usize,
    ) -> Option<Pasted> {
        let mut added = None;
        ui.columns_const(|[left, right]| {
            scrolling(left, "pasted text", |ui| {
                let example = "Paste a C, Arduino or Python array, or text art:\n{B00000, B01010, B11111, …}";
                let field = ui.add_sized(
                    ui.available_size(),
                    TextEdit::multiline(&mut self.text)
                        .font(egui::TextStyle::Monospace)
                        .hint_text(placeholder(example)),
                );
                ui.ctx()
                    .accesskit_node_builder(field.id, |node| node.set_label("Glyph source"));
                if field.changed() {
                    self.parsed = (!self.text.trim().is_empty()).then(|| glyph_text::parse(&self.text));
                }
            });
            scrolling(right, "pasted glyphs", |ui| match &self.parsed {
                Some(Ok(pasted)) => added = preview(ui, pasted).then(|| pasted.clone()),
                Some(Err(error)) => _ = ui.colored_label(Colours::of(ui).warning, error.to_string()),
                None => files_and_copies(ui, state, glyph, frame),
            });
        });
        if added.is_some() {
            *self = Self::default();
        }
        added
    }
}

fn preview(ui: &mut Ui, pasted: &Pasted) -> bool {
    ui.horizontal_wrapped(|ui| {
        pasted
            .glyphs
            .iter()
            .take(PREVIEWED)
            .for_each(|glyph| _ = dots::picture(ui, &glyph.frames[0], 6.0).on_hover_text(&glyph.name))
    });
    pasted
        .note
        .into_iter()
        .for_each(|note| _ = ui.colored_label(Colours::of(ui).warning, note));
    let label = if pasted.glyphs.len() == 1 {
        "Add to the library".into()
    } else {
        format!("Add all {} to the library", pasted.glyphs.len())
    };
    primary(ui, &label).clicked()
}

fn files_and_copies(ui: &mut Ui, state: &mut WindowState, glyph: Option<&CustomGlyph>, frame: usize) {
    if ui.button("Import a PNG or source file…").clicked() {
        state.actions.push(Action::Choose(Purpose::ImportGlyph, String::new()));
    }
    let Some(glyph) = glyph else { return };
    hint(ui, format!("Copy {} as", glyph.name));
    ui.horizontal_wrapped(|ui| {
        for &form in Form::ALL {
            if ui.button(form.label()).clicked() {
                state.status = copy(ui, glyph, form);
            }
        }
        if let (true, Some(art)) = (ui.button("PNG file…").clicked(), glyph.frames.get(frame)) {
            state.actions.push(Action::Choose(
                Purpose::SaveGlyph(art.clone()),
                identifier(&glyph.name, "glyph") + ".png",
            ));
        }
    });
}

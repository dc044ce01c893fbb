//! The Glyphs place: the library on the left, the dot grid on the stage, and the glyph's code on the right.

mod dot_grid;
mod drawing;
mod inspector;
mod library;
mod preview;

use egui::{Event, Ui};

use super::state::{Action, WindowState};
use super::theme::icon;
use super::widgets::{self, Button, centred_row, invitation, project_fields};
use crate::editor::Edit;
use crate::error::counted;
use crate::project::library::CustomGlyph;

#[derive(Default)]
pub struct GlyphsPlace {
    library: library::Library,
    drawing: drawing::Drawing,
    preview: preview::Preview,
    inspector: inspector::Inspector,
}

/// Adds glyphs from outside to the library.
pub fn take(state: &mut WindowState, glyphs: Vec<CustomGlyph>) {
    let before = state.editor.project().glyphs.len();
    state.edit(Edit::AddGlyphs(glyphs));
    let added = state.editor.project().glyphs.len() - before;
    state.status = format!("Added {} to the library. {}", counted(added, "glyph"), state.status);
}

impl GlyphsPlace {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        if takes_keys && !ui.ctx().text_edit_focused() {
            self.clipboard(ui, state);
        }
        widgets::inspector(ui, |ui| {
            widgets::scrolling(ui, "glyph", |ui| {
                project_fields(ui, |ui| self.inspector.show(ui, state));
            });
        });
        widgets::list_panel(ui, |ui| self.library.show(ui, state));
        widgets::stage(ui, |ui| {
            if state.editor.glyph().is_none() {
                return empty(ui, state);
            }
            self.preview.show(ui, state);
            project_fields(ui, |ui| self.drawing.show(ui, state));
        });
    }

    fn clipboard(&self, ui: &Ui, state: &mut WindowState) {
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::Paste(text) => state.actions.push(Action::ReadGlyphs(text)),
                Event::Copy => self.inspector.copy(ui, state),
                _ => {}
            }
        }
    }
}

fn empty(ui: &mut Ui, state: &mut WindowState) {
    ui.add_space(ui.available_height() * 0.3);
    let sentence = "Draw one, take one from the starter set on the left, or paste a sketch with Ctrl+V.";
    invitation(ui, icon::GLYPH, "This project has no glyphs yet", sentence);
    centred_row(ui, "no glyphs", |ui| {
        if Button::primary("Draw a glyph").with_icon(icon::ADD).clicked(ui) {
            state.add_blank_glyph();
        }
    });
}

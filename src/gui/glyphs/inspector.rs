//! The selected glyph's name, size and fallback, and its code as it is drawn.

use egui::{DragValue, Id, Label, RichText, Ui};

use crate::editor::Edit;
use crate::export::identifier;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::icon;
use crate::gui::widgets::{
    Button, Segments, TextBox, form, form_line, half, heading, hint, named_as, number, section, switch, warning, well,
};
use crate::import::{self, Form};
use crate::named::Named;
use crate::project::art::{Extent, TILE_LIMIT};
use crate::project::library::{CustomGlyph, NAME_LIMIT};
use crate::project::row::Cell;

pub struct Inspector {
    form: Form,
}

impl Default for Inspector {
    fn default() -> Self {
        Self { form: Form::Arduino }
    }
}

pub fn name_id() -> Id {
    Id::unique("glyph name")
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let Some(glyph) = state.editor.glyph().cloned() else {
            heading(ui, "Glyph");
            return hint(ui, "A glyph's name, size and code show here.");
        };
        section(ui, "Glyph", |ui| {
            if Button::icon(icon::DELETE, "Delete glyph").clicked(ui) {
                state.actions.push(Action::DeleteGlyph);
            }
            if Button::icon(icon::COPY, "Duplicate glyph").clicked(ui) {
                state.edit(Edit::AddGlyphs(vec![glyph.clone()]));
            }
        });
        form(ui, "glyph", |ui| {
            name(ui, state, &glyph.name);
            size(ui, state, glyph.extent());
            if state.editor.project().is_fitted() {
                fallback(ui, state, &glyph);
            }
        });
        self.code(ui, state, &glyph);
    }

    /// Puts the selected glyph on the clipboard, as the code that is shown.
    pub fn copy(&self, ui: &Ui, state: &mut WindowState) {
        if let Some(glyph) = state.editor.glyph() {
            ui.ctx().copy_text(import::write(glyph, self.form));
            state.status = format!("The code of “{}” is on the clipboard.", glyph.name);
        }
    }

    fn code(&mut self, ui: &mut Ui, state: &mut WindowState, glyph: &CustomGlyph) {
        heading(ui, "Code");
        Segments::all().edit(ui, &mut self.form);
        ui.horizontal(|ui| {
            let tip = format!("As {} (Ctrl+C)", self.form.label());
            if Button::new("Copy code").with_icon(icon::COPY).tip(&tip).clicked(ui) {
                self.copy(ui, state);
            }
            if Button::new("Save PNG…").tip("This frame, one pixel a dot").clicked(ui) {
                let art = glyph.frames[state.editor.selection().frame.min(glyph.frames.len() - 1)].clone();
                state.actions.push(Action::Choose(
                    Purpose::SaveGlyph(art),
                    identifier(&glyph.name, "glyph") + ".png",
                ));
            }
        });
        let code = RichText::new(import::write(glyph, self.form).trim_end())
            .monospace()
            .line_height(Some(18.0));
        well(ui, |ui| {
            ui.set_min_width(ui.available_width());
            ui.add(Label::new(code).wrap().selectable(true));
        });
    }
}

fn name(ui: &mut Ui, state: &mut WindowState, current: &str) {
    let text_box = TextBox::new(name_id()).limit(NAME_LIMIT);
    let (field, typed) = form_line(ui, "Name", |ui, _| text_box.draft(ui, current.into()));
    let (field, typed) = (named_as(field, "Glyph name"), typed.trim());
    if field.changed() {
        state.edit(Edit::RenameGlyph(typed.into()));
    }
    let was_taken = state.editor.glyph().is_some_and(|glyph| glyph.name == typed);
    if field.has_focus() && !typed.is_empty() && !was_taken {
        warning(ui, "That name is taken, holds { } or |, or starts with 0x.");
    }
}

fn size(ui: &mut Ui, state: &mut WindowState, current: Extent) {
    let mut extent = current;
    let cells = |ui: &mut Ui, count: &mut usize, suffix: &str, name: &str| {
        let field = number(
            ui,
            DragValue::new(count).range(1..=TILE_LIMIT).speed(0.03).suffix(suffix),
        );
        named_as(field, name).on_hover_text("Each cell takes a glyph slot");
    };
    form_line(ui, "Cells", |ui, _| {
        half(ui, |ui| cells(ui, &mut extent.columns, " across", "Across"));
        cells(ui, &mut extent.rows, " down", "Down");
    });
    form_line(ui, "Font", |ui, _| {
        let control = ui.add_enabled_ui(extent.rows == 1, |ui| switch(ui, "5x10 dots", &mut extent.tall));
        control.inner.on_hover_text("For a one-line module with the 5x10 font");
    });
    extent.tall &= extent.rows == 1;
    if extent != current {
        state.edit(Edit::ResizeGlyph(extent));
    }
}

fn fallback(ui: &mut Ui, state: &mut WindowState, glyph: &CustomGlyph) {
    let text_box = TextBox::new(Id::unique(("fallback", state.editor.selection().glyph)))
        .limit(NAME_LIMIT)
        .hint("Nothing");
    let current = glyph.fallback.0.iter().filter_map(Cell::character).collect();
    let (field, typed) = form_line(ui, "Fallback", |ui, _| text_box.draft(ui, current));
    if named_as(field, "Fallback text")
        .on_hover_text("It is shown where a module has no slot for the glyph")
        .changed()
    {
        state.edit(Edit::SetFallback(typed));
    }
}

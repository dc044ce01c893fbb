//! The row that the caret is in: its text, its alignment and its anchors.

use egui::{Id, Ui};

use crate::editor::{Edit, Editor, Fitting};
use crate::gui::state::WindowState;
use crate::gui::theme::icon::{self, Icon};
use crate::gui::widgets::{Button, Segments, TextBox, form, form_line, named_as, section, switch};
use crate::named::Named;
use crate::project::field::Align;
use crate::project::grid::COLUMN_LIMIT;

pub const ALIGN_ICONS: [Icon; 3] = [icon::ALIGN_LEFT, icon::ALIGN_CENTRE, icon::ALIGN_RIGHT];

/// Of the selected field, or of the label or glyph at the caret. Returns another that was chosen.
pub fn anchor(ui: &mut Ui, editor: &Editor) -> Option<Align> {
    let mut anchor = editor.anchor()?;
    let sides = Align::ALL.iter().map(|&side| (side, format!("Anchor {}", side.id())));
    let has_changed = form_line(ui, "Anchor", |ui, _| {
        Segments::of(sides).icons(&ALIGN_ICONS).edit(ui, &mut anchor)
    });
    has_changed.then_some(anchor)
}

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    if state.editor.is_in_menu() {
        return;
    }
    let editor = &state.editor;
    let row = editor.selection().caret.row;
    let spans = editor.surface().spans.get(row).map_or(&[][..], Vec::as_slice);
    let mut edit = None;
    section(ui, &format!("Row {}", row + 1), |ui| {
        if !editor.project().is_fitted() {
            return;
        }
        let is_typed = row < editor.surface().spans.len();
        if Button::icon(icon::DELETE, &format!("Delete row {}", row + 1))
            .enabled(is_typed)
            .clicked(ui)
        {
            edit = Some(Edit::Fit(Fitting::RemoveRow));
        }
        if Button::icon(icon::ADD, "Insert a row below").clicked(ui) {
            edit = Some(Edit::Fit(Fitting::InsertRow));
        }
    });
    form(ui, "row", |ui| {
        // It also reaches what lies beyond the glass.
        let text_box = TextBox::new(Id::unique("row text"))
            .code()
            .limit(COLUMN_LIMIT * 20)
            .hint("Type on the glass, or here");
        let (field, text) = text_box.draft(ui, editor.row_text(row));
        if named_as(field, "Row text")
            .on_hover_text("The whole row. A glyph is written {name}, and a value {$name}.")
            .changed()
        {
            edit = Some(Edit::SetRow { row, text });
        }
        let shared = spans
            .first()
            .map(|span| span.anchor)
            .filter(|&first| spans.iter().all(|span| span.anchor == first));
        let has_selection = editor.selection().anchor.is_some();
        let sides = Segments::all().icons(&ALIGN_ICONS);
        let label = if has_selection { "Selection" } else { "Whole row" };
        if let Some(align) = form_line(ui, label, |ui, _| {
            sides.show(ui, shared.as_ref().filter(|_| !has_selection))
        }) {
            edit = Some(Edit::Align(align));
        }
        if let Some(anchor) = (spans.len() > 1).then(|| anchor(ui, editor)).flatten() {
            edit = Some(Edit::Fit(Fitting::Anchor(anchor)));
        }
        edit = super::condition::of_element(ui, editor).or(edit.take());
    });
    switch(ui, "Insert as I type", &mut state.editor.inserts)
        .on_hover_text("Pushes text to the right instead of overwriting it (Insert key)");
    if let Some(edit) = edit {
        state.edit(edit);
    }
}

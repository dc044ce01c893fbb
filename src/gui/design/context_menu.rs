//! The menus that a right click opens: on the glass, on a screen and on an item.

use egui::{Ui, ViewportCommand};

use super::inspector::screen_name_id;
use super::tools;
use crate::editor::{Behaviour, Edit, Fitting, Selection, Slot};
use crate::gui::findings;
use crate::gui::state::WindowState;
use crate::gui::widgets::{MenuItem, focus_soon, submenu};
use crate::named::Named;
use crate::project::field::Align;

/// Returns the edit of the item that was chosen.
fn edits(ui: &mut Ui, items: impl IntoIterator<Item = (&'static str, bool, Edit)>) -> Option<Edit> {
    let chosen = items
        .into_iter()
        .filter(|(label, is_enabled, _)| MenuItem::new(label).enabled(*is_enabled).chosen(ui));
    chosen.last().map(|(.., edit)| edit)
}

/// Of the selected screen.
pub fn of_screen(ui: &mut Ui, state: &mut WindowState) -> Option<Edit> {
    let screen = state.editor.selection().screen;
    let count = state.editor.project().screens.len();
    if MenuItem::new("Rename").chosen(ui) {
        focus_soon(ui.ctx(), screen_name_id(screen));
    }
    let edit = edits(
        ui,
        [
            ("Duplicate", true, Edit::DuplicateScreen),
            ("Start the device here", screen > 0, Edit::MoveScreen(0)),
            ("Move up", screen > 0, Edit::MoveScreen(screen.saturating_sub(1))),
            ("Move down", screen + 1 < count, Edit::MoveScreen(screen + 1)),
        ],
    );
    if count > 1 {
        submenu(ui, "Open it from", |ui| findings::ways_in(ui, state, screen));
    }
    ui.separator();
    edits(ui, [("Delete screen", count > 1, Edit::RemoveScreen)]).or(edit)
}

/// Of the selected item.
pub fn of_item(ui: &mut Ui, state: &WindowState) -> Option<Edit> {
    let Selection { screen, item, .. } = state.editor.selection();
    let moved = |index| Edit::Behave(Behaviour::MoveItem(Slot { screen, index }));
    edits(
        ui,
        [
            ("Move up", item > 0, moved(item.saturating_sub(1))),
            (
                "Move down",
                item + 1 < state.editor.design().items().len(),
                moved(item + 2),
            ),
            ("Delete item", true, Edit::Behave(Behaviour::RemoveItem)),
        ],
    )
}

pub fn of_glass(ui: &mut Ui, state: &mut WindowState) {
    for (label, cuts) in [("Cut", true), ("Copy", false)] {
        if MenuItem::new(label).chosen(ui) {
            ui.ctx().copy_text(state.editor.copy());
            if cuts {
                state.edit(Edit::Cut);
            }
        }
    }
    if MenuItem::new("Paste").chosen(ui) {
        ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
    }
    ui.separator();
    let edit = if state.editor.item().is_some() {
        of_item(ui, state)
    } else if state.editor.field().is_some() {
        edits(ui, [("Take it off this screen", true, Edit::RemoveField)])
    } else {
        of_cells(ui, state)
    };
    if let Some(edit) = edit {
        state.edit(edit);
    }
}

fn of_cells(ui: &mut Ui, state: &mut WindowState) -> Option<Edit> {
    submenu(ui, "Value", |ui| tools::value_items(ui, state));
    let aligned = submenu(ui, "Align", |ui| {
        edits(
            ui,
            Align::ALL
                .iter()
                .map(|&align| (align.label(), true, Edit::Align(align))),
        )
    });
    if MenuItem::new("Select all").chosen(ui) {
        state.editor.select_all();
    }
    let is_fitted = state.editor.project().is_fitted();
    let has_selection = state.editor.selection().anchor.is_some();
    let edit = edits(
        ui,
        [
            ("Insert a row below", is_fitted, Edit::Fit(Fitting::InsertRow)),
            ("Delete this row", is_fitted, Edit::Fit(Fitting::RemoveRow)),
            (
                if has_selection {
                    "Clear selection"
                } else {
                    "Clear screen"
                },
                true,
                Edit::Clear,
            ),
        ],
    );
    edit.or(aligned.flatten())
}

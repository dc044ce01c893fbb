//! The list of the project's values.

use egui::Ui;

use super::inspector::value_name_id;
use crate::editor::{Edit, NewField, new_variables};
use crate::gui::shared::{value_icon, value_in_words};
use crate::gui::state::{Page, WindowState};
use crate::gui::theme::icon;
use crate::gui::widgets::{Button, ListRow, MenuItem, context_menu, focus_soon, growing_shelf, hint, section};

/// Of the panel's height.
const LARGEST_SHARE: f32 = 0.36;

/// The name of a value that is being dragged to the glass.
pub struct DraggedValue(pub String);

pub fn shelf(ui: &mut Ui, state: &mut WindowState) {
    growing_shelf(ui, "values", ui.available_height() * LARGEST_SHARE, |ui| {
        section(ui, "Values", |ui| {
            Button::icon(icon::ADD, "Add value").menu(ui, |ui| new_values(ui, state));
        });
        if state.editor.project().variables.is_empty() {
            hint(ui, "Type a reading on the glass, such as 21.5°C, and make it a value.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut edit = None;
        for index in 0..state.editor.project().variables.len() {
            edit = row(ui, state, index).or(edit);
        }
        if let Some(edit) = edit {
            state.edit(edit);
        }
    });
}

/// The inspector of Try and of Languages shows other things.
fn select(state: &mut WindowState, index: usize) {
    if state.settings.page != Page::Map {
        state.go_to(Page::Design);
    }
    state.editor.select_variable(index);
}

fn new_values(ui: &mut Ui, state: &mut WindowState) {
    for holds in new_variables() {
        if MenuItem::new(holds.label()).with_icon(value_icon(&holds)).chosen(ui) {
            state.edit(Edit::AddVariable(holds));
            let index = state.editor.selection().variable;
            select(state, index);
            focus_soon(ui.ctx(), value_name_id(index));
        }
    }
}

fn row(ui: &mut Ui, state: &mut WindowState, index: usize) -> Option<Edit> {
    let project = state.editor.project();
    let variable = &project.variables[index];
    let name = variable.name.clone();
    let has_alarm = project.alarms().any(|(_, alarm)| alarm.variable == name);
    let is_selected = state.editor.inspected_variable() == Some(index);
    let row = ListRow::new(&name, &format!("Value {name}"), is_selected)
        .with_icon(value_icon(&variable.holds))
        .detail(&value_in_words(variable))
        .badge(has_alarm.then_some(icon::ALARM))
        .draggable()
        .show(ui);
    row.dnd_set_drag_payload(DraggedValue(name.clone()));
    if row.clicked() || row.secondary_clicked() {
        select(state, index);
    }
    if row.double_clicked() {
        focus_soon(ui.ctx(), value_name_id(index));
    }
    let mut edit = None;
    context_menu(&row, |ui| {
        if MenuItem::new("Put it on this screen").chosen(ui) {
            edit = Some(Edit::AddField(NewField::Existing(name)));
        }
        if MenuItem::new("Rename").chosen(ui) {
            focus_soon(ui.ctx(), value_name_id(index));
        }
        if MenuItem::new("Delete").chosen(ui) {
            edit = Some(Edit::RemoveVariable(index));
        }
    });
    edit
}

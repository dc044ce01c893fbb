//! What can be done with the selected exhibit, and what it cannot show.

use egui::{Button, Ui};

use crate::editor::Edit;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{heading, hint, sign_button};
use crate::project::exhibit::EXHIBIT_LIMIT;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let selected = state.selected_exhibit();
    if let Some(index) = selected {
        heading(
            ui,
            &format!("Exhibit {} of {}", index + 1, state.editor.comparison().len()),
        );
        hint(
            ui,
            "Click one to select it. The toolbar and the gallery then change it.",
        );
        ui.horizontal(|ui| buttons(ui, state, index));
    }
    let on_stage = state.on_stage(state.look());
    let losses = on_stage.get(selected.unwrap_or(0)).map_or(&[][..], |own| &own.losses);
    if !losses.is_empty() {
        heading(ui, "What it cannot show");
    }
    for loss in losses {
        ui.colored_label(Colours::of(ui).warning, loss);
    }
}

fn buttons(ui: &mut Ui, state: &mut WindowState, index: usize) {
    let mut comparison = state.editor.project().comparison.clone();
    let count = comparison.len();
    if ui
        .add_enabled(count < EXHIBIT_LIMIT, Button::new("Duplicate"))
        .clicked()
    {
        comparison.insert(index, comparison[index].clone());
        state.exhibit = index + 1;
    }
    for (is_possible, sign, name, to) in [
        (index > 0, "←", "Move exhibit earlier", index.saturating_sub(1)),
        (index + 1 < count, "→", "Move exhibit later", index + 1),
    ] {
        if sign_button(ui, is_possible, sign, name) {
            comparison.swap(index, to);
            state.exhibit = to;
        }
    }
    if ui.button("Remove").clicked() {
        comparison.remove(index);
    }
    if comparison != state.editor.project().comparison {
        state.edit(Edit::SetComparison(comparison));
    }
}

//! What can be done with the selected exhibit, and what it cannot show.

use egui::Ui;

use crate::editor::Edit;
use crate::gui::state::WindowState;
use crate::gui::theme::icon;
use crate::gui::widgets::{Button, finding_card, heading, section, strong};
use crate::project::exhibit::EXHIBIT_LIMIT;

pub fn title(ui: &mut Ui, state: &mut WindowState) {
    match state.selected_exhibit() {
        Some(index) => {
            let title = format!("Exhibit {} of {}", index + 1, state.editor.project().comparison.len());
            section(ui, &title, |ui| buttons(ui, state, index));
        }
        None => heading(ui, "Module"),
    }
    ui.label(strong(state.module().name_with_size()));
}

pub fn losses(ui: &mut Ui, state: &WindowState) {
    let on_stage = state.on_stage(state.look());
    let losses = on_stage
        .get(state.selected_exhibit().unwrap_or(0))
        .map_or(&[][..], |own| &own.losses);
    if !losses.is_empty() {
        heading(ui, "What it cannot show");
    }
    for loss in losses {
        finding_card(ui, loss.severity(), [loss.title(), "", &loss.sentence()], |_| {});
    }
}

/// From the right.
fn buttons(ui: &mut Ui, state: &mut WindowState, index: usize) {
    let mut comparison = state.editor.project().comparison.clone();
    let count = comparison.len();
    if Button::icon(icon::DELETE, "Take this exhibit out").clicked(ui) {
        return state.remove_exhibit(index);
    }
    if Button::icon(icon::COPY, "Duplicate exhibit")
        .enabled(count < EXHIBIT_LIMIT)
        .clicked(ui)
    {
        comparison.insert(index, comparison[index].clone());
        state.exhibit = index + 1;
    }
    for (is_possible, icon, name, to) in [
        (index + 1 < count, icon::RIGHT, "Move exhibit later", index + 1),
        (index > 0, icon::LEFT, "Move exhibit earlier", index.saturating_sub(1)),
    ] {
        if Button::icon(icon, name).enabled(is_possible).clicked(ui) {
            comparison.swap(index, to);
            state.exhibit = to;
        }
    }
    if comparison != state.editor.project().comparison {
        state.edit(Edit::SetComparison(comparison));
    }
}

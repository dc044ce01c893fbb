//! What the firmware would do for the device that is being tried: set its variables, and hear its actions.

use egui::{Id, Label, RichText, Slider, Ui};

use crate::compile::trial::Trial;
use crate::gui::shared::value_control;
use crate::gui::state::WindowState;
use crate::gui::widgets::{draft_field, heading, hint, named_as};
use crate::named::Named;
use crate::project::TEXT_LIMIT;
use crate::project::variable::{Holds, Motion, Variable};
use crate::runtime::Notice;

const NAME_WIDTH: f32 = 78.0;
const VARIABLES_SHOWN: usize = 200;
const NOTICES_SHOWN: usize = 6;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let project = state.editor.project();
    let Some(trial) = state.trying.as_mut().map(|trying| &mut trying.trial) else {
        return;
    };
    heading(ui, "Variables");
    if project.variables.is_empty() {
        hint(ui, "The project has no variables.");
    }
    for (index, variable) in project.variables.iter().enumerate().take(VARIABLES_SHOWN) {
        ui.horizontal(|ui| line(ui, trial, index, variable));
    }
    heading(ui, "The firmware hears");
    if trial.device.notices.is_empty() {
        hint(ui, "Actions that are fired, and values that a key changes, show here.");
    }
    let actions = project.actions();
    for notice in trial.device.notices.iter().rev().take(NOTICES_SHOWN) {
        let words = match *notice {
            Notice::Action(index) => actions.get(usize::from(index)).map(|action| format!("Action {action}")),
            Notice::Changed(index) => project
                .variables
                .get(usize::from(index))
                .map(|variable| format!("{} changed", variable.name)),
        };
        ui.add(Label::new(words.unwrap_or_default()).truncate());
    }
}

fn line(ui: &mut Ui, trial: &mut Trial, index: usize, variable: &Variable) {
    let Variable { name, holds, demo, .. } = variable;
    ui.allocate_ui_with_layout(
        egui::vec2(NAME_WIDTH, 20.0),
        egui::Layout::left_to_right(egui::Align::Center),
        |ui| {
            ui.set_width(NAME_WIDTH);
            ui.add(Label::new(RichText::new(name).weak()).truncate());
        },
    );
    let id = Id::unique(("tried value", index));
    if holds.is_text() {
        let current = trial
            .device
            .engine
            .text(index as u16)
            .map_or(holds.in_words(0), |text| String::from_utf8_lossy(text).into());
        let (field, text) = draft_field(ui, id, current, |field| field.char_limit(TEXT_LIMIT));
        if named_as(field, name).changed() {
            trial.set_text(index, &text);
            ui.ctx().request_repaint();
        }
        return;
    }
    let mut raw = trial.device.engine.get(index as u16);
    let mut has_changed = false;
    if matches!(holds, Holds::Number(_) | Holds::Time { .. }) {
        ui.spacing_mut().slider_width = 76.0;
        let slider = Slider::new(&mut raw, holds.range())
            .show_value(false)
            .clamping(egui::SliderClamping::Edits);
        has_changed |= named_as(ui.add(slider), &format!("{name} slider")).changed();
    }
    has_changed |= value_control(ui, id, name, holds, &mut raw).changed();
    if has_changed {
        trial.device.engine.set(index as u16, raw);
        trial.set_moving(index, None);
        ui.ctx().request_repaint();
    }
    if *demo != Motion::Still {
        let mut moves = trial.is_moving(index);
        if named_as(ui.checkbox(&mut moves, ""), &format!("{name} moves"))
            .on_hover_text(format!("{} by itself", demo.label()))
            .changed()
        {
            trial.set_moving(index, moves.then_some(variable));
        }
    }
}

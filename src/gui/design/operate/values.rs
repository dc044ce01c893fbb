//! What the firmware would do for the device that is being tried: set its variables, and hear its actions.

use egui::{Id, Label, Ui};

use crate::compile::trial::Trial;
use crate::gui::shared::value_control;
use crate::gui::state::WindowState;
use crate::gui::widgets::{TextBox, entry, form, group, heading, hint, named_as, sized, slider, switch};
use crate::named::Named;
use crate::project::TEXT_LIMIT;
use crate::project::variable::{Motion, Variable};
use crate::runtime::Notice;

const VARIABLES_SHOWN: usize = 200;
const NOTICES_SHOWN: usize = 6;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let project = state.editor.project();
    let Some(trial) = state.trying.as_mut().map(|trying| &mut trying.trial) else {
        return;
    };
    heading(ui, "Values");
    if project.variables.is_empty() {
        hint(ui, "The project has no values.");
    } else {
        hint(ui, "Set them as the firmware would.");
    }
    for (index, variable) in project.variables.iter().enumerate().take(VARIABLES_SHOWN) {
        form(ui, ("tried value", index), |ui| {
            group(ui, |ui| lines(ui, trial, index, variable));
        });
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

fn lines(ui: &mut Ui, trial: &mut Trial, index: usize, variable: &Variable) {
    let Variable { name, holds, demo, .. } = variable;
    ui.spacing_mut().item_spacing.y = 2.0;
    if holds.is_text() {
        let sent = trial.device.engine.text(index as u16);
        let current = sent.map_or(holds.in_words(0), |text| String::from_utf8_lossy(text).into());
        entry(ui, name, |ui| {
            let (field, text) = TextBox::new(Id::unique(("tried text", index)))
                .limit(TEXT_LIMIT)
                .draft(ui, current);
            if field.changed() {
                trial.set_text(index, &text);
                ui.ctx().request_repaint();
            }
            field
        });
        return;
    }
    let mut raw = trial.device.engine.get(index as u16);
    let mut has_changed = entry(ui, name, |ui| value_control(ui, holds, &mut raw)).changed();
    if holds.takes_a_unit() {
        let rail = sized(ui, ui.available_width(), |ui| slider(ui, &mut raw, holds.range()));
        has_changed |= named_as(rail, &format!("{name} slider")).changed();
    }
    if has_changed {
        trial.device.engine.set(index as u16, raw);
        trial.set_moving(index, None);
        ui.ctx().request_repaint();
    }
    let mut moves = trial.is_moving(index);
    if *demo != Motion::Still && switch(ui, &format!("{} by itself", demo.label()), &mut moves).changed() {
        trial.set_moving(index, moves.then_some(variable));
    }
}

//! What the selected screen does on a key, after a time, and when a variable reaches a value.

use egui::{DragValue, Id, Ui};

use super::effects::Choices;
use crate::editor::{Behaviour, Edit};
use crate::gui::shared::value_control;
use crate::gui::state::WindowState;
use crate::gui::widgets::{entry, form, heading, hint, named_as, pick, pick_from, sign_button};
use crate::named::Named;
use crate::project::behaviour::{Alarm, Comparison, Effect, TimeOut};
use crate::project::screen_design::ScreenDesign;
use crate::project::{Project, SECONDS};
use crate::runtime::Key;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let project = state.editor.project();
    let design = state.editor.design();
    let mut controls = project.controls;
    let mut changes = Vec::new();
    form(ui, "controls", |ui| {
        entry(ui, "Device has", |ui| pick(ui, "controls", &mut controls));
    });
    changes.extend(keys(ui, project, design));
    changes.extend(time_out(ui, project, design));
    if controls != project.controls {
        state.edit(Edit::SetControls(controls));
    }
    for change in changes {
        state.edit(Edit::Behave(change));
    }
}

fn usual(key: Key, design: &ScreenDesign) -> &'static str {
    match key {
        Key::Back => "Goes back",
        Key::Up | Key::Down if !design.items().is_empty() => "Moves in the menu",
        Key::Enter if !design.items().is_empty() => "Chooses the item",
        _ => "Nothing",
    }
}

fn keys(ui: &mut Ui, project: &Project, design: &ScreenDesign) -> Option<Behaviour> {
    let mut change = None;
    form(ui, "keys", |ui| {
        for &key in Key::ALL
            .iter()
            .filter(|&&key| project.controls.has(key) || !design.keys.effects(key).is_empty())
        {
            let mut effects = design.keys.effects(key).to_vec();
            ui.weak(key.label());
            Choices {
                project,
                may_edit: false,
            }
            .list(ui, key.label(), usual(key, design), &mut effects);
            ui.end_row();
            if effects != design.keys.effects(key) {
                change = Some(Behaviour::Key(key, effects));
            }
        }
    });
    change
}

fn time_out(ui: &mut Ui, project: &Project, design: &ScreenDesign) -> Option<Behaviour> {
    heading(ui, "After a time");
    let mut time_out = design.time_out.clone().unwrap_or(TimeOut {
        seconds: 10.0,
        then: Vec::new(),
    });
    ui.horizontal_top(|ui| {
        if design.time_out.is_some() {
            let field = DragValue::new(&mut time_out.seconds)
                .range(SECONDS)
                .speed(0.1)
                .max_decimals(1)
                .suffix(" s");
            named_as(ui.add(field), "Seconds with no key").on_hover_text("With no key pressed");
        }
        Choices {
            project,
            may_edit: false,
        }
        .list(ui, "the time-out", "Stays", &mut time_out.then);
    });
    let time_out = Some(time_out).filter(|time_out| !time_out.then.is_empty());
    (time_out != design.time_out).then_some(Behaviour::TimeOut(time_out))
}

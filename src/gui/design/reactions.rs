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
    changes.extend(alarms(ui, project, design));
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

fn alarms(ui: &mut Ui, project: &Project, design: &ScreenDesign) -> Option<Behaviour> {
    heading(ui, "Alarms");
    let mut alarms = design.alarms.clone();
    let mut index = 0;
    alarms.retain_mut(|alarm| {
        index += 1;
        ui.push_id(index, |ui| alarm_lines(ui, project, alarm, index)).inner
    });
    match project.variables.iter().find(|variable| !variable.holds.is_text()) {
        None => hint(
            ui,
            "An alarm moves on when a variable reaches a value. There is no such variable yet.",
        ),
        Some(variable) if ui.button("Add alarm").clicked() => alarms.push(Alarm {
            variable: variable.name.clone(),
            when: Comparison::AtLeast,
            value: f64::from(*variable.holds.range().end()) / variable.holds.scale(),
            then: Vec::<Effect>::new(),
            everywhere: false,
        }),
        Some(_) => {}
    }
    (alarms != design.alarms).then_some(Behaviour::Alarms(alarms))
}

/// Returns whether it stays.
fn alarm_lines(ui: &mut Ui, project: &Project, alarm: &mut Alarm, number: usize) -> bool {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().combo_width = 30.0;
        let with_values = project.variables.iter().filter(|variable| !variable.holds.is_text());
        let names = with_values.map(|variable| variable.name.clone());
        named_as(
            pick_from(ui, "watched", &mut alarm.variable, names, String::clone),
            "Watched variable",
        );
        named_as(pick(ui, "comparison", &mut alarm.when), "Comparison");
        if let Some(variable) = project.variable(&alarm.variable) {
            let mut raw = variable.holds.raw(alarm.value);
            if value_control(
                ui,
                Id::unique(("alarm value", number)),
                "Alarm value",
                &variable.holds,
                &mut raw,
            )
            .changed()
            {
                alarm.value = f64::from(raw) / variable.holds.scale();
            }
        }
    });
    Choices {
        project,
        may_edit: false,
    }
    .list(ui, &format!("alarm {number}"), "Choose what happens…", &mut alarm.then);
    let stays = ui.horizontal(|ui| {
        ui.checkbox(&mut alarm.everywhere, "On every screen");
        !sign_button(ui, true, "×", "Delete alarm")
    });
    ui.separator();
    stays.inner
}

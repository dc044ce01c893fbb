//! The alarms of a value: when each goes off, what it does, and where it is watched.

use egui::{Id, Ui};

use super::effects::Choices;
use crate::editor::{Alarming, Edit};
use crate::gui::shared::value_control;
use crate::gui::state::WindowState;
use crate::gui::theme::icon;
use crate::gui::widgets::{
    Button, MenuItem, before_icons, claim_focus, focus_soon, form, group, hint, named_as, pick, pick_from, section,
    sized,
};
use crate::project::Project;
use crate::project::behaviour::{Alarm, AlarmIndex, Effect};
use crate::project::variable::Holds;

struct Wording {
    title: &'static str,
    add: &'static str,
    new_screen: &'static str,
    hint: &'static str,
}

const OF_VALUE: Wording = Wording {
    title: "Alarms",
    add: "Add alarm",
    new_screen: "Alarm",
    hint: "An alarm opens a screen, or tells the firmware, when this value reaches a limit.",
};
const OF_PIN: Wording = Wording {
    title: "The right PIN",
    add: "Add a right PIN",
    new_screen: "Service",
    hint: "Add the right PIN, and choose the screen that it opens. It is asked for again each time.",
};

fn threshold_key(at: AlarmIndex) -> Id {
    Id::unique(("alarm value", at))
}

pub fn show(ui: &mut Ui, state: &mut WindowState, index: usize) {
    let project = state.editor.project();
    let variable = &project.variables[index];
    if variable.holds.is_text() {
        return;
    }
    let mut change = None;
    let wording = if matches!(variable.holds, Holds::Pin { .. }) {
        &OF_PIN
    } else {
        &OF_VALUE
    };
    section(ui, wording.title, |ui| {
        let choose = |ui: &mut Ui| first_effect(ui, project, wording.new_screen);
        if let Some(Some(effect)) = Button::icon(icon::ADD, wording.add).menu(ui, choose) {
            change = Some(Alarming::Add(index, effect));
            focus_soon(
                ui.ctx(),
                threshold_key(AlarmIndex {
                    screen: 0,
                    index: project.screens[0].alarms.len(),
                }),
            );
        }
    });
    let alarms: Vec<_> = project
        .alarms()
        .filter(|(_, alarm)| alarm.variable == variable.name)
        .collect();
    if alarms.is_empty() {
        hint(ui, wording.hint);
    }
    for (number, (at, alarm)) in (1..).zip(alarms) {
        let lines = |ui: &mut Ui| {
            form(ui, ("alarm", at), |ui| {
                lines(ui, project, &variable.holds, (at, alarm), number)
            })
        };
        change = group(ui, lines).or(change);
    }
    if let Some(change) = change {
        state.edit(Edit::Alarm(change));
    }
}

fn first_effect(ui: &mut Ui, project: &Project, new_screen: &str) -> Option<Effect> {
    let is_new = MenuItem::new("Open a new screen").with_icon(icon::ALARM).chosen(ui);
    let name = project.free_screen_name(new_screen);
    ui.separator();
    Choices {
        project,
        may_edit: false,
    }
    .menu(ui)
    .or(is_new.then_some(Effect::Open(name)))
}

fn lines(
    ui: &mut Ui,
    project: &Project,
    holds: &Holds,
    (at, before): (AlarmIndex, &Alarm),
    number: usize,
) -> Option<Alarming> {
    let mut alarm = before.clone();
    let mut is_removed = false;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        sized(ui, 36.0, |ui| ui.weak("When"));
        named_as(
            sized(ui, 52.0, |ui| pick(ui, "comparison", &mut alarm.when)),
            "Comparison",
        );
        let mut raw = holds.raw(alarm.value);
        let field = named_as(
            before_icons(ui, 1, |ui| value_control(ui, holds, &mut raw)),
            "Alarm value",
        );
        claim_focus(ui, &field, threshold_key(at));
        if field.changed() {
            alarm.value = f64::from(raw) / holds.scale();
        }
        is_removed = Button::icon(icon::DELETE, "Delete alarm").clicked(ui);
    });
    let mut only = (!alarm.everywhere).then_some(at.screen);
    let mut is_limited = false;
    let line = |ui: &mut Ui, label: &str, content: &mut dyn FnMut(&mut Ui)| {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            sized(ui, 36.0, |ui| ui.weak(label));
            sized(ui, ui.available_width(), content);
        });
    };
    line(ui, "Do", &mut |ui| {
        Choices {
            project,
            may_edit: false,
        }
        .list(ui, &format!("alarm {number}"), "Choose…", &mut alarm.then);
    });
    line(ui, "On", &mut |ui| {
        let screens = [None].into_iter().chain((0..project.screens.len()).map(Some));
        let name = |only: &Option<usize>| {
            only.map_or("Every screen".into(), |screen| {
                format!("Only {}", project.screens[screen].name)
            })
        };
        is_limited = named_as(pick_from(ui, "watched on", &mut only, screens, name), "Watched on").changed();
    });
    if is_removed {
        Some(Alarming::Remove(at))
    } else if is_limited {
        Some(Alarming::Limit(at, only))
    } else {
        (alarm != *before).then_some(Alarming::Change(at, alarm))
    }
}

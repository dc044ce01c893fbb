//! What the selected screen does on a key, and after a time.

use egui::{DragValue, Ui};

use super::effects::Choices;
use crate::editor::{Behaviour, Edit};
use crate::gui::state::WindowState;
use crate::gui::widgets::{Segments, entry, form, form_line, heading, number};
use crate::named::Named;
use crate::project::SECONDS;
use crate::project::behaviour::TimeOut;
use crate::project::screen_design::ScreenDesign;
use crate::runtime::Key;

const USUAL_TIME_OUT: f32 = 10.0;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let project = state.editor.project();
    let design = state.editor.design();
    let choices = Choices {
        project,
        may_edit: false,
    };
    let mut controls = project.controls;
    heading(ui, "Keys");
    let change = form(ui, "keys", |ui| {
        form_line(ui, "Device has", |ui, _| Segments::all().edit(ui, &mut controls));
        keys(ui, choices, design).or(time_out(ui, choices, design))
    });
    if controls != project.controls {
        state.edit(Edit::SetControls(controls));
    }
    if let Some(change) = change {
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

fn keys(ui: &mut Ui, choices: Choices, design: &ScreenDesign) -> Option<Behaviour> {
    let mut change = None;
    let is_listed = |&&key: &&Key| choices.project.controls.has(key) || !design.keys.effects(key).is_empty();
    for &key in Key::ALL.iter().filter(is_listed) {
        let mut effects = design.keys.effects(key).to_vec();
        form_line(ui, key.label(), |ui, _| {
            choices.list(ui, key.label(), usual(key, design), &mut effects);
        });
        if effects != design.keys.effects(key) {
            change = Some(Behaviour::Key(key, effects));
        }
    }
    change
}

fn time_out(ui: &mut Ui, choices: Choices, design: &ScreenDesign) -> Option<Behaviour> {
    let mut time_out = design.time_out.clone().unwrap_or(TimeOut {
        seconds: USUAL_TIME_OUT,
        then: Vec::new(),
    });
    form_line(ui, "With no key", |ui, _| {
        choices.list(ui, "the time-out", "Stays", &mut time_out.then);
    });
    if design.time_out.is_some() {
        let field = DragValue::new(&mut time_out.seconds)
            .range(SECONDS)
            .speed(0.1)
            .max_decimals(1)
            .suffix(" s");
        entry(ui, "After", |ui| number(ui, field)).on_hover_text("Seconds with no key pressed");
    }
    let time_out = Some(time_out).filter(|time_out| !time_out.then.is_empty());
    (time_out != design.time_out).then_some(Behaviour::TimeOut(time_out))
}

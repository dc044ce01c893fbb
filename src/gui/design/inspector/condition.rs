//! When an item, a label, a glyph or a value shows.

use egui::Ui;

use crate::editor::{Behaviour, Edit, Editor};
use crate::gui::shared::value_control;
use crate::gui::widgets::{entry, form_line, named_as, pick, pick_from, sized};
use crate::project::Project;
use crate::project::condition::Condition;

/// Lines of a form. They are left out while the project has no value to compare.
pub fn lines(ui: &mut Ui, project: &Project, only_if: &mut Option<Condition>) {
    let comparable: Vec<_> = project
        .variables
        .iter()
        .filter(|variable| !variable.holds.is_text())
        .collect();
    if comparable.is_empty() {
        return;
    }
    let mut chosen = only_if.as_ref().and_then(|condition| {
        comparable
            .iter()
            .position(|variable| variable.name == condition.variable)
    });
    let choices = [None].into_iter().chain((0..comparable.len()).map(Some));
    let name =
        |choice: &Option<usize>| choice.map_or("Always".into(), |index| format!("If {}…", comparable[index].name));
    if entry(ui, "Visible", |ui| pick_from(ui, "visible", &mut chosen, choices, name)).changed() {
        *only_if = chosen.map(|index| Condition::on(&comparable[index].name, &comparable[index].holds));
    }
    let Some((condition, index)) = only_if.as_mut().zip(chosen) else {
        return;
    };
    let holds = &comparable[index].holds;
    form_line(ui, "", |ui, _| {
        named_as(
            sized(ui, 52.0, |ui| pick(ui, "visible when", &mut condition.when)),
            "Visible when",
        );
        let mut raw = holds.raw(condition.value);
        if named_as(value_control(ui, holds, &mut raw), "Visible at").changed() {
            condition.value = f64::from(raw) / holds.scale();
        }
    });
}

/// The same for the selected field, or the label or glyph at the caret.
pub fn of_element(ui: &mut Ui, editor: &Editor) -> Option<Edit> {
    let element = editor.element()?;
    let before = editor.design().condition_of(&element);
    let mut only_if = before.cloned();
    lines(ui, editor.project(), &mut only_if);
    (only_if.as_ref() != before).then_some(Edit::Behave(Behaviour::ShowOnlyIf(element, only_if)))
}

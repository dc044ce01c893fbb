//! Adding and setting up the fields of a screen.

use std::ops::RangeInclusive;

use egui::{Button, DragValue, Ui};

use super::variables;
use crate::editor::{Edit, Fitting, NewField};
use crate::gui::state::WindowState;
use crate::gui::widgets::{entry, form, menu_item, named_as, pick, pick_from};
use crate::named::Named;
use crate::project::field::{Field, Style};
use crate::project::row::Row;
use crate::project::variable::Holds;

pub fn add_menu(ui: &mut Ui, state: &mut WindowState) {
    let pick = |ui: &mut Ui, choices: Vec<NewField>| {
        choices
            .into_iter()
            .filter(|new| menu_item(ui, true, Button::new(new.label())))
            .last()
    };
    let mut chosen = pick(ui, NewField::kinds());
    let variables = &state.editor.project().variables;
    if !variables.is_empty() {
        ui.separator();
        let existing = variables
            .iter()
            .map(|variable| NewField::Existing(variable.name.clone()))
            .collect();
        let list = |ui: &mut Ui| {
            egui::ScrollArea::vertical()
                .max_height(400.0)
                .show(ui, |ui| pick(ui, existing))
                .inner
        };
        chosen = ui.menu_button("Of a variable", list).inner.flatten().or(chosen);
    }
    if let Some(new) = chosen {
        state.edit(Edit::AddField(new));
    }
}

/// The selected field and its variable, or with none selected all the variables.
pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let Some(before) = state.editor.field().cloned() else {
        variables::list(ui, state);
        return;
    };
    let mut field = before.clone();
    let anchor_before = state.editor.anchor();
    let mut anchor = anchor_before;
    form(ui, "field", |ui| {
        lines(ui, state, &mut field);
        if let Some(anchor) = &mut anchor {
            entry(ui, "Anchor", |ui| pick(ui, "anchor", anchor))
                .on_hover_text("Where it stays on wider or narrower glass");
        }
    });
    if field != before {
        state.edit(Edit::ChangeField(field));
    } else if let Some(anchor) = anchor.filter(|_| anchor != anchor_before) {
        state.edit(Edit::Fit(Fitting::Anchor(anchor)));
    }
    let variable = state
        .editor
        .field()
        .and_then(|field| state.editor.project().variable_index(&field.variable));
    if let Some(index) = variable {
        variables::settings(ui, state, index);
    }
    ui.horizontal(|ui| {
        if ui.button("Remove field").clicked() {
            state.edit(Edit::RemoveField);
        }
        if ui.button("All variables").clicked() {
            state.editor.deselect();
        }
    });
}

fn lines(ui: &mut Ui, state: &WindowState, field: &mut Field) {
    let project = state.editor.project();
    let last = state.editor.last_place();
    let names = project.variables.iter().map(|variable| variable.name.clone());
    entry(ui, "Shows", |ui| {
        pick_from(ui, "shown variable", &mut field.variable, names, String::clone)
    });
    let Some(holds) = project.variable(&field.variable).map(|variable| &variable.holds) else {
        return;
    };
    ui.weak("As");
    ui.horizontal(|ui| {
        ui.spacing_mut().combo_width = 60.0;
        let styles = Style::ALL.iter().copied().filter(|style| style.suits(holds));
        named_as(
            pick_from(ui, "style", &mut field.style, styles, |style| style.label().into()),
            "Style",
        );
        if field.style == Style::Plain {
            named_as(pick(ui, "align", &mut field.align), "Alignment");
        }
    });
    ui.end_row();
    ui.weak("Row, column");
    ui.horizontal(|ui| {
        position(ui, "Row", &mut field.row, last.row);
        position(ui, "Column", &mut field.column, last.column);
    });
    ui.end_row();
    ui.weak("Width");
    ui.horizontal(|ui| {
        let least = field.style.least_width();
        count(ui, "Width", &mut field.width, least..=(last.column + 1).max(least));
        if matches!(holds, Holds::Number(_)) && field.style != Style::Bar {
            ui.checkbox(&mut field.leading_zeros, "Leading zeros");
        }
    });
    ui.end_row();
    let unit = project.variable(&field.variable).map(|variable| &variable.unit);
    if let Some(unit) = unit.filter(|unit| !unit.is_empty() && !field.style.stretches()) {
        let mut has_unit = !field.unit.is_empty();
        ui.label("");
        if ui.checkbox(&mut has_unit, "With its unit").changed() {
            field.unit = if has_unit { unit.clone() } else { Row::default() };
        }
        ui.end_row();
    }
}

fn count(ui: &mut Ui, label: &str, value: &mut usize, range: RangeInclusive<usize>) {
    named_as(
        ui.add(
            DragValue::new(value)
                .range(range)
                .clamp_existing_to_range(false)
                .speed(0.1),
        ),
        label,
    );
}

/// Users count from 1.
fn position(ui: &mut Ui, label: &str, index: &mut usize, last: usize) {
    let mut shown = *index + 1;
    count(ui, label, &mut shown, 1..=last + 1);
    *index = shown - 1;
}

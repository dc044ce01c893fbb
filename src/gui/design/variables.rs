//! The project's variables.

use egui::{Button, DragValue, Id, Ui};

use crate::editor::{Edit, new_variables};
use crate::gui::shared::{row_field, time_value, value_control};
use crate::gui::state::WindowState;
use crate::gui::widgets::{draft_field, entry, form, heading, hint, menu_item, named_as, pick, sign_button};
use crate::project::Project;
use crate::project::library::{NAME_LIMIT, unique_name};
use crate::project::row::Row;
use crate::project::variable::{Holds, LONGEST_TIME, MAX_DECIMALS, Number, TimeForm, WORD_LIMIT};

pub fn list(ui: &mut Ui, state: &mut WindowState) {
    let selected = state.editor.selection().variable;
    let count = state.editor.project().variables.len();
    ui.horizontal(|ui| {
        ui.menu_button("Add variable", |ui| {
            for holds in new_variables() {
                if menu_item(ui, true, Button::new(holds.label())) {
                    state.edit(Edit::AddVariable(holds));
                }
            }
        });
        if sign_button(ui, count > 0, "×", "Delete variable") {
            state.edit(Edit::RemoveVariable(selected));
        }
    });
    if state.editor.project().variables.is_empty() {
        hint(
            ui,
            "A variable is a value that the firmware or the user changes. To show one, put the caret where it goes and choose Add field.",
        );
        return;
    }
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
        for (index, variable) in state.editor.project().variables.iter().enumerate() {
            let button = ui.add(Button::new(&variable.name).selected(index == selected));
            if button.on_hover_text(variable.holds.label()).clicked() {
                clicked = Some(index);
            }
        }
    });
    if let Some(index) = clicked {
        state.editor.select_variable(index);
    }
    settings(ui, state, state.editor.selection().variable);
}

pub fn settings(ui: &mut Ui, state: &mut WindowState, index: usize) {
    let project = state.editor.project();
    let Some(before) = project.variables.get(index) else {
        return;
    };
    let mut variable = before.clone();
    let mut edits = Vec::new();
    heading(ui, variable.holds.label());
    form(ui, "variable", |ui| {
        entry(ui, "Variable name", |ui| {
            let (field, name) = draft_field(
                ui,
                Id::unique(("variable name", index)),
                variable.name.clone(),
                |field| field.char_limit(NAME_LIMIT),
            );
            if field.changed() {
                edits.push(Edit::RenameVariable(index, name));
            }
            field
        });
        if let Some(word) = content(ui, project, &mut variable.holds, index) {
            edits.push(Edit::RemoveWord(index, word));
        }
        if variable.holds.takes_a_unit() && project.is_fitted() {
            let mut unit = variable.unit.clone();
            if entry(ui, "Unit", |ui| {
                row_field(ui, Id::unique(("unit", index)), project, &mut unit)
            })
            .changed()
            {
                edits.push(Edit::SetUnit(index, unit));
            }
        }
        if !variable.holds.is_text() {
            let mut raw = variable.holds.initial();
            if entry(ui, "Starts at", |ui| {
                value_control(ui, Id::unique("starting value"), "Starts at", &variable.holds, &mut raw)
            })
            .changed()
            {
                variable.holds.set_initial(raw);
            }
            entry(ui, "In a demo", |ui| pick(ui, "demo", &mut variable.demo))
                .on_hover_text("How it moves by itself on the Try page");
        }
    });
    if variable != *before {
        edits.insert(0, Edit::ChangeVariable(index, variable.holds, variable.demo));
    }
    for edit in edits {
        state.edit(edit);
    }
}

/// Returns a word that is to be removed.
fn content(ui: &mut Ui, project: &Project, holds: &mut Holds, index: usize) -> Option<usize> {
    let text = |ui: &mut Ui, label: &str, row: &mut Row| {
        entry(ui, label, |ui| row_field(ui, Id::unique((label, index)), project, row));
    };
    match holds {
        Holds::Number(number) => number_lines(ui, number),
        Holds::Choice { words, .. } => return word_lines(ui, project, words, index),
        Holds::Flag { off, on, .. } => {
            text(ui, "When off", off);
            text(ui, "When on", on);
        }
        Holds::Time {
            value,
            max,
            step,
            shows,
        } => {
            let before = *shows;
            entry(ui, "Written as", |ui| pick(ui, "time form", shows));
            shows.rescale(before, [value, max, step]);
            entry(ui, "Up to", |ui| {
                ui.add(time_value(max, TimeForm::HoursMinutesSeconds).range(1..=LONGEST_TIME))
            })
            .on_hover_text("From 100 minutes on, hours are shown too");
            entry(ui, "Step", |ui| {
                ui.add(DragValue::new(step).range(1..=3600).suffix(" s"))
            });
        }
        Holds::Text(row) => text(ui, "Sample", row),
    }
    None
}

fn number_lines(ui: &mut Ui, number: &mut Number) {
    const LARGEST: f64 = 2e9;
    let decimals = usize::from(number.decimals);
    let least_step = 1.0 / number.scale();
    let field = |ui: &mut Ui, value: &mut f64, range| {
        let field = DragValue::new(value)
            .range(range)
            .clamp_existing_to_range(false)
            .update_while_editing(false);
        ui.add(field.speed(least_step).fixed_decimals(decimals))
    };
    ui.weak("Range");
    ui.horizontal(|ui| {
        if named_as(field(ui, &mut number.min, -LARGEST..=LARGEST), "Lowest").changed() {
            number.max = number.max.max(number.min);
            number.value = number.value.max(number.min);
        }
        ui.weak("to");
        if named_as(field(ui, &mut number.max, -LARGEST..=LARGEST), "Highest").changed() {
            number.min = number.min.min(number.max);
            number.value = number.value.min(number.max);
        }
    });
    ui.end_row();
    ui.weak("Step");
    ui.horizontal(|ui| {
        named_as(field(ui, &mut number.step, least_step..=LARGEST), "Step");
        let label = ui.weak("Decimals");
        ui.add(DragValue::new(&mut number.decimals).range(0..=MAX_DECIMALS).speed(0.05))
            .labelled_by(label.id);
    });
    ui.end_row();
}

fn word_lines(ui: &mut Ui, project: &Project, words: &mut Vec<Row>, variable: usize) -> Option<usize> {
    let mut removed = None;
    let count = words.len();
    for (index, word) in words.iter_mut().enumerate() {
        let label = ui.weak(format!("Word {}", index + 1));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if sign_button(ui, count > 1, "×", &format!("Delete word {}", index + 1)) {
                removed = Some(index);
            }
            row_field(ui, Id::unique(("word", variable, index)), project, word).labelled_by(label.id);
        });
        ui.end_row();
    }
    ui.label("");
    ui.add_enabled_ui(count < WORD_LIMIT, |ui| {
        ui.horizontal(|ui| {
            if ui.button("Add word").clicked() {
                words.push(Row::plain(&unique_name("Word", |name| {
                    words.contains(&Row::plain(name))
                })));
            }
            ui.add_enabled_ui(!project.glyphs.is_empty(), |ui| {
                ui.menu_button("Glyph", |ui| {
                    for glyph in &project.glyphs {
                        if menu_item(ui, true, Button::new(&glyph.name)) {
                            words.push(Row(glyph.cells().swap_remove(0)));
                        }
                    }
                })
            });
        });
    });
    ui.end_row();
    removed
}

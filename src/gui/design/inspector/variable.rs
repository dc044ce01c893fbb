//! What a value is: its name, kind, range or words, and unit.

use egui::{DragValue, Id, Ui};

use super::value_name_id;
use crate::editor::{Edit, new_variables};
use crate::gui::shared::{row_field, time_value, value_control};
use crate::gui::state::WindowState;
use crate::gui::theme::icon;
use crate::gui::widgets::{
    Button, MenuItem, TextBox, before_icons, entry, focus_soon, form, form_line, half, long_menu, named_as, number,
    pick, pick_from, section, switch,
};
use crate::project::Project;
use crate::project::library::{NAME_LIMIT, unique_name};
use crate::project::row::Row;
use crate::project::variable::{Holds, LONGEST_TIME, MAX_DECIMALS, Number, PIN_DIGITS, TimeForm, Variable, WORD_LIMIT};
use crate::runtime::format::ENTRY_LIMIT;

pub fn show(ui: &mut Ui, state: &mut WindowState, index: usize) {
    let project = state.editor.project();
    let before = &project.variables[index];
    let mut variable = before.clone();
    let mut edit = None;
    section(ui, "Value", |ui| {
        edit = Button::icon(icon::DELETE, "Delete value")
            .tip("From every screen and menu")
            .clicked(ui)
            .then_some(Edit::RemoveVariable(index));
    });
    form(ui, "value", |ui| {
        edit = identity(ui, before, index).or(edit.take());
        if let Some(word) = content(ui, project, &mut variable.holds, index) {
            edit = Some(Edit::RemoveWord(index, word));
        }
        if variable.holds.takes_a_unit() && project.is_fitted() {
            let mut unit = variable.unit.clone();
            if entry(ui, "Unit", |ui| {
                row_field(ui, Id::unique(("unit", index)), project, &mut unit)
            })
            .changed()
            {
                edit = Some(Edit::SetUnit(index, unit));
            }
        }
        if !variable.holds.is_text() {
            let mut raw = variable.holds.initial();
            if entry(ui, "Starts at", |ui| value_control(ui, &variable.holds, &mut raw)).changed() {
                variable.holds.set_initial(raw);
            }
        }
        if !variable.holds.is_entered_by_character() {
            entry(ui, "In a demo", |ui| pick(ui, "demo", &mut variable.demo))
                .on_hover_text("How it moves by itself in Try");
        } else if variable.holds.is_text() && project.is_entered(before) {
            edit = entry_lines(ui, before, index).or(edit.take());
        }
        let mut is_saved = before.saved;
        let tip = "It survives a power cycle, and so does the language. This is for settings, not for readings.";
        if switch(ui, "Saved when the power is off", &mut is_saved)
            .on_hover_text(tip)
            .changed()
        {
            edit = Some(Edit::SetSaved(index, is_saved));
        }
    });
    if variable != *before {
        state.edit(Edit::ChangeVariable(index, variable.holds, variable.demo));
    }
    if let Some(edit) = edit {
        state.edit(edit);
    }
}

/// Its name and its kind.
fn identity(ui: &mut Ui, variable: &Variable, index: usize) -> Option<Edit> {
    let text_box = TextBox::new(value_name_id(index)).limit(NAME_LIMIT);
    let (field, name) = form_line(ui, "Name", |ui, _| text_box.draft(ui, variable.name.clone()));
    let field = named_as(field, "Value name").on_hover_text("The firmware knows it by this name");
    let kinds = new_variables();
    let mut kind = kinds
        .iter()
        .position(|own| own.label() == variable.holds.label())
        .unwrap_or(0);
    let list = entry(ui, "Kind", |ui| {
        pick_from(ui, "kind", &mut kind, 0..kinds.len(), |&kind| {
            kinds[kind].label().into()
        })
    });
    let other_kind = list.changed().then(|| Edit::ChangeKind(index, kinds[kind].clone()));
    field
        .changed()
        .then_some(Edit::RenameVariable(index, name))
        .or(other_kind)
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
            let longest = time_value(max, TimeForm::HoursMinutesSeconds).range(1..=LONGEST_TIME);
            entry(ui, "Up to", |ui| number(ui, longest)).on_hover_text("From 100 minutes on, hours are shown too");
            entry(ui, "Step", |ui| {
                number(ui, DragValue::new(step).range(1..=3600).suffix(" s"))
            });
        }
        Holds::Text(row) => text(ui, "Starts as", row),
        Holds::Pin { digits, value } => {
            entry(ui, "Digits", |ui| {
                number(ui, DragValue::new(digits).range(PIN_DIGITS).speed(0.05))
            });
            *value %= 10_u32.pow((*digits).into());
        }
    }
    None
}

/// What keys can make of a text.
fn entry_lines(ui: &mut Ui, variable: &Variable, index: usize) -> Option<Edit> {
    let before = variable.entry.clone().unwrap_or_default();
    let mut own = before.clone();
    let length = DragValue::new(&mut own.length)
        .range(1..=ENTRY_LIMIT)
        .speed(0.05)
        .suffix(" characters");
    entry(ui, "Keys enter", |ui| number(ui, length));
    entry(ui, "From", |ui| {
        let (field, typed) = TextBox::new(Id::unique(("characters", index)))
            .code()
            .wrapped()
            .draft(ui, before.characters.clone());
        if field.changed() {
            own.characters = typed;
        }
        field
    })
    .on_hover_text("The ASCII characters that Up goes through, after the blank");
    (own != before).then_some(Edit::SetEntry(index, own))
}

fn number_lines(ui: &mut Ui, own: &mut Number) {
    const LARGEST: f64 = 2e9;
    let decimals = usize::from(own.decimals);
    let least_step = 1.0 / own.scale();
    let field = |ui: &mut Ui, value: &mut f64, least: f64| {
        let field = DragValue::new(value)
            .range(least..=LARGEST)
            .clamp_existing_to_range(false);
        number(ui, field.speed(least_step).fixed_decimals(decimals))
    };
    form_line(ui, "Range", |ui, _| {
        if named_as(half(ui, |ui| field(ui, &mut own.min, -LARGEST)), "Lowest").changed() {
            own.max = own.max.max(own.min);
            own.value = own.value.max(own.min);
        }
        if named_as(field(ui, &mut own.max, -LARGEST), "Highest").changed() {
            own.min = own.min.min(own.max);
            own.value = own.value.min(own.max);
        }
    });
    entry(ui, "Step", |ui| field(ui, &mut own.step, least_step));
    entry(ui, "Decimals", |ui| {
        number(
            ui,
            DragValue::new(&mut own.decimals).range(0..=MAX_DECIMALS).speed(0.05),
        )
    });
}

fn word_lines(ui: &mut Ui, project: &Project, words: &mut Vec<Row>, variable: usize) -> Option<usize> {
    let id_of = |index: usize| Id::unique(("word", variable, index));
    let mut removed = None;
    let count = words.len();
    for (index, word) in words.iter_mut().enumerate() {
        form_line(ui, &format!("Word {}", index + 1), |ui, label| {
            before_icons(ui, 1, |ui| row_field(ui, id_of(index), project, word)).labelled_by(label);
            if Button::icon(icon::REMOVE, &format!("Delete word {}", index + 1))
                .enabled(count > 1)
                .clicked(ui)
            {
                removed = Some(index);
            }
        });
    }
    form_line(ui, "", |ui, _| {
        let has_room = count < WORD_LIMIT;
        if Button::new("Add word").enabled(has_room).clicked(ui) {
            words.push(Row::plain(&unique_name("Word", |name| {
                words.contains(&Row::plain(name))
            })));
            focus_soon(ui.ctx(), id_of(count));
        }
        let glyphs = Button::icon(icon::GLYPH, "Add a glyph as a word").enabled(has_room && !project.glyphs.is_empty());
        glyphs.menu(ui, |ui| {
            long_menu(ui, |ui| {
                let chosen = project
                    .glyphs
                    .iter()
                    .filter(|glyph| MenuItem::new(&glyph.name).chosen(ui));
                words.extend(chosen.map(|glyph| Row(glyph.cells().swap_remove(0))));
            });
        });
    });
    removed
}

//! Adding and setting up the fields of a screen.

use std::ops::RangeInclusive;

use egui::{Button, DragValue, Slider, TextEdit, Ui};

use crate::editor::{Edit, new_field_kinds};
use crate::gui::state::WindowState;
use crate::gui::widgets::{entry, form, heading, hint, menu_item, pick};
use crate::project::TEXT_LIMIT;
use crate::project::field::{Kind, MAX_DECIMALS};
use crate::project::library::NAME_LIMIT;

const SCRUB: &str = "Drag to try other values, or click to type one";

pub fn add_menu(ui: &mut Ui, state: &mut WindowState) {
    for kind in new_field_kinds() {
        if menu_item(ui, true, Button::new(kind.label())) {
            state.edit(Edit::AddField(kind));
        }
    }
}

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    heading(ui, "Fields");
    if state.editor.design().fields.is_empty() {
        hint(
            ui,
            "A field is a value that the firmware fills in: a number, a bar, big digits. Put the caret where it goes \
             and choose Add field.",
        );
        return;
    }
    ui.horizontal_wrapped(|ui| {
        for (index, field) in state.editor.design().fields.clone().iter().enumerate() {
            let is_selected = state.editor.selection().field == Some(index);
            let button = ui.add(Button::new(&field.name).selected(is_selected));
            if button.on_hover_text(field.kind.label()).clicked() {
                state.editor.select_field((!is_selected).then_some(index));
            }
        }
    });

    let Some(mut field) = state.editor.field().cloned() else {
        return;
    };
    let last = state.editor.last_place();
    form(ui, "field", |ui| {
        entry(ui, "Field name", |ui| {
            ui.add(TextEdit::singleline(&mut field.name).char_limit(NAME_LIMIT))
        })
        .on_hover_text("The parameter's name in exported firmware");
        position(ui, "Row", &mut field.row, last.row);
        position(ui, "Column", &mut field.column, last.column);
        let least = field.kind.least_width();
        count(ui, "Width", &mut field.width, least..=(last.column + 1).max(least));
        content(ui, &mut field.kind);
    });
    if state.editor.field() != Some(&field) {
        state.edit(Edit::ChangeField(field));
    }
    if ui.button("Remove field").clicked() {
        state.edit(Edit::RemoveField);
    }
}

fn count(ui: &mut Ui, label: &str, value: &mut usize, range: RangeInclusive<usize>) {
    entry(ui, label, |ui| {
        ui.add(
            DragValue::new(value)
                .range(range)
                .clamp_existing_to_range(false)
                .speed(0.1),
        )
    });
}

/// Users count from 1.
fn position(ui: &mut Ui, label: &str, index: &mut usize, last: usize) {
    let mut shown = *index + 1;
    count(ui, label, &mut shown, 1..=last + 1);
    *index = shown - 1;
}

fn content(ui: &mut Ui, kind: &mut Kind) {
    match kind {
        Kind::Text { align, sample } => {
            entry(ui, "Alignment", |ui| pick(ui, "align", align));
            entry(ui, "Sample", |ui| {
                ui.add(TextEdit::singleline(sample).char_limit(TEXT_LIMIT))
            });
        }
        Kind::Number {
            align,
            decimals,
            leading_zeros,
            sample,
        } => {
            entry(ui, "Alignment", |ui| pick(ui, "align", align));
            entry(ui, "Decimals", |ui| {
                ui.add(DragValue::new(decimals).range(0..=MAX_DECIMALS).speed(0.05))
            });
            entry(ui, "Leading zeros", |ui| ui.checkbox(leading_zeros, ""));
            let step = 10_f64.powi(-i32::from(*decimals));
            let scrub = DragValue::new(sample)
                .range(-2e9..=2e9)
                .clamp_existing_to_range(false)
                .speed(step)
                .min_decimals((*decimals).into());
            entry(ui, "Sample", |ui| ui.add(scrub)).on_hover_text(SCRUB);
        }
        Kind::Bar { max, sample } => {
            entry(ui, "Full at", |ui| ui.add(DragValue::new(max).range(1..=u16::MAX)));
            entry(ui, "Sample", |ui| {
                ui.add(Slider::new(sample, 0..=*max).clamping(egui::SliderClamping::Edits))
            });
        }
        Kind::BigDigits { leading_zeros, sample } => {
            entry(ui, "Leading zeros", |ui| ui.checkbox(leading_zeros, ""));
            entry(ui, "Sample", |ui| ui.add(DragValue::new(sample).speed(0.3))).on_hover_text(SCRUB);
        }
        Kind::Marquee { text } => {
            entry(ui, "Text", |ui| {
                ui.add(TextEdit::singleline(text).char_limit(TEXT_LIMIT))
            });
        }
    }
}

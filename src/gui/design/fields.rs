//! Adding and setting up the fields of a screen.

use egui::{DragValue, Slider, TextEdit, Ui};

use crate::gui::editor::Editor;
use crate::gui::widgets::{entry, form, heading, hint, menu_item, pick};
use crate::project::field::{Align, Field, Kind, MAX_DECIMALS};
use crate::project::library::{NAME_LIMIT, unique_name};
use crate::project::screen_design::Place;
use crate::project::{FIELD_LIMIT, TEXT_LIMIT};

pub fn add_menu(ui: &mut Ui, editor: &mut Editor) {
    let kinds = [
        (
            "number",
            4,
            Kind::Number {
                align: Align::Right,
                decimals: 0,
                leading_zeros: false,
                sample: 42.0,
            },
        ),
        (
            "text",
            8,
            Kind::Text {
                align: Align::Left,
                sample: "abc".into(),
            },
        ),
        ("bar", 10, Kind::Bar { max: 100, sample: 65 }),
        (
            "digits",
            7,
            Kind::BigDigits {
                leading_zeros: false,
                sample: 42,
            },
        ),
        (
            "marquee",
            80,
            Kind::Marquee {
                text: "Text that scrolls past".into(),
            },
        ),
    ];
    for (name, usual_width, kind) in kinds {
        if menu_item(
            ui,
            editor.current().fields.len() < FIELD_LIMIT,
            egui::Button::new(kind.label()),
        ) {
            add(editor, name, usual_width, kind);
        }
    }
}

/// It takes the selection's width, or else its usual width as far as there is room.
fn add(editor: &mut Editor, name: &str, usual_width: usize, kind: Kind) {
    let (selection, last) = (editor.selection(), editor.last_place());
    let Place { row, column } = selection.start();
    let wanted = if editor.anchor.is_some() {
        selection.columns.count()
    } else {
        usual_width
    };
    let least = if matches!(kind, Kind::BigDigits { .. }) { 3 } else { 1 };
    let column = column.min((last.column + 1).saturating_sub(least));
    let design = editor.current_mut();
    let is_free = |&column: &usize| !design.fields.iter().any(|field| field.covers(row, column));
    let width = (column..=last.column)
        .take(wanted)
        .take_while(is_free)
        .count()
        .max(least);
    let mut field = Field {
        name: unique_name(name, |name| design.fields.iter().any(|field| field.name == name)),
        row,
        column,
        width,
        kind,
    };
    field.row = row.min((last.row + 1).saturating_sub(field.height()));
    design.fields.push(field);
    (editor.field, editor.anchor) = (Some(design.fields.len() - 1), None);
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    heading(ui, "Fields");
    if editor.current().fields.is_empty() {
        return hint(
            ui,
            "A field is a value that the firmware fills in: a number, a bar, big digits. Put the caret \
             where it goes and choose Add field.",
        );
    }
    ui.horizontal_wrapped(|ui| {
        for (index, field) in editor.current().fields.clone().iter().enumerate() {
            if ui
                .add(egui::Button::new(&field.name).selected(editor.field == Some(index)))
                .on_hover_text(field.kind.label())
                .clicked()
            {
                editor.field = Some(index).filter(|&index| editor.field != Some(index));
            }
        }
    });
    let (Some(index), last) = (editor.field, editor.last_place()) else {
        return;
    };
    let Some(field) = editor.current_mut().fields.get_mut(index) else {
        return;
    };
    form(ui, "field", |ui| {
        entry(ui, "Field name", |ui| {
            ui.add(TextEdit::singleline(&mut field.name).char_limit(NAME_LIMIT))
        })
        .on_hover_text("The parameter's name in exported firmware");
        let least_width = if field.height() > 1 { 3 } else { 1 };
        let numbers = [
            ("Row", &mut field.row, 1, 0..=last.row),
            ("Column", &mut field.column, 1, 0..=last.column),
            (
                "Width",
                &mut field.width,
                0,
                least_width..=(last.column + 1).max(least_width),
            ),
        ];
        for (label, value, shown_plus, range) in numbers {
            let mut shown = *value + shown_plus;
            let range = range.start() + shown_plus..=range.end() + shown_plus;
            entry(ui, label, |ui| {
                ui.add(
                    DragValue::new(&mut shown)
                        .range(range)
                        .clamp_existing_to_range(false)
                        .speed(0.1),
                )
            });
            *value = shown - shown_plus;
        }
        content(ui, &mut field.kind);
    });
    if ui.button("Remove field").clicked() {
        editor.current_mut().fields.remove(index);
        editor.field = None;
    }
}

fn content(ui: &mut Ui, kind: &mut Kind) {
    const SCRUB: &str = "Drag to try other values, or click to type one";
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
            _ = entry(ui, "Text", |ui| {
                ui.add(TextEdit::singleline(text).char_limit(TEXT_LIMIT))
            })
        }
    }
}

//! How the selected value is shown on this screen.

use std::ops::RangeInclusive;

use egui::{DragValue, Ui};

use super::row::ALIGN_ICONS;
use crate::editor::{Edit, Editor, Fitting};
use crate::gui::state::WindowState;
use crate::gui::theme::icon;
use crate::gui::widgets::{
    Button, Segments, entry, form, form_line, half, named_as, number, pick_from, section, switch,
};
use crate::named::Named;
use crate::project::field::{Align, Field, Style};
use crate::project::row::Row;
use crate::project::variable::{Holds, Variable};

/// `shows_all` adds the figures that dragging on the glass sets too.
pub fn show(ui: &mut Ui, state: &mut WindowState, shows_all: &mut bool) {
    let editor = &state.editor;
    let Some((before, index)) = editor.field().zip(editor.inspected_variable()) else {
        return;
    };
    let variable = &editor.project().variables[index];
    let mut field = before.clone();
    let mut edit = None;
    section(ui, "On this screen", |ui| {
        *shows_all ^= Button::icon(icon::MORE, "Place and width").on(*shows_all).clicked(ui);
        edit = Button::icon(icon::REMOVE, "Take it off this screen")
            .clicked(ui)
            .then_some(Edit::RemoveField);
    });
    form(ui, "field", |ui| {
        if let Some(anchor) = super::row::anchor(ui, editor) {
            edit = Some(Edit::Fit(Fitting::Anchor(anchor)));
        }
        let styles: Vec<_> = Style::ALL
            .iter()
            .copied()
            .filter(|style| style.suits(&variable.holds))
            .collect();
        if styles.len() > 1 {
            let label = |style: Style| {
                if style == Style::BigDigits {
                    "Big"
                } else {
                    style.label()
                }
            };
            let styles = Segments::of(styles.into_iter().map(|style| (style, label(style))));
            form_line(ui, "Style", |ui, _| styles.edit(ui, &mut field.style));
        }
        edit = super::condition::of_element(ui, editor).or(edit.take());
        if *shows_all || !editor.project().is_fitted() {
            details(ui, editor, variable, &mut field);
        }
    });
    if let Some(edit) = edit.or((field != *before).then_some(Edit::ChangeField(field))) {
        state.edit(edit);
    }
}

fn details(ui: &mut Ui, editor: &Editor, variable: &Variable, field: &mut Field) {
    let last = editor.last_place();
    let names = editor.project().variables.iter().map(|variable| variable.name.clone());
    entry(ui, "Shows", |ui| {
        pick_from(ui, "shown value", &mut field.variable, names, String::clone)
    });
    form_line(ui, "Row, column", |ui, _| {
        half(ui, |ui| position(ui, "Row", &mut field.row, last.row));
        position(ui, "Column", &mut field.column, last.column);
    });
    let least = field.style.least_width();
    form_line(ui, "Width", |ui, _| {
        count(ui, "Width", &mut field.width, least..=(last.column + 1).max(least));
    });
    if field.style == Style::Plain {
        let sides = Align::ALL
            .iter()
            .map(|&align| (align, format!("{} within its width", align.label())));
        form_line(ui, "Within it", |ui, _| {
            Segments::of(sides).icons(&ALIGN_ICONS).edit(ui, &mut field.align)
        });
    }
    if matches!(variable.holds, Holds::Number(_)) && field.style != Style::Bar {
        switch(ui, "Leading zeros", &mut field.leading_zeros);
    }
    let mut has_unit = !field.unit.is_empty();
    if !variable.unit.is_empty() && !field.style.stretches() && switch(ui, "With its unit", &mut has_unit).changed() {
        field.unit = if has_unit {
            variable.unit.clone()
        } else {
            Row::default()
        };
    }
}

fn count(ui: &mut Ui, name: &str, value: &mut usize, range: RangeInclusive<usize>) {
    let field = DragValue::new(value)
        .range(range)
        .clamp_existing_to_range(false)
        .speed(0.1);
    named_as(number(ui, field), name);
}

/// Users count from 1.
fn position(ui: &mut Ui, name: &str, index: &mut usize, last: usize) {
    let mut shown = *index + 1;
    count(ui, name, &mut shown, 1..=last + 1);
    *index = shown - 1;
}

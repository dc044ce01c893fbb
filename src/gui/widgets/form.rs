//! Labels beside their controls, in columns that align.

use egui::{Align, Id, Label, Layout, Response, RichText, Ui, UiBuilder, vec2};

use super::focus::chained;
use crate::gui::theme::size;

/// Room of this width for one control.
pub fn sized<R>(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui) -> R) -> R {
    let room = vec2(width, ui.spacing().interact_size.y);
    let fill = |ui: &mut Ui| {
        ui.set_min_size(room);
        content(ui)
    };
    ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), fill)
        .inner
}

/// Room for the first of two controls that share a line equally.
pub fn half<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    sized(
        ui,
        ((ui.available_width() - ui.spacing().item_spacing.x) / 2.0).floor(),
        content,
    )
}

/// Room for a control that is followed by so many icon buttons.
pub fn before_icons<R>(ui: &mut Ui, count: u8, content: impl FnOnce(&mut Ui) -> R) -> R {
    let each = ui.spacing().interact_size.y + ui.spacing().item_spacing.x;
    sized(ui, ui.available_width() - f32::from(count) * each, content)
}

/// Its controls keep their ids, and so the focus, whatever comes and goes above it. `id` must be unique.
/// Enter goes from box to box.
pub fn form<R>(ui: &mut Ui, id: impl std::hash::Hash + std::fmt::Debug, lines: impl FnOnce(&mut Ui) -> R) -> R {
    let scope = UiBuilder::new().scope_id(Id::unique(("form", id)));
    ui.scope_builder(scope, |ui| chained(ui, lines)).inner
}

/// One line of a [`form`], whose controls name themselves. `content` gets the id of the label.
pub fn form_line<R>(ui: &mut Ui, label: &str, content: impl FnOnce(&mut Ui, Id) -> R) -> R {
    let scope = UiBuilder::new().scope_id(ui.scope_id().with(("line", label)));
    let line = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        let label = sized(ui, size::LABEL, |ui| {
            ui.add(Label::new(RichText::new(label).weak()).truncate())
        });
        sized(ui, ui.available_width(), |ui| content(ui, label.id))
    };
    ui.scope_builder(scope, |ui| ui.horizontal_top(line).inner).inner
}

/// One line of a [`form`]. The label also names the control for screen readers and tests.
pub fn entry(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    form_line(ui, label, |ui, label| control(ui).labelled_by(label))
}

/// A label and a control of this width, among others in a row.
pub fn inline(ui: &mut Ui, label: &str, width: f32, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    let label = ui.add(Label::new(RichText::new(label).weak()).extend());
    sized(ui, width.min(ui.available_width()), control).labelled_by(label.id)
}

/// Label and value in two columns, with both wrapped.
pub fn facts(ui: &mut Ui, label_width: f32, facts: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = vec2(6.0, 5.0);
        ui.spacing_mut().interact_size.y = size::BODY;
        for (label, value) in facts {
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(vec2(label_width, size::BODY), Layout::top_down(Align::Min), |ui| {
                    ui.set_width(label_width);
                    ui.weak(label.as_ref());
                });
                ui.add(Label::new(value.as_ref()).wrap());
            });
        }
    });
}

//! Labels, forms, pickers, buttons and text fields.

use std::ops::{Range, RangeInclusive};

use egui::text::{CCursor, CCursorRange};
use egui::{Button, Color32, ComboBox, Context, Id, Response, RichText, Role, TextEdit, Ui, UiBuilder, WidgetInfo};

use super::panels::focus_within;
use crate::named::Named;
use crate::time::Nanos;

/// The window's clock.
pub fn clock(context: &Context) -> Nanos {
    Nanos((context.input(|input| input.time) * 1e9) as u64)
}

fn project_focus_key() -> Id {
    Id::unique("focus within the project")
}

/// Shows controls whose text fields hold a part of the project, so that Undo in them is the project's.
pub fn project_fields(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    if let Some(focused) = focus_within(ui, content) {
        ui.data_mut(|data| data.insert_temp(project_focus_key(), focused));
    }
}

/// Whether the focus is on one of the [`project_fields`].
pub fn edits_project(context: &Context) -> bool {
    let marked = context.data(|data| data.get_temp::<Id>(project_focus_key()));
    marked.is_some() && marked == context.memory(egui::Memory::focused)
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    ui.label(RichText::new(text).size(14.0).strong());
}

pub fn hint(ui: &mut Ui, text: impl Into<String>) {
    ui.add(egui::Label::new(RichText::new(text.into()).small().weak()).wrap());
}

/// What an empty text field shows, paler than anything typed.
pub fn placeholder(text: &str) -> RichText {
    RichText::new(text).color(Color32::from_gray(128).gamma_multiply(0.8))
}

/// The label of the control that follows, which also names it for screen readers and tests.
pub fn labelled(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    let label = ui.weak(label);
    control(ui).labelled_by(label.id)
}

/// One line of a [`form`].
pub fn entry(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    let response = labelled(ui, label, control);
    ui.end_row();
    response
}

/// Its controls keep their ids, and so the focus, whatever comes and goes above it. `id` must be unique.
pub fn form(ui: &mut Ui, id: &str, lines: impl FnOnce(&mut Ui)) {
    ui.scope_builder(UiBuilder::new().scope_id(Id::unique(("form", id))), |ui| {
        egui::Grid::new(id).num_columns(2).min_col_width(70.0).show(ui, lines);
    });
}

/// Label and value in two columns, with the values wrapped.
pub fn facts(ui: &mut Ui, label_width: f32, facts: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.spacing_mut().interact_size.y = 14.0;
        for (label, value) in facts {
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(
                    egui::vec2(label_width, 14.0),
                    egui::Layout::top_down(egui::Align::Min),
                    |ui| {
                        ui.set_width(label_width);
                        ui.weak(label.as_ref());
                    },
                );
                ui.add(egui::Label::new(value.as_ref()).wrap());
            });
        }
    });
}

/// Whether an item of a menu or list was chosen. egui closes the menu after a click, but not after Enter.
pub fn closes_menu(ui: &Ui, item: &Response) -> bool {
    if item.clicked() {
        ui.close();
    }
    item.clicked()
}

pub fn menu_item(ui: &mut Ui, enabled: bool, button: Button) -> bool {
    let item = ui.add_enabled(enabled, button);
    closes_menu(ui, &item)
}

/// A drop-down of `choices`. The response is changed when another is picked.
pub fn pick_from<T: Clone + PartialEq>(
    ui: &mut Ui,
    id: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = T>,
    label: impl Fn(&T) -> String,
) -> Response {
    let before = value.clone();
    let list = |ui: &mut Ui| {
        for choice in choices {
            let item = ui.selectable_value(value, choice.clone(), label(&choice));
            closes_menu(ui, &item);
        }
    };
    let mut response = ComboBox::from_id_salt(id)
        .selected_text(label(&before))
        .show_ui(ui, list)
        .response;
    if *value != before {
        response.mark_changed();
    }
    response
}

pub fn pick<T: Named>(ui: &mut Ui, id: &str, value: &mut T) -> Response {
    pick_from(ui, id, value, T::ALL.iter().copied(), |choice| choice.label().into())
}

/// A row of buttons of which one is down.
pub fn tabs<T: Named>(ui: &mut Ui, value: &mut T) {
    for &choice in T::ALL {
        ui.selectable_value(value, choice, choice.label());
    }
}

/// A button with a sign on it, and words for the tooltip and for screen readers.
pub fn sign_button(ui: &mut Ui, enabled: bool, sign: &str, words: &str) -> bool {
    let response = ui.add_enabled(enabled, Button::new(sign).min_size(egui::vec2(28.0, 0.0)));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, enabled, words));
    response.on_hover_text(words).on_disabled_hover_text(words).clicked()
}

/// The button for the main thing to do here.
pub fn primary(ui: &mut Ui, text: &str) -> Response {
    ui.add(Button::new(RichText::new(text).color(Color32::WHITE)).fill(Color32::from_rgb(0x16, 0x6F, 0xCF)))
}

pub fn percent_slider(ui: &mut Ui, value: &mut f32, range: RangeInclusive<f32>) -> Response {
    let parse = |text: &str| {
        text.trim()
            .trim_end_matches('%')
            .trim()
            .parse::<f64>()
            .ok()
            .map(|percent| percent / 100.0)
    };
    ui.add(
        egui::Slider::new(value, range)
            .step_by(0.01)
            .custom_formatter(|share, _| format!("{:.0} %", share * 100.0))
            .custom_parser(parse),
    )
}

/// A text field over a value that may tidy or refuse what is typed: while it has the focus it keeps the typing as is.
pub fn draft_field(
    ui: &mut Ui,
    id: Id,
    current: String,
    style: impl FnOnce(TextEdit) -> TextEdit,
) -> (Response, String) {
    let kept = ui
        .memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id))
        .then(|| ui.data(|data| data.get_temp::<String>(id)));
    let mut text = kept.flatten().unwrap_or(current);
    let response = ui.add(style(TextEdit::singleline(&mut text).id(id)));
    ui.data_mut(|data| data.insert_temp(id, text.clone()));
    (response, text)
}

/// Selects characters of a text field. An empty range only places its cursor.
pub fn select_text(ui: &Ui, field: Id, characters: Range<usize>) {
    let mut state = TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(characters.start),
        CCursor::new(characters.end),
    )));
    state.store(ui.ctx(), field);
}

/// Whether Enter was pressed in the field.
pub fn submitted(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(egui::Key::Enter))
}

/// Whether the user has left the field other than by Escape.
pub fn committed(response: &Response) -> bool {
    response.lost_focus() && !response.ctx.input(|input| input.key_pressed(egui::Key::Escape))
}

/// Names a control that has no label of its own, for screen readers and tests.
pub fn named_as(response: Response, name: &str) -> Response {
    response
        .ctx
        .accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

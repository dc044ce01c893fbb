//! Small controls that several panels share.

pub mod dots;
pub mod module_view;
pub mod rom_chart;
pub mod waveform;

use std::ops::{Range, RangeInclusive};

use egui::text::{CCursor, CCursorRange};
use egui::{
    Button, Color32, ComboBox, Frame, Id, Response, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, TextEdit,
    Ui, UiBuilder, WidgetInfo,
};

use super::theme::Colours;
use crate::diagnostic::Severity;
use crate::named::Named;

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

pub fn form(ui: &mut Ui, id: &str, lines: impl FnOnce(&mut Ui)) {
    egui::Grid::new(id).num_columns(2).min_col_width(70.0).show(ui, lines);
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

/// A scrolling column that follows the keyboard's focus.
pub fn scrolling(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    let focus_laid_out = |ui: &Ui| {
        let focused = ui.memory(|memory| memory.focused())?;
        ui.ctx()
            .viewport(|viewport| viewport.this_pass.widgets.contains(focused))
            .then_some(focused)
    };
    ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        let outside = focus_laid_out(ui);
        content(ui);
        let inside = focus_laid_out(ui)
            .filter(|&id| Some(id) != outside)
            .and_then(|id| ui.ctx().read_response(id));
        if let Some(widget) = inside.filter(|widget| widget.gained_focus() && widget.layer_id == ui.layer_id()) {
            ui.scroll_to_rect(widget.rect, None);
        }
    });
}

/// A whole-width item that can be clicked and chosen.
pub fn card(ui: &mut Ui, label: &str, chosen: bool, content: impl FnOnce(&mut Ui)) -> Response {
    let colours = Colours::of(ui);
    let inside = |ui: &mut Ui| {
        let fill = if ui.response().hovered() {
            colours.card.lerp_to_gamma(colours.text, 0.06)
        } else {
            colours.card
        };
        Frame::new().fill(fill).corner_radius(7).inner_margin(6).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 3.0;
            content(ui);
        });
    };
    let response = ui
        .scope_builder(UiBuilder::new().sense(Sense::click()), inside)
        .response;
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, chosen, label));
    if chosen || response.has_focus() {
        let colour = if response.has_focus() {
            colours.text
        } else {
            colours.accent
        };
        ui.painter()
            .rect_stroke(response.rect, 7, Stroke::new(1.5, colour), StrokeKind::Inside);
    }

    response
}

/// A warning or a note, with its cause and cure.
pub fn diagnostic_card(ui: &mut Ui, severity: Severity, title: &str, message: &str) -> Response {
    card(ui, title, false, |ui| {
        ui.label(RichText::new(title).small().color(Colours::of(ui).severity(severity)));
        ui.add(egui::Label::new(message).wrap());
    })
}

/// It has no fill: the window is cleared to the panel colour, which halves the work of software GL.
pub fn side_frame() -> Frame {
    Frame::new().inner_margin(egui::Margin::symmetric(10, 6))
}

/// The panel that takes the rest of the window, behind a module.
pub fn stage(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    egui::CentralPanel::no_frame()
        .frame(Frame::new().fill(Colours::of(ui).stage).inner_margin(8))
        .show(ui, content);
}

pub fn left_panel(ui: &mut Ui, id: &str, width: f32, content: impl FnOnce(&mut Ui)) {
    egui::Panel::left(id)
        .resizable(false)
        .exact_size(width)
        .frame(side_frame())
        .show(ui, content);
}

pub fn right_panel(ui: &mut Ui, id: &str, width: f32, content: impl FnOnce(&mut Ui)) {
    egui::Panel::right(id)
        .resizable(false)
        .exact_size(width)
        .frame(side_frame())
        .show(ui, |ui| scrolling(ui, id, content));
}

/// A strip at the foot of a panel, as high as its content.
pub fn footer(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    egui::Panel::bottom(id)
        .show_separator_line(false)
        .frame(Frame::new())
        .show(ui, content);
}

/// A panel under the module, which the user can drag higher.
pub fn dock(ui: &mut Ui, id: &str, height: f32, content: impl FnOnce(&mut Ui)) {
    let most = (ui.available_height() * 0.65).max(130.0);
    egui::Panel::bottom(id)
        .resizable(true)
        .default_size(height)
        .size_range(120.0..=most)
        .frame(side_frame())
        .show(ui, |ui| {
            content(ui);
            ui.take_available_space();
        });
}

//! Boxes for text and numbers, and the slider. Each is as wide as there is room.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Align, Atom, Color32, DragValue, Id, Layout, Rect, Response, Stroke, TextEdit, TextStyle, Ui, pos2, vec2};

use super::focus::{claim_focus, join_chain, named_as, select_text};
use super::form::sized;
use super::text::paint_icon;
use crate::gui::theme::{Colours, icon, size};

#[must_use]
pub struct TextBox {
    id: Id,
    hint: String,
    hint_colour: Option<Color32>,
    limit: usize,
    is_code: bool,
    is_search: bool,
    is_taken_whole: bool,
    is_wrapped: bool,
}

impl TextBox {
    /// `id` is also its key for `focus_soon`.
    pub fn new(id: Id) -> Self {
        Self {
            id,
            hint: String::new(),
            hint_colour: None,
            limit: 2000,
            is_code: false,
            is_search: false,
            is_taken_whole: false,
            is_wrapped: false,
        }
    }

    pub fn search(id: Id, hint: &str) -> Self {
        Self {
            is_search: true,
            ..Self::new(id).hint(hint).limit(80)
        }
    }

    pub fn hint(self, hint: &str) -> Self {
        Self {
            hint: hint.into(),
            ..self
        }
    }

    pub fn hint_colour(self, colour: Color32) -> Self {
        Self {
            hint_colour: Some(colour),
            ..self
        }
    }

    /// In characters.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// For a figure, which is replaced rather than edited: a click selects all of it.
    pub fn whole(self) -> Self {
        Self {
            is_taken_whole: true,
            ..self
        }
    }

    pub fn code(self) -> Self {
        Self { is_code: true, ..self }
    }

    /// For a list that is longer than the box is wide. Enter still ends the typing.
    pub fn wrapped(self) -> Self {
        Self {
            is_wrapped: true,
            ..self
        }
    }

    pub fn edit(self, ui: &mut Ui, text: &mut String) -> Response {
        let field = if self.is_wrapped {
            TextEdit::multiline(text).desired_rows(1).return_key(None)
        } else {
            TextEdit::singleline(text)
        };
        let mut field = field
            .id(self.id)
            .hint_text(self.hint)
            .char_limit(self.limit)
            .font(if self.is_code {
                TextStyle::Monospace
            } else {
                TextStyle::Body
            })
            .align(egui::Align2::LEFT_CENTER)
            .desired_width(f32::INFINITY);
        if self.is_search {
            let weak = Colours::of(ui).weak;
            let glass = move |ui: &Ui, rect: Rect| paint_icon(ui, rect.center(), icon::SEARCH, size::ICON - 1.0, weak);
            field = field.prefix(Atom::paint(vec2(size::ICON - 2.0, size::BODY), move |ui, place| {
                glass(ui, place.rect);
            }));
        }
        // egui writes every hint in the weak colour, which is too like typed text.
        let colour = self.hint_colour.unwrap_or(Colours::of(ui).weak.gamma_multiply(0.7));
        let usual = ui.visuals_mut().weak_text_color.replace(colour);
        let response = ui.add(field);
        ui.visuals_mut().weak_text_color = usual;
        if self.is_wrapped && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
            response.surrender_focus();
        }
        if self.is_taken_whole && response.clicked() {
            select_text(ui, self.id, 0..text.chars().count());
        }
        claim_focus(ui, &response, self.id);
        join_chain(ui, &response);
        response
    }

    /// Over a value that may tidy or refuse what is typed. While it has the focus it keeps the typing as it is.
    pub fn draft(self, ui: &mut Ui, current: String) -> (Response, String) {
        let id = self.id;
        let is_in_use = ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id));
        let kept = ui.data(|data| data.get_temp::<String>(id)).filter(|_| is_in_use);
        let mut text = kept.unwrap_or(current);
        let response = self.edit(ui, &mut text);
        ui.data_mut(|data| data.insert_temp(id, text.clone()));
        (response, text)
    }
}

/// It is typed in, or dragged sideways. What is typed counts once it is entered.
pub fn number(ui: &mut Ui, field: DragValue) -> Response {
    let room = vec2(ui.available_width(), ui.spacing().interact_size.y);
    let layout = Layout::left_to_right(Align::Center).with_main_align(Align::Min);
    let field = field.min_size(room).clip_text(true).update_while_editing(false);
    let response = ui.allocate_ui_with_layout(room, layout, |ui| ui.add(field)).inner;
    join_chain(ui, &response);
    response
}

/// egui's slider takes the pointer and the keys, under our own drawing.
pub fn slider<T: Numeric>(ui: &mut Ui, value: &mut T, range: RangeInclusive<T>) -> Response {
    const HEIGHT: f32 = 18.0;
    let (least, most) = (range.start().to_f64(), range.end().to_f64());
    let unseen = |ui: &mut Ui| {
        ui.set_opacity(0.0);
        ui.spacing_mut().slider_width = ui.available_width();
        ui.spacing_mut().interact_size.y = HEIGHT;
        let slider = egui::Slider::new(value, range).show_value(false).smart_aim(false);
        ui.add(slider.clamping(egui::SliderClamping::Edits))
    };
    let mut response = ui.scope(unseen).inner;
    let (rect, radius) = (response.rect, HEIGHT / 2.5);
    // egui's slider misses a tap that begins and ends within one frame.
    let is_tapped = ui.input(|input| input.pointer.primary_pressed() && input.pointer.primary_released());
    if let Some(pointer) = response.hover_pos().filter(|_| is_tapped && response.enabled()) {
        let share = egui::remap_clamp(pointer.x, rect.x_range().shrink(radius), 0.0..=1.0);
        let tapped = egui::lerp(least..=most, f64::from(share));
        *value = T::from_f64(if T::INTEGRAL { tapped.round() } else { tapped });
        response.mark_changed();
    }

    let colours = Colours::of(ui);
    let share = ((value.to_f64() - least) / (most - least).max(f64::EPSILON)).clamp(0.0, 1.0) as f32;
    let handle = pos2(egui::lerp(rect.x_range().shrink(radius), share), rect.center().y);
    let rail = Rect::from_center_size(rect.center(), vec2(rect.width(), 4.0));
    let rim = if response.has_focus() {
        colours.link
    } else {
        colours.weak
    };
    ui.painter().rect_filled(rail, 2, colours.raised);
    ui.painter().rect_filled(rail.with_max_x(handle.x), 2, colours.accent);
    ui.painter()
        .circle(handle, radius - 1.0, Color32::WHITE, Stroke::new(1.0, rim));
    response
}

/// A slider, and after it a box of this width for the same value. The response is the box's.
pub fn slider_and_box<T: Numeric>(
    ui: &mut Ui,
    value: &mut T,
    range: RangeInclusive<T>,
    box_width: f32,
    style: impl FnOnce(DragValue) -> DragValue,
) -> Response {
    let rail_width = (ui.available_width() - box_width - size::GAP).max(size::CONTROL);
    let has_slid = named_as(sized(ui, rail_width, |ui| slider(ui, value, range.clone())), "Slider").changed();
    let field = DragValue::new(value).range(range).clamp_existing_to_range(false);
    let mut response = number(ui, style(field));
    if has_slid {
        response.mark_changed();
    }
    response
}

/// With a range that goes below zero, it is an offset from the usual.
pub fn percent_slider(ui: &mut Ui, value: &mut f32, range: RangeInclusive<f32>) -> Response {
    let is_an_offset = *range.start() < 0.0;
    let in_words = move |share: f64, _| match (share * 100.0).round() as i32 {
        0 if is_an_offset => "Usual".into(),
        percent if is_an_offset => format!("{percent:+} %"),
        percent => format!("{percent} %"),
    };
    slider_and_box(ui, value, range, 58.0, |field| {
        let parse = |text: &str| text.trim().trim_end_matches('%').trim().parse::<f64>().ok();
        field
            .speed(0.01)
            .custom_formatter(in_words)
            .custom_parser(move |text| parse(text).map(|percent| percent / 100.0))
    })
}

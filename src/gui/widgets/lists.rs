//! The rows and cards of a list, and dragging them to another place in it.

use std::any::Any;
use std::sync::Arc;

use egui::{
    Color32, Frame, Rect, Response, RichText, Role, Sense, Shape, Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo, vec2,
};

use super::button::paint_focus;
use super::text::{one_line, paint_icon, paint_line};
use crate::gui::theme::icon::Icon;
use crate::gui::theme::{Colours, size};

#[must_use]
pub struct ListRow<'a> {
    label: &'a str,
    /// For screen readers and tests.
    name: &'a str,
    icon: Option<Icon>,
    /// These two are at the right.
    detail: &'a str,
    badge: Option<Icon>,
    indent: f32,
    room_at_end: f32,
    height: f32,
    is_selected: bool,
    sense: Sense,
}

impl<'a> ListRow<'a> {
    pub fn new(label: &'a str, name: &'a str, is_selected: bool) -> Self {
        Self {
            label,
            name,
            icon: None,
            detail: "",
            badge: None,
            indent: 0.0,
            room_at_end: 0.0,
            height: size::ROW,
            is_selected,
            sense: Sense::click(),
        }
    }

    pub fn with_icon(self, icon: Icon) -> Self {
        Self {
            icon: Some(icon),
            ..self
        }
    }

    pub fn detail(self, detail: &'a str) -> Self {
        Self { detail, ..self }
    }

    pub fn badge(self, badge: Option<Icon>) -> Self {
        Self { badge, ..self }
    }

    /// Leaves room at the left, for a level of a tree or for a picture.
    pub fn indent(self, indent: f32) -> Self {
        Self { indent, ..self }
    }

    /// For buttons that are put over it.
    pub fn room_at_end(self, room_at_end: f32) -> Self {
        Self { room_at_end, ..self }
    }

    pub fn height(self, height: f32) -> Self {
        Self { height, ..self }
    }

    pub fn draggable(self) -> Self {
        Self {
            sense: Sense::click_and_drag(),
            ..self
        }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), self.height), self.sense);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, self.is_selected, self.name));
        if !ui.is_rect_visible(rect) {
            return response;
        }
        let colours = Colours::of(ui);
        ui.painter()
            .rect_filled(rect, size::RADIUS, item_fill(ui, &response, self.is_selected));
        paint_focus(ui, &response, rect.shrink(1.0));
        paint_carried(ui, &response, self.label);
        let mut left = rect.left_center() + vec2(6.0 + self.indent, 0.0);
        let mut right = rect.right_center() - vec2(6.0 + self.room_at_end, 0.0);
        if let Some(icon) = self.icon {
            paint_icon(ui, left + vec2(size::GAP, 0.0), icon, 15.0, colours.weak);
            left.x += size::ICON + 5.0;
        }
        if let Some(badge) = self.badge {
            paint_icon(ui, right - vec2(size::GAP, 0.0), badge, 15.0, colours.weak);
            right.x -= size::ICON + 3.0;
        }
        let room = right.x - left.x;
        let label = one_line(ui, RichText::new(self.label), room);
        let spare = room - label.size().x - size::GAP;
        let detail = one_line(ui, RichText::new(self.detail).size(size::CODE), f32::INFINITY);
        if detail.size().x <= spare {
            paint_line(ui, right - vec2(detail.size().x, 0.0), detail, colours.weak);
        }
        let is_cut = label.elided;
        paint_line(ui, left, label, colours.text);
        if is_cut {
            response.on_hover_text(self.label)
        } else {
            response
        }
    }
}

/// The name of an item that is being dragged, beside the pointer.
pub fn paint_carried(ui: &Ui, item: &Response, name: &str) {
    let Some(pointer) = item.interact_pointer_pos().filter(|_| item.dragged()) else {
        return;
    };
    let painter = ui
        .ctx()
        .layer_painter(egui::LayerId::new(egui::Order::Tooltip, item.id));
    let words = one_line(ui, RichText::new(name).color(Color32::WHITE), 200.0);
    let corner = pointer + vec2(size::ICON, size::GAP);
    let tag = Rect::from_min_size(corner, words.size()).expand2(vec2(6.0, 3.0));
    painter.rect_filled(tag, size::RADIUS, Colours::of(ui).accent);
    painter.galley(corner, words, Color32::WHITE);
}

pub fn item_fill(ui: &Ui, item: &Response, is_selected: bool) -> Color32 {
    match (is_selected, item.hovered()) {
        (true, _) => Colours::of(ui).selected,
        (false, true) => Colours::of(ui).raised.gamma_multiply(0.6),
        (false, false) => Color32::TRANSPARENT,
    }
}

/// A whole-width item with a frame, that can be clicked and chosen.
pub fn card(ui: &mut Ui, name: &str, is_chosen: bool, content: impl FnOnce(&mut Ui)) -> Response {
    let colours = Colours::of(ui);
    let inside = |ui: &mut Ui| {
        let (fill, border) = match (is_chosen, ui.response().hovered()) {
            (true, _) => (colours.selected, colours.accent),
            (false, true) => (colours.card, colours.weak),
            (false, false) => (colours.card, colours.line),
        };
        let frame = Frame::new().fill(fill).stroke(Stroke::new(1.0, border));
        frame
            .corner_radius(size::CARD_RADIUS)
            .inner_margin(size::GAP)
            .show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 3.0;
                content(ui);
            });
    };
    let builder = UiBuilder::new()
        .sense(Sense::click())
        .layout(egui::Layout::top_down(egui::Align::Min));
    let response = ui.scope_builder(builder, inside).response;
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, name));
    paint_focus(ui, &response, response.rect);
    response
}

/// As many cards to a row as fit at `least_width`. `item` gets each index.
pub fn card_grid(ui: &mut Ui, count: usize, least_width: f32, mut item: impl FnMut(&mut Ui, usize)) {
    let across = ((ui.available_width() / least_width) as usize).max(1);
    for first in (0..count).step_by(across) {
        ui.columns(across, |columns| {
            for (index, column) in (first..count).zip(columns) {
                item(column, index);
            }
        });
        ui.add_space(2.0);
    }
}

/// The frame of a place where something can be added.
pub fn paint_dashed_frame(ui: &Ui, rect: Rect, is_lit: bool) {
    let colours = Colours::of(ui);
    let mut outline = Vec::new();
    let rounded = egui::epaint::RoundedRect::new(rect.shrink(0.5), f32::from(size::CARD_RADIUS));
    egui::epaint::tessellator::path::rounded_rectangle(&mut outline, rounded);
    outline.extend(outline.first().copied());
    let stroke = Stroke::new(
        1.0,
        if is_lit {
            colours.link
        } else {
            colours.weak.gamma_multiply(0.6)
        },
    );
    ui.painter().extend(Shape::dashed_line(&outline, stroke, 4.0, 3.0));
}

/// Where on an item of a list something is dropped.
#[derive(Clone, Copy, PartialEq)]
pub enum Landing {
    Before,
    Into,
    After,
}

/// Marks where a `T` that is dragged over `item` would land, and returns it once it is let go.
pub fn dropped_on<T: Any + Send + Sync>(ui: &Ui, item: &Response, places: &[Landing]) -> Option<(Arc<T>, Landing)> {
    item.dnd_hover_payload::<T>()?;
    let rect = item.rect;
    let share = (ui.input(|input| input.pointer.interact_pos())?.y - rect.top()) / rect.height();
    let landing = *places.get((share * places.len() as f32) as usize).or(places.last())?;
    let stroke = Stroke::new(2.0, Colours::of(ui).accent);
    match landing {
        Landing::Before => ui.painter().hline(rect.x_range(), rect.top(), stroke),
        Landing::Into => ui.painter().rect_stroke(rect, size::RADIUS, stroke, StrokeKind::Inside),
        Landing::After => ui.painter().hline(rect.x_range(), rect.bottom(), stroke),
    };
    Some((item.dnd_release_payload()?, landing))
}

/// Scrolls a list to its selected item whenever that is another one.
#[derive(Default)]
pub struct FollowSelection<T = usize>(Option<T>);

impl<T: PartialEq> FollowSelection<T> {
    pub fn keep_in_sight(&mut self, selected: T, item: &Response) {
        if self.0.as_ref() != Some(&selected) {
            item.scroll_to_me(None);
            self.0 = Some(selected);
        }
    }
}

//! Controls that show all their choices at once: segments, tabs, the switch and the tick box.

use egui::{Color32, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::button::paint_focus;
use super::text::{one_line, paint_centred, paint_icon, paint_line};
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};
use crate::named::Named;

const INSET: f32 = 2.0;

/// A row of choices in one frame, of which one is down.
#[must_use]
pub struct Segments<'a, T> {
    choices: Vec<(T, String)>,
    /// In place of the labels, which are then the tooltips.
    icons: &'a [Icon],
    fills: bool,
}

impl<T: Named> Segments<'_, T> {
    pub fn all() -> Self {
        Self::of(T::ALL.iter().map(|&choice| (choice, choice.label())))
    }
}

impl<'a, T: Clone + PartialEq> Segments<'a, T> {
    pub fn of(choices: impl IntoIterator<Item = (T, impl Into<String>)>) -> Self {
        Self {
            choices: choices
                .into_iter()
                .map(|(choice, label)| (choice, label.into()))
                .collect(),
            icons: &[],
            fills: true,
        }
    }

    pub fn icons(self, icons: &'a [Icon]) -> Self {
        Self { icons, ..self }
    }

    /// Only as wide as its labels need. Otherwise it is as wide as there is room.
    pub fn snug(self) -> Self {
        Self { fills: false, ..self }
    }

    fn widths(&self, ui: &Ui) -> Vec<f32> {
        let needed = |(_, label): &(T, String)| match self.icons {
            [] => one_line(ui, label.into(), 200.0).size().x.ceil(),
            _ => size::ICON,
        };
        let needed: Vec<_> = self.choices.iter().map(needed).collect();
        let spare = (ui.available_width() - 2.0 * INSET - needed.iter().sum::<f32>()) / needed.len() as f32;
        let padding = if self.fills { spare } else { 2.5 * size::GAP };
        needed.into_iter().map(|width| width + padding).collect()
    }

    /// Returns the one that was clicked, even if it was down already.
    pub fn show(self, ui: &mut Ui, current: Option<&T>) -> Option<T> {
        let widths = self.widths(ui);
        let whole = vec2(widths.iter().sum::<f32>() + 2.0 * INSET, ui.spacing().interact_size.y);
        let (frame, outer) = ui.allocate_exact_size(whole, Sense::hover());
        let colours = Colours::of(ui);
        ui.painter().rect(
            frame,
            size::RADIUS,
            colours.field,
            Stroke::new(1.0, colours.border),
            StrokeKind::Inside,
        );
        let mut corner = frame.min + Vec2::splat(INSET);
        let mut clicked = None;
        for (index, ((choice, label), width)) in self.choices.into_iter().zip(widths).enumerate() {
            let rect = Rect::from_min_size(corner, vec2(width, frame.height() - 2.0 * INSET));
            corner.x += width;
            let is_down = current == Some(&choice);
            let response = ui.interact(rect, outer.id.with(index), Sense::click());
            response.widget_info(|| WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), is_down, &label));
            if is_down {
                ui.painter().rect_filled(rect, size::RADIUS - 2, colours.raised);
            }
            paint_focus(ui, &response, rect);
            let ink = if is_down || response.hovered() {
                colours.text
            } else {
                colours.weak
            };
            clicked = response.clicked().then_some(choice).or(clicked);
            if let Some(&icon) = self.icons.get(index) {
                paint_icon(ui, rect.center(), icon, size::ICON, ink);
                response.on_hover_text(label);
            } else {
                paint_centred(ui, rect.center(), one_line(ui, label.into(), width + 1.0), ink);
            }
        }
        clicked
    }

    /// Returns whether another was chosen.
    pub fn edit(self, ui: &mut Ui, value: &mut T) -> bool {
        let other = self.show(ui, Some(value)).filter(|chosen| chosen != value);
        other.map(|other| *value = other).is_some()
    }
}

/// The views of one place, as high as the bar that they are in. Returns whether another was chosen.
pub fn tabs<T: Named>(
    ui: &mut Ui,
    value: &mut T,
    choices: impl IntoIterator<Item = T>,
    label: fn(T) -> &'static str,
) -> bool {
    let colours = Colours::of(ui);
    let before = *value;
    for choice in choices {
        let text = one_line(ui, label(choice).into(), f32::INFINITY);
        let room = vec2(text.size().x + size::GAP, ui.max_rect().height().min(size::STAGE_BAR));
        let (rect, response) = ui.allocate_exact_size(room, Sense::click());
        let is_open = choice == before;
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_open, label(choice)));
        if is_open {
            let underline = rect.shrink2(vec2(size::TIGHT, 0.0)).with_min_y(rect.bottom() - 2.0);
            ui.painter().rect_filled(underline, 1, colours.accent);
        }
        paint_focus(ui, &response, rect.shrink2(vec2(0.0, 6.0)));
        paint_centred(
            ui,
            rect.center(),
            text,
            if is_open || response.hovered() {
                colours.text
            } else {
                colours.weak
            },
        );
        if response.clicked() {
            *value = choice;
        }
    }
    *value != before
}

/// A mark of this width, and then its label. Returns where the mark goes.
fn marked_label(ui: &mut Ui, label: &str, is_on: &mut bool, mark: Vec2) -> (Rect, Response) {
    let text = one_line(ui, RichText::new(label), ui.max_rect().width() - mark.x - size::GAP);
    let room = vec2(mark.x + size::GAP + text.size().x, size::ROW);
    let (rect, mut response) = ui.allocate_exact_size(room, Sense::click());
    if response.clicked() {
        *is_on = !*is_on;
        response.mark_changed();
    }
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), *is_on, label));
    paint_line(
        ui,
        rect.left_center() + vec2(mark.x + size::GAP, 0.0),
        text,
        Colours::of(ui).text,
    );
    paint_focus(ui, &response, rect.expand2(vec2(2.0, 0.0)));
    (
        Rect::from_center_size(pos2(rect.left() + mark.x / 2.0, rect.center().y), mark),
        response,
    )
}

/// For a setting that takes effect at once.
pub fn switch(ui: &mut Ui, label: &str, is_on: &mut bool) -> Response {
    let (track, response) = marked_label(ui, label, is_on, vec2(28.0, 16.0));
    let colours = Colours::of(ui);
    let radius = track.height() / 2.0;
    let fill = if *is_on {
        colours.accent
    } else {
        colours.border.lerp_to_gamma(colours.weak, 0.2)
    };
    let knob = if *is_on {
        track.right() - radius
    } else {
        track.left() + radius
    };
    ui.painter().rect_filled(track, radius, fill);
    ui.painter()
        .circle_filled(pos2(knob, track.center().y), radius - 2.0, Color32::WHITE);
    response
}

/// For one of several things to choose from.
pub fn tick_box(ui: &mut Ui, label: &str, is_ticked: &mut bool) -> Response {
    let (square, response) = marked_label(ui, label, is_ticked, Vec2::splat(16.0));
    let colours = Colours::of(ui);
    if *is_ticked {
        ui.painter().rect_filled(square, 4, colours.accent);
        paint_icon(ui, square.center(), icon::TICK, 15.0, Color32::WHITE);
    } else {
        ui.painter().rect(
            square,
            4,
            colours.field,
            Stroke::new(1.0, colours.weak),
            StrokeKind::Inside,
        );
    }
    response
}

//! Matching millimetres on the screen to millimetres on the desk.

use egui::{Align2, FontId, Painter, Rect, Sense, Stroke, StrokeKind, Ui, pos2, vec2};

use super::buttons::{buttons, confirm};
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{inline, slider_and_box};

/// ISO 7810 ID-1.
const BANK_CARD_MM: egui::Vec2 = vec2(85.6, 53.98);

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    ui.label("Hold a bank card or a ruler against the screen, and move the slider until the drawing matches it.");
    let mut scale = state.pixels_per_mm(ui);
    let control = |ui: &mut Ui| {
        slider_and_box(ui, &mut scale, 2.0..=16.0, 64.0, |field| {
            field.speed(0.01).fixed_decimals(2)
        })
    };
    let row = ui.horizontal(|ui| inline(ui, "Pixels per mm", f32::INFINITY, control));
    if row.inner.changed() {
        state.settings.pixels_per_mm = Some(scale);
    }
    bank_card(ui, scale / ui.pixels_per_point());
    buttons(ui, |ui| {
        if confirm(ui, "Done") {
            state.settings.pixels_per_mm = Some(scale);
        }
    });
}

fn bank_card(ui: &mut Ui, points_per_mm: f32) {
    let height = (ui.ctx().content_rect().height() - 240.0).min(400.0);
    let (room, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let card = Rect::from_min_size(room.min + vec2(2.0, 2.0), BANK_CARD_MM * points_per_mm);
    let painter = ui.painter_at(room);
    let colours = Colours::of(ui);
    let outline = Stroke::new(1.5, colours.accent);
    painter.rect(card, 3.2 * points_per_mm, colours.card, outline, StrokeKind::Inside);
    paint_ruler(&painter, card, points_per_mm, colours);
    let caption = "Bank card, 85.6 × 54 mm";
    let font = FontId::proportional(13.0);
    painter.text(card.center(), Align2::CENTER_CENTER, caption, font, colours.weak);
}

fn paint_ruler(painter: &Painter, card: Rect, points_per_mm: f32, colours: Colours) {
    for mm in 1..=84 {
        let x = card.left() + mm as f32 * points_per_mm;
        let length = match mm % 10 {
            0 => 14.0,
            5 => 10.0,
            _ => 6.0,
        };
        painter.vline(x, card.top()..=card.top() + length, Stroke::new(1.0, colours.text));
        if mm % 10 == 0 {
            let under_tick = pos2(x, card.top() + 16.0);
            let font = FontId::proportional(11.0);
            painter.text(under_tick, Align2::CENTER_TOP, mm, font, colours.text);
        }
    }
}

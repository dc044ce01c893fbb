//! Matching millimetres on the screen to millimetres on the desk.

use egui::{Align2, FontId, Sense, Slider, Stroke, StrokeKind, Ui, vec2};

use super::buttons::{buttons, confirm};
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::labelled;

/// ISO 7810 ID-1.
const BANK_CARD_MM: egui::Vec2 = vec2(85.6, 53.98);

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    ui.label("Hold a bank card or a ruler against the screen, and move the slider until the drawing matches it.");
    let mut scale = state.pixels_per_mm(ui);
    ui.spacing_mut().slider_width = 420.0;
    let slider = ui.horizontal(|ui| {
        labelled(ui, "Pixels per mm", |ui| {
            ui.add(Slider::new(&mut scale, 2.0..=16.0).logarithmic(true).fixed_decimals(2))
        })
    });
    if slider.inner.changed() {
        state.settings.pixels_per_mm = Some(scale);
    }
    let (unit, colours) = (scale / ui.pixels_per_point(), Colours::of(ui));
    let (room, _) = ui.allocate_exact_size(
        vec2(
            ui.available_width(),
            (ui.ctx().content_rect().height() - 240.0).min(400.0),
        ),
        Sense::hover(),
    );
    let (card, painter) = (
        egui::Rect::from_min_size(room.min + vec2(2.0, 2.0), BANK_CARD_MM * unit),
        ui.painter_at(room),
    );
    painter.rect(
        card,
        3.2 * unit,
        colours.card,
        Stroke::new(1.5, colours.accent),
        StrokeKind::Inside,
    );
    for mm in 1..=84 {
        let (x, length) = (
            card.left() + mm as f32 * unit,
            [14.0, 6.0, 6.0, 6.0, 6.0, 10.0, 6.0, 6.0, 6.0, 6.0][mm % 10],
        );
        painter.vline(x, card.top()..=card.top() + length, Stroke::new(1.0, colours.text));
        if mm % 10 == 0 {
            painter.text(
                egui::pos2(x, card.top() + 16.0),
                Align2::CENTER_TOP,
                mm.to_string(),
                FontId::proportional(11.0),
                colours.text,
            );
        }
    }
    painter.text(
        card.center(),
        Align2::CENTER_CENTER,
        "Bank card, 85.6 × 54 mm",
        FontId::proportional(13.0),
        colours.weak,
    );
    buttons(ui, |ui| {
        if confirm(ui, "Done") {
            state.settings.pixels_per_mm = Some(scale);
        }
    });
}

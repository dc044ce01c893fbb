//! The card that shows what the worker is doing, with its Cancel button.

use egui::{Align, Align2, Area, Context, Frame, Id, Label, Layout, Order, Rect, Sense, Ui, vec2};

use super::theme::{Colours, size};
use super::widgets::{Button, from_the_right};
use super::worker::Standing;

const WIDTH: f32 = 340.0;
/// With nothing to count, a piece of the bar goes to and fro: its share of the bar, and its seconds for one way.
const SWEEP_SHARE: f32 = 0.3;
const SWEEP_SECONDS: f64 = 1.2;

/// Returns whether the user has cancelled it.
pub fn show(context: &Context, standing: &Standing, can_be_cancelled: bool) -> bool {
    let area = Area::new(Id::unique("progress"))
        .order(Order::Foreground)
        .anchor(Align2::CENTER_BOTTOM, vec2(0.0, -size::STATUS_BAR - size::TOP_BAR));
    let mut is_cancelled = false;
    area.show(context, |ui| {
        Frame::popup(ui.style()).inner_margin(size::PAD).show(ui, |ui| {
            ui.set_width(WIDTH);
            ui.horizontal(|ui| {
                from_the_right(ui, |ui| {
                    is_cancelled = can_be_cancelled && Button::new("Cancel").clicked(ui);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        ui.add(Label::new(standing.title).truncate())
                    });
                });
            });
            bar(ui, standing.fraction);
        });
    });
    is_cancelled
}

fn bar(ui: &mut Ui, fraction: Option<f32>) {
    let (rail, _) = ui.allocate_exact_size(vec2(WIDTH, 4.0), Sense::hover());
    let shares = fraction.map_or_else(
        || {
            let phase = (ui.input(|input| input.time) / SWEEP_SECONDS % 2.0 - 1.0).abs() as f32;
            let start = phase * (1.0 - SWEEP_SHARE);
            start..start + SWEEP_SHARE
        },
        |fraction| 0.0..fraction,
    );
    let [left, right] = [shares.start, shares.end].map(|share| rail.left() + share * WIDTH);
    let colours = Colours::of(ui);
    ui.painter().rect_filled(rail, 2, colours.raised);
    ui.painter()
        .rect_filled(Rect::from_x_y_ranges(left..=right, rail.y_range()), 2, colours.accent);
}

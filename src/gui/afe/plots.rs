//! What the panel's sections have in common.

use std::ops::RangeInclusive;

use egui::{DragValue, FontId, TextStyle, Ui};
use egui_plot::{AxisHints, GridInput, GridMark, Plot};

use crate::gui::theme::{Colours, size};
use crate::gui::widgets::small;
use crate::sensor::Sensor;

const MARK_SPACING: RangeInclusive<f32> = 8.0..=200.0;
const LOWEST: f32 = 90.0;

/// A plot that stays put, since the panel around it scrolls. It makes the rest of `ui` use small letters.
pub fn fixed_plot<'a>(ui: &mut Ui, id: &str, height: f32) -> Plot<'a> {
    // egui_plot letters its axes in the body's size.
    ui.style_mut()
        .text_styles
        .insert(TextStyle::Body, FontId::proportional(size::SMALL));
    Plot::new(id)
        .height(height.floor().max(LOWEST))
        // Room for four digits, so that plots above each other line up.
        .y_axis_min_width(36.0)
        .custom_x_axes(vec![AxisHints::new_x().label_spacing(20.0..=30.0)])
        .grid_color(Colours::of(ui).weak.gamma_multiply(0.35))
        .x_grid_spacer(|input| round_marks(&input, 44.0))
        .y_grid_spacer(|input| round_marks(&input, 28.0))
        .grid_spacing(MARK_SPACING)
        .y_axis_formatter(|mark, _| ((mark.value * 1e6).round() / 1e6).to_string())
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
}

/// Marks at steps of 1, 2 or 5, at least `least_gap` points apart. egui_plot's own are powers of ten,
/// which leaves a small plot with only its zero.
fn round_marks(input: &GridInput, least_gap: f64) -> Vec<GridMark> {
    let least = input.base_step_size / f64::from(*MARK_SPACING.start()) * least_gap;
    let decade = 10_f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * decade);
    let step_size = steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * decade);
    let first = (input.bounds.0 / step_size).ceil() as i64;
    let last = (input.bounds.1 / step_size).floor() as i64;
    (first..=last)
        .take(50)
        .map(|step| GridMark {
            value: step as f64 * step_size,
            step_size,
        })
        .collect()
}

pub fn amplitude_field(sensor: &mut Sensor) -> DragValue<'_> {
    DragValue::new(&mut sensor.amplitude)
        .range(0.001..=1.8)
        .speed(0.005)
        .min_decimals(3)
        .suffix(" V")
}

/// `shares` are those at the bottom code and at the top one.
pub fn clipping(ui: &mut Ui, shares: [f32; 2]) {
    let [black, white] = shares.map(|share| share * 100.0);
    let text = small(format!("Clipped: {black:.1} % at code 0, {white:.1} % at 4095"));
    ui.label(if black + white > 0.0 {
        text.color(Colours::of(ui).warning)
    } else {
        text
    });
}

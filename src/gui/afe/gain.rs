//! The VGA gain curve, with the present code on it.

use egui::{Id, Ui};
use egui_plot::{Line, PlotPoints, Points};

use super::plots::{amplitude_field, fixed_plot};
use super::port::{self, Refusal};
use crate::chip::ad9821::registers::{AfeRegister, MAX_GAIN_CODE, gain_code, gain_db, gain_ratio};
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{Colours, GLASS_MARK};
use crate::gui::widgets::{Message, committed, draft_field, labelled, message_slot};
use crate::sensor::{Sensor, filling_input, gain_curve_csv};

/// The sheet's gain accuracy at both ends: the code, then the least and the most in dB.
const SPECIFIED: [(u16, f64, f64); 2] = [(0, -1.0, 1.0), (MAX_GAIN_CODE, 34.5, 36.5)];

#[derive(Default)]
pub struct Curve {
    as_ratio: bool,
    refusal: Refusal,
}

impl Curve {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, sensor: &mut Sensor) {
        let code = port::get(state, AfeRegister::Gain);
        let level = port::get(state, AfeRegister::Clamp);
        ui.horizontal(|ui| {
            labelled(ui, "Gain in dB", |ui| self.typed_gain(ui, state));
            ui.weak(format!("× {:.3}", gain_ratio(code)));
            ui.selectable_value(&mut self.as_ratio, false, "dB");
            ui.selectable_value(&mut self.as_ratio, true, "V/V");
            if ui.button("CSV…").on_hover_text("Save the curve").clicked() {
                state.actions.push(Action::Choose(
                    Purpose::SaveText(gain_curve_csv(level)),
                    "gain-curve.csv".into(),
                ));
            }
        });
        let hint = Message::Hint("Drag along the curve. The bars at its ends are the sheet's limits.".into());
        message_slot(ui, 1, self.refusal.standing(state).map_or(hint, Message::Warning));
        if let Some(dragged) = self.plot(ui, code).filter(|&dragged| dragged != code) {
            port::write(state, AfeRegister::Gain, dragged);
        }
        ui.label(format!(
            "{:.1} mV above black just fills the ADC.",
            filling_input(code, level) * 1e3
        ));
        ui.horizontal(|ui| {
            labelled(ui, "Sensor amplitude", |ui| ui.add(amplitude_field(sensor)))
                .on_hover_text("White minus black, in volts");
            if ui
                .button("Fit this input")
                .on_hover_text("The highest gain at which white is not clipped")
                .clicked()
            {
                port::write(state, AfeRegister::Gain, sensor.fitting_gain(state.afe().registers()));
            }
        });
    }

    fn typed_gain(&mut self, ui: &mut Ui, state: &mut WindowState) -> egui::Response {
        let shown = format!("{:.2}", gain_db(port::get(state, AfeRegister::Gain)));
        let (field, typed) = draft_field(ui, Id::unique("afe gain field"), shown.clone(), |field| {
            field.desired_width(52.0)
        });
        if committed(&field) && typed != shown {
            let number = typed.to_lowercase().trim_end_matches("db").trim().replace(',', ".");
            match number.parse().ok().and_then(gain_code) {
                Some(code) => port::write(state, AfeRegister::Gain, code),
                None => self.refusal = Refusal::new(state, "The gain is 0 to 36 dB; nothing was written."),
            }
        }
        field
    }

    /// Returns the code that the pointer is holding the marker at.
    fn plot(&self, ui: &mut Ui, code: u16) -> Option<u16> {
        let colours = Colours::of(ui);
        let point = |code: u16, db: f64| [f64::from(code), if self.as_ratio { 10_f64.powf(db / 20.0) } else { db }];
        let (id, unit) = if self.as_ratio {
            ("gain ratio", "V/V")
        } else {
            ("gain db", "dB")
        };
        let plot = fixed_plot(ui, id, 0.5).x_axis_label("Code").y_axis_label(unit);
        let shown = plot.show_crosshair(false).show_x(false).show_y(false).show(ui, |plot| {
            let curve: PlotPoints = (0..=MAX_GAIN_CODE)
                .step_by(11)
                .map(|code| point(code, gain_db(code)))
                .collect();
            plot.line(Line::new("Gain", curve).color(colours.accent).width(2.0));
            for (end, least, most) in SPECIFIED {
                let limits = vec![point(end, least), point(end, most)];
                plot.line(Line::new("Limits", limits).color(colours.warning).width(6.0));
            }
            plot.points(
                Points::new("Now", point(code, gain_db(code)))
                    .radius(6.0)
                    .color(GLASS_MARK),
            );
        });
        shown
            .response
            .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "Gain plot"));
        let held = shown
            .transform
            .value_from_position(shown.response.interact_pointer_pos()?);
        Some((held.x.round() as u16).min(MAX_GAIN_CODE))
    }
}

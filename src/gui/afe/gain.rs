//! The VGA gain curve, with the present code on it.

use egui::{Id, Ui};
use egui_plot::{Line, PlotPoints, Points};

use super::plots::{amplitude_field, fixed_plot};
use super::port::{self, Refusal};
use crate::chip::ad9821::registers::{AfeRegister, MAX_GAIN_CODE, gain_code, gain_db, gain_ratio};
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::{
    Button, Message, Segments, TextBox, committed, form, form_line, from_the_right, half, message_slot, named_as,
    number, sized, slider,
};
use crate::sensor::{Sensor, filling_input, gain_curve_csv};

/// The sheet's gain accuracy at both ends: the code, then the least and the most in dB.
const SPECIFIED: [(u16, f64, f64); 2] = [(0, -1.0, 1.0), (MAX_GAIN_CODE, 34.5, 36.5)];

#[derive(Default)]
pub struct Curve {
    as_ratio: bool,
    refusal: Refusal,
}

impl Curve {
    /// The curve takes the height that the controls leave.
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, sensor: &mut Sensor) {
        let code = port::get(state, AfeRegister::Gain);
        let level = port::get(state, AfeRegister::Clamp);
        self.control(ui, state);
        form(ui, "afe input", |ui| {
            form_line(ui, "Sensor", |ui, _| {
                let field = half(ui, |ui| number(ui, amplitude_field(sensor)));
                named_as(field, "Sensor amplitude").on_hover_text("Its amplitude: white minus black");
                if Button::new("Fit this input")
                    .tip("The highest gain at which white is not clipped")
                    .clicked(ui)
                {
                    port::write(state, AfeRegister::Gain, sensor.fitting_gain(state.afe().registers()));
                }
            });
        });
        let (ratio, filling) = (gain_ratio(code), filling_input(code, level));
        let millivolts = filling * 1e3;
        let range = if code > sensor.fitting_gain(state.afe().registers()) {
            Message::Warning(format!("× {ratio:.3}, so all above {millivolts:.1} mV is clipped."))
        } else {
            Message::Hint(format!(
                "× {ratio:.3}, so {millivolts:.1} mV above black just fills the ADC."
            ))
        };
        message_slot(ui, 1, self.refusal.standing(state).map_or(range, Message::Warning));
        ui.horizontal(|ui| {
            Segments::of([(false, "dB"), (true, "V/V")])
                .snug()
                .edit(ui, &mut self.as_ratio);
            from_the_right(ui, |ui| {
                if Button::quiet("Curve as CSV…")
                    .with_icon(icon::SAVE)
                    .faint(true)
                    .clicked(ui)
                {
                    state.actions.push(Action::Choose(
                        Purpose::SaveText(gain_curve_csv(level)),
                        "gain-curve.csv".into(),
                    ));
                }
            });
        });
        let height = ui.available_height() - size::ROW;
        if let Some(dragged) = ui
            .scope(|ui| self.plot(ui, code, height))
            .inner
            .filter(|&dragged| dragged != code)
        {
            port::write(state, AfeRegister::Gain, dragged);
        }
        message_slot(
            ui,
            1,
            Message::Hint("Drag along the curve. Its end bars are the sheet's limits.".into()),
        );
    }

    /// The gain in dB, to type or to slide.
    pub fn control(&mut self, ui: &mut Ui, state: &mut WindowState) {
        form(ui, "afe gain", |ui| {
            form_line(ui, "Gain in dB", |ui, label| {
                sized(ui, 64.0, |ui| self.typed_gain(ui, state)).labelled_by(label);
                let mut code = port::get(state, AfeRegister::Gain);
                if named_as(slider(ui, &mut code, 0..=MAX_GAIN_CODE), "Gain slider").changed() {
                    port::write(state, AfeRegister::Gain, code);
                }
            });
        });
    }

    fn typed_gain(&mut self, ui: &mut Ui, state: &mut WindowState) -> egui::Response {
        let shown = format!("{:.2}", gain_db(port::get(state, AfeRegister::Gain)));
        let (field, typed) = TextBox::new(Id::unique("afe gain field"))
            .whole()
            .draft(ui, shown.clone());
        if committed(&field) && typed != shown {
            let figure = typed.to_lowercase().trim_end_matches("db").trim().replace(',', ".");
            match figure.parse().ok().and_then(gain_code) {
                Some(code) => port::write(state, AfeRegister::Gain, code),
                None => self.refusal = Refusal::new(state, "The gain is 0 to 36 dB; nothing was written."),
            }
        }
        field
    }

    /// Returns the code that the pointer is holding the marker at.
    fn plot(&self, ui: &mut Ui, code: u16, height: f32) -> Option<u16> {
        let colours = Colours::of(ui);
        let point = |code: u16, db: f64| [f64::from(code), if self.as_ratio { 10_f64.powf(db / 20.0) } else { db }];
        let (id, unit) = if self.as_ratio {
            ("gain ratio", "V/V")
        } else {
            ("gain db", "dB")
        };
        let plot = fixed_plot(ui, id, height).x_axis_label("Code").y_axis_label(unit);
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
                    .color(colours.text),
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

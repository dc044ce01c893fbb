//! The VGA gain curve, with the present code on it.

use egui::{Id, Ui};
use egui_plot::{Line, PlotPoints, Points};

use super::{Port, amplitude_field, fixed_plot};
use crate::chip::ad9821::registers::{AfeRegister, MAX_GAIN_CODE, gain_code, gain_db, gain_ratio};
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{Colours, GLASS_MARK};
use crate::gui::widgets::{committed, draft_field, hint, labelled};
use crate::sensor::{Sensor, filling_input, gain_curve_csv};

/// The sheet's gain accuracy at both ends: the code, then the least and the most in dB.
const SPECIFIED: [(u16, f64, f64); 2] = [(0, -1.0, 1.0), (MAX_GAIN_CODE, 34.5, 36.5)];

#[derive(Default)]
pub struct Curve {
    as_ratio: bool,
    is_refused: bool,
}

impl Curve {
    pub fn show(&mut self, ui: &mut Ui, port: &mut Port, sensor: &mut Sensor, state: &mut WindowState) {
        let (code, level) = (port.get(AfeRegister::Gain), port.get(AfeRegister::Clamp));
        ui.horizontal(|ui| {
            labelled(ui, "Gain in dB", |ui| self.typed_gain(ui, port));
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
        if self.is_refused {
            ui.colored_label(Colours::of(ui).warning, "The gain is 0 to 36 dB; nothing was written.");
        }
        if let Some(dragged) = self.plot(ui, code).filter(|&dragged| dragged != code) {
            port.write(AfeRegister::Gain, dragged);
        }
        hint(ui, "Drag along the curve. The bars at its ends are the sheet's limits.");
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
                port.write(AfeRegister::Gain, sensor.fitting_gain(port.chip.registers()));
            }
        });
    }

    fn typed_gain(&mut self, ui: &mut Ui, port: &mut Port) -> egui::Response {
        let shown = format!("{:.2}", gain_db(port.get(AfeRegister::Gain)));
        let (field, typed) = draft_field(ui, Id::unique("afe gain field"), shown.clone(), |field| {
            field.desired_width(52.0)
        });
        if committed(&field) && typed != shown {
            let code = typed
                .to_lowercase()
                .trim_end_matches("db")
                .trim()
                .replace(',', ".")
                .parse()
                .ok()
                .and_then(gain_code);
            code.into_iter().for_each(|code| port.write(AfeRegister::Gain, code));
            self.is_refused = code.is_none();
        }
        field
    }

    /// Returns the code that the pointer is holding the marker at.
    fn plot(&mut self, ui: &mut Ui, code: u16) -> Option<u16> {
        let (colours, as_ratio) = (Colours::of(ui), self.as_ratio);
        let point = |code: u16, db: f64| [f64::from(code), if as_ratio { 10_f64.powf(db / 20.0) } else { db }];
        let plot = fixed_plot(ui, if as_ratio { "gain ratio" } else { "gain db" }, 0.5)
            .x_axis_label("Code")
            .y_axis_label(if as_ratio { "V/V" } else { "dB" });
        let shown = plot.show_crosshair(false).show_x(false).show_y(false).show(ui, |plot| {
            let curve: PlotPoints = (0..=MAX_GAIN_CODE)
                .step_by(11)
                .map(|code| point(code, gain_db(code)))
                .collect();
            plot.line(Line::new("Gain", curve).color(colours.accent).width(2.0));
            for (end, least, most) in SPECIFIED {
                plot.line(
                    Line::new("Limits", vec![point(end, least), point(end, most)])
                        .color(colours.warning)
                        .width(6.0),
                );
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
            .response
            .interact_pointer_pos()
            .map(|position| shown.transform.value_from_position(position).x);
        self.is_refused &= held.is_none();
        held.map(|x| (x.round() as u16).min(MAX_GAIN_CODE))
    }
}

//! A scope on the test line: input against output, the clamp's settling, and a histogram.

use egui::{Align, DragValue, Layout, Ui};
use egui_plot::{Bar, BarChart, HLine, Line, PlotPoints, Span};

use super::plots::{amplitude_field, clipping, fixed_plot};
use super::port;
use crate::chip::ad9821::Ad9821;
use crate::chip::ad9821::chain::{MAX_CODE, clamp_range};
use crate::chip::ad9821::registers::{AfeRegister, CLAMP_OFF, PULSES_ACTIVE_HIGH};

use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::{
    Button, Message, entry, form, form_line, from_the_right, half, hint, message_slot, named_as, number, pick, switch,
};
use crate::rig::AfeEvent;
use crate::sensor::Sensor;
use crate::sensor::line::{BLANKING, CLAMPING, PATTERN, TestLine, Trace};

const CODES_PER_BIN: u16 = 64;

#[derive(Default)]
pub struct Scope {
    line: TestLine,
}

fn series(values: impl IntoIterator<Item = f32>) -> PlotPoints<'static> {
    (0..)
        .zip(values)
        .map(|(index, value): (u32, f32)| [index.into(), value.into()])
        .collect()
}

impl Scope {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, sensor: &mut Sensor) {
        form(ui, "test line", |ui| self.controls(ui, state, sensor));
        let warnings = self.warnings(state.afe(), *sensor);
        let trace = self.line.run(*sensor, state.afe());
        let usual = "A test line goes through the chip, with its registers as they are set now.";
        let message = if warnings.is_empty() {
            Message::Hint(usual.into())
        } else {
            Message::Warning(warnings.join(" "))
        };
        message_slot(ui, 2, message);
        ui.horizontal(|ui| {
            from_the_right(ui, |ui| {
                if Button::quiet("Samples as CSV…")
                    .with_icon(icon::SAVE)
                    .faint(true)
                    .shortened(ui.available_width() < 400.0)
                    .clicked(ui)
                {
                    state
                        .actions
                        .push(Action::Choose(Purpose::SaveText(trace.to_csv()), "samples.csv".into()));
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| clipping(ui, trace.clipped()));
            });
        });
        plots(ui, &trace, port::get(state, AfeRegister::Clamp));
    }

    fn controls(&mut self, ui: &mut Ui, state: &mut WindowState, sensor: &mut Sensor) {
        entry(ui, "Inputs", |ui| pick(ui, "inputs", &mut sensor.configuration))
            .on_hover_text("VIN+ and VIN− from black to white, for a 1 V signal (Table VI)");
        form_line(ui, "Pattern", |ui, label| {
            half(ui, |ui| pick(ui, "pattern", &mut self.line.pattern)).labelled_by(label);
            let lines = number(ui, DragValue::new(&mut self.line.lines).range(1..=200).suffix(" lines"));
            named_as(lines, "Lines").on_hover_text("The plots show the last line");
        });
        form_line(ui, "White, black", |ui, _| {
            named_as(half(ui, |ui| number(ui, amplitude_field(sensor))), "Amplitude")
                .on_hover_text("The amplitude: white minus black");
            let mut millivolts = sensor.black_offset * 1e3;
            let offset = DragValue::new(&mut millivolts)
                .range(-400.0..=400.0)
                .speed(0.5)
                .max_decimals(1)
                .suffix(" mV");
            if named_as(number(ui, offset), "Black offset")
                .on_hover_text("The offset of black")
                .changed()
            {
                sensor.black_offset = millivolts / 1e3;
            }
        });
        ui.horizontal(|ui| {
            let mut noise = state.afe().settings().noise;
            if switch(ui, "Noise", &mut noise)
                .on_hover_text("Seeded; 0.5 LSB rms at 6 dB")
                .changed()
            {
                state.send_to_afe(AfeEvent::noise(noise));
            }
            switch(ui, "Host pulses high", &mut self.line.pulses_active_high)
                .on_hover_text("The polarity of the timing generator's CLPOB and PBLK");
        });
    }

    fn warnings(&self, chip: &Ad9821, sensor: Sensor) -> Vec<String> {
        let registers = chip.registers();
        let reach = clamp_range(registers.get(AfeRegister::Gain));
        let mut warnings = Vec::new();
        // The test line runs once the chip has had its time to recover.
        if let Some(reason) = chip.readiness(chip.recovered_at()) {
            warnings.push(reason.to_string());
        }
        if sensor.leaves_input_range() {
            warnings
                .push("An input leaves 0 to 1.8 V and is limited. Reduce the amplitude, or use other inputs.".into());
        }
        if registers.has(AfeRegister::Control, PULSES_ACTIVE_HIGH) != self.line.pulses_active_high {
            warnings.push(
                "The host's pulses and the Control register disagree, so the chip clamps on the picture itself.".into(),
            );
        }
        if sensor.black_offset.abs() > reach && !registers.has(AfeRegister::Operation, CLAMP_OFF) {
            warnings.push(format!(
                "At this gain the clamp removes only ±{:.0} mV of offset.",
                reach * 1e3
            ));
        }
        warnings
    }
}

/// Three rows, which share the height that is left.
fn plots(ui: &mut Ui, trace: &Trace, clamp_level: u16) {
    let height = ui.available_height() / 3.0 - size::CONTROL;
    let colours = Colours::of(ui);
    let span = |name: &str, pixels: std::ops::Range<usize>, colour: egui::Color32| {
        Span::new(name, pixels.start as f64..=pixels.end as f64)
            .fill(colour.gamma_multiply(0.2))
            .border_width(0.0)
    };
    hint(ui, "Volts in, by pixel; PBLK is grey and CLPOB amber");
    fixed_plot(ui, "scope input", height).include_y(0.0).show(ui, |plot| {
        plot.span(span("", BLANKING, colours.weak));
        plot.span(span("", CLAMPING, colours.warning));
        plot.line(Line::new("Input", series(trace.input.iter().copied())).color(colours.text));
    });
    hint(ui, "Code out, by pixel, nine clocks later");
    fixed_plot(ui, "scope output", height)
        .include_y(0.0)
        .include_y(MAX_CODE)
        .show(ui, |plot| {
            plot.line(Line::new("Output", series(trace.output.iter().copied().map(f32::from))).color(colours.accent));
        });
    ui.columns_const(|[left, right]| {
        hint(left, "Black code, by line");
        fixed_plot(left, "scope settling", height).show(left, |plot| {
            plot.hline(HLine::new("Clamp level", clamp_level).color(colours.warning));
            plot.line(
                Line::new("Black", series(trace.black_levels.iter().copied()))
                    .color(colours.accent)
                    .width(1.5),
            );
        });
        hint(right, "Pixels, by code");
        let count = |bin: u16| {
            trace
                .codes_of(PATTERN)
                .iter()
                .filter(|&&code| code / CODES_PER_BIN == bin)
                .count() as f64
        };
        let bar = |bin: u16| {
            Bar::new(f64::from(bin * CODES_PER_BIN + CODES_PER_BIN / 2), count(bin)).width(CODES_PER_BIN.into())
        };
        fixed_plot(right, "scope histogram", height).show(right, |plot| {
            plot.bar_chart(
                BarChart::new("Pixels", (0..=MAX_CODE / CODES_PER_BIN).map(bar).collect()).color(colours.accent),
            );
        });
    });
}

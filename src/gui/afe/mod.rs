//! The AD9821 panel: registers, gain curve, scope and picture, beside the module or across the window.

mod gain;
mod picture;
mod registers;
mod scope;

use std::path::{Path, PathBuf};

use egui::{CollapsingHeader, Context, RichText, Ui};

use super::loaded_traffic::LoadedTraffic;
use super::state::{AfePlace, WindowState};
use super::widgets::{self, heading, scrolling, side_frame};
use crate::chip::Mute;
use crate::chip::ad9821::Ad9821;
use crate::chip::ad9821::registers::{AfeRegister, RUNNING};
use crate::chip::ad9821::serial::Frame;
use crate::chip::{Operation, Report};
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::rig::{AfeEvent, Event};
use crate::sensor::Sensor;
use crate::time::Nanos;
use crate::traffic::script::parse::Statement;

/// The panel's chip has long been powered.
const NOW: Nanos = Nanos::ms(1000);
/// 6 dB, at which a 1 V sensor fills the ADC.
const STARTING_GAIN: u16 = 171;

const MARK_SPACING: std::ops::RangeInclusive<f32> = 8.0..=200.0;

/// The chip behind its serial port: the only way that the panel changes it.
pub struct Port {
    chip: Ad9821,
    last_frame: Frame,
    /// What was wrong with the last frame, or with the last value typed.
    complaint: Option<String>,
    /// Frames that the Bus page's chip has yet to be sent.
    unsent: Vec<Frame>,
}

impl Report for Option<String> {
    fn did(&mut self, _: Operation, _: u8) {}

    fn diagnose(&mut self, kind: DiagnosticKind) {
        *self = Some(kind.to_string());
    }
}

impl Port {
    fn get(&self, register: AfeRegister) -> u16 {
        self.chip.registers().get(register)
    }

    fn send(&mut self, frame: Frame) {
        self.complaint = None;
        self.last_frame = self.chip.transfer(NOW, frame, &mut self.complaint);
        self.unsent.push(frame);
    }

    fn write(&mut self, register: AfeRegister, value: u16) {
        self.send(Frame::write(register, value));
    }

    fn write_bits(&mut self, register: AfeRegister, mask: u16, bits: u16) {
        self.write(register, self.get(register) & !mask | bits & mask);
    }
}

pub struct Panel {
    port: Port,
    sensor: Sensor,
    gain: gain::Curve,
    scope: scope::Scope,
    picture: picture::Picture,
    /// The Bus page's rig and its count of frames, when last looked at.
    followed: (u64, u64),
}

impl Default for Panel {
    fn default() -> Self {
        let mut chip = Ad9821::default();
        chip.transfer(NOW, Frame::write(AfeRegister::Operation, RUNNING), &mut Mute);
        let last_frame = chip.transfer(NOW, Frame::write(AfeRegister::Gain, STARTING_GAIN), &mut Mute);
        let port = Port {
            chip,
            last_frame,
            complaint: None,
            unsent: Vec::new(),
        };
        Self {
            port,
            sensor: Sensor::default(),
            gain: Default::default(),
            scope: Default::default(),
            picture: Default::default(),
            followed: (0, 0),
        }
    }
}

type Section = fn(&mut Panel, &mut Ui, &mut WindowState);

/// The height of the window that is not left for plots.
const CONTROLS_HEIGHT: f32 = 370.0;

const SECTIONS: [(&str, Section); 5] = [
    ("Registers", |panel, ui, _| registers::show(ui, &mut panel.port)),
    ("Last frame", |panel, ui, state| {
        registers::last_frame(ui, &panel.port, state)
    }),
    ("Gain curve", |panel, ui, state| {
        panel.gain.show(ui, &mut panel.port, &mut panel.sensor, state)
    }),
    ("Scope", |panel, ui, state| {
        panel.scope.show(ui, &mut panel.port, &mut panel.sensor, state)
    }),
    ("Picture", |panel, ui, state| {
        panel.picture.show(ui, &panel.port.chip, panel.sensor, state)
    }),
];

impl Panel {
    /// Shows what a script, a capture or the console has done to the AD9821, and tells that chip what the panel did.
    pub fn follow(&mut self, traffic: &mut LoadedTraffic) {
        let state = |traffic: &LoadedTraffic| (traffic.generation, traffic.rig().afe().frames);
        if let Some(frame) = traffic
            .rig()
            .afe()
            .last_frame
            .filter(|_| state(traffic) != self.followed)
        {
            self.port = Port {
                chip: traffic.rig().afe().chip.clone(),
                last_frame: frame,
                complaint: None,
                unsent: Vec::new(),
            };
        }
        // Traffic that has not touched the AD9821 is left as it is.
        let is_shared = traffic.rig().afe().was_used;
        for frame in self.port.unsent.drain(..).filter(|_| is_shared) {
            _ = traffic.execute(Statement::Event(Event::Afe(AfeEvent::Frame(frame))));
        }
        self.followed = state(traffic);
    }

    pub fn load_picture(&mut self, context: &Context, path: PathBuf) {
        self.picture.load(context, path);
    }

    pub fn picture_writer(&self) -> Option<impl FnOnce(&Path) -> Result<()> + Send + use<>> {
        let (picture, sensor, chip) = (self.picture.loaded()?, self.sensor, self.port.chip.clone());
        Some(move |path: &Path| picture.save(path, sensor, &chip))
    }

    fn title(&self, ui: &mut Ui, state: &mut WindowState, (label, place): (&str, AfePlace)) {
        let mode = self.port.chip.power_mode();
        ui.horizontal(|ui| {
            ui.label(RichText::new("Imaging front end").size(14.0).strong());
            ui.weak(format!("{} mW", mode.milliwatts()))
                .on_hover_text("Typical power. Recovery takes 1 ms from standby and 3 ms from power-down.");
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.button(label).clicked() {
                    state.settings.afe = place;
                }
            });
        });
    }

    pub fn side(&mut self, ui: &mut Ui, state: &mut WindowState) {
        widgets::right_panel(ui, "afe", 380.0, |ui| {
            self.title(ui, state, ("Open wide", AfePlace::Wide));
            for (index, (title, section)) in SECTIONS.into_iter().enumerate() {
                CollapsingHeader::new(RichText::new(title).strong())
                    .default_open(index < 3)
                    .show_unindented(ui, |ui| section(self, ui, state));
            }
        });
    }

    pub fn wide(&mut self, ui: &mut Ui, state: &mut WindowState) {
        egui::CentralPanel::no_frame().frame(side_frame()).show(ui, |ui| {
            self.title(ui, state, ("Back to the side", AfePlace::Side));
            let groups: &[&[usize]] = if ui.available_width() < 1100.0 {
                &[&[0, 1, 4], &[2, 3]]
            } else {
                &[&[0, 1], &[2, 4], &[3]]
            };
            ui.spacing_mut().item_spacing.x = 18.0;
            ui.columns(groups.len(), |columns| {
                for (ui, group) in columns.iter_mut().zip(groups) {
                    ui.spacing_mut().item_spacing.x = 7.0;
                    ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                        scrolling(ui, SECTIONS[group[0]].0, |ui| {
                            for (title, section) in group.iter().map(|&index| SECTIONS[index]) {
                                heading(ui, title);
                                section(self, ui, state);
                            }
                        })
                    });
                }
            });
        });
    }
}

/// A plot that stays put, since the panel around it scrolls.
fn fixed_plot<'a>(ui: &Ui, id: &str, share_of_room: f32) -> egui_plot::Plot<'a> {
    let room = ui.ctx().content_rect().height() - CONTROLS_HEIGHT;
    let plot = egui_plot::Plot::new(id)
        .height((room * share_of_room).max(90.0))
        // Room for four digits, so that plots above each other line up.
        .y_axis_min_width(42.0)
        .grid_color(super::theme::Colours::of(ui).weak.gamma_multiply(0.45));
    let plot = plot
        .x_grid_spacer(|input| round_marks(input, 56.0))
        .y_grid_spacer(|input| round_marks(input, 28.0))
        .grid_spacing(MARK_SPACING)
        .y_axis_formatter(|mark, _| ((mark.value * 1e6).round() / 1e6).to_string());
    plot.allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
}

/// Marks at steps of 1, 2 or 5, at least `least_gap` points apart. egui_plot's own are powers of ten,
/// which leaves a small plot with only its zero.
fn round_marks(input: egui_plot::GridInput, least_gap: f64) -> Vec<egui_plot::GridMark> {
    let least = input.base_step_size / f64::from(*MARK_SPACING.start()) * least_gap;
    let decade = 10_f64.powf(least.log10().floor());
    let step_size = [1.0, 2.0, 5.0]
        .map(|factor| factor * decade)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * decade);
    let steps = (input.bounds.0 / step_size).ceil() as i64..=(input.bounds.1 / step_size).floor() as i64;
    steps
        .take(50)
        .map(|step| egui_plot::GridMark {
            value: step as f64 * step_size,
            step_size,
        })
        .collect()
}

fn amplitude_field(sensor: &mut Sensor) -> egui::DragValue<'_> {
    egui::DragValue::new(&mut sensor.amplitude)
        .range(0.001..=1.8)
        .speed(0.005)
        .min_decimals(3)
        .suffix(" V")
}

fn clipping(ui: &mut Ui, [black, white]: [f32; 2]) {
    let text = RichText::new(format!(
        "Clipped: {:.1} % at code 0, {:.1} % at 4095",
        black * 100.0,
        white * 100.0
    ));
    ui.label(if black + white > 0.0 {
        text.color(super::theme::Colours::of(ui).warning)
    } else {
        text.weak()
    });
}

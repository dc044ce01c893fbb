//! The AD9821 panel: registers, gain curve, scope and picture, beside the module or across the window.

mod gain;
mod picture;
mod plots;
mod port;
mod registers;
mod scope;

use std::path::{Path, PathBuf};

use egui::{CollapsingHeader, Context, RichText, Ui};

use super::state::{AfePlace, WindowState};
use super::widgets::{self, heading, scrolling, side_frame};
use crate::error::Result;
use crate::named::{Named, named};
use crate::sensor::Sensor;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Gain,
    Registers,
    LastFrame,
    Scope,
    Picture,
}

named!(Section {
    Gain: "gain", "Gain curve";
    Registers: "registers", "Registers";
    LastFrame: "frame", "Last frame";
    Scope: "scope", "Scope";
    Picture: "picture", "Picture";
});

const TWO_COLUMNS: &[&[Section]] = &[
    &[Section::Registers, Section::LastFrame, Section::Picture],
    &[Section::Gain, Section::Scope],
];
const THREE_COLUMNS: &[&[Section]] = &[
    &[Section::Registers, Section::LastFrame],
    &[Section::Gain, Section::Picture],
    &[Section::Scope],
];

#[derive(Default)]
pub struct AfePanel {
    sensor: Sensor,
    registers: registers::RegisterCards,
    gain: gain::Curve,
    scope: scope::Scope,
    picture: picture::Picture,
}

fn title(ui: &mut Ui, state: &mut WindowState, button: &str, moves_to: AfePlace) {
    ui.horizontal(|ui| {
        ui.label(RichText::new("Imaging front end").size(14.0).strong());
        ui.weak(format!("{} mW", state.afe().power_mode().milliwatts()))
            .on_hover_text("Typical power. Recovery takes 1 ms from standby and 3 ms from power-down.");
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if ui.button(button).clicked() {
                state.settings.afe = moves_to;
            }
        });
    });
}

impl AfePanel {
    pub fn take_picture(&mut self, context: &Context, picture: crate::sensor::picture::SensorPicture) {
        self.picture.take(context, picture);
    }

    pub fn picture_writer(&self, state: &WindowState) -> Option<impl FnOnce(&Path) -> Result<()> + Send + use<>> {
        let picture = self.picture.loaded()?;
        let sensor = self.sensor;
        let chip = state.afe().clone();
        Some(move |path: &Path| picture.save(path, sensor, &chip))
    }

    fn section(&mut self, ui: &mut Ui, state: &mut WindowState, section: Section) {
        match section {
            Section::Registers => self.registers.show(ui, state),
            Section::LastFrame => registers::last_frame(ui, state),
            Section::Gain => self.gain.show(ui, state, &mut self.sensor),
            Section::Scope => self.scope.show(ui, state, &mut self.sensor),
            Section::Picture => self.picture.show(ui, state, self.sensor),
        }
    }

    pub fn side(&mut self, ui: &mut Ui, state: &mut WindowState) {
        widgets::right_panel(ui, "afe", 380.0, |ui| {
            title(ui, state, "Open wide", AfePlace::Wide);
            for &section in Section::ALL {
                CollapsingHeader::new(RichText::new(section.label()).strong())
                    .default_open(!matches!(section, Section::Scope | Section::Picture))
                    .show_unindented(ui, |ui| self.section(ui, state, section));
            }
        });
    }

    pub fn wide(&mut self, ui: &mut Ui, state: &mut WindowState) {
        egui::CentralPanel::no_frame().frame(side_frame()).show(ui, |ui| {
            title(ui, state, "Back to the side", AfePlace::Side);
            let groups = if ui.available_width() < 1100.0 {
                TWO_COLUMNS
            } else {
                THREE_COLUMNS
            };
            ui.spacing_mut().item_spacing.x = 18.0;
            ui.columns(groups.len(), |columns| {
                for (ui, sections) in columns.iter_mut().zip(groups) {
                    ui.spacing_mut().item_spacing.x = 7.0;
                    ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                        self.column(ui, state, sections);
                    });
                }
            });
        });
    }

    fn column(&mut self, ui: &mut Ui, state: &mut WindowState, sections: &[Section]) {
        scrolling(ui, sections[0].id(), |ui| {
            for &section in sections {
                heading(ui, section.label());
                self.section(ui, state, section);
            }
        });
    }
}

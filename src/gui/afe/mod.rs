//! The AD9821 panel: gain, registers, scope and picture, beside any place or across the window.

mod gain;
mod picture;
mod plots;
mod port;
mod registers;
mod scope;

use std::path::Path;

use egui::{Align, Context, Frame, Layout, Panel, Ui, vec2};

use super::state::{AfePlace, WindowState};
use super::theme::{icon, size};
use super::widgets::{self, Button, Segments, from_the_right, header, heading, scrolling, small, strong};
use crate::error::Result;
use crate::named::named;
use crate::sensor::Sensor;
use crate::sensor::picture::SensorPicture;

const SIDE_WIDTH: f32 = 344.0;
/// Of the middle column's height, once a picture shares it.
const GAIN_SHARE: f32 = 0.56;

/// Beside a place there is room for one at a time.
#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Gain,
    Registers,
    Scope,
    Picture,
}

named!(Section {
    Gain: "gain", "Gain";
    Registers: "registers", "Registers";
    Scope: "scope", "Scope";
    Picture: "picture", "Picture";
});

#[derive(Default)]
pub struct AfePanel {
    section: Section,
    sensor: Sensor,
    registers: registers::RegisterCards,
    gain: gain::Curve,
    scope: scope::Scope,
    picture: picture::Picture,
}

fn title(ui: &mut Ui, state: &mut WindowState) {
    header(ui, "afe title", |ui| {
        ui.label(strong("AD9821 front end"));
        ui.label(small(format!("{} mW", state.afe().power_mode().milliwatts())))
            .on_hover_text("Typical power. Recovery takes 1 ms from standby and 3 ms from power-down.");
        from_the_right(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let (other_size, place) = match state.settings.afe {
                AfePlace::Wide => (
                    Button::quiet("Back to the side").with_icon(icon::NARROW),
                    AfePlace::Side,
                ),
                _ => (Button::icon(icon::WIDEN, "Open wide"), AfePlace::Wide),
            };
            if Button::icon(icon::REMOVE, "Close the AD9821").clicked(ui) {
                state.settings.afe = AfePlace::Hidden;
            }
            if fits_at_the_side(ui) && other_size.clicked(ui) {
                state.settings.afe = place;
            }
        });
    });
}

impl AfePanel {
    pub fn take_picture(&mut self, context: &Context, picture: SensorPicture) {
        self.picture.take(context, picture);
        self.section = Section::Picture;
    }

    pub fn picture_writer(&self, state: &WindowState) -> Option<impl FnOnce(&Path) -> Result<()> + Send + use<>> {
        let picture = self.picture.loaded()?;
        let sensor = self.sensor;
        let chip = state.afe().clone();
        Some(move |path: &Path| picture.save(path, sensor, &chip))
    }

    pub fn side(&mut self, ui: &mut Ui, state: &mut WindowState) {
        widgets::outer_panel(ui, SIDE_WIDTH, |ui| {
            title(ui, state);
            widgets::padded_heading(ui, |ui| {
                Segments::all().edit(ui, &mut self.section);
                ui.add_space(size::TIGHT);
            });
            scrolling(ui, "afe", |ui| match self.section {
                Section::Gain => self.gain.show(ui, state, &mut self.sensor),
                Section::Registers => self.registers.show(ui, state),
                Section::Scope => self.scope.show(ui, state, &mut self.sensor),
                Section::Picture => {
                    self.gain.control(ui, state);
                    self.picture.show(ui, state, self.sensor);
                }
            });
        });
    }

    pub fn wide(&mut self, ui: &mut Ui, state: &mut WindowState) {
        title(ui, state);
        let column = |panel: Panel, width: f32| panel.resizable(false).exact_size(width).frame(Frame::new());
        column(Panel::left("afe registers"), SIDE_WIDTH).show(ui, |ui| {
            scrolling(ui, "registers", |ui| {
                heading(ui, "Registers");
                self.registers.show(ui, state);
            });
        });
        column(Panel::left("afe gain"), (ui.available_width() * 0.46).round()).show(ui, |ui| {
            scrolling(ui, "gain", |ui| {
                let whole = ui.available_height();
                let height = if self.picture.loaded().is_some() {
                    whole * GAIN_SHARE
                } else {
                    whole - picture::EMPTY_HEIGHT
                };
                let room = vec2(ui.available_width(), height);
                ui.allocate_ui_with_layout(room, Layout::top_down(Align::Min), |ui| {
                    heading(ui, "Gain");
                    self.gain.show(ui, state, &mut self.sensor);
                });
                heading(ui, "Picture");
                self.picture.show(ui, state, self.sensor);
            });
        });
        egui::CentralPanel::no_frame().show(ui, |ui| {
            scrolling(ui, "scope", |ui| {
                heading(ui, "Scope");
                self.scope.show(ui, state, &mut self.sensor);
            });
        });
    }
}

/// In a narrower window the panel would leave the stage no room.
pub fn fits_at_the_side(ui: &Ui) -> bool {
    const NARROWEST_WINDOW: f32 = 1270.0;
    ui.ctx().content_rect().width() >= NARROWEST_WINDOW
}

//! A picture before and after the signal chain.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use egui::{ColorImage, Context, TextureHandle, TextureOptions, Ui};

use super::plots::clipping;
use crate::chip::ad9821::AfeSettings;
use crate::error::Result;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::widgets::hint;
use crate::sensor::Sensor;
use crate::sensor::picture::SensorPicture;

struct Developed {
    settings: (AfeSettings, Sensor),
    texture: TextureHandle,
    clipped: [f32; 2],
}

#[derive(Default)]
pub struct Picture {
    loaded: Option<(Arc<SensorPicture>, TextureHandle)>,
    after: Option<Developed>,
}

fn texture(context: &Context, picture: &image::RgbImage) -> TextureHandle {
    let image = ColorImage::from_rgb([picture.width() as usize, picture.height() as usize], picture.as_raw());
    context.load_texture("sensor", image, TextureOptions::LINEAR)
}

impl Picture {
    pub fn take(&mut self, context: &Context, picture: SensorPicture) {
        let before = texture(context, &picture.before());
        self.loaded = Some((Arc::new(picture), before));
        self.after = None;
    }

    pub fn loaded(&self) -> Option<Arc<SensorPicture>> {
        self.loaded.as_ref().map(|(picture, _)| picture.clone())
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, sensor: Sensor) {
        ui.horizontal(|ui| {
            if ui.button("Load a picture…").clicked() {
                state
                    .actions
                    .push(Action::Choose(Purpose::OpenSensorPicture, String::new()));
            }
            if ui
                .add_enabled(self.loaded.is_some(), egui::Button::new("Save as 16-bit PNG…"))
                .clicked()
            {
                state
                    .actions
                    .push(Action::Choose(Purpose::SaveSensorPicture, "converted.png".into()));
            }
        });
        let Some((picture, before)) = &self.loaded else {
            hint(
                ui,
                "A PNG or JPEG stands in for the sensor: its white is the sensor amplitude. See it before and \
                 after as gain and clamp move.",
            );
            return;
        };
        let chip = state.afe();
        let settings = (chip.settings(), sensor);
        self.after.take_if(|after| after.settings != settings);
        let after = self.after.get_or_insert_with(|| {
            let preview = picture.after(sensor, chip);
            Developed {
                settings,
                texture: texture(ui.ctx(), &preview.picture),
                clipped: preview.clipped,
            }
        });
        let [width, height] = picture.size();
        ui.columns_const(|[left, right]| {
            for (ui, title, texture) in [
                (left, format!("Before, {width} × {height}"), before),
                (right, "After".into(), &after.texture),
            ] {
                hint(ui, title);
                ui.add(
                    egui::Image::new(texture)
                        .fit_to_exact_size(egui::Vec2::splat(ui.available_width()))
                        .corner_radius(4),
                );
            }
        });
        clipping(ui, after.clipped);
    }
}

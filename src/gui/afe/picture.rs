//! A picture before and after the signal chain.

use std::sync::Arc;

use egui::{ColorImage, Context, TextureHandle, TextureOptions, Ui, vec2};

use super::plots::clipping;
use crate::chip::ad9821::AfeSettings;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{Button, hint};
use crate::sensor::Sensor;
use crate::sensor::picture::SensorPicture;

/// With its heading, while there is no picture.
pub const EMPTY_HEIGHT: f32 = 116.0;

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
        ui.horizontal_wrapped(|ui| {
            if Button::new("Load a picture…").with_icon(icon::PICTURE).clicked(ui) {
                state
                    .actions
                    .push(Action::Choose(Purpose::OpenSensorPicture, String::new()));
            }
            if Button::new("Save as 16-bit PNG…")
                .enabled(self.loaded.is_some())
                .clicked(ui)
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
        let pictures = [
            (format!("Before, {width} × {height}"), before),
            ("After".into(), &after.texture),
        ];
        let show = |ui: &mut Ui, (title, texture): (String, &TextureHandle), room: egui::Vec2| {
            hint(ui, title);
            ui.add(
                egui::Image::new(texture)
                    .fit_to_exact_size(room.max(egui::Vec2::splat(80.0)))
                    .corner_radius(4),
            );
        };
        // Above each other or side by side, whichever shows them larger. Each has a line, and the clipping another.
        let room = ui.available_size() - vec2(0.0, 2.0 * size::ROW);
        let stacked = vec2(room.x, (room.y - size::ROW) / 2.0);
        let beside = vec2((room.x - size::GAP) / 2.0, room.y);
        if (stacked / before.size_vec2()).min_elem() > (beside / before.size_vec2()).min_elem() {
            for picture in pictures {
                show(ui, picture, stacked);
            }
        } else {
            ui.columns(2, |columns| {
                columns
                    .iter_mut()
                    .zip(pictures)
                    .for_each(|(ui, picture)| show(ui, picture, beside));
            });
        }
        clipping(ui, after.clipped);
    }
}

//! One module's picture as a texture, whose dots are painted again as they change.

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Context, Pos2, Rect, TextureHandle, TextureOptions, Ui, pos2, vec2};

use crate::chip::Blink;
use crate::glass::{Axis, Fit, Look, Pixels, Renderer, Shades};
use crate::gui::worker::Job;
use crate::module::Driven;

pub fn colour_image(pixels: &Pixels) -> ColorImage {
    let colour = |&[red, green, blue, alpha]: &[u8; 4]| Color32::from_rgba_premultiplied(red, green, blue, alpha);
    ColorImage::new([pixels.width, pixels.height], pixels.data.iter().map(colour).collect())
}

/// How well the hardware round the dots is drawn. The dots themselves are always exact.
#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    Draft,
    /// Still a draft, but the worker is drawing this very picture.
    Awaited,
    Full,
}

pub struct ModuleTexture {
    /// What the renderer was made for. The dots in it are the ones last shown.
    pub driven: Driven,
    pub finish: Finish,
    pub used_in_pass: u64,
    look: Look,
    fit: Fit,
    renderer: Renderer,
    texture: TextureHandle,
    shades: Shades,
    target: Shades,
    blink: Blink,
    /// On the window's clock. `None` while the dots rest.
    moved_at: Option<f64>,
}

impl ModuleTexture {
    pub fn new(context: &Context, driven: Driven, look: &Look, fit: Fit, finish: Finish) -> Option<Self> {
        let make = if finish == Finish::Full {
            Renderer::new
        } else {
            Renderer::draft
        };
        let mut renderer = make(&driven, look, fit).ok()?;
        let shades = Shades::settled(&driven, look);
        let picture = colour_image(&renderer.picture(&shades));
        Some(Self {
            driven,
            finish,
            used_in_pass: 0,
            look: *look,
            fit,
            renderer,
            texture: context.load_texture("module", picture, TextureOptions::NEAREST),
            target: shades.clone(),
            shades,
            blink: Blink::Ordinary,
            moved_at: None,
        })
    }

    /// Whether it can show these dots with the hardware that it has drawn.
    pub fn suits(&self, driven: &Driven, look: &Look, fit: Fit) -> bool {
        let old = &self.driven;
        let same_light = self.look
            == Look {
                contrast: self.look.contrast,
                ..*look
            };
        let same_mounting = old.turned == driven.turned
            && old.backlight_enabled == driven.backlight_enabled
            && old.colour == driven.colour;
        let scale = |fit: Fit| fit.scale(&driven.module, look.framing());
        scale(self.fit) == scale(fit) && same_light && same_mounting && old.module.spec() == driven.module.spec()
    }

    pub fn aim_at(&mut self, driven: Driven, look: &Look) {
        if self.driven != driven || self.look != *look {
            self.target = Shades::settled(&driven, look);
            self.driven = driven;
            self.look = *look;
        }
    }

    pub fn order_full_finish(&mut self, context: &Context) -> Job<Renderer> {
        self.finish = Finish::Awaited;
        let (driven, look, fit) = (self.driven.clone(), self.look, self.fit);
        Job::start(context, "Drawing…", move |_| Renderer::new(&driven, &look, fit))
    }

    /// With `None` the draft stays for good.
    pub fn take_full_finish(&mut self, renderer: Option<Renderer>) {
        self.finish = Finish::Full;
        if let Some(mut renderer) = renderer {
            self.texture
                .set(colour_image(&renderer.picture(&self.shades)), TextureOptions::NEAREST);
            self.renderer = renderer;
        }
    }

    pub fn axes(&self) -> [Axis; 2] {
        self.renderer.axes
    }

    fn upload(&mut self) {
        let patch = colour_image(&self.renderer.patch(&self.shades));
        self.texture
            .set_partial(self.renderer.origin, patch, TextureOptions::NEAREST);
    }

    pub fn settle(&mut self) {
        self.moved_at = None;
        if self.shades != self.target {
            self.shades.clone_from(&self.target);
            self.upload();
        }
    }

    /// Lets the dots rise and decay up to this frame.
    pub fn advance(&mut self, ui: &Ui, blink: Blink) {
        const FIRST_STEP_SECONDS: f32 = 0.016;
        let has_blinked = std::mem::replace(&mut self.blink, blink) != blink;
        // A blink is shown at once, or the window could never rest while a cursor blinks.
        if (has_blinked && self.moved_at.is_none()) || self.look.flat {
            self.settle();
        } else if self.shades != self.target {
            let now = ui.input(|input| input.time);
            let seconds = self.moved_at.map_or(FIRST_STEP_SECONDS, |then| (now - then) as f32);
            let is_moving = self.shades.approach(&self.target, seconds, &self.driven.module);
            self.moved_at = is_moving.then_some(now);
            self.upload();
            ui.ctx().request_repaint();
        }
    }

    pub fn paint(&self, ui: &Ui, around: Rect) -> Rect {
        let [width, height] = self.renderer.size().map(|pixels| pixels as f32 / ui.pixels_per_point());
        let corner = (around.center() - vec2(width, height) / 2.0).round_to_pixels(ui.pixels_per_point());
        let rect = Rect::from_min_size(corner, vec2(width, height));
        // The flat view is a bare rectangle, whose corners would look cut.
        let radius = if self.look.flat {
            (height / 16.0).clamp(2.0, 8.0)
        } else {
            0.0
        };
        let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        ui.painter()
            .add(egui::epaint::RectShape::filled(rect, radius, Color32::WHITE).with_texture(self.texture.id(), whole));
        rect
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::module::Module;
    use crate::rig::Rig;

    #[test]
    fn a_draft_has_the_dots_of_the_finished_picture() {
        let mut rig = Rig::new(Module::find("hd44780-16x2").unwrap());
        rig.command(&[0x38, 0x0C, 0x01]);
        rig.data(b"Draft");
        let (driven, look) = (rig.screen().driven(Blink::Ordinary), Look::default());
        let [draft, full] = [Renderer::draft, Renderer::new].map(|make| {
            let mut renderer = make(&driven, &look, Fit::Within([901.0, 500.0])).unwrap();
            (renderer.origin, renderer.patch(&Shades::settled(&driven, &look)))
        });
        assert_eq!((draft.0, draft.1.width), (full.0, full.1.width));
        let channels = draft.1.data.as_flattened().iter().zip(full.1.data.as_flattened());
        assert!(channels.map(|(a, b)| a.abs_diff(*b)).max() < Some(16));
    }
}

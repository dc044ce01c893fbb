//! Fitting a picture to cells, with the glass as the preview.

use egui::{
    Color32, ColorImage, DragValue, Id, Rect, Sense, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui, Vec2, pos2,
    vec2,
};

use super::buttons::{buttons, confirm, other};
use crate::glass::Look;
use crate::gui::glyphs;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::module_view::{Seen, fit_in};
use crate::gui::widgets::{Button, hint, inline, named_as, number, percent_slider, switch, warning};
use crate::import::logo::{Fitting, Logo, slots_needed};
use crate::module::{Module, Screen};
use crate::project::Project;
use crate::project::art::{Art, TILE_LIMIT};
use crate::project::library::CustomGlyph;

const PICTURE_ROOM: Vec2 = vec2(300.0, 210.0);
/// A shorter drag is a slip of the hand.
const SMALLEST_CROP: f32 = 4.0;

pub struct LogoFitter {
    logo: Logo,
    texture: TextureHandle,
    fitting: Fitting,
    is_exact: bool,
}

/// The art alone in the middle of the module.
fn on_glass(art: &Art, module: &Module) -> Screen {
    let glyph = CustomGlyph::new("logo", art.clone());
    let design = glyph.alone_on(module);
    let mut project = Project::default();
    project.add_glyph(glyph);
    project.compile(&design, module).screen(0)
}

impl LogoFitter {
    pub fn new(context: &egui::Context, logo: Logo, module: &Module) -> Self {
        let size = [logo.shades.width() as usize, logo.shades.height() as usize];
        let image = ColorImage::from_gray(size, logo.shades.as_raw());
        let options = TextureOptions {
            magnification: egui::TextureFilter::Nearest,
            ..TextureOptions::LINEAR
        };
        Self {
            texture: context.load_texture("logo", image, options),
            fitting: Fitting::on(module),
            is_exact: logo.exact.is_some(),
            logo,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let module = state.editor.module().clone();
        let art = match self.logo.exact.as_ref().filter(|_| self.is_exact) {
            Some(art) if self.fitting.invert => art.inverted(),
            Some(art) => art.clone(),
            None => self.logo.fitted(&self.fitting, module.spec()),
        };
        ui.horizontal(|ui| {
            self.picture(ui);
            let room = vec2(ui.available_width(), PICTURE_ROOM.y);
            let (rect, _) = ui.allocate_exact_size(room, Sense::hover());
            let seen = Seen {
                screen: &on_glass(&art, &module),
                look: &Look {
                    close_up: true,
                    ..state.look()
                },
            };
            let fit = fit_in(ui, room);
            state
                .views
                .live(ui, Id::unique("logo glass"), seen, rect, fit, Sense::hover());
        });
        hint(ui, "Drag over the picture to crop it.");
        ui.horizontal(|ui| ui.add_enabled_ui(!self.is_exact, |ui| self.controls(ui)));
        ui.horizontal(|ui| {
            switch(ui, "Invert", &mut self.fitting.invert);
            if self.logo.exact.is_some() {
                switch(ui, "Dot for dot, as it is drawn", &mut self.is_exact);
            }
        });
        budget(ui, &art, &module);
        buttons(ui, |ui| {
            if confirm(ui, "Import") {
                glyphs::take(state, vec![CustomGlyph::new(&self.logo.name, art)]);
            }
            other(ui, "Cancel");
        });
    }

    fn picture(&mut self, ui: &mut Ui) {
        let (room, response) = ui.allocate_exact_size(PICTURE_ROOM, Sense::drag());
        let response = named_as(response, "Picture to crop");
        let size = self.texture.size_vec2();
        let rect = Rect::from_center_size(room.center(), size * (PICTURE_ROOM / size).min_elem());
        let origin = ui.input(|input| input.pointer.press_origin());
        if let Some((from, to)) = origin.zip(response.interact_pointer_pos()) {
            let dragged = Rect::from_two_pos(from, to).intersect(rect);
            if dragged.size().min_elem() >= SMALLEST_CROP {
                let start = (dragged.min - rect.min) / rect.size();
                let end = (dragged.max - rect.min) / rect.size();
                self.fitting.crop = [start.x..end.x, start.y..end.y];
                self.is_exact = false;
            }
        }
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        ui.painter().image(self.texture.id(), rect, whole, Color32::WHITE);
        if !self.is_exact {
            let [across, down] = &self.fitting.crop;
            let start = rect.min + rect.size() * vec2(across.start, down.start);
            let end = rect.min + rect.size() * vec2(across.end, down.end);
            let stroke = Stroke::new(2.0, Colours::of(ui).accent);
            ui.painter()
                .rect_stroke(Rect::from_min_max(start, end), 0, stroke, StrokeKind::Inside);
        }
    }

    fn controls(&mut self, ui: &mut Ui) {
        let Fitting {
            extent,
            crop,
            threshold,
            ..
        } = &mut self.fitting;
        if Button::new("Whole picture")
            .enabled(*crop != Fitting::WHOLE)
            .clicked(ui)
        {
            *crop = Fitting::WHOLE;
        }
        for (label, cells) in [("Cells across", &mut extent.columns), ("Cells down", &mut extent.rows)] {
            inline(ui, label, 44.0, |ui| {
                number(ui, DragValue::new(cells).range(1..=TILE_LIMIT).speed(0.03))
            });
        }
        extent.tall &= extent.rows == 1;
        inline(ui, "Threshold", f32::INFINITY, |ui| {
            percent_slider(ui, threshold, 0.01..=0.99)
        });
    }
}

fn budget(ui: &mut Ui, art: &Art, module: &Module) {
    let needed = slots_needed(art);
    let slots = module.cgram().slots;
    let count = format!("It needs {needed} of the module's {slots} slots.");
    if needed > slots {
        warning(ui, &format!("{count} Use fewer cells."));
    } else if art.extent().rows > module.rows() {
        warning(ui, &format!("{count} It is taller than the glass."));
    } else {
        ui.label(count);
    }
}

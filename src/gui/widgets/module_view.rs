//! A module in the window: the renderer's pixels, one to one, repainted only when they change.

use std::collections::HashMap;

use egui::emath::GuiRounding;
use egui::{
    Color32, ColorImage, Id, Painter, Pos2, Rect, Response, Sense, TextureHandle, TextureOptions, Ui, Vec2, pos2, vec2,
};

use super::clock;
use crate::chip::{Blink, Line};
use crate::glass::{self, Fit, Framing, Look, Pixels, Renderer, Shades};
use crate::gui::theme::mark_on;
use crate::module::{Driven, Module, Screen};
use crate::project::place::Place;

/// Keeps a zoomed module's memory and drawing time in bounds.
const LONGEST_SIDE: f32 = 4096.0;

/// Round a module on the stage.
const MARGIN: f32 = 14.0;

pub fn colour_image(pixels: &Pixels) -> ColorImage {
    let colour = |&[red, green, blue, alpha]: &[u8; 4]| Color32::from_rgba_premultiplied(red, green, blue, alpha);
    ColorImage::new([pixels.width, pixels.height], pixels.data.iter().map(colour).collect())
}

struct View {
    /// What the renderer was made for. The dots in it are the ones last shown.
    driven: Driven,
    look: Look,
    scale: f32,
    renderer: Renderer,
    texture: TextureHandle,
    shades: Shades,
    target: Shades,
    blink: Blink,
    moved_at: f64,
    used_in_pass: u64,
}

/// A screen, and the conditions that it is seen in.
#[derive(Clone, Copy)]
pub struct Seen<'a> {
    pub screen: &'a Screen,
    pub look: &'a Look,
}

/// Where a module was drawn.
pub struct Shown {
    pub response: Response,
    /// For marks over the glass.
    pub painter: Painter,
    /// A colour for them that shows on this glass.
    pub mark: Color32,
    pub lines: Vec<Line>,
    /// The row that its top line stands for, where a screen has more rows than the glass.
    pub top_row: usize,
    corner: Pos2,
    axes: [glass::Axis; 2],
}

impl Shown {
    /// A cell of a text line. A column past the end gives the thin place after the last cell.
    pub fn cell_rect(&self, place: Place) -> Option<Rect> {
        let [across, down] = &self.axes;
        let line = self.lines.get(place.row.checked_sub(self.top_row)?)?;
        let (mut left, mut right) = across.cell_span(place.column.min(across.cells - 1));
        if place.column >= across.cells {
            right += across.pitch;
            left = right;
        }
        let (top, _) = down.cell_span(line.top_row);
        let (_, bottom) = down.cell_span(line.top_row + line.rows - 1);
        let point = |x, y| self.corner + vec2(x, y) / self.painter.pixels_per_point();
        Some(Rect::from_min_max(point(left, top), point(right, bottom)).expand(1.0))
    }

    pub fn place_at(&self, position: Pos2) -> Option<Place> {
        let [across, down] = &self.axes;
        let pixel = (position - self.corner) * self.painter.pixels_per_point();
        let glass_row = down.cell_at(pixel.y)?;
        let row = self.lines.iter().rposition(|line| line.top_row <= glass_row)?;
        Some(Place {
            row: self.top_row + row,
            column: across.cell_at(pixel.x)?,
        })
    }
}

/// Every module that is in the window, by where it is shown.
#[derive(Default)]
pub struct Views(HashMap<Id, View>);

/// A module as large as fits in `room` points.
pub fn fit_in(ui: &Ui, room: Vec2) -> Fit {
    Fit::Within((room * ui.pixels_per_point()).max(Vec2::splat(40.0)).into())
}

/// The size in points that `fit` gives.
pub fn size_of(ui: &Ui, seen: Seen, fit: Fit) -> Vec2 {
    let Seen { screen, look } = seen;
    let extent = glass::extent(screen.module.spec(), look.framing());
    vec2(extent.0, extent.1) * fit.scale(&screen.module, look.framing()) / ui.pixels_per_point()
}

fn thumbnail_scale(module: &Module, room: Vec2) -> f32 {
    let extent = glass::extent(module.spec(), Framing::Dots);
    (room.x / extent.0).min(room.y / extent.1)
}

/// The size of the largest thumbnail that fits in `room`.
pub fn thumbnail_size(module: &Module, room: Vec2) -> Vec2 {
    let extent = glass::extent(module.spec(), Framing::Dots);
    (vec2(extent.0, extent.1) * thumbnail_scale(module, room)).round()
}

impl Views {
    /// Frees the pictures that were not shown in this pass.
    pub fn sweep(&mut self, ui: &Ui) {
        let pass = ui.ctx().cumulative_pass_nr();
        self.0.retain(|_, view| view.used_in_pass == pass);
    }

    /// A still, small picture in the middle of `rect`. The dots are asked for only while it can be seen.
    pub fn thumbnail(
        &mut self,
        ui: &Ui,
        id: Id,
        rect: Rect,
        module: &Module,
        look: &Look,
        screen: impl FnOnce() -> Screen,
    ) {
        let look = Look { flat: true, ..*look };
        let scale = thumbnail_scale(module, rect.size()) * ui.pixels_per_point();
        // The window opens sooner without them, and egui always draws a second frame.
        let is_first_frame = ui.ctx().cumulative_frame_nr() == 0;
        if ui.is_rect_visible(rect)
            && !is_first_frame
            && let Some(view) = self.update(ui, id, screen().driven(Blink::Ordinary), &look, Fit::About(scale))
        {
            view.settle();
            view.paint(ui, rect);
        }
    }

    /// The module centred in `rect`, with its dots rising and decaying and its cursor blinking.
    pub fn live(&mut self, ui: &mut Ui, id: Id, seen: Seen, rect: Rect, fit: Fit, sense: Sense) -> Option<Shown> {
        let Seen { screen, look } = seen;
        let now = ui.input(|input| input.time);
        let (blink, until_next) = screen.blink_at(clock(ui.ctx()));
        if let Some(left) = until_next {
            // egui wakes a frame early, which would be one wake too many.
            ui.ctx()
                .request_repaint_after_secs(left.seconds() as f32 + ui.input(|input| input.predicted_dt) + 0.002);
        }
        let view = self.update(ui, id, screen.driven(blink), look, fit)?;
        let was_resting = view.moved_at.is_nan();
        // A blink is shown at once, or the window could never rest while a cursor blinks.
        if (std::mem::replace(&mut view.blink, blink) != blink && was_resting) || look.flat {
            view.settle();
        } else if view.shades != view.target {
            let seconds = if was_resting {
                0.016
            } else {
                (now - view.moved_at) as f32
            };
            let is_moving = view.shades.approach(&view.target, seconds, &screen.module);
            view.moved_at = if is_moving { now } else { f64::NAN };
            view.upload();
            ui.ctx().request_repaint();
        }
        let drawn = view.paint(ui, rect);
        let [red, green, blue] = look.palette_of(&view.driven).ground;
        Some(Shown {
            response: ui.interact(drawn, id, sense),
            corner: drawn.min,
            axes: view.renderer.axes,
            painter: ui.painter().clone(),
            mark: mark_on(Color32::from_rgb(red, green, blue)),
            lines: screen.lines(),
            top_row: 0,
        })
    }

    /// The module `zoom` times as large as fits, with scroll bars if need be.
    /// It is centred together with `room_below`, which is left for what follows it.
    pub fn centre(
        &mut self,
        ui: &mut Ui,
        id: Id,
        seen: Seen,
        zoom: f32,
        room_below: f32,
        sense: Sense,
    ) -> Option<Shown> {
        let room = (ui.available_size() - vec2(0.0, room_below)).max(Vec2::splat(40.0));
        let fit = fit_in(ui, (room - Vec2::splat(2.0 * MARGIN)) * zoom);
        let size = size_of(ui, seen, fit);
        ui.add_space(((room.y - size.y) / 2.0).max(0.0).floor());
        let scrolls = egui::Vec2b::new(size.x > room.x + 1.0, size.y > room.y + 1.0);
        let height = size.y.min(room.y);
        let area = egui::ScrollArea::new(scrolls)
            .id_salt(id)
            .max_height(height)
            .auto_shrink([false, true]);
        let mut module = |ui: &mut Ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(room.x, height).max(size), Sense::hover());
            self.live(ui, id, seen, rect, fit, sense)
        };
        if scrolls.any() {
            area.show(ui, module).inner
        } else {
            module(ui)
        }
    }

    fn update(&mut self, ui: &Ui, id: Id, driven: Driven, look: &Look, fit: Fit) -> Option<&mut View> {
        let extent = glass::extent(driven.module.spec(), look.framing());
        let longest = LONGEST_SIDE.min(ui.input(|input| input.max_texture_side) as f32 - 1.0);
        let fit = if fit.scale(&driven.module, look.framing()) * extent.0.max(extent.1) > longest {
            Fit::Within([longest; 2])
        } else {
            fit
        };
        let scale = fit.scale(&driven.module, look.framing());
        let same_hardware = |view: &View| {
            let old = &view.driven;
            let same_light = view.look
                == Look {
                    contrast: view.look.contrast,
                    ..*look
                };
            let same_mounting = old.turned == driven.turned
                && old.backlight_enabled == driven.backlight_enabled
                && old.colour == driven.colour;
            view.scale == scale && same_light && same_mounting && old.module.spec() == driven.module.spec()
        };
        if !self.0.get(&id).is_some_and(same_hardware) {
            let mut renderer = Renderer::new(&driven, look, fit).ok()?;
            let shades = Shades::settled(&driven, look);
            let texture = ui.ctx().load_texture(
                "module",
                colour_image(&renderer.picture(&shades)),
                TextureOptions::NEAREST,
            );
            let target = shades.clone();
            let view = View {
                driven: driven.clone(),
                look: *look,
                scale,
                renderer,
                texture,
                shades,
                target,
                blink: Blink::Ordinary,
                moved_at: f64::NAN,
                used_in_pass: 0,
            };
            self.0.insert(id, view);
        }
        let view = self.0.get_mut(&id)?;
        if view.driven != driven || view.look != *look {
            view.target = Shades::settled(&driven, look);
            view.driven = driven;
            view.look = *look;
        }
        view.used_in_pass = ui.ctx().cumulative_pass_nr();
        Some(view)
    }
}

impl View {
    fn upload(&mut self) {
        let patch = colour_image(&self.renderer.patch(&self.shades));
        self.texture
            .set_partial(self.renderer.origin, patch, TextureOptions::NEAREST);
    }

    fn settle(&mut self) {
        self.moved_at = f64::NAN;
        if self.shades != self.target {
            self.shades.clone_from(&self.target);
            self.upload();
        }
    }

    fn paint(&self, ui: &Ui, around: Rect) -> Rect {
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

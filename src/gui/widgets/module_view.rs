//! A module in the window: the renderer's pixels, one to one, repainted only when they change.

use std::collections::HashMap;

use egui::{Color32, Context, Id, Painter, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};

use super::clock;
use super::module_texture::{Finish, ModuleTexture};
use crate::chip::{Blink, Line};
use crate::glass::{self, Fit, Framing, Look, Renderer};
use crate::gui::theme::mark_on;
use crate::gui::worker::Job;
use crate::module::{Driven, Module, Screen};
use crate::project::place::Place;

/// So many pixels of hardware take about 25 ms. What a frame needs beyond them is drafted, and left to the worker.
const PIXELS_A_FRAME: f32 = 300_000.0;

/// Each new one is laid out and played first. More wait for the next frame.
const THUMBNAILS_A_FRAME: usize = 4;

/// Keeps a zoomed module's memory and drawing time in bounds.
const LONGEST_SIDE: f32 = 4096.0;

/// Round a module on the stage.
const MARGIN: f32 = 14.0;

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
pub struct Views {
    textures: HashMap<Id, ModuleTexture>,
    pixels_this_frame: f32,
    /// The thumbnails that were wanted in this pass and had no texture yet.
    new_thumbnails: usize,
    has_put_off_thumbnails: bool,
    /// The frame that has no thumbnails. At first that is frame 0, so that the window opens sooner.
    bare_frame: u64,
    /// One at a time, so that dragging a slider does not pile them up.
    finishing: Option<Job<Renderer>>,
}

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
    /// Frees the pictures that were not shown in this pass, and has the drafts finished.
    pub fn sweep(&mut self, ui: &Ui) {
        let pass = ui.ctx().cumulative_pass_nr();
        self.textures.retain(|_, view| view.used_in_pass == pass);
        self.has_put_off_thumbnails = std::mem::take(&mut self.new_thumbnails) > THUMBNAILS_A_FRAME;
        if self.has_put_off_thumbnails {
            ui.ctx().request_repaint();
        }
        if ui.ctx().will_discard() {
            return;
        }
        // A frame that has drawn hardware is long enough, and the next may not want that picture any more.
        if std::mem::take(&mut self.pixels_this_frame) == 0.0 {
            self.finish_drafts(ui.ctx());
        } else if self.is_unfinished() {
            ui.ctx().request_repaint();
        }
    }

    /// For when the next frame has everything else to draw anew.
    pub fn put_off_thumbnails(&mut self, context: &Context) {
        self.bare_frame = context.cumulative_frame_nr() + 1;
    }

    pub fn is_unfinished(&self) -> bool {
        self.has_put_off_thumbnails || self.textures.values().any(|view| view.finish != Finish::Full)
    }

    fn first_with(&mut self, finish: Finish) -> Option<&mut ModuleTexture> {
        self.textures.values_mut().find(|view| view.finish == finish)
    }

    fn finish_drafts(&mut self, context: &Context) {
        if let Some(renderer) = self.finishing.as_ref().and_then(Job::poll) {
            self.finishing = None;
            if let Some(view) = self.first_with(Finish::Awaited) {
                view.take_full_finish(renderer.ok());
            }
        }
        if self.finishing.is_none() {
            self.finishing = self
                .first_with(Finish::Draft)
                .map(|view| view.order_full_finish(context));
        }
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
        if !ui.is_rect_visible(rect) {
            return;
        }
        if ui.ctx().cumulative_frame_nr() == self.bare_frame {
            self.new_thumbnails = THUMBNAILS_A_FRAME + 1;
            return;
        }
        if !self.textures.contains_key(&id) {
            self.new_thumbnails += 1;
            if self.new_thumbnails > THUMBNAILS_A_FRAME {
                return;
            }
        }
        if let Some(view) = self.update(ui, id, screen().driven(Blink::Ordinary), &look, Fit::About(scale)) {
            view.settle();
            view.paint(ui, rect);
        }
    }

    /// The module centred in `rect`, with its dots rising and decaying and its cursor blinking.
    pub fn live(&mut self, ui: &mut Ui, id: Id, seen: Seen, rect: Rect, fit: Fit, sense: Sense) -> Option<Shown> {
        let Seen { screen, look } = seen;
        let (blink, until_next) = screen.blink_at(clock(ui.ctx()));
        if let Some(left) = until_next {
            // egui wakes a frame early, which would be one wake too many.
            ui.ctx()
                .request_repaint_after_secs(left.seconds() as f32 + ui.input(|input| input.predicted_dt) + 0.002);
        }
        let view = self.update(ui, id, screen.driven(blink), look, fit)?;
        view.advance(ui, blink);
        let drawn = view.paint(ui, rect);
        let [red, green, blue] = look.palette_of(&view.driven).ground;
        Some(Shown {
            response: ui.interact(drawn, id, sense),
            corner: drawn.min,
            axes: view.axes(),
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

    fn update(&mut self, ui: &Ui, id: Id, driven: Driven, look: &Look, fit: Fit) -> Option<&mut ModuleTexture> {
        let extent = glass::extent(driven.module.spec(), look.framing());
        let longest = LONGEST_SIDE.min(ui.input(|input| input.max_texture_side) as f32 - 1.0);
        let fit = if fit.scale(&driven.module, look.framing()) * extent.0.max(extent.1) > longest {
            Fit::Within([longest; 2])
        } else {
            fit
        };
        let old = self.textures.get(&id);
        if !old.is_some_and(|view| view.suits(&driven, look, fit)) {
            // Nobody sees this pass, and the next may want another size.
            if old.is_some_and(|view| view.driven.module.spec() == driven.module.spec()) && ui.ctx().will_discard() {
                return self.keep(ui, id);
            }
            if !look.flat {
                self.pixels_this_frame += extent.0 * extent.1 * fit.scale(&driven.module, look.framing()).powi(2);
            }
            let is_quick = look.flat || self.pixels_this_frame <= PIXELS_A_FRAME;
            let finish = if is_quick { Finish::Full } else { Finish::Draft };
            self.textures
                .insert(id, ModuleTexture::new(ui.ctx(), driven.clone(), look, fit, finish)?);
        }
        let view = self.keep(ui, id)?;
        view.aim_at(driven, look);
        Some(view)
    }

    fn keep(&mut self, ui: &Ui, id: Id) -> Option<&mut ModuleTexture> {
        let view = self.textures.get_mut(&id)?;
        view.used_in_pass = ui.ctx().cumulative_pass_nr();
        Some(view)
    }
}

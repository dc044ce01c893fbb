//! The Showroom page: the gallery, one module or several at one scale, and the light and card on the right.

mod conditions;
mod gallery;
mod presentation;

use egui::{Align2, FontId, Id, Rect, Sense, Ui, Vec2, vec2};
pub use presentation::Presentation;

use super::design::play_button;
use super::desk::{Action, Desk};
use super::theme::Colours;
use super::toolbar::{WHAT_IF, module_label};
use super::widgets::module_view::{fit_in, size_of};
use super::widgets::{self, primary, sign_button};
use crate::diagnostic::Severity;
use crate::glass::{Fit, Look};
use crate::module::Module;
use crate::rig::Screen;

const COMPARED_LIMIT: usize = 4;
const CAPTION_HEIGHT: f32 = 36.0;

#[derive(Default)]
pub struct Panels {
    gallery: gallery::Gallery,
    conditions: conditions::Conditions,
    /// Shown beside the chosen module.
    rivals: Vec<Module>,
    actual_size: bool,
}

/// One module on the stage.
struct Exhibit {
    screen: Screen,
    look: Look,
    loses_something: bool,
}

/// What is on show, drawn on another module, and whether some of it cannot be shown there.
fn tried_on(
    desk: &Desk,
    (project, page): (&crate::project::Project, &crate::project::page::Page),
    module: &Module,
) -> (Screen, bool) {
    let program = project.compile(page, &project.fitted(module.clone()).unwrap_or(module.clone()));
    (
        program.screen(desk.studio.step),
        program.problems.iter().any(|problem| problem.fault.class().1 == Severity::Warning),
    )
}

/// Another module is shown as it is sold, in the same room.
fn as_sold(look: Look, module: &Module) -> Look {
    Look {
        technology: None,
        rear: None,
        contrast: 0.0,
        backlight: look.backlight.filter(|&colour| module.can_be_ordered_with(colour)),
        ..look
    }
}

impl Panels {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::left_panel(ui, "gallery", 250.0, |ui| self.gallery.show(ui, desk, &mut self.rivals));
        self.rivals.retain(|rival| rival.spec() != desk.module().spec());
        if desk.has_room_on_the_right(ui) {
            widgets::right_panel(ui, "conditions", 290.0, |ui| self.conditions.show(ui, desk));
        }
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.tools(ui, desk));
            self.stage(ui, desk);
        });
    }

    fn tools(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if !desk.shows_traffic() {
            let (count, studio) = (desk.studio.project.screens.len(), &mut desk.studio);
            for (_, _, by) in [("‹", "Previous screen", count - 1), ("›", "Next screen", 1)]
                .into_iter()
                .filter(|(sign, words, _)| sign_button(ui, count > 1, sign, words))
            {
                studio.go_to((studio.page + by) % count);
            }
            play_button(ui, studio, true, "Play all");
        }
        ui.checkbox(&mut self.actual_size, "Actual size");
        let mut buttons = vec![("Save picture…", Action::Picture)];
        buttons.extend(self.actual_size.then_some(("Calibrate…", Action::Calibrate)));
        desk.actions.extend(
            buttons.into_iter().rev().filter(|(label, _)| ui.button(*label).clicked()).map(|(_, action)| action),
        );
        if !self.rivals.is_empty() && ui.button("End comparison").clicked() {
            self.rivals.clear();
        }
        if primary(ui, "Present").on_hover_text("Full screen (F5)").clicked() {
            desk.actions.push(Action::Present);
        }
    }

    fn exhibits(&self, desk: &Desk) -> Vec<Exhibit> {
        let ((project, page), look) = (desk.as_design(), desk.look());
        let loses_something = !desk.shows_traffic() && tried_on(desk, (&project, &page), desk.module()).1;
        let rival = |module: &Module| {
            let (screen, loses_something) = tried_on(desk, (&project, &page), module);
            Exhibit { screen, look: as_sold(look, module), loses_something }
        };
        std::iter::once(Exhibit { screen: desk.screen(), look, loses_something })
            .chain(self.rivals.iter().map(rival))
            .collect()
    }

    fn stage(&self, ui: &mut Ui, desk: &mut Desk) {
        let (exhibits, room) = (self.exhibits(desk), ui.available_size());
        let millimetres: Vec<Vec2> = exhibits
            .iter()
            .map(|exhibit| size_of(ui, &exhibit.screen, &exhibit.look, Fit::PixelsPerMm(ui.pixels_per_point())))
            .collect();
        let (across, fitting) = arrangement(&millimetres, room * desk.zoom);
        let fit = match (self.actual_size, &exhibits[..]) {
            (true, _) => Fit::PixelsPerMm(desk.pixels_per_mm(ui)),
            (false, [_]) => fit_in(ui, room * desk.zoom - vec2(0.0, CAPTION_HEIGHT)),
            (false, _) => Fit::PixelsPerMm(fitting * ui.pixels_per_point()),
        };
        let sizes: Vec<Vec2> = exhibits
            .iter()
            .map(|exhibit| size_of(ui, &exhibit.screen, &exhibit.look, fit) + vec2(0.0, CAPTION_HEIGHT))
            .collect();
        let whole = block_size(&sizes, across);
        let daylight = desk.look().palette(desk.module(), true).daylight;
        let is_dark = !desk.settings.flat && daylight < 0.6;
        if !desk.settings.flat {
            ui.painter().rect_filled(
                ui.available_rect_before_wrap(),
                6,
                egui::Color32::from_black_alpha((255.0 * (1.0 - daylight)) as u8),
            );
        }
        egui::ScrollArea::new([whole.x > room.x + 1.0, whole.y > room.y + 1.0]).auto_shrink(false).show(ui, |ui| {
            let (area, _) = ui.allocate_exact_size(ui.available_size().max(whole), Sense::hover());
            let mut top = area.center().y - whole.y / 2.0;
            for (row, (exhibits, sizes)) in exhibits.chunks(across).zip(sizes.chunks(across)).enumerate() {
                let band = block_size(sizes, across);
                let spare = ((area.width() - band.x) / (sizes.len() + 1) as f32).min(40.0);
                let mut left = area.center().x - (band.x + spare * (sizes.len() - 1) as f32) / 2.0;
                for (column, (exhibit, size)) in exhibits.iter().zip(sizes).enumerate() {
                    let place =
                        Rect::from_min_size(egui::pos2(left, top + band.y - size.y), *size - vec2(0.0, CAPTION_HEIGHT));
                    desk.views.live(
                        ui,
                        Id::unique(("exhibit", row, column)),
                        (&exhibit.screen, &exhibit.look),
                        (place, fit),
                        Sense::hover(),
                    );
                    caption(ui, exhibit, place.expand2(vec2(spare / 2.0, 0.0)), is_dark);
                    left += size.x + spare;
                }
                top += band.y;
            }
        });
    }
}

/// The size of `sizes` set in rows of `across`.
fn block_size(sizes: &[Vec2], across: usize) -> Vec2 {
    let row = |row: &[Vec2]| row.iter().fold(Vec2::ZERO, |all, size| vec2(all.x + size.x, all.y.max(size.y)));
    sizes.chunks(across).map(row).fold(Vec2::ZERO, |all, row| vec2(all.x.max(row.x), all.y + row.y))
}

/// How many to a row shows them largest, and the points per millimetre that it gives.
fn arrangement(millimetres: &[Vec2], room: Vec2) -> (usize, f32) {
    let scale = |across: usize| {
        let (block, captions) =
            (block_size(millimetres, across), millimetres.len().div_ceil(across) as f32 * CAPTION_HEIGHT);
        ((room.x - 16.0) / block.x).min((room.y - captions) / block.y).max(0.5)
    };
    (1..=millimetres.len()).map(|across| (across, scale(across))).max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((1, 1.0))
}

fn caption(ui: &Ui, exhibit: &Exhibit, module_rect: Rect, is_dark: bool) {
    let (module, colours) = (&exhibit.screen.module, Colours::of(ui));
    let outline = module.spec().geometry.outline;
    let name = module_label(module) + if exhibit.look.is_what_if(module) { WHAT_IF } else { "" };
    let (detail, colour) = if exhibit.loses_something {
        ("Not everything fits".into(), colours.warning)
    } else {
        (format!("{} × {} mm", outline.0, outline.1), colours.weak)
    };
    let name_colour = if is_dark { egui::Color32::GRAY } else { colours.text };
    let job = egui::text::LayoutJob {
        wrap: egui::text::TextWrapping::truncate_at_width(module_rect.width()),
        ..egui::text::LayoutJob::simple_singleline(name, FontId::proportional(13.0), name_colour)
    };
    let name = ui.painter().layout_job(job);
    ui.painter().galley(module_rect.center_bottom() + vec2(-name.size().x / 2.0, 1.0), name, name_colour);
    ui.painter().text(
        module_rect.center_bottom() + vec2(0.0, 18.0),
        Align2::CENTER_TOP,
        detail,
        FontId::proportional(11.5),
        colour,
    );
}

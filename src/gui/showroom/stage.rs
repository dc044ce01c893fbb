//! The chosen module and its rivals, at one physical scale.

use egui::{Id, Rect, RichText, Sense, Ui, Vec2, vec2};

use crate::glass::{Fit, Look};
use crate::gui::shared::{WHAT_IF, module_label};
use crate::gui::state::{Exhibit, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::module_view::{Seen, fit_in, size_of};

const CAPTION_HEIGHT: f32 = 36.0;

fn seen(exhibit: &Exhibit) -> Seen<'_> {
    Seen {
        screen: &exhibit.screen,
        look: &exhibit.look,
    }
}

pub fn show(ui: &mut Ui, state: &mut WindowState, look: Look, actual_size: bool) {
    let (exhibits, room) = (state.exhibits(look), ui.available_size());
    let millimetres: Vec<Vec2> = exhibits
        .iter()
        .map(|exhibit| size_of(ui, seen(exhibit), Fit::PixelsPerMm(ui.pixels_per_point())))
        .collect();
    let (across, fitting) = arrangement(&millimetres, room * state.zoom);
    let fit = match (actual_size, &exhibits[..]) {
        (true, _) => Fit::PixelsPerMm(state.pixels_per_mm(ui)),
        (false, [_]) => fit_in(ui, room * state.zoom - vec2(0.0, CAPTION_HEIGHT)),
        (false, _) => Fit::About(fitting * ui.pixels_per_point()),
    };
    let sizes: Vec<Vec2> = exhibits
        .iter()
        .map(|exhibit| size_of(ui, seen(exhibit), fit) + vec2(0.0, CAPTION_HEIGHT))
        .collect();
    let whole = block_size(&sizes, across);
    let daylight = state.look().palette(state.module(), true).daylight;
    let is_dark = !state.settings.flat && daylight < 0.6;
    if !state.settings.flat {
        ui.painter().rect_filled(
            ui.available_rect_before_wrap(),
            6,
            egui::Color32::from_black_alpha((255.0 * (1.0 - daylight)) as u8),
        );
    }
    egui::ScrollArea::new([whole.x > room.x + 1.0, whole.y > room.y + 1.0])
        .auto_shrink(false)
        .show(ui, |ui| {
            let (area, _) = ui.allocate_exact_size(ui.available_size().max(whole), Sense::hover());
            let mut top = area.center().y - whole.y / 2.0;
            for (row, (exhibits, sizes)) in exhibits.chunks(across).zip(sizes.chunks(across)).enumerate() {
                let band = block_size(sizes, across);
                let spare = ((area.width() - band.x) / (sizes.len() + 1) as f32).min(40.0);
                let mut left = area.center().x - f32::midpoint(band.x, spare * (sizes.len() - 1) as f32);
                for (column, (exhibit, size)) in exhibits.iter().zip(sizes).enumerate() {
                    let place = Rect::from_min_size(
                        egui::pos2(left, top + band.y - size.y),
                        *size - vec2(0.0, CAPTION_HEIGHT),
                    );
                    state.views.live(
                        ui,
                        Id::unique(("exhibit", row, column)),
                        seen(exhibit),
                        place,
                        fit,
                        Sense::hover(),
                    );
                    caption(ui, exhibit, place.expand2(vec2(spare / 2.0, 0.0)), is_dark);
                    left += size.x + spare;
                }
                top += band.y;
            }
        });
}

/// The size of `sizes` set in rows of `across`.
fn block_size(sizes: &[Vec2], across: usize) -> Vec2 {
    let row = |row: &[Vec2]| {
        row.iter()
            .fold(Vec2::ZERO, |all, size| vec2(all.x + size.x, all.y.max(size.y)))
    };
    sizes
        .chunks(across)
        .map(row)
        .fold(Vec2::ZERO, |all, row| vec2(all.x.max(row.x), all.y + row.y))
}

/// How many to a row shows them largest, and the points per millimetre that it gives.
fn arrangement(millimetres: &[Vec2], room: Vec2) -> (usize, f32) {
    let scale = |across: usize| {
        let (block, captions) = (
            block_size(millimetres, across),
            millimetres.len().div_ceil(across) as f32 * CAPTION_HEIGHT,
        );
        ((room.x - 16.0) / block.x).min((room.y - captions) / block.y).max(0.5)
    };
    (1..=millimetres.len())
        .map(|across| (across, scale(across)))
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or((1, 1.0))
}

fn caption(ui: &mut Ui, exhibit: &Exhibit, module_rect: Rect, is_dark: bool) {
    let (module, colours) = (&exhibit.screen.module, Colours::of(ui));
    let outline = module.spec().geometry.outline;
    let name = module_label(module) + if exhibit.look.is_what_if(module) { WHAT_IF } else { "" };
    let (detail, colour) = if exhibit.loses_something {
        ("Not everything can be shown".into(), colours.warning)
    } else {
        (format!("{} × {} mm", outline.0, outline.1), colours.weak)
    };
    let name_colour = if is_dark { egui::Color32::GRAY } else { colours.text };
    let under = Rect::from_min_size(module_rect.left_bottom(), vec2(module_rect.width(), CAPTION_HEIGHT));
    let mut ui = ui.new_child(
        egui::UiBuilder::new()
            .max_rect(under)
            .layout(egui::Layout::top_down(egui::Align::Center)),
    );
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.add(egui::Label::new(RichText::new(name).color(name_colour)).truncate());
    ui.label(RichText::new(detail).small().color(colour));
}

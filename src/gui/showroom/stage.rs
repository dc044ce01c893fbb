//! The chosen module, or the exhibits of a comparison at one physical scale.

use egui::{
    Align, Color32, Id, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, StrokeKind, Ui, UiBuilder, Vec2,
    WidgetInfo, pos2, vec2,
};

use crate::glass::caption::{Caption, WHAT_IF_MARK};
use crate::glass::{Fit, Look};
use crate::gui::state::{OnStage, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::module_view::{Seen, fit_in, size_of};

const CAPTION_HEIGHT: f32 = 66.0;
const CAPTION: Vec2 = vec2(0.0, CAPTION_HEIGHT);

/// What cannot be shown is told to the author alone.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    Author,
    Customer,
}

fn seen(exhibit: &OnStage) -> Seen<'_> {
    Seen {
        screen: &exhibit.screen,
        look: &exhibit.look,
    }
}

/// Where one module stands, with its caption under it.
struct Place {
    module: Rect,
    caption: Rect,
}

pub fn show(ui: &mut Ui, state: &mut WindowState, look: Look, actual_size: bool, audience: Audience) {
    let exhibits = state.on_stage(look);
    let room = ui.available_size();
    let millimetres = sizes_at(ui, &exhibits, Fit::PixelsPerMm(ui.pixels_per_point()));
    let (across, points_per_mm) = arrangement(&millimetres, room * state.zoom);
    let fit = if actual_size {
        Fit::PixelsPerMm(state.pixels_per_mm(ui))
    } else if exhibits.len() == 1 {
        fit_in(ui, room * state.zoom - CAPTION)
    } else {
        Fit::About(points_per_mm * ui.pixels_per_point())
    };
    let mut sizes = sizes_at(ui, &exhibits, fit);
    for size in &mut sizes {
        *size += CAPTION;
    }
    let whole = block_size(&sizes, across);
    let is_dark = dim_the_room(ui, state);
    let overflows = [whole.x > room.x + 1.0, whole.y > room.y + 1.0];
    ScrollArea::new(overflows).auto_shrink(false).show(ui, |ui| {
        let (area, _) = ui.allocate_exact_size(ui.available_size().max(whole), Sense::hover());
        let places = places(area, &sizes, across);
        for (index, (exhibit, place)) in exhibits.iter().zip(places).enumerate() {
            let id = Id::unique(("exhibit", index / across, index % across));
            if audience == Audience::Author && state.is_comparing() {
                select(ui, state, index, place.module.union(place.caption));
            }
            state
                .views
                .live(ui, id, seen(exhibit), place.module, fit, Sense::hover());
            caption(ui, exhibit, place.caption, is_dark, audience);
        }
    });
}

/// A click selects an exhibit, and the selected one has a frame.
fn select(ui: &Ui, state: &mut WindowState, index: usize, rect: Rect) {
    let response = ui.interact(rect, Id::unique(("select exhibit", index)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Exhibit {}", index + 1)));
    if response.clicked() {
        state.exhibit = index;
    }
    if state.selected_exhibit() == Some(index) {
        ui.painter()
            .rect_stroke(rect.shrink(1.0), 8, ui.visuals().selection.stroke, StrokeKind::Inside);
    }
}

fn sizes_at(ui: &Ui, exhibits: &[OnStage], fit: Fit) -> Vec<Vec2> {
    exhibits.iter().map(|exhibit| size_of(ui, seen(exhibit), fit)).collect()
}

/// Shades the stage to match the room light. Returns whether it is now dark.
fn dim_the_room(ui: &Ui, state: &WindowState) -> bool {
    if state.settings.flat {
        return false;
    }
    let daylight = state.look().palette(state.module(), true).daylight;
    let shade = Color32::from_black_alpha((255.0 * (1.0 - daylight)) as u8);
    ui.painter().rect_filled(ui.available_rect_before_wrap(), 6, shade);
    daylight < 0.6
}

/// Centres rows of `across` in `area`, each on one base line. `sizes` include the captions.
fn places(area: Rect, sizes: &[Vec2], across: usize) -> Vec<Place> {
    let mut places = Vec::new();
    let mut top = area.center().y - block_size(sizes, across).y / 2.0;
    for row in sizes.chunks(across) {
        let band = row_size(row);
        let gap = ((area.width() - band.x) / (row.len() + 1) as f32).min(40.0);
        let gaps = gap * (row.len() - 1) as f32;
        let mut left = area.center().x - f32::midpoint(band.x, gaps);
        for &size in row {
            let module = Rect::from_min_size(pos2(left, top + band.y - size.y), size - CAPTION);
            let widened = module.expand2(vec2(gap / 2.0, 0.0));
            let caption = Rect::from_min_size(widened.left_bottom(), vec2(widened.width(), CAPTION_HEIGHT));
            places.push(Place { module, caption });
            left += size.x + gap;
        }
        top += band.y;
    }
    places
}

fn row_size(sizes: &[Vec2]) -> Vec2 {
    let mut row = Vec2::ZERO;
    for size in sizes {
        row.x += size.x;
        row.y = row.y.max(size.y);
    }
    row
}

/// The size of `sizes` set in rows of `across`.
fn block_size(sizes: &[Vec2], across: usize) -> Vec2 {
    let mut block = Vec2::ZERO;
    for row in sizes.chunks(across).map(row_size) {
        block.x = block.x.max(row.x);
        block.y += row.y;
    }
    block
}

/// How many to a row shows them largest, and the points per millimetre that it gives.
fn arrangement(millimetres: &[Vec2], room: Vec2) -> (usize, f32) {
    let scale = |across: usize| {
        let block = block_size(millimetres, across);
        let captions = millimetres.len().div_ceil(across) as f32 * CAPTION_HEIGHT;
        let by_width = (room.x - 16.0) / block.x;
        let by_height = (room.y - captions) / block.y;
        by_width.min(by_height).max(0.5)
    };
    (1..=millimetres.len())
        .map(|across| (across, scale(across)))
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or((1, 1.0))
}

fn caption(ui: &mut Ui, exhibit: &OnStage, rect: Rect, is_dark: bool, audience: Audience) {
    let caption = Caption::of(&exhibit.screen.module, &exhibit.look);
    let colours = Colours::of(ui);
    let name_colour = if is_dark { Color32::GRAY } else { colours.text };
    let mut ui = ui.new_child(
        UiBuilder::new()
            .max_rect(rect.shrink2(vec2(4.0, 0.0)))
            .layout(Layout::top_down(Align::Center)),
    );
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    ui.style_mut().interaction.selectable_labels = false;
    ui.colored_label(name_colour, caption.name);
    ui.add(Label::new(RichText::new(caption.detail).color(colours.weak).small()).wrap());
    if caption.is_what_if {
        ui.label(RichText::new(WHAT_IF_MARK).color(colours.warning).small());
    }
    if audience == Audience::Author && !exhibit.losses.is_empty() {
        let warning = RichText::new(format!("⚠ {}", exhibit.losses.join(" ")));
        ui.add(Label::new(warning.color(colours.warning).small()));
    }
}

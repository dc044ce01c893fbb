//! A glyph drawn as dots outside a module, on whole pixels.

use egui::emath::GuiRounding;
use egui::{Color32, Id, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::dots::CELL_WIDTH;
use crate::glass::Look;
use crate::gui::theme::{Colours, mark_on};
use crate::module::Module;
use crate::project::art::{Art, Extent};

/// The colours of a glyph that is drawn outside a module.
#[derive(Clone, Copy, Default)]
struct GlassColours {
    ground: Color32,
    ink: Color32,
}

fn colours_id() -> Id {
    Id::unique("glyph colours")
}

fn glass_colours(ui: &Ui) -> GlassColours {
    ui.data(|data| data.get_temp(colours_id())).unwrap_or_default()
}

/// Makes every glyph of this frame look as it does on `module`.
pub fn take_colours_of(ui: &Ui, module: &Module, look: Look) {
    // The flat look stays readable in a dark room and with the backlight off.
    let palette = Look { flat: true, ..look }.palette(module, true);
    let [ground, ink] = [palette.ground, palette.ink].map(|[red, green, blue]| Color32::from_rgb(red, green, blue));
    ui.data_mut(|data| data.insert_temp(colours_id(), GlassColours { ground, ink }));
}

/// Where the dots of an [`Art`] lie, in points.
#[derive(Clone, Copy)]
pub struct DotLayout {
    extent: Extent,
    pitch: f32,
    dot: f32,
    /// Extra room between cells, across and down.
    cell_gap: Vec2,
    margin: f32,
}

impl DotLayout {
    /// `cell_gap` is in dot pitches.
    pub fn new(ui: &Ui, extent: Extent, pitch: f32, cell_gap: Vec2) -> Self {
        let scale = ui.pixels_per_point();
        let pixels = (pitch * scale).floor().max(1.0);
        let gap = if pixels >= 5.0 { (pixels / 14.0).ceil() } else { 0.0 };
        let margin = (pixels * 0.7).clamp(2.0, 12.0 * scale).round() / scale;
        Self {
            extent,
            pitch: pixels / scale,
            dot: (pixels - gap) / scale,
            cell_gap: (cell_gap * pixels).round() / scale,
            margin,
        }
    }

    pub fn size(self) -> Vec2 {
        let last_dot = self.dot_rect(Pos2::ZERO, self.extent.width() - 1, self.extent.height() - 1);
        last_dot.max.to_vec2() + Vec2::splat(self.margin)
    }

    pub fn dot_rect(self, corner: Pos2, x: usize, y: usize) -> Rect {
        let cells = vec2((x / CELL_WIDTH) as f32, (y / self.extent.cell_height()) as f32);
        let dots = vec2(x as f32, y as f32);
        let top_left = corner + Vec2::splat(self.margin) + dots * self.pitch + cells * self.cell_gap;
        Rect::from_min_size(top_left, Vec2::splat(self.dot))
    }

    /// The dot under `position`, or the nearest if it is in a gap.
    pub fn dot_at(self, corner: Pos2, position: Pos2) -> Option<(usize, usize)> {
        if !Rect::from_min_size(corner, self.size()).contains(position) {
            return None;
        }
        let distance_across = |x| (self.dot_rect(corner, x, 0).center().x - position.x).abs();
        let distance_down = |y| (self.dot_rect(corner, 0, y).center().y - position.y).abs();
        let x = nearest(self.extent.width(), distance_across)?;
        let y = nearest(self.extent.height(), distance_down)?;
        Some((x, y))
    }

    /// Returns the corner that it drew from.
    pub fn paint(self, ui: &Ui, rect: Rect, art: &Art) -> Pos2 {
        let corner = rect.min.round_to_pixels(ui.pixels_per_point());
        if ui.is_rect_visible(rect) {
            let colours = glass_colours(ui);
            let unlit = colours.ground.lerp_to_gamma(colours.ink, 0.08);
            let ground = Rect::from_min_size(corner, self.size());
            ui.painter()
                .rect_filled(ground, self.margin.clamp(2.0, 8.0), colours.ground);
            let mut mesh = egui::Mesh::default();
            for y in 0..self.extent.height() {
                for x in 0..self.extent.width() {
                    let colour = if art.lit(x, y) { colours.ink } else { unlit };
                    mesh.add_colored_rect(self.dot_rect(corner, x, y), colour);
                }
            }
            ui.painter().add(mesh);
        }
        corner
    }
}

/// The index below `count` at the least distance.
fn nearest(count: usize, distance: impl Fn(usize) -> f32) -> Option<usize> {
    (0..count).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

/// For marks over the dots.
pub fn mark_colour(ui: &Ui) -> Color32 {
    mark_on(glass_colours(ui).ground)
}

fn small_layout(ui: &Ui, art: &Art, pitch: f32) -> DotLayout {
    DotLayout::new(ui, art.extent(), pitch / art.extent().rows as f32, vec2(1.0, 0.5))
}

pub fn picture_size(ui: &Ui, art: &Art, pitch: f32) -> Vec2 {
    small_layout(ui, art, pitch).size()
}

/// From `left`, which is the middle of its left edge.
pub fn paint_picture(ui: &Ui, left: Pos2, art: &Art, pitch: f32) {
    let layout = small_layout(ui, art, pitch);
    layout.paint(
        ui,
        Rect::from_min_size(left - vec2(0.0, layout.size().y / 2.0), layout.size()),
        art,
    );
}

fn small(ui: &mut Ui, art: &Art, pitch: f32, sense: Sense) -> Response {
    let layout = small_layout(ui, art, pitch);
    let (rect, response) = ui.allocate_exact_size(layout.size(), sense);
    layout.paint(ui, rect, art);
    response
}

pub fn picture(ui: &mut Ui, art: &Art, pitch: f32) -> Response {
    small(ui, art, pitch, Sense::hover())
}

pub fn button(ui: &mut Ui, art: &Art, pitch: f32, label: &str, chosen: bool) -> Response {
    let response = small(ui, art, pitch, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, chosen, label));
    if chosen || response.hovered() || response.has_focus() {
        let stroke = Stroke::new(2.0, Colours::of(ui).accent);
        ui.painter().rect_stroke(response.rect, 3, stroke, StrokeKind::Outside);
    }
    response
}

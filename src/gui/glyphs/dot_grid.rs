//! The dots of one frame, drawn with the pointer or the keys.

use egui::{
    Event, EventFilter, Key, Pos2, Rect, Response, RichText, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};

use crate::dots::CELL_WIDTH;
use crate::gui::theme::Colours;
use crate::gui::widgets::dots::{DotLayout, mark_colour};
use crate::gui::widgets::{one_line, paint_line};
use crate::module::Spec;
use crate::project::art::{Art, Extent};

const LARGEST_PITCH: f32 = 88.0;
/// Round the dots, on both sides together.
const MARGINS: f32 = 24.0;
const ARROWS: [Key; 4] = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];

#[derive(Clone, Copy)]
struct Drag {
    /// What it sets dots to.
    lights: bool,
    last_position: Pos2,
}

#[derive(Default)]
pub struct DotGrid {
    drag: Option<Drag>,
    /// The dot that the keyboard is on.
    x: usize,
    y: usize,
}

/// The gaps between a tile's cells are the module's own.
pub fn layout(ui: &Ui, extent: Extent, spec: &Spec, room: Vec2) -> DotLayout {
    let geometry = spec.geometry;
    let cell_pitch = vec2(
        geometry.cell_pitch.0 / geometry.dot_pitch.0,
        geometry.cell_pitch.1 / geometry.dot_pitch.1,
    );
    let cell_gap = (cell_pitch - vec2(CELL_WIDTH as f32, spec.cell_height() as f32)).max(Vec2::ZERO);
    let gaps = vec2(extent.columns as f32 - 1.0, extent.rows as f32 - 1.0);
    let in_pitches = vec2(extent.width() as f32, extent.height() as f32) + cell_gap * gaps;
    let room = room - Vec2::splat(MARGINS);
    DotLayout::new(ui, extent, (room / in_pitches).min_elem().min(LARGEST_PITCH), cell_gap)
}

/// Each row as the byte that the chip gets.
fn paint_row_values(ui: &Ui, grid: Rect, layout: DotLayout, art: &Art) {
    for y in 0..art.extent().height() {
        let row = layout.dot_rect(grid.min, 0, y);
        let byte = (0..CELL_WIDTH).fold(0, |byte, x| (byte << 1) | u8::from(art.lit(x, y)));
        let text = one_line(ui, RichText::new(format!("{byte:02X}")).monospace(), 40.0);
        if row.height() >= text.size().y - 2.0 {
            paint_line(
                ui,
                pos2(grid.right() + 16.0, row.center().y),
                text,
                Colours::of(ui).weak,
            );
        }
    }
}

impl DotGrid {
    pub fn show(&mut self, ui: &Ui, rect: Rect, layout: DotLayout, art: &mut Art) {
        let extent = art.extent();
        let response = ui.interact(rect, egui::Id::unique("glyph dots"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Glyph dots"));
        self.point(ui, &response, layout, art);
        self.keys(ui, &response, art);

        let corner = layout.paint(ui, rect, art);
        let hovered = response
            .hover_pos()
            .and_then(|position| layout.dot_at(rect.min, position));
        let keyed = response.has_focus().then_some((self.x, self.y));
        for (x, y) in hovered.into_iter().chain(keyed) {
            let mark = Stroke::new(2.0, mark_colour(ui));
            ui.painter()
                .rect_stroke(layout.dot_rect(corner, x, y), 0, mark, StrokeKind::Inside);
        }
        for row in 1..=extent.rows {
            let cursor_row = row * extent.cell_height() - 1;
            let left = layout.dot_rect(corner, 0, cursor_row).left_top();
            let right = layout.dot_rect(corner, extent.width() - 1, cursor_row).right_top();
            let above = [left, right].map(|end| end - vec2(0.0, 1.0));
            ui.painter()
                .extend(Shape::dashed_line(&above, Stroke::new(1.0, mark_colour(ui)), 4.0, 4.0));
        }
        if extent.columns == 1 {
            paint_row_values(ui, rect, layout, art);
        }
    }

    fn point(&mut self, ui: &Ui, response: &Response, layout: DotLayout, art: &mut Art) {
        let is_held = response.is_pointer_button_down_on() || response.clicked();
        let Some(position) = response.interact_pointer_pos().filter(|_| is_held) else {
            self.drag = None;
            return;
        };
        let dot_at = |position| layout.dot_at(response.rect.min, position);
        if self.drag.is_none() {
            let origin = ui.input(|input| input.pointer.press_origin()).unwrap_or(position);
            self.drag = dot_at(origin).map(|(x, y)| Drag {
                lights: !art.lit(x, y),
                last_position: origin,
            });
        }
        let Some(drag) = &mut self.drag else { return };
        // A quick drag skips dots between two frames.
        let steps = (drag.last_position.distance(position) / 3.0) as u16 + 1;
        for step in 0..=steps {
            if let Some((x, y)) = dot_at(drag.last_position.lerp(position, f32::from(step) / f32::from(steps))) {
                art.set(x, y, drag.lights);
            }
        }
        drag.last_position = position;
    }

    /// With nothing else in focus, the arrows come here.
    fn keys(&mut self, ui: &Ui, response: &Response, art: &mut Art) {
        let is_idle = ui.memory(|memory| memory.focused().is_none());
        if is_idle && ui.input(|input| ARROWS.iter().any(|&key| input.key_pressed(key))) {
            response.request_focus();
            ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        }
        if !response.has_focus() {
            return;
        }
        let filter = EventFilter {
            horizontal_arrows: true,
            vertical_arrows: true,
            ..EventFilter::default()
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        let last_x = art.extent().width() - 1;
        let last_y = art.extent().height() - 1;
        self.x = self.x.min(last_x);
        self.y = self.y.min(last_y);
        for event in ui.input(|input| input.events.clone()) {
            let Event::Key { key, pressed: true, .. } = event else {
                continue;
            };
            match key {
                Key::ArrowLeft => self.x = self.x.saturating_sub(1),
                Key::ArrowRight => self.x = (self.x + 1).min(last_x),
                Key::ArrowUp => self.y = self.y.saturating_sub(1),
                Key::ArrowDown => self.y = (self.y + 1).min(last_y),
                Key::Space | Key::Enter => art.set(self.x, self.y, !art.lit(self.x, self.y)),
                _ => {}
            }
        }
    }
}

//! Keys and knobs, drawn as parts. Try, Present and the Bench all use these.

use std::f32::consts::TAU;

use egui::{Color32, Id, Pos2, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::text::{one_line, paint_centred, paint_icon};
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::size;

const CLICKS_A_TURN: f32 = 20.0;
/// Of the mouse wheel, in points.
const SCROLL_A_CLICK: f32 = 36.0;
/// The share of a turn between a potentiometer's stops.
const SWEEP: f32 = 0.75;
const PLASTIC: Color32 = Color32::from_rgb(0x33, 0x37, 0x3E);
const PLASTIC_EDGE: Color32 = Color32::from_rgb(0x5A, 0x60, 0x6A);
const LEGEND: Color32 = Color32::from_gray(235);
const SHADOW: Color32 = Color32::from_black_alpha(110);
const TRAVEL: Vec2 = vec2(0.0, 2.0);
const SHADOW_FALL: Vec2 = vec2(0.0, 3.0);

#[derive(Clone, Copy)]
pub enum Legend<'a> {
    Icon(Icon),
    Word(&'a str),
}

fn face_colour(response: &Response) -> Color32 {
    PLASTIC.lerp_to_gamma(Color32::WHITE, if response.hovered() { 0.08 } else { 0.0 })
}

/// It takes no focus, since the keyboard has keys of its own for it. `is_held` says that one of those is down.
pub fn key_cap(ui: &Ui, rect: Rect, legend: Legend, name: &str, is_held: bool) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(("key cap", name)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    let is_down = is_held || response.is_pointer_button_down_on();
    let face = rect.translate(if is_down { TRAVEL } else { Vec2::ZERO });
    let painter = ui.painter();
    painter.rect_filled(rect.translate(SHADOW_FALL), 9, SHADOW);
    painter.rect(
        face,
        9,
        face_colour(&response),
        Stroke::new(1.0, PLASTIC_EDGE),
        StrokeKind::Inside,
    );
    painter.rect_filled(face.shrink(4.0), 6, Color32::from_white_alpha(6));
    match legend {
        Legend::Icon(icon) => paint_icon(ui, face.center(), icon, 19.0, LEGEND),
        Legend::Word(word) => {
            let word = one_line(ui, RichText::new(word).size(size::CODE), rect.width());
            paint_centred(ui, face.center(), word, LEGEND);
        }
    }
    response
}

/// How far the pointer or the wheel has turned a knob in this frame, in turns.
fn swept(ui: &Ui, knob: &Response) -> f32 {
    let by_pointer = knob.interact_pointer_pos().filter(|_| knob.dragged()).map(|pointer| {
        let arm = pointer - knob.rect.center();
        arm.rot90().dot(-knob.drag_delta()) / arm.length_sq().max(100.0) / TAU
    });
    let wheel = if knob.hovered() {
        ui.input(|input| input.smooth_scroll_delta.y)
    } else {
        0.0
    };
    by_pointer.unwrap_or(0.0) - wheel / SCROLL_A_CLICK / CLICKS_A_TURN
}

/// An endless knob that is also a key, with a key on each side that turns it by a click.
/// Returns the clicks, clockwise, and the knob.
pub fn encoder(ui: &Ui, rect: Rect) -> (i32, Response) {
    let id: Id = ui.scope_id().with("encoder");
    let knob = ui.interact(rect, id, Sense::CLICK | Sense::DRAG);
    knob.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Push the encoder"));
    let mut nudge = 0.0;
    for (side, icon, name) in [
        (-1.0, icon::LEFT, "Turn the encoder left"),
        (1.0, icon::RIGHT, "Turn the encoder right"),
    ] {
        let cap = Rect::from_center_size(
            rect.center() + vec2(side * rect.width() * 0.92, 0.0),
            rect.size() * vec2(0.55, 0.48),
        );
        if key_cap(ui, cap, Legend::Icon(icon), name, false).clicked() {
            nudge += side;
        }
    }
    // In clicks, with what has not yet come to a whole one.
    let before: f32 = ui.data(|data| data.get_temp(id)).unwrap_or(0.5);
    let position = before + swept(ui, &knob) * CLICKS_A_TURN + nudge;
    ui.data_mut(|data| data.insert_temp(id, position));
    let travel = if knob.is_pointer_button_down_on() {
        TRAVEL
    } else {
        Vec2::ZERO
    };
    paint_knob(ui, &knob, rect.center() + travel, position.floor() / CLICKS_A_TURN);
    let clicks = (position.floor() - before.floor()).clamp(-CLICKS_A_TURN, CLICKS_A_TURN);
    (
        clicks as i32,
        knob.on_hover_text("Click to push. Scroll or drag round to turn."),
    )
}

/// A knob with two stops. `share` goes from 0 to 1. Returns whether it was turned.
pub fn potentiometer(ui: &Ui, rect: Rect, name: &str, share: &mut f32) -> bool {
    let knob = ui.interact(rect, ui.scope_id().with(name), Sense::DRAG);
    knob.widget_info(|| WidgetInfo::slider(true, f64::from(*share), name));
    let turns = swept(ui, &knob);
    *share = (*share + turns / SWEEP).clamp(0.0, 1.0);
    paint_knob(ui, &knob, rect.center(), (*share - 0.5) * SWEEP);
    knob.on_hover_text("Scroll or drag round to turn.");
    turns != 0.0
}

fn paint_knob(ui: &Ui, knob: &Response, centre: Pos2, turns: f32) {
    const RIDGES: u8 = 30;
    let painter = ui.painter();
    let radius = knob.rect.width() / 2.0;
    let towards = |turns: f32| Vec2::angled((turns - 0.25) * TAU) * radius;
    let edge = Stroke::new(1.0, PLASTIC_EDGE);
    painter.circle_filled(knob.rect.center() + SHADOW_FALL, radius, SHADOW);
    painter.circle(centre, radius, face_colour(knob), edge);
    for ridge in 0..RIDGES {
        let rim = towards(turns + f32::from(ridge) / f32::from(RIDGES));
        painter.line_segment([centre + rim * 0.84, centre + rim * 0.98], edge);
    }
    painter.circle_filled(centre, radius * 0.78, Color32::from_white_alpha(6));
    painter.circle_filled(centre + towards(turns) * 0.58, radius * 0.085, LEGEND);
}

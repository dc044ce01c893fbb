//! The device's own controls, for mouse and keyboard: six keys, or an encoder.

use egui::{Align2, Color32, FontId, Id, Modifiers, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::gui::state::WindowState;
use crate::named::Named;
use crate::project::behaviour::Controls;
use crate::runtime::Key;

pub const HEIGHT: f32 = 104.0;
const CAP: Vec2 = vec2(58.0, 42.0);
const GAP: f32 = 8.0;
const KNOB_RADIUS: f32 = 44.0;
const CLICKS_A_TURN: f32 = 20.0;
/// Of the mouse wheel, in points.
const SCROLL_A_CLICK: f32 = 36.0;
const PLASTIC: Color32 = Color32::from_rgb(0x33, 0x37, 0x3E);
const PLASTIC_EDGE: Color32 = Color32::from_rgb(0x5A, 0x60, 0x6A);
const LEGEND: Color32 = Color32::from_gray(235);

const KEYBOARD: [(egui::Key, Key); 7] = [
    (egui::Key::ArrowUp, Key::Up),
    (egui::Key::ArrowDown, Key::Down),
    (egui::Key::ArrowLeft, Key::Left),
    (egui::Key::ArrowRight, Key::Right),
    (egui::Key::Enter, Key::Enter),
    (egui::Key::Space, Key::Enter),
    (egui::Key::Backspace, Key::Back),
];

/// The arrow keys turn an encoder, and it has no key for going back.
pub fn take_keyboard(ui: &Ui, state: &mut WindowState) {
    if ui.memory(|memory| memory.focused().is_some()) || egui::Popup::is_any_open(ui.ctx()) {
        return;
    }
    let controls = state.editor.project().controls;
    let own_key = |event: &egui::Event| match *event {
        egui::Event::Key {
            key,
            pressed: true,
            modifiers: Modifiers::NONE,
            ..
        } => KEYBOARD.iter().find(|(known, _)| *known == key).map(|&(_, own)| own),
        _ => None,
    };
    let pressed: Vec<_> = ui.input(|input| input.events.iter().filter_map(own_key).collect());
    for key in pressed {
        match key {
            Key::Left | Key::Right if controls == Controls::Encoder => state.turn(key == Key::Right),
            _ if controls.has(key) => state.press(key),
            _ => {}
        }
    }
    // Or the arrows would also move the focus on to a control.
    if !ui.input(|input| input.key_pressed(egui::Key::Tab)) {
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
}

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    match state.editor.project().controls {
        Controls::Keys => keys(ui, state, area),
        Controls::Encoder => encoder(ui, state, area),
    }
}

/// Returns whether it was pressed.
fn cap(ui: &Ui, rect: Rect, legend: &str, name: &str, is_held: bool) -> bool {
    let response = ui.interact(rect, Id::unique(("key cap", name)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    let is_down = is_held || response.is_pointer_button_down_on();
    let face = rect.translate(vec2(0.0, if is_down { 2.0 } else { 0.0 }));
    let fill = if response.hovered() {
        PLASTIC.lerp_to_gamma(Color32::WHITE, 0.08)
    } else {
        PLASTIC
    };
    ui.painter()
        .rect_filled(rect.translate(vec2(0.0, 3.0)), 9, Color32::from_black_alpha(110));
    ui.painter()
        .rect(face, 9, fill, Stroke::new(1.0, PLASTIC_EDGE), StrokeKind::Inside);
    let size = if legend.chars().count() == 1 { 19.0 } else { 13.5 };
    ui.painter().text(
        face.center(),
        Align2::CENTER_CENTER,
        legend,
        FontId::proportional(size),
        LEGEND,
    );
    response.clicked()
}

fn keys(ui: &Ui, state: &mut WindowState, area: Rect) {
    let caps = [
        (Key::Back, "Back", -2.4, 0.5),
        (Key::Left, "←", -1.0, 0.5),
        (Key::Up, "↑", 0.0, -0.5),
        (Key::Down, "↓", 0.0, 0.5),
        (Key::Right, "→", 1.0, 0.5),
        (Key::Enter, "Enter", 2.4, 0.5),
    ];
    for (key, legend, across, down) in caps {
        let centre = area.center() + vec2(across, down) * (CAP + Vec2::splat(GAP));
        let is_held = KEYBOARD
            .iter()
            .any(|&(known, own)| own == key && ui.input(|input| input.key_down(known)));
        if cap(
            ui,
            Rect::from_center_size(centre, CAP),
            legend,
            &format!("{} key", key.label()),
            is_held,
        ) {
            state.press(key);
        }
    }
}

fn encoder(ui: &Ui, state: &mut WindowState, area: Rect) {
    let id = Id::unique("encoder");
    let knob = ui.interact(
        Rect::from_center_size(area.center(), Vec2::splat(2.0 * KNOB_RADIUS)),
        id,
        Sense::CLICK | Sense::DRAG,
    );
    knob.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Push the encoder"));
    // In clicks, with what has not yet come to a whole one.
    let before: f32 = ui.data(|data| data.get_temp(id)).unwrap_or(0.5);
    let mut position = before;
    if let Some(pointer) = knob.interact_pointer_pos().filter(|_| knob.dragged()) {
        let arm = pointer - area.center();
        let swept = arm.rot90().dot(-knob.drag_delta()) / arm.length_sq().max(100.0);
        position += swept / std::f32::consts::TAU * CLICKS_A_TURN;
    }
    if knob.hovered() {
        position -= ui.input(|input| input.smooth_scroll_delta.y) / SCROLL_A_CLICK;
    }
    for (side, legend, name) in [
        (-1.0, "←", "Turn the encoder left"),
        (1.0, "→", "Turn the encoder right"),
    ] {
        let centre = area.center() + vec2(side * (KNOB_RADIUS + CAP.x * 0.8), 0.0);
        if cap(ui, Rect::from_center_size(centre, CAP), legend, name, false) {
            position += side;
        }
    }
    ui.data_mut(|data| data.insert_temp(id, position));
    let clicks = position.floor() - before.floor();
    for _ in 0..clicks.abs().min(CLICKS_A_TURN) as u32 {
        state.turn(clicks > 0.0);
    }
    if knob.clicked() {
        state.press(Key::Enter);
    }
    paint_knob(
        ui,
        area,
        position.floor() / CLICKS_A_TURN,
        knob.is_pointer_button_down_on(),
    );
    knob.on_hover_text("Click to push. Scroll or drag round to turn.");
}

fn paint_knob(ui: &Ui, area: Rect, turns: f32, is_down: bool) {
    let painter = ui.painter();
    let centre = area.center() + vec2(0.0, if is_down { 2.0 } else { 0.0 });
    let towards = |turns: f32| Vec2::angled((turns - 0.25) * std::f32::consts::TAU);
    painter.circle_filled(
        area.center() + vec2(0.0, 3.0),
        KNOB_RADIUS,
        Color32::from_black_alpha(110),
    );
    painter.circle(centre, KNOB_RADIUS, PLASTIC, Stroke::new(1.0, PLASTIC_EDGE));
    for ridge in 0..30_u8 {
        let direction = towards(turns + f32::from(ridge) / 30.0);
        painter.line_segment(
            [
                centre + direction * (KNOB_RADIUS - 7.0),
                centre + direction * (KNOB_RADIUS - 1.0),
            ],
            Stroke::new(1.0, PLASTIC_EDGE),
        );
    }
    painter.circle_filled(centre + towards(turns) * (KNOB_RADIUS - 17.0), 3.5, LEGEND);
}

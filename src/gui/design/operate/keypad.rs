//! The device's own controls, for mouse and keyboard: six keys, or an encoder.

use egui::{Modifiers, Rect, Sense, Ui, Vec2, vec2};

use crate::gui::state::WindowState;
use crate::gui::theme::{icon, size};
use crate::gui::widgets::parts::{self, Legend, key_cap};
use crate::named::Named;
use crate::project::behaviour::Controls;
use crate::runtime::Key;

pub const HEIGHT: f32 = 108.0;
const CAP: Vec2 = vec2(58.0, 42.0);
const KNOB: f32 = 88.0;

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

pub fn legend(key: Key) -> Legend<'static> {
    match key {
        Key::Up => Legend::Icon(icon::UP),
        Key::Down => Legend::Icon(icon::DOWN),
        Key::Left => Legend::Icon(icon::LEFT),
        Key::Right => Legend::Icon(icon::RIGHT),
        Key::Enter | Key::Back => Legend::Word(key.label()),
    }
}

fn keys(ui: &Ui, state: &mut WindowState, area: Rect) {
    let places = [
        (Key::Back, -2.4, 0.5),
        (Key::Left, -1.0, 0.5),
        (Key::Up, 0.0, -0.5),
        (Key::Down, 0.0, 0.5),
        (Key::Right, 1.0, 0.5),
        (Key::Enter, 2.4, 0.5),
    ];
    for (key, across, down) in places {
        let centre = area.center() + vec2(across, down) * (CAP + Vec2::splat(size::GAP));
        let is_held = KEYBOARD
            .iter()
            .any(|&(known, own)| own == key && ui.input(|input| input.key_down(known)));
        let name = format!("{} key", key.label());
        if key_cap(ui, Rect::from_center_size(centre, CAP), legend(key), &name, is_held).clicked() {
            state.press(key);
        }
    }
}

fn encoder(ui: &Ui, state: &mut WindowState, area: Rect) {
    let (clicks, knob) = parts::encoder(ui, Rect::from_center_size(area.center(), Vec2::splat(KNOB)));
    for _ in 0..clicks.abs() {
        state.turn(clicks > 0);
    }
    if knob.clicked() {
        state.press(Key::Enter);
    }
}

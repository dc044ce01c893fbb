//! Buttons, an encoder, a potentiometer and the keypad shield, each on its pins.

use egui::{Button, Slider, TextEdit, Ui};

use crate::gui::state::{Input, Running};
use crate::gui::theme::Colours;
use crate::gui::widgets::{heading, hint, menu_item, named_as, sign_button};
use crate::mcu::Applied;
use crate::time::Nanos;

const INPUT_LIMIT: usize = 16;
/// Long enough for any debouncing.
const SHORTEST_PRESS: Nanos = Nanos::ms(80);
const ENCODER_PHASE: Nanos = Nanos::ms(8);
/// The usual ladder of resistors.
const SHIELD_KEYS: [(&str, f32); 5] = [
    ("Select", 3.62),
    ("Left", 2.47),
    ("Up", 0.71),
    ("Down", 1.61),
    ("Right", 0.0),
];

pub fn show(ui: &mut Ui, inputs: &mut Vec<Input>, mut running: Option<&mut Running>) {
    heading(ui, "Inputs");
    if inputs.is_empty() {
        hint(ui, "Put buttons and knobs on the pins that the firmware reads.");
    }
    let mut index = 0;
    inputs.retain_mut(|input| {
        index += 1;
        let stays = ui
            .push_id(index, |ui| row(ui, index, input, running.as_deref_mut()))
            .inner;
        ui.add_space(2.0);
        stays
    });
    ui.menu_button("Add input", |ui| {
        for kind in Input::kinds() {
            if menu_item(ui, inputs.len() < INPUT_LIMIT, Button::new(kind.label())) {
                settle(&kind, running.as_deref_mut(), true);
                inputs.push(kind);
            }
        }
    });
}

/// A potentiometer gives its voltage for as long as it is on its pin.
fn settle(input: &Input, running: Option<&mut Running>, is_wired: bool) {
    if let (Input::Potentiometer(pin, volts), Some(running)) = (input, running) {
        running.apply(
            Nanos::ZERO,
            pin,
            if is_wired {
                Applied::Volts(*volts)
            } else {
                Applied::Open
            },
        );
    }
}

/// Returns whether it stays.
fn row(ui: &mut Ui, number: usize, input: &mut Input, mut running: Option<&mut Running>) -> bool {
    let before = input.clone();
    let board = running.as_ref().map(|running| running.firmware.board);
    let mut stays = true;
    let mut flaw = None;
    ui.horizontal(|ui| {
        stays = !sign_button(ui, true, "×", &format!("Remove input {number}"));
        ui.weak(format!("{} on", input.label()));
        for (index, pin) in input.pins_mut().iter_mut().enumerate() {
            named_as(
                ui.add_sized([36.0, 20.0], TextEdit::singleline(pin).char_limit(4)),
                &format!("Pin {} of input {number}", index + 1),
            );
            flaw = flaw.take().or(board.and_then(|board| board.pin(pin).err()));
        }
        if let (Input::Button(pin), Some(running)) = (&*input, running.as_deref_mut()) {
            key(ui, "Press", pin, Applied::LOW, running);
        }
        if let Input::Potentiometer(_, volts) = input {
            ui.spacing_mut().slider_width = 70.0;
            named_as(
                ui.add(Slider::new(volts, 0.0..=5.0).fixed_decimals(2).suffix(" V")),
                "Voltage",
            );
        }
    });
    if *input != before || !stays {
        settle(&before, running.as_deref_mut(), false);
        settle(input, running.as_deref_mut(), stays);
    }
    match (flaw, &*input, running) {
        (Some(flaw), ..) => _ = ui.colored_label(Colours::of(ui).warning, flaw.to_string()),
        (None, Input::Encoder(pins), Some(running)) => _ = ui.horizontal(|ui| encoder(ui, pins, running)),
        (None, Input::KeypadShield(pin), Some(running)) => {
            ui.horizontal(|ui| {
                for (label, volts) in SHIELD_KEYS {
                    key(ui, label, pin, Applied::Volts(volts), running);
                }
            });
        }
        _ => {}
    }
    stays
}

/// It is down for as long as the mouse is.
fn key(ui: &mut Ui, label: &str, pin: &str, applied: Applied, running: &mut Running) {
    let button = ui.button(label);
    let is_down = button.is_pointer_button_down_on();
    let was_down = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<bool>(button.id), is_down));
    let is_tapped = button.clicked() && !was_down;
    if (is_down && !was_down) || is_tapped {
        running.apply(Nanos::ZERO, pin, applied);
        running.apply(SHORTEST_PRESS, pin, applied);
    }
    if (was_down && !is_down) || is_tapped {
        running.apply(Nanos::ZERO, pin, Applied::Open);
        running.apply(SHORTEST_PRESS, pin, Applied::Open);
    }
    if is_down != was_down || is_tapped {
        ui.ctx().request_repaint();
    }
}

fn encoder(ui: &mut Ui, [a, b, push]: &[String; 3], running: &mut Running) {
    for (label, first, second) in [("Turn left", b, a), ("Turn right", a, b)] {
        if ui.button(label).clicked() {
            for (pin, applied) in [
                (first, Applied::LOW),
                (second, Applied::LOW),
                (first, Applied::Open),
                (second, Applied::Open),
            ] {
                running.apply(ENCODER_PHASE, pin, applied);
            }
        }
    }
    key(ui, "Push", push, Applied::LOW, running);
}

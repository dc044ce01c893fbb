//! Try: the design as a running device, where it stands, with its keys under the glass.

pub mod keypad;
pub mod values;

use egui::{Id, Label, RichText, Sense, Ui};

use crate::gui::state::{Action, LONGEST_RECORDING, Page, Purpose, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::module_view::Seen;
use crate::gui::widgets::{Button, centred_row, padded};
use crate::project::behaviour::Controls;

/// Of the advice and the buttons under the keys.
const LINES_HEIGHT: f32 = 84.0;

pub fn take_keys(ui: &Ui, state: &mut WindowState) {
    let is_idle = ui.memory(|memory| memory.focused().is_none()) && !egui::Popup::is_any_open(ui.ctx());
    if is_idle && !ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(egui::Key::Escape)) {
        state.go_to(Page::Design);
    }
    keypad::take_keyboard(ui, state);
}

pub fn stage(ui: &mut Ui, state: &mut WindowState) {
    let seen = Seen {
        screen: &state.screen(),
        look: &state.close_look(),
    };
    state.views.centre(
        ui,
        Id::unique("canvas"),
        seen,
        state.zoom,
        keypad::HEIGHT + LINES_HEIGHT,
        Sense::hover(),
    );
    keypad::show(ui, state);
    padded(ui, |ui| {
        ui.vertical_centered(|ui| ui.add(Label::new(RichText::new(advice(state)).size(size::CODE).weak()).wrap()));
        centred_row(ui, "try", |ui| {
            if Button::new("Restart")
                .with_icon(icon::RESTART)
                .tip("Switches the device off and on. Saved values stay.")
                .clicked(ui)
            {
                state.cycle_power(ui.ctx());
            }
            record_button(ui, state);
        });
    });
}

fn advice(state: &WindowState) -> &'static str {
    let project = state.editor.project();
    match project.controls {
        _ if project.is_slide_show() => "No screen reacts to a key yet. Stop, and add a menu or say what the keys do.",
        Controls::Keys => "Or use the arrow keys, Enter and Backspace. Esc stops.",
        Controls::Encoder => "Or use the arrow keys and Enter. Esc stops.",
    }
}

fn record_button(ui: &mut Ui, state: &mut WindowState) {
    let now = state.traffic.rig().now();
    let Some(trying) = &mut state.trying else { return };
    let Some(since) = trying.recording_since else {
        if Button::new("Record a GIF").with_icon(icon::RECORD).clicked(ui) {
            trying.recording_since = Some(now);
        }
        return;
    };
    let label = format!("Stop and save… {:.0} s", (now - since).seconds());
    let is_stopped = Button::new(&label)
        .named("Stop and save…")
        .with_icon(icon::STOP)
        .on(true)
        .clicked(ui);
    if (is_stopped || now - since >= LONGEST_RECORDING)
        && let Some(span) = state.stop_recording()
    {
        state
            .actions
            .push(Action::Choose(Purpose::SaveRecording(span), state.file_name("gif")));
    }
}

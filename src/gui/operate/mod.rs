//! The Try page: the design as a running device, with its keys and a control for each variable.

pub mod keypad;
mod values;

use egui::{Button, Id, Label, RichText, Sense, Ui};

use super::state::{Action, LONGEST_RECORDING, Purpose, WindowState};
use super::theme::Colours;
use super::widgets::module_view::Seen;
use super::widgets::{self, labelled, pick_from};
use crate::project::behaviour::Controls;

pub fn show(ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
    if takes_keys {
        keypad::take_keyboard(ui, state);
    }
    if state.has_room_on_the_right(ui) {
        widgets::right_panel(ui, "values", 300.0, |ui| values::show(ui, state));
    }
    widgets::stage(ui, |ui| {
        ui.horizontal(|ui| tools(ui, state));
        widgets::plain_footer(ui, "keypad", |ui| {
            keypad::show(ui, state);
            ui.vertical_centered(|ui| ui.add(Label::new(RichText::new(advice(state)).small().weak()).truncate()));
        });
        let seen = Seen {
            screen: &state.screen(),
            look: &state.look(),
        };
        state
            .views
            .centre(ui, Id::unique("device"), seen, state.zoom, Sense::hover());
    });
}

fn advice(state: &WindowState) -> &'static str {
    let project = state.editor.project();
    match project.controls {
        _ if project.is_slide_show() => {
            "No screen reacts to a key yet. Say what the keys do under Keys, on the Design page."
        }
        Controls::Keys => "Or use the arrow keys, Enter and Backspace.",
        Controls::Encoder => "Or use the arrow keys and Enter.",
    }
}

fn tools(ui: &mut Ui, state: &mut WindowState) {
    if ui
        .button("Restart")
        .on_hover_text("Switch the device off and on")
        .clicked()
    {
        state.start_trying(ui.ctx());
    }
    let shown = state.shown_state();
    let tags = state.editor.project().languages.clone();
    if tags.len() > 1 {
        let mut language = shown.language;
        ui.spacing_mut().combo_width = 50.0;
        let tag = |&index: &usize| tags.get(index).cloned().unwrap_or_default();
        if labelled(ui, "Language", |ui| {
            pick_from(ui, "tried language", &mut language, 0..tags.len(), tag)
        })
        .changed()
        {
            state.with_trial(|trial, _| trial.device.engine.set_language(language as u8));
        }
    }
    record_button(ui, state);
    if ui.button("Present").on_hover_text("Full screen (F5)").clicked() {
        state.actions.push(Action::Present);
    }
    ui.add(
        Label::new(
            RichText::new(format!(
                "On the screen “{}”",
                state.editor.project().screens[shown.screen].name
            ))
            .weak(),
        )
        .truncate(),
    );
}

fn record_button(ui: &mut Ui, state: &mut WindowState) {
    let now = state.traffic.rig().now();
    let Some(trying) = &mut state.trying else { return };
    let Some(since) = trying.recording_since else {
        if ui.button("Record a GIF").clicked() {
            trying.recording_since = Some(now);
        }
        return;
    };
    let label = RichText::new("Stop and save…").color(Colours::of(ui).error);
    let is_stopped = ui.add(Button::new(label)).clicked() || now - since >= LONGEST_RECORDING;
    ui.weak(format!("{:.0} s", (now - since).seconds()));
    if is_stopped && let Some(span) = state.stop_recording() {
        state
            .actions
            .push(Action::Choose(Purpose::SaveRecording(span), state.file_name("gif")));
    }
}

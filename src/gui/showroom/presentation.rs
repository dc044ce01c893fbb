//! The stage alone, full screen, playing the project's screens.

use egui::{Align2, Color32, Context, FontId, Key, Ui, ViewportCommand, vec2};

use crate::editor::Playing;
use crate::glass::Look;
use crate::gui::design::keypad;
use crate::gui::shared::backlights;
use crate::gui::state::WindowState;
use crate::gui::widgets::{clock, footer};
use crate::module::Backlight;
use crate::named::Named;

pub struct Presentation {
    /// Trying a backlight here does not change the project.
    backlight: Option<Backlight>,
}

impl Presentation {
    pub fn start(context: &Context, state: &mut WindowState) -> Self {
        context.send_viewport_cmd(ViewportCommand::Fullscreen(true));
        let is_still = !state.shows_traffic() && state.trying.is_none();
        if is_still && state.editor.project().is_slide_show() {
            state.editor.play(Playing::AllScreens, clock(context));
        } else if is_still {
            state.start_trying(context);
        }
        context.memory_mut(|memory| {
            if let Some(focused) = memory.focused() {
                memory.surrender_focus(focused);
            }
        });
        Self {
            backlight: state.look().backlight,
        }
    }

    fn keys(&mut self, ui: &Ui, state: &mut WindowState) {
        let now = clock(ui.ctx());
        let pressed = |keys: &[Key]| ui.input(|input| keys.iter().any(|&key| input.key_pressed(key)));
        if pressed(&[Key::B]) {
            let choices = backlights(state.module());
            let current = self.backlight.unwrap_or(state.module().usual_backlight());
            let position = choices.iter().position(|&choice| choice == current).unwrap_or(0);
            self.backlight = Some(choices[(position + 1) % choices.len()]);
        }
        if state.trying.is_some() {
            keypad::take_keyboard(ui, state);
        }
        if state.trying.is_some() || state.shows_traffic() {
            return;
        }
        let editor = &mut state.editor;
        let count = editor.project().screens.len();
        let forward = pressed(&[Key::ArrowRight, Key::PageDown]) || ui.input(|input| input.pointer.primary_clicked());
        if forward || pressed(&[Key::ArrowLeft, Key::PageUp]) {
            let steps = if forward { 1 } else { count - 1 };
            editor.select_screen((editor.selection().screen + steps) % count);
            editor.play(Playing::OneScreen, now);
        }
        if pressed(&[Key::Space]) {
            let playing = match editor.playing() {
                Some(Playing::AllScreens) => Playing::OneScreen,
                _ => Playing::AllScreens,
            };
            editor.play(playing, now);
        }
    }

    /// Returns whether it goes on.
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) -> bool {
        if ui.input(|input| input.key_pressed(Key::Escape) || input.key_pressed(Key::F5)) {
            ui.ctx().send_viewport_cmd(ViewportCommand::Fullscreen(false));
            ui.ctx().request_repaint();
            state.editor.stop();
            state.go_to(state.settings.page);
            return false;
        }
        state.keep_trying(ui.ctx());
        self.keys(ui, state);
        let look = Look {
            backlight: self.backlight,
            ..state.look()
        };
        let keys = key_help(state, look);
        let frame = egui::Frame::new().fill(Color32::BLACK).inner_margin(40);
        egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            *ui.visuals_mut() = ui.ctx().style_of(egui::Theme::Dark).visuals.clone();
            if state.trying.is_some() {
                footer(ui, "presented keys", keypad::HEIGHT, |ui| keypad::show(ui, state));
            }
            super::stage::show(ui, state, look, false, super::stage::Audience::Customer);
            let foot = ui.ctx().content_rect().center_bottom() - vec2(0.0, 14.0);
            let painter = ui.ctx().layer_painter(ui.layer_id());
            let font = FontId::proportional(12.5);
            painter.text(foot, Align2::CENTER_BOTTOM, keys, font, Color32::from_gray(130));
        });
        true
    }
}

fn key_help(state: &WindowState, look: Look) -> String {
    let backlight = look.backlight_on(state.module()).label().to_lowercase();
    let whose = if state.is_comparing() {
        format!(" of {}", state.module().name_with_size())
    } else {
        String::new()
    };
    let always = format!("B backlight{whose}: {backlight}      Esc leave");
    if state.shows_traffic() {
        return always;
    }
    if state.trying.is_some() {
        return format!("Arrows, Enter and Backspace work the device      {always}");
    }
    let space = match state.editor.playing() {
        Some(Playing::AllScreens) => "hold",
        _ => "play",
    };
    format!("← → screen      Space {space}      {always}")
}

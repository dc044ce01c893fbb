//! The stage alone, full screen, playing the project's screens.

use egui::{Align2, Color32, Context, FontId, Key, Ui, ViewportCommand, vec2};

use crate::editor::Playing;
use crate::glass::Look;
use crate::gui::shared::backlights;
use crate::gui::state::WindowState;
use crate::gui::widgets::clock;
use crate::module::Backlight;
use crate::named::Named;

pub struct Presentation {
    /// Trying a backlight here does not change the project.
    backlight: Option<Backlight>,
}

impl Presentation {
    pub fn start(context: &Context, state: &mut WindowState) -> Self {
        context.send_viewport_cmd(ViewportCommand::Fullscreen(true));
        if !state.shows_traffic() {
            state.editor.play(Playing::AllScreens, clock(context));
        }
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
            return false;
        }
        self.keys(ui, state);
        let look = Look {
            backlight: self.backlight,
            ..state.look()
        };
        let keys = key_help(state, look);
        let frame = egui::Frame::new().fill(Color32::BLACK).inner_margin(40);
        egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            *ui.visuals_mut() = ui.ctx().style_of(egui::Theme::Dark).visuals.clone();
            super::stage::show(ui, state, look, false);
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
    let always = format!("B backlight: {backlight}      Esc leave");
    if state.shows_traffic() {
        return always;
    }
    let space = match state.editor.playing() {
        Some(Playing::AllScreens) => "hold",
        _ => "play",
    };
    format!("← → screen      Space {space}      {always}")
}

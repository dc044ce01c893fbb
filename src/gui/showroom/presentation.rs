//! The module alone, full screen, playing the project's screens.

use egui::{Align2, Color32, Context, FontId, Id, Key, Sense, Ui, ViewportCommand, vec2};

use crate::glass::Look;
use crate::gui::desk::Desk;
use crate::gui::toolbar::{WHAT_IF, backlights, module_label};
use crate::gui::widgets::module_view::fit_in;
use crate::module::Backlight;
use crate::named::Named;

pub struct Presentation {
    /// Trying a backlight here does not change the project.
    backlight: Option<Backlight>,
}

impl Presentation {
    pub fn start(context: &Context, desk: &mut Desk) -> Self {
        context.send_viewport_cmd(ViewportCommand::Fullscreen(true));
        if !desk.shows_traffic() {
            desk.studio.play(context.input(|input| input.time), true);
        }
        Self { backlight: desk.look().backlight }
    }

    fn keys(&mut self, ui: &Ui, desk: &mut Desk) {
        let (now, pressed) = (ui.input(|input| input.time), |keys: &[Key]| {
            ui.input(|input| keys.iter().any(|&key| input.key_pressed(key)))
        });
        if pressed(&[Key::B]) {
            let (choices, current) =
                (backlights(desk.module()), self.backlight.unwrap_or(desk.module().usual_backlight()));
            self.backlight = choices
                .iter()
                .cycle()
                .skip_while(|&&choice| choice != current && choices.contains(&current))
                .nth(1)
                .copied();
        }
        let (count, studio) = (desk.studio.project.screens.len(), &mut desk.studio);
        let forward = pressed(&[Key::ArrowRight, Key::PageDown]) || ui.input(|input| input.pointer.primary_clicked());
        if forward || pressed(&[Key::ArrowLeft, Key::PageUp]) {
            studio.go_to((studio.page + if forward { 1 } else { count - 1 }) % count);
            studio.play(now, false);
        }
        if pressed(&[Key::Space]) {
            studio.play(now, !studio.playback.is_some_and(|playback| playback.all_screens));
        }
    }

    /// Returns whether it goes on.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) -> bool {
        if ui.input(|input| input.key_pressed(Key::Escape) || input.key_pressed(Key::F5)) {
            ui.ctx().send_viewport_cmd(ViewportCommand::Fullscreen(false));
            ui.ctx().request_repaint();
            desk.studio.stop();
            return false;
        }
        self.keys(ui, desk);
        let (screen, look) = (desk.screen(), Look { backlight: self.backlight, ..desk.look() });
        egui::CentralPanel::no_frame().frame(egui::Frame::new().fill(Color32::from_gray(12))).show(ui, |ui| {
            let area = ui.max_rect();
            let fit = fit_in(ui, area.size() * 0.9 - vec2(0.0, 90.0));
            desk.views.live(
                ui,
                Id::unique("presented"),
                (&screen, &look),
                (area.translate(vec2(0.0, -24.0)), fit),
                Sense::hover(),
            );
            let module = &screen.module;
            let title = format!(
                "{}  ·  backlight {}{}",
                module_label(module),
                look.backlight_on(module).label().to_lowercase(),
                if look.is_what_if(module) { WHAT_IF } else { "" }
            );
            let plays = if desk.studio.playback.is_some_and(|playback| playback.all_screens) { "hold" } else { "play" };
            let keys = if desk.shows_traffic() {
                "B backlight     Esc leave".into()
            } else {
                format!("← → screen     Space {plays}     B backlight     Esc leave")
            };
            for (text, size, grey, height) in [(title, 17.0, 200, 46.0), (keys, 12.5, 120, 20.0)] {
                ui.painter().text(
                    area.center_bottom() - vec2(0.0, height),
                    Align2::CENTER_BOTTOM,
                    text,
                    FontId::proportional(size),
                    Color32::from_gray(grey),
                );
            }
        });
        true
    }
}

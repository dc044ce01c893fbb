//! The keys that a live client can read: those of LCDproc, or of a plate.

use egui::{Sense, Ui, Vec2, vec2};

use crate::gui::design::keypad::legend;
use crate::gui::state::LoadedTraffic;
use crate::gui::widgets::parts::key_cap;
use crate::gui::widgets::{centred_row, clock};
use crate::named::Named;
use crate::runtime::Key;
use crate::time::Nanos;

/// A click is held this long, so that a client which polls sees it.
const SHORTEST_PRESS: Nanos = Nanos::ms(150);

pub const HEIGHT: f32 = 60.0;
const CAP: Vec2 = vec2(58.0, 42.0);

#[derive(Default)]
pub struct Keys {
    /// With the time at which it is let go.
    held: Option<(Key, Nanos)>,
}

impl Keys {
    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let keys = traffic.live_keys();
        if keys.is_empty() {
            return;
        }
        let now = clock(ui.ctx());
        let before = self.held.map(|(key, _)| key);
        self.held = self.held.filter(|&(_, until)| now < until);
        centred_row(ui, "live keys", |ui| {
            for &key in keys {
                let (rect, _) = ui.allocate_exact_size(CAP, Sense::hover());
                let cap = key_cap(ui, rect, legend(key), key.label(), before == Some(key));
                if cap.is_pointer_button_down_on() || cap.clicked() {
                    self.held = Some((key, now + SHORTEST_PRESS));
                }
            }
        });
        let after = self.held.map(|(key, _)| key);
        if after != before {
            traffic.hold_key(after);
        }
        if after.is_some() {
            ui.ctx().request_repaint_after_secs(0.05);
        }
    }
}

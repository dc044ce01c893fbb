//! The keys that a live client can read: those of LCDproc, or of a plate.

use egui::{Button, Ui};

use crate::gui::state::LoadedTraffic;
use crate::gui::widgets::clock;
use crate::named::Named;
use crate::runtime::Key;
use crate::time::Nanos;

/// A click is held this long, so that a client which polls sees it.
const SHORTEST_PRESS: Nanos = Nanos::ms(150);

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
        ui.horizontal(|ui| {
            ui.weak("Keys");
            for &key in keys {
                let button = ui.add(Button::new(key.label()).selected(before == Some(key)));
                if button.is_pointer_button_down_on() || button.clicked() {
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

//! The design as a running device, on the one rig.

use std::ops::Range;

use egui::Context;

use super::{LoadedTraffic, Origin, Page, WindowState};
use crate::compile::compiled::State;
use crate::compile::trial::{TICK, Trial};
use crate::gui::widgets::clock;
use crate::rig::Rig;
use crate::runtime::Key;
use crate::time::Nanos;

/// After a longer pause of the window, as behind a dialog, the device takes up where it was.
const LONGEST_STEP: Nanos = Nanos::ms(250);
pub const LONGEST_RECORDING: Nanos = Nanos::ms(55_000);
const NOTICES_KEPT: usize = 50;

pub struct Trying {
    pub trial: Trial,
    /// The rig's time at which a recording began.
    pub recording_since: Option<Nanos>,
    /// The window's clock when the device was last moved on.
    clock: Nanos,
}

impl WindowState {
    /// From power-on, in the language that the editor shows.
    pub fn start_trying(&mut self, context: &Context) {
        let mut rig = LoadedTraffic::rig_for_prototype(self.editor.module().clone());
        let state = State::in_language(self.editor.state().language);
        let mut trial = Trial::start(self.editor.tables().clone(), &state, &mut rig);
        trial.demonstrate(self.editor.project());
        trial.refresh(&mut rig);
        self.traffic.show_prototype(rig);
        self.trying = Some(Trying {
            trial,
            recording_since: None,
            clock: clock(context),
        });
    }

    /// Only what the device has saved outlasts this.
    pub fn cycle_power(&mut self, context: &Context) {
        let earlier = self.trying.take();
        self.start_trying(context);
        if let Some(earlier) = earlier {
            self.with_trial(|trial, rig| {
                trial.device.restore_from(earlier.trial.device);
                trial.refresh(rig);
            });
        }
    }

    pub fn stop_trying(&mut self) {
        self.trying = None;
        self.traffic.forget_prototype();
    }

    pub fn with_trial(&mut self, work: impl FnOnce(&mut Trial, &mut Rig)) {
        if let Some(trying) = &mut self.trying {
            self.traffic.drive(|rig| work(&mut trying.trial, rig));
            let notices = &mut trying.trial.device.notices;
            notices.drain(..notices.len().saturating_sub(NOTICES_KEPT));
        }
    }

    pub fn press(&mut self, key: Key) {
        self.with_trial(|trial, rig| trial.press(key, rig));
    }

    pub fn turn(&mut self, is_clockwise: bool) {
        self.with_trial(|trial, rig| trial.press(trial.device.engine.key_for_turn(is_clockwise), rig));
    }

    /// Lets the device's time follow the window's, and starts it anew if the design has changed under it.
    pub fn keep_trying(&mut self, context: &Context) {
        if self.traffic.origin != Origin::Prototype {
            self.trying = None;
        }
        let is_stale = self
            .trying
            .as_ref()
            .map(|trying| trying.trial.device.tables != *self.editor.tables());
        if is_stale.unwrap_or(self.settings.page == Page::Try) {
            self.start_trying(context);
            // It is tried where it stands, as if the user had come there from the first screen.
            // An alarm's screen would look like a false alarm.
            let screen = self.editor.selection().screen;
            if self.editor.project().alarm_opening(screen).is_none() {
                self.with_trial(|trial, rig| {
                    trial.device.engine.open(screen as u8);
                    trial.refresh(rig);
                });
            }
        }
        let Some(trying) = &mut self.trying else { return };
        let now = clock(context);
        let passed = (now - std::mem::replace(&mut trying.clock, now)).min(LONGEST_STEP);
        // The past holds still while it is being looked at.
        if self.traffic.position.is_some() && self.settings.page == Page::Bus {
            return;
        }
        if trying.recording_since.is_some() || trying.trial.changes_by_itself(self.editor.project()) {
            context.request_repaint_after_secs(3.0 * TICK.seconds() as f32);
        }
        self.with_trial(|trial, rig| trial.wait(passed, rig));
    }

    /// Ends the recording, and returns its span of the rig's time.
    pub fn stop_recording(&mut self) -> Option<Range<Nanos>> {
        Some(self.trying.as_mut()?.recording_since.take()?..self.traffic.rig().now())
    }

    /// The running device's, or else the editor's.
    pub fn shown_state(&self) -> State {
        let Some(trying) = &self.trying else {
            return State {
                reveals_all: false,
                ..self.editor.state()
            };
        };
        let engine = &trying.trial.device.engine;
        let values = (0..engine.table().variable_count()).map(|index| (index.into(), engine.get(index)));
        State {
            screen: usize::from(engine.position().screen).min(self.editor.project().screens.len() - 1),
            language: engine.language().into(),
            page: engine.page().into(),
            item: engine.position().item.into(),
            values: values.collect(),
            reveals_all: false,
        }
    }
}

//! Firmware that runs in the window, in step with the clock.

use std::path::Path;
use std::time::{Duration, Instant};

use egui::Context;

use super::bench::{Bench, Input};
use crate::bench::{self, Firmware, Happening, Plan, Stimulus};
use crate::bus::pins::Pin;
use crate::diagnostic::DiagnosticLog;
use crate::document::examples;
use crate::error::Result;
use crate::mcu::{Applied, Image};
use crate::named::named;
use crate::rig::Rig;
use crate::time::Nanos;
use crate::traffic::{Setup, Source, Status, live};

/// To conclude from the traffic takes a while, so it is not done for every frame.
const DIAGNOSED_EVERY: Nanos = Nanos::ms(250);
const BUSY_FRAME: Duration = Duration::from_millis(30);
/// After a second with no traffic, the glass is looked at less often.
const QUIET_FRAME: Duration = Duration::from_millis(150);
const QUIET_AFTER: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Speed {
    Hundredth,
    Tenth,
    #[default]
    Real,
    Fivefold,
}

named!(Speed {
    Hundredth: "hundredth", "1/100 speed";
    Tenth: "tenth", "1/10 speed";
    Real: "real", "Real time";
    Fivefold: "fivefold", "5 times";
});

impl Speed {
    fn factor(self) -> f64 {
        [0.01, 0.1, 1.0, 5.0][self as usize]
    }
}

pub struct Running {
    pub firmware: Firmware,
    pub is_paused: bool,
    pub speed: Speed,
    /// The firmware's time that belongs to this moment of the window's clock.
    in_step: Option<(Nanos, Nanos)>,
    active_at: Instant,
    /// On the window's clock.
    diagnosed_at: Nanos,
}

impl Running {
    /// With no `path` it is the example. The search for the wiring can take a second.
    pub fn start(path: Option<&Path>, bench: &Bench, setup: &Setup) -> Result<(Self, Rig)> {
        let image = match path {
            Some(path) => bench::files::load(path)?,
            None => Image::from_hex(examples::FIRMWARE)?.into(),
        };
        let plan = Plan::new(image, &bench.choices())?;
        let at_rest = |input: &Input| {
            let Input::Potentiometer(pin, volts) = input else {
                return None;
            };
            Some(Stimulus {
                at: Nanos::ZERO,
                happening: Happening::Pin(plan.target.pin(pin).ok()?, Applied::Volts(*volts)),
            })
        };
        let plan = Plan {
            pins: bench.pins.parse()?,
            stimuli: bench.inputs.iter().filter_map(at_rest).collect(),
            eeprom_changes: bench.eeprom.clone(),
            ..plan
        };
        let (firmware, rig) = Firmware::start(&plan, setup, &mut |rig| rig.keep_history(live::HISTORY_LIMIT))?;
        let running = Self {
            firmware,
            is_paused: false,
            speed: Speed::default(),
            in_step: None,
            active_at: Instant::now(),
            diagnosed_at: Nanos::ZERO,
        };
        Ok((running, rig))
    }

    /// Returns whether it is to run. `is_held` says that the user is looking at its past.
    pub fn goes_on(&mut self, is_held: bool) -> bool {
        let goes_on = !(self.is_paused || is_held || self.firmware.has_stopped());
        self.in_step = self.in_step.filter(|_| goes_on);
        goes_on
    }

    pub fn diagnose_if_due(&mut self, now: Nanos, rig: &Rig) -> Option<DiagnosticLog> {
        (now - self.diagnosed_at >= DIAGNOSED_EVERY).then(|| {
            self.diagnosed_at = now;
            rig.diagnostic_log()
        })
    }

    /// Whether the next frame may be long in coming.
    pub fn is_resting(&self) -> bool {
        self.firmware.rests_for().is_none_or(|rest| rest > DIAGNOSED_EVERY)
    }

    /// `now` is on the window's clock. Firmware that cannot keep up runs slow, and does not catch up later.
    pub fn advance(&mut self, context: &Context, now: Nanos, rig: &mut Rig, is_recalled: impl Fn() -> bool) {
        let (clock, time) = self.in_step.unwrap_or((now, self.firmware.time()));
        let goal = time + Nanos(((now - clock).0 as f64 * self.speed.factor()) as u64);
        let before = (rig.access_count(), self.firmware.serial().len());
        let started = Instant::now();
        self.firmware.aim_at(goal);
        let mut has_asked_for_a_frame = false;
        while self.firmware.poll(rig) == Ok(Status::Ready) && !is_recalled() {
            // The window shows how far it has come, even if it never catches up.
            if started.elapsed() >= BUSY_FRAME && !std::mem::replace(&mut has_asked_for_a_frame, true) {
                context.request_repaint();
            }
        }

        let is_behind = self.firmware.time() + Nanos::us(1) < goal;
        self.in_step = Some((now, goal.min(self.firmware.time())));
        let has_news =
            is_behind || self.firmware.has_stopped() || before != (rig.access_count(), self.firmware.serial().len());
        if has_news {
            self.active_at = started;
        }
        let frame = if self.active_at.elapsed() < QUIET_AFTER {
            BUSY_FRAME
        } else {
            QUIET_FRAME
        };
        match self.firmware.rests_for() {
            _ if has_news => context.request_repaint_after(BUSY_FRAME.saturating_sub(started.elapsed())),
            Some(rest) => context.request_repaint_after(Duration::from(rest).div_f64(self.speed.factor()).max(frame)),
            None => {}
        }
    }

    /// `delay` counts from the last thing that has been scheduled, so that each lasts long enough to be seen.
    pub fn after(&mut self, delay: Nanos, happening: Happening) {
        self.active_at = Instant::now();
        self.firmware.schedule(Stimulus {
            at: self.firmware.free_from() + delay,
            happening,
        });
    }

    /// The module's pin that this one of the board is wired to.
    pub fn module_pin_on(&self, name: &str) -> Option<Pin> {
        let own = self.firmware.target.pin(name).ok()?;
        let mut wires = self.firmware.connections.pins.iter();
        wires.find(|&&(_, wired)| wired == own).map(|&(pin, _)| pin)
    }

    pub fn apply(&mut self, delay: Nanos, pin: &str, applied: Applied) {
        if let Ok(pin) = self.firmware.target.pin(pin) {
            self.after(delay, Happening::Pin(pin, applied));
        }
    }
}

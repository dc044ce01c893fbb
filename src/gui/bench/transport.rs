//! Stepping, playing and scrubbing through the accesses.

use std::ops::RangeInclusive;

use egui::{Label, Ui};

use crate::gui::state::LoadedTraffic;
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{Button, named_as, pick, sized, slider, small};
use crate::named::named;
use crate::time::Nanos;

#[derive(Clone, Copy, Default, PartialEq)]
enum Speed {
    TwoAccesses,
    #[default]
    TenAccesses,
    HundredAccesses,
    Hundredth,
    RealTime,
    Tenfold,
}

named!(Speed {
    TwoAccesses: "2", "2 a second";
    TenAccesses: "10", "10 a second";
    HundredAccesses: "100", "100 a second";
    Hundredth: "0.01x", "Real time ÷ 100";
    RealTime: "1x", "Real time";
    Tenfold: "10x", "Real time × 10";
});

/// Where playing began: the window's clock, and the access.
#[derive(Clone, Copy)]
struct Run {
    began: f64,
    from: u64,
    /// Where it last put the position. If that has moved, the user has taken over.
    reached: u64,
}

impl Run {
    fn starting_now(ui: &Ui, from: u64) -> Self {
        Self {
            began: ui.input(|input| input.time),
            from,
            reached: from,
        }
    }
}

#[derive(Default)]
pub struct Transport {
    speed: Speed,
    run: Option<Run>,
}

impl Transport {
    pub fn advance(&mut self, ui: &Ui, traffic: &mut LoadedTraffic) {
        self.run = self.run.filter(|run| traffic.position == Some(run.reached));
        let (Some(run), Some(history)) = (&mut self.run, traffic.history()) else {
            return;
        };
        let seconds = ui.input(|input| input.time) - run.began;
        let counted = |per_second: f64| Some(run.from + (seconds * per_second) as u64);
        let timed = |factor: f64| {
            let start = history.access(run.from)?.at;
            let played = Nanos((seconds * factor * 1e9) as u64);
            history.index_at(start + played)
        };
        let reached = match self.speed {
            Speed::TwoAccesses => counted(2.0),
            Speed::TenAccesses => counted(10.0),
            Speed::HundredAccesses => counted(100.0),
            Speed::Hundredth => timed(0.01),
            Speed::RealTime => timed(1.0),
            Speed::Tenfold => timed(10.0),
        };
        traffic.position = reached.filter(|reached| reached + 1 < history.range().end);
        run.reached = traffic.position.unwrap_or(run.reached);
        ui.ctx().request_repaint_after_secs(0.03);
    }

    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let (Some(history), Some(before)) = (traffic.history(), traffic.index()) else {
            return;
        };
        let first = history.range().start;
        let last = history.range().end - 1;
        let mut index = before;
        if Button::icon(icon::FIRST, "First access")
            .enabled(index > first)
            .clicked(ui)
        {
            index = first;
        }
        if Button::icon(icon::PREVIOUS, "Step back")
            .enabled(index > first)
            .clicked(ui)
        {
            index -= 1;
        }
        let (icon, name) = if self.run.is_some() {
            (icon::PAUSE, "Stop playing")
        } else if index == last {
            (icon::REPLAY, "Play")
        } else {
            (icon::PLAY, "Play")
        };
        if Button::icon(icon, name).enabled(last > first).clicked(ui) {
            if self.run.is_some() {
                self.run = None;
            } else {
                let from = if index == last { first } else { before };
                self.run = Some(Run::starting_now(ui, from));
                traffic.position = Some(from);
            }
        }
        if Button::icon(icon::NEXT, "Step forward")
            .enabled(index < last)
            .clicked(ui)
        {
            index += 1;
        }
        if Button::icon(icon::LAST, "Last access")
            .enabled(index < last)
            .clicked(ui)
        {
            index = last;
        }
        ui.spacing_mut().item_spacing.x = size::GAP;
        ui.add_space(size::TIGHT);
        let speed = sized(ui, ui.available_width().clamp(size::CONTROL, 124.0), |ui| {
            pick(ui, "speed", &mut self.speed)
        });
        let speed =
            named_as(speed, "Playing speed").on_hover_text("Playing speed, in accesses or in the traffic's own time");
        if speed.changed() && self.run.is_some() {
            self.run = Some(Run::starting_now(ui, before));
        }
        scrubber(ui, &mut index, first..=last);
        if index != before {
            traffic.position = (index < last).then_some(index);
        }
    }
}

/// It is left out where there is no room to drag it.
fn scrubber(ui: &mut Ui, index: &mut u64, range: RangeInclusive<u64>) {
    let total = (range.end() + 1).to_string();
    let count = small(format!("{} of {total}", *index + 1));
    let width = ui.available_width() - 28.0 - 15.0 * total.len() as f32;
    if width >= size::CONTROL {
        named_as(sized(ui, width, |ui| slider(ui, index, range)), "Access");
        ui.add(Label::new(count).truncate());
    }
}

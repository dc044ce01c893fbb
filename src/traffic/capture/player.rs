//! Holds back the start of a capture, and what follows each gap, while a scout rig finds out what state it begins in.

use super::grid;
use super::reader::{Grid, Sample};
use crate::bus::pins::{Levels, Pin};
use crate::bus::{Resolution, Strobe};
use crate::chip::{Chips, Step};
use crate::diagnostic::DiagnosticKind;
use crate::explain::late_start;
use crate::rig::{Input, Rig};
use crate::time::Nanos;
use crate::traffic::Setup;

/// How much is looked at before anything is played: this many accesses, or this many changes.
const LOOK_AHEAD_ACCESSES: u64 = 256;
const LOOK_AHEAD_SAMPLES: usize = 200_000;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Start,
    Playing,
    AfterGap { since: Nanos },
}

pub struct Player {
    setup: Setup,
    grid: Grid,
    stage: Stage,
    scout: Option<Rig>,
    held: Vec<Sample>,
}

#[inline]
fn feed(rig: &mut Rig, sample: Sample) {
    if let Some(input) = sample.input {
        rig.set_line(sample.line);
        rig.take_input(sample.at, input);
    }
}

fn levels_of(sample: Sample) -> Levels {
    match sample.input {
        Some(Input::Levels(levels)) => levels,
        _ => Levels::UNWIRED,
    }
}

impl Player {
    pub fn new(setup: &Setup, grid: Grid) -> Self {
        Self {
            setup: setup.clone(),
            grid,
            stage: Stage::Start,
            scout: None,
            held: Vec::new(),
        }
    }

    #[inline]
    pub fn take(&mut self, sample: Sample, rig: &mut Rig) {
        if sample.input.is_none() {
            self.release(rig);
            if self.stage == Stage::Playing {
                self.stage = Stage::AfterGap { since: sample.at };
            }
        } else if self.stage == Stage::Playing {
            feed(rig, sample);
        } else {
            self.hold(sample, rig);
        }
    }

    fn hold(&mut self, sample: Sample, rig: &mut Rig) {
        let scout = self.scout.get_or_insert_with(|| {
            let module = rig.module();
            // The same set-up has powered `rig` on, so it cannot fail.
            let scout = self.setup.power_on(module.clone(), &mut |_| {});
            let mut scout = scout.unwrap_or_else(|_| Rig::new(module.clone()));
            scout.keep_history(LOOK_AHEAD_SAMPLES);
            scout.start_capture(levels_of(sample), Resolution::EXACT);
            scout
        });
        feed(scout, sample);
        self.held.push(sample);
        if scout.access_count() >= LOOK_AHEAD_ACCESSES || self.held.len() >= LOOK_AHEAD_SAMPLES {
            self.release(rig);
        }
    }

    /// Plays what was held back.
    pub fn release(&mut self, rig: &mut Rig) {
        let (Some(scout), Some(&first)) = (self.scout.take(), self.held.first()) else {
            return;
        };
        let strobes: Vec<_> = scout
            .history()
            .iter()
            .flat_map(|history| history.all_strobes())
            .filter(|strobe| strobe.chip == 0)
            .collect();
        if let Stage::AfterGap { since } = self.stage {
            let is_four_bit = rig.screen().chip().bus_state().is_four_bit();
            rig.rejoin(
                first.at,
                levels_of(first),
                is_four_bit && late_start::starts_mid_byte(&strobes),
            );
            rig.set_line(first.line);
            rig.diagnose(DiagnosticKind::CaptureGap {
                length: first.at - since,
            });
        } else {
            rig.start_capture(levels_of(first), grid::resolution(self.grid, &self.held));
            // Crossed wires hide a start-up, which is not the same as having missed it.
            if scout.wiring_fault().is_none() {
                presume_start_up(rig, &strobes, levels_of(first));
            }
        }
        self.stage = Stage::Playing;
        for sample in std::mem::take(&mut self.held) {
            feed(rig, sample);
        }
    }
}

fn presume_start_up(rig: &mut Rig, strobes: &[Strobe], first: Levels) {
    if let Some(late) = late_start::detect(rig.module(), strobes) {
        let mut earlier = Rig::new(rig.module().clone());
        if rig.module().panels().len() > 1 {
            earlier.send_steps(&[Step::Select(Chips::Both)]);
        }
        earlier.command(&late.instructions);
        rig.resume(&earlier, late.mid_byte);
        rig.diagnose(late.note);
    } else if first.high(Pin::E) {
        rig.diagnose(DiagnosticKind::StartsMidPulse);
    }
}

//! Holds back the start of a capture while a scout rig finds out what state it begins in.

use super::csv_file::inferred_period;
use super::reader::Sample;
use crate::bus::Resolution;
use crate::bus::pins::Pin;
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::explain::late_start;
use crate::module::Module;
use crate::rig::Rig;
use crate::time::Nanos;
use crate::traffic::Setup;

/// How much of the start is looked at before anything is played: this many accesses, or this many changes.
const LOOK_AHEAD_ACCESSES: u64 = 256;
const LOOK_AHEAD_SAMPLES: usize = 200_000;

pub struct Player {
    scout: Option<Rig>,
    held: Vec<Sample>,
    period: Option<Nanos>,
}

#[inline]
fn feed(rig: &mut Rig, sample: Sample) {
    rig.set_line(sample.line);
    rig.set_levels(sample.at, sample.levels);
}

impl Player {
    pub fn new(module: &Module, setup: &Setup, period: Option<Nanos>) -> Result<Self> {
        let scout = setup.power_on(module.clone(), &mut |rig| rig.keep_history(LOOK_AHEAD_SAMPLES))?;
        Ok(Self {
            scout: Some(scout),
            held: Vec::new(),
            period,
        })
    }

    #[inline]
    pub fn take(&mut self, sample: Sample, rig: &mut Rig) {
        let Some(scout) = &mut self.scout else {
            feed(rig, sample);
            return;
        };
        if self.held.is_empty() {
            scout.start_capture(sample.levels, Resolution::EXACT);
        }
        feed(scout, sample);
        self.held.push(sample);
        if scout.access_count() >= LOOK_AHEAD_ACCESSES || self.held.len() >= LOOK_AHEAD_SAMPLES {
            self.release(rig);
        }
    }

    /// Plays what was held back.
    pub fn release(&mut self, rig: &mut Rig) {
        let (Some(scout), Some(first)) = (self.scout.take(), self.held.first()) else {
            return;
        };
        let period = self.period.unwrap_or_else(|| inferred_period(&self.held));
        rig.start_capture(first.levels, Resolution(period));
        let strobes: Vec<_> = scout
            .history()
            .iter()
            .flat_map(|history| history.all_strobes())
            .collect();
        if let Some(late) = late_start::detect(rig.module(), &strobes) {
            let mut earlier = Rig::new(rig.module().clone());
            earlier.command(&late.instructions);
            rig.resume(&earlier, late.mid_byte);
            rig.diagnose(late.note);
        } else if first.levels.high(Pin::E) {
            rig.diagnose(DiagnosticKind::StartsMidPulse);
        }
        for sample in std::mem::take(&mut self.held) {
            feed(rig, sample);
        }
    }
}

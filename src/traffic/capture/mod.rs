//! Logic-analyser captures, played as a stream so that memory does not grow with the file.

mod csv_file;
pub mod mapping;
mod mid_stream;
mod progress;
mod reader;
mod sigrok;
mod tokens;
mod vcd;

use std::path::Path;
use std::sync::Arc;

use mapping::{Finder, PinNames};
pub use progress::Progress;
use progress::Watched;
pub use reader::Signal;
use reader::{Ending, Reader, Sample, as_utf8};

use super::{Prepare, Setup};
use crate::bus::Resolution;
use crate::bus::pins::Pin;
use crate::diagnostic::DiagnosticKind;
use crate::error::{Result, fail};
use crate::rig::{Event, Rig};
use crate::time::Nanos;

/// How much of the start is looked at before anything is played: this many accesses, or this many changes.
const LOOK_AHEAD_ACCESSES: u64 = 256;
const LOOK_AHEAD_SAMPLES: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Vcd,
    Sigrok,
    Csv,
}

/// A capture file whose header has been read.
pub struct Capture {
    reader: Box<dyn Reader>,
    progress: Arc<Progress>,
}

impl Capture {
    pub fn open(path: &Path, format: Format, progress: &Arc<Progress>) -> Result<Self> {
        let open = || -> Result<Box<dyn Reader>> {
            let file = Watched::open(path, progress)?;
            Ok(match format {
                Format::Vcd => Box::new(vcd::Vcd::open(as_utf8(file)?)?),
                Format::Sigrok => Box::new(sigrok::Sigrok::open(file)?),
                Format::Csv => Box::new(csv_file::CsvFile::open(as_utf8(file)?)?),
            })
        };
        Ok(Self {
            reader: open().map_err(|error| error.in_file(path))?,
            progress: progress.clone(),
        })
    }

    pub fn signals(&self) -> &[Signal] {
        self.reader.signals()
    }

    pub fn play(mut self, pins: &PinNames, setup: &Setup, prepare: Prepare) -> Result<Rig> {
        let (module, _) = setup.choose(None, None)?;
        let wiring = Finder::new(self.signals(), pins)?.wiring(&module)?;
        let mut player = Player {
            scout: Some(setup.power_on(module.clone(), &mut |rig| rig.keep_history(usize::MAX / 2))?),
            rig: setup.power_on(module, prepare)?,
            held: Vec::new(),
            period: self.reader.period(),
        };
        let ending = self.reader.stream(&wiring, &mut |sample| player.take(sample));
        if self.progress.is_cancelled() {
            fail!("cancelled");
        }
        let ending = ending?;
        player.release();
        let mut rig = player.rig;
        if let Ending::Truncated { line } = ending {
            rig.set_line(line);
            rig.report(DiagnosticKind::Truncated);
        }
        rig.set_line(None);
        if rig.access_count() == 0 {
            rig.report(DiagnosticKind::NoTraffic);
        }
        Ok(rig)
    }
}

/// Holds back the start of a capture while a scout rig finds out what state it begins in.
struct Player {
    rig: Rig,
    scout: Option<Rig>,
    held: Vec<Sample>,
    period: Option<Nanos>,
}

fn feed(rig: &mut Rig, sample: Sample) {
    rig.set_line(sample.line);
    // Every module takes levels, so this cannot fail.
    _ = rig.apply(&Event::Pins {
        at: sample.at,
        levels: sample.levels,
    });
}

impl Player {
    #[inline]
    fn take(&mut self, sample: Sample) {
        let Some(scout) = &mut self.scout else {
            return feed(&mut self.rig, sample);
        };
        if self.held.is_empty() {
            scout.start_capture(sample.levels, Resolution::EXACT);
        }
        feed(scout, sample);
        self.held.push(sample);
        if scout.access_count() >= LOOK_AHEAD_ACCESSES || self.held.len() >= LOOK_AHEAD_SAMPLES {
            self.release();
        }
    }

    fn release(&mut self) {
        let (Some(scout), Some(first)) = (self.scout.take(), self.held.first()) else {
            return;
        };
        let rig = &mut self.rig;
        rig.start_capture(
            first.levels,
            Resolution(self.period.unwrap_or_else(|| csv_file::inferred_period(&self.held))),
        );
        let strobes: Vec<_> = scout
            .history()
            .iter()
            .flat_map(|history| history.all_strobes())
            .collect();
        match mid_stream::assume(rig.module(), &strobes) {
            Some((earlier, note)) => {
                rig.assume_state_of(
                    &earlier,
                    matches!(note, DiagnosticKind::StartsMidStream { mid_byte: true, .. }),
                );
                rig.report(note);
            }
            None if first.levels.high(Pin::E) => rig.report(DiagnosticKind::StartsMidPulse),
            None => {}
        }
        std::mem::take(&mut self.held)
            .into_iter()
            .for_each(|sample| feed(rig, sample));
    }
}

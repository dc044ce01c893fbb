//! Logic-analyser captures, played as a stream so that memory does not grow with the file.

mod csv_file;
pub mod mapping;
mod player;
mod progress;
mod reader;
mod sigrok;
mod tokens;
mod vcd;

use std::path::Path;
use std::sync::Arc;

use mapping::{Finder, PinNames};
use player::Player;
pub use progress::Progress;
use progress::Watched;
pub use reader::Signal;
use reader::{Ending, Reader, as_utf8};

use super::{Prepare, Setup, Source, Status};
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::rig::Rig;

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

fn open_reader(path: &Path, format: Format, progress: &Arc<Progress>) -> Result<Box<dyn Reader>> {
    let file = Watched::open(path, progress)?;
    Ok(match format {
        Format::Vcd => Box::new(vcd::Vcd::open(as_utf8(file)?)?),
        Format::Sigrok => Box::new(sigrok::Sigrok::open(file)?),
        Format::Csv => Box::new(csv_file::CsvFile::open(as_utf8(file)?)?),
    })
}

impl Capture {
    pub fn open(path: &Path, format: Format, progress: &Arc<Progress>) -> Result<Self> {
        let reader = open_reader(path, format, progress).map_err(|error| error.in_file(path))?;
        Ok(Self {
            reader,
            progress: progress.clone(),
        })
    }

    pub fn signals(&self) -> &[Signal] {
        self.reader.signals()
    }

    pub fn play(mut self, pins: &PinNames, setup: &Setup, prepare: Prepare) -> Result<Rig> {
        let module = setup.module()?;
        let wiring = Finder::new(self.signals(), pins)?.wiring(&module)?;
        self.reader.wire_up(&wiring);
        let player = Player::new(&module, setup, self.reader.period())?;
        let mut rig = setup.power_on(module, prepare)?;
        CaptureSource { capture: self, player }.drain(&mut rig)?;
        Ok(rig)
    }
}

struct CaptureSource {
    capture: Capture,
    player: Player,
}

impl Source for CaptureSource {
    fn poll(&mut self, rig: &mut Rig) -> Result<Status> {
        let ending = self
            .capture
            .reader
            .read_some(&mut |sample| self.player.take(sample, rig));
        self.capture.progress.check_cancelled()?;
        let Some(ending) = ending? else {
            return Ok(Status::Ready);
        };
        self.player.release(rig);
        if let Ending::Truncated { line } = ending {
            rig.set_line(line);
            rig.diagnose(DiagnosticKind::Truncated);
        }
        rig.set_line(None);
        if rig.access_count() == 0 {
            rig.diagnose(DiagnosticKind::NoTraffic);
        }
        Ok(Status::Ended)
    }
}

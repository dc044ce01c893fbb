//! Logic-analyser captures, played as a stream so that memory does not grow with the file.

mod addresses;
mod csv;
mod grid;
pub mod mapping;
mod player;
mod reader;
mod sigrok;
mod unnamed;
mod vcd;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mapping::{Finder, PinNames, Wiring};
use player::Player;
pub use reader::Signal;
use reader::{Ending, Reader, Tap, as_utf8};

use super::{Prepare, Setup, Source, Status};
use crate::chip::Interface;
use crate::diagnostic::{DiagnosticKind, Group, lasting};
use crate::error::{ErrorKind, Result};
use crate::files::progress::{Progress, Watched};

use crate::rig::Rig;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Vcd,
    Sigrok,
    Csv,
}

#[derive(Clone, Copy, PartialEq)]
enum Naming {
    Settled,
    Open,
}

/// A capture file whose header has been read.
pub struct Capture {
    path: PathBuf,
    format: Format,
    reader: Box<dyn Reader>,
    progress: Arc<Progress>,
}

fn open_reader(path: &Path, format: Format, progress: &Arc<Progress>) -> Result<Box<dyn Reader>> {
    let file = Watched::open(path, progress)?;
    Ok(match format {
        Format::Vcd => Box::new(vcd::Vcd::open(as_utf8(file)?)?),
        Format::Sigrok => Box::new(sigrok::Sigrok::open(file)?),
        Format::Csv => csv::open(as_utf8(file)?)?,
    })
}

impl Capture {
    pub fn open(path: &Path, format: Format, progress: &Arc<Progress>) -> Result<Self> {
        let reader = open_reader(path, format, progress).map_err(|error| error.in_file(path))?;
        Ok(Self {
            path: path.to_owned(),
            format,
            reader,
            progress: progress.clone(),
        })
    }

    pub fn signals(&self) -> &[Signal] {
        self.reader.signals()
    }

    /// The signal for each pin, and whether their names left it open.
    fn wiring(&self, pins: &PinNames, rig: &Rig) -> Result<(Wiring<'_>, Naming)> {
        let module = rig.module();
        let backpack = rig.backpack().unwrap_or_default();
        let finder = Finder::new(self.signals(), pins)?;
        let by_name = finder.wiring(module, backpack);
        let search = || {
            unnamed::search(
                &finder,
                module,
                backpack,
                open_reader(&self.path, self.format, &self.progress)?,
            )
        };
        let (found, by_name) = match by_name {
            Ok(named) if finder.may_have_default_names() => {
                let takes_other_lines = |found: &Wiring| {
                    found
                        .iter()
                        .any(|(_, signal)| named.iter().all(|(_, known)| known != signal))
                };
                (search()?.filter(takes_other_lines), Ok(named))
            }
            Err(error) if error.kind() == ErrorKind::UnknownSignals => match finder.low_lines_as_high() {
                Some(in_order) if finder.has_data_vector() => (None, finder.with_optional_pins(in_order)),
                Some(in_order) => (Some(search()?.unwrap_or(in_order)), Err(error)),
                None => (search()?, Err(error)),
            },
            by_name => (None, by_name),
        };
        self.progress.check_cancelled()?;
        match found {
            Some(found) => Ok((finder.with_optional_pins(found)?, Naming::Open)),
            None => Ok((by_name?, Naming::Settled)),
        }
    }

    pub fn play(mut self, pins: &PinNames, setup: &Setup, prepare: Prepare) -> Result<Rig> {
        let mut rig = setup.power_on(setup.module()?, prepare)?;
        if self.reader.is_decoded_i2c() {
            rig.require(Interface::I2c)?;
            if addresses::are_long(open_reader(&self.path, self.format, &self.progress)?, rig.module()) {
                self.reader.expect_long_addresses();
            }
        } else {
            let (wiring, naming) = self.wiring(pins, &rig)?;
            if naming == Naming::Open {
                rig.diagnose(DiagnosticKind::SignalsFound(lasting(&unnamed::in_words(&wiring))));
            }
            let taps: Vec<_> = wiring
                .iter()
                .map(|&(pin, signal)| Tap::for_pin(pin, signal.wire))
                .collect();
            self.reader.wire_up(&taps);
        }
        let player = Player::new(setup, self.reader.grid());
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
        let was_held = |group: &Group| group.first.kind == DiagnosticKind::HeldInReset;
        if rig.access_count() == 0 && !rig.diagnostic_log().groups().iter().any(was_held) {
            rig.diagnose(DiagnosticKind::NoTraffic);
        }
        Ok(Status::Ended)
    }
}

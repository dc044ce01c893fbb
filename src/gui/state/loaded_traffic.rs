//! The traffic on the Bench: where it comes from, the rig that played it, and the moment being looked at.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Context;

use super::runner::{Returned, Runner};
use super::{Bench, Running};
use crate::bus::backpack::PlateKey;
use crate::chip::ad9821::registers::{AfeRegister, RUNNING};
use crate::chip::ad9821::serial::Frame;
use crate::compile::compiled::CompiledScreen;
use crate::diagnostic::{DiagnosticKind, DiagnosticLog, Group, Severity};
use crate::error::{Error, ErrorKind, Result};
use crate::files::progress::Progress;
use crate::files::text::TextEncoding;
use crate::gui::watch::FileWatch;
use crate::gui::widgets::clock;
use crate::gui::worker::Job;
use crate::module::{Module, Screen};
use crate::named::Named;
use crate::project::Project;
use crate::project::screen_design::ScreenDesign;
use crate::rig::history::History;
use crate::rig::{AfeEvent, Event, Rig};
use crate::runtime::Key;
use crate::time::Nanos;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::capture::{Capture, Format};
use crate::traffic::live::{self, Played, Protocol, Server};
use crate::traffic::script::parse::Statement;
use crate::traffic::{Setup, Source, Status, script};

/// How many accesses of a file the timeline keeps.
const HISTORY_LIMIT: usize = 2_000_000;
/// How many statements are kept to play again on another module. The first ones hold the start-up.
const REPLAY_LIMIT: usize = 100_000;
/// Smaller files play at once; larger ones in the background.
const QUICK_FILE_BYTES: u64 = 10_000;
/// The share of a frame that live clients may take.
const LIVE_BUDGET: Duration = Duration::from_millis(20);
/// 6 dB, at which a 1 V sensor fills the AD9821's ADC.
const STARTING_GAIN: u16 = 171;

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The editor's selected screen.
    Design,
    /// The design as a running device.
    Prototype,
    /// A module that has just been powered, for the console and the live link.
    Blank,
    Script {
        name: String,
        text: Arc<str>,
        path: Option<PathBuf>,
        /// To read the file again with.
        encoding: TextEncoding,
    },
    Capture {
        path: PathBuf,
        format: Format,
    },
    /// With no path, the example.
    Firmware {
        path: Option<PathBuf>,
    },
}

impl Origin {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Script { path, .. } | Self::Firmware { path } => path.as_deref(),
            Self::Capture { path, .. } => Some(path),
            Self::Design | Self::Prototype | Self::Blank => None,
        }
    }

    /// That of its file or example.
    pub fn name(&self) -> Option<String> {
        match self {
            Self::Script { name, .. } => Some(name.clone()),
            Self::Firmware { path: None } => Some("The example sketch".into()),
            other => Some(other.path()?.file_name()?.to_string_lossy().into_owned()),
        }
    }

    fn is_quick(&self) -> bool {
        match self {
            Self::Script { text, .. } => text.len() as u64 <= QUICK_FILE_BYTES,
            // A sigrok session is compressed, so its size says nothing.
            Self::Capture {
                format: Format::Sigrok, ..
            }
            | Self::Firmware { .. } => false,
            Self::Capture { path, .. } => path.metadata().is_ok_and(|file| file.len() <= QUICK_FILE_BYTES),
            Self::Design | Self::Prototype | Self::Blank => true,
        }
    }

    fn play(&self, setup: &Setup, pins: &PinNames, bench: &Bench, progress: &Arc<Progress>) -> Result<Loaded> {
        let rig = match self {
            Self::Firmware { path } => {
                let (running, rig) = Running::start(path.as_deref(), bench, setup)?;
                return Ok((rig, Some(running)));
            }
            Self::Script { name, text, .. } => {
                script::play(text, setup, &mut keep_history).map_err(|error| error.in_file(name))
            }
            Self::Capture { path, format } => {
                let capture = Capture::open(path, *format, progress)?;
                capture
                    .play(pins, setup, &mut keep_history)
                    .map_err(|error| error.in_file(path))
            }
            Self::Design | Self::Prototype | Self::Blank => setup.power_on(setup.module()?, &mut live::make_ready),
        };
        Ok((rig?, None))
    }
}

type Loaded = (Rig, Option<Running>);

pub struct LoadedTraffic {
    pub origin: Origin,
    pub setup: Setup,
    pub pins: PinNames,
    /// Why the origin could not be played.
    pub error: Option<Error>,
    /// A capture has just failed because nothing says which signal is which.
    pub needs_pins: bool,
    /// The access being looked at; `None` follows the end.
    pub position: Option<u64>,
    /// Goes up whenever the rig is replaced.
    pub generation: u64,
    /// What is wired to the firmware's board.
    pub bench: Bench,
    pub running: Option<Running>,
    /// It has the firmware and the real rig between two frames.
    runner: Option<Runner>,
    rig: Rig,
    diagnostics: DiagnosticLog,
    /// Console and live statements, which are played again after the origin if the module changes.
    typed: Vec<Played>,
    design_shown: Option<CompiledScreen>,
    loading: Option<Job<Loaded>>,
    server: Option<Server>,
    watch: Option<FileWatch>,
}

fn keep_history(rig: &mut Rig) {
    rig.keep_history(HISTORY_LIMIT);
}

/// A blank, initialised module, to show while a file loads or if it fails to.
fn stand_in(module: Module) -> Rig {
    let mut blank = Rig::new(module.clone());
    Project::default()
        .compile(&ScreenDesign::default(), &module)
        .play(&mut blank, 0);
    let mut rig = Rig::new(module);
    keep_history(&mut rig);
    rig.resume(&blank, false);
    rig
}

impl LoadedTraffic {
    pub fn new(module: Module) -> Self {
        let mut rig = Rig::new(module);
        for (register, value) in [(AfeRegister::Operation, RUNNING), (AfeRegister::Gain, STARTING_GAIN)] {
            rig.apply_afe(&AfeEvent::Frame(Frame::write(register, value)));
        }
        Self {
            origin: Origin::Design,
            setup: Setup::default(),
            pins: PinNames::default(),
            error: None,
            needs_pins: false,
            position: None,
            generation: 0,
            bench: Bench::default(),
            running: None,
            runner: None,
            rig,
            diagnostics: DiagnosticLog::default(),
            typed: Vec::new(),
            design_shown: None,
            loading: None,
            server: None,
            watch: None,
        }
    }

    pub fn rig(&self) -> &Rig {
        &self.rig
    }

    pub fn history(&self) -> Option<&History> {
        self.rig.history()
    }

    pub fn diagnostic_log(&self) -> &DiagnosticLog {
        &self.diagnostics
    }

    /// Each kind once, the worst first. The wiring that was found is shown as such, and is no fault.
    pub fn findings(&self) -> Vec<Group> {
        let mut groups = self.diagnostics.groups().to_vec();
        groups.retain(|group| !matches!(group.first.kind, DiagnosticKind::FirmwareWiring { guessed: "", .. }));
        groups.sort_by_key(|group| group.first.severity() != Severity::Warning);
        groups
    }

    /// The access being looked at, which at the end is the last.
    pub fn index(&self) -> Option<u64> {
        let range = self.history()?.range();
        let last = range.end.checked_sub(1)?;
        Some(self.position.unwrap_or(last).clamp(range.start.min(last), last))
    }

    /// Going to the last access follows the end again.
    pub fn go_to(&mut self, index: u64) {
        let end = self.history().map_or(0, |history| history.range().end);
        self.position = (index + 1 < end).then_some(index);
    }

    /// The pins as the user named them, or as they were found.
    pub fn pins_in_force(&self) -> PinNames {
        let found = self
            .diagnostics
            .kept()
            .iter()
            .find_map(|diagnostic| match diagnostic.kind {
                DiagnosticKind::SignalsFound(pins) => pins.trim_matches('"').parse().ok(),
                _ => None,
            });
        found.unwrap_or_else(|| self.pins.clone())
    }

    pub fn screen(&self) -> Screen {
        let past = self.position.and_then(|_| self.history()?.screen_after(self.index()?));
        past.unwrap_or_else(|| self.rig.screen().clone())
    }

    pub fn loading(&self) -> Option<&Job<Loaded>> {
        self.loading.as_ref()
    }

    pub fn cancel(&mut self) {
        self.loading = None;
        self.error = Some(Error::of_kind(ErrorKind::Cancelled, "It was cancelled."));
    }

    pub fn live_port(&self) -> Option<u16> {
        self.server.as_ref().map(Server::port)
    }

    pub fn live_protocol(&self) -> Option<Protocol> {
        self.server.as_ref().map(Server::protocol)
    }

    /// Those that the live client can read.
    pub fn live_keys(&self) -> &'static [Key] {
        match self.live_protocol() {
            Some(Protocol::Lcdproc) => Key::ALL,
            Some(_) if self.rig.backpack().is_some_and(|wiring| wiring.has_keys) => &Key::ALL[..PlateKey::ALL.len()],
            _ => &[],
        }
    }

    pub fn hold_key(&mut self, key: Option<Key>) {
        if let Some(server) = &self.server {
            server.hold(key);
        }
        let on_plate = key.map(|key| PlateKey::from_id("", key.id()).unwrap_or(PlateKey::Select));
        // Without a plate there is nothing to hold.
        _ = self.rig.apply(&Event::Keys(on_plate.into_iter().collect()));
    }

    /// Starts afresh on `origin`.
    pub fn open(&mut self, context: &Context, origin: Origin, setup: Setup, pins: PinNames) {
        let module = setup.module().unwrap_or(self.rig.module().clone());
        self.watch = origin.path().and_then(|path| FileWatch::start(path, context));
        self.origin = origin;
        self.setup = setup;
        self.pins = pins;
        self.server = None;
        self.typed.clear();
        self.adopt(stand_in(module));
        self.replay(context);
    }

    pub fn listen(&mut self, context: &Context, port: u16, protocol: Protocol, setup: Setup) -> Result<()> {
        self.server = None;
        let waker = context.clone();
        let server = Server::start(port, protocol, move || waker.request_repaint())?;
        self.open(context, Origin::Blank, setup, PinNames::default());
        self.server = Some(server);
        Ok(())
    }

    pub fn stop_listening(&mut self) {
        self.server = None;
    }

    /// Reads the file again, and plays it.
    pub fn reload(&mut self, context: &Context) {
        if let Origin::Script {
            text,
            path: Some(path),
            encoding,
            ..
        } = &mut self.origin
        {
            match crate::files::text::read(path, *encoding, script::SIZE_LIMIT) {
                Ok(new) => *text = new.into(),
                Err(error) => {
                    self.error = Some(error);
                    return;
                }
            }
        }
        self.typed.clear();
        self.replay(context);
    }

    /// Plays the origin again, after a change of the setup.
    pub fn replay(&mut self, context: &Context) {
        self.loading = None;
        self.design_shown = None;
        if matches!(self.origin, Origin::Design | Origin::Prototype) {
            return;
        }
        if self.origin.is_quick() {
            self.adopt_loaded(self.origin.play(&self.setup, &self.pins, &self.bench, &Arc::default()));
            return;
        }
        self.bench.take_from(&self.setup);
        let title = if self.is_firmware() {
            "Looking for the wiring…"
        } else {
            "Playing the traffic…"
        };
        let (origin, setup, pins, bench) = (
            self.origin.clone(),
            self.setup.clone(),
            self.pins.clone(),
            self.bench.clone(),
        );
        self.loading = Some(Job::start(context, title, move |progress| {
            origin.play(&setup, &pins, &bench, progress)
        }));
    }

    /// After a failure the last good rig stays on show.
    fn adopt_loaded(&mut self, loaded: Result<Loaded>) {
        match loaded {
            Ok((rig, running)) => {
                if running.is_some() {
                    // It may be another than the one that was on show, if the firmware called for that.
                    self.bench.module = Some(rig.module().id().into());
                }
                self.adopt(rig);
                self.running = running;
            }
            Err(error) => {
                self.needs_pins = error.kind() == ErrorKind::UnknownSignals && !self.is_firmware();
                self.error = Some(error);
                self.running = None;
            }
        }
    }

    pub fn is_firmware(&self) -> bool {
        matches!(self.origin, Origin::Firmware { .. })
    }

    /// After a change of its bench. The old run ends at once, so that its EEPROM is not saved over the change.
    pub fn restart_firmware(&mut self, context: &Context) {
        self.running = None;
        self.replay(context);
    }

    pub fn press_reset(&mut self) {
        if let Some(running) = &mut self.running {
            running.firmware.press_reset(&mut self.rig);
            running.is_paused = false;
        }
        self.position = None;
    }

    /// Lets the firmware run until [`Self::recall_firmware`]. Meanwhile a copy of its screen stands in for its rig.
    pub fn run_firmware(&mut self, context: &Context) {
        let is_held = self.position.is_some();
        if let Some(running) = self.running.take_if(|running| running.goes_on(is_held)) {
            let mut copy = Rig::new(self.rig.module().clone());
            copy.resume(&self.rig, false);
            let rig = std::mem::replace(&mut self.rig, copy);
            self.runner = Some(Runner::start(context, running, rig, clock(context)));
        }
    }

    pub fn recall_firmware(&mut self) {
        match self.runner.take().map(Runner::recall) {
            Some(Some(Returned {
                running,
                rig,
                diagnostics,
            })) => {
                self.bench.eeprom = running.firmware.eeprom_changes();
                self.running = Some(running);
                self.rig = rig;
                if let Some(diagnostics) = diagnostics {
                    self.diagnostics = diagnostics;
                }
            }
            Some(None) => self.error = Some(Error::new("The firmware could not be run any further.")),
            None => {}
        }
    }

    pub fn pause_firmware(&mut self, is_paused: bool) {
        if let Some(running) = &mut self.running {
            running.is_paused = is_paused;
        }
        self.position = None;
        self.diagnostics = self.rig.diagnostic_log();
    }

    fn adopt(&mut self, mut rig: Rig) {
        self.running = None;
        // Traffic that is only for the display leaves the AD9821 as the user had it.
        if self.origin != Origin::Blank && !rig.afe().was_used {
            rig.keep_afe_of(&self.rig);
        }
        for played in &self.typed {
            rig.advance(played.gap);
            // A statement that this module has no bus for is passed over.
            _ = live::play_statement(&played.statement, &mut rig);
        }
        self.diagnostics = rig.diagnostic_log();
        self.rig = rig;
        self.error = None;
        self.position = None;
        self.generation += 1;
    }

    pub fn rig_for_prototype(module: Module) -> Rig {
        let mut rig = Rig::new(module);
        keep_history(&mut rig);
        rig
    }

    pub fn show_prototype(&mut self, rig: Rig) {
        self.origin = Origin::Prototype;
        self.setup = Setup::default();
        self.loading = None;
        self.server = None;
        self.watch = None;
        self.typed.clear();
        self.adopt(rig);
    }

    pub fn forget_prototype(&mut self) {
        if self.origin == Origin::Prototype {
            self.origin = Origin::Design;
            self.design_shown = None;
        }
    }

    pub fn drive(&mut self, work: impl FnOnce(&mut Rig)) {
        let accesses = self.rig.access_count();
        work(&mut self.rig);
        if self.rig.access_count() != accesses {
            self.diagnostics = self.rig.diagnostic_log();
        }
    }

    pub fn follow_design(&mut self, compiled: &CompiledScreen) {
        if self.origin == Origin::Design && self.design_shown.as_ref() != Some(compiled) {
            let mut rig = Rig::new(compiled.module.clone());
            keep_history(&mut rig);
            compiled.play(&mut rig, 0);
            self.typed.clear();
            self.design_shown = Some(compiled.clone());
            self.adopt(rig);
        }
    }

    /// Plays a statement from the console or a panel.
    pub fn execute(&mut self, statement: Statement) -> Result<()> {
        self.rig.take_output();
        live::play_statement(&statement, &mut self.rig)?;
        self.remember(Played {
            gap: Nanos::ZERO,
            statement,
        });
        self.position = None;
        self.diagnostics = self.rig.diagnostic_log();
        Ok(())
    }

    fn remember(&mut self, played: Played) {
        if matches!(played.statement, Statement::Event(_)) {
            if self.typed.len() < REPLAY_LIMIT {
                self.typed.push(played);
            }
            return;
        }
        // `module` and `rom` have powered a new rig on.
        let module = self.rig.module().clone();
        self.setup = Setup {
            rom: Some(module.rom()),
            module: Some(module),
            ..Setup::default()
        };
        self.origin = Origin::Blank;
        self.running = None;
        self.watch = None;
        self.generation += 1;
        self.typed = vec![Played {
            gap: Nanos::ZERO,
            statement: Statement::Event(Event::Pace(self.rig.pace())),
        }];
    }

    /// Takes in what has happened outside the window.
    pub fn poll(&mut self, context: &Context) {
        if let Some(loaded) = self.loading.as_ref().and_then(Job::poll) {
            self.loading = None;
            self.adopt_loaded(loaded);
        }
        if self.watch.as_mut().is_some_and(|watch| watch.has_changed(context)) {
            self.reload(context);
        }
        self.serve_clients(context);
    }

    fn serve_clients(&mut self, context: &Context) {
        let started = Instant::now();
        let mut served = false;
        while let Some(server) = &mut self.server
            && server.poll(&mut self.rig) == Ok(Status::Ready)
        {
            for played in server.take_played() {
                self.remember(played);
            }
            served = true;
            if started.elapsed() > LIVE_BUDGET {
                context.request_repaint();
                break;
            }
        }
        if served {
            self.diagnostics = self.rig.diagnostic_log();
        }
    }
}

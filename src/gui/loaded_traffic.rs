//! The traffic on the Bus page: where it comes from, the rig that played it, and the moment being looked at.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use egui::Context;

use super::watch::FileWatch;
use crate::diagnostic::DiagnosticLog;
use crate::error::{Error, Result};
use crate::files::text::TextEncoding;
use crate::module::Module;
use crate::project::Project;
use crate::project::compiled::CompiledScreen;
use crate::project::screen_design::ScreenDesign;
use crate::rig::history::History;
use crate::rig::{Event, Rig, Screen};
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::capture::{Capture, Format, Progress};
use crate::traffic::live::{self, Server};
use crate::traffic::script::parse::Statement;
use crate::traffic::{Setup, script};

/// About how many accesses of a file the timeline keeps.
const HISTORY_LIMIT: usize = 2_000_000;
/// How many statements are kept to play again on another module. The first ones hold the initialisation.
const REPLAY_LIMIT: usize = 100_000;
/// Smaller files play at once; larger ones in the background.
const QUICK_FILE_BYTES: u64 = 100_000;
/// The share of a frame that live clients may take.
const LIVE_BUDGET: Duration = Duration::from_millis(6);

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The studio's present screen.
    Design,
    /// A module that has just been powered, for the console and the live link.
    Blank,
    Script {
        name: String,
        text: Arc<str>,
        path: Option<PathBuf>,
    },
    Capture {
        path: PathBuf,
        format: Format,
    },
}

impl Origin {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Script { path, .. } => path.as_deref(),
            Self::Capture { path, .. } => Some(path),
            _ => None,
        }
    }
}

struct Loading {
    progress: Arc<Progress>,
    result: Receiver<Result<Rig>>,
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

pub struct LoadedTraffic {
    pub origin: Origin,
    pub setup: Setup,
    pub pins: PinNames,
    pub encoding: TextEncoding,
    /// Why the origin could not be played.
    pub error: Option<Error>,
    /// The access being looked at; `None` follows the end.
    pub position: Option<u64>,
    /// Goes up whenever the rig is replaced.
    pub generation: u64,
    rig: Rig,
    diagnostics: DiagnosticLog,
    /// Console and live statements, which are played again after the origin if the module changes.
    typed: Vec<Statement>,
    design_shown: Option<CompiledScreen>,
    loading: Option<Loading>,
    server: Option<Server>,
    watch: Option<FileWatch>,
}

fn keep_history(rig: &mut Rig) {
    rig.keep_history(HISTORY_LIMIT);
}

/// A blank, initialised module, to show while a file loads or if it fails to.
fn stand_in(module: Module) -> Rig {
    let (mut blank, mut rig) = (Rig::new(module.clone()), Rig::new(module.clone()));
    Project::default()
        .compile(&ScreenDesign::default(), &module)
        .play(&mut blank, 0);
    keep_history(&mut rig);
    rig.assume_state_of(&blank, false);
    rig
}

fn play(origin: &Origin, setup: &Setup, pins: &PinNames, progress: &Arc<Progress>) -> Result<Rig> {
    match origin {
        Origin::Script { name, text, .. } => {
            script::play(text, setup, &mut keep_history).map_err(|error| error.in_file(name))
        }
        Origin::Capture { path, format } => Capture::open(path, *format, progress)?
            .play(pins, setup, &mut keep_history)
            .map_err(|error| error.in_file(path)),
        Origin::Design | Origin::Blank => setup.power_on(setup.choose(None, None)?.0, &mut live::make_ready),
    }
}

impl LoadedTraffic {
    pub fn new(module: Module) -> Self {
        Self {
            origin: Origin::Design,
            setup: Setup::default(),
            pins: PinNames::default(),
            encoding: TextEncoding::default(),
            error: None,
            position: None,
            generation: 0,
            rig: Rig::new(module),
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

    /// The access being looked at, which at the end is the last.
    pub fn index(&self) -> Option<u64> {
        let range = self.history()?.range();
        range
            .end
            .checked_sub(1)
            .map(|last| self.position.unwrap_or(last).clamp(range.start.min(last), last))
    }

    pub fn screen(&self) -> Screen {
        let past = self.position.and_then(|_| self.history()?.screen_after(self.index()?));
        past.unwrap_or_else(|| self.rig.screen().clone())
    }

    /// How far a file has loaded, while it is loading.
    pub fn progress(&self) -> Option<f32> {
        self.loading.as_ref().map(|loading| loading.progress.fraction())
    }

    pub fn cancel(&mut self) {
        self.loading = None;
        self.error = Some(Error::new("Loading was cancelled. Choose Reload to try again."));
    }

    pub fn live_port(&self) -> Option<u16> {
        self.server.as_ref().map(Server::port)
    }

    /// Starts afresh on `origin`.
    pub fn open(&mut self, context: &Context, origin: Origin, setup: Setup, pins: PinNames) {
        self.watch = origin.path().and_then(|path| FileWatch::start(path, context));
        (self.origin, self.setup, self.pins, self.server, self.design_shown) = (origin, setup, pins, None, None);
        self.typed.clear();
        let module = self
            .setup
            .choose(None, None)
            .map_or(self.rig.module().clone(), |(module, _)| module);
        self.adopt(Ok(stand_in(module)));
        self.replay(context);
    }

    pub fn listen(&mut self, context: &Context, port: u16, setup: Setup) -> Result<()> {
        self.server = None;
        let waker = context.clone();
        let server = Server::start(port, move || waker.request_repaint())?;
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
            text, path: Some(path), ..
        } = &mut self.origin
        {
            match crate::files::text::read(path, self.encoding, script::SIZE_LIMIT) {
                Ok(new) => *text = new.into(),
                Err(error) => return self.error = Some(error),
            }
        }
        self.typed.clear();
        self.replay(context);
    }

    /// Plays the origin again, after a change of the setup.
    pub fn replay(&mut self, context: &Context) {
        (self.loading, self.design_shown) = (None, None);
        let (origin, setup, pins, progress) = (
            self.origin.clone(),
            self.setup.clone(),
            self.pins.clone(),
            Arc::default(),
        );
        let is_quick = match &origin {
            Origin::Design => return,
            Origin::Script { text, .. } => text.len() as u64 <= QUICK_FILE_BYTES,
            Origin::Capture { path, format } => {
                *format != Format::Sigrok && path.metadata().is_ok_and(|file| file.len() <= QUICK_FILE_BYTES)
            }
            Origin::Blank => true,
        };
        if is_quick {
            return self.adopt(play(&origin, &setup, &pins, &progress));
        }
        let ((sender, result), context) = (channel(), context.clone());
        self.loading = Some(Loading {
            progress: Arc::clone(&progress),
            result,
        });
        std::thread::spawn(move || {
            _ = sender.send(play(&origin, &setup, &pins, &progress));
            context.request_repaint();
        });
    }

    /// After a failure the last good rig stays on show.
    fn adopt(&mut self, played: Result<Rig>) {
        match played {
            Err(error) => self.error = Some(error),
            Ok(mut rig) => {
                // A statement that this module has no bus for is passed over.
                self.typed
                    .iter()
                    .for_each(|statement| _ = live::play_statement(statement, &mut rig));
                (self.rig, self.error, self.position, self.generation) = (rig, None, None, self.generation + 1);
                self.diagnostics = self.rig.diagnostic_log();
            }
        }
    }

    pub fn follow_design(&mut self, compiled: &CompiledScreen) {
        if self.origin == Origin::Design && self.design_shown.as_ref() != Some(compiled) {
            let mut rig = Rig::new(compiled.module.clone());
            keep_history(&mut rig);
            compiled.play(&mut rig, 0);
            self.typed.clear();
            self.design_shown = Some(compiled.clone());
            self.adopt(Ok(rig));
        }
    }

    /// Plays a statement from the console.
    pub fn execute(&mut self, statement: Statement) -> Result<()> {
        self.rig.take_output();
        live::play_statement(&statement, &mut self.rig)?;
        self.remember(statement);
        (self.position, self.diagnostics) = (None, self.rig.diagnostic_log());
        Ok(())
    }

    fn remember(&mut self, statement: Statement) {
        if !matches!(statement, Statement::Event(_)) {
            let module = self.rig.module().clone();
            self.setup = Setup {
                rom: Some(module.rom()),
                module: Some(module),
                ..Setup::default()
            };
            (self.origin, self.watch, self.generation) = (Origin::Blank, None, self.generation + 1);
            self.typed = vec![Statement::Event(Event::Pace(self.rig.pace()))];
        } else if self.typed.len() < REPLAY_LIMIT {
            self.typed.push(statement);
        }
    }

    /// Takes in what has happened outside the window.
    pub fn poll(&mut self, context: &Context) {
        match self.loading.as_ref().map(|loading| loading.result.try_recv()) {
            None => {}
            Some(Err(TryRecvError::Empty)) => context.request_repaint_after_secs(0.1),
            Some(result) => {
                self.loading = None;
                self.adopt(result.unwrap_or_else(|_| Err(Error::new("the file could not be played"))));
            }
        }
        if self.watch.as_mut().is_some_and(|watch| watch.has_changed(context)) {
            self.reload(context);
        }
        let (started, mut served) = (Instant::now(), false);
        while let Some(request) = self.server.as_ref().and_then(Server::next_request) {
            let mut played = Vec::new();
            request.serve(&mut self.rig, |statement| played.push(statement));
            played.into_iter().for_each(|statement| self.remember(statement));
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

//! Opening, importing and searching. The worker does each, and the window then takes in what it found.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Context;

use super::Unsaved;
use crate::bench::{self, Choices};
use crate::compile::review::{self, Verdict};
use crate::document::Document;
use crate::editor::{Edit, Editor, Translating};
use crate::error::{Error, ErrorKind, Result, capitalised};
use crate::files;
use crate::files::progress::Progress;
use crate::files::text::TextEncoding;
use crate::gui::app::App;
use crate::gui::dialogs::Dialog;
use crate::gui::dialogs::found_glyphs::FoundGlyphs;
use crate::gui::dialogs::logo::LogoFitter;
use crate::gui::dialogs::pins::Pins;
use crate::gui::state::{Action, AfePlace, Origin, Page};
use crate::gui::worker::Job;
use crate::import::translation_sheet::Sheet;
use crate::import::{self, Import};
use crate::module::Module;
use crate::sensor::picture::SensorPicture;
use crate::traffic::Setup;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::capture::{Capture, Signal};

/// A file to open, and how.
pub(super) struct Opening {
    pub path: PathBuf,
    pub encoding: TextEncoding,
    pub setup: Setup,
    pub pins: PinNames,
    pub choices: Choices,
    pub unsaved: Unsaved,
}

enum Found {
    Document(Document, Box<Opening>),
    Glyphs(Import),
    /// With why it cannot be run instead.
    GlyphsOfSketch(Import, Error),
    Translations(Sheet),
    SensorPicture(SensorPicture),
    Signals(Vec<Signal>),
    Verdicts(Vec<Verdict>),
    /// With what to do once the user has said which it is.
    UnknownEncoding(PathBuf, fn(PathBuf, TextEncoding) -> Action),
}

/// There is one at a time. A later one takes the place of an earlier.
pub struct Reading(Job<Found>);

impl Reading {
    pub fn standing(&self) -> Option<crate::gui::worker::Standing<'_>> {
        self.0.standing()
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn or_ask_encoding(found: Result<Found>, path: PathBuf, then: fn(PathBuf, TextEncoding) -> Action) -> Result<Found> {
    match found {
        Err(error) if error.kind() == ErrorKind::UnknownEncoding => Ok(Found::UnknownEncoding(path, then)),
        found => found,
    }
}

impl App {
    fn read(
        &mut self,
        context: &Context,
        title: impl Into<String>,
        work: impl FnOnce(&Arc<Progress>) -> Result<Found> + Send + 'static,
    ) {
        self.reading = Some(Reading(Job::start(context, title, work)));
    }

    /// Its ending, and the place that the user is in, say what a file is for.
    pub(super) fn open(&mut self, context: &Context, opening: Opening) {
        let extension = files::extension(&opening.path);
        let is_picture = matches!(extension.as_str(), "png" | "jpg" | "jpeg");
        let is_source = matches!(
            extension.as_str(),
            "ino" | "c" | "h" | "cpp" | "py" | "bas" | "asm" | "yaml" | "yml"
        );
        let settings = &mut self.state.settings;
        let shows_only_glyphs = settings.afe == AfePlace::Hidden && settings.page == Page::Glyphs;
        if extension == "csv" && settings.page == Page::Languages {
            self.import_translations(context, opening.path, opening.encoding);
        } else if is_picture && !shows_only_glyphs {
            settings.afe = AfePlace::Wide;
            self.load_sensor_picture(context, opening.path);
        } else if bench::files::is_source(&opening.path) && !(is_source && settings.page == Page::Glyphs) {
            let may_hold_glyphs = is_source && settings.page != Page::Bus;
            self.open_source(context, opening, may_hold_glyphs);
        } else if is_picture || is_source {
            self.state.go_to(Page::Glyphs);
            self.import_glyphs(context, opening.path, opening.encoding);
        } else {
            let path = opening.path.clone();
            self.read(context, format!("Opening {}…", name_of(&path)), move |_| {
                let found = Document::read(&path, opening.encoding).map(|read| Found::Document(read, opening.into()));
                or_ask_encoding(found, path, Action::Open)
            });
        }
    }

    /// A sketch stands for the firmware that was built from it. With none, it may be its glyphs that are wanted.
    fn open_source(&mut self, context: &Context, opening: Opening, may_hold_glyphs: bool) {
        let (path, encoding) = (opening.path.clone(), opening.encoding);
        self.read(context, format!("Opening {}…", name_of(&path)), move |progress| {
            let unbuilt = match bench::files::built_from(&path) {
                Ok(built) => return Ok(Found::Document(Document::read(&built, encoding)?, opening.into())),
                Err(unbuilt) if may_hold_glyphs => unbuilt,
                Err(unbuilt) => return Err(unbuilt),
            };
            let glyphs =
                import::read(&path, encoding, progress).map(|glyphs| Found::GlyphsOfSketch(glyphs, unbuilt.clone()));
            or_ask_encoding(glyphs, path, Action::ImportGlyphs).or(Err(unbuilt))
        });
    }

    pub(super) fn import_translations(&mut self, context: &Context, path: PathBuf, encoding: TextEncoding) {
        let project = self.state.editor.project().clone();
        self.read(context, format!("Reading {}…", name_of(&path)), move |_| {
            let found = Sheet::load(&path, encoding, &project).map(Found::Translations);
            or_ask_encoding(found, path, Action::ImportTranslations)
        });
    }

    pub(super) fn import_glyphs(&mut self, context: &Context, path: PathBuf, encoding: TextEncoding) {
        self.read(context, format!("Reading {}…", name_of(&path)), move |progress| {
            let found = import::read(&path, encoding, progress).map(Found::Glyphs);
            or_ask_encoding(found, path, Action::ImportGlyphs)
        });
    }

    pub(super) fn read_glyphs(&mut self, context: &Context, text: String) {
        self.read(context, "Looking for glyphs…", move |_| {
            let readings = import::parse(&text).map_err(|error| error.in_file("the pasted text"))?;
            Ok(Found::Glyphs(Import::Text(readings)))
        });
    }

    pub(super) fn load_sensor_picture(&mut self, context: &Context, path: PathBuf) {
        self.read(context, format!("Reading {}…", name_of(&path)), move |progress| {
            SensorPicture::load(&path, progress).map(Found::SensorPicture)
        });
    }

    pub(super) fn survey(&mut self, context: &Context) {
        let project = self.state.editor.project().clone();
        self.read(context, "Trying every module…", move |progress| {
            Ok(Found::Verdicts(review::survey(
                &project,
                &Module::catalogue(),
                progress,
            )))
        });
    }

    pub(super) fn find_signals(&mut self, context: &Context) {
        if let Origin::Capture { path, format } = self.state.traffic.origin.clone() {
            self.read(context, format!("Reading {}…", name_of(&path)), move |progress| {
                Ok(Found::Signals(
                    Capture::open(&path, format, progress)?.signals().to_vec(),
                ))
            });
        }
    }

    /// Returns whether one has ended.
    pub(super) fn collect_reading(&mut self, context: &Context) -> bool {
        let Some(found) = self.reading.as_ref().and_then(|reading| reading.0.poll_eagerly()) else {
            return false;
        };
        self.reading = None;
        let taken = found.and_then(|found| self.take_in(context, found));
        self.report(taken);
        true
    }

    fn take_in(&mut self, context: &Context, found: Found) -> Result<()> {
        match found {
            Found::Document(document, opening) => self.take_document(context, document, *opening)?,
            Found::Translations(sheet) => self.state.edit(Edit::Translate(Translating::Import(sheet))),
            Found::SensorPicture(picture) => self.afe.take_picture(context, picture),
            Found::Glyphs(Import::Text(readings)) => {
                self.dialog = Some(Dialog::FoundGlyphs(FoundGlyphs::new(readings)));
            }
            Found::Glyphs(Import::Picture(logo)) => {
                self.dialog = Some(Dialog::Logo(LogoFitter::new(context, logo, self.state.editor.module())));
            }
            Found::GlyphsOfSketch(glyphs, unbuilt) => {
                self.state.go_to(Page::Glyphs);
                self.state.status = format!("{}.", capitalised(unbuilt.cause()));
                self.take_in(context, Found::Glyphs(glyphs))?;
            }
            Found::Signals(signals) => self.dialog = Some(Dialog::Pins(Pins::new(&self.state.traffic, signals)?)),
            Found::Verdicts(verdicts) => self.dialog = Some(Dialog::Survey(verdicts)),
            Found::UnknownEncoding(path, then) => self.dialog = Some(Dialog::Encoding(path, then)),
        }
        Ok(())
    }

    fn take_document(&mut self, context: &Context, document: Document, opening: Opening) -> Result<()> {
        let Opening {
            path,
            encoding,
            setup,
            pins,
            choices,
            unsaved,
        } = opening;
        self.state.settings.remember(&path);
        match document {
            Document::Project(project) => {
                if self.may_discard(&Action::Open(path.clone(), encoding), unsaved) {
                    self.state
                        .start_editing(Editor::new(*project, Some(std::path::absolute(&path)?))?);
                    self.state.take_module_of(context, &setup);
                    self.state.views.put_off_thumbnails(context);
                }
            }
            Document::Module(module) => {
                self.state.shows_start = false;
                self.state.set_module(context, module);
                self.state.take_module_of(context, &setup);
            }
            Document::Script(text) => {
                let origin = Origin::Script {
                    name: name_of(&path),
                    text: text.into(),
                    path: Some(path),
                    encoding,
                };
                self.show_traffic(context, origin, setup, pins);
            }
            Document::Firmware(built, _) => {
                let opened = bench::files::opened_in_words(&built, &path);
                let path = std::path::absolute(&built)?;
                let mut bench = self.state.settings.bench(&path).cloned().unwrap_or_default();
                bench.choose(choices);
                if !pins.0.is_empty() {
                    bench.set_pins(&pins);
                }
                self.run_firmware(context, Some(path), bench, setup);
                self.state.status = opened.unwrap_or_default();
            }
            Document::Capture(format) => self.show_traffic(context, Origin::Capture { path, format }, setup, pins),
        }
        Ok(())
    }
}

//! Opening, saving and everything else that a menu or a panel asks the window to do.

use std::path::{Path, PathBuf};

use egui::{Color32, ColorImage, Context, ViewportCommand};

use super::app::App;
use super::dialogs::found_glyphs::FoundGlyphs;
use super::dialogs::logo::LogoFitter;
use super::dialogs::{self, Dialog};
use super::launch::Launch;
use super::showroom;
use super::state::{Action, AfePlace, Bench, Origin, Page, PictureRequest, Purpose};
use crate::document::pictures::Recording;
use crate::document::{Document, examples};
use crate::editor::{Edit, Editor, Translating};
use crate::error::{Error, ErrorKind, Result};
use crate::export::write_sketch_folder;
use crate::files;
use crate::files::text::TextEncoding;
use crate::import;
use crate::import::Import;
use crate::import::translation_sheet::Sheet;
use crate::project::Project;
use crate::traffic::Setup;
use crate::traffic::capture::mapping::PinNames;

/// A file to open, and how.
struct Opening {
    path: PathBuf,
    encoding: TextEncoding,
    setup: Setup,
    pins: PinNames,
    board: Option<crate::mcu::Board>,
}

/// Whether the user has agreed to lose unsaved work.
#[derive(Clone, Copy, PartialEq)]
enum Unsaved {
    Ask,
    Discard,
}

fn saved(path: &Path) -> String {
    format!("Saved {}", path.display())
}

impl App {
    pub(super) fn start(&mut self, context: &Context, launch: Launch) {
        let Launch {
            file,
            listen,
            protocol,
            board,
            setup,
            encoding,
            pins,
        } = launch;
        let started = match (file, listen) {
            (_, Some(port)) => {
                self.state.go_to(Page::Bus);
                self.state.traffic.listen(context, port, protocol, setup.clone())
            }
            (Some(path), None) => self.open(
                context,
                Opening {
                    path,
                    encoding,
                    board,
                    setup: setup.clone(),
                    pins,
                },
                Unsaved::Discard,
            ),
            (None, None) => Ok(()),
        };
        if self.state.traffic.origin == Origin::Design {
            if let Some(module) = setup.module {
                self.state.set_module(context, module);
            }
            if let Some(rom) = setup.rom {
                self.state.set_rom(context, rom);
            }
        }
        self.report(started);
    }

    fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.dialog = Some(Dialog::Failure(error));
        }
    }

    /// Returns whether there were any.
    pub(super) fn perform_actions(&mut self, context: &Context) -> bool {
        let actions = std::mem::take(&mut self.state.actions);
        let any = !actions.is_empty();
        for action in actions {
            let outcome = self.perform(context, action, Unsaved::Ask);
            self.report(outcome);
        }
        any
    }

    pub(super) fn collect_jobs(&mut self, context: &Context) {
        let finished: Vec<_> = self.jobs.extract_if(.., |job| job.is_finished()).collect();
        for job in finished {
            match job
                .join()
                .unwrap_or_else(|_| Err(Error::new("the file could not be written")))
            {
                Ok(message) => self.state.status = message,
                Err(error) => self.report(Err(error)),
            }
        }
        if !self.jobs.is_empty() {
            context.request_repaint_after_secs(0.1);
        }
    }

    fn write_in_background(&mut self, path: PathBuf, write: impl FnOnce(&Path) -> Result<()> + Send + 'static) {
        self.state.status = format!("Writing {}…", path.display());
        self.jobs
            .push(std::thread::spawn(move || write(&path).map(|()| saved(&path))));
    }

    /// Puts the question if `action` would lose work. Returns whether it may go ahead now.
    fn may_discard(&mut self, action: &Action, unsaved: Unsaved) -> bool {
        let may = unsaved == Unsaved::Discard || !self.state.editor.is_changed();
        if !may {
            self.dialog = Some(Dialog::Discard(action.clone()));
        }
        may
    }

    fn start_editing(&mut self, project: Project, path: Option<PathBuf>) -> Result<()> {
        let state = &mut self.state;
        state.editor = Editor::new(project, path)?;
        state.take_projects_afe();
        state.stop_trying();
        self.map = super::map::MapPage::default();
        state.bus_seen_last = false;
        state.conditions.technology = None;
        state.conditions.rear = None;
        state.status.clear();
        if !matches!(state.settings.page, Page::Showroom | Page::Try) {
            state.go_to(Page::Design);
        }
        Ok(())
    }

    fn perform(&mut self, context: &Context, action: Action, unsaved: Unsaved) -> Result<()> {
        let replaces_project = matches!(action, Action::New | Action::OpenExample(_) | Action::Quit);
        if replaces_project && !self.may_discard(&action, unsaved) {
            return Ok(());
        }
        match action {
            Action::Discarding(action) => self.perform(context, *action, Unsaved::Discard)?,
            Action::New => {
                let mut project = Project::default();
                project.set_module(self.state.module());
                self.start_editing(project, None)?;
                self.state.go_to(Page::Design);
                self.design.show_palette();
            }
            Action::OpenExample(index) => {
                self.start_editing(Project::from_ron(examples::PROJECTS[index].text)?, None)?;
            }
            Action::ImportTranslations(path, encoding) => self.import_translations(path, encoding)?,
            Action::ImportGlyphs(path, encoding) => self.import_glyphs(context, path, encoding)?,
            Action::OfferGlyphs(readings) => self.dialog = Some(Dialog::FoundGlyphs(FoundGlyphs::new(readings))),
            Action::Quit => self.quit(context),
            Action::Open(path, encoding) => {
                let opening = Opening {
                    path,
                    encoding,
                    board: None,
                    setup: self.state.fresh_setup(),
                    pins: PinNames::default(),
                };
                self.open(context, opening, unsaved)?;
            }
            Action::OpenFault(index) => {
                let example = &examples::FAULTS[index];
                let origin = Origin::Script {
                    name: example.title.into(),
                    text: example.text.into(),
                    path: None,
                    encoding: TextEncoding::default(),
                };
                self.show_traffic(context, origin, Setup::default(), PinNames::default());
            }
            Action::RunExampleFirmware => self.run_firmware(context, None, Bench::of_example(), Setup::default()),
            Action::Save(then) => match self.state.editor.path().map(PathBuf::from) {
                Some(path) => self.use_file(context, Purpose::SaveProject(then), path)?,
                None => self.choose_file(Purpose::SaveProject(then), &self.state.project_file_name()),
            },
            Action::SaveAs(then) => self.choose_file(Purpose::SaveProject(then), &self.state.project_file_name()),
            Action::Choose(purpose, name) => self.choose_file(purpose, &name),
            Action::Chosen(purpose, path) => self.use_file(context, purpose, path)?,
            Action::DeleteGlyph => self.delete_glyph(),
            Action::Export => self.dialog = Some(Dialog::Export(dialogs::export::Export::new(&self.state))),
            Action::Picture => self.dialog = Some(Dialog::Picture(PictureRequest::default())),
            Action::CopyPicture(request) => self.copy_picture(context, request)?,
            Action::MapPins => self.dialog = dialogs::pins::Pins::new(&self.state.traffic)?.map(Dialog::Pins),
            Action::Survey => self.dialog = Some(Dialog::Survey),
            Action::Calibrate => self.dialog = Some(Dialog::Calibrate),
            Action::Present => self.presentation = Some(showroom::Presentation::start(context, &mut self.state)),
            Action::Help => self.dialog = Some(Dialog::Help),
            Action::Fail(error) => return Err(error),
        }
        Ok(())
    }

    fn quit(&mut self, context: &Context) {
        self.may_close = true;
        if let Some(recovery) = &mut self.recovery {
            recovery.clear();
        }
        context.send_viewport_cmd(ViewportCommand::Close);
    }

    fn import_translations(&mut self, path: PathBuf, encoding: TextEncoding) -> Result<()> {
        match Sheet::load(&path, encoding, self.state.editor.project()) {
            Err(error) if error.kind() == ErrorKind::UnknownEncoding => {
                self.dialog = Some(Dialog::Encoding(path, Action::ImportTranslations));
            }
            sheet => self.state.edit(Edit::Translate(Translating::Import(sheet?))),
        }
        Ok(())
    }

    fn import_glyphs(&mut self, context: &Context, path: PathBuf, encoding: TextEncoding) -> Result<()> {
        let dialog = match import::read(&path, encoding, &std::sync::Arc::default()) {
            Ok(Import::Text(readings)) => Dialog::FoundGlyphs(FoundGlyphs::new(readings)),
            Ok(Import::Picture(logo)) => Dialog::Logo(LogoFitter::new(context, logo, self.state.editor.module())),
            Err(error) if error.kind() == ErrorKind::UnknownEncoding => Dialog::Encoding(path, Action::ImportGlyphs),
            Err(error) => return Err(error),
        };
        self.dialog = Some(dialog);
        Ok(())
    }

    fn delete_glyph(&mut self) {
        let editor = &self.state.editor;
        let is_in_use = editor
            .glyph()
            .is_some_and(|glyph| !editor.project().screens_using(&glyph.name).is_empty());
        if is_in_use {
            self.dialog = Some(Dialog::DeleteGlyph);
        } else {
            self.state.edit(Edit::RemoveGlyph);
        }
    }

    fn copy_picture(&mut self, context: &Context, request: PictureRequest) -> Result<()> {
        let picture = request.still(&self.state)?.into_rgba8();
        let size = [picture.width() as usize, picture.height() as usize];
        let mut image = ColorImage::from_rgba_unmultiplied(size, picture.as_raw());
        // Many programs paste transparency as black.
        for pixel in &mut image.pixels {
            *pixel = Color32::WHITE.blend(*pixel);
        }
        context.copy_image(image);
        self.state.status = "The picture is on the clipboard.".into();
        Ok(())
    }

    fn choose_file(&mut self, purpose: Purpose, name: &str) {
        self.dialog = dialogs::file::choose(purpose, name, &mut self.state, self.system_dialogs).map(Dialog::File);
    }

    fn use_file(&mut self, context: &Context, purpose: Purpose, path: PathBuf) -> Result<()> {
        let state = &mut self.state;
        match purpose {
            Purpose::Open => self.perform(context, Action::Open(path, TextEncoding::default()), Unsaved::Ask)?,
            Purpose::ImportGlyph => self.import_glyphs(context, path, TextEncoding::default())?,
            Purpose::ImportTranslations => self.import_translations(path, TextEncoding::default())?,
            Purpose::SaveRecording(span) => {
                let recording = Recording::of(state.traffic.rig(), span);
                let look = state.look();
                self.write_in_background(path, move |path| recording.save(path, &look));
            }
            Purpose::OpenSensorPicture => self.afe.load_picture(context, path),
            Purpose::SaveSensorPicture => {
                if let Some(write) = self.afe.picture_writer(state) {
                    self.write_in_background(path, write);
                }
            }
            Purpose::SavePicture(request) => match request.writer(state, &path)? {
                Some(write) => self.write_in_background(path, write),
                None => state.status = saved(&path),
            },
            Purpose::SaveSketch(options) => {
                let editor = &state.editor;
                // The user's own file stands for its folder, since a dialog for saving cannot choose a folder that exists.
                let folder = path.with_extension("");
                let holder = folder
                    .parent()
                    .filter(|parent| parent.file_name() == folder.file_name());
                let own = write_sketch_folder(editor.project(), editor.module(), &options, holder.unwrap_or(&folder))?;
                state.status = format!("Saved the sketch. Open {} in the Arduino IDE.", own.display());
            }
            Purpose::SaveText(text) => {
                files::write_bytes(&path, text)?;
                state.status = saved(&path);
            }
            Purpose::SaveGlyph(art) => {
                files::picture::write_png(&path, &import::to_picture(&art))?;
                state.status = saved(&path);
            }
            Purpose::SaveProject(then) => {
                state.editor.save(&path)?;
                state.settings.remember(&path);
                state.actions.extend(then.map(|action| *action));
                state.status = saved(&path);
            }
        }
        Ok(())
    }

    fn run_firmware(&mut self, context: &Context, path: Option<PathBuf>, bench: Bench, mut setup: Setup) {
        bench.complete(&mut setup);
        self.state.traffic.bench = bench;
        self.show_traffic(context, Origin::Firmware { path }, setup, PinNames::default());
    }

    fn show_traffic(&mut self, context: &Context, origin: Origin, setup: Setup, pins: PinNames) {
        self.state.go_to(Page::Bus);
        self.state.traffic.open(context, origin, setup, pins);
        self.state.status.clear();
    }

    fn open(&mut self, context: &Context, opening: Opening, unsaved: Unsaved) -> Result<()> {
        let extension = files::extension(&opening.path);
        let is_picture = matches!(extension.as_str(), "png" | "jpg" | "jpeg");
        let is_source = matches!(
            extension.as_str(),
            "ino" | "c" | "h" | "cpp" | "py" | "bas" | "asm" | "yaml" | "yml"
        );
        let settings = &mut self.state.settings;
        let shows_only_glyphs = settings.afe == AfePlace::Hidden && settings.page == Page::Glyphs;
        if extension == "csv" && settings.page == Page::Languages {
            self.import_translations(opening.path, opening.encoding)
        } else if is_picture && !shows_only_glyphs {
            settings.afe = AfePlace::Wide;
            self.use_file(context, Purpose::OpenSensorPicture, opening.path)
        } else if is_picture || is_source {
            self.state.go_to(Page::Glyphs);
            self.import_glyphs(context, opening.path, opening.encoding)
        } else {
            self.open_document(context, opening, unsaved)
        }
    }

    fn open_document(&mut self, context: &Context, opening: Opening, unsaved: Unsaved) -> Result<()> {
        let Opening {
            path,
            encoding,
            setup,
            pins,
            board,
        } = opening;
        let document = match Document::read(&path, encoding) {
            Err(error) if error.kind() == ErrorKind::UnknownEncoding => {
                self.dialog = Some(Dialog::Encoding(path, Action::Open));
                return Ok(());
            }
            read => read?,
        };
        match document {
            Document::Project(project) => {
                if !self.may_discard(&Action::Open(path.clone(), encoding), unsaved) {
                    return Ok(());
                }
                self.start_editing(*project, Some(std::path::absolute(&path)?))?;
            }
            Document::Module(module) => self.state.set_module(context, module),
            Document::Script(text) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
                let origin = Origin::Script {
                    name,
                    text: text.into(),
                    path: Some(path.clone()),
                    encoding,
                };
                self.show_traffic(context, origin, setup, pins);
            }
            Document::Firmware(_) => {
                let path = std::path::absolute(&path)?;
                let mut bench = self.state.settings.bench(&path).cloned().unwrap_or_default();
                bench.board = board.or(bench.board);
                if !pins.0.is_empty() {
                    bench.set_pins(&pins);
                }
                self.run_firmware(context, Some(path), bench, setup);
            }
            Document::Capture(format) => {
                self.show_traffic(
                    context,
                    Origin::Capture {
                        path: path.clone(),
                        format,
                    },
                    setup,
                    pins,
                );
            }
        }
        self.state.settings.remember(&path);
        Ok(())
    }
}

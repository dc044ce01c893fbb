//! Opening, saving and everything else that a menu or a panel asks the window to do.

use std::path::{Path, PathBuf};

use egui::{Context, ViewportCommand};

use super::dialogs::{self, Dialog};
use super::editor::{Editor, Gesture};
use super::loaded_traffic::Origin;
use super::state::{Action, AfePlace, Page, Purpose};
use super::{App, Launch, showroom};
use crate::document::{Document, examples};
use crate::error::{Error, Result};
use crate::files;
use crate::files::text::{NOT_UTF8, TextEncoding};
use crate::project::{Project, glyph_text};
use crate::traffic::Setup;
use crate::traffic::capture::mapping::PinNames;

fn saved(path: &Path) -> String {
    format!("Saved {}", path.display())
}

/// Many programs paste transparency as black.
fn on_white(mut image: egui::ColorImage) -> egui::ColorImage {
    image
        .pixels
        .iter_mut()
        .for_each(|pixel| *pixel = egui::Color32::WHITE.blend(*pixel));
    image
}

impl App {
    pub(super) fn start(&mut self, context: &Context, launch: Launch) {
        let Launch {
            file,
            listen,
            setup,
            encoding,
            pins,
        } = launch;
        let started = match (&file, listen) {
            (_, Some(port)) => {
                self.state.go_to(Page::Bus);
                self.state.traffic.listen(context, port, setup.clone())
            }
            (Some(file), None) => self.open(context, file, encoding, (setup.clone(), pins), true),
            (None, None) => Ok(()),
        };
        if self.state.traffic.origin == Origin::Design {
            setup
                .module
                .into_iter()
                .for_each(|module| self.state.set_module(context, module));
            setup.rom.into_iter().for_each(|rom| self.state.set_rom(context, rom));
            self.state.editor.settle(Gesture::Single);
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
            let outcome = self.perform(context, action, false);
            self.report(outcome);
        }
        any
    }

    pub(super) fn collect_jobs(&mut self, context: &Context) {
        for job in self.jobs.extract_if(.., |job| job.is_finished()).collect::<Vec<_>>() {
            let outcome = job
                .join()
                .unwrap_or_else(|_| Err(Error::new("the file could not be written")));
            let outcome = outcome.map(|message| self.state.status = message);
            self.report(outcome);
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
    fn may_discard(&mut self, action: Action, agreed: bool) -> bool {
        let may = agreed || !self.state.editor.is_changed();
        if !may {
            self.dialog = Some(Dialog::Discard(action));
        }
        may
    }

    fn edit(&mut self, project: Project, path: Option<PathBuf>) -> Result<()> {
        self.state.editor = Editor::new(project, path)?;
        (
            self.state.bus_seen_last,
            self.state.conditions.technology,
            self.state.conditions.rear,
        ) = (false, None, None);
        self.state.status.clear();
        if self.state.settings.page != Page::Showroom {
            self.state.go_to(Page::Design);
        }
        Ok(())
    }

    fn perform(&mut self, context: &Context, action: Action, agreed: bool) -> Result<()> {
        match action.clone() {
            Action::Discarding(action) => return self.perform(context, *action, true),
            Action::New | Action::OpenExample(_) | Action::Quit if !self.may_discard(action.clone(), agreed) => {}
            Action::New => {
                let mut project = Project::default();
                project.set_module(self.state.module());
                self.edit(project, None)?;
                self.design.show_palette();
            }
            Action::OpenExample(index) => self.edit(Project::from_ron(examples::PROJECTS[index].text)?, None)?,
            Action::Quit => {
                self.may_close = true;
                self.recovery.iter_mut().for_each(super::recovery::Recovery::clear);
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Action::Open(path, encoding) => self.open(
                context,
                &path,
                encoding,
                (self.state.fresh_setup(), PinNames::default()),
                agreed,
            )?,
            Action::OpenFault(index) => {
                let example = &examples::FAULTS[index];
                let origin = Origin::Script {
                    name: example.title.into(),
                    text: example.text.into(),
                    path: None,
                };
                self.show_traffic(context, origin, Setup::default(), PinNames::default());
            }
            Action::Save(then) => match self.state.editor.path.clone() {
                Some(path) => self.use_file(context, Purpose::SaveProject(then), path)?,
                None => self.perform(context, Action::SaveAs(then), false)?,
            },
            Action::SaveAs(then) => self.perform(
                context,
                Action::Choose(Purpose::SaveProject(then), self.state.project_file_name()),
                false,
            )?,
            Action::Choose(purpose, name) => {
                self.dialog = dialogs::file::choose(purpose, &name, &mut self.state, self.system_dialogs)
            }
            Action::Chosen(purpose, path) => self.use_file(context, purpose, path)?,
            Action::Export => self.dialog = Some(Dialog::Export(dialogs::export::Export::new(&self.state))),
            Action::Picture => self.dialog = Some(Dialog::Picture(Default::default())),
            Action::CopyPicture(request) => {
                let picture = request.still(&self.state)?.into_rgba8();
                let size = [picture.width() as usize, picture.height() as usize];
                context.copy_image(on_white(egui::ColorImage::from_rgba_unmultiplied(
                    size,
                    picture.as_raw(),
                )));
                self.state.status = "The picture is on the clipboard.".into();
            }
            Action::MapPins => self.dialog = dialogs::pins::Pins::new(&self.state.traffic)?.map(Dialog::Pins),
            Action::Calibrate => self.dialog = Some(Dialog::Calibrate),
            Action::Present => self.presentation = Some(showroom::Presentation::start(context, &mut self.state)),
            Action::Help => self.dialog = Some(Dialog::Help),
            Action::Fail(error) => return Err(error),
        }
        Ok(())
    }

    fn use_file(&mut self, context: &Context, purpose: Purpose, path: PathBuf) -> Result<()> {
        let state = &mut self.state;
        match purpose {
            Purpose::Open => self.perform(context, Action::Open(path, TextEncoding::default()), false)?,
            Purpose::ImportGlyph => self
                .glyphs
                .take(state, glyph_text::read(&path, TextEncoding::default())?),
            Purpose::OpenSensorPicture => self.afe.load_picture(context, path),
            Purpose::SaveSensorPicture => {
                if let Some(write) = self.afe.picture_writer() {
                    self.write_in_background(path, write);
                }
            }
            Purpose::SavePicture(request) => match request.writer(state, &path)? {
                Some(write) => self.write_in_background(path, write),
                None => state.status = saved(&path),
            },
            Purpose::SaveText(text) => state.status = files::write_bytes(&path, text).map(|()| saved(&path))?,
            Purpose::SaveGlyph(art) => {
                state.status = files::picture::write_png(&path, &glyph_text::to_picture(&art)).map(|()| saved(&path))?
            }
            Purpose::SaveProject(then) => {
                state.editor.project.save(&path)?;
                state.editor.mark_saved(std::path::absolute(&path)?);
                state.settings.remember(&path);
                state.actions.extend(then.map(|action| *action));
                state.status = saved(&path);
            }
        }
        Ok(())
    }

    fn show_traffic(&mut self, context: &Context, origin: Origin, setup: Setup, pins: PinNames) {
        self.state.go_to(Page::Bus);
        self.state.traffic.open(context, origin, setup, pins);
        self.state.status.clear();
    }

    fn open(
        &mut self,
        context: &Context,
        path: &Path,
        encoding: TextEncoding,
        (setup, pins): (Setup, PinNames),
        agreed: bool,
    ) -> Result<()> {
        let extension = files::extension(path);
        let is_picture = matches!(extension.as_str(), "png" | "jpg" | "jpeg");
        let for_sensor = self.state.settings.afe != AfePlace::Hidden || self.state.settings.page != Page::Glyphs;
        if is_picture && for_sensor {
            self.state.settings.afe = AfePlace::Wide;
            return self.use_file(context, Purpose::OpenSensorPicture, path.into());
        }
        if is_picture || matches!(extension.as_str(), "ino" | "c" | "h" | "cpp" | "py") {
            self.state.go_to(Page::Glyphs);
            return self.use_file(context, Purpose::ImportGlyph, path.into());
        }
        let document = match Document::read(path, encoding) {
            Err(error) if error.cause().starts_with(NOT_UTF8) => {
                self.dialog = Some(Dialog::Encoding(path.into()));
                return Ok(());
            }
            read => read?,
        };
        self.state.traffic.encoding = encoding;
        match document {
            Document::Project(_) if !self.may_discard(Action::Open(path.into(), encoding), agreed) => return Ok(()),
            Document::Project(project) => self.edit(*project, Some(std::path::absolute(path)?))?,
            Document::Module(module) => self.state.set_module(context, module),
            Document::Script(text) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
                self.show_traffic(
                    context,
                    Origin::Script {
                        name,
                        text: text.into(),
                        path: Some(path.into()),
                    },
                    setup,
                    pins,
                );
            }
            Document::Capture(format) => {
                self.show_traffic(
                    context,
                    Origin::Capture {
                        path: path.into(),
                        format,
                    },
                    setup,
                    pins,
                );
                self.dialog = dialogs::pins::Pins::new(&self.state.traffic)?
                    .filter(|pins| !pins.is_complete())
                    .map(Dialog::Pins);
            }
        }
        self.state.settings.remember(path);
        Ok(())
    }
}

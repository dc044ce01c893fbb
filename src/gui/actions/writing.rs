//! What is done with a file that the user has chosen, which is mostly to write it.

use std::path::{Path, PathBuf};

use egui::{Color32, ColorImage, Context};

use crate::document::pictures::Recording;
use crate::error::Result;
use crate::export::{Language, Options, folder};
use crate::files::text::TextEncoding;
use crate::gui::app::App;
use crate::gui::dialogs::Dialog;
use crate::gui::dialogs::export::Rewiring;
use crate::gui::state::{Action, PictureRequest, Purpose};
use crate::gui::worker::Job;
use crate::{files, import};

fn saved(path: &Path) -> String {
    format!("Saved {}", path.display())
}

impl App {
    fn write_in_background(
        &mut self,
        context: &Context,
        path: PathBuf,
        write: impl FnOnce(&Path) -> Result<()> + Send + 'static,
    ) {
        let title = format!("Writing {}…", path.file_name().unwrap_or_default().display());
        self.writings
            .push(Job::start(context, title, move |_| write(&path).map(|()| saved(&path))));
    }

    /// Returns whether any has ended.
    pub(super) fn collect_writings(&mut self) -> bool {
        let mut ended = Vec::new();
        self.writings
            .retain(|job| job.poll().map(|result| ended.push(result)).is_none());
        let any = !ended.is_empty();
        for result in ended {
            let outcome = result.map(|message| self.state.status = message);
            self.report(outcome);
        }
        any
    }

    pub(super) fn copy_picture(&mut self, context: &Context, request: PictureRequest) -> Result<()> {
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

    pub(super) fn export_to(&mut self, folder: PathBuf, options: &Options) -> Result<()> {
        let Some(question) = Rewiring::before(&self.state, folder.clone(), options.clone()) else {
            return self.write_folder(folder, options, false);
        };
        self.dialog = Some(Dialog::Rewiring(question.into()));
        Ok(())
    }

    pub(super) fn write_folder(&mut self, path: PathBuf, options: &Options, is_rewired: bool) -> Result<()> {
        let state = &mut self.state;
        let own = folder::write(
            state.editor.project(),
            state.editor.module(),
            options,
            &path,
            is_rewired,
        )?;
        state.status = match own.as_ref().filter(|_| options.language == Language::Arduino) {
            Some(own) => format!("Saved the sketch. Open {} in the Arduino IDE.", own.path.display()),
            None => saved(&path),
        };
        state.export_folder = Some(path);
        if let Some(own) = own.filter(|own| !own.duties.is_empty()) {
            self.dialog = Some(Dialog::Duties(own));
        }
        Ok(())
    }

    pub(super) fn use_file(&mut self, context: &Context, purpose: Purpose, path: PathBuf) -> Result<()> {
        let state = &mut self.state;
        match purpose {
            Purpose::Open => state.actions.push(Action::Open(path, TextEncoding::default())),
            Purpose::ImportGlyph => self.import_glyphs(context, path, TextEncoding::default()),
            Purpose::ImportTranslations => self.import_translations(context, path, TextEncoding::default()),
            Purpose::OpenSensorPicture => self.load_sensor_picture(context, path),
            Purpose::SaveRecording(span) => {
                let recording = Recording::of(state.traffic.rig(), span);
                let look = state.look();
                self.write_in_background(context, path, move |path| recording.save(path, &look));
            }
            Purpose::SaveSensorPicture => {
                if let Some(write) = self.afe.picture_writer(state) {
                    self.write_in_background(context, path, write);
                }
            }
            Purpose::SavePicture(request) => match request.writer(state, &path)? {
                Some(write) => self.write_in_background(context, path, write),
                None => state.status = saved(&path),
            },
            Purpose::SaveFolder(options) => {
                // The user's own file stands for its folder, since a dialog for saving cannot choose a folder that exists.
                let folder = path.with_extension("");
                let is_meant = |parent: &&Path| {
                    parent.file_name() == folder.file_name()
                        || folder::source_in(parent, options.language, &options.prefix).is_file()
                };
                self.export_to(folder.parent().filter(is_meant).unwrap_or(&folder).into(), &options)?;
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
}

//! What the window does when a menu or a panel asks for a file, a dialog or another project.

mod reading;
mod writing;

use std::path::PathBuf;

use egui::{Context, ViewportCommand};
pub use reading::Reading;

use super::app::App;
use super::dialogs::{self, Dialog};
use super::launch::Launch;
use super::showroom;
use super::state::{Action, Bench, Origin, Page, PictureRequest, Purpose};
use crate::bench::Choices;
use crate::document::examples;
use crate::editor::{Edit, Editor};
use crate::error::Result;
use crate::files::text::TextEncoding;
use crate::project::Project;
use crate::traffic::Setup;
use crate::traffic::capture::mapping::PinNames;
use reading::Opening;

/// Whether the user has agreed to lose unsaved work.
#[derive(Clone, Copy, PartialEq)]
enum Unsaved {
    Ask,
    Discard,
}

impl App {
    pub(super) fn launch(&mut self, context: &Context, launch: Launch) {
        let Launch {
            file,
            listen,
            protocol,
            choices,
            setup,
            encoding,
            pins,
        } = launch;
        let started = match (file, listen) {
            (_, Some(port)) => {
                self.state.go_to(Page::Bus);
                self.state.traffic.listen(context, port, protocol, setup)
            }
            (Some(path), None) => {
                let unsaved = Unsaved::Discard;
                self.open(
                    context,
                    Opening {
                        path,
                        encoding,
                        setup,
                        pins,
                        choices,
                        unsaved,
                    },
                );
                Ok(())
            }
            (None, None) => {
                self.state.take_module_of(context, &setup);
                Ok(())
            }
        };
        self.report(started);
    }

    fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.dialog = Some(Dialog::Failure(error));
        }
    }

    /// Returns whether there were any, or a job has ended.
    pub(super) fn perform_actions(&mut self, context: &Context) -> bool {
        let actions = std::mem::take(&mut self.state.actions);
        let any = !actions.is_empty();
        for action in actions {
            let outcome = self.perform(context, action, Unsaved::Ask);
            self.report(outcome);
        }
        any | self.collect_reading(context) | self.collect_writings()
    }

    /// Puts the question if `action` would lose work. Returns whether it may go ahead now.
    fn may_discard(&mut self, action: &Action, unsaved: Unsaved) -> bool {
        let may = unsaved == Unsaved::Discard || !self.state.editor.is_changed();
        if !may {
            self.dialog = Some(Dialog::Discard(action.clone()));
        }
        may
    }

    fn perform(&mut self, context: &Context, action: Action, unsaved: Unsaved) -> Result<()> {
        let replaces_project = matches!(action, Action::New(_) | Action::OpenExample(_) | Action::Quit);
        if replaces_project && !self.may_discard(&action, unsaved) {
            return Ok(());
        }
        match action {
            Action::Discarding(action) => self.perform(context, *action, Unsaved::Discard)?,
            Action::New(page) => self.start_blank(page)?,
            Action::OpenExample(index) => {
                let project = Project::from_ron(examples::PROJECTS[index].text)?;
                self.state.start_editing(Editor::new(project, None)?);
            }
            Action::Open(path, encoding) => {
                let setup = self.state.fresh_setup();
                self.open(
                    context,
                    Opening {
                        path,
                        encoding,
                        setup,
                        pins: PinNames::default(),
                        choices: Choices::default(),
                        unsaved,
                    },
                );
            }
            Action::ImportTranslations(path, encoding) => self.import_translations(context, path, encoding),
            Action::ImportGlyphs(path, encoding) => self.import_glyphs(context, path, encoding),
            Action::ReadGlyphs(text) => self.read_glyphs(context, text),
            Action::Survey => self.survey(context),
            Action::MapPins => self.find_signals(context),
            Action::OpenFault(index) => self.open_fault(context, &examples::FAULTS[index]),
            Action::RunExampleFirmware => self.run_firmware(context, None, Bench::of_example(), Setup::default()),
            Action::Save(then) => match self.state.editor.path().map(PathBuf::from) {
                Some(path) => self.use_file(context, Purpose::SaveProject(then), path)?,
                None => self.choose_file(Purpose::SaveProject(then), &self.state.project_file_name()),
            },
            Action::SaveAs(then) => self.choose_file(Purpose::SaveProject(then), &self.state.project_file_name()),
            Action::Choose(purpose, name) => self.choose_file(purpose, &name),
            Action::Chosen(purpose, path) => self.use_file(context, purpose, path)?,
            Action::DeleteGlyph => self.delete_glyph(),
            Action::Export => self.dialog = Some(Dialog::Export(dialogs::export::Export::new(&self.state).into())),
            Action::ExportTo(folder, options) => self.export_to(folder, &options)?,
            Action::WriteFolder {
                folder,
                options,
                is_rewired,
            } => self.write_folder(folder, &options, is_rewired)?,
            Action::Picture => self.dialog = Some(Dialog::Picture(PictureRequest::default())),
            Action::CopyPicture(request) => self.copy_picture(context, request)?,
            Action::ChooseModule(purpose) => {
                self.dialog = Some(Dialog::Modules(dialogs::modules::Modules::new(context, purpose)));
            }
            Action::PasteGlyphs => {
                self.dialog = Some(Dialog::GlyphSource(dialogs::glyph_source::GlyphSource::new(context)));
            }
            Action::Calibrate => self.dialog = Some(Dialog::Calibrate),
            Action::Present => self.presentation = Some(showroom::Presentation::start(context, &mut self.state)),
            Action::Help => self.dialog = Some(Dialog::Help),
            Action::Quit => self.quit(context),
            Action::Fail(error) => return Err(error),
        }
        Ok(())
    }

    /// On the module that is on show.
    fn start_blank(&mut self, page: Page) -> Result<()> {
        let mut project = Project::default();
        project.set_module(self.state.module());
        project.screens[0].name = "Home".into();
        self.state.start_editing(Editor::new(project, None)?);
        self.state.go_to(page);
        if page == Page::Glyphs {
            self.state.add_blank_glyph();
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

    fn choose_file(&mut self, purpose: Purpose, name: &str) {
        self.dialog = dialogs::file::choose(purpose, name, &mut self.state, self.system_dialogs).map(Dialog::File);
    }

    fn open_fault(&mut self, context: &Context, example: &examples::Example) {
        let origin = Origin::Script {
            name: example.title.into(),
            text: example.text.into(),
            path: None,
            encoding: TextEncoding::default(),
        };
        self.show_traffic(context, origin, Setup::default(), PinNames::default());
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
}

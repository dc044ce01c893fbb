//! What every panel works on. A panel draws it, and changes the project only by sending an [`Edit`].

mod action;
mod bench;
mod exhibits;
mod loaded_traffic;
mod review;
mod runner;
mod running;
mod settings;
mod trying;

use std::path::{Path, PathBuf};

pub use action::{Action, ModuleUse, PictureRequest, Purpose};
pub use bench::{Bench, Input};
use egui::Context;
pub use exhibits::{OnStage, as_sold, tried_on};
pub use loaded_traffic::{LoadedTraffic, Origin};
use review::Review;
pub use running::Running;
pub use settings::{AfePlace, Page, Settings};
pub use trying::LONGEST_RECORDING;
use trying::Trying;

use super::widgets::module_view::Views;
use crate::chip::ad9821::Ad9821;
use crate::document::pictures::exhibit_look;
use crate::editor::{Edit, Editor, Reverted, Subject};
use crate::export::{Language, identifier};
use crate::font::Rom;
use crate::glass::Look;
use crate::module::{Backlight, Module, Screen};
use crate::project::art::{Art, Extent};
use crate::project::exhibit::Exhibit;
use crate::project::library::CustomGlyph;
use crate::project::row::Row;
use crate::rig::{AfeEvent, Event};
use crate::traffic::Setup;
use crate::traffic::script::parse::Statement;

pub struct WantedLabel {
    /// In the first language.
    pub label: Row,
    pub language: usize,
    pub is_short_form: bool,
}

pub struct WindowState {
    pub editor: Editor,
    pub traffic: LoadedTraffic,
    pub trying: Option<Trying>,
    pub settings: Settings,
    pub views: Views,
    pub catalogue: Vec<Module>,
    /// The light and glass being tried. While the design is on show, the backlight is the project's.
    pub conditions: Look,
    /// The selected one of the comparison.
    pub exhibit: usize,
    /// As the export dialog was left.
    pub export_language: Language,
    /// Where this project was last exported to.
    pub export_folder: Option<std::path::PathBuf>,
    pub zoom: f32,
    /// The start page lies over whichever page the settings name.
    pub shows_start: bool,
    pub review: Review,
    /// The list of findings shows only its heading.
    pub folds_findings: bool,
    /// Asks Languages to bring a label into sight.
    pub wanted_label: Option<WantedLabel>,
    /// Whether the Bench was visited after Design and Glyphs. Show has what was seen last.
    pub bus_seen_last: bool,
    pub actions: Vec<Action>,
    pub status: String,
}

impl WindowState {
    pub fn new(editor: Editor, settings: Settings) -> Self {
        let mut state = Self {
            trying: None,
            traffic: LoadedTraffic::new(editor.module().clone()),
            editor,
            bus_seen_last: settings.page == Page::Bus,
            settings,
            views: Views::default(),
            catalogue: Module::catalogue(),
            conditions: Look::default(),
            exhibit: 0,
            export_language: Language::Arduino,
            export_folder: None,
            zoom: 1.0,
            shows_start: false,
            review: Review::default(),
            folds_findings: false,
            wanted_label: None,
            actions: Vec::new(),
            status: String::new(),
        };
        state.take_projects_afe();
        state
    }

    /// In place of the open project.
    pub fn start_editing(&mut self, editor: Editor) {
        self.editor = editor;
        self.take_projects_afe();
        self.stop_trying();
        self.bus_seen_last = false;
        self.export_folder = None;
        self.conditions.technology = None;
        self.conditions.rear = None;
        self.status.clear();
        let stays = matches!(self.settings.page, Page::Showroom | Page::Try) && !self.shows_start;
        if !stays {
            self.go_to(Page::Design);
        }
    }

    /// The module and ROM that the command line has asked for.
    pub fn take_module_of(&mut self, context: &Context, setup: &Setup) {
        if let Some(module) = setup.module.clone() {
            self.set_module(context, module);
        }
        if let Some(rom) = setup.rom {
            self.set_rom(context, rom);
        }
    }

    pub fn add_blank_glyph(&mut self) {
        let extent = Extent {
            tall: self.editor.module().spec().tall_cells,
            ..Extent::CELL
        };
        self.edit(Edit::AddGlyphs(vec![CustomGlyph::new(
            "glyph",
            Art::from_fn(extent, |_, _| false),
        )]));
    }

    /// Sets the rig's AD9821 as the project has it.
    fn take_projects_afe(&mut self) {
        if let Some(saved) = self.editor.project().afe {
            for event in AfeEvent::between(self.afe().settings(), saved) {
                self.play_on_afe(event);
            }
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        self.status = self.editor.apply(edit).unwrap_or_default();
    }

    pub fn undo(&mut self) {
        if let Some(reverted) = self.editor.undo() {
            self.show_reverted(reverted);
        }
    }

    pub fn redo(&mut self) {
        if let Some(reverted) = self.editor.redo() {
            self.show_reverted(reverted);
        }
    }

    /// Nothing is undone out of sight.
    fn show_reverted(&mut self, reverted: Reverted) {
        let shows_design = !self.bus_seen_last && self.settings.afe != AfePlace::Wide;
        match reverted.subject {
            Subject::Afe { before, after } => {
                for event in AfeEvent::between(before, after) {
                    self.play_on_afe(event);
                }
                if self.settings.afe == AfePlace::Hidden {
                    self.settings.afe = AfePlace::Side;
                }
            }
            Subject::Module if shows_design => {}
            Subject::Comparison => self.go_to(Page::Showroom),
            Subject::Glyph => self.go_to(Page::Glyphs),
            Subject::Translation => self.go_to(Page::Languages),
            Subject::Variable => {
                self.editor.show_variable();
                self.go_to(Page::Design);
            }
            Subject::Screen | Subject::Module | Subject::Project => self.go_to(Page::Design),
        }
        self.status = reverted.message;
    }

    /// The rig's, which is the only one.
    pub fn afe(&self) -> &Ad9821 {
        &self.traffic.rig().afe().chip
    }

    /// As a statement in the console would, but so that it can be undone.
    pub fn send_to_afe(&mut self, event: AfeEvent) {
        let before = self.afe().settings();
        self.play_on_afe(event);
        let after = self.afe().settings();
        self.edit(Edit::SetAfe { before, after });
    }

    fn play_on_afe(&mut self, event: AfeEvent) {
        // Every rig has an AD9821, so this cannot fail.
        _ = self.traffic.execute(Statement::Event(Event::Afe(event)));
    }

    pub fn shows_traffic(&self) -> bool {
        self.bus_seen_last && !matches!(self.traffic.origin, Origin::Design | Origin::Prototype)
    }

    pub fn module(&self) -> &Module {
        if let Some(index) = self.selected_exhibit() {
            &self.editor.comparison()[index].module
        } else if self.shows_traffic() {
            self.traffic.rig().module()
        } else {
            self.editor.module()
        }
    }

    /// That of the module, or of the selected screen where that has its own.
    pub fn rom(&self) -> Rom {
        if self.shows_traffic() {
            self.module().rom()
        } else {
            self.editor.design().rom_on(self.module())
        }
    }

    /// In a comparison, that of the selected exhibit.
    pub fn screen_of_chosen_module(&self) -> Screen {
        match self.selected_exhibit() {
            Some(index) => self.on_stage(self.look()).swap_remove(index).screen,
            None => self.screen(),
        }
    }

    pub fn screen(&self) -> Screen {
        if self.trying.is_some() && self.settings.page != Page::Bus {
            self.traffic.rig().screen().clone()
        } else if self.shows_traffic() || self.settings.page == Page::Bus {
            self.traffic.screen()
        } else {
            self.editor.screen()
        }
    }

    pub fn look(&self) -> Look {
        let backlight = if self.shows_traffic() {
            self.conditions.backlight
        } else {
            self.editor.project().backlight
        };
        // The room and the what-if glass stay in Show, where their controls are.
        let conditions = if self.settings.page == Page::Showroom {
            self.conditions
        } else {
            Look::default()
        };
        let look = Look {
            backlight,
            flat: self.settings.flat,
            contrast: self.conditions.contrast,
            ..conditions
        };
        let exhibit = self
            .selected_exhibit()
            .map(|index| &self.editor.project().comparison[index]);
        exhibit.map_or(look, |exhibit| exhibit_look(exhibit, look))
    }

    /// The same for the stage of Design, where the glass is the thing.
    pub fn close_look(&self) -> Look {
        Look {
            close_up: !self.settings.shows_board,
            ..self.look()
        }
    }

    /// Takes in what has happened outside the window, and keeps the bench of the firmware that runs.
    pub fn poll_traffic(&mut self, context: &Context) {
        self.traffic.poll(context);
        if let Origin::Firmware { path: Some(path) } = &self.traffic.origin {
            self.settings.keep_bench(path, &self.traffic.bench);
        }
    }

    /// A rig with the module that is on show, unless a file names another.
    pub fn fresh_setup(&self) -> Setup {
        Setup {
            fallback: Some(self.module().clone()),
            ..Setup::default()
        }
    }

    pub fn set_module(&mut self, context: &Context, module: Module) {
        // A part number also says which ROM and backlight it has.
        let is_a_part_number = Module::is_part_number(module.id());
        let edit = if is_a_part_number {
            Edit::SetPart
        } else {
            Edit::SetModule
        };
        self.conditions = Look {
            technology: None,
            rear: None,
            backlight: None,
            ..self.conditions
        };
        if !self.catalogue.iter().any(|known| known.spec() == module.spec()) {
            self.catalogue
                .retain(|known| known.id() != module.id() || known.is_built_in());
            self.catalogue.push(module.clone());
        }
        if self.change_exhibit(|exhibit| *exhibit = Exhibit::as_sold(&module)) {
            return;
        }
        if self.shows_traffic() {
            self.traffic.setup.change_module(module);
            self.traffic.replay(context);
        } else {
            self.edit(edit(module));
        }
    }

    pub fn set_rom(&mut self, context: &Context, rom: Rom) {
        if self.change_exhibit(|exhibit| exhibit.rom = Some(rom)) {
            return;
        }
        if self.shows_traffic() {
            self.traffic.setup.rom = Some(rom);
            self.traffic.replay(context);
        } else {
            self.edit(Edit::SetRom(rom));
        }
    }

    pub fn set_backlight(&mut self, backlight: Backlight) {
        let choice = (backlight != self.module().usual_backlight()).then_some(backlight);
        if self.change_exhibit(|exhibit| exhibit.backlight = choice) {
            return;
        }
        if self.shows_traffic() {
            self.conditions.backlight = choice;
        } else {
            self.edit(Edit::SetBacklight(choice));
        }
    }

    pub fn go_to(&mut self, page: Page) {
        if page != self.settings.page {
            self.status.clear();
        }
        self.settings.page = page;
        self.shows_start = false;
        if !matches!(page, Page::Try | Page::Bus) {
            self.stop_trying();
        }
        if page != Page::Showroom {
            self.bus_seen_last = page == Page::Bus;
        }
        if self.settings.afe == AfePlace::Wide {
            self.settings.afe = AfePlace::Hidden;
        }
    }

    /// Under Languages, with the keys in its translation.
    pub fn show_label(&mut self, label: Row, language: usize) {
        self.wanted_label = Some(WantedLabel {
            label,
            language,
            is_short_form: false,
        });
        self.go_to(Page::Languages);
    }

    /// The same, with the keys in its short form.
    pub fn shorten_label(&mut self, label: Row, language: usize) {
        self.wanted_label = Some(WantedLabel {
            label,
            language,
            is_short_form: true,
        });
        self.go_to(Page::Languages);
    }

    /// As calibrated, or else as the desktop's nominal 96 dots an inch.
    pub fn pixels_per_mm(&self, ui: &egui::Ui) -> f32 {
        let nominal = 96.0 / 25.4 * ui.ctx().native_pixels_per_point().unwrap_or(1.0);
        self.settings.pixels_per_mm.unwrap_or(nominal)
    }

    pub fn project_file_name(&self) -> String {
        match self.editor.path().and_then(Path::file_name) {
            Some(name) => name.to_string_lossy().into_owned(),
            None => identifier(&self.editor.project().name, "screens") + ".ron",
        }
    }

    /// A name for a file that is made from what is on show.
    pub fn file_name(&self, extension: &str) -> String {
        let source = match self.traffic.origin.path().and_then(Path::file_name) {
            Some(name) if self.shows_traffic() => PathBuf::from(name),
            _ => PathBuf::from(self.project_file_name()),
        };
        source.with_extension(extension).display().to_string()
    }
}

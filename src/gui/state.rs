//! What every panel works on, and the way that panels ask for things beyond their own reach.

use std::path::PathBuf;

use egui::Context;
use serde::{Deserialize, Serialize};

use super::editor::Editor;
use super::loaded_traffic::{LoadedTraffic, Origin};
use super::widgets::module_view::Views;
use crate::files::text::TextEncoding;
use crate::font::Rom;
use crate::glass::Look;
use crate::module::{Backlight, Family, Module};
use crate::named::named;
use crate::project::Project;
use crate::project::screen_design::ScreenDesign;
use crate::rig::Screen;
use crate::traffic::Setup;

const RECENT_LIMIT: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Page {
    #[default]
    Design,
    Glyphs,
    Showroom,
    Bus,
}

named!(Page {
    Design: "design", "Design";
    Glyphs: "glyphs", "Glyphs";
    Showroom: "showroom", "Showroom";
    Bus: "bus", "Bus";
});

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum AfePlace {
    #[default]
    Hidden,
    Side,
    Wide,
}

/// What is remembered from one start to the next.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    #[serde(rename = "workspace")]
    pub page: Page,
    pub afe: AfePlace,
    pub flat: bool,
    pub recent: Vec<PathBuf>,
    pub last_project: Option<PathBuf>,
    /// Screen pixels per millimetre, once calibrated.
    pub pixels_per_mm: Option<f32>,
}

impl Settings {
    pub fn remember(&mut self, path: &std::path::Path) {
        let path = std::path::absolute(path).unwrap_or(path.into());
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(RECENT_LIMIT);
    }
}

/// What a file is being chosen for.
#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    /// With what to do once it is saved.
    SaveProject(Option<Box<Action>>),
    SaveText(String),
    SavePicture(super::dialogs::picture::PictureRequest),
    ImportGlyph,
    SaveGlyph(crate::project::art::Art),
    OpenSensorPicture,
    SaveSensorPicture,
}

#[derive(Clone, Debug)]
pub enum Action {
    New,
    Open(PathBuf, TextEncoding),
    OpenExample(usize),
    OpenFault(usize),
    /// Asks for a file, suggesting this name.
    Choose(Purpose, String),
    Chosen(Purpose, PathBuf),
    Save(Option<Box<Action>>),
    SaveAs(Option<Box<Action>>),
    /// Does this although it throws unsaved work away.
    Discarding(Box<Action>),
    Export,
    Picture,
    CopyPicture(super::dialogs::picture::PictureRequest),
    MapPins,
    Calibrate,
    Present,
    Help,
    Fail(crate::Error),
    Quit,
}

pub struct WindowState {
    pub editor: Editor,
    pub traffic: LoadedTraffic,
    pub settings: Settings,
    pub views: Views,
    pub catalogue: Vec<Module>,
    /// The light and glass being tried. While the design is on show, the backlight is the project's.
    pub conditions: Look,
    /// The modules that the showroom sets beside the chosen one.
    pub rivals: Vec<Module>,
    pub zoom: f32,
    /// Whether the Bus page was visited after the design pages. The showroom shows what was seen last.
    pub bus_seen_last: bool,
    pub actions: Vec<Action>,
    pub status: String,
}

impl WindowState {
    pub fn shows_traffic(&self) -> bool {
        self.bus_seen_last && self.traffic.origin != Origin::Design
    }

    pub fn module(&self) -> &Module {
        if self.shows_traffic() {
            self.traffic.rig().module()
        } else {
            self.editor.module()
        }
    }

    pub fn screen(&self) -> Screen {
        if self.shows_traffic() || self.settings.page == Page::Bus {
            self.traffic.screen()
        } else {
            self.editor.screen()
        }
    }

    pub fn look(&self) -> Look {
        let backlight = if self.shows_traffic() {
            self.conditions.backlight
        } else {
            self.editor.project.backlight
        };
        // The room and the what-if glass stay in the showroom, where their controls are.
        let conditions = if self.settings.page == Page::Showroom {
            self.conditions
        } else {
            Look::default()
        };
        Look {
            backlight,
            flat: self.settings.flat,
            contrast: self.conditions.contrast,
            ..conditions
        }
    }

    /// What is on show as a design, so that it can be tried on other modules.
    pub fn as_design(&self) -> (std::borrow::Cow<'_, Project>, ScreenDesign) {
        if !self.shows_traffic() {
            return (
                std::borrow::Cow::Borrowed(&self.editor.project),
                self.editor.current().clone(),
            );
        }
        let (screen, mut project) = (self.traffic.screen(), Project::default());
        project.rom = Some(screen.rom());
        let design = project.design_from(&screen);
        (std::borrow::Cow::Owned(project), design)
    }

    /// A bench with the module that is on show, unless a file names another.
    pub fn fresh_setup(&self) -> Setup {
        Setup {
            fallback: Some(self.module().clone()),
            ..Setup::default()
        }
    }

    pub fn set_module(&mut self, context: &Context, module: Module) {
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
        if self.shows_traffic() {
            let setup = &mut self.traffic.setup;
            setup.rom = setup.rom.filter(|rom| module.roms().contains(rom));
            setup.oscillator = setup
                .oscillator
                .filter(|_| matches!(module.family(), Family::Hd44780(_)));
            setup.module = Some(module);
            self.traffic.replay(context);
        } else {
            self.editor.project.set_module(&module);
        }
    }

    pub fn set_rom(&mut self, context: &Context, rom: Rom) {
        if self.shows_traffic() {
            self.traffic.setup.rom = Some(rom);
            self.traffic.replay(context);
        } else if self.editor.module().family() == Family::Ssd1803a && self.editor.current().rom.is_some() {
            self.editor.current_mut().rom = Some(rom);
        } else {
            self.editor.project.rom = Some(rom);
        }
    }

    pub fn set_backlight(&mut self, backlight: Backlight) {
        let choice = Some(backlight).filter(|&backlight| backlight != self.module().usual_backlight());
        *if self.shows_traffic() {
            &mut self.conditions.backlight
        } else {
            &mut self.editor.project.backlight
        } = choice;
    }

    pub fn go_to(&mut self, page: Page) {
        self.settings.page = page;
        if page != Page::Showroom {
            self.bus_seen_last = page == Page::Bus;
        }
        if self.settings.afe == AfePlace::Wide {
            self.settings.afe = AfePlace::Hidden;
        }
    }

    /// Whether a page has room for its own panel on the right beside the AD9821's.
    pub fn has_room_on_the_right(&self, ui: &egui::Ui) -> bool {
        self.settings.afe == AfePlace::Hidden || ui.available_width() > 1150.0
    }

    /// As calibrated, or else as the desktop's nominal 96 dots an inch.
    pub fn pixels_per_mm(&self, ui: &egui::Ui) -> f32 {
        self.settings
            .pixels_per_mm
            .unwrap_or(96.0 / 25.4 * ui.ctx().native_pixels_per_point().unwrap_or(1.0))
    }

    pub fn project_file_name(&self) -> String {
        let name = self
            .editor
            .path
            .as_deref()
            .and_then(|path| path.file_name())
            .map(|name| name.to_string_lossy().into_owned());
        name.unwrap_or_else(|| crate::project::export::identifier(&self.editor.project.name, "screens") + ".ron")
    }

    /// A name for a file that is made from what is on show.
    pub fn file_name(&self, extension: &str) -> String {
        let traffic = self
            .traffic
            .origin
            .path()
            .and_then(|path| path.file_name())
            .filter(|_| self.shows_traffic());
        traffic
            .map_or(self.project_file_name().into(), PathBuf::from)
            .with_extension(extension)
            .display()
            .to_string()
    }
}

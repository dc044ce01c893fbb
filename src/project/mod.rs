//! Projects: screens and glyphs, as they are saved in RON.

pub mod anchors;
pub mod art;
pub mod behaviour;
mod checks;
pub mod condition;
pub mod exhibit;
pub mod field;
pub mod grid;
pub mod kept;
pub mod layouts;
pub mod library;
pub mod line;
pub mod menu_tree;
mod names;
pub mod notation;
pub mod pairing;
pub mod place;
pub mod rewording;
pub mod row;
pub mod screen_design;
pub mod starter_set;
pub mod texts;
pub mod translations;
pub mod variable;
mod version_1;
pub mod wiring;
mod written_row;
mod written_screen;

use std::collections::BTreeMap;
use std::path::Path;

use crate::chip::ad9821::AfeSettings;
use behaviour::Controls;
use kept::KeptRow;
use layouts::GlassSize;
use library::CustomGlyph;
use row::Row;
use screen_design::ScreenDesign;
use serde::{Deserialize, Serialize};
use translations::Translations;
use variable::Variable;
use wiring::BoardWiring;
use written_screen::WrittenScreen;

use crate::error::{Error, Result, excerpt, fail};
use crate::files::ron_place::{self, Step};
use crate::files::text::TextEncoding;
use crate::files::{self, ron_text};
use crate::font::Rom;
use crate::module::{self, Backlight, Module, Spec};

/// The newest file format that this release reads. It is that of a fitted project.
const FORMAT_VERSION: u32 = 3;
/// A project with fixed cells is saved in this one.
const FIXED_FORMAT_VERSION: u32 = 2;
pub const MAX_CONTRAST: u8 = 63;
pub const SCREEN_LIMIT: usize = 200;
pub const FIELD_LIMIT: usize = 80;
pub const VARIABLE_LIMIT: usize = SCREEN_LIMIT * FIELD_LIMIT;
pub const TEXT_LIMIT: usize = 500;
pub const SECONDS: std::ops::RangeInclusive<f32> = 0.1..=3600.0;
pub const STEP_MS: std::ops::RangeInclusive<u32> = 20..=10_000;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn english() -> Vec<String> {
    vec!["en".into()]
}

/// One plain value, so that undo is a snapshot. `S` is another type only on the way to and from a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Project<S = ScreenDesign> {
    version: u32,
    #[serde(default)]
    pub name: String,
    /// An id or a part number.
    module: String,
    /// A user's own module travels with the project.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    own_module: Option<Spec>,
    /// On a real part that is sold with another, this is a what-if.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rom: Option<Rom>,
    /// The ROM that was chosen before the module became a real part, for when it is changed again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    rom_set_aside: Option<Rom>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backlight: Option<Backlight>,
    /// The controller's contrast register, where it has one and that is not as its start-up sets it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contrast: Option<u8>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub controls: Controls,
    /// The backlight goes off after so many seconds with no key.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub light_seconds: Option<f32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub wiring: BoardWiring,
    /// At least one. The texts are written in the first.
    #[serde(default = "english")]
    pub languages: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub variables: Vec<Variable>,
    /// At least one. The device starts on the first.
    pub screens: Vec<S>,
    /// From a label to what is shown where that has no room, in the first language.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub short_forms: BTreeMap<String, Row>,
    #[serde(default, skip_serializing_if = "Translations::is_empty")]
    pub translations: Translations,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub kept: Vec<KeptRow>,
    /// The modules that are shown side by side, and checked too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub comparison: Vec<exhibit::Exhibit>,
    /// Once they have been changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub afe: Option<AfeSettings>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub glyphs: Vec<CustomGlyph>,
}

impl Default for Project {
    fn default() -> Self {
        Self {
            version: FORMAT_VERSION,
            name: String::new(),
            module: module::DEFAULT_ID.into(),
            own_module: None,
            rom: None,
            rom_set_aside: None,
            backlight: None,
            contrast: None,
            controls: Controls::Keys,
            light_seconds: None,
            wiring: BoardWiring::default(),
            languages: english(),
            variables: Vec::new(),
            short_forms: BTreeMap::new(),
            translations: Translations::new(),
            kept: Vec::new(),
            comparison: Vec::new(),
            afe: None,
            screens: vec![ScreenDesign::default()],
            glyphs: Vec::new(),
        }
    }
}

impl<S> Project<S> {
    /// The project with other screens, and those that it had.
    fn swap_screens<T>(self, screens: Vec<T>) -> (Project<T>, Vec<S>) {
        let project = Project {
            version: self.version,
            name: self.name,
            module: self.module,
            own_module: self.own_module,
            rom: self.rom,
            rom_set_aside: self.rom_set_aside,
            backlight: self.backlight,
            contrast: self.contrast,
            controls: self.controls,
            light_seconds: self.light_seconds,
            wiring: self.wiring,
            languages: self.languages,
            variables: self.variables,
            screens,
            short_forms: self.short_forms,
            translations: self.translations,
            kept: self.kept,
            comparison: self.comparison,
            afe: self.afe,
            glyphs: self.glyphs,
        };
        (project, self.screens)
    }
}

impl Project {
    pub fn from_ron(text: &str) -> Result<Self> {
        // The version comes first, because a newer file may not parse at all.
        let version =
            ron_text::field_value(text, "version").and_then(|value| value.trim_end_matches(')').parse::<u64>().ok());
        if let Some(version) = version.filter(|&version| version > FORMAT_VERSION.into()) {
            let cause = format!(
                "this project has format version {version}, from a newer lcdsim; this one reads up to \
                 version {FORMAT_VERSION}"
            );
            return Err(Error::new(cause).at_line(ron_place::line(text, &[Step::Field("version")])));
        }
        let placed = |flaw: checks::Flaw| Error::new(flaw.cause).at_line(ron_place::line(text, &flaw.path));
        let project = if version == Some(1) {
            let old: version_1::OldProject = ron_text::parse(text)?;
            old.check().map_err(placed)?;
            old.migrate()
        } else {
            let (mut project, written) = ron_text::parse::<Project<WrittenScreen>>(text)?.swap_screens(Vec::new());
            project.screens = written_screen::read_all(written, &project).map_err(placed)?;
            project.trim_rows();
            project.tidy_keys();
            project
        };
        project.check().map_err(placed)?;
        Ok(project)
    }

    /// Whether it lays itself out on any glass. Otherwise its screens keep fixed cells.
    pub fn is_fitted(&self) -> bool {
        self.version == FORMAT_VERSION
    }

    /// For when all its screens have been given layouts.
    pub fn mark_fitted(&mut self) {
        self.version = FORMAT_VERSION;
    }

    /// One of the kind that this project has.
    pub fn blank_screen(&self) -> ScreenDesign {
        if self.is_fitted() {
            ScreenDesign::default()
        } else {
            ScreenDesign::fixed(grid::Grid::default())
        }
    }

    pub fn load(path: &Path) -> Result<Self> {
        let text = files::text::read(path, TextEncoding::default(), ron_text::SIZE_LIMIT)?;
        Self::from_ron(&text).map_err(|error| error.in_file(path))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        files::write_bytes(path, self.to_ron()?)
    }

    /// Its file, whether or not that is within the limits.
    pub fn to_unchecked_ron(&self) -> Result<String> {
        let mut project = self.clone();
        project.drop_lapsed_rows();
        project.drop_lapsed_conditions();
        project.trim_rows();
        let screens = project.screens.iter().map(WrittenScreen::of).collect();
        ron_text::print(&project.swap_screens(screens).0)
    }

    pub fn to_ron(&self) -> Result<String> {
        let text = self.to_unchecked_ron()?;
        // Never replace a good file with one that could not be opened again.
        if text.len() as u64 > ron_text::SIZE_LIMIT {
            fail!("the project is larger than the limit of 4 MiB; split it");
        }
        Self::from_ron(&text).map_err(|error| format!("the project cannot be saved as it is: {}", error.cause()))?;
        Ok(text)
    }

    /// The project's module with the project's ROM.
    pub fn module(&self) -> Result<Module> {
        let module = self
            .own_module
            .clone()
            .map_or_else(|| Module::find(&self.module), Module::new)?;
        self.with_its_rom(module)
    }

    pub fn own_size(&self) -> Option<GlassSize> {
        self.module().ok().map(|module| GlassSize::of(&module))
    }

    /// `module` with the ROM to show the project in. A real part keeps the ROM that it is sold with, unless the
    /// project asks for another for that very part. Other modules follow the project's alphabet.
    pub fn with_its_rom(&self, module: Module) -> Result<Module> {
        let is_own = module.id().eq_ignore_ascii_case(&self.module);
        let rom = match self.rom {
            Some(asked) if is_own && module.roms().contains(&asked) => asked,
            None if is_own => module.rom(),
            _ => {
                let wanted = self.rom.or_else(|| self.usual_rom());
                let on_sale = || module.roms_on_sale().iter().copied();
                let same = on_sale().find(|&rom| Some(rom) == self.rom);
                let has_alphabet = |rom: &Rom| Some(rom.alphabet()) == wanted.map(Rom::alphabet);
                let alike = [module.spec().rom].into_iter().chain(on_sale()).find(has_alphabet);
                same.or(alike).unwrap_or(module.spec().rom)
            }
        };
        module.with_rom(rom)
    }

    /// The one that the project's module comes with.
    fn usual_rom(&self) -> Option<Rom> {
        match &self.own_module {
            Some(spec) => Some(spec.rom),
            None => Module::find(&self.module).ok().map(|module| module.rom()),
        }
    }

    pub fn set_module(&mut self, module: &Module) {
        if !module.id().eq_ignore_ascii_case(&self.module) {
            let wanted = self.rom_set_aside.take().or(self.rom.take());
            if module.roms_on_sale().len() == 1 {
                self.rom_set_aside = wanted;
            } else {
                self.rom = wanted;
            }
        }
        self.module = module.id().into();
        self.own_module = (!module.is_built_in()).then(|| module.spec().clone());
    }

    /// The screen with this name in any letter case, or else with this number; the first if there is no name.
    pub fn screen_index(&self, name: Option<&str>) -> Result<usize> {
        let Some(name) = name else { return Ok(0) };
        let position = |matches: &dyn Fn(&str) -> bool| self.screens.iter().position(|design| matches(&design.name));
        let by_number = name
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=self.screens.len()).contains(number));
        let found = position(&|own| own == name).or(position(&|own| own.to_lowercase() == name.to_lowercase()));
        found.or(by_number.map(|number| number - 1)).ok_or_else(|| {
            let names: Vec<_> = self.screens.iter().map(|design| excerpt(&design.name)).collect();
            Error::new(format!(
                "there is no screen `{}`; choose from {}",
                excerpt(name),
                names.join(", ")
            ))
        })
    }
}

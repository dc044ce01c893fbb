//! Projects: screens and glyphs, saved as RON, compiled to traffic and exported as firmware.

pub mod art;
pub mod compile;
pub mod compiled;
pub mod export;
pub mod field;
pub mod glyph_text;
pub mod library;
pub mod place;
pub mod row;
pub mod screen_design;

use std::path::Path;

use field::{Kind, MAX_DECIMALS};
use library::{CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT, NAME_LIMIT};
use screen_design::{COLUMN_LIMIT, ROW_LIMIT, ScreenDesign};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, excerpt, fail};
use crate::files::text::TextEncoding;
use crate::files::{self, ron_text};
use crate::font::Rom;
use crate::module::{self, Backlight, Module, Spec};

/// The newest file format that this release reads, and the one that it writes.
const FORMAT_VERSION: u32 = 1;
pub const MAX_CONTRAST: u8 = 63;
pub const SCREEN_LIMIT: usize = 200;
pub const FIELD_LIMIT: usize = 80;
pub const TEXT_LIMIT: usize = 500;
pub const SECONDS: std::ops::RangeInclusive<f32> = 0.1..=3600.0;
pub const STEP_MS: std::ops::RangeInclusive<u32> = 20..=10_000;

/// One plain value, so that undo is a snapshot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Project {
    version: u32,
    #[serde(default)]
    pub name: String,
    /// An id or a part number.
    module: String,
    /// A user's own module travels with the project.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    own_module: Option<Spec>,
    /// Kept even while the module cannot have it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rom: Option<Rom>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backlight: Option<Backlight>,
    /// The controller's contrast register, where it has one and that is not as its start-up sets it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contrast: Option<u8>,
    /// At least one.
    pub screens: Vec<ScreenDesign>,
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
            backlight: None,
            contrast: None,
            screens: vec![ScreenDesign::default()],
            glyphs: Vec::new(),
        }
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
            return Err(Error::new(cause).at_line(ron_text::line_of(text, "version")));
        }
        let project: Self = ron_text::parse(text)?;
        project
            .check()
            .map_err(|(near, cause)| Error::new(cause).at_line(ron_text::line_of(text, &near)))?;
        Ok(project)
    }

    pub fn load(path: &Path) -> Result<Self> {
        let text = files::text::read(path, TextEncoding::default(), ron_text::SIZE_LIMIT)?;
        Self::from_ron(&text).map_err(|error| error.in_file(path))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let text = ron_text::print(self)?;
        // Never replace a good file with one that could not be opened again.
        if text.len() as u64 > ron_text::SIZE_LIMIT {
            fail!("the project is larger than the limit of 4 MiB; split it");
        }
        Self::from_ron(&text).map_err(|error| format!("the project cannot be saved as it is: {}", error.cause()))?;
        files::write_bytes(path, text)
    }

    /// The project's module with the project's ROM.
    pub fn module(&self) -> Result<Module> {
        let module = self
            .own_module
            .clone()
            .map_or_else(|| Module::find(&self.module), Module::new)?;
        self.fitted(module)
    }

    /// `module` with the project's ROM, or failing that with its own ROM for the same alphabet.
    pub fn fitted(&self, module: Module) -> Result<Module> {
        if self.rom.is_none() && module.id() == self.module {
            return Ok(module);
        }
        // With no ROM of its own, the project is written for the one that its module comes with.
        let own = || {
            self.own_module
                .as_ref()
                .map(|spec| spec.rom)
                .or_else(|| Some(Module::find(&self.module).ok()?.rom()))
        };
        let Some(wanted) = self.rom.or_else(own) else {
            return Ok(module);
        };
        let choices = || module.roms().iter().copied();
        let rom = choices().find(|&rom| Some(rom) == self.rom).or([module.rom()]
            .into_iter()
            .chain(choices())
            .find(|rom| rom.alphabet() == wanted.alphabet()));
        let rom = rom.unwrap_or(module.rom());
        module.with_rom(rom)
    }

    pub fn set_module(&mut self, module: &Module) {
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

    /// The text to look for in the file, and the cause.
    fn check(&self) -> Result<(), (String, String)> {
        let require =
            |holds: bool, near: &str, cause: String| if holds { Ok(()) } else { Err((near.to_owned(), cause)) };
        require(
            self.version == FORMAT_VERSION,
            "version",
            format!("there is no format version {}", self.version),
        )?;
        require(
            self.contrast.is_none_or(|contrast| contrast <= MAX_CONTRAST),
            "contrast",
            format!("the contrast is 0 to {MAX_CONTRAST}"),
        )?;
        self.module()
            .map_err(|error| ("module".to_owned(), error.cause().to_owned()))?;
        require(
            (1..=SCREEN_LIMIT).contains(&self.screens.len()),
            "screens",
            format!("a project has 1 to {SCREEN_LIMIT} screens"),
        )?;
        require(
            self.glyphs.len() <= GLYPH_LIMIT,
            "glyphs",
            format!("more glyphs than the limit of {GLYPH_LIMIT}"),
        )?;
        let about = |what: &str, name: &str, cause: Option<String>| match cause {
            Some(cause) => Err((
                format!("name: {name:?}"),
                format!("{what} `{}`: {cause}", excerpt(name)),
            )),
            None => Ok(()),
        };
        for (index, glyph) in self.glyphs.iter().enumerate() {
            let is_repeat = self.glyphs[..index].iter().any(|earlier| earlier.name == glyph.name);
            about(
                "glyph",
                &glyph.name,
                glyph_flaw(glyph).or(is_repeat.then(|| "the name is used twice".into())),
            )?;
        }
        for design in &self.screens {
            about("screen", &design.name, screen_flaw(design))?;
            design
                .fields
                .iter()
                .try_for_each(|field| about("field", &field.name, field_flaw(field)))?;
        }
        Ok(())
    }
}

fn first_broken<const COUNT: usize>(rules: [(bool, String); COUNT]) -> Option<String> {
    rules.into_iter().find(|(holds, _)| !holds).map(|(_, cause)| cause)
}

fn glyph_flaw(glyph: &CustomGlyph) -> Option<String> {
    first_broken([
        (
            library::is_valid_name(&glyph.name),
            format!("a name has 1 to {NAME_LIMIT} characters, no {{, }} or |, and does not start with 0x"),
        ),
        (
            (1..=FRAME_LIMIT).contains(&glyph.frames.len()),
            format!("a glyph has 1 to {FRAME_LIMIT} frames"),
        ),
        (
            glyph.frames.iter().all(|frame| frame.extent() == glyph.extent()),
            "its frames differ in size".into(),
        ),
    ])
}

fn screen_flaw(design: &ScreenDesign) -> Option<String> {
    let within = design.rows.len() <= ROW_LIMIT && design.rows.iter().all(|row| row.0.len() <= COLUMN_LIMIT);
    first_broken([
        (within, format!("the limit is {ROW_LIMIT} rows of {COLUMN_LIMIT} cells")),
        (
            design.fields.len() <= FIELD_LIMIT,
            format!("more fields than the limit of {FIELD_LIMIT}"),
        ),
        (
            SECONDS.contains(&design.seconds),
            format!("seconds must be {} to {}", SECONDS.start(), SECONDS.end()),
        ),
        (
            STEP_MS.contains(&design.step_ms),
            format!("step_ms must be {} to {}", STEP_MS.start(), STEP_MS.end()),
        ),
    ])
}

fn field_flaw(field: &field::Field) -> Option<String> {
    let content = match &field.kind {
        Kind::Text { sample: text, .. } | Kind::Marquee { text } => (
            text.chars().count() <= TEXT_LIMIT,
            format!("its text is longer than the limit of {TEXT_LIMIT} characters"),
        ),
        Kind::Number { decimals, sample, .. } => (
            *decimals <= MAX_DECIMALS && sample.is_finite(),
            format!("it needs a finite sample and at most {MAX_DECIMALS} decimals"),
        ),
        Kind::Bar { max, .. } => (*max > 0, "max must be at least 1".into()),
        Kind::BigDigits { .. } => (field.width >= 3, "a big digit is 3 cells wide".into()),
    };
    first_broken([
        (
            field.row < ROW_LIMIT && field.column < COLUMN_LIMIT,
            format!("the limit is {ROW_LIMIT} rows of {COLUMN_LIMIT} cells"),
        ),
        (
            (1..=COLUMN_LIMIT).contains(&field.width),
            format!("the width must be 1 to {COLUMN_LIMIT}"),
        ),
        content,
    ])
}

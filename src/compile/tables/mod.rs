//! Compiles a project, for one module, to the table that the runtime reads. `runtime::format` defines it.
//!
//! It takes the cells as `layout` has placed them.

mod arguments;
mod behaviour;
mod blob;
mod constants;
mod memory;
mod screen;
mod symbols;
mod variables;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

pub use arguments::{ShownValue, shown_values};
pub use blob::Entry;
use blob::{Blob, Pointer};
use symbols::Encoder;
pub use symbols::{GlyphEntry, Origin};

use crate::font::Rom;
use crate::layout::{Fitter, Page, Placed, PlacedScreen};
use crate::module::Module;
use crate::project::Project;
use crate::project::behaviour::MenuLayout;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::Holds;
use crate::runtime::format::{FIRST_GLYPH, Scale, TextForm, head};
use crate::runtime::table::Table;
use crate::runtime::{Runtime, Symbol};

/// The runtime as this program runs it.
pub type Engine = Runtime<Arc<[u8]>, Vec<u8>>;

#[derive(Debug)]
pub struct Tables {
    pub module: Module,
    pub bytes: Arc<[u8]>,
    pub memory_bytes: usize,
    pub glyphs: Vec<GlyphEntry>,
    /// That of each screen.
    pub roms: Vec<Rom>,
    pub screens: Vec<PlacedScreen>,
    /// Empty unless it was compiled as [`Tables::listed`].
    pub entries: Vec<Entry>,
}

/// They are equal if they run alike.
impl PartialEq for Tables {
    fn eq(&self, other: &Self) -> bool {
        self.module == other.module && self.bytes == other.bytes
    }
}

struct Builder<'a> {
    project: &'a Project,
    designs: &'a [ScreenDesign],
    placed: &'a [PlacedScreen],
    module: &'a Module,
    blob: Blob,
    encoder: Encoder<'a>,
    alphabet: BTreeSet<char>,
    variables: HashMap<&'a str, usize>,
    actions: Vec<&'a str>,
}

impl Tables {
    pub fn of(project: &Project, module: &Module) -> Arc<Self> {
        Self::of_screens(project, &project.screens, module)
    }

    /// With `designs` in place of the project's screens.
    pub fn of_screens(project: &Project, designs: &[ScreenDesign], module: &Module) -> Arc<Self> {
        Self::compile(project, designs, module, false)
    }

    /// With a name for each record.
    pub fn listed(project: &Project, module: &Module) -> Arc<Self> {
        Self::compile(project, &project.screens, module, true)
    }

    fn compile(project: &Project, designs: &[ScreenDesign], module: &Module, is_listed: bool) -> Arc<Self> {
        let fitter = Fitter::new(project, module);
        let screens: Vec<_> = designs.iter().map(|design| fitter.place(design)).collect();
        let mut scale = Scale {
            pointer_bytes: 2,
            languages: project.languages.len(),
        };
        loop {
            let blob = Blob::new(scale, is_listed);
            if let Some(tables) = Builder::new(project, designs, &screens, module, blob).build() {
                return Arc::new(Self { screens, ..tables });
            }
            scale.pointer_bytes = 4;
        }
    }

    pub fn table(&self) -> Table<'_> {
        Table::new(&self.bytes, 0)
    }

    /// The screen that `engine` is on, in its language.
    pub fn placed(&self, engine: &Engine) -> &Placed {
        &self.screens[usize::from(engine.position().screen)].languages[usize::from(engine.language())]
    }

    /// That of the screen that `engine` is on.
    pub fn menu(&self, engine: &Engine) -> Option<MenuLayout> {
        self.screens[usize::from(engine.position().screen)].menu
    }

    /// The page that `engine` shows.
    pub fn page(&self, engine: &Engine) -> &Page {
        let pages = &self.placed(engine).pages;
        pages.get(usize::from(engine.page())).unwrap_or(&pages[0])
    }

    /// Whether any screen has more than one page, or stands otherwise in some language.
    pub fn has_turns(&self) -> bool {
        let table = self.table();
        (0..table.screen_count()).any(|screen| table.turns(screen).is_some())
    }

    /// As at power-on.
    pub fn engine(&self) -> Engine {
        Runtime::new(self.bytes.clone(), vec![0; self.memory_bytes])
    }

    /// In the state of one that runs the same project on another module.
    pub fn engine_like(&self, other: &Engine) -> Engine {
        let mut engine = self.engine();
        for index in 0..other.table().variable_count() {
            engine.set(index, other.get(index));
            if let Some(text) = other.text(index) {
                engine.set_text(index, text, TextForm::Utf8);
            }
        }
        engine.set_language(other.language());
        engine.follow(other.position(), other.draft());
        engine
    }

    pub fn glyph(&self, symbol: Symbol) -> Option<&GlyphEntry> {
        self.glyphs.get(usize::from(symbol.checked_sub(FIRST_GLYPH)?))
    }
}

impl<'a> Builder<'a> {
    fn new(
        project: &'a Project,
        designs: &'a [ScreenDesign],
        placed: &'a [PlacedScreen],
        module: &'a Module,
        blob: Blob,
    ) -> Self {
        let variables = project.variables.iter().enumerate();
        Self {
            project,
            designs,
            placed,
            module,
            blob,
            encoder: Encoder::new(project, module),
            alphabet: memory::alphabet(project),
            variables: variables
                .map(|(index, variable)| (variable.name.as_str(), index))
                .collect(),
            actions: project.actions(),
        }
    }

    fn build(mut self) -> Option<Tables> {
        let screens = self.designs.iter().zip(self.placed);
        let (screens, mut turns): (Vec<_>, Vec<_>) =
            screens.map(|(design, placed)| self.screen(design, placed)).unzip();
        if turns.iter().all(|&pointer| pointer == Pointer::NULL) {
            turns.clear();
        }
        let turns = self.blob.list(&turns, || "all pages".into());
        let screens = self.blob.list(&screens, || "all screens".into());
        let (alarms, alarm_count) = self.alarms();
        let (variables, memory_bytes) = self.variable_records(alarm_count);
        let language_keys = self.language_keys();
        let glyphs = self.encoder.write_glyphs(&mut self.blob);

        let cgram = self.module.cgram();
        let light_millis = self
            .project
            .light_seconds
            .map_or(0, |seconds| (seconds * 1000.0).round() as u32);
        let mut record = self.blob.record();
        record
            .open(head::BYTES)
            .set(head::COLUMNS, self.module.columns())
            .set(head::SLOTS, cgram.slots)
            .set(head::GLYPH_ROWS, cgram.rows)
            .set(head::CGRAM_COMMAND, self.module.description().set_cgram_address(0))
            .set(head::SCREEN_COUNT, self.designs.len())
            .set(head::ALARM_COUNT, alarm_count)
            .set(head::VARIABLE_COUNT, self.project.variables.len())
            .set(head::LIGHT_MILLIS, light_millis)
            .point(head::SCREENS, screens)
            .point(head::VARIABLES, variables)
            .point(head::GLYPHS, glyphs)
            .point(head::ALARMS, alarms)
            .point(head::TURNS, turns)
            .point(head::LANGUAGE_KEYS, language_keys);
        let (bytes, entries) = self.blob.finish(&mut record)?;
        Some(Tables {
            module: self.module.clone(),
            bytes: bytes.into(),
            memory_bytes,
            glyphs: self.encoder.glyphs,
            roms: self.designs.iter().map(|design| design.rom_on(self.module)).collect(),
            screens: Vec::new(),
            entries,
        })
    }

    fn variable(&self, name: &str) -> Option<(usize, &'a Holds)> {
        let index = *self.variables.get(name)?;
        Some((index, &self.project.variables[index].holds))
    }
}

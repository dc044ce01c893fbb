//! Compiles a project, for one module, to the table that the runtime reads. `runtime::table` has its layout.
//!
//! It takes the cells as `layout` has placed them.

mod blob;
mod memory;
mod screen;
mod symbols;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use blob::{Blob, Pointer, Record};
use symbols::Encoder;
pub use symbols::{GlyphEntry, Origin};

use crate::font::Rom;
use crate::layout::{Fitter, Page, Placed, PlacedScreen};
use crate::module::Module;
use crate::project::Project;
use crate::project::behaviour::{Comparison, Effect, MenuLayout};
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::Holds;
use crate::runtime::table::{ANY_SCREEN, Kind, Table};
use crate::runtime::{FIRST_GLYPH, Runtime, Symbol, TextForm};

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
        let fitter = Fitter::new(project, module);
        let screens: Vec<_> = designs.iter().map(|design| fitter.place(design)).collect();
        let mut pointer_bytes = 2;
        loop {
            if let Some(tables) = Builder::new(project, designs, &screens, module, pointer_bytes).build() {
                return Arc::new(Self { screens, ..tables });
            }
            pointer_bytes = 4;
        }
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
        let table = Table::new(&self.bytes, 0);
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
        engine.start_at(other.position().screen);
        // Going there from below keeps the same item at the top, where the glass has room.
        engine.select(u8::MAX);
        engine.select(other.position().top);
        engine.select(other.position().item);
        engine.set_draft(other.draft());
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
        pointer_bytes: usize,
    ) -> Self {
        let variables = project.variables.iter().enumerate();
        Self {
            project,
            designs,
            placed,
            module,
            blob: Blob::new(pointer_bytes),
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
        let turns = self.blob.add(self.blob.record().pointers(&turns));
        let screens = self.blob.add(self.blob.record().pointers(&screens));
        let (alarms, alarm_count) = self.alarms();
        let (variables, memory_bytes) = self.variable_records(alarm_count);
        let glyphs = self.encoder.write_glyphs(&mut self.blob);

        let cgram = self.module.cgram();
        let mut header = self.blob.record();
        header.byte(self.module.columns()).byte(cgram.slots).byte(cgram.rows);
        header.byte(self.module.description().set_cgram_address(0).into());
        header
            .byte(self.project.languages.len())
            .byte(self.designs.len())
            .byte(alarm_count);
        header.word(self.project.variables.len());
        header.pointers(&[screens, variables, glyphs, alarms, turns]);
        Some(Tables {
            module: self.module.clone(),
            bytes: self.blob.finish(&header)?.into(),
            memory_bytes,
            glyphs: self.encoder.glyphs,
            roms: self.designs.iter().map(|design| design.rom_on(self.module)).collect(),
            screens: Vec::new(),
        })
    }

    fn variable(&self, name: &str) -> Option<(usize, &'a Holds)> {
        let index = *self.variables.get(name)?;
        Some((index, &self.project.variables[index].holds))
    }

    /// Returns them, and how much memory they need after `start`.
    fn variable_records(&mut self, mut start: usize) -> (Pointer, usize) {
        let sizes = memory::sizes(
            self.project,
            self.designs,
            self.placed,
            self.module.columns(),
            &self.alphabet,
        );
        let mut record = self.blob.record();
        for (variable, size) in self.project.variables.iter().zip(sizes) {
            let holds = &variable.holds;
            let (kind, decimals) = match holds {
                Holds::Number(number) => (Kind::Number, number.decimals),
                Holds::Choice { .. } | Holds::Flag { .. } => (Kind::Choice, 0),
                Holds::Time { .. } => (Kind::Time, holds.time_form() as u8),
                Holds::Text(_) => (Kind::Text, 0),
            };
            record
                .byte(kind as usize | (usize::from(decimals) << 2))
                .word(start)
                .byte(start >> 16)
                .byte(size);
            record
                .long(*holds.range().start())
                .long(*holds.range().end())
                .long(holds.step())
                .long(holds.initial());
            start += size;
        }
        (self.blob.add(&record), start)
    }

    fn alarms(&mut self) -> (Pointer, usize) {
        let mut record = self.blob.record();
        let mut count = 0;
        for (screen, design) in self.designs.iter().enumerate() {
            for alarm in &design.alarms {
                let Some((variable, holds)) = self.variable(&alarm.variable) else {
                    continue;
                };
                let value = holds.raw(alarm.value);
                record
                    .byte(if alarm.everywhere { ANY_SCREEN.into() } else { screen })
                    .word(variable);
                record.long(if alarm.when == Comparison::AtMost {
                    i32::MIN
                } else {
                    value
                });
                record.long(if alarm.when == Comparison::AtLeast {
                    i32::MAX
                } else {
                    value
                });
                record.pointer(self.effects(&alarm.then));
                count += 1;
            }
        }
        (self.blob.add(&record), count)
    }

    fn effects(&mut self, effects: &[Effect]) -> Pointer {
        let mut record = self.blob.record();
        self.write_effects(&mut record, effects);
        self.blob.add(&record)
    }

    /// One that names something which is not there is left out.
    fn write_effects(&self, record: &mut Record, effects: &[Effect]) {
        for effect in effects {
            let variable = effect.variable().and_then(|name| self.variable(name));
            let screen = |name: &str| self.designs.iter().position(|design| design.name == name);
            let (code, operand) = match effect {
                Effect::Back | Effect::NextLanguage => {
                    record.byte(if *effect == Effect::Back { 2 } else { 9 });
                    continue;
                }
                Effect::Open(name) => (1, screen(name)),
                Effect::Edit(_) => (3, variable.map(|(index, _)| index)),
                Effect::Toggle(_) => (4, variable.map(|(index, _)| index)),
                Effect::Increase(_) => (5, variable.map(|(index, _)| index)),
                Effect::Decrease(_) => (6, variable.map(|(index, _)| index)),
                Effect::Set(..) => (7, variable.map(|(index, _)| index)),
                Effect::Fire(name) => (8, self.actions.iter().position(|action| action == name)),
            };
            let Some(operand) = operand else { continue };
            record.byte(code).word(operand);
            if let (Effect::Set(_, value), Some((_, holds))) = (effect, variable) {
                record.long(holds.raw(*value));
            }
        }
        record.byte(0);
    }
}

//! One screen in one state: its traffic, its glyphs, and what it cannot show.

use std::sync::Arc;

use super::device;
use super::review::{self, Looker};
use super::tables::{Engine, Tables};
use crate::chip::Step;
use crate::diagnostic::{DiagnosticKind, Severity};
use crate::dots::Glyph;
use crate::font::Rom;
use crate::layout::Placed;
use crate::module::{Module, Screen};
use crate::project::Project;
use crate::project::behaviour::MenuLayout;
use crate::project::field::{Field, Style};
use crate::project::place::Place;
use crate::project::screen_design::ScreenDesign;
use crate::rig::{Event, Rig};
use crate::runtime::Symbol;
use crate::time::Nanos;

/// What a screen shows, beside its design.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub screen: usize,
    pub language: usize,
    pub page: usize,
    /// The selected item of its menu.
    pub item: usize,
    /// Raw values by the index of the variable, for those that are not as they start.
    pub values: Vec<(usize, i32)>,
    /// Items and labels show whatever their conditions say.
    pub reveals_all: bool,
}

impl State {
    pub fn of_screen_in(screen: usize, language: usize) -> Self {
        Self {
            language,
            ..Self::of_screen(screen)
        }
    }

    pub fn of_screen(screen: usize) -> Self {
        Self {
            screen,
            ..Self::default()
        }
    }

    pub fn in_language(language: usize) -> Self {
        Self {
            language,
            ..Self::default()
        }
    }

    pub fn apply(&self, engine: &mut Engine) {
        engine.start_at(self.screen as u8);
        engine.set_language(self.language as u8);
        engine.set_page(self.page as u8);
        engine.reveals_all = self.reveals_all;
        for &(variable, value) in &self.values {
            engine.set(variable as u16, value);
        }
        engine.select(0);
        engine.select(self.item as u8);
    }
}

/// Something about a design that its author should know.
#[derive(Clone, Debug, PartialEq)]
pub struct CellDiagnostic {
    pub kind: DiagnosticKind,
    pub places: Vec<Place>,
}

impl CellDiagnostic {
    /// The first one.
    pub fn place(&self) -> Place {
        self.places.first().copied().unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct CompiledScreen {
    pub module: Module,
    pub rom: Rom,
    pub diagnostics: Vec<CellDiagnostic>,
    tables: Arc<Tables>,
    engine: Engine,
}

impl CompiledScreen {
    /// `design` is the screen that `engine` is on.
    pub fn new(design: &ScreenDesign, tables: &Arc<Tables>, engine: Engine) -> Self {
        let diagnostics = Looker { design, tables }.faults(&engine);
        Self {
            module: tables.module.clone(),
            rom: tables.roms[usize::from(engine.position().screen)],
            diagnostics,
            tables: tables.clone(),
            engine,
        }
    }

    /// `design` is the state's screen.
    pub fn of(design: &ScreenDesign, tables: &Arc<Tables>, state: &State) -> Self {
        let mut engine = tables.engine();
        state.apply(&mut engine);
        Self::new(design, tables, engine)
    }

    pub fn in_state(project: &Project, tables: &Arc<Tables>, state: &State) -> Self {
        Self::of(&project.screens[state.screen], tables, state)
    }

    /// Its layout in this language.
    pub fn placed(&self) -> &Placed {
        self.tables.placed(&self.engine)
    }

    pub fn menu(&self) -> Option<MenuLayout> {
        self.tables.menu(&self.engine)
    }

    /// On the page that is due when it has been shown for so long.
    pub fn after(&self, shown_for: Nanos) -> Self {
        let mut later = self.clone();
        later.engine.turn_pages((shown_for.0 / Nanos::ms(1).0) as u32);
        later
    }

    /// The glyphs that want a slot, those that get one first.
    fn wanted(&self, step: u32) -> Vec<Symbol> {
        review::wanted_glyphs(&self.tables, &self.engine.frame(step))
    }

    /// Each with its label. There may be more than there are slots.
    pub fn glyphs(&self, step: u32) -> Vec<(String, Glyph)> {
        let entries = self
            .wanted(step)
            .into_iter()
            .filter_map(|symbol| self.tables.glyph(symbol));
        entries.map(|entry| (entry.origin.label(), entry.dots)).collect()
    }

    /// Whether it changes from step to step.
    pub fn is_animated(&self) -> bool {
        let opens_animation = |symbol: Symbol| self.tables.glyph(symbol).is_some_and(|entry| entry.frames > 1);
        let is_marquee = |field: &Field| field.style == Style::Marquee;
        self.placed().fields().any(is_marquee) || self.engine.frame(0).symbols.into_iter().any(opens_animation)
    }

    /// Whether some of the design cannot be shown as it is.
    pub fn has_warnings(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.kind.severity() == Severity::Warning)
    }

    fn steps(&self, step: u32) -> Vec<Step> {
        let mut steps = device::start_up(&self.tables);
        let mut engine = self.engine.clone();
        engine.forget_glass();
        engine.send(step, &mut steps);
        steps
    }

    /// The traffic from power-on.
    pub fn all_events(&self, step: u32) -> Vec<Event> {
        device::events(&self.steps(step), self.rom)
    }

    /// Sends the traffic from power-on, and adds the design's own diagnostics to the rig's.
    pub fn play(&self, rig: &mut Rig, step: u32) {
        self.report(rig);
        rig.send_steps(&self.steps(step));
        rig.trust_glyphs();
    }

    pub fn report(&self, rig: &mut Rig) {
        for diagnostic in &self.diagnostics {
            rig.diagnose(diagnostic.kind);
        }
    }

    /// What the emulated chip shows after that traffic.
    pub fn screen(&self, step: u32) -> Screen {
        let mut rig = Rig::new(self.module.clone());
        rig.send_steps(&self.steps(step));
        rig.screen().clone()
    }
}

impl Project {
    /// One screen by itself, as it first shows. It need not be one of the project's.
    pub fn compile(&self, design: &ScreenDesign, module: &Module) -> CompiledScreen {
        self.compile_in(design, module, &State::default())
    }

    /// The same in a state, whose screen is passed over.
    pub fn compile_in(&self, design: &ScreenDesign, module: &Module, state: &State) -> CompiledScreen {
        let tables = Tables::of_screens(self, std::slice::from_ref(design), module);
        CompiledScreen::of(
            design,
            &tables,
            &State {
                screen: 0,
                ..state.clone()
            },
        )
    }
}

//! One designed screen.

use super::behaviour::{Alarm, Item, Keys, Menu, TimeOut};
use super::condition::Conditional;
use super::grid::Grid;
use super::layouts::Layouts;
use super::place::Place;
use crate::chip::{CursorStyle, LineLayout};
use crate::font::Rom;
use crate::module::Module;

use crate::time::Nanos;

pub const USUAL_SECONDS: f32 = 3.0;
pub const USUAL_STEP_MS: u32 = 400;

/// What a screen shows, beside its menu.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// The same cells on every module, as in formats 1 and 2.
    Fixed(Grid),
    Fitted(Layouts),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ScreenDesign {
    pub name: String,
    pub content: Content,
    pub conditional: Vec<Conditional>,
    pub menu: Option<Menu>,
    pub keys: Keys,
    pub time_out: Option<TimeOut>,
    pub alarms: Vec<Alarm>,
    pub cursor: CursorStyle,
    /// On the project's own module.
    pub cursor_at: Place,
    /// How long it shows when the screens play in sequence.
    pub seconds: f32,
    /// From one step of a marquee or an animated glyph to the next.
    pub step_ms: u32,
    /// This and the next two are for a controller that has them, and are kept while another is chosen.
    pub layout: LineLayout,
    pub top_view: bool,
    pub rom: Option<Rom>,
}

impl Default for ScreenDesign {
    fn default() -> Self {
        Self {
            name: "Screen 1".into(),
            content: Content::Fitted(Layouts::default()),
            conditional: Vec::new(),
            menu: None,
            keys: Keys::default(),
            time_out: None,
            alarms: Vec::new(),
            cursor: CursorStyle::None,
            cursor_at: Place::default(),
            seconds: USUAL_SECONDS,
            step_ms: USUAL_STEP_MS,
            layout: LineLayout::Plain,
            top_view: false,
            rom: None,
        }
    }
}

impl ScreenDesign {
    /// With these very cells on every module.
    pub fn fixed(grid: Grid) -> Self {
        Self {
            content: Content::Fixed(grid),
            ..Self::default()
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match &self.content {
            Content::Fixed(grid) => Some(grid),
            Content::Fitted(_) => None,
        }
    }

    pub fn layouts(&self) -> Option<&Layouts> {
        match &self.content {
            Content::Fixed(_) => None,
            Content::Fitted(layouts) => Some(layouts),
        }
    }

    pub fn layouts_mut(&mut self) -> Option<&mut Layouts> {
        match &mut self.content {
            Content::Fixed(_) => None,
            Content::Fitted(layouts) => Some(layouts),
        }
    }

    /// Its menu, unless that has no item.
    pub fn shown_menu(&self) -> Option<&Menu> {
        self.menu.as_ref().filter(|menu| !menu.items.is_empty())
    }

    /// The text lines that this screen has on `module`.
    pub fn line_count(&self, module: &Module) -> usize {
        self.layout_on(module).heights(module.rows()).len()
    }

    /// Those of its menu.
    pub fn items(&self) -> &[Item] {
        self.menu.as_ref().map_or(&[], |menu| &menu.items)
    }

    pub fn layout_on(&self, module: &Module) -> LineLayout {
        if module.features().layouts.contains(&self.layout) {
            self.layout
        } else {
            LineLayout::Plain
        }
    }

    pub fn rom_on(&self, module: &Module) -> Rom {
        self.rom
            .filter(|rom| module.features().switches_rom && module.roms().contains(rom))
            .unwrap_or(module.rom())
    }

    /// How many steps fill the time of so many pages.
    pub fn steps(&self, pages: usize) -> u32 {
        ((self.seconds * 1000.0 * pages as f32 / self.step_ms as f32).round() as u32).max(1)
    }

    /// How long it shows in a sequence, and how long each of its pages does.
    pub fn millis(&self) -> u32 {
        (self.seconds * 1000.0).round() as u32
    }

    pub fn duration(&self) -> Nanos {
        Nanos::ms(self.millis().into())
    }

    pub fn step_at(&self, time: Nanos) -> u32 {
        (time.0 / Nanos::ms(self.step_ms.max(1).into()).0) as u32
    }
}

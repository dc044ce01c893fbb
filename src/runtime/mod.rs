//! Runs a compiled prototype: keys, variables, drawing and glyph slots.
//!
//! It needs only `core`, and allocates nothing. All that it knows of a project is one table of bytes, which
//! `table` describes.

mod draw;
mod glass;
mod keys;
pub mod table;
mod text;
mod values;

pub use draw::{Frame, MARQUEE_GAP};
use glass::Glass;
use table::Table;
pub use text::{FIRST_GLYPH, Symbol};
pub use values::TextForm;

/// How many screens `Back` can return through.
const TRAIL: usize = 8;

/// An encoder gives `Up`, `Down` and `Enter`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Up,
    Down,
    Left,
    Right,
    Enter,
    Back,
}

/// What the user has done that the firmware should know of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notice {
    /// The index of a named action.
    Action(u16),
    /// The index of a variable that a key has changed.
    Changed(u16),
}

/// The way to the display controller.
pub trait Port {
    fn command(&mut self, byte: u8);

    fn data(&mut self, byte: u8);
    /// Only where there are two controllers: a bit for each that is to take what follows.
    fn select(&mut self, _chips: u8) {}
}

/// Where the user is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub screen: u8,
    /// The selected item of its menu, and the first that is on the glass.
    pub item: u8,
    pub top: u8,
}

/// `T` holds the table, and `M` as many bytes of memory as the table asks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Runtime<T, M> {
    table: T,
    memory: M,
    position: Position,
    trail: [Position; TRAIL],
    trail_length: usize,
    /// The value being edited, which the variable gets only on `Enter`.
    draft: Option<i32>,
    language: u8,
    /// Of a screen whose rows take turns.
    page: u8,
    /// In milliseconds. `None` until the next update, which is when the screen is first seen.
    shown_since: Option<u32>,
    idle_since: Option<u32>,
    glass: Glass,
}

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    /// On the first screen, with every variable at its starting value.
    pub fn new(table: T, memory: M) -> Self {
        let mut runtime = Self {
            table,
            memory,
            position: Position::default(),
            trail: [Position::default(); TRAIL],
            trail_length: 0,
            draft: None,
            language: 0,
            page: 0,
            shown_since: None,
            idle_since: None,
            glass: Glass::UNKNOWN,
        };
        runtime.memory.as_mut().fill(0);
        for index in 0..runtime.table().variable_count() {
            runtime.set(index, runtime.table().variable(index).initial);
        }
        runtime
    }

    pub fn table(&self) -> Table<'_> {
        Table::new(self.table.as_ref(), self.language).on_page(self.page)
    }

    pub fn position(&self) -> Position {
        self.position
    }

    pub fn is_editing(&self) -> bool {
        self.draft.is_some()
    }

    pub fn draft(&self) -> Option<i32> {
        self.draft
    }

    /// For a second display that follows the first.
    pub fn set_draft(&mut self, draft: Option<i32>) {
        self.draft = draft;
    }

    pub fn language(&self) -> u8 {
        self.language
    }

    pub fn set_language(&mut self, language: u8) {
        if language < self.table().language_count() {
            self.language = language;
        }
    }

    /// Moves on where it is time to, and sends what has changed since the last call. `millis` may wrap.
    pub fn update(&mut self, millis: u32, port: &mut impl Port, notify: &mut impl FnMut(Notice)) {
        self.time_out(millis, notify);
        self.check_alarms(notify);
        self.idle_since.get_or_insert(millis);
        self.shown_since.get_or_insert(millis);
        self.turn_pages(self.shown_for(millis));
        self.send(self.step_at(millis), port);
    }

    pub fn page(&self) -> u8 {
        self.page
    }

    pub fn set_page(&mut self, page: u8) {
        self.page = page;
    }

    /// To the one that is due when the screen has been shown for so many milliseconds.
    pub fn turn_pages(&mut self, shown_for: u32) {
        if let Some(turns) = self.table().turns(self.position.screen) {
            self.page = (shown_for / turns.millis_each.max(1) % u32::from(turns.count.max(1))) as u8;
        }
    }

    /// For firmware that counts steps, and has no clock.
    #[allow(dead_code, reason = "exported firmware calls it")]
    pub fn turn_pages_to_step(&mut self, step: u32) {
        let step_ms = self.table().screen(self.position.screen).step_ms;
        self.turn_pages(step.wrapping_mul(step_ms.into()));
    }

    /// The milliseconds since the present screen was first seen.
    pub fn shown_for(&self, millis: u32) -> u32 {
        millis.wrapping_sub(self.shown_since.unwrap_or(millis))
    }

    /// Of marquees and animated glyphs.
    pub fn step_at(&self, millis: u32) -> u32 {
        self.shown_for(millis) / u32::from(self.table().screen(self.position.screen).step_ms.max(1))
    }

    /// Sends every glyph and cell, whatever the glass is thought to show.
    pub fn redraw(&mut self, step: u32, port: &mut impl Port) {
        self.forget_glass();
        self.send(step, port);
    }

    /// For when something else has written to the display.
    pub fn forget_glass(&mut self) {
        self.glass = Glass::UNKNOWN;
    }

    fn send(&mut self, step: u32, port: &mut impl Port) {
        let frame = self.frame(step);
        let table = Table::new(self.table.as_ref(), self.language).on_page(self.page);
        self.glass
            .show(&frame, table, &table.screen(self.position.screen), port);
    }
}

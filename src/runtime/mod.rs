//! Runs a compiled prototype: keys, variables, drawing, glyph slots and saved values.
//!
//! It needs only `core`, and allocates nothing. All that it knows of a project is one table of bytes, which
//! `format` describes.

mod draw;
mod entry;
pub mod format;
mod glass;
mod keys;
mod menu;
#[allow(dead_code, reason = "exported firmware uses it")]
mod pacing;
mod saving;
pub mod table;
mod text;
mod values;

pub use draw::{Argument, Frame};
pub use entry::Draft;
use format::{TRAIL, head};
use glass::Glass;
#[allow(unused_imports, reason = "exported firmware uses it")]
pub use pacing::Pacer;
use saving::Saving;
pub use saving::{Storage, checksum};
use table::{Screen, Table};
pub use text::Symbol;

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
    /// The selected item of its menu.
    pub item: u8,
    /// How many of the items that show have scrolled off the top.
    pub top: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Light {
    Off,
    /// Since this time, which is `None` until the next update.
    On(Option<u32>),
    TimedOut,
}

/// `T` holds the table, and `M` as many bytes of memory as the table asks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Runtime<T, M> {
    table: T,
    memory: M,
    position: Position,
    trail: [Position; TRAIL],
    trail_length: usize,
    /// What is being edited, which the variable gets only on `Enter`.
    draft: Option<Draft>,
    language: u8,
    /// Of a screen whose rows take turns.
    page: u8,
    /// In milliseconds. `None` until the next update, which is when the screen is first seen.
    shown_since: Option<u32>,
    idle_since: Option<u32>,
    light: Light,
    saving: Saving,
    /// Items and labels show whatever their conditions say, as their designer needs.
    pub reveals_all: bool,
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
            light: Light::On(None),
            saving: Saving::default(),
            reveals_all: false,
            glass: Glass::UNKNOWN,
        };
        runtime.memory.as_mut().fill(0);
        for index in 0..runtime.table().variable_count() {
            runtime.set(index, runtime.table().variable(index).initial);
        }
        runtime.saving = Saving::default();
        runtime
    }

    pub fn table(&self) -> Table<'_> {
        Table::new(self.table.as_ref(), self.language).on_page(self.page)
    }

    fn screen(&self) -> Screen<'_> {
        self.table().screen(self.position.screen)
    }

    pub fn position(&self) -> Position {
        self.position
    }

    pub fn draft(&self) -> Option<Draft> {
        self.draft
    }

    /// For a second display that follows the first.
    pub fn follow(&mut self, position: Position, draft: Option<Draft>) {
        self.start_at(position.screen);
        self.position = position;
        self.draft = draft;
        self.settle_menu();
    }

    pub fn language(&self) -> u8 {
        self.language
    }

    pub fn set_language(&mut self, language: u8) {
        if language < self.table().language_count() && language != self.language {
            self.language = language;
            self.saving.note_change();
        }
    }

    pub fn is_lit(&self) -> bool {
        matches!(self.light, Light::On(_))
    }

    /// Once it is switched off, no key turns it on.
    pub fn set_light(&mut self, is_on: bool) {
        self.light = if is_on { Light::On(None) } else { Light::Off };
    }

    fn wake_light(&mut self) {
        self.set_light(self.light != Light::Off);
    }

    fn time_light(&mut self, millis: u32) {
        let limit = self.table().head(head::LIGHT_MILLIS).long().unsigned_abs();
        if let Light::On(since) = &mut self.light {
            let lit_for = millis.wrapping_sub(*since.get_or_insert(millis));
            self.light = if limit > 0 && lit_for >= limit {
                Light::TimedOut
            } else {
                self.light
            };
        }
    }

    /// Runs time-outs and alarms, and turns pages. `millis` may wrap.
    pub fn advance(&mut self, millis: u32, notify: &mut impl FnMut(Notice)) {
        self.time_out(millis, notify);
        self.check_alarms(notify);
        self.settle_menu();
        self.time_light(millis);
        self.idle_since.get_or_insert(millis);
        self.shown_since.get_or_insert(millis);
        self.turn_pages(self.shown_for(millis));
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

    /// The milliseconds since the present screen was first seen.
    pub fn shown_for(&self, millis: u32) -> u32 {
        millis.wrapping_sub(self.shown_since.unwrap_or(millis))
    }

    /// Of marquees and animated glyphs.
    pub fn step_at(&self, millis: u32) -> u32 {
        self.shown_for(millis) / u32::from(self.screen().step_ms().max(1))
    }

    /// Goes to a screen and sends all of it, for firmware that counts steps and has no clock.
    #[allow(dead_code, reason = "exported firmware calls it")]
    pub fn show(&mut self, screen: u8, step: u32, arguments: &[Argument], port: &mut impl Port) {
        self.start_at(screen);
        self.settle_menu();
        self.turn_pages(step.wrapping_mul(self.screen().step_ms().into()));
        self.forget_glass();
        self.send_frame(&self.frame_with(step, arguments), port);
    }

    /// For when something else has written to the display.
    pub fn forget_glass(&mut self) {
        self.glass = Glass::UNKNOWN;
    }

    /// Sends what has changed since the last time.
    pub fn send(&mut self, step: u32, port: &mut impl Port) {
        self.send_frame(&self.frame(step), port);
    }

    fn send_frame(&mut self, frame: &Frame, port: &mut impl Port) {
        let table = Table::new(self.table.as_ref(), self.language).on_page(self.page);
        self.glass.show(frame, table, table.screen(self.position.screen), port);
    }
}

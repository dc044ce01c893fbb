//! A module at one moment.

use std::fmt;

use super::Module;
use crate::chip::{AnyChip, Blink, Drive, Line, Panel, Ram};
use crate::dots::{Dots, FULL_ROW, ORDINARY_ROWS};
use crate::font::Rom;
use crate::time::Nanos;

/// What a module shows at one moment. It prints as its text in a frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    pub(crate) module: Module,
    /// One for each of the module's panels, top first.
    pub(crate) chips: Vec<AnyChip>,
    /// A backpack can switch the backlight off.
    pub(crate) backlight_enabled: bool,
    /// Red, green and blue, once the traffic has set an RGB backlight.
    pub(crate) colour: Option<[u8; 3]>,
}

/// What the glass of a module is given at one moment: all that a picture of it needs.
#[derive(Clone, Debug, PartialEq)]
pub struct Driven {
    pub module: Module,
    pub dots: Dots,
    pub drive: Drive,
    /// Mounted upside down, for top view.
    pub turned: bool,
    pub backlight_enabled: bool,
    pub colour: Option<[u8; 3]>,
}

/// One controller of a screen, and its share of the glass.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    screen: &'a Screen,
    index: usize,
}

impl<'a> Section<'a> {
    pub fn module(self) -> &'a Module {
        &self.screen.module
    }

    pub fn chip(self) -> &'a AnyChip {
        &self.screen.chips[self.index]
    }

    pub fn panel(self) -> &'a Panel {
        &self.screen.module.panels()[self.index]
    }

    pub fn rom(self) -> Rom {
        self.chip().rom().unwrap_or(self.module().rom())
    }

    pub fn is_in_cgram(self) -> bool {
        self.chip().memory().ram == Ram::Cgram
    }

    pub fn lines(self) -> Vec<Line> {
        self.chip().lines(self.panel())
    }

    pub fn visible_addresses(self) -> Vec<u8> {
        self.lines()
            .iter()
            .flat_map(|line| &line.cells)
            .filter_map(|cell| cell.address)
            .collect()
    }

    fn dots(self, blink: Blink) -> Dots {
        self.chip().dots(self.panel(), self.rom().glyphs(), blink)
    }
}

impl Screen {
    pub(crate) fn power_on(module: Module) -> Self {
        let controller = module.spec().controller;
        let chips = module
            .panels()
            .iter()
            .map(|panel| controller.power_on(panel, module.rom()))
            .collect();
        Self {
            module,
            chips,
            backlight_enabled: true,
            colour: None,
        }
    }

    /// The ROM in force.
    pub fn rom(&self) -> Rom {
        self.section(0).rom()
    }

    /// The code in each cell of each visible text line, top first as the reader sees it, even while the display is off.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        self.lines()
            .iter()
            .map(|line| line.cells.iter().map(|cell| cell.code).collect())
            .collect()
    }

    /// The same lines in Unicode, with U+FFFD for a CGRAM glyph or a code with no character.
    pub fn text(&self) -> Vec<String> {
        let character = |code: &u8| self.rom().character(*code).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.codes()
            .iter()
            .map(|line| line.iter().map(character).collect())
            .collect()
    }

    /// The dots that are driven. Whatever blinks shows its ordinary dots.
    pub fn dots(&self) -> Dots {
        self.dots_during(Blink::Ordinary)
    }

    /// The five visible bits of each row of the eight CGRAM glyphs. Empty if the chip has no CGRAM.
    pub fn cgram(&self) -> Vec<[u8; 8]> {
        let Some(cgram) = self.chip().memory().cgram else {
            return Vec::new();
        };
        let (glyphs, _) = cgram.as_chunks::<ORDINARY_ROWS>();
        glyphs.iter().map(|rows| rows.map(|row| row & FULL_ROW)).collect()
    }

    /// False while a backpack or an LED driver has the backlight switched off.
    pub fn backlight_enabled(&self) -> bool {
        self.backlight_enabled
    }

    /// The first controller, which on most modules is the only one.
    #[inline]
    pub(crate) fn chip(&self) -> &AnyChip {
        &self.chips[0]
    }

    #[inline]
    pub(crate) fn section(&self, index: usize) -> Section<'_> {
        Section { screen: self, index }
    }

    fn sections(&self) -> impl Iterator<Item = Section<'_>> {
        (0..self.chips.len()).map(|index| self.section(index))
    }

    fn dots_during(&self, blink: Blink) -> Dots {
        let mut dots = self.section(0).dots(blink);
        for below in self.sections().skip(1) {
            dots.append(&below.dots(blink));
        }
        dots
    }

    pub(crate) fn driven(&self, blink: Blink) -> Driven {
        Driven {
            module: self.module.clone(),
            dots: self.dots_during(blink),
            drive: self.chip().drive(),
            turned: self.chip().is_top_view(),
            backlight_enabled: self.backlight_enabled,
            colour: self.colour,
        }
    }

    /// The half of the blink cycle at `time`, and how long it still lasts if anything blinks.
    pub(crate) fn blink_at(&self, time: Nanos) -> (Blink, Option<Nanos>) {
        let interval = self.chips.iter().find_map(|chip| chip.blink_interval());
        let Some(interval) = interval.filter(|_| self.dots_during(Blink::Alternate) != self.dots()) else {
            return (Blink::Ordinary, None);
        };
        let blink = if (time.0 / interval.0).is_multiple_of(2) {
            Blink::Ordinary
        } else {
            Blink::Alternate
        };
        (blink, Some(Nanos(interval.0 - time.0 % interval.0)))
    }

    pub(crate) fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut rows_above = 0;
        for section in self.sections() {
            lines.extend(section.lines().into_iter().map(|line| Line {
                top_row: rows_above + line.top_row,
                ..line
            }));
            rows_above += section.panel().rows;
        }
        lines
    }
}

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edge = "─".repeat(self.module.columns());
        writeln!(f, "┌{edge}┐")?;
        for line in self.text() {
            writeln!(f, "│{line}│")?;
        }
        write!(f, "└{edge}┘")
    }
}

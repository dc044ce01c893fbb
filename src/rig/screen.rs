//! A module at one moment.

use std::fmt;

use crate::chip::{Blink, Lcd, Line};
use crate::dots::{Dots, FULL_ROW, ORDINARY_ROWS};
use crate::font::Rom;
use crate::module::{Driven, Module, rom_in_bank};
use crate::time::Nanos;

/// What a module shows at one moment. It prints as its text in a frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    pub(crate) module: Module,
    pub(crate) lcd: Lcd,
    /// A backpack can switch the backlight off.
    pub(crate) backlight_enabled: bool,
}

impl Screen {
    pub(crate) fn power_on(module: Module) -> Self {
        Self {
            lcd: module.power_on(),
            module,
            backlight_enabled: true,
        }
    }

    /// The ROM in force.
    pub fn rom(&self) -> Rom {
        self.lcd
            .ssd1803a()
            .map_or(self.module.rom(), |chip| rom_in_bank(chip.rom()))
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
        let glyphs = self
            .lcd
            .memory()
            .cgram
            .map_or(&[][..], |cgram| cgram.as_chunks::<ORDINARY_ROWS>().0);
        glyphs.iter().map(|rows| rows.map(|row| row & FULL_ROW)).collect()
    }

    /// False while an I2C backpack has the backlight switched off.
    pub fn backlight_enabled(&self) -> bool {
        self.backlight_enabled
    }

    pub(crate) fn dots_during(&self, blink: Blink) -> Dots {
        self.lcd.dots(self.module.panel(), self.rom().glyphs(), blink)
    }

    pub(crate) fn driven(&self, blink: Blink) -> Driven {
        Driven {
            module: self.module.clone(),
            dots: self.dots_during(blink),
            drive: self.lcd.drive(),
            turned: self.is_turned(),
            backlight_enabled: self.backlight_enabled,
        }
    }

    /// The half of the blink cycle at `time`, and how long it still lasts if anything blinks.
    pub(crate) fn blink_at(&self, time: Nanos) -> (Blink, Option<Nanos>) {
        let changes = || self.dots_during(Blink::Alternate) != self.dots();
        let Some(interval) = self.lcd.blink_interval().filter(|_| changes()) else {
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
        self.lcd.lines(self.module.panel())
    }

    pub(crate) fn visible_addresses(&self) -> Vec<u8> {
        self.lines()
            .iter()
            .flat_map(|line| &line.cells)
            .filter_map(|cell| cell.address)
            .collect()
    }

    /// The module is mounted upside down, for top view.
    pub(crate) fn is_turned(&self) -> bool {
        self.lcd.ssd1803a().is_some_and(|chip| chip.is_top_view())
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

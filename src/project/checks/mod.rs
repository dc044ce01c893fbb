//! The limits of a project, each with the place in the file that breaks it.

mod flaw;
mod screens;

pub use flaw::{Checked, Flaw, each, read_each, require, require_unique, titled, within};
use screens::Names;

use crate::project::behaviour::ALARM_LIMIT;
use crate::project::exhibit::EXHIBIT_LIMIT;
use crate::project::field::Field;
use crate::project::grid::{COLUMN_LIMIT, ROW_LIMIT};
use crate::project::library::{self, CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT, NAME_LIMIT};
use crate::project::line::Line;
use crate::project::row::Row;
use crate::project::translations::{LANGUAGE_LIMIT, Translation, is_valid_tag};
use crate::project::variable::{Holds, LONGEST_TIME, MAX_DECIMALS, PIN_DIGITS, SAVED_LIMIT, Variable, WORD_LIMIT};
use crate::project::wiring::{BoardWiring, RESTART_SECONDS, check_prefix};
use crate::project::{
    FIXED_FORMAT_VERSION, FORMAT_VERSION, MAX_CONTRAST, Project, SCREEN_LIMIT, SECONDS, TEXT_LIMIT, VARIABLE_LIMIT,
};

pub fn needs_format_3(what: &str) -> String {
    format!("{what} needs a fitted project, in format 3; `lcdsim fit` makes one of this file")
}

impl Project {
    pub(super) fn check(&self) -> Checked {
        let version = self.version;
        require(
            (FIXED_FORMAT_VERSION..=FORMAT_VERSION).contains(&version),
            "version",
            format!("there is no format version {version}"),
        )?;
        let contrast = self.contrast.unwrap_or_default();
        require(
            contrast <= MAX_CONTRAST,
            "contrast",
            format!("the contrast is 0 to {MAX_CONTRAST}"),
        )?;
        if let Err(error) = self.module() {
            require(
                false,
                if self.own_module.is_some() {
                    "own_module"
                } else {
                    "module"
                },
                error.cause(),
            )?;
        }
        let screens = self.screens.len();
        require(
            (1..=SCREEN_LIMIT).contains(&screens),
            "screens",
            format!("a project has 1 to {SCREEN_LIMIT} screens"),
        )?;
        require(
            self.glyphs.len() <= GLYPH_LIMIT,
            "glyphs",
            format!("more glyphs than the limit of {GLYPH_LIMIT}"),
        )?;
        each(
            "glyphs",
            &self.glyphs,
            |glyph| titled("glyph", &glyph.name),
            |glyph| self.check_glyph(glyph),
        )?;
        self.check_languages()?;
        if !self.is_fitted() {
            self.check_fixed()?;
        }
        require(
            self.comparison.len() <= EXHIBIT_LIMIT,
            "comparison",
            format!("more exhibits than the limit of {EXHIBIT_LIMIT}"),
        )?;
        each(
            "comparison",
            &self.comparison,
            |exhibit| titled("exhibit", &exhibit.module),
            |exhibit| match exhibit.module_for(self) {
                Ok(_) => Ok(()),
                Err(error) => require(false, "module", error.cause()),
            },
        )?;
        self.check_prototype()
    }

    fn check_prototype(&self) -> Checked {
        require(
            self.variables.len() <= VARIABLE_LIMIT,
            "variables",
            format!("more variables than the limit of {VARIABLE_LIMIT}"),
        )?;
        require(
            self.variables.iter().filter(|variable| variable.saved).count() <= SAVED_LIMIT,
            "variables",
            format!("more saved values than the limit of {SAVED_LIMIT}"),
        )?;
        require(
            self.light_seconds.is_none_or(|seconds| SECONDS.contains(&seconds)),
            "light_seconds",
            format!(
                "the backlight's time must be {} to {} seconds",
                SECONDS.start(),
                SECONDS.end()
            ),
        )?;
        within("wiring", check_wiring(&self.wiring))?;
        let alarms: usize = self.screens.iter().map(|design| design.alarms.len()).sum();
        require(
            alarms <= ALARM_LIMIT,
            "screens",
            format!("more alarms than the limit of {ALARM_LIMIT}"),
        )?;
        let names = self.names();
        each(
            "variables",
            &self.variables,
            |variable| titled("variable", &variable.name),
            |variable| names.check_variable(variable),
        )?;
        each(
            "kept",
            &self.kept,
            |_| "a kept row".into(),
            |kept| names.check_line(&kept.shows),
        )?;
        each(
            "screens",
            &self.screens,
            |design| titled("screen", &design.name),
            |design| names.check_screen(design),
        )
    }

    /// Whether the rows could be those of one of its screens.
    pub fn check_lines(&self, rows: &[Line]) -> crate::error::Result<()> {
        self.names()
            .check_lines(rows)
            .map_err(|flaw| flaw.cause.trim_start_matches("a row: ").to_owned().into())
    }

    fn names(&self) -> Names<'_> {
        let variables = self.variables.iter().rev();
        Names {
            variables: variables.map(|variable| (variable.name.as_str(), variable)).collect(),
            screens: &self.screens,
        }
    }

    fn check_languages(&self) -> Checked {
        require(
            (1..=LANGUAGE_LIMIT).contains(&self.languages.len()),
            "languages",
            format!("a project has 1 to {LANGUAGE_LIMIT} languages"),
        )?;
        each(
            "languages",
            &self.languages,
            |tag| titled("language", tag),
            |tag| {
                require(
                    is_valid_tag(tag),
                    "name",
                    "a tag is 2 to 12 letters, digits and hyphens, such as `pt-BR`",
                )?;
                require_unique(tag, &self.languages, |tag| tag)
            },
        )?;
        for (tag, entries) in &self.translations {
            require(
                self.languages[1..].contains(tag),
                "translations",
                format!("{} is not among the languages after the first", titled("language", tag)),
            )?;
            let mut texts = entries
                .values()
                .flat_map(|translation| [&translation.text, &translation.short]);
            texts.try_for_each(|text| check_row("translations", text))?;
        }
        self.short_forms
            .values()
            .try_for_each(|text| check_row("short_forms", text))
    }

    /// That it has nothing which only a fitted project can show.
    fn check_fixed(&self) -> Checked {
        require(
            self.short_forms.is_empty(),
            "short_forms",
            needs_format_3("a short form"),
        )?;
        require(self.kept.is_empty(), "kept", needs_format_3("a kept row"))?;
        let mut translations = self.translations.values().flat_map(|entries| entries.values());
        require(
            translations.all(Translation::is_bare),
            "translations",
            needs_format_3("a short form"),
        )?;
        let has_no_fallback =
            |glyph: &CustomGlyph| require(glyph.fallback.is_empty(), "fallback", needs_format_3("a fallback text"));
        each(
            "glyphs",
            &self.glyphs,
            |glyph| titled("glyph", &glyph.name),
            has_no_fallback,
        )?;
        let has_no_unit = |variable: &Variable| require(variable.unit.is_empty(), "unit", needs_format_3("a unit"));
        each(
            "variables",
            &self.variables,
            |variable| titled("variable", &variable.name),
            has_no_unit,
        )
    }

    fn check_glyph(&self, glyph: &CustomGlyph) -> Checked {
        let naming = format!("a name has 1 to {NAME_LIMIT} characters, no {{, }} or |, and does not start with 0x");
        require(library::is_valid_name(&glyph.name), "name", naming)?;
        let frames = glyph.frames.len();
        require(
            (1..=FRAME_LIMIT).contains(&frames),
            "frames",
            format!("a glyph has 1 to {FRAME_LIMIT} frames"),
        )?;
        let has_one_size = glyph.frames.iter().all(|frame| frame.extent() == glyph.extent());
        check_row("fallback", &glyph.fallback)?;
        let is_text = glyph.fallback.0.iter().all(|cell| cell.glyph().is_none());
        require(is_text, "fallback", "a fallback is a text, with no glyph in it")?;
        require(has_one_size, "frames", "its frames differ in size")?;
        require_unique(glyph, &self.glyphs, |glyph| &glyph.name)
    }
}

pub fn size_limit() -> String {
    format!("the limit is {ROW_LIMIT} rows of {COLUMN_LIMIT} cells")
}

pub fn check_place(field: &Field) -> Checked {
    require(field.row < ROW_LIMIT, "row", size_limit())?;
    require(field.column < COLUMN_LIMIT, "column", size_limit())?;
    require(
        (1..=COLUMN_LIMIT).contains(&field.width),
        "width",
        format!("the width must be 1 to {COLUMN_LIMIT}"),
    )?;
    require(
        field.width >= field.style.least_width(),
        "width",
        "a big digit is 3 cells wide",
    )
}

pub fn check_text(key: &'static str, text: &str) -> Checked {
    let cause = format!("its text is longer than the limit of {TEXT_LIMIT} characters");
    require(text.chars().count() <= TEXT_LIMIT, key, cause)
}

fn check_row(key: &'static str, text: &Row) -> Checked {
    // One character can take two cells.
    require(
        text.0.len() <= 2 * TEXT_LIMIT,
        key,
        format!("its text is longer than the limit of {TEXT_LIMIT} characters"),
    )
}

fn check_seconds(seconds: f32) -> Checked {
    require(
        SECONDS.contains(&seconds),
        "seconds",
        format!("seconds must be {} to {}", SECONDS.start(), SECONDS.end()),
    )
}

/// Pins and the backpack are checked by the export, which knows the bus.
fn check_wiring(wiring: &BoardWiring) -> Checked {
    if let Some(Err(cause)) = wiring.prefix.as_deref().map(check_prefix) {
        require(false, "prefix", cause)?;
    }
    require(
        wiring.i2c_address.is_none_or(|address| address < 0x80),
        "i2c_address",
        "an I2C address is at most 0x7F",
    )?;
    require(
        wiring
            .restart_seconds
            .is_none_or(|seconds| seconds <= *RESTART_SECONDS.end()),
        "restart_seconds",
        format!("it is at most {}", RESTART_SECONDS.end()),
    )
}

fn check_holds(holds: &Holds) -> Checked {
    match holds {
        Holds::Number(number) => {
            require(
                number.decimals <= MAX_DECIMALS,
                "decimals",
                format!("it has at most {MAX_DECIMALS} decimals"),
            )?;
            require(number.value.is_finite(), "value", "it needs a finite value")?;
            require(
                number.min.is_finite() && number.max.is_finite() && number.min <= number.max,
                "max",
                "max must be no less than min",
            )?;
            require(
                number.step.is_finite() && number.step > 0.0,
                "step",
                "the step must be more than 0",
            )
        }
        Holds::Choice { words, value } => {
            require(
                (1..=WORD_LIMIT).contains(&words.len()),
                "words",
                format!("a choice has 1 to {WORD_LIMIT} words"),
            )?;
            require(
                *value < words.len(),
                "value",
                "its value is the index of one of its words, from 0",
            )?;
            words.iter().try_for_each(|word| check_row("words", word))
        }
        Holds::Flag { off, on, .. } => check_row("off", off).and(check_row("on", on)),
        Holds::Time { value, max, .. } => {
            require(
                *max <= LONGEST_TIME,
                "max",
                format!("a time is at most {LONGEST_TIME} seconds"),
            )?;
            require(
                *value <= LONGEST_TIME,
                "value",
                format!("a time is at most {LONGEST_TIME} seconds"),
            )
        }
        Holds::Text(text) => check_row("holds", text),
        Holds::Pin { digits, value } => {
            let cause = format!("a PIN has {} to {} digits", PIN_DIGITS.start(), PIN_DIGITS.end());
            require(PIN_DIGITS.contains(digits), "digits", cause)?;
            require(
                *value <= holds.range().end().unsigned_abs(),
                "value",
                "its value has too many digits",
            )
        }
    }
}

//! The limits of a project, each with the place in the file that breaks it.

use std::collections::HashMap;

use super::behaviour::{ALARM_LIMIT, EFFECT_LIMIT, Effect, ITEM_LIMIT, Menu};
use super::exhibit::EXHIBIT_LIMIT;
use super::field::{Field, Style};
use super::grid::{COLUMN_LIMIT, Grid, ROW_LIMIT};
use super::layouts::Layouts;
use super::library::{self, CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT, NAME_LIMIT};
use super::line::{Line, Part};
use super::row::Row;
use super::screen_design::{Content, ScreenDesign};
use super::translations::{LANGUAGE_LIMIT, Translation, is_valid_tag};
use super::variable::{Holds, LONGEST_TIME, MAX_DECIMALS, Variable, WORD_LIMIT};
use super::{
    FIELD_LIMIT, FIXED_FORMAT_VERSION, FORMAT_VERSION, MAX_CONTRAST, Project, SCREEN_LIMIT, SECONDS, STEP_MS,
    TEXT_LIMIT, VARIABLE_LIMIT,
};
use crate::error::excerpt;
use crate::files::ron_place::Step;
use crate::named::Named;
use crate::runtime::Key;

pub struct Flaw {
    pub path: Vec<Step>,
    pub cause: String,
}

pub type Checked = Result<(), Flaw>;

pub fn require(holds: bool, key: &'static str, cause: impl Into<String>) -> Checked {
    if holds {
        return Ok(());
    }
    Err(Flaw {
        path: vec![Step::Field(key)],
        cause: cause.into(),
    })
}

/// Places a flaw under a key.
pub fn within(key: &'static str, checked: Checked) -> Checked {
    checked.map_err(|mut flaw| {
        flaw.path.insert(0, Step::Field(key));
        flaw
    })
}

impl Flaw {
    /// Places it in an item of the list under `key`.
    pub fn in_item(self, key: &'static str, index: usize, title: &str) -> Self {
        Self {
            path: [vec![Step::Field(key), Step::Item(index)], self.path].concat(),
            cause: format!("{title}: {}", self.cause),
        }
    }
}

/// Checks every item of the list under `key`. `title` names one in a message.
pub fn each<T>(key: &'static str, items: &[T], title: impl Fn(&T) -> String, check: impl Fn(&T) -> Checked) -> Checked {
    read_each(key, items, title, check).map(drop)
}

/// The same, keeping what `check` gives.
pub fn read_each<T, U>(
    key: &'static str,
    items: &[T],
    title: impl Fn(&T) -> String,
    check: impl Fn(&T) -> Result<U, Flaw>,
) -> Result<Vec<U>, Flaw> {
    let checked = |(index, item)| check(item).map_err(|flaw| flaw.in_item(key, index, &title(item)));
    items.iter().enumerate().map(checked).collect()
}

pub fn needs_format_3(what: &str) -> String {
    format!("{what} needs a fitted project, in format 3; `lcdsim fit` makes one of this file")
}

pub fn titled(what: &str, name: &str) -> String {
    format!("{what} `{}`", excerpt(name))
}

/// Fails for an item that is not the first of its name.
pub fn require_unique<T>(item: &T, items: &[T], name: impl Fn(&T) -> &str) -> Checked {
    let first = items.iter().find(|other| name(other) == name(item));
    require(
        first.is_none_or(|first| std::ptr::eq(first, item)),
        "name",
        "the name is used twice",
    )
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
        require(
            self.variables.len() <= VARIABLE_LIMIT,
            "variables",
            format!("more variables than the limit of {VARIABLE_LIMIT}"),
        )?;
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
    }
}

/// What the screens may refer to.
struct Names<'a> {
    variables: HashMap<&'a str, &'a Variable>,
    screens: &'a [ScreenDesign],
}

impl Names<'_> {
    fn check_variable(&self, variable: &Variable) -> Checked {
        require(!variable.name.is_empty(), "name", "it needs a name")?;
        require(
            std::ptr::eq(self.variables[variable.name.as_str()], variable),
            "name",
            "the name is used twice",
        )?;
        check_row("unit", &variable.unit)?;
        let suits = variable.unit.is_empty() || variable.holds.takes_a_unit();
        require(suits, "unit", "only a number or a time has a unit")?;
        within("holds", check_holds(&variable.holds))
    }

    fn holds(&self, key: &'static str, name: &str) -> Result<&Holds, Flaw> {
        let missing = || Flaw {
            path: vec![Step::Field(key)],
            cause: format!("there is no {}", titled("variable", name)),
        };
        self.variables
            .get(name)
            .map(|variable| &variable.holds)
            .ok_or_else(missing)
    }

    fn check_grid(&self, grid: &Grid) -> Checked {
        let fits = grid.rows.len() <= ROW_LIMIT && grid.rows.iter().all(|row| row.0.len() <= COLUMN_LIMIT);
        require(fits, "rows", size_limit())?;
        require(
            grid.fields.len() <= FIELD_LIMIT,
            "fields",
            format!("more fields than the limit of {FIELD_LIMIT}"),
        )?;
        each(
            "fields",
            &grid.fields,
            |field| titled("field", &field.variable),
            |field| {
                check_place(field)?;
                self.check_style(&field.variable, field.style)
            },
        )
    }

    fn check_line(&self, line: &Line) -> Checked {
        require(
            line.parts().flat_map(Part::tokens).count() <= COLUMN_LIMIT,
            "rows",
            size_limit(),
        )?;
        line.values()
            .try_for_each(|value| self.check_style(&value.variable, value.style))
    }

    fn check_lines(&self, rows: &[Line]) -> Checked {
        require(rows.len() <= ROW_LIMIT, "rows", size_limit())?;
        let values = rows.iter().flat_map(Line::values).count();
        require(
            values <= FIELD_LIMIT,
            "rows",
            format!("more values than the limit of {FIELD_LIMIT}"),
        )?;
        each("rows", rows, |_| "a row".into(), |line| self.check_line(line))
    }

    fn check_layouts(&self, layouts: &Layouts) -> Checked {
        self.check_lines(&layouts.rows)?;
        each(
            "by_hand",
            &layouts.by_hand,
            |layout| format!("the layout for {}", layout.size),
            |layout| {
                let is_first = layouts
                    .hand_layout(layout.size)
                    .is_some_and(|first| std::ptr::eq(first, layout));
                require(is_first, "size", "the size is used twice")?;
                self.check_lines(&layout.rows)
            },
        )?;
        require(
            layouts.export_order.len() <= FIELD_LIMIT,
            "export_order",
            format!("more names than the limit of {FIELD_LIMIT}"),
        )?;
        layouts
            .export_order
            .iter()
            .try_for_each(|name| self.holds("export_order", name).map(drop))
    }

    fn check_screen(&self, design: &ScreenDesign) -> Checked {
        match &design.content {
            Content::Fixed(grid) => self.check_grid(grid)?,
            Content::Fitted(layouts) => self.check_layouts(layouts)?,
        }
        check_seconds(design.seconds)?;
        let step = format!("step_ms must be {} to {}", STEP_MS.start(), STEP_MS.end());
        require(STEP_MS.contains(&design.step_ms), "step_ms", step)?;
        if let Some(menu) = &design.menu {
            within("menu", self.check_menu(menu))?;
        }
        for &key in Key::ALL {
            within("keys", self.check_effects(key.id(), design.keys.effects(key)))?;
        }
        if let Some(time_out) = &design.time_out {
            within(
                "time_out",
                check_seconds(time_out.seconds).and(self.check_effects("then", &time_out.then)),
            )?;
        }
        each(
            "alarms",
            &design.alarms,
            |_| "an alarm".into(),
            |alarm| {
                require(
                    !self.holds("variable", &alarm.variable)?.is_text(),
                    "variable",
                    "a text cannot set off an alarm",
                )?;
                require(alarm.value.is_finite(), "value", "it needs a finite value")?;
                self.check_effects("then", &alarm.then)
            },
        )
    }

    fn check_style(&self, variable: &str, style: Style) -> Checked {
        let cause = "a bar shows a number or a time, big digits a whole number, and a marquee a text";
        require(style.suits(self.holds("variable", variable)?), "style", cause)
    }

    fn check_menu(&self, menu: &Menu) -> Checked {
        require(
            menu.items.len() <= ITEM_LIMIT,
            "items",
            format!("more items than the limit of {ITEM_LIMIT}"),
        )?;
        each(
            "items",
            &menu.items,
            |item| titled("item", &item.label.to_string()),
            |item| {
                check_row("label", &item.label)?;
                let edits = item
                    .does
                    .iter()
                    .filter(|effect| matches!(effect, Effect::Edit(_)))
                    .count();
                require(edits <= 1, "does", "an item edits one variable")?;
                self.check_effects("does", &item.does)
            },
        )
    }

    fn check_effects(&self, key: &'static str, effects: &[Effect]) -> Checked {
        require(
            effects.len() <= EFFECT_LIMIT,
            key,
            format!("more effects than the limit of {EFFECT_LIMIT}"),
        )?;
        each(
            key,
            effects,
            |effect| effect.label().into(),
            |effect| {
                if let Some(name) = effect.variable() {
                    require(!self.holds(key, name)?.is_text(), key, "keys cannot change a text")?;
                }
                match effect {
                    Effect::Open(name) => require(
                        self.screens.iter().any(|design| design.name == *name),
                        key,
                        format!("there is no {}", titled("screen", name)),
                    ),
                    Effect::Edit(_) => require(
                        key == "does",
                        key,
                        "only a menu item edits in place; use Increase and Decrease",
                    ),
                    Effect::Set(_, value) => require(value.is_finite(), key, "it needs a finite value"),
                    _ => Ok(()),
                }
            },
        )
    }
}

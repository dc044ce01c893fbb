//! The rules for screens and variables, which refer to each other by name.

use super::{
    Checked, Flaw, check_holds, check_place, check_row, check_seconds, each, require, size_limit, titled, within,
};
use std::collections::HashMap;

use crate::error::excerpt;
use crate::files::ron_place::Step;
use crate::named::Named;
use crate::project::behaviour::{EFFECT_LIMIT, Effect, ITEM_LIMIT, Menu};
use crate::project::condition::{CONDITIONAL_LIMIT, Condition};
use crate::project::field::Style;
use crate::project::grid::{COLUMN_LIMIT, Grid, ROW_LIMIT};
use crate::project::layouts::Layouts;
use crate::project::line::{Line, Part};
use crate::project::screen_design::{Content, ScreenDesign};
use crate::project::variable::{Entry, Holds, Variable};
use crate::project::{FIELD_LIMIT, STEP_MS};
use crate::runtime::Key;
use crate::runtime::format::ENTRY_LIMIT;

/// What the screens may refer to.
pub struct Names<'a> {
    pub variables: HashMap<&'a str, &'a Variable>,
    pub screens: &'a [ScreenDesign],
}

fn check_entry(entry: &Entry) -> Checked {
    require(
        (1..=ENTRY_LIMIT).contains(&usize::from(entry.length)),
        "length",
        format!("keys enter 1 to {ENTRY_LIMIT} characters"),
    )?;
    require(
        !entry.characters.is_empty() && entry.characters == Entry::usable(&entry.characters),
        "characters",
        "list ASCII letters, digits and signs, each once and with no blank",
    )
}

impl Names<'_> {
    pub fn check_variable(&self, variable: &Variable) -> Checked {
        require(!variable.name.is_empty(), "name", "it needs a name")?;
        require(
            std::ptr::eq(self.variables[variable.name.as_str()], variable),
            "name",
            "the name is used twice",
        )?;
        check_row("unit", &variable.unit)?;
        let suits = variable.unit.is_empty() || variable.holds.takes_a_unit();
        require(suits, "unit", "only a number or a time has a unit")?;
        if let Some(entry) = &variable.entry {
            require(variable.holds.is_text(), "entry", "only a text is entered")?;
            within("entry", check_entry(entry))?;
        }
        within("holds", check_holds(&variable.holds))
    }

    fn check_condition(&self, condition: &Condition) -> Checked {
        let holds = self.holds("variable", &condition.variable)?;
        require(!holds.is_text(), "variable", "a text cannot be compared")?;
        require(condition.value.is_finite(), "value", "it needs a finite value")
    }

    fn check_conditional(&self, design: &ScreenDesign) -> Checked {
        require(
            design.conditional.len() <= CONDITIONAL_LIMIT,
            "conditional",
            format!("more conditions than the limit of {CONDITIONAL_LIMIT}"),
        )?;
        each(
            "conditional",
            &design.conditional,
            |_| "a condition".into(),
            |own| {
                let missing = format!("the screen has no {}", excerpt(&own.shows.in_words()));
                require(design.has_element(&own.shows), "shows", missing)?;
                within("only_if", self.check_condition(&own.only_if))
            },
        )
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

    pub fn check_line(&self, line: &Line) -> Checked {
        require(
            line.parts().flat_map(Part::tokens).count() <= COLUMN_LIMIT,
            "rows",
            size_limit(),
        )?;
        line.values()
            .try_for_each(|value| self.check_style(&value.variable, value.style))
    }

    pub fn check_lines(&self, rows: &[Line]) -> Checked {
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

    pub fn check_screen(&self, design: &ScreenDesign) -> Checked {
        match &design.content {
            Content::Fixed(grid) => self.check_grid(grid)?,
            Content::Fitted(layouts) => self.check_layouts(layouts)?,
        }
        self.check_conditional(design)?;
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
                self.check_condition(&alarm.condition())?;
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
                let in_place = item.does.iter().filter(|effect| effect.is_in_place()).count();
                require(in_place <= 1, "does", "an item edits or shows one variable")?;
                if let Some(condition) = &item.only_if {
                    within("only_if", self.check_condition(condition))?;
                }
                self.check_effects("does", &item.does)
            },
        )
    }

    pub fn check_effects(&self, key: &'static str, effects: &[Effect]) -> Checked {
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
                    let suits = !self.holds(key, name)?.is_text() || effect.is_in_place();
                    require(suits, key, "a text can only be edited or shown, by a menu item")?;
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
                    Effect::Show(_) => require(key == "does", key, "only a menu item shows a value beside it"),
                    Effect::Set(_, value) => require(value.is_finite(), key, "it needs a finite value"),
                    _ => Ok(()),
                }
            },
        )
    }
}

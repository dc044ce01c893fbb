//! Project format 1, whose fields each held a sample value. Each becomes a variable of the same name.

use serde::Deserialize;

use super::checks::{Checked, check_place, check_text, each, require, titled, within};
use super::field::{Align, Field, Style};
use super::grid::Grid;
use super::library::{CustomGlyph, unique_name};
use super::place::Place;
use super::row::Row;
use super::screen_design::ScreenDesign;
use super::variable::{Holds, MAX_DECIMALS, Number, Variable};
use super::{FIELD_LIMIT, FIXED_FORMAT_VERSION, Project, SCREEN_LIMIT};
use crate::chip::{CursorStyle, LineLayout};
use crate::font::Rom;
use crate::module::{Backlight, Spec};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Project")]
pub struct OldProject {
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default)]
    name: String,
    module: String,
    #[serde(default)]
    own_module: Option<Spec>,
    #[serde(default)]
    rom: Option<Rom>,
    #[serde(default)]
    backlight: Option<Backlight>,
    #[serde(default)]
    contrast: Option<u8>,
    screens: Vec<Page>,
    #[serde(default)]
    glyphs: Vec<CustomGlyph>,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Page {
    name: String,
    rows: Vec<Row>,
    fields: Vec<OldField>,
    cursor: CursorStyle,
    cursor_at: Place,
    seconds: f32,
    step_ms: u32,
    layout: LineLayout,
    top_view: bool,
    rom: Option<Rom>,
}

impl Default for Page {
    fn default() -> Self {
        Self {
            name: "Screen 1".into(),
            rows: Vec::new(),
            fields: Vec::new(),
            cursor: CursorStyle::None,
            cursor_at: Place::default(),
            seconds: 3.0,
            step_ms: 400,
            layout: LineLayout::Plain,
            top_view: false,
            rom: None,
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Field")]
struct OldField {
    name: String,
    row: usize,
    column: usize,
    width: usize,
    kind: Kind,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
enum Kind {
    Text {
        #[serde(default)]
        align: Align,
        sample: String,
    },
    Number {
        #[serde(default)]
        align: Align,
        #[serde(default)]
        decimals: u8,
        #[serde(default)]
        leading_zeros: bool,
        sample: f64,
    },
    Bar {
        max: u16,
        sample: u16,
    },
    BigDigits {
        #[serde(default)]
        leading_zeros: bool,
        sample: u32,
    },
    Marquee {
        text: String,
    },
}

/// A number whose range is all that `digits` digits show, as far as firmware can hold it, and its sample too.
fn number(sample: f64, digits: usize, decimals: u8) -> Holds {
    let scale = 10_f64.powi(decimals.into());
    let most = |digits: usize| (10_f64.powi(digits.min(9) as i32) - 1.0) / scale;
    Holds::Number(Number {
        value: sample,
        min: if sample < 0.0 {
            sample.min(-most(digits.saturating_sub(1)))
        } else {
            0.0
        },
        max: most(digits).max(sample),
        step: 1.0 / scale,
        decimals,
    })
}

impl OldField {
    fn check(&self) -> Checked {
        check_place(&self.field(""))?;
        within(
            "kind",
            match &self.kind {
                Kind::Text { sample, .. } => check_text("sample", sample),
                Kind::Marquee { text } => check_text("text", text),
                Kind::Number { decimals, sample, .. } => require(
                    *decimals <= MAX_DECIMALS,
                    "decimals",
                    format!("it has at most {MAX_DECIMALS} decimals"),
                )
                .and(require(sample.is_finite(), "sample", "it needs a finite sample")),
                Kind::Bar { max, .. } => require(*max > 0, "max", "max must be at least 1"),
                Kind::BigDigits { .. } => Ok(()),
            },
        )
    }

    fn holds(&self) -> Holds {
        match self.kind {
            Kind::Text { sample: ref text, .. } | Kind::Marquee { ref text } => Holds::Text(Row::plain(text)),
            Kind::Number { decimals, sample, .. } => number(sample, self.width - usize::from(decimals > 0), decimals),
            Kind::BigDigits { sample, .. } => number(sample.into(), (self.width + 1) / 4, 0),
            Kind::Bar { max, sample } => Holds::Number(Number {
                value: sample.into(),
                max: max.into(),
                ..Number::default()
            }),
        }
    }

    fn field(&self, variable: &str) -> Field {
        let (style, align, leading_zeros) = match self.kind {
            Kind::Text { align, .. } => (Style::Plain, align, false),
            Kind::Number {
                align, leading_zeros, ..
            } => (Style::Plain, align, leading_zeros),
            Kind::Bar { .. } => (Style::Bar, Align::Left, false),
            Kind::BigDigits { leading_zeros, .. } => (Style::BigDigits, Align::Left, leading_zeros),
            Kind::Marquee { .. } => (Style::Marquee, Align::Left, false),
        };
        let Self { row, column, width, .. } = *self;
        Field {
            row,
            column,
            style,
            align,
            leading_zeros,
            ..Field::new(variable, width)
        }
    }
}

/// Fields of one name share a variable only if they are alike and on different screens, so that no dot changes.
#[derive(Default)]
struct Variables {
    all: Vec<Variable>,
    names: std::collections::HashMap<String, usize>,
}

impl Variables {
    fn name_for(&mut self, old: &OldField, on_this_screen: &[Field]) -> String {
        let wanted = if old.name.is_empty() { "value" } else { &old.name };
        let holds = old.holds();
        let is_alike = self
            .names
            .get(wanted)
            .is_some_and(|&index| self.all[index].holds == holds);
        if is_alike && on_this_screen.iter().all(|field| field.variable != wanted) {
            return wanted.into();
        }
        // Counting on from the number of variables finds a free name at once, however many there are.
        let numbered = format!("{wanted} {}", self.all.len() + 1);
        let is_taken = |name: &str| self.names.contains_key(name);
        let name = unique_name(
            if self.all.len() > 100 && is_taken(wanted) {
                &numbered
            } else {
                wanted
            },
            is_taken,
        );
        self.names.insert(name.clone(), self.all.len());
        self.all.push(Variable::new(&name, holds));
        name
    }
}

impl OldProject {
    /// What only this format has. The rest is checked after migrating, under the same keys.
    pub fn check(&self) -> Checked {
        require(
            self.screens.len() <= SCREEN_LIMIT,
            "screens",
            format!("a project has 1 to {SCREEN_LIMIT} screens"),
        )?;
        each(
            "screens",
            &self.screens,
            |page| titled("screen", &page.name),
            |page| {
                require(
                    page.fields.len() <= FIELD_LIMIT,
                    "fields",
                    format!("more fields than the limit of {FIELD_LIMIT}"),
                )?;
                each(
                    "fields",
                    &page.fields,
                    |field| titled("field", &field.name),
                    OldField::check,
                )
            },
        )
    }

    pub fn migrate(self) -> Project {
        let mut variables = Variables::default();
        let mut screens = Vec::new();
        for page in self.screens {
            let mut fields = Vec::new();
            for old in &page.fields {
                fields.push(old.field(&variables.name_for(old, &fields)));
            }
            screens.push(ScreenDesign {
                name: page.name,
                cursor: page.cursor,
                cursor_at: page.cursor_at,
                seconds: page.seconds,
                step_ms: page.step_ms,
                layout: page.layout,
                top_view: page.top_view,
                rom: page.rom,
                ..ScreenDesign::fixed(Grid {
                    rows: page.rows,
                    fields,
                })
            });
        }
        Project {
            version: FIXED_FORMAT_VERSION,
            name: self.name,
            module: self.module,
            own_module: self.own_module,
            rom: self.rom,
            backlight: self.backlight,
            contrast: self.contrast,
            variables: variables.all,
            screens,
            glyphs: self.glyphs,
            ..Project::default()
        }
    }
}

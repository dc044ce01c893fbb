//! The limits of a project, each with the place in the file that breaks it.

use super::field::{Field, Kind, MAX_DECIMALS};
use super::library::{self, CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT, NAME_LIMIT};
use super::screen_design::{COLUMN_LIMIT, ROW_LIMIT, ScreenDesign};
use super::{FIELD_LIMIT, FORMAT_VERSION, MAX_CONTRAST, Project, SCREEN_LIMIT, SECONDS, STEP_MS, TEXT_LIMIT};
use crate::error::excerpt;
use crate::files::ron_place::Step;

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

/// Checks every item of the list under `key`. `title` names one in a message.
pub fn each<T>(key: &'static str, items: &[T], title: impl Fn(&T) -> String, check: impl Fn(&T) -> Checked) -> Checked {
    for (index, item) in items.iter().enumerate() {
        check(item).map_err(|flaw| Flaw {
            path: [vec![Step::Field(key), Step::Item(index)], flaw.path].concat(),
            cause: format!("{}: {}", title(item), flaw.cause),
        })?;
    }
    Ok(())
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
            (1..=FORMAT_VERSION).contains(&version),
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
        each(
            "screens",
            &self.screens,
            |design| titled("screen", &design.name),
            check_screen,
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
        require(has_one_size, "frames", "its frames differ in size")?;
        require_unique(glyph, &self.glyphs, |glyph| &glyph.name)
    }
}

fn size_limit() -> String {
    format!("the limit is {ROW_LIMIT} rows of {COLUMN_LIMIT} cells")
}

fn check_screen(design: &ScreenDesign) -> Checked {
    let fits = design.rows.len() <= ROW_LIMIT && design.rows.iter().all(|row| row.0.len() <= COLUMN_LIMIT);
    require(fits, "rows", size_limit())?;
    require(
        design.fields.len() <= FIELD_LIMIT,
        "fields",
        format!("more fields than the limit of {FIELD_LIMIT}"),
    )?;
    let seconds = format!("seconds must be {} to {}", SECONDS.start(), SECONDS.end());
    require(SECONDS.contains(&design.seconds), "seconds", seconds)?;
    let step = format!("step_ms must be {} to {}", STEP_MS.start(), STEP_MS.end());
    require(STEP_MS.contains(&design.step_ms), "step_ms", step)?;
    each(
        "fields",
        &design.fields,
        |field| titled("field", &field.name),
        check_field,
    )
}

fn check_field(field: &Field) -> Checked {
    require(field.row < ROW_LIMIT, "row", size_limit())?;
    require(field.column < COLUMN_LIMIT, "column", size_limit())?;
    require(
        (1..=COLUMN_LIMIT).contains(&field.width),
        "width",
        format!("the width must be 1 to {COLUMN_LIMIT}"),
    )?;
    require(
        field.width >= field.kind.least_width(),
        "width",
        "a big digit is 3 cells wide",
    )?;
    within("kind", check_kind(&field.kind))
}

pub fn check_text(key: &'static str, text: &str) -> Checked {
    let cause = format!("its text is longer than the limit of {TEXT_LIMIT} characters");
    require(text.chars().count() <= TEXT_LIMIT, key, cause)
}

fn check_kind(kind: &Kind) -> Checked {
    match kind {
        Kind::Text { sample, .. } => check_text("sample", sample),
        Kind::Marquee { text } => check_text("text", text),
        Kind::Number { decimals, sample, .. } => {
            require(
                *decimals <= MAX_DECIMALS,
                "decimals",
                format!("it has at most {MAX_DECIMALS} decimals"),
            )?;
            require(sample.is_finite(), "sample", "it needs a finite sample")
        }
        Kind::Bar { max, .. } => require(*max > 0, "max", "max must be at least 1"),
        Kind::BigDigits { .. } => Ok(()),
    }
}

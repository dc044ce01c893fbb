//! The project's named glyphs.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::Project;
use super::art::{Art, Extent};
use super::place::Place;
use super::row::{Cell, Row};
use super::screen_design::ScreenDesign;
use super::translations::TextPlace;
use crate::chip::{CgramLayout, LineMode};
use crate::dots::{Glyph, ORDINARY_ROWS, TALL_ROWS};
use crate::files::ron_text;
use crate::module::Screen;

pub const GLYPH_LIMIT: usize = 1000;
pub const FRAME_LIMIT: usize = 32;
pub const NAME_LIMIT: usize = 80;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CustomGlyph {
    pub name: String,
    /// At least one, all of one extent. More than one is an animation.
    pub frames: Vec<Art>,
}

impl CustomGlyph {
    pub fn new(name: &str, art: Art) -> Self {
        Self {
            name: name.into(),
            frames: vec![art],
        }
    }

    pub fn extent(&self) -> Extent {
        self.frames.first().map_or(Extent::CELL, Art::extent)
    }

    /// The frames of one of its cells on glass with so many rows of dots. `None` if it has no such cell.
    /// There are none for an empty part of a logo, which thus needs no slot.
    pub fn frames_of(&self, part: usize, rows: usize) -> Option<Vec<Glyph>> {
        let frames = self.frames.iter().map(|art| Some(art.part(part)?.cropped(rows)));
        let mut frames: Vec<_> = frames.collect::<Option<_>>()?;
        if frames.iter().all(|frame| *frame == frames[0]) {
            frames.truncate(1);
        }
        if self.extent().cells() > 1 && frames == [Glyph::BLANK] {
            frames.clear();
        }
        Some(frames)
    }

    /// The cells that show it, row by row.
    pub fn cells(&self) -> Vec<Vec<Cell>> {
        let Extent { columns, rows, .. } = self.extent();
        let cell = |part| Cell::Glyph {
            name: self.name.clone(),
            part,
        };
        (0..rows)
            .map(|row| (row * columns..(row + 1) * columns).map(cell).collect())
            .collect()
    }
}

/// The glyphs that come with the program.
pub static STARTER_SET: LazyLock<Vec<CustomGlyph>> =
    LazyLock::new(|| ron_text::parse(include_str!("../../presets/glyphs.ron")).unwrap_or_default());

/// A name that a row can spell between braces.
pub fn is_valid_name(name: &str) -> bool {
    !name.is_empty() && name.chars().count() <= NAME_LIMIT && !name.contains(['{', '}', '|']) && !name.starts_with("0x")
}

/// `wanted`, or the same with a number that makes it new.
pub fn unique_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = wanted
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .strip_suffix(' ')
        .unwrap_or(wanted);
    let numbered = (2..).map(|number| format!("{} {number}", stem.chars().take(NAME_LIMIT - 5).collect::<String>()));
    std::iter::once(wanted.to_owned())
        .chain(numbered)
        .find(|name| !is_taken(name))
        .unwrap_or_default()
}

impl Project {
    pub(crate) fn glyph(&self, name: &str) -> Option<&CustomGlyph> {
        self.glyphs.iter().find(|glyph| glyph.name == name)
    }

    /// Adds the glyph under a name that is free. Returns its index, or `None` if the library is full.
    pub(crate) fn add_glyph(&mut self, glyph: CustomGlyph) -> Option<usize> {
        let wanted = if is_valid_name(&glyph.name) {
            &glyph.name
        } else {
            "glyph"
        };
        let name = unique_name(wanted, |name| self.glyph(name).is_some());
        (self.glyphs.len() < GLYPH_LIMIT).then(|| {
            self.glyphs.push(CustomGlyph { name, ..glyph });
            self.glyphs.len() - 1
        })
    }

    /// The names of the screens and variables that show the glyph.
    pub(crate) fn screens_using(&self, glyph: &str) -> Vec<&str> {
        let shows_it = |text: &Row| {
            text.0
                .iter()
                .any(|cell| matches!(cell, Cell::Glyph { name, .. } if name == glyph))
        };
        let user = |(place, _): (TextPlace, &Row)| match place {
            TextPlace::Row { screen, .. } | TextPlace::Item { screen, .. } => self.screens[screen].name.as_str(),
            TextPlace::Word { variable, .. } => &self.variables[variable].name,
        };
        let mut users: Vec<_> = self
            .texts()
            .into_iter()
            .filter(|(_, text)| shows_it(text))
            .map(user)
            .collect();
        users.dedup();
        users
    }

    fn replace_uses(&mut self, old: &str, with: impl Fn(usize) -> Cell) {
        for row in self.rows_mut() {
            let mut has_changed = false;
            for cell in &mut row.0 {
                if let Cell::Glyph { name, part } = cell
                    && name == old
                {
                    *cell = with(*part);
                    has_changed = true;
                }
            }
            if has_changed {
                row.trim();
            }
        }
    }

    /// Does nothing if the name is not valid or not free.
    pub(crate) fn rename_glyph(&mut self, index: usize, name: &str) {
        if is_valid_name(name) && self.glyph(name).is_none() {
            let old = std::mem::replace(&mut self.glyphs[index].name, name.into());
            self.replace_uses(&old, |part| Cell::Glyph {
                name: name.into(),
                part,
            });
        }
    }

    pub(crate) fn remove_glyph(&mut self, index: usize) {
        let old = self.glyphs.remove(index);
        self.replace_uses(&old.name, |_| Cell::BLANK);
    }

    /// A design that shows what `screen` shows, with its CGRAM glyphs added to the library.
    pub(crate) fn design_from(&mut self, screen: &Screen) -> ScreenDesign {
        let lines = screen.lines();
        let features = screen.module.features();
        let heights: Vec<_> = lines.iter().map(|line| line.rows).collect();
        let layout = features
            .layouts
            .iter()
            .find(|layout| layout.heights(screen.module.rows()) == heights);
        let mut design = ScreenDesign {
            layout: layout.copied().unwrap_or_default(),
            top_view: screen.chip().is_top_view(),
            rom: screen.chip().rom(),
            ..ScreenDesign::default()
        };
        let is_tall = screen.chip().line_mode() == Some(LineMode::OneTall);
        let slots = CgramLayout {
            codes: screen.module.cgram().codes,
            ..CgramLayout::for_cells_of(if is_tall { TALL_ROWS } else { ORDINARY_ROWS })
        };
        for (row, line) in lines.iter().enumerate() {
            let section = screen.section(line.top_row / screen.module.panel().rows);
            for (column, code) in line.cells.iter().map(|cell| cell.code).enumerate() {
                let cell = match section.chip().memory().cgram.zip(slots.slot(code)) {
                    Some((cgram, slot)) => self.cell_for(&cgram[usize::from(slots.address(slot))..][..slots.rows]),
                    None => Cell::for_code(code, screen.rom()),
                };
                design.grid.overwrite(Place { row, column }, &[cell]);
            }
        }
        design
    }

    fn cell_for(&mut self, rows: &[u8]) -> Cell {
        let new = CustomGlyph::new("captured", Art::from_glyph(Glyph::from_rows(rows)));
        let known = self.glyphs.iter().position(|glyph| glyph.frames == new.frames);
        let index = known.or_else(|| self.add_glyph(new));
        index.map_or(Cell::Character('?'), |index| Cell::Glyph {
            name: self.glyphs[index].name.clone(),
            part: 0,
        })
    }
}

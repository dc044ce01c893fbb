//! The project's named glyphs.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::Project;
use super::art::{Art, Extent};
use super::row::Cell;
use super::screen_design::{Layout, Place, ScreenDesign};
use crate::dots::{Glyph, ORDINARY_ROWS, TALL_ROWS};
use crate::files::ron_text;
use crate::module::Family;
use crate::named::Named;
use crate::rig::Screen;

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

    fn replace_uses(&mut self, old: &str, with: impl Fn(usize) -> Cell) {
        for row in self.screens.iter_mut().flat_map(|design| &mut design.rows) {
            for cell in &mut row.0 {
                if let Cell::Glyph { name, part } = cell
                    && name == old
                {
                    *cell = with(*part);
                }
            }
            row.trim();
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

    /// A page that shows what `screen` shows, with its CGRAM glyphs added to the library.
    pub(crate) fn design_from(&mut self, screen: &Screen) -> ScreenDesign {
        let (lines, is_dogs) = (screen.lines(), screen.module.family() == Family::Ssd1803a);
        let heights: Vec<_> = lines.iter().map(|line| line.rows).collect();
        let mut design = ScreenDesign {
            layout: Layout::ALL
                .iter()
                .copied()
                .find(|layout| layout.heights() == heights)
                .unwrap_or_default(),
            top_view: screen.is_turned(),
            rom: is_dogs.then(|| screen.rom()),
            ..ScreenDesign::default()
        };
        let tall = screen.lcd.drive().duty == TALL_ROWS as u8;
        for (row, line) in lines.iter().enumerate() {
            for (column, code) in line.cells.iter().map(|cell| cell.code).enumerate() {
                let cell = match screen.lcd.memory().cgram.filter(|_| code < 0x10) {
                    Some(cgram) if tall => self.cell_for(&cgram[usize::from(code >> 1 & 3) * 16..][..TALL_ROWS]),
                    Some(cgram) => self.cell_for(&cgram[usize::from(code & 7) * 8..][..ORDINARY_ROWS]),
                    None => Cell::for_code(code, screen.rom()),
                };
                design.overwrite(Place { row, column }, &[cell]);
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

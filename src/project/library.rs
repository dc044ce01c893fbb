//! The project's named glyphs.

use serde::{Deserialize, Serialize};

use super::Project;
use super::art::{Art, Extent};
use super::condition::Element;
use super::grid::Grid;
use super::line::{Line, Token};
use super::place::Place;
use super::row::{Cell, Row};
use super::screen_design::{Content, ScreenDesign};
use crate::chip::{CgramLayout, LineMode};
use crate::dots::{Glyph, ORDINARY_ROWS, TALL_ROWS};
use crate::module::{Module, Screen};

pub const GLYPH_LIMIT: usize = 1000;
pub const FRAME_LIMIT: usize = 32;
pub const NAME_LIMIT: usize = 80;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CustomGlyph {
    pub name: String,
    /// The text that a fitted project shows where the glyph has no slot.
    #[serde(default, skip_serializing_if = "Row::is_empty")]
    pub fallback: Row,
    /// At least one, all of one extent. More than one is an animation.
    pub frames: Vec<Art>,
}

impl CustomGlyph {
    pub fn new(name: &str, art: Art) -> Self {
        Self {
            name: name.into(),
            fallback: Row::default(),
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

    /// A screen with nothing but the glyph, in the middle of the module.
    pub fn alone_on(&self, module: &Module) -> ScreenDesign {
        let column = module.columns().saturating_sub(self.extent().columns) / 2;
        let top = module.rows().saturating_sub(self.extent().rows) / 2;
        let mut grid = Grid::default();
        for (row, cells) in (top..).zip(self.cells()) {
            grid.overwrite(Place { row, column }, &cells);
        }
        ScreenDesign::fixed(grid)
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
                .any(|cell| cell.glyph().is_some_and(|(name, _)| name == glyph))
        };
        let is_on = |design: &&ScreenDesign| {
            let in_content = match &design.content {
                Content::Fixed(grid) => grid.rows.iter().any(shows_it),
                Content::Fitted(layouts) => {
                    let mut parts = layouts.all_lines().flat_map(Line::parts);
                    parts.any(|part| part.glyph().is_some_and(|(name, _)| name == glyph))
                }
            };
            in_content || design.items().iter().any(|item| shows_it(&item.label))
        };
        let screens = self.screens.iter().filter(is_on).map(|design| design.name.as_str());
        let variables = self
            .variables
            .iter()
            .filter(|variable| variable.holds.texts().into_iter().any(shows_it));
        screens
            .chain(variables.map(|variable| variable.name.as_str()))
            .collect()
    }

    /// Every text that is held as cells, in every language.
    fn rows_mut(&mut self) -> Vec<&mut Row> {
        let mut rows = Vec::new();
        for design in &mut self.screens {
            if let Content::Fixed(grid) = &mut design.content {
                rows.extend(&mut grid.rows);
            }
            rows.extend(
                design
                    .menu
                    .iter_mut()
                    .flat_map(|menu| &mut menu.items)
                    .map(|item| &mut item.label),
            );
        }
        for variable in &mut self.variables {
            rows.extend(variable.holds.texts_mut());
            rows.push(&mut variable.unit);
        }
        let translations = self.translations.values_mut().flat_map(|entries| entries.values_mut());
        rows.extend(translations.flat_map(|translation| [&mut translation.text, &mut translation.short]));
        rows.extend(self.short_forms.values_mut());
        rows
    }

    fn replace_uses(&mut self, old: &str, with: impl Fn(usize) -> Cell) {
        let replace = |cell: &mut Cell| {
            let part = cell.glyph().filter(|&(name, _)| name == old).map(|(_, part)| part);
            part.map(|part| *cell = with(part)).is_some()
        };
        for row in self.rows_mut() {
            if row.0.iter_mut().map(replace).filter(|&is_replaced| is_replaced).count() > 0 {
                row.trim();
            }
        }
        self.retype_lines(|tokens| {
            for token in tokens {
                if let Token::Cell(cell) = token {
                    replace(cell);
                }
            }
        });
    }

    /// Does nothing if the name is not valid or not free.
    pub(crate) fn rename_glyph(&mut self, index: usize, name: &str) {
        if is_valid_name(name) && self.glyph(name).is_none() {
            let old = std::mem::replace(&mut self.glyphs[index].name, name.into());
            self.replace_uses(&old, |part| Cell::Glyph {
                name: name.into(),
                part,
            });
            self.rename_element(&Element::Glyph(old), &Element::Glyph(name.into()));
        }
    }

    pub(crate) fn remove_glyph(&mut self, index: usize) {
        let old = self.glyphs.remove(index);
        self.replace_uses(&old.name, |_| Cell::BLANK);
    }

    /// A design with fixed cells that shows what `screen` shows, with its CGRAM glyphs added to the library.
    pub(crate) fn design_from(&mut self, screen: &Screen) -> ScreenDesign {
        let lines = screen.lines();
        let features = screen.module.features();
        let heights: Vec<_> = lines.iter().map(|line| line.rows).collect();
        let layout = features
            .layouts
            .iter()
            .find(|layout| layout.heights(screen.module.rows()) == heights);
        let mut grid = Grid::default();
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
                grid.overwrite(Place { row, column }, &[cell]);
            }
        }
        ScreenDesign {
            layout: layout.copied().unwrap_or_default(),
            top_view: screen.chip().is_top_view(),
            rom: screen.chip().rom(),
            ..ScreenDesign::fixed(grid)
        }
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

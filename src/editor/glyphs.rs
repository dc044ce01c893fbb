//! Changing the glyph library, and keeping the screens that use it in step.

use super::Editor;
use super::draft::Draft;
use super::surface::Surface;
use crate::compile::compiled::{CompiledScreen, State};
use crate::layout::Fitter;
use crate::project::art::{Art, Extent};
use crate::project::grid::Grid;
use crate::project::layouts::GlassSize;
use crate::project::library::{CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT};
use crate::project::place::{Block, Place};
use crate::project::row::{Cell, Row};

/// Where a part of a tile lies within it.
fn offset_of(part: usize, extent: Extent) -> Place {
    Place {
        row: part / extent.columns,
        column: part % extent.columns,
    }
}

/// Renumbers the parts of `glyph`, which had the extent `old`. Returns whether there was room for all new ones.
fn fit_uses(grid: &mut Grid, glyph: &CustomGlyph, old: Extent) -> bool {
    let new_cells = glyph.cells();
    let uses = grid.uses_of(&glyph.name);
    let stands_whole = |corner: Place| {
        (0..old.cells()).all(|part| {
            let offset = offset_of(part, old);
            uses.contains(&(
                Place {
                    row: corner.row + offset.row,
                    column: corner.column + offset.column,
                },
                part,
            ))
        })
    };
    for &(place, part) in &uses {
        let offset = offset_of(part, old);
        let cell = new_cells.get(offset.row).and_then(|row| row.get(offset.column));
        grid.overwrite(place, &[cell.cloned().unwrap_or(Cell::BLANK)]);
    }
    let mut had_room = true;
    for &(corner, _) in uses.iter().filter(|&&(place, part)| part == 0 && stands_whole(place)) {
        for (part, cell) in new_cells.concat().into_iter().enumerate() {
            let offset = offset_of(part, glyph.extent());
            let place = Place {
                row: corner.row + offset.row,
                column: corner.column + offset.column,
            };
            if grid.is_free(place) {
                grid.overwrite(place, &[cell]);
            } else if *grid.cell(place) != cell {
                had_room = false;
            }
        }
    }
    had_room
}

fn quoted(names: &[&str]) -> String {
    names
        .iter()
        .map(|name| format!("“{name}”"))
        .collect::<Vec<_>>()
        .join(", ")
}

impl Draft<'_> {
    pub fn say_library_is_full(&mut self) {
        self.say(format!("The library already has {GLYPH_LIMIT} glyphs."));
    }

    fn glyph_mut(&mut self) -> Option<&mut CustomGlyph> {
        self.project.glyphs.get_mut(self.selection.glyph)
    }

    pub fn add_glyphs(&mut self, glyphs: Vec<CustomGlyph>) {
        for glyph in glyphs {
            let Some(index) = self.project.add_glyph(glyph) else {
                self.say_library_is_full();
                return;
            };
            self.selection.glyph = index;
            self.selection.frame = 0;
        }
    }

    pub fn rename_glyph(&mut self, name: &str) {
        if self.glyph_mut().is_some() {
            self.project.rename_glyph(self.selection.glyph, name);
        }
    }

    pub fn set_fallback(&mut self, text: &str) {
        let mut fallback = Row::plain(text);
        fallback.trim();
        if self.needs_fitting("fallback texts")
            && let Some(glyph) = self.glyph_mut()
        {
            glyph.fallback = fallback;
        }
    }

    /// Each layout of a screen that has the glyph, as it is typed on glass of its size.
    fn surfaces_with(&self, screen: usize, glyph: &str) -> Vec<(GlassSize, Surface)> {
        let design = &self.project.screens[screen];
        let Some(layouts) = design.layouts() else {
            return vec![(self.size(), Surface::of(self.project, design, self.module))];
        };
        let fitter = Fitter::new(self.project, self.module);
        // No glass has no rows, so this size stands for the screen's own layout.
        let sizes = [GlassSize { rows: 0, ..self.size() }]
            .into_iter()
            .chain(layouts.by_hand.iter().map(|layout| layout.size));
        let surfaces = sizes.map(|size| (size, Surface::of_rows(&fitter, layouts, size)));
        surfaces
            .filter(|(_, surface)| !surface.grid.uses_of(glyph).is_empty())
            .collect()
    }

    pub fn draw(&mut self, art: Art) {
        let frame = self.selection.frame;
        if let Some(glyph) = self.glyph_mut().filter(|glyph| glyph.extent() == art.extent()) {
            glyph.frames[frame] = art;
        }
    }

    /// Each dot stays where it is on every screen. New cells are placed where there is room.
    pub fn resize_glyph(&mut self, extent: Extent) {
        let Some(name) = self.glyph_mut().map(|glyph| glyph.name.clone()) else {
            return;
        };
        let surfaces: Vec<_> = (0..self.project.screens.len())
            .map(|screen| self.surfaces_with(screen, &name))
            .collect();
        let glyph = &mut self.project.glyphs[self.selection.glyph];
        let old = glyph.extent();
        for art in &mut glyph.frames {
            *art = art.resized(extent);
        }
        let glyph = glyph.clone();
        let mut cramped = Vec::new();
        for (screen, surfaces) in surfaces.into_iter().enumerate() {
            for (size, surface) in surfaces {
                let mut grid = surface.grid.clone();
                cramped.extend((!fit_uses(&mut grid, &glyph, old)).then_some(screen));
                self.store(screen, size, &surface, grid);
            }
        }
        cramped.dedup();
        let cramped: Vec<_> = cramped
            .into_iter()
            .map(|screen| self.project.screens[screen].name.as_str())
            .collect();
        if !cramped.is_empty() {
            let message = format!(
                "On {} there is no room for all of the tile's new cells.",
                quoted(&cramped)
            );
            self.say(message);
        }
    }

    pub fn add_frame(&mut self) {
        let frame = self.selection.frame;
        if let Some(glyph) = self.glyph_mut().filter(|glyph| glyph.frames.len() < FRAME_LIMIT) {
            glyph.frames.insert(frame + 1, glyph.frames[frame].clone());
            self.selection.frame += 1;
        }
    }

    pub fn remove_frame(&mut self) {
        let frame = self.selection.frame;
        if let Some(glyph) = self.glyph_mut().filter(|glyph| glyph.frames.len() > 1) {
            glyph.frames.remove(frame);
            self.selection.frame = frame.saturating_sub(1);
        }
    }

    pub fn remove_glyph(&mut self) {
        let Some(name) = self.glyph_mut().map(|glyph| glyph.name.clone()) else {
            return;
        };
        let screens = self.project.screens_using(&name);
        if !screens.is_empty() {
            let message = format!("Deleted “{name}”, and blanked its cells on {}.", quoted(&screens));
            self.say(message);
        }
        self.project.remove_glyph(self.selection.glyph);
        self.selection.frame = 0;
    }
}

impl Editor {
    /// The first free cells for `glyph` from the caret on, and the selected screen with it there.
    /// `None` if the screen has no such cells on the glass, or would then want more slots than there are.
    pub fn try_glyph(&self, glyph: &CustomGlyph) -> Option<(Place, CompiledScreen)> {
        let (extent, last) = (glyph.extent(), self.surface.last);
        let rows = self.surface.free_rows().min(self.surface.lines);
        let block_at = |corner: Place| {
            let end = Place {
                row: corner.row + extent.rows - 1,
                column: corner.column + extent.columns - 1,
            };
            (end.row < rows && end.column <= last.column).then(|| Block::between(corner, end))
        };
        let is_free = |&corner: &Place| {
            block_at(corner).is_some_and(|block| block.places().all(|place| self.grid().is_free(place)))
        };
        let everywhere = Block::between(Place::default(), last);
        let corner = [self.selection.caret]
            .into_iter()
            .chain(everywhere.places())
            .find(is_free)?;

        let mut surface = self.surface.clone();
        for (row, cells) in (corner.row..).zip(glyph.cells()) {
            surface.grid.overwrite(Place { row, ..corner }, &cells);
        }
        let design = surface.as_fixed(self.design(), 0, self.cursor_place());
        let tried = self.project.compile_in(
            &design,
            &self.module,
            &State {
                language: 0,
                page: 0,
                ..self.state()
            },
        );
        (tried.glyphs(0).len() <= self.module.cgram().slots).then_some((corner, tried))
    }
}

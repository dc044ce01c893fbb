//! The project while one edit is being made to it.

use super::selection::{Motion, Selection};
use super::surface::{Surface, has_collision};
use crate::module::Module;
use crate::project::Project;
use crate::project::grid::Grid;
use crate::project::layouts::GlassSize;
use crate::project::line::Line;
use crate::project::place::Place;
use crate::project::screen_design::{Content, ScreenDesign};

pub struct Draft<'a> {
    pub project: &'a mut Project,
    pub selection: &'a mut Selection,
    pub module: &'a Module,
    /// The selected screen as it was before the edit.
    pub surface: &'a Surface,
    /// Its cells, once the edit has asked to change them.
    pub edited: Option<Grid>,
    pub inserts: bool,
    /// For the user, where the edit does more or less than was asked.
    pub message: Option<String>,
}

impl Draft<'_> {
    pub fn design(&self) -> &ScreenDesign {
        &self.project.screens[self.selection.screen]
    }

    pub fn design_mut(&mut self) -> &mut ScreenDesign {
        &mut self.project.screens[self.selection.screen]
    }

    pub fn size(&self) -> GlassSize {
        GlassSize::of(self.module)
    }

    /// Those that this module shows, if the project is fitted.
    pub fn lines_mut(&mut self) -> Option<&mut Vec<Line>> {
        let size = self.size();
        Some(self.design_mut().layouts_mut()?.rows_for_mut(size))
    }

    pub fn grid(&self) -> &Grid {
        self.edited.as_ref().unwrap_or(&self.surface.grid)
    }

    pub fn grid_mut(&mut self) -> &mut Grid {
        self.edited.get_or_insert_with(|| self.surface.grid.clone())
    }

    pub fn last_place(&self) -> Place {
        self.surface.last
    }

    pub fn put_caret(&mut self, place: Place) {
        let grid = self.edited.as_ref().unwrap_or(&self.surface.grid);
        self.selection
            .move_caret(Motion::To(place), false, grid, self.surface.last);
    }

    pub fn say(&mut self, message: impl Into<String>) {
        self.message = Some(message.into());
    }

    /// Returns whether the project is fitted, and says what is needed if it is not.
    pub fn needs_fitting(&mut self, what: &str) -> bool {
        if !self.project.is_fitted() {
            self.say(format!("Fit the design first. With fixed cells it cannot have {what}."));
        }
        self.project.is_fitted()
    }

    /// Puts the edited cells into the project. Returns false if the whole edit must be taken back.
    pub fn store_grid(&mut self) -> bool {
        let Some(grid) = self.edited.clone().filter(|grid| *grid != self.surface.grid) else {
            return true;
        };
        if self.project.is_fitted() && has_collision(&grid) {
            if grid.fields != self.surface.grid.fields {
                self.say("A value cannot lie on text or on another value.");
                return false;
            }
            self.say("What fell under a value was left out.");
        }
        self.store(self.selection.screen, self.size(), self.surface, grid);
        true
    }

    /// `surface` is what `grid` was before it was edited, for a glass of this size.
    pub fn store(&mut self, screen: usize, size: GlassSize, surface: &Surface, grid: Grid) {
        let Content::Fitted(layouts) = &self.project.screens[screen].content else {
            self.project.screens[screen].content = Content::Fixed(grid);
            return;
        };
        let mut layouts = layouts.clone();
        surface.read_back(self.project, &grid, layouts.rows_for_mut(size));
        if layouts.hand_layout(size).is_none() {
            layouts.set_export_order(grid.fields.into_iter().map(|field| field.variable).collect());
        }
        self.project.screens[screen].content = Content::Fitted(layouts);
    }
}

//! The project while one edit is being made to it.

use super::selection::{Motion, Selection};
use crate::module::Module;
use crate::project::Project;
use crate::project::grid::Grid;
use crate::project::place::Place;
use crate::project::screen_design::ScreenDesign;

pub struct Draft<'a> {
    pub project: &'a mut Project,
    pub selection: &'a mut Selection,
    pub module: &'a Module,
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

    pub fn grid(&self) -> &Grid {
        &self.design().grid
    }

    pub fn grid_mut(&mut self) -> &mut Grid {
        &mut self.design_mut().grid
    }

    pub fn last_place(&self) -> Place {
        self.design().last_place(self.module)
    }

    pub fn put_caret(&mut self, place: Place) {
        let last = self.last_place();
        self.selection.move_caret(
            Motion::To(place),
            false,
            &self.project.screens[self.selection.screen],
            last,
        );
    }

    pub fn say(&mut self, message: impl Into<String>) {
        self.message = Some(message.into());
    }
}

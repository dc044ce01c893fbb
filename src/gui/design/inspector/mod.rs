//! The inspector of Design: the screen, value or item that was clicked.

mod alarms;
mod condition;
mod effects;
mod field;
mod item;
mod reactions;
mod row;
mod screen;
mod variable;

use egui::{Id, Ui};
pub use item::new_item_menu;

use crate::gui::state::WindowState;

#[derive(Default)]
pub struct Inspector {
    shows_all_of_field: bool,
}

pub fn screen_name_id(screen: usize) -> Id {
    Id::unique(("screen name", screen))
}

pub fn value_name_id(variable: usize) -> Id {
    Id::unique(("value name", variable))
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if state.editor.item().is_some() {
            item::show(ui, state);
        } else if state.editor.inspected_variable().is_none() {
            return screen::show(ui, state);
        }
        // Each part may change what is selected, so each asks anew.
        if let Some(index) = state.editor.inspected_variable() {
            variable::show(ui, state, index);
        }
        field::show(ui, state, &mut self.shows_all_of_field);
        if let Some(index) = state.editor.inspected_variable() {
            alarms::show(ui, state, index);
        }
    }
}

//! The Design place: what the project has on the left, one view of it on the stage, and what is selected on the right.

mod canvas;
mod context_menu;
mod fitting;
mod inspector;
mod keys;
mod languages;
mod map;
mod marks;
mod operate;
mod other_glass;
mod outline;
mod tools;
mod value_list;

use egui::Ui;
pub use operate::keypad;

use super::state::{Page, WindowState};
use super::theme::{icon, size};
use super::widgets::{
    self, Button, Segments, focus_soon, from_the_right, header, pick_from, project_fields, sized, tabs,
};
use super::{findings, zoom};
use crate::named::Named;

/// With more languages than this, they are a list.
const LANGUAGES_IN_A_ROW: usize = 4;
/// A narrower stage has no room for the zoom buttons beside the languages.
const ROOM_FOR_ZOOM: f32 = 470.0;

#[derive(Default)]
pub struct DesignPlace {
    outline: outline::Outline,
    canvas: canvas::Canvas,
    tools: tools::Tools,
    other_glass: other_glass::OtherGlass,
    inspector: inspector::Inspector,
    map: map::MapView,
    languages: languages::LanguagesView,
}

impl DesignPlace {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        let page = state.settings.page;
        if takes_keys && page == Page::Try {
            operate::take_keys(ui, state);
        } else if takes_keys {
            keys::choose_screen(ui, state);
        }
        widgets::inspector(ui, |ui| self.inspect(ui, state, page));
        widgets::list_panel(ui, |ui| {
            value_list::shelf(ui, state);
            self.outline.show(ui, state);
        });
        widgets::stage(ui, |ui| {
            header(ui, "views", |ui| self.header(ui, state, page));
            match page {
                Page::Map => self.map.show(ui, state),
                Page::Languages => self.languages.table(ui, state),
                Page::Try => operate::stage(ui, state),
                _ => {
                    self.other_glass.show(ui, state);
                    self.canvas.show(ui, state, takes_keys);
                    self.tools.show(ui, state);
                }
            }
        });
    }

    fn inspect(&mut self, ui: &mut Ui, state: &mut WindowState, page: Page) {
        if page == Page::Try {
            return widgets::scrolling(ui, "tried values", |ui| operate::values::show(ui, state));
        }
        findings::shelf(ui, state);
        widgets::scrolling(ui, page.id(), |ui| {
            project_fields(ui, |ui| match page {
                Page::Languages => self.languages.inspect(ui, state),
                _ => self.inspector.show(ui, state),
            });
        });
    }

    fn header(&mut self, ui: &mut Ui, state: &mut WindowState, page: Page) {
        let has_room = ui.available_width() >= ROOM_FOR_ZOOM;
        let mut view = if page == Page::Try { Page::Design } else { page };
        let label = |view: Page| if view == Page::Design { "Screen" } else { view.label() };
        if tabs(ui, &mut view, [Page::Design, Page::Map, Page::Languages], label) {
            state.go_to(view);
        }
        from_the_right(ui, |ui| match page {
            Page::Languages => self.languages.adder(ui, state),
            Page::Map => language_switch(ui, state),
            _ => {
                if has_room {
                    zoom::buttons(ui, state);
                    ui.add_space(size::TIGHT);
                }
                language_switch(ui, state);
            }
        });
    }
}

/// The language on the glass, or with only one the way to a second.
fn language_switch(ui: &mut Ui, state: &mut WindowState) {
    let tags = state.editor.project().languages.clone();
    let mut shown = state.shown_state();
    let has_changed = match tags.len() {
        1 => {
            if state.trying.is_none() && Button::icon(icon::LANGUAGE, "Add a language").clicked(ui) {
                state.go_to(Page::Languages);
                focus_soon(ui.ctx(), languages::adder_id());
            }
            false
        }
        ..=LANGUAGES_IN_A_ROW => Segments::of(tags.into_iter().enumerate())
            .snug()
            .edit(ui, &mut shown.language),
        count => sized(ui, 80.0, |ui| {
            let list = pick_from(ui, "language", &mut shown.language, 0..count, |&index| {
                tags[index].clone()
            });
            widgets::named_as(list, "Language on the glass").changed()
        }),
    };
    if has_changed && state.trying.is_some() {
        state.with_trial(|trial, _| trial.device.engine.set_language(shown.language as u8));
    } else if has_changed {
        state.editor.show_state(&shown);
    }
}

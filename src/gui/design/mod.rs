//! The Design page: screens on the left, the module to type on, and the screen's properties on the right.

mod canvas;
mod checks;
mod context_menu;
mod effects;
mod fields;
mod fitting;
mod keys;
mod menu;
mod palette;
mod properties;
mod reactions;
mod screens;
mod variables;

use egui::{Id, Ui};
use palette::Palette;

use super::state::{Action, Page, WindowState};
use super::widgets::{self, draft_field, labelled, pick_from, placeholder, primary, project_fields};
use crate::compile::compiled::State;
use crate::editor::Edit;
use crate::project::grid::COLUMN_LIMIT;

/// The width that the last two buttons need at the right end of the tools.
const EXPORT_ROOM: f32 = 200.0;

pub struct DesignPage {
    canvas: canvas::Canvas,
    screens: screens::ScreenList,
    palette: Palette,
    properties: properties::Properties,
}

impl DesignPage {
    pub fn new(shows_examples: bool) -> Self {
        Self {
            canvas: canvas::Canvas::default(),
            screens: screens::ScreenList::default(),
            palette: Palette::new(shows_examples),
            properties: properties::Properties::default(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        widgets::left_panel(ui, "screens", 190.0, |ui| self.screens.show(ui, state, takes_keys));
        if state.has_room_on_the_right(ui) {
            widgets::right_panel_unscrolled(ui, "properties", 300.0, |ui| {
                self.properties.tabs(ui, state);
                widgets::diagnostics_area(ui, "checks", 0.22, |ui| checks::show(ui, state));
                widgets::scrolling(ui, "properties", |ui| {
                    project_fields(ui, |ui| self.properties.show(ui, state));
                });
            });
        }
        widgets::dock(ui, "palette", 190.0, |ui| self.palette.show(ui, state));
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| tools(ui, state));
            widgets::plain_footer(ui, "row text", |ui| project_fields(ui, |ui| row_text(ui, state)));
            widgets::plain_footer(ui, "fitting", |ui| {
                ui.horizontal_wrapped(|ui| fitting::bar(ui, state));
                ui.add_space(ui.spacing().item_spacing.y);
            });
            self.canvas.show(ui, state, takes_keys);
        });
    }
}

fn tools(ui: &mut Ui, state: &mut WindowState) {
    let typed = state.editor.typed_value();
    let make = ui.add_enabled(typed.is_some(), egui::Button::new("Make a value"));
    let tip = typed.map(|typed| format!("“{}” becomes a variable, in place (Ctrl+Enter)", typed.in_words()));
    let make = make.on_hover_text(tip.unwrap_or_default());
    if make
        .on_disabled_hover_text("Type one on the glass first, such as 56.5°C or 01:30")
        .clicked()
    {
        state.edit(Edit::MakeValue);
    }
    let add = ui.menu_button("Add field", |ui| fields::add_menu(ui, state));
    add.response.on_hover_text("Shows a variable at the caret");
    let align = ui.menu_button("Align", |ui| context_menu::align_items(ui, state));
    align.response.on_hover_text("The selection, or else the caret's row");
    let has_selection = state.editor.selection().anchor.is_some();
    if ui
        .button(if has_selection {
            "Clear selection"
        } else {
            "Clear screen"
        })
        .clicked()
    {
        state.edit(Edit::Clear);
    }
    ui.checkbox(&mut state.editor.inserts, "Insert")
        .on_hover_text("Push text to the right instead of overwriting it (Insert key)");

    shown_state(ui, state);

    let mut export = |ui: &mut Ui| {
        if primary(ui, "Try it")
            .on_hover_text("Operate it as a device (Ctrl+T)")
            .clicked()
        {
            state.go_to(Page::Try);
        }
        if ui.button("Export firmware…").clicked() {
            state.actions.push(Action::Export);
        }
    };
    if ui.available_size_before_wrap().x > EXPORT_ROOM {
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), export);
    } else {
        export(ui);
    }
}

/// The language on the glass, and the way back from the values that a finding has set.
fn shown_state(ui: &mut Ui, state: &mut WindowState) {
    let mut shown = state.editor.state();
    let tags = &state.editor.project().languages;
    if tags.len() > 1 {
        ui.spacing_mut().combo_width = 44.0;
        let picker = pick_from(ui, "shown language", &mut shown.language, 0..tags.len(), |&index| {
            tags[index].clone()
        });
        if widgets::named_as(picker, "Language on the glass").changed() {
            state.editor.show_state(&shown);
        }
    }
    if !shown.values.is_empty()
        && ui
            .button("Starting values")
            .on_hover_text("The glass shows other values than the variables start with")
            .clicked()
    {
        state.editor.show_state(&State {
            values: Vec::new(),
            ..shown
        });
    }
}

/// The caret's row as text, which also reaches what lies beyond the glass.
fn row_text(ui: &mut Ui, state: &mut WindowState) {
    let row = state.editor.selection().caret.row;
    let current = state.editor.row_text(row);
    ui.horizontal(|ui| {
        labelled(ui, &format!("Row {} text", row + 1), |ui| {
            let (response, text) = draft_field(ui, Id::unique("row text field"), current, |field| {
                field
                    .desired_width(f32::INFINITY)
                    .font(egui::TextStyle::Monospace)
                    .char_limit(COLUMN_LIMIT * 20)
                    .hint_text(placeholder("Click a cell and type, or type here"))
            });
            if response.changed() {
                state.edit(Edit::SetRow { row, text });
            }
            response
        });
    });
}

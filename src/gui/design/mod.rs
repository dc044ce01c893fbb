//! The Design page: screens on the left, the module to type on, and the screen's properties on the right.

mod canvas;
mod fields;
mod palette;
mod properties;
mod screens;
pub mod typing;

use egui::{Id, Ui};
use palette::Palette;
pub use palette::glyph_buttons;
pub use properties::budget;
pub use screens::play_button;

use super::state::{Action, WindowState};
use super::widgets::{self, draft_field, labelled, placeholder, primary};
use crate::named::Named;
use crate::project::field::Align;
use crate::project::row::Row;
use crate::project::screen_design::{Block, COLUMN_LIMIT, Place};

pub struct Panels {
    canvas: canvas::Canvas,
    palette: Palette,
}

impl Panels {
    pub fn new(shows_examples: bool) -> Self {
        Self {
            canvas: Default::default(),
            palette: Palette::new(shows_examples),
        }
    }

    pub fn show_palette(&mut self) {
        self.palette.tab = palette::Tab::Glyphs;
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        widgets::left_panel(ui, "screens", 190.0, |ui| screens::show(ui, state, takes_keys));
        if state.has_room_on_the_right(ui) {
            widgets::right_panel(ui, "properties", 280.0, |ui| properties::show(ui, state));
        }
        widgets::dock(ui, "palette", 190.0, |ui| {
            self.palette.show(ui, state, self.canvas.inserts)
        });
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.tools(ui, state));
            widgets::footer(ui, "row text", |ui| row_text(ui, state));
            self.canvas.show(ui, state, takes_keys);
        });
    }

    fn tools(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let editor = &mut state.editor;
        ui.menu_button("Add field", |ui| fields::add_menu(ui, editor))
            .response
            .on_hover_text("A value that the firmware fills in, at the caret");
        ui.menu_button("Align", |ui| {
            for &align in Align::ALL
                .iter()
                .filter(|align| widgets::menu_item(ui, true, egui::Button::new(align.label())))
            {
                let whole_row = Block::between(
                    Place {
                        column: 0,
                        ..editor.caret
                    },
                    Place {
                        column: editor.last_place().column,
                        ..editor.caret
                    },
                );
                let block = if editor.anchor.is_some() {
                    editor.selection()
                } else {
                    whole_row
                };
                editor.current_mut().align(&block, align);
            }
        })
        .response
        .on_hover_text("The selection, or else the caret's row");
        let clears = if editor.anchor.is_some() {
            "Clear selection"
        } else {
            "Clear screen"
        };
        if ui.button(clears).clicked() {
            typing::clear(editor);
        }
        ui.checkbox(&mut self.canvas.inserts, "Insert")
            .on_hover_text("Push text to the right instead of overwriting it (Insert key)");
        let export = |ui: &mut Ui| primary(ui, "Export firmware…").clicked();
        let is_roomy = ui.available_size_before_wrap().x > 140.0;
        if if is_roomy {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), export)
                .inner
        } else {
            export(ui)
        } {
            state.actions.push(Action::Export);
        }
    }
}

/// The caret's row as text, which also reaches what lies beyond the glass.
fn row_text(ui: &mut Ui, state: &mut WindowState) {
    let editor = &mut state.editor;
    let row = editor.caret.row;
    let current = editor.current().rows.get(row).map(Row::to_string).unwrap_or_default();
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
                let Row(new) = Row::parse(&text, |name| editor.project.glyph(name).is_some());
                editor.current_mut().edit_row(row, 0, |cells| *cells = new);
            }
            response
        });
    });
}

//! The list of a project's screens.

use egui::{Id, Key, Modifiers, RichText, Ui, vec2};

use crate::editor::{Edit, Playing};
use crate::glass::Look;
use crate::gui::shared::play_button;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::module_view::Seen;
use crate::gui::widgets::{FollowSelection, card, heading, scrolling, sign_button};

#[derive(Default)]
pub struct ScreenList {
    follow: FollowSelection,
}

fn tools(ui: &mut Ui, state: &mut WindowState) {
    let selected = state.editor.selection().screen;
    let count = state.editor.project().screens.len();
    ui.horizontal(|ui| {
        if ui.button("Add screen").on_hover_text("Ctrl+M").clicked() {
            state.edit(Edit::AddScreen);
        }
        if ui.button("Duplicate").clicked() {
            state.edit(Edit::DuplicateScreen);
        }
    });
    ui.horizontal(|ui| {
        if sign_button(ui, selected > 0, "↑", "Move screen up") {
            state.edit(Edit::MoveScreen(selected - 1));
        }
        if sign_button(ui, selected + 1 < count, "↓", "Move screen down") {
            state.edit(Edit::MoveScreen(selected + 1));
        }
        if sign_button(ui, count > 1, "×", "Delete screen") {
            state.edit(Edit::RemoveScreen);
        }
        play_button(ui, &mut state.editor, Playing::AllScreens);
    });
}

fn keys(ui: &Ui, state: &mut WindowState) {
    let selected = state.editor.selection().screen;
    let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
    if pressed(Modifiers::COMMAND, Key::M) {
        state.edit(Edit::AddScreen);
    }
    if pressed(Modifiers::NONE, Key::PageUp) {
        state.editor.select_screen(selected.saturating_sub(1));
    }
    if pressed(Modifiers::NONE, Key::PageDown) {
        state.editor.select_screen(selected + 1);
    }
}

fn item(ui: &mut Ui, state: &mut WindowState, index: usize) -> egui::Response {
    let look = Look {
        flat: true,
        ..state.look()
    };
    let editor = &state.editor;
    let name = &editor.project().screens[index].name;
    card(
        ui,
        &format!("Screen {}: {name}", index + 1),
        index == editor.selection().screen,
        |ui| {
            let seen = Seen {
                screen: editor.still(index),
                look: &look,
            };
            state.views.thumbnail(
                ui,
                Id::unique(("screen", index)),
                seen,
                vec2(ui.available_width(), 80.0),
            );
            let label = if editor.compiled_screen(index).has_warnings() {
                RichText::new(format!("⚠ {name}")).color(Colours::of(ui).warning)
            } else {
                RichText::new(name)
            };
            ui.add(egui::Label::new(label).truncate());
        },
    )
}

impl ScreenList {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        heading(ui, "Screens");
        tools(ui, state);
        if takes_keys {
            keys(ui, state);
        }
        scrolling(ui, "screen list", |ui| {
            for index in 0..state.editor.project().screens.len() {
                let item = item(ui, state, index);
                if item.clicked() {
                    state.editor.select_screen(index);
                }
                if index == state.editor.selection().screen {
                    self.follow.keep_in_sight(index, &item);
                }
            }
        });
    }
}

//! The list of a project's screens.

use egui::{Id, Key, Modifiers, RichText, Ui, vec2};

use crate::compile::review::Finding;
use crate::diagnostic::Severity;
use crate::editor::{Edit, Playing};
use crate::glass::Look;
use crate::gui::findings;
use crate::gui::shared::play_button;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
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
    let has_finding = |findings: &[Finding]| {
        findings
            .iter()
            .any(|finding| finding.state.screen == index && finding.kind.severity() == Severity::Warning)
    };
    let is_flawed = has_finding(&findings::all(state));
    let name = &editor.project().screens[index].name;
    card(
        ui,
        &format!("Screen {}: {name}", index + 1),
        index == editor.selection().screen,
        |ui| {
            let room = vec2(ui.available_width(), 80.0);
            state
                .views
                .thumbnail_with(ui, Id::unique(("screen", index)), editor.module(), &look, room, || {
                    editor.still(index).clone()
                });
            let label = if is_flawed {
                RichText::new(format!("⚠ {name}")).color(Colours::of(ui).warning)
            } else {
                RichText::new(name)
            };
            ui.add(egui::Label::new(label).truncate());
        },
    )
}

/// The index of a screen that is being dragged.
struct Dragged(usize);

/// Lets the item be dragged, and marks where another would land. Returns a screen that was dropped, and its new index.
fn dropped_on(ui: &Ui, item: &egui::Response, index: usize) -> Option<(usize, usize)> {
    let started_here = ui
        .input(|input| input.pointer.press_origin())
        .is_some_and(|origin| item.rect.contains(origin) && ui.clip_rect().contains(origin));
    if started_here && ui.input(|input| input.pointer.is_decidedly_dragging()) && !egui::Popup::is_any_open(ui.ctx()) {
        egui::DragAndDrop::set_payload(ui.ctx(), Dragged(index));
    }
    let from = egui::DragAndDrop::payload::<Dragged>(ui.ctx())?.0;
    let pointer = ui.input(|input| input.pointer.interact_pos())?;
    if from == index || !item.rect.expand2(vec2(0.0, 4.0)).contains(pointer) {
        return None;
    }
    let edge = if from < index {
        item.rect.bottom() + 2.0
    } else {
        item.rect.top() - 2.0
    };
    ui.painter().hline(
        item.rect.x_range(),
        edge,
        egui::Stroke::new(3.0, Colours::of(ui).accent),
    );
    ui.input(|input| input.pointer.any_released()).then_some((from, index))
}

impl ScreenList {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        heading(ui, "Screens");
        tools(ui, state);
        if takes_keys {
            keys(ui, state);
        }
        let mut moved = None;
        scrolling(ui, "screen list", |ui| {
            for index in 0..state.editor.project().screens.len() {
                let item = item(ui, state, index);
                if let Some((from, to)) = dropped_on(ui, &item, index) {
                    moved = Some((from, to));
                }
                if item.clicked() {
                    state.editor.select_screen(index);
                }
                if index == state.editor.selection().screen {
                    self.follow.keep_in_sight(index, &item);
                }
            }
        });
        if let Some((from, to)) = moved {
            state.editor.select_screen(from);
            state.edit(Edit::MoveScreen(to));
        }
    }
}

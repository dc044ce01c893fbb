//! The list of a project's screens.

use egui::{Id, Key, Modifiers, RichText, Ui, vec2};

use crate::glass::Look;
use crate::gui::editor::Editor;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{card, heading, scrolling, sign_button};
use crate::project::SCREEN_LIMIT;
use crate::project::library::unique_name;
use crate::project::screen_design::{Place, ScreenDesign};

fn add(editor: &mut Editor, design: ScreenDesign) {
    let name = unique_name(&design.name, |name| {
        editor.project.screens.iter().any(|design| design.name == name)
    });
    if editor.project.screens.len() < SCREEN_LIMIT {
        editor
            .project
            .screens
            .insert(editor.screen_index + 1, ScreenDesign { name, ..design });
        editor.caret = Place::default();
        editor.go_to(editor.screen_index + 1);
    }
}

pub fn play_button(ui: &mut Ui, editor: &mut Editor, all_screens: bool, label: &str) {
    let is_playing = editor
        .playback
        .is_some_and(|playback| playback.all_screens == all_screens);
    let tip = if all_screens {
        "Show the screens in turn, each for its time"
    } else {
        "Run this screen's marquees and animated glyphs"
    };
    if ui
        .add(egui::Button::new(label).selected(is_playing))
        .on_hover_text(tip)
        .clicked()
    {
        if is_playing {
            editor.stop()
        } else {
            editor.play(ui.input(|input| input.time), all_screens)
        }
    }
}

fn tools(ui: &mut Ui, editor: &mut Editor, takes_keys: bool) {
    let (design, count) = (editor.screen_index, editor.project.screens.len());
    let pressed = |ui: &Ui, modifiers, key| takes_keys && ui.input_mut(|input| input.consume_key(modifiers, key));
    ui.horizontal(|ui| {
        if ui.button("Add screen").on_hover_text("Ctrl+M").clicked() || pressed(ui, Modifiers::COMMAND, Key::M) {
            let ScreenDesign {
                layout, top_view, rom, ..
            } = *editor.current();
            add(
                editor,
                ScreenDesign {
                    name: format!("Screen {}", count + 1),
                    layout,
                    top_view,
                    rom,
                    ..ScreenDesign::default()
                },
            );
        }
        if ui.button("Duplicate").clicked() {
            add(editor, editor.current().clone());
        }
    });
    ui.horizontal(|ui| {
        for (sign, words, to) in [
            ("↑", "Move screen up", design.checked_sub(1)),
            ("↓", "Move screen down", Some(design + 1).filter(|&to| to < count)),
        ] {
            if let (true, Some(to)) = (sign_button(ui, to.is_some(), sign, words), to) {
                editor.project.screens.swap(design, to);
                editor.go_to(to);
            }
        }
        if sign_button(ui, count > 1, "×", "Delete screen") {
            editor.project.screens.remove(design);
            editor.go_to(design);
        }
        play_button(ui, editor, true, "Play all");
    });
    if pressed(ui, Modifiers::NONE, Key::PageUp) {
        editor.go_to(design.saturating_sub(1));
    }
    if pressed(ui, Modifiers::NONE, Key::PageDown) {
        editor.go_to(design + 1);
    }
}

pub fn show(ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
    heading(ui, "Screens");
    let (look, editor) = (
        Look {
            flat: true,
            ..state.look()
        },
        &mut state.editor,
    );
    let shown_before = ui.data(|data| data.get_temp::<usize>(ui.scope_id()));
    ui.data_mut(|data| data.insert_temp(ui.scope_id(), editor.screen_index));
    let has_moved = shown_before != Some(editor.screen_index);
    let mut chosen = None;
    tools(ui, editor, takes_keys);
    scrolling(ui, "screen list", |ui| {
        for (index, design) in editor.project.screens.iter().enumerate() {
            let item = card(
                ui,
                &format!("Screen {}: {}", index + 1, design.name),
                index == editor.screen_index,
                |ui| {
                    state.views.thumbnail(
                        ui,
                        Id::unique(("screen", index)),
                        editor.still(index),
                        &look,
                        vec2(ui.available_width(), 80.0),
                    );
                    let warns = editor.compiled(index).has_warnings();
                    let name = if warns {
                        RichText::new(format!("⚠ {}", design.name)).color(Colours::of(ui).warning)
                    } else {
                        RichText::new(&design.name)
                    };
                    ui.add(egui::Label::new(name).truncate());
                },
            );
            if has_moved && index == editor.screen_index {
                item.scroll_to_me(None);
            }
            chosen = item.clicked().then_some(index).or(chosen);
        }
    });
    chosen.into_iter().for_each(|index| editor.go_to(index));
}

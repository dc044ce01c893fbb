//! The list of a project's screens.

use egui::{Id, Key, Modifiers, RichText, Ui, vec2};

use crate::glass::Look;
use crate::gui::desk::Desk;
use crate::gui::studio::Studio;
use crate::gui::theme::Colours;
use crate::gui::widgets::{card, heading, scrolling, sign_button};
use crate::project::SCREEN_LIMIT;
use crate::project::library::unique_name;
use crate::project::page::{Page, Place};

fn add(studio: &mut Studio, page: Page) {
    let name = unique_name(&page.name, |name| studio.project.screens.iter().any(|page| page.name == name));
    if studio.project.screens.len() < SCREEN_LIMIT {
        studio.project.screens.insert(studio.page + 1, Page { name, ..page });
        studio.caret = Place::default();
        studio.go_to(studio.page + 1);
    }
}

pub fn play_button(ui: &mut Ui, studio: &mut Studio, all_screens: bool, label: &str) {
    let is_playing = studio.playback.is_some_and(|playback| playback.all_screens == all_screens);
    let tip = if all_screens {
        "Show the screens in turn, each for its time"
    } else {
        "Run this screen's marquees and animated glyphs"
    };
    if ui.add(egui::Button::new(label).selected(is_playing)).on_hover_text(tip).clicked() {
        if is_playing { studio.stop() } else { studio.play(ui.input(|input| input.time), all_screens) }
    }
}

fn tools(ui: &mut Ui, studio: &mut Studio, takes_keys: bool) {
    let (page, count) = (studio.page, studio.project.screens.len());
    let pressed = |ui: &Ui, modifiers, key| takes_keys && ui.input_mut(|input| input.consume_key(modifiers, key));
    ui.horizontal(|ui| {
        if ui.button("Add screen").on_hover_text("Ctrl+M").clicked() || pressed(ui, Modifiers::COMMAND, Key::M) {
            let Page { layout, top_view, rom, .. } = *studio.current();
            add(studio, Page { name: format!("Screen {}", count + 1), layout, top_view, rom, ..Page::default() });
        }
        if ui.button("Duplicate").clicked() {
            add(studio, studio.current().clone());
        }
    });
    ui.horizontal(|ui| {
        for (sign, words, to) in [
            ("↑", "Move screen up", page.checked_sub(1)),
            ("↓", "Move screen down", Some(page + 1).filter(|&to| to < count)),
        ] {
            if let (true, Some(to)) = (sign_button(ui, to.is_some(), sign, words), to) {
                studio.project.screens.swap(page, to);
                studio.go_to(to);
            }
        }
        if sign_button(ui, count > 1, "×", "Delete screen") {
            studio.project.screens.remove(page);
            studio.go_to(page);
        }
        play_button(ui, studio, true, "Play all");
    });
    if pressed(ui, Modifiers::NONE, Key::PageUp) {
        studio.go_to(page.saturating_sub(1));
    }
    if pressed(ui, Modifiers::NONE, Key::PageDown) {
        studio.go_to(page + 1);
    }
}

pub fn show(ui: &mut Ui, desk: &mut Desk, takes_keys: bool) {
    heading(ui, "Screens");
    let (look, studio) = (Look { flat: true, ..desk.look() }, &mut desk.studio);
    let shown_before = ui.data(|data| data.get_temp::<usize>(ui.scope_id()));
    ui.data_mut(|data| data.insert_temp(ui.scope_id(), studio.page));
    let has_moved = shown_before != Some(studio.page);
    let mut chosen = None;
    tools(ui, studio, takes_keys);
    scrolling(ui, "screen list", |ui| {
        for (index, page) in studio.project.screens.iter().enumerate() {
            let item = card(ui, &format!("Screen {}: {}", index + 1, page.name), index == studio.page, |ui| {
                desk.views.thumbnail(
                    ui,
                    Id::unique(("screen", index)),
                    studio.still(index),
                    &look,
                    vec2(ui.available_width(), 80.0),
                );
                let warns = studio.program(index).has_warnings();
                let name = if warns {
                    RichText::new(format!("⚠ {}", page.name)).color(Colours::of(ui).warning)
                } else {
                    RichText::new(&page.name)
                };
                ui.add(egui::Label::new(name).truncate());
            });
            if has_moved && index == studio.page {
                item.scroll_to_me(None);
            }
            chosen = item.clicked().then_some(index).or(chosen);
        }
    });
    chosen.into_iter().for_each(|index| studio.go_to(index));
}

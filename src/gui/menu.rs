//! The menu bar with the page plain_tabs, and the status bar.

use egui::{Align, Button, Key, Layout, RichText, Ui};

use super::commands::{self, Command, control};
use super::shared::example_items;
use super::state::{Action, AfePlace, Page, PictureRequest, WindowState};
use super::widgets::{closes_menu, menu_item, side_frame};
use crate::document::examples;
use crate::files::text::TextEncoding;
use crate::named::Named;

fn items(ui: &mut Ui, state: &mut WindowState, commands: &[Command]) {
    for command in commands {
        let shortcut = command.shortcut().map(|shortcut| ui.ctx().format_shortcut(&shortcut));
        let button = Button::new(command.label(state)).shortcut_text(shortcut.unwrap_or_default());
        if menu_item(ui, command.is_enabled(state), button) {
            command.run(ui.ctx(), state);
        }
    }
}

fn file_menu(ui: &mut Ui, state: &mut WindowState) {
    items(ui, state, &[Command::New, Command::Open]);
    ui.menu_button("Open recent", |ui| {
        if state.settings.recent.is_empty() {
            ui.weak("Nothing yet");
        }
        for path in &state.settings.recent {
            let item = ui
                .button(path.file_name().unwrap_or_default().to_string_lossy())
                .on_hover_text(path.display().to_string());
            if closes_menu(ui, &item) {
                state.actions.push(Action::Open(path.clone(), TextEncoding::default()));
            }
        }
    });
    ui.menu_button("Example projects", |ui| {
        example_items(ui, state, examples::PROJECTS, Action::OpenExample);
    });
    ui.menu_button("Common faults", |ui| {
        example_items(ui, state, examples::FAULTS, Action::OpenFault);
    });
    for group in [
        &[Command::Save, Command::SaveAs][..],
        &[Command::Export, Command::Picture],
        &[Command::Quit],
    ] {
        ui.separator();
        items(ui, state, group);
    }
}

fn edit_menu(ui: &mut Ui, state: &mut WindowState) {
    use egui::ViewportCommand::{RequestCopy, RequestCut, RequestPaste};
    items(ui, state, &[Command::Undo, Command::Redo]);
    ui.separator();
    for (label, key, request) in [
        ("Cut", Key::X, RequestCut),
        ("Copy", Key::C, RequestCopy),
        ("Paste", Key::V, RequestPaste),
    ] {
        let applies = match state.settings.page {
            Page::Design => true,
            Page::Glyphs => key != Key::X,
            _ => false,
        };
        if menu_item(
            ui,
            applies,
            Button::new(label).shortcut_text(ui.ctx().format_shortcut(&control(key))),
        ) {
            ui.ctx().send_viewport_cmd(request);
        }
    }
    ui.separator();
    if menu_item(ui, true, Button::new("Copy picture")) {
        state.actions.push(Action::CopyPicture(PictureRequest::default()));
    }
}

fn view_menu(ui: &mut Ui, state: &mut WindowState) {
    items(
        ui,
        state,
        &Page::ALL.iter().copied().map(Command::Page).collect::<Vec<_>>(),
    );
    items(ui, state, &[Command::Afe]);
    ui.separator();
    items(ui, state, &[Command::Flat, Command::Present]);
    ui.separator();
    let mut theme = ui.options(|options| options.theme_preference);
    for (choice, label) in [
        (egui::ThemePreference::Light, "Light"),
        (egui::ThemePreference::Dark, "Dark"),
        (egui::ThemePreference::System, "As the system"),
    ] {
        if ui.radio_value(&mut theme, choice, label).clicked() {
            ui.ctx().set_theme(choice);
        }
    }
    ui.separator();
    let size = ui.ctx().zoom_factor();
    for (label, key, factor) in [
        ("Larger interface", Key::Plus, size + 0.1),
        ("Smaller interface", Key::Minus, size - 0.1),
        ("Usual size", Key::Num0, 1.0),
    ] {
        if menu_item(
            ui,
            true,
            Button::new(label).shortcut_text(ui.ctx().format_shortcut(&control(key))),
        ) {
            ui.ctx().set_zoom_factor(factor.clamp(0.5, 3.0));
        }
    }
}

pub fn bar(ui: &mut Ui, state: &mut WindowState, takes_shortcuts: bool) {
    if takes_shortcuts {
        commands::run_shortcuts(ui.ctx(), state);
    }
    egui::Panel::top("menu").frame(side_frame()).show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 7.0;
            ui.menu_button("File", |ui| file_menu(ui, state));
            ui.menu_button("Edit", |ui| edit_menu(ui, state));
            ui.menu_button("View", |ui| view_menu(ui, state));
            ui.menu_button("Help", |ui| items(ui, state, &[Command::Help]));
            ui.add_space(24.0);
            ui.spacing_mut().button_padding.x = 14.0;
            let tips = [
                "Lay out screens",
                "Draw and paste custom glyphs",
                "See the ways between the screens",
                "Translate the texts",
                "Operate the design as a device",
                "Show and compare modules",
                "Play scripts, captures and live drivers",
            ];
            for (&page, tip) in Page::ALL.iter().zip(tips) {
                let is_open = state.settings.page == page && state.settings.afe != AfePlace::Wide;
                if ui
                    .selectable_label(is_open, RichText::new(page.label()).size(14.0))
                    .on_hover_text(tip)
                    .clicked()
                {
                    state.go_to(page);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let button = ui.selectable_label(
                    state.settings.afe != AfePlace::Hidden,
                    RichText::new("AD9821").size(14.0),
                );
                if button
                    .on_hover_text("The imaging front end's registers, gain and scope")
                    .clicked()
                {
                    Command::Afe.run(ui.ctx(), state);
                }
            });
        });
    });
}

pub fn status_bar(ui: &mut Ui, state: &WindowState, is_writing: bool) {
    egui::Panel::bottom("status")
        .frame(side_frame().inner_margin(egui::Margin::symmetric(10, 1)))
        .show(ui, |ui| {
            egui::Sides::new().shrink_left().truncate().show(
                ui,
                |ui| {
                    if is_writing {
                        ui.spinner();
                    }
                    ui.label(RichText::new(&state.status).small());
                },
                |ui| {
                    let note = if state.editor.is_changed() { " (changed)" } else { "" };
                    ui.label(RichText::new(format!("{}{note}", state.editor.title())).small().weak());
                },
            );
        });
}

//! The File, Edit, View and Help menus.

use egui::{Key, ThemePreference, Ui};

use crate::document::examples;
use crate::files::text::TextEncoding;
use crate::gui::commands::{Command, control};
use crate::gui::shared::example_items;
use crate::gui::state::{Action, Page, PictureRequest, WindowState};
use crate::gui::widgets::{Button, MenuItem, submenu};
use crate::named::Named;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    Button::quiet("File").menu(ui, |ui| file_menu(ui, state));
    Button::quiet("Edit").menu(ui, |ui| edit_menu(ui, state));
    Button::quiet("View").menu(ui, |ui| view_menu(ui, state));
    Button::quiet("Help").menu(ui, |ui| items(ui, state, &[Command::Help]));
}

fn items(ui: &mut Ui, state: &mut WindowState, commands: &[Command]) {
    for command in commands {
        let (label, keys) = (command.label(state), command.keys(ui.ctx()));
        let item = MenuItem::new(&label).detail(&keys).enabled(command.is_enabled(state));
        if item.ticked(command.is_on(state) == Some(true)).chosen(ui) {
            command.run(ui.ctx(), state);
        }
    }
}

fn item_with_key(ui: &mut Ui, label: &str, key: Key, is_enabled: bool) -> bool {
    let keys = ui.ctx().format_shortcut(&control(key));
    MenuItem::new(label)
        .detail(&keys)
        .enabled(is_enabled)
        .ticked(false)
        .chosen(ui)
}

fn file_menu(ui: &mut Ui, state: &mut WindowState) {
    items(ui, state, &[Command::Start, Command::New, Command::Open]);
    submenu(ui, "Open recent", |ui| {
        if state.settings.recent.is_empty() {
            _ = MenuItem::new("Nothing yet").enabled(false).chosen(ui);
        }
        for path in &state.settings.recent {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let folder = path
                .parent()
                .and_then(std::path::Path::file_name)
                .unwrap_or_default()
                .to_string_lossy();
            if MenuItem::new(&name).detail(&folder).chosen(ui) {
                state.actions.push(Action::Open(path.clone(), TextEncoding::default()));
            }
        }
    });
    submenu(ui, "Example projects", |ui| {
        example_items(ui, state, examples::PROJECTS, Action::OpenExample);
    });
    submenu(ui, "Common faults", |ui| {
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
        if item_with_key(ui, label, key, applies) {
            ui.ctx().send_viewport_cmd(request);
        }
    }
    ui.separator();
    if MenuItem::new("Copy picture").chosen(ui) {
        state.actions.push(Action::CopyPicture(PictureRequest::default()));
    }
    items(ui, state, &[Command::Module]);
}

fn view_menu(ui: &mut Ui, state: &mut WindowState) {
    items(
        ui,
        state,
        &Page::ALL.iter().copied().map(Command::Page).collect::<Vec<_>>(),
    );
    ui.separator();
    items(
        ui,
        state,
        &[Command::Afe, Command::Board, Command::Flat, Command::Present],
    );
    ui.separator();
    let theme = ui.options(|options| options.theme_preference);
    for (choice, label) in [
        (ThemePreference::Light, "Light"),
        (ThemePreference::Dark, "Dark"),
        (ThemePreference::System, "As the system"),
    ] {
        if MenuItem::new(label).ticked(theme == choice).chosen(ui) {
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
        if item_with_key(ui, label, key, true) {
            ui.ctx().set_zoom_factor(factor.clamp(0.5, 3.0));
        }
    }
}

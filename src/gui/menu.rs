//! The menu bar with the page tabs, the shortcuts, and the status bar.

use egui::{Align, Button, Key, KeyboardShortcut, Layout, Modifiers, RichText, Ui};

use super::desk::{Action, AfePlace, Desk, Purpose, Workspace};
use super::widgets::{closes_menu, menu_item, side_frame};
use crate::document::examples;
use crate::named::Named;

#[derive(Clone, Copy, PartialEq)]
enum Command {
    New,
    Open,
    Save,
    SaveAs,
    Export,
    Picture,
    Quit,
    Undo,
    Redo,
    Flat,
    Afe,
    Present,
    Help,
    Page(Workspace),
}

const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn control_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

/// Those with Shift come first, because a shortcut without it also matches with it.
const COMMANDS: [(Command, &str, KeyboardShortcut); 18] = [
    (Command::SaveAs, "Save as…", control_shift(Key::S)),
    (Command::Redo, "Redo", control_shift(Key::Z)),
    (Command::Redo, "Redo", control(Key::Y)),
    (Command::New, "New project", control(Key::N)),
    (Command::Open, "Open…", control(Key::O)),
    (Command::Save, "Save", control(Key::S)),
    (Command::Export, "Export firmware…", control(Key::E)),
    (Command::Picture, "Save picture…", control(Key::P)),
    (Command::Quit, "Quit", control(Key::Q)),
    (Command::Undo, "Undo", control(Key::Z)),
    (Command::Flat, "Flat view", control(Key::D)),
    (Command::Page(Workspace::Design), "Design", control(Key::Num1)),
    (Command::Page(Workspace::Glyphs), "Glyphs", control(Key::Num2)),
    (Command::Page(Workspace::Showroom), "Showroom", control(Key::Num3)),
    (Command::Page(Workspace::Bus), "Bus", control(Key::Num4)),
    (Command::Afe, "AD9821 panel", control(Key::Num5)),
    (Command::Present, "Present full screen", KeyboardShortcut::new(Modifiers::NONE, Key::F5)),
    (Command::Help, "Keys and statements", KeyboardShortcut::new(Modifiers::NONE, Key::F1)),
];

impl Command {
    fn is_enabled(self, desk: &Desk) -> bool {
        match self {
            Self::Undo | Self::Redo if desk.shows_traffic() || desk.settings.workspace == Workspace::Bus => false,
            Self::Undo => desk.studio.can_undo(),
            Self::Redo => desk.studio.can_redo(),
            _ => true,
        }
    }

    fn run(self, ui: &Ui, desk: &mut Desk) {
        let action = match self {
            Self::New => Action::New,
            Self::Open => Action::Choose(Purpose::Open, String::new()),
            Self::Save => Action::Save(None),
            Self::SaveAs => Action::SaveAs(None),
            Self::Export => Action::Export,
            Self::Picture => Action::Picture,
            Self::Quit => Action::Quit,
            Self::Present => Action::Present,
            Self::Help => Action::Help,
            Self::Undo | Self::Redo => {
                // A text field with the focus would keep showing what was typed.
                ui.memory_mut(|memory| memory.stop_text_input());
                return if self == Self::Undo { desk.studio.undo() } else { desk.studio.redo() };
            }
            Self::Flat => return desk.settings.flat ^= true,
            Self::Afe => {
                return desk.settings.afe =
                    if desk.settings.afe == AfePlace::Hidden { AfePlace::Side } else { AfePlace::Hidden };
            }
            Self::Page(workspace) => return desk.go_to(workspace),
        };
        desk.actions.push(action);
    }
}

fn items(ui: &mut Ui, desk: &mut Desk, commands: &[Command]) {
    for (command, label, shortcut) in
        commands.iter().filter_map(|wanted| COMMANDS.iter().find(|(command, ..)| command == wanted))
    {
        let button = Button::new(*label).shortcut_text(ui.ctx().format_shortcut(shortcut));
        if menu_item(ui, command.is_enabled(desk), button) {
            command.run(ui, desk);
        }
    }
}

pub fn example_items(ui: &mut Ui, desk: &mut Desk, examples: &[examples::Example], action: fn(usize) -> Action) {
    for (index, example) in examples.iter().enumerate() {
        if menu_item(ui, true, Button::new(example.title)) {
            desk.actions.push(action(index));
        }
    }
}

fn file_menu(ui: &mut Ui, desk: &mut Desk) {
    items(ui, desk, &[Command::New, Command::Open]);
    ui.menu_button("Open recent", |ui| {
        if desk.settings.recent.is_empty() {
            ui.weak("Nothing yet");
        }
        for path in &desk.settings.recent {
            let item = ui
                .button(path.file_name().unwrap_or_default().to_string_lossy())
                .on_hover_text(path.display().to_string());
            if closes_menu(ui, &item) {
                desk.actions.push(Action::Open(path.clone(), Default::default()));
            }
        }
    });
    ui.menu_button("Example projects", |ui| example_items(ui, desk, examples::PROJECTS, Action::OpenExample));
    ui.menu_button("Common faults", |ui| example_items(ui, desk, examples::FAULTS, Action::OpenFault));
    for group in [&[Command::Save, Command::SaveAs][..], &[Command::Export, Command::Picture], &[Command::Quit]] {
        ui.separator();
        items(ui, desk, group);
    }
}

fn edit_menu(ui: &mut Ui, desk: &mut Desk) {
    use egui::ViewportCommand::{RequestCopy, RequestCut, RequestPaste};
    items(ui, desk, &[Command::Undo, Command::Redo]);
    ui.separator();
    for (label, key, request) in
        [("Cut", Key::X, RequestCut), ("Copy", Key::C, RequestCopy), ("Paste", Key::V, RequestPaste)]
    {
        let applies = desk.settings.workspace == Workspace::Design
            || desk.settings.workspace == Workspace::Glyphs && key != Key::X;
        if menu_item(ui, applies, Button::new(label).shortcut_text(ui.ctx().format_shortcut(&control(key)))) {
            ui.ctx().send_viewport_cmd(request);
        }
    }
    ui.separator();
    if menu_item(ui, true, Button::new("Copy picture")) {
        desk.actions.push(Action::CopyPicture(Default::default()));
    }
}

fn view_menu(ui: &mut Ui, desk: &mut Desk) {
    items(ui, desk, &Workspace::ALL.iter().copied().map(Command::Page).collect::<Vec<_>>());
    items(ui, desk, &[Command::Afe]);
    ui.separator();
    items(ui, desk, &[Command::Flat, Command::Present]);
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
        if menu_item(ui, true, Button::new(label).shortcut_text(ui.ctx().format_shortcut(&control(key)))) {
            ui.ctx().set_zoom_factor(factor.clamp(0.5, 3.0));
        }
    }
}

pub fn bar(ui: &mut Ui, desk: &mut Desk, takes_shortcuts: bool) {
    for (command, _, shortcut) in COMMANDS.iter().filter(|_| takes_shortcuts) {
        // A field that is not part of the project has its own undo.
        let edits_project = matches!(desk.settings.workspace, Workspace::Design | Workspace::Glyphs)
            && desk.settings.afe == AfePlace::Hidden;
        let is_for_a_field =
            matches!(command, Command::Undo | Command::Redo) && ui.ctx().text_edit_focused() && !edits_project;
        if command.is_enabled(desk) && !is_for_a_field && ui.input_mut(|input| input.consume_shortcut(shortcut)) {
            command.run(ui, desk);
        }
    }
    egui::Panel::top("menu").frame(side_frame()).show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 7.0;
            ui.menu_button("File", |ui| file_menu(ui, desk));
            ui.menu_button("Edit", |ui| edit_menu(ui, desk));
            ui.menu_button("View", |ui| view_menu(ui, desk));
            ui.menu_button("Help", |ui| items(ui, desk, &[Command::Help]));
            ui.add_space(24.0);
            ui.spacing_mut().button_padding.x = 14.0;
            let tips = [
                "Lay out screens",
                "Draw and paste custom glyphs",
                "Show and compare modules",
                "Play scripts, captures and live drivers",
            ];
            for (&workspace, tip) in Workspace::ALL.iter().zip(tips) {
                let is_open = desk.settings.workspace == workspace && desk.settings.afe != AfePlace::Wide;
                if ui
                    .selectable_label(is_open, RichText::new(workspace.label()).size(14.0))
                    .on_hover_text(tip)
                    .clicked()
                {
                    desk.go_to(workspace);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let button =
                    ui.selectable_label(desk.settings.afe != AfePlace::Hidden, RichText::new("AD9821").size(14.0));
                if button.on_hover_text("The imaging front end's registers, gain and scope").clicked() {
                    Command::Afe.run(ui, desk);
                }
            });
        });
    });
}

pub fn status_bar(ui: &mut Ui, desk: &Desk, is_writing: bool) {
    egui::Panel::bottom("status").frame(side_frame().inner_margin(egui::Margin::symmetric(10, 1))).show(ui, |ui| {
        egui::Sides::new().shrink_left().truncate().show(
            ui,
            |ui| {
                if is_writing {
                    ui.spinner();
                }
                ui.label(RichText::new(&desk.status).small());
            },
            |ui| {
                let state = if desk.studio.is_changed() { " (changed)" } else { "" };
                ui.label(RichText::new(format!("{}{state}", desk.studio.title())).small().weak());
            },
        );
    });
}

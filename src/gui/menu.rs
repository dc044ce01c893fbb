//! The menu bar with the page tabs, the shortcuts, and the status bar.

use egui::{Align, Button, Key, KeyboardShortcut, Layout, Modifiers, RichText, Ui};

use super::state::{Action, AfePlace, Page, Purpose, WindowState};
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
    Page(Page),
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
    (Command::Page(Page::Design), "Design", control(Key::Num1)),
    (Command::Page(Page::Glyphs), "Glyphs", control(Key::Num2)),
    (Command::Page(Page::Showroom), "Showroom", control(Key::Num3)),
    (Command::Page(Page::Bus), "Bus", control(Key::Num4)),
    (Command::Afe, "AD9821 panel", control(Key::Num5)),
    (
        Command::Present,
        "Present full screen",
        KeyboardShortcut::new(Modifiers::NONE, Key::F5),
    ),
    (
        Command::Help,
        "Keys and statements",
        KeyboardShortcut::new(Modifiers::NONE, Key::F1),
    ),
];

impl Command {
    fn is_enabled(self, state: &WindowState) -> bool {
        match self {
            Self::Undo | Self::Redo if state.shows_traffic() || state.settings.page == Page::Bus => false,
            Self::Undo => state.editor.can_undo(),
            Self::Redo => state.editor.can_redo(),
            _ => true,
        }
    }

    fn run(self, ui: &Ui, state: &mut WindowState) {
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
                return if self == Self::Undo {
                    state.editor.undo()
                } else {
                    state.editor.redo()
                };
            }
            Self::Flat => return state.settings.flat ^= true,
            Self::Afe => {
                return state.settings.afe = if state.settings.afe == AfePlace::Hidden {
                    AfePlace::Side
                } else {
                    AfePlace::Hidden
                };
            }
            Self::Page(page) => return state.go_to(page),
        };
        state.actions.push(action);
    }
}

fn items(ui: &mut Ui, state: &mut WindowState, commands: &[Command]) {
    for (command, label, shortcut) in commands
        .iter()
        .filter_map(|wanted| COMMANDS.iter().find(|(command, ..)| command == wanted))
    {
        let button = Button::new(*label).shortcut_text(ui.ctx().format_shortcut(shortcut));
        if menu_item(ui, command.is_enabled(state), button) {
            command.run(ui, state);
        }
    }
}

pub fn example_items(
    ui: &mut Ui,
    state: &mut WindowState,
    examples: &[examples::Example],
    action: fn(usize) -> Action,
) {
    for (index, example) in examples.iter().enumerate() {
        if menu_item(ui, true, Button::new(example.title)) {
            state.actions.push(action(index));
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
                state.actions.push(Action::Open(path.clone(), Default::default()));
            }
        }
    });
    ui.menu_button("Example projects", |ui| {
        example_items(ui, state, examples::PROJECTS, Action::OpenExample)
    });
    ui.menu_button("Common faults", |ui| {
        example_items(ui, state, examples::FAULTS, Action::OpenFault)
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
        let applies = state.settings.page == Page::Design || state.settings.page == Page::Glyphs && key != Key::X;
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
        state.actions.push(Action::CopyPicture(Default::default()));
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
    for (command, _, shortcut) in COMMANDS.iter().filter(|_| takes_shortcuts) {
        // A field that is not part of the project has its own undo.
        let edits_project =
            matches!(state.settings.page, Page::Design | Page::Glyphs) && state.settings.afe == AfePlace::Hidden;
        let is_for_a_field =
            matches!(command, Command::Undo | Command::Redo) && ui.ctx().text_edit_focused() && !edits_project;
        if command.is_enabled(state) && !is_for_a_field && ui.input_mut(|input| input.consume_shortcut(shortcut)) {
            command.run(ui, state);
        }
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
                    Command::Afe.run(ui, state);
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

//! What the menus and their shortcuts do.

use egui::{Context, Key, KeyboardShortcut, Modifiers};

use super::state::{Action, AfePlace, ModuleUse, Page, Purpose, WindowState};
use super::widgets::edits_project;
use crate::named::Named;

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Start,
    Module,
    Board,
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

pub const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn control_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

/// Those with Shift come first, because a shortcut without it also matches with it.
const SHORTCUTS: &[(Command, KeyboardShortcut)] = &[
    (Command::SaveAs, control_shift(Key::S)),
    (Command::Redo, control_shift(Key::Z)),
    (Command::Redo, control(Key::Y)),
    (Command::New, control(Key::N)),
    (Command::Open, control(Key::O)),
    (Command::Save, control(Key::S)),
    (Command::Export, control(Key::E)),
    (Command::Picture, control(Key::P)),
    (Command::Quit, control(Key::Q)),
    (Command::Undo, control(Key::Z)),
    (Command::Flat, control(Key::D)),
    (Command::Board, control(Key::B)),
    (Command::Module, control(Key::K)),
    (Command::Page(Page::Design), control(Key::Num1)),
    (Command::Page(Page::Glyphs), control(Key::Num2)),
    (Command::Page(Page::Showroom), control(Key::Num3)),
    (Command::Page(Page::Bus), control(Key::Num4)),
    (Command::Afe, control(Key::Num5)),
    (Command::Page(Page::Map), control(Key::Num6)),
    (Command::Page(Page::Languages), control(Key::Num7)),
    (Command::Page(Page::Try), control(Key::T)),
    (Command::Present, plain(Key::F5)),
    (Command::Help, plain(Key::F1)),
];

impl Command {
    pub fn label(self, state: &WindowState) -> String {
        let with_name = |verb: &str, name: Option<&str>| name.map_or(verb.into(), |name| format!("{verb} {name}"));
        let label = match self {
            Self::Undo => return with_name("Undo", state.editor.next_undo()),
            Self::Redo => return with_name("Redo", state.editor.next_redo()),
            Self::Start => "Start page",
            Self::Module => "Choose a module…",
            Self::Board => "Whole board in Design",
            Self::New => "New project",
            Self::Open => "Open…",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::Export => "Export firmware…",
            Self::Picture => "Save picture…",
            Self::Quit => "Quit",
            Self::Flat => "Flat view",
            Self::Afe => "AD9821 panel",
            Self::Present => "Present full screen",
            Self::Help => "Keys and statements",
            Self::Page(page) => page.label(),
        };
        label.into()
    }

    fn shortcut(self) -> Option<KeyboardShortcut> {
        SHORTCUTS
            .iter()
            .find(|(command, _)| *command == self)
            .map(|&(_, shortcut)| shortcut)
    }

    pub fn is_enabled(self, state: &WindowState) -> bool {
        match self {
            Self::Undo => state.editor.next_undo().is_some(),
            Self::Redo => state.editor.next_redo().is_some(),
            _ => true,
        }
    }

    /// `None` unless it is a setting.
    pub fn is_on(self, state: &WindowState) -> Option<bool> {
        match self {
            Self::Flat => Some(state.settings.flat),
            Self::Board => Some(state.settings.shows_board),
            Self::Afe => Some(state.settings.afe != AfePlace::Hidden),
            _ => None,
        }
    }

    /// As the desktop writes it, or empty.
    pub fn keys(self, context: &Context) -> String {
        self.shortcut()
            .map(|shortcut| context.format_shortcut(&shortcut))
            .unwrap_or_default()
    }

    pub fn run(self, context: &Context, state: &mut WindowState) {
        if matches!(self, Self::Undo | Self::Redo) {
            // A text field with the focus would keep showing what was typed.
            context.memory_mut(egui::Memory::stop_text_input);
        }
        match self {
            Self::Start => {
                state.go_to(Page::Design);
                state.shows_start = true;
            }
            Self::Module => state.actions.push(Action::ChooseModule(ModuleUse::Replace)),
            Self::Board => state.settings.shows_board = !state.settings.shows_board,
            Self::New => state.actions.push(Action::New(Page::Design)),
            Self::Open => state.actions.push(Action::Choose(Purpose::Open, String::new())),
            Self::Save => state.actions.push(Action::Save(None)),
            Self::SaveAs => state.actions.push(Action::SaveAs(None)),
            Self::Export => state.actions.push(Action::Export),
            Self::Picture => state.actions.push(Action::Picture),
            Self::Quit => state.actions.push(Action::Quit),
            Self::Present => state.actions.push(Action::Present),
            Self::Help => state.actions.push(Action::Help),
            Self::Undo => state.undo(),
            Self::Redo => state.redo(),
            Self::Flat => {
                state.settings.flat = !state.settings.flat;
                state.zoom = 1.0;
            }
            Self::Afe => {
                let is_hidden = state.settings.afe == AfePlace::Hidden;
                state.settings.afe = if is_hidden { AfePlace::Side } else { AfePlace::Hidden };
            }
            Self::Page(Page::Try) if state.settings.page == Page::Try => state.go_to(Page::Design),
            Self::Page(page) => state.go_to(page),
        }
    }
}

pub fn run_shortcuts(context: &Context, state: &mut WindowState) {
    // A text field that is not part of the project has its own undo.
    let field_has_undo = context.text_edit_focused() && !edits_project(context);
    for (command, shortcut) in SHORTCUTS {
        let is_for_the_field = field_has_undo && matches!(command, Command::Undo | Command::Redo);
        if command.is_enabled(state) && !is_for_the_field && context.input_mut(|input| input.consume_shortcut(shortcut))
        {
            command.run(context, state);
        }
    }
}

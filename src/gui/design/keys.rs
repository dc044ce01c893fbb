//! Keys and the clipboard on the glass, as edits.

use egui::{Context, Event, ImeEvent, Key, Modifiers};

use crate::editor::{Edit, Erase, Motion};
use crate::gui::state::WindowState;
use crate::project::place::Place;
use crate::project::row::Row;

pub fn handle(context: &Context, state: &mut WindowState, event: Event) {
    // Alt with a letter is a reach for a menu, except on a Mac, where it types.
    let reaches_for_menu =
        !cfg!(target_os = "macos") && context.input(|input| input.modifiers.alt && !input.modifiers.ctrl);
    match event {
        Event::Text(_) if reaches_for_menu => {}
        // The user is looking at other words than those that the key would change.
        Event::Text(_) | Event::Ime(ImeEvent::Commit(_)) | Event::Paste(_) | Event::Cut
            if state.editor.shows_a_translation() =>
        {
            turn_to_first_language(state);
        }
        Event::Text(text) | Event::Ime(ImeEvent::Commit(text)) => state.edit(Edit::Type(Row::plain(&text).0)),
        Event::Paste(text) => state.edit(Edit::Paste(text)),
        Event::Copy => context.copy_text(state.editor.copy()),
        Event::Cut => {
            context.copy_text(state.editor.copy());
            state.edit(Edit::Cut);
        }
        Event::Key {
            key,
            pressed: true,
            modifiers,
            ..
        } => press(state, key, modifiers),
        _ => {}
    }
}

fn press(state: &mut WindowState, key: Key, modifiers: Modifiers) {
    let editor = &mut state.editor;
    let extends = modifiers.shift;
    let moves_caret = [
        Key::ArrowLeft,
        Key::ArrowRight,
        Key::ArrowUp,
        Key::ArrowDown,
        Key::Home,
        Key::End,
        Key::Enter,
    ];
    if moves_caret.contains(&key) {
        editor.start_typing();
    }
    match key {
        Key::ArrowLeft => editor.move_caret(Motion::Left, extends),
        Key::ArrowRight => editor.move_caret(Motion::Right, extends),
        Key::ArrowUp => editor.move_caret(Motion::Up, extends),
        Key::ArrowDown => editor.move_caret(Motion::Down, extends),
        Key::Home if modifiers.command => editor.move_caret(Motion::To(Place::default()), extends),
        Key::End if modifiers.command => editor.move_caret(Motion::To(editor.last_place()), extends),
        Key::Home => editor.move_caret(Motion::RowStart, extends),
        Key::End => editor.move_caret(Motion::RowEnd, extends),
        Key::Enter if modifiers.command => state.edit(Edit::MakeValue),
        Key::Enter => editor.move_caret(Motion::NextRow, false),
        Key::A if modifiers.command => editor.select_all(),
        Key::Insert if modifiers.is_none() => editor.inserts = !editor.inserts,
        Key::Escape => {
            editor.deselect();
        }
        Key::Backspace | Key::Delete if editor.shows_a_translation() => turn_to_first_language(state),
        Key::Backspace => state.edit(Edit::Erase(Erase::BeforeCaret)),
        Key::Delete => state.edit(Edit::Erase(Erase::AtCaret)),
        _ => {}
    }
}

pub fn turn_to_first_language(state: &mut WindowState) {
    state.editor.start_typing();
    state.status = "The glass is typed in the first language. Translations are on the Languages page.".into();
}

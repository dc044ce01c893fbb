//! Keys and the clipboard on the glass, as edits.

use egui::{Context, Event, ImeEvent, Key, Modifiers, Ui};

use crate::editor::{Behaviour, Edit, Editor, Erase, Labelling, Motion, Selection, Slot};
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

fn motion_of(key: Key) -> Option<Motion> {
    Some(match key {
        Key::ArrowLeft => Motion::Left,
        Key::ArrowRight => Motion::Right,
        Key::ArrowUp => Motion::Up,
        Key::ArrowDown => Motion::Down,
        Key::Home => Motion::RowStart,
        Key::End => Motion::RowEnd,
        Key::Enter => Motion::NextRow,
        _ => return None,
    })
}

fn move_in_menu(state: &mut WindowState, motion: Motion, modifiers: Modifiers) {
    let Selection { screen, item, .. } = state.editor.selection();
    let moved = |index| Edit::Behave(Behaviour::MoveItem(Slot { screen, index }));
    match motion {
        Motion::NextRow => state.edit(Edit::Label(Labelling::Next)),
        Motion::Up if modifiers.alt => state.edit(moved(item.saturating_sub(1))),
        Motion::Down if modifiers.alt => state.edit(moved(item + 2)),
        _ => state.editor.move_in_menu(motion),
    }
}

fn move_caret(editor: &mut Editor, motion: Motion, modifiers: Modifiers) {
    editor.start_typing();
    let motion = match motion {
        Motion::RowStart if modifiers.command => Motion::To(Place::default()),
        Motion::RowEnd if modifiers.command => Motion::To(editor.last_place()),
        motion => motion,
    };
    editor.move_caret(motion, modifiers.shift && motion != Motion::NextRow);
    if editor.is_in_menu() && motion == Motion::Down {
        editor.select_item(0);
    }
}

fn press(state: &mut WindowState, key: Key, modifiers: Modifiers) {
    let editor = &mut state.editor;
    match key {
        Key::Enter if modifiers.command => state.edit(Edit::MakeValue),
        Key::A if modifiers.command && editor.item().is_some() => editor.select_item(editor.selection().item),
        Key::A if modifiers.command => editor.select_all(),
        Key::Insert if modifiers.is_none() => editor.inserts = !editor.inserts,
        Key::Escape => {
            editor.deselect();
        }
        Key::Backspace | Key::Delete if editor.is_on_listed_variable() => {
            let index = editor.selection().variable;
            state.edit(Edit::RemoveVariable(index));
        }
        Key::Backspace | Key::Delete if editor.shows_a_translation() => turn_to_first_language(state),
        Key::Backspace => state.edit(Edit::Erase(Erase::BeforeCaret)),
        Key::Delete => state.edit(Edit::Erase(Erase::AtCaret)),
        _ => match motion_of(key) {
            Some(motion) if editor.is_in_menu() => move_in_menu(state, motion, modifiers),
            Some(motion) => move_caret(editor, motion, modifiers),
            None => {}
        },
    }
}

pub fn turn_to_first_language(state: &mut WindowState) {
    state.editor.show_first_language();
    state.status = "The glass is typed in the first language. Translations are under Languages.".into();
}

/// These work wherever the focus is.
pub fn choose_screen(ui: &Ui, state: &mut WindowState) {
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

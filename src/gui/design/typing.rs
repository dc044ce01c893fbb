//! What keys and pastes do to the cells of a screen.

use egui::{Event, ImeEvent, Key, Modifiers};

use crate::files::text::tidy;
use crate::gui::editor::Editor;
use crate::project::FIELD_LIMIT;
use crate::project::field::Field;
use crate::project::library::{CustomGlyph, unique_name};
use crate::project::row::{Cell, Row};
use crate::project::screen_design::{Block, COLUMN_LIMIT, Place, ROW_LIMIT};

pub fn field_at(editor: &Editor, place: Place) -> Option<usize> {
    editor
        .current()
        .fields
        .iter()
        .rposition(|field| field.covers(place.row, place.column))
}

pub fn move_to(editor: &mut Editor, place: Place, selecting: bool) {
    editor.anchor = if selecting {
        editor.anchor.or(Some(editor.caret))
    } else {
        None
    };
    editor.caret = place;
    editor.field = field_at(editor, place).filter(|_| !selecting);
}

/// The selection with the fields that start in it, or else the whole screen.
pub fn clear(editor: &mut Editor) {
    let everything = Block::between(
        Place::default(),
        Place {
            row: ROW_LIMIT - 1,
            column: COLUMN_LIMIT - 1,
        },
    );
    let block = if editor.anchor.is_some() {
        editor.selection()
    } else {
        everything
    };
    let design = editor.current_mut();
    design.clear(&block);
    design.fields.retain(|field| !starts_in(field, &block));
    move_to(editor, block.start(), false);
}

fn clear_selection(editor: &mut Editor) -> bool {
    let had_one = editor.anchor.is_some();
    if had_one {
        clear(editor);
    }
    had_one
}

/// Typing steps over fields, and goes on in the next row. Past the last row's end it is kept beyond the glass.
pub fn type_cells(editor: &mut Editor, cells: Vec<Cell>, inserts: bool) {
    clear_selection(editor);
    let (last, mut at) = (editor.last_place(), editor.caret);
    for cell in cells {
        while field_at(editor, at).is_some() || at.column > last.column && at.row < last.row {
            at = if at.column > last.column && at.row < last.row {
                Place {
                    row: at.row + 1,
                    column: 0,
                }
            } else {
                Place {
                    column: at.column + 1,
                    ..at
                }
            };
        }
        let design = editor.current_mut();
        if at.column > last.column {
            design.edit_row(at.row, at.column, |cells| cells.push(cell));
            continue;
        }
        if inserts {
            design.insert(at, &[cell])
        } else {
            design.overwrite(at, &[cell])
        }
        at.column += 1;
    }
    (editor.caret, editor.field) = (at, None);
}

/// A block of rows at the caret. Whatever overhangs the glass is kept.
pub fn put_block(editor: &mut Editor, rows: &[Vec<Cell>], inserts: bool) {
    clear_selection(editor);
    let start = editor.caret;
    for (row, cells) in (start.row..ROW_LIMIT).zip(rows) {
        let (at, design) = (Place { row, ..start }, editor.current_mut());
        if inserts {
            design.insert(at, cells)
        } else {
            design.overwrite(at, cells)
        }
    }
    editor.caret.column = (start.column + rows.first().map_or(0, Vec::len)).min(editor.last_place().column + 1);
}

/// Puts a glyph at the caret, and into the library if it is not there.
pub fn put_glyph(editor: &mut Editor, glyph: &CustomGlyph, inserts: bool) {
    let known = editor.project.glyphs.iter().position(|own| own == glyph);
    let Some(index) = known.or_else(|| editor.project.add_glyph(glyph.clone())) else {
        return;
    };
    match &editor.project.glyphs[index].cells()[..] {
        [row] if row.len() == 1 => type_cells(editor, row.clone(), inserts),
        rows => put_block(editor, rows, inserts),
    }
}

/// The clipboard holds only text, so the fields that start in the selection are kept beside it.
fn copy(editor: &mut Editor) -> String {
    let (block, design) = (editor.selection(), editor.current());
    let (corner, inside) = (
        block.start(),
        design.fields.iter().filter(|field| starts_in(field, &block)),
    );
    let fields = inside
        .map(|field| Field {
            row: field.row - corner.row,
            column: field.column - corner.column,
            ..field.clone()
        })
        .collect();
    editor.copied = (design.copy(&block), fields);
    editor.copied.0.clone()
}

fn starts_in(field: &Field, block: &Block) -> bool {
    block.rows.contains(&field.row) && block.columns.contains(&field.column)
}

fn paste(editor: &mut Editor, text: &str, inserts: bool) {
    let row = |line: &str| {
        let line: String = line
            .chars()
            .take(COLUMN_LIMIT * 20)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        Row::parse(&line, |name| editor.project.glyph(name).is_some()).0
    };
    let rows: Vec<_> = text.lines().take(ROW_LIMIT).map(row).collect();
    let (corner, is_own) = (editor.selection().start(), text.lines().eq(editor.copied.0.lines()));
    put_block(editor, &rows, inserts);
    for field in editor.copied.1.clone().into_iter().filter(|_| is_own) {
        let fields = &mut editor.current_mut().fields;
        let name = unique_name(&field.name, |name| fields.iter().any(|other| other.name == name));
        let (row, column) = (
            (field.row + corner.row).min(ROW_LIMIT - 1),
            (field.column + corner.column).min(COLUMN_LIMIT - 1),
        );
        fields.extend((fields.len() < FIELD_LIMIT).then_some(Field {
            name,
            row,
            column,
            ..field
        }));
    }
}

fn erase(editor: &mut Editor, key: Key, inserts: bool) {
    if clear_selection(editor) {
        return;
    }
    if let Some(index) = editor.field.take() {
        editor.current_mut().fields.remove(index);
        return;
    }
    let (mut at, last) = (editor.caret, editor.last_place());
    let overhang = editor.current().rows.get(at.row).map_or(0, |row| row.0.len());
    match (key, at.column, at.row) {
        (Key::Delete, ..) => {}
        // What was typed past the end goes first.
        (_, column, row) if column > last.column && overhang > column => {
            return editor.current_mut().remove(Place {
                row,
                column: overhang - 1,
            });
        }
        (_, 0, 0) => return,
        (_, 0, row) => {
            at = Place {
                row: row - 1,
                column: last.column,
            }
        }
        _ => at.column -= 1,
    }
    if inserts {
        editor.current_mut().remove(at)
    } else {
        editor.current_mut().overwrite(at, &[Cell::BLANK])
    }
    editor.caret = at;
}

fn key(editor: &mut Editor, key: Key, modifiers: Modifiers, inserts: &mut bool) {
    let (Place { row, column }, last) = (editor.caret, editor.last_place());
    let target = match key {
        Key::ArrowLeft => Place {
            row,
            column: column.saturating_sub(1),
        },
        Key::ArrowRight => Place {
            row,
            column: (column + 1).min(last.column),
        },
        Key::ArrowUp => Place {
            row: row.saturating_sub(1),
            column,
        },
        Key::ArrowDown => Place {
            row: (row + 1).min(last.row),
            column,
        },
        Key::Home => Place {
            row: if modifiers.command { 0 } else { row },
            column: 0,
        },
        Key::End => Place {
            row: if modifiers.command { last.row } else { row },
            column: last.column,
        },
        Key::Enter => {
            return move_to(
                editor,
                Place {
                    row: (row + 1) % (last.row + 1),
                    column: 0,
                },
                false,
            );
        }
        Key::A if modifiers.command => {
            return (editor.anchor, editor.caret, editor.field) = (Some(Place::default()), last, None);
        }
        Key::Insert if modifiers.is_none() => return *inserts ^= true,
        Key::Backspace | Key::Delete => return erase(editor, key, *inserts),
        Key::Escape => return (editor.anchor, editor.field) = (None, None),
        _ => return,
    };
    move_to(editor, target, modifiers.shift);
}

pub fn handle(context: &egui::Context, editor: &mut Editor, event: &Event, inserts: &mut bool) {
    match event {
        // Alt with a letter is a reach for a menu, except on a Mac, where it types.
        Event::Text(_)
            if !cfg!(target_os = "macos") && context.input(|input| input.modifiers.alt && !input.modifiers.ctrl) =>
        {
            return;
        }
        Event::Text(text) | Event::Ime(ImeEvent::Commit(text)) => type_cells(editor, Row::plain(text).0, *inserts),
        Event::Paste(text) => paste(editor, &tidy(text), *inserts),
        Event::Copy => context.copy_text(copy(editor)),
        Event::Cut => {
            context.copy_text(copy(editor));
            editor.anchor = editor.anchor.or(Some(editor.caret));
            clear(editor);
        }
        &Event::Key {
            key: pressed,
            pressed: true,
            modifiers,
            ..
        } => key(editor, pressed, modifiers, inserts),
        _ => return,
    }
    // Editing needs the screen to hold still.
    if editor.plays_all_screens() && matches!(event, Event::Text(_) | Event::Paste(_)) {
        editor.stop();
    }
}

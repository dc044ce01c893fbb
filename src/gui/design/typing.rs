//! What keys and pastes do to the cells of a screen.

use egui::{Event, ImeEvent, Key, Modifiers};

use crate::files::text::tidy;
use crate::gui::studio::Studio;
use crate::project::FIELD_LIMIT;
use crate::project::field::Field;
use crate::project::library::{CustomGlyph, unique_name};
use crate::project::page::{Block, COLUMN_LIMIT, Place, ROW_LIMIT};
use crate::project::row::{Cell, Row};

pub fn field_at(studio: &Studio, place: Place) -> Option<usize> {
    studio.current().fields.iter().rposition(|field| field.covers(place.row, place.column))
}

pub fn move_to(studio: &mut Studio, place: Place, selecting: bool) {
    studio.anchor = if selecting { studio.anchor.or(Some(studio.caret)) } else { None };
    studio.caret = place;
    studio.field = field_at(studio, place).filter(|_| !selecting);
}

/// The selection with the fields that start in it, or else the whole screen.
pub fn clear(studio: &mut Studio) {
    let everything = Block::between(Place::default(), Place { row: ROW_LIMIT - 1, column: COLUMN_LIMIT - 1 });
    let block = if studio.anchor.is_some() { studio.selection() } else { everything };
    let page = studio.current_mut();
    page.clear(&block);
    page.fields.retain(|field| !starts_in(field, &block));
    move_to(studio, block.start(), false);
}

fn clear_selection(studio: &mut Studio) -> bool {
    let had_one = studio.anchor.is_some();
    if had_one {
        clear(studio);
    }
    had_one
}

/// Typing steps over fields, and goes on in the next row. Past the last row's end it is kept beyond the glass.
pub fn type_cells(studio: &mut Studio, cells: Vec<Cell>, inserts: bool) {
    clear_selection(studio);
    let (last, mut at) = (studio.last_place(), studio.caret);
    for cell in cells {
        while field_at(studio, at).is_some() || at.column > last.column && at.row < last.row {
            at = if at.column > last.column && at.row < last.row {
                Place { row: at.row + 1, column: 0 }
            } else {
                Place { column: at.column + 1, ..at }
            };
        }
        let page = studio.current_mut();
        if at.column > last.column {
            page.edit_row(at.row, at.column, |cells| cells.push(cell));
            continue;
        }
        if inserts {
            page.insert(at, &[cell])
        } else {
            page.overwrite(at, &[cell])
        }
        at.column += 1;
    }
    (studio.caret, studio.field) = (at, None);
}

/// A block of rows at the caret. Whatever overhangs the glass is kept.
pub fn put_block(studio: &mut Studio, rows: &[Vec<Cell>], inserts: bool) {
    clear_selection(studio);
    let start = studio.caret;
    for (row, cells) in (start.row..ROW_LIMIT).zip(rows) {
        let (at, page) = (Place { row, ..start }, studio.current_mut());
        if inserts { page.insert(at, cells) } else { page.overwrite(at, cells) }
    }
    studio.caret.column = (start.column + rows.first().map_or(0, Vec::len)).min(studio.last_place().column + 1);
}

/// Puts a glyph at the caret, and into the library if it is not there.
pub fn put_glyph(studio: &mut Studio, glyph: &CustomGlyph, inserts: bool) {
    let known = studio.project.glyphs.iter().position(|own| own == glyph);
    let Some(index) = known.or_else(|| studio.project.add_glyph(glyph.clone())) else { return };
    match &studio.project.glyphs[index].cells()[..] {
        [row] if row.len() == 1 => type_cells(studio, row.clone(), inserts),
        rows => put_block(studio, rows, inserts),
    }
}

/// The clipboard holds only text, so the fields that start in the selection are kept beside it.
fn copy(studio: &mut Studio) -> String {
    let (block, page) = (studio.selection(), studio.current());
    let (corner, inside) = (block.start(), page.fields.iter().filter(|field| starts_in(field, &block)));
    let fields = inside
        .map(|field| Field { row: field.row - corner.row, column: field.column - corner.column, ..field.clone() })
        .collect();
    studio.copied = (page.copy(&block), fields);
    studio.copied.0.clone()
}

fn starts_in(field: &Field, block: &Block) -> bool {
    block.rows.contains(&field.row) && block.columns.contains(&field.column)
}

fn paste(studio: &mut Studio, text: &str, inserts: bool) {
    let row = |line: &str| {
        let line: String = line.chars().take(COLUMN_LIMIT * 20).map(|c| if c.is_control() { ' ' } else { c }).collect();
        Row::parse(&line, |name| studio.project.glyph(name).is_some()).0
    };
    let rows: Vec<_> = text.lines().take(ROW_LIMIT).map(row).collect();
    let (corner, is_own) = (studio.selection().start(), text.lines().eq(studio.copied.0.lines()));
    put_block(studio, &rows, inserts);
    for field in studio.copied.1.clone().into_iter().filter(|_| is_own) {
        let fields = &mut studio.current_mut().fields;
        let name = unique_name(&field.name, |name| fields.iter().any(|other| other.name == name));
        let (row, column) =
            ((field.row + corner.row).min(ROW_LIMIT - 1), (field.column + corner.column).min(COLUMN_LIMIT - 1));
        fields.extend((fields.len() < FIELD_LIMIT).then_some(Field { name, row, column, ..field }));
    }
}

fn erase(studio: &mut Studio, key: Key, inserts: bool) {
    if clear_selection(studio) {
        return;
    }
    if let Some(index) = studio.field.take() {
        studio.current_mut().fields.remove(index);
        return;
    }
    let (mut at, last) = (studio.caret, studio.last_place());
    let overhang = studio.current().rows.get(at.row).map_or(0, |row| row.0.len());
    match (key, at.column, at.row) {
        (Key::Delete, ..) => {}
        // What was typed past the end goes first.
        (_, column, row) if column > last.column && overhang > column => {
            return studio.current_mut().remove(Place { row, column: overhang - 1 });
        }
        (_, 0, 0) => return,
        (_, 0, row) => at = Place { row: row - 1, column: last.column },
        _ => at.column -= 1,
    }
    if inserts {
        studio.current_mut().remove(at)
    } else {
        studio.current_mut().overwrite(at, &[Cell::BLANK])
    }
    studio.caret = at;
}

fn key(studio: &mut Studio, key: Key, modifiers: Modifiers, inserts: &mut bool) {
    let (Place { row, column }, last) = (studio.caret, studio.last_place());
    let target = match key {
        Key::ArrowLeft => Place { row, column: column.saturating_sub(1) },
        Key::ArrowRight => Place { row, column: (column + 1).min(last.column) },
        Key::ArrowUp => Place { row: row.saturating_sub(1), column },
        Key::ArrowDown => Place { row: (row + 1).min(last.row), column },
        Key::Home => Place { row: if modifiers.command { 0 } else { row }, column: 0 },
        Key::End => Place { row: if modifiers.command { last.row } else { row }, column: last.column },
        Key::Enter => return move_to(studio, Place { row: (row + 1) % (last.row + 1), column: 0 }, false),
        Key::A if modifiers.command => {
            return (studio.anchor, studio.caret, studio.field) = (Some(Place::default()), last, None);
        }
        Key::Insert if modifiers.is_none() => return *inserts ^= true,
        Key::Backspace | Key::Delete => return erase(studio, key, *inserts),
        Key::Escape => return (studio.anchor, studio.field) = (None, None),
        _ => return,
    };
    move_to(studio, target, modifiers.shift);
}

pub fn handle(context: &egui::Context, studio: &mut Studio, event: &Event, inserts: &mut bool) {
    match event {
        // Alt with a letter is a reach for a menu, except on a Mac, where it types.
        Event::Text(_)
            if !cfg!(target_os = "macos") && context.input(|input| input.modifiers.alt && !input.modifiers.ctrl) =>
        {
            return;
        }
        Event::Text(text) | Event::Ime(ImeEvent::Commit(text)) => type_cells(studio, Row::plain(text).0, *inserts),
        Event::Paste(text) => paste(studio, &tidy(text), *inserts),
        Event::Copy => context.copy_text(copy(studio)),
        Event::Cut => {
            context.copy_text(copy(studio));
            studio.anchor = studio.anchor.or(Some(studio.caret));
            clear(studio);
        }
        &Event::Key { key: pressed, pressed: true, modifiers, .. } => key(studio, pressed, modifiers, inserts),
        _ => return,
    }
    // Editing needs the screen to hold still.
    if studio.plays_all_screens() && matches!(event, Event::Text(_) | Event::Paste(_)) {
        studio.stop();
    }
}

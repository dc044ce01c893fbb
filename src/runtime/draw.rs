//! Draws the present screen as symbols.

use super::entry::Entered;
use super::format::{FIRST_GLYPH, Kind, MARQUEE_GAP, Mark, NO_VARIABLE, PHRASE, Style, screen};
use super::table::{Cursor, Field, Menu, Variable};
use super::text::{Line, SPACE, Symbol, Symbols, look_up};
use super::{Draft, Runtime};

/// A controller holds this many, and a module has one or two.
pub const CELLS_EACH: usize = 80;
pub const CELLS: usize = 2 * CELLS_EACH;
const DOTS_IN_A_CELL: u64 = 5;
/// Three cells and a gap.
const BIG_DIGIT_PITCH: usize = 4;
const STAR: Symbol = b'*' as Symbol;

/// What a `show_` function gives one field alone.
#[allow(dead_code, reason = "exported firmware makes them")]
#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Number(i32),
    Codes(&'a [u8]),
}

/// What the glass is to show, row by row.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub symbols: [Symbol; CELLS],
    /// The first cells of whatever did not fit.
    pub is_cut: [bool; CELLS],
}

impl Frame {
    fn put(&mut self, cell: usize, symbol: Symbol) {
        if let Some(place) = self.symbols.get_mut(cell) {
            *place = symbol;
        }
    }

    fn fill(&mut self, cell: usize, width: usize, symbol: Symbol) {
        for cell in cell..cell + width {
            self.put(cell, symbol);
        }
    }

    fn mark_cut(&mut self, cell: usize) {
        if let Some(is_cut) = self.is_cut.get_mut(cell) {
            *is_cut = true;
        }
    }

    /// Text that is too long is cut.
    fn put_line(&mut self, cell: usize, width: usize, align: usize, symbols: &[Symbol]) {
        let indent = width.saturating_sub(symbols.len()) * align / 2;
        for (offset, &symbol) in symbols.iter().take(width).enumerate() {
            self.put(cell + indent + offset, symbol);
        }
        if symbols.len() > width {
            self.mark_cut(cell);
        }
    }

    /// A number that is too long shows as ###, since a part of it would be another number.
    fn put_value(&mut self, cell: usize, width: usize, align: usize, line: &Line, kind: Kind) {
        self.put_line(cell, width, align, line.symbols());
        if line.symbols().len() > width && matches!(kind, Kind::Number | Kind::Time) {
            self.fill(cell, width, b'#'.into());
        }
    }
}

fn piece(string: Cursor, index: usize) -> Symbol {
    Symbols::Table(string).nth(index).unwrap_or(SPACE)
}

impl Menu<'_> {
    fn mark(&self, mark: Mark) -> Symbol {
        piece(self.marks, mark as usize)
    }
}

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    /// `step` counts for marquees and animated glyphs.
    pub fn frame(&self, step: u32) -> Frame {
        self.frame_with(step, &[])
    }

    pub(super) fn frame_with(&self, step: u32, arguments: &[Argument]) -> Frame {
        let table = self.table();
        let screen = self.screen();
        let columns = table.columns();
        let mut frame = Frame {
            symbols: [SPACE; CELLS],
            is_cut: [false; CELLS],
        };
        for (row, line) in screen.lines().enumerate() {
            frame.put_line(row * columns, columns, 0, Line::of(Symbols::Table(line)).symbols());
        }
        for field in screen.fields() {
            let argument = field.argument.and_then(|index| arguments.get(index).copied());
            self.draw_field(&mut frame, field, argument, step);
        }
        if let Some(menu) = screen.menu() {
            self.draw_menu(&mut frame, &menu);
        }
        for symbol in frame.symbols.iter_mut().filter(|symbol| **symbol >= FIRST_GLYPH) {
            let frames = table.glyph(*symbol - FIRST_GLYPH).frames.max(1);
            *symbol += (step % u32::from(frames)) as Symbol;
        }
        frame
    }

    fn line(&self, variable: Variable, value: i32, detail: Cursor, zero_fill: usize) -> Line {
        match variable.kind {
            Kind::Number => Line::number(value, variable.places, zero_fill),
            Kind::Time => Line::time(value, variable.places.into()),
            Kind::Text => Line::of(self.text_symbols(variable, detail)),
            Kind::Choice => Line::of(Symbols::Table(detail.skip(value as usize, PHRASE).phrase())),
            Kind::Pin => Line::of((0..variable.places).map(|_| STAR)),
        }
    }

    fn draw_field(&self, frame: &mut Frame, field: Field, argument: Option<Argument>, step: u32) {
        let Field { cell, width, .. } = field;
        let variable = self.table().variable(field.variable);
        let value = match argument {
            Some(Argument::Number(value)) => variable.limited(value),
            _ => self.get(field.variable),
        };
        match field.style {
            Style::Value => {
                let line = match argument {
                    Some(Argument::Codes(codes)) => Line::of(Symbols::Codes(codes)),
                    _ => self.line(variable, value, field.detail, if field.has_zeros { width } else { 0 }),
                };
                frame.put_value(cell, width, field.align, &line, variable.kind);
            }
            Style::Bar => self.draw_bar(frame, field, value),
            Style::BigDigits => self.draw_big_digits(frame, field, value),
            Style::Veil if self.reveals_all || self.holds(field.detail.condition()) => {}
            Style::Veil => frame.fill(cell, width, SPACE),
            Style::Marquee => {
                let symbols = self.text_symbols(variable, field.detail);
                let ring = (symbols.clone().count() + MARQUEE_GAP).max(width);
                let turned = (step % ring as u32) as usize;
                for (index, symbol) in symbols.enumerate() {
                    let offset = (index + ring - turned) % ring;
                    if offset < width {
                        frame.put(cell + offset, symbol);
                    }
                }
            }
        }
    }

    fn draw_bar(&self, frame: &mut Frame, field: Field, value: i32) {
        let variable = self.table().variable(field.variable);
        let filled = u64::from(value.min(variable.max).max(variable.min).abs_diff(variable.min));
        let whole = u64::from(variable.max.abs_diff(variable.min)).max(1);
        let mut dots = filled * field.width as u64 * DOTS_IN_A_CELL / whole;
        for cell in field.cell..field.cell + field.width {
            let own = dots.min(DOTS_IN_A_CELL);
            frame.put(
                cell,
                if own == 0 {
                    SPACE
                } else {
                    piece(field.detail, own as usize - 1)
                },
            );
            dots -= own;
        }
        if value > variable.max {
            frame.mark_cut(field.cell);
        }
    }

    fn draw_big_digits(&self, frame: &mut Frame, field: Field, value: i32) {
        const OVERFLOW: usize = 10;
        const BLANK: usize = 11;
        let count = (field.width + 1) / BIG_DIGIT_PITCH;
        let overflows = value < 0 || Line::number(value, 0, 0).symbols().len() > count;
        let mut rest = value.unsigned_abs();
        for place in (0..count).rev() {
            let is_shown = rest > 0 || field.has_zeros || place + 1 == count;
            let digit = if is_shown { (rest % 10) as usize } else { BLANK };
            let shape = if overflows { OVERFLOW } else { digit };
            for part in 0..6 {
                let offset = part / 3 * self.table().columns() + place * BIG_DIGIT_PITCH + part % 3;
                frame.put(field.cell + offset, piece(field.detail, shape * 6 + part));
            }
            rest /= 10;
        }
        if overflows {
            frame.mark_cut(field.cell);
        }
    }

    fn draw_menu(&self, frame: &mut Frame, menu: &Menu) {
        let columns = self.table().columns();
        let width = columns - menu.cell % columns.max(1);
        let top = usize::from(self.position.top);
        let may_have_more = menu.count > menu.visible;
        for (row, index) in self.items_on_glass().enumerate() {
            let cell = menu.cell + row * menu.rows_each * columns;
            self.draw_item(
                frame,
                menu,
                index,
                cell,
                width.saturating_sub(1 + usize::from(may_have_more)),
            );
        }
        if top > 0 {
            frame.put(menu.cell + width - 1, menu.mark(Mark::MoreAbove));
        }
        if top + usize::from(menu.visible) < self.shown_items().count() {
            let rows = usize::from(menu.visible) * menu.rows_each;
            frame.put(menu.cell + (rows - 1) * columns + width - 1, menu.mark(Mark::MoreBelow));
        }
    }

    /// The character at the caret stands in brackets. Where the row is too short, it scrolls to keep those in sight.
    fn entered_line(&self, menu: &Menu, entered: &Entered, kind: Kind, width: usize) -> Line {
        let characters = self.screen().part(screen::CHARACTERS);
        let symbols = entered.characters().iter().enumerate().flat_map(|(place, &character)| {
            let is_at_caret = place == entered.caret;
            let own = match character {
                _ if kind == Kind::Pin && !is_at_caret => STAR,
                b' ' => menu.mark(Mark::Blank),
                _ => look_up(character.into(), characters),
            };
            let bracket = |mark| is_at_caret.then(|| menu.mark(mark));
            [bracket(Mark::Before), Some(own), bracket(Mark::After)]
                .into_iter()
                .flatten()
        });
        Line::of(symbols.skip((entered.caret + 3).saturating_sub(width)))
    }

    /// The marker has the first cell of the row, and `width` cells follow. It moves to a value that is being stepped.
    fn draw_item(&self, frame: &mut Frame, menu: &Menu, index: u8, cell: usize, width: usize) {
        let item = menu.item(index);
        let is_selected = index == self.position.item;
        let draft = self.draft.filter(|_| is_selected);
        let mut label_width = width;
        let mut marker = cell;
        if item.variable != NO_VARIABLE {
            let variable = self.table().variable(item.variable);
            let line = match draft {
                Some(Draft::Characters(entered)) => self.entered_line(menu, &entered, variable.kind, width),
                Some(Draft::Value(value)) => self.line(variable, value, item.detail, 0),
                None => self.line(variable, self.get(item.variable), item.detail, 0),
            };
            let unit = item
                .detail
                .non_null()
                .filter(|_| matches!(variable.kind, Kind::Number | Kind::Time));
            let unit = Line::of(unit.into_iter().flat_map(|unit| Symbols::Table(unit.phrase())));
            let unit_length = unit.symbols().len().min(width);
            let length = line.symbols().len().min(width - unit_length);
            let start = cell + (menu.rows_each - 1) * self.table().columns() + 1 + width - unit_length - length;
            frame.put_value(start, length, 0, &line, variable.kind);
            frame.put_line(start + length, unit_length, 0, unit.symbols());
            if menu.rows_each == 1 {
                label_width = width.saturating_sub(length + unit_length + 1);
            }
            if matches!(draft, Some(Draft::Value(_))) {
                marker = start - 1;
            }
        }
        frame.put_line(cell + 1, label_width, 0, Line::of(Symbols::Table(item.label)).symbols());
        if is_selected {
            frame.put(marker, menu.mark(Mark::Selected));
        }
    }
}

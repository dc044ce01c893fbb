//! Draws the present screen as symbols.

use super::Runtime;
use super::table::{Cursor, Field, Kind, Menu, NO_VARIABLE, Style};
use super::text::{FIRST_GLYPH, Line, SPACE, Symbol, Symbols};

/// A controller holds this many, and a module has one or two.
pub const CELLS_EACH: usize = 80;
pub const CELLS: usize = 2 * CELLS_EACH;
const DOTS_IN_A_CELL: u64 = 5;
/// Three cells and a gap.
const BIG_DIGIT_PITCH: usize = 4;
/// Blank cells between the end of a marquee's text and its start.
pub const MARQUEE_GAP: usize = 3;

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

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    /// `step` counts for marquees and animated glyphs.
    pub fn frame(&self, step: u32) -> Frame {
        let table = self.table();
        let screen = table.screen(self.position.screen);
        let columns = table.columns();
        let mut frame = Frame {
            symbols: [SPACE; CELLS],
            is_cut: [false; CELLS],
        };
        let mut at = screen.content;
        for line in 0..screen.lines {
            frame.put_line(
                line * columns,
                columns,
                0,
                Line::of(Symbols::Table(at.phrase())).symbols(),
            );
        }
        for _ in 0..at.byte() {
            self.draw_field(&mut frame, at.field(), step);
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

    fn line(&self, index: u16, value: i32, mut detail: Cursor, zero_fill: usize) -> Line {
        let variable = self.table().variable(index);
        match variable.kind {
            Kind::Number => Line::number(value, variable.decimals, zero_fill),
            Kind::Time => Line::time(value, variable.decimals),
            Kind::Text => Line::of(self.text_symbols(variable, detail)),
            Kind::Choice => {
                detail.skip_phrases(value as usize);
                Line::of(Symbols::Table(detail.phrase()))
            }
        }
    }

    fn draw_field(&self, frame: &mut Frame, field: Field, step: u32) {
        let Field { cell, width, .. } = field;
        let value = self.get(field.variable);
        match field.style {
            Style::Value => {
                let zero_fill = if field.leading_zeros { width } else { 0 };
                let line = self.line(field.variable, value, field.detail, zero_fill);
                frame.put_value(
                    cell,
                    width,
                    field.align,
                    &line,
                    self.table().variable(field.variable).kind,
                );
            }
            Style::Bar => self.draw_bar(frame, field, value),
            Style::BigDigits => self.draw_big_digits(frame, field, value),
            Style::Marquee => {
                let symbols = self.text_symbols(self.table().variable(field.variable), field.detail);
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
            let is_shown = rest > 0 || field.leading_zeros || place + 1 == count;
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
        let top = self.position.top;
        let end = top.saturating_add(menu.visible).min(menu.count);
        let has_more = menu.count > menu.visible;
        for index in top..end {
            let cell = menu.cell + usize::from(index - top) * menu.rows_each * columns;
            self.draw_item(
                frame,
                menu,
                index,
                cell,
                width.saturating_sub(1 + usize::from(has_more)),
            );
        }
        if top > 0 {
            frame.put(menu.cell + width - 1, piece(menu.marks, 1));
        }
        if end < menu.count {
            let rows = usize::from(menu.visible) * menu.rows_each;
            frame.put(menu.cell + (rows - 1) * columns + width - 1, piece(menu.marks, 2));
        }
    }

    /// The marker has the first cell of the row, and `width` cells follow. It moves to a value that is being edited.
    fn draw_item(&self, frame: &mut Frame, menu: &Menu, index: u8, cell: usize, width: usize) {
        let item = menu.item(index);
        let is_selected = index == self.position.item;
        let draft = self.draft.filter(|_| is_selected);
        let mut label_width = width;
        let mut marker = cell;
        if item.variable != NO_VARIABLE {
            let line = self.line(item.variable, draft.unwrap_or(self.get(item.variable)), item.detail, 0);
            let kind = self.table().variable(item.variable).kind;
            let mut detail = item.detail;
            let has_unit = kind != Kind::Choice && !detail.is_null();
            let unit = Line::of(Symbols::Table(if has_unit {
                detail.phrase()
            } else {
                self.table().at(0)
            }));
            let unit_length = unit.symbols().len().min(width);
            let length = line.symbols().len().min(width - unit_length);
            let start = cell + (menu.rows_each - 1) * self.table().columns() + 1 + width - unit_length - length;
            frame.put_value(start, length, 0, &line, kind);
            frame.put_line(start + length, unit_length, 0, unit.symbols());
            if menu.rows_each == 1 {
                label_width = width.saturating_sub(length + unit_length + 1);
            }
            if draft.is_some() {
                marker = start - 1;
            }
        }
        frame.put_line(cell + 1, label_width, 0, Line::of(Symbols::Table(item.label)).symbols());
        if is_selected {
            frame.put(marker, piece(menu.marks, 0));
        }
    }
}

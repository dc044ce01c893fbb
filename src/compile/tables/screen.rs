//! The record of one screen.

use super::Builder;
use super::blob::{Pointer, Record};

use crate::chip::{Chips, CursorStyle, ScreenMode, Step};
use crate::font::Rom;
use crate::named::Named;
use crate::project::behaviour::Menu;
use crate::project::field::{Field, Style};
use crate::project::place::Place;
use crate::project::row::{Cell, Row};
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::Holds;
use crate::runtime::table::NO_VARIABLE;
use crate::runtime::{Key, Symbol};

/// Cells that follow each other in DDRAM.
struct Run {
    address: u8,
    length: usize,
}

fn address_of(mut cell: usize, runs: &[Run]) -> Option<u8> {
    for run in runs {
        if cell < run.length {
            return Some(run.address + cell as u8);
        }
        cell -= run.length;
    }
    None
}

impl Builder<'_> {
    pub(super) fn screen(&mut self, design: &ScreenDesign) -> Pointer {
        let description = self.module.description();
        let lines = design.line_count(self.module);
        let columns = self.module.columns();
        let rom = design.rom_on(self.module);
        let mode = ScreenMode {
            layout: design.layout_on(self.module),
            top_view: design.top_view,
            rom,
            contrast: self.project.contrast,
        };
        let runs = self.runs(lines, mode);
        let Place { row, column } = design.cursor_at;
        let shows_cursor = design.cursor != CursorStyle::None && row < lines && column < columns;
        let cursor = shows_cursor
            .then(|| address_of(row * columns + column, &runs))
            .flatten();
        let cursor_style = if shows_cursor { design.cursor } else { CursorStyle::None };

        let mut record = self.blob.record();
        record.pointer(self.steps(&description.select_mode(mode)));
        let mut style_steps = description.set_cursor_style(cursor_style);
        if self.module.panels().len() > 1 && shows_cursor {
            let own = if row < self.module.panel().rows {
                Chips::First
            } else {
                Chips::Second
            };
            style_steps = [
                description.set_cursor_style(CursorStyle::None),
                vec![Step::Select(own)],
                style_steps,
            ]
            .concat();
        }
        record.pointer(self.steps(&style_steps));
        record.byte(cursor.map_or(0, |address| description.set_ddram_address(address).into()));
        record.pointer(self.run_records(&runs));
        record.pointer(self.characters(design, rom));
        record.word(design.step_ms as usize);
        record.pointer(self.time_out(design));
        record.pointer(self.keys(design));
        record.pointer(
            design
                .menu
                .as_ref()
                .map_or(Pointer::NULL, |menu| self.menu(menu, lines, rom)),
        );
        record.byte(lines);
        let free_rows = design.free_rows(self.module);
        for row in 0..lines {
            let text = design
                .grid
                .rows
                .get(row)
                .filter(|_| row < free_rows)
                .cloned()
                .unwrap_or_default();
            let is_shown = |column: usize| column < columns && design.grid.field_at(Place { row, column }).is_none();
            self.write_phrase(&mut record, &text, rom, &is_shown);
        }
        let is_shown =
            |field: &&Field| field.width_within(free_rows, columns) > 0 && self.variable(&field.variable).is_some();
        let fields: Vec<_> = design.grid.fields.iter().filter(is_shown).collect();
        record.byte(fields.len());
        for field in fields {
            self.write_field(&mut record, field, field.width_within(free_rows, columns), rom);
        }
        self.blob.add(&record)
    }

    fn runs(&self, lines: usize, mode: ScreenMode) -> Vec<Run> {
        let offset = self.module.description().address_offset(self.module.panel(), mode);
        let mut runs = Vec::new();
        for starts in self.module.spec().rows.iter().take(lines) {
            let length = self.module.columns() / starts.len();
            runs.extend(starts.iter().map(|start| Run {
                address: start + offset,
                length,
            }));
        }
        runs
    }

    fn run_records(&mut self, runs: &[Run]) -> Pointer {
        let mut record = self.blob.record();
        record.byte(runs.len());
        for run in runs {
            record
                .byte(self.module.description().set_ddram_address(run.address).into())
                .byte(run.length);
        }
        self.blob.add(&record)
    }

    fn steps(&mut self, steps: &[Step]) -> Pointer {
        let pair = |step: &Step| match *step {
            Step::Command(byte) => Some((0, byte)),
            Step::Data(byte) => Some((1, byte)),
            Step::Select(chips) => Some((2, chips as u8)),
            Step::Nibble(_) | Step::Wait(_) => None,
        };
        let pairs: Vec<_> = steps.iter().filter_map(pair).collect();
        let mut record = self.blob.record();
        record.byte(pairs.len());
        for (register, byte) in pairs {
            record.byte(register).byte(byte.into());
        }
        self.blob.add(&record)
    }

    /// For text that is set while it runs: what the ROM has, and the project's own letters.
    fn characters(&mut self, design: &ScreenDesign, rom: Rom) -> Pointer {
        let shows_text = |field: &Field| self.variable(&field.variable).is_some_and(|(_, holds)| holds.is_text());
        if !design.grid.fields.iter().any(shows_text) {
            return Pointer::NULL;
        }
        let is_far_eastern = |character: &char| *character >= '\u{3000}';
        let keeps_kana = self.alphabet.iter().any(is_far_eastern);
        let of_rom = (0..=u8::MAX)
            .filter_map(|code| rom.character(code))
            .filter(|character| keeps_kana || !is_far_eastern(character));
        let also_spelled = "°µμΩΩ".chars().filter(|&sign| rom.code(sign).is_some());
        let mut characters = self.alphabet.clone();
        characters.extend(of_rom.chain(also_spelled).chain(' '..='~'));
        let mut entries = Vec::new();
        for character in characters {
            let symbol = self.encoder.character(character, rom);
            let is_own_ascii = character.is_ascii() && u32::from(symbol) == u32::from(character);
            entries.extend(
                u16::try_from(character)
                    .ok()
                    .filter(|_| !is_own_ascii)
                    .map(|point| (point, symbol)),
            );
        }
        let mut record = self.blob.record();
        record.word(entries.len());
        for (point, symbol) in entries {
            record.word(point.into()).word(symbol.into());
        }
        self.blob.add(&record)
    }

    fn time_out(&mut self, design: &ScreenDesign) -> Pointer {
        let Some(time_out) = &design.time_out else {
            return Pointer::NULL;
        };
        let mut record = self.blob.record();
        record.long((time_out.seconds * 1000.0).round() as i32);
        self.write_effects(&mut record, &time_out.then);
        self.blob.add(&record)
    }

    fn keys(&mut self, design: &ScreenDesign) -> Pointer {
        let effects: Vec<_> = Key::ALL
            .iter()
            .map(|&key| self.effects(design.keys.effects(key)))
            .collect();
        if effects.iter().all(|&pointer| pointer == Pointer::NULL) {
            return Pointer::NULL;
        }
        self.blob.add(self.blob.record().pointers(&effects))
    }

    fn menu(&mut self, menu: &Menu, lines: usize, rom: Rom) -> Pointer {
        if menu.items.is_empty() {
            return Pointer::NULL;
        }
        let columns = self.module.columns();
        let layout = menu.layout(lines, columns);
        let mut record = self.blob.record();
        record
            .byte(layout.first_row * columns)
            .byte(layout.visible)
            .byte(layout.rows_each)
            .byte(menu.items.len());
        let marks = self.encoder.menu_marks(rom);
        record.pointer(self.blob.string(&marks));
        for item in &menu.items {
            self.write_phrase(&mut record, &item.label, rom, &|_| true);
            record.pointer(self.effects(&item.does));
            let variable = item.variable().and_then(|name| self.variable(name));
            record.word(variable.map_or(NO_VARIABLE.into(), |(index, _)| index));
            record.pointer(variable.map_or(Pointer::NULL, |(_, holds)| self.words(holds, rom)));
        }
        self.blob.add(&record)
    }

    /// Cells that are not shown are blank, so that they take no slot.
    fn write_phrase(&mut self, record: &mut Record, text: &Row, rom: Rom, is_shown: &dyn Fn(usize) -> bool) {
        for language in 0..self.project.languages.len() {
            let translated = self.project.translated(text, language);
            let mut cells: Vec<_> = translated
                .0
                .iter()
                .enumerate()
                .map(|(column, cell)| is_shown(column).then_some(cell))
                .collect();
            while cells.pop_if(|cell| cell.is_none()).is_some() {}
            let symbols: Vec<Symbol> = cells
                .into_iter()
                .map(|cell| self.encoder.cell(cell.unwrap_or(&Cell::BLANK), rom))
                .collect();
            record.pointer(self.blob.string(&symbols));
        }
    }

    /// The phrases of a choice, a flag or a text.
    fn words(&mut self, holds: &Holds, rom: Rom) -> Pointer {
        let mut record = self.blob.record();
        let words = if let Holds::Text(text) = holds {
            vec![text]
        } else {
            holds.words()
        };
        for word in words {
            self.write_phrase(&mut record, word, rom, &|_| true);
        }
        self.blob.add(&record)
    }

    fn write_field(&mut self, record: &mut Record, field: &Field, width: usize, rom: Rom) {
        let Some((variable, holds)) = self.variable(&field.variable) else {
            return;
        };
        let detail = match field.style {
            Style::Plain | Style::Marquee => self.words(holds, rom),
            Style::Bar => self.blob.string(&self.encoder.bar(rom)),
            Style::BigDigits => self.blob.string(&self.encoder.big_digits(rom)),
        };
        record.byte(field.style as usize).word(variable);
        record
            .byte(field.row * self.module.columns() + field.column)
            .byte(width);
        record
            .byte(field.align as usize)
            .byte(field.leading_zeros.into())
            .pointer(detail);
    }
}

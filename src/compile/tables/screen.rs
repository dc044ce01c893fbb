//! The records of one screen: one for each page, shared by the languages in which its fields stand alike.

use super::Builder;
use super::blob::{Pointer, Record};

use crate::chip::{Chips, CursorStyle, ScreenMode, Step};
use crate::font::Rom;
use crate::layout::{Page, Placed, PlacedField, PlacedScreen};
use crate::named::Named;
use crate::project::field::{Field, Style};
use crate::project::place::Place;
use crate::project::row::Row;
use crate::project::screen_design::ScreenDesign;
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

/// A page in each language, or `None` for those that do not use this record.
type Pages<'a> = [Option<&'a Page>];

/// What the records of all of a screen's pages have in common.
struct Frame<'a> {
    design: &'a ScreenDesign,
    lines: usize,
    rom: Rom,
    runs: Vec<Run>,
    mode: Pointer,
    characters: Pointer,
    menu: Pointer,
}

/// Whether two languages can share the record of a page, which has one list of fields.
fn have_one_shape(a: &Placed, b: &Placed, page: usize) -> bool {
    let (Some(one), Some(other)) = (a.pages.get(page), b.pages.get(page)) else {
        return false;
    };
    let fields = |page: &'_ Page| {
        page.fields
            .iter()
            .map(|placed| placed.field.clone())
            .collect::<Vec<_>>()
    };
    a.has_coarse_bars == b.has_coarse_bars && one.cursor == other.cursor && fields(one) == fields(other)
}

impl Builder<'_> {
    /// Its first page, and its turns.
    pub(super) fn screen(&mut self, design: &ScreenDesign, placed: &PlacedScreen) -> (Pointer, Pointer) {
        let rom = design.rom_on(self.module);
        let mode = ScreenMode {
            layout: design.layout_on(self.module),
            top_view: design.top_view,
            rom,
            contrast: self.project.contrast,
        };
        let frame = Frame {
            design,
            lines: placed.lines,
            rom,
            runs: self.runs(placed.lines, mode),
            mode: self.steps(&self.module.description().select_mode(mode)),
            characters: self.characters(placed, rom),
            menu: self.menu(design, placed, rom),
        };
        let mut records: Vec<Vec<Pointer>> = Vec::new();
        for own in &placed.languages {
            let mut of_language = Vec::new();
            for page in 0..own.pages.len() {
                let is_alike = |other: &Placed| have_one_shape(own, other, page);
                let earlier = placed.languages.iter().zip(&records).find(|(other, _)| is_alike(other));
                of_language.push(if let Some((_, earlier)) = earlier {
                    earlier[page]
                } else {
                    let languages = placed.languages.iter();
                    let pages: Vec<_> = languages
                        .map(|other| is_alike(other).then(|| &other.pages[page]))
                        .collect();
                    self.page(&frame, &own.pages[page], &pages, own.has_coarse_bars)
                });
            }
            records.push(of_language);
        }
        (records[0][0], self.turns(design, &records))
    }

    /// `records` has the pages of each language.
    fn turns(&mut self, design: &ScreenDesign, records: &[Vec<Pointer>]) -> Pointer {
        if records.iter().all(|pages| pages[..] == records[0][..1]) {
            return Pointer::NULL;
        }
        let mut record = self.blob.record();
        record.long(design.millis() as i32);
        for pages in records {
            record.pointer(self.blob.add(self.blob.record().byte(pages.len()).pointers(pages)));
        }
        self.blob.add(&record)
    }

    /// `shape` is any one of `pages`.
    fn page(&mut self, frame: &Frame, shape: &Page, pages: &Pages, has_coarse_bars: bool) -> Pointer {
        let Frame { design, rom, .. } = *frame;
        let mut record = self.blob.record();
        record.pointer(frame.mode);
        self.write_cursor(&mut record, frame, shape.cursor);
        record.pointer(self.run_records(&frame.runs));
        record.pointer(frame.characters);
        record.word(design.step_ms as usize);
        record.pointer(self.time_out(design));
        record.pointer(self.keys(design));
        record.pointer(frame.menu);
        record.byte(frame.lines);
        for row in 0..frame.lines {
            self.write_phrase(&mut record, pages.iter().map(|&page| page?.rows.get(row)), rom);
        }
        record.byte(shape.fields.len());
        for (index, PlacedField { field, words }) in shape.fields.iter().enumerate() {
            let detail = match field.style {
                Style::Plain | Style::Marquee => {
                    let of_page = |&page: &Option<_>| page.map_or(&[][..], |page: &Page| &page.fields[index].words[..]);
                    self.words(words.len(), &pages.iter().map(of_page).collect::<Vec<_>>(), rom)
                }
                Style::Bar if has_coarse_bars => self.blob.string(&self.encoder.coarse_bar(rom)),
                Style::Bar => self.blob.string(&self.encoder.bar(rom)),
                Style::BigDigits => self.blob.string(&self.encoder.big_digits(rom)),
            };
            self.write_field(&mut record, field, detail);
        }
        self.blob.add(&record)
    }

    fn write_cursor(&mut self, record: &mut Record, frame: &Frame, cursor: Option<Place>) {
        let description = self.module.description();
        let Some(Place { row, column }) = cursor else {
            record
                .pointer(self.steps(&description.set_cursor_style(CursorStyle::None)))
                .byte(0);
            return;
        };
        let mut steps = Vec::new();
        if self.module.panels().len() > 1 {
            let own = if row < self.module.panel().rows {
                Chips::First
            } else {
                Chips::Second
            };
            steps.extend(description.set_cursor_style(CursorStyle::None));
            steps.push(Step::Select(own));
        }
        steps.extend(description.set_cursor_style(frame.design.cursor));
        let address = address_of(row * self.module.columns() + column, &frame.runs);
        record.pointer(self.steps(&steps));
        record.byte(address.map_or(0, |address| description.set_ddram_address(address).into()));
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
    fn characters(&mut self, placed: &PlacedScreen, rom: Rom) -> Pointer {
        let shows_text = |field: &Field| self.variable(&field.variable).is_some_and(|(_, holds)| holds.is_text());
        if !placed.fields().any(shows_text) {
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
        record.long(time_out.millis() as i32);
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

    fn menu(&mut self, design: &ScreenDesign, placed: &PlacedScreen, rom: Rom) -> Pointer {
        let Some(layout) = placed.menu else {
            return Pointer::NULL;
        };
        let mut record = self.blob.record();
        record
            .byte(layout.first_row * self.module.columns() + layout.first_column)
            .byte(layout.visible)
            .byte(layout.rows_each)
            .byte(design.items().len());
        let marks = self.encoder.menu_marks(rom);
        record.pointer(self.blob.string(&marks));
        for (index, item) in design.items().iter().enumerate() {
            let languages = || placed.languages.iter().map(|placed| &placed.items[index]);
            self.write_phrase(&mut record, languages().map(|item| Some(&item.label)), rom);
            record.pointer(self.effects(&item.does));
            let variable = item.variable().and_then(|name| self.variable(name));
            record.word(variable.map_or(NO_VARIABLE.into(), |(index, _)| index));
            let has_unit = languages().any(|item| !item.unit.is_empty());
            let texts: Vec<_> = languages()
                .map(|item| {
                    if has_unit {
                        std::slice::from_ref(&item.unit)
                    } else {
                        &item.words[..]
                    }
                })
                .collect();
            record.pointer(self.words(texts[0].len(), &texts, rom));
        }
        self.blob.add(&record)
    }

    /// `texts` has one for each language.
    fn write_phrase<'t>(&mut self, record: &mut Record, texts: impl Iterator<Item = Option<&'t Row>>, rom: Rom) {
        for text in texts {
            let cells = text.iter().flat_map(|text| &text.0);
            let symbols: Vec<Symbol> = cells.map(|cell| self.encoder.cell(cell, rom)).collect();
            record.pointer(self.blob.string(&symbols));
        }
    }

    /// So many phrases, from the words of each language.
    fn words(&mut self, count: usize, languages: &[&[Row]], rom: Rom) -> Pointer {
        let mut record = self.blob.record();
        for word in 0..count {
            self.write_phrase(&mut record, languages.iter().map(|words| words.get(word)), rom);
        }
        self.blob.add(&record)
    }

    fn write_field(&self, record: &mut Record, field: &Field, detail: Pointer) {
        let variable = self.variable(&field.variable).map_or(0, |(index, _)| index);
        record.byte(field.style as usize).word(variable);
        record
            .byte(field.row * self.module.columns() + field.column)
            .byte(field.width);
        record
            .byte(field.align as usize)
            .byte(field.leading_zeros.into())
            .pointer(detail);
    }
}

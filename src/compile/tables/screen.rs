//! The records of one screen: one for each page, shared by the languages in which its fields stand alike.

use super::blob::{Pointer, Record};
use super::{Builder, arguments};
use crate::chip::{Chips, CursorStyle, ScreenMode, Step};
use crate::font::Rom;
use crate::layout::{Page, Placed, PlacedField, PlacedScreen};
use crate::project::field::Style;
use crate::project::place::Place;
use crate::project::row::Row;
use crate::project::screen_design::ScreenDesign;
use crate::runtime::Symbol;
use crate::runtime::format::{
    self, BYTE, NO_VARIABLE, Signal, WORD, character, field, item, menu, run, screen, step, turns,
};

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
    a.has_coarse_bars == b.has_coarse_bars
        && one.cursor == other.cursor
        && one.veils == other.veils
        && fields(one) == fields(other)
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
            mode: self.steps(&self.module.description().select_mode(mode), "mode"),
            characters: self.characters(placed, rom),
            menu: self.menu(design, placed, rom),
        };
        let values = arguments::shown_values(design, placed);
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
                    let arguments = arguments::of_page(&values, own, page);
                    self.page(&frame, &own.pages[page], &pages, own.has_coarse_bars, &arguments)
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
        let mut lists = Vec::new();
        for (pages, tag) in records.iter().zip(&self.project.languages) {
            let mut record = self.blob.record();
            record.push(BYTE, pages.len()).push_pointers(pages);
            lists.push(self.blob.add(&record, || format!("{}, pages, {tag}", design.name)));
        }
        let mut record = self.blob.record();
        record
            .open(turns::BYTES)
            .set(turns::MILLIS, design.millis())
            .phrase(turns::PAGES, &lists);
        self.blob.add(&record, || format!("{}, turns", design.name))
    }

    /// `shape` is any one of `pages`.
    fn page(
        &mut self,
        frame: &Frame,
        shape: &Page,
        pages: &Pages,
        has_coarse_bars: bool,
        arguments: &[Option<usize>],
    ) -> Pointer {
        let Frame { design, rom, .. } = *frame;
        let columns = self.module.columns();
        let mut record = self.blob.record();
        record
            .open(screen::BYTES)
            .point(screen::MODE, frame.mode)
            .point(screen::RUNS, self.run_records(&frame.runs))
            .point(screen::CHARACTERS, frame.characters)
            .set(screen::STEP_MS, design.step_ms)
            .point(screen::TIME_OUT, self.time_out(design))
            .point(screen::KEYS, self.keys(design))
            .point(screen::MENU, frame.menu)
            .set(screen::LINE_COUNT, frame.lines)
            .set(screen::FIELD_COUNT, shape.fields.len() + shape.veils.len());
        self.write_cursor(&mut record, frame, shape.cursor);
        for row in 0..frame.lines {
            let texts = pages.iter().map(|&page| page?.rows.get(row));
            let strings = self.phrase(texts, rom, &|| format!("{}, row {}", design.name, row + 1));
            record.note(|| format!("row {}", row + 1)).push_pointers(&strings);
        }
        for (index, PlacedField { field: own, words }) in shape.fields.iter().enumerate() {
            let (style, detail) = match own.style {
                Style::Plain | Style::Marquee => {
                    let of_page = |&page: &Option<_>| page.map_or(&[][..], |page: &Page| &page.fields[index].words[..]);
                    let words = self.words(
                        words.len(),
                        &pages.iter().map(of_page).collect::<Vec<_>>(),
                        rom,
                        &own.variable,
                    );
                    (
                        if own.style == Style::Plain {
                            format::Style::Value
                        } else {
                            format::Style::Marquee
                        },
                        words,
                    )
                }
                Style::Bar => {
                    let pieces = if has_coarse_bars {
                        self.encoder.coarse_bar(rom)
                    } else {
                        self.encoder.bar(rom)
                    };
                    (format::Style::Bar, self.pieces(&pieces, "pieces of a bar"))
                }
                Style::BigDigits => {
                    let pieces = self.encoder.big_digits(rom);
                    (format::Style::BigDigits, self.pieces(&pieces, "pieces of big digits"))
                }
            };
            record
                .note(|| own.variable.clone())
                .open(field::BYTES)
                .set(field::STYLE, style as u8)
                .set(
                    field::VARIABLE,
                    self.variable(&own.variable).map_or(0, |(index, _)| index),
                )
                .set(field::CELL, own.row * columns + own.column)
                .set(field::WIDTH, own.width)
                .set(field::ALIGN, own.align as u8)
                .set(field::HAS_ZEROS, own.leading_zeros)
                .set(field::ARGUMENT, arguments[index].map_or(0, |argument| argument + 1))
                .point(field::DETAIL, detail);
        }
        for veil in &shape.veils {
            record
                .note(|| format!("blank unless {}", self.project.condition_in_words(&veil.unless)))
                .open(field::BYTES)
                .set(field::STYLE, format::Style::Veil as u8)
                .set(field::CELL, veil.at.row * columns + veil.at.column)
                .set(field::WIDTH, veil.width)
                .point(field::DETAIL, self.condition(&veil.unless));
        }
        self.blob.add(&record, || format!("{}, screen", design.name))
    }

    fn write_cursor(&mut self, record: &mut Record, frame: &Frame, cursor: Option<Place>) {
        let description = self.module.description();
        let Some(Place { row, column }) = cursor else {
            record.point(
                screen::CURSOR_STYLE,
                self.steps(&description.set_cursor_style(CursorStyle::None), "no cursor"),
            );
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
        record.point(screen::CURSOR_STYLE, self.steps(&steps, "cursor")).set(
            screen::CURSOR_COMMAND,
            address.map_or(0, |address| description.set_ddram_address(address)),
        );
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
        record.push(BYTE, runs.len());
        for own in runs {
            record
                .open(run::BYTES)
                .set(run::COMMAND, self.module.description().set_ddram_address(own.address))
                .set(run::LENGTH, own.length);
        }
        self.blob.add(&record, || "addresses of the rows".into())
    }

    fn steps(&mut self, steps: &[Step], purpose: &str) -> Pointer {
        let pair = |step: &Step| match *step {
            Step::Command(byte) => Some((Signal::Command, byte)),
            Step::Data(byte) => Some((Signal::Data, byte)),
            Step::Select(chips) => Some((Signal::Select, chips as u8)),
            Step::Nibble(_) | Step::Wait(_) => None,
        };
        let pairs: Vec<_> = steps.iter().filter_map(pair).collect();
        let mut record = self.blob.record();
        record.push(BYTE, pairs.len());
        for (signal, byte) in pairs {
            record
                .open(step::BYTES)
                .set(step::SIGNAL, signal as u8)
                .set(step::VALUE, byte);
        }
        self.blob.add(&record, || format!("commands for {purpose}"))
    }

    /// For text that is set while it runs: what the ROM has, and the project's own letters.
    fn characters(&mut self, placed: &PlacedScreen, rom: Rom) -> Pointer {
        let of_items = placed.languages[0]
            .items
            .iter()
            .filter_map(|item| item.variable.as_ref());
        let mut shown = placed.fields().map(|field| &field.variable).chain(of_items);
        if !shown.any(|name| self.variable(name).is_some_and(|(_, holds)| holds.is_text())) {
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
        record.push(WORD, entries.len());
        for (point, symbol) in entries {
            record
                .open(character::BYTES)
                .set(character::POINT, point)
                .set(character::SYMBOL, symbol);
        }
        self.blob.add(&record, || format!("characters of ROM {rom}"))
    }

    fn menu(&mut self, design: &ScreenDesign, placed: &PlacedScreen, rom: Rom) -> Pointer {
        let Some(layout) = placed.menu else {
            return Pointer::NULL;
        };
        let marks = self.encoder.menu_marks(rom);
        let mut record = self.blob.record();
        record
            .open(menu::BYTES)
            .set(
                menu::CELL,
                layout.first_row * self.module.columns() + layout.first_column,
            )
            .set(menu::VISIBLE, layout.visible)
            .set(menu::ROWS_EACH, layout.rows_each)
            .set(menu::COUNT, design.items().len())
            .point(menu::MARKS, self.pieces(&marks, "marks of a menu"));
        for (index, own) in design.items().iter().enumerate() {
            let languages = || placed.languages.iter().map(|placed| &placed.items[index]);
            let labels = languages().map(|item| Some(&item.label));
            let label = self.phrase(labels, rom, &|| format!("{}, item {}", design.name, index + 1));
            let variable = own.variable().and_then(|name| self.variable(name));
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
            let condition = own.only_if.as_ref().map(|condition| self.condition(condition));
            record
                .note(|| format!("item {}", index + 1))
                .open(item::BYTES)
                .phrase(item::LABEL, &label)
                .point(item::EFFECTS, self.effects(&own.does))
                .set(item::VARIABLE, variable.map_or(NO_VARIABLE.into(), |(index, _)| index))
                .point(
                    item::DETAIL,
                    self.words(texts[0].len(), &texts, rom, own.variable().unwrap_or_default()),
                )
                .point(item::CONDITION, condition.unwrap_or_default());
        }
        self.blob.add(&record, || format!("{}, menu", design.name))
    }

    fn pieces(&mut self, symbols: &[Symbol], name: &str) -> Pointer {
        self.blob.string(self.blob.record(), symbols, || name.into())
    }

    /// `texts` has one for each language.
    fn phrase<'t>(
        &mut self,
        texts: impl Iterator<Item = Option<&'t Row>>,
        rom: Rom,
        name: &dyn Fn() -> String,
    ) -> Vec<Pointer> {
        let string = |(text, tag): (Option<&Row>, &String)| {
            let cells = text.iter().flat_map(|text| &text.0);
            let symbols: Vec<Symbol> = cells.map(|cell| self.encoder.cell(cell, rom)).collect();
            let mut record = self.blob.record();
            record.note(|| format!("\"{}\"", text.map(Row::to_string).unwrap_or_default()));
            self.blob.string(record, &symbols, || format!("{}, {tag}", name()))
        };
        texts.zip(&self.project.languages).map(string).collect()
    }

    /// So many phrases, from the words of each language.
    fn words(&mut self, count: usize, languages: &[&[Row]], rom: Rom, variable: &str) -> Pointer {
        let mut strings = Vec::new();
        for word in 0..count {
            let texts = languages.iter().map(|words| words.get(word));
            strings.extend(self.phrase(texts, rom, &|| format!("{variable}, text {}", word + 1)));
        }
        self.blob.list(&strings, || format!("{variable}, texts"))
    }
}

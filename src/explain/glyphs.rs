//! Mistakes with CGRAM.

use super::observed::{Intent, Observed};
use crate::chip::{CgramLayout, HighCgramBits, LineMode, Operation, Ram, SPACE, Standard};
use crate::diagnostic::{DiagnosticKind, Moment, Report};
use crate::dots::{FULL_ROW, ORDINARY_ROWS, TALL_ROWS};
use crate::module::Section;

const CARRIAGE_RETURN: u8 = 0x0D;
const LINE_FEED: u8 = 0x0A;

/// The bytes since the last CGRAM address.
#[derive(Clone, Copy, Debug, Default)]
struct Run {
    start: u8,
    length: u32,
    clean_rows: u32,
    letters: u32,
    is_reported: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Glyphs {
    run: Run,
    /// A bit for each CGRAM address.
    written: u64,
    zero_is_defined: bool,
    /// When each code last went to DDRAM.
    printed: [Option<Moment>; CgramLayout::CODES as usize],
    /// A glyph's number that was used as its address.
    number_as_address: Option<u8>,
    /// A glyph's code that came straight after its rows, and so went into CGRAM as well.
    stray_code: Option<(u8, Moment)>,
}

fn layout(section: Section) -> CgramLayout {
    let is_tall = section.chip().line_mode() == Some(LineMode::OneTall);
    match section.module().cgram() {
        none @ CgramLayout { slots: 0, .. } => none,
        own => CgramLayout {
            codes: own.codes,
            ..CgramLayout::for_cells_of(if is_tall { TALL_ROWS } else { ORDINARY_ROWS })
        },
    }
}

impl Glyphs {
    #[inline(always)]
    pub fn printed(&mut self, code: u8, report: &dyn Report) {
        if let Some(moment) = self.printed.get_mut(usize::from(code)) {
            *moment = Some(report.moment());
        }
    }

    /// Traffic was missed, in which any glyph may have been defined and printed.
    pub fn presume_all(&mut self) {
        self.written = u64::MAX;
        self.printed = self.printed.map(|moment| moment.or(Some(Moment::default())));
    }

    pub fn observe(&mut self, observed: Observed, section: Section, report: &mut dyn Report) {
        match observed.operation {
            Operation::Standard(Standard::CgramAddress(start)) => {
                self.run = Run {
                    start,
                    ..Run::default()
                };
                self.stray_code = None;
            }
            Operation::Write {
                ram: Ram::Cgram,
                address,
            } => {
                self.row_written(address, observed, report);
                let high_bits = section.chip().high_cgram_bits();
                let is_suspect = self.run.looks_like_text(address, observed.byte, high_bits);
                let is_text = match observed.intent {
                    Intent::Text => true,
                    Intent::Unknown => is_suspect,
                    Intent::Code => false,
                };
                if is_text && !self.run.is_reported {
                    self.run.is_reported = true;
                    report.diagnose(DiagnosticKind::TextIntoCgram);
                }
            }
            _ => {}
        }
    }

    fn row_written(&mut self, address: u8, observed: Observed, report: &dyn Report) {
        let byte = observed.byte;
        let Run { start, length, .. } = self.run;
        self.zero_is_defined |= start == 0 && address < 8 && byte & FULL_ROW != 0 && byte < SPACE;
        if (1..8).contains(&start) && length == 6 {
            self.number_as_address = Some(start);
        }
        let names_a_glyph = byte < CgramLayout::CODES && self.has_rows(usize::from(byte & 7) * 8, ORDINARY_ROWS);
        let follows_glyphs = start.is_multiple_of(8) && length >= 8 && length % 8 < 2;
        if !follows_glyphs || !names_a_glyph {
            self.stray_code = None;
        } else if length.is_multiple_of(8) {
            self.stray_code = Some((byte, report.moment()));
        }
        self.written |= 1 << (address & 0x3F);
        self.run.length = length.saturating_add(1);
    }

    fn has_rows(&self, first: usize, count: usize) -> bool {
        let wanted = ((1 << count) - 1) << first;
        self.written & wanted == wanted
    }

    fn was_printed(&self, slot: Option<usize>, layout: CgramLayout) -> bool {
        (0..CgramLayout::CODES).any(|code| layout.slot(code) == slot && self.printed[usize::from(code)].is_some())
    }

    pub fn conclude(&self, section: Section, report: &mut dyn Report) {
        let layout = layout(section);
        let is_lost = |&(code, _): &(u8, Moment)| !self.run.is_reported && !self.was_printed(layout.slot(code), layout);
        if let Some((_, moment)) = self.stray_code.filter(is_lost).filter(|_| layout.rows == ORDINARY_ROWS) {
            report.diagnose_at(DiagnosticKind::TextIntoCgram, moment);
        } else if self.zero_is_defined
            && !self.run.is_reported
            && !self.was_printed(Some(0), layout)
            && !section.is_in_cgram()
        {
            report.diagnose(DiagnosticKind::GlyphZeroUnused);
        }
        if section.chip().display_is_on() {
            self.check_glass(section, layout, report);
        }
    }

    fn check_glass(&self, section: Section, layout: CgramLayout, report: &mut dyn Report) {
        let lines = section.lines();
        let codes: Vec<u8> = lines
            .iter()
            .flat_map(|line| &line.cells)
            .map(|cell| cell.code)
            .collect();
        let first_row = |code: u8| layout.slot(code).map(|slot| usize::from(layout.address(slot)));
        let is_undefined = |code: u8| first_row(code).is_some_and(|first| !self.has_rows(first, layout.rows));
        let moment_of = |code: u8| self.printed[usize::from(code)].unwrap_or(report.moment());
        let is_line_ending = |code: u8| matches!(code, CARRIAGE_RETURN | LINE_FEED);

        let Some(code) = codes.iter().copied().find(|&code| is_undefined(code)) else {
            if layout.slots > 0 && codes.windows(2).any(|pair| pair == [CARRIAGE_RETURN, LINE_FEED]) {
                let moment = moment_of(CARRIAGE_RETURN);
                report.diagnose_at(DiagnosticKind::LineEnding { is_defined: true }, moment);
            }
            return;
        };
        let first = first_row(code).unwrap_or_default();
        let rows = (first..first + layout.rows)
            .filter(|&row| self.has_rows(row, 1))
            .count() as u8;
        let kind = match self.number_as_address {
            _ if is_line_ending(code) && rows == 0 => DiagnosticKind::LineEnding { is_defined: false },
            Some(number) => DiagnosticKind::GlyphNumberAsAddress { number },
            None => DiagnosticKind::UndefinedGlyph {
                code,
                instruction: section.module().description().set_cgram_address(first as u8),
                rows,
                needed: layout.rows as u8,
            },
        };
        let moment = moment_of(code);
        report.diagnose_at(kind, moment);
    }
}

impl Run {
    /// CGRAM's unseen bits are legal storage, so a high byte alone proves nothing. Text is suspected where it
    /// follows whole glyphs, or where three letters come in a row.
    fn looks_like_text(&mut self, address: u8, byte: u8, high_bits: HighCgramBits) -> bool {
        let follows_glyphs = self.clean_rows >= 7 && matches!(address % 8, 0 | 7);
        let one_more_if = |holds: bool, count: u32| if holds { count.saturating_add(1) } else { 0 };
        self.letters = one_more_if(byte.is_ascii_alphabetic(), self.letters);
        self.clean_rows = one_more_if(byte < SPACE, self.clean_rows);
        let text_codes = match high_bits {
            HighCgramBits::InUse => return false,
            HighCgramBits::Reserved => SPACE..0x7F,
            HighCgramBits::Storage => SPACE..0xE0,
        };
        self.letters >= 3 || (follows_glyphs && text_codes.contains(&byte))
    }
}

//! How texts are written on one glass: the language, the spelling, and the glyphs that are given up.

use super::Fitter;
use super::shapes::Need;
use crate::font::Rom;
use crate::font::latin::{self, Script};
use crate::project::line::{Line, Part};
use crate::project::row::{Cell, Row};

/// Which single characters are spelt in plain Latin, whatever their script.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Respelt {
    #[default]
    None,
    Impossible,
    AllWithoutCode,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spelling {
    pub in_capitals: Vec<Script>,
    pub in_latin: Vec<Script>,
    pub characters: Respelt,
}

/// What a screen does without, so that its glyphs fit CGRAM.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Thrift {
    pub spelling: Spelling,
    /// The names of glyphs.
    pub left_out: Vec<String>,
    pub has_plain_digits: bool,
    pub has_coarse_bars: bool,
}

/// A text as the glass is to show it.
#[derive(Clone, Debug, Default)]
pub struct Spoken {
    pub whole: Row,
    /// Only if it is shorter.
    pub short: Option<Row>,
}

#[derive(Clone, Copy)]
pub struct Voice<'a> {
    pub fitter: &'a Fitter<'a>,
    pub language: usize,
    pub rom: Rom,
    pub thrift: &'a Thrift,
}

impl<'a> Voice<'a> {
    fn respell(self, characters: &[char], may_capitalise: bool) -> Vec<char> {
        let Spelling {
            in_capitals,
            in_latin,
            characters: respelt,
        } = &self.thrift.spelling;
        let is_in = |scripts: &[Script], character| Script::of(character).is_some_and(|own| scripts.contains(&own));
        let mut cased = Vec::new();
        for &character in characters {
            if may_capitalise && is_in(in_capitals, character) {
                cased.extend(character.to_uppercase());
            } else {
                cased.push(character);
            }
        }
        let is_respelt = |character| {
            let need = || self.fitter.need_of_character(character, self.rom);
            is_in(in_latin, character)
                || match respelt {
                    Respelt::None => false,
                    Respelt::Impossible => need() == Need::Impossible,
                    Respelt::AllWithoutCode => need() != Need::Code,
                }
        };
        latin::respell(&cased, &self.fitter.project.languages[self.language], is_respelt)
    }

    fn spell(self, text: &Row, may_capitalise: bool) -> Row {
        if self.thrift.spelling == Spelling::default() {
            return text.clone();
        }
        let mut cells = Vec::new();
        for run in text
            .0
            .chunk_by(|a, b| a.character().is_some() == b.character().is_some())
        {
            match run.iter().map(Cell::character).collect::<Option<Vec<_>>>() {
                Some(characters) => cells.extend(
                    self.respell(&characters, may_capitalise)
                        .into_iter()
                        .map(Cell::Character),
                ),
                None => cells.extend_from_slice(run),
            }
        }
        Row(cells)
    }

    /// A translator may have put a glyph into a text.
    fn without_left_out_glyphs(self, text: Row) -> Row {
        let is_left_out = |cell: &Cell| cell.glyph().is_some_and(|(name, _)| self.leaves_out(name));
        if !text.0.iter().any(is_left_out) {
            return text;
        }
        let fallback = |cell: Cell| match cell.glyph().filter(|_| is_left_out(&cell)) {
            Some((name, part)) => self
                .fallback(name, part)
                .map(|text| self.label(text, self.language).whole.0)
                .unwrap_or_default(),
            None => vec![cell],
        };
        Row(text.0.into_iter().flat_map(fallback).collect())
    }

    pub fn leaves_out(self, glyph: &str) -> bool {
        self.thrift.left_out.iter().any(|name| name == glyph)
    }

    /// A tile has it in the place of its first cell.
    pub fn fallback(self, glyph: &str, part: usize) -> Option<&'a Row> {
        let fallback = &self.fitter.glyph(glyph)?.fallback;
        (part == 0 && !fallback.is_empty()).then_some(fallback)
    }

    /// `language` is the first for a text that is translated already.
    pub fn label(self, source: &Row, language: usize) -> Spoken {
        let wording = self.fitter.project.wording(source, language);
        // A fallback has no glyph of its own, but its translation might.
        let is_fallback = self
            .thrift
            .left_out
            .iter()
            .any(|name| self.fallback(name, 0) == Some(source));
        let write = |text: &Row| {
            let mut text = self.spell(text, true);
            text.0.retain(|cell| !is_fallback || cell.glyph().is_none());
            self.without_left_out_glyphs(text)
        };
        let whole = write(wording.text);
        let short = wording.short.map(write).filter(|short| short.0.len() < whole.0.len());
        Spoken { whole, short }
    }

    /// It keeps its letter case, since mV is not MV.
    pub fn unit(self, source: &Row, language: usize) -> Row {
        self.without_left_out_glyphs(self.spell(self.fitter.project.wording(source, language).text, false))
    }

    /// The row to show for `line`, and the language that its labels are still to be put into.
    pub fn kept_or<'l>(self, line: &'l Line) -> (&'l Line, usize)
    where
        'a: 'l,
    {
        match self
            .fitter
            .project
            .kept_row(line, self.language, self.fitter.module.columns())
        {
            Some(kept) => (&kept.shows, 0),
            None => (line, self.language),
        }
    }

    /// A word of a choice, or the text that a variable starts as.
    pub fn word(self, source: &Row) -> Spoken {
        let line = Line::of_text(source);
        let (line, language) = self.kept_or(&line);
        let mut forms = [Vec::new(), Vec::new()];
        for part in line.parts() {
            let spoken = match part {
                Part::Gap(blanks) => Spoken {
                    whole: Row(vec![Cell::BLANK; *blanks]),
                    short: None,
                },
                Part::Glyph(cells) => Spoken {
                    whole: self.without_left_out_glyphs(cells.clone()),
                    short: None,
                },
                _ => part.text().map(|text| self.label(text, language)).unwrap_or_default(),
            };
            // The gap after a glyph that is left out goes with it.
            if part.is_gap() && forms[0].is_empty() && source.get(0) != &Cell::BLANK {
                continue;
            }
            forms[1].extend_from_slice(&spoken.short.as_ref().unwrap_or(&spoken.whole).0);
            forms[0].extend(spoken.whole.0);
        }
        let [whole, short] = forms.map(Row);
        Spoken {
            short: (short.0.len() < whole.0.len()).then_some(short),
            whole,
        }
    }
}

//! From cells to symbols: a code where the ROM has one, and otherwise a glyph that the runtime finds a slot for.

use std::collections::HashMap;

use super::blob::{Blob, Pointer};
use crate::chip::SPACE;
use crate::diagnostic::DiagnosticKind;
use crate::dots::{CELL_WIDTH, Glyph};
use crate::font::pieces::{self, BIG_DIGITS, bar_cell};
use crate::font::{self, QUESTION_MARK, Rom};
use crate::module::Module;
use crate::project::Project;
use crate::project::row::Cell;
use crate::runtime::Symbol;
use crate::runtime::format::{BYTE, FIRST_GLYPH, glyph};

/// As many as a string can name.
const GLYPH_LIMIT: usize = 0x1E00;

/// Why the table has a glyph.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Library(String),
    /// Of a bar or of big digits.
    Piece(&'static str),
    Letter(char),
    /// That a menu has more. With no slot to spare, a ROM character does as well.
    Mark,
    /// It cannot be shown, and stands for the reason.
    Fault(DiagnosticKind),
}

impl Origin {
    /// The author's own glyphs get slots first, then the fields, then letters that the ROM lacks, then marks.
    fn rank(&self) -> usize {
        match self {
            Self::Library(_) => 0,
            Self::Piece(_) => 1,
            Self::Letter(_) => 2,
            Self::Mark => 3,
            Self::Fault(_) => 4,
        }
    }

    pub fn label(&self) -> String {
        match self {
            Self::Library(name) => name.clone(),
            Self::Piece(name) => (*name).into(),
            Self::Letter(letter) => letter.to_string(),
            Self::Mark | Self::Fault(_) => String::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct GlyphEntry {
    pub origin: Origin,
    pub dots: Glyph,
    /// How many there are from this one on, if it opens an animation.
    pub frames: usize,
    stand_in: u8,
}

pub struct Encoder<'a> {
    project: &'a Project,
    module: &'a Module,
    pub glyphs: Vec<GlyphEntry>,
    known_frames: HashMap<Vec<[u8; 11]>, Symbol>,
    known_characters: HashMap<(char, Rom), Symbol>,
}

impl<'a> Encoder<'a> {
    pub fn new(project: &'a Project, module: &'a Module) -> Self {
        Self {
            project,
            module,
            glyphs: Vec::new(),
            known_frames: HashMap::new(),
            known_characters: HashMap::new(),
        }
    }

    fn append(&mut self, origin: &Origin, frames: &[Glyph], stand_in: u8) -> Symbol {
        if self.glyphs.len() + frames.len() > GLYPH_LIMIT {
            return stand_in.into();
        }
        let symbol = FIRST_GLYPH + self.glyphs.len() as Symbol;
        for (index, &dots) in frames.iter().enumerate() {
            let frames = if index == 0 { frames.len() } else { 1 };
            self.glyphs.push(GlyphEntry {
                origin: origin.clone(),
                dots,
                frames,
                stand_in,
            });
        }
        symbol
    }

    /// Equal glyphs share a symbol, and so a slot.
    fn glyph(&mut self, origin: Origin, frames: &[Glyph], stand_in: u8) -> Symbol {
        let key: Vec<_> = frames.iter().map(|frame| frame.0).collect();
        let Some(&symbol) = self.known_frames.get(&key) else {
            let symbol = self.append(&origin, frames, stand_in);
            self.known_frames.insert(key, symbol);
            return symbol;
        };
        let entry = symbol
            .checked_sub(FIRST_GLYPH)
            .map(|index| &mut self.glyphs[usize::from(index)]);
        if let Some(entry) = entry.filter(|entry| origin.rank() < entry.origin.rank()) {
            entry.origin = origin;
        }
        symbol
    }

    fn fault(&mut self, kind: DiagnosticKind, stand_in: u8) -> Symbol {
        let origin = Origin::Fault(kind);
        match self.glyphs.iter().position(|entry| entry.origin == origin) {
            Some(index) => FIRST_GLYPH + index as Symbol,
            None => self.append(&origin, &[Glyph::BLANK], stand_in),
        }
    }

    /// A shape that the ROM happens to have needs no slot.
    fn shape(&mut self, origin: Origin, glyph: Glyph, stand_in: u8, rom: Rom) -> Symbol {
        match rom.code_of_shape(glyph, self.module.cgram().rows) {
            Some(code) => code.into(),
            None => self.glyph(origin, &[glyph], stand_in),
        }
    }

    pub fn character(&mut self, character: char, rom: Rom) -> Symbol {
        if let Some(&symbol) = self.known_characters.get(&(character, rom)) {
            return symbol;
        }
        let made = || font::shape_for(character).filter(|_| self.module.cgram().slots > 0);
        let symbol = match rom.code(character).ok_or_else(made) {
            Ok(code) => code.into(),
            Err(Some(glyph)) => self.shape(Origin::Letter(character), glyph, QUESTION_MARK, rom),
            Err(None) => self.fault(self.module.unmapped(character, rom), QUESTION_MARK),
        };
        self.known_characters.insert((character, rom), symbol);
        symbol
    }

    fn library_glyph(&mut self, name: &str, part: usize) -> Symbol {
        let glyph = self.project.glyph(name);
        match glyph.and_then(|glyph| glyph.frames_of(part, self.module.cgram().rows)) {
            None => self.fault(crate::layout::missing_glyph(self.project, name), QUESTION_MARK),
            Some(frames) if frames.is_empty() => SPACE.into(),
            Some(frames) => self.glyph(Origin::Library(name.into()), &frames, QUESTION_MARK),
        }
    }

    pub fn cell(&mut self, cell: &Cell, rom: Rom) -> Symbol {
        match *cell {
            Cell::Character(character) => self.character(character, rom),
            Cell::Glyph { ref name, part } => self.library_glyph(name, part),
            Cell::Code(code) => match self.module.description().check_character(code) {
                Ok(()) => code.into(),
                Err(valid) => self.fault(DiagnosticKind::InvalidCharacter { code, valid }, SPACE),
            },
        }
    }

    /// Cells with one to five columns lit.
    pub fn bar(&mut self, rom: Rom) -> Vec<Symbol> {
        let mut pieces: Vec<_> = (1..CELL_WIDTH)
            .map(|columns| self.glyph(Origin::Piece("tip of a bar"), &[bar_cell(columns)], SPACE))
            .collect();
        pieces.push(self.shape(Origin::Piece("bar"), bar_cell(CELL_WIDTH), b'#', rom));
        pieces
    }

    /// The same with no glyph: a cell is dark until it is full.
    pub fn coarse_bar(&self, rom: Rom) -> Vec<Symbol> {
        let block = rom.code_of_shape(bar_cell(CELL_WIDTH), self.module.cgram().rows);
        let mut pieces = vec![SPACE.into(); CELL_WIDTH - 1];
        pieces.extend(block.or(rom.code('█')).or(rom.code('=')).map(Symbol::from));
        pieces
    }

    pub fn big_digits(&mut self, rom: Rom) -> Vec<Symbol> {
        let strokes =
            pieces::strokes().map(|(glyph, stand_in)| self.shape(Origin::Piece("big digits"), glyph, stand_in, rom));
        BIG_DIGITS
            .as_flattened()
            .iter()
            .map(|&stroke| strokes[stroke])
            .collect()
    }

    /// A symbol for each `Mark`.
    pub fn menu_marks(&mut self, rom: Rom) -> Vec<Symbol> {
        let code = |sign: char| rom.code(sign).unwrap_or(b'*');
        let mut marks = vec![code('>').into()];
        for (arrow, stand_in, rows) in [('↑', '^', [0, 4, 14, 31, 0, 0, 0]), ('↓', 'v', [0, 0, 0, 31, 14, 4, 0])] {
            marks.push(match rom.code(arrow) {
                Some(code) => code.into(),
                None => self.glyph(Origin::Mark, &[Glyph::from_rows(&rows)], code(stand_in)),
            });
        }
        let has_brackets = rom.code('[').is_some() && rom.code(']').is_some();
        let [before, after] = if has_brackets { ['[', ']'] } else { ['(', ')'] };
        marks.extend([code(before), code(after), rom.code('_').unwrap_or(code('.'))].map(Symbol::from));
        marks
    }

    pub fn write_glyphs(&self, blob: &mut Blob) -> Pointer {
        let mut record = blob.record();
        for entry in &self.glyphs {
            record
                .note(|| entry.origin.label())
                .open(glyph::BYTES)
                .set(glyph::RANK, entry.origin.rank())
                .set(glyph::STAND_IN, entry.stand_in)
                .set(glyph::FRAMES, entry.frames);
            for &row in &entry.dots.0[..self.module.cgram().rows] {
                record.push(BYTE, row);
            }
        }
        blob.add(&record, || "all glyphs".into())
    }
}

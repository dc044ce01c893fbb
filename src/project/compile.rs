//! A designed screen to a [`CompiledScreen`] for one module: codes for its ROM, and CGRAM slots for the rest.

use super::Project;
use super::compiled::{CellDiagnostic, Cgram, CompiledScreen, Content, PlacedField, Run, Slot, Step};
use super::field::{BIG_STROKES, Drawing, Field, Kind, bar_cell};
use super::row::Cell;
use super::screen_design::{CursorStyle, Place, ScreenDesign};
use crate::chip::e1300;
use crate::chip::standard::SPACE;
use crate::diagnostic::DiagnosticKind;
use crate::dots::{CELL_WIDTH, Glyph};
use crate::font::{self, QUESTION_MARK, Rom};
use crate::module::{Family, Module, bank_of};
use crate::named::Named;

/// Blank cells between the end of a marquee's text and its start.
const MARQUEE_GAP: usize = 3;

struct Compiler<'a> {
    project: &'a Project,
    rom: Rom,
    cgram: Cgram,
    /// Every glyph that is wanted, including those beyond the last slot.
    wanted: Vec<Slot>,
    without_slot: Vec<Place>,
    diagnostics: Vec<CellDiagnostic>,
}

impl Compiler<'_> {
    fn note(&mut self, kind: DiagnosticKind, place: Place) {
        match self.diagnostics.iter_mut().find(|diagnostic| diagnostic.kind == kind) {
            Some(diagnostic) => diagnostic.places.push(place),
            None => self.diagnostics.push(CellDiagnostic {
                kind,
                places: vec![place],
            }),
        }
    }

    /// Equal glyphs share a slot.
    fn slot(&mut self, label: &str, content: Content, place: Place) -> Option<u8> {
        let index = self
            .wanted
            .iter()
            .position(|slot| slot.content == content)
            .unwrap_or_else(|| {
                self.wanted.push(Slot {
                    label: label.into(),
                    content,
                });
                self.wanted.len() - 1
            });
        if index >= self.cgram.slots {
            self.without_slot.push(place);
        }
        (index < self.cgram.slots).then(|| self.cgram.code(index))
    }

    /// A shape that the ROM happens to have needs no slot.
    fn shape(&mut self, label: &str, glyph: Glyph, place: Place) -> Option<u8> {
        let in_rom = (SPACE..=0xFF).find(|&code| self.rom.glyph(code).cropped(self.cgram.rows) == glyph);
        in_rom.or_else(|| self.slot(label, Content::Frames(vec![glyph]), place))
    }

    fn character(&mut self, character: char, place: Place) -> u8 {
        if let Some(code) = self.rom.code(character) {
            return code;
        }
        let made = font::shape_for(character).filter(|_| self.cgram.slots > 0);
        let Some(glyph) = made else {
            self.note(
                DiagnosticKind::Unmapped {
                    character,
                    rom: self.rom.id(),
                },
                place,
            );
            return QUESTION_MARK;
        };
        let code = self.shape(&character.to_string(), glyph, place);
        if code.is_some_and(|code| code < SPACE) {
            self.note(DiagnosticKind::MadeGlyph(character), place);
        }
        code.unwrap_or(QUESTION_MARK)
    }

    fn cell(&mut self, cell: &Cell, place: Place) -> u8 {
        match *cell {
            Cell::Character(character) => self.character(character, place),
            Cell::Code(code) if self.rom == Rom::Epson && !e1300::has_character(code) => {
                self.note(DiagnosticKind::InvalidCharacter(code), place);
                SPACE
            }
            Cell::Code(code) => code,
            Cell::Glyph { ref name, part } => {
                let frames = self.project.glyph(name).and_then(|glyph| {
                    glyph
                        .frames
                        .iter()
                        .map(|art| Some(art.part(part)?.cropped(self.cgram.rows)))
                        .collect::<Option<Vec<_>>>()
                });
                let Some(mut frames) = frames else {
                    self.note(DiagnosticKind::MissingGlyph, place);
                    return QUESTION_MARK;
                };
                if frames.iter().all(|frame| *frame == frames[0]) {
                    frames.truncate(1);
                }
                self.slot(name, Content::Frames(frames), place).unwrap_or(QUESTION_MARK)
            }
        }
    }

    fn text(&mut self, text: &str, place: Place) -> Vec<u8> {
        // Code 08 shows the same glyph as 00, and does not end a C string.
        font::cells(text)
            .into_iter()
            .map(|character| self.character(character, place))
            .map(|code| if code == 0 { 8 } else { code })
            .collect()
    }

    fn drawing(&mut self, field: &Field, index: usize, width: usize) -> Drawing {
        let place = Place {
            row: field.row,
            column: field.column,
        };
        match field.kind {
            Kind::Text { align, ref sample } => Drawing::Text {
                codes: self.text(sample, place),
                align,
            },
            Kind::Number {
                align,
                decimals,
                leading_zeros,
                sample,
            } => {
                let value = ((sample * 10_f64.powi(decimals.into())).round() as i32).max(-i32::MAX);
                Drawing::Number {
                    value,
                    decimals,
                    align,
                    leading_zeros,
                }
            }
            Kind::Bar { max, sample } => {
                let full = self.shape("bar", bar_cell(CELL_WIDTH), place).unwrap_or(b'#');
                let tip = self
                    .slot(&format!("tip of {}", field.name), Content::BarTip(index), place)
                    .unwrap_or(SPACE);
                Drawing::Bar {
                    value: sample,
                    max,
                    full,
                    tip,
                }
            }
            Kind::BigDigits { leading_zeros, sample } => {
                let strokes = std::array::from_fn(|stroke| {
                    self.shape("big digits", BIG_STROKES[stroke], place)
                        .unwrap_or(b" -_=#"[stroke])
                });
                Drawing::BigDigits {
                    value: sample,
                    leading_zeros,
                    strokes,
                }
            }
            Kind::Marquee { ref text } => {
                let mut codes = self.text(text, place);
                codes.resize((codes.len() + MARQUEE_GAP).max(width), SPACE);
                Drawing::Marquee { codes }
            }
        }
    }

    fn fields(&mut self, design: &ScreenDesign, lines: usize, columns: usize) -> Vec<PlacedField> {
        let mut placed = Vec::new();
        for (index, field) in design.fields.iter().enumerate() {
            let Field { row, column, .. } = *field;
            let place = Place { row, column };
            let width = if row + field.height() > lines {
                0
            } else {
                field.width.min(columns.saturating_sub(column))
            };
            if width < field.width {
                self.note(DiagnosticKind::DoesNotFit { row }, place);
            }
            let shares_a_cell = |other: &Field| {
                (row..row + field.height()).any(|y| (column..column + width).any(|x| other.covers(y, x)))
            };
            if design.fields[..index].iter().any(shares_a_cell) {
                self.note(DiagnosticKind::FieldsOverlap { row, column }, place);
            }
            if width > 0 {
                let drawing = self.drawing(field, placed.len(), width);
                if drawing.overflows(width) {
                    self.note(DiagnosticKind::FieldOverflows { row, column }, place);
                }
                placed.push(PlacedField {
                    name: field.name.clone(),
                    start: row * columns + column,
                    width,
                    drawing,
                });
            }
        }
        placed
    }

    fn note_overhang(&mut self, design: &ScreenDesign, lines: usize, columns: usize) {
        for (row, cells) in design.rows.iter().enumerate() {
            let shown = if row < lines { columns } else { 0 };
            if cells.0.iter().skip(shown).any(|cell| *cell != Cell::BLANK) {
                self.note(DiagnosticKind::DoesNotFit { row }, Place { row, column: shown });
            }
        }
    }
}

/// The DOGS164's contrast, view, line layout and ROM.
fn mode(design: &ScreenDesign, module: &Module, contrast: Option<u8>) -> Vec<Step> {
    if module.family() != Family::Ssd1803a {
        return Vec::new();
    }
    let (layout, function) = design
        .layout
        .tall_lines()
        .map_or((0x1E, 0x38), |tall| (0x13 | (tall as u8) << 2, 0x3C));
    let contrast = contrast
        .into_iter()
        .flat_map(|contrast| [function | 1, 0x54 | contrast >> 4, 0x70 | contrast & 0x0F, function]);
    let commands = contrast
        .chain([0x3A, if design.top_view { 0x05 } else { 0x06 }, layout, 0x72])
        .map(Step::Command);
    commands
        .chain([
            Step::Data(bank_of(design.rom_on(module)).parameter()),
            Step::Command(function),
        ])
        .collect()
}

fn runs(design: &ScreenDesign, module: &Module) -> Vec<Run> {
    let columns = module.columns();
    let offset = if module.family() == Family::Ssd1803a && design.top_view {
        20 - columns as u8
    } else {
        0
    };
    let parts = module
        .spec()
        .rows
        .iter()
        .take(design.line_count(module))
        .enumerate()
        .flat_map(|(row, starts)| {
            let length = columns / starts.len();
            (0..).zip(starts).map(move |(part, start)| Run {
                address: start + offset,
                start: row * columns + part * length,
                length,
            })
        });
    parts.collect()
}

fn cursor_style(style: CursorStyle, module: &Module) -> Vec<Step> {
    let codes: &[u8] = match (module.family() == Family::E1300, style) {
        (false, CursorStyle::None) => &[0x0C],
        (false, CursorStyle::Block) => &[0x0D],
        (false, CursorStyle::Underline) | (true, CursorStyle::None) => &[0x0E],
        (false, CursorStyle::Both) => &[0x0F],
        (true, CursorStyle::Underline) => &[0x08, 0x0A, 0x0F],
        (true, CursorStyle::Block) => &[0x09, 0x0F],
        (true, CursorStyle::Both) => &[0x08, 0x0B, 0x0F],
    };
    codes.iter().copied().map(Step::Command).collect()
}

impl Project {
    /// The design is never changed to suit the module: what cannot be shown becomes a [`CellDiagnostic`].
    pub fn compile(&self, design: &ScreenDesign, module: &Module) -> CompiledScreen {
        let (lines, columns, rom, cgram) = (
            design.line_count(module),
            module.columns(),
            design.rom_on(module),
            Cgram::of(module),
        );
        let mut compiler = Compiler {
            project: self,
            rom,
            cgram,
            wanted: Vec::new(),
            without_slot: Vec::new(),
            diagnostics: Vec::new(),
        };
        let mut cells = vec![SPACE; lines * columns];

        // The author's own glyphs get slots first, then the fields, then letters that the ROM lacks.
        let mut fill = |compiler: &mut Compiler, glyphs: bool| {
            for (index, code) in cells.iter_mut().enumerate() {
                let place = Place {
                    row: index / columns,
                    column: index % columns,
                };
                let cell = design.cell(place);
                let under_field = design.fields.iter().any(|field| field.covers(place.row, place.column));
                if matches!(cell, Cell::Glyph { .. }) == glyphs && !under_field {
                    *code = compiler.cell(cell, place);
                }
            }
        };
        fill(&mut compiler, true);
        let fields = compiler.fields(design, lines, columns);
        fill(&mut compiler, false);
        compiler.note_overhang(design, lines, columns);

        let runs = runs(design, module);
        let Place { row, column } = design.cursor_at;
        let cursor =
            (design.cursor != CursorStyle::None && row < lines && column < columns).then(|| row * columns + column);
        let address_of = |index: usize| {
            runs.iter()
                .find(|run| (run.start..run.start + run.length).contains(&index))
                .map(|run| run.address + (index - run.start) as u8)
        };
        let underlined = cursor
            .filter(|_| matches!(design.cursor, CursorStyle::Underline | CursorStyle::Both))
            .map(|index| cells[index]);
        let uses_cursor_row = |slot: &Slot| match &slot.content {
            Content::Frames(frames) => frames.iter().any(|frame| frame.0[cgram.rows - 1] != 0),
            _ => false,
        };
        if compiler
            .wanted
            .iter()
            .take(cgram.slots)
            .enumerate()
            .any(|(index, slot)| Some(cgram.code(index)) == underlined && uses_cursor_row(slot))
        {
            compiler.note(DiagnosticKind::CursorOverGlyph, design.cursor_at);
        }

        let Compiler {
            mut wanted,
            without_slot,
            mut diagnostics,
            ..
        } = compiler;
        let glyphs_wanted = wanted.len();
        if !without_slot.is_empty() {
            let kind = if cgram.slots == 0 {
                DiagnosticKind::NoCgram
            } else {
                DiagnosticKind::TooManyGlyphs {
                    wanted: glyphs_wanted,
                    slots: cgram.slots,
                }
            };
            diagnostics.insert(
                0,
                CellDiagnostic {
                    kind,
                    places: without_slot,
                },
            );
        }
        wanted.truncate(cgram.slots);
        CompiledScreen {
            module: module.clone(),
            rom,
            mode: mode(design, module, self.contrast),
            slots: wanted,
            glyphs_wanted,
            cells,
            fields,
            cursor_address: cursor.and_then(address_of),
            cursor_style: cursor_style(
                if cursor.is_some() {
                    design.cursor
                } else {
                    CursorStyle::None
                },
                module,
            ),
            runs,
            diagnostics,
        }
    }
}

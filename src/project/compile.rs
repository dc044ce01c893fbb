//! A designed screen to a [`CompiledScreen`] for one module: codes for its ROM, and CGRAM slots for the rest.

use super::Project;
use super::compiled::{CellDiagnostic, CompiledScreen, Content, PlacedField, Run, Slot};
use super::field::{Bar, BigDigits, Drawing, Field, Kind, Number, marquee};
use super::place::Place;
use super::row::Cell;
use super::screen_design::ScreenDesign;
use crate::chip::{CgramLayout, CursorStyle, SPACE, ScreenMode};
use crate::diagnostic::DiagnosticKind;
use crate::dots::{CELL_WIDTH, Glyph};
use crate::font::{self, QUESTION_MARK, Rom};
use crate::module::Module;

struct Compiler<'a> {
    project: &'a Project,
    module: &'a Module,
    rom: Rom,
    cgram: CgramLayout,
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
            self.note(self.module.unmapped(character, self.rom), place);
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
            Cell::Code(code) => match self.module.description().check_character(code) {
                Ok(()) => code,
                Err(valid) => {
                    self.note(DiagnosticKind::InvalidCharacter { code, valid }, place);
                    SPACE
                }
            },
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
            } => Drawing::Number(Number {
                value: Number::scaled(sample, decimals),
                decimals,
                align,
                leading_zeros,
            }),
            Kind::Bar { max, sample } => {
                let full = self.shape("bar", Bar::cell(CELL_WIDTH), place).unwrap_or(b'#');
                let tip = self
                    .slot(&format!("tip of {}", field.name), Content::BarTip(index), place)
                    .unwrap_or(SPACE);
                Drawing::Bar(Bar {
                    value: sample,
                    max,
                    full,
                    tip,
                })
            }
            Kind::BigDigits { leading_zeros, sample } => {
                let strokes = std::array::from_fn(|stroke| {
                    self.shape("big digits", BigDigits::STROKES[stroke], place)
                        .unwrap_or(b" -_=#"[stroke])
                });
                Drawing::BigDigits(BigDigits {
                    value: sample,
                    leading_zeros,
                    strokes,
                })
            }
            Kind::Marquee { ref text } => Drawing::Marquee {
                codes: marquee::ring(self.text(text, place), width),
            },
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
                (row..row + field.height())
                    .any(|y| (column..column + width).any(|x| other.block().contains(Place { row: y, column: x })))
            };
            if design.fields[..index].iter().any(shares_a_cell) {
                self.note(DiagnosticKind::FieldsOverlap { row, column }, place);
            }
            if width > 0 {
                let drawing = self.drawing(field, placed.len(), width);
                if let Kind::Number { decimals, sample, .. } = field.kind
                    && !Number::can_hold(sample, decimals)
                {
                    self.note(DiagnosticKind::NumberTooLarge { row, column, decimals }, place);
                } else if drawing.overflows(width) {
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

    /// Gives codes to the cells that hold a library glyph, or to all the others.
    fn fill(&mut self, design: &ScreenDesign, cells: &mut [u8], glyphs: bool) {
        let columns = self.module.columns();
        for (index, code) in cells.iter_mut().enumerate() {
            let place = Place {
                row: index / columns,
                column: index % columns,
            };
            let cell = design.cell(place);
            if matches!(cell, Cell::Glyph { .. }) == glyphs && design.field_at(place).is_none() {
                *code = self.cell(cell, place);
            }
        }
    }

    fn note_covered_text(&mut self, design: &ScreenDesign) {
        for field in &design.fields {
            if let Some(place) = field.block().places().find(|&place| *design.cell(place) != Cell::BLANK) {
                self.note(
                    DiagnosticKind::FieldCoversText {
                        row: place.row,
                        column: place.column,
                    },
                    place,
                );
            }
        }
    }

    fn note_cursor_over_glyph(&mut self, design: &ScreenDesign, code: u8) {
        let underlines = matches!(design.cursor, CursorStyle::Underline | CursorStyle::Both);
        let slot = self.cgram.slot(code).and_then(|slot| self.wanted.get(slot));
        let Some(Slot {
            content: Content::Frames(frames),
            ..
        }) = slot
        else {
            return;
        };
        if underlines && frames.iter().any(|frame| frame.0[self.cgram.rows - 1] != 0) {
            self.note(DiagnosticKind::CursorOverGlyph, design.cursor_at);
        }
    }

    fn note_lack_of_slots(&mut self) {
        let kind = match self.cgram.slots {
            0 => DiagnosticKind::NoCgram,
            slots => DiagnosticKind::TooManyGlyphs {
                wanted: self.wanted.len(),
                slots,
            },
        };
        if !self.without_slot.is_empty() {
            self.diagnostics.insert(
                0,
                CellDiagnostic {
                    kind,
                    places: std::mem::take(&mut self.without_slot),
                },
            );
        }
    }
}

fn runs(module: &Module, lines: usize, mode: ScreenMode) -> Vec<Run> {
    let columns = module.columns();
    let offset = module.description().address_offset(module.panel(), mode);
    let mut runs = Vec::new();
    for (row, addresses) in module.spec().rows.iter().take(lines).enumerate() {
        let length = columns / addresses.len();
        for (part, address) in addresses.iter().enumerate() {
            runs.push(Run {
                address: address + offset,
                start: row * columns + part * length,
                length,
            });
        }
    }
    runs
}

fn address_of(cell: usize, runs: &[Run]) -> Option<u8> {
    let run = runs
        .iter()
        .find(|run| (run.start..run.start + run.length).contains(&cell))?;
    Some(run.address + (cell - run.start) as u8)
}

impl Project {
    /// The design is never changed to suit the module: what cannot be shown becomes a [`CellDiagnostic`].
    pub fn compile(&self, design: &ScreenDesign, module: &Module) -> CompiledScreen {
        let lines = design.line_count(module);
        let columns = module.columns();
        let mode = ScreenMode {
            layout: design.layout_on(module),
            top_view: design.top_view,
            rom: design.rom_on(module),
            contrast: self.contrast,
        };
        let mut compiler = Compiler {
            project: self,
            module,
            rom: mode.rom,
            cgram: module.cgram(),
            wanted: Vec::new(),
            without_slot: Vec::new(),
            diagnostics: Vec::new(),
        };

        // The author's own glyphs get slots first, then the fields, then letters that the ROM lacks.
        let mut cells = vec![SPACE; lines * columns];
        compiler.fill(design, &mut cells, true);
        let fields = compiler.fields(design, lines, columns);
        compiler.fill(design, &mut cells, false);
        compiler.note_overhang(design, lines, columns);
        compiler.note_covered_text(design);

        let Place { row, column } = design.cursor_at;
        let shows_cursor = design.cursor != CursorStyle::None && row < lines && column < columns;
        let cursor = shows_cursor.then(|| row * columns + column);
        if let Some(cell) = cursor {
            compiler.note_cursor_over_glyph(design, cells[cell]);
        }
        compiler.note_lack_of_slots();

        let runs = runs(module, lines, mode);
        let description = module.description();
        let glyphs_wanted = compiler.wanted.len();
        compiler.wanted.truncate(compiler.cgram.slots);
        CompiledScreen {
            module: module.clone(),
            rom: mode.rom,
            mode: description.select_mode(mode),
            slots: compiler.wanted,
            glyphs_wanted,
            cells,
            fields,
            cursor_address: cursor.and_then(|cell| address_of(cell, &runs)),
            cursor_style: description.set_cursor_style(if shows_cursor { design.cursor } else { CursorStyle::None }),
            runs,
            diagnostics: compiler.diagnostics,
        }
    }
}

//! A compiled screen: the traffic that the editor plays and that exported firmware sends.

use super::field::Drawing;
use super::place::Place;
use super::row::Cell;
use crate::chip::{Interface, Step};
use crate::diagnostic::{DiagnosticKind, Severity};
use crate::dots::Glyph;
use crate::font::Rom;
use crate::module::{Module, Screen};
use crate::rig::{Event, Piece, Rig};

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// One for a still glyph.
    Frames(Vec<Glyph>),
    /// The partly filled cell of the bar with this index among the fields.
    BarTip(usize),
}

/// A place in CGRAM.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub label: String,
    pub content: Content,
}

/// Cells that follow each other in DDRAM.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Run {
    pub address: u8,
    pub start: usize,
    pub length: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedField {
    pub name: String,
    /// The index of its first cell.
    pub start: usize,
    pub width: usize,
    pub drawing: Drawing,
}

/// Something about a design that its author should know.
#[derive(Clone, Debug, PartialEq)]
pub struct CellDiagnostic {
    pub kind: DiagnosticKind,
    pub places: Vec<Place>,
}

impl CellDiagnostic {
    /// The first one.
    pub fn place(&self) -> Place {
        self.places.first().copied().unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct CompiledScreen {
    pub module: Module,
    pub rom: Rom,
    pub mode: Vec<Step>,
    pub slots: Vec<Slot>,
    /// May be more than there are slots.
    pub glyphs_wanted: usize,
    /// Row by row, blank under the fields.
    pub cells: Vec<u8>,
    pub fields: Vec<PlacedField>,
    pub runs: Vec<Run>,
    /// The address to leave the cursor at, if it shows.
    pub cursor_address: Option<u8>,
    pub cursor_style: Vec<Step>,
    pub diagnostics: Vec<CellDiagnostic>,
}

impl CompiledScreen {
    /// Whether it changes from step to step.
    pub fn is_animated(&self) -> bool {
        self.slots
            .iter()
            .any(|slot| matches!(&slot.content, Content::Frames(frames) if frames.len() > 1))
            || self
                .fields
                .iter()
                .any(|field| matches!(field.drawing, Drawing::Marquee { .. }))
    }

    /// Whether some of the design cannot be shown as it is.
    pub fn has_warnings(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.kind.severity() == Severity::Warning)
    }

    pub fn slot_glyph(&self, slot: &Slot, step: u32) -> Glyph {
        match &slot.content {
            Content::Frames(frames) => frames[step as usize % frames.len()],
            &Content::BarTip(index) => match self.fields[index] {
                PlacedField {
                    drawing: Drawing::Bar(bar),
                    width,
                    ..
                } => bar.tip_glyph(width),
                _ => Glyph::BLANK,
            },
        }
    }

    /// The cells with each field's sample value drawn in.
    pub fn cells_at(&self, step: u32) -> Vec<u8> {
        let mut cells = self.cells.clone();
        for field in &self.fields {
            field
                .drawing
                .draw(&mut cells[field.start..], field.width, self.module.columns(), step);
        }
        cells
    }

    /// The traffic that draws the screen on an initialised module.
    pub fn events(&self, step: u32) -> Vec<Event> {
        let description = self.module.description();
        let cgram = self.module.cgram();
        let cells = self.cells_at(step);
        let mut events = step_events(&self.mode);
        for (index, slot) in self.slots.iter().enumerate() {
            events.push(Event::Command(vec![
                description.set_cgram_address(cgram.address(index)),
            ]));
            events.push(Event::Data(self.slot_glyph(slot, step).0[..cgram.rows].to_vec()));
        }
        for run in &self.runs {
            let piece = |&code: &u8| match Cell::for_code(code, self.rom) {
                Cell::Character(character) => Piece::Unicode(character.into()),
                _ => Piece::Code(code),
            };
            events.push(Event::Command(vec![description.set_ddram_address(run.address)]));
            events.push(Event::Text(
                cells[run.start..][..run.length].iter().map(piece).collect(),
            ));
        }
        let mut cursor = self.cursor_style.clone();
        if let Some(address) = self.cursor_address {
            cursor.insert(0, Step::Command(description.set_ddram_address(address)));
        }
        events.extend(step_events(&cursor));
        events
    }

    /// The traffic from power-on.
    pub fn all_events(&self, step: u32) -> Vec<Event> {
        let start_up = self
            .module
            .description()
            .start_up(self.module.panel(), Interface::EightBit);
        [step_events(&start_up), self.events(step)].concat()
    }

    /// Sends the traffic from power-on, and adds the design's own diagnostics to the rig's.
    pub fn play(&self, rig: &mut Rig, step: u32) {
        for diagnostic in &self.diagnostics {
            rig.diagnose(diagnostic.kind);
        }
        // Commands, data and text are all that it holds, and every module takes those.
        for event in self.all_events(step) {
            _ = rig.apply(&event);
        }
        // A bar or big digits may leave a glyph unused at this value.
        rig.trust_glyphs();
    }

    /// What the emulated chip shows after that traffic.
    pub fn screen(&self, step: u32) -> Screen {
        let mut rig = Rig::new(self.module.clone());
        self.play(&mut rig, step);
        rig.screen().clone()
    }
}

/// The waits are left out, since events wait for the chip by themselves.
fn step_events(steps: &[Step]) -> Vec<Event> {
    let mut events = Vec::new();
    for &step in steps {
        match (step, events.last_mut()) {
            (Step::Command(code), Some(Event::Command(codes))) => codes.push(code),
            (Step::Command(code), _) => events.push(Event::Command(vec![code])),
            (Step::Data(byte), _) => events.push(Event::Data(vec![byte])),
            (Step::Nibble(nibble), _) => events.push(Event::Nibbles(vec![nibble])),
            (Step::Wait(_), _) => {}
        }
    }
    events
}

//! A compiled screen: the traffic that the editor plays and that exported firmware sends.

use super::field::{Drawing, bar_cell, bar_dots};
use super::row::Cell;
use super::screen_design::Place;
use crate::chip::e1300;
use crate::chip::hd44780::{FunctionSet, Oscillator};
use crate::diagnostic::{DiagnosticKind, Severity};
use crate::dots::{CELL_WIDTH, Glyph};
use crate::font::Rom;
use crate::module::{Family, Interface, Module, SSD1803A_START};
use crate::rig::{Event, Piece, Rig, Screen};
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Command(u8),
    Data(u8),
    /// A single strobe on a 4-bit bus.
    Nibble(u8),
    Wait(Nanos),
}

/// How long firmware waits after each byte: enough for the slowest chip that the sheet allows.
pub fn byte_time(module: &Module) -> Nanos {
    match module.family() {
        Family::Hd44780(variant) => variant.times.at(Oscillator::SLOWEST).data + Nanos::us(8),
        Family::Ssd1803a => Nanos::us(30),
        Family::E1300 => e1300::LONGEST_COMMAND_TIME + Nanos::us(3),
    }
}

/// From power-on, or from any state after a reset of the host, to a blank display.
pub fn initialisation(module: &Module, interface: Interface) -> Vec<Step> {
    use Step::{Command, Nibble, Wait};
    let mut steps = vec![Wait(Nanos::ms(60))];
    match module.family() {
        Family::Hd44780(variant) => {
            let four_bit = interface != Interface::EightBit;
            let wake = if four_bit { Nibble(3) } else { Command(0x30) };
            steps.extend([wake, Wait(Nanos::ms(6)), wake, Wait(Nanos::us(150)), wake]);
            steps.extend(four_bit.then_some(Nibble(2)));
            let function = FunctionSet {
                four_bit,
                mode: module.line_mode(),
            }
            .encode();
            let clear_time = variant.times.at(Oscillator::SLOWEST).clear;
            steps.extend([
                Command(function),
                Command(0x08),
                Command(0x01),
                Wait(clear_time),
                Command(0x06),
                Command(0x0C),
            ]);
        }
        // The first function set clears IS, which the sheet's sequence takes for granted.
        Family::Ssd1803a => {
            steps.extend(
                [0x38]
                    .into_iter()
                    .chain(SSD1803A_START)
                    .chain([0x01])
                    .map(Command)
                    .chain([Wait(Nanos::ms(2))]),
            );
        }
        Family::E1300 => {
            let clear_time = e1300::clear_time(module.panel().uses_second_line());
            steps.extend([Command(0x10), Command(0x01), Wait(clear_time), Command(0x0D)]);
        }
    }
    steps
}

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

/// How a module's CGRAM is divided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cgram {
    pub slots: usize,
    pub rows: usize,
}

impl Cgram {
    pub fn of(module: &Module) -> Self {
        let slots = match module.family() {
            Family::E1300 => 0,
            _ if module.spec().tall_cells => 4,
            _ => 8,
        };
        Self {
            slots,
            rows: module.spec().cell_height(),
        }
    }

    pub fn code(self, slot: usize) -> u8 {
        (slot * 8 / self.slots.max(1)) as u8
    }

    /// The instruction that points at the slot's first row.
    pub fn address_command(self, slot: usize) -> u8 {
        0x40 + self.code(slot) * 8
    }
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
            .any(|diagnostic| diagnostic.kind.class().1 == Severity::Warning)
    }

    pub fn slot_glyph(&self, slot: &Slot, step: u32) -> Glyph {
        match &slot.content {
            Content::Frames(frames) => frames[step as usize % frames.len()],
            &Content::BarTip(index) => match self.fields[index] {
                PlacedField {
                    drawing: Drawing::Bar { value, max, .. },
                    width,
                    ..
                } => bar_cell(bar_dots(value, max, width) % CELL_WIDTH),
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
        let (cgram, cells) = (Cgram::of(&self.module), self.cells_at(step));
        let mut events = step_events(&self.mode);
        for (index, slot) in self.slots.iter().enumerate() {
            events.push(Event::Command(vec![cgram.address_command(index)]));
            events.push(Event::Data(self.slot_glyph(slot, step).0[..cgram.rows].to_vec()));
        }
        for run in &self.runs {
            let piece = |&code: &u8| match Cell::for_code(code, self.rom) {
                Cell::Character(character) => Piece::Unicode(character.into()),
                _ => Piece::Code(code),
            };
            events.push(Event::Command(vec![0x80 | run.address]));
            events.push(Event::Text(
                cells[run.start..][..run.length].iter().map(piece).collect(),
            ));
        }
        let cursor = self.cursor_address.map(|address| Step::Command(0x80 | address));
        events.extend(step_events(
            &cursor
                .into_iter()
                .chain(self.cursor_style.iter().copied())
                .collect::<Vec<_>>(),
        ));
        events
    }

    /// The traffic from power-on.
    pub fn all_events(&self, step: u32) -> Vec<Event> {
        [
            step_events(&initialisation(&self.module, Interface::EightBit)),
            self.events(step),
        ]
        .concat()
    }

    /// Sends the traffic from power-on, and adds the design's own problems to the rig's diagnostics.
    pub fn play(&self, rig: &mut Rig, step: u32) {
        self.diagnostics
            .iter()
            .for_each(|diagnostic| rig.report(diagnostic.kind));
        // Commands, data and text are all that a program holds, and every module takes those.
        self.all_events(step).iter().for_each(|event| _ = rig.apply(event));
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

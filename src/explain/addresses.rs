//! Text that lands where its author did not expect it, or where the glass does not show it.

use crate::chip::{Effect, Operation, SPACE, Standard};
use crate::diagnostic::{DiagnosticKind, Report};
use crate::module::{Module, Section};

const ADDRESSES: usize = 128;
/// A 20x4's rows 3 and 4 start this much later than a 16x4's.
const WIDER_BY: u8 = 4;

/// A row of the glass that continues an earlier one in DDRAM, as rows 3 and 4 of a four-row module do.
#[derive(Clone, Copy, Debug)]
struct Continuation {
    /// The row that it continues, counted from 1.
    of_row: u8,
    start: u8,
    /// Where the row under the continued one starts.
    next_row_address: u8,
}

#[derive(Clone, Debug)]
pub struct Addresses {
    written: [bool; ADDRESSES],
    /// The address of the byte before, if it was text too.
    previous: Option<u8>,
    was_shifted: bool,
    continuations: Vec<Continuation>,
}

fn continuations(module: &Module) -> Vec<Continuation> {
    let starts: Vec<u8> = module.spec().rows.iter().map(|row| row[0]).collect();
    let [first, second, third, fourth] = starts[..] else {
        return Vec::new();
    };
    if usize::from(third) != usize::from(first) + module.columns() {
        return Vec::new();
    }
    vec![
        Continuation {
            of_row: 1,
            start: third,
            next_row_address: second,
        },
        Continuation {
            of_row: 2,
            start: fourth,
            next_row_address: third,
        },
    ]
}

impl Addresses {
    pub fn new(module: &Module) -> Self {
        Self {
            written: [false; ADDRESSES],
            previous: None,
            was_shifted: false,
            continuations: continuations(module),
        }
    }

    #[inline(always)]
    pub fn written(&mut self, address: u8, section: Section) -> Option<DiagnosticKind> {
        self.written[usize::from(address) % ADDRESSES] = true;
        let previous = self.previous.replace(address);
        let is_near = |row: &&Continuation| address == row.start || address == row.start + WIDER_BY;
        self.continuations
            .iter()
            .find(is_near)?
            .check(previous, address, section)
    }

    #[inline(always)]
    pub fn end_run(&mut self) {
        self.previous = None;
    }

    pub fn observe(&mut self, operation: Operation) {
        self.end_run();
        self.was_shifted |= match operation {
            Operation::Standard(Standard::ShiftDisplay(_)) => true,
            Operation::Standard(Standard::EntryMode(entry)) => entry.shift,
            Operation::Own(instruction) => instruction.effect == Effect::Scroll,
            _ => false,
        };
    }

    pub fn any_written(&self) -> bool {
        self.written.contains(&true)
    }

    /// Those where the traffic wrote something other than a space.
    pub fn with_text(&self, section: Section) -> impl Iterator<Item = u8> {
        let memory = section.chip().memory();
        let holds_text = move |index: usize| self.written[index] && memory.ddram[index] != SPACE;
        memory.addresses().filter(move |&address| holds_text(address.into()))
    }

    pub fn conclude(&self, section: Section, report: &mut dyn Report) {
        if let Some(note) = self.hidden_text(section).filter(|_| !self.was_shifted) {
            report.diagnose(note);
        }
    }

    fn hidden_text(&self, section: Section) -> Option<DiagnosticKind> {
        let visible = section.visible_addresses();
        let stride = section.chip().memory().map.stride;
        let is_split = section.module().spec().rows.iter().any(|row| row.len() > 1);
        self.with_text(section)
            .filter(|address| !visible.contains(address))
            .find_map(|address| {
                if is_split {
                    return Some(DiagnosticKind::SecondHalfBlank);
                }
                let visible_from = visible
                    .iter()
                    .copied()
                    .filter(|other| other / stride == address / stride)
                    .min()?;
                Some(DiagnosticKind::HiddenText { address, visible_from })
            })
    }
}

impl Continuation {
    fn check(self, previous: Option<u8>, address: u8, section: Section) -> Option<DiagnosticKind> {
        let Self {
            of_row,
            start,
            next_row_address,
        } = self;
        if address == start {
            let ran_on = previous == start.checked_sub(1);
            return ran_on.then_some(DiagnosticKind::RowRunsOn {
                from: of_row,
                to: of_row + 2,
                next_row_address,
            });
        }
        let skipped = &section.chip().memory().ddram[usize::from(start)..usize::from(address)];
        let is_as_on_20x4 = previous.is_none() && section.panel().columns == 16;
        let is_indented = is_as_on_20x4 && skipped.iter().all(|&code| code == SPACE);
        is_indented.then_some(DiagnosticKind::RowIndented {
            asked: address,
            row_address: start,
        })
    }
}

//! Text that lands on another row or column than its author expected.

use crate::chip::SPACE;
use crate::diagnostic::DiagnosticKind;
use crate::module::{Module, Section};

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
    /// The address of the byte before, if it was text too.
    previous: Option<u8>,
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
            previous: None,
            continuations: continuations(module),
        }
    }

    #[inline(always)]
    pub fn written(&mut self, address: u8, section: Section) -> Option<DiagnosticKind> {
        let previous = self.previous.replace(address);
        let is_near = |row: &&Continuation| address == row.start || address == row.start + WIDER_BY;
        self.continuations
            .iter()
            .find(is_near)?
            .check(previous, address, section)
    }

    /// Whether a rule looks at any of these addresses.
    #[inline]
    pub fn watches(&self, start: u8, length: usize) -> bool {
        let covers = |address: u8| usize::from(address.wrapping_sub(start)) < length;
        self.continuations
            .iter()
            .any(|row| covers(row.start) || covers(row.start + WIDER_BY))
    }

    #[inline(always)]
    pub fn end_run(&mut self) {
        self.previous = None;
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

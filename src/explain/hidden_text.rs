//! Text that is in DDRAM, and why the glass does not show it.

use crate::chip::{Effect, EntryMode, Operation, SPACE, Standard, Way};
use crate::diagnostic::{DiagnosticKind, Report, lasting};
use crate::module::{Module, Section};

const ADDRESSES: usize = 128;
/// A letter or two beyond the edge are a ticker's, or a slip. They are no row of text.
const FEWEST_LETTERS: usize = 3;

/// When an address was last written.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    Never,
    BeforeAShift,
    SinceLastShift,
}

#[derive(Clone, Debug)]
pub struct HiddenText {
    written: [Written; ADDRESSES],
    /// The addresses that an instruction has named.
    named: [bool; ADDRESSES],
    entry: EntryMode,
    was_shifted: bool,
}

impl Default for HiddenText {
    fn default() -> Self {
        Self {
            written: [Written::Never; ADDRESSES],
            named: [false; ADDRESSES],
            entry: EntryMode::RIGHTWARD,
            was_shifted: false,
        }
    }
}

impl HiddenText {
    #[inline(always)]
    pub fn written(&mut self, address: u8) {
        self.written[usize::from(address) % ADDRESSES] = Written::SinceLastShift;
    }

    #[inline(always)]
    pub fn named(&mut self, address: u8) {
        self.named[usize::from(address) % ADDRESSES] = true;
    }

    pub fn observe(&mut self, operation: Operation) {
        match operation {
            Operation::Standard(Standard::EntryMode(entry)) => {
                self.entry = entry;
                self.was_shifted |= entry.shift;
            }
            Operation::Standard(Standard::Clear) => self.entry.way = Way::Right,
            Operation::Standard(Standard::ShiftDisplay(_)) => self.shift(),
            Operation::Own(instruction) if instruction.effect == Effect::Scroll => self.shift(),
            _ => {}
        }
    }

    fn shift(&mut self) {
        self.was_shifted = true;
        for written in &mut self.written {
            if *written == Written::SinceLastShift {
                *written = Written::BeforeAShift;
            }
        }
    }

    fn is_written(&self, address: u8) -> bool {
        self.written[usize::from(address) % ADDRESSES] != Written::Never
    }

    /// Those where the traffic wrote something other than a space.
    pub fn with_text(&self, section: Section) -> Vec<u8> {
        let memory = section.chip().memory();
        let holds_text = |&address: &u8| self.is_written(address) && memory.ddram[usize::from(address)] != SPACE;
        memory.addresses().filter(holds_text).collect()
    }

    pub fn conclude(&self, section: Section, report: &mut dyn Report) {
        let text = self.with_text(section);
        let visible = section.visible_addresses();
        if self.was_shifted {
            self.check_shift(&text, &visible, section, report);
            return;
        }
        let stride = section.chip().memory().map.stride;
        let first_visible_beside = |address: u8| {
            let same_line = visible.iter().filter(|&&other| other / stride == address / stride);
            same_line.min().copied()
        };
        let mut hidden = text.iter().copied().filter(|address| !visible.contains(address));
        let Some((address, visible_from)) = hidden.find_map(|address| Some((address, first_visible_beside(address)?)))
        else {
            return;
        };
        let second_half = section.module().spec().rows.iter().find_map(|row| row.get(1));
        if second_half.is_some_and(|&start| !self.is_written(start)) {
            report.diagnose(DiagnosticKind::SecondHalfBlank);
        } else if self.entry.way == Way::Left {
            report.diagnose(DiagnosticKind::WrittenBackwards { address });
        } else if let Some(other) = self.module_that_fits(&text, &visible, section.module()) {
            report.diagnose(DiagnosticKind::OtherModule {
                fits: lasting(other.id()),
            });
            report.diagnose(DiagnosticKind::BeyondThisGlass { address });
        } else {
            report.diagnose(DiagnosticKind::HiddenText { address, visible_from });
        }
    }

    /// Text that scrolls away was meant to. Text that is written where the glass has already left was not.
    fn check_shift(&self, text: &[u8], visible: &[u8], section: Section, report: &mut dyn Report) {
        let is_new = |address: &&u8| self.written[usize::from(**address)] == Written::SinceLastShift;
        let new: Vec<u8> = text.iter().filter(is_new).copied().collect();
        let is_out_of_view = |address: &u8| !visible.contains(address) && section.panel().addresses.contains(address);
        let fewest = if self.entry.shift || new.len() == text.len() {
            1
        } else {
            FEWEST_LETTERS
        };
        if new.len() >= fewest && new.iter().all(is_out_of_view) {
            report.diagnose(DiagnosticKind::ShiftedOutOfView {
                address: new[0],
                by_entry_mode: self.entry.shift,
            });
        }
    }

    /// The smallest module of the same family that shows all the text, if the traffic follows its rows.
    fn module_that_fits(&self, text: &[u8], visible: &[u8], module: &Module) -> Option<Module> {
        let fits = |other: &Module| {
            let shown = &other.panel().addresses;
            let rows = || shown.chunks(other.columns());
            let starts_a_hidden_row = rows().any(|row| {
                let start = row[0];
                self.named[usize::from(start)]
                    && !visible.contains(&start)
                    && row.iter().filter(|cell| text.contains(cell)).count() >= FEWEST_LETTERS
            });
            let fills_every_row = other.rows() > 1
                && rows().all(|row| {
                    (row[0] == 0 || self.named[usize::from(row[0])]) && row.iter().all(|&cell| self.is_written(cell))
                });
            let is_of_family = other.description().ports() == module.description().ports();
            is_of_family
                && text.iter().all(|address| shown.contains(address))
                && (starts_a_hidden_row || fills_every_row)
        };
        // Then the line mode hides the text, and would on any module.
        if text.iter().all(|address| module.panel().addresses.contains(address)) {
            return None;
        }
        let candidates = Module::catalogue().into_iter().filter(fits);
        candidates.min_by_key(|other| (other.columns() * other.rows(), other.columns()))
    }
}

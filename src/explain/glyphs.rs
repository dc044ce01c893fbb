//! Mistakes with CGRAM.

use super::observed::{Intent, Observed};
use crate::chip::{HighCgramBits, Operation, Ram, SPACE, Standard};
use crate::diagnostic::{DiagnosticKind, Report};
use crate::dots::FULL_ROW;
use crate::module::Section;

/// The bytes since the last CGRAM address.
#[derive(Clone, Copy, Debug, Default)]
struct Run {
    clean_rows: u32,
    letters: u32,
    is_reported: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Glyphs {
    run: Run,
    zero_is_defined: bool,
    zero_is_printed: bool,
}

impl Glyphs {
    #[inline(always)]
    pub fn printed(&mut self, code: u8) {
        if code & !0x09 == 0 {
            self.zero_is_printed = true;
        }
    }

    pub fn observe(&mut self, observed: Observed, section: Section, report: &mut dyn Report) {
        match observed.operation {
            Operation::Standard(Standard::CgramAddress(_)) => self.run = Run::default(),
            Operation::Write {
                ram: Ram::Cgram,
                address,
            } => {
                let byte = observed.byte;
                self.zero_is_defined |= address < 8 && byte & FULL_ROW != 0 && byte < SPACE;
                let is_suspect = self
                    .run
                    .looks_like_text(address, byte, section.chip().high_cgram_bits());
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

    pub fn conclude(&self, report: &mut dyn Report) {
        if self.zero_is_defined && !self.zero_is_printed {
            report.diagnose(DiagnosticKind::GlyphZeroUnused);
        }
    }
}

impl Run {
    /// CGRAM's unseen bits are legal storage, so a high byte alone proves nothing. Text is suspected where it
    /// follows whole glyphs, or where three letters come in a row.
    fn looks_like_text(&mut self, address: u8, byte: u8, high_bits: HighCgramBits) -> bool {
        let follows_glyphs = self.clean_rows >= 7 && matches!(address % 8, 0 | 7);
        self.letters = if byte.is_ascii_alphabetic() {
            self.letters.saturating_add(1)
        } else {
            0
        };
        self.clean_rows = if byte < SPACE {
            self.clean_rows.saturating_add(1)
        } else {
            0
        };
        let text_codes = match high_bits {
            HighCgramBits::InUse => return false,
            HighCgramBits::Reserved => SPACE..0x7F,
            HighCgramBits::Storage => SPACE..0xE0,
        };
        self.letters >= 3 || (follows_glyphs && text_codes.contains(&byte))
    }
}

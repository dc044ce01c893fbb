//! Bytes that were meant as ASCII or UTF-8, and that the ROM shows as something else.

use crate::diagnostic::DiagnosticKind;
use crate::module::Section;
use crate::named::Named;

#[derive(Clone, Debug, Default)]
pub struct Characters {
    before_previous: u8,
    previous: u8,
}

impl Characters {
    #[inline(always)]
    pub fn written(&mut self, code: u8, section: Section) -> Option<DiagnosticKind> {
        let letter = self.before_previous;
        let lead = self.previous;
        self.before_previous = lead;
        self.previous = code;
        if matches!(lead, 0xC2..=0xC5) && (0x80..0xC0).contains(&code) && letter.is_ascii_alphabetic() {
            return std::str::from_utf8(&[lead, code])
                .ok()?
                .chars()
                .next()
                .map(DiagnosticKind::RawUtf8);
        }
        // Codes beyond these are the ROMs' arrows and umlauts, which firmware sends on purpose.
        if matches!(code, b'$' | b'@' | b'['..=b'`') {
            not_ascii(code, section)
        } else {
            None
        }
    }
}

fn not_ascii(code: u8, section: Section) -> Option<DiagnosticKind> {
    let rom = section.rom();
    let shown = rom.character(code).unwrap_or(char::REPLACEMENT_CHARACTER);
    (shown != char::from(code)).then(|| DiagnosticKind::NotAscii {
        code,
        shown,
        rom: rom.id(),
    })
}

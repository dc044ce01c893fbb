//! Text in an encoding that is not the ROM's. A run of text is kept until it ends, and then read as a whole.

use super::encodings;
use crate::diagnostic::{DiagnosticKind, Moment, Report};
use crate::module::Section;

const LONGEST_RUN: usize = 128;

#[inline(always)]
fn is_doubtful(code: u8) -> bool {
    matches!(code, b'$' | b'@' | b'['..=b'`' | b'{'..)
}

#[derive(Clone, Debug)]
pub struct Characters {
    run: [u8; LONGEST_RUN],
    length: usize,
    /// The bytes of the run that not every ROM shows as ASCII does.
    doubtful: Vec<(usize, Moment)>,
}

impl Default for Characters {
    fn default() -> Self {
        Self {
            run: [0; LONGEST_RUN],
            length: 0,
            doubtful: Vec::new(),
        }
    }
}

impl Characters {
    /// `is_raw` unless the byte is known to have been chosen for the ROM. Returns whether the run must end.
    #[inline(always)]
    pub fn written(&mut self, code: u8, is_raw: bool, report: &dyn Report) -> bool {
        if is_doubtful(code) && is_raw {
            self.doubt(report);
        }
        self.run[self.length % LONGEST_RUN] = code;
        self.length += 1;
        self.length == LONGEST_RUN
    }

    /// Whether `text` is printable, the same in every ROM, and short enough not to end the run.
    #[inline]
    pub fn is_plain(&self, text: &[u8]) -> bool {
        self.length + text.len() < LONGEST_RUN && text.iter().all(|&code| code >= b' ' && !is_doubtful(code))
    }

    #[inline]
    pub fn plain_text_written(&mut self, text: &[u8]) {
        self.run[self.length..][..text.len()].copy_from_slice(text);
        self.length += text.len();
    }

    #[cold]
    fn doubt(&mut self, report: &dyn Report) {
        self.doubtful.push((self.length, report.moment()));
    }

    #[inline(always)]
    pub fn has_doubts(&self) -> bool {
        !self.doubtful.is_empty()
    }

    #[inline(always)]
    pub fn forget_run(&mut self) {
        self.length = 0;
    }

    /// What is amiss in the run, each with the moment of its first byte.
    pub fn take_findings(&mut self, section: Section) -> Vec<(DiagnosticKind, Moment)> {
        let run = &self.run[..self.length];
        let rom = section.rom();
        let mut findings = Vec::new();
        let mut explained_until = 0;
        for (index, moment) in self.doubtful.drain(..) {
            if index < explained_until {
                continue;
            }
            if let Some((kind, end)) = encodings::mistake_at(run, index, rom, section.module().roms()) {
                findings.push((kind, moment));
                explained_until = end;
            }
        }
        findings
    }
}

//! Traffic that is legal but surely not what its author meant. The chips report only what their sheets forbid.

use super::Screen;
use crate::bus::Strobe;
use crate::chip::hd44780::{FunctionSet, LineMode};
use crate::chip::standard::{SPACE, Standard};
use crate::chip::{Busy, Operation, Ram};
use crate::diagnostic::DiagnosticKind;
use crate::module::Family;
use crate::named::Named;
use crate::time::Nanos;

/// What is known about the byte being written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Intent {
    #[default]
    Unknown,
    /// A character, already encoded for the ROM.
    Text,
    /// A code chosen on purpose.
    Code,
}

/// The run of bytes since the last CGRAM address.
#[derive(Clone, Copy, Debug, Default)]
struct GlyphRun {
    clean_rows: u32,
    letters: u32,
    reported: bool,
}

/// A run of Function Sets with nothing between them.
#[derive(Clone, Copy, Debug)]
struct SetUp {
    latest: FunctionSet,
    length: u32,
    changed_bus: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Advisor {
    /// The Function Set in force when other instructions last ran.
    settled: Option<FunctionSet>,
    set_up: Option<SetUp>,
    glyph_run: GlyphRun,
    previous_write: Option<u8>,
    previous_bytes: [u8; 2],
    written: u128,
    shifted: bool,
    glyph_zero_defined: bool,
    glyph_zero_printed: bool,
    last_work: Option<Nanos>,
    polled_ready: bool,
    /// Notes that are given once a run.
    given: Vec<DiagnosticKind>,
}

impl Advisor {
    /// Looks at a finished access. `busy_before` is the busy flag as the access found it.
    pub fn observe(
        &mut self,
        (operation, byte): (Operation, u8),
        (strobe, busy_before): (Strobe, Busy),
        intent: Intent,
        screen: &Screen,
    ) -> [Option<DiagnosticKind>; 3] {
        let polling = self.polling(operation, byte, strobe.at, busy_before, screen);
        let previous_write = self.previous_write;
        let late_set_up = match operation {
            Operation::Status | Operation::PartId | Operation::Lost => None,
            Operation::FunctionSet(latest) => {
                let earlier = self.set_up.map(|run| run.latest).or(self.settled);
                let run = self.set_up.get_or_insert(SetUp {
                    latest,
                    length: 0,
                    changed_bus: false,
                });
                let changed_bus = run.changed_bus || earlier.is_some_and(|set| set.four_bit != latest.four_bit);
                *run = SetUp {
                    latest,
                    length: run.length.saturating_add(1),
                    changed_bus,
                };
                None
            }
            _ => {
                self.previous_write = None;
                let kind = self.late_set_up();
                self.settled = self.set_up.take().map(|run| run.latest).or(self.settled);
                kind
            }
        };
        let content = match operation {
            Operation::Write {
                ram: Ram::Cgram,
                address,
            } => self.glyph_row(address, byte, intent, screen),
            Operation::Write {
                ram: Ram::Ddram,
                address,
            } => {
                self.previous_write = Some(address);
                self.written |= 1 << (address & 0x7F);
                self.glyph_zero_printed |= byte & !0x09 == 0;
                let misread = if intent == Intent::Unknown {
                    self.rom_differs(byte, screen)
                } else {
                    None
                };
                let surprise = misread.or_else(|| address_map(previous_write, address, screen));
                self.once(surprise)
            }
            Operation::Standard(Standard::CgramAddress(_)) => {
                self.glyph_run = GlyphRun::default();
                None
            }
            Operation::Standard(Standard::ShiftDisplay(_))
            | Operation::Ssd1803a(crate::chip::ssd1803a::Extended::Scroll(1..)) => {
                self.shifted = true;
                None
            }
            Operation::Standard(Standard::EntryMode(entry)) => {
                self.shifted |= entry.shift;
                None
            }
            _ => None,
        };
        [self.once(polling), late_set_up, content]
    }

    fn once(&mut self, kind: Option<DiagnosticKind>) -> Option<DiagnosticKind> {
        let kind = kind.filter(|kind| !self.given.iter().any(|given| given.same_kind(*kind)))?;
        self.given.push(kind);
        Some(kind)
    }

    /// Three Function Sets, or a change of bus width, are a new initialisation and may change anything.
    fn late_set_up(&self) -> Option<DiagnosticKind> {
        let (run, settled) = (self.set_up?, self.settled?);
        (run.latest.mode != settled.mode && run.length < 3 && !run.changed_bus)
            .then_some(DiagnosticKind::LateFunctionSet)
    }

    fn polling(
        &mut self,
        operation: Operation,
        byte: u8,
        now: Nanos,
        busy: Busy,
        screen: &Screen,
    ) -> Option<DiagnosticKind> {
        let variant = screen.lcd.hd44780()?.variant();
        if operation == Operation::Status {
            self.polled_ready = byte & Busy::FLAG == 0;
            let needed = variant.before_polling;
            return (now - self.last_work? < needed).then_some(DiagnosticKind::PolledTooSoon { needed });
        }
        self.last_work = Some(now);
        let needed = variant.after_polling;
        (std::mem::take(&mut self.polled_ready) && now < busy.until + needed)
            .then_some(DiagnosticKind::WroteTooSoonAfterPoll { needed })
    }

    /// CGRAM's unseen bits are legal storage, so a high byte alone proves nothing. Text is suspected where it
    /// follows whole glyphs, or where three letters come in a row.
    fn glyph_row(&mut self, address: u8, byte: u8, intent: Intent, screen: &Screen) -> Option<DiagnosticKind> {
        self.glyph_zero_defined |= address < 8 && byte & 0x1F != 0 && byte < SPACE;
        let run = &mut self.glyph_run;
        run.letters = if byte.is_ascii_alphabetic() {
            run.letters.saturating_add(1)
        } else {
            0
        };
        let after_glyphs = run.clean_rows >= 7 && matches!(address % 8, 0 | 7);
        let suspected = match screen.lcd.ssd1803a() {
            Some(chip) => {
                !chip.uses_high_cgram_bits() && (run.letters >= 3 || after_glyphs && (SPACE..0x7F).contains(&byte))
            }
            None => run.letters >= 3 || after_glyphs && (SPACE..0xE0).contains(&byte),
        };
        run.clean_rows = if byte < SPACE {
            run.clean_rows.saturating_add(1)
        } else {
            0
        };
        let is_text = intent == Intent::Text || intent == Intent::Unknown && suspected;
        (is_text && !std::mem::replace(&mut run.reported, true)).then_some(DiagnosticKind::TextIntoCgram)
    }

    fn rom_differs(&mut self, code: u8, screen: &Screen) -> Option<DiagnosticKind> {
        let [letter, lead] = self.previous_bytes;
        self.previous_bytes = [lead, code];
        if letter.is_ascii_alphabetic() && matches!(lead, 0xC2..=0xC5) && (0x80..0xC0).contains(&code) {
            return std::str::from_utf8(&[lead, code])
                .ok()?
                .chars()
                .next()
                .map(DiagnosticKind::RawUtf8);
        }
        // Codes beyond these are the ROMs' arrows and umlauts, which firmware sends on purpose.
        if !matches!(code, b'$' | b'@' | b'['..=b'`') {
            return None;
        }
        let shown = screen.rom().character(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        (shown != char::from(code)).then(|| DiagnosticKind::NotAscii {
            code,
            shown,
            rom: screen.rom().id(),
        })
    }

    /// What is amiss if the traffic ends here.
    pub fn closing(&self, screen: &Screen) -> Vec<DiagnosticKind> {
        let (lcd, module) = (&screen.lcd, &screen.module);
        let one_line = lcd.hd44780().is_some_and(|chip| chip.function().mode != LineMode::Two);
        let half_driven = one_line && module.line_mode() == LineMode::Two;
        let initialised = self.settled.is_some() || self.set_up.is_some();
        let (volts, nominal) = (
            lcd.drive().volts.filter(|_| lcd.display_is_on()),
            module.spec().optics.drive_volts,
        );
        let kinds = [
            self.late_set_up(),
            half_driven.then_some(if initialised {
                DiagnosticKind::OneLineMode
            } else {
                DiagnosticKind::NeverInitialised
            }),
            lcd.is_mid_byte().then_some(DiagnosticKind::HalfByteLeft),
            (!lcd.display_is_on() && self.text_addresses(screen).next().is_some())
                .then_some(DiagnosticKind::DisplayOff),
            volts.and_then(|volts| match volts / nominal {
                0.0 => Some(DiagnosticKind::NoDriveVoltage),
                0.9..=1.1 => None,
                _ => Some(DiagnosticKind::DriveVoltage { volts, nominal }),
            }),
            (self.glyph_zero_defined && !self.glyph_zero_printed && self.written != 0)
                .then_some(DiagnosticKind::GlyphZeroUnused),
            self.hidden_text(screen).filter(|_| !self.shifted),
        ];
        kinds.into_iter().flatten().collect()
    }

    fn text_addresses(&self, screen: &Screen) -> impl Iterator<Item = u8> {
        let memory = screen.lcd.memory();
        let written = self.written;
        memory
            .addresses()
            .filter(move |&address| written >> address & 1 == 1 && memory.ddram[usize::from(address)] != SPACE)
    }

    fn hidden_text(&self, screen: &Screen) -> Option<DiagnosticKind> {
        let (visible, stride) = (screen.visible_addresses(), screen.lcd.memory().map.stride);
        self.text_addresses(screen)
            .filter(|address| !visible.contains(address))
            .find_map(|address| {
                if screen.module.spec().rows.iter().any(|row| row.len() > 1) {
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

/// The surprises of four-row modules, whose rows 3 and 4 continue rows 1 and 2.
fn address_map(previous_write: Option<u8>, address: u8, screen: &Screen) -> Option<DiagnosticKind> {
    let [_, second, third, fourth] = &screen.module.spec().rows[..] else {
        return None;
    };
    if !matches!(screen.module.family(), Family::Hd44780(_)) {
        return None;
    }
    let is_blank = |mut cells: std::ops::Range<u8>| cells.all(|at| screen.lcd.memory().ddram[usize::from(at)] == SPACE);
    [(1, third[0], second[0]), (2, fourth[0], third[0])]
        .into_iter()
        .find_map(|(from, start, next_row_address)| {
            if address == start && previous_write == start.checked_sub(1) {
                return Some(DiagnosticKind::RowRunsOn {
                    from,
                    to: from + 2,
                    next_row_address,
                });
            }
            let as_on_20x4 = previous_write.is_none() && start & 0x3F == 0x10 && address == start + 4;
            (as_on_20x4 && is_blank(start..address)).then_some(DiagnosticKind::RowIndented {
                asked: address,
                row_address: start,
            })
        })
}

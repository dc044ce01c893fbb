//! The far end of the buses: the module, and the record of what reaches it.

use super::Screen;
use super::advice::{Advisor, Intent};
use super::history::{Access, History, Meaning};
use crate::bus::{Link, Strobe, Target};
use crate::chip::{Direction, Lcd, Operation, Report};
use crate::diagnostic::{Diagnostic, DiagnosticKind, DiagnosticLog};
use crate::time::Nanos;

/// Reads beyond this many are made but not kept.
pub const READS_LIMIT: usize = 1 << 20;

pub type Listener = Box<dyn FnMut(&Access) + Send>;

/// Stamps what is reported with its time and place.
#[derive(Debug, Default)]
pub struct Log {
    pub now: Nanos,
    pub line: Option<u64>,
    /// How many accesses have finished.
    pub accesses: u64,
    pub diagnostics: DiagnosticLog,
    finished: Option<(Operation, u8)>,
}

impl Log {
    pub fn stamp(&self, kind: DiagnosticKind) -> Diagnostic {
        Diagnostic {
            kind,
            at: self.now,
            line: self.line,
            access: self.accesses,
        }
    }
}

impl Report for Log {
    fn did(&mut self, operation: Operation, byte: u8) {
        self.finished = Some((operation, byte));
    }

    fn diagnose(&mut self, kind: DiagnosticKind) {
        self.diagnostics.add(self.stamp(kind));
    }
}

pub struct Bench {
    pub screen: Screen,
    pub log: Log,
    pub advisor: Advisor,
    pub intent: Intent,
    pub reads: Vec<u8>,
    pub lcd_was_used: bool,
    /// The next strobe ends a byte whose first half was never seen.
    pub skips_strobe: bool,
    pub history: Option<History>,
    pub listener: Option<Listener>,
}

impl Bench {
    pub fn new(screen: Screen) -> Self {
        Self {
            screen,
            log: Log::default(),
            advisor: Advisor::default(),
            intent: Intent::Unknown,
            reads: Vec::new(),
            lcd_was_used: false,
            skips_strobe: false,
            history: None,
            listener: None,
        }
    }

    pub fn record(&mut self, meaning: Meaning) {
        let access = Access {
            at: self.log.now,
            line: self.log.line,
            meaning,
        };
        self.log.accesses += 1;
        if let Some(history) = &mut self.history {
            history.add(access, &self.screen);
        }
        if let Some(listener) = &mut self.listener {
            listener(&access);
        }
    }

    pub fn keep_read(&mut self, byte: u8) -> u8 {
        if self.reads.len() < READS_LIMIT {
            self.reads.push(byte);
        }
        byte
    }

    /// Changes the module other than by a strobe.
    pub fn alter(&mut self, change: impl FnOnce(&mut Screen)) {
        change(&mut self.screen);
        if let Some(history) = &mut self.history {
            history.checkpoint(&self.screen);
        }
    }
}

impl Target for Bench {
    fn lcd(&self) -> &Lcd {
        &self.screen.lcd
    }

    fn strobe(&mut self, strobe: Strobe) -> u8 {
        if std::mem::take(&mut self.skips_strobe) {
            return strobe.bits;
        }
        let busy_before = self.screen.lcd.busy();
        let bits = strobe.apply(&mut self.screen.lcd, &mut self.log);
        self.lcd_was_used = true;
        if let Some(history) = &mut self.history {
            // A replay needs the captured levels; otherwise the waveform is better served by the chip's answer.
            history.add_strobe(if strobe.link == Link::CapturedPins {
                strobe
            } else {
                Strobe { bits, ..strobe }
            });
        }
        if let Some((operation, byte)) = self.log.finished.take() {
            let advice = self
                .advisor
                .observe((operation, byte), (strobe, busy_before), self.intent, &self.screen);
            advice.iter().flatten().for_each(|&kind| self.log.diagnose(kind));
            // On the other links the host's own call keeps what it reads.
            if strobe.direction == Direction::Read && matches!(strobe.link, Link::Pins | Link::CapturedPins | Link::Spi)
            {
                self.keep_read(byte);
            }
            self.record(Meaning::Lcd(operation, byte, self.screen.rom()));
        }
        bits
    }

    fn diagnose(&mut self, kind: DiagnosticKind) {
        self.log.diagnose(kind);
    }

    fn set_backlight(&mut self, on: bool) {
        if self.screen.backlight_enabled != on {
            self.alter(|screen| screen.backlight_enabled = on);
            self.record(Meaning::Backlight(on));
        }
    }

    fn stray_strobe(&mut self, strobe: Strobe) {
        self.alter(|screen| _ = strobe.apply(&mut screen.lcd, &mut crate::chip::Mute));
    }
}

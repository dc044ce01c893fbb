//! Watches the board: keeps simulated time, diagnostics, what was read, and history.

use super::history::History;
use super::meaning::{Access, ChipAccess, Meaning};
use crate::bus::backpack::Received;
use crate::bus::{Change, Link, Observer, Strobe, Strobed};
use crate::chip::{Direction, Finished};
use crate::diagnostic::{Diagnostic, DiagnosticKind, DiagnosticLog, Moment, Report};
use crate::explain::{Explainer, Intent, Observed, Opening, OtherController};
use crate::module::{Module, Screen};
use crate::time::Nanos;

/// Reads beyond this many are made but not kept.
pub const READS_LIMIT: usize = 1 << 20;

pub type Listener = Box<dyn FnMut(&Access) + Send>;

/// Stamps what is reported with its time and place.
#[derive(Debug, Default)]
pub struct Log {
    pub now: Nanos,
    pub line: Option<u64>,
    pub sender: Option<&'static str>,
    /// How many accesses have finished.
    pub accesses: u64,
    pub diagnostics: DiagnosticLog,
}

impl Log {
    /// For what is concluded at the end, which belongs to no line.
    pub fn at_the_end(&self) -> Self {
        Self {
            line: None,
            sender: None,
            diagnostics: self.diagnostics.clone(),
            ..*self
        }
    }
}

impl Report for Log {
    fn diagnose(&mut self, kind: DiagnosticKind) {
        self.diagnose_at(kind, self.moment());
    }

    fn moment(&self) -> Moment {
        Moment {
            at: self.now,
            line: self.line,
            access: self.accesses,
            sender: self.sender,
        }
    }

    fn diagnose_at(&mut self, kind: DiagnosticKind, moment: Moment) {
        self.diagnostics.add(Diagnostic::new(kind, moment));
    }
}

pub struct Recorder {
    pub log: Log,
    /// One for each controller.
    pub explainers: Vec<Explainer>,
    pub other_controller: OtherController,
    pub opening: Opening,
    pub intent: Intent,
    pub reads: Vec<u8>,
    pub lcd_was_used: bool,
    pub history: Option<History>,
    pub listener: Option<Listener>,
}

fn explainers(module: &Module) -> Vec<Explainer> {
    vec![Explainer::new(module); module.panels().len()]
}

impl Recorder {
    pub fn new(module: &Module) -> Self {
        Self {
            log: Log::default(),
            explainers: explainers(module),
            other_controller: OtherController::default(),
            opening: Opening::default(),
            intent: Intent::Unknown,
            reads: Vec::new(),
            lcd_was_used: false,
            history: None,
            listener: None,
        }
    }

    /// `screen` is as the access left it.
    pub fn record(&mut self, meaning: Meaning, screen: &Screen) {
        let access = Access {
            at: self.log.now,
            line: self.log.line,
            meaning,
        };
        self.log.accesses += 1;
        if let Some(history) = &mut self.history {
            history.add_access(access, screen);
        }
        if let Some(listener) = &mut self.listener {
            listener(&access);
        }
    }

    #[inline(never)]
    fn record_strobe(&mut self, strobed: Strobed, screen: &Screen) {
        let Strobed { strobe, answer, .. } = strobed;
        if let Some(history) = &mut self.history {
            // A replay needs the captured levels; otherwise the waveform is better served by the chip's answer.
            let bits = if strobe.link == Link::CapturedPins {
                strobe.bits
            } else {
                answer.bits
            };
            history.add_change(Change::Strobe(Strobe { bits, ..strobe }), screen);
        }
        if let Some(Finished { operation, byte }) = answer.finished {
            let access = ChipAccess {
                operation,
                byte,
                rom: screen.rom(),
                controller: screen.module.spec().controller,
                chip: (screen.chips.len() > 1).then_some(strobe.chip),
            };
            self.record(Meaning::Chip(access), screen);
        }
    }
}

impl Report for Recorder {
    fn diagnose(&mut self, kind: DiagnosticKind) {
        self.log.diagnose(kind);
    }
}

impl Observer for Recorder {
    #[inline(always)]
    fn strobed(&mut self, strobed: Strobed, screen: &Screen) {
        let Strobed {
            strobe,
            busy_before,
            answer,
        } = strobed;
        self.lcd_was_used = true;
        self.opening.strobed(strobe);
        if let Some(Finished { operation, byte }) = answer.finished {
            let chip = usize::from(strobe.chip);
            let observed = Observed {
                operation,
                byte,
                at: strobe.at,
                busy_before,
                intent: self.intent,
            };
            self.explainers[chip].observe(observed, screen.section(chip), &mut self.log);
            // On the other links the host's own call keeps what it reads.
            let is_from_pins = matches!(strobe.link, Link::Pins | Link::CapturedPins | Link::Spi);
            if strobe.direction == Direction::Read && is_from_pins {
                self.host_read(byte);
            }
        }
        if self.history.is_some() || self.listener.is_some() {
            self.record_strobe(
                Strobed {
                    strobe,
                    busy_before,
                    answer,
                },
                screen,
            );
        } else if answer.finished.is_some() {
            self.log.accesses += 1;
        }
    }

    fn changed(&mut self, change: Change, screen: &Screen) {
        if let Some(history) = &mut self.history {
            history.add_change(change, screen);
        }
        match change {
            Change::Backlight(on) => self.record(Meaning::Backlight(on), screen),
            Change::Colour(colour) => self.record(Meaning::Colour(colour), screen),
            Change::HoldReset(_) => self.explainers = explainers(&screen.module),
            Change::Reset(_) => {
                self.explainers = explainers(&screen.module);
                self.record(Meaning::Reset, screen);
            }
            _ => {}
        }
    }

    fn backpack_received(&mut self, received: Received) {
        self.opening.port_received(received);
    }

    fn other_transfer(&mut self, address: u8) {
        self.other_controller.start(address);
    }

    fn other_byte(&mut self, byte: u8) {
        self.other_controller.byte(byte);
    }

    fn host_read(&mut self, byte: u8) {
        if self.reads.len() < READS_LIMIT {
            self.reads.push(byte);
        }
    }
}

//! Clear and redraw, over and over.

use crate::diagnostic::DiagnosticKind;
use crate::module::Module;
use crate::time::Nanos;

/// Fewer quick redraws than this are a start-up, or a user who is quick on the keys.
const IN_A_ROW: u32 = 5;

#[derive(Clone, Debug)]
pub struct Flicker {
    /// How long the crystal takes to turn.
    rise: Nanos,
    last_clear: Option<Nanos>,
    in_a_row: u32,
}

impl Flicker {
    pub fn new(module: &Module) -> Self {
        Self {
            rise: Nanos::ms(module.spec().optics.rise_ms.into()),
            last_clear: None,
            in_a_row: 0,
        }
    }

    /// A Clear that wipes text.
    pub fn cleared(&mut self, now: Nanos) -> Option<DiagnosticKind> {
        let period = now - self.last_clear.replace(now)?;
        self.in_a_row = if period < self.rise {
            self.in_a_row.saturating_add(1)
        } else {
            0
        };
        let rise = self.rise;
        (self.in_a_row >= IN_A_ROW).then_some(DiagnosticKind::Flicker { period, rise })
    }
}

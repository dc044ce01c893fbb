//! Firmware runs on a worker between two frames of the window.
//!
//! The worker owns the firmware and its rig while it runs. The window takes both back before it draws, so a frame
//! sees one moment and needs no lock.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::JoinHandle;

use egui::Context;

use super::Running;
use crate::diagnostic::DiagnosticLog;
use crate::rig::Rig;
use crate::time::Nanos;

pub struct Returned {
    pub running: Running,
    pub rig: Rig,
    /// Where they were worked out anew.
    pub diagnostics: Option<DiagnosticLog>,
}

pub struct Runner {
    is_recalled: Arc<AtomicBool>,
    thread: JoinHandle<Returned>,
}

impl Runner {
    /// It runs until the firmware has caught up with `now`, which is on the window's clock.
    pub fn start(context: &Context, mut running: Running, mut rig: Rig, now: Nanos) -> Self {
        let is_recalled = Arc::<AtomicBool>::default();
        let (flag, context) = (is_recalled.clone(), context.clone());
        let thread = std::thread::spawn(move || {
            // First, so that it is over before the window wants the rig again.
            let earlier = running.diagnose_if_due(now, &rig);
            running.advance(&context, now, &mut rig, || flag.load(Relaxed));
            let diagnostics = running.is_resting().then(|| rig.diagnostic_log()).or(earlier);
            Returned {
                running,
                rig,
                diagnostics,
            }
        });
        Self { is_recalled, thread }
    }

    /// `None` if the worker has died.
    pub fn recall(self) -> Option<Returned> {
        self.is_recalled.store(true, Relaxed);
        self.thread.join().ok()
    }
}

//! Noticing that a file has changed on disk, without polling.

use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use egui::Context;
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

/// A file counts as changed once its writer has been quiet this long.
const QUIET: Duration = Duration::from_millis(200);

pub struct FileWatch {
    _watcher: RecommendedWatcher,
    events: Receiver<Instant>,
    last_event: Option<Instant>,
}

impl FileWatch {
    /// Watches the folder, because editors save by replacing the file.
    pub fn start(path: &Path, context: &Context) -> Option<Self> {
        let path = path.canonicalize().ok()?;
        let watched = path.clone();
        let context = context.clone();
        let (sender, events) = channel();
        let on_event = move |event: notify::Result<notify::Event>| {
            let Ok(event) = event else { return };
            let is_write = matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_));
            if is_write && event.paths.contains(&watched) {
                // This fails only once the watch is dropped, and then nobody wants the event.
                sender.send(Instant::now()).ok();
                context.request_repaint_after(QUIET);
            }
        };
        let mut watcher = notify::recommended_watcher(on_event).ok()?;
        watcher.watch(path.parent()?, RecursiveMode::NonRecursive).ok()?;
        Some(Self {
            _watcher: watcher,
            events,
            last_event: None,
        })
    }

    pub fn has_changed(&mut self, context: &Context) -> bool {
        if let Some(latest) = self.events.try_iter().last() {
            self.last_event = Some(latest);
        }
        let Some(last_event) = self.last_event else {
            return false;
        };
        context.request_repaint_after(QUIET);
        let is_quiet = last_event.elapsed() >= QUIET;
        if is_quiet {
            self.last_event = None;
        }
        is_quiet
    }
}

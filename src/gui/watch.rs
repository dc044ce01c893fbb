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
        let (path, context, (sender, events)) = (path.canonicalize().ok()?, context.clone(), channel());
        let watched = path.clone();
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            if event.is_ok_and(|event| {
                matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_)) && event.paths.contains(&watched)
            }) {
                _ = sender.send(Instant::now());
                context.request_repaint_after(QUIET);
            }
        })
        .ok()?;
        watcher.watch(path.parent()?, RecursiveMode::NonRecursive).ok()?;
        Some(Self {
            _watcher: watcher,
            events,
            last_event: None,
        })
    }

    pub fn has_changed(&mut self, context: &Context) -> bool {
        self.last_event = self.events.try_iter().last().or(self.last_event);
        if self.last_event.is_some() {
            context.request_repaint_after(QUIET);
        }
        self.last_event.take_if(|at| at.elapsed() >= QUIET).is_some()
    }
}

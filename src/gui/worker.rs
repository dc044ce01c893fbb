//! Long work on a thread of its own, so that the window goes on drawing.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use egui::Context;

use crate::error::{Error, Result};
use crate::files::progress::Progress;

/// Most jobs end within this, and to wait for them saves a frame that shows nothing.
const MOMENT: Duration = Duration::from_millis(12);
/// A progress bar that is gone sooner than this is only a flicker.
const NOTICEABLE: Duration = Duration::from_millis(200);

/// Dropping it cancels it.
pub struct Job<T> {
    title: String,
    progress: Arc<Progress>,
    result: Receiver<Result<T>>,
    began: Instant,
}

/// What the user is told of a job.
pub struct Standing<'a> {
    pub title: &'a str,
    /// `None` while there is nothing to count.
    pub fraction: Option<f32>,
}

fn died() -> Error {
    Error::new("the work stopped before it was done")
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        context: &Context,
        title: impl Into<String>,
        work: impl FnOnce(&Arc<Progress>) -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, result) = channel();
        let progress = Arc::<Progress>::default();
        let (watched, context) = (progress.clone(), context.clone());
        std::thread::spawn(move || {
            // This fails only once the job is dropped, and then nobody wants its result.
            if sender.send(work(&watched)).is_ok() {
                context.request_repaint();
            }
        });
        Self {
            title: title.into(),
            progress,
            result,
            began: Instant::now(),
        }
    }

    fn result_within(&self, patience: Duration) -> Option<Result<T>> {
        match self.result.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err(died())),
        }
    }

    /// Its result, if it has ended.
    pub fn poll(&self) -> Option<Result<T>> {
        self.result_within(Duration::ZERO)
    }

    /// The same, but a job that has only just started is given a moment.
    pub fn poll_eagerly(&self) -> Option<Result<T>> {
        self.result_within(MOMENT.saturating_sub(self.began.elapsed()))
    }

    pub fn wait(&self) -> Result<T> {
        self.result.recv().unwrap_or_else(|_| Err(died()))
    }

    /// `None` until it has run long enough to be worth showing.
    pub fn standing(&self) -> Option<Standing<'_>> {
        (self.began.elapsed() >= NOTICEABLE).then(|| Standing {
            title: &self.title,
            fraction: Some(self.progress.fraction()).filter(|&fraction| 0.0 < fraction && fraction < 1.0),
        })
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

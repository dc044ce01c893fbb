//! A copy of unsaved work, so that a crash loses at most the last second.
//!
//! Each window holds a lock on a file of its own. A copy whose lock is free was left by a window that died.

use std::fs::File;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::editor::Editor;
use crate::files::{self, ron_text};
use crate::project::Project;

const DELAY_SECONDS: f64 = 1.0;

#[derive(Serialize, Deserialize)]
struct Copy {
    path: Option<PathBuf>,
    /// The project's own text, so that it is read as any project file is.
    project: String,
}

/// The work of a window that died. It stays on disk until `discard`.
pub struct Orphan {
    pub project: Project,
    pub path: Option<PathBuf>,
    file: PathBuf,
    _lock: File,
}

impl Orphan {
    pub fn discard(&self) {
        remove(&self.file);
    }
}

fn remove(file: &Path) {
    _ = std::fs::remove_file(file);
    _ = std::fs::remove_file(file.with_extension("lock"));
}

fn lock(file: &Path) -> Option<File> {
    File::create(file.with_extension("lock"))
        .ok()
        .filter(|lock| lock.try_lock().is_ok())
}

pub fn find_orphan(folder: &Path) -> Option<Orphan> {
    let files = std::fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
    files
        .filter(|file| files::extension(file) == "unsaved")
        .find_map(|file| {
            let lock = lock(&file)?;
            let copy: Copy = ron_text::parse(&std::fs::read_to_string(&file).ok()?).ok()?;
            Some(Orphan {
                project: Project::from_ron(&copy.project).ok()?,
                path: copy.path,
                file,
                _lock: lock,
            })
        })
}

pub struct Recovery {
    file: PathBuf,
    /// Held while there is a copy.
    lock: Option<File>,
    written: Option<Project>,
    due: Option<f64>,
}

impl Recovery {
    pub fn new(folder: &Path) -> Self {
        Self {
            file: folder.join(format!("{:016x}.unsaved", fastrand::u64(..))),
            lock: None,
            written: None,
            due: None,
        }
    }

    pub fn keep_up(&mut self, context: &egui::Context, editor: &Editor) {
        if !editor.is_changed() {
            return self.clear();
        }
        if self.written.as_ref() == Some(editor.project()) {
            return;
        }
        let now = context.input(|input| input.time);
        match *self.due.get_or_insert(now + DELAY_SECONDS) - now {
            ..=0.0 => self.write(editor),
            left => context.request_repaint_after_secs(left as f32 + 0.05),
        }
    }

    /// A copy that cannot be written must not get in the way of the work itself.
    pub fn write(&mut self, editor: &Editor) {
        _ = self.file.parent().map(std::fs::create_dir_all);
        self.lock = self.lock.take().or_else(|| lock(&self.file));
        let copy = editor.project().to_unchecked_ron().and_then(|project| {
            ron_text::print(&Copy {
                path: editor.path().map(PathBuf::from),
                project,
            })
        });
        _ = copy.and_then(|text| files::write_bytes(&self.file, text));
        self.written = Some(editor.project().clone());
        self.due = None;
    }

    pub fn clear(&mut self) {
        self.due = None;
        if self.written.take().is_some() {
            self.lock = None;
            remove(&self.file);
        }
    }
}

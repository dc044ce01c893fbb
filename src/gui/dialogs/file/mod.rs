//! Choosing a file: with the desktop's dialog where there is one, and with our own where there is not.

mod picker;
mod places;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use picker::Picker;

use crate::gui::state::{Action, Purpose, WindowState};

/// rfd answers "nothing chosen" both when the user cancels and when there is no dialog. Nobody cancels this fast.
const TOO_QUICK_TO_CANCEL: Duration = Duration::from_millis(400);

impl Purpose {
    /// The endings to offer when opening; `None` when saving.
    fn opens(&self) -> Option<&'static [&'static str]> {
        match self {
            Self::Open => Some(crate::document::EXTENSIONS),
            Self::ImportGlyph => Some(&[
                "png", "jpg", "jpeg", "ino", "c", "h", "cpp", "py", "rs", "bas", "asm", "inc", "s", "yaml", "yml",
                "txt",
            ]),
            Self::ImportTranslations => Some(&["csv", "tsv", "txt"]),
            Self::OpenSensorPicture => Some(&["png", "jpg", "jpeg"]),
            _ => None,
        }
    }
}

/// A name gets the suggested ending unless it has that one, or another that suits the same kind of file.
fn with_ending(path: PathBuf, ending: &str) -> PathBuf {
    const KINDRED: [&[&str]; 2] = [&["png", "svg", "gif", "html"], &["c", "h", "cpp", "ino"]];
    let own = crate::files::extension(&path);
    let is_kindred = KINDRED
        .iter()
        .any(|kind| kind.contains(&own.as_str()) && kind.contains(&ending));
    if own == ending || is_kindred || ending.is_empty() {
        path
    } else {
        path.with_added_extension(ending)
    }
}

/// Returns our own dialog if the desktop has none; otherwise the answer is already among the actions.
pub fn choose(purpose: Purpose, name: &str, state: &mut WindowState, try_system: bool) -> Option<Picker> {
    let folder = starting_folder(state);
    let ending = crate::files::extension(Path::new(name));
    if !try_system {
        return Some(Picker::open(purpose, &folder, name, ending));
    }
    let asked = Instant::now();
    let Some(chosen) = ask_desktop(&purpose, &folder, name) else {
        let has_no_dialog = asked.elapsed() < TOO_QUICK_TO_CANCEL;
        return has_no_dialog.then(|| Picker::open(purpose, &folder, name, ending));
    };
    let path = with_ending(chosen.clone(), &ending);
    // The desktop's dialog has not asked about replacing a file whose ending we add.
    if path != chosen && path.exists() {
        return Some(Picker::open(purpose, &folder, &path.to_string_lossy(), ending));
    }
    state.actions.push(Action::Chosen(purpose, path));
    None
}

/// The project's folder, or a recent file's, or the working directory.
fn starting_folder(state: &WindowState) -> PathBuf {
    let recent = state.settings.recent.iter().map(PathBuf::as_path);
    let files = state.editor.path().into_iter().chain(recent);
    match files.filter_map(Path::parent).find(|folder| folder.is_dir()) {
        Some(folder) => folder.to_owned(),
        None => std::env::current_dir().unwrap_or_default(),
    }
}

fn ask_desktop(purpose: &Purpose, folder: &Path, name: &str) -> Option<PathBuf> {
    let dialog = rfd::FileDialog::new().set_directory(folder);
    match purpose.opens() {
        // macOS merges all filters into one, which would shut out a script with any other ending.
        Some(_) if cfg!(target_os = "macos") => dialog.pick_file(),
        Some(endings) => dialog
            .add_filter("Supported files", endings)
            .add_filter("All files", &["*"])
            .pick_file(),
        None => dialog.set_file_name(name).save_file(),
    }
}

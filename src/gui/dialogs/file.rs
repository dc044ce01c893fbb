//! Choosing a file: with the desktop's dialog where there is one, and with our own where there is not.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{ScrollArea, TextEdit, Ui};

use super::buttons::{buttons, other};
use crate::gui::state::{Action, Purpose, WindowState};

use crate::gui::widgets::{Message, hint, labelled, message_slot, primary, select_text, sign_button, submitted};

/// rfd answers "nothing chosen" both when the user cancels and when there is no dialog. Nobody cancels this fast.
const TOO_QUICK_TO_CANCEL: Duration = Duration::from_millis(400);
const ENTRIES_LISTED: usize = 5000;

impl Purpose {
    /// The endings to offer when opening; `None` when saving.
    fn opens(&self) -> Option<&'static [&'static str]> {
        match self {
            Self::Open => Some(crate::document::EXTENSIONS),
            Self::ImportGlyph => Some(&["png", "ino", "c", "h", "cpp", "py", "txt"]),
            Self::OpenSensorPicture => Some(&["png", "jpg", "jpeg"]),
            _ => None,
        }
    }
}

/// A name gets the suggested ending unless it has that one, or another that suits the same kind of file.
fn with_ending(path: PathBuf, ending: &str) -> PathBuf {
    const KINDRED: [&[&str]; 2] = [&["png", "svg", "gif", "html"], &["c", "h", "cpp", "ino"]];
    let own = crate::files::extension(&path);
    let suits = own == ending
        || KINDRED
            .iter()
            .any(|kind| kind.contains(&own.as_str()) && kind.contains(&ending));
    if suits || ending.is_empty() {
        path
    } else {
        path.with_added_extension(ending)
    }
}

/// Returns our own dialog if the desktop has none; otherwise the answer is already among the actions.
pub fn choose(purpose: Purpose, name: &str, state: &mut WindowState, try_system: bool) -> Option<Picker> {
    let known = state
        .editor
        .path()
        .into_iter()
        .chain(state.settings.recent.iter().map(PathBuf::as_path))
        .filter_map(Path::parent)
        .find(|folder| folder.is_dir());
    let folder = known
        .map(Path::to_owned)
        .or_else(|| std::env::current_dir().ok())
        .unwrap_or_default();
    let ending = crate::files::extension(Path::new(name));
    if try_system {
        let (dialog, asked) = (rfd::FileDialog::new().set_directory(&folder), Instant::now());
        let chosen = match purpose.opens() {
            Some(endings) => dialog
                .add_filter("Supported files", endings)
                .add_filter("All files", &["*"])
                .pick_file(),
            None => dialog.set_file_name(name).save_file(),
        };
        // The desktop's dialog has not asked about replacing a file whose ending we add.
        let settled = chosen
            .clone()
            .map(|path| with_ending(path, &ending))
            .filter(|path| chosen.as_ref() == Some(path) || !path.exists());
        match (settled, chosen) {
            (Some(path), _) => state.actions.push(Action::Chosen(purpose, path)),
            (None, Some(path)) => {
                return Some(Picker::open(
                    purpose,
                    &folder,
                    &with_ending(path, &ending).to_string_lossy(),
                    ending,
                ));
            }
            (None, None) if asked.elapsed() < TOO_QUICK_TO_CANCEL => {
                return Some(Picker::open(purpose, &folder, name, ending));
            }
            (None, None) => {}
        }
        return None;
    }
    Some(Picker::open(purpose, &folder, name, ending))
}

pub struct Picker {
    purpose: Purpose,
    folder: PathBuf,
    /// Each with whether it is a folder.
    entries: Vec<(bool, String)>,
    name: String,
    ending: String,
    wants_focus: bool,
    /// The file that the user has been told exists.
    replacing: Option<PathBuf>,
}

impl Picker {
    fn open(purpose: Purpose, folder: &Path, name: &str, ending: String) -> Self {
        let mut picker = Self {
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            name: name.into(),
            ending,
            wants_focus: true,
            replacing: None,
        };
        picker.enter(folder);
        picker
    }

    pub fn title(&self) -> &'static str {
        if self.purpose.opens().is_some() {
            "Open a file"
        } else {
            "Save a file"
        }
    }

    fn enter(&mut self, folder: &Path) {
        let is_offered = |path: &Path| {
            let ending = crate::files::extension(path);
            path.is_dir()
                || self
                    .purpose
                    .opens()
                    .map_or(ending == self.ending, |endings| endings.contains(&ending.as_str()))
        };
        let paths = std::fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| is_offered(path));
        let entries = paths
            .take(ENTRIES_LISTED)
            .filter_map(|path| Some((path.is_dir(), path.file_name()?.to_str()?.to_owned())));
        self.entries = entries.filter(|(_, name)| !name.starts_with('.')).collect();
        self.entries
            .sort_by_key(|(is_folder, name)| (!is_folder, name.to_lowercase()));
        self.folder = folder.canonicalize().unwrap_or(folder.into());
    }

    fn typed_path(&self) -> PathBuf {
        let name = self.name.trim().trim_matches('"');
        name.strip_prefix("~/")
            .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
            .unwrap_or_else(|| self.folder.join(name))
    }

    /// Returns whether a file was double-clicked.
    fn listing(&mut self, ui: &mut Ui) -> bool {
        let (mut entered, mut accepted) = (None, false);
        ui.horizontal(|ui| {
            if sign_button(ui, self.folder.parent().is_some(), "↑", "Up one folder") {
                entered = self.folder.parent().map(Path::to_owned);
            }
            ui.add(egui::Label::new(self.folder.display().to_string()).truncate());
        });
        egui::Frame::new()
            .fill(ui.visuals().extreme_bg_color)
            .corner_radius(6)
            .inner_margin(6)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.set_height(230.0);
                if self.entries.is_empty() {
                    hint(ui, "No folders or matching files here.");
                }
                ScrollArea::vertical()
                    .id_salt(&self.folder)
                    .auto_shrink(false)
                    .show_rows(ui, 22.0, self.entries.len(), |ui, rows| {
                        for (is_folder, name) in &self.entries[rows] {
                            let item = ui.selectable_label(
                                *name == self.name,
                                format!("{name}{}", if *is_folder { "/" } else { "" }),
                            );
                            if item.clicked() && *is_folder {
                                entered = Some(self.folder.join(name));
                            } else if item.clicked() {
                                accepted = item.double_clicked() && *name == self.name;
                                self.name.clone_from(name);
                            }
                        }
                    });
            });
        entered.into_iter().for_each(|folder| self.enter(&folder));
        accepted
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let mut accepted = self.listing(ui);
        ui.horizontal(|ui| {
            let field = labelled(ui, "Name or path", |ui| {
                ui.add(TextEdit::singleline(&mut self.name).desired_width(f32::INFINITY))
            });
            accepted |= submitted(&field);
            if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
                field.request_focus();
                select_text(ui, field.id, 0..self.name.chars().count());
            }
        });
        let (typed, opens) = (self.typed_path(), self.purpose.opens().is_some());
        let path = if opens {
            typed.clone()
        } else {
            with_ending(typed.clone(), &self.ending)
        };
        let is_warned = self.replacing.as_ref() == Some(&path);
        let warning = if opens {
            "There is no such file."
        } else {
            "That file exists. Replace it?"
        };
        message_slot(
            ui,
            1,
            if is_warned {
                Message::warning(warning)
            } else {
                Message::None
            },
        );
        buttons(ui, |ui| {
            accepted |= primary(
                ui,
                if opens {
                    "Open"
                } else if is_warned {
                    "Replace"
                } else {
                    "Save"
                },
            )
            .clicked();
            other(ui, "Cancel");
        });
        self.wants_focus |= accepted;
        match accepted {
            false => {}
            true if typed.is_dir() => {
                self.enter(&typed);
                self.name.clear();
            }
            true if if opens {
                !path.exists()
            } else {
                path.exists() && !is_warned
            } =>
            {
                self.replacing = Some(path);
            }
            true => {
                state.actions.push(Action::Chosen(self.purpose.clone(), path));
                ui.close();
            }
        }
    }
}

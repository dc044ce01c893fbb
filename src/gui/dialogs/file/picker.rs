//! Our own file dialog, for a desktop that has none.

use std::path::{Path, PathBuf};

use egui::{Frame, Label, ScrollArea, TextEdit, Ui};

use super::with_ending;
use crate::gui::dialogs::buttons::{buttons, other};
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::widgets::{Message, hint, labelled, message_slot, primary, select_text, sign_button, submitted};

const ENTRIES_LISTED: usize = 5000;

struct Entry {
    name: String,
    is_folder: bool,
}

/// What the user did in the list in one frame.
#[derive(Default)]
struct Clicks {
    entered: Option<PathBuf>,
    double_clicked_file: bool,
}

pub struct Picker {
    purpose: Purpose,
    folder: PathBuf,
    entries: Vec<Entry>,
    name: String,
    ending: String,
    wants_focus: bool,
    /// The file that the user has been told exists, when saving, or is missing, when opening.
    warned_about: Option<PathBuf>,
}

impl Picker {
    pub(super) fn open(purpose: Purpose, folder: &Path, name: &str, ending: String) -> Self {
        let mut picker = Self {
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            name: name.into(),
            ending,
            wants_focus: true,
            warned_about: None,
        };
        picker.enter(folder);
        picker
    }

    pub fn title(&self) -> &'static str {
        if self.is_opening() {
            "Open a file"
        } else {
            "Save a file"
        }
    }

    fn is_opening(&self) -> bool {
        self.purpose.opens().is_some()
    }

    fn offers(&self, path: &Path) -> bool {
        if path.is_dir() {
            return true;
        }
        let ending = crate::files::extension(path);
        match self.purpose.opens() {
            Some(endings) => endings.contains(&ending.as_str()),
            None => ending == self.ending,
        }
    }

    fn enter(&mut self, folder: &Path) {
        // What cannot be read is not listed.
        let readable = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let offered = readable.map(|entry| entry.path()).filter(|path| self.offers(path));
        let mut entries = Vec::new();
        for path in offered.take(ENTRIES_LISTED) {
            if let Some(name) = path.file_name().and_then(|name| name.to_str())
                && !name.starts_with('.')
            {
                entries.push(Entry {
                    name: name.to_owned(),
                    is_folder: path.is_dir(),
                });
            }
        }
        entries.sort_by_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
        self.entries = entries;
        self.folder = folder.canonicalize().unwrap_or(folder.into());
    }

    fn typed_path(&self) -> PathBuf {
        let name = self.name.trim().trim_matches('"');
        if let Some(rest) = name.strip_prefix("~/")
            && let Some(home) = std::env::home_dir()
        {
            return home.join(rest);
        }
        self.folder.join(name)
    }

    fn chosen_path(&self) -> PathBuf {
        if self.is_opening() {
            self.typed_path()
        } else {
            with_ending(self.typed_path(), &self.ending)
        }
    }

    /// Returns whether a file was double-clicked.
    fn listing(&mut self, ui: &mut Ui) -> bool {
        let mut clicks = Clicks::default();
        ui.horizontal(|ui| {
            if sign_button(ui, self.folder.parent().is_some(), "↑", "Up one folder") {
                clicks.entered = self.folder.parent().map(Path::to_owned);
            }
            ui.add(Label::new(self.folder.display().to_string()).truncate());
        });
        let frame = Frame::new()
            .fill(ui.visuals().extreme_bg_color)
            .corner_radius(6)
            .inner_margin(6);
        frame.show(ui, |ui| self.entry_list(ui, &mut clicks));
        if let Some(folder) = clicks.entered {
            self.enter(&folder);
        }
        clicks.double_clicked_file
    }

    fn entry_list(&mut self, ui: &mut Ui, clicks: &mut Clicks) {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.set_height(230.0);
        if self.entries.is_empty() {
            hint(ui, "No folders or matching files here.");
        }
        let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
        area.show_rows(ui, 22.0, self.entries.len(), |ui, rows| {
            for Entry { name, is_folder } in &self.entries[rows] {
                let is_selected = *name == self.name;
                let slash = if *is_folder { "/" } else { "" };
                let item = ui.selectable_label(is_selected, format!("{name}{slash}"));
                if item.clicked() && *is_folder {
                    clicks.entered = Some(self.folder.join(name));
                } else if item.clicked() {
                    clicks.double_clicked_file = item.double_clicked() && is_selected;
                    self.name.clone_from(name);
                }
            }
        });
    }

    /// Returns whether Enter was pressed in it.
    fn name_field(&mut self, ui: &mut Ui) -> bool {
        let field = TextEdit::singleline(&mut self.name).desired_width(f32::INFINITY);
        let field = labelled(ui, "Name or path", |ui| ui.add(field));
        let is_submitted = submitted(&field);
        if self.wants_focus && !ui.is_sizing_pass() {
            self.wants_focus = false;
            field.request_focus();
            select_text(ui, field.id, 0..self.name.chars().count());
        }
        is_submitted
    }

    fn is_warned(&self) -> bool {
        self.warned_about == Some(self.chosen_path())
    }

    fn warning(&self) -> Message {
        if !self.is_warned() {
            Message::None
        } else if self.is_opening() {
            Message::warning("There is no such file.")
        } else {
            Message::warning("That file exists. Replace it?")
        }
    }

    fn accept_label(&self) -> &'static str {
        if self.is_opening() {
            "Open"
        } else if self.is_warned() {
            "Replace"
        } else {
            "Save"
        }
    }

    fn accept(&mut self, ui: &Ui, state: &mut WindowState) {
        self.wants_focus = true;
        let typed = self.typed_path();
        if typed.is_dir() {
            self.enter(&typed);
            self.name.clear();
            return;
        }
        let path = self.chosen_path();
        let needs_warning = if self.is_opening() {
            !path.exists()
        } else {
            path.exists() && !self.is_warned()
        };
        if needs_warning {
            self.warned_about = Some(path);
        } else {
            state.actions.push(Action::Chosen(self.purpose.clone(), path));
            ui.close();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let mut accepted = self.listing(ui);
        accepted |= ui.horizontal(|ui| self.name_field(ui)).inner;
        message_slot(ui, 1, self.warning());
        buttons(ui, |ui| {
            accepted |= primary(ui, self.accept_label()).clicked();
            other(ui, "Cancel");
        });
        if accepted {
            self.accept(ui, state);
        }
    }
}

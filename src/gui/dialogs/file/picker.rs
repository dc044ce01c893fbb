//! Our own file dialog, for a desktop that has none.

use std::path::{Path, PathBuf};

use egui::{Align, Id, Label, Layout, ScrollArea, Ui, vec2};

use super::{places, with_ending};
use crate::export::folder::source_in;
use crate::gui::dialogs::buttons::{buttons, other};
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{
    Button, ListRow, Message, TextBox, focus_soon, from_the_right, hint, inline, message_slot, submitted, well,
};

const PLACES_WIDTH: f32 = 160.0;
const LIST_HEIGHT: f32 = 260.0;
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
    places: Vec<places::Place>,
    /// Its name, while the user is typing that.
    new_folder: Option<String>,
    /// Why the folder could not be made.
    failure: Option<String>,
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
            places: places::all(folder),
            new_folder: None,
            failure: None,
            warned_about: None,
        };
        picker.enter(folder);
        picker
    }

    pub fn title(&self) -> &'static str {
        if self.is_opening() {
            "Open a file"
        } else if matches!(self.purpose, Purpose::SaveFolder(_)) {
            "Save in a folder of this name"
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
        self.failure = None;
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
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(vec2(PLACES_WIDTH, LIST_HEIGHT), Layout::top_down(Align::Min), |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for place in &self.places {
                    let row = ListRow::new(&place.name, &place.name, place.path == self.folder).with_icon(place.icon);
                    if row.height(size::CONTROL).show(ui).clicked() {
                        clicks.entered = Some(place.path.clone());
                    }
                }
            });
            ui.vertical(|ui| {
                ui.horizontal(|ui| self.folder_line(ui, &mut clicks));
                well(ui, |ui| self.entry_list(ui, &mut clicks));
            });
        });
        if let Some(folder) = clicks.entered {
            self.enter(&folder);
        }
        clicks.double_clicked_file
    }

    fn folder_line(&mut self, ui: &mut Ui, clicks: &mut Clicks) {
        let id = Id::unique("new folder");
        if let Some(name) = &mut self.new_folder {
            let field = inline(ui, "Name of the new folder", f32::INFINITY, |ui| {
                TextBox::new(id).hint("Enter makes it").edit(ui, name)
            });
            if submitted(&field) && !name.trim().is_empty() {
                let path = self.folder.join(name.trim());
                match std::fs::create_dir(&path) {
                    Ok(()) => clicks.entered = Some(path),
                    Err(error) => self.failure = Some(format!("The folder could not be made: {error}.")),
                }
            }
            if field.lost_focus() {
                self.new_folder = None;
                self.wants_focus = true;
            }
            return;
        }
        if Button::icon(icon::UP, "Up one folder")
            .enabled(self.folder.parent().is_some())
            .clicked(ui)
        {
            clicks.entered = self.folder.parent().map(Path::to_owned);
        }
        from_the_right(ui, |ui| {
            if !self.is_opening() && Button::new("New folder").with_icon(icon::NEW_FOLDER).clicked(ui) {
                self.new_folder = Some(String::new());
                focus_soon(ui.ctx(), id);
            }
            let path = Label::new(self.folder.display().to_string()).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(path));
        });
    }

    fn entry_list(&mut self, ui: &mut Ui, clicks: &mut Clicks) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.set_height(LIST_HEIGHT);
        if self.entries.is_empty() {
            hint(ui, "No folders or matching files here.");
        }
        let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
        area.show_rows(ui, size::ROW, self.entries.len(), |ui, rows| {
            for Entry { name, is_folder } in &self.entries[rows] {
                let is_selected = *name == self.name;
                let item = ListRow::new(name, name, is_selected)
                    .with_icon(if *is_folder { icon::FOLDER } else { icon::FILE })
                    .show(ui);
                // The second click of a double one would land in the folder that the first has opened.
                if item.clicked() && *is_folder && !item.double_clicked() {
                    clicks.entered = Some(self.folder.join(name));
                } else if item.clicked() && !is_folder {
                    clicks.double_clicked_file = item.double_clicked() && is_selected;
                    self.name.clone_from(name);
                }
            }
        });
    }

    /// Returns whether Enter was pressed in it.
    fn name_field(&mut self, ui: &mut Ui) -> bool {
        let id = Id::unique("file name");
        if std::mem::take(&mut self.wants_focus) {
            focus_soon(ui.ctx(), id);
        }
        submitted(&inline(ui, "Name or path", f32::INFINITY, |ui| {
            TextBox::new(id).edit(ui, &mut self.name)
        }))
    }

    fn is_warned(&self) -> bool {
        self.warned_about == Some(self.chosen_path())
    }

    fn warning(&self) -> Message {
        if let Some(failure) = &self.failure {
            Message::Error(failure.clone())
        } else if !self.is_warned() {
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
        if let Some(source) = self.earlier_export_in(&typed) {
            return self.choose(ui, state, source);
        }
        if typed.is_dir() {
            self.enter(&typed);
            self.name.clear();
            return;
        }
        let path = self.chosen_path();
        let needs_warning = if self.is_opening() {
            !path.exists()
        } else {
            // Of a folder, the file that is chosen is the user's own, which is never replaced.
            path.exists() && !self.is_warned() && !matches!(self.purpose, Purpose::SaveFolder(_))
        };
        if needs_warning {
            self.warned_about = Some(path);
        } else {
            self.choose(ui, state, path);
        }
    }

    fn earlier_export_in(&self, folder: &Path) -> Option<PathBuf> {
        let Purpose::SaveFolder(options) = &self.purpose else {
            return None;
        };
        Some(source_in(folder, options.language, &options.prefix)).filter(|source| source.is_file())
    }

    fn choose(&self, ui: &Ui, state: &mut WindowState, path: PathBuf) {
        state.actions.push(Action::Chosen(self.purpose.clone(), path));
        ui.close();
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let mut accepted = self.listing(ui);
        accepted |= ui.horizontal(|ui| self.name_field(ui)).inner;
        message_slot(ui, 1, self.warning());
        buttons(ui, |ui| {
            accepted |= Button::primary(self.accept_label()).clicked(ui);
            other(ui, "Cancel");
        });
        if accepted {
            self.accept(ui, state);
        }
    }
}

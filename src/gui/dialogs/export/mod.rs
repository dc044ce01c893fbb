//! The project as firmware source, shown before it is saved or copied.

mod rewiring;
mod wiring;

use std::path::PathBuf;

use egui::{Align, Label, Layout, RichText, ScrollArea, TextStyle, Ui, vec2};
pub use rewiring::Rewiring;

use super::buttons::{buttons, confirm, only_button, other};
use crate::editor::Edit;
use crate::error::Result;
use crate::export::own_file::OwnFile;
use crate::export::{Cost, Language, Options, cost, export, folder};
use crate::gui::findings;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::size;
use crate::gui::widgets::{Segments, hint, warning, well};
use crate::named::Named;
use crate::project::wiring::{BoardWiring, Library};

const OPTIONS_WIDTH: f32 = 296.0;
/// Of the window, for all but the options and the source.
const OTHER_HEIGHT: f32 = 240.0;

pub struct Export {
    /// With the wiring that the project holds.
    options: Result<Options>,
    source: Result<String>,
    cost: Option<Cost>,
    /// One that has an earlier export of this kind.
    folder: Option<PathBuf>,
}

fn is_a_folder(options: &Options) -> bool {
    options.language == Language::Arduino || (options.language == Language::C && options.library != Library::None)
}

impl Export {
    pub fn new(state: &WindowState) -> Self {
        let (project, module) = (state.editor.project(), state.editor.module());
        let options = Options::of(project, module, state.export_language);
        let screen = state.editor.selection().screen;
        let beside_project = state.editor.path().map(|path| path.with_extension(""));
        let has_export = |folder: &PathBuf| {
            let has = |options: &Options| {
                is_a_folder(options) && folder::source_in(folder, options.language, &options.prefix).is_file()
            };
            options.as_ref().is_ok_and(has)
        };
        Self {
            source: options
                .clone()
                .and_then(|options| export(project, module, &options, screen)),
            cost: options
                .iter()
                .find(|options| options.language != Language::Script)
                .map(|options| cost(project, module, options)),
            folder: state
                .export_folder
                .iter()
                .cloned()
                .chain(beside_project)
                .find(has_export),
            options,
        }
    }

    /// Puts a choice into the project's wiring.
    fn rewire(state: &mut WindowState, choice: &BoardWiring) {
        let (project, module, language) = (state.editor.project(), state.editor.module(), state.export_language);
        match Options::resolve(project, module, language, choice, &[&project.wiring]) {
            Ok(options) => {
                let mut wiring = options.as_wiring(project, module);
                // The library of another language is kept for that language.
                let of_other = project
                    .wiring
                    .library
                    .filter(|library| !language.libraries().contains(library));
                wiring.library = choice.library.or(of_other).or(wiring.library);
                state.edit(Edit::SetWiring(wiring));
            }
            Err(error) => state.status = error.to_string(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let height = (ui.ctx().content_rect().height() - OTHER_HEIGHT).clamp(200.0, 720.0);
        let has_other_language = Segments::all().edit(ui, &mut state.export_language);
        let mut choice = BoardWiring::default();
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.allocate_ui_with_layout(vec2(OPTIONS_WIDTH, height), Layout::top_down(Align::Min), |ui| {
                ui.spacing_mut().item_spacing = vec2(size::GAP, 6.0);
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .max_height(height)
                    .show(ui, |ui| {
                        // The scroll bar needs the rest.
                        ui.set_width(OPTIONS_WIDTH - 12.0);
                        warn_of_flawed_screens(ui, state);
                        if let Ok(options) = &self.options {
                            hint(ui, explanation(options));
                            choice = wiring::show(ui, &state.editor, options);
                        }
                    });
            });
            ui.vertical(|ui| {
                well(ui, |ui| {
                    self.preview(ui, state.export_language, height - 2.0 * size::GAP);
                });
            });
        });
        if choice != BoardWiring::default() {
            Self::rewire(state, &choice);
        }
        if has_other_language || choice != BoardWiring::default() {
            *self = Self::new(state);
        }
        hint(ui, self.cost.map(cost_in_words).unwrap_or_default());
        buttons(ui, |ui| {
            self.save_and_copy(ui, state);
            other(ui, "Close");
        });
    }

    fn preview(&self, ui: &mut Ui, language: Language, height: f32) {
        ui.set_height(height);
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 1.0;
        let lines: Vec<&str> = match &self.source {
            Ok(source) => source.lines().collect(),
            Err(error) => {
                warning(
                    ui,
                    &crate::error::capitalised(&error.clone().without_option_hint().to_string()),
                );
                return;
            }
        };
        let line_height = ui.text_style_height(&TextStyle::Monospace);
        let area = ScrollArea::both().id_salt(language.id()).auto_shrink(false);
        area.show_rows(ui, line_height, lines.len(), |ui, rows| {
            for &line in &lines[rows] {
                ui.add(Label::new(RichText::new(line).monospace()).extend());
            }
        });
    }

    /// Returns whether one was clicked.
    fn folder_buttons(&self, ui: &mut Ui, state: &mut WindowState, options: &Options) -> bool {
        let purpose = || Purpose::SaveFolder(options.clone());
        let label = if options.language == Language::Arduino {
            "Save sketch folder…"
        } else {
            "Save folder…"
        };
        let chooses = if let Some(folder) = &self.folder {
            if confirm(
                ui,
                &format!("Update “{}”", folder.file_name().unwrap_or_default().display()),
            ) {
                state
                    .actions
                    .push(Action::ExportTo(folder.clone(), Box::new(options.clone())));
                return true;
            }
            other(ui, "Another folder…")
        } else {
            confirm(ui, label)
        };
        if chooses {
            let name = PathBuf::from(state.project_file_name()).with_extension(options.language.extension());
            state
                .actions
                .push(Action::Choose(purpose(), name.display().to_string()));
        }
        chooses
    }

    fn save_and_copy(&self, ui: &mut Ui, state: &mut WindowState) {
        let (Ok(source), Ok(options)) = (&self.source, &self.options) else {
            return;
        };
        let saves_folder = is_a_folder(options) && self.folder_buttons(ui, state, options);
        let saves_one_file = if is_a_folder(options) {
            other(ui, "Save as one file…")
        } else {
            confirm(ui, "Save…")
        };
        if saves_one_file {
            let name = PathBuf::from(state.project_file_name()).with_extension(options.language.extension());
            state.actions.push(Action::Choose(
                Purpose::SaveText(source.clone()),
                name.display().to_string(),
            ));
        }
        let copies = other(ui, "Copy");
        if saves_folder || saves_one_file || copies {
            state.editor.settle_names();
        }
        if copies {
            ui.ctx().copy_text(source.clone());
            state.status = format!("The {} source is on the clipboard.", options.language.label());
        }
    }
}

pub fn show_duties(ui: &mut Ui, own: &OwnFile) {
    ui.label(format!(
        "The export is saved. “{}” is yours:",
        own.path.file_name().unwrap_or_default().display()
    ));
    for duty in &own.duties {
        warning(ui, duty);
    }
    only_button(ui, "Close");
}

fn cost_in_words(cost: Cost) -> String {
    let of_storage = if cost.storage_bytes > 0 {
        format!(" Saved values take {} of EEPROM.", cost.storage_bytes)
    } else {
        String::new()
    };
    format!(
        "{} bytes of tables in flash, and {} of variables in RAM.{of_storage} A whole new screen takes up to {:.1} ms of the bus.",
        cost.table_bytes,
        cost.memory_bytes,
        cost.worst_update.seconds() * 1000.0
    )
}

fn explanation(options: &Options) -> &'static str {
    match (options.language, options.library) {
        (Language::Arduino, Library::None) => {
            "A sketch that works as it stands. In a folder, a new export leaves your own file alone."
        }
        (Language::Arduino, _) => "A sketch that draws through the library's object, which your own code can use too.",
        (Language::C, Library::None) => "Portable C99. You supply the two functions that are declared at the top.",
        (Language::C, _) => "Portable C99, and a file of glue with the pins in it, which a new export leaves alone.",
        (Language::Header, _) => "The declarations for the C source.",
        (Language::Rust, Library::None) => "A module for no_std firmware. You implement its Bus trait.",
        (Language::Rust, _) => "A module for no_std firmware, with a Bus made of your HAL's pins or port.",
        (Language::Python, _) => "For RPLCD, with the module behind an I²C backpack.",
        (Language::MicroPython, _) => "A module that needs no library. You give it the pins or the port.",
        (Language::Script, _) => "The present screen as an lcdsim script.",
    }
}

fn warn_of_flawed_screens(ui: &mut Ui, state: &WindowState) {
    let screens = &state.editor.project().screens;
    let names: Vec<_> = findings::flawed_screens(state)
        .into_iter()
        .take(8)
        .map(|screen| screens[screen].name.as_str())
        .collect();
    if !names.is_empty() {
        warning(ui, &format!("Checks has warnings for {}.", names.join(", ")));
    }
}

//! The question before an export changes the wiring that a folder has, or replaces another project's screens.

use std::path::PathBuf;

use egui::Ui;

use crate::editor::Edit;
use crate::export::{Earlier, Options, folder};
use crate::gui::dialogs::buttons::{buttons, confirm, other};
use crate::gui::state::{Action, WindowState};
use crate::gui::widgets::{group, typeset};
use crate::project::wiring::BoardWiring;

const CHANGES_LISTED: usize = 12;

pub struct Rewiring {
    folder: PathBuf,
    wanted: Options,
    earlier: BoardWiring,
    changes: Vec<String>,
    other_project: Option<String>,
    /// The project has a wiring of its own, and nobody has touched the folder's.
    is_change_likely: bool,
}

impl Rewiring {
    /// `None` if the export would change nothing of it.
    pub fn before(state: &WindowState, folder: PathBuf, wanted: Options) -> Option<Self> {
        let (project, module) = (state.editor.project(), state.editor.module());
        let file = folder::source_in(&folder, wanted.language, &wanted.prefix);
        let earlier = Earlier::read(&file, project, module, &wanted.prefix)?;
        let changes = earlier.changes_to(&wanted, project, module);
        (!changes.is_empty() || earlier.other_project.is_some()).then(|| Self {
            is_change_likely: project.wiring != BoardWiring::default() && earlier.is_as_exported(),
            changes,
            other_project: earlier.other_project,
            earlier: earlier.wiring,
            folder,
            wanted,
        })
    }

    pub fn title(&self) -> &'static str {
        if self.other_project.is_some() {
            "Replace another project's screens?"
        } else {
            "Change the wiring?"
        }
    }

    fn write(&self, is_rewired: bool, options: Options) -> Action {
        Action::WriteFolder {
            folder: self.folder.clone(),
            options: Box::new(options),
            is_rewired,
        }
    }

    pub fn show(&self, ui: &mut Ui, state: &mut WindowState) {
        let name = self.folder.file_name().unwrap_or_default().display();
        if let Some(project) = &self.other_project {
            ui.label(format!(
                "“{name}” has the screens and the wiring of “{project}”. To add a second display beside them, \
                 give this export another prefix."
            ));
            return buttons(ui, |ui| {
                confirm(ui, "Cancel");
                if other(ui, "Replace them") {
                    state
                        .actions
                        .push(self.write(!self.changes.is_empty(), self.wanted.clone()));
                }
            });
        }
        ui.label(format!("“{name}” has other wiring than this export."));
        group(ui, |ui| {
            for change in self.changes.iter().take(CHANGES_LISTED) {
                ui.label(typeset(change));
            }
            if self.changes.len() > CHANGES_LISTED {
                ui.weak(format!("And {} more.", self.changes.len() - CHANGES_LISTED));
            }
        });
        buttons(ui, |ui| {
            let (keep, change) = ("Keep the folder's wiring", "Change it");
            let [likely, unlikely] = if self.is_change_likely {
                [change, keep]
            } else {
                [keep, change]
            };
            let takes_likely = confirm(ui, likely);
            other(ui, "Cancel");
            if !other(ui, unlikely) && !takes_likely {
                return;
            }
            if takes_likely == self.is_change_likely {
                state.actions.push(self.write(true, self.wanted.clone()));
            } else {
                state.edit(Edit::SetWiring(self.earlier.clone()));
                let options = Options::of(state.editor.project(), state.editor.module(), self.wanted.language);
                state
                    .actions
                    .push(options.map_or_else(Action::Fail, |options| self.write(false, options)));
            }
        });
    }
}

//! Editing a project, with no window: selection, typing, clipboard, undo and playback.
//!
//! Every change is an [`Edit`] given to [`Editor::apply`]. Nothing else can reach the project to change it.

mod behaviour;
mod clipboard;
mod draft;
mod edit;
mod fields;
mod glyphs;
mod languages;
mod playback;
mod screens;
mod selection;
#[cfg(test)]
mod tests;
mod typing;
mod undo;
mod variables;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use behaviour::{Behaviour, NewItem, usual_effect};
use clipboard::Clipping;
use draft::Draft;
pub use edit::{Edit, Erase, ScreenSetting, Subject};
pub use fields::NewField;
pub use languages::Translating;
use playback::Playback;
pub use playback::Playing;
pub use selection::{Motion, Selection};
pub use undo::{Gesture, Reverted};
use undo::{Snapshot, Step, UndoStack};
pub use variables::new_variables;

use crate::compile::compiled::{CompiledScreen, State};
use crate::compile::playlist::Playlist;
use crate::compile::review::{self, Finding};
use crate::compile::tables::Tables;
use crate::error::Result;
use crate::module::{Module, Screen};
use crate::project::Project;
use crate::project::exhibit::Exhibit;
use crate::project::field::Field;
use crate::project::grid::Grid;
use crate::project::library::CustomGlyph;
use crate::project::place::Place;
use crate::project::screen_design::ScreenDesign;
use crate::time::Nanos;

/// A screen as traffic, and what the chip shows after it.
struct Played {
    compiled: CompiledScreen,
    still: Screen,
}

pub struct Editor {
    project: Project,
    path: Option<PathBuf>,
    /// `None` for work that has never been saved as it is.
    saved: Option<Project>,
    selection: Selection,
    /// Typing pushes text to the right, instead of overwriting it.
    pub inserts: bool,
    /// What the user is doing, which decides the edits that are undone together.
    pub gesture: Gesture,
    copied: Clipping,
    undo: UndoStack,
    playback: Option<Playback>,
    /// Of marquees and animated glyphs.
    step: u32,
    revision: u64,
    module: Module,
    tables: Arc<Tables>,
    /// For the module of each exhibit.
    comparison: Vec<Arc<Tables>>,
    /// These two are worked out when they are first asked for.
    played: Vec<OnceCell<Played>>,
    findings: OnceCell<Vec<Finding>>,
    /// The selected screen is shown in this language, and with these raw values by variable.
    language: usize,
    values: Vec<(usize, i32)>,
}

impl Editor {
    pub fn new(project: Project, path: Option<PathBuf>) -> Result<Self> {
        let module = project.module()?;
        let mut editor = Self {
            tables: Tables::of(&project, &module),
            module,
            comparison: Vec::new(),
            findings: OnceCell::new(),
            language: 0,
            values: Vec::new(),
            saved: Some(project.clone()),
            project,
            path,
            selection: Selection::default(),
            inserts: false,
            gesture: Gesture::Single,
            copied: Clipping::default(),
            undo: UndoStack::default(),
            playback: None,
            step: 0,
            revision: 0,
            played: Vec::new(),
        };
        editor.recompile();
        Ok(editor)
    }

    /// Returns what the user should be told, where the edit did more or less than was asked.
    pub fn apply(&mut self, edit: Edit) -> Option<String> {
        // Editing needs the screen to hold still.
        if self.playing() == Some(Playing::AllScreens) {
            self.stop();
        }
        let name = edit.name();
        let subject = edit.subject();
        let before = self.snapshot();
        let removes_its_subject = matches!(edit, Edit::RemoveScreen | Edit::RemoveGlyph | Edit::RemoveVariable(_));
        let mut draft = Draft {
            project: &mut self.project,
            selection: &mut self.selection,
            module: &self.module,
            inserts: self.inserts,
            message: None,
        };
        edit.carry_out(&mut draft, &self.copied);
        let message = draft.message;
        if matches!(subject, Subject::Afe { .. }) && !subject.changes_afe() {
            self.project.afe = before.project.afe;
        }
        if self.project == before.project && !subject.changes_afe() {
            return message;
        }
        self.project.carry_translations_over(&before.project);
        if subject == Subject::Variable {
            self.values.clear();
        }
        // What is typed on the glass is the first language, so that is what must show.
        if self.project.screens.iter().map(|design| &design.grid.rows).ne(before
            .project
            .screens
            .iter()
            .map(|design| &design.grid.rows))
        {
            self.language = 0;
        }
        self.recompile();
        let target = if removes_its_subject {
            subject.in_words(&before.project, &before.selection)
        } else {
            subject.in_words(&self.project, &self.selection)
        };
        self.undo.push(
            Step {
                name,
                subject,
                target,
                other: before,
                selection: self.selection,
            },
            self.gesture,
        );
        message
    }

    /// The name of the edit that `undo` would take back.
    pub fn next_undo(&self) -> Option<&'static str> {
        self.undo.next_undo()
    }

    pub fn next_redo(&self) -> Option<&'static str> {
        self.undo.next_redo()
    }

    /// Also selects what it changes.
    pub fn undo(&mut self) -> Option<Reverted> {
        let (snapshot, reverted) = self.undo.undo(&self.project)?;
        self.restore(snapshot);
        Some(reverted)
    }

    pub fn redo(&mut self) -> Option<Reverted> {
        let (snapshot, reverted) = self.undo.redo(&self.project)?;
        self.restore(snapshot);
        Some(reverted)
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            project: self.project.clone(),
            selection: self.selection,
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.project = snapshot.project;
        self.selection = Selection {
            anchor: None,
            ..snapshot.selection
        };
        self.stop();
        self.values.clear();
        self.recompile();
    }

    fn recompile(&mut self) {
        if let Ok(module) = self.project.module() {
            self.module = module;
        }
        self.tables = Tables::of(&self.project, &self.module);
        self.played = self.project.screens.iter().map(|_| OnceCell::new()).collect();
        self.findings = OnceCell::new();
        let module_of = |exhibit: &Exhibit| exhibit.module_for(&self.project).unwrap_or(self.module.clone());
        let modules = self.project.comparison.iter().map(module_of);
        self.comparison = modules.map(|module| Tables::of(&self.project, &module)).collect();
        self.language = self.language.min(self.project.languages.len() - 1);
        self.revision += 1;
        self.selection.keep_within(&self.project, &self.module);
    }

    fn played(&self, index: usize) -> &Played {
        self.played[index].get_or_init(|| {
            let state = if index == self.selection.screen {
                self.state()
            } else {
                State {
                    language: self.language,
                    ..State::of_screen(index)
                }
            };
            let compiled = CompiledScreen::in_state(&self.project, &self.tables, &state);
            Played {
                still: compiled.screen(0),
                compiled,
            }
        })
    }

    /// That in which the selected screen is shown.
    pub fn state(&self) -> State {
        State {
            screen: self.selection.screen,
            language: self.language,
            page: 0,
            item: self.selection.item,
            values: self.values.clone(),
        }
    }

    pub fn show_state(&mut self, state: &State) {
        self.select_screen(state.screen);
        self.selection.item = state.item;
        self.language = state.language;
        self.values.clone_from(&state.values);
        self.played.fill_with(OnceCell::new);
    }

    pub fn select_item(&mut self, item: usize) {
        self.selection.item = item;
        self.selection.field = None;
        self.selection.keep_within(&self.project, &self.module);
        self.played[self.selection.screen].take();
    }

    pub fn select_variable(&mut self, index: usize) {
        self.selection.variable = index;
    }

    pub fn comparison(&self) -> &[Arc<Tables>] {
        &self.comparison
    }

    pub fn tables(&self) -> &Arc<Tables> {
        &self.tables
    }

    /// In every state of every screen.
    pub fn findings(&self) -> &[Finding] {
        self.findings
            .get_or_init(|| review::review(&self.project, &self.tables))
    }

    pub fn project(&self) -> &Project {
        &self.project
    }

    pub fn module(&self) -> &Module {
        &self.module
    }

    /// Goes up with every change.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn title(&self) -> String {
        match self.path().and_then(Path::file_name) {
            Some(file) => file.to_string_lossy().into_owned(),
            None if self.project.name.is_empty() => "Untitled".into(),
            None => self.project.name.clone(),
        }
    }

    pub fn is_changed(&self) -> bool {
        self.saved.as_ref() != Some(&self.project)
    }

    pub fn save(&mut self, path: &Path) -> Result<()> {
        self.project.save(path)?;
        self.saved = Some(self.project.clone());
        self.path = Some(std::path::absolute(path)?);
        Ok(())
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// The selected screen.
    pub fn design(&self) -> &ScreenDesign {
        &self.project.screens[self.selection.screen]
    }

    /// Its cells and fields.
    pub fn grid(&self) -> &Grid {
        &self.design().grid
    }

    pub fn field(&self) -> Option<&Field> {
        self.grid().fields.get(self.selection.field?)
    }

    pub fn glyph(&self) -> Option<&CustomGlyph> {
        self.project.glyphs.get(self.selection.glyph)
    }

    /// The last cell of the selected screen.
    pub fn last_place(&self) -> Place {
        self.design().last_place(&self.module)
    }

    pub fn compiled(&self) -> &CompiledScreen {
        self.compiled_screen(self.selection.screen)
    }

    pub fn compiled_screen(&self, index: usize) -> &CompiledScreen {
        &self.played(index).compiled
    }

    pub fn still(&self, index: usize) -> &Screen {
        &self.played(index).still
    }

    /// What the glass shows now.
    pub fn screen(&self) -> Screen {
        if self.step == 0 {
            self.still(self.selection.screen).clone()
        } else {
            self.compiled().screen(self.step)
        }
    }

    pub fn select_screen(&mut self, index: usize) {
        self.stop();
        self.show_screen(index);
    }

    fn show_screen(&mut self, index: usize) {
        self.played[self.selection.screen].take();
        self.values.clear();
        self.selection.go_to_screen(index);
        self.selection.keep_within(&self.project, &self.module);
    }

    pub fn select_field(&mut self, index: Option<usize>) {
        self.selection.field = index;
        self.selection.anchor = None;
    }

    pub fn select_glyph(&mut self, index: usize, frame: usize) {
        self.selection.glyph = index;
        self.selection.frame = frame;
        self.selection.keep_within(&self.project, &self.module);
    }

    /// With `extends`, the selection grows to the new place.
    pub fn move_caret(&mut self, motion: Motion, extends: bool) {
        let design = &self.project.screens[self.selection.screen];
        self.selection
            .move_caret(motion, extends, design, design.last_place(&self.module));
    }

    pub fn select_all(&mut self) {
        self.move_caret(Motion::To(Place::default()), false);
        self.move_caret(Motion::To(self.last_place()), true);
    }

    /// Returns the text for the system's clipboard. Pasting that same text brings the fields too.
    pub fn copy(&mut self) -> String {
        self.copied = Clipping::of(self.design(), self.selection);
        self.copied.text.clone()
    }

    pub fn step(&self) -> u32 {
        self.step
    }

    pub fn playing(&self) -> Option<Playing> {
        self.playback.map(|playback| playback.playing)
    }

    fn playlist(&self) -> Playlist {
        Playlist::of(&self.project.screens, std::slice::from_ref(self.tables()))
    }

    /// `now` is the caller's clock.
    pub fn play(&mut self, playing: Playing, now: Nanos) {
        self.playback = Some(Playback::start(
            playing,
            now,
            self.playlist().start_of(self.selection.screen),
        ));
    }

    pub fn stop(&mut self) {
        self.playback = None;
        self.step = 0;
    }

    /// Moves the playback on. Returns the time until the picture next changes.
    pub fn advance(&mut self, now: Nanos) -> Option<Nanos> {
        let position = self.playback?.position(now, &self.playlist(), self.selection.screen);
        if position.screen != self.selection.screen {
            self.show_screen(position.screen);
        }
        self.step = self.design().step_at(position.time);
        let step_length = Nanos::ms(self.design().step_ms.into());
        let step_left = self
            .compiled()
            .is_animated()
            .then(|| Nanos(step_length.0 - position.time.0 % step_length.0));
        position.screen_left.into_iter().chain(step_left).min()
    }
}

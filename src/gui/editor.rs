//! The project being edited, with its undo history and what it compiles to.

use std::path::PathBuf;

use crate::error::Result;
use crate::module::Module;
use crate::project::Project;
use crate::project::compiled::CompiledScreen;
use crate::project::field::Field;
use crate::project::screen_design::{Block, Place, ScreenDesign};
use crate::rig::Screen;
use crate::time::Nanos;

const UNDO_LIMIT: usize = 500;
/// A pause in typing this long starts a new undo step.
const TYPING_PAUSE_SECONDS: f64 = 1.0;

/// What the user was doing when the project changed. Changes within one gesture are undone together.
#[derive(Clone, Copy, PartialEq)]
pub enum Gesture {
    Drag { began: f64 },
    Typing { at: f64, focus: Option<egui::Id> },
    Single,
}

impl Gesture {
    fn continues(self, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::Drag { .. }, _) => self == earlier,
            (
                Self::Typing { at, focus },
                Self::Typing {
                    at: before,
                    focus: same,
                },
            ) => focus == same && at - before < TYPING_PAUSE_SECONDS,
            _ => false,
        }
    }
}

#[derive(Clone)]
struct Snapshot {
    project: Project,
    screen_index: usize,
    caret: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Playback {
    /// The window's clock when the first screen began, or would have.
    began: f64,
    pub all_screens: bool,
}

pub struct Editor {
    pub project: Project,
    pub path: Option<PathBuf>,
    pub screen_index: usize,
    /// Its column may be one past the last.
    pub caret: Place,
    /// The other corner of the selection.
    pub anchor: Option<Place>,
    pub field: Option<usize>,
    /// The text last copied, and the fields in it, placed from its corner.
    pub copied: (String, Vec<Field>),
    pub playback: Option<Playback>,
    /// Of marquees and animated glyphs.
    pub step: u32,
    /// Goes up with every change.
    pub revision: u64,
    module: Module,
    compiled: Vec<(CompiledScreen, Screen)>,
    /// `None` for work that has never been saved as it is.
    saved: Option<Project>,
    settled: Snapshot,
    gesture: Gesture,
    undo: Vec<Snapshot>,
    redo: Vec<Snapshot>,
}

impl Editor {
    pub fn new(project: Project, path: Option<PathBuf>) -> Result<Self> {
        let mut editor = Self {
            module: project.module()?,
            settled: Snapshot {
                project: project.clone(),
                screen_index: 0,
                caret: Place::default(),
            },
            saved: Some(project.clone()),
            project,
            path,
            screen_index: 0,
            caret: Place::default(),
            anchor: None,
            field: None,
            copied: Default::default(),
            playback: None,
            step: 0,
            revision: 0,
            compiled: Vec::new(),
            gesture: Gesture::Single,
            undo: Vec::new(),
            redo: Vec::new(),
        };
        editor.recompile();
        Ok(editor)
    }

    pub fn module(&self) -> &Module {
        &self.module
    }

    pub fn current(&self) -> &ScreenDesign {
        &self.project.screens[self.screen_index.min(self.project.screens.len() - 1)]
    }

    pub fn current_mut(&mut self) -> &mut ScreenDesign {
        let last = self.project.screens.len() - 1;
        &mut self.project.screens[self.screen_index.min(last)]
    }

    fn entry(&self, screen_index: usize) -> &(CompiledScreen, Screen) {
        &self.compiled[screen_index.min(self.compiled.len() - 1)]
    }

    pub fn compiled(&self, screen_index: usize) -> &CompiledScreen {
        &self.entry(screen_index).0
    }

    pub fn still(&self, screen_index: usize) -> &Screen {
        &self.entry(screen_index).1
    }

    /// What the glass shows now.
    pub fn screen(&self) -> Screen {
        let (compiled, still) = self.entry(self.screen_index);
        if self.step == 0 {
            still.clone()
        } else {
            compiled.screen(self.step)
        }
    }

    /// The last cell of the present screen.
    pub fn last_place(&self) -> Place {
        Place {
            row: self.current().line_count(&self.module) - 1,
            column: self.module.columns() - 1,
        }
    }

    pub fn selection(&self) -> Block {
        Block::between(self.anchor.unwrap_or(self.caret), self.caret)
    }

    pub fn go_to(&mut self, screen_index: usize) {
        (self.screen_index, self.anchor, self.field, self.playback, self.step) = (screen_index, None, None, None, 0);
        self.keep_in_range();
    }

    pub fn is_changed(&self) -> bool {
        self.saved.as_ref() != Some(&self.project)
    }

    pub fn mark_saved(&mut self, path: PathBuf) {
        (self.saved, self.path) = (Some(self.project.clone()), Some(path));
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    pub fn title(&self) -> String {
        let file = self
            .path
            .as_ref()
            .and_then(|path| path.file_name())
            .map(|name| name.to_string_lossy().into_owned());
        file.or(Some(self.project.name.clone()).filter(|name| !name.is_empty()))
            .unwrap_or("Untitled".into())
    }

    /// Takes note of whatever the panels have changed. Returns whether they have.
    pub fn settle(&mut self, gesture: Gesture) -> bool {
        if self.project == self.settled.project {
            (self.settled.screen_index, self.settled.caret) = (self.screen_index, self.caret);
            return false;
        }
        let now = Snapshot {
            project: self.project.clone(),
            screen_index: self.screen_index,
            caret: self.caret,
        };
        let before = std::mem::replace(&mut self.settled, now);
        if !gesture.continues(std::mem::replace(&mut self.gesture, gesture)) {
            self.undo.push(before);
            self.undo.drain(..self.undo.len().saturating_sub(UNDO_LIMIT));
        }
        self.redo.clear();
        self.recompile();
        true
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        let left = self.undo.pop().map(|snapshot| self.restore(snapshot));
        self.redo.extend(left);
    }

    pub fn redo(&mut self) {
        let left = self.redo.pop().map(|snapshot| self.restore(snapshot));
        self.undo.extend(left);
    }

    /// Returns the state that it leaves.
    fn restore(&mut self, snapshot: Snapshot) -> Snapshot {
        (self.project, self.screen_index, self.caret) =
            (snapshot.project.clone(), snapshot.screen_index, snapshot.caret);
        (self.anchor, self.gesture) = (None, Gesture::Single);
        self.recompile();
        std::mem::replace(&mut self.settled, snapshot)
    }

    fn recompile(&mut self) {
        self.module = self.project.module().unwrap_or(self.module.clone());
        let compiled_screens = self
            .project
            .screens
            .iter()
            .map(|design| self.project.compile(design, &self.module));
        self.compiled = compiled_screens
            .map(|compiled| {
                let still = compiled.screen(0);
                (compiled, still)
            })
            .collect();
        self.revision += 1;
        self.keep_in_range();
    }

    fn keep_in_range(&mut self) {
        self.screen_index = self.screen_index.min(self.project.screens.len() - 1);
        let last = self.last_place();
        self.caret = Place {
            row: self.caret.row.min(last.row),
            column: self.caret.column.min(last.column + 1),
        };
        self.anchor = self
            .anchor
            .filter(|anchor| anchor.row <= last.row && anchor.column <= last.column + 1);
        self.field = self.field.filter(|&index| index < self.current().fields.len());
    }

    /// Plays on from the present screen, or just that screen over and over.
    pub fn play(&mut self, now: f64, all_screens: bool) {
        let earlier: f64 = self.project.screens[..self.screen_index]
            .iter()
            .map(|design| design.duration().seconds())
            .sum();
        self.playback = Some(Playback {
            began: now - if all_screens { earlier + 1e-6 } else { 0.0 },
            all_screens,
        });
    }

    pub fn plays_all_screens(&self) -> bool {
        self.playback.is_some_and(|playback| playback.all_screens)
    }

    pub fn stop(&mut self) {
        (self.playback, self.step) = (None, 0);
    }

    /// Moves the playback on. Returns the time until the picture next changes.
    pub fn advance(&mut self, now: f64) -> Option<Nanos> {
        let Playback { began, all_screens } = self.playback?;
        let mut time = Nanos(((now - began) * 1e9) as u64);
        let mut page_left = None;
        if all_screens {
            let designs = &self.project.screens;
            let lengths = || designs.iter().map(|design| design.duration().0);
            time = Nanos(time.0 % lengths().sum::<u64>().max(1));
            let screen_index = ScreenDesign::playing_at(designs, time).0;
            time = time - Nanos(lengths().take(screen_index).sum());
            page_left = Some(designs[screen_index].duration() - time);
            if screen_index != self.screen_index {
                (self.screen_index, self.anchor, self.field) = (screen_index, None, None);
                self.keep_in_range();
            }
        }
        self.step = self.current().step_at(time);
        let step = Nanos::ms(self.current().step_ms.into());
        let step_left = self
            .compiled(self.screen_index)
            .is_animated()
            .then(|| Nanos(step.0 - time.0 % step.0));
        page_left.into_iter().chain(step_left).min()
    }
}

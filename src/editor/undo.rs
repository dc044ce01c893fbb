//! The steps that can be undone and redone. A project is one plain value, so a step is a snapshot.

use super::edit::Subject;
use super::naming::Unnamed;
use super::selection::Selection;
use crate::project::Project;
use crate::time::Nanos;

const UNDO_LIMIT: usize = 500;
/// A pause in typing this long starts a new step.
const TYPING_PAUSE: Nanos = Nanos::ms(1000);

/// What the user is doing. Edits of one name within one gesture are undone together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Gesture {
    Drag {
        began: Nanos,
    },
    Typing {
        at: Nanos,
    },
    #[default]
    Single,
}

impl Gesture {
    fn continues(self, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::Drag { .. }, _) => self == earlier,
            (Self::Typing { at }, Self::Typing { at: before }) => at - before < TYPING_PAUSE,
            _ => false,
        }
    }
}

pub struct Snapshot {
    pub project: Project,
    pub selection: Selection,
    pub unnamed: Unnamed,
}

pub struct Step {
    pub name: &'static str,
    pub subject: Subject,
    /// The screen or glyph, in words.
    pub target: String,
    /// The far side of the step: before the edit while it can be undone, and after it while it can be redone.
    pub other: Snapshot,
    /// The selection on the near side.
    pub selection: Selection,
}

/// What an undo or a redo has just changed.
#[derive(Debug, PartialEq)]
pub struct Reverted {
    /// For the AD9821, `after` is what the rig's chip must now be set to.
    pub subject: Subject,
    pub message: String,
}

impl Step {
    /// Returns the state on its far side, and the step that leads back.
    fn cross(self, project: &Project, unnamed: &Unnamed) -> (Snapshot, Self) {
        let subject = match self.subject {
            Subject::Afe { before, after } => Subject::Afe {
                before: after,
                after: before,
            },
            subject => subject,
        };
        let near = Snapshot {
            project: project.clone(),
            unnamed: unnamed.clone(),
            selection: self.selection,
        };
        let back = Self {
            subject,
            other: near,
            selection: self.other.selection,
            name: self.name,
            target: self.target,
        };
        (self.other, back)
    }

    fn reverted(&self, verb: &str) -> Reverted {
        Reverted {
            subject: self.subject,
            message: format!("{verb} {}{}.", self.name, self.target),
        }
    }

    fn absorb(&mut self, later: Self) {
        if let (Subject::Afe { after, .. }, Subject::Afe { after: latest, .. }) = (&mut self.subject, later.subject) {
            *after = latest;
        }
        self.target = later.target;
        self.selection = later.selection;
    }
}

#[derive(Default)]
pub struct UndoStack {
    done: Vec<Step>,
    undone: Vec<Step>,
    gesture: Gesture,
}

impl UndoStack {
    pub fn settle_names(&mut self) {
        for step in self.done.iter_mut().chain(&mut self.undone) {
            step.other.unnamed = Unnamed::default();
        }
    }

    pub fn push(&mut self, step: Step, gesture: Gesture) {
        let continues = gesture.continues(self.gesture);
        self.gesture = gesture;
        self.undone.clear();
        match self.done.last_mut() {
            Some(last) if continues && last.name == step.name && last.selection.screen == step.selection.screen => {
                last.absorb(step);
            }
            _ => self.done.push(step),
        }
        if self.done.len() > UNDO_LIMIT {
            self.done.remove(0);
        }
    }

    pub fn next_undo(&self) -> Option<&'static str> {
        self.done.last().map(|step| step.name)
    }

    pub fn next_redo(&self) -> Option<&'static str> {
        self.undone.last().map(|step| step.name)
    }

    pub fn undo(&mut self, project: &Project, unnamed: &Unnamed) -> Option<(Snapshot, Reverted)> {
        let (snapshot, back) = self.done.pop()?.cross(project, unnamed);
        let reverted = back.reverted("Undid");
        self.undone.push(back);
        self.gesture = Gesture::Single;
        Some((snapshot, reverted))
    }

    pub fn redo(&mut self, project: &Project, unnamed: &Unnamed) -> Option<(Snapshot, Reverted)> {
        let (snapshot, back) = self.undone.pop()?.cross(project, unnamed);
        let reverted = back.reverted("Redid");
        self.done.push(back);
        self.gesture = Gesture::Single;
        Some((snapshot, reverted))
    }
}

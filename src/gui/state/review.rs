//! The proof that the design fits, which the worker keeps up to date as it is edited.

use egui::Context;

use crate::compile::review::{self, Finding, Verdict};
use crate::compile::tables::Tables;
use crate::editor::Editor;
use crate::error::Result;
use crate::gui::worker::Job;
use crate::project::Project;

/// The numbers of screens, variables, languages and alarms. A finding refers to each by its index.
type Shape = [usize; 4];

pub struct Reviewed {
    /// In every state of every screen, on the project's own module.
    pub findings: Vec<Finding>,
    /// For each of the other modules of its comparison.
    pub others: Vec<Verdict>,
    shape: Shape,
}

#[derive(Default)]
pub struct Review {
    /// Of the editor, when the last job was started.
    revision: Option<u64>,
    job: Option<Job<Reviewed>>,
    latest: Option<Reviewed>,
}

fn shape_of(project: &Project) -> Shape {
    [
        project.screens.len(),
        project.variables.len(),
        project.languages.len(),
        project.alarms().count(),
    ]
}

fn review(project: &Project) -> Result<Reviewed> {
    let own = project.module()?;
    let mut others = Vec::<Verdict>::new();
    for module in project
        .comparison
        .iter()
        .filter_map(|exhibit| exhibit.module_for(project).ok())
    {
        if module.spec() != own.spec() && others.iter().all(|other| other.module.spec() != module.spec()) {
            others.push(Verdict::on(project, module));
        }
    }
    Ok(Reviewed {
        findings: review::review(project, &Tables::of(project, &own)),
        others,
        shape: shape_of(project),
    })
}

impl Review {
    /// One job runs at a time, so that typing in a large project does not pile them up.
    pub fn keep_up(&mut self, context: &Context, editor: &Editor) {
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            self.job = None;
            self.latest = result.ok();
            context.request_repaint();
        }
        if self.job.is_none() && self.revision != Some(editor.revision()) {
            self.revision = Some(editor.revision());
            let project = editor.project().clone();
            self.job = Some(Job::start(context, "Checking…", move |_| review(&project)));
        }
    }

    /// It may be an edit behind, which keeps it from flickering. `None` if it no longer suits the project.
    pub fn of(&self, project: &Project) -> Option<&Reviewed> {
        self.latest.as_ref().filter(|latest| latest.shape == shape_of(project))
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }
}

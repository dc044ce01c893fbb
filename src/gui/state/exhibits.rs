//! What is on show, tried on other modules.

use std::borrow::Cow;

use super::WindowState;
use super::settings::Page;
use crate::compile::compiled::{CompiledScreen, State};
use crate::diagnostic::{DiagnosticKind, Severity};
use crate::document::pictures::{Exhibited, exhibit_look};
use crate::editor::Edit;
use crate::glass::Look;
use crate::module::{Module, Screen};
use crate::project::Project;
use crate::project::exhibit::{EXHIBIT_LIMIT, Exhibit};
use crate::project::screen_design::ScreenDesign;
use crate::time::Nanos;

/// One module on the stage.
pub struct OnStage {
    pub screen: Screen,
    pub look: Look,
    /// What it cannot show of the design.
    pub losses: Vec<DiagnosticKind>,
}

impl OnStage {
    pub fn exhibited(&self) -> Exhibited {
        Exhibited {
            module: self.screen.module.clone(),
            look: self.look,
        }
    }
}

fn losses(compiled: &CompiledScreen) -> Vec<DiagnosticKind> {
    let kinds = compiled.diagnostics.iter().map(|diagnostic| diagnostic.kind);
    kinds.filter(|kind| kind.severity() == Severity::Warning).collect()
}

pub fn tried_on(project: &Project, design: &ScreenDesign, module: &Module, state: &State) -> CompiledScreen {
    let fitted = project.with_its_rom(module.clone()).unwrap_or(module.clone());
    project.compile_in(design, &fitted, state)
}

/// Another module is shown as it is sold, in the same room.
pub fn as_sold(look: Look, module: &Module) -> Look {
    let backlight = look.backlight.filter(|&colour| module.can_be_ordered_with(colour));
    Look {
        technology: None,
        rear: None,
        contrast: 0.0,
        backlight,
        ..look
    }
}

impl WindowState {
    /// What is on show as a design, so that it can be tried on other modules.
    pub fn as_design(&self) -> (Cow<'_, Project>, ScreenDesign) {
        if !self.shows_traffic() {
            return (
                Cow::Borrowed(self.editor.project()),
                self.editor.project().screens[self.shown_state().screen].clone(),
            );
        }
        let screen = self.traffic.screen();
        let mut project = Project::default();
        project.rom = Some(screen.rom());
        let design = project.design_from(&screen);
        (Cow::Owned(project), design)
    }

    pub fn is_comparing(&self) -> bool {
        self.settings.page == Page::Showroom && !self.editor.project().comparison.is_empty()
    }

    /// The index of the exhibit that the module's control and the inspector work on.
    pub fn selected_exhibit(&self) -> Option<usize> {
        self.is_comparing()
            .then(|| self.exhibit.min(self.editor.comparison().len() - 1))
    }

    /// Returns whether there is a comparison, and so an exhibit to change.
    pub fn change_exhibit(&mut self, change: impl FnOnce(&mut Exhibit)) -> bool {
        let Some(index) = self.selected_exhibit() else {
            return false;
        };
        let mut comparison = self.editor.project().comparison.clone();
        change(&mut comparison[index]);
        self.edit(Edit::SetComparison(comparison));
        true
    }

    /// A new comparison opens with what is on show.
    pub fn add_exhibit(&mut self, exhibit: Exhibit) {
        let mut comparison = self.editor.project().comparison.clone();
        if comparison.len() == EXHIBIT_LIMIT {
            self.status = format!("A comparison has at most {EXHIBIT_LIMIT} modules. Take one out first.");
            return;
        }
        if comparison.is_empty() {
            comparison.push(self.as_exhibit());
        }
        comparison.push(exhibit);
        self.exhibit = comparison.len() - 1;
        self.edit(Edit::SetComparison(comparison));
    }

    /// One module alone is no comparison, so the last but one takes that with it, if it is the project's own.
    pub fn remove_exhibit(&mut self, index: usize) {
        let project = self.editor.project();
        let mut comparison = project.comparison.clone();
        comparison.remove(index);
        if matches!(&comparison[..], [only] if only.module == self.editor.module().id()) {
            comparison.clear();
        }
        self.edit(Edit::SetComparison(comparison));
    }

    fn as_exhibit(&self) -> Exhibit {
        let look = self.look();
        let mut exhibit = Exhibit::as_sold(self.module());
        exhibit.rom = self.module().has_what_if_rom().then(|| self.module().rom());
        exhibit.glass = look.technology;
        exhibit.rear = look.rear;
        exhibit.backlight = look.backlight;
        exhibit
    }

    /// The comparison in Show, or else the chosen module. `look` is that of the chosen one.
    pub fn on_stage(&self, look: Look) -> Vec<OnStage> {
        let Some(selected) = self.selected_exhibit() else {
            let losses = if self.shows_traffic() {
                Vec::new()
            } else {
                losses(self.editor.compiled())
            };
            return vec![OnStage {
                screen: self.screen(),
                look,
                losses,
            }];
        };
        let (project, design) = self.as_design();
        let exhibits = self.editor.project().comparison.iter().zip(self.editor.comparison());
        let mut on_stage = Vec::new();
        for (index, (exhibit, tables)) in exhibits.enumerate() {
            let mut step = self.editor.step();
            let compiled = match &self.trying {
                Some(trying) => {
                    let engine = &trying.trial.device.engine;
                    let millis = (trying.trial.time.0 / Nanos::ms(1).0) as u32;
                    step = engine.step_at(millis);
                    let mut follower = tables.engine_like(engine);
                    follower.turn_pages(engine.shown_for(millis));
                    CompiledScreen::new(&design, tables, follower)
                }
                None if self.shows_traffic() => project.compile(&design, &tables.module),
                None => CompiledScreen::in_state(&project, tables, &self.shown_state()),
            };
            on_stage.push(OnStage {
                screen: compiled.screen(step),
                look: if index == selected {
                    look
                } else {
                    exhibit_look(exhibit, look)
                },
                losses: losses(&compiled),
            });
        }
        on_stage
    }
}

//! What is on show, tried on other modules.

use std::borrow::Cow;

use super::WindowState;
use super::settings::Page;
use crate::glass::Look;
use crate::module::{Module, Screen};
use crate::project::Project;
use crate::project::compiled::{CompiledScreen, State};
use crate::project::screen_design::ScreenDesign;

/// One module on the stage.
pub struct Exhibit {
    pub screen: Screen,
    pub look: Look,
    pub loses_something: bool,
}

pub fn tried_on(project: &Project, design: &ScreenDesign, module: &Module, state: &State) -> CompiledScreen {
    let fitted = project.fitted(module.clone()).unwrap_or(module.clone());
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

    /// The chosen module, and in the showroom its rivals.
    pub fn exhibits(&self, look: Look) -> Vec<Exhibit> {
        let loses_something = !self.shows_traffic() && self.editor.compiled().has_warnings();
        let mut exhibits = vec![Exhibit {
            screen: self.screen(),
            look,
            loses_something,
        }];
        if self.settings.page == Page::Showroom {
            let (project, design) = self.as_design();
            for module in &self.rivals {
                let compiled = tried_on(&project, &design, module, &self.shown_state());
                exhibits.push(Exhibit {
                    screen: compiled.screen(self.editor.step()),
                    look: as_sold(look, module),
                    loses_something: compiled.has_warnings(),
                });
            }
        }
        exhibits
    }
}

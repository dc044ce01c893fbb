//! Proof that every state fits: each screen, language, menu position and choice, and each number's extremes.

mod look;
mod routes;
mod states;

pub use look::{Looker, wanted_glyphs};
pub use routes::{Map, Route};
use states::Explorer;

use super::compiled::State;
use super::tables::Tables;
use crate::diagnostic::DiagnosticKind;
use crate::project::Project;
use crate::project::place::Place;
use crate::project::translations::{TextPlace, needs_translating};

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: DiagnosticKind,
    /// The state that shows it.
    pub state: State,
    pub place: Option<Place>,
}

impl Finding {
    /// What sets the state apart, as `language ru, item 3, oven = 300`.
    pub fn state_in_words(&self, project: &Project) -> String {
        let State {
            language,
            item,
            ref values,
            ..
        } = self.state;
        let mut parts = Vec::new();
        if project.languages.len() > 1 && self.place.is_some() {
            parts.push(format!("language {}", project.languages[language]));
        }
        if item > 0 {
            parts.push(format!("item {}", item + 1));
        }
        for &(variable, value) in values {
            let variable = &project.variables[variable];
            parts.push(format!("{} = {}", variable.name, variable.holds.in_words(value)));
        }
        parts.join(", ")
    }
}

/// `tables` are the project's own.
pub fn review(project: &Project, tables: &Tables) -> Vec<Finding> {
    let mut engine = tables.engine();
    let mut findings = Vec::new();
    for (screen, design) in project.screens.iter().enumerate() {
        let looker = Looker {
            project,
            design,
            tables,
        };
        let mut in_first_language = Vec::new();
        for language in 0..project.languages.len() {
            let mut explorer = Explorer {
                looker,
                engine: &mut engine,
                found: Vec::new(),
            };
            for fault in looker.layout_faults(language) {
                explorer.note(
                    fault,
                    &State {
                        screen,
                        language,
                        ..State::default()
                    },
                );
            }
            explorer.explore(screen, language);
            // What is wrong in the first language too is said once.
            for (fault, state) in explorer.found {
                if !in_first_language.contains(&fault.kind) {
                    findings.push(Finding {
                        kind: fault.kind,
                        state,
                        place: Some(fault.place()),
                    });
                }
                if language == 0 {
                    in_first_language.push(fault.kind);
                }
            }
        }
    }
    findings.extend(untranslated(project));
    if !project.is_slide_show() {
        findings.extend(route_findings(project));
    }
    findings.sort_by_key(|finding| finding.state.screen);
    findings
}

/// One for each language, at its first such text.
fn untranslated(project: &Project) -> Vec<Finding> {
    let texts = project.distinct_texts();
    let mut findings = Vec::new();
    for language in 1..project.languages.len() {
        let mut missing = texts
            .iter()
            .filter(|(_, text)| needs_translating(text) && project.translation(text, language).is_none());
        let Some(&(place, _)) = missing.next() else { continue };
        let kind = DiagnosticKind::Untranslated {
            count: missing.count() + 1,
        };
        findings.push(Finding {
            kind,
            state: project.state_showing(place, language),
            place: Some(Place::default()),
        });
    }
    findings
}

fn route_findings(project: &Project) -> Vec<Finding> {
    let map = Map::of(project);
    let mut findings = Vec::new();
    for screen in 0..project.screens.len() {
        let unreachable = map.depths[screen].is_none().then_some(DiagnosticKind::Unreachable);
        let kind = unreachable.or(map.dead_ends[screen].then_some(DiagnosticKind::DeadEnd));
        findings.extend(kind.map(|kind| Finding {
            kind,
            state: State::of_screen(screen),
            place: None,
        }));
    }
    findings
}

impl Project {
    /// A state in which the text is on the glass, if any screen shows it.
    pub fn state_showing(&self, place: TextPlace, language: usize) -> State {
        let mut state = State {
            language,
            ..State::default()
        };
        match place {
            TextPlace::Row { screen, .. } => state.screen = screen,
            TextPlace::Item { screen, item } => {
                state.screen = screen;
                state.item = item;
            }
            TextPlace::Word { variable, word } => {
                let name = &self.variables[variable].name;
                let item_on = |screen: usize| {
                    self.screens[screen]
                        .items()
                        .iter()
                        .position(|item| item.variable() == Some(name))
                };
                let has_field = |screen: usize| {
                    self.screens[screen]
                        .grid
                        .fields
                        .iter()
                        .any(|field| field.variable == *name)
                };
                state.screen = (0..self.screens.len())
                    .find(|&screen| has_field(screen) || item_on(screen).is_some())
                    .unwrap_or(0);
                state.item = item_on(state.screen).unwrap_or(0);
                state.values.push((variable, word as i32));
            }
        }
        state
    }
}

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
use crate::layout::{PlacedScreen, Remark};
use crate::project::Project;
use crate::project::place::Place;
use crate::project::row::Row;
use crate::project::translations::{TextPlace, needs_translating};

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: DiagnosticKind,
    /// The state that shows it.
    pub state: State,
    pub place: Option<Place>,
    /// The label that it is about, in the first language.
    pub label: Option<Row>,
}

impl Finding {
    fn at(kind: DiagnosticKind, state: State, place: impl Into<Option<Place>>) -> Self {
        Self {
            kind,
            state,
            place: place.into(),
            label: None,
        }
    }

    fn of_remark(remark: &Remark, screen: usize, language: usize) -> Self {
        let state = State {
            screen,
            language,
            page: remark.page,
            item: remark.item.unwrap_or(0),
            values: Vec::new(),
        };
        Self {
            label: remark.label.clone(),
            ..Self::at(remark.kind, state, remark.place)
        }
    }

    /// What sets the state apart, as `language ru, item 3, oven = 300`.
    pub fn state_in_words(&self, project: &Project) -> String {
        let State {
            language,
            page,
            item,
            ref values,
            ..
        } = self.state;
        let mut parts = Vec::new();
        if project.languages.len() > 1 && self.place.is_some() {
            parts.push(format!("language {}", project.languages[language]));
        }
        if page > 0 {
            parts.push(format!("page {}", page + 1));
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

/// What layout has to say of a screen in one language, each kind once.
fn remarked(placed: &PlacedScreen, screen: usize, language: usize) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    for remark in &placed.languages[language].remarks {
        if findings.iter().all(|known| known.kind != remark.kind) {
            findings.push(Finding::of_remark(remark, screen, language));
        }
    }
    findings
}

/// What `find` gives for each language of a screen. What is wrong in the first language too is said once.
fn in_every_language(project: &Project, mut find: impl FnMut(usize) -> Vec<Finding>) -> Vec<Finding> {
    let mut findings = find(0);
    let in_first: Vec<_> = findings.iter().map(|finding| finding.kind).collect();
    for language in 1..project.languages.len() {
        findings.extend(
            find(language)
                .into_iter()
                .filter(|finding| !in_first.contains(&finding.kind)),
        );
    }
    findings
}

/// `tables` are the project's own.
pub fn review(project: &Project, tables: &Tables) -> Vec<Finding> {
    let mut engine = tables.engine();
    let mut findings = Vec::new();
    for (screen, design) in project.screens.iter().enumerate() {
        findings.extend(in_every_language(project, |language| {
            let mut explorer = Explorer {
                project,
                looker: Looker { design, tables },
                engine: &mut engine,
                found: remarked(&tables.screens[screen], screen, language),
            };
            explorer.explore(screen, language);
            explorer.found
        }));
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
        findings.push(Finding::at(
            kind,
            project.state_showing(place, language),
            Place::default(),
        ));
    }
    findings
}

fn route_findings(project: &Project) -> Vec<Finding> {
    let map = Map::of(project);
    let mut findings = Vec::new();
    for screen in 0..project.screens.len() {
        let unreachable = map.depths[screen].is_none().then_some(DiagnosticKind::Unreachable);
        let kind = unreachable.or(map.dead_ends[screen].then_some(DiagnosticKind::DeadEnd));
        findings.extend(kind.map(|kind| Finding::at(kind, State::of_screen(screen), None)));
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

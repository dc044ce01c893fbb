//! Proof that every state fits: each screen, language, menu position and choice, and each number's extremes.

mod alarms;
mod languages;
mod look;
#[cfg(test)]
mod properties;
#[cfg(test)]
mod random_design;
mod routes;
mod states;
mod survey;

pub use look::{Looker, wanted_glyphs};
pub use routes::{Map, Route, Way};
use states::Explorer;
pub use survey::{Verdict, survey};

use super::compiled::State;
use super::tables::Tables;
use crate::diagnostic::{Concession, DiagnosticKind};
use crate::layout::{PlacedScreen, Remark};
use crate::project::Project;
use crate::project::behaviour::{AlarmIndex, Effect, TimeOut};
use crate::project::place::Place;
use crate::project::row::Row;
use crate::project::screen_design::ScreenDesign;
use crate::time::Nanos;

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: DiagnosticKind,
    /// The state that shows it.
    pub state: State,
    pub place: Option<Place>,
    /// The label that it is about, in the first language.
    pub label: Option<Row>,
    pub alarm: Option<AlarmIndex>,
}

impl Finding {
    fn at(kind: DiagnosticKind, state: State, place: impl Into<Option<Place>>) -> Self {
        Self {
            kind,
            state,
            place: place.into(),
            label: None,
            alarm: None,
        }
    }

    fn of_remark(remark: &Remark, screen: usize, language: usize) -> Self {
        let state = State {
            screen,
            language,
            page: remark.page,
            item: remark.item.unwrap_or(0),
            values: Vec::new(),
            reveals_all: true,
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
fn remarked(design: &ScreenDesign, placed: &PlacedScreen, screen: usize, language: usize) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    for remark in &placed.languages[language].remarks {
        if findings.iter().all(|known| known.kind != remark.kind) {
            findings.push(Finding::of_remark(remark, screen, language));
        }
    }
    let pages = placed.languages[language].pages.len();
    let last_page_at = Nanos(design.duration().0 * (pages as u64 - 1));
    let leaves = |time_out: &&TimeOut| {
        time_out
            .then
            .iter()
            .any(|effect| matches!(effect, Effect::Open(_) | Effect::Back))
    };
    if let Some(time_out) = design
        .time_out
        .as_ref()
        .filter(leaves)
        .map(TimeOut::duration)
        .filter(|&time_out| time_out <= last_page_at)
    {
        let kind = DiagnosticKind::Conceded(Concession::PageUnseen {
            pages: pages as u8,
            time_out,
        });
        findings.push(Finding::at(
            kind,
            State::of_screen_in(screen, language),
            Place::default(),
        ));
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

/// What layout says of each screen, and what drawing its states shows.
fn explored(project: &Project, tables: &Tables) -> Vec<Finding> {
    let mut engine = tables.engine();
    let mut findings = Vec::new();
    for (screen, design) in project.screens.iter().enumerate() {
        findings.extend(in_every_language(project, |language| {
            let mut explorer = Explorer {
                project,
                looker: Looker { design, tables },
                engine: &mut engine,
                found: remarked(design, &tables.screens[screen], screen, language),
            };
            explorer.explore(screen, language);
            explorer.found
        }));
    }
    findings
}

/// `tables` are the project's own.
pub fn review(project: &Project, tables: &Tables) -> Vec<Finding> {
    let mut findings = explored(project, tables);
    findings.extend(languages::findings(project, &tables.module));
    findings.extend(alarms::findings(project));
    if !project.is_slide_show() {
        findings.extend(route_findings(project));
    }
    findings.sort_by_key(|finding| finding.state.screen);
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

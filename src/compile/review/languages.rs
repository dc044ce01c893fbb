//! Texts that are not translated, or no longer rightly, and the states that show a text.

use super::Finding;
use crate::compile::compiled::State;
use crate::diagnostic::{DiagnosticKind, Quote};
use crate::module::Module;
use crate::project::Project;
use crate::project::line::Part;
use crate::project::place::Place;
use crate::project::screen_design::{Content, ScreenDesign};
use crate::project::texts::{Text, TextPlace};
use crate::project::variable::is_a_unit;

/// Its glyphs, and the units that it has typed.
fn signs<'a>(parts: impl IntoIterator<Item = &'a Part>) -> usize {
    parts
        .into_iter()
        .filter(|part| part.glyph().is_some() || matches!(part, Part::Unit(text) if is_a_unit(text)))
        .count()
}

/// The rows whose translation, which was made of the row as a whole, lacks a glyph or a unit.
fn rows_that_differ(project: &Project, design: &ScreenDesign, language: usize, columns: usize) -> Vec<usize> {
    let counts: Vec<_> = match &design.content {
        Content::Fixed(grid) => {
            let translated = project.read_rows(&project.translated_grid(grid, language), columns);
            let source = project.read_rows(grid, columns);
            source
                .iter()
                .zip(&translated)
                .map(|(source, translated)| (signs(source.parts()), signs(translated.parts())))
                .collect()
        }
        Content::Fitted(layouts) => {
            let count = |line| {
                let kept = project.kept_row(line, language, columns)?;
                let own_units = project.texts_of_line(line, 0).len() - line.parts().filter_map(Part::text).count();
                Some((signs(line.parts()) + own_units, signs(kept.shows.parts())))
            };
            layouts
                .rows
                .iter()
                .map(|line| count(line).unwrap_or_default())
                .collect()
        }
    };
    (0..counts.len()).filter(|&row| counts[row].1 < counts[row].0).collect()
}

/// For each language, one finding at its first text with no translation and one at its first that is stale.
pub fn findings(project: &Project, module: &Module) -> Vec<Finding> {
    let texts = project.distinct_texts();
    let mut findings = Vec::new();
    for language in 1..project.languages.len() {
        let mut at_first = |is_meant: &dyn Fn(&Text) -> bool, kind: &dyn Fn(Quote, usize) -> DiagnosticKind| {
            let mut meant = texts.iter().filter(|text| is_meant(text));
            findings.extend(meant.next().map(|first| {
                let kind = kind(Quote::of(&first.source.to_string()), meant.count() + 1);
                let finding = Finding::at(kind, project.state_showing(first.place, language), Place::default());
                Finding {
                    label: Some(first.source.clone()),
                    ..finding
                }
            }));
        };
        at_first(
            &|text| text.needs_translating() && !project.is_translated(&text.source, language),
            &|first, count| DiagnosticKind::Untranslated { first, count },
        );
        at_first(
            &|text| {
                project
                    .translation(&text.source, language)
                    .is_some_and(|own| own.stale.is_some())
            },
            &|first, count| DiagnosticKind::StaleTranslations { first, count },
        );
        for (screen, design) in project.screens.iter().enumerate() {
            for row in rows_that_differ(project, design, language, module.columns()) {
                let kind = DiagnosticKind::TranslationDiffers {
                    row,
                    is_fitted: project.is_fitted(),
                };
                findings.push(Finding::at(
                    kind,
                    State::of_screen_in(screen, language),
                    Place { row, column: 0 },
                ));
            }
        }
    }
    findings
}

impl Project {
    fn state_showing_variable(&self, variable: usize) -> State {
        let name = &self.variables[variable].name;
        let item_on = |design: &ScreenDesign| design.items().iter().position(|item| item.variable() == Some(name));
        let screen = self
            .screens
            .iter()
            .position(|design| design.shows_variable(name) || item_on(design).is_some());
        let screen = screen.unwrap_or(0);
        State {
            item: item_on(&self.screens[screen]).unwrap_or(0),
            ..State::of_screen(screen)
        }
    }

    /// A state in which the text is on the glass, if any screen shows it on its first page.
    pub fn state_showing(&self, place: TextPlace, language: usize) -> State {
        let state = match place {
            TextPlace::Row { screen, .. } => State::of_screen(screen),
            TextPlace::Item { screen, item } => State {
                item,
                ..State::of_screen(screen)
            },
            TextPlace::Word { variable, word } => State {
                values: vec![(variable, word as i32)],
                ..self.state_showing_variable(variable)
            },
            TextPlace::Unit { variable } => self.state_showing_variable(variable),
            TextPlace::Fallback { glyph } => {
                let users = self.screens_using(&self.glyphs[glyph].name);
                State::of_screen(
                    self.screens
                        .iter()
                        .position(|design| users.contains(&design.name.as_str()))
                        .unwrap_or(0),
                )
            }
        };
        State {
            language,
            reveals_all: true,
            ..state
        }
    }
}

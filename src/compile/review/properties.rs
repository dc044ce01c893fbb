//! What holds for any design on any module.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::random_design::random_design;
use super::*;
use crate::compile::compiled::CompiledScreen;
use crate::diagnostic::Severity;
use crate::layout::{self, Placed};
use crate::module::Module;
use crate::project::line::Line;
use crate::project::row::Cell;

fn warnings(findings: &[Finding]) -> Vec<&Finding> {
    findings
        .iter()
        .filter(|finding| finding.kind.severity() == Severity::Warning)
        .collect()
}

/// Each item selected, and each variable at both its ends.
fn states(project: &Project, screen: usize, language: usize) -> Vec<State> {
    let base = State {
        screen,
        language,
        ..State::default()
    };
    let at_ends = |end: fn(&std::ops::RangeInclusive<i32>) -> &i32| State {
        values: project
            .variables
            .iter()
            .map(|variable| *end(&variable.holds.range()))
            .enumerate()
            .collect(),
        ..base.clone()
    };
    let items = (0..project.screens[screen].items().len().max(1)).map(|item| State { item, ..base.clone() });
    items
        .chain([
            at_ends(std::ops::RangeInclusive::start),
            at_ends(std::ops::RangeInclusive::end),
        ])
        .collect()
}

fn widest_word(placed: &Placed) -> usize {
    let of_fields = placed
        .pages
        .iter()
        .flat_map(|page| &page.fields)
        .flat_map(|own| &own.words);
    let of_items = placed.items.iter().flat_map(|item| &item.words);
    of_fields.chain(of_items).map(|word| word.0.len()).max().unwrap_or(0)
}

fn assert_nothing_overlaps(placed: &Placed, free_rows: usize, columns: usize) {
    for page in &placed.pages {
        let mut is_taken = vec![vec![false; columns]; free_rows];
        let text = page.rows.iter().enumerate().flat_map(|(row, cells)| {
            let written = cells.0.iter().enumerate().filter(|(_, cell)| **cell != Cell::BLANK);
            written.map(move |(column, _)| Place { row, column })
        });
        for place in text.chain(page.fields.iter().flat_map(|own| own.field.block().places())) {
            assert!(
                !std::mem::replace(&mut is_taken[place.row][place.column], true),
                "{place:?} in {page:#?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(44780), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn fitting_changes_no_dot_of_the_designs_own_glass(seed: u64) {
        let old = random_design(seed);
        let module = old.module().unwrap();
        let fitted = Project::from_ron(&layout::fit(&old).unwrap().to_ron().unwrap()).unwrap();
        let (before, after) = (Tables::of(&old, &module), Tables::of(&fitted, &module));
        let findings = explored(&old, &before);
        for (screen, language) in (0..3).flat_map(|screen| (0..3).map(move |language| (screen, language))) {
            let is_here = |finding: &&Finding| finding.state.screen == screen && [0, language].contains(&finding.state.language);
            if warnings(&findings).iter().any(is_here) {
                continue;
            }
            for state in states(&old, screen, language) {
                let shown = |project, tables| CompiledScreen::in_state(project, tables, &state).screen(3);
                let (was, is) = (shown(&old, &before), shown(&fitted, &after));
                prop_assert!(was.dots() == is.dots(), "{state:?}\n{was}\n{is}\n{}", fitted.to_ron().unwrap());
            }
        }
    }

    #[test]
    fn no_value_is_cut_and_nothing_overlaps(seed: u64, modules in prop::sample::subsequence(Module::catalogue(), 5)) {
        let project = layout::fit(&random_design(seed)).unwrap();
        for module in modules {
            let tables = Tables::of(&project, &module);
            // Drawing every state must show no fault, but for cut labels and a word that is wider than the whole glass.
            for finding in warnings(&explored(&project, &tables)) {
                let placed = &tables.screens[finding.state.screen].languages[finding.state.language];
                let is_expected = match finding.kind {
                    DiagnosticKind::Conceded(Concession::ValueTooWide { room, variable, has_words }) => {
                        let unit = variable.text().chars().count();
                        usize::from(room) < if has_words { widest_word(placed) } else { unit }
                    }
                    DiagnosticKind::Conceded(Concession::LabelCut { .. } | Concession::TitleLeftOut { .. }) => true,
                    _ => false,
                };
                prop_assert!(is_expected, "{}: {finding:?}\n{}", module.id(), project.to_ron().unwrap());
            }
            for (design, screen) in project.screens.iter().zip(&tables.screens) {
                let mut designed: Vec<_> = design.layouts().unwrap().rows.iter().flat_map(Line::values).map(|value| &value.variable).collect();
                designed.sort();
                let (free_rows, columns) = match screen.menu {
                    Some(menu) if menu.first_column > 0 => (screen.lines, menu.first_column),
                    menu => (menu.map_or(screen.lines, |menu| menu.first_row), module.columns()),
                };
                for placed in screen.languages.iter().filter(|_| free_rows > 0) {
                    assert_nothing_overlaps(placed, free_rows, columns);
                    let mut shown: Vec<_> = placed.fields().map(|field| &field.variable).collect();
                    shown.sort();
                    prop_assert_eq!(&shown, &designed, "{}", module.id());
                }
            }
        }
    }

    #[test]
    fn a_fitted_project_is_saved_and_opened_unchanged(seed: u64) {
        let project = layout::fit(&random_design(seed)).unwrap();
        prop_assert_eq!(Project::from_ron(&project.to_ron().unwrap()).unwrap(), project);
    }
}

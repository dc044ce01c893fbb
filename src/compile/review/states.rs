//! The states of one screen that are worth looking at.
//!
//! Fields do not affect each other's width, so each variable is tried alone. Only slots are shared, and values are
//! tried together only where all their glyphs would not fit at once.

use std::collections::BTreeSet;

use super::Finding;
use super::look::{Looker, wanted_glyphs};
use crate::compile::compiled::State;
use crate::compile::tables::Engine;
use crate::diagnostic::DiagnosticKind;
use crate::layout::{Page, PlacedField, PlacedScreen};
use crate::project::Project;
use crate::project::field::Style;
use crate::project::variable::Holds;
use crate::runtime::Symbol;

/// Beyond this many combinations, the variables are made worse one at a time.
const COMBINATIONS_TRIED: usize = 128;

/// A variable, and the raw values to try.
type Options = (usize, Vec<i32>);

pub struct Explorer<'a> {
    pub project: &'a Project,
    pub looker: Looker<'a>,
    pub engine: &'a mut Engine,
    /// Each fault, with the first state that shows it.
    pub found: Vec<Finding>,
}

fn options(holds: &Holds, style: Style, width: usize) -> Vec<i32> {
    let range = holds.range();
    let ends = [*range.start(), *range.end()];
    let length = i64::from(ends[1]) - i64::from(ends[0]);
    match (holds, style) {
        (Holds::Text(_), _) => Vec::new(),
        (Holds::Choice { .. } | Holds::Flag { .. }, _) => range.collect(),
        // Just short of full, a bar has both its kinds of cell.
        (_, Style::Bar) => ends
            .into_iter()
            .chain([ends[1] - (length / (2 * width as i64)).max(1) as i32])
            .collect(),
        // These digits have all the strokes between them.
        (_, Style::BigDigits) => ends
            .into_iter()
            .chain([3, 13, 23].into_iter().filter(|value| range.contains(value)))
            .collect(),
        _ => ends.to_vec(),
    }
}

impl Explorer<'_> {
    /// Returns the glyphs that it wants.
    fn look(&mut self, state: &State, step: u32) -> Vec<Symbol> {
        let starting: Vec<_> = state
            .values
            .iter()
            .map(|&(variable, _)| self.engine.get(variable as u16))
            .collect();
        state.apply(self.engine);
        let frame = self.engine.frame(step);
        for fault in self.looker.frame_faults(self.engine, &frame) {
            self.note(Finding::at(fault.kind, state.clone(), fault.place()));
        }
        for (&(variable, _), value) in state.values.iter().zip(starting) {
            self.engine.set(variable as u16, value);
        }
        wanted_glyphs(self.looker.tables, &frame)
    }

    fn note(&mut self, fault: Finding) {
        let is_budget = |kind: DiagnosticKind| matches!(kind, DiagnosticKind::TooManyGlyphs { .. });
        let is_same = |known: DiagnosticKind| known == fault.kind || (is_budget(known) && is_budget(fault.kind));
        if !matches!(fault.kind, DiagnosticKind::MadeGlyph(_)) && !self.found.iter().any(|known| is_same(known.kind)) {
            self.found.push(fault);
        }
    }

    fn screen(&self, state: &State) -> &PlacedScreen {
        &self.looker.tables.screens[state.screen]
    }

    fn page(&self, state: &State) -> &Page {
        &self.screen(state).languages[state.language].pages[state.page]
    }

    /// Those on the glass when the state's item is the last one there.
    fn variables(&self, state: &State) -> Vec<Options> {
        let (project, design, item) = (self.project, self.looker.design, state.item);
        let visible = self.screen(state).menu.map_or(0, |layout| layout.visible);
        let items = design
            .items()
            .iter()
            .skip((item + 1).saturating_sub(visible))
            .take(visible);
        let of_items = items.filter_map(|item| Some((item.variable()?, Style::Plain, 1)));
        let of_fields = self
            .page(state)
            .fields
            .iter()
            .map(|PlacedField { field, .. }| (field.variable.as_str(), field.style, field.width));
        let mut variables: Vec<Options> = Vec::new();
        for (name, style, width) in of_fields.chain(of_items) {
            let Some(index) = project.variable_index(name) else {
                continue;
            };
            let values = options(&project.variables[index].holds, style, width);
            match variables.iter_mut().find(|(known, _)| *known == index) {
                Some((_, known)) => known.extend(values),
                None => variables.push((index, values)),
            }
        }
        variables
    }

    /// Every page and every scroll position of the menu, with every value.
    pub fn explore(&mut self, screen: usize, language: usize) {
        let placed = &self.looker.tables.screens[screen];
        let further = placed.menu.map_or(1, |layout| layout.visible)..self.looker.design.items().len();
        for page in 0..placed.languages[language].pages.len() {
            for item in [0].into_iter().chain(further.clone()) {
                self.explore_position(&State {
                    screen,
                    language,
                    page,
                    item,
                    values: Vec::new(),
                    reveals_all: true,
                });
            }
        }
        self.explore_hidden_items(screen, language);
    }

    /// Where an item is hidden, those round it share the glass and its slots. Each condition is tried both ways.
    fn explore_hidden_items(&mut self, screen: usize, language: usize) {
        let items = self.looker.design.items();
        let mut values = BTreeSet::new();
        for condition in items.iter().flat_map(|item| &item.only_if) {
            if let Some(index) = self.project.variable_index(&condition.variable) {
                let holds = &self.project.variables[index].holds;
                let near = [-1, 0, 1].map(|offset| holds.raw(condition.value).saturating_add(offset));
                values.extend(
                    near.into_iter()
                        .filter(|value| holds.range().contains(value))
                        .map(|value| (index, value)),
                );
            }
        }
        for value in values {
            for item in 0..items.len() {
                let state = State {
                    item,
                    values: vec![value],
                    ..State::of_screen_in(screen, language)
                };
                self.look(&state, 0);
            }
        }
    }

    fn longest_marquee(&self, state: &State) -> u32 {
        let marquees = self
            .page(state)
            .fields
            .iter()
            .filter(|placed| placed.field.style == Style::Marquee);
        let texts = marquees.flat_map(|placed| &placed.words);
        texts.map(|text| text.0.len() as u32).max().unwrap_or(0)
    }

    fn explore_position(&mut self, base: &State) {
        let usual = self.look(base, 0);
        for step in 1..=self.longest_marquee(base) {
            self.look(base, step);
        }
        let mut all: BTreeSet<Symbol> = usual.iter().copied().collect();
        let mut with_glyphs: Vec<Options> = Vec::new();
        for (variable, values) in self.variables(base) {
            let mut seen = vec![usual.clone()];
            let mut distinct = vec![self.engine.get(variable as u16)];
            for value in values {
                let wanted = self.look(
                    &State {
                        values: vec![(variable, value)],
                        ..base.clone()
                    },
                    0,
                );
                all.extend(&wanted);
                if !seen.contains(&wanted) {
                    seen.push(wanted);
                    distinct.push(value);
                }
            }
            if distinct.len() > 1 {
                with_glyphs.push((variable, distinct));
            }
        }
        if all.len() > self.looker.tables.module.cgram().slots && with_glyphs.len() > 1 {
            self.combine(base, &with_glyphs);
        }
    }

    fn combine(&mut self, base: &State, variables: &[Options]) {
        let combinations = variables
            .iter()
            .fold(1_usize, |product, (_, values)| product.saturating_mul(values.len()));
        let mut state = State {
            values: variables
                .iter()
                .map(|(variable, values)| (*variable, values[0]))
                .collect(),
            ..base.clone()
        };
        if combinations <= COMBINATIONS_TRIED {
            for mut number in 0..combinations {
                for ((_, value), (_, values)) in state.values.iter_mut().zip(variables) {
                    *value = values[number % values.len()];
                    number /= values.len();
                }
                self.look(&state, 0);
            }
            return;
        }
        for (place, (_, values)) in variables.iter().enumerate().cycle().take(2 * variables.len()) {
            let wanted_with = |&value: &i32| {
                state.values[place].1 = value;
                self.look(&state, 0).len()
            };
            let worst = values.iter().copied().max_by_key(wanted_with);
            state.values[place].1 = worst.unwrap_or(values[0]);
        }
    }
}

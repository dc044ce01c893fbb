//! The states of one screen that are worth looking at.
//!
//! Fields do not affect each other's width, so each variable is tried alone. Only slots are shared, and values are
//! tried together only where all their glyphs would not fit at once.

use std::collections::BTreeSet;

use super::look::{Looker, wanted_glyphs};
use crate::compile::compiled::{CellDiagnostic, State};
use crate::compile::tables::Engine;
use crate::diagnostic::DiagnosticKind;
use crate::project::field::Style;
use crate::project::variable::Holds;
use crate::runtime::Symbol;

/// Beyond this many combinations, the variables are made worse one at a time.
const COMBINATIONS_TRIED: usize = 128;

/// A variable, and the raw values to try.
type Options = (usize, Vec<i32>);

pub struct Explorer<'a> {
    pub looker: Looker<'a>,
    pub engine: &'a mut Engine,
    /// Each fault, with the first state that shows it .
    pub found: Vec<(CellDiagnostic, State)>,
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
            self.note(fault, state);
        }
        for (&(variable, _), value) in state.values.iter().zip(starting) {
            self.engine.set(variable as u16, value);
        }
        wanted_glyphs(self.looker.tables, &frame)
    }

    pub fn note(&mut self, fault: CellDiagnostic, state: &State) {
        let is_budget = |kind: DiagnosticKind| matches!(kind, DiagnosticKind::TooManyGlyphs { .. });
        let is_same = |known: DiagnosticKind| known == fault.kind || (is_budget(known) && is_budget(fault.kind));
        if !matches!(fault.kind, DiagnosticKind::MadeGlyph(_))
            && !self.found.iter().any(|(known, _)| is_same(known.kind))
        {
            self.found.push((fault, state.clone()));
        }
    }

    /// Those on the glass when `item` is the last one there.
    fn variables(&self, item: usize) -> Vec<Options> {
        let Looker {
            project,
            design,
            tables,
        } = self.looker;
        let visible = design.menu_layout(&tables.module).map_or(0, |layout| layout.visible);
        let items = design
            .items()
            .iter()
            .skip((item + 1).saturating_sub(visible))
            .take(visible);
        let of_items = items.filter_map(|item| Some((item.variable()?, Style::Plain, 1)));
        let of_fields = design
            .grid
            .fields
            .iter()
            .map(|field| (field.variable.as_str(), field.style, field.width));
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

    /// Every scroll position of the menu, with every value.
    pub fn explore(&mut self, screen: usize, language: usize) {
        let design = self.looker.design;
        let visible = design
            .menu_layout(&self.looker.tables.module)
            .map_or(1, |layout| layout.visible);
        let further = visible..design.items().len();
        for item in [0].into_iter().chain(further) {
            self.explore_position(&State {
                screen,
                language,
                item,
                values: Vec::new(),
            });
        }
    }

    fn longest_marquee(&self, language: usize) -> u32 {
        let Looker { project, design, .. } = self.looker;
        let marquees = design.grid.fields.iter().filter(|field| field.style == Style::Marquee);
        let length = |holds: &Holds| match holds {
            Holds::Text(text) => project.translated(text, language).0.len() as u32,
            _ => 0,
        };
        marquees
            .filter_map(|field| project.variable(&field.variable))
            .map(|variable| length(&variable.holds))
            .max()
            .unwrap_or(0)
    }

    fn explore_position(&mut self, base: &State) {
        let usual = self.look(base, 0);
        for step in 1..=self.longest_marquee(base.language) {
            self.look(base, step);
        }
        let mut all: BTreeSet<Symbol> = usual.iter().copied().collect();
        let mut with_glyphs: Vec<Options> = Vec::new();
        for (variable, values) in self.variables(base.item) {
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

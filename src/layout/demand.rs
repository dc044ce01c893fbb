//! The slots of CGRAM that a screen can want at one moment: on any page, scrolled anywhere, with any values.

use std::collections::HashSet;

use super::Fitter;
use super::placed::{Placed, PlacedField};
use super::shapes::{Need, SlotId};
use crate::dots::CELL_WIDTH;
use crate::font::{Rom, pieces};
use crate::project::field::Style;
use crate::project::row::{Cell, Row};
use crate::runtime::format::MARQUEE_GAP;

/// After so many tries at the values of one view, it is taken that they can all want their slots at once.
const COMBINATIONS_TRIED: usize = 4096;

/// What wants a slot, from the first to be given up.
#[derive(Clone, Debug, PartialEq)]
pub enum Owner {
    /// A glyph that stands beside the text.
    Ornament(String),
    BigDigits,
    Bar,
    /// A glyph that is a word of a choice.
    Word(String),
    Letter,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Want {
    pub slot: SlotId,
    pub owner: Owner,
}

/// What one part of the glass wants in each of its states.
type States = Vec<Vec<Want>>;

/// Parts with the same driver change their states together.
#[derive(Clone, PartialEq)]
enum Driver {
    Words { variable: String },
    Bar { variable: String, width: usize },
}

struct Part {
    driver: Option<Driver>,
    states: States,
}

impl Part {
    fn fixed(wants: Vec<Want>) -> Self {
        Self {
            driver: None,
            states: vec![wants],
        }
    }
}

/// The states of the parts that differ in what they want, with those that change together as one part.
fn independent<'a>(parts: impl Iterator<Item = &'a Part>, counts: impl Fn(&Owner) -> bool) -> Vec<Vec<Vec<&'a Want>>> {
    let mut merged: Vec<(&Option<Driver>, Vec<Vec<&Want>>)> = Vec::new();
    for Part { driver, states } in parts {
        let known = merged
            .iter()
            .position(|(known, _)| driver.is_some() && *known == driver);
        let index = known.unwrap_or(merged.len());
        merged.extend(known.is_none().then(|| (driver, vec![Vec::new(); states.len()])));
        for (all, state) in merged[index].1.iter_mut().zip(states) {
            all.extend(state.iter().filter(|want| counts(&want.owner)));
        }
    }
    let mut parts: Vec<_> = merged.into_iter().map(|(_, states)| states).collect();
    for states in &mut parts {
        states.retain(|state| !state.is_empty());
        states.dedup();
    }
    parts.retain(|states| !states.is_empty());
    parts
}

#[derive(Default)]
pub struct Demand {
    pages: Vec<Vec<Part>>,
    /// The label and the value of each.
    items: Vec<[Part; 2]>,
    visible_items: usize,
    slots: usize,
    /// Every character that not all ROMs have, once.
    pub characters: Vec<char>,
    /// Every cell that nothing can show, once.
    pub impossible: Vec<Cell>,
}

pub fn distinct_slots<'a>(wants: impl IntoIterator<Item = &'a Want>) -> usize {
    wants.into_iter().map(|want| want.slot).collect::<HashSet<_>>().len()
}

/// Looks for a state of each part in which they want too many slots together, and leaves it in `chosen`.
fn find_overfull<'a>(
    parts: &[Vec<Vec<&'a Want>>],
    chosen: &mut Vec<&'a Want>,
    slots: usize,
    tries: &mut usize,
) -> bool {
    let all_the_rest = parts.iter().flatten().flatten().copied();
    if distinct_slots(chosen.iter().copied().chain(all_the_rest.clone())) <= slots {
        return false;
    }
    let Some((first, rest)) = parts.split_first().filter(|_| *tries < COMBINATIONS_TRIED) else {
        chosen.extend(all_the_rest);
        return true;
    };
    let before = chosen.len();
    first.iter().any(|state| {
        *tries += 1;
        chosen.truncate(before);
        chosen.extend(state);
        find_overfull(rest, chosen, slots, tries)
    })
}

impl Demand {
    fn all(&self) -> impl Iterator<Item = &Want> {
        let parts = self.pages.iter().flatten().chain(self.items.as_flattened());
        parts.flat_map(|part| &part.states).flatten()
    }

    /// The slots of all but letters, over the whole screen.
    pub fn slots_beside_letters(&self) -> usize {
        distinct_slots(self.all().filter(|want| want.owner != Owner::Letter))
    }

    /// What is wanted at some moment when that is too much, of the owners that `counts` picks.
    pub fn overfull(&self, counts: impl Fn(&Owner) -> bool) -> Option<Vec<Want>> {
        if distinct_slots(self.all().filter(|want| counts(&want.owner))) <= self.slots {
            return None;
        }
        let visible = self.visible_items.min(self.items.len());
        let mut views = self
            .pages
            .iter()
            .flat_map(|page| (0..=self.items.len() - visible).map(move |top| (page, top)));
        views.find_map(|(page, top)| {
            let parts = independent(
                page.iter().chain(self.items[top..top + visible].as_flattened()),
                &counts,
            );
            let mut chosen = Vec::new();
            find_overfull(&parts, &mut chosen, self.slots, &mut 0).then(|| chosen.into_iter().cloned().collect())
        })
    }
}

struct Counter<'a> {
    fitter: &'a Fitter<'a>,
    rom: Rom,
    demand: Demand,
}

impl Counter<'_> {
    /// `None` where the cell needs no slot.
    fn want(&mut self, cell: &Cell, of_glyph: fn(String) -> Owner) -> Option<Want> {
        if let Some(character) = cell
            .character()
            .filter(|&character| !character.is_ascii_alphanumeric() && character != ' ')
            && !self.demand.characters.contains(&character)
        {
            self.demand.characters.push(character);
        }
        match self.fitter.need(cell, self.rom) {
            Need::Code => None,
            Need::Slot(slot) => Some(Want {
                slot,
                owner: cell.glyph().map_or(Owner::Letter, |(name, _)| of_glyph(name.into())),
            }),
            Need::Impossible => {
                if !self.demand.impossible.contains(cell) {
                    self.demand.impossible.push(cell.clone());
                }
                None
            }
        }
    }

    fn wants(&mut self, text: &Row, of_glyph: fn(String) -> Owner) -> Vec<Want> {
        text.0.iter().filter_map(|cell| self.want(cell, of_glyph)).collect()
    }

    fn states_of_words(&mut self, words: &[Row]) -> States {
        words.iter().map(|word| self.wants(word, Owner::Word)).collect()
    }

    fn states_of_marquee(&mut self, text: &Row, width: usize) -> States {
        let mut ring: Vec<_> = text.0.iter().map(|cell| self.want(cell, Owner::Word)).collect();
        ring.resize((ring.len() + MARQUEE_GAP).max(width), None);
        let window = |start| ring.iter().cycle().skip(start).take(width).flatten().cloned().collect();
        (0..ring.len()).map(window).collect()
    }

    fn states_of_field(&mut self, PlacedField { field, words }: &PlacedField, has_coarse_bars: bool) -> States {
        let of = |owner: Owner| {
            move |need| match need {
                Need::Slot(slot) => Some(Want {
                    slot,
                    owner: owner.clone(),
                }),
                _ => None,
            }
        };
        match field.style {
            Style::Plain => self.states_of_words(words),
            Style::Marquee => words
                .iter()
                .flat_map(|text| self.states_of_marquee(text, field.width))
                .collect(),
            Style::Bar if has_coarse_bars => Vec::new(),
            Style::Bar => {
                let full = self.fitter.need_of_shape(pieces::bar_cell(CELL_WIDTH), self.rom);
                let tip = |columns| self.fitter.slot_for(vec![pieces::bar_cell(columns)]);
                // A bar of one cell has a tip or a full cell, and never both.
                let beside_tip = if field.width > 1 { full } else { Need::Code };
                let states = (1..CELL_WIDTH)
                    .map(|columns| [beside_tip, tip(columns)])
                    .chain([[full; 2]]);
                states
                    .map(|needs| needs.into_iter().filter_map(of(Owner::Bar)).collect())
                    .collect()
            }
            Style::BigDigits => {
                let needs = pieces::strokes().map(|(stroke, _)| self.fitter.need_of_shape(stroke, self.rom));
                vec![needs.into_iter().filter_map(of(Owner::BigDigits)).collect()]
            }
        }
    }
}

impl Fitter<'_> {
    pub(super) fn demand(&self, placed: &Placed, visible_items: usize, rom: Rom) -> Demand {
        let demand = Demand {
            visible_items,
            slots: self.cgram.slots,
            ..Demand::default()
        };
        let mut counter = Counter {
            fitter: self,
            rom,
            demand,
        };
        for page in &placed.pages {
            let fixed = page
                .rows
                .iter()
                .flat_map(|row| counter.wants(row, Owner::Ornament))
                .collect();
            let mut parts = vec![Part::fixed(fixed)];
            for own in &page.fields {
                let variable = own.field.variable.clone();
                let driver = match own.field.style {
                    Style::Plain => Some(Driver::Words { variable }),
                    Style::Bar => Some(Driver::Bar {
                        variable,
                        width: own.field.width,
                    }),
                    Style::BigDigits | Style::Marquee => None,
                };
                parts.push(Part {
                    driver,
                    states: counter.states_of_field(own, placed.has_coarse_bars),
                });
            }
            counter.demand.pages.push(parts);
        }
        for item in &placed.items {
            let fixed = [
                counter.wants(&item.label, Owner::Ornament),
                counter.wants(&item.unit, Owner::Ornament),
            ]
            .concat();
            let value = Part {
                driver: item.variable.clone().map(|variable| Driver::Words { variable }),
                states: counter.states_of_words(&item.words),
            };
            counter.demand.items.push([Part::fixed(fixed), value]);
        }
        counter.demand
    }
}

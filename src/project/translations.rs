//! Languages. A text is written in the first, and its wording there is the key to its translations.

use std::collections::{BTreeMap, HashSet};

use super::Project;
use super::row::{Cell, Row};
use super::variable::Holds;
use crate::error::{Result, excerpt, fail};

pub const LANGUAGE_LIMIT: usize = 16;

/// For each language but the first: from a text to its translation.
pub type Translations = BTreeMap<String, BTreeMap<String, Row>>;

/// Where a text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextPlace {
    Row {
        screen: usize,
        row: usize,
    },
    Item {
        screen: usize,
        item: usize,
    },
    /// A word of a choice or a flag, or what a text starts as.
    Word {
        variable: usize,
        word: usize,
    },
}

/// Such as `en`, `ru` or `pt-BR`.
pub fn is_valid_tag(tag: &str) -> bool {
    (2..=12).contains(&tag.len())
        && tag.starts_with(|c: char| c.is_ascii_alphabetic())
        && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
}

/// Whether it has a word. A unit such as °C or % is the same in most languages.
pub fn needs_translating(text: &Row) -> bool {
    text.0.windows(2).any(|pair| pair.iter().all(Cell::is_letter))
}

impl Project {
    /// Every text in the first language, screen by screen.
    pub fn texts(&self) -> Vec<(TextPlace, &Row)> {
        let mut texts = Vec::new();
        for (screen, design) in self.screens.iter().enumerate() {
            texts.extend(
                design
                    .grid
                    .rows
                    .iter()
                    .enumerate()
                    .map(|(row, text)| (TextPlace::Row { screen, row }, text)),
            );
            let items = design.items().iter().enumerate();
            texts.extend(items.map(|(item, own)| (TextPlace::Item { screen, item }, &own.label)));
        }
        for (variable, own) in self.variables.iter().enumerate() {
            let words = match &own.holds {
                Holds::Text(text) => vec![text],
                holds => holds.words(),
            };
            texts.extend(
                words
                    .into_iter()
                    .enumerate()
                    .map(|(word, text)| (TextPlace::Word { variable, word }, text)),
            );
        }
        texts.retain(|(_, text)| !text.0.is_empty());
        texts
    }

    /// The same with each wording once, at its first place.
    pub fn distinct_texts(&self) -> Vec<(TextPlace, &Row)> {
        let mut seen = HashSet::new();
        let mut texts = self.texts();
        texts.retain(|(_, text)| seen.insert(text.to_string()));
        texts
    }

    /// Every row of cells in every language.
    pub fn rows_mut(&mut self) -> Vec<&mut Row> {
        let mut rows = Vec::new();
        for design in &mut self.screens {
            rows.extend(&mut design.grid.rows);
            rows.extend(
                design
                    .menu
                    .iter_mut()
                    .flat_map(|menu| &mut menu.items)
                    .map(|item| &mut item.label),
            );
        }
        rows.extend(
            self.variables
                .iter_mut()
                .flat_map(|variable| variable.holds.texts_mut()),
        );
        rows.extend(self.translations.values_mut().flat_map(BTreeMap::values_mut));
        rows
    }

    pub fn place_in_words(&self, place: TextPlace) -> String {
        match place {
            TextPlace::Row { screen, row } => format!("{}, row {}", self.screens[screen].name, row + 1),
            TextPlace::Item { screen, item } => format!("{}, item {}", self.screens[screen].name, item + 1),
            TextPlace::Word { variable, .. } => format!("Variable {}", self.variables[variable].name),
        }
    }

    pub fn translation(&self, text: &Row, language: usize) -> Option<&Row> {
        let tag = self.languages.get(language).filter(|_| language > 0)?;
        self.translations.get(tag)?.get(&text.to_string())
    }

    /// A text with no translation is shown in the first language.
    pub fn translated(&self, text: &Row, language: usize) -> Row {
        self.translation(text, language).unwrap_or(text).clone()
    }

    /// An empty translation is none.
    pub fn translate(&mut self, text: &str, language: usize, translation: Row) {
        let Some(tag) = self.languages.get(language).filter(|_| language > 0) else {
            return;
        };
        let entries = self.translations.entry(tag.clone()).or_default();
        if translation.0.is_empty() {
            entries.remove(text);
        } else {
            entries.insert(text.into(), translation);
        }
        self.translations.retain(|_, entries| !entries.is_empty());
    }

    /// The first if there is no tag.
    pub fn language_index(&self, tag: Option<&str>) -> Result<usize> {
        let Some(tag) = tag else { return Ok(0) };
        match self.languages.iter().position(|own| own.eq_ignore_ascii_case(tag)) {
            Some(index) => Ok(index),
            None => fail!(
                "there is no language `{}`; choose from {}",
                excerpt(tag),
                self.languages.join(", ")
            ),
        }
    }

    /// After an edit of `before`: a text that was reworded keeps its translations, and one that is gone loses them.
    pub fn carry_translations_over(&mut self, before: &Self) {
        if self.translations.is_empty() {
            return;
        }
        let wordings = |project: &Self| -> Vec<_> {
            project
                .texts()
                .into_iter()
                .map(|(place, text)| (place, text.to_string()))
                .collect()
        };
        let earlier = wordings(before);
        let present = wordings(self);
        let earlier_set: HashSet<_> = earlier.iter().map(|(_, text)| text).collect();
        let present_set: HashSet<_> = present.iter().map(|(_, text)| text).collect();
        for (place, new) in present.iter().filter(|(_, text)| !earlier_set.contains(text)) {
            let Some((_, old)) = earlier.iter().find(|(other, _)| other == place) else {
                continue;
            };
            for entries in self.translations.values_mut() {
                if let Some(translation) = entries.get(old).cloned() {
                    entries.entry(new.clone()).or_insert(translation);
                }
            }
        }
        for entries in self.translations.values_mut() {
            entries.retain(|text, _| present_set.contains(text) || !earlier_set.contains(text));
        }
        self.translations.retain(|_, entries| !entries.is_empty());
    }
}

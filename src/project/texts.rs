//! Every text of a project that can be translated, and where it stands.

use std::collections::HashSet;

use super::Project;
use super::layouts::GlassSize;
use super::line::{Line, Part};
use super::row::Row;
use super::screen_design::{Content, ScreenDesign};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextPlace {
    Row {
        screen: usize,
        row: usize,
        /// Of the layout by hand that it is in.
        size: Option<GlassSize>,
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
    Unit {
        variable: usize,
    },
    Fallback {
        glyph: usize,
    },
}

/// A text in the first language.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub place: TextPlace,
    pub source: Row,
    /// A unit is the same in most languages, so none is missed.
    pub is_unit: bool,
}

impl Text {
    pub fn needs_translating(&self) -> bool {
        !self.is_unit && super::translations::has_a_word(&self.source)
    }
}

fn add_parts<'a>(texts: &mut Vec<Text>, place: TextPlace, parts: impl IntoIterator<Item = &'a Part>) {
    for part in parts {
        texts.extend(part.text().map(|source| Text {
            place,
            source: source.clone(),
            is_unit: matches!(part, Part::Unit(_)),
        }));
    }
}

fn add_whole(texts: &mut Vec<Text>, place: TextPlace, source: &Row) {
    texts.extend((!source.is_empty()).then(|| Text {
        place,
        source: source.clone(),
        is_unit: matches!(place, TextPlace::Unit { .. }),
    }));
}

impl Project {
    /// An item's label or a word.
    fn add_phrase(&self, texts: &mut Vec<Text>, place: TextPlace, phrase: &Row) {
        if self.is_fitted() {
            add_parts(texts, place, &Part::of_text(phrase));
        } else {
            add_whole(texts, place, phrase);
        }
    }

    pub fn texts_of_screen(&self, screen: usize) -> Vec<Text> {
        let design = &self.screens[screen];
        let mut texts = Vec::new();
        match &design.content {
            Content::Fixed(grid) => {
                for (row, text) in grid.rows.iter().enumerate() {
                    add_whole(
                        &mut texts,
                        TextPlace::Row {
                            screen,
                            row,
                            size: None,
                        },
                        text,
                    );
                }
            }
            Content::Fitted(layouts) => {
                let by_hand = layouts.by_hand.iter().map(|layout| (Some(layout.size), &layout.rows));
                for (size, rows) in [(None, &layouts.rows)].into_iter().chain(by_hand) {
                    for (row, parts) in rows.iter().map(Line::parts).enumerate() {
                        add_parts(&mut texts, TextPlace::Row { screen, row, size }, parts);
                    }
                }
            }
        }
        for (item, own) in design.items().iter().enumerate() {
            self.add_phrase(&mut texts, TextPlace::Item { screen, item }, &own.label);
        }
        texts
    }

    pub fn texts_of_variable(&self, variable: usize) -> Vec<Text> {
        let own = &self.variables[variable];
        let mut texts = Vec::new();
        for (word, text) in own.holds.texts().into_iter().enumerate() {
            self.add_phrase(&mut texts, TextPlace::Word { variable, word }, text);
        }
        add_whole(&mut texts, TextPlace::Unit { variable }, &own.unit);
        texts
    }

    pub fn texts_of_glyph(&self, glyph: usize) -> Vec<Text> {
        let mut texts = Vec::new();
        add_whole(&mut texts, TextPlace::Fallback { glyph }, &self.glyphs[glyph].fallback);
        texts
    }

    /// Screen by screen, and then those of variables and glyphs.
    pub fn texts(&self) -> Vec<Text> {
        let of_screens = (0..self.screens.len()).flat_map(|index| self.texts_of_screen(index));
        let of_variables = (0..self.variables.len()).flat_map(|index| self.texts_of_variable(index));
        let of_glyphs = (0..self.glyphs.len()).flat_map(|index| self.texts_of_glyph(index));
        of_screens.chain(of_variables).chain(of_glyphs).collect()
    }

    /// It runs on every keystroke, so it copies none of the rows.
    pub fn has_text(&self, source: &Row) -> bool {
        let is_among = |texts: Vec<Text>| texts.iter().any(|text| text.source == *source);
        let is_on = |(index, design): (usize, &ScreenDesign)| match design.layouts().filter(|_| design.menu.is_none()) {
            Some(layouts) => layouts
                .all_lines()
                .flat_map(Line::parts)
                .any(|part| part.text() == Some(source)),
            None => is_among(self.texts_of_screen(index)),
        };
        self.screens.iter().enumerate().any(is_on)
            || (0..self.variables.len()).any(|index| is_among(self.texts_of_variable(index)))
            || (0..self.glyphs.len()).any(|index| is_among(self.texts_of_glyph(index)))
    }

    /// Those that a translator gets: each wording once, at its first place. A label of signs alone is not among them.
    pub fn distinct_texts(&self) -> Vec<Text> {
        let is_for_translators = |text: &Row| {
            !self.is_fitted()
                || text.0.iter().any(super::row::Cell::is_letter)
                || (1..self.languages.len()).any(|language| self.translation(text, language).is_some())
        };
        let mut seen = HashSet::new();
        let mut texts = self.texts();
        texts.retain(|text| is_for_translators(&text.source) && seen.insert(text.source.clone()));
        texts
    }

    pub fn place_in_words(&self, place: TextPlace) -> String {
        match place {
            TextPlace::Row { screen, row, size } => {
                let size = size.map(|size| format!(" on {size}")).unwrap_or_default();
                format!("{}{size}, row {}", self.screens[screen].name, row + 1)
            }
            TextPlace::Item { screen, item } => format!("{}, item {}", self.screens[screen].name, item + 1),
            TextPlace::Word { variable, .. } => format!("Variable {}", self.variables[variable].name),
            TextPlace::Unit { variable } => format!("Unit of {}", self.variables[variable].name),
            TextPlace::Fallback { glyph } => format!("For glyph {}", self.glyphs[glyph].name),
        }
    }
}

//! Languages. A text is written in the first, and its wording there is the key to its translations.
//!
//! In a fitted project the texts are labels and units. In one with fixed cells they are whole rows.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Project;
use super::grid::Grid;
use super::line::Part;
use super::row::{Cell, Row};
use super::written_row::TextOr;
use crate::error::{Result, excerpt, fail};

pub const LANGUAGE_LIMIT: usize = 16;

/// For each language but the first: from a text to its translation.
pub type Translations = BTreeMap<String, BTreeMap<String, Translation>>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "TextOr<WrittenTranslation>", into = "TextOr<WrittenTranslation>")]
pub struct Translation {
    pub text: Row,
    /// It is shown where the text has no room.
    pub short: Row,
    /// The earlier wording that it was made for, until someone has looked at it again.
    pub stale: Option<String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Translation")]
struct WrittenTranslation {
    #[serde(skip_serializing_if = "Row::is_empty")]
    text: Row,
    #[serde(skip_serializing_if = "Row::is_empty")]
    short: Row,
    #[serde(skip_serializing_if = "Option::is_none")]
    stale: Option<String>,
}

impl From<TextOr<WrittenTranslation>> for Translation {
    fn from(written: TextOr<WrittenTranslation>) -> Self {
        match written {
            TextOr::Text(text) => Self {
                text: text.into(),
                ..Self::default()
            },
            TextOr::Fields(WrittenTranslation { text, short, stale }) => Self { text, short, stale },
        }
    }
}

impl From<Translation> for TextOr<WrittenTranslation> {
    fn from(translation: Translation) -> Self {
        if translation.is_bare() {
            return Self::Text(translation.text.into());
        }
        let Translation { text, short, stale } = translation;
        Self::Fields(WrittenTranslation { text, short, stale })
    }
}

impl Translation {
    /// Whether it has only its text, as in a project with fixed cells.
    pub fn is_bare(&self) -> bool {
        self.short.is_empty() && self.stale.is_none()
    }
}

/// A text in one language.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub text: &'a Row,
    pub short: Option<&'a Row>,
}

/// Such as `en`, `ru` or `pt-BR`.
pub fn is_valid_tag(tag: &str) -> bool {
    (2..=12).contains(&tag.len())
        && tag.starts_with(|c: char| c.is_ascii_alphabetic())
        && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
}

/// Whether it has a word. A unit such as °C or % is the same in most languages.
pub fn has_a_word(text: &Row) -> bool {
    text.0.windows(2).any(|pair| pair.iter().all(Cell::is_letter))
}

/// A key that is spelt as the project spells its texts wins over one that is not.
fn tidy_keys<T>(entries: &mut BTreeMap<String, T>) {
    let padded: Vec<_> = entries.keys().filter(|key| key.ends_with(' ')).cloned().collect();
    for key in padded {
        if let Some(entry) = entries.remove(&key) {
            entries.entry(key.trim_end_matches(' ').into()).or_insert(entry);
        }
    }
}

impl Project {
    /// A row loses the blanks at its end when it is read, so a key that was typed with them must too.
    pub(super) fn tidy_keys(&mut self) {
        self.translations.values_mut().for_each(tidy_keys);
        tidy_keys(&mut self.short_forms);
    }

    pub fn translation(&self, text: &Row, language: usize) -> Option<&Translation> {
        let tag = self.languages.get(language).filter(|_| language > 0)?;
        self.translations.get(tag)?.get(&text.to_string())
    }

    pub fn is_translated(&self, text: &Row, language: usize) -> bool {
        self.translation(text, language)
            .is_some_and(|translation| !translation.text.is_empty() || !self.is_fitted())
    }

    /// The one that was given for this very language.
    pub fn short_form(&self, text: &Row, language: usize) -> Option<&Row> {
        let short = match language {
            0 if self.short_forms.is_empty() => None,
            0 => self.short_forms.get(&text.to_string()),
            _ => self.translation(text, language).map(|translation| &translation.short),
        };
        short.filter(|short| !short.is_empty())
    }

    /// A text with no translation is shown in the first language.
    pub fn wording<'a>(&'a self, text: &'a Row, language: usize) -> Wording<'a> {
        let translation = self.translation(text, language);
        let short = translation.map(|own| &own.short).filter(|short| !short.is_empty());
        match translation {
            // A project with fixed cells may blank a row in one language.
            Some(own) if !own.text.is_empty() || !self.is_fitted() => Wording { text: &own.text, short },
            _ => Wording {
                text,
                short: short.or_else(|| self.short_form(text, 0)),
            },
        }
    }

    /// A row of fixed cells, an item's label or a word, in a language.
    pub fn translated(&self, text: &Row, language: usize) -> Row {
        if language == 0 || !self.is_fitted() {
            return self.wording(text, language).text.clone();
        }
        let mut cells = Vec::new();
        for part in Part::of_text(text) {
            match &part {
                Part::Gap(blanks) => cells.resize(cells.len() + blanks, Cell::BLANK),
                Part::Glyph(glyph) => cells.extend_from_slice(&glyph.0),
                _ => cells.extend(
                    part.text()
                        .iter()
                        .flat_map(|label| self.wording(label, language).text.0.clone()),
                ),
            }
        }
        Row(cells)
    }

    /// Fixed cells in a language. The fields stay where they are.
    pub fn translated_grid(&self, grid: &Grid, language: usize) -> Grid {
        Grid {
            rows: grid.rows.iter().map(|row| self.translated(row, language)).collect(),
            fields: grid.fields.clone(),
        }
    }

    /// A translation that is left with no text and no short form is removed.
    pub fn change_translation(&mut self, text: &str, language: usize, change: impl FnOnce(&mut Translation)) {
        let Some(tag) = self.languages.get(language).filter(|_| language > 0) else {
            return;
        };
        let entries = self.translations.entry(tag.clone()).or_default();
        let translation = entries.entry(text.into()).or_default();
        change(translation);
        if translation.text.is_empty() && translation.short.is_empty() {
            entries.remove(text);
        }
        self.translations.retain(|_, entries| !entries.is_empty());
    }

    /// An empty translation is none. It is no longer stale.
    pub fn translate(&mut self, text: &str, language: usize, translation: Row) {
        self.change_translation(text, language, |own| {
            own.text = translation;
            own.stale = None;
        });
    }

    /// An empty one is none.
    pub fn set_short_form(&mut self, text: &str, language: usize, short: Row) {
        if language > 0 {
            self.change_translation(text, language, |own| own.short = short);
        } else if short.is_empty() {
            self.short_forms.remove(text);
        } else {
            self.short_forms.insert(text.into(), short);
        }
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
}

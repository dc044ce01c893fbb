//! Rows that were translated as a whole before the project was fitted, and that layout would place otherwise.
//!
//! They keep the dots that the project had on its own glass. One lapses as soon as its row or a translation changes.

use serde::{Deserialize, Serialize};

use super::Project;
use super::line::{Line, Part};
use super::row::Row;
use super::screen_design::ScreenDesign;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeptRow {
    pub language: String,
    /// It is for glass of this width.
    pub columns: usize,
    /// In the first language. It may also be an item's label, or a word.
    pub row: Line,
    /// The texts of the row as they were translated when it was kept.
    pub labels: Vec<Row>,
    pub shows: Line,
}

impl Project {
    /// Its labels and units, and the units of its variables.
    pub fn texts_of_line(&self, line: &Line, language: usize) -> Vec<Row> {
        let unit = |part: &Part| {
            let value = part.value().filter(|value| value.has_unit())?;
            Some(&self.variable(&value.variable)?.unit).filter(|unit| !unit.is_empty())
        };
        let texts = line.parts().filter_map(|part| part.text().or_else(|| unit(part)));
        texts.map(|text| self.wording(text, language).text.clone()).collect()
    }

    /// What is shown in place of the row, with no further translation.
    pub fn kept_row(&self, line: &Line, language: usize, columns: usize) -> Option<&KeptRow> {
        self.kept.iter().find(|kept| {
            kept.columns == columns
                && kept.language == self.languages[language]
                && kept.row == *line
                && kept.labels == self.texts_of_line(line, language)
        })
    }

    /// Drops those that can no longer apply.
    pub fn drop_lapsed_rows(&mut self) {
        let stands = |kept: &KeptRow| {
            let language = self.languages.iter().position(|tag| *tag == kept.language);
            let is_phrase = |phrase: &Row| Line::of_text(phrase) == kept.row;
            let is_on = |design: &ScreenDesign| {
                design
                    .layouts()
                    .is_some_and(|layouts| layouts.all_lines().any(|line| *line == kept.row))
                    || design.items().iter().any(|item| is_phrase(&item.label))
            };
            let is_word = || {
                self.variables
                    .iter()
                    .flat_map(|variable| variable.holds.texts())
                    .any(is_phrase)
            };
            language.is_some_and(|language| kept.labels == self.texts_of_line(&kept.row, language))
                && (self.screens.iter().any(is_on) || is_word())
        };
        self.kept = self.kept.iter().filter(|kept| stands(kept)).cloned().collect();
    }
}

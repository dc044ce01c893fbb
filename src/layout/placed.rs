//! What layout gives: cells and fields in their places, and what the author should know of them.

use crate::diagnostic::DiagnosticKind;
use crate::project::behaviour::MenuLayout;
use crate::project::condition::Condition;
use crate::project::field::Field;
use crate::project::place::Place;
use crate::project::row::Row;
use crate::project::translations::Wording;

/// One screen on one module.
#[derive(Clone, Debug, PartialEq)]
pub struct PlacedScreen {
    /// The text lines that the glass has for it.
    pub lines: usize,
    /// It is the same in every language, so that a change of language keeps the selection in its place.
    pub menu: Option<MenuLayout>,
    pub languages: Vec<Placed>,
}

/// The same in one language.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Placed {
    /// At least one. They take turns.
    pub pages: Vec<Page>,
    pub items: Vec<PlacedItem>,
    /// Its bars move by whole cells, and need no slot.
    pub has_coarse_bars: bool,
    pub has_short_forms: bool,
    pub has_rows_side_by_side: bool,
    pub remarks: Vec<Remark>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    /// They are blank under the fields.
    pub rows: Vec<Row>,
    pub fields: Vec<PlacedField>,
    pub cursor: Option<Place>,
    /// Where each part of a fitted screen's rows has come to stand.
    pub origins: Vec<(Place, Origin)>,
    pub veils: Vec<Veil>,
}

/// Cells of one row that are blank unless a condition holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Veil {
    pub at: Place,
    pub width: usize,
    pub unless: Condition,
}

/// A part of a fitted screen's rows, gaps aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    pub row: usize,
    pub part: usize,
}

impl Page {
    /// The part that starts last at or before a cell, or else the first of its row, and how far into it the cell is.
    pub fn origin_at(&self, cell: Place) -> Option<(Origin, usize)> {
        let mut in_row = self.origins.iter().filter(|(at, _)| at.row == cell.row);
        let before = in_row.clone().rfind(|(at, _)| at.column <= cell.column);
        let &(at, origin) = before.or_else(|| in_row.next())?;
        Some((origin, cell.column.saturating_sub(at.column)))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedField {
    pub field: Field,
    /// Those of a choice or a flag, or the text that it starts as.
    pub words: Vec<Row>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlacedItem {
    pub label: Row,
    pub variable: Option<String>,
    pub words: Vec<Row>,
    pub unit: Row,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub kind: DiagnosticKind,
    pub page: usize,
    pub place: Place,
    /// The item of the menu that it is about.
    pub item: Option<usize>,
    /// The label that it is about, in the first language.
    pub label: Option<Row>,
}

impl Remark {
    pub fn at(kind: DiagnosticKind, place: Place) -> Self {
        Self {
            kind,
            page: 0,
            place,
            item: None,
            label: None,
        }
    }
}

impl Placed {
    /// The first that has a label, whole or short.
    pub fn page_with(&self, Wording { text, short }: Wording) -> Option<usize> {
        let has = |row: &Row, label: &Row| row.0.windows(label.0.len().max(1)).any(|cells| cells == label.0);
        let has_either = |row: &Row| has(row, text) || short.is_some_and(|short| has(row, short));
        self.pages.iter().position(|page| page.rows.iter().any(has_either))
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.pages
            .iter()
            .flat_map(|page| &page.fields)
            .map(|placed| &placed.field)
    }
}

impl PlacedScreen {
    /// Those of every page in every language.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.languages.iter().flat_map(Placed::fields)
    }

    /// In any language.
    pub fn most_pages(&self) -> usize {
        self.languages
            .iter()
            .map(|placed| placed.pages.len())
            .max()
            .unwrap_or(1)
    }
}

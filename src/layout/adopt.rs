//! Fitting a project that has fixed cells. On its own module it keeps its dots, except where it had a warning.

use std::collections::{HashMap, HashSet};

use super::Fitter;
use super::placed::Page;
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::module::Module;
use crate::project::Project;
use crate::project::anchors::{Anchoring, TypedRow};
use crate::project::field::{Align, Style};
use crate::project::grid::{COLUMN_LIMIT, Grid};
use crate::project::kept::KeptRow;
use crate::project::layouts::{GlassSize, Layouts};
use crate::project::line::{Line, Part};
use crate::project::pairing::pair_labels;
use crate::project::place::Place;
use crate::project::row::{Cell, Row};
use crate::project::screen_design::{Content, ScreenDesign};
use crate::project::variable::is_a_unit;

/// A field that is too narrow for its widest value grows into free cells, on the side that its value does not touch.
fn widen_fields(project: &Project, grid: &mut Grid) {
    for index in 0..grid.fields.len() {
        let field = &grid.fields[index];
        let Some(variable) = project
            .variable(&field.variable)
            .filter(|_| field.style == Style::Plain && !field.leading_zeros)
        else {
            continue;
        };
        let is_free = |&column: &usize| grid.is_free(Place { row: field.row, column });
        let spare = match field.align {
            Align::Right => grid.spare_before(field.place()),
            Align::Left => (field.column + field.width..COLUMN_LIMIT)
                .take_while(is_free)
                .count()
                .saturating_sub(1),
            Align::Centre => 0,
        };
        let growth = variable.holds.widest().saturating_sub(field.width).min(spare);
        let field = &mut grid.fields[index];
        field.width += growth;
        field.column -= if field.align == Align::Right { growth } else { 0 };
    }
}

/// The variables that have one unit wherever they have any. Those in menus are left, as the unit would show there too.
fn units(project: &Project, rows: &[Vec<TypedRow>]) -> HashMap<String, Row> {
    let in_menus: HashSet<_> = project
        .screens
        .iter()
        .flat_map(ScreenDesign::items)
        .filter_map(|item| item.variable())
        .collect();
    let mut found: HashMap<&str, Option<&Row>> = HashMap::new();
    for row in rows.iter().flatten() {
        for (index, (span, part)) in row.0.iter().enumerate() {
            if let (Some(value), Some((next, Part::Unit(unit)))) = (part.value(), row.0.get(index + 1))
                && next.start == span.end
            {
                let known = found.entry(&value.variable).or_insert(Some(unit));
                *known = known.filter(|&known| known == unit);
            }
        }
    }
    let takes_one = |name: &str| {
        !in_menus.contains(name)
            && project
                .variable(name)
                .is_some_and(|variable| variable.holds.takes_a_unit())
    };
    let units = found
        .into_iter()
        .filter_map(|(name, unit)| Some((name, unit.filter(|unit| is_a_unit(unit) && takes_one(name))?)));
    units.map(|(name, unit)| (name.to_owned(), unit.clone())).collect()
}

/// The cells of a row that are not under a field, and the fields that start in it.
fn shown_row(grid: &Grid, row: usize) -> (Row, Vec<(usize, usize)>) {
    let mut cells = grid.rows.get(row).cloned().unwrap_or_default();
    for (column, cell) in cells.0.iter_mut().enumerate() {
        if grid.field_at(Place { row, column }).is_some() {
            *cell = Cell::BLANK;
        }
    }
    cells.trim();
    let mut fields: Vec<_> = grid
        .fields
        .iter()
        .filter(|field| field.row == row)
        .map(|field| (field.column, field.width))
        .collect();
    fields.sort_unstable();
    (cells, fields)
}

fn as_grid(page: Page) -> Grid {
    Grid {
        rows: page.rows,
        fields: page.fields.into_iter().map(|placed| placed.field).collect(),
    }
}

struct Adoption<'a> {
    old: &'a Project,
    module: &'a Module,
    /// Those of the old screens, with their fields widened.
    grids: Vec<Grid>,
    new: Project,
}

impl Adoption<'_> {
    /// Item labels and words.
    fn phrases(&self) -> Vec<&Row> {
        let labels = self
            .old
            .screens
            .iter()
            .flat_map(ScreenDesign::items)
            .map(|item| &item.label);
        labels
            .chain(self.old.variables.iter().flat_map(|variable| variable.holds.texts()))
            .collect()
    }

    /// `rows` are those of each screen as they were typed. The first translation of a label is the one that it gets.
    fn translate_labels(&mut self, rows: &[Vec<TypedRow>], language: usize) {
        let of_texts =
            |source: &Row, translated: &Row| pair_labels(&TypedRow::of_text(source), &TypedRow::of_text(translated));
        let mut pairs = Vec::new();
        for phrase in self.phrases() {
            pairs.extend(
                self.old
                    .translation(phrase, language)
                    .map(|own| of_texts(phrase, &own.text))
                    .unwrap_or_default(),
            );
        }
        for (grid, typed) in self.grids.iter().zip(rows) {
            let translated = self.old.translated_grid(grid, language);
            let read = self.old.read_rows(&translated, self.module.columns());
            for (row, source) in grid
                .rows
                .iter()
                .enumerate()
                .filter(|(_, source)| self.old.translation(source, language).is_some())
            {
                // A translation that ran under a field is taken whole.
                let is_covered = shown_row(&translated, row).0 != translated.rows[row];
                let whole = is_covered.then(|| TypedRow::of_text(&self.old.translated(source, language)));
                pairs.extend(pair_labels(&typed[row], whole.as_ref().unwrap_or(&read[row])));
            }
        }
        // What no screen shows any more may still be wanted.
        let in_use: HashSet<_> = self
            .old
            .texts()
            .into_iter()
            .map(|text| text.source.to_string())
            .collect();
        let entries = self
            .old
            .translations
            .get(&self.old.languages[language])
            .into_iter()
            .flatten();
        for (source, translation) in entries.filter(|(source, _)| !in_use.contains(*source)) {
            pairs.extend(of_texts(&source.clone().into(), &translation.text));
        }
        for (label, translation) in pairs {
            if self.new.translation(&label, language).is_none() {
                self.new.translate(&label.to_string(), language, translation);
            }
        }
    }

    fn read_screen(&mut self, screen: usize) {
        let (lines, columns) = (self.old.screens[screen].line_count(self.module), self.module.columns());
        let mut grid = self.grids[screen].clone();
        for index in 0..grid.fields.len() {
            let unit = self
                .new
                .variable(&grid.fields[index].variable)
                .map(|variable| variable.unit.clone());
            grid.take_unit(index, &unit.unwrap_or_default());
        }
        let mut layouts = Layouts {
            rows: self.new.read_grid(&grid, columns),
            ..Layouts::default()
        };
        layouts.set_export_order(grid.fields.iter().map(|field| field.variable.clone()).collect());
        let design = &mut self.new.screens[screen];
        if let Some(menu) = &mut design.menu {
            let title_rows = menu.layout(menu.first_row, lines, columns).first_row;
            layouts.rows.resize(layouts.rows.len().max(title_rows), Line::default());
            menu.first_row = 0;
            menu.keeps_title_above = GlassSize::of(self.module).is_wide_and_low();
        }
        design.content = Content::Fitted(layouts);
    }

    fn keep(&self, row: Line, shows: Line, language: usize) -> KeptRow {
        KeptRow {
            language: self.new.languages[language].clone(),
            columns: self.module.columns(),
            labels: self.new.texts_of_line(&row, language),
            row,
            shows,
        }
    }

    /// For each row: whether layout places it as it was, and what would keep it so.
    fn rows_to_keep(&self, language: usize) -> Vec<(bool, KeptRow)> {
        let fitter = Fitter::new(&self.new, self.module);
        let columns = self.module.columns();
        let mut rows = Vec::new();
        for (design, grid) in self.new.screens.iter().zip(&self.grids) {
            let lines = design.layouts().map_or(&[][..], |layouts| &layouts.rows);
            let before = self.old.translated_grid(grid, language);
            let mut placed = fitter.as_translated(lines, language);
            let now = as_grid(placed.pages.pop().unwrap_or_default());
            for (row, (line, typed)) in lines.iter().zip(self.new.read_rows(&before, columns)).enumerate() {
                let shows = typed.anchored(&Anchoring::default(), columns);
                let is_whole = placed
                    .remarks
                    .iter()
                    .all(|remark| remark.place.row != row || !matches!(remark.kind, DiagnosticKind::Conceded(_)));
                rows.push((
                    is_whole && shown_row(&now, row) == shown_row(&before, row),
                    self.keep(line.clone(), shows, language),
                ));
            }
        }
        rows
    }

    fn add_kept(&mut self, rows: impl IntoIterator<Item = KeptRow>) {
        for row in rows {
            if !self.new.kept.contains(&row) {
                self.new.kept.push(row);
            }
        }
    }

    /// Words come first, since the width of a row depends on them.
    fn keep_what_would_move(&mut self, language: usize) {
        let differs = |phrase: &Row| {
            let before = self.old.translated(phrase, language);
            (self.new.translated(phrase, language) != before)
                .then(|| self.keep(Line::of_text(phrase), Line::of_text(&before), language))
        };
        let phrases: Vec<_> = self.phrases().into_iter().filter_map(differs).collect();
        self.add_kept(phrases);

        let moved = self
            .rows_to_keep(language)
            .into_iter()
            .filter(|(is_alike, _)| !is_alike);
        let moved: Vec<_> = moved.map(|(_, row)| row).collect();
        if moved.is_empty() {
            return;
        }
        // A row that even this cannot keep had a warning, and is left to layout.
        let earlier = self.new.kept.len();
        self.new.kept.extend_from_slice(&moved);
        let is_kept = |(is_alike, row): (bool, KeptRow)| (is_alike && moved.contains(&row)).then_some(row);
        let rows: Vec<_> = self.rows_to_keep(language).into_iter().filter_map(is_kept).collect();
        self.new.kept.truncate(earlier);
        self.add_kept(rows);
    }
}

pub fn fit(old: &Project) -> Result<Project> {
    if old.is_fitted() {
        return Ok(old.clone());
    }
    let module = &old.module()?;
    let mut grids: Vec<_> = old
        .screens
        .iter()
        .map(|design| design.grid().cloned().unwrap_or_default())
        .collect();
    for grid in &mut grids {
        widen_fields(old, grid);
    }
    let rows: Vec<_> = grids.iter().map(|grid| old.read_rows(grid, module.columns())).collect();
    let mut new = old.clone();
    new.mark_fitted();
    new.translations.clear();
    let mut units = units(old, &rows);
    for variable in &mut new.variables {
        variable.unit = units.remove(&variable.name).unwrap_or_default();
    }
    let mut adoption = Adoption {
        old,
        module,
        grids,
        new,
    };
    for screen in 0..old.screens.len() {
        adoption.read_screen(screen);
    }
    adoption.new.trim_rows();
    for language in 1..old.languages.len() {
        adoption.translate_labels(&rows, language);
        adoption.keep_what_would_move(language);
    }
    Ok(adoption.new)
}

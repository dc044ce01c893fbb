//! Names that follow their labels until the user gives one.
//!
//! Only what was made since the project was last opened or exported follows. An older name may be in use in firmware.

use std::collections::BTreeSet;

use super::typed_value::name_from_label;
use crate::project::Project;
use crate::project::behaviour::{Effect, Item};
use crate::project::grid::Grid;
use crate::project::library::{NAME_LIMIT, unique_name};
use crate::project::line::{Line, Part};
use crate::project::row::{Cell, Row};
use crate::project::screen_design::ScreenDesign;

#[derive(Clone, Default)]
pub struct Unnamed {
    variables: BTreeSet<String>,
    screens: BTreeSet<String>,
}

/// Its letters, with no glyphs and no signs at either end.
fn words_of(label: &Row) -> String {
    let text: String = label.0.iter().filter_map(Cell::character).take(NAME_LIMIT).collect();
    text.trim_matches(|own: char| !own.is_alphanumeric()).into()
}

fn item_for<'a>(design: &'a ScreenDesign, variable: &str) -> Option<&'a Item> {
    design.items().iter().find(|item| item.variable() == Some(variable))
}

/// The first label of the first row that has any, unless a value stands in that row.
fn title_of(grid: &Grid) -> Option<String> {
    let (row, text) = grid
        .rows
        .iter()
        .enumerate()
        .find(|(_, text)| !words_of(text).is_empty())?;
    let parts = Part::of_text(text);
    let label = parts
        .iter()
        .filter_map(Part::text)
        .map(words_of)
        .find(|words| !words.is_empty());
    label.filter(|_| grid.fields.iter().all(|field| field.row != row))
}

impl Unnamed {
    /// Takes in what an edit has made, and lets go of what it has renamed or deleted.
    pub fn keep_up(&mut self, before: &Project, after: &Project, makes_screens: bool) {
        let has_screen = |project: &Project, name: &str| project.screen_named(name).is_some();
        self.variables.retain(|name| after.variable(name).is_some());
        self.screens.retain(|name| has_screen(after, name));
        let made = after.variables.iter().skip(before.variables.len());
        self.variables.extend(made.map(|variable| variable.name.clone()));
        if makes_screens && after.screens.len() > before.screens.len() {
            let names = after.screens.iter().map(|design| design.name.clone());
            self.screens.extend(names.filter(|name| !has_screen(before, name)));
        }
    }

    /// After an edit of `screen`. `typed` is its cells, if the edit was on them.
    pub fn follow_labels(&mut self, project: &mut Project, screen: usize, typed: Option<&Grid>) {
        let follow = |name: String| follow_variable(project, screen, typed, &name).unwrap_or(name);
        self.variables = std::mem::take(&mut self.variables).into_iter().map(follow).collect();
        let follow = |name: String| follow_screen(project, screen, typed, &name).unwrap_or(name);
        self.screens = std::mem::take(&mut self.screens).into_iter().map(follow).collect();
    }
}

/// Returns its new name. Its label is on the first screen that shows it.
fn follow_variable(project: &mut Project, screen: usize, typed: Option<&Grid>, name: &str) -> Option<String> {
    let shows_it = |design: &ScreenDesign| design.shows_variable(name) || item_for(design, name).is_some();
    project
        .screens
        .iter()
        .position(shows_it)
        .filter(|&first| first == screen)?;
    let design = &project.screens[screen];
    let label: String = if design.shows_variable(name) {
        let grid = typed?;
        let field = grid.fields.iter().find(|field| field.variable == name)?;
        let words = name_from_label(grid, field.row, &(field.column..field.column + field.span()));
        words.chars().take(NAME_LIMIT).collect()
    } else {
        words_of(&item_for(design, name)?.label).to_lowercase()
    };
    let wanted = Some(label).filter(|label| !label.is_empty())?;
    let new = unique_name(&wanted, |other| other != name && project.variable(other).is_some());
    if new != name {
        project.rename_variable(project.variable_index(name)?, &new);
    }
    Some(new)
}

/// Returns its new name: the label of the item that opens it, or with no such item its own title.
fn follow_screen(project: &mut Project, screen: usize, typed: Option<&Grid>, name: &str) -> Option<String> {
    let index = project.screen_named(name)?;
    let way_there = Effect::Open(name.into());
    let mut items = project.screens.iter().flat_map(ScreenDesign::items);
    let item = items.find(|item| item.does.contains(&way_there));
    let is_of_an_item = item.is_some();
    let label = match item {
        Some(item) => words_of(&item.label),
        None => title_of(typed.filter(|_| index == screen)?)?,
    };
    let wanted = Some(label).filter(|label| !label.is_empty())?;
    let new = unique_name(&wanted, |other| other != name && project.screen_named(other).is_some());
    if new == name {
        return None;
    }
    project.rename_screen(index, &new);
    if is_of_an_item {
        follow_title(&mut project.screens[index], name);
    }
    Some(new)
}

/// A title that was the screen's `old` name becomes its new one.
pub fn follow_title(design: &mut ScreenDesign, old: &str) {
    let title = Line::centred(&design.name);
    // While a name is typed anew it is empty for a moment, and an empty title is no row.
    let was_the_title = |rows: &[Line]| rows == [Line::centred(old)] || (old.is_empty() && rows.is_empty());
    if let Some(layouts) = design.layouts_mut().filter(|layouts| was_the_title(&layouts.rows)) {
        layouts.rows = vec![title];
    }
}

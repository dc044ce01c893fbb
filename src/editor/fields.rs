//! Adding, moving and removing the fields of a screen.

use super::draft::Draft;
use super::variables::new_variables;
use crate::named::Named;
use crate::project::FIELD_LIMIT;
use crate::project::field::{Align, Field, Style};
use crate::project::place::{Block, Place};
use crate::project::row::Row;
use crate::project::variable::{Holds, Number};

/// What a new field shows.
#[derive(Clone, Debug)]
pub enum NewField {
    /// A variable that is made for it.
    Of(Holds, Style),
    Existing(String),
}

impl NewField {
    /// One of each kind.
    pub fn kinds() -> Vec<Self> {
        let number = |value| {
            Holds::Number(Number {
                value,
                max: 99.0,
                ..Number::default()
            })
        };
        let mut kinds = new_variables().map(|holds| Self::Of(holds, Style::Plain)).to_vec();
        kinds.extend([
            Self::Of(
                Holds::Number(Number {
                    value: 65.0,
                    ..Number::default()
                }),
                Style::Bar,
            ),
            Self::Of(number(42.0), Style::BigDigits),
            Self::Of(Holds::Text(Row::plain("Text that scrolls past")), Style::Marquee),
        ]);
        kinds
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Of(holds, Style::Plain) => holds.label(),
            Self::Of(_, style) => style.label(),
            Self::Existing(name) => name,
        }
    }
}

fn usual_width(holds: &Holds, style: Style) -> usize {
    let range = holds.range();
    let longest = [*range.start(), *range.end()]
        .map(|end| holds.in_words(end).len())
        .into_iter()
        .max()
        .unwrap_or(1);
    match (style, holds) {
        (Style::Bar, _) => 10,
        (Style::BigDigits, _) => 7,
        (Style::Marquee, _) => 80,
        (_, Holds::Number(_)) => longest.max(4),
        (_, Holds::Time { .. }) => longest,
        (_, Holds::Flag { off, on, .. }) => off.0.len().max(on.0.len()).max(1),
        _ => holds.words().iter().map(|word| word.0.len()).fold(8, usize::max),
    }
}

impl Draft<'_> {
    /// It takes the place of the selected cells, or else the first free cells from the caret on.
    pub fn add_field(&mut self, new: &NewField) {
        if self.grid().fields.len() == FIELD_LIMIT {
            self.say(format!("A screen has at most {FIELD_LIMIT} fields."));
            return;
        }
        let (mut holds, style) = match new {
            NewField::Of(holds, style) => (holds.clone(), *style),
            NewField::Existing(name) => match self.project.variable(name) {
                Some(variable) => (variable.holds.clone(), Style::Plain),
                None => return,
            },
        };
        let align = if matches!(holds, Holds::Number(_)) && style == Style::Plain {
            Align::Right
        } else {
            Align::Left
        };
        let width = usual_width(&holds, style);
        let unit = self
            .project
            .variable(new.label())
            .filter(|_| matches!(new, NewField::Existing(_)));
        let mut field = Field {
            unit: unit.map(|variable| variable.unit.clone()).unwrap_or_default(),
            style,
            align,
            ..Field::new(new.label(), width)
        };
        // In a fitted project a field is never narrower than its values. A new number gets a range to suit.
        let is_new_number = matches!(new, NewField::Of(Holds::Number(_), Style::Plain));
        let least_width = if self.project.is_fitted() && !is_new_number {
            style.width_for(&holds)
        } else {
            style.least_width()
        };
        if self.selection.anchor.is_some() {
            self.put_over_selection(&mut field);
        } else if !self.put_in_free_cells(&mut field, least_width) {
            self.say("There are not enough free cells for this field. Select the text that it is to replace.");
            return;
        }
        if let (Holds::Number(number), true) = (&mut holds, is_new_number && self.project.is_fitted()) {
            number.max = number.max.min(10_f64.powi(field.width.min(9) as i32) - 1.0);
            number.value = number.value.min(number.max);
        }
        if matches!(new, NewField::Of(..)) {
            let wanted = if style == Style::BigDigits {
                "digits".into()
            } else {
                new.label().to_lowercase()
            };
            let Some(name) = self.add_variable(&wanted, holds) else {
                return;
            };
            field.variable = name;
        }
        self.grid_mut().fields.push(field);
        self.selection.field = Some(self.grid().fields.len() - 1);
        self.selection.anchor = None;
    }

    fn put_over_selection(&mut self, field: &mut Field) {
        let block = self.selection.block();
        field.width = block
            .columns
            .clone()
            .count()
            .saturating_sub(field.unit.0.len())
            .max(field.style.least_width());
        field.place_within(block.start(), self.last_place());
        let covered = field.block();
        let text = self.grid().copy(&covered);
        if !text.trim().is_empty() {
            self.say(format!("The field replaces “{}”.", text.trim().replace('\n', " ")));
        }
        self.grid_mut().clear(&covered);
    }

    /// How many columns from `start` are free over `height` rows.
    fn free_width(&self, start: Place, height: usize) -> usize {
        let grid = self.grid();
        let last = self.last_place();
        let is_free = |place: Place| place.row < self.surface.free_rows() && grid.is_free(place);
        let column_is_free =
            |&column: &usize| (start.row..start.row + height).all(|row| is_free(Place { row, column }));
        (start.column..=last.column).take_while(column_is_free).count()
    }

    /// Returns whether there was room.
    fn put_in_free_cells(&mut self, field: &mut Field, least_width: usize) -> bool {
        let last = self.last_place();
        let height = field.height();
        let caret = self.selection.caret.within(Place {
            row: (last.row + 1).saturating_sub(height),
            ..last
        });
        let mut starts: Vec<_> = Block::between(Place::default(), last).places().collect();
        starts.rotate_left(caret.row * (last.column + 1) + caret.column);
        // Away from the caret, the space between two words is no place for a field.
        let suits = |&start: &Place| {
            let least = least_width + field.unit.0.len();
            self.free_width(start, height) >= if start == caret { least } else { least.max(2) }
        };
        let Some(start) = starts.into_iter().find(suits) else {
            return false;
        };
        field.row = start.row;
        field.column = start.column;
        field.width = field.width.min(self.free_width(start, height) - field.unit.0.len());
        if start != caret {
            self.say(format!(
                "The cells at the caret are taken, so the field is at row {}, column {}.",
                start.row + 1,
                start.column + 1
            ));
        }
        true
    }

    fn field_mut(&mut self) -> Option<&mut Field> {
        let index = self.selection.field?;
        self.grid_mut().fields.get_mut(index)
    }

    pub fn change_field(&mut self, mut changed: Field) {
        let Some(variable) = self.project.variable(&changed.variable) else {
            return;
        };
        if !changed.style.suits(&variable.holds) {
            changed.style = Style::Plain;
        }
        changed.width = changed.width.max(changed.style.least_width());
        let unit = variable.unit.clone();
        if let Some(field) = self.field_mut() {
            if changed.variable != field.variable || changed.style != field.style {
                changed.unit = if changed.style.stretches() {
                    Row::default()
                } else {
                    unit
                };
            }
            changed.fills &= changed.width == field.width;
            *field = changed;
        }
    }

    pub fn move_field(&mut self, to: Place) {
        let mut last = self.last_place();
        if self.project.is_fitted() {
            last.row = self.surface.free_rows().saturating_sub(1);
        }
        if let Some(field) = self.field_mut() {
            field.place_within(to, last);
            field.fills = false;
            self.selection.caret = field.place();
        }
    }

    pub fn remove_field(&mut self) {
        if let Some(index) = self.selection.field.take() {
            self.grid_mut().fields.remove(index);
        }
    }
}

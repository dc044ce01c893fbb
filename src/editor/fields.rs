//! Adding, moving and removing the fields of a screen.

use super::draft::Draft;
use crate::project::FIELD_LIMIT;
use crate::project::field::{Align, Field, Kind};
use crate::project::library::unique_name;
use crate::project::place::{Block, Place};
use crate::project::row::Cell;

/// One of each, with a sample value.
pub fn new_field_kinds() -> [Kind; 5] {
    [
        Kind::Number {
            align: Align::Right,
            decimals: 0,
            leading_zeros: false,
            sample: 42.0,
        },
        Kind::Text {
            align: Align::Left,
            sample: "abc".into(),
        },
        Kind::Bar { max: 100, sample: 65 },
        Kind::BigDigits {
            leading_zeros: false,
            sample: 42,
        },
        Kind::Marquee {
            text: "Text that scrolls past".into(),
        },
    ]
}

fn usual_name_and_width(kind: &Kind) -> (&'static str, usize) {
    match kind {
        Kind::Number { .. } => ("number", 4),
        Kind::Text { .. } => ("text", 8),
        Kind::Bar { .. } => ("bar", 10),
        Kind::BigDigits { .. } => ("digits", 7),
        Kind::Marquee { .. } => ("marquee", 80),
    }
}

impl Draft<'_> {
    /// It takes the place of the selected cells, or else the first free cells from the caret on.
    pub fn add_field(&mut self, kind: Kind) {
        if self.design().fields.len() == FIELD_LIMIT {
            self.say(format!("A screen has at most {FIELD_LIMIT} fields."));
            return;
        }
        let (name, width) = usual_name_and_width(&kind);
        let name = unique_name(name, |name| self.design().fields.iter().any(|field| field.name == name));
        let mut field = Field {
            name,
            row: 0,
            column: 0,
            width,
            kind,
        };
        if self.selection.anchor.is_some() {
            self.put_over_selection(&mut field);
        } else if !self.put_in_free_cells(&mut field) {
            self.say("There are not enough free cells for this field. Select the text that it is to replace.");
            return;
        }
        self.design_mut().fields.push(field);
        self.selection.field = Some(self.design().fields.len() - 1);
        self.selection.anchor = None;
    }

    fn put_over_selection(&mut self, field: &mut Field) {
        let block = self.selection.block();
        field.width = block.columns.clone().count().max(field.kind.least_width());
        field.place_within(block.start(), self.last_place());
        let covered = field.block();
        let text = self.design().copy(&covered);
        if !text.trim().is_empty() {
            self.say(format!("The field replaces “{}”.", text.trim().replace('\n', " ")));
        }
        self.design_mut().clear(&covered);
    }

    /// How many columns from `start` are free over `height` rows.
    fn free_width(&self, start: Place, height: usize) -> usize {
        let design = self.design();
        let last = self.last_place();
        let is_free = |place: Place| {
            place.row <= last.row && *design.cell(place) == Cell::BLANK && design.field_at(place).is_none()
        };
        let column_is_free =
            |&column: &usize| (start.row..start.row + height).all(|row| is_free(Place { row, column }));
        (start.column..=last.column).take_while(column_is_free).count()
    }

    /// Returns whether there was room.
    fn put_in_free_cells(&mut self, field: &mut Field) -> bool {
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
            let least = field.kind.least_width();
            self.free_width(start, height) >= if start == caret { least } else { least.max(2) }
        };
        let Some(start) = starts.into_iter().find(suits) else {
            return false;
        };
        field.row = start.row;
        field.column = start.column;
        field.width = field.width.min(self.free_width(start, height));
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
        self.design_mut().fields.get_mut(index)
    }

    pub fn change_field(&mut self, changed: Field) {
        if let Some(field) = self.field_mut() {
            *field = changed;
        }
    }

    pub fn move_field(&mut self, to: Place) {
        let last = self.last_place();
        if let Some(field) = self.field_mut() {
            field.place_within(to, last);
            self.selection.caret = field.place();
        }
    }

    pub fn remove_field(&mut self) {
        if let Some(index) = self.selection.field.take() {
            self.design_mut().fields.remove(index);
        }
    }
}

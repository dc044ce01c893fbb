//! What the next edit applies to.

use super::surface::Surface;
use crate::project::Project;
use crate::project::grid::Grid;
use crate::project::place::{Block, Place};

/// Where typing goes in an item's label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LabelCaret {
    /// It replaces the label.
    Whole,
    /// Before this cell, which may lie past the end.
    At(usize),
}

/// What was chosen last, where no field is selected.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Inspected {
    #[default]
    Screen,
    Variable,
    Item(LabelCaret),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Selection {
    pub inspected: Inspected,
    pub screen: usize,
    /// Its column may be one past the last.
    pub caret: Place,
    /// The other corner of the selected cells.
    pub anchor: Option<Place>,
    pub field: Option<usize>,
    /// Of the screen's menu.
    pub item: usize,
    pub variable: usize,
    pub glyph: usize,
    pub frame: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    To(Place),
    Left,
    Right,
    Up,
    Down,
    RowStart,
    RowEnd,
    /// To the start of the next row, and from the last to the first.
    NextRow,
}

impl Selection {
    /// The selected cells, or else the caret's.
    pub fn block(&self) -> Block {
        Block::between(self.anchor.unwrap_or(self.caret), self.caret)
    }

    pub(super) fn go_to_screen(&mut self, index: usize) {
        self.screen = index;
        self.inspected = Inspected::Screen;
        self.item = 0;
        self.anchor = None;
        self.field = None;
    }

    pub(super) fn move_caret(&mut self, motion: Motion, extends: bool, grid: &Grid, last: Place) {
        let Place { row, column } = self.caret;
        let target = match motion {
            Motion::To(place) => place.within(last),
            Motion::Left => Place {
                row,
                column: column.saturating_sub(1),
            },
            Motion::Right => Place {
                row,
                column: (column + 1).min(last.column),
            },
            Motion::Up => Place {
                row: row.saturating_sub(1),
                column,
            },
            Motion::Down => Place {
                row: (row + 1).min(last.row),
                column,
            },
            Motion::RowStart => Place { row, column: 0 },
            Motion::RowEnd => Place {
                row,
                column: last.column,
            },
            Motion::NextRow => Place {
                row: (row + 1) % (last.row + 1),
                column: 0,
            },
        };
        if extends {
            self.anchor = self.anchor.or(Some(self.caret));
            self.field = None;
        } else {
            self.anchor = None;
            self.field = grid.field_at(target);
        }
        self.caret = target;
        self.inspected = Inspected::Screen;
    }

    /// `surface` is that of its screen.
    pub(super) fn keep_within(&mut self, project: &Project, surface: &Surface) {
        let design = &project.screens[self.screen];
        let last = surface.last;
        let past_the_end = Place {
            column: last.column + 1,
            ..last
        };
        self.caret = self.caret.within(past_the_end);
        self.anchor = self.anchor.filter(|anchor| anchor.within(past_the_end) == *anchor);
        self.field = self.field.filter(|&index| index < surface.grid.fields.len());
        self.item = self.item.min(design.items().len().saturating_sub(1));
        self.variable = self.variable.min(project.variables.len().saturating_sub(1));
        let is_gone = match self.inspected {
            Inspected::Screen => false,
            Inspected::Variable => project.variables.is_empty(),
            Inspected::Item(_) => design.items().is_empty(),
        };
        if is_gone {
            self.inspected = Inspected::Screen;
        }
        self.glyph = self.glyph.min(project.glyphs.len().saturating_sub(1));
        let frames = project.glyphs.get(self.glyph).map_or(1, |glyph| glyph.frames.len());
        self.frame = self.frame.min(frames - 1);
    }
}

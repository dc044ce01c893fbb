//! Typing the labels of a menu on the glass.

use super::draft::Draft;
use super::menus::{end_of, usual_effect};
use super::selection::{Inspected, LabelCaret};
use super::{Edit, Editor, Erase, Motion};
use crate::files::text::tidy;
use crate::project::TEXT_LIMIT;
use crate::project::behaviour::Item;
use crate::project::place::Place;
use crate::project::row::{Cell, Row};

/// For the selected item. With none selected, typing starts a new one.
#[derive(Clone, Debug)]
pub enum Labelling {
    Type(Vec<Cell>),
    Erase(Erase),
    /// Goes on to the next item, which at the end is a new one.
    Next,
}

impl Labelling {
    pub(super) fn carry_out(self, draft: &mut Draft) {
        if draft.label_caret().is_none() && matches!(self, Self::Type(_)) {
            draft.add_item(None);
        }
        let Some(caret) = draft.label_caret() else { return };
        match self {
            Self::Type(cells) => draft.change_label(caret, |label, at| {
                let room = TEXT_LIMIT.saturating_sub(label.len()).min(cells.len());
                label.splice(at..at, cells.into_iter().take(room));
                at + room
            }),
            Self::Erase(which) => draft.erase_in_label(caret, which),
            Self::Next => draft.next_item(),
        }
    }
}

impl Draft<'_> {
    fn label_caret(&self) -> Option<LabelCaret> {
        match self.selection.inspected {
            Inspected::Item(caret) => Some(caret),
            _ => None,
        }
    }

    /// `change` gets the label and the caret, and returns the new caret.
    fn change_label(&mut self, caret: LabelCaret, change: impl FnOnce(&mut Vec<Cell>, usize) -> usize) {
        let Some(Item { label, .. }) = self.item_mut() else {
            return;
        };
        let at = match caret {
            LabelCaret::At(at) => at,
            LabelCaret::Whole => {
                label.0.clear();
                0
            }
        };
        // A label is kept with no blanks at its end, so one that was just typed is only in the caret's place.
        label.0.resize(label.0.len().max(at), Cell::BLANK);
        let at = change(&mut label.0, at);
        label.trim();
        self.selection.inspected = Inspected::Item(LabelCaret::At(at));
    }

    /// An item whose label is already empty goes.
    fn erase_in_label(&mut self, caret: LabelCaret, which: Erase) {
        let is_at_start = matches!(caret, LabelCaret::Whole | LabelCaret::At(0));
        if is_at_start && self.item_mut().is_some_and(|item| item.label.is_empty()) {
            self.remove_item();
            self.selection.inspected = Inspected::Screen;
            return;
        }
        self.change_label(caret, |label, at| {
            let erased = if which == Erase::AtCaret {
                Some(at)
            } else {
                at.checked_sub(1)
            };
            if let Some(index) = erased.filter(|&index| index < label.len()) {
                label.remove(index);
            }
            erased.unwrap_or(at)
        });
    }

    /// An item that does nothing yet, and has the name of a variable, comes to edit that.
    fn link_item(&mut self) {
        let Some(item) = self.item_mut().filter(|item| item.does.is_empty()) else {
            return;
        };
        let label = item.label.to_string().trim().to_lowercase();
        let mut variables = self.project.variables.iter();
        let effect = variables
            .find(|own| own.name.to_lowercase() == label)
            .map(|own| usual_effect(&own.name, &own.holds));
        if let Some(item) = self.item_mut() {
            item.does.extend(effect);
        }
    }

    fn next_item(&mut self) {
        self.link_item();
        let end = end_of(self.design().items());
        if self.item_mut().is_some_and(|item| *item == Item::default()) {
            self.remove_item();
            self.selection.inspected = Inspected::Screen;
        } else if self.selection.item + 1 < end {
            self.selection.item += 1;
            self.selection.inspected = Inspected::Item(LabelCaret::Whole);
        } else {
            // The new item is made by its first letter, so that an Enter too many leaves no blank one.
            self.selection.inspected = Inspected::Screen;
            self.selection.caret = Place {
                row: self.surface.free_rows(),
                column: 0,
            };
        }
    }
}

impl Editor {
    pub fn label_caret(&self) -> Option<LabelCaret> {
        match self.selection.inspected {
            Inspected::Item(caret) if self.selection.field.is_none() => Some(caret),
            _ => None,
        }
    }

    pub fn item(&self) -> Option<&Item> {
        self.label_caret().and(self.design().items().get(self.selection.item))
    }

    /// Whether typing goes to the menu, and not to the rows above it.
    pub fn is_in_menu(&self) -> bool {
        let is_under_title = self.surface.menu.is_some() && self.selection.caret.row >= self.surface.free_rows();
        self.label_caret().is_some()
            || (is_under_title && self.selection.anchor.is_none() && self.selection.field.is_none())
    }

    /// The same edit for a label, if the caret is in the menu.
    pub(super) fn aimed(&self, edit: Edit) -> Edit {
        if !self.is_in_menu() {
            return edit;
        }
        match edit {
            Edit::Type(cells) => Edit::Label(Labelling::Type(cells)),
            Edit::Erase(which) => Edit::Label(Labelling::Erase(which)),
            Edit::Cut => Edit::Label(Labelling::Erase(Erase::AtCaret)),
            Edit::Paste(text) => {
                let line = tidy(&text)
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .replace(char::is_control, " ");
                let line: String = line.chars().take(TEXT_LIMIT).collect();
                Edit::Label(Labelling::Type(
                    Row::parse(&line, |name| self.project.glyph(name).is_some()).0,
                ))
            }
            Edit::PutGlyph(glyph) if glyph.extent().rows == 1 => Edit::LabelGlyph(glyph),
            edit => edit,
        }
    }

    /// For a click on a label. The first selects it whole, and the next puts the caret in it.
    pub fn click_item(&mut self, item: usize, cell: usize) {
        let was_selected = self.label_caret().is_some() && self.selection.item == item;
        self.select_item(item);
        if let Some(length) = self.item().map(|item| item.label.0.len()).filter(|_| was_selected) {
            self.selection.inspected = Inspected::Item(LabelCaret::At(cell.min(length)));
        }
    }

    /// Typing there starts a new item.
    pub fn go_to_menu_end(&mut self) {
        let row = self.surface.free_rows();
        self.move_caret(Motion::To(Place { row, column: 0 }), false);
        self.stop_typing();
    }

    /// Up and down go from item to item, and from the first back to the title.
    pub fn move_in_menu(&mut self, motion: Motion) {
        let (Some(caret), Some(item)) = (self.label_caret(), self.item()) else {
            return self.select_item(self.selection.item);
        };
        let (index, length) = (self.selection.item, item.label.0.len());
        let at = match (motion, caret) {
            (Motion::Up, _) if index == 0 => {
                if let Some(row) = self.surface.free_rows().checked_sub(1) {
                    self.start_typing();
                    self.move_caret(Motion::To(Place { row, column: 0 }), false);
                }
                return;
            }
            (Motion::Up, _) => return self.select_item(index - 1),
            (Motion::Down | Motion::NextRow, _) => return self.select_item(index + 1),
            (Motion::Left, LabelCaret::At(at)) => at.saturating_sub(1),
            (Motion::Right, LabelCaret::At(at)) => (at + 1).min(length),
            (Motion::Left | Motion::RowStart | Motion::To(_), _) => 0,
            (Motion::Right | Motion::RowEnd, _) => length,
        };
        self.selection.inspected = Inspected::Item(LabelCaret::At(at));
    }
}

//! What a module needs in order to show a cell: nothing but a code, or a slot of CGRAM.

use std::cell::RefCell;
use std::collections::HashMap;

use super::Fitter;
use crate::dots::Glyph;
use crate::font::{self, Rom};
use crate::project::row::Cell;

/// Cells with the same dots share a slot, and so an id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SlotId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Code,
    Slot(SlotId),
    /// Nothing can show it.
    Impossible,
}

/// What has been looked up so far.
#[derive(Default)]
pub struct Shapes {
    slots: RefCell<HashMap<Vec<Glyph>, SlotId>>,
    characters: RefCell<HashMap<(char, Rom), Need>>,
    pieces: RefCell<HashMap<(Glyph, Rom), Need>>,
}

impl Fitter<'_> {
    pub(super) fn slot_for(&self, frames: Vec<Glyph>) -> Need {
        let mut slots = self.shapes.slots.borrow_mut();
        let next = SlotId(slots.len());
        Need::Slot(*slots.entry(frames).or_insert(next))
    }

    /// A shape that the ROM happens to have needs no slot.
    pub(super) fn need_of_shape(&self, glyph: Glyph, rom: Rom) -> Need {
        let look_up = || match rom.code_of_shape(glyph, self.cgram.rows) {
            Some(_) => Need::Code,
            None => self.slot_for(vec![glyph]),
        };
        *self
            .shapes
            .pieces
            .borrow_mut()
            .entry((glyph, rom))
            .or_insert_with(look_up)
    }

    pub(super) fn need_of_character(&self, character: char, rom: Rom) -> Need {
        // Every ROM has these.
        if character.is_ascii_alphanumeric() || character == ' ' {
            return Need::Code;
        }
        let look_up = || match rom.code(character) {
            Some(_) => Need::Code,
            None if self.cgram.slots == 0 => Need::Impossible,
            None => font::shape_for(character).map_or(Need::Impossible, |glyph| self.need_of_shape(glyph, rom)),
        };
        *self
            .shapes
            .characters
            .borrow_mut()
            .entry((character, rom))
            .or_insert_with(look_up)
    }

    pub(super) fn need(&self, cell: &Cell, rom: Rom) -> Need {
        match *cell {
            Cell::Character(character) => self.need_of_character(character, rom),
            Cell::Code(code) => match self.module.description().check_character(code) {
                Ok(()) => Need::Code,
                Err(_) => Need::Impossible,
            },
            Cell::Glyph { ref name, part } => match self
                .glyph(name)
                .and_then(|glyph| glyph.frames_of(part, self.cgram.rows))
            {
                None => Need::Impossible,
                Some(frames) if frames.is_empty() => Need::Code,
                Some(frames) => self.slot_for(frames),
            },
        }
    }
}

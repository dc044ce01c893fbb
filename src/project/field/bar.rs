//! A bar, five steps to a cell.

use crate::chip::SPACE;
use crate::dots::{CELL_WIDTH, FULL_ROW, Glyph};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    pub value: u16,
    pub max: u16,
    /// The code of a full cell.
    pub full: u8,
    /// The code of the partly filled cell, whose glyph is redrawn with the value.
    pub tip: u8,
}

impl Bar {
    /// A cell with its left `columns` lit. The cursor row stays dark.
    pub fn cell(columns: usize) -> Glyph {
        Glyph::from_rows(&[!(FULL_ROW >> columns); 7])
    }

    fn dots(self, width: usize) -> usize {
        usize::from(self.value.min(self.max)) * width * CELL_WIDTH / usize::from(self.max.max(1))
    }

    pub fn tip_glyph(self, width: usize) -> Glyph {
        Self::cell(self.dots(width) % CELL_WIDTH)
    }

    pub fn draw(self, cells: &mut [u8]) {
        let dots = self.dots(cells.len());
        for (index, cell) in cells.iter_mut().enumerate() {
            *cell = match dots.saturating_sub(index * CELL_WIDTH) {
                0 => SPACE,
                1..CELL_WIDTH => self.tip,
                _ => self.full,
            };
        }
    }
}

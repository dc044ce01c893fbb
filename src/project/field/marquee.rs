//! Text that scrolls through its field.

use crate::chip::SPACE;

/// Blank cells between the end of the text and its start.
const GAP: usize = 3;

/// The text as the ring that turns.
pub fn ring(mut codes: Vec<u8>, width: usize) -> Vec<u8> {
    codes.resize((codes.len() + GAP).max(width), SPACE);
    codes
}

pub fn draw(cells: &mut [u8], ring: &[u8], step: u32) {
    let turned = ring.iter().cycle().skip(step as usize % ring.len().max(1));
    for (cell, &code) in cells.iter_mut().zip(turned) {
        *cell = code;
    }
}

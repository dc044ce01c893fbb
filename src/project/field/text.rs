//! A text field.

use serde::{Deserialize, Serialize};

use crate::named::named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    #[default]
    Left,
    Centre,
    Right,
}

named!(Align {
    Left: "left", "Left";
    Centre: "centre", "Centre";
    Right: "right", "Right";
});

impl Align {
    /// How many of `spare` cells go before the content.
    pub fn indent(self, spare: usize) -> usize {
        match self {
            Self::Left => 0,
            Self::Centre => spare / 2,
            Self::Right => spare,
        }
    }
}

/// Text that is too long is cut.
pub fn draw(cells: &mut [u8], codes: &[u8], align: Align) {
    let length = codes.len().min(cells.len());
    let indent = align.indent(cells.len() - length);
    cells[indent..indent + length].copy_from_slice(&codes[..length]);
}

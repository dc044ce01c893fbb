//! A few of the user's own words, held in place, so that a diagnostic stays a plain value.

use std::fmt::{self, Debug, Display, Formatter};

const BYTES: usize = 62;
const ELLIPSIS: char = '…';

/// It prints between quotation marks. A long text ends in an ellipsis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Quote {
    bytes: [u8; BYTES],
    length: u8,
}

impl Quote {
    pub fn of(text: &str) -> Self {
        let mut shown = text.replace(char::is_control, "\u{FFFD}");
        if shown.len() > BYTES {
            shown.truncate(shown.floor_char_boundary(BYTES - ELLIPSIS.len_utf8()));
            shown.push(ELLIPSIS);
        }
        let mut bytes = [0; BYTES];
        bytes[..shown.len()].copy_from_slice(shown.as_bytes());
        Self {
            bytes,
            length: shown.len() as u8,
        }
    }

    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl Display for Quote {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "“{}”", self.text())
    }
}

impl Debug for Quote {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.text(), f)
    }
}

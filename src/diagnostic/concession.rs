//! What a design gives up to fit a glass, and what would cure that.

use std::fmt::{self, Display, Formatter};

use super::Quote;
use super::Severity::{self, Note, Warning};
use crate::time::Nanos;

/// A short form of fewer cells would say nothing.
const SHORTEST_FORM: u8 = 2;

/// What the glass lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lack {
    Cgram,
    Slots,
    Room,
}

/// A ROM, by its id, with which the letters could be shown as they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RomCure {
    OfThisModule(&'static str),
    /// This module is also sold with it, and it has room for the capitals.
    InCapitals(&'static str),
    OfAnotherModule(&'static str),
    None,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Concession {
    LabelCut {
        label: Quote,
        room: u8,
        has_short_form: bool,
        /// The characters that it has in the spelling of this glass, where that changes their number.
        respelt_length: Option<u16>,
    },
    /// It is wider than the glass or the menu.
    ValueTooWide {
        variable: Quote,
        room: u8,
        has_words: bool,
    },
    Paged {
        pages: u8,
        each: Nanos,
    },
    /// The screen's time-out comes before its last page.
    PageUnseen {
        pages: u8,
        time_out: Nanos,
    },
    GlyphLeftOut {
        glyph: Quote,
        has_fallback: bool,
        lack: Lack,
    },
    CoarseBar(Lack),
    PlainDigits(Lack),
    Scrolled {
        variable: Quote,
    },
    TitleLeftOut {
        has_values: bool,
    },
    Transliterated {
        letter: char,
        as_capitals: bool,
        cure: RomCure,
    },
}

impl Lack {
    fn cause(self) -> &'static str {
        match self {
            Self::Cgram => "this module has no CGRAM",
            Self::Slots => "the CGRAM slots are all taken",
            Self::Room => "this glass is too small for it",
        }
    }
}

impl Concession {
    pub(super) fn class(self) -> (&'static str, Severity) {
        match self {
            Self::LabelCut { .. } => ("label-cut", Warning),
            Self::ValueTooWide { .. } | Self::TitleLeftOut { has_values: true } => ("does-not-fit", Warning),
            Self::Paged { .. } => ("paged", Note),
            Self::PageUnseen { .. } => ("page-unseen", Warning),
            Self::GlyphLeftOut { .. } | Self::CoarseBar(_) | Self::PlainDigits(Lack::Cgram | Lack::Slots) => {
                ("glyph-left-out", Note)
            }
            Self::PlainDigits(Lack::Room) | Self::Scrolled { .. } | Self::TitleLeftOut { .. } => ("simplified", Note),
            Self::Transliterated { .. } => ("transliterated", Note),
        }
    }
}

const BY_HAND: &str = "lay the screen out by hand for this size";

fn label_cut(
    f: &mut Formatter<'_>,
    label: Quote,
    room: u8,
    has_short_form: bool,
    respelt_length: Option<u16>,
) -> fmt::Result {
    if room < SHORTEST_FORM {
        return write!(
            f,
            "{label} has no room beside the rest of its row, and is cut. Move it to another row, or {BY_HAND}."
        );
    }
    let cure = if has_short_form {
        "Shorten its short form to"
    } else {
        "Give it a short form of"
    };
    let respelt = respelt_length
        .map(|length| format!(" in the Latin spelling that this glass shows, in which it has {length}"))
        .unwrap_or_default();
    write!(
        f,
        "{label} has room for {room} characters on this glass, and is cut. {cure} {room} or fewer{respelt}."
    )
}

impl Display for Concession {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::LabelCut { label, room, has_short_form, respelt_length } => label_cut(f, label, room, has_short_form, respelt_length),
            Self::ValueTooWide { variable, room, has_words } => {
                let cure = if has_words { "Give its longer words short forms" } else { "Narrow its range, take a decimal off" };
                write!(f, "The value {variable} can be wider than the {room} cells that this glass has for it. {cure}, or choose a wider module.")
            }
            Self::Paged { pages, each } => write!(
                f,
                "This glass has too few rows, so the screen is on {pages} pages that take turns every {each}. To show less at once, delete rows from a layout by hand for this size."
            ),
            Self::PageUnseen { pages, time_out } => write!(
                f,
                "The screen is on {pages} pages here, and its time-out of {time_out} comes before the last. Lengthen the time-out, or shorten the time that the screen shows for."
            ),
            Self::GlyphLeftOut { glyph, has_fallback: true, lack } => {
                write!(f, "The glyph {glyph} shows as its fallback text, because {}.", lack.cause())
            }
            Self::GlyphLeftOut { glyph, lack, .. } => write!(
                f,
                "The glyph {glyph} is left out, because {}. Give it a fallback text to show in its place.",
                lack.cause()
            ),
            Self::CoarseBar(lack) => write!(f, "A bar moves by whole cells, because {}.", lack.cause()),
            Self::PlainDigits(Lack::Room) => {
                f.write_str("Big digits show as plain ones, because they have no room on this glass or need a minus sign.")
            }
            Self::PlainDigits(lack) => write!(f, "Big digits show as plain ones, because {}.", lack.cause()),
            Self::Scrolled { variable } => write!(f, "The text {variable} is wider than this glass, so it scrolls."),
            Self::TitleLeftOut { has_values: false } => f.write_str("The menu takes every row of this glass, so its title is left out."),
            Self::TitleLeftOut { has_values: true } => f.write_str(
                "The menu takes every row of this glass, so the values above it are not shown. Move them to another screen, or choose a module with more rows.",
            ),
            Self::Transliterated { letter, as_capitals, cure } => {
                let how = if as_capitals { "in capitals" } else { "in plain Latin letters" };
                write!(f, "The ROM has no '{letter}', and the module cannot draw all the letters that it lacks, so the text is written {how}.")?;
                match cure {
                    RomCure::OfThisModule(rom) => write!(f, " With ROM {rom} it shows as written."),
                    RomCure::InCapitals(rom) => write!(f, " With ROM {rom} it shows in its own capitals."),
                    RomCure::OfAnotherModule(rom) => write!(f, " ROM {rom}, which other modules have, has the letters."),
                    RomCure::None => Ok(()),
                }
            }
        }
    }
}

//! Finds or builds a 5x8 shape for a character, so that CGRAM can supply what a ROM lacks.

use unicode_normalization::UnicodeNormalization;

use super::{Rom, art, unicode};
use crate::dots::{Glyph, ORDINARY_ROWS};
use crate::named::Named;

/// Marks that stand over a letter, as its two top rows.
const ABOVE: [(char, [&str; 2]); 12] = [
    ('\u{300}', [".#...", "..#.."]),
    ('\u{301}', ["...#.", "..#.."]),
    ('\u{302}', ["..#..", ".#.#."]),
    ('\u{303}', [".##.#", "#..#."]),
    ('\u{304}', [".###.", "....."]),
    ('\u{306}', ["#...#", ".###."]),
    ('\u{307}', ["..#..", "....."]),
    ('\u{308}', [".#.#.", "....."]),
    ('\u{309}', [".##..", "..#.."]),
    ('\u{30A}', [".###.", ".#.#."]),
    ('\u{30B}', [".#..#", "#..#."]),
    ('\u{30C}', [".#.#.", "..#.."]),
];

/// Marks that hang under a letter, as its cursor row.
const BELOW: [(char, &str); 5] = [
    ('\u{323}', "..#.."),
    ('\u{326}', ".##.."),
    ('\u{327}', ".##.."),
    ('\u{328}', "...##"),
    ('\u{331}', ".###."),
];

/// The shape of `character` from any of our fonts, or from its base letter and accent.
pub fn shape_for(character: char) -> Option<Glyph> {
    drawn(character).or_else(|| composed(character))
}

fn drawn(character: char) -> Option<Glyph> {
    let fits = |glyph: &Glyph| *glyph == glyph.cropped(ORDINARY_ROWS);
    for candidate in unicode::candidates(character) {
        let plain = art::shape(candidate.encode_utf8(&mut [0; 4]));
        if let Some(glyph) = plain.filter(fits) {
            return Some(glyph);
        }
        for rom in Rom::ALL {
            let in_rom = rom.exact_code(candidate).map(|code| rom.glyph(code));
            if let Some(glyph) = in_rom.filter(fits) {
                return Some(glyph);
            }
        }
    }
    None
}

fn composed(character: char) -> Option<Glyph> {
    let parts: Vec<char> = std::iter::once(character).nfd().collect();
    let (&base, marks) = parts.split_first()?;
    if marks.is_empty() {
        return None;
    }
    let mut glyph = drawn(base)?;
    let mut top_is_taken = false;
    for mark in marks {
        if let Some((_, row)) = BELOW.iter().find(|(below, _)| below == mark) {
            glyph.0[7] |= art::row_from_art(row);
            continue;
        }
        if top_is_taken {
            return None;
        }
        let (_, rows) = ABOVE.iter().find(|(above, _)| above == mark)?;
        let [r0, r1, _, r3, _, r5, r6, ..] = glyph.0;
        // A tall letter is squeezed into five rows; an i only loses its dot.
        let is_tall = r0 != 0 || r1 != 0;
        if is_tall && !matches!(base, 'i' | 'j' | 'і') {
            glyph.0[2..7].copy_from_slice(&[r0, r1, r3, r5, r6]);
        }
        glyph.0[..2].copy_from_slice(&rows.map(art::row_from_art));
        top_is_taken = true;
    }
    Some(glyph)
}

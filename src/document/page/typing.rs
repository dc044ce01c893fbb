//! What the page needs in order to show text that a customer types: the ROMs, and shapes for letters that they lack.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::font::{self, Rom};
use crate::named::Named;

pub fn hex(bytes: &[u8]) -> String {
    crate::dots::hex_bytes(bytes.iter().copied()).replace(' ', "")
}

/// Latin, Greek, Cyrillic, punctuation, signs, arrows, blocks and kana, and whatever else a ROM has.
fn typable() -> BTreeSet<char> {
    let ranges = [' '..='~', '\u{A0}'..='ž', 'Ά'..='ӿ', '‐'..='▟', '、'..='ー', '｡'..='ﾟ'];
    let in_roms = Rom::ALL
        .iter()
        .flat_map(|rom| (0..=u8::MAX).filter_map(|code| rom.character(code)));
    ranges.into_iter().flatten().chain(in_roms).collect()
}

pub fn data(roms: impl Iterator<Item = Rom>) -> Value {
    let typable = typable();
    let mut fonts = BTreeMap::new();
    for rom in roms {
        fonts.entry(rom.id()).or_insert_with(|| {
            let codes: BTreeMap<_, _> = typable
                .iter()
                .filter_map(|&typed| Some((typed, rom.code(typed)?)))
                .collect();
            let glyphs: Vec<_> = (0..=u8::MAX).map(|code| hex(&rom.glyph(code).0)).collect();
            json!({"codes": codes, "glyphs": glyphs})
        });
    }
    let made = |&letter: &char| Some((letter, hex(&font::shape_for(letter)?.0)));
    let (letters, shapes): (Vec<_>, Vec<_>) = typable.iter().filter_map(made).unzip();
    let in_cells = |&typed: &char| (typed, font::cells(&typed.to_string()).into_iter().collect::<String>());
    let cells: BTreeMap<_, _> = typable
        .iter()
        .map(in_cells)
        .filter(|(typed, cells)| *cells != typed.to_string())
        .collect();
    json!({"fonts": fonts, "letters": letters, "shapes": shapes, "cells": cells})
}

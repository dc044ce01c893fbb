//! Reads the text art in `fonts/`, whose format is in `fonts/README.md`.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::dots::Glyph;

const SHAPE_FILES: [&str; 6] = [
    include_str!("../../fonts/shapes/latin.txt"),
    include_str!("../../fonts/shapes/accented.txt"),
    include_str!("../../fonts/shapes/cyrillic.txt"),
    include_str!("../../fonts/shapes/kana.txt"),
    include_str!("../../fonts/shapes/symbols.txt"),
    include_str!("../../fonts/shapes/extra.txt"),
];

static SHAPES: LazyLock<HashMap<&'static str, Glyph>> = LazyLock::new(|| {
    let mut shapes = HashMap::with_capacity(1024);
    for file in SHAPE_FILES {
        let mut lines = content_lines(file);
        while let Some(names) = lines.by_ref().find(|line| !line.is_empty()) {
            let mut band: Vec<_> = names
                .split_ascii_whitespace()
                .map(|name| (name, Glyph::BLANK))
                .collect();
            for (y, art) in lines.by_ref().take_while(|line| !line.is_empty()).enumerate() {
                for ((_, glyph), group) in band.iter_mut().zip(art.split_ascii_whitespace()) {
                    glyph.0[y] = row_from_art(group);
                }
            }
            shapes.extend(band);
        }
    }
    shapes
});

fn content_lines(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.starts_with("// "))
}

/// `#.#..` as bits, the last character in bit 0.
pub fn row_from_art(art: &str) -> u8 {
    art.bytes().fold(0, |row, dot| row << 1 | u8::from(dot == b'#'))
}

pub fn shape(name: &str) -> Option<Glyph> {
    SHAPES.get(name).copied()
}

/// One code of a ROM.
pub struct Entry {
    pub code: u8,
    pub character: Option<char>,
    pub shape: &'static str,
}

pub fn entries(table: &'static str) -> impl Iterator<Item = Entry> {
    content_lines(table).flat_map(|line| {
        let mut words = line.split_ascii_whitespace();
        let first = words
            .next()
            .and_then(|code| u8::from_str_radix(code, 16).ok())
            .unwrap_or(0);
        (first..=u8::MAX).zip(words).map(|(code, cell)| {
            // `=` is also a character, so the separator is never the first one.
            let split = cell.char_indices().skip(1).find(|&(_, c)| c == '=');
            let (meaning, shape) = split.map_or((cell, cell), |(at, _)| (&cell[..at], &cell[at + 1..]));
            Entry {
                code,
                character: character_of(meaning),
                shape: if shape == "<>" { "U+0020" } else { shape },
            }
        })
    })
}

fn character_of(name: &str) -> Option<char> {
    if let Some(digits) = name.strip_prefix("U+") {
        return char::from_u32(u32::from_str_radix(digits.split(':').next()?, 16).ok()?);
    }
    name.chars()
        .next()
        .filter(|_| !(name.starts_with('<') && name.ends_with('>')))
}

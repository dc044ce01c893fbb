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
            let names = names.split_ascii_whitespace();
            let mut glyphs = vec![Glyph::BLANK; names.clone().count()];
            let rows = lines.by_ref().take_while(|line| !line.is_empty());
            for (y, row) in rows.enumerate() {
                for (glyph, art) in glyphs.iter_mut().zip(row.split_ascii_whitespace()) {
                    glyph.0[y] = row_from_art(art);
                }
            }
            shapes.extend(names.zip(glyphs));
        }
    }
    shapes
});

fn content_lines(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.starts_with("// "))
}

/// `#.#..` as bits, the last character in bit 0.
pub fn row_from_art(art: &str) -> u8 {
    art.bytes().fold(0, |row, dot| (row << 1) | u8::from(dot == b'#'))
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

impl Entry {
    /// `word` is `meaning=shape`, or one name for both.
    fn parse(code: u8, word: &'static str) -> Self {
        // `=` is also a character, so the separator is never the first one.
        let separator = word.char_indices().skip(1).find(|&(_, character)| character == '=');
        let (meaning, shape) = match separator {
            Some((at, _)) => (&word[..at], &word[at + 1..]),
            None => (word, word),
        };
        Self {
            code,
            character: character_of(meaning),
            shape: if shape == "<>" { "U+0020" } else { shape },
        }
    }
}

pub fn entries(table: &'static str) -> impl Iterator<Item = Entry> {
    content_lines(table).flat_map(|line| {
        let mut words = line.split_ascii_whitespace();
        let digits = words.next().unwrap_or_default();
        let first_code = u8::from_str_radix(digits, 16).unwrap_or(0);
        (first_code..=u8::MAX)
            .zip(words)
            .map(|(code, word)| Entry::parse(code, word))
    })
}

fn character_of(name: &str) -> Option<char> {
    if let Some(rest) = name.strip_prefix("U+") {
        let digits = rest.split(':').next()?;
        let code_point = u32::from_str_radix(digits, 16).ok()?;
        return char::from_u32(code_point);
    }
    if name.starts_with('<') && name.ends_with('>') {
        return None;
    }
    name.chars().next()
}

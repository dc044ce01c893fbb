//! Unicode as a user would hope: one form for each character, and the characters that share a shape.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

/// Each group is drawn with the same dots, so any of it can stand for another. Earlier ones are tried first.
const SAME_SHAPE: &[&str] = &[
    "AАΑ",
    "BВΒ",
    "CС",
    "EЕΕ",
    "HНΗ",
    "IІΙ",
    "JЈ",
    "KКΚ",
    "MМΜ",
    "NΝ",
    "OОΟ",
    "PРΡ",
    "SЅ",
    "TТΤ",
    "XХΧ",
    "YΥ",
    "ZΖ",
    "aа",
    "cс",
    "eе",
    "iі",
    "jј",
    "oоο",
    "pр",
    "sѕ",
    "xх",
    "yу",
    "ËЁ",
    "ëё",
    "ÏЇ",
    "ïї",
    "ГΓ",
    "ПΠ",
    "ФΦ",
    "ÐĐ",
    "μµ",
    "Σ∑",
    "Δ∆",
    "ŞȘ",
    "şș",
    "ŢȚ",
    "ţț",
    "·･∙•",
    "｢「",
    "｣」",
    "♫♬",
    "▶►",
    "◀◄",
    " \u{A0}\u{2007}\u{2009}\u{202F}",
];

/// What a character may be shown as where the ROM lacks it, by long custom on these modules. Not the other way round.
const STAND_INS: &[(&str, &str)] = &[
    ("°", "˚ﾟ⁰"),
    ("˚º", "°"),
    ("ß", "β"),
    ("‘’‚′ʼ", "'"),
    ("“”„″", "\""),
    ("‐‑‒–—−ｰ", "-"),
];

/// Both tables by character, since layout asks for every letter on every keystroke.
static ALTERNATIVES: LazyLock<HashMap<char, String>> = LazyLock::new(|| {
    let same = SAME_SHAPE.iter().map(|&group| (group, group));
    let mut alternatives: HashMap<char, String> = HashMap::new();
    for (wanted, shown) in same.chain(STAND_INS.iter().copied()) {
        for character in wanted.chars() {
            alternatives.entry(character).or_default().push_str(shown);
        }
    }
    alternatives
});

/// The character, then everything that may be shown for it, best first.
pub fn candidates(character: char) -> impl Iterator<Item = char> {
    // Lazily, because the ROM mostly has the character itself.
    let others = std::iter::once_with(move || ALTERNATIVES.get(&character).map_or("", String::as_str));
    std::iter::once(character).chain(others.flat_map(str::chars))
}

/// Full-width kana and the voicing marks, to the half-width forms that the ROMs hold.
static HALF_WIDTH: LazyLock<HashMap<char, char>> = LazyLock::new(|| {
    let mut forms = HashMap::new();
    for half in '\u{FF61}'..='\u{FF9F}' {
        if let Some(full) = std::iter::once(half).nfkc().next() {
            forms.insert(full, half);
        }
    }
    forms.extend([('゛', 'ﾞ'), ('゜', 'ﾟ')]);
    forms
});

/// The cells that one composed character takes: two for voiced katakana, none for an invisible mark.
pub fn cells_of(character: char) -> Vec<char> {
    let alone = std::iter::once(character);
    match character {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' => Vec::new(),
        '℃' | '℉' | '\u{3000}' | '\u{FF01}'..='\u{FF5E}' | '￠' | '￡' | '￥' => alone.nfkc().collect(),
        '\u{3001}'..='\u{300D}' | '\u{3099}'..='\u{30FC}' => {
            let halves: Option<Vec<_>> = alone.nfd().map(|part| HALF_WIDTH.get(&part).copied()).collect();
            halves.unwrap_or_else(|| vec![character])
        }
        _ => vec![character],
    }
}

/// The text as one character per cell.
pub fn cells(text: &str) -> Vec<char> {
    text.nfc().flat_map(cells_of).collect()
}

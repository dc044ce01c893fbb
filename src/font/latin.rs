//! Text in Latin letters, for glass that can show no others.

use unicode_normalization::UnicodeNormalization;
use wana_kana::ConvertJapanese;

/// The letters that are respelt together, since a word in two alphabets reads as neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    Latin,
    Greek,
    Cyrillic,
    Kana,
    Han,
    Other,
}

/// Letters that stand for units, and what is written for them.
const SIGNS: [(char, &str); 8] = [
    ('Ω', "Ohm"),
    ('µ', "u"),
    ('μ', "u"),
    ('º', ""),
    ('°', ""),
    ('円', "Yen"),
    ('･', "-"),
    ('×', "x"),
];
const GERMAN: [(char, &str); 6] = [
    ('ä', "ae"),
    ('ö', "oe"),
    ('ü', "ue"),
    ('Ä', "Ae"),
    ('Ö', "Oe"),
    ('Ü', "Ue"),
];

impl Script {
    /// `None` for what is no letter.
    pub fn of(character: char) -> Option<Self> {
        Some(match character {
            'ｦ'..='ﾟ' | 'ぁ'..='ゖ' => Self::Kana,
            _ if !character.is_alphabetic() || SIGNS.iter().any(|&(sign, _)| sign == character) => return None,
            ..='ʯ' | 'Ḁ'..='ỿ' => Self::Latin,
            'Ͱ'..='Ͽ' => Self::Greek,
            'Ѐ'..='ԯ' => Self::Cyrillic,
            '㐀'..='鿿' => Self::Han,
            _ => Self::Other,
        })
    }

    pub fn has_capitals(self) -> bool {
        matches!(self, Self::Latin | Self::Greek | Self::Cyrillic)
    }
}

/// `None` where there is no spelling that a reader would know. `language` is a tag such as `de-CH`.
fn spelling(character: char, language: &str) -> Option<&'static str> {
    let speaks = |tag: &str| {
        language
            .split('-')
            .next()
            .is_some_and(|own| own.eq_ignore_ascii_case(tag))
    };
    let own_rules = SIGNS.iter().chain(GERMAN.iter().filter(|_| speaks("de")));
    if let Some((_, spelt)) = own_rules.into_iter().find(|&&(own, _)| own == character) {
        return Some(spelt);
    }
    if "ьЬъЪ".contains(character) {
        return Some("");
    }
    // The table reads these as Chinese, which would be the wrong word in Japanese.
    if Script::of(character) == Some(Script::Han) && !speaks("zh") {
        return None;
    }
    // It has names between colons for pictures.
    Some(any_ascii::any_ascii_char(character)).filter(|spelt| !spelt.is_empty() && !spelt.starts_with(':'))
}

/// `text` with the characters that `is_respelt` picks in Latin letters.
pub fn respell(text: &[char], language: &str, is_respelt: impl Fn(char) -> bool) -> Vec<char> {
    let is_kana = |character: char| Script::of(character) == Some(Script::Kana);
    let is_capital = |index: usize| text.get(index).is_some_and(|character| character.is_uppercase());
    let is_greek = |index: usize| text.get(index).copied().and_then(Script::of) == Some(Script::Greek);
    let mut spelt = Vec::new();
    let mut index = 0;
    for run in text.chunk_by(|&a, &b| is_kana(a) && is_kana(b)) {
        let neighbours = [usize::wrapping_sub(index, 1), index + 1];
        index += run.len();
        let first = run[0];
        // A voicing mark alone is a degree sign.
        if is_kana(first) && is_respelt(first) && !matches!(first, 'ﾞ' | 'ﾟ') {
            spelt.extend(run.iter().copied().nfkc().collect::<String>().to_romaji().chars());
            continue;
        }
        let is_in_greek_word = "Ωμ".contains(first) && neighbours.into_iter().any(is_greek) && is_respelt('λ');
        let latin = if is_in_greek_word {
            Some(any_ascii::any_ascii_char(first))
        } else {
            spelling(first, language).filter(|_| run.len() == 1 && is_respelt(first))
        };
        match latin {
            Some(latin)
                if Script::of(first).is_some() && first.is_uppercase() && neighbours.into_iter().any(is_capital) =>
            {
                spelt.extend(latin.to_uppercase().chars());
            }
            Some(latin) => spelt.extend(latin.chars()),
            None => spelt.extend(run),
        }
    }
    spelt
}

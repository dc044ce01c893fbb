//! Tells bytes that were meant as ASCII, UTF-8, Latin-1, Windows-1251 or another ROM's from those chosen on purpose.

use std::ops::Range;

use crate::diagnostic::{Cure, DiagnosticKind};
use crate::dots::Glyph;
use crate::font::{Alphabet, Rom};
use crate::named::Named;

/// The Latin letters that Russian text borrows on a Cyrillic ROM.
const LOOK_ALIKES: &[u8] = b"AaBCcEeHKMOoPpTXxy";
const SIGNS_BESIDE_NUMBERS: &str = "°µμΩΩ±²³½¼×£€℃";
const JAPANESE_DEGREE: u8 = 0xDF;
const LATIN_DEGREE: u8 = 0xB0;

/// A doubtful byte among its neighbours.
#[derive(Clone, Copy)]
struct Spot<'a> {
    run: &'a [u8],
    index: usize,
    rom: Rom,
}

/// The mistake that begins at `index`, and where it ends. `roms` are those that the controller is made with.
pub fn mistake_at(run: &[u8], index: usize, rom: Rom, roms: &[Rom]) -> Option<(DiagnosticKind, usize)> {
    let spot = Spot { run, index, rom };
    if spot.code().is_ascii() {
        return spot.not_ascii().map(|kind| (kind, index + 1));
    }
    let of_word = spot
        .utf8()
        .or_else(|| spot.russian(roms))
        .or_else(|| spot.windows_1251());
    let of_byte = || spot.degree().or_else(|| spot.micro()).or_else(|| spot.latin_1());
    of_word
        .map(|kind| (kind, spot.word().end))
        .or_else(|| Some((of_byte()?, index + 1)))
}

fn is_cyrillic(character: char) -> bool {
    ('\u{400}'..='\u{45F}').contains(&character)
}

impl Spot<'_> {
    fn code(self) -> u8 {
        self.run[self.index]
    }

    /// Past either end there are spaces.
    fn at(self, index: Option<usize>) -> u8 {
        index.and_then(|index| self.run.get(index)).copied().unwrap_or(b' ')
    }

    fn before(self) -> u8 {
        self.at(self.index.checked_sub(1))
    }

    fn after(self) -> u8 {
        self.at(Some(self.index + 1))
    }

    fn shown(self) -> char {
        self.rom.character(self.code()).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    fn span(self, belongs: impl Fn(&u8) -> bool) -> Range<usize> {
        let earlier = self.run[..self.index]
            .iter()
            .rev()
            .take_while(|byte| belongs(byte))
            .count();
        let later = self.run[self.index..].iter().take_while(|byte| belongs(byte)).count();
        self.index - earlier..self.index + later
    }

    fn word(self) -> Range<usize> {
        self.span(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii())
    }

    /// Its word has a letter that Russian would not borrow.
    fn is_in_latin_word(self) -> bool {
        let is_latin = |byte: &u8| byte.is_ascii_alphabetic() && !LOOK_ALIKES.contains(byte);
        self.run[self.word()].iter().any(is_latin)
    }

    fn cure(self, meant: char) -> Cure {
        Cure {
            meant,
            rom: self.rom.id(),
            code: self.rom.code(meant),
        }
    }

    fn not_ascii(self) -> Option<DiagnosticKind> {
        let code = self.code();
        let shown = self.shown();
        let is_letter = shown.is_alphabetic();
        let follows_letter = self.before().is_ascii_alphabetic();
        let is_within_word =
            self.after().is_ascii_lowercase() || (follows_letter && self.after().is_ascii_alphabetic());
        let spells = is_letter && (is_within_word || (follows_letter && shown.is_lowercase()));
        // Most ROMs have arrows at 7E and 7F, which firmware sends on purpose.
        let is_arrow = code >= b'~' && !is_letter;
        if shown == char::from(code) || spells || is_arrow {
            return None;
        }
        let meant = match code {
            b'~' => '→',
            0x7F => '←',
            _ => char::from(code),
        };
        let cure = self.cure(meant);
        Some(DiagnosticKind::NotAscii { code, shown, cure })
    }

    /// Katakana and Russian pairs can be valid UTF-8 too, so the neighbours must bear it out.
    fn utf8(self) -> Option<DiagnosticKind> {
        let span = self.span(|byte| !byte.is_ascii());
        let bytes = &self.run[span.clone()];
        let text = std::str::from_utf8(bytes).ok()?;
        let first = text.chars().next()?;
        let is_usual = |character: char| matches!(u32::from(character), 0xA0..0x180 | 0x218..0x21C | 0x391..0x3CA | 0x400..0x492 | 0x2010..0xA000 | 0xFF61..0xFFA0);
        let has_blank = bytes.iter().any(|&byte| self.rom.glyph(byte) == Glyph::BLANK);
        let neighbours = [self.at(span.start.checked_sub(1)), self.at(Some(span.end))];
        let is_unit = SIGNS_BESIDE_NUMBERS.contains(first) && neighbours.iter().any(u8::is_ascii_alphanumeric);
        let is_accent = first.is_alphabetic() && first < '\u{180}' && self.is_in_latin_word();
        let is_russian = text.chars().count() >= 3 && text.chars().all(is_cyrillic);
        let has_no_such_pairs = self.rom.alphabet() == Alphabet::European;
        let is_far_eastern = first >= '\u{3000}';
        let is_borne_out = is_far_eastern || has_blank || is_unit || is_accent || is_russian || has_no_such_pairs;
        (text.chars().all(is_usual) && is_borne_out).then(|| DiagnosticKind::RawUtf8(self.cure(first)))
    }

    /// Russian for a Cyrillic ROM mixes that ROM's own letters with Latin ones that look the same.
    fn russian(self, roms: &[Rom]) -> Option<DiagnosticKind> {
        let fits = *roms.iter().find(|rom| rom.alphabet() == Alphabet::Cyrillic)?;
        let word = &self.run[self.word()];
        let own = word.iter().filter(|byte| !byte.is_ascii()).count();
        let borrowed = word.len() - own;
        if self.rom.alphabet() == Alphabet::Cyrillic || self.is_in_latin_word() || own < 2 || borrowed == 0 {
            return None;
        }
        let letters: Vec<char> = word.iter().map(|&code| fits.character(code)).collect::<Option<_>>()?;
        let is_russian = letters.iter().all(|&letter| letter.is_ascii() || is_cyrillic(letter));
        let has_one_case = letters.iter().all(|letter| letter.is_uppercase())
            || letters[1..].iter().all(|letter| letter.is_lowercase());
        let alternations = word
            .windows(2)
            .filter(|pair| pair[0].is_ascii() != pair[1].is_ascii())
            .count();
        let is_mixed = alternations >= 2 || word.iter().any(u8::is_ascii_lowercase);
        let has_no_umlaut = word.iter().any(|code| (0x80..0xC8).contains(code));
        (is_russian && has_one_case && is_mixed && has_no_umlaut).then_some(DiagnosticKind::OtherRom {
            fits: fits.id(),
            rom: self.rom.id(),
        })
    }

    fn windows_1251(self) -> Option<DiagnosticKind> {
        const SHORTEST_WORD: usize = 4;
        let word = &self.run[self.word()];
        let (text, _) = encoding_rs::WINDOWS_1251.decode_without_bom_handling(word);
        let is_lower_case = text.chars().all(is_cyrillic) && text.chars().skip(1).all(char::is_lowercase);
        let vowels = text
            .to_lowercase()
            .matches(|letter| "аеёиоуыэюя".contains(letter))
            .count();
        let can_be_said = (word.len()..=3 * word.len()).contains(&(4 * vowels));
        // A test that prints the whole ROM counts upwards, and a bar repeats itself.
        let is_pattern = word
            .windows(2)
            .filter(|pair| pair[1].wrapping_sub(pair[0]) <= 1)
            .count()
            * 2
            > word.len();
        let first = text.chars().next()?;
        (word.len() >= SHORTEST_WORD && is_lower_case && can_be_said && !is_pattern).then(|| DiagnosticKind::CodePage {
            name: "Windows-1251",
            code: word[0],
            cure: self.cure(first),
        })
    }

    fn degree(self) -> Option<DiagnosticKind> {
        let code = self.code();
        let last_sign = self.run[..self.index].trim_ascii_end().last()?;
        let has_scale = matches!(self.after(), b'C' | b'F')
            && self.at(Some(self.index + 2)).is_ascii()
            && !self.at(Some(self.index + 2)).is_ascii_alphabetic();
        let is_angle = code == LATIN_DEGREE && self.before().is_ascii_digit() && self.after() == b' ';
        let name = match code {
            LATIN_DEGREE => "Latin-1",
            JAPANESE_DEGREE => "the Japanese ROMs",
            _ => return None,
        };
        let cure = self.cure('°');
        let is_shown = cure.code == Some(code) || self.shown() == '°';
        (last_sign.is_ascii_digit() && (has_scale || is_angle) && !is_shown).then_some(DiagnosticKind::CodePage {
            name,
            code,
            cure,
        })
    }

    fn micro(self) -> Option<DiagnosticKind> {
        let code = self.code();
        let follows_number = self.run[..self.index].trim_ascii_end().last()?.is_ascii_digit();
        let has_unit = b"AFHSVWgms".contains(&self.after()) && self.word().len() <= 3;
        let cure = self.cure('µ');
        (code == 0xB5 && follows_number && has_unit && cure.code != Some(code)).then_some(DiagnosticKind::CodePage {
            name: "Latin-1",
            code,
            cure,
        })
    }

    /// An accented letter in a word, where the ROM has no Latin letter.
    fn latin_1(self) -> Option<DiagnosticKind> {
        let code = self.code();
        let meant = char::from(code);
        let stem = &self.run[self.word().start..self.index];
        // These are the signs for ohms and a full block, and a unit such as min⁻¹.
        let is_sign = matches!(code, JAPANESE_DEGREE | 0xF4 | 0xFF) || stem.ends_with(b"min");
        let ends_word = stem.len() >= 3 && self.before().is_ascii_lowercase() && !is_sign;
        let goes_on = self.after().is_ascii_lowercase() || (self.after() == JAPANESE_DEGREE && !is_sign);
        let is_within_word = self.before().is_ascii_alphabetic() && (goes_on || ends_word);
        let shown = self.shown();
        let shows_latin = shown.is_alphabetic() && ('À'..'\u{250}').contains(&shown);
        let is_chosen = shows_latin || self.rom.code('ß') == Some(code);
        let is_meant = code >= 0xDF && meant.is_lowercase() && is_within_word && self.is_in_latin_word();
        (is_meant && !is_chosen).then(|| DiagnosticKind::CodePage {
            name: "Latin-1",
            code,
            cure: self.cure(meant),
        })
    }
}

//! The values that a prototype shows and changes.
//!
//! Files and people see a value as it is shown. The runtime holds it raw: a number scaled by ten for each decimal,
//! a choice or a flag as an index, and a time in seconds.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::is_default;
use super::row::{Cell, Row};
use crate::error::{Result, excerpt, fail};
use crate::named::named;

pub const MAX_DECIMALS: u8 = 6;
pub const WORD_LIMIT: usize = 100;
pub const PIN_DIGITS: RangeInclusive<u8> = 1..=9;
/// In a project.
pub const SAVED_LIMIT: usize = 64;
pub const LONGEST_TIME: u32 = 99 * 3600 + 3599;
/// Up to here a time is shown as mm:ss.
const LONGEST_WITHOUT_HOURS: u32 = 99 * 60 + 59;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Number {
    pub value: f64,
    pub min: f64,
    pub max: f64,
    pub step: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub decimals: u8,
}

impl Default for Number {
    fn default() -> Self {
        Self {
            value: 0.0,
            min: 0.0,
            max: 100.0,
            step: 1.0,
            decimals: 0,
        }
    }
}

impl Number {
    pub fn scale(self) -> f64 {
        10_f64.powi(self.decimals.into())
    }

    /// Whether firmware can hold its value and both ends of its range.
    pub fn fits_firmware(self) -> bool {
        [self.value, self.min, self.max]
            .iter()
            .all(|value| (value * self.scale()).round().abs() <= f64::from(i32::MAX))
    }
}

/// How a time is written. The runtime knows each by its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimeForm {
    /// It gains hours if its maximum is over 99:59.
    #[default]
    MinutesSeconds,
    HoursMinutesSeconds,
    HoursMinutes,
}

named!(TimeForm {
    MinutesSeconds: "mm:ss", "mm:ss";
    HoursMinutesSeconds: "h:mm:ss", "h:mm:ss";
    HoursMinutes: "hh:mm", "hh:mm";
});

impl TimeForm {
    /// As the glass shows it.
    pub fn in_words(self, seconds: i32) -> String {
        match self {
            Self::MinutesSeconds => format!("{:02}:{:02}", seconds / 60, seconds % 60),
            Self::HoursMinutesSeconds => format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60),
            Self::HoursMinutes => format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60),
        }
    }

    /// After a change from mm:ss to hh:mm or back, times keep the digits that they show.
    pub fn rescale(self, before: Self, times: [&mut u32; 3]) {
        for seconds in times {
            *seconds = match (before, self) {
                (Self::MinutesSeconds, Self::HoursMinutes) => seconds.saturating_mul(60).min(LONGEST_TIME),
                (Self::HoursMinutes, Self::MinutesSeconds) => seconds.div_ceil(60),
                _ => *seconds,
            };
        }
    }

    /// `90`, `1:30` or `0:01:30`, to seconds. Where no seconds are shown, the first two count minutes.
    pub fn parse(self, text: &str) -> Option<u32> {
        let mut parts = text.trim().split(':').map(|part| part.parse::<u32>().ok());
        let counts_minutes = self == Self::HoursMinutes && parts.clone().count() < 3;
        let count = parts.try_fold(0_u32, |sum, part| sum.checked_mul(60)?.checked_add(part?))?;
        let seconds = count.checked_mul(if counts_minutes { 60 } else { 1 });
        seconds.filter(|&seconds| seconds <= LONGEST_TIME)
    }
}

fn one() -> u32 {
    1
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Holds {
    Number(Number),
    /// A word can be a glyph, as for a battery.
    Choice {
        words: Vec<Row>,
        #[serde(default, skip_serializing_if = "is_default")]
        value: usize,
    },
    Flag {
        off: Row,
        on: Row,
        #[serde(default, skip_serializing_if = "is_default")]
        value: bool,
    },
    /// In seconds.
    Time {
        #[serde(default)]
        value: u32,
        max: u32,
        #[serde(default = "one")]
        step: u32,
        #[serde(default, skip_serializing_if = "is_default")]
        shows: TimeForm,
    },
    Text(Row),
    /// A number that is entered digit by digit, and shown as stars.
    Pin {
        digits: u8,
        #[serde(default, skip_serializing_if = "is_default")]
        value: u32,
    },
}

/// What keys can make of a text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    pub length: u8,
    /// In the order that Up goes through them, after the blank. They are ASCII.
    pub characters: String,
}

impl Default for Entry {
    fn default() -> Self {
        Self {
            length: 8,
            characters: ('A'..='Z')
                .chain('a'..='z')
                .chain('0'..='9')
                .chain(['-', '.'])
                .collect(),
        }
    }
}

impl Entry {
    /// The characters of `text` that can be entered, each once.
    pub fn usable(text: &str) -> String {
        let mut usable = String::new();
        for character in text.chars().filter(char::is_ascii_graphic) {
            usable.extend((!usable.contains(character)).then_some(character));
        }
        usable
    }
}

/// How a variable moves by itself in a demonstration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Motion {
    #[default]
    Still,
    Rises,
    Falls,
    Wanders,
}

named!(Motion {
    Still: "still", "Stays";
    Rises: "rises", "Ramps up";
    Falls: "falls", "Ramps down";
    Wanders: "wanders", "Wanders";
});

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Variable {
    pub name: String,
    pub holds: Holds,
    /// Of a number or a time. It follows the value, on screens and in menus.
    #[serde(default, skip_serializing_if = "Row::is_empty")]
    pub unit: Row,
    #[serde(default, skip_serializing_if = "is_default")]
    pub demo: Motion,
    /// Exported firmware keeps it through a power cycle.
    #[serde(default, skip_serializing_if = "is_default")]
    pub saved: bool,
    /// Of a text that a menu item edits. `None` is the usual.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entry: Option<Entry>,
}

impl Variable {
    pub fn new(name: &str, holds: Holds) -> Self {
        Self {
            name: name.into(),
            holds,
            unit: Row::default(),
            demo: Motion::Still,
            saved: false,
            entry: None,
        }
    }
}

/// Whether characters that touch a number look like its unit, as `°C` does and `/240` or `:` do not.
pub fn is_a_unit(text: &Row) -> bool {
    const LONGEST: usize = 5;
    let is_sign = |cell: &Cell| {
        cell.character()
            .is_none_or(|character| !character.is_ascii_punctuation() || character == '%')
    };
    let has_digit = text
        .0
        .iter()
        .filter_map(Cell::character)
        .any(|character| character.is_ascii_digit());
    text.0.first().is_some_and(is_sign) && text.0.len() <= LONGEST && !has_digit
}

/// A word that is one glyph goes by that glyph's name.
pub fn word_name(word: &Row) -> String {
    match &word.0[..] {
        [Cell::Glyph { name, .. }] => name.clone(),
        _ => word.to_string(),
    }
}

impl Holds {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Number(_) => "Number",
            Self::Choice { .. } => "Choice",
            Self::Flag { .. } => "Flag",
            Self::Time { .. } => "Time",
            Self::Text(_) => "Text",
            Self::Pin { .. } => "PIN",
        }
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Text(_))
    }

    pub fn is_entered_by_character(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Pin { .. })
    }

    /// Those of a choice or a flag, by raw value.
    pub fn words(&self) -> Vec<&Row> {
        match self {
            Self::Choice { words, .. } => words.iter().collect(),
            Self::Flag { off, on, .. } => vec![off, on],
            _ => Vec::new(),
        }
    }

    /// Its words, or the text that it starts as.
    pub fn texts(&self) -> Vec<&Row> {
        match self {
            Self::Text(text) => vec![text],
            holds => holds.words(),
        }
    }

    pub fn takes_a_unit(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Time { .. })
    }

    /// The cells of its widest value, in the first language.
    pub fn widest(&self) -> usize {
        let widest = if let Self::Pin { digits, .. } = *self {
            Some(digits.into())
        } else if self.takes_a_unit() {
            let extremes = [*self.range().start(), *self.range().end(), self.initial()];
            extremes.into_iter().map(|raw| self.width_of(raw)).max()
        } else {
            self.texts().into_iter().map(|text| text.0.len()).max()
        };
        widest.unwrap_or(0)
    }

    /// The length of `in_words` for a number or a time. Layout asks too often to have the words made.
    fn width_of(&self, raw: i32) -> usize {
        let digits = |value: u32| value.checked_ilog10().map_or(1, |power| power as usize + 1);
        let size = raw.unsigned_abs();
        match (self, self.time_form()) {
            (Self::Number(Number { decimals, .. }), _) => {
                digits(size).max(usize::from(*decimals) + 1) + usize::from(*decimals > 0) + usize::from(raw < 0)
            }
            (_, TimeForm::MinutesSeconds) => digits(size / 60).max(2) + ":ss".len(),
            (_, TimeForm::HoursMinutesSeconds) => digits(size / 3600) + ":mm:ss".len(),
            (_, TimeForm::HoursMinutes) => digits(size / 3600).max(2) + ":mm".len(),
        }
    }

    pub fn texts_mut(&mut self) -> Vec<&mut Row> {
        match self {
            Self::Choice { words, .. } => words.iter_mut().collect(),
            Self::Flag { off, on, .. } => vec![off, on],
            Self::Text(text) => vec![text],
            Self::Number(_) | Self::Time { .. } | Self::Pin { .. } => Vec::new(),
        }
    }

    pub fn scale(&self) -> f64 {
        match self {
            Self::Number(number) => number.scale(),
            _ => 1.0,
        }
    }

    pub fn time_form(&self) -> TimeForm {
        match *self {
            Self::Time {
                max,
                shows: TimeForm::MinutesSeconds,
                ..
            } if max > LONGEST_WITHOUT_HOURS => TimeForm::HoursMinutesSeconds,
            Self::Time { shows, .. } => shows,
            _ => TimeForm::default(),
        }
    }

    pub fn raw(&self, value: f64) -> i32 {
        ((value * self.scale()).round() as i32).max(-i32::MAX)
    }

    pub fn initial(&self) -> i32 {
        match *self {
            Self::Number(number) => self.raw(number.value),
            Self::Choice { value, .. } => value as i32,
            Self::Flag { value, .. } => value.into(),
            Self::Time { value, .. } | Self::Pin { value, .. } => value as i32,
            Self::Text(_) => 0,
        }
    }

    pub fn set_initial(&mut self, raw: i32) {
        match self {
            Self::Number(number) => number.value = f64::from(raw) / number.scale(),
            Self::Choice { value, .. } => *value = raw as usize,
            Self::Flag { value, .. } => *value = raw != 0,
            Self::Time { value, .. } | Self::Pin { value, .. } => *value = raw.unsigned_abs(),
            Self::Text(_) => {}
        }
    }

    pub fn range(&self) -> RangeInclusive<i32> {
        match *self {
            Self::Number(number) => self.raw(number.min)..=self.raw(number.max),
            Self::Time { max, .. } => 0..=max as i32,
            Self::Pin { digits, .. } => 0..=10_i32.saturating_pow(digits.into()) - 1,
            _ => 0..=self.words().len().saturating_sub(1) as i32,
        }
    }

    pub fn step(&self) -> i32 {
        match *self {
            Self::Number(number) => self.raw(number.step).max(1),
            // A step of less than a minute could not be seen.
            Self::Time {
                step,
                shows: TimeForm::HoursMinutes,
                ..
            } => step.clamp(60, LONGEST_TIME) as i32,
            Self::Time { step, .. } => step.clamp(1, LONGEST_TIME) as i32,
            _ => 1,
        }
    }

    /// As it is shown in the first language.
    pub fn in_words(&self, raw: i32) -> String {
        match self {
            Self::Number(number) => format!("{:.*}", number.decimals.into(), f64::from(raw) / number.scale()),
            Self::Time { .. } => self.time_form().in_words(raw),
            Self::Text(text) => text.to_string(),
            Self::Pin { digits, .. } => format!("{raw:0width$}", width = usize::from(*digits)),
            _ => self
                .words()
                .get(raw as usize)
                .map(|word| word_name(word))
                .unwrap_or_default(),
        }
    }

    /// The raw value of anything but a text. `translations` gives a word in every language.
    pub fn parse(&self, text: &str, translations: impl Fn(&Row) -> Vec<Row>) -> Result<i32> {
        let wanted = text.trim().to_lowercase();
        let is_named = |word: &&Row| {
            translations(word)
                .iter()
                .any(|word| word_name(word).trim().to_lowercase() == wanted)
        };
        let by_word = self.words().iter().position(is_named).map(|index| index as i32);
        let (raw, expected) = match self {
            Self::Number(number) => {
                let value = wanted.replace(',', ".").parse::<f64>().ok();
                let fits = |&value: &f64| {
                    Number {
                        value,
                        min: 0.0,
                        max: 0.0,
                        ..*number
                    }
                    .fits_firmware()
                };
                (
                    value.filter(fits).map(|value| self.raw(value)),
                    format!("a number such as {}", self.in_words(self.initial())),
                )
            }
            Self::Time { .. } => (
                self.time_form().parse(text).map(|seconds| seconds as i32),
                "a time such as 01:30".into(),
            ),
            Self::Pin { digits, .. } => (
                wanted.parse().ok().filter(|raw| self.range().contains(raw)),
                format!("a PIN of {digits} digits"),
            ),
            Self::Flag { .. } => {
                let usual = [["off", "false", "no", "0"], ["on", "true", "yes", "1"]];
                let by_usual_word = usual.iter().position(|words| words.contains(&wanted.as_str()));
                (by_word.or(by_usual_word.map(|index| index as i32)), "on or off".into())
            }
            _ => {
                let names: Vec<_> = self.words().into_iter().map(|word| excerpt(&word_name(word))).collect();
                (by_word, format!("one of {}", names.join(", ")))
            }
        };
        match raw {
            Some(raw) => Ok(raw),
            None => fail!("`{}` is not {expected}", excerpt(text)),
        }
    }
}

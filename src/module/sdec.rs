//! SDEC part numbers, such as SCS01602P0JEW15, by the numbering table of SDEC's sheet.

use std::ops::RangeInclusive;

use super::optics::{Backlight, BacklightUnit, Rear, Technology};
use super::spec::Spec;
use super::{Module, preset};
use crate::chip::Controller;
use crate::error::{Result, excerpt, fail};
use crate::font::Rom;

const LENGTH: usize = 15;
const SHEET_PART: &str = "SCS01602P0JEW15";

/// Close enough to a part number that its faults are worth naming by position.
pub fn resembles_part_number(text: &str) -> bool {
    let starts_like_one = text.starts_with(['S', 's']) && text.chars().skip(3).take(3).all(|c| c.is_ascii_digit());
    let has_full_length = text.chars().count() == LENGTH;
    let is_long_enough = has_full_length || (starts_like_one && text.len() > 8);
    is_long_enough && text.chars().all(char::is_alphanumeric)
}

struct PartNumber(Vec<char>);

impl PartNumber {
    /// Positions count from 1, as in the sheet.
    fn at(&self, position: usize) -> char {
        self.0[position - 1]
    }

    fn text(&self, positions: RangeInclusive<usize>) -> String {
        positions.map(|position| self.at(position)).collect()
    }

    fn refuse<T>(&self, positions: RangeInclusive<usize>, what: &str, why: &str) -> Result<T> {
        let first = *positions.start();
        let last = *positions.end();
        let place = if first == last {
            format!("position {first}")
        } else {
            format!("positions {first}-{last}")
        };
        let found = excerpt(&self.text(positions));
        let whole = excerpt(&self.text(1..=LENGTH));
        fail!("part number {whole}: {place} ({what}) `{found}` {why}");
    }

    /// Tells a code that SDEC has but we do not simulate from one that does not exist.
    fn refuse_code<T>(&self, position: usize, what: &str, unsupported: &str, choices: &str) -> Result<T> {
        let verdict = if unsupported.contains(self.at(position)) {
            "is not supported"
        } else {
            "is wrong"
        };
        self.refuse(position..=position, what, &format!("{verdict}; use {choices}"))
    }

    fn base(&self) -> Result<Spec> {
        let columns = self.text(4..=6);
        let line_choices: &[&str] = match columns.as_str() {
            "008" | "040" => &["02"],
            "016" => &["01", "02", "04"],
            "020" => &["02", "04"],
            _ => {
                let why = "is not supported; use 008, 016, 020 or 040";
                return self.refuse(4..=6, "characters per line", why);
            }
        };
        if !line_choices.contains(&self.text(7..=8).as_str()) {
            let why = format!("is not supported at this width; use {}", line_choices.join(" or "));
            return self.refuse(7..=8, "lines", &why);
        }
        match (self.at(9), self.at(10)) {
            ('U' | 'S' | 'R', _) => {
                let why = "is a USB, serial or RS-232 module, which is not supported";
                self.refuse(9..=10, "series", why)
            }
            ('A'..='Z', '0'..='9' | 'A'..='Z') if self.text(4..=8) == "01602" => preset("scs01602"),
            ('A'..='Z', '0'..='9' | 'A'..='Z') => {
                let columns = columns.trim_start_matches('0');
                let lines = self.at(8);
                preset(&format!("hd44780-{columns}x{lines}"))
            }
            _ => self.refuse(9..=10, "series", "is wrong; use A0 to ZZ"),
        }
    }

    fn technology(&self) -> Result<Technology> {
        let lcd_type = self.at(3);
        let polariser = self.at(11);
        match (lcd_type, polariser) {
            ('S', 'I'..='L') => Ok(Technology::StnBlue),
            ('T' | 'H', 'I'..='L') => Ok(Technology::TnNegative),
            (_, 'I'..='L') => Ok(Technology::FstnNegative),
            ('T' | 'H', 'A'..='H') => Ok(Technology::Tn),
            ('S', 'A'..='D') => Ok(Technology::StnGrey),
            ('S', 'E'..='H') => Ok(Technology::StnYellowGreen),
            (_, 'A'..='H') => Ok(Technology::Fstn),
            _ => {
                let choices = "A-D (grey), E-H (yellow-green) or I-L (negative)";
                self.refuse_code(11, "polariser and view", "M", choices)
            }
        }
    }

    fn backlights(&self) -> Result<Vec<BacklightUnit>> {
        let name = match self.at(12) {
            'N' => "",
            'L' => "LED array",
            'E' => "edge LED",
            'C' => "CCFL",
            'F' => "EL",
            _ => return self.refuse_code(12, "backlight type", "", "N, L, E, C or F"),
        };
        let colours: &[Backlight] = match self.at(13) {
            'N' => &[],
            'O' => &[Backlight::Orange],
            'A' => &[Backlight::Amber],
            'B' => &[Backlight::Blue],
            'G' => &[Backlight::Green],
            'R' => &[Backlight::Red],
            'Y' => &[Backlight::YellowGreen],
            'W' | 'P' => &[Backlight::White],
            'D' => &[Backlight::YellowGreen, Backlight::Red],
            'T' => &[Backlight::White, Backlight::Red, Backlight::Green, Backlight::Blue],
            _ => return self.refuse_code(13, "backlight colour", "", "N, O, A, B, G, R, Y, W, P, D or T"),
        };
        if name.is_empty() != colours.is_empty() {
            return self.refuse(12..=13, "backlight", "is wrong; for no backlight both must be N");
        }
        let unit = |&colour: &Backlight| BacklightUnit {
            colour,
            name: name.into(),
            led: None,
        };
        Ok(colours.iter().map(unit).collect())
    }

    fn rom(&self) -> Result<Rom> {
        match self.at(14) {
            '1' => Ok(Rom::St7066u0a),
            '2' => Ok(Rom::St7066u0b),
            '3' => Ok(Rom::Cyrillic),
            _ => self.refuse_code(14, "font", "0ABCFUZ", "1 (Japanese), 2 (European) or 3 (Russian)"),
        }
    }
}

pub fn module(text: &str) -> Result<Module> {
    let number = PartNumber(text.to_ascii_uppercase().chars().collect());
    if number.0.len() != LENGTH {
        fail!(
            "part number {} has {} positions; SDEC's have {LENGTH}, as in {SHEET_PART}",
            excerpt(text),
            number.0.len()
        );
    }
    match (number.at(1), number.at(2), number.at(3)) {
        ('S', 'C' | 'B', 'T' | 'H' | 'S' | 'F' | 'D') => {}
        ('S', 'C' | 'B', _) => return number.refuse_code(3, "LCD type", "RMVAL", "T, H, S, F or D"),
        ('S', ..) => return number.refuse_code(2, "module type", "GOTSD", "C (character)"),
        _ => return number.refuse_code(1, "company", "", "S"),
    }
    let mut spec = number.base()?;
    spec.optics.technology = number.technology()?;
    // Section 5 of the sheet: only TN glass has the normal range.
    spec.temperature_celsius = if number.at(3) == 'T' { (0, 50) } else { (-20, 70) };
    let backlights = number.backlights()?;
    spec.rom = number.rom()?;
    if !number.at(15).is_ascii_alphanumeric() {
        return number.refuse_code(15, "series code", "", "0-9 or A-Z");
    }
    let is_negative = matches!(number.at(11), 'I'..='L');
    spec.optics.rear = if backlights.is_empty() {
        Rear::Reflective
    } else if is_negative {
        Rear::Transmissive
    } else {
        Rear::Transflective
    };
    let id = number.text(1..=LENGTH);
    if id != SHEET_PART {
        spec.backlights = backlights;
        spec.assumed =
            "All but size, glass, temperature, backlight and ROM, which are what the part number gives.".into();
    }
    Module::new(Spec {
        name: id.clone(),
        id,
        maker: "SDEC".into(),
        controller: Controller::St7066u,
        ..spec
    })
}

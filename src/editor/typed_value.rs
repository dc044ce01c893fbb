//! A value that was typed as text, such as `56.5°C`, becomes a variable and its field in one step.

use std::ops::Range;

use super::draft::Draft;
use super::selection::Selection;
use crate::project::FIELD_LIMIT;
use crate::project::field::{Align, Field};
use crate::project::grid::Grid;
use crate::project::library::NAME_LIMIT;
use crate::project::line::Part;
use crate::project::place::{Block, Place};
use crate::project::row::{Cell, Row};
use crate::project::variable::{Holds, LONGEST_TIME, MAX_DECIMALS, Number, TimeForm, is_a_unit};

/// These are units even when a blank parts them from their number.
const SPACED_UNITS: [&str; 24] = [
    "V", "mV", "kV", "A", "mA", "Ah", "mAh", "W", "kW", "Wh", "kWh", "Hz", "kHz", "MHz", "rpm", "bar", "hPa", "kg",
    "g", "mm", "cm", "ml", "min", "s",
];
const FLAGS: [[&str; 2]; 4] = [["Off", "On"], ["OFF", "ON"], ["No", "Yes"], ["off", "on"]];
/// More would not fit the 32 bits that firmware has.
const MOST_DIGITS: usize = 9;
/// A label with one of these is taken to be of a time of day.
const CLOCK_WORDS: [&str; 4] = ["clock", "alarm", "wake", "uhr"];

/// What some cells of a row can be read as.
#[derive(Clone, Debug)]
pub struct TypedValue {
    row: usize,
    /// Those of the value without its unit.
    columns: Range<usize>,
    holds: Holds,
    unit: Row,
    leading_zeros: bool,
}

fn number(text: &str) -> Option<Holds> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let is_digits = |part: &str| part.chars().all(|digit| digit.is_ascii_digit());
    let fits =
        !whole.is_empty() && whole.len() + fraction.len() <= MOST_DIGITS && fraction.len() <= MAX_DECIMALS.into();
    if !(fits && is_digits(whole) && is_digits(fraction)) {
        return None;
    }
    let nines = |count: usize| {
        format!("0{}.{}0", "9".repeat(count), "9".repeat(fraction.len()))
            .parse::<f64>()
            .ok()
    };
    let has_sign = digits.len() < text.len();
    Some(Holds::Number(Number {
        value: text.replace(',', ".").parse().ok()?,
        min: if has_sign { -nines(whole.len())? } else { 0.0 },
        max: nines(whole.len())?,
        step: format!("1e-{}", fraction.len()).parse().ok()?,
        decimals: fraction.len() as u8,
    }))
}

fn time(text: &str, label: &str) -> Option<Holds> {
    let parts: Vec<_> = text.split(':').collect();
    let is_of_day = CLOCK_WORDS.iter().any(|word| label.contains(word));
    let (shows, max, step) = match parts[..] {
        [_, minutes] if is_of_day && minutes.len() == 2 => (TimeForm::HoursMinutes, 24 * 3600 - 60, 60),
        [_, seconds] if seconds.len() == 2 => (TimeForm::MinutesSeconds, 99 * 60 + 59, 1),
        [hours, _, _] => (
            TimeForm::HoursMinutesSeconds,
            if hours.len() == 1 { 10 * 3600 - 1 } else { LONGEST_TIME },
            1,
        ),
        _ => return None,
    };
    let value = shows.parse(text)?;
    Some(Holds::Time {
        value,
        max: max.max(value),
        step,
        shows,
    })
}

fn flag(text: &str) -> Option<Holds> {
    let [off, on] = FLAGS.into_iter().find(|words| words.contains(&text))?;
    Some(Holds::Flag {
        off: Row::plain(off),
        on: Row::plain(on),
        value: text == on,
    })
}

/// One row of a grid as characters. A field or a glyph counts as a blank.
struct Characters(Vec<char>);

impl Characters {
    fn of(grid: &Grid, row: usize) -> Self {
        let cells = grid.rows.get(row).map_or(&[][..], |cells| &cells.0);
        let character = |(column, cell): (usize, &Cell)| {
            cell.character()
                .filter(|_| grid.field_at(Place { row, column }).is_none())
        };
        Self(
            cells
                .iter()
                .enumerate()
                .map(|cell| character(cell).unwrap_or(' '))
                .collect(),
        )
    }

    fn text(&self, columns: Range<usize>) -> String {
        self.0
            .get(columns.start..columns.end.min(self.0.len()))
            .unwrap_or_default()
            .iter()
            .collect()
    }

    /// The columns from `start` on that `belongs` picks.
    fn run(&self, start: usize, belongs: impl Fn(char) -> bool) -> Range<usize> {
        start
            ..start
                + self
                    .0
                    .iter()
                    .skip(start)
                    .take_while(|&&character| belongs(character))
                    .count()
    }

    /// Each word that could be a number or a time, or else each word.
    fn candidates(&self) -> Vec<Range<usize>> {
        let mut candidates = Vec::new();
        let mut column = 0;
        while let Some(&first) = self.0.get(column) {
            let follows_word = column
                .checked_sub(1)
                .is_some_and(|before| self.0[before].is_alphanumeric());
            let digits = column + usize::from(first == '-' && !follows_word);
            let mut run = if self.0.get(digits).is_some_and(char::is_ascii_digit) {
                column..self.run(digits, |own| own.is_ascii_digit() || ".,:".contains(own)).end
            } else {
                self.run(column, char::is_alphabetic)
            };
            while !run.is_empty() && !self.0[run.end - 1].is_alphanumeric() {
                run.end -= 1;
            }
            column = run.end.max(column + 1);
            candidates.extend((!run.is_empty()).then_some(run));
        }
        candidates
    }

    fn unit_after(&self, end: usize) -> Row {
        let word = |start| self.text(self.run(start, |own| own != ' '));
        let (touching, spaced) = (word(end), word(end + 1));
        if is_a_unit(&Row::plain(&touching)) {
            Row::plain(&touching)
        } else if touching.is_empty() && (spaced.starts_with(['°', '%']) || SPACED_UNITS.contains(&spaced.as_str())) {
            Row::plain(&format!(" {spaced}"))
        } else {
            Row::default()
        }
    }
}

/// The words of the label before a value, or else of the one after it or above it, in lower case.
pub(super) fn name_from_label(grid: &Grid, row: usize, columns: &Range<usize>) -> String {
    let labels = |row: usize, columns: Range<usize>| {
        let parts = Part::of_text(&Row::plain(&Characters::of(grid, row).text(columns)));
        let words = |label: &Row| {
            label
                .to_string()
                .trim_matches(|own: char| !own.is_alphanumeric())
                .to_lowercase()
        };
        let labels = parts.iter().filter_map(Part::text).map(words);
        labels
            .filter(|label| label.chars().any(char::is_alphabetic))
            .collect::<Vec<_>>()
    };
    let after_previous_field = grid
        .fields
        .iter()
        .filter(|field| field.row == row && field.column < columns.start);
    let start = after_previous_field
        .map(|field| field.column + field.span())
        .max()
        .unwrap_or(0);
    let above = || labels(row.checked_sub(1)?, 0..usize::MAX).into_iter().next();
    let before = labels(row, start..columns.start).pop();
    before
        .or_else(|| labels(row, columns.end..usize::MAX).into_iter().next())
        .or_else(above)
        .unwrap_or_default()
}

impl TypedValue {
    /// The one that the selection touches, or that the caret is on or just after. Other selected text is a text.
    pub fn at(grid: &Grid, selection: &Selection) -> Option<Self> {
        let block = selection.block();
        let row = block.start().row;
        let characters = Characters::of(grid, row);
        let read = |columns: Range<usize>| {
            let text = characters.text(columns.clone());
            let holds = number(&text)
                .or_else(|| time(&text, &name_from_label(grid, row, &columns)))
                .or_else(|| flag(&text))?;
            Some(Self {
                row,
                unit: if holds.takes_a_unit() {
                    characters.unit_after(columns.end)
                } else {
                    Row::default()
                },
                leading_zeros: matches!(holds, Holds::Number(_))
                    && text.starts_with('0')
                    && text[1..].starts_with(|own: char| own.is_ascii_digit()),
                columns,
                holds,
            })
        };
        let (first, last) = block.columns.clone().into_inner();
        let reach = usize::from(selection.anchor.is_none());
        let is_touched = |value: &Self| value.columns.start <= last && first < value.end() + reach;
        let selected_text = || {
            let text = Row::plain(characters.text(first..last + 1).trim_end());
            let is_text = selection.anchor.is_some()
                && block.rows.clone().count() == 1
                && !text.is_empty()
                && grid.field_at(block.start()).is_none();
            is_text.then(|| Self {
                row,
                columns: first..last + 1,
                holds: Holds::Text(text),
                unit: Row::default(),
                leading_zeros: false,
            })
        };
        characters
            .candidates()
            .into_iter()
            .filter_map(read)
            .find(is_touched)
            .or_else(selected_text)
    }

    fn end(&self) -> usize {
        self.columns.end + self.unit.0.len()
    }

    /// As it was typed.
    pub fn in_words(&self) -> String {
        format!("{}{}", self.holds.in_words(self.holds.initial()), self.unit)
    }
}

impl Draft<'_> {
    /// That which has this name already, if it is shown alike, or else a new one.
    fn variable_for(&mut self, name: &str, holds: Holds, unit: &Row) -> Option<String> {
        let is_alike = |own: &Holds| {
            own.label() == holds.label() && own.scale() == holds.scale() && own.widest() == holds.widest()
        };
        if let Some(index) = self.project.variable_index(name) {
            let known = &self.project.variables[index];
            if is_alike(&known.holds) && known.unit == *unit && !self.design().shows_variable(name) {
                self.selection.variable = index;
                self.say(format!("It shows “{name}”, which the project already has."));
                return Some(name.into());
            }
        }
        let name = self.add_variable(name, holds)?;
        self.project.variables[self.selection.variable].unit = unit.clone();
        Some(name)
    }

    pub fn make_value(&mut self) {
        let Some(mut typed) = TypedValue::at(self.grid(), self.selection) else {
            self.say("Type a number or a time, such as 56.5°C or 01:30, and put the caret on it.");
            return;
        };
        if self.grid().fields.len() == FIELD_LIMIT {
            self.say(format!("A screen has at most {FIELD_LIMIT} fields."));
            return;
        }
        let name = name_from_label(self.grid(), typed.row, &(typed.columns.start..typed.end()));
        let name = if name.is_empty() {
            typed.holds.label().to_lowercase()
        } else {
            name.chars().take(NAME_LIMIT).collect()
        };
        let at = |column| Place { row: typed.row, column };
        let free = self.grid().spare_before(at(typed.columns.start));
        let is_percentage = typed.unit.to_string().trim() == "%";
        let typed_width = typed.columns.len();
        if let Holds::Number(number) = &mut typed.holds
            && is_percentage
            && number.value <= 100.0
            && "100".len() + usize::from(number.decimals) + usize::from(number.decimals > 0) <= typed_width + free
        {
            number.max = 100.0;
        }
        // With fixed cells the unit stays as text.
        let unit = if self.project.is_fitted() {
            typed.unit.clone()
        } else {
            Row::default()
        };
        let width = typed.holds.widest().max(typed_width);
        let ends_at_edge = typed.end() == self.surface.columns();
        let align = if typed.holds.takes_a_unit() || ends_at_edge {
            Align::Right
        } else {
            Align::Left
        };
        let growth_leftwards = if align == Align::Right {
            (width - typed_width).min(free)
        } else {
            0
        };
        let Some(name) = self.variable_for(&name, typed.holds.clone(), &unit) else {
            return;
        };
        let field = Field {
            row: typed.row,
            column: typed.columns.start - growth_leftwards,
            align,
            leading_zeros: typed.leading_zeros,
            unit,
            ..Field::new(&name, typed_width + growth_leftwards)
        };
        self.selection.caret = field.place();
        let cleared = Block::between(field.place(), at(field.column + field.span() - 1));
        self.grid_mut().clear(&cleared);
        self.grid_mut().fields.push(field);
        self.selection.field = Some(self.grid().fields.len() - 1);
        self.selection.anchor = None;
    }
}

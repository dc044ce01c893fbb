//! The values that a screen's `show_` function takes. Where it takes a variable twice, each field shows its own.

use crate::layout::{Placed, PlacedScreen};
use crate::project::field::Style;
use crate::project::screen_design::ScreenDesign;

/// A variable, and how one field shows it.
pub struct ShownValue<'a> {
    pub variable: &'a str,
    pub style: Style,
    /// Its place among those that are not stored in their variable, because a later one is.
    pub argument: Option<usize>,
}

/// In the order of the parameters, with the marquees, which have none. A fitted screen has the same on every module.
pub fn shown_values<'a>(design: &'a ScreenDesign, placed: &'a PlacedScreen) -> Vec<ShownValue<'a>> {
    let all: Vec<(&str, Style)> = match design.layouts() {
        Some(layouts) => layouts
            .values()
            .into_iter()
            .map(|value| (value.variable.as_str(), value.style))
            .collect(),
        None => placed.languages[0]
            .fields()
            .map(|field| (field.variable.as_str(), field.style))
            .collect(),
    };
    let mut arguments = 0..;
    let shown = |(index, &(variable, style)): (usize, &(&'a str, Style))| {
        let comes_again = all[index + 1..]
            .iter()
            .any(|&(later, style)| later == variable && style != Style::Marquee);
        ShownValue {
            variable,
            style,
            argument: (comes_again && style != Style::Marquee)
                .then(|| arguments.next())
                .flatten(),
        }
    };
    all.iter().enumerate().map(shown).collect()
}

/// For each field of a page. Layout can move a field, but keeps the order of a variable's bars, and of its other fields.
pub fn of_page(values: &[ShownValue], placed: &Placed, page: usize) -> Vec<Option<usize>> {
    let mut unused: Vec<_> = values.iter().filter(|value| value.style != Style::Marquee).collect();
    let fields = placed.fields().map(|field| {
        let is_its_own = |value: &&ShownValue| {
            value.variable == field.variable && (value.style == Style::Bar) == (field.style == Style::Bar)
        };
        let index = unused
            .iter()
            .position(is_its_own)
            .filter(|_| field.style != Style::Marquee)?;
        unused.remove(index).argument
    });
    let earlier = placed.pages[..page].iter().map(|page| page.fields.len()).sum();
    fields.skip(earlier).take(placed.pages[page].fields.len()).collect()
}

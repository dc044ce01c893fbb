//! Conditions on a value, and the labels, glyphs and values that show only under one.

use serde::{Deserialize, Serialize};

use super::Project;
use super::line::{Line, Part};
use super::row::Row;
use super::screen_design::ScreenDesign;
use super::variable::Holds;
use crate::named::{Named, named};

/// On one screen.
pub const CONDITIONAL_LIMIT: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Comparison {
    #[default]
    AtLeast,
    AtMost,
    Is,
    IsNot,
}

named!(Comparison {
    AtLeast: "at-least", "≥";
    AtMost: "at-most", "≤";
    Is: "is", "is";
    IsNot: "is-not", "≠";
});

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Condition {
    pub variable: String,
    pub when: Comparison,
    /// As it is shown. That of a choice or a flag is its index.
    pub value: f64,
}

impl Condition {
    /// One to start from: a flag is on, a choice has its last word, and a number is at least as it starts.
    pub fn on(variable: &str, holds: &Holds) -> Self {
        let (when, raw) = match holds {
            Holds::Choice { .. } | Holds::Flag { .. } | Holds::Pin { .. } => (Comparison::Is, *holds.range().end()),
            _ => (Comparison::AtLeast, holds.initial()),
        };
        Self {
            variable: variable.into(),
            when,
            value: f64::from(raw) / holds.scale(),
        }
    }
}

/// Something in the rows of a screen, wherever it stands there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Element {
    /// In the first language.
    Label(Row),
    Glyph(String),
    /// With its unit.
    Value(String),
}

impl Element {
    /// That of the part with this index, counted without gaps.
    pub fn in_line(line: &Line, index: usize) -> Option<Self> {
        let parts: Vec<_> = line.parts().collect();
        let mut solid = (0..parts.len()).filter(|&place| !parts[place].is_gap());
        let place = solid.nth(index)?;
        let value_at = |place: Option<usize>| Some(Self::Value(parts.get(place?)?.value()?.variable.clone()));
        match parts[place] {
            Part::Label(text) => Some(Self::Label(text.clone())),
            Part::Unit(_) => value_at(place.checked_sub(1)).or_else(|| value_at(Some(place + 1))),
            Part::Value(_) => value_at(Some(place)),
            other => other.glyph().map(|(name, _)| Self::Glyph(name.into())),
        }
    }

    pub fn in_words(&self) -> String {
        match self {
            Self::Label(text) => format!("label `{text}`"),
            Self::Glyph(name) => format!("glyph `{name}`"),
            Self::Value(name) => format!("value `{name}`"),
        }
    }
}

/// Its cells are blank while the condition does not hold, and nothing else moves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Conditional {
    pub shows: Element,
    pub only_if: Condition,
}

impl ScreenDesign {
    pub fn has_element(&self, element: &Element) -> bool {
        let has = |line: &Line| {
            (0..line.parts().count()).any(|index| Element::in_line(line, index).as_ref() == Some(element))
        };
        self.layouts().is_some_and(|layouts| layouts.all_lines().any(has))
    }

    pub fn condition_of(&self, element: &Element) -> Option<&Condition> {
        let own = self.conditional.iter().find(|own| own.shows == *element)?;
        Some(&own.only_if)
    }

    /// Those of its items and of its elements.
    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        let of_items = self.items().iter().flat_map(|item| &item.only_if);
        of_items.chain(self.conditional.iter().map(|own| &own.only_if))
    }

    /// Keeps those for which `keep` returns true. What loses its condition always shows.
    fn retain_conditions(&mut self, mut keep: impl FnMut(&mut Condition) -> bool) {
        for item in self.menu.iter_mut().flat_map(|menu| &mut menu.items) {
            item.only_if.take_if(|condition| !keep(condition));
        }
        self.conditional.retain_mut(|own| keep(&mut own.only_if));
    }
}

impl Project {
    /// Such as `water ≥ 95.0`.
    pub fn condition_in_words(&self, condition: &Condition) -> String {
        let holds = self.variable(&condition.variable).map(|variable| &variable.holds);
        let value = holds.map(|holds| holds.in_words(holds.raw(condition.value)));
        format!(
            "{} {} {}",
            condition.variable,
            condition.when.label(),
            value.unwrap_or_default()
        )
    }

    /// Lets `keep` change each condition on a variable, and drops those for which it returns false.
    pub fn retain_conditions_on(&mut self, variable: &str, mut keep: impl FnMut(&mut Condition) -> bool) {
        for design in &mut self.screens {
            design.retain_conditions(|condition| condition.variable != variable || keep(condition));
        }
    }

    pub(super) fn rename_element(&mut self, old: &Element, new: &Element) {
        let all = self.screens.iter_mut().flat_map(|design| &mut design.conditional);
        for own in all.filter(|own| own.shows == *old) {
            own.shows = new.clone();
        }
    }

    /// While it is edited, a condition outlasts its element, so that the element can be cut and pasted.
    pub(super) fn drop_lapsed_conditions(&mut self) {
        for design in &mut self.screens {
            let mut all = std::mem::take(&mut design.conditional);
            all.retain(|own| design.has_element(&own.shows));
            design.conditional = all;
        }
    }
}

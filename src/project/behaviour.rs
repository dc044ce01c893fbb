//! What a screen does: its menu, its keys, its time-out and its alarms.

use serde::{Deserialize, Serialize};

use super::condition::{Comparison, Condition};
use super::is_default;
use super::place::Place;
use super::row::Row;
use crate::named::named;
use crate::runtime::Key;
use crate::time::Nanos;

pub const ITEM_LIMIT: usize = 100;
pub const EFFECT_LIMIT: usize = 8;
/// In the whole project.
pub const ALARM_LIMIT: usize = 250;
/// Below this width a label and a value do not fit side by side.
const NARROW: usize = 12;

named!(Key {
    Up: "up", "Up";
    Down: "down", "Down";
    Left: "left", "Left";
    Right: "right", "Right";
    Enter: "enter", "Enter";
    Back: "back", "Back";
});

/// What the user of the device has to work it with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Controls {
    #[default]
    Keys,
    Encoder,
}

named!(Controls {
    Keys: "keys", "Six keys";
    Encoder: "encoder", "Encoder";
});

impl Controls {
    pub fn has(self, key: Key) -> bool {
        self == Self::Keys || matches!(key, Key::Up | Key::Down | Key::Enter)
    }
}

/// Screens, variables and actions go by their names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Effect {
    Open(String),
    Back,
    /// In place, in a menu.
    Edit(String),
    /// Beside the label of a menu item, which does not change it.
    Show(String),
    /// To the other state of a flag, or the next word of a choice.
    Toggle(String),
    Increase(String),
    Decrease(String),
    /// A choice's or a flag's value is its index.
    Set(String, f64),
    /// Tells the firmware.
    Fire(String),
    NextLanguage,
}

impl Effect {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Open(_) => "Open",
            Self::Back => "Go back",
            Self::Edit(_) => "Edit",
            Self::Show(_) => "Show",
            Self::Toggle(_) => "Toggle",
            Self::Increase(_) => "Increase",
            Self::Decrease(_) => "Decrease",
            Self::Set(..) => "Set",
            Self::Fire(_) => "Fire action",
            Self::NextLanguage => "Next language",
        }
    }

    pub fn in_words(&self) -> String {
        match self {
            Self::Open(name) | Self::Fire(name) => format!("{} {name}", self.label()),
            _ => self
                .variable()
                .map_or(self.label().into(), |name| format!("{} {name}", self.label())),
        }
    }

    /// Whether it is one that only a menu item can have, and only one of.
    pub fn is_in_place(&self) -> bool {
        matches!(self, Self::Edit(_) | Self::Show(_))
    }

    pub fn variable(&self) -> Option<&str> {
        match self {
            Self::Edit(name)
            | Self::Show(name)
            | Self::Toggle(name)
            | Self::Increase(name)
            | Self::Decrease(name)
            | Self::Set(name, _) => Some(name),
            _ => None,
        }
    }

    pub fn variable_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Edit(name)
            | Self::Show(name)
            | Self::Toggle(name)
            | Self::Increase(name)
            | Self::Decrease(name)
            | Self::Set(name, _) => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Keys {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    up: Vec<Effect>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    down: Vec<Effect>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    left: Vec<Effect>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    right: Vec<Effect>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    enter: Vec<Effect>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    back: Vec<Effect>,
}

impl Keys {
    /// With none, the key does what it usually does.
    pub fn effects(&self, key: Key) -> &[Effect] {
        [&self.up, &self.down, &self.left, &self.right, &self.enter, &self.back][key as usize]
    }

    /// In the order of [`Key`].
    pub fn all_mut(&mut self) -> [&mut Vec<Effect>; 6] {
        [
            &mut self.up,
            &mut self.down,
            &mut self.left,
            &mut self.right,
            &mut self.enter,
            &mut self.back,
        ]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Item {
    pub label: Row,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub does: Vec<Effect>,
    /// Without it, the items below move up.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only_if: Option<Condition>,
}

impl Item {
    pub fn new(label: Row, effect: Effect) -> Self {
        Self {
            label,
            does: vec![effect],
            only_if: None,
        }
    }

    /// The one that it edits, shows or toggles, which stands beside its label.
    pub fn variable(&self) -> Option<&str> {
        let is_toggle = |effect: &&Effect| matches!(effect, Effect::Toggle(_));
        self.does
            .iter()
            .find(|effect| effect.is_in_place())
            .or(self.does.iter().find(is_toggle))?
            .variable()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Menu {
    /// It takes the rows from this one down, so those above are its title.
    /// In a fitted project it is 0, and the title is all the screen's rows.
    #[serde(default, skip_serializing_if = "is_default")]
    pub first_row: usize,
    /// Otherwise a fitted project has the title beside the menu, on glass that is wide and low.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keeps_title_above: bool,
    pub items: Vec<Item>,
}

/// Where a menu goes on one glass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MenuLayout {
    pub first_row: usize,
    /// It reaches from here to the last column.
    pub first_column: usize,
    pub visible: usize,
    pub rows_each: usize,
}

impl MenuLayout {
    pub fn covers(self, place: Place) -> bool {
        place.row >= self.first_row && place.column >= self.first_column
    }
}

impl Menu {
    /// A title gives way where the glass has no room for it. On a narrow glass a value goes under its label.
    pub fn layout(&self, title_rows: usize, rows: usize, columns: usize) -> MenuLayout {
        let has_values = self.items.iter().any(|item| item.variable().is_some());
        let rows_each = if columns < NARROW && rows >= 2 && has_values {
            2
        } else {
            1
        };
        let first_row = title_rows.min(rows - rows_each);
        MenuLayout {
            first_row,
            first_column: 0,
            visible: (rows - first_row) / rows_each,
            rows_each,
        }
    }
}

/// What happens when no key has been pressed for a while.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TimeOut {
    pub seconds: f32,
    pub then: Vec<Effect>,
}

impl TimeOut {
    pub fn millis(&self) -> u32 {
        (self.seconds * 1000.0).round() as u32
    }

    pub fn duration(&self) -> Nanos {
        Nanos::ms(self.millis().into())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Alarm {
    pub variable: String,
    pub when: Comparison,
    pub value: f64,
    pub then: Vec<Effect>,
    /// It is watched on every screen, and not only on its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub everywhere: bool,
}

impl Alarm {
    pub fn condition(&self) -> Condition {
        Condition {
            variable: self.variable.clone(),
            when: self.when,
            value: self.value,
        }
    }
}

/// An alarm is kept with a screen, even one that is watched on all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AlarmIndex {
    pub screen: usize,
    pub index: usize,
}

//! Adding, changing and removing variables.

use super::draft::Draft;
use super::menus::usual_effect;
use crate::project::VARIABLE_LIMIT;
use crate::project::behaviour::Effect;
use crate::project::field::Style;
use crate::project::library::unique_name;
use crate::project::line::Token;
use crate::project::row::Row;
use crate::project::screen_design::Content;
use crate::project::variable::{Entry, Holds, Motion, Number, SAVED_LIMIT, TimeForm, Variable};

/// One of each kind, with something to show.
pub fn new_variables() -> [Holds; 6] {
    [
        Holds::Number(Number {
            value: 42.0,
            ..Number::default()
        }),
        Holds::Choice {
            words: ["Idle", "Busy"].map(Row::plain).to_vec(),
            value: 0,
        },
        Holds::Flag {
            off: Row::plain("Off"),
            on: Row::plain("On"),
            value: false,
        },
        Holds::Time {
            value: 90,
            max: 3599,
            step: 1,
            shows: TimeForm::default(),
        },
        Holds::Text(Row::plain("abc")),
        Holds::Pin { digits: 4, value: 0 },
    ]
}

impl Draft<'_> {
    /// Selects it, and returns the name that it got.
    pub fn add_variable(&mut self, wanted: &str, holds: Holds) -> Option<String> {
        if self.project.variables.len() == VARIABLE_LIMIT {
            self.say(format!("A project has at most {VARIABLE_LIMIT} variables."));
            return None;
        }
        let name = unique_name(wanted, |name| self.project.variable(name).is_some());
        self.selection.variable = self.project.variables.len();
        self.project.variables.push(Variable::new(&name, holds));
        Some(name)
    }

    /// A name that is empty or taken is passed over, since typing passes through those.
    pub fn rename_variable(&mut self, index: usize, name: &str) {
        if self.project.variable_index(name).is_some_and(|other| other != index) {
            self.say(format!("Another value is called “{name}”."));
        } else if !name.is_empty() && index < self.project.variables.len() {
            self.selection.variable = index;
            self.project.rename_variable(index, name);
        }
    }

    pub fn change_variable(&mut self, index: usize, holds: Holds, demo: Motion) {
        let Some(variable) = self.project.variables.get_mut(index) else {
            return;
        };
        variable.holds = holds;
        variable.demo = demo;
        self.selection.variable = index;
        let Variable { name, holds, .. } = variable.clone();
        let mut was_restyled = false;
        let mut restyle = |own: &str, style: &mut Style| {
            if own == name && !style.suits(&holds) {
                *style = Style::Plain;
                was_restyled = true;
            }
        };
        for design in &mut self.project.screens {
            if let Content::Fixed(grid) = &mut design.content {
                for field in &mut grid.fields {
                    restyle(&field.variable, &mut field.style);
                }
            }
        }
        self.project.change_values(&name, |value| {
            let mut value = value.clone();
            restyle(&name, &mut value.style);
            vec![Token::Value(value)]
        });
        if was_restyled {
            self.say("Big digits show whole numbers only, so that field is plain again.");
        }
    }

    /// What the new kind cannot do is changed or goes: its unit, and the keys, items and alarms that use it.
    pub fn change_kind(&mut self, index: usize, holds: Holds) {
        let Some(Variable { name, demo, .. }) = self.project.variables.get(index).cloned() else {
            return;
        };
        if !holds.takes_a_unit() {
            self.project.set_unit(index, Row::default());
        }
        let within_range = |value: f64| {
            let raw = holds.raw(value).clamp(*holds.range().start(), *holds.range().end());
            f64::from(raw) / holds.scale()
        };
        let items = self
            .project
            .screens
            .iter_mut()
            .flat_map(|design| &mut design.menu)
            .flat_map(|menu| &mut menu.items);
        for item in items.filter(|item| {
            item.does.len() == 1 && item.variable() == Some(&name) && !matches!(item.does[0], Effect::Show(_))
        }) {
            item.does = vec![usual_effect(&name, &holds)];
        }
        for effects in self.project.effect_lists_mut() {
            effects.retain(|effect| !holds.is_text() || effect.is_in_place() || effect.variable() != Some(&name));
            for effect in effects.iter_mut().filter(|effect| effect.variable() == Some(&name)) {
                match effect {
                    Effect::Set(_, value) => *value = within_range(*value),
                    Effect::Toggle(_) if holds.words().is_empty() => *effect = Effect::Increase(name.clone()),
                    _ => {}
                }
            }
        }
        for alarms in self.project.screens.iter_mut().map(|design| &mut design.alarms) {
            alarms.retain(|alarm| !holds.is_text() || alarm.variable != name);
            for alarm in alarms.iter_mut().filter(|alarm| alarm.variable == name) {
                alarm.value = within_range(alarm.value);
            }
        }
        self.project.retain_conditions_on(&name, |condition| {
            condition.value = within_range(condition.value);
            !holds.is_text()
        });
        self.project.variables[index].entry = None;
        self.change_variable(index, holds, demo);
    }

    pub fn set_saved(&mut self, index: usize, is_saved: bool) {
        if is_saved && self.project.variables.iter().filter(|variable| variable.saved).count() >= SAVED_LIMIT {
            self.say(format!("A project saves at most {SAVED_LIMIT} values."));
        } else if let Some(variable) = self.project.variables.get_mut(index) {
            variable.saved = is_saved;
            self.selection.variable = index;
        }
    }

    /// A list with no usable character is passed over, since typing passes through those.
    pub fn set_entry(&mut self, index: usize, mut entry: Entry) {
        entry.characters = Entry::usable(&entry.characters);
        if let Some(variable) = self
            .project
            .variables
            .get_mut(index)
            .filter(|_| !entry.characters.is_empty())
        {
            variable.entry = Some(entry).filter(|entry| *entry != Entry::default());
            self.selection.variable = index;
        }
    }

    /// Where that unit is typed after a value already, it becomes the value's own.
    pub fn set_unit(&mut self, index: usize, unit: Row) {
        let takes_one = self
            .project
            .variables
            .get(index)
            .is_some_and(|variable| variable.holds.takes_a_unit());
        if takes_one && self.needs_fitting("units") {
            self.selection.variable = index;
            self.project.set_unit(index, unit);
        }
    }

    /// Keys and alarms that name a later word keep naming it.
    pub fn remove_word(&mut self, index: usize, word: usize) {
        let Some(Variable {
            name,
            holds: Holds::Choice { words, value },
            ..
        }) = self.project.variables.get_mut(index)
        else {
            return;
        };
        if words.len() < 2 || word >= words.len() {
            return;
        }
        words.remove(word);
        let moved = |old: usize| if old >= word { old.saturating_sub(1) } else { old };
        *value = moved(*value);
        let name = name.clone();
        for effect in self.project.effect_lists_mut().flatten() {
            if let Effect::Set(variable, value) = effect
                && *variable == name
            {
                *value = moved(*value as usize) as f64;
            }
        }
        let alarms = self.project.screens.iter_mut().flat_map(|design| &mut design.alarms);
        for alarm in alarms.filter(|alarm| alarm.variable == name) {
            alarm.value = moved(alarm.value as usize) as f64;
        }
        self.project.retain_conditions_on(&name, |condition| {
            condition.value = moved(condition.value as usize) as f64;
            true
        });
    }

    pub fn remove_variable(&mut self, index: usize) {
        let Some(variable) = self.project.variables.get(index) else {
            return;
        };
        let users = self
            .project
            .screens
            .iter()
            .filter(|design| design.uses_variable(&variable.name));
        let users: Vec<_> = users.map(|design| format!("“{}”", design.name)).collect();
        if !users.is_empty() {
            self.say(format!(
                "It is gone from {}, with its keys and alarms. Undo brings them back.",
                users.join(", ")
            ));
        }
        self.selection.field = None;
        self.project.remove_variable(index);
    }
}

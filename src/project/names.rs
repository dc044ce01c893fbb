//! The references by name to screens, variables and actions, and how they follow a rename or a removal.

use super::Project;
use super::behaviour::{Alarm, AlarmIndex, Effect};
use super::condition::Element;
use super::layouts::Layouts;
use super::library::unique_name;
use super::line::{Line, Token, Value};
use super::row::{Cell, Row};
use super::screen_design::{Content, ScreenDesign};
use super::variable::Variable;
use crate::named::Named;
use crate::runtime::Key;

impl ScreenDesign {
    pub fn effects(&self) -> impl Iterator<Item = &Effect> {
        let of_keys = Key::ALL.iter().flat_map(|&key| self.keys.effects(key));
        let of_items = self.items().iter().flat_map(|item| &item.does);
        let of_time_out = self.time_out.iter().flat_map(|time_out| &time_out.then);
        let of_alarms = self.alarms.iter().flat_map(|alarm| &alarm.then);
        of_keys.chain(of_items).chain(of_time_out).chain(of_alarms)
    }

    fn effect_lists_mut(&mut self) -> impl Iterator<Item = &mut Vec<Effect>> {
        let of_items = self
            .menu
            .iter_mut()
            .flat_map(|menu| &mut menu.items)
            .map(|item| &mut item.does);
        let of_time_out = self.time_out.iter_mut().map(|time_out| &mut time_out.then);
        let of_alarms = self.alarms.iter_mut().map(|alarm| &mut alarm.then);
        self.keys
            .all_mut()
            .into_iter()
            .chain(of_items)
            .chain(of_time_out)
            .chain(of_alarms)
    }

    /// Whether it has a field of the variable, at any size.
    pub fn shows_variable(&self, name: &str) -> bool {
        match &self.content {
            Content::Fixed(grid) => grid.fields.iter().any(|field| field.variable == name),
            Content::Fitted(layouts) => layouts
                .all_lines()
                .flat_map(Line::values)
                .any(|value| value.variable == name),
        }
    }

    pub fn uses_variable(&self, name: &str) -> bool {
        self.shows_variable(name)
            || self.alarms.iter().any(|alarm| alarm.variable == name)
            || self.conditions().any(|condition| condition.variable == name)
            || self.effects().any(|effect| effect.variable() == Some(name))
    }
}

impl Project {
    pub fn variable_index(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable.name == name)
    }

    pub fn variable(&self, name: &str) -> Option<&Variable> {
        Some(&self.variables[self.variable_index(name)?])
    }

    pub fn alarms(&self) -> impl Iterator<Item = (AlarmIndex, &Alarm)> {
        self.screens.iter().enumerate().flat_map(|(screen, design)| {
            let alarms = design.alarms.iter().enumerate();
            alarms.map(move |(index, alarm)| (AlarmIndex { screen, index }, alarm))
        })
    }

    pub fn alarm_opening(&self, screen: usize) -> Option<&Alarm> {
        let way_there = Effect::Open(self.screens[screen].name.clone());
        self.alarms()
            .map(|(_, alarm)| alarm)
            .find(|alarm| alarm.then.contains(&way_there))
    }

    pub fn screen_named(&self, name: &str) -> Option<usize> {
        self.screens.iter().position(|design| design.name == name)
    }

    /// `wanted`, or one like it that no screen has.
    pub fn free_screen_name(&self, wanted: &str) -> String {
        unique_name(wanted, |name| self.screen_named(name).is_some())
    }

    /// One that no screen has.
    pub fn new_screen_name(&self) -> String {
        self.free_screen_name(&format!("Screen {}", self.screens.len() + 1))
    }

    /// The names of the actions, in the order in which the screens first fire them.
    pub fn actions(&self) -> Vec<&str> {
        let mut actions = Vec::new();
        for effect in self.screens.iter().flat_map(ScreenDesign::effects) {
            if let Effect::Fire(name) = effect
                && !actions.contains(&name.as_str())
            {
                actions.push(name.as_str());
            }
        }
        actions
    }

    /// Whether the keys of some item enter a text or a PIN into the variable.
    pub fn is_entered(&self, variable: &Variable) -> bool {
        let is_edit = |effect: &Effect| matches!(effect, Effect::Edit(name) if *name == variable.name);
        variable.holds.is_entered_by_character() && self.screens.iter().flat_map(ScreenDesign::effects).any(is_edit)
    }

    pub fn has_saved_values(&self) -> bool {
        self.variables.iter().any(|variable| variable.saved)
    }

    /// Nothing in it reacts to a key, so its screens are only ever shown in turn.
    pub fn is_slide_show(&self) -> bool {
        self.screens
            .iter()
            .all(|design| design.effects().next().is_none() && design.menu.is_none())
    }

    pub fn effect_lists_mut(&mut self) -> impl Iterator<Item = &mut Vec<Effect>> {
        self.screens.iter_mut().flat_map(ScreenDesign::effect_lists_mut)
    }

    /// Every row of a fitted project, at every size and in every language.
    fn lines_mut(&mut self) -> impl Iterator<Item = &mut Line> {
        let layouts = self.screens.iter_mut().filter_map(ScreenDesign::layouts_mut);
        let kept = self.kept.iter_mut().flat_map(|kept| [&mut kept.row, &mut kept.shows]);
        layouts.flat_map(Layouts::all_rows_mut).flatten().chain(kept)
    }

    pub(super) fn retype_lines(&mut self, mut change: impl FnMut(&mut Vec<Token>)) {
        for line in self.lines_mut() {
            line.retype(&mut change);
        }
        self.trim_rows();
    }

    /// Blank rows at the end are dropped, so that screens that look the same are equal.
    pub fn trim_rows(&mut self) {
        for design in self.screens.iter_mut().filter(|design| design.menu.is_none()) {
            for rows in design.layouts_mut().into_iter().flat_map(Layouts::all_rows_mut) {
                while rows.pop_if(|line| line.is_blank()).is_some() {}
            }
        }
    }

    /// Puts what `replace` gives in the place of each value of a variable, in a fitted project.
    pub fn change_values(&mut self, variable: &str, mut replace: impl FnMut(&Value) -> Vec<Token>) {
        let layouts = self.screens.iter_mut().filter_map(ScreenDesign::layouts_mut);
        for rows in layouts.flat_map(Layouts::all_rows_mut) {
            // For each of the big digits in the row above, what takes the place of its lower half.
            let mut lower_halves = Vec::new();
            for line in rows {
                let mut of_row_above = std::mem::take(&mut lower_halves).into_iter();
                line.retype(|tokens| {
                    for token in std::mem::take(tokens) {
                        let was_big = token.is_big_digits();
                        let new = match &token {
                            Token::Value(value) if value.variable == variable => replace(value),
                            Token::LowerHalf => of_row_above.next().unwrap_or_default(),
                            _ => vec![token],
                        };
                        if was_big && new.iter().any(Token::is_big_digits) {
                            lower_halves.push(vec![Token::LowerHalf]);
                        } else if was_big {
                            lower_halves.push(vec![Token::Cell(Cell::BLANK); new.len()]);
                        }
                        tokens.extend(new);
                    }
                });
            }
        }
        let holds = self.variable(variable).map(|own| own.holds.clone());
        let is_sound =
            |value: &Value| value.variable != variable || holds.as_ref().is_some_and(|holds| value.style.suits(holds));
        self.kept.retain(|kept| kept.shows.values().all(is_sound));
        self.trim_rows();
    }

    /// The same unit as text after one of the variable's values is taken away, or it would show twice.
    pub fn set_unit(&mut self, index: usize, unit: Row) {
        let name = self.variables[index].name.clone();
        let typed: Vec<_> = unit.0.iter().cloned().map(Token::Cell).collect();
        self.variables[index].unit = unit;
        self.kept
            .retain(|kept| kept.shows.values().all(|value| value.variable != name));
        self.retype_lines(|tokens| {
            for index in (0..tokens.len()).rev() {
                let end = index + 1 + typed.len();
                let goes_on = matches!(tokens.get(end), Some(Token::Cell(cell)) if cell.is_letter());
                let is_typed = !typed.is_empty() && tokens.get(index + 1..end) == Some(&typed) && !goes_on;
                if let Token::Value(value) = &mut tokens[index]
                    && value.variable == name
                    && !value.style.stretches()
                    && is_typed
                {
                    value.shows_unit = true;
                    tokens.drain(index + 1..end);
                }
            }
        });
    }

    pub fn rename_screen(&mut self, index: usize, name: &str) {
        let old = std::mem::replace(&mut self.screens[index].name, name.into());
        if self.screens.iter().any(|design| design.name == old) {
            return;
        }
        for effect in self.effect_lists_mut().flatten() {
            if *effect == Effect::Open(old.clone()) {
                *effect = Effect::Open(name.into());
            }
        }
    }

    /// Returns how many ways led to it, which go too. The alarms that it kept for every screen stay.
    pub fn remove_screen(&mut self, index: usize) -> usize {
        let ScreenDesign { name: old, alarms, .. } = self.screens.remove(index);
        if let Some(first) = self.screens.first_mut() {
            first.alarms.extend(alarms.into_iter().filter(|alarm| alarm.everywhere));
        }
        if self.screens.iter().any(|design| design.name == old) {
            return 0;
        }
        let way = Effect::Open(old);
        let mut removed = 0;
        for effects in self.effect_lists_mut() {
            removed += effects.extract_if(.., |effect| *effect == way).count();
        }
        removed
    }

    pub fn rename_variable(&mut self, index: usize, name: &str) {
        let old = std::mem::replace(&mut self.variables[index].name, name.into());
        let rename = |used: &mut String| {
            if *used == old {
                *used = name.into();
            }
        };
        for design in &mut self.screens {
            match &mut design.content {
                Content::Fixed(grid) => grid.fields.iter_mut().for_each(|field| rename(&mut field.variable)),
                Content::Fitted(layouts) => layouts.export_order.iter_mut().for_each(rename),
            }
            for alarm in &mut design.alarms {
                rename(&mut alarm.variable);
            }
        }
        for value in self.lines_mut().flat_map(Line::values_mut) {
            rename(&mut value.variable);
        }
        for used in self.effect_lists_mut().flatten().filter_map(Effect::variable_mut) {
            rename(used);
        }
        self.retain_conditions_on(&old, |condition| {
            condition.variable = name.into();
            true
        });
        self.rename_element(&Element::Value(old), &Element::Value(name.into()));
    }

    /// Its fields, alarms, conditions and effects go with it.
    pub fn remove_variable(&mut self, index: usize) {
        let Variable {
            name: old, holds, unit, ..
        } = self.variables.remove(index);
        self.change_values(&old, |value| {
            // Its cells become blank, so that what follows stays where it is.
            let cells = value.typed_width(&holds) + if value.has_unit() { unit.0.len() } else { 0 };
            vec![Token::Cell(Cell::BLANK); cells]
        });
        for design in &mut self.screens {
            match &mut design.content {
                Content::Fixed(grid) => grid.fields.retain(|field| field.variable != old),
                Content::Fitted(layouts) => layouts.export_order.retain(|name| *name != old),
            }
            design.alarms.retain(|alarm| alarm.variable != old);
        }
        for effects in self.effect_lists_mut() {
            effects.retain(|effect| effect.variable() != Some(&old));
        }
        self.retain_conditions_on(&old, |_| false);
    }
}

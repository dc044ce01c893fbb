//! The references by name to screens, variables and actions, and how they follow a rename or a removal.

use super::Project;
use super::behaviour::Effect;
use super::screen_design::ScreenDesign;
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

    pub fn uses_variable(&self, name: &str) -> bool {
        self.grid.fields.iter().any(|field| field.variable == name)
            || self.alarms.iter().any(|alarm| alarm.variable == name)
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

    /// Nothing in it reacts to a key, so its screens are only ever shown in turn.
    pub fn is_slide_show(&self) -> bool {
        self.screens
            .iter()
            .all(|design| design.effects().next().is_none() && design.menu.is_none())
    }

    pub fn effect_lists_mut(&mut self) -> impl Iterator<Item = &mut Vec<Effect>> {
        self.screens.iter_mut().flat_map(ScreenDesign::effect_lists_mut)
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

    /// Returns how many ways led to it, which go too.
    pub fn remove_screen(&mut self, index: usize) -> usize {
        let old = self.screens.remove(index).name;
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
            for field in &mut design.grid.fields {
                rename(&mut field.variable);
            }
            for alarm in &mut design.alarms {
                rename(&mut alarm.variable);
            }
        }
        for used in self.effect_lists_mut().flatten().filter_map(Effect::variable_mut) {
            rename(used);
        }
    }

    /// Its fields, alarms and effects go with it.
    pub fn remove_variable(&mut self, index: usize) {
        let old = self.variables.remove(index).name;
        for design in &mut self.screens {
            design.grid.fields.retain(|field| field.variable != old);
            design.alarms.retain(|alarm| alarm.variable != old);
        }
        for effects in self.effect_lists_mut() {
            effects.retain(|effect| effect.variable() != Some(&old));
        }
    }
}

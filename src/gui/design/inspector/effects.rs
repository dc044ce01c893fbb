//! Choosing what a key, an item, a time-out or an alarm does.

use egui::{Id, Ui};

use crate::gui::shared::value_control;
use crate::gui::theme::icon;
use crate::gui::widgets::{Button, MenuItem, TextBox, before_icons, focus_soon, named_as, sized, submenu};
use crate::project::Project;
use crate::project::behaviour::{EFFECT_LIMIT, Effect};
use crate::project::library::NAME_LIMIT;
use crate::project::variable::Holds;

#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub project: &'a Project,
    /// Only a menu item edits or shows a value.
    pub may_edit: bool,
}

fn in_words(effect: &Effect) -> String {
    match effect {
        // The action's name is in the box below.
        Effect::Fire(_) => effect.label().into(),
        _ => effect.in_words(),
    }
}

/// A submenu, unless it would be empty.
fn choose_among(ui: &mut Ui, title: &str, effects: Vec<(String, Effect)>) -> Option<Effect> {
    if effects.is_empty() {
        return None;
    }
    let items = |ui: &mut Ui| {
        effects
            .into_iter()
            .filter(|(label, _)| MenuItem::new(label).chosen(ui))
            .last()
    };
    Some(submenu(ui, title, items)??.1)
}

impl Choices<'_> {
    fn on_variables(self, suits: fn(&Holds) -> bool, effect: fn(String, &Holds) -> Effect) -> Vec<(String, Effect)> {
        let suitable = self.project.variables.iter().filter(|variable| suits(&variable.holds));
        suitable
            .map(|variable| (variable.name.clone(), effect(variable.name.clone(), &variable.holds)))
            .collect()
    }

    /// The items of a menu of effects. Returns the one that was chosen.
    pub fn menu(self, ui: &mut Ui) -> Option<Effect> {
        let has_value = |holds: &Holds| !holds.is_text();
        let screens = self
            .project
            .screens
            .iter()
            .map(|design| (design.name.clone(), Effect::Open(design.name.clone())));
        let set = |name, holds: &Holds| Effect::Set(name, f64::from(holds.initial()) / holds.scale());
        let new_screen = ("A new screen".into(), Effect::Open(self.project.new_screen_name()));
        let mut chosen = choose_among(ui, "Open", [new_screen].into_iter().chain(screens).collect());
        if self.may_edit {
            chosen = choose_among(ui, "Edit", self.on_variables(|_| true, |name, _| Effect::Edit(name))).or(chosen);
            chosen = choose_among(ui, "Show", self.on_variables(|_| true, |name, _| Effect::Show(name))).or(chosen);
        }
        for (title, effects) in [
            (
                "Toggle",
                self.on_variables(|holds| !holds.words().is_empty(), |name, _| Effect::Toggle(name)),
            ),
            (
                "Increase",
                self.on_variables(has_value, |name, _| Effect::Increase(name)),
            ),
            (
                "Decrease",
                self.on_variables(has_value, |name, _| Effect::Decrease(name)),
            ),
            ("Set", self.on_variables(has_value, set)),
        ] {
            chosen = choose_among(ui, title, effects).or(chosen);
        }
        for effect in [Effect::Fire("action".into()), Effect::NextLanguage, Effect::Back] {
            if MenuItem::new(effect.label()).chosen(ui) {
                chosen = Some(effect);
            }
        }
        chosen
    }

    /// One line for each effect. `name` is for screen readers, and `usual` is what happens with none.
    pub fn list(self, ui: &mut Ui, name: &str, usual: &str, effects: &mut Vec<Effect>) {
        self.list_with(ui, name, usual, effects, Self::menu);
    }

    /// The same, with another menu for the first effect.
    pub fn list_with(
        self,
        ui: &mut Ui,
        name: &str,
        usual: &str,
        effects: &mut Vec<Effect>,
        first: impl FnOnce(Self, &mut Ui) -> Option<Effect>,
    ) {
        let has_edit = effects.iter().any(Effect::is_in_place);
        let adding = Self {
            may_edit: self.may_edit && !has_edit,
            ..self
        };
        let count = effects.len();
        let mut first = Some(first);
        let mut added = None;
        let mut removed = None;
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(2.0, 4.0);
            let choose = format!("Choose what {name} does");
            if let Some(menu) = first.take_if(|_| count == 0) {
                added = Button::list(usual)
                    .named(&choose)
                    .faint(true)
                    .menu(ui, |ui| menu(self, ui))
                    .flatten();
            }
            for (index, effect) in effects.iter_mut().enumerate() {
                let replacing = if effect.is_in_place() { self } else { adding };
                let takes_more = index + 1 == count && count < EFFECT_LIMIT;
                let mut items = |ui: &mut Ui| {
                    let other = match first.take() {
                        Some(menu) => menu(replacing, ui),
                        None => replacing.menu(ui),
                    };
                    ui.separator();
                    removed = MenuItem::new("Remove").chosen(ui).then_some(index);
                    other
                };
                ui.horizontal(|ui| {
                    let label = in_words(effect);
                    let button = |ui: &mut Ui| Button::list(&label).tip(&label).menu(ui, &mut items).flatten();
                    if let Some(other) = before_icons(ui, takes_more.into(), button) {
                        *effect = other;
                    }
                    if takes_more {
                        let more = format!("Add to what {name} does");
                        added = Button::icon(icon::ADD, &more).menu(ui, |ui| adding.menu(ui)).flatten();
                    }
                });
                first = None;
                ui.push_id(index, |ui| self.detail(ui, Id::unique((name, index)), effect));
            }
        });
        if let Some(index) = removed {
            effects.remove(index);
        }
        if matches!(added, Some(Effect::Fire(_))) {
            focus_soon(ui.ctx(), Id::unique((name, effects.len())));
        }
        effects.extend(added);
    }

    /// The line under an effect that needs a name or a value.
    fn detail(self, ui: &mut Ui, id: Id, effect: &mut Effect) {
        match effect {
            Effect::Fire(action) => {
                let field = TextBox::new(id).limit(NAME_LIMIT).edit(ui, action);
                named_as(field, "Action name").on_hover_text("The name by which the firmware hears of it");
            }
            Effect::Set(name, value) => {
                let Some(variable) = self.project.variable(name) else {
                    return;
                };
                let mut raw = variable.holds.raw(*value);
                let field = sized(ui, ui.available_width(), |ui| {
                    value_control(ui, &variable.holds, &mut raw)
                });
                if named_as(field, "Value to set").changed() {
                    *value = f64::from(raw) / variable.holds.scale();
                }
            }
            _ => {}
        }
    }
}

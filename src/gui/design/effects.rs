//! Choosing what a key, an item, a time-out or an alarm does.

use egui::{Button, Id, Role, TextEdit, Ui, WidgetInfo};

use crate::gui::shared::value_control;
use crate::gui::widgets::menu_item;
use crate::project::Project;
use crate::project::behaviour::{EFFECT_LIMIT, Effect};
use crate::project::library::NAME_LIMIT;
use crate::project::variable::Holds;

#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub project: &'a Project,
    /// Only a menu item edits in place.
    pub may_edit: bool,
}

fn in_words(effect: &Effect) -> String {
    match effect {
        Effect::Open(name) => format!("Open {name}"),
        Effect::Fire(_) => "Fire".into(),
        _ => format!("{} {}", effect.label(), effect.variable().unwrap_or_default())
            .trim_end()
            .into(),
    }
}

/// A submenu, unless it would be empty.
fn submenu(ui: &mut Ui, title: &str, effects: Vec<(String, Effect)>) -> Option<Effect> {
    if effects.is_empty() {
        return None;
    }
    let list = |ui: &mut Ui| {
        let items = |ui: &mut Ui| {
            effects
                .into_iter()
                .filter(|(label, _)| menu_item(ui, true, Button::new(label)))
                .last()
        };
        egui::ScrollArea::vertical().max_height(400.0).show(ui, items).inner
    };
    Some(ui.menu_button(title, list).inner??.1)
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
        let mut chosen = submenu(ui, "Open", screens.collect());
        if self.may_edit {
            chosen = submenu(ui, "Edit", self.on_variables(has_value, |name, _| Effect::Edit(name))).or(chosen);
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
            chosen = submenu(ui, title, effects).or(chosen);
        }
        for effect in [Effect::Fire("action".into()), Effect::NextLanguage, Effect::Back] {
            if menu_item(ui, true, Button::new(effect.label())) {
                chosen = Some(effect);
            }
        }
        chosen
    }

    /// One line for each effect. `name` is for screen readers, and `usual` is what happens with none.
    pub fn list(self, ui: &mut Ui, name: &str, usual: &str, effects: &mut Vec<Effect>) {
        let has_edit = effects.iter().any(|effect| matches!(effect, Effect::Edit(_)));
        let adding = Self {
            may_edit: self.may_edit && !has_edit,
            ..self
        };
        let count = effects.len();
        let mut added = None;
        let mut removed = None;
        ui.vertical(|ui| {
            if count == 0 {
                let button = ui.menu_button(egui::RichText::new(usual).weak(), |ui| added = adding.menu(ui));
                button
                    .response
                    .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Choose what {name} does")));
            }
            for (index, effect) in effects.iter_mut().enumerate() {
                ui.horizontal_wrapped(|ui| {
                    let replacing = if matches!(effect, Effect::Edit(_)) {
                        self
                    } else {
                        adding
                    };
                    if replacing.line(ui, Id::unique((name, index)), effect) {
                        removed = Some(index);
                    }
                    if index + 1 == count && count < EFFECT_LIMIT {
                        let more = ui.menu_button("+", |ui| added = adding.menu(ui)).response;
                        more.widget_info(|| {
                            WidgetInfo::labeled(Role::Button, true, format!("Add to what {name} does"))
                        });
                        more.on_hover_text("And then");
                    }
                });
            }
        });
        if let Some(index) = removed {
            effects.remove(index);
        }
        effects.extend(added);
    }

    /// Returns whether it is to be removed.
    fn line(self, ui: &mut Ui, id: Id, effect: &mut Effect) -> bool {
        let mut is_removed = false;
        ui.menu_button(in_words(effect), |ui| {
            if let Some(other) = self.menu(ui) {
                *effect = other;
            }
            ui.separator();
            is_removed = menu_item(ui, true, Button::new("Remove"));
        });
        match effect {
            Effect::Fire(action) => {
                let field = ui.add(
                    TextEdit::singleline(action)
                        .id(id)
                        .char_limit(NAME_LIMIT)
                        .desired_width(84.0),
                );
                field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Action name"));
                field.on_hover_text("The name by which the firmware hears of it");
            }
            Effect::Set(name, value) => {
                if let Some(variable) = self.project.variable(name) {
                    let mut raw = variable.holds.raw(*value);
                    if value_control(ui, id, "Value to set", &variable.holds, &mut raw).changed() {
                        *value = f64::from(raw) / variable.holds.scale();
                    }
                }
            }
            _ => {}
        }
        is_removed
    }
}

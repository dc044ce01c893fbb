//! The selected screen's menu.

use egui::{Button, DragValue, Id, Ui};

use super::effects::Choices;
use super::variables;
use crate::editor::{Behaviour, Edit, NewItem, Slot, new_variables, usual_effect};
use crate::gui::shared::row_field;
use crate::gui::state::WindowState;
use crate::gui::widgets::{entry, form, heading, hint, menu_item, primary, sign_button};
use crate::project::behaviour::{Effect, Item};

fn change(state: &mut WindowState, behaviour: Behaviour) {
    state.edit(Edit::Behave(behaviour));
}

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let Some(menu) = state.editor.design().menu.clone() else {
        hint(
            ui,
            "A menu is a list that scrolls. Its items open screens, edit variables or fire actions. It takes the rows under the screen's text, which becomes its title.",
        );
        if primary(ui, "Add a menu").clicked() {
            change(state, Behaviour::AddMenu);
        }
        return;
    };
    let selected = state.editor.selection().item;
    ui.horizontal(|ui| tools(ui, state, selected, menu.items.len()));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
        for (index, item) in menu.items.iter().enumerate() {
            let label = format!("{}  {}", index + 1, item.label.to_string().trim());
            if ui.add(Button::new(label).selected(index == selected)).clicked() {
                state.editor.select_item(index);
            }
        }
    });
    if let Some(item) = menu.items.get(selected) {
        item_form(ui, state, item, selected);
    }
    heading(ui, "Whole menu");
    ui.horizontal(|ui| {
        let mut title_rows = state
            .editor
            .surface()
            .menu
            .map_or(menu.first_row, |layout| layout.first_row);
        let field = DragValue::new(&mut title_rows)
            .range(0..=state.editor.last_place().row)
            .clamp_existing_to_range(false)
            .speed(0.05);
        let label = ui.weak("Title rows");
        if ui.add(field).labelled_by(label.id).changed() {
            change(state, Behaviour::MenuFirstRow(title_rows));
        }
        if ui.button("Remove menu").clicked() {
            change(state, Behaviour::RemoveMenu);
        }
    });
    let mut is_beside = !menu.keeps_title_above;
    if state.editor.project().is_fitted() && ui.checkbox(&mut is_beside, "Title beside it on wide glass").changed() {
        change(state, Behaviour::KeepTitleAbove(!is_beside));
    }
}

fn tools(ui: &mut Ui, state: &mut WindowState, selected: usize, count: usize) {
    let screen = state.editor.selection().screen;
    if let Some(new) = ui.menu_button("Add item", |ui| new_item(ui, state)).inner.flatten() {
        change(state, Behaviour::AddItem(new));
    }
    if sign_button(ui, selected > 0, "↑", "Move item up") {
        change(
            state,
            Behaviour::MoveItem(Slot {
                screen,
                index: selected - 1,
            }),
        );
    }
    if sign_button(ui, selected + 1 < count, "↓", "Move item down") {
        change(
            state,
            Behaviour::MoveItem(Slot {
                screen,
                index: selected + 2,
            }),
        );
    }
    if sign_button(ui, count > 0, "×", "Delete item") {
        change(state, Behaviour::RemoveItem);
    }
}

fn new_item(ui: &mut Ui, state: &WindowState) -> Option<NewItem> {
    let project = state.editor.project();
    let mut choices = vec![("New submenu".to_owned(), NewItem::Submenu)];
    for holds in new_variables().into_iter().filter(|holds| !holds.is_text()) {
        choices.push((
            format!("New {}", holds.label().to_lowercase()),
            NewItem::Variable(holds),
        ));
    }
    let mut chosen = choices
        .into_iter()
        .filter(|(label, _)| menu_item(ui, true, Button::new(label)))
        .last()
        .map(|(_, new)| new);
    ui.separator();
    if let Some(effect) = (Choices {
        project,
        may_edit: true,
    })
    .menu(ui)
    {
        // A flag has only one other state, so there is nothing to edit.
        let edited = effect
            .variable()
            .filter(|_| matches!(effect, Effect::Edit(_)))
            .and_then(|name| project.variable(name));
        chosen =
            Some(NewItem::Does(edited.map_or(effect.clone(), |variable| {
                usual_effect(&variable.name, &variable.holds)
            })));
    }
    chosen
}

fn item_form(ui: &mut Ui, state: &mut WindowState, before: &Item, index: usize) {
    let project = state.editor.project();
    let mut item = before.clone();
    ui.add_space(4.0);
    form(ui, "item", |ui| {
        entry(ui, "Label", |ui| {
            row_field(ui, Id::unique(("item label", index)), project, &mut item.label)
        });
        ui.weak("Does");
        Choices {
            project,
            may_edit: true,
        }
        .list(ui, "the item", "Nothing", &mut item.does);
        ui.end_row();
    });
    let variable = item.variable().and_then(|name| project.variable_index(name));
    if item != *before {
        change(state, Behaviour::ChangeItem(item));
    }
    if let Some(variable) = variable {
        variables::settings(ui, state, variable);
    }
}

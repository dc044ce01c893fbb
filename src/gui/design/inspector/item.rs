//! The selected item of a menu, and the choice of what a new one is for.

use egui::{Id, Ui};

use super::effects::Choices;
use crate::editor::{Behaviour, Edit, NewItem, Selection, new_variables, usual_effect};
use crate::gui::design::context_menu;
use crate::gui::shared::{row_field, value_icon, value_in_words};
use crate::gui::state::WindowState;
use crate::gui::theme::icon;
use crate::gui::widgets::{Button, MenuItem, entry, form, form_line, menu_heading, section, submenu};
use crate::project::Project;
use crate::project::behaviour::Effect;
use crate::project::variable::Holds;

/// More values than this are under a submenu.
const VALUES_LISTED: usize = 8;

pub fn new_item_menu(ui: &mut Ui, project: &Project) -> Option<NewItem> {
    let mut chosen = None;
    let editable = &project.variables;
    let mut values = |ui: &mut Ui| {
        for variable in editable {
            let shown = value_in_words(variable);
            if MenuItem::new(&variable.name)
                .with_icon(value_icon(&variable.holds))
                .detail(&shown)
                .chosen(ui)
            {
                chosen = Some(NewItem::Does(usual_effect(&variable.name, &variable.holds)));
            }
        }
    };
    if editable.len() > VALUES_LISTED {
        submenu(ui, "Change a value", values);
    } else if !editable.is_empty() {
        menu_heading(ui, "Change a value");
        values(ui);
    }
    menu_heading(ui, "Make something new");
    for holds in new_variables() {
        let label = match holds {
            Holds::Pin { .. } => "New PIN".into(),
            _ => format!("New {}", holds.label().to_lowercase()),
        };
        let detail = if matches!(holds, Holds::Flag { .. }) {
            "On or off"
        } else {
            ""
        };
        if MenuItem::new(&label)
            .with_icon(value_icon(&holds))
            .detail(detail)
            .chosen(ui)
        {
            chosen = Some(NewItem::Variable(holds));
        }
    }
    if MenuItem::new("New submenu").with_icon(icon::MENU).chosen(ui) {
        chosen = Some(NewItem::Submenu);
    }
    ui.separator();
    if !editable.is_empty() {
        submenu(ui, "Only show a value", |ui| {
            for variable in editable
                .iter()
                .filter(|variable| MenuItem::new(&variable.name).chosen(ui))
            {
                chosen = Some(NewItem::Does(Effect::Show(variable.name.clone())));
            }
        });
    }
    let others = submenu(ui, "Something else", |ui| {
        Choices {
            project,
            may_edit: false,
        }
        .menu(ui)
    });
    others.flatten().map(NewItem::Does).or(chosen)
}

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let mut edit = None;
    section(ui, "Menu item", |ui| {
        edit = Button::icon(icon::MORE, "More for this item")
            .menu(ui, |ui| context_menu::of_item(ui, state))
            .flatten();
        if Button::icon(icon::DELETE, "Delete item").clicked(ui) {
            edit = Some(Edit::Behave(Behaviour::RemoveItem));
        }
    });
    let Selection {
        screen, item: index, ..
    } = state.editor.selection();
    let project = state.editor.project();
    let Some(before) = state.editor.item() else { return };
    let mut item = before.clone();
    let mut made = None;
    form(ui, "item", |ui| {
        entry(ui, "Label", |ui| {
            row_field(ui, Id::unique(("item label", index)), project, &mut item.label)
        });
        form_line(ui, "Does", |ui, _| {
            let first = |choices: Choices, ui: &mut Ui| match new_item_menu(ui, project)? {
                // An item edits one value at most.
                NewItem::Does(effect) if choices.may_edit || !effect.is_in_place() => Some(effect),
                new => {
                    made = Some(new);
                    None
                }
            };
            Choices {
                project,
                may_edit: true,
            }
            .list_with(ui, "the item", "Choose…", &mut item.does, first);
        });
        super::condition::lines(ui, project, &mut item.only_if);
    });
    if let Some(new) = made {
        edit = Some(Edit::Behave(Behaviour::MakeItem(new)));
    } else if item != *before {
        edit = Some(Edit::Behave(Behaviour::ChangeItem(item)));
    }
    let opened = before.does.iter().find_map(|effect| match effect {
        Effect::Open(name) => project.screen_named(name),
        _ => None,
    });
    let link = opened.filter(|&opened| opened != screen).filter(|&opened| {
        let label = format!("Go to {}", project.screens[opened].name);
        form_line(ui, "", |ui, _| Button::new(&label).with_icon(icon::RIGHT).clicked(ui))
    });
    if let Some(opened) = link {
        state.editor.select_screen(opened);
        if state.editor.design().menu.is_some() {
            state.editor.go_to_menu_end();
        }
    } else if let Some(edit) = edit {
        state.edit(edit);
    }
}

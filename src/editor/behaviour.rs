//! Changing a screen's menu, keys, time-out and alarms.

use super::draft::Draft;
use crate::project::SCREEN_LIMIT;
use crate::project::behaviour::{ALARM_LIMIT, Alarm, Effect, ITEM_LIMIT, Item, Menu, TimeOut};
use crate::project::grid::ROW_LIMIT;
use crate::project::library::unique_name;
use crate::project::line::Line;
use crate::project::row::Row;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::Holds;
use crate::runtime::Key;

/// What a new item of a menu is for.
#[derive(Clone, Debug)]
pub enum NewItem {
    Does(Effect),
    /// It edits or toggles a variable that is made for it.
    Variable(Holds),
    /// It opens a screen with a menu of its own, which is made for it.
    Submenu,
}

#[derive(Clone, Debug)]
pub enum Behaviour {
    AddMenu,
    RemoveMenu,
    MenuFirstRow(usize),
    KeepTitleAbove(bool),
    AddItem(NewItem),
    /// These three are for the selected item.
    ChangeItem(Item),
    MoveItem(usize),
    RemoveItem,
    Key(Key, Vec<Effect>),
    TimeOut(Option<TimeOut>),
    Alarms(Vec<Alarm>),
}

fn back_item() -> Item {
    Item {
        label: Row::plain("Back"),
        does: vec![Effect::Back],
    }
}

fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

/// What an item does with a variable, unless it is told otherwise.
pub fn usual_effect(name: &str, holds: &Holds) -> Effect {
    match holds {
        Holds::Flag { .. } => Effect::Toggle(name.into()),
        _ => Effect::Edit(name.into()),
    }
}

impl Behaviour {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::AddMenu => "adding a menu",
            Self::RemoveMenu => "removing a menu",
            Self::AddItem(_) => "adding an item",
            Self::RemoveItem => "removing an item",
            Self::MenuFirstRow(_) | Self::KeepTitleAbove(_) | Self::ChangeItem(_) | Self::MoveItem(_) => {
                "changing a menu"
            }
            Self::Key(..) => "changing a key",
            Self::TimeOut(_) => "changing a time-out",
            Self::Alarms(_) => "changing an alarm",
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft) {
        let selected = draft.selection.item;
        let alarms_elsewhere = draft
            .project
            .screens
            .iter()
            .map(|design| design.alarms.len())
            .sum::<usize>()
            - draft.design().alarms.len();
        let design = draft.design_mut();
        match (self, &mut design.menu) {
            (Self::AddMenu, _) => draft.add_menu(),
            (Self::RemoveMenu, menu) => *menu = None,
            (Self::Key(key, effects), _) => *design.keys.all_mut()[key as usize] = effects,
            (Self::TimeOut(time_out), _) => design.time_out = time_out,
            (Self::Alarms(alarms), _) if alarms.len() + alarms_elsewhere <= ALARM_LIMIT => design.alarms = alarms,
            (Self::Alarms(_), _) => draft.say(format!("A project has at most {ALARM_LIMIT} alarms.")),
            (Self::AddItem(new), Some(_)) => draft.add_item(new),
            (Self::MenuFirstRow(row), Some(_)) => draft.set_title_rows(row),
            (Self::KeepTitleAbove(keeps), Some(menu)) => menu.keeps_title_above = keeps,
            (Self::ChangeItem(item), Some(menu)) if selected < menu.items.len() => menu.items[selected] = item,
            (Self::RemoveItem, Some(menu)) if selected < menu.items.len() => {
                menu.items.remove(selected);
            }
            (Self::MoveItem(to), Some(menu)) if selected.max(to) < menu.items.len() => {
                let item = menu.items.remove(selected);
                menu.items.insert(to, item);
                draft.selection.item = to;
            }
            _ => {}
        }
    }
}

impl Draft<'_> {
    /// On a wide glass its title stays where it is typed.
    fn new_menu(&self, first_row: usize) -> Menu {
        let is_fitted = self.project.is_fitted();
        Menu {
            first_row: if is_fitted { 0 } else { first_row },
            keeps_title_above: is_fitted && self.size().is_wide_and_low(),
            items: vec![back_item()],
        }
    }

    /// It goes under the text and fields that the screen has.
    fn add_menu(&mut self) {
        let menu = self.new_menu(self.grid().height().min(self.last_place().row));
        self.design_mut().menu.get_or_insert(menu);
        self.selection.item = 0;
    }

    /// A fitted title loses only blank rows.
    fn set_title_rows(&mut self, count: usize) {
        if let Some(lines) = self.lines_mut() {
            let written = lines
                .iter()
                .rposition(|line| !line.is_blank())
                .map_or(0, |last| last + 1);
            lines.resize(count.clamp(written, ROW_LIMIT), Line::default());
        } else if let Some(menu) = &mut self.design_mut().menu {
            menu.first_row = count;
        }
    }

    /// It goes last, but before an item that goes back.
    fn add_item(&mut self, new: NewItem) {
        if self.design().items().len() == ITEM_LIMIT {
            self.say(format!("A menu has at most {ITEM_LIMIT} items."));
            return;
        }
        let effect = match new {
            NewItem::Does(effect) => Some(effect),
            NewItem::Variable(holds) => self
                .add_variable(&holds.label().to_lowercase(), holds.clone())
                .map(|name| usual_effect(&name, &holds)),
            NewItem::Submenu => self.add_submenu().map(Effect::Open),
        };
        let Some(effect) = effect else { return };
        let label = match &effect {
            Effect::Back => "Back".into(),
            Effect::NextLanguage => "Language".into(),
            Effect::Open(name) | Effect::Fire(name) => capitalised(name),
            other => capitalised(other.variable().unwrap_or_default()),
        };
        let Some(menu) = &mut self.design_mut().menu else {
            return;
        };
        let ends_with_back = menu.items.last().is_some_and(|last| last.does == [Effect::Back]);
        let index = menu.items.len() - usize::from(ends_with_back);
        menu.items.insert(
            index,
            Item {
                label: Row::plain(&label),
                does: vec![effect],
            },
        );
        self.selection.item = index;
    }

    /// Returns its name. The selection stays where it is.
    fn add_submenu(&mut self) -> Option<String> {
        if self.project.screens.len() == SCREEN_LIMIT {
            self.say(format!("The project already has {SCREEN_LIMIT} screens."));
            return None;
        }
        let name = unique_name("Submenu", |name| {
            self.project.screens.iter().any(|design| design.name == name)
        });
        let ScreenDesign {
            layout, top_view, rom, ..
        } = *self.design();
        let menu = Some(self.new_menu(0));
        let design = ScreenDesign {
            name: name.clone(),
            menu,
            layout,
            top_view,
            rom,
            ..self.project.blank_screen()
        };
        self.project.screens.insert(self.selection.screen + 1, design);
        Some(name)
    }
}

//! Changing a screen's menu, keys and time-out.

use super::draft::Draft;
use super::menus::{NewItem, Slot};
use crate::project::behaviour::{Effect, Item, TimeOut};
use crate::project::condition::{CONDITIONAL_LIMIT, Condition, Conditional, Element};
use crate::runtime::Key;

/// An effect that opens a screen which the project lacks makes that screen.
#[derive(Clone, Debug)]
pub enum Behaviour {
    AddMenu,
    /// A new screen with a menu.
    AddMenuScreen,
    RemoveMenu,
    MenuFirstRow(usize),
    KeepTitleAbove(bool),
    AddItem(NewItem),
    /// These four are for the selected item.
    ChangeItem(Item),
    MakeItem(NewItem),
    MoveItem(Slot),
    RemoveItem,
    Key(Key, Vec<Effect>),
    /// A key of another screen is to open the selected one.
    OpenFrom(usize, Key),
    TimeOut(Option<TimeOut>),
    /// With `None` it always shows.
    ShowOnlyIf(Element, Option<Condition>),
}

impl Behaviour {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::AddMenu | Self::AddMenuScreen => "adding a menu",
            Self::RemoveMenu => "removing a menu",
            Self::AddItem(_) => "adding an item",
            Self::MoveItem(_) => "moving an item",
            Self::RemoveItem => "removing an item",
            Self::MenuFirstRow(_) | Self::KeepTitleAbove(_) | Self::ChangeItem(_) | Self::MakeItem(_) => {
                "changing a menu"
            }
            Self::Key(..) | Self::OpenFrom(..) => "changing a key",
            Self::ShowOnlyIf(..) => "changing a condition",
            Self::TimeOut(_) => "changing a time-out",
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft) {
        let selected = draft.selection.item;
        let design = draft.design_mut();
        match (self, &mut design.menu) {
            (Self::AddMenu, _) => draft.add_menu(),
            (Self::AddMenuScreen, _) => draft.add_menu_screen(),
            (Self::RemoveMenu, menu) => *menu = None,
            (Self::Key(key, effects), _) => *design.keys.all_mut()[key as usize] = effects,
            (Self::OpenFrom(screen, key), _) => {
                let way_here = Effect::Open(design.name.clone());
                if let Some(other) = draft.project.screens.get_mut(screen) {
                    *other.keys.all_mut()[key as usize] = vec![way_here];
                }
            }
            (Self::TimeOut(time_out), _) => design.time_out = time_out,
            (Self::ShowOnlyIf(element, condition), _) => draft.show_only_if(element, condition),
            (Self::AddItem(new), _) => draft.add_item(Some(new)),
            (Self::MakeItem(new), _) => draft.make_item(new),
            (Self::MoveItem(to), _) => draft.move_item(to),
            (Self::RemoveItem, _) => _ = draft.remove_item(),
            (Self::MenuFirstRow(row), Some(_)) => draft.set_title_rows(row),
            (Self::KeepTitleAbove(keeps), Some(menu)) => menu.keeps_title_above = keeps,
            (Self::ChangeItem(item), Some(menu)) if selected < menu.items.len() => menu.items[selected] = item,
            _ => {}
        }
        draft.add_missing_screens();
    }
}

impl Draft<'_> {
    fn show_only_if(&mut self, shows: Element, condition: Option<Condition>) {
        let all = &mut self.design_mut().conditional;
        match (all.iter().position(|own| own.shows == shows), condition) {
            (Some(index), Some(only_if)) => all[index].only_if = only_if,
            (Some(index), None) => _ = all.remove(index),
            (None, Some(only_if)) if all.len() < CONDITIONAL_LIMIT => all.push(Conditional { shows, only_if }),
            (None, Some(_)) => self.say(format!("A screen has at most {CONDITIONAL_LIMIT} conditions.")),
            (None, None) => {}
        }
    }
}

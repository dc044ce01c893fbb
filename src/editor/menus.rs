//! Making menus, and adding and moving their items.

use super::draft::Draft;
use super::selection::{Inspected, LabelCaret};
use crate::error::capitalised;
use crate::project::behaviour::{Effect, ITEM_LIMIT, Item, Menu};
use crate::project::grid::ROW_LIMIT;
use crate::project::line::Line;
use crate::project::row::Row;
use crate::project::variable::Holds;
use crate::runtime::Key;

/// A glass with fewer lines has none to spare for a title.
const LINES_FOR_A_TITLE: usize = 3;

/// What an item of a menu is for.
#[derive(Clone, Debug)]
pub enum NewItem {
    Does(Effect),
    /// It edits or toggles a variable that is made for it.
    Variable(Holds),
    /// It opens a screen with a menu of its own, which is made for it.
    Submenu,
}

/// The place before an item of a screen's menu, or after its last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    pub screen: usize,
    pub index: usize,
}

/// What an item does with a variable, unless it is told otherwise.
pub fn usual_effect(name: &str, holds: &Holds) -> Effect {
    match holds {
        Holds::Flag { .. } => Effect::Toggle(name.into()),
        _ => Effect::Edit(name.into()),
    }
}

fn label_for(effect: &Effect) -> Row {
    Row::plain(&match effect {
        Effect::Back => "Back".into(),
        Effect::NextLanguage => "Language".into(),
        Effect::Open(name) | Effect::Fire(name) => capitalised(name),
        other => capitalised(other.variable().unwrap_or_default()),
    })
}

/// Where a new item goes: last, but before an item that goes back.
pub fn end_of(items: &[Item]) -> usize {
    items.len() - usize::from(items.last().is_some_and(|last| last.does == [Effect::Back]))
}

impl Draft<'_> {
    /// On a wide glass its title stays where it is typed.
    fn new_menu(&self, first_row: usize) -> Menu {
        let is_fitted = self.project.is_fitted();
        Menu {
            first_row: if is_fitted { 0 } else { first_row },
            keeps_title_above: is_fitted && self.size().is_wide_and_low(),
            items: vec![Item::new(label_for(&Effect::Back), Effect::Back)],
        }
    }

    /// It goes under the text and fields that the screen has.
    pub fn add_menu(&mut self) {
        let menu = self.new_menu(self.grid().height().min(self.last_place().row));
        self.design_mut().menu.get_or_insert(menu);
        self.selection.item = 0;
    }

    /// Returns its index. It has its name for a title, where the glass has room for one.
    fn insert_menu_screen(&mut self, wanted: &str) -> Option<usize> {
        let mut design = self.blank_screen(wanted);
        design.menu = Some(self.new_menu(0));
        let title = Line::centred(&design.name);
        if let Some(layouts) = design.layouts_mut().filter(|_| self.surface.lines >= LINES_FOR_A_TITLE) {
            layouts.rows.push(title);
        }
        self.insert_screen(self.selection.screen + 1, design)
    }

    /// Enter leads to it from the selected screen, unless that key has a use there.
    pub fn add_menu_screen(&mut self) {
        let Some(index) = self.insert_menu_screen("Menu") else {
            return;
        };
        let way_there = Effect::Open(self.project.screens[index].name.clone());
        let design = self.design_mut();
        if design.menu.is_none() && design.keys.effects(Key::Enter).is_empty() {
            design.keys.all_mut()[Key::Enter as usize].push(way_there);
        }
        self.selection.go_to_screen(index);
        self.selection.caret.row = ROW_LIMIT;
    }

    /// A fitted title loses only blank rows.
    pub fn set_title_rows(&mut self, count: usize) {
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

    fn effect_for(&mut self, new: NewItem) -> Option<Effect> {
        match new {
            NewItem::Does(effect) => Some(effect),
            NewItem::Variable(holds) => self
                .add_variable(&holds.label().to_lowercase(), holds.clone())
                .map(|name| usual_effect(&name, &holds)),
            NewItem::Submenu => {
                let index = self.insert_menu_screen("Submenu")?;
                Some(Effect::Open(self.project.screens[index].name.clone()))
            }
        }
    }

    fn has_room_for_an_item(&mut self, screen: usize) -> bool {
        let has_room = self.project.screens[screen].items().len() < ITEM_LIMIT;
        if !has_room {
            self.say(format!("A menu has at most {ITEM_LIMIT} items."));
        }
        has_room
    }

    fn put_item(&mut self, Slot { screen, index }: Slot, item: Item) {
        if let Some(menu) = &mut self.project.screens[screen].menu {
            let index = index.min(menu.items.len());
            menu.items.insert(index, item);
            self.selection.go_to_screen(screen);
            self.selection.item = index;
            self.selection.inspected = Inspected::Item(LabelCaret::Whole);
        }
    }

    /// With `None` it is blank. It is selected, so that typing gives it its label.
    pub fn add_item(&mut self, new: Option<NewItem>) {
        let screen = self.selection.screen;
        if self.design().menu.is_none() || !self.has_room_for_an_item(screen) {
            return;
        }
        let item = match new.map(|new| self.effect_for(new)) {
            Some(Some(effect)) => Item::new(label_for(&effect), effect),
            Some(None) => return,
            None => Item::default(),
        };
        let index = end_of(self.design().items());
        self.put_item(Slot { screen, index }, item);
    }

    pub fn item_mut(&mut self) -> Option<&mut Item> {
        let index = self.selection.item;
        self.design_mut().menu.as_mut()?.items.get_mut(index)
    }

    /// The selected item keeps its label, if it has one.
    pub fn make_item(&mut self, new: NewItem) {
        if self.item_mut().is_some()
            && let Some(effect) = self.effect_for(new)
            && let Some(item) = self.item_mut()
        {
            if item.label.is_empty() {
                item.label = label_for(&effect);
            }
            item.does = vec![effect];
        }
    }

    pub fn remove_item(&mut self) -> Option<Item> {
        let index = self.selection.item;
        let items = &mut self.design_mut().menu.as_mut()?.items;
        (index < items.len()).then(|| items.remove(index))
    }

    /// `to` counts the items as they stand before the move.
    pub fn move_item(&mut self, mut to: Slot) {
        let (screen, index) = (self.selection.screen, self.selection.item);
        let has_menu = self
            .project
            .screens
            .get(to.screen)
            .is_some_and(|design| design.menu.is_some());
        if !has_menu || (to.screen != screen && !self.has_room_for_an_item(to.screen)) {
            return;
        }
        if self.project.menu_tree().lies_under(to.screen, screen, index) {
            self.say("An item cannot go into the submenu that it opens.");
            return;
        }
        to.index -= usize::from(to.screen == screen && to.index > index);
        if let Some(item) = self.remove_item() {
            self.put_item(to, item);
        }
    }
}

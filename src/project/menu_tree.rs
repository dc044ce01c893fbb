//! The menus as a tree. A submenu is a screen with a menu, under the first item that opens it.

use std::collections::HashMap;

use super::Project;
use super::behaviour::Effect;

pub struct MenuTree {
    /// For each screen, the screen and the item that it lies under.
    parents: Vec<Option<(usize, usize)>>,
    submenus: HashMap<(usize, usize), usize>,
}

impl MenuTree {
    /// The screens that lie under no item, in the project's order.
    pub fn roots(&self) -> impl Iterator<Item = usize> {
        (0..self.parents.len()).filter(|&screen| self.parents[screen].is_none())
    }

    pub fn parent(&self, screen: usize) -> Option<(usize, usize)> {
        *self.parents.get(screen)?
    }

    pub fn submenu(&self, screen: usize, item: usize) -> Option<usize> {
        self.submenus.get(&(screen, item)).copied()
    }

    /// Whether `inner` is the submenu of that item, or lies further down in it.
    pub fn lies_under(&self, inner: usize, screen: usize, item: usize) -> bool {
        std::iter::successors(self.parent(inner), |&(above, _)| self.parent(above)).any(|own| own == (screen, item))
    }
}

impl Project {
    pub fn menu_tree(&self) -> MenuTree {
        let count = self.screens.len();
        let mut tree = MenuTree {
            parents: vec![None; count],
            submenus: HashMap::new(),
        };
        let with_menus = self
            .screens
            .iter()
            .enumerate()
            .filter(|(_, design)| design.menu.is_some());
        let menus: HashMap<_, _> = with_menus
            .rev()
            .map(|(index, design)| (design.name.as_str(), index))
            .collect();
        let mut is_placed = vec![false; count];
        for root in 0..count {
            let is_new = !std::mem::replace(&mut is_placed[root], true);
            let mut waiting = Vec::from_iter(is_new.then_some(root));
            while let Some(screen) = waiting.pop() {
                for (item, own) in self.screens[screen].items().iter().enumerate() {
                    let opened = own.does.iter().find_map(|effect| match effect {
                        Effect::Open(name) => menus.get(name.as_str()).copied(),
                        _ => None,
                    });
                    if let Some(inner) = opened.filter(|&inner| !is_placed[inner]) {
                        is_placed[inner] = true;
                        tree.parents[inner] = Some((screen, item));
                        tree.submenus.insert((screen, item), inner);
                        waiting.push(inner);
                    }
                }
            }
        }
        tree
    }
}

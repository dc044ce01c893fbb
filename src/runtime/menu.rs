//! The selection and scrolling of a menu, some of whose items may be hidden.

use super::Runtime;
use super::table::Menu;

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    pub(super) fn menu(&self) -> Option<Menu<'_>> {
        self.screen().menu()
    }

    /// The indexes of the items whose conditions hold.
    pub(super) fn shown_items(&self) -> impl DoubleEndedIterator<Item = u8> + '_ {
        let menu = self.menu();
        let shows = move |&index: &u8| {
            let condition = menu.and_then(|menu| menu.condition(index));
            self.reveals_all || condition.is_none_or(|condition| self.holds(condition))
        };
        (0..menu.map_or(0, |menu| menu.count)).filter(shows)
    }

    /// From the top row down.
    pub fn items_on_glass(&self) -> impl Iterator<Item = u8> + '_ {
        let visible = self.menu().map_or(0, |menu| menu.visible);
        self.shown_items().skip(self.position.top.into()).take(visible.into())
    }

    /// Moves the selection off a hidden item, and scrolls no more than it must.
    pub fn settle_menu(&mut self) {
        let Some(Menu { visible, .. }) = self.menu() else {
            return;
        };
        let before = self.position.item;
        let shown = self
            .shown_items()
            .find(|&index| index >= before)
            .or_else(|| self.shown_items().next_back());
        if shown != Some(before) {
            self.draft = None;
        }
        let item = shown.unwrap_or(before);
        let rank = self.shown_items().take_while(|&index| index < item).count() as u8;
        let lowest_top = (self.shown_items().count() as u8).saturating_sub(visible);
        self.position.item = item;
        self.position.top = self
            .position
            .top
            .min(rank)
            .max((rank + 1).saturating_sub(visible))
            .min(lowest_top);
    }

    pub fn select(&mut self, item: u8) {
        if let Some(Menu { count, .. }) = self.menu() {
            self.position.item = item.min(count.saturating_sub(1));
            self.settle_menu();
        }
    }

    pub(super) fn move_selection(&mut self, is_down: bool) {
        let item = self.position.item;
        let next = if is_down {
            self.shown_items().find(|&index| index > item)
        } else {
            self.shown_items().rfind(|&index| index < item)
        };
        self.select(next.unwrap_or(item));
    }
}

//! What keys, time-outs and alarms do.

use super::table::{ANY_SCREEN, Effect, Kind, Menu};
use super::{Key, Notice, Position, Runtime, TRAIL};

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    fn menu(&self) -> Option<Menu<'_>> {
        self.table().screen(self.position.screen).menu()
    }

    fn item_variable(&self) -> Option<u16> {
        self.menu().map(|menu| menu.item(self.position.item).variable)
    }

    /// The glass follows at the next update.
    pub fn press(&mut self, key: Key, notify: &mut impl FnMut(Notice)) {
        self.idle_since = None;
        if let Some(draft) = self.draft {
            self.edit(draft, key, notify);
            return;
        }
        let mut keys = self.table().screen(self.position.screen).keys;
        let has_keys = !keys.is_null();
        keys.skip_pointers(key as usize);
        let own = if has_keys { keys.pointer().offset } else { 0 };
        let item = self.position.item;
        match (key, self.menu().map(|menu| menu.item(item).effects.offset)) {
            _ if own != 0 => self.perform(own, false, notify),
            (Key::Back, _) => self.go_back(),
            (Key::Up, Some(_)) => self.select(item.saturating_sub(1)),
            (Key::Down, Some(_)) => self.select(item.saturating_add(1)),
            (Key::Enter, Some(effects)) => self.perform(effects, false, notify),
            _ => {}
        }
    }

    /// The key that one click of an encoder stands for: clockwise is down a menu, but up a value.
    pub fn key_for_turn(&self, is_clockwise: bool) -> Key {
        let is_in_list = self.menu().is_some() && !self.is_editing();
        if is_clockwise == is_in_list { Key::Down } else { Key::Up }
    }

    /// Moves the menu's selection, and scrolls no more than it must.
    pub fn select(&mut self, item: u8) {
        let Some(Menu { count, visible, .. }) = self.menu() else {
            return;
        };
        let item = item.min(count.saturating_sub(1));
        self.position.item = item;
        self.position.top = self.position.top.min(item).max((item + 1).saturating_sub(visible));
    }

    /// Opens a screen, from which `Back` returns. One that is on the way back is returned to.
    pub fn open(&mut self, screen: u8) {
        self.go_to(screen, false);
    }

    /// Shows a screen with no way back.
    pub fn start_at(&mut self, screen: u8) {
        self.trail_length = 0;
        self.go_to(screen, true);
    }

    fn go_to(&mut self, screen: u8, replaces: bool) {
        if screen >= self.table().screen_count() || screen == self.position.screen {
            return;
        }
        if let Some(depth) = self.trail[..self.trail_length]
            .iter()
            .position(|earlier| earlier.screen == screen)
        {
            self.trail_length = depth;
            self.arrive(self.trail[depth]);
            return;
        }
        if !replaces {
            if self.trail_length == TRAIL {
                // The first screen stays, so that the way back always ends there.
                self.trail.copy_within(2.., 1);
                self.trail_length -= 1;
            }
            self.trail[self.trail_length] = self.position;
            self.trail_length += 1;
        }
        self.arrive(Position {
            screen,
            item: 0,
            top: 0,
        });
    }

    fn go_back(&mut self) {
        if self.trail_length > 0 {
            self.trail_length -= 1;
            self.arrive(self.trail[self.trail_length]);
        }
    }

    fn arrive(&mut self, position: Position) {
        self.position = position;
        self.page = 0;
        self.draft = None;
        self.shown_since = None;
        self.idle_since = None;
    }

    /// A choice goes round, and anything else stops at the ends of its range.
    fn stepped(&self, index: u16, value: i32, is_up: bool) -> i32 {
        let variable = self.table().variable(index);
        let next = if is_up {
            value.saturating_add(variable.step)
        } else {
            value.saturating_sub(variable.step)
        };
        match variable.kind {
            Kind::Choice if next > variable.max => 0,
            Kind::Choice if next < 0 => variable.max,
            _ => next.min(variable.max).max(variable.min),
        }
    }

    fn change(&mut self, index: u16, value: i32, notify: &mut impl FnMut(Notice)) {
        let before = self.get(index);
        self.set(index, value);
        if self.get(index) != before {
            notify(Notice::Changed(index));
        }
    }

    fn edit(&mut self, draft: i32, key: Key, notify: &mut impl FnMut(Notice)) {
        let Some(index) = self.item_variable() else {
            return;
        };
        self.draft = match key {
            Key::Up | Key::Right => Some(self.stepped(index, draft, true)),
            Key::Down | Key::Left => Some(self.stepped(index, draft, false)),
            Key::Enter | Key::Back => None,
        };
        if key == Key::Enter {
            self.change(index, draft, notify);
        }
    }

    /// After a time-out the screen `replaces` the present one, so that `Back` does not lead to a splash screen.
    fn perform(&mut self, mut offset: usize, replaces: bool, notify: &mut impl FnMut(Notice)) {
        loop {
            let mut at = self.table().at(offset);
            let Some(effect) = at.effect() else { return };
            offset = at.offset;
            match effect {
                Effect::Open(screen) => self.go_to(screen, replaces),
                Effect::Back => self.go_back(),
                // An effect before it may have left the item, and with it the only place to edit in.
                Effect::Edit(index) => self.draft = (self.item_variable() == Some(index)).then(|| self.get(index)),
                Effect::Toggle(index) | Effect::Increase(index) => {
                    self.change(index, self.stepped(index, self.get(index), true), notify);
                }
                Effect::Decrease(index) => self.change(index, self.stepped(index, self.get(index), false), notify),
                Effect::Set(index, value) => self.change(index, value, notify),
                Effect::Fire(action) => notify(Notice::Action(action)),
                Effect::NextLanguage => self.language = (self.language + 1) % self.table().language_count().max(1),
            }
        }
    }

    /// At most one for each update, so that a loop of them cannot hang.
    pub(super) fn time_out(&mut self, millis: u32, notify: &mut impl FnMut(Notice)) {
        let mut at = self.table().screen(self.position.screen).time_out;
        let idle_for = millis.wrapping_sub(self.idle_since.unwrap_or(millis));
        if !at.is_null() && idle_for >= at.long().unsigned_abs() {
            let effects = at.offset;
            self.idle_since = None;
            self.perform(effects, true, notify);
        }
    }

    /// An alarm goes off once, and again only after its value has been out of its range.
    pub(super) fn check_alarms(&mut self, notify: &mut impl FnMut(Notice)) {
        let mut offset = self.table().alarms().offset;
        for index in 0..self.table().alarm_count() {
            let mut at = self.table().at(offset);
            let alarm = at.alarm();
            offset = at.offset;
            let effects = alarm.effects.offset;
            let is_reached = (alarm.lowest..=alarm.highest).contains(&self.get(alarm.variable));
            let is_watched = alarm.screen == ANY_SCREEN || alarm.screen == self.position.screen;
            let Some(has_gone_off) = self.memory.as_mut().get_mut(index) else {
                return;
            };
            if !is_reached {
                *has_gone_off = 0;
            } else if is_watched && *has_gone_off == 0 {
                *has_gone_off = 1;
                self.perform(effects, false, notify);
            }
        }
    }
}

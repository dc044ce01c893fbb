//! What keys, time-outs and alarms do.

use super::format::{ANY_SCREEN, Kind, Operation, POINTER, TRAIL, screen, time_out};
use super::table::Effect;
use super::{Key, Notice, Position, Runtime};

impl<T: AsRef<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Runtime<T, M> {
    /// The glass follows at the next update. In the dark a key only lights the glass, since it was pressed blind.
    pub fn press(&mut self, key: Key, notify: &mut impl FnMut(Notice)) {
        let was_dark = self.light == super::Light::TimedOut;
        self.idle_since = None;
        self.wake_light();
        if was_dark {
            return;
        }
        self.settle_menu();
        let keys = self.screen().part(screen::KEYS).non_null();
        let own = keys.map_or(0, |keys| keys.skip(key as usize, POINTER).pointer().offset);
        let menu = self.menu().filter(|_| self.shown_items().next().is_some());
        match (
            self.draft,
            key,
            menu.map(|menu| menu.item(self.position.item).effects.offset),
        ) {
            (Some(draft), ..) => self.edit(draft, key, notify),
            _ if own != 0 => self.perform(own, false, notify),
            (_, Key::Back, _) => self.go_back(),
            (_, Key::Up | Key::Down, Some(_)) => self.move_selection(key == Key::Down),
            (_, Key::Enter, Some(effects)) => self.perform(effects, false, notify),
            _ => {}
        }
        self.saving.note_key();
    }

    /// The key that one click of an encoder stands for: clockwise is down a menu, but up a value.
    pub fn key_for_turn(&self, is_clockwise: bool) -> Key {
        let is_in_list = self.menu().is_some() && self.draft.is_none();
        if is_clockwise == is_in_list { Key::Down } else { Key::Up }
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
    pub(super) fn stepped(&self, index: u16, value: i32, is_up: bool) -> i32 {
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

    pub(super) fn change(&mut self, index: u16, value: i32, notify: &mut impl FnMut(Notice)) {
        let before = self.get(index);
        self.set(index, value);
        if self.get(index) != before {
            notify(Notice::Changed(index));
        }
    }

    /// After a time-out the screen `replaces` the present one, so that `Back` does not lead to a splash screen.
    fn perform(&mut self, mut offset: usize, replaces: bool, notify: &mut impl FnMut(Notice)) {
        loop {
            let Effect {
                operation,
                operand: index,
                value,
                next,
            } = self.table().at(offset).effect();
            offset = next;
            match operation {
                Operation::End => return,
                Operation::Open => self.go_to(index as u8, replaces),
                Operation::Back => self.go_back(),
                // An effect before it may have left the item, and with it the only place to edit in.
                Operation::Edit => self.draft = (self.item_variable() == Some(index)).then(|| self.new_draft(index)),
                Operation::Increase | Operation::Decrease => {
                    let stepped = self.stepped(index, self.get(index), operation == Operation::Increase);
                    self.change(index, stepped, notify);
                }
                Operation::Set => self.change(index, value, notify),
                Operation::Fire => notify(Notice::Action(index)),
                Operation::NextLanguage => {
                    self.set_language((self.language + 1) % self.table().language_count().max(1));
                }
            }
        }
    }

    /// At most one for each update, so that a loop of them cannot hang.
    pub(super) fn time_out(&mut self, millis: u32, notify: &mut impl FnMut(Notice)) {
        let at = self.screen().part(screen::TIME_OUT);
        let idle_for = millis.wrapping_sub(self.idle_since.unwrap_or(millis));
        if !at.is_null() && idle_for >= at.get(time_out::MILLIS).long().unsigned_abs() {
            let effects = at.skip(1, time_out::BYTES).offset;
            self.idle_since = None;
            self.perform(effects, true, notify);
        }
    }

    /// An alarm goes off once, and again only after its condition has ceased to hold.
    pub(super) fn check_alarms(&mut self, notify: &mut impl FnMut(Notice)) {
        for index in 0..self.table().alarm_count() {
            let alarm = self.table().alarm(index);
            let is_reached = self.holds(alarm.condition);
            let is_watched = alarm.screen == ANY_SCREEN || alarm.screen == self.position.screen;
            let Some(has_gone_off) = self.memory.as_mut().get_mut(index) else {
                return;
            };
            if !is_reached {
                *has_gone_off = 0;
            } else if is_watched && *has_gone_off == 0 {
                *has_gone_off = 1;
                self.wake_light();
                self.perform(alarm.effects, false, notify);
            }
        }
    }
}

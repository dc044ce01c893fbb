//! Dialogs, and the lists in them.

use egui::{Id, Key, LayerId, Order};

use crate::user::User;

fn tap_on(user: &mut User, label: &str) {
    user.tap(user.point(label, [0.5, 0.5]));
}

fn picks_another_bus(user: &mut User) {
    user.shortcut(Key::E);
    tap_on(user, "Bus");
    tap_on(user, "8-bit");
    assert_eq!(user.value_of("Bus"), "8-bit");
}

#[test]
fn a_list_opens_again_after_its_dialog_was_closed_over_it() {
    let mut user = User::new();
    user.shortcut(Key::E);
    tap_on(&mut user, "Bus");
    tap_on(&mut user, "Close");
    picks_another_bus(&mut user);
}

#[test]
fn a_stacking_that_an_earlier_release_saved_hides_no_list() {
    let mut user = User::new();
    user.shortcut(Key::E);
    tap_on(&mut user, "Bus");
    user.key(Key::Escape);
    user.key(Key::Escape);
    let old_dialog = LayerId::new(Order::Foreground, Id::unique("Export firmware"));
    user.harness.ctx.move_to_top(old_dialog);
    user.pause();
    picks_another_bus(&mut user);
}

//! Dialogs, and the lists in them.

use egui::{Id, Key, LayerId, Order};

use crate::user::User;

fn picks_another_bus(user: &mut User) {
    user.shortcut(Key::E);
    user.tap_on("Bus");
    user.tap_on("8-bit");
    assert_eq!(user.value_of("Bus"), "8-bit");
}

#[test]
fn a_list_opens_again_after_its_dialog_was_closed_over_it() {
    let mut user = User::new();
    user.shortcut(Key::E);
    user.tap_on("Bus");
    user.tap_on("Close");
    picks_another_bus(&mut user);
}

#[test]
fn a_stacking_that_an_earlier_release_saved_hides_no_list() {
    let mut user = User::new();
    user.shortcut(Key::E);
    user.tap_on("Bus");
    user.key(Key::Escape);
    user.key(Key::Escape);
    let old_dialog = LayerId::new(Order::Foreground, Id::unique("Export firmware"));
    user.harness.ctx.move_to_top(old_dialog);
    user.pause();
    picks_another_bus(&mut user);
}

#[test]
fn our_file_dialog_has_places_and_makes_a_folder() {
    let mut user = User::new();
    user.open("a.ron", include_str!("../fixtures/version-1.ron"));
    user.press(egui::Modifiers::COMMAND | egui::Modifiers::SHIFT, Key::S);
    assert!(user.sees("Computer"));
    user.click("New folder");
    user.type_text("drafts");
    user.key(Key::Enter);
    user.key(Key::Enter);
    assert!(user.path("drafts/a.ron").is_file());
}

//! Building a prototype, and operating it.

use egui::Key;

use crate::user::User;

fn with_a_menu() -> User {
    let mut user = User::on_blank_project();
    user.click("Menu");
    user.click("Add a menu");
    user.click("Add item");
    user.click("New number");
    user
}

#[test]
fn a_menu_is_built_and_operated() {
    let mut user = with_a_menu();
    user.shortcut(Key::T);
    for key in [Key::Enter, Key::ArrowUp, Key::ArrowUp, Key::Enter] {
        user.key(key);
    }
    assert!(user.lines().concat().contains("44"), "{:?}", user.lines());
    user.click("Restart");
    assert!(user.lines().concat().contains("42"));
}

#[test]
fn a_translation_is_typed_beside_its_text() {
    let mut user = User::on_blank_project();
    user.type_text("Hot");
    user.click("Languages");
    user.fill("Tag of a new language", "de");
    assert!(user.sees("no translation"));
    user.fill("Hot in de", "Viel zu heiss, Vorsicht");
    assert!(!user.sees("no translation") && user.sees("language de"));
}

#[test]
fn the_ad9821_is_saved_with_the_project() {
    let mut user = User::on_blank_project();

    user.click("AD9821");
    user.fill("VGA gain", "0x0C8");
    user.shortcut(Key::S);
    user.choose_file("camera");
    assert!(
        std::fs::read_to_string(user.path("camera.ron"))
            .unwrap()
            .contains("gain: 200")
    );
}

//! Building a prototype, and operating it.

use egui::Key;

use crate::user::User;

fn with_a_menu() -> User {
    let mut user = User::on_blank_project();
    user.click("Menu");
    user.click("On this screen");
    user.click("Item");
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
    user.fill("Tags of new languages", "de");
    assert!(user.sees("no translation"));
    user.fill("Hot in de", "Viel zu heiss, Vorsicht");
    assert!(!user.sees("no translation") && user.sees("language de"));
}

#[test]
fn the_ad9821_is_saved_with_the_project() {
    let mut user = User::on_blank_project();

    user.click("AD9821");
    user.click("Registers");
    user.fill("VGA gain", "0x0C8");
    user.shortcut(Key::S);
    user.choose_file("camera");
    assert!(
        std::fs::read_to_string(user.path("camera.ron"))
            .unwrap()
            .contains("gain: 200")
    );
}

#[test]
fn typing_after_a_new_flag_names_the_item_and_leaves_the_title() {
    let mut user = User::on_blank_project();
    user.type_text("Title");
    for label in ["Menu", "On this screen", "Item", "New flag"] {
        user.click(label);
    }
    user.type_slowly("Pump");
    assert_eq!(user.lines()[0], "Title");
    assert!(user.lines()[1].starts_with(">Pump") && user.value_of("Value name") == "pump");
    user.tap(user.point("Screen editor", [0.2, 0.4]));
    user.tap(user.point("Screen editor", [0.2, 0.6]));
    user.type_slowly("Fan");
    assert!(user.lines()[1].starts_with(">Fan ") && user.value_of("Value name") == "fan");
}

#[test]
fn items_are_dragged_within_their_menu_and_into_a_submenu() {
    let mut user = with_a_menu();
    user.click("Item");
    user.click("New submenu");
    user.type_slowly("More");
    let top_of = |user: &User, item: &str| user.control(item).rect().top();
    user.drag(
        user.point("Item Back of Home", [0.3, 0.5]),
        user.point("Item Number of Home", [0.3, 0.1]),
    );
    assert!(top_of(&user, "Item Back of Home") < top_of(&user, "Item Number of Home"));
    user.drag(
        user.point("Item Number of Home", [0.3, 0.5]),
        user.point("Item More of Home", [0.3, 0.6]),
    );
    assert!(user.sees("Item Number of More") && !user.sees("Item Number of Home"));
}

#[test]
fn an_alarm_that_is_limited_to_its_own_screen_is_found_and_cured() {
    let mut user = User::on_blank_project();
    user.type_text("Heat 20");
    for label in ["Make a value", "Add alarm", "Open a new screen", "Map"] {
        user.click(label);
    }
    assert!(user.sees("Alarm heat ≥ 99"));
    user.pick("Watched on", "Only Alarm");
    assert!(user.sees("An alarm never goes off"));
    user.click("Watch it on every screen");
    assert!(user.sees("Every screen fits") && user.value_of("Watched on") == "Every screen");
}

#[test]
fn enter_takes_the_keys_down_a_column_longer_than_the_window() {
    let mut user = User::on_laptop(egui::Theme::Dark);
    let screens: Vec<_> = (0..12)
        .map(|index| format!(r#"(name: "S{index}", rows: ["Up{index}", "Down{index}"])"#))
        .collect();
    user.open(
        "a.ron",
        format!(
            r#"(version: 3, module: "hd44780-16x2", screens: [{}])"#,
            screens.join(",")
        ),
    );
    user.click("Add a language");
    user.type_text("de ru,");
    user.key(Key::Enter);
    for index in 0..24 {
        user.type_text(&format!("Wort {index}"));
        user.key(Key::Enter);
    }
    assert_eq!(user.value_of("Down11 in de"), "Wort 23");
    assert_eq!(user.value_of("Down11 in ru"), "");
}

#[test]
fn a_warning_stands_above_a_note_of_the_selected_screen() {
    let mut user = User::new();
    let screens = r#"[(name: "A", rows: ["The first row", "The second row", "The third row"]), (name: "B", rows: ["Much-too-long-for-the-glass"])]"#;
    user.open(
        "a.ron",
        format!(r#"(version: 3, module: "hd44780-16x2", screens: {screens})"#),
    );
    assert!(user.top_of_text("A label is cut") < user.top_of_text("The screen is on several pages"));
}

#[test]
fn a_value_that_moves_by_itself_says_so_in_try() {
    let mut user = User::at_first_start();
    user.click("Example: Sous-vide cooker");
    user.click("Try");
    assert!(user.is_ticked("Ramps down by itself"));
    user.key(Key::Escape);
    assert!(user.sees("Screen editor"));
}

#[test]
fn a_saved_value_outlasts_a_restart() {
    let mut user = with_a_menu();
    user.click("Saved when the power is off");
    user.shortcut(Key::T);
    for key in [Key::Enter, Key::ArrowUp, Key::ArrowUp, Key::Enter] {
        user.key(key);
    }
    user.click("Restart");
    assert!(user.lines().concat().contains("44"), "{:?}", user.lines());
}

#[test]
fn an_item_under_a_condition_is_hidden_in_a_trial_and_there_in_the_design() {
    let mut user = with_a_menu();
    user.fill("Value name", "speed");
    user.click("Item");
    user.click("New flag");
    user.type_text("Extra");
    user.pick("Visible", "If speed…");
    user.fill("Visible at", "43");
    assert!(user.lines().concat().contains("Extra"));
    user.shortcut(Key::T);
    assert!(!user.lines().concat().contains("Extra"), "{:?}", user.lines());
    for key in [Key::Enter, Key::ArrowUp, Key::Enter] {
        user.key(key);
    }
    assert!(user.lines().concat().contains("Extra"), "{:?}", user.lines());
}

#[test]
fn the_right_pin_opens_its_screen_each_time() {
    let mut user = User::on_blank_project();
    for label in [
        "Menu",
        "On this screen",
        "Item",
        "New PIN",
        "Add a right PIN",
        "Open a new screen",
    ] {
        user.click(label);
    }
    user.fill("Alarm value", "1");
    user.shortcut(Key::T);
    user.click("Restart");
    for _ in 0..2 {
        for key in [Key::Enter, Key::Enter, Key::Enter, Key::Enter, Key::ArrowUp, Key::Enter] {
            user.key(key);
        }
        assert_eq!(user.lines(), ["", ""], "the new screen is blank");
        user.key(Key::Backspace);
        assert!(user.lines().concat().contains("****"), "{:?}", user.lines());
    }
}

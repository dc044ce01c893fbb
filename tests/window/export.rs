//! Exporting firmware, again and again.

use egui::Key;

use crate::user::User;

fn source(user: &User) -> String {
    std::fs::read_to_string(user.path("cooker/lcd_screens.cpp")).unwrap()
}

fn with_an_export() -> User {
    let mut user = User::new();
    user.open("cooker.ron", include_str!("../../presets/projects/sous-vide.ron"));
    user.shortcut(Key::E);
    user.pick("Bus", "I²C");
    user.fill("ENTER", "9");
    user.click("Save sketch folder…");
    user.choose_file("cooker");
    user
}

#[test]
fn the_wiring_outlasts_an_edit_and_the_closing_of_the_project() {
    let mut user = with_an_export();
    user.shortcut(Key::S);
    let saved = std::fs::read_to_string(user.path("cooker.ron")).unwrap();
    user.open("cooker.ron", saved.replace("Push: settings", "Push for menu"));
    user.shortcut(Key::E);
    assert_eq!(user.value_of("ENTER"), "9");
    user.click("Update “cooker”");
    for words in ["Push for menu", "#define LCD_PIN_ENTER 9\n", "#define LCD_I2C_ADDRESS"] {
        assert!(source(&user).contains(words), "{words}");
    }
}

#[test]
fn a_change_of_a_folders_wiring_is_asked_about_first() {
    for (answer, pin) in [("Cancel", 9), ("Keep the folder's wiring", 9), ("Change it", 10)] {
        let mut user = with_an_export();
        user.shortcut(Key::E);
        user.fill("ENTER", "10");
        user.click("Update “cooker”");
        assert!(user.sees("has other wiring") && source(&user).contains("#define LCD_PIN_ENTER 9\n"));
        user.click(answer);
        assert!(
            source(&user).contains(&format!("#define LCD_PIN_ENTER {pin}\n")),
            "{answer}"
        );
    }
}

#[test]
fn another_project_asks_before_it_replaces_a_folders_screens() {
    for (answer, title) in [("Cancel", "// Sous-vide cooker"), ("Replace them", "// Kiln")] {
        let mut user = with_an_export();
        user.shortcut(Key::S);
        user.open("kiln.ron", include_str!("../fixtures/kiln.ron"));
        user.shortcut(Key::E);
        user.click("Save sketch folder…");
        user.choose_file("cooker");
        assert!(user.sees("the wiring of “Sous-vide cooker”"));
        user.click(answer);
        assert!(source(&user).starts_with(title), "{answer}");
    }
}

#[test]
fn choosing_ones_own_file_updates_its_folder_with_no_threat_to_replace_it() {
    let mut user = with_an_export();
    std::fs::remove_file(user.path("cooker/lcd_screens.h")).unwrap();
    user.shortcut(Key::E);
    user.click("Another folder…");
    user.choose_file("cooker/cooker.ino");
    assert!(!user.sees("Replace it?") && user.path("cooker/lcd_screens.h").exists());
}

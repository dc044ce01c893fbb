//! Whole jobs from a first start, on a laptop, with real clicks that are counted.

use egui::{Key, Theme};

use crate::user::User;

fn tap_each(user: &mut User, labels: &[&str]) {
    for label in labels {
        user.tap_on(label);
    }
}

fn type_and_enter(user: &mut User, text: &str) {
    user.type_slowly(text);
    user.key(Key::Enter);
}

fn home_screen(user: &mut User) {
    tap_each(user, &["Design a screen", "Module", "HD44780 20x4"]);
    for row in ["Water         56.5°C", "Set point     60.0°C", "Time left      01:30"] {
        user.type_text(row);
        user.tap_on("Make a value");
        user.key(Key::Enter);
    }
    user.tap(user.point("Screen editor", [0.12, 0.3]));
    user.tap_on("Glyph");
    user.type_text("thermometer");
    user.tap_on("Glyph thermometer");
}

fn menus(user: &mut User) {
    tap_each(
        user,
        &["Menu", "On a new screen", "Item", "set point", "Item", "New flag"],
    );
    user.type_slowly("Pump");
    tap_each(user, &["Item", "New submenu"]);
    user.type_slowly("System");
    tap_each(user, &["Add an item to System", "New flag"]);
    user.type_slowly("Sound");
}

fn alarm(user: &mut User) {
    tap_each(user, &["Value water", "Add alarm", "Open a new screen"]);
    type_and_enter(user, "95");
    user.tap_on("Screen 4: Alarm");
    user.type_slowly("Too hot");
}

#[test]
fn the_sous_vide_cooker_takes_few_clicks_and_works() {
    let mut user = User::on_laptop(Theme::Dark);
    home_screen(&mut user);
    menus(&mut user);
    alarm(&mut user);
    tap_each(&mut user, &["Languages", "German"]);
    for word in [
        "Wasser", "Sollwert", "Restzeit", "Menü", "Pumpe", "System", "Zurück", "Ton", "Zu heiß",
    ] {
        type_and_enter(&mut user, word);
    }
    tap_each(&mut user, &["Screen 1: Home", "de", "Try"]);
    assert_eq!(user.clicks, 28);
    assert!(!user.sees("Glyph slots"));

    assert!(user.lines()[0].ends_with("Wasser       56.5ﾟC") && user.screen().cgram()[0][7] == 0b01110);
    for key in [Key::Enter, Key::ArrowDown, Key::ArrowDown, Key::Enter] {
        user.key(key);
    }
    assert!(user.lines()[1].starts_with(">Ton"), "{:?}", user.lines());
    user.fill("water", "95");
    assert!(user.lines()[0].starts_with("Zu hei"), "{:?}", user.lines());
}

#[test]
fn a_glyph_is_drawn_animated_and_copied() {
    let mut user = User::on_laptop(Theme::Dark);
    user.tap_on("Draw a glyph");
    user.tap(user.point("Glyph dots", [0.12, 0.08]));
    user.tap_on("Add a frame");
    user.tap(user.point("Glyph dots", [0.88, 0.08]));
    let code = user.copied_code("Arduino");
    let rows: Vec<_> = code
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with("0b1"))
        .collect();
    assert!(code.contains("[2][8]") && rows == ["0b10000,", "0b10001,"], "{code}");
}

#[test]
fn the_ad9821_is_set_to_18_db_in_two_clicks() {
    let mut user = User::on_laptop(Theme::Dark);
    tap_each(&mut user, &["AD9821", "Gain in dB"]);
    assert!(!user.sees("is clipped"));
    type_and_enter(&mut user, "18");
    // The usual sensor gives 0.8 V, and 0.8 V times 7.9 is far past the ADC's 2 V.
    assert!(user.sees("is clipped"));
    user.click("Registers");
    // The sheet's gain is 0.0351 dB a code, and 513 codes are 18.01 dB.
    assert_eq!(user.value_of("VGA gain"), "0x201");
}

#[cfg(unix)]
#[test]
fn a_long_opening_shows_its_progress_and_can_be_cancelled() {
    let mut user = User::new();
    let before = user.lines();
    // Nothing ever writes to it, so reading it lasts for as long as the test needs.
    let pipe = user.path("slow.ron");
    assert!(
        std::process::Command::new("mkfifo")
            .arg(&pipe)
            .status()
            .unwrap()
            .success()
    );
    user.shortcut(Key::O);
    user.shortcut(Key::A);
    user.type_text(pipe.to_str().unwrap());
    user.harness.key_press(Key::Enter);
    while !user.sees("Opening slow.ron") {
        assert!(user.harness.state().is_busy() || user.sees("Name or path"));
        user.harness.step();
    }
    user.click("Cancel");
    assert!(!user.sees("Opening slow.ron") && user.lines() == before);
}

//! Undo says what it undid, and shows it.

use egui::{Event, Key};

use crate::user::User;

#[test]
fn undo_and_redo_cover_text_screens_and_the_module() {
    let mut user = User::on_blank_project();
    user.type_text("one");
    user.click("Add screen");
    user.type_text("two");
    user.choose_module("HD44780 20x4");
    for expected in [&["two", ""], &["", ""], &["one", ""], &["", ""]] {
        user.shortcut(Key::Z);
        assert_eq!(user.lines(), expected);
    }
    for _ in 0..4 {
        user.shortcut(Key::Y);
    }
    assert_eq!(user.lines(), ["two", "", "", ""]);
}

#[test]
fn undo_in_the_console_leaves_the_design_alone() {
    let mut user = User::on_blank_project();
    user.type_text("kept");
    user.click("Bench");
    user.fill("Console", "cmd");
    user.shortcut(Key::Z);
    user.click("Design");
    assert_eq!(user.lines()[0], "kept");
}

#[test]
fn registers_are_undone_first_and_then_the_text_comes_into_sight() {
    let mut user = User::on_blank_project();
    user.type_text("text");
    user.click("AD9821");
    user.click("Open wide");
    user.click("VGA gain D9");
    assert_eq!(user.value_of("VGA gain"), "0x2AB");

    user.shortcut(Key::Z);
    assert_eq!(user.value_of("VGA gain"), "0x0AB");
    assert_eq!(user.lines()[0], "text");
    assert!(user.sees("Undid"));
    assert!(!user.sees("Screen editor"));

    user.shortcut(Key::Z);
    assert_eq!(user.lines()[0], "");
    assert!(user.sees("Undid typing"));
    assert!(user.sees("Screen editor"));
}

#[test]
fn undoing_a_change_to_another_glyph_selects_that_glyph() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    user.send(Event::Paste(
        "byte a[8] = {1,0,0,0,0,0,0,0}; byte b[8] = {2,0,0,0,0,0,0,0};".into(),
    ));
    user.click("Import");
    user.click("Edit a");
    user.click("Mirror");
    user.click("Edit b");
    user.shortcut(Key::Z);
    assert_eq!(user.value_of("Glyph name"), "a");
    assert!(user.sees("Undid"));
}

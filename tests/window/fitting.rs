//! One design on any module and in any language.

use egui::{Event, Key};

use crate::user::User;

#[test]
fn fitting_is_one_click_and_one_undo_step() {
    let mut user = User::on_fixed_cells(r#"["     Title", "Left       Right"]"#);
    user.click("Fit the design");
    assert_eq!(user.lines(), ["     Title", "Left       Right"]);
    user.choose_module("HD44780 20x2");
    assert_eq!(user.lines(), ["       Title", "Left           Right"]);
    user.shortcut(Key::Z);
    user.shortcut(Key::Z);
    user.choose_module("HD44780 20x2");
    assert_eq!(user.lines(), ["     Title", "Left       Right"]);
}

#[test]
fn typed_figures_become_a_value_in_place() {
    let mut user = User::on_blank_project();
    user.type_text("Water     56.5°C");
    let before = user.screen().dots();
    user.shortcut(Key::Enter);
    assert_eq!(user.screen().dots(), before);
    assert_eq!(user.value_of("Value name"), "water");
    assert_eq!(user.value_of("Unit"), "°C");
}

#[test]
fn rows_beyond_the_glass_become_a_second_page() {
    let mut user = User::on_blank_project();
    user.send(Event::Paste("The first row\nThe second row\nThe third row".into()));
    user.click("Show the layout");
    assert_eq!(user.lines(), ["The first row", "The second row"]);
    user.click("Page 1 of 2");
    assert_eq!(user.lines(), ["The third row", ""]);
    user.tap(user.point("Screen editor", [0.5, 0.43]));
    assert!(user.sees("Rows are shown as typed."));
    user.click("Delete row 3");
    assert_eq!(user.lines(), ["The first row", "The second row"]);
    assert!(!user.sees("Page 1 of"));
}

#[test]
fn a_click_on_rows_side_by_side_edits_the_one_that_was_clicked() {
    let mut user = User::on_blank_project();
    user.send(Event::Paste("The first row\nThe second row\nThe third row".into()));
    user.choose_module("HD44780 40x2");
    let row_of = |user: &User| user.lines().iter().position(|row| row.contains("third")).unwrap();
    assert_eq!(row_of(&user), 1);
    user.tap(user.point("Screen editor", [0.85, 0.55]));
    user.key(Key::Home);
    user.type_text("My ");
    assert!(user.lines()[1].ends_with("My  third row"), "{:?}", user.lines());
}

#[test]
fn a_key_pressed_on_a_translation_changes_no_text() {
    let mut user = User::on_blank_project();
    user.type_text("Water");
    user.key(Key::Home);
    user.click("Languages");
    user.fill("Tags of new languages", "de, ru");
    user.fill("Water in ru", "Вода");
    user.click("Design");
    user.click("ru");
    user.control("Screen editor").focus();
    user.type_text("X");
    assert_eq!(user.lines()[0], "Water");
    assert!(user.sees("typed in the first language"));
}

#[test]
fn a_hand_layout_changes_one_size_alone() {
    let mut user = User::on_blank_project();
    user.type_text("Long title");
    user.choose_module("HD44780 8x2");
    user.click("Lay out by hand for 8x2");
    user.control("Screen editor").focus();
    user.shortcut(Key::A);
    user.key(Key::Delete);
    user.shortcut(Key::Home);
    user.type_text("Title");
    assert_eq!(user.lines(), ["Title", ""]);
    user.choose_module("HD44780 16x2");
    assert_eq!(user.lines(), ["Long title", ""]);
}

#[test]
fn the_survey_says_what_a_module_gives_up_and_moves_the_design_to_it() {
    let mut user = User::on_blank_project();
    user.type_text("Temperature 21 C");
    user.click("On every module…");
    assert!(user.sees("Does not fit") && user.sees("cut labels") && user.sees("As designed."));
    user.click("Work on HD44780 20x2");
    assert_eq!(user.screen().text()[0].chars().count(), 20);
}

#[test]
fn a_short_form_cures_a_cut_label() {
    let mut user = User::on_blank_project();
    user.type_text("Temperature");
    user.choose_module("HD44780 8x2");
    assert!(user.sees("short form of 8"));
    user.click("Shorten it");
    user.type_text("Temp.");
    user.click("Design");
    assert!(!user.sees("short form of 8"));
    assert_eq!(user.lines()[0], "Temp.");
}

#[test]
fn a_translation_survives_retyping_and_is_stale_until_it_is_confirmed() {
    let mut user = User::on_blank_project();
    user.type_text("Water");
    user.click("Languages");
    user.fill("Tags of new languages", "de");
    user.fill("Water in de", "Wasser");
    user.click("Design");
    user.control("Screen editor").focus();
    user.key(Key::Home);
    user.type_text("Bath ");
    user.click("Languages");
    assert_eq!(user.value_of("Bath in de"), "Wasser");
    assert!(user.sees("was reworded"));
    user.click("Confirm Bath in de");
    assert!(!user.sees("was reworded"));
}

#[test]
fn a_label_that_a_hand_layout_shares_keeps_its_translation_when_it_is_reworded() {
    let mut user = User::new();
    let project = r#"(version: 3, module: "hd44780-20x4", languages: ["en", "de"], short_forms: {"Feed": "F"},
        screens: [(rows: ["Feed"], by_hand: [(size: "16x2", rows: ["Feed"])])], translations: {"de": {"Feed": "Futter"}})"#;
    user.open("a.ron", project);
    user.type_text("Meal");
    assert!(user.sees("The short form “F” was for the old wording"));
    user.click("Languages");
    assert_eq!(
        [user.value_of("Meal in de"), user.value_of("Feed in de")],
        ["Futter"; 2]
    );
}

#[test]
fn a_selection_is_centred_on_the_glass_even_beside_a_row_that_overhangs() {
    let mut user = User::on_blank_project();
    user.send(Event::Paste("Long title\nab".into()));
    user.choose_module("HD44780 8x2");
    user.control("Screen editor").focus();
    user.shortcut(Key::A);
    user.click("Centre");
    assert_eq!(user.lines()[1], "   ab");
}

//! Showing modules to a customer.

use egui::Key;

use crate::user::User;

fn in_showroom() -> User {
    let mut user = User::new();
    user.click("Show");
    user
}

#[test]
fn the_gallery_filters_and_the_card_follows_the_choice() {
    let mut user = in_showroom();
    user.click("Filters");
    user.pick("Bus", "SPI");
    assert!(!user.sees("Show HD44780 8x2"));
    user.click("Show EA DOGS164B-A");
    assert!(user.lines().len() == 4 && user.sees("40 × 33 × 4.6 mm") && user.sees("10 Ω for 30 mA"));
    user.pick("Size", "40 × 2");
    assert!(user.sees("No module has all of these"));
}

#[test]
fn a_part_number_gives_its_module_or_names_the_wrong_position() {
    let mut user = in_showroom();
    user.fill("Search modules", "SCS02004A0FLY90");
    assert!(user.sees("position 14"));
    user.fill("Search modules", "SCS02004A0FLY30");
    assert_eq!(
        (user.lines().len(), user.screen().rom(), user.value_of("Backlight")),
        (4, lcdsim::Rom::Cyrillic, "Yellow-green".into())
    );
}

#[test]
fn each_exhibit_has_its_own_backlight_and_a_what_if_is_marked() {
    let mut user = in_showroom();
    user.click("Compare EA DOGS164W-A");
    user.pick("Backlight", "Amber");
    user.click("Duplicate exhibit");
    user.pick("Backlight", "Red");
    assert!(user.sees("Exhibit 3 of 3") && user.sees("amber backlight") && user.sees("red backlight"));
    assert!(!user.sees("What-if: not sold"));
    user.click("Exhibit 1");
    user.choose_module("DEM 16215 SYH-LY-CYR22, 16x2");
    user.pick("Backlight", "Amber (what-if)");
    assert!(user.sees("What-if: not sold"));
    user.click("End comparison");
    assert!(!user.sees("red backlight"));
    user.shortcut(Key::Z);
    assert!(user.sees("red backlight"));
}

#[test]
fn a_presentation_can_be_operated() {
    let mut user = in_showroom();
    user.key(Key::F5);
    user.key(Key::ArrowUp);
    assert!(!user.sees("Gallery") && user.lines()[0] == "Set temperature");
    user.key(Key::Enter);
    user.key(Key::B);
    assert!(user.lines()[1].starts_with("Heat"));
    user.key(Key::Escape);
    assert!(user.sees("Gallery") && !user.sees("Not saved"));
}

#[test]
fn a_sheet_of_all_screens_is_saved() {
    let mut user = in_showroom();
    user.click("Save picture");
    user.click("HTML page");
    user.click("Save…");
    user.choose_file("offer");
    user.wait_until(|user| user.sees("Saved"));
    assert_eq!(
        std::fs::read_to_string(user.path("offer.html"))
            .unwrap()
            .matches("<figure>")
            .count(),
        4
    );
}

#[test]
fn a_ninth_exhibit_is_refused_and_changes_nothing() {
    let mut user = in_showroom();
    for _ in 0..7 {
        user.click("Compare EA DOGS164W-A");
    }
    user.click("Compare EA DOGS164B-A");
    assert!(user.sees("at most 8") && user.sees("Exhibit 8 of 8") && !user.sees("EA DOGS164B-A, 16x4"));
}

#[test]
fn a_japanese_part_is_not_shown_writing_russian() {
    let mut user = User::on_blank_project();
    user.choose_rom("cyrillic (Russian)");
    user.type_text("Жж");
    user.click("Show");
    user.click("Show SCS01602P0JEW15");
    assert_eq!(user.screen().rom(), lcdsim::Rom::St7066u0a);
    assert!(!user.lines()[0].contains('Ж'));
}

#[test]
fn a_part_number_or_a_click_adds_to_a_comparison_and_no_caption_is_cut() {
    let mut user = User::on_laptop(egui::Theme::Dark);
    user.click("Show modules");
    user.click("Compare EA DOGS104W-A");
    user.click("Show EA-X40027AR");
    user.fill("Search modules", "SCS02004A0FLY30");
    assert!(user.sees("Exhibit 4 of 4") && user.sees("EA DOGS104W-A, 10x4") && user.sees("EA-X40027AR, 40x2"));
    let frame = user.control("Exhibit 2").rect();
    let cut = |shape: &egui::Shape| match shape {
        egui::Shape::Text(text) if frame.contains(text.pos) => {
            Some(text.galley.elided || !frame.contains_rect(text.visual_bounding_rect()))
        }
        _ => None,
    };
    let lines: Vec<_> = user
        .harness
        .output()
        .shapes
        .iter()
        .filter_map(|clipped| cut(&clipped.shape))
        .collect();
    assert!(lines.len() >= 2 && !lines.contains(&true), "{lines:?}");
}

#[test]
fn traffic_from_the_bench_says_so_and_leads_back_to_the_design() {
    let mut user = User::new();
    let design = user.lines();
    user.open("a.lcd", "cmd 38 0C\ntext \"script\"");
    user.click("Show");
    assert_eq!(user.lines()[0], "script");
    user.click("Show my design");
    assert_eq!(user.lines(), design);
}

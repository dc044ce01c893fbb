//! Glyphs are shown before they are imported.

use egui::Event;

use crate::user::User;

fn pasting(text: &str) -> User {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    user.send(Event::Paste(text.into()));
    user
}

#[test]
fn the_user_picks_a_reading() {
    let mut user = pasting("10 11 12 13 14 15 16 17");
    user.click("Take the numbers as decimal");
    user.click("Import");
    user.click("Put it on the screen");
    assert_eq!(user.screen().cgram()[0], [10, 11, 12, 13, 14, 15, 16, 17]);
}

#[test]
fn ticked_glyphs_become_frames_and_come_back_whole() {
    let mut user = pasting("one = (1,0,0,0,0,0,0,0)\ntwo = (2,0,0,0,0,0,0,0)\nthree = (3,0,0,0,0,0,0,0)");
    user.click("two");
    user.click("As the frames of one glyph");
    user.click("Import");
    for form in ["Arduino", "C", "Python", "Rust", "Art"] {
        let copy = user.copied_code(form);
        user.send(Event::Paste(copy));
        assert!(user.sees("2 frames"), "{form}");
        user.click("Cancel");
    }
}

#[test]
fn a_logo_counts_equal_cells_once() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    image::GrayImage::new(20, 16).save(user.path("block.png")).unwrap();
    user.click("Bring glyphs in");
    user.click("A picture or source file…");
    user.choose_file("block.png");
    assert!(user.sees("1 of the module's 8 slots"));
    user.click("Invert");
    assert!(user.sees("0 of the module's 8 slots"));
    user.click("Import");
    assert!(user.sees("0 of 8 slots"));
}

#[test]
fn bitmaps_that_a_sketch_never_loads_are_offered_unticked() {
    let mut user = pasting(
        "byte bell[8] = {4,14,14,14,31,0,4};\nbyte bar[8] = {31,31};\nint pins[8] = {2,3,4,5,6,7,8,9};\n\
         void setup() { lcd.createChar(0, bell); }",
    );
    assert!(user.is_ticked("bell") && !user.is_ticked("bar") && !user.sees("pins"));
    user.click("bar");
    user.click("Import");
    assert!(user.sees("Edit bell") && user.sees("Edit bar"));
}

#[test]
fn a_logo_is_never_tried_over_a_screens_text() {
    let mut user = User::new();
    let before = user.lines();
    user.click("Glyphs");
    let stripes = image::GrayImage::from_fn(20, 16, |x, y| image::Luma([if (x + 3 * y) % 7 < 3 { 0 } else { 255 }]));
    stripes.save(user.path("logo.png")).unwrap();
    user.click("Bring glyphs in");
    user.click("A picture or source file…");
    user.choose_file("logo.png");
    user.click("Import");
    assert!(user.is_ticked("Alone") && user.sees("has no free cells or slots"));
    user.click("Put it on a new screen");
    assert!(!user.lines().concat().contains('?') && user.sees("On “logo”"));
    user.click("Design");
    user.click("Screen 1: Home");
    assert_eq!(user.lines(), before);
}

#[test]
fn the_starter_set_is_searched() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    user.fill("Search glyphs", "batteries");
    assert!(user.sees("Glyph battery full") && !user.sees("Glyph heart"));
    user.fill("Search glyphs", "thermo");
    assert_eq!(user.value_of("Glyph name"), "thermometer");
}

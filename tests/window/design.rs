//! Designing screens and glyphs.

use egui::{Event, Key, Modifiers};
use lcdsim::internal::Launch;

use crate::user::User;

#[test]
fn a_first_start_offers_the_jobs_and_every_place_then_rests() {
    let mut user = User::at_first_start();
    for offer in [
        "Design a screen",
        "Show modules",
        "Draw a glyph",
        "Run a sketch",
        "Example: Coffee machine",
    ] {
        assert!(user.sees(offer), "{offer}");
    }
    for key in [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5] {
        user.shortcut(key);
        user.harness.run();
        user.harness.run_steps(30);
        assert!(
            !user.harness.ctx.has_requested_repaint(),
            "{key:?}: {:?}",
            user.harness.ctx.repaint_causes()
        );
    }
}

#[test]
fn typing_overwrites_inserts_and_wraps() {
    let mut user = User::on_blank_project();
    user.type_text("Hello world");
    user.key(Key::Home);
    user.type_text("J");
    user.key(Key::Insert);
    user.type_text("--");
    user.key(Key::Backspace);
    assert_eq!(user.lines(), ["J-ello world", ""]);
    user.key(Key::End);
    user.type_text("ガス");
    assert_eq!(user.lines(), ["J-ello world   ｶ", "ﾞｽ"]);
}

#[test]
fn a_click_on_the_glass_puts_the_caret_there() {
    let mut user = User::on_blank_project();
    let just_right_of_centre = user.point("Screen editor", [0.52, 0.57]);
    user.drag(just_right_of_centre, just_right_of_centre);
    user.type_text("x");
    assert_eq!(user.lines(), ["", "        x"]);
}

#[test]
fn selections_are_cut_pasted_and_aligned() {
    let mut user = User::on_blank_project();
    user.send(Event::Paste("ab\r\ncd".into()));
    user.key(Key::Home);
    user.press(Modifiers::SHIFT, Key::ArrowDown);
    assert_eq!(user.copied_by(|user| user.harness.event(Event::Cut)), "a\nc");
    user.pause();
    user.click("Right");
    assert_eq!(user.lines(), ["               b", " d"]);
}

#[test]
fn changing_module_and_rom_marks_what_is_lost_and_keeps_it() {
    let mut user = User::on_fixed_cells("[]");
    user.choose_rom("cyrillic (Russian)");
    user.type_text("Жил-был пёс ждун");
    let before = user.screen();
    user.choose_module("EA-X16017AR, 16x1");
    assert!(user.sees("ROM epson has no 'Ж'"));
    user.choose_module("HD44780 8x2");
    assert!(user.sees("outside this glass"));
    user.choose_module("HD44780 16x2");
    assert_eq!(user.screen(), before);
}

#[test]
fn a_drawn_glyph_shows_at_once_and_survives_saving_and_reopening() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    user.click("Draw a glyph");
    user.click("Put it on the screen");
    user.drag(
        user.point("Glyph dots", [0.1, 0.08]),
        user.point("Glyph dots", [0.9, 0.08]),
    );
    user.drag(
        user.point("Glyph dots", [0.1, 0.2]),
        user.point("Glyph dots", [0.1, 0.2]),
    );
    assert_eq!(user.screen().cgram()[0], [0x1F, 0x10, 0, 0, 0, 0, 0, 0]);
    for (tool, rows) in [
        ("Mirror", [0x1F, 0x01, 0, 0, 0, 0, 0, 0]),
        ("Flip", [0, 0, 0, 0, 0, 0x01, 0x1F, 0]),
        ("Shift down", [0, 0, 0, 0, 0, 0, 0x01, 0x1F]),
    ] {
        user.click(tool);
        assert_eq!(user.screen().cgram()[0], rows, "{tool}");
    }
    assert!(user.sees("The bottom row is the cursor's") && user.sees("1 of 8 slots"));
    user.shortcut(Key::Z);
    user.fill("Glyph name", "step");

    user.shortcut(Key::S);
    user.choose_file("menu v1.2");
    assert!(
        !user.sees("Not saved")
            && std::fs::read_to_string(user.path("menu v1.2.ron"))
                .unwrap()
                .contains("{step}")
    );
    let reopened = User::start(Launch::on(user.path("menu v1.2.ron")), None);
    assert_eq!(
        (reopened.screen().dots(), reopened.screen().cgram()[0][6]),
        (user.screen().dots(), 0x1F)
    );
}

#[test]
fn a_glyph_is_pasted_and_corrected_by_keyboard_alone() {
    let mut user = User::on_blank_project();
    user.shortcut(Key::Num2);
    user.send(Event::Paste("{0, 0, 0, 0, 0, 0, 31, 0}".into()));
    user.click("Import");
    for key in [Key::ArrowRight, Key::ArrowDown, Key::Space, Key::ArrowRight, Key::Space] {
        user.key(key);
    }
    user.click("Put it on the screen");
    assert_eq!(user.screen().cgram()[0], [0, 0b01100, 0, 0, 0, 0, 0x1F, 0]);
}

#[test]
fn a_glyph_is_pasted_and_copied_out_in_every_form() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    user.send(Event::Paste("byte bell[8] = {4, 14, 14, 14, 31, 0, 4, 0};".into()));
    user.click("Import");
    user.click("Put it on the screen");
    assert_eq!(user.screen().cgram()[0], [4, 14, 14, 14, 31, 0, 4, 0]);
    let art = lcdsim::internal::parse_glyphs("4, 14, 14, 14, 31, 0, 4, 0").unwrap();
    for form in ["Arduino", "C", "Python", "Rust", "Art"] {
        assert_eq!(lcdsim::internal::parse_glyphs(&user.copied_code(form)).unwrap(), art);
    }
    user.click("Save PNG…");
    user.choose_file("ring.png");
    user.click("Delete glyph");
    user.click("Delete");
    user.click("Bring glyphs in");
    user.click("A picture or source file…");
    user.choose_file("ring.png");
    user.click("Import");
    user.click("Put it on the screen");
    assert_eq!(
        (user.screen().cgram()[0], user.value_of("Glyph name")),
        ([4, 14, 14, 14, 31, 0, 4, 0], "ring".into())
    );
}

#[test]
fn a_field_is_added_flagged_and_exported() {
    let mut user = User::on_fixed_cells("[]");
    user.type_text("T=");
    user.click("Value");
    user.click("Number");
    user.fill("Value name", "Heat");
    assert_eq!(user.lines()[0], "T=  42");
    user.fill("Highest", "12345");
    assert!(user.lines()[0] == "T=  42" && user.sees("overflows"));
    user.shortcut(Key::E);
    user.fill("RS", "11");
    assert!(user.sees("both on pin 11") && user.sees("bytes of tables"));
    user.fill("RS", "7");
    assert!(
        user.copied_by(|user| user.control("Copy").click_accesskit())
            .contains("void lcd_show_screen_1(int32_t heat_value)")
    );
}

#[test]
fn unsaved_work_is_asked_about_and_a_broken_file_changes_nothing() {
    let mut user = User::on_blank_project();
    user.type_text("keep");
    user.shortcut(Key::N);
    user.click("Cancel");
    user.open("broken.ron", "(\nversion: 1,\nscreens: oops");
    assert!(user.sees("broken.ron:3"));
    user.click("OK");
    assert_eq!(user.lines()[0], "keep");
    user.shortcut(Key::N);
    user.click("Discard");
    assert_eq!(user.lines()[0], "");
}

#[test]
fn work_is_recovered_after_a_crash_but_not_from_a_window_that_still_runs() {
    let state = tempfile::tempdir().unwrap();
    let start = || User::start(Launch::default(), Some(state.path()));
    let mut first = start();
    first.click("Design a screen");
    first.type_text("precious");
    first.harness.run_steps(30);
    assert!(!start().sees("Recover"));
    drop(first);
    let mut second = start();
    second.click("Recover");
    assert!(second.lines()[0] == "precious" && second.sees("Not saved"));
}

#[test]
fn fields_travel_with_cut_and_paste() {
    let mut user = User::new();
    let before = user.screen().dots();
    user.shortcut(Key::A);
    let text = user.copied_by(|user| user.harness.event(Event::Cut));
    user.pause();
    assert_eq!(user.lines(), ["", ""]);
    user.shortcut(Key::M);
    user.send(Event::Paste(text));
    assert_eq!(user.screen().dots(), before);
}

#[test]
fn a_warning_neither_moves_a_control_nor_takes_the_keys() {
    let mut user = User::on_blank_project();
    user.click("Value");
    user.click("Text");
    user.control("Starts as").focus();
    user.pause();
    user.shortcut(Key::A);
    let place = user.control("Starts as").rect();
    for character in "~200 HOT".chars() {
        user.type_text(&character.to_string());
        assert_eq!(user.control("Starts as").rect(), place);
    }
    assert_eq!(user.value_of("Starts as"), "~200 HOT");
    assert!(user.sees("'~'"));
}

#[test]
fn a_glyph_in_use_is_deleted_only_after_a_question() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    user.send(Event::Paste("{31, 0, 0, 0, 0, 0, 0, 0}".into()));
    user.click("Import");
    user.click("Put it on the screen");
    let before = user.screen().dots();
    user.click("Delete glyph");
    assert!(user.sees("is on “Home”"));
    user.click("Cancel");
    assert_eq!(user.screen().dots(), before);
    user.click("Delete glyph");
    user.click("Delete");
    assert_eq!(user.lines(), ["", ""]);
}

#[test]
fn a_clicked_field_is_cut_and_pasted() {
    let mut user = User::on_blank_project();
    user.click("Value");
    user.click("Number");
    let in_the_field = user.point("Screen editor", [0.23, 0.43]);
    user.drag(in_the_field, in_the_field);
    let text = user.copied_by(|user| user.harness.event(Event::Cut));
    user.pause();
    assert_eq!(user.lines(), ["", ""]);
    user.key(Key::Home);
    user.key(Key::ArrowDown);
    user.send(Event::Paste(text));
    assert_eq!(user.lines(), ["", "  42"]);
}

#[test]
fn a_row_pasted_beyond_the_glass_is_shown_and_can_be_deleted() {
    let mut user = User::on_fixed_cells("[]");
    user.send(Event::Paste("one\ntwo\nthree".into()));
    assert!(user.sees("“three”"));
    user.click("Delete that part of row 3");
    assert!(!user.sees("three"));
    assert_eq!(user.lines(), ["one", "two"]);
}

#[test]
fn the_glyph_list_scrolls_to_a_new_glyph() {
    let mut user = User::on_blank_project();
    user.click("Glyphs");
    for _ in 0..30 {
        user.click("New glyph");
    }
    user.harness.run_steps(20);
    let label = format!("Edit {}", user.value_of("Glyph name"));
    assert!(
        user.harness
            .ctx
            .content_rect()
            .contains_rect(user.control(&label).rect())
    );
}

#[test]
fn delete_takes_the_value_that_is_selected_in_the_list_and_no_letter() {
    let mut user = User::on_blank_project();
    user.type_text("Water 56.5");
    user.click("Make a value");
    user.tap(user.point("Screen editor", [0.2, 0.4]));
    user.click("Value water");
    user.key(Key::Delete);
    assert!(user.lines()[0].starts_with("Water") && !user.sees("Value water"));
}

//! A sketch's input, wiring and folder, and the real compiler.

use super::OVEN;
use super::case::Case;
use crate::support::*;

/// `calls` work the contacts, and must amount to these keys.
fn check_input(input: &str, calls: &str, keys: &str) {
    let case = Case::of(OVEN);
    let calls = format!("{calls} run_for(60); puts(\"mark\");");
    let recording = case.record("arduino", &format!("4bit --input {input}"), &calls);
    assert_eq!(
        case.replay(&recording, "4bit", 190)[0].dots,
        case.dots(&format!("--press {keys}"))
    );
}

#[test]
fn a_bouncing_button_is_one_key() {
    let calls = "press(A4, 100); press(A1, 100); press(A1, 100); press(A0, 3); press(A4, 100);";
    check_input("buttons", calls, "enter,down,down,enter");
}

#[test]
fn an_encoder_turns_both_ways_and_a_long_press_is_back() {
    let calls = "press(A2, 100); turn(A0, A1); turn(A0, A1); press(A2, 100); press(A2, 900); turn(A1, A0);";
    check_input("encoder", calls, "enter,down,down,enter,back,up");
}

#[test]
fn a_held_key_of_the_shield_repeats() {
    let calls = "press_shield(640, 100); press_shield(640, 100); press_shield(100, 800); press_shield(410, 100);";
    check_input("shield", calls, "enter,enter,up,up,up,left");
}

#[test]
fn a_slide_show_plays_its_screens_in_turn() {
    let case = Case::of("tests/fixtures/awkward.ron");
    let recording = case.record("arduino", "i2c", "run_for(4000); puts(\"mark\");");
    assert_eq!(case.replay(&recording, "i2c", 190)[0].dots, case.dots("--screen 2"));
}

#[test]
fn a_new_export_leaves_the_users_file_alone() {
    let case = Case::of(OVEN);
    case.export("--to arduino -o oven/");
    assert_says(&case.scratch.read("oven/oven.ino"), &["lcd_poll()", "LCD_ACTION_START"]);
    case.scratch.write("oven/oven.ino", "mine");
    case.export("--to arduino --connect rs=7,E=a6 -o oven");
    assert_eq!(case.scratch.read("oven/oven.ino"), "mine");
    assert_says(
        &case.scratch.read("oven/lcd_screens.cpp"),
        &["LCD_PIN_RS 7", "LCD_PIN_E A6"],
    );
}

#[test]
fn bad_wiring_is_refused() {
    let case = Case::of(OVEN);
    for (pins, words) in [
        ("RS=11", "both on pin 11"),
        ("RS=010", "not a pin"),
        ("CS=10", "no pin `CS`"),
        ("RS", "NAME=PIN"),
    ] {
        let message = case
            .scratch
            .refused(&["export", &case.file, "--to", "arduino", "--connect", pins]);
        assert_says(&message, &[words]);
    }
}

#[test]
#[ignore = "needs arduino-builder and gcc-avr; .ci/run provides them"]
fn sketches_build_for_an_uno_within_their_budgets() {
    let script = in_package("benches/firmware.py");
    Case::of(OVEN).shell(&format!("python3 '{script}' '{}'", env!("CARGO_BIN_EXE_lcdsim")));
}

//! A sketch's input.

use super::OVEN;
use super::case::Case;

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
fn three_buttons_are_enough() {
    let calls = "press(A4, 100); press(A1, 100); press(A1, 100); press(A4, 100); press(A4, 900);";
    check_input(
        "buttons --pins LEFT=none,RIGHT=none,BACK=none",
        calls,
        "enter,down,down,enter,back",
    );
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
fn each_keypad_shield_gives_the_same_keys() {
    // Select, Up, Down and Left as DFRobot's V1.0 and V1.1 give them.
    for [select, up, down, left] in [[741, 144, 329, 504], [824, 205, 405, 623]] {
        let calls = [select, down, select, down, up, up, left].map(|level| format!("press_shield({level}, 100);"));
        check_input("shield", &calls.concat(), "enter,down,enter,down,up,up,left");
    }
    let calls = "lcd_key(LCD_KEY_ENTER); press_shield(405, 100); press_shield(405, 100); press_shield(623, 100);";
    check_input("shield-v1.1", calls, "enter,down,down,left");
}

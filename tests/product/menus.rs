//! Conditions, read-only items, and text and PINs that keys enter.

use serde_json::Value;

use crate::support::*;

const KILN: &str = include_str!("../fixtures/kiln.ron");
const TO_OWNER: &str = "enter,down,down,down,enter";
const TO_PIN: &str = "enter,down,down,down,down,enter";

fn run(options: &str) -> Value {
    let options = format!("a.ron {options}");
    Scratch::with("a.ron", KILN).json(&options.split_whitespace().collect::<Vec<_>>())
}

/// The words of a row, without the menu's arrows.
fn row(options: &str, index: usize) -> String {
    let result = run(options);
    let text: String = strings(&result["text"])[index].chars().filter(char::is_ascii).collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_label_and_a_value_show_only_under_their_conditions() {
    assert_eq!(row("", 1), "");
    assert_eq!(row("--set door=Open", 1), "Door open");
    assert_eq!(row("--set mode=Timed", 1), "10:00");
    assert_eq!(row("--language de", 1), "");
}

#[test]
fn a_hidden_item_leaves_no_gap_and_cannot_be_reached() {
    assert_eq!(row("--press enter,down,down", 2), ">Heat 21C");
    assert_eq!(row("--press enter,down,enter,down", 2), ">Hold 10:00");
}

#[test]
fn a_read_only_item_takes_no_change() {
    assert_eq!(
        run("--press enter,down,down,enter,up,enter")["variables"]["heat"],
        run("")["variables"]["heat"]
    );
}

#[test]
fn text_is_entered_by_character_and_back_gives_it_up() {
    let typed = format!("--press {TO_OWNER},up,right,down");
    assert_eq!(row(&typed, 3), ">Owner B[b]n___");
    assert_eq!(
        run(&format!("{typed},right,right,enter,enter"))["variables"]["owner"],
        "Bbn"
    );
    assert_eq!(run(&format!("{typed},back,back,back"))["variables"]["owner"], "Ann");
}

#[test]
fn a_field_has_room_for_all_that_keys_can_enter() {
    let typed = format!("--press {TO_OWNER},right,right,right,up,right,up,right,up,enter,back");
    assert_eq!(row(&typed, 0), "AnnAAA 21C");
}

#[test]
fn a_pin_shows_one_digit_at_a_time_and_the_right_one_opens_an_item() {
    assert_eq!(row(&format!("--press {TO_PIN},up,right"), 3), ">PIN *[0]*");
    assert_eq!(
        row(&format!("--press {TO_PIN},up,right,right,up,up,enter,down"), 3),
        ">Service"
    );
    assert_eq!(
        row(&format!("--press {TO_PIN},up,right,right,up,enter,down"), 3),
        ">English"
    );
}

#[test]
fn a_faulty_condition_or_entry_is_refused_with_its_line() {
    for (right, wrong, words) in [
        (r#"variable: "door""#, r#"variable: "gate""#, &["a.ron:22", "gate"][..]),
        (
            r#"Label("Door open")"#,
            r#"Label("Lid open")"#,
            &["a.ron:22", "Lid open"],
        ),
        ("length: 6", "length: 60", &["a.ron:14", "20"]),
        ("digits: 3", "digits: 12", &["a.ron:15", "1 to 9"]),
    ] {
        let scratch = Scratch::with("a.ron", KILN.replace(right, wrong));
        assert_says(&scratch.refused(&["run", "a.ron"]), words);
    }
}

#[test]
fn the_key_that_ends_the_dark_does_nothing_else() {
    assert_eq!(run("--press 19s,enter")["screen"], "Menu");
    assert_eq!(run("--press 21s,enter")["screen"], "Home");
    assert_eq!(run("--press 21s,enter,enter")["screen"], "Menu");
}

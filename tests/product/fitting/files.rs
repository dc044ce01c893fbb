//! Files of format 3.

use super::{design, on};
use crate::support::*;

fn fixture() -> Scratch {
    Scratch::with("a.ron", include_str!("../../fixtures/version-3.ron"))
}

#[test]
fn a_version_3_file_opens_whole_and_is_saved_so() {
    let scratch = fixture();
    for _ in 0..2 {
        let home = ["\u{FFFD}Inlet water   7.5 l", "Wake   06:45     042"];
        assert_clean(&scratch.json(&["a.ron"]), &home);
        assert_eq!(
            strings(&scratch.json(&["a.ron", "--language", "de"])["text"])[3],
            " Getippt"
        );
        assert_clean(
            &on(&scratch, "ea-x16027", &["--language", "de"]),
            &["*Zulauf    7.5 l", "Wecken 06:45 042"],
        );
        assert_clean(&on(&scratch, "hd44780-8x2", &[]), &[" 06:45", ""]);
        let menu = on(&scratch, "hd44780-16x4", &["--press", "enter,down,enter,up,enter"]);
        assert_clean(
            &menu,
            &[
                "Setup",
                " Flow      7.5 l",
                ">Wake      07:00",
                " Mode     \u{FFFD} Auto",
            ],
        );
        let header = scratch.ok(&["export", "a.ron", "--to", "h"]);
        assert_says(&header, &["lcd_show_home(int32_t wake_value, int32_t flow_in_value, "]);
        scratch.ok(&["fit", "a.ron", "-o", "a.ron"]);
    }
}

#[test]
fn the_cursor_stays_on_its_digit() {
    let underlined = |module| {
        let result = on(&fixture(), module, &[]);
        strings(&result["dots"])[7].rfind("#####").map(|dot| dot / 5)
    };
    assert_eq!(
        ["hd44780-20x4", "hd44780-16x4", "hd44780-40x4"].map(underlined),
        [17, 13, 37].map(Some)
    );
}

#[test]
fn a_time_of_day_is_set_as_it_is_shown() {
    assert_eq!(
        fixture().json(&["a.ron", "--set", "wake=23:05"])["variables"]["wake"],
        "23:05"
    );
}

#[test]
fn a_row_is_saved_on_one_line() {
    let saved = fixture().ok(&["fit", "a.ron"]);
    assert_says(
        &saved,
        &[
            "\n                (centre: \"Typed\"),\n",
            "\n                \"{$count:bar}\",\n",
        ],
    );
}

#[test]
fn a_mistake_in_a_row_is_refused_with_its_line() {
    for (row, says) in [
        (r#""{$temp}""#, "no variable `temp`"),
        (r#""{$t:wide}""#, "`wide` is no option"),
        (r#""{$t""#, "closing brace"),
        (r#""{$t:big}""#, "whole number"),
        (r#"(middle: "x")"#, "middle"),
        ("7", "a text in quotes"),
    ] {
        let message = design(&format!("rows: [\"ok\",\n{row}]"), "").refused(&["run", "a.ron"]);
        assert_says(&message, &["a.ron:5", says]);
    }
}

#[test]
fn the_keys_of_one_format_are_refused_in_the_other_with_the_cure() {
    let fields = design(r#"fields: [(variable: "t", row: 0, column: 0, width: 4)]"#, "");
    assert_says(&fields.refused(&["run", "a.ron"]), &["{$name}", "lcdsim fit"]);
    let scratch = design(r#"rows: ["x"]"#, "");
    scratch.write("b.ron", scratch.read("a.ron").replace("version: 3", "version: 2"));
    assert_says(
        &scratch.refused(&["run", "b.ron"]),
        &["b.ron:2", "a unit", "lcdsim fit"],
    );
}

fn of_format_2(row: &str, translation: &str) -> Scratch {
    let project = format!(
        r#"(version: 2, module: "hd44780-20x4", languages: ["en", "de"],
        screens: [(rows: [{row:?}], fields: [(variable: "n", row: 0, column: 1, width: 3)])],
        variables: [(name: "n", holds: Number((value: 100.0)))], translations: {{"de": {{{row:?}: {translation:?}}}}})"#
    );
    Scratch::with("a.ron", project)
}

#[test]
fn a_translation_is_found_under_a_key_that_is_padded_like_its_row() {
    let scratch = of_format_2("      Cooling       ", "      Kuehlen       ");
    assert_clean(&scratch.json(&["a.ron", "--language", "de"]), &[" 100  Kuehlen"]);
}

#[test]
fn a_bracket_does_not_become_a_part_of_the_word_beside_it() {
    let sheet = of_format_2("[   ]   done", "[   ] fertig").ok(&["translations", "a.ron", "--fit"]);
    assert_says(&sheet, &["done,,fertig,"]);
}

#[test]
fn a_width_may_ask_for_zeros_as_in_printf_and_a_size_has_its_columns_first() {
    assert_clean(&design(r#"rows: ["{$n:04}"]"#, "").json(&["a.ron"]), &["0050"]);
    let swapped = design(r#"by_hand: [(size: "2x16", rows: [])]"#, "");
    assert_says(&swapped.refused(&["run", "a.ron"]), &["2x16", "columns by rows"]);
}

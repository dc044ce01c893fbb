//! Operating a prototype: menus, keys, time-outs, alarms and values.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::support::{Scratch, assert_clean, assert_says, catalogue, in_package, reported, strings};

const PUMP: &str = r#"(
    version: 2,
    module: "hd44780-16x2",
    variables: [
        (name: "rate", holds: Number((value: 2.5, min: 0.0, max: 3.0, step: 0.5, decimals: 1))),
        (name: "mode", holds: Choice(words: ["Drip", "Flow"])),
        (name: "beep", holds: Flag(off: "No", on: "Yes")),
        (name: "left", holds: Time(value: 65, max: 3599)),
    ],
    screens: [
        (
            name: "Home",
            fields: [(variable: "rate", row: 0, column: 0, width: 3), (variable: "left", row: 1, column: 0, width: 5)],
            keys: (enter: [Open("Menu")], up: [Increase("rate")]),
            alarms: [(variable: "rate", when: AtLeast, value: 3.0, then: [Open("Alarm")])],
        ),
        (
            name: "Menu",
            menu: (items: [
                (label: "Rate", does: [Edit("rate")]),
                (label: "Mode", does: [Edit("mode")]),
                (label: "Beep", does: [Toggle("beep")]),
                (label: "Prime", does: [Fire("prime")]),
                (label: "Back", does: [Back]),
            ]),
            time_out: (seconds: 10.0, then: [Back]),
        ),
        (name: "Alarm", rows: ["Fast!"], keys: (enter: [Back])),
    ],
)"#;

fn pump(keys: &str, options: &[&str]) -> Value {
    Scratch::with("a.ron", PUMP).json(&[&["a.ron", "--press", keys], options].concat())
}

fn oven(options: &[&str]) -> Value {
    let path = in_package("presets/projects/reflow-oven.ron");
    Scratch::new().json(&[&[path.as_str()], options].concat())
}

/// The rows, without the marks at their ends, which are glyphs.
fn words(result: &Value) -> Vec<String> {
    let is_kept = |c: &char| c.is_ascii_alphanumeric() || ". ".contains(*c);
    let rows = strings(&result["text"]).into_iter();
    let kept = rows.map(|row| row.chars().filter(is_kept).collect::<String>());
    kept.map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn fields_show_their_variables() {
    assert_clean(&pump("", &[]), &["2.5", "01:05"]);
    let set = pump("", &["--set", "rate=1.5", "--set", "left=59:59", "--set", "mode=flow"]);
    assert_clean(&set, &["1.5", "59:59"]);
    assert_eq!(
        set["variables"],
        json!({"rate": 1.5, "mode": "Flow", "beep": false, "left": "59:59"})
    );
}

#[test]
fn a_menu_scrolls_no_more_than_it_must_and_stops_at_its_ends() {
    assert_eq!(words(&pump("enter,up,down", &[])), ["Rate 2.5", "Mode Drip"]);
    assert_eq!(words(&pump("enter,down,down", &[])), ["Mode Drip", "Beep No"]);
    assert_eq!(words(&pump("enter,down,down,up", &[])), ["Mode Drip", "Beep No"]);
    let at_the_end = pump("enter,down,down,down,down,down,down", &[]);
    assert_eq!(words(&at_the_end), ["Prime", "Back"]);
}

#[test]
fn a_menu_marks_its_selection_and_where_there_is_more() {
    let ends = |keys: &str| -> Vec<[bool; 2]> {
        let result = pump(keys, &[]);
        let rows = strings(&result["codes"]).into_iter();
        rows.map(|row| [!row.starts_with("20"), !row.ends_with("20")]).collect()
    };
    assert_eq!(ends("enter"), [[true, false], [false, true]]);
    assert_eq!(ends("enter,down,down"), [[false, true], [true, true]]);
    assert_eq!(ends("enter,down,down,down,down"), [[false, true], [true, false]]);
}

#[test]
fn enter_keeps_an_edit_and_back_cancels_it() {
    let during = pump("enter,enter,down,down", &[]);
    assert_eq!(words(&during)[0], "Rate 1.5");
    assert_eq!(during["variables"]["rate"], 2.5);
    assert_eq!(pump("enter,enter,down,down,enter", &[])["variables"]["rate"], 1.5);
    let cancelled = pump("enter,enter,down,down,back", &[]);
    assert_eq!(words(&cancelled)[0], "Rate 2.5");
    assert_eq!(cancelled["screen"], "Menu");
    assert_eq!(pump("enter,enter,up,up,up,enter", &[])["variables"]["rate"], 3.0);
}

#[test]
fn an_encoder_alone_works_every_item_from_8x2_to_40x2() {
    let keys = "enter,enter,down,enter,down,enter,up,enter,down,enter,down,enter,down,enter";
    for module in catalogue() {
        let result = pump(keys, &["--module", module.id()]);
        assert_eq!(
            result["variables"],
            json!({"rate": 2.0, "mode": "Flow", "beep": true, "left": "01:05"})
        );
        assert_eq!(result["actions"], json!(["prime"]), "{}", module.id());
        assert_eq!(result["screen"], "Home");
    }
    assert_eq!(words(&pump("enter", &["--module", "hd44780-8x2"])), ["Rate", "2.5"]);
}

#[test]
fn a_time_out_counts_from_the_last_key() {
    assert_eq!(pump("enter,9s,down,9s", &[])["screen"], "Menu");
    assert_eq!(pump("enter,9s,down,10s", &[])["screen"], "Home");
}

#[test]
fn an_alarm_goes_off_once_and_back_returns() {
    assert_clean(&pump("up", &[]), &["Fast!", ""]);
    assert_clean(&pump("up,enter,5s", &[]), &["3.0", "01:05"]);
    assert_eq!(pump("", &["--set", "rate=3"])["screen"], "Alarm");
}

#[test]
fn a_loop_of_timed_moves_ends_with_the_wait() {
    let screen = |name, next| format!(r#"(name: "{name}", time_out: (seconds: 0.1, then: [Open("{next}")]))"#);
    let project = format!(
        "(version: 2, module: \"hd44780-16x2\", screens: [{}, {}])",
        screen("A", "B"),
        screen("B", "A")
    );
    let scratch = Scratch::with("a.ron", project);
    assert_eq!(scratch.json(&["a.ron", "--press", "60150ms"])["screen"], "B");
    assert_says(&scratch.refused(&["run", "a.ron", "--press", "3601s"]), &["limit"]);
}

#[test]
fn a_missing_screen_or_variable_is_an_error_with_its_line() {
    for (from, to, line) in [
        (r#"Open("Menu")"#, r#"Open("Manu")"#, "a.ron:14"),
        (r#"Toggle("beep")"#, r#"Toggle("Manu")"#, "a.ron:22"),
        (r#"(variable: "left""#, r#"(variable: "Manu""#, "a.ron:13"),
    ] {
        let scratch = Scratch::with("a.ron", PUMP.replace(from, to));
        assert_says(&scratch.refused(&["run", "a.ron"]), &[line, "`Manu`"]);
    }
}

#[test]
fn a_wrong_option_says_what_there_is() {
    let scratch = Scratch::with("a.ron", PUMP);
    for (option, value, says) in [
        ("--press", "ok", "enter"),
        ("--set", "speed=1", "rate"),
        ("--set", "mode=Jet", "Drip"),
        ("--language", "de", "en"),
    ] {
        assert_says(&scratch.refused(&["run", "a.ron", option, value]), &[says]);
    }
}

#[test]
fn the_oven_opens_its_settings_and_returns_the_way_it_came() {
    assert_eq!(strings(&oven(&["--set", "oven=25"])["text"])[0], "Oven  25ﾟC Set 230ﾟC");
    assert_eq!(oven(&["--press", "enter,down,down,enter"])["screen"], "Profile");
    let returned = oven(&["--press", "enter,down,down,enter,back"]);
    assert_eq!(returned["dots"], oven(&["--press", "enter,down,down"])["dots"]);
    assert_eq!(oven(&["--press", "enter,back"])["dots"], oven(&[])["dots"]);
}

/// ROM A02 has the Russian capitals itself, so that its dots are the reference for those put in CGRAM.
#[test]
fn slots_go_to_the_letters_that_are_on_the_glass() {
    for keys in ["", "enter", "enter,down,down,down,down", "enter,down,down,enter"] {
        let in_russian = oven(&["--language", "ru", "--press", keys]);
        assert_eq!(reported(&in_russian, "warning"), [""; 0]);
        assert!(!strings(&in_russian["text"]).concat().contains('?'));
    }
    let row = |rom| {
        let result = oven(&[
            "--language",
            "ru",
            "--rom",
            rom,
            "--press",
            "enter,down,down,down,up,up,up",
        ]);
        strings(&result["dots"])[..8]
            .iter()
            .map(|row| row[..5].to_owned())
            .collect::<Vec<_>>()
    };
    let lit = |rows: Vec<String>| rows.into_iter().filter(|row| row.contains('#')).collect::<Vec<_>>();
    assert_eq!(lit(row("a00")), lit(row("a02")));
}

#[test]
fn a_version_1_field_is_a_variable_of_the_same_name() {
    let project = r#"(version: 1, module: "hd44780-16x2", screens: [(rows: ["", "T="], fields: [
        (name: "t", row: 1, column: 2, width: 5, kind: Number(align: Right, decimals: 1, sample: 21.5)),
        (name: "who", row: 0, column: 0, width: 6, kind: Text(align: Centre, sample: "Al")),
    ])])"#;
    let scratch = Scratch::with("a.ron", project);
    assert_clean(&scratch.json(&["a.ron"]), &["  Al", "T= 21.5"]);
    let set = scratch.json(&["a.ron", "--set", "t=-3.5", "--set", "who=Bett"]);
    assert_clean(&set, &[" Bett", "T= -3.5"]);
}

const OF_THE_DESIGN: [&str; 2] = ["label-cut", "does-not-fit"];

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(44780), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_sequence_of_keys_panics_or_raises_a_bus_warning(
        keys in prop::collection::vec(prop::sample::select(&["up", "down", "down", "left", "right", "enter", "enter", "back", "700ms", "31s"]), 0..200),
        module in prop::sample::select(catalogue()),
        language in prop::sample::select(&["en", "ru"]),
    ) {
        let result = oven(&["--press", &keys.join(","), "--module", module.id(), "--language", language]);
        let mut warnings = reported(&result, "warning");
        // A small glass cannot hold this design, and says so.
        if module.id() != "hd44780-20x4" {
            warnings.retain(|id| !OF_THE_DESIGN.contains(id));
        }
        prop_assert_eq!(warnings, [""; 0]);
    }
}

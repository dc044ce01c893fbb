//! Translators' sheets of a fitted project.

use super::{checked, design};
use crate::support::*;

fn with_water(translations: &str) -> Scratch {
    let more = format!(r#"languages: ["en", "de"], translations: {{"de": {{{translations}}}}}"#);
    design(r#"name: "S", rows: [(left: "Water", right: "{$t}"), "In  Out"]"#, &more)
}

fn import(scratch: &Scratch, sheet: &str) {
    scratch.write("a.csv", sheet);
    scratch.ok(&["translations", "a.ron", "--import", "a.csv", "-o", "a.ron"]);
}

fn ids(scratch: &Scratch) -> Vec<String> {
    let found = checked(scratch, &[]);
    found["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| own["id"].as_str().unwrap().to_owned())
        .collect()
}

/// A value of five cells and a gap leave 14 of 20, and 10 of 16. Two labels and a gap leave 14 to share, or 10.
#[test]
fn a_translator_gets_labels_with_their_room() {
    let sheet = with_water(r#""Water": (text: "Wasser", short: "H2O")"#).ok(&["translations", "a.ron"]);
    let expected = [
        "\u{FEFF}where,room,short room,en,en short,de,de short,de state",
        "\"S, row 1\",14,10,Water,,Wasser,H2O,",
        "\"S, row 2\",9,7,In,,,,",
        "\"S, row 2\",10,8,Out,,,,",
        "Unit of t,,,C,,,,",
    ];
    assert_eq!(sheet.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn short_forms_come_back_for_any_language() {
    let scratch = with_water("");
    import(&scratch, "en;EN Short;fr;fr short\nWater;W;Eau de la cuve;Eau\n");
    assert_clean(&scratch.json(&["a.ron", "--language", "fr"]), &["Eau de la cuve 56.5C"]);
    assert_clean(
        &scratch.json(&["a.ron", "--language", "fr", "--module", "dem16215"]),
        &["Eau        56.5C"],
    );
    assert_clean(&scratch.json(&["a.ron", "--module", "hd44780-8x2"]), &["W  56.5C"]);
}

#[test]
fn a_translation_is_stale_until_it_is_changed_or_its_mark_is_cleared() {
    let stale = r#""Water": (text: "Bad", stale: "Bath"), "In": "Ein", "Out": "Aus""#;
    for (change, is_stale) in [
        (("", ""), true),
        (("Bad,", "Wasser,"), false),
        (("stale: made for “Bath”", ""), false),
    ] {
        let scratch = with_water(stale);
        let sheet = scratch.ok(&["translations", "a.ron"]);
        import(
            &scratch,
            &if change.0.is_empty() {
                sheet
            } else {
                sheet.replace(change.0, change.1)
            },
        );
        assert_eq!(
            ids(&scratch).contains(&"stale-translation".into()),
            is_stale,
            "{change:?}"
        );
    }
}

#[test]
fn a_sheet_that_was_sent_before_a_label_was_reworded_still_finds_it() {
    let scratch = with_water(r#""Water": (text: "Bad", stale: "Bath"), "In": "Ein", "Out": "Aus""#);
    import(&scratch, "en,de\nBath,Wanne\n");
    assert_clean(&scratch.json(&["a.ron", "--language", "de"]), &["Wanne          56.5C"]);
    assert_eq!(ids(&scratch), ["stale-translation"]);
}

#[test]
fn a_sheet_of_the_last_release_is_split_into_labels() {
    let oven = include_str!("../../fixtures/oven-version-2.ron");
    let (untranslated, _) = oven.split_once("    translations:").unwrap();
    let scratch = Scratch::with("a.ron", format!("{untranslated})"));
    scratch.ok(&["fit", "a.ron", "-o", "a.ron"]);
    import(&scratch, include_str!("../../fixtures/oven-version-2.csv"));
    assert_eq!(ids(&scratch), [""; 0]);
    assert_says(
        &scratch.read("a.ron"),
        &[r#""Oven": "ПЕЧЬ""#, r#""Set": "ДО""#, r#""TOO HOT!": "ПЕРЕГРЕВ!""#],
    );
}

#[test]
fn a_sheet_of_labels_needs_a_fitted_project() {
    let scratch = Scratch::with("a.ron", include_str!("../../fixtures/oven-version-2.ron"));
    scratch.ok(&["translations", "a.ron", "--fit", "-o", "a.csv"]);
    assert_says(
        &scratch.refused(&["translations", "a.ron", "--import", "a.csv"]),
        &["a.csv", "--fit"],
    );
    assert_says(
        &scratch.ok(&["translations", "a.ron", "--import", "a.csv", "--fit"]),
        &["version: 3"],
    );
}

#[test]
fn what_a_spreadsheet_has_spoilt_is_said_and_loses_nothing() {
    for (sheet, says) in [
        ("en,de\nWater,W?rme\n", "a.csv:2: note: `W?rme` has lost letters"),
        (
            "en,de\nWater,#NAME?\n",
            "a.csv:2: note: `#NAME?` is a spreadsheet's error",
        ),
        (
            "en,de,German\nWater,,Bad\n",
            "a.csv:1: note: the column `German` is passed over",
        ),
        (
            "en,ID\nWater,7\n",
            "a.csv:1: note: the column `id` is taken as a new language",
        ),
        (
            "en,de\nWater,Bad\nWater,Wärme\n",
            "a.csv:3: note: line 2 translates `Water` otherwise",
        ),
        (
            "en,de\nWatr,Bad\n",
            "a.csv:2: note: the project has no such text as `Watr`",
        ),
    ] {
        let scratch = with_water(r#""Water": "Wärme""#);
        scratch.write("a.csv", sheet);
        let output = scratch.run(&["translations", "a.ron", "--import", "a.csv"]);
        assert_says(&String::from_utf8_lossy(&output.stderr), &[says]);
        assert_says(&String::from_utf8_lossy(&output.stdout), &[r#""Water": "Wärme""#]);
    }
}

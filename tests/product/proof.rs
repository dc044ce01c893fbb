//! `lcdsim check`, and the translator's sheet.

use serde_json::Value;

use crate::support::{Scratch, assert_clean, assert_says, files_in, reported, strings};

fn findings(scratch: &Scratch) -> Vec<Value> {
    let output = scratch.run(&["check", "a.ron", "--format", "json"]);
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    let findings = result["findings"].as_array().unwrap().clone();
    let has_warning = findings.iter().any(|found| found["severity"] == "warning");
    assert_eq!(output.status.code(), Some(has_warning.into()));
    findings
}

/// The first screen is clean as it starts. There is one finding, and its options show it.
#[track_caller]
fn assert_found(project: &str, id: &str, options: &[&str]) {
    let scratch = Scratch::with("a.ron", format!("(version: 2, module: \"hd44780-16x2\", {project})"));
    assert_eq!(reported(&scratch.json(&["a.ron"]), "warning"), [""; 0]);
    let found = findings(&scratch);
    assert_eq!(found.len(), 1, "{found:#?}");
    assert_eq!(found[0]["id"], id);
    let leading_there = strings(&found[0]["options"]);
    assert_eq!(leading_there[2..], *options);
    let shown = scratch.json(&[&["a.ron"], &leading_there[..]].concat());
    assert_eq!(reported(&shown, "warning"), [id]);
}

#[test]
fn no_example_has_a_finding() {
    for path in files_in("presets/projects") {
        assert_eq!(
            findings(&Scratch::with("a.ron", std::fs::read(&path).unwrap())),
            [Value::Null; 0],
            "{path}"
        );
    }
}

#[test]
fn the_far_end_of_a_range_is_found() {
    assert_found(
        r#"variables: [(name: "t", holds: Number((value: 5.0, min: -40.0, max: 85.0)))],
           screens: [(fields: [(variable: "t", row: 0, column: 0, width: 2)])]"#,
        "does-not-fit",
        &["--set", "t=-40"],
    );
}

#[test]
fn a_long_word_in_one_language_is_found() {
    assert_found(
        r#"languages: ["en", "de"], translations: {"de": {"Off": "Aus", "Heat": "Heizen"}},
           variables: [(name: "s", holds: Choice(words: ["Off", "Heat"]))],
           screens: [(fields: [(variable: "s", row: 0, column: 0, width: 4)])]"#,
        "does-not-fit",
        &["--language", "de", "--set", "s=Heat"],
    );
}

#[test]
fn an_item_that_is_scrolled_out_of_sight_is_found() {
    assert_found(
        r#"screens: [(menu: (items: [(label: "a"), (label: "b"), (label: "fifteen letters")]))]"#,
        "does-not-fit",
        &["--press", "down,down"],
    );
}

/// ROM A00 has none of these ten letters, and there are eight slots.
#[test]
fn two_words_that_want_too_many_slots_only_together_are_found() {
    assert_found(
        r#"variables: [
               (name: "a", holds: Choice(words: ["x", "БГДЖИ"])),
               (name: "b", holds: Choice(words: ["x", "ЛФЦШЯ"])),
           ],
           screens: [(fields: [(variable: "a", row: 0, column: 0, width: 5), (variable: "b", row: 1, column: 0, width: 5)])]"#,
        "glyph-budget",
        &["--set", "a=БГДЖИ", "--set", "b=ЛФЦШЯ"],
    );
}

#[test]
fn a_screen_that_an_encoder_cannot_leave_is_found() {
    let project = |controls| {
        let screens = r#"(name: "A", keys: (enter: [Open("B")])), (name: "B")"#;
        Scratch::with(
            "a.ron",
            format!("(version: 2, module: \"hd44780-16x2\", controls: {controls}, screens: [{screens}])"),
        )
    };
    assert_eq!(findings(&project("Keys")), [Value::Null; 0]);
    let found = findings(&project("Encoder"));
    assert_eq!([&found[0]["id"], &found[0]["screen"]], ["dead-end", "B"]);
}

const SIGN: &str = r#"(version: 2, module: "hd44780-16x2", languages: ["en", "de"], screens: [(name: "S", rows: ["=Sum", "Hot, \"very\""])])"#;

#[test]
fn a_sheet_keeps_a_formula_as_text_and_comes_back() {
    let scratch = Scratch::with("a.ron", SIGN);
    let sheet = scratch.ok(&["translations", "a.ron"]);
    let lines: Vec<_> = sheet.lines().collect();
    assert_eq!(lines[0], "\u{FEFF}where,en,de");
    assert!(lines[1].ends_with(",'=Sum,"), "{sheet}");
    assert!(lines[2].ends_with(r#","Hot, ""very""","#), "{sheet}");

    scratch.write(
        "a.csv",
        format!("{}\n{}'=Summe\n{}Warm\n", lines[0], lines[1], lines[2]),
    );
    scratch.ok(&["translations", "a.ron", "--import", "a.csv", "-o", "a.ron"]);
    assert_clean(&scratch.json(&["a.ron", "--language", "de"]), &["=Summe", "Warm"]);
}

#[test]
fn a_sheet_is_read_as_spreadsheets_save_it() {
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for sheet in [
        b"EN;DE\r\n=Sum;Summe\r\n".to_vec(),
        b"sep=;\r\nnotes;de;en\r\nshort;Summe;'=Sum\r\n;;\r\n".to_vec(),
        utf_16("\u{FEFF}en\tde\r\n=Sum\tSumme\r\n"),
    ] {
        let scratch = Scratch::with("a.ron", SIGN);
        scratch.write("a.csv", sheet);
        scratch.ok(&["translations", "a.ron", "--import", "a.csv", "-o", "b.ron"]);
        assert_clean(&scratch.json(&["b.ron", "--language", "de"]), &["Summe"]);
    }
}

#[test]
fn a_broken_sheet_is_refused_with_its_line_and_changes_nothing() {
    let scratch = Scratch::with("a.ron", SIGN);
    scratch.write("a.csv", "en,de\n=Sum,Summe\nHot, very,Warm\n");
    let message = scratch.refused(&["translations", "a.ron", "--import", "a.csv", "-o", "a.ron"]);
    assert_says(&message, &["a.csv:3", "quotes"]);
    assert_eq!(scratch.read("a.ron"), SIGN);
}

#[test]
fn an_alarm_that_cannot_act_is_found() {
    let check = |alarm: &str| {
        let scratch = Scratch::new();
        let project = format!(
            r#"(version: 3, module: "hd44780-16x2", variables: [(name: "heat", holds: Number(()))], screens: [
                (name: "Home", keys: (enter: [Open("Hot")])),
                (name: "Hot", alarms: [(variable: "heat", when: AtLeast, value: 90.0, {alarm})])])"#
        );
        scratch.write("a.ron", project);
        String::from_utf8(scratch.run(&["check", "a.ron", "--format", "json"]).stdout).unwrap()
    };
    assert!(check(r#"then: [Open("Hot")]"#).contains("watched only on the screen that it opens"));
    assert!(check("then: []").contains("has no effect"));
    assert!(!check(r#"then: [Open("Hot")], everywhere: true"#).contains("idle-alarm"));
}

//! Project files, and what they compile to.

use serde_json::Value;

use crate::support::*;

fn project(module: &str, screen: &str, glyphs: &str) -> String {
    format!("(\nversion: 1,\nmodule: \"{module}\",\nscreens: [({screen})],\nglyphs: [{glyphs}],\n)")
}

fn run(text: String) -> Value {
    Scratch::with("a.ron", text).json(&["a.ron"])
}

#[test]
fn a_version_1_file_opens_whole() {
    let scratch = Scratch::new();
    let file = in_package("tests/fixtures/version-1.ron");
    let first = scratch.json(&[&file]);
    assert_eq!(
        strings(&first["text"]),
        [
            "{\u{FFFD}♪\u{FFFD}      -01.50",
            "  mid   \u{FFFD}\u{FFFD}",
            "",
            "moving"
        ]
    );
    assert_eq!(
        first["cgram"]["2"], "18 18 18 18 18 18 18 00",
        "7 of 20 dots are a full cell and two columns"
    );
    assert!(strings(&first["dots"])[23].starts_with(".....#####."));
    let second = scratch.json(&[&file, "--screen", "tall"]);
    assert_eq!(strings(&second["text"]).len(), 3);
    assert_eq!(second["rom"], "ssd1803a-c");
    assert!(strings(&second["codes"])[0].starts_with("B6 C5 00 01"));
    assert_eq!(&strings(&second["dots"])[1][10..20], "##......##");
}

#[test]
fn every_example_screen_plays_without_a_warning() {
    let scratch = Scratch::new();
    for file in files_in("presets/projects") {
        assert_says(
            &scratch.ok(&["export", &file, "--to", "c", "--deny-warnings"]),
            &["lcd_init"],
        );
    }
}

#[test]
fn numbers_are_aligned_scaled_and_flagged_when_they_overflow() {
    for (settings, expected) in [
        ("sample: 7.0", "7    |"),
        ("align: Right, decimals: 1, sample: -0.46", " -0.5|"),
        ("align: Centre, sample: 123.0", " 123 |"),
        ("leading_zeros: true, sample: -7.0", "-0007|"),
        ("decimals: 2, sample: 123.0", "#####|"),
    ] {
        let result = run(project(
            "hd44780-16x2",
            &format!(
                r#"rows: ["     |"], fields: [(name: "n", row: 0, column: 0, width: 5, kind: Number({settings}))]"#
            ),
            "",
        ));
        assert_eq!(strings(&result["text"])[0], expected);
        let warned: &[&str] = if expected.starts_with('#') {
            &["does-not-fit"]
        } else {
            &[]
        };
        assert_eq!(reported(&result, "warning"), warned, "{settings}");
    }
}

#[test]
fn a_character_that_the_rom_lacks_gets_a_glyph_and_says_so() {
    let result = run(project("hd44780-16x2", r#"rows: ["ąї€\\ẑą"]"#, ""));
    assert!(strings(&result["codes"])[0].starts_with("00 01 02 03 04 00"));
    assert_eq!(
        result["cgram"]["3"], "00 10 08 04 02 01 00 00",
        "the backslash of Hitachi's other ROM"
    );
    assert_eq!(result["cgram"]["4"], "04 0A 1F 02 04 08 1F 00", "a circumflex over z");
    assert_eq!(reported(&result, "note"), ["automatic-glyph"]);
    assert_eq!(reported(&result, "warning"), [""; 0]);
    assert_eq!(
        reported(&run(project("hd44780-16x2", r#"rows: ["漢"]"#, "")), "warning"),
        ["unmapped-character"]
    );
}

#[test]
fn a_ninth_glyph_is_explained_and_the_ea_x_has_no_cgram() {
    let glyphs = joined(1..=9, |index: u8| {
        let top = format!("{index:05b}").replace('0', ".").replace('1', "#");
        format!(
            r#"(name: "{index}", frames: [["{top}", ".....", ".....", ".....", ".....", ".....", ".....", "....."]]),"#
        )
    });
    let rows = r#"rows: ["{1}{2}{3}{4}{5}{6}{7}{8}{9}{1}"]"#;
    let result = run(project("hd44780-16x2", rows, &glyphs));
    assert!(strings(&result["codes"])[0].starts_with("00 01 02 03 04 05 06 07 3F 00"));
    assert_says(
        result["diagnostics"][0]["message"].as_str().unwrap(),
        &["needs 9", "holds 8"],
    );
    let result = run(project("ea-x16017", rows, &glyphs));
    assert_says(result["diagnostics"][0]["message"].as_str().unwrap(), &["no CGRAM"]);
}

#[test]
fn another_module_takes_the_rom_for_the_same_alphabet() {
    let result = Scratch::new().json(&[
        &in_package("presets/projects/boiler.ron"),
        "--screen",
        "2",
        "--module",
        "hd44780-20x4",
    ]);
    assert!(strings(&result["text"])[0].contains("жим"), "{}", result["text"]);
}

#[test]
fn a_broken_or_newer_file_is_refused_with_line_and_cause() {
    let good = project("hd44780-16x2", "name: \"Home\"", "");
    for (text, parts) in [
        (
            good.replace("version: 1", "version: 4, hologram: true"),
            ["a.ron:2", "newer"],
        ),
        (good.replace("hd44780-16x2", "hd9"), ["a.ron:3", "hd9"]),
        (good.replace("name:", "nmae:"), ["a.ron:4", "nmae"]),
        (
            good.replace("\"Home\"", "\"Home\", seconds: 0.0"),
            ["a.ron:4", "seconds"],
        ),
        (
            good.replace("glyphs: [", "glyphs: [(name: \"g\", frames: [[\"##\"]])"),
            ["a.ron:5", "5 dots wide"],
        ),
        (good.replace("\"Home\"", "“Home”"), ["a.ron:4", "typographic"]),
        (good.replace("[(name: \"Home\")]", "[]"), ["a.ron:4", "1 to 200"]),
        (
            good.replace("\"Home\"", &format!("\"Home\", rows: [\"{}\"]", "x".repeat(300))),
            ["a.ron:4", "limit"],
        ),
        (good.clone() + &" ".repeat(5 << 20), ["a.ron", "limit"]),
    ] {
        assert_says(&Scratch::with("a.ron", text).refused(&["run", "a.ron"]), &parts);
    }
    assert_says(
        &Scratch::with("a.ron", good).refused(&["run", "a.ron", "--screen", "Away"]),
        &["Away", "Home"],
    );
}

#[test]
fn an_error_names_its_own_line_where_an_earlier_screen_has_the_same_key() {
    let good = r#"(version: 1, module: "hd44780-16x2", screens: [
        (seconds: 1.0, fields: [(name: "n", row: 0, column: 0, width: 4, kind: Number(decimals: 1, sample: 1.0))]),
        (name: "b",
        seconds: 2.0,
        fields: [(name: "m", row: 0, column: 0,
        width: 5,
        kind: Number(decimals: 2, sample: 1.0))]),
    ])"#;
    assert_eq!(reported(&run(good.to_owned()), "warning"), [""; 0]);
    for (sound, broken, place) in [
        ("seconds: 2.0", "seconds: 0.0", "a.ron:4:"),
        ("width: 5", "width: 0", "a.ron:6:"),
        ("decimals: 2", "decimals: 77", "a.ron:7:"),
    ] {
        let scratch = Scratch::with("a.ron", good.replace(sound, broken));
        assert_says(&scratch.refused(&["run", "a.ron"]), &[place]);
    }
}

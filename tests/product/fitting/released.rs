//! Projects of formats 1 and 2. The `released-` fixtures hold what the last release gave for them.

use crate::support::*;

fn fixture(name: &str) -> String {
    in_package(&format!("tests/fixtures/{name}.ron"))
}

#[test]
fn an_old_project_keeps_its_cells_on_every_module() {
    let scratch = Scratch::new();
    for line in include_str!("../../fixtures/released-screens.txt").lines() {
        let (call, expected) = line.split_once(": ").unwrap();
        let (name, options) = call.split_once(' ').unwrap();
        let file = fixture(name);
        let result = scratch.json(
            &[file.as_str()]
                .into_iter()
                .chain(options.split(' '))
                .collect::<Vec<_>>(),
        );
        let slots = result["cgram"].as_object().into_iter().flatten();
        let cgram = joined(slots, |(_, rows)| rows.as_str().unwrap().replace(' ', ""));
        let codes: Vec<_> = strings(&result["codes"])
            .iter()
            .map(|row| row.replace(' ', ""))
            .collect();
        assert_eq!(format!("{}: {cgram}", codes.join(" / ")), expected, "{call}");
    }
}

#[test]
fn an_old_project_keeps_its_functions_on_every_module() {
    let scratch = Scratch::new();
    for line in include_str!("../../fixtures/released-functions.txt").lines() {
        let (call, declaration) = line.split_once(": ").unwrap();
        let (name, module) = call.split_once(' ').unwrap();
        assert_says(
            &scratch.ok(&["export", &fixture(name), "--to", "h", "--module", module]),
            &[declaration],
        );
    }
}

#[test]
fn fitting_keeps_the_order_of_a_functions_parameters() {
    let project = r#"(version: 1, module: "hd44780-16x2", screens: [(name: "s", fields: [
        (name: "below", row: 1, column: 0, width: 3, kind: Number(sample: 1.0)),
        (name: "above", row: 0, column: 0, width: 3, kind: Number(sample: 2.0)),
    ])])"#;
    let scratch = Scratch::with("a.ron", project);
    scratch.ok(&["fit", "a.ron", "-o", "a.ron"]);
    assert_says(
        &scratch.ok(&["export", "a.ron", "--to", "h"]),
        &["lcd_show_s(int32_t below_value, int32_t above_value)"],
    );
}

#[test]
fn a_translation_that_lost_its_unit_is_noted_and_has_it_back_on_other_glass() {
    let project = r#"(version: 2, module: "hd44780-16x2", languages: ["en", "de"],
        variables: [(name: "t", holds: Number((value: 56.0, max: 99.0)))],
        screens: [(rows: ["Water          C"], fields: [(variable: "t", row: 0, column: 13, width: 2)])],
        translations: {"de": {"Water          C": "Wasser"}})"#;
    let scratch = Scratch::with("a.ron", project);
    for fit in [&[][..], &["--fit"]] {
        assert_clean(
            &scratch.json(&[&["a.ron", "--language", "de"], fit].concat()),
            &["Wasser       56"],
        );
        assert_says(
            &scratch.ok(&[&["check", "a.ron"], fit].concat()),
            &["translation-differs"],
        );
    }
    let wider = scratch.json(&["a.ron", "--language", "de", "--fit", "--module", "hd44780-20x2"]);
    assert_clean(&wider, &["Wasser           56C"]);
}

#[test]
fn a_field_that_the_glass_cuts_short_is_not_told_to_widen() {
    let result = Scratch::new().json(&[&fixture("oven-version-2"), "--module", "hd44780-16x4"]);
    let said = messages(&result, "does-not-fit");
    assert_says(&said, &["too narrow", "Fit the design"]);
    assert!(!said.contains("Widen"), "{said}");
}

//! One design on any module and in any language. The expected rows follow from the rules in docs/fitting.md.

mod files;
mod released;
mod sheets;

use serde_json::Value;

use crate::support::*;

const PRODUCT_MODULES: [&str; 5] = ["dem16215", "scs01602", "dogs164w", "ea-x40027", "hd44780-20x4"];
const VARIABLES: &str = r#"variables: [
    (name: "t", holds: Number((value: 56.5, max: 99.9, decimals: 1)), unit: "C"),
    (name: "n", holds: Number((value: 50.0))),
]"#;

/// A 20x4 design with one screen, and further keys of the project.
fn design(screen: &str, more: &str) -> Scratch {
    let project = format!("(version: 3, module: \"hd44780-20x4\", {VARIABLES}, screens: [({screen})], {more})");
    Scratch::with("a.ron", project)
}

fn on(scratch: &Scratch, module: &str, options: &[&str]) -> Value {
    scratch.json(&[&["a.ron", "--module", module], options].concat())
}

fn checked(scratch: &Scratch, options: &[&str]) -> Value {
    let output = scratch.run(&[&["check", "a.ron", "--format", "json"], options].concat());
    serde_json::from_slice(&output.stdout).unwrap()
}

fn glyph(name: &str, more: &str, top_row: u8) -> String {
    let top = format!("{top_row:05b}").replace('0', ".").replace('1', "#");
    let rows: Vec<_> = [top.as_str()].into_iter().chain(["....#"; 7]).collect();
    format!("(name: {name:?}, {more} frames: [{rows:?}]),")
}

#[test]
fn anchors_are_inferred_from_where_a_row_was_typed() {
    let rows = r#"rows: ["       Title", "Water          {$t}", "  Indent  end", "Load {$n:bar}"]"#;
    let result = on(&design(rows, ""), "hd44780-40x4", &[]);
    let expected = [
        format!("{:17}Title", ""),
        format!("Water{:>35}", "56.5C"),
        "  Indent  end".into(),
    ];
    assert_eq!(strings(&result["text"])[..3], expected);
    // Half of the 35 cells that follow the label is 87 dots.
    assert_eq!(strings(&result["dots"])[24][25..].matches('#').count(), 87);
}

#[test]
fn a_row_gives_up_gaps_then_its_long_form_then_letters() {
    let rows = r#"rows: [(left: "Temperature", right: "{$t:8}")]"#;
    let plain = design(rows, "");
    let with_short_form = design(rows, r#"short_forms: {"Temperature": "Temp."}"#);
    assert_clean(&on(&with_short_form, "hd44780-20x2", &[]), &["Temperature    56.5C"]);
    assert_clean(&on(&with_short_form, "hd44780-16x2", &[]), &["Temp.      56.5C"]);
    let cut = on(&plain, "hd44780-16x2", &[]);
    assert_eq!(strings(&cut["text"])[0], "Temperatur 56.5C");
    assert_says(&messages(&cut, "label-cut"), &["“Temperature”", "short form of 10"]);
}

#[test]
fn the_short_form_that_a_finding_asks_for_cures_it() {
    let rows = r#"rows: [(left: "Inlet side  Outlet", right: "{$t}")]"#;
    let found = checked(&design(rows, ""), &["--module", "hd44780-16x2"]);
    let short_form = |finding: &Value| {
        let message = finding["message"].as_str().unwrap();
        let label = message.split(['“', '”']).nth(1).unwrap();
        let room: usize = message.rsplit(' ').nth(2).unwrap().parse().unwrap();
        format!("{label:?}: {:?},", &label[..room])
    };
    assert_eq!(found["findings"].as_array().unwrap().len(), 2);
    let cured = design(
        rows,
        &format!(
            "short_forms: {{{}}}",
            joined(found["findings"].as_array().unwrap(), short_form)
        ),
    );
    assert_eq!(
        checked(&cured, &["--module", "hd44780-16x2"])["findings"],
        serde_json::json!([])
    );
}

#[test]
fn values_that_cannot_share_a_row_go_on_in_the_next() {
    let result = on(&design(r#"rows: ["A {$t} B {$t}"]"#, ""), "hd44780-8x2", &[]);
    assert_clean(&result, &["A 56.5C", "B 56.5C"]);
}

/// The rows are those of a 3D printer's status screen.
#[test]
fn a_row_breaks_at_its_widest_gap_and_no_value_loses_its_whole_label() {
    let pairs = design(r#"rows: ["N{$n}/{$n}  B{$n}/{$t}"]"#, "");
    assert_clean(&on(&pairs, "dogs164w", &[]), &["N 50/ 50", "      B 50/56.5C"]);
    let axes = design(r#"rows: ["X{$n} Y{$n}  Z{$t}{$n}"]"#, "");
    assert_clean(&on(&axes, "dogs164w", &[]), &["X 50 Y 50", "       Z56.5C 50"]);
}

#[test]
fn blank_rows_go_then_rows_pair_up_then_pages_take_turns() {
    let scratch = design(
        r#"rows: ["The first row", "", "The second row", "The third row"], seconds: 2.0"#,
        "",
    );
    let paired = on(&scratch, "hd44780-40x2", &[]);
    assert_clean(&paired, &["The first row", "The second row        The third row"]);
    assert_eq!(reported(&paired, "note"), [""; 0]);
    for (wait, rows) in [
        ("1980ms", ["The first row", "The second row"]),
        ("2s", ["The third row", ""]),
        ("4s", ["The first row", "The second row"]),
    ] {
        let paged = on(&scratch, "hd44780-16x2", &["--press", wait]);
        assert_clean(&paged, &rows);
        assert_eq!(reported(&paged, "note"), ["paged"]);
    }
}

#[test]
fn a_text_that_is_wider_than_the_glass_scrolls() {
    let project = r#"(version: 3, module: "hd44780-20x4", screens: [(rows: ["{$file}"])],
        variables: [(name: "file", holds: Text("a_long_file_name.txt"))])"#;
    let scratch = Scratch::with("a.ron", project);
    assert_clean(
        &on(&scratch, "hd44780-16x2", &["--press", "1600ms"]),
        &["ng_file_name.txt"],
    );
}

#[test]
fn a_ninth_glyph_shows_its_fallback_and_a_value_keeps_its_slot() {
    let glyphs = joined(1..=9, |number: u8| {
        glyph(&number.to_string(), &format!("fallback: \"<{number}\","), number)
    });
    let more = format!("glyphs: [{glyphs}]");
    let result = on(
        &design(r#"rows: ["{1}{2}{3}{4}{5}{6}{7}{8}{9}"]"#, &more),
        "hd44780-16x2",
        &[],
    );
    assert_clean(&result, &[&format!("{}<9", "\u{FFFD}".repeat(8))]);
    // On ROM A00 a bar takes two slots.
    let with_bar = on(
        &design(r#"rows: ["{1}{2}{3}{4}{5}{6}{7}{8}", "{$n:bar}"]"#, &more),
        "hd44780-16x2",
        &[],
    );
    assert_clean(&with_bar, &[&format!("{}<7<8", "\u{FFFD}".repeat(6))]);
}

#[test]
fn a_tile_stays_whole_or_is_left_out_whole() {
    let rows: Vec<_> = (0..16)
        .map(|row| if row < 8 { "#.... ##..." } else { "###.. ####." })
        .collect();
    let logo = format!("glyphs: [(name: \"l\", fallback: \"ACME\", frames: [{rows:?}])]");
    let scratch = design(
        r#"rows: ["Made by the    {l}{l|2}", "Ltd            {l|3}{l|4}"]"#,
        &logo,
    );
    let narrow = on(&scratch, "hd44780-16x2", &[]);
    assert_clean(
        &narrow,
        &["Made by the   \u{FFFD}\u{FFFD}", "Ltd           \u{FFFD}\u{FFFD}"],
    );
    assert_clean(&on(&scratch, "ea-x20027", &[]), &["Made by the    ACME", "Ltd"]);
}

#[test]
fn big_digits_and_bars_need_no_cgram() {
    let scratch = design(r#"rows: ["{$n:big}", "{^} rpm", "{$n:bar}"]"#, "");
    assert_clean(&on(&scratch, "ea-x16027", &[]), &[" 50 rpm", "========"]);
}

fn in_russian(text: &str) -> Scratch {
    design(
        r#"rows: ["Text {$t}"]"#,
        &format!(r#"languages: ["en", "ru"], translations: {{"ru": {{"Text": "{text}"}}}}"#),
    )
}

/// ROM A00 has the look-alikes of twelve Russian capitals, and of seven small letters.
#[test]
fn letters_with_no_slot_become_capitals_or_else_latin() {
    let capitals = on(&in_russian("вкмнт бгдж"), "hd44780-20x4", &["--language", "ru"]);
    assert_clean(&capitals, &["BKMHT \u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD} 56.5C"]);
    assert_says(&messages(&capitals, "transliterated"), &["capitals"]);
    let latin = on(&in_russian("Щи ЖУК бдлзфц"), "hd44780-24x2", &["--language", "ru"]);
    assert_clean(&latin, &["Shchi ZHUK bdlzfts 56.5C"]);
}

#[test]
fn the_rom_that_a_finding_names_cures_it() {
    let scratch = in_russian("Щи ЖУК бдлзфц");
    assert_says(
        &messages(&on(&scratch, "hd44780-24x2", &["--language", "ru"]), "transliterated"),
        &["ROM cyrillic"],
    );
    assert_eq!(
        checked(&scratch, &["--rom", "cyrillic"])["findings"],
        serde_json::json!([])
    );
}

#[test]
fn a_rom_of_the_same_module_is_named_even_if_it_has_only_capitals() {
    let scratch = design(
        r#"rows: ["a", "b"]"#,
        r#"languages: ["en", "ru"], translations: {"ru": {"a": "Движение по осям", "b": "Выключить двиг."}}"#,
    );
    let said = |options: &[&str]| messages(&on(&scratch, "dogs164w", options), "transliterated");
    assert_says(
        &said(&["--language", "ru"]),
        &["Latin letters", "ROM ssd1803a-b", "capitals"],
    );
    assert_says(
        &said(&["--language", "ru", "--rom", "ssd1803a-b"]),
        &["written in capitals"],
    );
}

#[test]
fn a_cut_label_that_is_respelt_is_given_its_length_in_that_spelling() {
    let german = design(r#"rows: ["Größe der Lüfter"]"#, r#"languages: ["de"]"#);
    assert_says(
        &messages(&on(&german, "ea-x16027", &[]), "label-cut"),
        &["16 or fewer", "has 19"],
    );
}

#[test]
fn a_value_without_its_dollar_sign_is_told_from_a_missing_glyph() {
    let said = |row: &str| {
        messages(
            &on(&design(&format!("rows: [{row:?}]"), ""), "dogs164w", &[]),
            "missing-glyph",
        )
    };
    assert_says(&said("{t}"), &["write {$t}"]);
    assert_says(&said("{bell}"), &["“bell”", "Add the glyph"]);
}

#[test]
fn german_and_kana_are_spelt_as_their_readers_would() {
    let german = design(r#"rows: ["Größe Übung 5 €"]"#, r#"languages: ["de"]"#);
    assert_clean(&on(&german, "ea-x40027", &[]), &["Groesse Uebung 5 EUR"]);
    assert_clean(
        &on(
            &design(r#"rows: ["イラッシャイマセ キップ"]"#, ""),
            "hd44780-20x4",
            &["--rom", "a02"],
        ),
        &["irasshaimase kippu"],
    );
}

#[test]
fn a_menu_stands_beside_its_title_on_a_wide_glass() {
    let screen = r#"rows: ["Setup"], menu: (items: [(label: "Heat", does: [Edit("t")]), (label: "Back")])"#;
    let result = on(&design(screen, ""), "hd44780-40x2", &[]);
    assert_clean(
        &result,
        &["Setup               >Heat          56.5C", "                     Back"],
    );
}

#[test]
fn every_example_is_of_format_3_and_fits_the_products_modules() {
    for path in files_in("presets/projects") {
        let scratch = Scratch::with("a.ron", std::fs::read(&path).unwrap());
        assert_says(&scratch.read("a.ron"), &["version: 3"]);
        for module in PRODUCT_MODULES {
            let output = scratch.run(&["check", "a.ron", "--module", module]);
            assert!(
                output.status.success(),
                "{path}: {}",
                String::from_utf8_lossy(&output.stdout)
            );
        }
    }
}

#[test]
fn the_survey_has_a_line_for_each_module_and_agrees_with_check() {
    let scratch = in_russian("Щи ЖУК бдлзфц");
    let lines = String::from_utf8(scratch.run(&["check", "a.ron", "--all-modules"]).stdout).unwrap();
    assert_eq!(lines.lines().count(), catalogue().len());
    let line = |id: &str| lines.lines().find(|line| line.starts_with(id)).unwrap();
    assert_says(line("hd44780-20x4"), &["fits", "ROM cyrillic", "as designed"]);
    assert_says(
        line("ea-x16027"),
        &["does not fit", "cut labels", "Latin spelling in ru"],
    );
    for verdict in checked(&scratch, &["--all-modules"])["modules"].as_array().unwrap() {
        let options = [
            "--module",
            verdict["module"].as_str().unwrap(),
            "--rom",
            verdict["rom"].as_str().unwrap(),
        ];
        assert_eq!(verdict["findings"], checked(&scratch, &options)["findings"]);
    }
}

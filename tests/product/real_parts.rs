//! A part that can be bought keeps the ROM and the figures that it is sold with.

use crate::support::*;

/// A design made on the generic module, with its Japanese ROM.
fn design(row: &str) -> Scratch {
    let text = format!(r#"(version: 1, module: "hd44780-16x2", rom: "a00", screens: [(rows: ["{row}"])])"#);
    Scratch::with("a.ron", text)
}

#[test]
fn a_design_takes_the_rom_of_the_part_that_it_is_run_on() {
    let scratch = design("21°C 5µA");
    for (module, rom) in [
        ("dem16215", "cyrillic"),
        ("scs01602", "st7066u-0a"),
        ("SCS02004A0FLY30", "cyrillic"),
        ("hd44780-20x4", "a00"),
    ] {
        let result = scratch.json(&["a.ron", "--module", module]);
        assert_eq!(result["rom"], rom, "{module}");
        assert_eq!(messages(&result, "what-if"), "", "{module}");
    }
}

#[test]
fn a_japanese_part_does_not_follow_a_russian_design() {
    let scratch = Scratch::with(
        "a.ron",
        r#"(version: 1, module: "dem16215", screens: [(rows: ["Жил"])])"#,
    );
    assert_eq!(scratch.json(&["a.ron", "--module", "scs01602"])["rom"], "st7066u-0a");
    assert_eq!(scratch.json(&["a.ron", "--module", "hd44780-16x2"])["rom"], "cyrillic");
}

#[test]
fn another_rom_for_that_very_part_is_a_what_if() {
    let result = design("21°C").json(&["a.ron", "--module", "dem16215", "--rom", "a00"]);
    assert_eq!(result["rom"], "a00");
    assert!(strings(&result["codes"])[0].starts_with("32 31 DF 43"));
    assert_says(&messages(&result, "what-if"), &["a00", "cyrillic"]);
}

#[test]
fn an_export_is_for_the_parts_own_rom() {
    let source = design("21°C").ok(&["export", "a.ron", "--module", "dem16215", "--to", "c"]);
    assert_says(&source, &["ROM cyrillic"]);
}

#[test]
fn a_picture_is_of_the_parts_own_rom() {
    let scratch = design("21°C 5µA");
    let picture = |options: &[&str]| {
        scratch.ok(&[&["render", "a.ron", "--module", "dem16215", "-o", "a.png"], options].concat());
        std::fs::read(scratch.path("a.png")).unwrap()
    };
    let as_sold = picture(&[]);
    assert_eq!(as_sold, picture(&["--rom", "cyrillic"]));
    assert_ne!(as_sold, picture(&["--rom", "a00"]));
}

#[test]
fn the_card_of_a_part_number_has_its_own_glass_and_temperatures() {
    let scratch = design("Hi");
    scratch.ok(&["render", "a.ron", "--module", "SCT01602A0JLY10", "-o", "a.html"]);
    assert_says(&scratch.read("a.html"), &["<td>TN", "0 to 50 °C"]);
}

//! A sketch's pins and folder, from one export to the next.

use super::OVEN;
use super::case::Case;
use crate::support::*;

#[test]
fn a_new_export_leaves_the_users_file_alone() {
    let case = Case::of(OVEN);
    case.export("--to arduino -o oven/");
    assert_says(&case.scratch.read("oven/oven.ino"), &["lcd_poll()", "LCD_ACTION_START"]);
    case.scratch.write("oven/oven.ino", "mine");
    case.export("--to arduino --connect rs=7,E=a6 -o oven");
    assert_eq!(case.scratch.read("oven/oven.ino"), "mine");
    assert_says(
        &case.scratch.read("oven/lcd_screens.cpp"),
        &["LCD_PIN_RS 7", "LCD_PIN_E A6"],
    );
}

#[test]
fn bad_wiring_is_refused() {
    let case = Case::of(OVEN);
    for (pins, words) in [
        ("RS=11", "both on pin 11"),
        ("RS=010", "not a pin"),
        ("CS=10", "no pin `CS`"),
        ("RS", "NAME=PIN"),
    ] {
        let message = case
            .scratch
            .refused(&["export", &case.file, "--to", "arduino", "--connect", pins]);
        assert_says(&message, &[words]);
    }
}

#[test]
fn pins_that_clash_or_are_not_there_are_refused() {
    let case = Case::of(OVEN);
    for (options, words) in [
        ("--bus i2c --pins UP=A4", &["UP", "A4", "I2C"][..]),
        ("--pins RS=15", &["RS", "DOWN", "A1"]),
        ("--pins RS=D11", &["RS", "11"]),
        ("--board uno --pins RS=40", &["40", "Uno"]),
        ("--board esp32 --pins RS=34", &["34"]),
        ("--pins RW=GND", &["ground"]),
        ("--input shield --pins KEYS=2", &["KEYS"]),
    ] {
        let options = format!("--to arduino {options}");
        assert_says(
            &case
                .scratch
                .refused(&[&["export"], &case.arguments(&options)[..]].concat()),
            words,
        );
    }
    assert_says(
        &case
            .scratch
            .refused(&["export", &case.file, "--to", "c", "--pins", "RS=7"]),
        &["--to arduino"],
    );
}

#[test]
fn pins_go_by_the_names_that_boards_give_them() {
    let case = Case::of(OVEN);
    assert_says(
        &case.export("--to arduino --input encoder --pins CLK=6,DT=7,SW=8"),
        &["PIN_A 6\n", "PIN_B 7\n", "PIN_ENTER 8\n"],
    );
    assert_says(&case.export("--to arduino --pins RS=D7"), &["#define LCD_PIN_RS 7\n"]);
    assert_says(
        &case.export("--to arduino --pins RS=PA5"),
        &["#define LCD_PIN_RS PA5\n"],
    );
}

/// What an export into the folder says on standard error, and the source that it leaves.
fn again(case: &Case, options: &str) -> (String, String) {
    let options = format!("--to arduino -o oven/ {options}");
    let output = case.scratch.run(&[&["export"], &case.arguments(&options)[..]].concat());
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    (said, case.scratch.read("oven/lcd_screens.cpp"))
}

#[test]
fn a_second_export_keeps_the_wiring_and_says_what_it_changes() {
    let case = Case::of(OVEN);
    let (_, first) = again(&case, "--bus i2c --i2c-address 3F --input encoder --pins A=8,ENTER=9");
    assert_eq!(again(&case, ""), (String::new(), first.clone()));

    case.scratch.write(
        "oven/lcd_screens.cpp",
        first.replace("#define LCD_PIN_A 8", "#define LCD_PIN_A 10"),
    );
    let (said, source) = again(&case, "--pins ENTER=12");
    assert_says(&said, &["wiring changes", "ENTER", "9", "12"]);
    assert_says(
        &source,
        &["LCD_PIN_A 10\n", "LCD_PIN_ENTER 12\n", "LCD_I2C_ADDRESS 0x3F\n"],
    );
}

#[test]
fn a_projects_wiring_is_used_and_a_fault_in_it_has_its_line() {
    let project = |pins: &str| {
        format!("(version: 3, module: \"hd44780-16x2\",\nscreens: [(rows: [\"a\"])],\nwiring: (pins: {{{pins}}}))")
    };
    let scratch = Scratch::with("a.ron", project(r#""rs": "8""#));
    assert_says(
        &scratch.ok(&["export", "a.ron", "--to", "arduino"]),
        &["LCD_PIN_RS 8\n"],
    );
    scratch.write("a.ron", project(r#""RS": "11""#));
    assert_says(
        &scratch.refused(&["export", "a.ron", "--to", "arduino"]),
        &["a.ron:3", "both on pin 11"],
    );
}

#[test]
fn a_second_display_may_not_take_the_firsts_address_strobe_or_eeprom() {
    let (case, kiln) = (Case::of(super::COOKER), in_package(super::KILN));
    again(&case, "--bus i2c");
    let second = |options: &str| {
        let words = ["export", &kiln, "--to", "arduino", "--prefix", "kiln", "-o", "oven/"];
        let output = case
            .scratch
            .run(&[&words[..], &options.split(' ').collect::<Vec<_>>()].concat());
        (output.status.success(), String::from_utf8(output.stderr).unwrap())
    };
    for (options, is_written, words) in [
        ("--bus i2c", false, &["lcd_screens.cpp", "0x27"][..]),
        ("--bus 4bit", false, &["D5", "pin 4", "ENTER"]),
        ("--bus i2c --i2c-address 26", false, &["EEPROM", "256"]),
        (
            "--bus i2c --i2c-address 26 --save-at 256",
            true,
            &["oven.ino", "kiln_init()", "kiln_poll()"],
        ),
    ] {
        let (succeeded, said) = second(options);
        assert_eq!(
            (succeeded, case.scratch.path("oven/kiln_screens.h").exists()),
            (is_written, is_written),
            "{said}"
        );
        assert_says(&said, words);
    }
}

#[test]
fn what_the_users_own_file_lacks_is_said() {
    let case = Case::of(OVEN);
    again(&case, "--bus i2c");
    std::fs::rename(case.scratch.path("oven/oven.ino"), case.scratch.path("oven/copied.ino")).unwrap();
    let (said, _) = again(&case, "--library liquidcrystal-i2c");
    assert_says(&said, &["copied.ino", "LiquidCrystal_I2C lcd(LCD_I2C_ADDRESS, 20, 4);"]);
    assert!(!case.scratch.path("oven/oven.ino").exists());

    case.export("--to c --library pico-sdk --bus i2c -o glue/");
    let before = case.scratch.read("glue/lcd_board.c");
    case.export("--to c -o glue/");
    assert!(!case.scratch.path("glue/lcd_board.c.new").exists());
    let output = case
        .scratch
        .run(&["export", &case.file, "--to", "c", "--i2c-address", "3F", "-o", "glue/"]);
    assert_says(
        &String::from_utf8(output.stderr).unwrap(),
        &["0x27 to 0x3F", "lcd_board.c.new"],
    );
    assert_eq!(case.scratch.read("glue/lcd_board.c"), before);
    assert_says(&case.scratch.read("glue/lcd_board.c.new"), &["0x3F"]);
}

#[test]
fn a_pin_that_was_changed_by_hand_is_not_overruled_by_the_project() {
    let project = r#"(version: 3, module: "hd44780-16x2", screens: [(rows: ["a"])], wiring: (pins: {"RS": "8"}))"#;
    let scratch = Scratch::with("a.ron", project);
    let export = ["export", "a.ron", "--to", "arduino", "-o", "a/"];
    scratch.ok(&export);
    let edited = scratch
        .read("a/lcd_screens.cpp")
        .replace("LCD_PIN_RS 8", "LCD_PIN_RS 9");
    scratch.write("a/lcd_screens.cpp", &edited);
    assert_says(&scratch.refused(&export), &["lcd_screens.cpp", "--pins RS=9"]);
    assert_eq!(scratch.read("a/lcd_screens.cpp"), edited);
    scratch.ok(&[&export[..], &["--pins", "RS=9"]].concat());
}

#[test]
fn replacing_another_projects_screens_is_said() {
    let case = Case::of(OVEN);
    case.scratch
        .ok(&["export", &in_package(super::KILN), "--to", "arduino", "-o", "oven/"]);
    assert_says(&again(&case, "").0, &["`Kiln`", "--prefix"]);
    assert_eq!(again(&case, "").0, "");
}

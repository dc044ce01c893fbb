//! Firmware that runs in the window.

use crate::user::User;

const EXAMPLE: &str = include_str!("../../presets/firmware/counter.hex");

fn shows(user: &mut User, line: &str) {
    user.wait_until(|user| user.lines()[0] == line);
}

#[test]
fn a_file_runs_with_no_wiring_drawn_and_keeps_its_inputs() {
    let mut user = User::new();
    user.open("a.hex", EXAMPLE);
    shows(&mut user, "Presses: 0");
    assert!(user.value_of("Pins").contains("RS=12"));
    user.click("Add a part");
    user.click("Button");
    user.click("Press");
    shows(&mut user, "Presses: 1");

    user.click("Serial");
    user.fill("Send to the board", "echo this");
    user.wait_until(|user| user.sees("Ready\necho this"));
    user.click("Reset");
    shows(&mut user, "Presses: 0");

    user.open("a.lcd", "cmd 38 0C\ntext \"script\"");
    shows(&mut user, "script");
    user.open("a.hex", EXAMPLE);
    shows(&mut user, "Presses: 0");
    assert!(user.sees("Button · 7"));
}

#[test]
fn a_new_part_keeps_off_the_modules_pins() {
    let mut user = User::new();
    user.open("a.hex", EXAMPLE);
    shows(&mut user, "Presses: 0");
    user.click("Add a part");
    user.click("Encoder");
    // The example has the module on 2 to 5, 11 and 12.
    assert!(user.sees("Encoder · 6, 7, 8"));
    user.fill("Pin A", "11");
    assert!(user.sees("Pin 11 is the module's E."));
}

const START_COUNTER: &str = include_str!("../fixtures/start-counter.hex");

#[test]
fn the_eeprom_is_kept_from_one_run_to_the_next_until_it_is_erased() {
    let mut user = User::new();
    user.open("a.hex", START_COUNTER);
    shows(&mut user, "Start 1");
    assert!(user.sees("ATmega32") && user.value_of("Pins").contains("RS=PB0"));
    user.open("b.hex", EXAMPLE);
    shows(&mut user, "Presses: 0");
    user.shortcut(egui::Key::O);
    user.choose_file("a.hex");
    shows(&mut user, "Start 2");
    user.click("Erase 1 saved byte");
    shows(&mut user, "Start 1");

    user.click("Add a part");
    user.click("Button");
    assert!(user.sees("Button · PD2"));
}

#[test]
fn wrong_pins_are_put_right_with_one_click() {
    let mut user = User::new();
    user.open("a.hex", EXAMPLE);
    shows(&mut user, "Presses: 0");
    user.fill("Pins", "RS=8,E=9,D4=4,D5=5,D6=6,D7=7");
    user.wait_until(|user| user.sees("The firmware uses other pins"));
    user.click("Use the firmware's pins");
    shows(&mut user, "Presses: 0");
}

#[test]
fn a_sketch_opens_its_firmware_or_says_how_to_build_it() {
    let mut user = User::new();
    user.open("blink.ino", "void setup() {}");
    user.wait_until(|user| user.sees("Export Compiled Binary"));
    user.key(egui::Key::Escape);
    std::fs::write(user.path("blink.ino.standard.hex"), EXAMPLE).unwrap();
    user.open("blink.ino", "void setup() {}");
    shows(&mut user, "Presses: 0");
    assert!(user.sees("Running blink.ino.standard.hex"));
}

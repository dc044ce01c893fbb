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

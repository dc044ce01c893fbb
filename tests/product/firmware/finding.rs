//! What is said when the user's word, the clock or the module does not suit the firmware.

use serde_json::Value;

use super::assembler::CHIPS;
use super::driver::{Bus, Driver, StartUp};
use crate::support::{Scratch, assert_clean, assert_says, messages, reported};

const PINS: [&str; 6] = ["PB4", "PB3", "PD5", "PD4", "PD3", "PD2"];
const START_UP: [u8; 3] = [0x0C, 0x01, 0x06];

fn started(bus: Bus) -> Driver {
    let mut driver = Driver::new(&CHIPS[0], bus);
    driver.start(StartUp::BySheet, &START_UP);
    driver
}

fn on_four_lines() -> Driver {
    started(Bus::four_lines(&CHIPS[0], PINS))
}

fn saying(mut driver: Driver, text: &[u8]) -> String {
    driver.print(text);
    driver.program.hex(None)
}

pub fn hello_on_other_pins() -> String {
    saying(
        started(Bus::four_lines(&CHIPS[0], ["PB0", "PB1", "PD4", "PD5", "PD6", "PD7"])),
        b"Hello",
    )
}

/// Every wait is half of what the sheet asks for, as it would be in firmware for 8 MHz.
pub fn in_a_hurry() -> String {
    let mut driver = Driver::new(&CHIPS[0], Bus::four_lines(&CHIPS[0], PINS));
    driver.waits_us = [20, 1000];
    driver.start(StartUp::BySheet, &START_UP);
    saying(driver, b"Hello")
}

fn hello_on_i2c(address: u8) -> String {
    let [scl, sda] = ["PC5", "PC4"].map(|name| CHIPS[0].line(name));
    let map = [0, 2, 4, 5, 6, 7];
    saying(started(Bus::I2c { scl, sda, address, map }), b"Hello")
}

fn run(hex: &str, options: &[&str]) -> Value {
    Scratch::with("a.hex", hex).json(&[&["a.hex"], options].concat())
}

#[test]
fn wrong_pins_get_the_ones_that_the_firmware_uses() {
    let result = run(&hello_on_other_pins(), &["--pins", "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"]);
    assert_eq!(reported(&result, "warning"), ["wiring"]);
    assert_says(&messages(&result, "wiring"), &["RS=8,E=9,D4=4,D5=5,D6=6,D7=7"]);

    let reversed = run(&hello_on_other_pins(), &["--pins", "RS=8,E=9,D4=7,D5=6,D6=5,D7=4"]);
    assert_says(
        &messages(&reversed, "wiring"),
        &["reverse order", "D4=4,D5=5,D6=6,D7=7"],
    );
}

#[test]
fn right_pins_are_not_blamed_for_odd_data() {
    let result = run(
        &saying(on_four_lines(), &[0xFF; 16]),
        &["--pins", "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"],
    );
    assert_clean(&result, &["████████████████"]);
    assert_eq!(reported(&result, "note"), [""; 0]);
}

#[test]
fn the_module_answers_where_the_firmware_calls_unless_it_is_told_otherwise() {
    let found = run(&hello_on_i2c(0x3F), &[]);
    assert_clean(&found, &["Hello"]);
    assert_says(&messages(&found, "signals-found"), &["--i2c-address 3F"]);
    let told = run(&hello_on_i2c(0x3F), &["--i2c-address", "27"]);
    assert_eq!(reported(&told, "warning"), ["no-acknowledge"]);
    assert_says(&messages(&told, "no-acknowledge"), &["3F", "27"]);
}

#[test]
fn a_module_without_the_firmwares_bus_gets_one_that_has_it() {
    let result = run(&hello_on_other_pins(), &["--module", "aip31068-16x2"]);
    assert_eq!(reported(&result, "warning"), ["wrong-module"]);
    assert_says(&messages(&result, "wrong-module"), &["--module hd44780-16x2"]);
}

#[test]
fn a_short_delay_is_reported_and_a_slower_clock_only_offered() {
    let result = run(&in_a_hurry(), &[]);
    assert!(reported(&result, "warning").contains(&"write-while-busy"));
    assert_says(&messages(&result, "wrong-clock"), &["--clock 8MHz", "too short"]);
    assert_clean(&run(&in_a_hurry(), &["--clock", "8MHz"]), &["Hello"]);
    assert!(messages(&run(&in_a_hurry(), &["--clock", "16MHz"]), "wrong-clock").is_empty());
}

#[test]
fn a_slower_clock_is_offered_although_one_delay_is_short_there_too() {
    let mut driver = on_four_lines();
    driver.waits_us = [20, 500];
    driver.commands(&[0x01]);
    driver.print(b" ");
    driver.program.wait_us(2000);
    let result = run(&saying(driver, &[b'x'; 64]), &[]);
    assert_says(&messages(&result, "signals-found"), &["ATmega328P", "assumed 16 MHz"]);
    assert_says(&messages(&result, "wrong-clock"), &["--clock"]);
}

#[test]
fn a_start_up_may_open_with_one_nibble() {
    let mut driver = Driver::new(&CHIPS[0], Bus::four_lines(&CHIPS[0], PINS));
    driver.program.wait_us(20_000);
    driver.strobe(false, 0x20);
    driver.program.wait_us(5000);
    driver.commands(&[0x80, 0x0F, 0x0F, 0x02, 0x01]);
    assert_clean(&run(&saying(driver, b"Version 11"), &[]), &["Version 11"]);
}

#[test]
fn one_letter_that_could_be_an_instruction_is_a_letter() {
    let chip = &CHIPS[0];
    let mut driver = Driver::new(
        chip,
        Bus::Parallel {
            rs: chip.line("PB0"),
            rw: None,
            e: chip.line("PB2"),
            data: chip.lines().split_off(16),
            is_rs_open_drain: false,
        },
    );
    driver.program.drive(chip.line("PB1"), true);
    driver.start(StartUp::Short, &START_UP);
    assert_clean(&run(&saying(driver, b"8"), &[]), &["8"]);
}

#[test]
fn a_line_that_is_let_go_and_waited_for_is_pulled_up() {
    let clock = CHIPS[0].line("PC1");
    let mut driver = on_four_lines();
    driver.program.drive(clock, true);
    driver.program.drive(clock, false);
    let again = driver.program.here();
    driver.program.read(clock);
    driver.program.repeat_from_if_read_low(again);
    let result = run(&saying(driver, b"12:00 Monday"), &[]);
    assert_clean(&result, &["12:00 Monday"]);
    assert_says(&messages(&result, "signals-found"), &["--at 0s:A1=high"]);
}

#[test]
fn a_blank_glass_is_watched_until_text_comes() {
    let mut driver = on_four_lines();
    driver.program.wait_us(3_000_000);
    let late = saying(driver, b"At last");
    assert_clean(&run(&late, &[]), &["At last"]);
    assert_clean(&run(&late, &["--for", "2s"]), &[""]);
}

#[test]
fn a_picture_on_a_parallel_bus_gets_no_wiring_and_no_blame() {
    let chip = &CHIPS[0];
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let bus = Bus::Parallel {
            rs: chip.line("PB0"),
            rw: None,
            e: chip.line("PB1"),
            data: chip.lines().split_off(16),
            is_rs_open_drain: false,
        };
        // A KS0108 is switched on, and given its first line. Then come a page, a column and sparse dots.
        let mut driver = Driver::new(chip, bus);
        driver.commands(&[0x3F, 0xC0]);
        for page in 0..8 {
            driver.commands(&[0xB8 + page, 0x40]);
            driver.print(&(0..32).map(|_| random.u8(..) & random.u8(..)).collect::<Vec<_>>());
        }
        let result = run(&driver.program.hex(None), &[]);
        assert_eq!(
            reported(&result, "warning"),
            ["firmware-silent"],
            "{}",
            result["diagnostics"]
        );
        assert_says(&messages(&result, "firmware-silent"), &["pulses pin 9", "graphic LCD"]);
    }
}

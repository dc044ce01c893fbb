//! Which file is run for what the user opens, and how files for other processors are refused.

use super::finding::hello_on_other_pins;
use super::{END, record};
use crate::support::{Scratch, assert_clean, assert_says};

#[test]
fn firmware_for_another_processor_is_refused_as_what_it_is() {
    let above = |upper: u16, data: &[u8]| record(4, 0, &upper.to_be_bytes()) + &record(0, 0, data);
    let cortex_vectors = [0x00, 0x50, 0x00, 0x20, 0x09, 0x01, 0x00, 0x00];
    for (records, name) in [
        // MOVLW, MOVWF and GOTO, and the configuration word.
        (
            record(0, 0, &[0x55, 0x30, 0x86, 0x00, 0x02, 0x28]) + &record(0, 0x400E, &[0x72, 0x3F]),
            "PIC16",
        ),
        (
            record(0, 0, &[0x10, 0xEF, 0x00, 0xF0]) + &above(0x30, &[0x00, 0x02]),
            "PIC18",
        ),
        // LJMP, MOV P1 and SJMP.
        (record(0, 0, &[0x02, 0x00, 0x03, 0x75, 0x90, 0x55, 0x80, 0xFE]), "8051"),
        (above(0x0800, &cortex_vectors), "STM32"),
        (record(0, 0, &cortex_vectors), "ARM"),
    ] {
        let refusal = Scratch::with("a.hex", records + END).refused(&["run", "a.hex"]);
        assert_says(&refusal, &["a.hex", name, "capture", "live link"]);
    }
    assert_says(
        &Scratch::with("a.uf2", "UF2\nWQ").refused(&["run", "a.uf2"]),
        &["RP2040"],
    );
    assert_says(
        &Scratch::with("a.bin", [0xE9, 0x05, 0x02, 0x20]).refused(&["run", "a.bin"]),
        &["ESP32"],
    );
}

fn with_files(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    for (name, content) in files {
        std::fs::create_dir_all(scratch.path(name).parent().unwrap()).unwrap();
        scratch.write(name, content);
    }
    scratch
}

#[test]
fn a_sketch_or_its_folder_runs_what_was_built_from_it() {
    let hex = hello_on_other_pins();
    for (source, built, opened) in [
        (
            "clock/clock.ino",
            "clock/build/arduino.avr.uno/clock.ino.hex",
            &["clock", "clock/clock.ino"][..],
        ),
        (
            "clock/clock.ino",
            "clock/clock.ino.standard.hex",
            &["clock", "clock/clock.ino"],
        ),
        (
            "p/src/main.cpp",
            "p/.pio/build/uno/firmware.hex",
            &["p", "p/platformio.ini", "p/src/main.cpp"],
        ),
    ] {
        let scratch = with_files(&[("p/platformio.ini", ""), (source, "void setup() {}"), (built, &hex)]);
        for path in opened {
            assert_clean(&scratch.json(&[path]), &["Hello"]);
        }
    }
}

#[test]
fn a_sketch_that_was_not_built_is_told_how() {
    let hex = hello_on_other_pins();
    let scratch = with_files(&[
        ("a/a.ino", ""),
        ("p/platformio.ini", ""),
        ("main.c", ""),
        ("unrelated.hex", &hex),
    ]);
    for (path, says) in [
        ("a", "Export Compiled Binary"),
        ("a/a.ino", "Export Compiled Binary"),
        ("p", "pio run"),
        ("main.c", "Compile it"),
    ] {
        assert_says(&scratch.refused(&["run", path]), &[path, says, ".hex"]);
    }
}

#[test]
fn a_clock_is_taken_as_people_write_it() {
    let scratch = Scratch::with("a.hex", hello_on_other_pins());
    for clock in ["8MHz", "8 mhz", "8", "8000kHz", "8000000UL", "7.3728MHz", "7,3728 MHz"] {
        assert_clean(&scratch.json(&["a.hex", "--clock", clock]), &["Hello"]);
    }
    for (clock, says) in [("32MHz", "1 to 20 MHz"), ("32768", "1 to 20 MHz"), ("fast", "8MHz")] {
        assert_says(&scratch.refused(&["run", "a.hex", "--clock", clock]), &[says]);
    }
}

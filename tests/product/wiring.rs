//! Wires that go astray: the glass shows what the real one would, and the fault is named.

use crate::support::*;
use crate::waves::{GREETING, Waves};

/// What is said about the wiring.
fn verdict(waves: &Waves) -> String {
    messages(&vcd(waves.vcd(), &[]), "wiring")
}

/// The pairs of data lines whose swap is not named.
fn missed_swaps(width: usize) -> Vec<String> {
    let mut missed = Vec::new();
    for first in 8 - width..8 {
        for second in first + 1..8 {
            let waves = Waves::greeting(width).swapped(&format!("D{first}"), &format!("D{second}"));
            let pair = format!("D{first} and D{second}");
            if !verdict(&waves).contains(&pair) {
                missed.push(pair);
            }
        }
    }
    missed
}

#[test]
fn sound_wiring_raises_nothing() {
    for width in [4, 8] {
        for waves in [Waves::greeting(width), Waves::polled_greeting(width)] {
            let result = vcd(waves.vcd(), &[]);
            assert_clean(&result, &GREETING);
            assert_eq!(reported(&result, "note"), [""; 0]);
        }
    }
}

#[test]
fn an_open_read_write_line_writes_nothing_and_is_no_late_start() {
    for width in [4, 8] {
        let result = vcd(Waves::greeting(width).stuck("RW", true).vcd(), &[]);
        assert_eq!(strings(&result["text"]), ["", ""]);
        assert_says(&messages(&result, "wiring"), &["R/W", "ground"]);
        assert_eq!(messages(&result, "capture-start"), "");
    }
}

#[test]
fn each_swap_of_two_among_four_data_lines_is_named() {
    assert_eq!(missed_swaps(4), [""; 0]);
}

#[test]
fn each_swap_of_two_among_eight_data_lines_is_named() {
    assert_eq!(missed_swaps(8), [""; 0]);
}

#[test]
fn reversed_data_lines_are_named_and_not_put_right() {
    for width in [4, 8] {
        let lowest = 8 - width;
        let mut waves = Waves::greeting(width);
        for step in 0..width / 2 {
            waves = waves.swapped(&format!("D{}", lowest + step), &format!("D{}", 7 - step));
        }
        let result = vcd(waves.vcd(), &[]);
        assert_ne!(strings(&result["text"]), GREETING);
        assert_says(&messages(&result, "wiring"), &[&format!("D{lowest} to D7"), "reverse"]);
    }
}

#[test]
fn e_swapped_with_another_control_line_is_named() {
    for width in [4, 8] {
        assert_says(&verdict(&Waves::greeting(width).swapped("RS", "E")), &["RS and E"]);
        assert_says(&verdict(&Waves::greeting(width).swapped("E", "RW")), &["E and R/W"]);
    }
}

#[test]
fn rs_swapped_with_read_write_is_named() {
    for width in [4, 8] {
        assert_says(&verdict(&Waves::greeting(width).swapped("RS", "RW")), &["RS and R/W"]);
    }
}

#[test]
fn an_open_rs_is_named() {
    for width in [4, 8] {
        assert_says(&verdict(&Waves::greeting(width).stuck("RS", true)), &["RS is high"]);
    }
}

#[test]
fn a_line_that_never_moves_is_not_taken_for_a_swap() {
    for width in [4, 8] {
        for name in ["RS", "D4", "D5", "D6", "D7"] {
            for high in [false, true] {
                let said = verdict(&Waves::greeting(width).stuck(name, high));
                assert!(!said.contains("swapped"), "{width} lines, {name} at {high}: {said}");
            }
        }
    }
}

#[test]
fn traffic_for_another_backpack_names_its_board() {
    let capture = Waves::through_backpack("Hello").vcd();
    assert_clean(&vcd(capture.clone(), &["--backpack", "usual"]), &["Hello"]);
    for fitted in ["mjkdz", "lcdxio"] {
        let result = vcd(capture.clone(), &["--backpack", fitted]);
        assert_ne!(strings(&result["text"])[0], "Hello");
        assert_says(&messages(&result, "wiring"), &["--backpack usual", fitted]);
    }
}

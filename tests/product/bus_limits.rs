//! The limits that depend on the part, its supply and its clock.

use crate::support::*;
use crate::waves::{FOUR_BIT, Waves};

/// The waves with each of their microseconds taken as a nanosecond.
fn in_nanoseconds(waves: &Waves) -> String {
    waves.vcd().replace("1 us", "1 ns")
}

/// A start-up and the letter A. E is high for `high` ns, and low for `low` ns between the halves of a byte.
fn strobed(high: u64, low: u64) -> String {
    let mut waves = Waves::new(FOUR_BIT);
    for (rs, nibbles) in [
        (0, &[3][..]),
        (0, &[3]),
        (0, &[3]),
        (0, &[2]),
        (0, &[2, 8]),
        (0, &[0, 0xC]),
        (1, &[4, 1]),
    ] {
        waves.set(5_000_000, 0, 1, rs);
        for &nibble in nibbles {
            waves.set(51, 2, 4, nibble);
            waves.set(low - 51, 1, 1, 1);
            waves.set(high, 1, 1, 0);
        }
    }
    in_nanoseconds(&waves)
}

/// The HD44780U needs E high for 230 ns from 4.5 V up, and for 450 ns below.
#[test]
fn a_low_supply_needs_a_longer_pulse() {
    assert_clean(&vcd(strobed(300, 800), &[]), &["A"]);
    assert_clean(&vcd(strobed(450, 800), &["--supply", "3.3"]), &["A"]);
    let result = vcd(strobed(300, 800), &["--supply", "3.3"]);
    assert_says(&messages(&result, "bus-timing"), &["300 ns", "450 ns"]);
}

/// The DEM 16215's sheet asks for 230 ns of E low as well. The HD44780U's has no such limit.
#[test]
fn e_must_rest_between_pulses_where_the_sheet_says_so() {
    assert_clean(&vcd(strobed(400, 150), &[]), &["A"]);
    assert_clean(&vcd(strobed(400, 230), &["--module", "dem16215"]), &["A"]);
    let result = vcd(strobed(400, 150), &["--module", "dem16215"]);
    assert_says(&messages(&result, "bus-timing"), &["low", "150 ns", "230 ns"]);
}

#[test]
fn the_ea_x_stays_selected_for_30_ns_after_a_write() {
    let held_for = |nanos: u64| {
        let mut waves = Waves::new("A0 WR=1 D0 D1 D2 D3 D4 D5 D6 D7 CS1=1 RD=1");
        for (a0, byte) in [(0, 0x10), (0, 0x01), (0, 0x0D), (1, b'A')] {
            waves.set(3_000_000, 10, 1, 0);
            waves.set(101, 0, 1, a0);
            waves.set(101, 2, 8, byte);
            waves.set(101, 1, 1, 0);
            waves.set(501, 1, 1, 1);
            waves.set(nanos, 10, 1, 1);
        }
        vcd(in_nanoseconds(&waves), &["--module", "ea-x16027"])
    };
    assert_clean(&held_for(30), &["A"]);
    assert_says(&messages(&held_for(20), "bus-timing"), &["CS1", "20 ns", "30 ns"]);
}

/// Clear takes 1.52 ms at 270 kHz, so 4.104 ms at 100 kHz and 0.684 ms at 600 kHz.
#[test]
fn times_scale_with_a_clock_outside_the_sheets_range() {
    for (kilohertz, too_soon, enough) in [(100, 4090, 4110), (600, 670, 690)] {
        let after = |micros: u32| {
            let start = format!("oscillator {kilohertz}kHz\n{HD}");
            play(&start, &format!("cmd 01; pace exact; wait {micros}us; data 41"))
        };
        assert_eq!(warnings(&after(too_soon)), ["write-while-busy"]);
        assert_eq!(warnings(&after(enough)), [""; 0]);
        assert_eq!(notes(&after(enough)), ["outside-sheet"]);
    }
}

#[test]
fn traffic_is_lost_only_while_reset_is_low() {
    let mut waves = Waves::new("SCL=1 SDA=1 RESET");
    waves.i2c(0x3C, b"\x40LOST");
    waves.set(1000, 2, 1, 1);
    waves.set(50_000, 0, 1, 1);
    waves.i2c(
        0x3C,
        &[0x00, 0x3A, 0x09, 0x06, 0x1E, 0x39, 0x1B, 0x6C, 0x56, 0x7A, 0x38, 0x0C],
    );
    waves.i2c(0x3C, b"\x40OK");
    let result = vcd(waves.vcd(), &["--module", "dogs164w"]);
    assert_eq!(strings(&result["text"])[0], "OK");
    assert_eq!(reported(&result, "warning"), ["held-in-reset"]);
}

/// With IS=0, instruction 68 is the address of glyph 5. It turns the follower down only with IS=1.
#[test]
fn a_late_dogs164_capture_that_defines_a_glyph_stays_lit() {
    let mut waves = Waves::new("SCL=1 SDA=1");
    waves.i2c(0x3C, &[0x00, 0x68]);
    waves.i2c(0x3C, &[0x40, 1, 2, 3, 4, 5, 6, 7, 8]);
    waves.i2c(0x3C, &[0x00, 0x80]);
    waves.i2c(0x3C, b"\x40DOGS");
    let result = vcd(waves.vcd(), &["--module", "dogs164w"]);
    assert_clean(&result, &["DOGS"]);
    assert_eq!(result["cgram"]["5"], "01 02 03 04 05 06 07 08");
    assert_eq!(messages(&result, "drive-voltage"), "");
}

//! The HD44780 class, instruction by instruction.

use crate::support::*;

/// Hitachi's chart.
const H: [u8; 8] = [0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00];

#[test]
fn clear_blanks_homes_unshifts_and_sets_increment() {
    let rig = play(HD, r#"text "old"; cmd 18 04 01; text "ab""#);
    assert_eq!(lines(&rig), ["ab", ""]);
}

#[test]
fn home_unshifts_and_keeps_text_and_direction() {
    for home in ["02", "03"] {
        let rig = play(
            HD,
            &format!(r#"text "abc"; cmd 18 04 {home}; text "X"; wait 1ms; read status"#),
        );
        assert_eq!(lines(&rig)[0], "Xbc");
        assert_eq!(rig.reads(), [0x67], "decrementing from 00 wraps to 67");
    }
}

#[test]
fn entry_mode_sets_direction_and_shifts_on_ddram_writes_only() {
    assert_eq!(lines(&play(HD, r#"cmd 04 83; text "abc""#))[0], " cba");
    assert_eq!(lines(&play(HD, r#"cmd 07 90; text "abc""#))[0], "             abc");
    assert_eq!(lines(&play(HD, r#"cmd 05 80; text "a""#))[0], " a");
    assert_eq!(
        lines(&play(HD, r#"text "abc"; cmd 07 40; data 01 02; cmd 80; read data 2"#))[0],
        "abc"
    );
}

#[test]
fn display_control_switches_display_cursor_and_blink() {
    let off = play(HD, r#"text "H"; cmd 08"#);
    assert!(is_dark(&off));
    assert_eq!(lines(&off)[0], "H");
    assert_eq!(
        cell(&play(HD, r#"text "H"; cmd 80 0E"#), 0, 0),
        [&H[..7], &[0x1F]].concat()
    );
    assert_eq!(
        cell(&play(HD, r#"text "H"; cmd 80 0D"#), 0, 0),
        H,
        "a blinking cell shows its ordinary dots"
    );
}

#[test]
fn cursor_and_display_shift() {
    assert_eq!(
        lines(&play(HD, r#"text "ab"; cmd 14; text "c"; cmd 10 10; text "!""#))[0],
        "ab!c"
    );
    assert_eq!(
        lines(&play(HD, r#"text "ab"; cmd C0; text "cd"; cmd 1C 1C"#)),
        ["  ab", "  cd"]
    );
    assert_eq!(
        lines(&play(HD, r#"cmd A7; text "z"; cmd 1C"#)),
        ["z", ""],
        "each line turns within its own 40 cells"
    );
    assert_eq!(
        lines(&play(HD, &format!(r#"text "ab"; cmd {}"#, "18 ".repeat(40))))[0],
        "ab"
    );
}

#[test]
fn the_counter_wraps_in_every_mode() {
    for (set_up, moves, expected) in [
        ("38 A7", "14", 0x40),
        ("38 E7", "14", 0x00),
        ("38 C0", "10", 0x27),
        ("38 80", "10", 0x67),
        ("30 CF", "14", 0x00),
        ("30 80", "10", 0x4F),
        ("30 A7", "14", 0x28),
        ("38 7F", "14", 0x00),
        ("38 40", "10", 0x3F),
    ] {
        assert_eq!(
            play("", &format!("cmd {set_up} {moves}; wait 1ms; read status")).reads(),
            [expected],
            "{set_up} {moves}"
        );
    }
}

#[test]
fn addresses_that_do_not_exist_are_folded_and_reported() {
    for (set_up, expected) in [
        ("38 A8", 0x40),
        ("38 BF", 0x57),
        ("38 E8", 0x00),
        ("38 FF", 0x17),
        ("30 D0", 0x00),
        ("30 FF", 0x2F),
    ] {
        let rig = play("", &format!("cmd {set_up}; wait 1ms; read status"));
        assert_eq!(rig.reads(), [expected], "{set_up}");
        assert_eq!(warnings(&rig), ["invalid-address"], "{set_up}");
    }
}

#[test]
fn one_line_mode_drives_only_the_first_line_of_eighty_cells() {
    let rig = play("", r#"cmd 30 0C; cmd CF; text "za"; cmd C0; text "unseen"; cmd 1C"#);
    assert_eq!(lines(&rig), ["za", ""]);
    assert!(notes(&rig).contains(&"one-line-mode"));
}

#[test]
fn cgram_keeps_eight_bits_shows_five_and_mirrors_its_codes() {
    let rig = play(
        HD,
        "cmd 78; data E1 02 04 08 10 1F 00 15; cmd 78; read data; cmd 80; data 07 0F",
    );
    assert_eq!(rig.reads(), [0xE1]);
    assert_eq!(cell(&rig, 0, 0), [0x01, 0x02, 0x04, 0x08, 0x10, 0x1F, 0x00, 0x15]);
    assert_eq!(cell(&rig, 0, 1), cell(&rig, 0, 0));
    assert!(warnings(&rig).is_empty());
}

#[test]
fn unwritten_cgram_is_not_blank() {
    assert!(!is_dark(&play(HD, "data 00")));
}

#[test]
fn the_tall_font_has_eleven_rows_and_four_glyphs() {
    let rig = play(
        "module hd44780-16x1-tall\n",
        "cmd 34 0E 50; data 01 02 03 04 05 06 07 08 09 0A 0B; cmd 80; data 02 03 0A F0",
    );
    let rows: Vec<u8> = (1..=11).collect();
    for column in 0..3 {
        assert_eq!(cell(&rig, 0, column), rows, "column {column}");
    }
    assert_eq!(
        cell(&rig, 0, 3)[7..],
        [0x10, 0x10, 0x10, 0x00],
        "the descender of the tall p"
    );
    assert_eq!(cell(&rig, 0, 4)[10], 0x1F, "the cursor is on the eleventh row");
}

#[test]
fn on_ordinary_glass_the_tall_fonts_last_rows_fall_on_line_two() {
    assert_eq!(
        cell(&play("", "cmd 34 0C; data F0"), 1, 0),
        [0x10, 0x10, 0, 0, 0, 0, 0, 0]
    );
    assert_eq!(
        cell(&play("", "cmd 3C 0C; data F0"), 1, 0),
        [0; 8],
        "N=1 forces the 5x8 font"
    );
}

#[test]
fn each_chip_is_busy_for_its_own_times() {
    for (module, statement, micros) in [
        ("hd44780-16x2", "cmd 0C", 37.0),
        ("hd44780-16x2", "data 41", 37.0),
        ("hd44780-16x2", "cmd 02", 1520.0),
        ("dem16215", "cmd 0C", 39.0),
        ("dem16215", "data 41", 43.0),
        ("dem16215", "cmd 01", 1530.0),
        ("scs01602", "data 41", 37.0),
        ("scs01602", "cmd 01", 1520.0),
    ] {
        for kilohertz in [190.0, 270.0, 350.0] {
            let almost = micros * 270.0 / kilohertz - 2.0;
            let script = format!(
                "module {module}; oscillator {kilohertz}kHz; cmd 38; {statement}; wait {almost}us; read status; wait 2us; read status"
            );
            let flags: Vec<u8> = play("", &script).reads().iter().map(|status| status >> 7).collect();
            assert_eq!(flags, [1, 0], "{script}");
        }
    }
}

#[test]
fn power_on_takes_each_chips_own_time_and_line_mode() {
    for (module, millis, second_line) in [
        ("hd44780-16x2", 10.0, ""),
        ("dem16215", 30.0, "x"),
        ("scs01602", 40.0, ""),
    ] {
        let rig = play(
            "",
            &format!(
                r#"module {module}; wait {}ms; read status; wait 0.2ms; read status; cmd 0C C0; text "x""#,
                millis - 0.1
            ),
        );
        assert_eq!(rig.reads(), [0x80, 0x00], "{module}");
        assert_eq!(lines(&rig)[1], second_line, "{module}");
    }
}

#[test]
fn the_hd44780u_moves_its_counter_four_microseconds_after_the_flag_falls() {
    assert_eq!(
        play(HD, "data 41; wait 37us; read status; wait 4us; read status").reads(),
        [0x00, 0x01]
    );
}

#[test]
fn the_read_latch_is_filled_by_addressing_and_moving_but_not_by_writing() {
    let fresh = play(HD, r#"text "ABC"; cmd 80; read data; cmd 14; read data"#);
    assert_eq!(fresh.reads(), b"AC");
    assert_eq!(warnings(&fresh), [""; 0]);
    let stale = play(HD, r#"text "ABC"; cmd 80; text "z"; read data 2"#);
    assert_eq!(stale.reads(), b"zC");
    assert_eq!(warnings(&stale), ["stale-read"]);
}

#[test]
fn three_threes_and_a_two_reach_four_bit_mode_from_any_state() {
    for before in [
        "cmd 38",
        "nibble 2; cmd 28",
        "nibble 2; cmd 28; nibble 0",
        "nibble 2; cmd 28; nibble 4",
        "nibble 2; cmd 28; nibble 2",
    ] {
        let rig = play(
            "",
            &format!(
                r#"{before}; nibble 3 3 3 2; cmd 28 0C 01 06; text "ok"; cmd 80; read data 2; wait 1ms; read status"#
            ),
        );
        assert_eq!(lines(&rig)[0], "ok", "{before}");
        assert_eq!(rig.reads(), [b'o', b'k', 0x02], "{before}");
    }
}

#[test]
fn the_s6a0069_takes_its_second_nibble_without_a_wait() {
    let rig = play(
        "module dem16215\n",
        r#"wait 31ms; pace exact; nibble 2 2 8; pace auto; cmd 0C; text "ok""#,
    );
    assert_eq!(lines(&rig)[0], "ok");
    assert_eq!(warnings(&rig), [""; 0]);
}

#[test]
fn reset_is_a_power_cycle() {
    let rig = play(HD, r#"text "gone"; reset; read status"#);
    assert_eq!(lines(&rig)[0], "");
    assert_eq!(rig.reads(), [0x80]);
}

#[test]
fn misuse_is_reported() {
    assert_eq!(warnings(&play(HD, "cmd 00")), ["invalid-instruction"]);
    assert_eq!(warnings(&play(HD, "cmd 30 0C")), ["late-function-set"]);
    assert_eq!(
        warnings(&play(HD, "cmd 30 30 30 34 0C")),
        [""; 0],
        "a new initialisation may change the lines"
    );
    assert_eq!(
        warnings(&play(HD, "cmd 80; pace exact; read data")),
        ["read-while-busy"]
    );
    assert_eq!(
        warnings(&play(HD, "cmd 40; data 1 2 3 4 5 6 7 8 48 69")),
        ["text-into-cgram"]
    );
    assert_eq!(
        notes(&play("module scs01602\n", "cmd 38; wait 40us; read status")),
        ["busy-polling"]
    );
}

#[test]
fn every_fault_example_is_explained() {
    let expected = [
        ("busy-flag-in-4-bit-mode", "nibbles-out-of-step"),
        ("clear-in-a-loop", "flicker"),
        ("data-lines-reversed", "wiring"),
        ("degree-sign", "rom-differs"),
        ("dogs164-four-columns-off", "hidden-text"),
        ("first-letter-missing", "write-while-busy"),
        ("garbage-after-reset", "nibbles-out-of-step"),
        ("glyph-at-wrong-address", "undefined-glyph"),
        ("half-of-16x1-blank", "hidden-text"),
        ("println", "undefined-glyph"),
        ("row-1-runs-into-row-3", "address-map"),
        ("row-of-boxes", "not-initialised"),
        ("rows-indented-on-16x4", "address-map"),
        ("shifted-out-of-view", "hidden-text"),
        ("string-stops-at-glyph-0", "glyph-0-unused"),
        ("text-after-glyph", "text-into-cgram"),
        ("wrong-sign-for-at", "rom-differs"),
        ("yen-for-backslash", "rom-differs"),
    ];
    assert_eq!(files_in("presets/faults").len(), expected.len());
    for (name, id) in expected {
        let script = std::fs::read_to_string(in_package(&format!("presets/faults/{name}.lcd"))).unwrap();
        let rig = lcdsim::Rig::from_script(&script).unwrap();
        assert!(rig.diagnostics().iter().any(|found| found.id() == id), "{name}");
    }
}

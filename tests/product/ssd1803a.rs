//! The SSD1803A, bank by bank.

use crate::support::*;

/// Defines glyph 0 with no symmetry, so that any flip shows.
const MARK: &str = "cmd 40; data 10 18 1C 00 00 00 00 01; cmd 80";
const MARK_ROWS: [u8; 8] = [0x10, 0x18, 0x1C, 0, 0, 0, 0, 0x01];
const FOUR: &str = r#"text "one"; cmd A0; text "two"; cmd C0; text "three"; cmd E0; text "four""#;

#[test]
fn the_common_instructions_work_in_the_first_bank() {
    let rig = play(
        DOGS,
        r#"text "old"; cmd 18 04 01; text "abc"; cmd 10 10; text "X"; cmd 1C 02 14 14 04; text "YZ""#,
    );
    assert_eq!(lines(&rig)[0], "aZY");
    assert_eq!(lines(&play(DOGS, r#"cmd 07 90; text "abc""#))[0], "             abc");
    assert_eq!(cell(&play(DOGS, "cmd 0E"), 0, 0)[7], 0x1F);
    assert!(is_dark(&play(DOGS, r#"text "a"; cmd 08"#)));
}

#[test]
fn n_and_nw_choose_one_to_four_lines() {
    for (set_up, wrap_from, wraps_to, expected) in [
        ("3A 09 38", "F3", 0x00, ["one", "two", "three", "four"]),
        ("32 09 30", "D3", 0x00, ["one", "two", "three", ""]),
        ("3A 08 38", "A7", 0x40, ["one", "three", "", ""]),
        ("32 08 30", "CF", 0x00, ["one", "", "", ""]),
    ] {
        let rig = play(
            DOGS,
            &format!("{FOUR}; cmd {set_up} {wrap_from} 14; wait 1ms; read status"),
        );
        assert_eq!(lines(&rig), expected, "{set_up}");
        assert_eq!(rig.reads(), [wraps_to], "{set_up}");
    }
    assert_eq!(lines(&play(DOGS, r#"cmd 93; text "ab""#))[1], "b");
    assert_eq!(warnings(&play(DOGS, "cmd 94")), ["invalid-address"]);
}

#[test]
fn the_four_double_height_layouts() {
    for (code, count, line, top_row) in [
        ("13", 3, "C0", 2),
        ("17", 3, "A0", 1),
        ("1B", 2, "A0", 2),
        ("1F", 3, "80", 0),
    ] {
        let rig = play(DOGS, &format!("{MARK}; cmd 3A {code} 3C {line}; data 00"));
        assert_eq!(lines(&rig).len(), count);
        let doubled: Vec<u8> = MARK_ROWS.iter().flat_map(|&row| [row, row]).collect();
        assert_eq!(
            [cell(&rig, top_row, 0), cell(&rig, top_row + 1, 0)].concat(),
            doubled,
            "{code}"
        );
    }
    assert_eq!(
        warnings(&play(DOGS, "cmd 32 08 34")),
        ["invalid-instruction"],
        "not allowed with one line"
    );
}

#[test]
fn the_scan_directions_turn_and_mirror() {
    let at = |view: &str, address: &str| play(DOGS, &format!("{MARK}; cmd 3A {view} 38 {address}; data 00"));
    assert_eq!(cell(&at("06", "80"), 0, 0), MARK_ROWS);
    assert_eq!(
        cell(&at("05", "84"), 0, 0),
        MARK_ROWS,
        "top view, as read with the module turned round"
    );
    assert_eq!(cell(&at("07", "84"), 0, 15), [0x01, 0x03, 0x07, 0, 0, 0, 0, 0x10]);
    assert_eq!(cell(&at("04", "80"), 3, 0), [0x01, 0, 0, 0, 0, 0x1C, 0x18, 0x10]);
}

#[test]
fn the_rom_parameter_selects_a_rom_and_stays_out_of_ram() {
    for (parameter, shown, warned) in [
        ("00", "Ö", vec![]),
        ("04", "\\", vec![]),
        ("08", "¥", vec![]),
        ("0C", "¥", vec!["invalid-instruction"]),
    ] {
        let rig = play(DOGS, &format!("cmd 3A 72; data {parameter}; cmd 38; data 5C"));
        assert_eq!(lines(&rig)[0], shown);
        assert_eq!(warnings(&rig), warned);
    }
}

#[test]
fn parameters_and_undefined_codes_are_checked() {
    let rig = play(DOGS, r#"cmd 3A 76; data 02; cmd 38; text "a""#);
    assert_eq!(lines(&rig)[0], "a");
    assert_eq!(warnings(&rig), [""; 0]);
    for bad in ["cmd 3A 76; data 03", "cmd 3A 72 38", "cmd 3A 40"] {
        assert_eq!(warnings(&play(DOGS, bad)), ["invalid-instruction"], "{bad}");
    }
}

#[test]
fn reverse_inverts_every_dot_but_not_a_display_that_is_off() {
    assert_eq!(
        cell(&play(DOGS, &format!("{MARK}; data 00; cmd 3B 38")), 0, 0),
        MARK_ROWS.map(|row| row ^ 0x1F)
    );
    assert!(is_dark(&play(DOGS, "cmd 3B 38 08")));
}

#[test]
fn six_dot_cells_put_a_blank_column_left_of_rom_glyphs() {
    let rig = play(DOGS, r#"cmd 40; data 21 0 0 0 0 0 0 0; cmd 3A 0D 38 80; text "TT\x00""#);
    assert!(rig.screen().dots().to_art()[0].starts_with(".#####.######....#."));
}

#[test]
fn only_marked_lines_shift() {
    assert_eq!(
        lines(&play(DOGS, &format!("{FOUR}; cmd 3A 1F 39 3A 15 38 18"))),
        ["ne", "two", "hree", "four"]
    );
}

#[test]
fn marked_lines_scroll_by_dots_up_to_48() {
    let rig = play(
        DOGS,
        &format!("{MARK}; data 20 00; cmd A1; data 00; cmd 39 3A 11 83 38"),
    );
    let art = rig.screen().dots().to_art();
    assert!(art[2].starts_with("..###."));
    assert!(art[10].starts_with(".....###."));
    let scrolled = |code: &str| {
        play(DOGS, &format!(r#"text "0123456789abcdef"; cmd 3A {code} 38"#))
            .screen()
            .dots()
    };
    assert_eq!(scrolled("BF"), scrolled("B0"));
    assert_ne!(scrolled("AF"), scrolled("B0"));
}

#[test]
fn a_picture_needs_booster_follower_and_power() {
    for off in ["39 52 38", "39 64 38", "3A 03 38"] {
        let rig = play(DOGS, &format!(r#"text "a"; cmd {off}"#));
        assert!(is_dark(&rig));
        assert_eq!(lines(&rig)[0], "a");
        assert_eq!(warnings(&rig), ["drive-voltage"]);
    }
    assert!(!is_dark(&play(DOGS, r#"text "a"; cmd 3A 03 02 38"#)));
}

#[test]
fn contrast_and_ratio_set_the_drive_voltage() {
    // V0 = G x 2 V x (1 - (63 - contrast) / 300), with G = 3.0 and contrast 0.
    assert_says(
        &play(DOGS, "cmd 39 6B 54 70 38").diagnostics()[0].to_string(),
        &["4.7 V", "6.7 V"],
    );
}

#[test]
fn the_oscillator_sets_the_busy_time() {
    let flag_after = |frequency: &str| {
        let rig = play(DOGS, &format!("cmd 39 {frequency} 38 01; wait 800us; read status"));
        rig.reads()[0] >> 7
    };
    assert_eq!(flag_after("18"), 1);
    assert_eq!(flag_after("1F"), 0);
}

#[test]
fn segram_and_cgram_are_separate() {
    let rig = play(
        DOGS,
        &format!("{MARK}; cmd 39 40; data 15; cmd 40; read data; cmd 38 40; read data"),
    );
    assert_eq!(rig.reads(), [0x15, 0x10]);
}

#[test]
fn status_alternates_with_the_part_id() {
    let rig = play(
        DOGS,
        "cmd A3; wait 1ms; read status; read status; read status; cmd A5; wait 1ms; read status",
    );
    assert_eq!(rig.reads(), [0x23, 0x1A, 0x23, 0x25]);
}

#[test]
fn an_early_write_is_taken_with_a_note() {
    let rig = play(DOGS, r#"pace exact; text "a""#);
    assert_eq!(lines(&rig)[0], "a");
    assert_eq!(warnings(&rig), [""; 0]);
    assert_eq!(notes(&rig), ["write-while-busy"]);
}

#[test]
fn reset_restores_the_registers() {
    let rig = play(DOGS, "cmd 3A 72; data 04; cmd 1B 3C; reset");
    assert_eq!(rig.screen().rom(), lcdsim::Rom::Ssd1803aA);
    assert_eq!(lines(&rig).len(), 4);
}

/// The frames of a GIF are the only place outside the window where the other half of a blink shows.
#[test]
fn block_inverting_and_cgram_blinks_change_the_picture() {
    let frames = |statements: &str| {
        let scratch = Scratch::with("a.lcd", format!("{DOGS}{}", statements.replace(';', "\n")));
        scratch.ok(&["render", "a.lcd", "-o", "a.gif", "--flat", "--width", "200"]);
        crate::pictures::gif_frames(&scratch.path("a.gif")).len()
    };
    let still = frames("cmd 40; data 9F 0 0 0 0 0 0 0; cmd 80; data 00");
    assert!(still <= 2);
    for blinking in [
        "cmd 0D",
        "cmd 3A 0B 38",
        "cmd 40; data 9F 0 0 0 0 0 0 0; cmd 3E 38 80; data 00",
        "cmd 40; data 5F 0 0 0 0 0 0 0; cmd 3E 38 80; data 00",
    ] {
        assert!(
            frames(blinking) >= 5,
            "{blinking}: two seconds hold five phases of 370 ms"
        );
    }
}

//! The Epson E1300's thirteen commands (sheet IV-C).

use crate::support::*;

const ONE: &str = "module ea-x16017\ncmd 10 01 0D\n";
const TWO: &str = "module ea-x20027\ncmd 10 01 0D\n";

#[test]
fn system_reset_and_the_reset_pin_restore_the_registers_and_keep_the_ram() {
    for reset in ["cmd 10", "reset"] {
        let rig = play(ONE, &format!(r#"text "keep"; cmd 05 0F 60; {reset}"#));
        assert!(is_dark(&rig));
        assert_eq!(
            lines(&play(ONE, &format!(r#"text "keep"; cmd 05; {reset}; text "de""#))),
            ["deep"]
        );
    }
}

#[test]
fn clear_home_and_return() {
    assert_eq!(lines(&play(TWO, r#"cmd C3; text "old"; cmd 01; text "a""#)), ["a", ""]);
    assert_eq!(
        lines(&play(TWO, r#"cmd C3; text "b"; cmd 02; text "a""#)),
        ["a", "   b"]
    );
    assert_eq!(lines(&play(TWO, r#"cmd C3; text "b"; cmd 03; text "a""#)), ["", "a  b"]);
    assert_eq!(
        lines(&play(TWO, r#"cmd 93; text "b"; cmd 03; text "a""#))[0].trim(),
        "b",
        "Return does nothing beyond the glass"
    );
}

#[test]
fn direction_is_the_reverse_of_an_hd44780s_and_does_not_affect_moves() {
    let rig = play(
        ONE,
        r#"cmd 84 05; text "ab"; cmd 07 04; text "c"; cmd 05 06 06 06; text "d""#,
    );
    assert_eq!(lines(&rig), [" c bad"]);
}

#[test]
fn the_cursor_is_an_underline_or_a_blinking_block() {
    assert_eq!(cell(&play(ONE, "cmd 0F"), 0, 0), [0, 0, 0, 0, 0, 0, 0, 0x1F]);
    assert_eq!(cell(&play(ONE, "cmd 0F 0B"), 0, 0)[7], 0x1F);
    assert_eq!(cell(&play(ONE, "cmd 0F 09 08 0A"), 0, 0)[7], 0x1F);
    for dark in ["cmd 0F 0E", "cmd 0F 09", "cmd 0F 0C"] {
        assert!(is_dark(&play(ONE, dark)), "{dark}");
    }
}

#[test]
fn suppress_hides_what_lies_ahead_of_the_cursor() {
    let lit = |statements: &str| {
        (0..5)
            .map(|column| cell(&play(ONE, statements), 0, column) != [0; 8])
            .collect::<Vec<_>>()
    };
    assert_eq!(lit(r#"text "abcde"; cmd 82 60"#), [true, true, false, false, false]);
    assert_eq!(lit(r#"text "abcde"; cmd 82 05 60"#), [false, false, false, true, true]);
    assert_eq!(lit(r#"text "abcde"; cmd 82 60 20"#), [true; 5]);
    assert_eq!(warnings(&play(TWO, "cmd 60")), ["invalid-instruction"]);
}

#[test]
fn the_busy_flag_is_all_that_can_be_read() {
    for (start, millis) in [(ONE, 5.0), (TWO, 2.5)] {
        let almost = millis - 0.1;
        let rig = play(
            start,
            &format!("cmd 01; wait {almost}ms; read status; wait 0.2ms; read status"),
        );
        assert_eq!(rig.reads(), [0x80, 0x00]);
    }
    assert_eq!(
        play(ONE, "cmd 85; wait 12us; read status; wait 41us; read status").reads(),
        [0x80, 0x00]
    );
    assert_eq!(warnings(&play(ONE, "read data")), ["invalid-instruction"]);
}

#[test]
fn hd44780_habits_are_reported() {
    assert_eq!(warnings(&play(ONE, "cmd 38")), ["invalid-instruction"]);
    assert_eq!(
        warnings(&play(ONE, "cmd 40; data 0A")),
        ["invalid-instruction", "invalid-character"]
    );
    assert_eq!(warnings(&play(ONE, "cmd C0")), ["invalid-address"]);
    assert_eq!(warnings(&play(ONE, r#"pace exact; text "a""#)), ["write-while-busy"]);
    assert!(play(ONE, "").screen().cgram().is_empty());
}

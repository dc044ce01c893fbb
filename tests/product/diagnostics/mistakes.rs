//! Everyday mistakes with glyphs, text and rows.

use lcdsim::Severity::Note;

use super::Input::{Script, ScriptOn};
use super::{POWER_ON, Row};
use crate::support::HD;

const ROWS_OF_20X4: &str = r#"cmd 38 0C; text "One"; cmd C0; text "Two"; cmd 94; text "Three"; cmd D4; text "Four""#;
const ROWS_OF_16X4: &str = r#"cmd 38 0C; text "One"; cmd C0; text "Two"; cmd 90; text "Three"; cmd D0; text "Four""#;
const ROWS_OF_20X2: &str = r#"cmd 38 0C; text "Twenty letters fit a"; cmd C0; text "row of this module!!""#;

pub const ROWS: &[Row] = &[
    Row {
        id: "undefined-glyph",
        severity: Note,
        faulty: Script(HD, "data 01"),
        clean: Script(HD, "cmd 48; data 1 2 3 4 5 6 7 8; cmd 80; data 01"),
        says: &["01", "never", "48"],
    },
    Row {
        id: "undefined-glyph",
        severity: Note,
        faulty: Script(HD, "cmd 48; data 1 2 3 4; cmd 80; data 01"),
        clean: Script(HD, "cmd 48; data 1 2 3 4 5 6 7 8; cmd 80; data 01"),
        says: &["4 of 8", "48"],
    },
    // Glyph 2 starts at CGRAM address 10.
    Row {
        id: "undefined-glyph",
        severity: Note,
        faulty: Script(HD, "cmd 42; data 1 2 3 4 5 6 7 8; cmd 80; data 02"),
        clean: Script(HD, "cmd 50; data 1 2 3 4 5 6 7 8; cmd 80; data 02"),
        says: &["50", "42"],
    },
    Row {
        id: "undefined-glyph",
        severity: Note,
        faulty: Script(HD, "data 41 0D 0A"),
        clean: Script(HD, "data 41; cmd C0"),
        says: &["CR", "LF", "println"],
    },
    // 0D and 0A are glyphs 5 and 2 again.
    Row {
        id: "rom-differs",
        severity: Note,
        faulty: Script(
            HD,
            "cmd 50; data 1 2 3 4 5 6 7 8; cmd 68; data 1 2 3 4 5 6 7 8; cmd 80; data 41 0D 0A",
        ),
        clean: Script(
            HD,
            "cmd 50; data 1 2 3 4 5 6 7 8; cmd 68; data 1 2 3 4 5 6 7 8; cmd 80; data 41 05 02",
        ),
        says: &["CR", "LF", "println"],
    },
    Row {
        id: "rom-differs",
        severity: Note,
        faulty: Script(HD, "data 32 31 C2 B0 43"),
        clean: Script(HD, "data 32 31 DF 43"),
        says: &["°", "UTF-8", "DF"],
    },
    Row {
        id: "rom-differs",
        severity: Note,
        faulty: Script(HD, "data 32 31 B0 43"),
        clean: Script(HD, "data 32 31 DF 43"),
        says: &["B0", "Latin-1", "DF"],
    },
    // "Привет мир" in the codes of the DEM 16215's font table.
    Row {
        id: "rom-differs",
        severity: Note,
        faulty: Script(POWER_ON, "rom a00; cmd 38 0C; data A8 70 B8 B3 65 BF 20 BC B8 70"),
        clean: Script(POWER_ON, "rom cyrillic; cmd 38 0C; data A8 70 B8 B3 65 BF 20 BC B8 70"),
        says: &["Russian", "--rom cyrillic"],
    },
    Row {
        id: "flicker",
        severity: Note,
        faulty: Script(
            HD,
            "cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms; \
            cmd 01; data 41; wait 9ms",
        ),
        clean: Script(
            HD,
            "cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s; \
            cmd 01; data 41; wait 1s",
        ),
        says: &["Clear once"],
    },
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Script(HD, r#"cmd 07; text "Hello""#),
        clean: Script(HD, r#"cmd 90 07; text "Hello""#),
        says: &["Entry mode", "06"],
    },
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Script(HD, r#"cmd 18 18 18 80; text "Hi""#),
        clean: Script(HD, r#"cmd 18 18 18 02; text "Hi""#),
        says: &["shifted", "02"],
    },
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Script(HD, r#"cmd 04; text "Hello""#),
        clean: Script(HD, r#"cmd 06; text "Hello""#),
        says: &["backwards", "06"],
    },
    // The seventeenth letter of a 16x1 is at 48.
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Script(
            POWER_ON,
            r#"module hd44780-16x1; cmd 38 0C; text "12345678"; cmd C0; text "abcdefghi""#,
        ),
        clean: Script(
            POWER_ON,
            r#"module hd44780-16x1; cmd 38 0C; text "12345678"; cmd C0; text "abcdefgh""#,
        ),
        says: &["48"],
    },
    Row {
        id: "wrong-module",
        severity: Note,
        faulty: ScriptOn("hd44780-16x2", ROWS_OF_20X4),
        clean: ScriptOn("hd44780-20x4", ROWS_OF_20X4),
        says: &["--module hd44780-20x4"],
    },
    Row {
        id: "wrong-module",
        severity: Note,
        faulty: ScriptOn("hd44780-16x2", ROWS_OF_16X4),
        clean: ScriptOn("hd44780-16x4", ROWS_OF_16X4),
        says: &["--module hd44780-16x4"],
    },
    Row {
        id: "wrong-module",
        severity: Note,
        faulty: ScriptOn("hd44780-16x2", ROWS_OF_20X2),
        clean: ScriptOn("hd44780-20x2", ROWS_OF_20X2),
        says: &["--module hd44780-20x2"],
    },
];

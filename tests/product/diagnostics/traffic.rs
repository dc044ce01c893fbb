//! Instructions and data, on every controller.

use lcdsim::Severity::{Note, Warning};

use super::Input::{Script, ScriptOn};
use super::{POWER_ON, Row};
use crate::support::{DOGS, HD};

const FOUR_BIT_HD: &str = "nibble 3 3 3 2; cmd 28 0C 01 06;";
const HD_16X1: &str = "module hd44780-16x1; cmd 38 0C;";
const HD_16X4: &str = "module hd44780-16x4; cmd 38 0C;";
const HD_20X4: &str = "module hd44780-20x4; cmd 38 0C;";
const S6A0069: &str = "module dem16215; cmd 38 0C;";
const ST7066U: &str = "module scs01602; cmd 38 0C;";
const E1300: &str = "module ea-x20027; cmd 10 01 0D;";

pub const ROWS: &[Row] = &[
    // Clear takes 1.52 ms.
    Row {
        id: "write-while-busy",
        severity: Warning,
        faulty: Script(HD, "cmd 01; pace exact; wait 1.5ms; data 41"),
        clean: Script(HD, "cmd 01; pace exact; wait 1.52ms; data 41"),
        says: &["Clear", "busy flag"],
    },
    // The HD44780U is busy for 10 ms after power-on.
    Row {
        id: "write-while-busy",
        severity: Warning,
        faulty: Script(POWER_ON, "pace exact; wait 9.9ms; cmd 38"),
        clean: Script(POWER_ON, "pace exact; wait 10ms; cmd 38"),
        says: &["reset", "50 ms"],
    },
    Row {
        id: "write-while-busy",
        severity: Note,
        faulty: Script(DOGS, "pace exact; data 41"),
        clean: Script(DOGS, "pace exact; wait 2ms; data 41"),
        says: &["Clear", "busy flag"],
    },
    // An instruction takes 37 µs.
    Row {
        id: "read-while-busy",
        severity: Warning,
        faulty: Script(HD, "cmd 80; pace exact; wait 35us; read data"),
        clean: Script(HD, "cmd 80; pace exact; wait 37us; read data"),
        says: &["read", "busy flag"],
    },
    Row {
        id: "busy-polling",
        severity: Note,
        faulty: Script(ST7066U, "wait 78us; read status"),
        clean: Script(ST7066U, "wait 80us; read status"),
        says: &["80 µs"],
    },
    // Ready after 39 µs, and then half a clock of 270 kHz.
    Row {
        id: "busy-polling",
        severity: Note,
        faulty: Script(S6A0069, "pace exact; wait 39us; read status; data 41"),
        clean: Script(S6A0069, "pace exact; wait 39us; read status; wait 2us; data 41"),
        says: &["1.85 µs"],
    },
    Row {
        id: "invalid-address",
        severity: Warning,
        faulty: Script(HD, "cmd A8"),
        clean: Script(HD, "cmd A7"),
        says: &["28", "00-27", "40-67"],
    },
    Row {
        id: "invalid-address",
        severity: Warning,
        faulty: Script(DOGS, "cmd 94"),
        clean: Script(DOGS, "cmd 93"),
        says: &["14", "00-13"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(HD, "cmd 00"),
        clean: Script(HD, "cmd 02"),
        says: &["00", "RS"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(DOGS, "cmd 3A 72; data 0C; cmd 38"),
        clean: Script(DOGS, "cmd 3A 72; data 08; cmd 38"),
        says: &["0C", "08"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(DOGS, "cmd 3A 76; data 03; cmd 38"),
        clean: Script(DOGS, "cmd 3A 76; data 02; cmd 38"),
        says: &["03", "02", "04", "06", "07"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(DOGS, "cmd 3A 72 38"),
        clean: Script(DOGS, "cmd 3A 72; data 00; cmd 38"),
        says: &["72", "RS=1"],
    },
    // Double height is not allowed with one line.
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(DOGS, "cmd 32 08 34"),
        clean: Script(DOGS, "cmd 3A 09 3C"),
        says: &["34", "4-line"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(E1300, "cmd 38"),
        clean: Script(E1300, "cmd 0D"),
        says: &["38", "10 01 0D"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(E1300, "cmd 60"),
        clean: Script(E1300, "cmd 20"),
        says: &["60", "Suppress"],
    },
    Row {
        id: "invalid-instruction",
        severity: Warning,
        faulty: Script(E1300, "read data"),
        clean: Script(E1300, "read status"),
        says: &["RAM", "read"],
    },
    Row {
        id: "invalid-character",
        severity: Warning,
        faulty: Script(E1300, "data E0"),
        clean: Script(E1300, "data DF"),
        says: &["E0", "20-7F", "A0-DF"],
    },
    Row {
        id: "stale-read",
        severity: Warning,
        faulty: Script(HD, "data 41; read data"),
        clean: Script(HD, "data 41; cmd 80; read data"),
        says: &["latch", "address"],
    },
    Row {
        id: "nibbles-out-of-step",
        severity: Warning,
        faulty: Script(FOUR_BIT_HD, "nibble 8; data 41"),
        clean: Script(FOUR_BIT_HD, "nibble 8 0; data 41"),
        says: &["RS", "3, 3, 3, 2"],
    },
    Row {
        id: "nibbles-out-of-step",
        severity: Warning,
        faulty: Script(FOUR_BIT_HD, "wait 1ms; read nibble; cmd 80"),
        clean: Script(FOUR_BIT_HD, "wait 1ms; read nibble; read nibble; cmd 80"),
        says: &["two strobes"],
    },
    Row {
        id: "nibbles-out-of-step",
        severity: Note,
        faulty: Script(FOUR_BIT_HD, "nibble 8"),
        clean: Script(FOUR_BIT_HD, "nibble 8 0"),
        says: &["3, 3, 3, 2"],
    },
    Row {
        id: "late-function-set",
        severity: Warning,
        faulty: Script(HD, "cmd 30 0C"),
        clean: Script(HD, "cmd 38 0C"),
        says: &["Function Set", "initialisation"],
    },
    Row {
        id: "text-into-cgram",
        severity: Warning,
        faulty: Script(HD, r#"cmd 48; data 1 2 3 4 5 6 7 8; text "Hi""#),
        clean: Script(HD, r#"cmd 48; data 1 2 3 4 5 6 7 8; cmd 80; text "Hi""#),
        says: &["CGRAM", "80"],
    },
    Row {
        id: "unmapped-character",
        severity: Warning,
        faulty: Script(POWER_ON, r#"rom a00; cmd 38 0C; text "é""#),
        clean: Script(POWER_ON, r#"rom a02; cmd 38 0C; text "é""#),
        says: &["a00", "U+00E9"],
    },
    Row {
        id: "rom-differs",
        severity: Note,
        faulty: Script(POWER_ON, "rom a00; cmd 38 0C; data 5C"),
        clean: Script(POWER_ON, "rom a02; cmd 38 0C; data 5C"),
        says: &["5C", "¥"],
    },
    Row {
        id: "rom-differs",
        severity: Note,
        faulty: Script(POWER_ON, "rom a02; cmd 38 0C; data 66 C3 A9"),
        clean: Script(POWER_ON, "rom a02; cmd 38 0C; data 66 E9"),
        says: &["é", "UTF-8"],
    },
    Row {
        id: "rom-replaced",
        severity: Note,
        faulty: ScriptOn("dogs164w", "rom a02"),
        clean: ScriptOn("hd44780-16x2", "rom a02; cmd 38"),
        says: &["a02", "ssd1803a-a"],
    },
    // The rows of a 20x4 start at 00, 40, 14 and 54.
    Row {
        id: "address-map",
        severity: Note,
        faulty: Script(HD_20X4, r#"cmd 93; text "ab""#),
        clean: Script(HD_20X4, r#"cmd 93; text "a"; cmd C0; text "b""#),
        says: &["row 1", "row 3", "40"],
    },
    // Those of a 16x4 start at 00, 40, 10 and 50.
    Row {
        id: "address-map",
        severity: Note,
        faulty: Script(HD_16X4, r#"cmd 94; text "a""#),
        clean: Script(HD_16X4, r#"cmd 90; text "a""#),
        says: &["14", "10"],
    },
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Script(HD, r#"cmd D0; text "a""#),
        clean: Script(HD, r#"cmd CF; text "a""#),
        says: &["50", "40"],
    },
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Script(HD_16X1, r#"text "123456789""#),
        clean: Script(HD_16X1, r#"text "12345678"; cmd C0; text "9""#),
        says: &["40"],
    },
    Row {
        id: "glyph-0-unused",
        severity: Note,
        faulty: Script(HD, "cmd 40; data 1 2 3 4 5 6 7 8; cmd 80; data 41"),
        clean: Script(HD, "cmd 40; data 1 2 3 4 5 6 7 8; cmd 80; data 41 08"),
        says: &["00", "08"],
    },
    Row {
        id: "not-initialised",
        severity: Warning,
        faulty: Script(POWER_ON, "cmd 0C"),
        clean: Script(POWER_ON, "cmd 38 0C"),
        says: &["Function Set"],
    },
    Row {
        id: "one-line-mode",
        severity: Note,
        faulty: Script(POWER_ON, "cmd 30 0C"),
        clean: Script(POWER_ON, "cmd 38 0C"),
        says: &["38", "28"],
    },
    Row {
        id: "display-off",
        severity: Note,
        faulty: Script(HD, r#"text "a"; cmd 08"#),
        clean: Script(HD, r#"text "a"; cmd 08 0C"#),
        says: &["0C"],
    },
    Row {
        id: "drive-voltage",
        severity: Warning,
        faulty: Script(DOGS, "cmd 39 52 38"),
        clean: Script(DOGS, "cmd 39 56 38"),
        says: &["booster", "6C 56"],
    },
    // V0 = G x 2 V x (1 - (63 - 42) / 300), with G = 4.4 in place of 3.6.
    Row {
        id: "drive-voltage",
        severity: Note,
        faulty: Script(DOGS, "cmd 39 6D 38"),
        clean: Script(DOGS, "cmd 39 6C 38"),
        says: &["8.2 V", "6.7 V"],
    },
    Row {
        id: "rom-replaced",
        severity: Note,
        faulty: ScriptOn("dem16215", "rom a00; cmd 38"),
        clean: ScriptOn("dem16215", "rom cyrillic; cmd 38"),
        says: &["a00", "cyrillic"],
    },
    Row {
        id: "what-if",
        severity: Note,
        faulty: Script(POWER_ON, "module dem16215; rom a00; cmd 38"),
        clean: Script(POWER_ON, "module dem16215; rom cyrillic; cmd 38"),
        says: &["a00", "cyrillic"],
    },
    Row {
        id: "outside-sheet",
        severity: Note,
        faulty: Script(POWER_ON, "oscillator 189kHz; cmd 38"),
        clean: Script(POWER_ON, "oscillator 190kHz; cmd 38"),
        says: &["189 kHz", "190 to 350"],
    },
];

//! Every diagnostic at each of its severities: an input that raises it, and a clean twin that raises nothing.
//!
//! Only a few words of a message are checked (numbers, codes, the cure), since its wording is not stable.

use std::collections::BTreeSet;
use std::fmt::Write;

use lcdsim::Severity::{self, Note, Warning};
use serde_json::Value;

use crate::support::{DOGS, HD, Scratch, assert_says, in_package};
use crate::waves::{FOUR_BIT, Waves};
use Input::{Capture, Project, Script, ScriptOn};

struct Row {
    id: &'static str,
    severity: Severity,
    faulty: Input,
    clean: Input,
    says: &'static [&'static str],
}

#[derive(Clone, Copy)]
enum Input {
    /// A start, then statements separated by `;`.
    Script(&'static str, &'static str),
    /// A module for `--module`, and a whole script.
    ScriptOn(&'static str, &'static str),
    /// Makes the text of a VCD file.
    Capture(fn() -> String),
    /// A module, and the keys of the only screen. The library is [`glyphs`].
    Project(&'static str, &'static str),
}

const POWER_ON: &str = "";
const FOUR_BIT_HD: &str = "nibble 3 3 3 2; cmd 28 0C 01 06;";
/// On the usual backpack RS is P0, E is P2 and the nibble is P4 to P7. This sends 3, 3, 3, 2, then 28 and 0C.
const BACKPACK: &str = "wait 50ms; i2c 27 38 3C 38 3C 38 3C 38 2C 28 2C 28 8C 88 0C 08 CC C8;";
const HD_16X1: &str = "module hd44780-16x1; cmd 38 0C;";
const HD_16X4: &str = "module hd44780-16x4; cmd 38 0C;";
const HD_20X4: &str = "module hd44780-20x4; cmd 38 0C;";
const S6A0069: &str = "module dem16215; cmd 38 0C;";
const ST7066U: &str = "module scs01602; cmd 38 0C;";
const E1300: &str = "module ea-x20027; cmd 10 01 0D;";
const AFE: &str = "afe write operation 0x083;";

const DISPLAY_TRAFFIC: &[Row] = &[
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
        clean: ScriptOn("dem16215", "rom a02; cmd 38"),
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
];

const BUSES_AND_CAPTURES: &[Row] = &[
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Capture(|| last_pulse_of(229)),
        clean: Capture(|| last_pulse_of(230)),
        says: &["229 ns", "230 ns"],
    },
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Capture(|| rs_rises_at(1100)),
        clean: Capture(|| rs_rises_at(960)),
        says: &["RS", "40 ns"],
    },
    // On a grid of 1 µs no set-up time can be measured, but a change inside the pulse still shows.
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Capture(|| {
            Waves::initialised(FOUR_BIT)
                .set(100, 1, 1, 1)
                .set(1, 0, 1, 1)
                .set(1, 1, 1, 0)
                .strobe(2, 1, 4, 1)
                .vcd()
        }),
        clean: Capture(|| {
            Waves::initialised(FOUR_BIT)
                .set(100, 0, 1, 1)
                .set(1, 1, 1, 1)
                .set(1, 1, 1, 0)
                .strobe(2, 1, 4, 1)
                .vcd()
        }),
        says: &["RS", "already active"],
    },
    Row {
        id: "bus-timing",
        severity: Note,
        faulty: Script(BACKPACK, "i2c 27 4D 49 1D 19"),
        clean: Script(BACKPACK, "i2c 27 49 4D 49 1D 19"),
        says: &["RS", "E low"],
    },
    Row {
        id: "no-acknowledge",
        severity: Warning,
        faulty: Script(DOGS, "wait 2ms; i2c 78 40 41"),
        clean: Script(DOGS, "wait 2ms; i2c 3C 40 41"),
        says: &["78", "3C", "7-bit"],
    },
    Row {
        id: "no-acknowledge",
        severity: Note,
        faulty: Capture(|| backpack_start().i2c(0x68, &[0x08]).vcd()),
        clean: Capture(|| backpack_start().i2c(0x27, &[0x08]).vcd()),
        says: &["68"],
    },
    Row {
        id: "wrong-module",
        severity: Note,
        faulty: ScriptOn("hd44780-16x2", "wait 50ms; i2c 3C 00 3A; i2c 3C 00 09"),
        clean: ScriptOn("dogs164w", "wait 50ms; i2c 3C 00 3A; i2c 3C 00 09"),
        says: &["SSD1803A"],
    },
    Row {
        id: "serial-framing",
        severity: Warning,
        faulty: Script(DOGS, "wait 2ms; i2c 3C 38 0C"),
        clean: Script(DOGS, "wait 2ms; i2c 3C 00 38 0C"),
        says: &["38", "00", "80", "40", "C0"],
    },
    Row {
        id: "serial-framing",
        severity: Warning,
        faulty: Script(DOGS, "wait 2ms; spi FA 41"),
        clean: Script(DOGS, "wait 2ms; spi FA 80 20"),
        says: &["F8", "FA"],
    },
    Row {
        id: "capture-start",
        severity: Note,
        faulty: Capture(|| Waves::new(FOUR_BIT).nibbles(1, b"Hello").vcd()),
        clean: Capture(|| hello(FOUR_BIT)),
        says: &["4-bit", "address 00"],
    },
    Row {
        id: "capture-start",
        severity: Note,
        faulty: Capture(|| hello("RS E=1 D4 D5 D6 D7")),
        clean: Capture(|| hello(FOUR_BIT)),
        says: &["E is high", "pull-down"],
    },
    Row {
        id: "capture-truncated",
        severity: Warning,
        faulty: Capture(|| hello(FOUR_BIT) + "#99999 1"),
        clean: Capture(|| hello(FOUR_BIT) + "#99999 1!\n"),
        says: &["export"],
    },
    Row {
        id: "capture-empty",
        severity: Warning,
        faulty: Capture(|| Waves::new(FOUR_BIT).set(100, 0, 1, 1).vcd()),
        clean: Capture(|| hello(FOUR_BIT)),
        says: &["signal"],
    },
];

const PROJECTS: &[Row] = &[
    Row {
        id: "does-not-fit",
        severity: Warning,
        faulty: Project("hd44780-16x2", r#"rows: ["", "seventeen letters"]"#),
        clean: Project("hd44780-16x2", r#"rows: ["", "sixteen letters!"]"#),
        says: &["row 2"],
    },
    Row {
        id: "does-not-fit",
        severity: Warning,
        faulty: Project(
            "hd44780-16x2",
            r#"fields: [(name: "n", row: 1, column: 4, width: 2, kind: Number(sample: 100.0))]"#,
        ),
        clean: Project(
            "hd44780-16x2",
            r#"fields: [(name: "n", row: 1, column: 4, width: 2, kind: Number(sample: 99.0))]"#,
        ),
        says: &["row 2", "column 5", "Widen"],
    },
    Row {
        id: "does-not-fit",
        severity: Warning,
        faulty: Project(
            "hd44780-16x2",
            r#"fields: [
                (name: "a", row: 0, column: 0, width: 4, kind: Number(sample: 1.0)),
                (name: "b", row: 0, column: 3, width: 4, kind: Number(sample: 2.0)),
            ]"#,
        ),
        clean: Project(
            "hd44780-16x2",
            r#"fields: [
                (name: "a", row: 0, column: 0, width: 4, kind: Number(sample: 1.0)),
                (name: "b", row: 0, column: 4, width: 4, kind: Number(sample: 2.0)),
            ]"#,
        ),
        says: &["overlap", "row 1", "column 4"],
    },
    Row {
        id: "hidden-text",
        severity: Note,
        faulty: Project(
            "hd44780-16x2",
            r#"rows: ["Heat"], fields: [(name: "n", row: 0, column: 3, width: 2, kind: Number(sample: 1.0))]"#,
        ),
        clean: Project(
            "hd44780-16x2",
            r#"rows: ["Heat"], fields: [(name: "n", row: 0, column: 4, width: 2, kind: Number(sample: 1.0))]"#,
        ),
        says: &["covers", "column 4"],
    },
    Row {
        id: "glyph-budget",
        severity: Warning,
        faulty: Project("hd44780-16x2", r#"rows: ["{1}{2}{3}{4}{5}{6}{7}{8}{9}"]"#),
        clean: Project("hd44780-16x2", r#"rows: ["{1}{2}{3}{4}{5}{6}{7}{8}{1}"]"#),
        says: &["9", "8", "CGRAM"],
    },
    Row {
        id: "glyph-budget",
        severity: Warning,
        faulty: Project("ea-x16027", r#"rows: ["{1}"]"#),
        clean: Project("hd44780-16x2", r#"rows: ["{1}"]"#),
        says: &["no CGRAM"],
    },
    Row {
        id: "missing-glyph",
        severity: Warning,
        faulty: Project("hd44780-16x2", r#"rows: ["{10}"]"#),
        clean: Project("hd44780-16x2", r#"rows: ["{9}"]"#),
        says: &["library"],
    },
    // ROM A00 has ä, at E1.
    Row {
        id: "automatic-glyph",
        severity: Note,
        faulty: Project("hd44780-16x2", r#"rows: ["é"]"#),
        clean: Project("hd44780-16x2", r#"rows: ["ä"]"#),
        says: &["é", "CGRAM"],
    },
    Row {
        id: "cursor-row",
        severity: Note,
        faulty: Project("hd44780-16x2", r#"rows: ["{8}"], cursor: Underline"#),
        clean: Project("hd44780-16x2", r#"rows: ["{7}"], cursor: Underline"#),
        says: &["cursor", "bottom row"],
    },
];

const AD9821: &[Row] = &[
    Row {
        id: "afe-write-during-reset",
        severity: Warning,
        faulty: Script(POWER_ON, "pace exact; wait 0.9ms; afe write gain 1"),
        clean: Script(POWER_ON, "pace exact; wait 1ms; afe write gain 1"),
        says: &["1 ms"],
    },
    Row {
        id: "afe-reserved-bits",
        severity: Warning,
        faulty: Script(POWER_ON, "afe write operation 0x081"),
        clean: Script(POWER_ON, "afe write operation 0x083"),
        says: &["0x081", "0x083"],
    },
    Row {
        id: "afe-reserved-bits",
        severity: Warning,
        faulty: Script(AFE, "afe bits 0 100 1 00000000000"),
        clean: Script(AFE, "afe bits 0 100 0 00000000000"),
        says: &["TEST"],
    },
    // The address goes out A0 first.
    Row {
        id: "afe-unknown-register",
        severity: Warning,
        faulty: Script(AFE, "afe bits 0 001 0 00000000000"),
        clean: Script(AFE, "afe bits 0 110 0 00000000000"),
        says: &["register 4", "0 to 3"],
    },
    // The gain register has ten bits.
    Row {
        id: "afe-short-frame",
        severity: Warning,
        faulty: Script(AFE, "afe bits 0 100 0 111111111"),
        clean: Script(AFE, "afe bits 0 100 0 1111111111"),
        says: &["14", "16"],
    },
    Row {
        id: "afe-test-mode",
        severity: Warning,
        faulty: Script(POWER_ON, "afe sample 0.1"),
        clean: Script(POWER_ON, "afe write operation 0x083; afe sample 0.1"),
        says: &["0x083"],
    },
    Row {
        id: "afe-not-ready",
        severity: Warning,
        faulty: Script(AFE, "afe stby on; afe sample 0.1"),
        clean: Script(AFE, "afe stby on; afe stby off; afe sample 0.1"),
        says: &["STBY"],
    },
    // The STBY pin powers the chip down, and recovery from that takes 3 ms.
    Row {
        id: "afe-not-ready",
        severity: Warning,
        faulty: Script(
            AFE,
            "pace exact; wait 10ms; afe stby on; afe stby off; wait 2.9ms; afe sample 0.1",
        ),
        clean: Script(
            AFE,
            "pace exact; wait 10ms; afe stby on; afe stby off; wait 3ms; afe sample 0.1",
        ),
        says: &["3 ms"],
    },
    Row {
        id: "afe-input-range",
        severity: Warning,
        faulty: Script(AFE, "afe sample 1.9"),
        clean: Script(AFE, "afe sample 1.8"),
        says: &["1.9 V", "1.8 V"],
    },
];

const TABLES: [&[Row]; 4] = [DISPLAY_TRAFFIC, BUSES_AND_CAPTURES, PROJECTS, AD9821];

fn hello(names: &str) -> String {
    Waves::initialised(names).nibbles(1, b"Hello").vcd()
}

/// An initialisation and the first half of the letter D, then `changes` of RS and E, timed in nanoseconds.
fn ending_with(changes: &[(u64, u8, u8)]) -> String {
    // Waves lie on a grid of 1 µs, which is too coarse to show a broken limit. This file's is 100 ps.
    const TICKS_IN_A_NANO: u64 = 10;
    let mut waves = Waves::initialised(FOUR_BIT);
    waves.strobe(100, 1, 4, 4);
    let mut text = String::new();
    let mut last = 0;
    for line in waves.vcd().lines() {
        if let Some((micros, levels)) = line.strip_prefix('#').and_then(|row| row.split_once(' ')) {
            last = micros.parse::<u64>().unwrap() * 1000;
            writeln!(text, "#{} {levels}", last * TICKS_IN_A_NANO).unwrap();
        } else {
            writeln!(text, "{}", line.replace("1 us", "100 ps")).unwrap();
        }
    }
    for (nanos, rs, e) in changes {
        writeln!(text, "#{} {rs}! {e}\"", (last + nanos) * TICKS_IN_A_NANO).unwrap();
    }
    text
}

fn last_pulse_of(nanos: u64) -> String {
    ending_with(&[(1000, 1, 1), (1000 + nanos, 1, 0)])
}

/// E is high from 1000 to 2000 ns.
fn rs_rises_at(nanos: u64) -> String {
    let mut times = [500, nanos, 1000, 2000];
    times.sort_unstable();
    ending_with(&times.map(|now| {
        let rs = now >= nanos;
        let e = (1000..2000).contains(&now);
        (now, u8::from(rs), u8::from(e))
    }))
}

/// An initialisation through the usual backpack, at address 27.
fn backpack_start() -> Waves {
    let mut waves = Waves::new("SCL=1 SDA=1");
    for port in [0x38, 0x38, 0x38, 0x28, 0x28, 0x88, 0x08, 0xC8] {
        waves.i2c(0x27, &[port, port | 0x04, port]);
    }
    waves
}

/// Glyphs named 1 to 9. Each of 1 to 8 has one dot in the row of that number, and 9 is blank.
fn glyphs() -> String {
    let glyph = |number: usize| {
        let rows: Vec<_> = (1..=8)
            .map(|row| if row == number { "#...." } else { "....." })
            .collect();
        format!("(name: \"{number}\", frames: [{rows:?}]),")
    };
    (1..=9).map(glyph).collect()
}

impl Input {
    /// A file's name and content.
    fn file(self) -> (&'static str, String) {
        match self {
            Script(start, statements) => ("a.lcd", format!("{start}{statements}").replace(';', "\n")),
            ScriptOn(_, script) => ("a.lcd", script.replace(';', "\n")),
            Capture(make) => ("a.vcd", make()),
            Project(module, screen) => {
                let glyphs = glyphs();
                let text = format!("(version: 1, module: \"{module}\", screens: [({screen})], glyphs: [{glyphs}])");
                ("a.ron", text)
            }
        }
    }

    fn diagnostics(self) -> Vec<Value> {
        let (name, content) = self.file();
        let mut arguments = vec![name];
        if let ScriptOn(module, _) = self {
            arguments.extend(["--module", module]);
        }
        let result = Scratch::with(name, content).json(&arguments);
        result["diagnostics"].as_array().unwrap().clone()
    }
}

fn check(table: &[Row]) {
    assert!(!table.is_empty());
    for row in table {
        let severity = row.severity.to_string();
        let context = format!("{severity} {} that says {:?}", row.id, row.says);
        let raised = row.faulty.diagnostics();
        let is_wanted = |found: &&Value| found["id"] == row.id && found["severity"] == severity;
        let Some(found) = raised.iter().find(is_wanted) else {
            panic!("no {context} among {raised:#?}");
        };
        assert_says(found["message"].as_str().unwrap(), row.says);

        let raised = row.clean.diagnostics();
        assert!(raised.is_empty(), "the clean twin of the {context} raises {raised:#?}");
    }
}

#[test]
fn display_traffic() {
    check(DISPLAY_TRAFFIC);
}

#[test]
fn buses_and_captures() {
    check(BUSES_AND_CAPTURES);
}

#[test]
fn projects() {
    check(PROJECTS);
}

#[test]
fn ad9821() {
    check(AD9821);
}

/// Each id in the page's tables with its severity, and again as a note where its meaning adds "A note".
fn documented() -> BTreeSet<(String, String)> {
    let page = std::fs::read_to_string(in_package("docs/diagnostics.md")).unwrap();
    let mut documented = BTreeSet::new();
    for table in page.split("\n| Id |").skip(1) {
        // Past the rest of the header, and the rule under it.
        for line in table.lines().skip(2).take_while(|line| line.starts_with('|')) {
            let cells: Vec<_> = line.split('|').map(str::trim).collect();
            let id = cells[1].split('`').nth(1).unwrap();
            documented.insert((id.to_owned(), cells[2].to_owned()));
            if cells[3].contains("A note") {
                documented.insert((id.to_owned(), Note.to_string()));
            }
        }
    }
    documented
}

#[test]
fn the_tables_here_and_in_the_docs_have_the_same_ids_and_severities() {
    let documented = documented();
    let rows = TABLES.into_iter().flatten();
    let tested: BTreeSet<_> = rows.map(|row| (row.id.to_owned(), row.severity.to_string())).collect();
    let untested: Vec<_> = documented.difference(&tested).collect();
    assert!(untested.is_empty(), "these have no row here: {untested:?}");
    let undocumented: Vec<_> = tested.difference(&documented).collect();
    assert!(
        undocumented.is_empty(),
        "these are not in docs/diagnostics.md: {undocumented:?}"
    );
}

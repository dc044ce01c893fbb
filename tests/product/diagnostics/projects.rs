//! The checks of a design.

use lcdsim::Severity::{Note, Warning};

use super::Input::{Checked, Fitted, Project};
use super::Row;

pub const ROWS: &[Row] = &[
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
    Row {
        id: "untranslated",
        severity: Note,
        faulty: Checked(r#"languages: ["en", "de"], screens: [(rows: ["Hot"])]"#),
        clean: Checked(r#"languages: ["en", "de"], screens: [(rows: ["Hot"])], translations: {"de": {"Hot": "Warm"}}"#),
        says: &["first language"],
    },
    Row {
        id: "unreachable-screen",
        severity: Warning,
        faulty: Checked(r#"screens: [(name: "A", keys: (up: [Fire("x")])), (name: "B")]"#),
        clean: Checked(r#"screens: [(name: "A", keys: (up: [Open("B")])), (name: "B")]"#),
        says: &["leads to this screen"],
    },
    Row {
        id: "idle-alarm",
        severity: Warning,
        faulty: Checked(
            r#"variables: [(name: "v", holds: Flag(off: "No", on: "Yes"))],
               screens: [(name: "A", alarms: [(variable: "v", when: Is, value: 1.0, then: [])])]"#,
        ),
        clean: Checked(
            r#"variables: [(name: "v", holds: Flag(off: "No", on: "Yes"))],
               screens: [(name: "A", alarms: [(variable: "v", when: Is, value: 1.0, then: [Fire("x")])])]"#,
        ),
        says: &["has no effect"],
    },
    Row {
        id: "dead-end",
        severity: Warning,
        faulty: Checked(r#"screens: [(name: "A", keys: (up: [Open("B")])), (name: "B", keys: (back: [Fire("x")]))]"#),
        clean: Checked(r#"screens: [(name: "A", keys: (up: [Open("B")])), (name: "B")]"#),
        says: &["cannot be left"],
    },
    Row {
        id: "label-cut",
        severity: Warning,
        faulty: Fitted("hd44780-16x2", r#"screens: [(rows: ["seventeen letters"])]"#),
        clean: Fitted("hd44780-16x2", r#"screens: [(rows: ["sixteen letters!"])]"#),
        says: &["seventeen letters", "16"],
    },
    Row {
        id: "paged",
        severity: Note,
        faulty: Fitted(
            "hd44780-16x2",
            r#"screens: [(rows: ["The first row", "The second row", "The third row"])]"#,
        ),
        clean: Fitted(
            "hd44780-16x4",
            r#"screens: [(rows: ["The first row", "The second row", "The third row"])]"#,
        ),
        says: &["2 pages", "3 s"],
    },
    Row {
        id: "page-unseen",
        severity: Warning,
        faulty: Fitted(
            "hd44780-16x2",
            r#"screens: [(rows: ["The first row", "The second row", "The third row"], time_out: (seconds: 3.0, then: [Back]))]"#,
        ),
        clean: Fitted(
            "hd44780-16x4",
            r#"screens: [(rows: ["The first row", "The second row", "The third row"], time_out: (seconds: 3.0, then: [Back]))]"#,
        ),
        says: &["time-out of 3 s"],
    },
    Row {
        id: "glyph-left-out",
        severity: Note,
        faulty: Fitted("ea-x16027", r#"screens: [(rows: ["{1}"])]"#),
        clean: Fitted("hd44780-16x2", r#"screens: [(rows: ["{1}"])]"#),
        says: &["no CGRAM", "fallback"],
    },
    Row {
        id: "transliterated",
        severity: Note,
        faulty: Fitted("ea-x16027", r#"screens: [(rows: ["Жук"])]"#),
        clean: Fitted("dem16215", r#"screens: [(rows: ["Жук"])]"#),
        says: &["Ж", "cyrillic"],
    },
    Row {
        id: "simplified",
        severity: Note,
        faulty: Fitted(
            "hd44780-16x1",
            r#"screens: [(rows: ["Title"], menu: (items: [(label: "a")]))]"#,
        ),
        clean: Fitted(
            "hd44780-16x2",
            r#"screens: [(rows: ["Title"], menu: (items: [(label: "a")]))]"#,
        ),
        says: &["title"],
    },
    Row {
        id: "stale-translation",
        severity: Note,
        faulty: Fitted(
            "hd44780-16x2",
            r#"languages: ["en", "de"], screens: [(rows: ["Hot"])], translations: {"de": {"Hot": (text: "Warm", stale: "Warm")}}"#,
        ),
        clean: Fitted(
            "hd44780-16x2",
            r#"languages: ["en", "de"], screens: [(rows: ["Hot"])], translations: {"de": {"Hot": "Warm"}}"#,
        ),
        says: &["“Hot”", "reworded"],
    },
    Row {
        id: "translation-differs",
        severity: Note,
        faulty: Checked(
            r##"languages: ["en", "de"], screens: [(rows: ["{g}Hot"])], translations: {"de": {"{g}Hot": "Warm"}},
            glyphs: [(name: "g", frames: [["#....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]])]"##,
        ),
        clean: Checked(
            r##"languages: ["en", "de"], screens: [(rows: ["{g}Hot"])], translations: {"de": {"{g}Hot": "{g}Warm"}},
            glyphs: [(name: "g", frames: [["#....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]])]"##,
        ),
        says: &["Row 1", "glyph"],
    },
    // Exported firmware holds a number in 32 bits.
    Row {
        id: "does-not-fit",
        severity: Warning,
        faulty: Project(
            "hd44780-16x2",
            r#"fields: [(name: "n", row: 0, column: 0, width: 12, kind: Number(sample: 2147483648.0))]"#,
        ),
        clean: Project(
            "hd44780-16x2",
            r#"fields: [(name: "n", row: 0, column: 0, width: 12, kind: Number(sample: 2147483647.0))]"#,
        ),
        says: &["2147483647"],
    },
];

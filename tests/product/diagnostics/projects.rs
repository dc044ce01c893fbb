//! The checks of a design.

use lcdsim::Severity::{Note, Warning};

use super::Input::{Checked, Project};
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
        id: "dead-end",
        severity: Warning,
        faulty: Checked(r#"screens: [(name: "A", keys: (up: [Open("B")])), (name: "B", keys: (back: [Fire("x")]))]"#),
        clean: Checked(r#"screens: [(name: "A", keys: (up: [Open("B")])), (name: "B")]"#),
        says: &["cannot be left"],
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

//! Every diagnostic at each of its severities: an input that raises it, and a clean twin that raises nothing.
//!
//! Only a few words of a message are checked (numbers, codes, the cure), since its wording is not stable.

mod afe;
mod buses;
mod mistakes;
mod projects;
mod traffic;

use std::collections::BTreeSet;

use lcdsim::Severity::{self, Note, Warning};
use serde_json::Value;

use crate::support::{Scratch, assert_says, in_package};
use Input::{Capture, CaptureWith, Checked, Firmware, FirmwareWith, Fitted, Project, Script, ScriptOn};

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
    /// Options, and the same.
    CaptureWith(&'static [&'static str], fn() -> String),
    /// A module, and the keys of the only screen. The library is [`glyphs`].
    Project(&'static str, &'static str),
    /// The words of a program for an Uno, or with none the example firmware.
    Firmware(&'static [u16]),
    /// Options, and what makes a HEX file.
    FirmwareWith(&'static [&'static str], fn() -> String),
    /// The keys of a project, which goes to `check`.
    Checked(&'static str),
    /// The same in format 3, with a module.
    Fitted(&'static str, &'static str),
}

const POWER_ON: &str = "";
const TABLES: [&[Row]; 5] = [traffic::ROWS, mistakes::ROWS, buses::ROWS, projects::ROWS, afe::ROWS];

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
            Capture(make) | CaptureWith(_, make) => ("a.vcd", make()),
            Firmware([]) => ("a.hex", include_str!("../../../presets/firmware/counter.hex").into()),
            Firmware(words) => ("a.hex", crate::firmware::hex_of(words)),
            FirmwareWith(_, make) => ("a.hex", make()),
            Checked(keys) => ("a.ron", format!("(version: 2, module: \"hd44780-16x2\", {keys})")),
            Fitted(module, keys) => (
                "a.ron",
                format!("(version: 3, module: {module:?}, {keys}, glyphs: [{}])", glyphs()),
            ),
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
        match self {
            ScriptOn(module, _) => arguments.extend(["--module", module]),
            Firmware(_) => arguments.extend(["--pins", "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"]),
            CaptureWith(options, _) | FirmwareWith(options, _) => arguments.extend(options),
            Checked(_) | Fitted(..) => {
                let output = Scratch::with(name, content).run(&["check", name, "--format", "json"]);
                let result: Value = serde_json::from_slice(&output.stdout).unwrap();
                return result["findings"].as_array().unwrap().clone();
            }
            _ => {}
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
    check(traffic::ROWS);
}

#[test]
fn everyday_mistakes() {
    check(mistakes::ROWS);
}

#[test]
fn buses_and_captures() {
    check(buses::ROWS);
}

#[test]
fn projects() {
    check(projects::ROWS);
}

#[test]
fn ad9821() {
    check(afe::ROWS);
}

/// Each id in the page's tables with its severity, and again with the other where its meaning adds "A note" or "A warning".
fn documented() -> BTreeSet<(String, String)> {
    let page = std::fs::read_to_string(in_package("docs/diagnostics.md")).unwrap();
    let mut documented = BTreeSet::new();
    for table in page.split("\n| Id |").skip(1) {
        // Past the rest of the header, and the rule under it.
        for line in table.lines().skip(2).take_while(|line| line.starts_with('|')) {
            let cells: Vec<_> = line.split('|').map(str::trim).collect();
            let id = cells[1].split('`').nth(1).unwrap();
            documented.insert((id.to_owned(), cells[2].to_owned()));
            for severity in [Note, Warning] {
                if cells[3].contains(&format!("A {severity}")) {
                    documented.insert((id.to_owned(), severity.to_string()));
                }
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

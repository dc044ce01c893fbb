//! Running scripts and the binary.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use lcdsim::{Diagnostic, Module, Rig, Severity};
use serde_json::Value;

pub const HD: &str = "cmd 38 0C 01 06\n";
/// The DOGS164 sheet's initialisation, without the cursor.
pub const DOGS: &str = "module dogs164w\ncmd 3A 09 06 1E 39 1B 6C 56 7A 38 0C 01\n";

/// Plays statements separated by `;` or newlines.
pub fn play(start: &str, statements: &str) -> Rig {
    Rig::from_script(&format!("{start}{}", statements.replace(';', "\n"))).unwrap()
}

pub fn lines(rig: &Rig) -> Vec<String> {
    rig.screen()
        .text()
        .iter()
        .map(|line| line.trim_end().to_owned())
        .collect()
}

fn ids(rig: &Rig, severity: Severity) -> Vec<&'static str> {
    let mut ids: Vec<_> = rig
        .diagnostics()
        .iter()
        .filter(|found| found.severity() == severity)
        .map(Diagnostic::id)
        .collect();
    ids.dedup();
    ids
}

pub fn warnings(rig: &Rig) -> Vec<&'static str> {
    ids(rig, Severity::Warning)
}

pub fn notes(rig: &Rig) -> Vec<&'static str> {
    ids(rig, Severity::Note)
}

/// The rows of one cell of the glass, bit 4 leftmost.
pub fn cell(rig: &Rig, row: usize, column: usize) -> Vec<u8> {
    let dots = rig.screen().dots();
    let height = dots.height() / rig.module().rows();
    let mut rows = vec![0; height];
    for (y, bits) in rows.iter_mut().enumerate() {
        for x in 0..5 {
            let lit = dots.lit(column * 5 + x, row * height + y);
            *bits = (*bits << 1) | u8::from(lit);
        }
    }
    rows
}

pub fn is_dark(rig: &Rig) -> bool {
    let art = rig.screen().dots().to_art().concat();
    assert!(!art.is_empty(), "the glass has no dots");
    !art.contains('#')
}

/// The text of each item, with nothing between them.
pub fn joined<T>(items: impl IntoIterator<Item = T>, text: impl Fn(T) -> String) -> String {
    items.into_iter().map(text).collect()
}

pub fn in_package(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

pub fn files_in(folder: &str) -> Vec<String> {
    let mut files: Vec<_> = std::fs::read_dir(in_package(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path().display().to_string())
        .collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

/// Every built-in module, checked against the files so that a loop over them misses none.
pub fn catalogue() -> Vec<Module> {
    let modules = Module::catalogue();
    assert_eq!(modules.len(), files_in("presets/modules").len());
    modules
}

/// A pair of millimetre figures from a built-in module's file; zeros for those that it leaves out.
pub fn figures(module: &Module, key: &str) -> [f32; 2] {
    let path = in_package(&format!("presets/modules/{}.ron", module.id()));
    let spec = std::fs::read_to_string(path).unwrap();
    let Some((_, rest)) = spec.split_once(&format!(" {key}: ")) else {
        return [0.0; 2];
    };
    let line = rest.lines().next().unwrap();
    let mut numbers = line
        .split(['(', ',', ')'])
        .filter_map(|number| number.trim().parse().ok());
    [numbers.next().unwrap(), numbers.next().unwrap_or(0.0)]
}

/// An empty folder to run the binary in.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let scratch = Self::new();
        scratch.write(name, content);
        scratch
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        self.command(env!("CARGO_BIN_EXE_lcdsim"), arguments).output().unwrap()
    }

    /// Standard output of a run that must succeed.
    pub fn ok(&self, arguments: &[&str]) -> String {
        succeeded(self.run(arguments))
    }

    /// The message of a run that must be refused.
    pub fn refused(&self, arguments: &[&str]) -> String {
        let output = self.run(arguments);
        let message = String::from_utf8_lossy(&output.stderr).into_owned();
        assert_eq!(output.status.code(), Some(2), "{arguments:?}: {message}");
        message
    }

    pub fn json(&self, arguments: &[&str]) -> Value {
        let output = self.ok(&[&["run", "--format", "json"], arguments].concat());
        serde_json::from_str(&output).unwrap()
    }
}

pub fn succeeded(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn strings(value: &Value) -> Vec<&str> {
    value
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap().trim_end())
        .collect()
}

/// The ids of one severity in a JSON result.
pub fn reported<'a>(result: &'a Value, severity: &str) -> Vec<&'a str> {
    let found = result["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|found| found["severity"] == severity);
    let mut ids: Vec<_> = found.map(|found| found["id"].as_str().unwrap()).collect();
    ids.dedup();
    ids
}

#[track_caller]
pub fn assert_says(message: &str, parts: &[&str]) {
    assert!(!parts.is_empty(), "nothing to look for in: {message}");
    for part in parts {
        assert!(message.contains(part), "`{part}` is not in: {message}");
    }
}

/// The JSON result of a VCD file.
pub fn vcd(text: String, options: &[&str]) -> Value {
    Scratch::with("a.vcd", text).json(&[&["a.vcd"], options].concat())
}

/// The first rows of the glass are `expected`, and there is no warning.
#[track_caller]
pub fn assert_clean(result: &Value, expected: &[&str]) {
    assert_eq!(strings(&result["text"])[..expected.len()], *expected);
    assert_eq!(reported(result, "warning"), [""; 0]);
}

/// Every message with this id in a JSON result, one a line.
pub fn messages(result: &Value, id: &str) -> String {
    let diagnostics = result["diagnostics"].as_array().unwrap();
    let wanted = diagnostics.iter().filter(|found| found["id"] == id);
    joined(wanted, |found| format!("{}\n", found["message"].as_str().unwrap()))
}

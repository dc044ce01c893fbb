//! Builds an export with the statements to run on it, and plays what it sends.

use std::collections::HashMap;
use std::path::Path;

use embedded_hal::digital::OutputPin;
use lcdsim::hal::{Board, Pin};
use lcdsim::{Module, Pace, Rig};

use crate::support::*;

const DATA_PINS: [Pin; 8] = [Pin::D0, Pin::D1, Pin::D2, Pin::D3, Pin::D4, Pin::D5, Pin::D6, Pin::D7];
const MICROPYTHON: &str = "target/node/node_modules/@micropython/micropython-webassembly-pyscript";
pub const STRICT: &str = "-pedantic -Wall -Wextra -Wconversion -Werror";

/// A project on a module.
pub struct Case {
    pub file: String,
    pub other_module: Option<&'static str>,
    pub module: Module,
    pub scratch: Scratch,
}

/// What is there when a program prints `mark`.
#[derive(Debug, PartialEq)]
pub struct Mark {
    pub dots: Vec<String>,
    pub notices: Vec<(u8, u16)>,
}

impl Case {
    pub fn new(file: String, other_module: Option<&'static str>) -> Self {
        let scratch = Scratch::new();
        let options = other_module.map_or(vec![], |id| vec!["--module", id]);
        let shown = scratch.json(&[&[file.as_str()], &options[..]].concat());
        let mut module = Module::find(shown["module"].as_str().unwrap()).unwrap();
        if !module.id().starts_with("dog") {
            module = module
                .with_rom(shown["rom"].as_str().unwrap().parse().unwrap())
                .unwrap();
        }
        Self {
            file,
            other_module,
            module,
            scratch,
        }
    }

    pub fn of(file: &str) -> Self {
        Self::new(in_package(file), None)
    }

    pub fn all() -> Vec<Self> {
        let fixtures = ["awkward", "version-1", "version-3", "names", "kiln"]
            .map(|name| in_package(&format!("tests/fixtures/{name}.ron")));
        let files = files_in("presets/projects").into_iter().chain(fixtures);
        let mut cases: Vec<_> = files.map(|file| Self::new(file, None)).collect();
        for (project, module) in [
            ("thermostat", "hd44780-16x1"),
            ("thermostat", "hd44780-16x1-tall"),
            ("reflow-oven", "ea-x16017"),
            ("reflow-oven", "hd44780-8x2"),
            ("reflow-oven", "dogs164w"),
            ("sous-vide", "scs01602"),
            ("sous-vide", "ea-x40027"),
            ("sous-vide", "hd44780-8x2"),
        ] {
            cases.push(Self::new(
                in_package(&format!("presets/projects/{project}.ron")),
                Some(module),
            ));
        }
        cases.push(Self::new(
            in_package("tests/fixtures/version-3.ron"),
            Some("hd44780-16x1"),
        ));
        for module in ["hd44780-16x2", "hd44780-8x2"] {
            cases.push(Self::new(in_package("tests/fixtures/kiln.ron"), Some(module)));
        }
        cases.push(Self::new(
            in_package("tests/fixtures/oven-version-2.ron"),
            Some("hd44780-8x2"),
        ));
        cases
    }

    pub fn buses(&self) -> &'static [&'static str] {
        match &self.module.id()[..3] {
            "dog" => &["i2c", "spi"],
            "ea-" => &["8bit"],
            "st7" | "aip" => &["i2c"],
            _ => &["4bit", "8bit", "i2c"],
        }
    }

    pub fn is_hd44780(&self) -> bool {
        self.buses().len() == 3
    }

    pub fn arguments<'a>(&'a self, options: &'a str) -> Vec<&'a str> {
        let module = self.other_module.into_iter().flat_map(|id| ["--module", id]);
        [self.file.as_str()]
            .into_iter()
            .chain(module)
            .chain(options.split_whitespace())
            .collect()
    }

    pub fn export(&self, options: &str) -> String {
        self.scratch.ok(&[&["export"], &self.arguments(options)[..]].concat())
    }

    pub fn shell(&self, command: &str) -> String {
        succeeded(self.scratch.command("sh", &["-c", command]).output().unwrap())
    }

    pub fn copy_harness(&self) {
        for path in files_in("tests/harness")
            .iter()
            .filter(|path| Path::new(path).is_file())
        {
            std::fs::copy(path, self.scratch.path(path.rsplit('/').next().unwrap())).unwrap();
        }
    }

    /// What `calls` send. `bus` may be followed by more options.
    pub fn record(&self, language: &str, bus: &str, calls: &str) -> String {
        let kind = if bus.contains("bit") { "parallel" } else { "serial" };
        let (file, command) = match language {
            "c" => ("c", format!("gcc -std=c99 {STRICT} record.c && ./a.out")),
            "arduino" => ("ino", format!("g++ -std=gnu++11 {STRICT} -I. record.cpp && ./a.out")),
            "python" => ("py", "pyflakes screens.py && python3 record.py".into()),
            "micropython" => (
                "py",
                format!(
                    "pyflakes screens.py && node record_micropython.mjs '{}'",
                    in_package(MICROPYTHON)
                ),
            ),
            _ => (
                "rs",
                format!("rustc --edition 2021 -D warnings --cfg {kind} --crate-name record record.rs.txt && ./record"),
            ),
        };
        self.copy_harness();
        self.export(&format!("--to {language} --bus {bus} -o screens.{file}"));
        self.scratch.write("calls.txt", calls);
        self.shell(&command)
    }

    /// The module's pins, by their own names and by the numbers that a sketch or a maker's glue gives them.
    fn wiring(&self) -> HashMap<String, Pin> {
        let controls = [
            ("RS", Pin::Rs),
            ("E", Pin::E),
            ("E2", Pin::E2),
            ("WR", Pin::Wr),
            ("RESET", Pin::Reset),
        ];
        let data = DATA_PINS
            .into_iter()
            .enumerate()
            .map(|(line, pin)| (format!("D{line}"), pin));
        let named: HashMap<_, _> = controls
            .into_iter()
            .map(|(name, pin)| (name.to_owned(), pin))
            .chain(data)
            .collect();
        let source = joined(["screens.ino", "glue/lcd_board.c"], |name| {
            std::fs::read_to_string(self.scratch.path(name)).unwrap_or_default()
        });
        let wire = |line: &str| {
            let (name, number) = line.strip_prefix("#define ")?.split_once("PIN_")?.1.split_once(' ')?;
            Some((number.replace("GPIO_NUM_", ""), *named.get(name)?))
        };
        source.lines().filter_map(wire).chain(named.clone()).collect()
    }

    /// Nothing waits for the chip, and there must be no warning.
    pub fn replay(&self, recording: &str, bus: &str, kilohertz: u32) -> Vec<Mark> {
        let (marks, warnings) = self.replay_with_noise(recording, bus, kilohertz);
        assert_eq!(warnings, [""; 0], "{} on {} by {bus}", self.file, self.module.id());
        marks
    }

    pub fn replay_with_noise(&self, recording: &str, bus: &str, kilohertz: u32) -> (Vec<Mark>, Vec<&'static str>) {
        let board = Board::new(Rig::new(self.module.clone()));
        let run = |statement: &str| board.with_rig(|rig| rig.run(statement)).unwrap();
        board.with_rig(|rig| rig.set_pace(Pace::Exact));
        if self.is_hd44780() {
            run(&format!("oscillator {kilohertz}kHz"));
        }
        let backpack = bus.split_once("--backpack ").map(|(_, backpack)| backpack);
        if let Some(backpack) = backpack {
            run(&format!("backpack {backpack}"));
        }
        let transfer = match backpack {
            _ if bus.starts_with("spi") => "spi",
            Some(_) => "i2c 20",
            None if self.buses() == ["i2c"] => "i2c 3E",
            None => "i2c 3D",
        };
        let wiring = self.wiring();
        let mut marks = Vec::new();
        let mut notices = Vec::new();
        for line in recording.lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["strobe", rs, bits] => self.strobe(&board, rs == "1", u8::from_str_radix(bits, 16).unwrap(), bus),
                ["transfer", ..] => run(&line.replace("transfer", transfer)),
                ["pin", number, level] => {
                    if let Some(&pin) = wiring.get(number) {
                        board.pin(pin).set_state((level == "1").into()).unwrap();
                    }
                }
                ["notice", kind, index] => notices.push((kind.parse().unwrap(), index.parse().unwrap())),
                ["mark"] => marks.push(Mark {
                    dots: board.screen().dots().to_art(),
                    notices: std::mem::take(&mut notices),
                }),
                _ => run(line),
            }
        }
        (marks, board.with_rig(|rig| warnings(rig)))
    }

    /// What the exported source asks of the user's strobe function.
    fn strobe(&self, board: &Board, rs: bool, bits: u8, bus: &str) {
        let set = |pin, high: bool| board.pin(pin).set_state(high.into()).unwrap();
        set(Pin::Rs, rs);
        let first = if bus == "4bit" { 4 } else { 0 };
        for (index, pin) in DATA_PINS.into_iter().enumerate().skip(first) {
            set(pin, (bits >> index) & 1 == 1);
        }
        for active in [true, false] {
            if self.is_hd44780() {
                set(Pin::E, active);
            } else {
                set(Pin::Wr, !active);
            }
            board.with_rig(|rig| rig.run("wait 1us")).unwrap();
        }
    }

    /// What `lcdsim run` shows.
    pub fn dots(&self, options: &str) -> Vec<String> {
        let shown = self.scratch.json(&self.arguments(options));
        strings(&shown["dots"]).into_iter().map(String::from).collect()
    }
}

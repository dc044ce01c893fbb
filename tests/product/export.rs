//! Exported firmware is compiled, run against a recording bus, and must draw the editor's dots.

use embedded_hal::digital::OutputPin;
use lcdsim::hal::{Board, Pin};
use lcdsim::{Module, Pace, Rig};
use serde_json::Value;

use crate::support::*;

const DATA_PINS: [Pin; 8] = [Pin::D0, Pin::D1, Pin::D2, Pin::D3, Pin::D4, Pin::D5, Pin::D6, Pin::D7];

/// A project on a module, with what the editor shows for each screen.
struct Case {
    file: String,
    options: Vec<&'static str>,
    screens: Vec<Value>,
    scratch: Scratch,
}

impl Case {
    fn new(file: String, options: &[&'static str]) -> Self {
        let scratch = Scratch::new();
        let count = scratch
            .ok(&[&["export", &file, "--to", "c"], options].concat())
            .matches("    case ")
            .count();
        assert!(count > 0, "found no screen in the export of {file}");
        let screens = (1..=count)
            .map(|number| scratch.json(&[&[&file, "--screen", &number.to_string()], options].concat()))
            .collect();
        Self {
            file,
            options: options.to_vec(),
            screens,
            scratch,
        }
    }

    fn all() -> Vec<Self> {
        let fixtures = ["tests/fixtures/awkward.ron", "tests/fixtures/version-1.ron"].map(in_package);
        let mut cases: Vec<_> = files_in("presets/projects")
            .into_iter()
            .chain(fixtures)
            .map(|file| Self::new(file, &[]))
            .collect();
        let others = ["hd44780-16x1", "hd44780-16x1-tall", "ea-x16017"];
        cases.extend(
            others.map(|module| Self::new(in_package("presets/projects/thermostat.ron"), &["--module", module])),
        );
        cases
    }

    fn all_where(wanted: impl Fn(&Self) -> bool) -> Vec<Self> {
        let cases: Vec<_> = Self::all().into_iter().filter(wanted).collect();
        assert!(!cases.is_empty());
        cases
    }

    fn module(&self) -> &str {
        self.screens[0]["module"].as_str().unwrap()
    }

    fn buses(&self) -> &'static [&'static str] {
        match &self.module()[..3] {
            "dog" => &["i2c", "spi"],
            "ea-" => &["8bit"],
            _ => &["4bit", "8bit", "i2c"],
        }
    }

    fn is_hd44780(&self) -> bool {
        self.buses().len() == 3
    }

    fn export(&self, language: &str, bus: &str, name: &str) {
        self.scratch.ok(&[
            &["export", &self.file, "--to", language, "--bus", bus, "-o", name],
            &self.options[..],
        ]
        .concat());
    }

    fn output_of(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
        succeeded(self.scratch.command(program, arguments).output().unwrap())
    }

    fn build(&self, compiler: &str, arguments: &str) {
        let arguments: Vec<_> = arguments.split(' ').collect();
        self.output_of(compiler, &arguments);
    }

    fn copy_harness(&self, name: &str, to: &str) {
        std::fs::copy(in_package(&format!("tests/harness/{name}")), self.scratch.path(to)).unwrap();
    }

    /// Plays recorded traffic on the slowest chip that the sheet allows, with nothing waiting for it.
    fn replay(&self, recording: &str, bus: &str, pace: Pace) -> Board {
        let rom = if self.module().starts_with("dog") {
            "ssd1803a-a"
        } else {
            self.screens[0]["rom"].as_str().unwrap()
        };
        let module = Module::find(self.module()).unwrap();
        let module = module.with_rom(rom.parse().unwrap()).unwrap();
        let board = Board::new(Rig::new(module));
        board.with_rig(|rig| rig.set_pace(pace));
        if self.is_hd44780() && pace == Pace::Exact {
            board.with_rig(|rig| rig.run("oscillator 190kHz")).unwrap();
        }
        for line in recording.lines() {
            match line.split_once(' ').unwrap() {
                ("strobe", rest) => {
                    let rs = rest.starts_with('1');
                    let bits = u8::from_str_radix(&rest[2..], 16).unwrap();
                    self.strobe(&board, rs, bits, bus);
                }
                ("transfer", bytes) => {
                    let verb = if bus == "spi" { "spi" } else { "i2c 3D" };
                    board.with_rig(|rig| rig.run(&format!("{verb} {bytes}"))).unwrap();
                }
                _ => board.with_rig(|rig| rig.run(line)).unwrap(),
            }
        }
        board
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

    /// Each screen is drawn over the one before it, as firmware would.
    fn check(&self, program: &[&str], bus: &str, pace: Pace) {
        for (index, expected) in self.screens.iter().enumerate() {
            let before = ((index + 1) % self.screens.len()).to_string();
            let own = index.to_string();
            let arguments = [&program[1..], &[&before, "3", &own, "0"]].concat();
            let recording = self.output_of(program[0], &arguments);
            let board = self.replay(&recording, bus, pace);
            let context = format!("{} on {} by {bus}, screen {index}", self.file, self.module());
            assert_eq!(board.screen().dots().to_art(), strings(&expected["dots"]), "{context}");
            assert_eq!(board.with_rig(|rig| warnings(rig)), [""; 0], "{context}");
        }
    }

    fn check_built(&self, bus: &str, pace: Pace) {
        self.check(&[self.scratch.path("record").to_str().unwrap()], bus, pace);
    }
}

#[test]
fn c_draws_the_editors_dots_on_every_bus() {
    for case in Case::all() {
        case.copy_harness("record.c", "record.c");
        for bus in case.buses() {
            case.export("c", bus, "screens.c");
            case.build("gcc", "-std=c99 -pedantic -Wall -Wextra -Werror record.c -o record");
            case.check_built(bus, Pace::Exact);
        }
    }
}

#[test]
fn rust_draws_the_editors_dots() {
    for (index, case) in Case::all().into_iter().enumerate() {
        case.copy_harness("record.rs.txt", "record.rs");
        // The buses take turns, since rustc is slow to start; these cases between them use every one.
        let bus = case.buses()[index % case.buses().len()];
        case.export("rust", bus, "screens.rs");
        let kind = if bus.ends_with("bit") { "parallel" } else { "serial" };
        case.build("rustc", &format!("--edition 2021 -D warnings --cfg {kind} record.rs"));
        case.check_built(bus, Pace::Exact);
    }
}

#[test]
fn the_sketch_draws_the_editors_dots() {
    for case in Case::all_where(Case::is_hd44780) {
        case.copy_harness("LiquidCrystal.h", "LiquidCrystal.h");
        case.export("arduino", "4bit", "screens.ino");
        case.build(
            "g++",
            "-std=gnu++11 -Wall -Wextra -Werror -I. -x c++ screens.ino -o record",
        );
        case.check_built("4bit", Pace::Auto);
    }
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn python_draws_the_editors_dots_on_real_rplcd() {
    for case in Case::all_where(|case| case.is_hd44780() && !case.module().ends_with("tall")) {
        case.copy_harness("record.py", "record.py");
        case.export("python", "i2c", "screens.py");
        case.check(&["python3", "record.py"], "i2c", Pace::Exact);
    }
}

#[test]
fn a_script_draws_the_first_screen_or_the_chosen_one() {
    for case in Case::all() {
        for (index, expected) in case.screens.iter().enumerate() {
            let number = (index + 1).to_string();
            let choice: &[&str] = if index == 0 { &[] } else { &["--screen", &number] };
            let arguments = [&["export", &case.file, "--to", "lcd"], choice, &case.options].concat();
            let rig = Rig::from_script(&case.scratch.ok(&arguments)).unwrap();
            assert_eq!(rig.screen().dots().to_art(), strings(&expected["dots"]));
            assert_eq!(warnings(&rig), [""; 0]);
        }
    }
}

#[test]
fn a_later_step_moves_marquees_and_animations() {
    let case = Case::new(in_package("tests/fixtures/version-1.ron"), &[]);
    case.copy_harness("record.c", "record.c");
    case.export("c", "i2c", "screens.c");
    case.build("gcc", "record.c -o record");
    let recording = case.output_of(case.scratch.path("record"), &["0", "9"]);
    let board = case.replay(&recording, "i2c", Pace::Exact);
    assert_eq!(board.with_rig(|rig| lines(rig))[3], "xt   m");
    assert_eq!(board.screen().cgram()[0][0], 0x01);
}

#[test]
fn what_a_library_cannot_drive_is_refused() {
    let scratch = Scratch::new();
    let dogs = in_package("presets/projects/power-supply.ron");
    assert_says(
        &scratch.refused(&["export", &dogs, "--to", "arduino"]),
        &["LiquidCrystal", "SSD1803A"],
    );
    assert_says(
        &scratch.refused(&["export", &dogs, "--to", "c", "--bus", "4bit"]),
        &["i2c, spi"],
    );
    std::fs::copy(&dogs, scratch.path("a.ron")).unwrap();
    assert_says(
        &scratch.refused(&["export", "a.ron", "--to", "c", "-o", "a.ron"]),
        &["replace the project"],
    );
}

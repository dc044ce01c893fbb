//! Under random keys, values and waits, each language shows the prototype's dots and gives its notices.

use std::path::Path;

use lcdsim::internal::{Move, Stop, random_walk};

use super::case::{Case, STRICT};
use crate::support::*;

const KEYS: [&str; 6] = ["Up", "Down", "Left", "Right", "Enter", "Back"];

/// For each variable, its name in firmware and the type that its setter takes in Rust.
fn setters(case: &Case) -> Vec<(String, String)> {
    let setter = |line: &str| {
        let (name, rest) = line
            .strip_prefix("    pub fn set_")?
            .split_once("(&mut self, value: ")?;
        Some((name.to_owned(), rest.split_once(')')?.0.to_owned()))
    };
    case.export("--to rust").lines().filter_map(setter).collect()
}

fn in_rust(stop: &Stop, setters: &[(String, String)]) -> String {
    let set = |index: usize, value: String| format!("set_{}({value})", setters[index].0);
    let call = match stop.made {
        Move::Key(key) => format!("key(screens::Key::{})", KEYS[key]),
        Move::Turn(is_clockwise) => format!("key(ui.key_for_turn({is_clockwise}))"),
        Move::Number(index, value) => set(index, value.to_string()),
        Move::Choice(index, word) => set(index, format!("screens::{}::ALL[{word}]", setters[index].1)),
        Move::Flag(index, is_on) => set(index, is_on.to_string()),
        Move::Text(index, text) => set(index, format!("{text:?}")),
        Move::Language(language) => format!("set_language(screens::Language::ALL[{language}])"),
        Move::Open(screen) => format!("open_screen(screens::Screen::ALL[{screen}])"),
    };
    format!(
        "ui.{call}; ui.update(&mut Recorder, {}); println!(\"mark\");\n",
        stop.millis
    )
}

/// C and Python differ only in the prefix of a call, and in how they print.
fn in_c_or_python(stop: &Stop, setters: &[(String, String)], prefix: &str, print: &str) -> String {
    let set = |index: usize, value: String| format!("set_{}({value})", setters[index].0);
    let call = match stop.made {
        Move::Key(key) => format!("key({key})"),
        Move::Turn(is_clockwise) => format!("key({prefix}key_for_turn({}))", u8::from(is_clockwise)),
        Move::Number(index, value) => set(index, value.to_string()),
        Move::Choice(index, word) => set(index, word.to_string()),
        Move::Flag(index, is_on) => set(index, u8::from(is_on).to_string()),
        Move::Text(index, text) => set(index, format!("{text:?}")),
        Move::Language(language) => format!("set_language({language})"),
        Move::Open(screen) => format!("open_screen({screen})"),
    };
    format!("{prefix}{call}; {prefix}update({}); {print}(\"mark\");\n", stop.millis)
}

/// The statement that gives MicroPython its pins or its bus.
fn micropython_start(case: &Case, bus: &str) -> String {
    let strobes = match case.module.id() {
        "hd44780-40x4" => "Pin('E'), Pin('E2')",
        _ if case.is_hd44780() => "Pin('E')",
        _ => "Pin('WR')",
    };
    let wiring = match &bus[..3] {
        "i2c" => "Serial()".into(),
        "spi" => "Serial(), Pin('CS')".into(),
        _ => format!("Pin('RS'), {strobes}, data_pins({})", &bus[..1]),
    };
    let has_reset = !case.is_hd44780() && !case.module.id().starts_with("aip");
    format!(
        "lcd, ui = start({wiring}{})\n",
        if has_reset { ", reset=Pin('RESET')" } else { "" }
    )
}

/// Each update goes byte by byte. Every other one is left half done, and has no mark.
fn in_parts(calls: &str, language: &str) -> String {
    let rewrite = |(index, line): (usize, &str)| {
        let Some((before, rest)) = line.split_once("update(") else {
            return format!("{line}\n");
        };
        let (before, object) = before.rsplit_once(' ').unwrap();
        let (arguments, mark) = rest.split_once("); ").unwrap();
        let call = format!("{object}update_within({arguments}, 1)");
        match (index % 2, language) {
            (0, "python") => format!("{before}\nwhile {call}: pass\n{mark}\n"),
            (0, _) => format!(
                "{before} while {} {{}} {mark}\n",
                if language == "c" { format!("({call})") } else { call }
            ),
            _ => format!("{before}{}\n", format!(" {call};").repeat(1 + index % 23)),
        }
    };
    joined(calls.lines().enumerate(), rewrite)
}

fn calls_of(case: &Case, language: &str, stops: &[Stop], rewrite: impl Fn(String) -> String) -> String {
    let setters = setters(case);
    let of_each = |call: &dyn Fn(&Stop) -> String| rewrite(joined(stops, call));
    match language {
        "rust" => {
            let calls = of_each(&|stop| in_rust(stop, &setters));
            format!("{{ let mut ui = screens::Prototype::with_listener(print_notice);\n{calls}}}")
        }
        "python" | "micropython" => of_each(&|stop| in_c_or_python(stop, &setters, "ui.", "print")),
        _ => {
            "lcd_listen(print_notice);\n".to_owned() + &of_each(&|stop| in_c_or_python(stop, &setters, "lcd_", "puts"))
        }
    }
}

fn check_in_parts(case: &Case, language: &str, bus: &str) {
    let stops = random_walk(Path::new(&case.file), case.other_module, 5, 120).unwrap();
    let calls = calls_of(case, language, &stops, |calls| in_parts(&calls, language));
    let marks = case.replay(&case.record(language, bus, &calls), bus, 190);
    assert_eq!(marks.len(), 60);
    for (index, (mark, stop)) in marks.iter().zip(stops.iter().step_by(2)).enumerate() {
        assert_eq!(
            mark.dots,
            stop.dots,
            "{} on {}, move {}",
            case.file,
            case.module.id(),
            2 * index
        );
    }
}

fn check(case: &Case, language: &str, bus: &str, seed: u64, count: usize) {
    let stops = random_walk(Path::new(&case.file), case.other_module, seed, count).unwrap();
    let mut calls = calls_of(case, language, &stops, |calls| calls);
    if language == "micropython" {
        calls.insert_str(0, &micropython_start(case, bus));
    }
    let recording = case.record(language, bus, &calls);
    for kilohertz in [190, 350] {
        let marks = case.replay(&recording, bus, kilohertz);
        assert_eq!(marks.len(), count);
        for (index, (mark, stop)) in marks.iter().zip(&stops).enumerate() {
            let context = format!(
                "{} on {} by {bus}, move {index}: {:?}",
                case.file,
                case.module.id(),
                stop.made
            );
            assert_eq!(mark.dots, stop.dots, "{context}");
            assert_eq!(mark.notices, stop.notices, "{context}");
        }
    }
}

/// The buses take turns, since compilers are slow to start.
fn check_in_turns(language: &str, every: usize) {
    for (index, case) in Case::all().iter().step_by(every).enumerate() {
        check(
            case,
            language,
            case.buses()[index % case.buses().len()],
            index as u64,
            80,
        );
    }
}

fn check_every_bus(language: &str) {
    for case in Case::all() {
        for (seed, bus) in (100..).zip(case.buses()) {
            check(&case, language, bus, seed, 300);
        }
    }
}

#[test]
fn c_follows_the_prototype() {
    check_in_turns("c", 1);
}

#[test]
fn a_sketch_follows_the_prototype() {
    check_in_turns("arduino", 2);
}

#[test]
fn rust_follows_the_prototype() {
    check_in_turns("rust", 5);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn c_follows_the_prototype_on_every_bus_and_is_clean_when_optimised() {
    check_every_bus("c");
    for case in Case::all() {
        case.export("--to c -o screens.c");
        case.shell(&format!(
            "gcc -O2 {STRICT} -c screens.c && g++ -Os {STRICT} -x c++ -c screens.c"
        ));
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_sketch_follows_the_prototype_on_every_bus() {
    check_every_bus("arduino");
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn rust_follows_every_prototype() {
    check_in_turns("rust", 1);
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn python_follows_the_prototype_on_real_rplcd() {
    for case in Case::all() {
        if case.is_hd44780() && !case.module.id().ends_with("tall") {
            check(&case, "python", "i2c", 7, 300);
        }
    }
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn a_table_beyond_64_kib_has_long_pointers() {
    let field = |cell: usize| {
        format!(
            "(variable: \"v\", row: {}, column: {}, width: 1),",
            1 + cell / 20,
            cell % 20
        )
    };
    let fields = joined(0..40, field);
    let screens = joined(0..200, |index| {
        format!("(name: \"s{index}\", rows: [\"{index}\"], fields: [{fields}]),")
    });
    let variable = "(name: \"v\", holds: Number((max: 9.0)))";
    let text = format!("(version: 2, module: \"hd44780-20x4\", variables: [{variable}], screens: [{screens}])");
    let scratch = Scratch::with("large.ron", text);
    let case = Case::new(scratch.path("large.ron").display().to_string(), None);
    assert_says(&case.export("--to c"), &["LCDSIM_POINTER_BYTES 4u"]);
    for language in ["c", "python"] {
        check(&case, language, "i2c", 1, 40);
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn exports_follow_the_prototype_on_other_backpacks_and_modules() {
    for (module, bus, languages) in [
        ("hd44780-40x4", "4bit", &["arduino", "micropython"][..]),
        ("hd44780-40x4", "i2c", &["c", "rust"]),
        ("hd44780-16x2", "i2c --backpack mcp23008", &["c", "micropython"]),
        ("hd44780-16x2", "i2c --backpack mcp23017", &["arduino", "rust"]),
        ("hd44780-16x2", "i2c --backpack mjkdz", &["c"]),
        (
            "hd44780-16x2",
            "spi --backpack 74hc595",
            &["c", "arduino", "micropython"],
        ),
        ("st7032-16x2", "i2c", &["c", "arduino", "micropython"]),
        ("aip31068-16x2", "i2c", &["arduino"]),
        ("dogm204w", "spi", &["c"]),
    ] {
        let case = Case::new(
            crate::support::in_package("presets/projects/thermostat.ron"),
            Some(module),
        );
        for language in languages {
            check(&case, language, bus, 3, 120);
        }
    }
}

#[test]
fn an_update_in_parts_ends_at_the_prototypes_dots() {
    for (index, case) in Case::all().iter().enumerate().step_by(2) {
        check_in_parts(case, "c", case.buses()[index % case.buses().len()]);
    }
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn rust_and_python_update_in_parts_too() {
    for file in [super::OVEN, super::KILN] {
        for language in ["rust", "python"] {
            check_in_parts(&Case::of(file), language, "i2c");
        }
    }
}

#[test]
#[ignore = "needs node and MicroPython's npm package; .ci/run provides them"]
fn micropython_follows_every_prototype() {
    check_in_turns("micropython", 1);
}

#[test]
fn a_sketch_follows_the_prototype_through_its_own_object() {
    check(&Case::of(super::OVEN), "arduino", "8bit --library liquidcrystal", 9, 80);
}

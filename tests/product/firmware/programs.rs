//! Programs that are compiled for the test. They need gcc-avr and arduino-builder, which .ci/run provides.

use serde_json::Value;

use crate::support::{Scratch, assert_clean, assert_says, in_package, messages, reported, succeeded};

const PINS: &str = "RS=12,E=11,D4=5,D5=4,D6=3,D7=2";

fn compiled(source: &str) -> Scratch {
    let scratch = Scratch::with("a.c", source);
    let options = [
        "-mmcu=atmega328p",
        "-Os",
        "-fno-inline",
        "-fno-optimize-sibling-calls",
        "a.c",
        "-o",
        "a.elf",
    ];
    succeeded(scratch.command("avr-gcc", &options).output().unwrap());
    scratch
}

fn example_with(from: &str, to: &str) -> Value {
    let source = include_str!("../../../presets/firmware/counter.c");
    assert!(source.contains(from));
    compiled(&source.replace(from, to)).json(&["a.elf", "--pins", PINS])
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn a_diagnostic_names_the_function_that_sent_the_byte_and_its_callers() {
    let result = example_with("_delay_ms(3);", "print(\"x\"); _delay_ms(3);");
    assert_says(
        &messages(&result, "write-while-busy"),
        &["Sent by `strobe`, called from `send`, from `print`, from `start_display`, from `main`."],
    );
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn a_loop_that_sends_an_address_and_a_digit_is_not_taken_for_polls() {
    let source = include_str!("../../../presets/firmware/counter.c");
    let source = source.replace(
        "sei();",
        "print(\"hello, world!\"); for (;;) { send(COMMAND, 0xC0); print(\"0\"); }",
    );
    assert_clean(&compiled(&source).json(&["a.elf"]), &["hello, world!", "0"]);
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_module_has_been_powered_for_65_ms() {
    assert_eq!(reported(&example_with("_delay_ms(50);", ""), "warning"), [""; 0]);
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn a_stack_that_runs_into_the_data_stops_there() {
    for body in [
        "volatile char own[100]; own[0] = n; return deep(n + 1) + own[0];",
        "return deep(n + 1) * table[n & 7];",
    ] {
        let source = format!(
            "volatile char table[1500]; int deep(int n) {{ {body} }} int main(void) {{ return deep(table[0]); }}"
        );
        let result = compiled(&source).json(&["a.elf"]);
        // 1500 bytes from 0x100 on.
        assert_says(&messages(&result, "firmware-stopped"), &["`deep`", "stack", "0x06DC"]);
    }
}

#[test]
#[ignore = "needs arduino-builder; .ci/run provides it"]
fn the_exported_oven_has_the_prototypes_dots_under_its_buttons() {
    const KEYS: [&str; 13] = [
        "enter", "enter", "up", "enter", "down", "down", "down", "down", "down", "enter", "up", "up", "up",
    ];
    let oven = in_package("presets/projects/reflow-oven.ron");
    for (module, bus, [up, down, enter]) in [
        ("hd44780-20x4", "--bus 4bit", ["A0", "A1", "A4"]),
        ("hd44780-40x4", "--bus 4bit", ["A0", "A1", "A4"]),
        ("hd44780-20x4", "--bus i2c", ["2", "3", "6"]),
        ("hd44780-20x4", "--backpack mcp23008 --i2c-address 27", ["2", "3", "6"]),
        ("hd44780-20x4", "--backpack 74hc595", ["2", "3", "6"]),
        ("dogm204w", "--bus spi", ["2", "3", "6"]),
        ("st7032-16x2", "--bus i2c", ["2", "3", "6"]),
    ] {
        let scratch = Scratch::new();
        let mut export = vec!["export", &oven, "--to", "arduino", "--module", module, "-o", "oven/"];
        export.extend(bus.split(' '));
        scratch.ok(&export);
        let build = "mkdir out && arduino-builder -compile -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
                     -tools /usr/bin -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=9 -fqbn arduino:avr:uno -build-path $PWD/out $PWD/oven/oven.ino";
        succeeded(scratch.command("sh", &["-c", build]).output().unwrap());
        let mut inputs = Vec::new();
        for (index, key) in KEYS.into_iter().enumerate() {
            let pin = [("up", up), ("down", down)]
                .into_iter()
                .find(|(name, _)| *name == key)
                .map_or(enter, |(_, pin)| pin);
            let at = 1000 + 600 * index;
            inputs.extend([
                format!("--at={at}ms:{pin}=low"),
                format!("--at={}ms:{pin}=open", at + 100),
            ]);
        }
        let mut run = vec!["out/oven.ino.hex", "--module", module, "--for", "9.5s"];
        run.extend(inputs.iter().map(String::as_str));
        let on_the_chip = scratch.json(&run);
        let designed = scratch.json(&[&oven, "--module", module, "--press", &KEYS.join(",")]);
        assert_eq!(designed["language"], "ru");
        assert_eq!(
            on_the_chip["dots"], designed["dots"],
            "{module} {bus}: {}",
            on_the_chip["diagnostics"]
        );
        assert_eq!(reported(&on_the_chip, "warning"), [""; 0], "{module} {bus}");
    }
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn a_scheduler_may_move_the_stack_into_the_data_low_byte_first() {
    let source = "#include <avr/io.h>\n#include <avr/interrupt.h>\n\
        volatile char stacks[600]; void task(void) { stacks[0]++; }\n\
        int main(void) { SPL = 0xFF; SPH = 0x01; for (;;) task(); }";
    assert_eq!(
        messages(&compiled(source).json(&["a.elf", "--for", "0.1s"]), "firmware-stopped"),
        ""
    );
}

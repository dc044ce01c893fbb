//! Sketches that the real compiler builds, run on the emulated Uno. They need what .ci/run provides.

use serde_json::Value;

use super::case::Case;
use super::{COOKER, OVEN};
use crate::support::*;

/// A pulse on E of the backpack, as noise would give it, after three seconds. Then a reading changes.
const NOISY_SKETCH: &str = r#"#include <Wire.h>
#include "lcd_screens.h"
void setup() { lcd_init(); }
void loop() {
    static bool has_struck;
    if (!has_struck && millis() > 3000) {
        has_struck = true;
        Wire.beginTransmission(0x27); Wire.write(0x0C); Wire.write(0x08); Wire.endTransmission();
        lcd_set_water(612);
    }
    lcd_poll();
}
"#;

fn built(case: &Case) {
    case.shell(&format!("python3 '{}' s/s.ino out", in_package("benches/arduino.py")));
}

fn run(case: &Case, options: &str) -> Value {
    let options = format!("out/s.ino.elf --module hd44780-20x4 --rom cyrillic {options}");
    case.scratch.json(&options.split_whitespace().collect::<Vec<_>>())
}

/// Each of the pins is held low for 40 ms, with 40 ms between them.
fn quick_presses(pins: &[u8]) -> String {
    joined((500..).step_by(80).zip(pins), |(at, pin)| {
        format!("--at {at}ms:{pin}=low --at {}ms:{pin}=open ", at + 40)
    })
}

#[test]
#[ignore = "needs arduino-builder and gcc-avr; .ci/run provides them"]
fn quick_presses_count_and_a_power_cut_loses_at_most_that_change() {
    const UP: u8 = 2;
    const ENTER: u8 = 6;
    let case = Case::of(COOKER);
    case.export("--to arduino --bus i2c --input buttons -o s/");
    built(&case);
    let raise = quick_presses(&[ENTER, ENTER, UP, UP, UP, ENTER]);
    let first = run(&case, &format!("{raise} --for 2500ms --save-eeprom first.eep"));
    assert_eq!(strings(&first["dots"]), case.dots("--press enter,enter,up,up,up,enter"));
    assert_eq!(reported(&first, "warning"), [""; 0]);

    let mut shown = Vec::new();
    for millis in (1400..1650).step_by(7) {
        run(
            &case,
            &format!("--eeprom first.eep {raise} --for {millis}ms --save-eeprom cut.bin"),
        );
        shown.push(strings(&run(&case, "--eeprom cut.bin --for 500ms")["text"])[1].to_owned());
    }
    shown.dedup();
    assert!(
        matches!(&shown[..], [old, new] if old.contains("61.5") && new.contains("63.0")),
        "{shown:?}"
    );
}

#[test]
#[ignore = "needs arduino-builder and gcc-avr; .ci/run provides them"]
fn a_sketch_that_restarts_its_display_recovers_from_a_stray_strobe() {
    let case = Case::of(COOKER);
    case.export("--to arduino --bus i2c --restart-every 2 -o s/");
    case.scratch.write("s/s.ino", NOISY_SKETCH);
    built(&case);
    let right = case.dots("--set water=61.2");
    assert_ne!(strings(&run(&case, "--for 3500ms")["dots"]), right);
    assert_eq!(strings(&run(&case, "--for 5500ms")["dots"]), right);
}

#[test]
#[ignore = "needs arduino-builder and gcc-avr; .ci/run provides them"]
fn sketches_keep_to_their_budgets_of_size_and_of_emulated_time() {
    for name in ["firmware", "stalls"] {
        let script = in_package(&format!("benches/{name}.py"));
        Case::of(OVEN).shell(&format!("python3 '{script}' '{}'", env!("CARGO_BIN_EXE_lcdsim")));
    }
}

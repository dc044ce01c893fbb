//! Exported firmware is compiled, run against a recording bus, and must draw the prototype's dots.

mod case;
mod display;
mod makers;
mod on_an_uno;
mod released;
mod saving;
mod sketches;
mod source;
mod walks;
mod wiring;

use std::path::Path;

use case::{Case, STRICT};
use lcdsim::Rig;

use crate::support::*;

const OVEN: &str = "presets/projects/reflow-oven.ron";
const KILN: &str = "tests/fixtures/kiln.ron";
const COOKER: &str = "presets/projects/sous-vide.ron";

#[test]
fn one_digit_is_one_address_and_one_character_and_no_change_is_no_traffic() {
    let calls = r#"lcd_update(0); puts("mark"); lcd_update(20); puts("mark"); lcd_set_target(235); lcd_update(40);"#;
    let recording = Case::of(OVEN).record("c", "8bit", calls);
    let parts: Vec<_> = recording.split("mark\n").collect();
    assert_eq!(parts[1], "");
    let strobes: Vec<_> = parts[2].lines().filter(|line| line.starts_with("strobe")).collect();
    assert_eq!(strobes, ["strobe 0 91", "strobe 1 35"]);
}

#[test]
fn the_header_joins_c_to_a_cpp_program() {
    let case = Case::of("tests/fixtures/names.ron");
    case.export("--to c -o screens.c");
    case.export("--to h -o screens.h");
    let program = "#include \"screens.h\"\nvoid lcd_delay_us(uint32_t) {}\nvoid lcd_strobe(uint8_t, uint8_t) {}\n\
        int main() { lcd_init(); lcd_set_int(LCD_CHOICE_INT_SELF); return lcd_get_int() != 1; }\n";
    case.scratch.write("main.cpp", program);
    case.shell(&format!(
        "gcc {STRICT} -c screens.c && g++ {STRICT} main.cpp screens.o && ./a.out"
    ));
    case.shell(&format!("g++ {STRICT} -x c++ screens.c main.cpp && ./a.out"));
}

#[test]
fn a_later_step_moves_marquees_and_animations() {
    let case = Case::of("tests/fixtures/version-1.ron");
    let calls = r#"lcd_show_sample(0, 0); puts("mark"); lcd_show_sample(0, 9); puts("mark");"#;
    let marks = case.replay(&case.record("c", "i2c", calls), "i2c", 190);
    assert_eq!(marks[0].dots, case.dots(""));
    assert_ne!(marks[0].dots, marks[1].dots);
}

#[test]
fn a_script_draws_the_first_screen_or_the_chosen_one() {
    for case in Case::all() {
        let count = case.export("--to h").matches("\n    LCD_SCREEN_").count();
        assert!(count > 0);
        for number in 1..=count {
            let choice = if number == 1 {
                String::new()
            } else {
                format!("--screen {number}")
            };
            let rig = Rig::from_script(&case.export(&format!("--to lcd {choice}"))).unwrap();
            assert_eq!(rig.screen().dots().to_art(), case.dots(&choice));
            assert_eq!(warnings(&rig), [""; 0]);
        }
    }
}

#[test]
fn a_what_if_rom_is_marked() {
    let case = Case::new(in_package(OVEN), Some("dem16215"));
    assert_says(&case.export("--to c --rom a00"), &["what-if"]);
    assert!(!case.export("--to c").contains("what-if"));
}

#[test]
fn the_cost_is_that_of_the_export() {
    let case = Case::of(OVEN);
    let (table, memory, micros) = lcdsim::internal::export_cost(Path::new(&case.file)).unwrap();
    let sizes = [format!("lcd_table[{table}]"), format!("MEMORY_BYTES {memory}u")];
    assert_says(&case.export("--to c"), &[&sizes[0], &sizes[1]]);
    // Eighty cells and eight glyphs, at about 70 µs a byte.
    assert!((10_000..12_000).contains(&micros), "{micros}");
}

#[test]
fn what_cannot_be_driven_is_refused() {
    let scratch = Scratch::new();
    let dogs = in_package("presets/projects/power-supply.ron");
    assert_says(
        &scratch.refused(&["export", &dogs, "--to", "python"]),
        &["RPLCD", "SSD1803A"],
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

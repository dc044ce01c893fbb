//! Programs that were written against each release. A `.dots.txt` file holds what that release's own export drew.

use super::case::Case;
use crate::support::*;

const AWKWARD: &str = "tests/fixtures/awkward.ron";
const TWICE: &str = "tests/fixtures/released/twice.ron";
const OLD_OVEN: &str = "tests/fixtures/oven-version-2.ron";

fn kept(name: &str) -> String {
    std::fs::read_to_string(in_package(&format!("tests/fixtures/released/{name}.txt"))).unwrap()
}

fn shown(case: &Case, language: &str, calls: &str) -> Vec<String> {
    let marks = case.replay(&case.record(language, "i2c", calls), "i2c", 190);
    marks.into_iter().map(|mark| mark.dots.join("\n")).collect()
}

/// `program` is the language that the calls are written in.
fn check_kept_programs(language: &str, program: &str) {
    for (release, project) in [("c10f495", TWICE), ("46b3a77", OLD_OVEN)] {
        let dots = shown(&Case::of(project), language, &kept(&format!("{release}.{program}")));
        assert_eq!(
            dots.join("\n--\n") + "\n",
            kept(&format!("{release}.dots")),
            "{release}"
        );
    }
}

#[test]
fn kept_c_and_rust_programs_draw_what_their_releases_drew() {
    check_kept_programs("c", "c");
    check_kept_programs("arduino", "c");
    check_kept_programs("rust", "rust");
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn kept_python_programs_draw_what_their_releases_drew_under_either_name_of_a_parameter() {
    check_kept_programs("python", "python");
    let renamed = kept("c10f495.python").replace("t_value=5", "t_2_value=5");
    assert_eq!(
        shown(&Case::of(TWICE), "python", &renamed).join("\n--\n") + "\n",
        kept("c10f495.dots")
    );
}

#[test]
fn each_parameter_of_one_variable_has_its_own_field() {
    let calls = joined([(88, 88), (88, 250), (250, 250)], |(number, bar)| {
        format!("lcd_show_home({number}, 200, 0, 0, {bar}); puts(\"mark\");")
    });
    let dots = shown(&Case::of(OLD_OVEN), "c", &calls);
    // The number is in the upper half of the glass, and the bar in the lower.
    let halves: Vec<_> = dots.iter().map(|art| art.split_at(art.len() / 2)).collect();
    assert_eq!(halves[1], (halves[0].0, halves[2].1));
    assert!(halves[0].0 != halves[2].0 && halves[0].1 != halves[2].1);
}

#[test]
fn the_wiring_of_a_folder_from_the_last_release_is_kept() {
    let case = Case::of(OLD_OVEN);
    std::fs::create_dir(case.scratch.path("oven")).unwrap();
    case.scratch.write("oven/lcd_screens.cpp", kept("46b3a77-wiring"));
    case.export("--to arduino -o oven");
    assert_says(
        &case.scratch.read("oven/lcd_screens.cpp"),
        &["LCD_PIN_RS 7\n", "LCD_PIN_UP 6\n"],
    );
}

/// Calls as a program for a version-1 project makes them, with the values of the design.
fn check_old_calls(language: &str, bus: &str, calls: &str) {
    let case = Case::of(AWKWARD);
    let marks = case.replay(&case.record(language, bus, calls), bus, 190);
    let shown: Vec<_> = marks.into_iter().map(|mark| mark.dots).collect();
    assert_eq!(shown, [case.dots("--screen 2"), case.dots("--screen 3")]);
}

#[test]
fn an_old_c_program_or_sketch_still_builds_and_draws() {
    let calls = r#"
        void (*first)(const char *, int32_t, int32_t, int32_t, uint32_t) = lcd_show_int;
        void (*second)(uint32_t, uint32_t, uint16_t, uint16_t, int32_t) = lcd_show_sample_2;
        first("text", 1, 2, 3, 4);
        second(100, 0, 65534, 0, -2147483647); puts("mark");
        lcd_show_sample_3("other");
        lcd_show_sample(2, 0); puts("mark");"#;
    check_old_calls("c", "4bit", calls);
    check_old_calls("arduino", "8bit", calls);
}

#[test]
fn an_old_rust_program_still_builds_and_draws() {
    let calls = r#"{
        let _ = print_notice;
        screens::show_int(&mut Recorder, b"text", 1_i32, 2_i32, 3_i32, 4_u32);
        screens::show_sample_2(&mut Recorder, 100_u32, 0_u32, 65534_u16, 0_u16, -2147483647); println!("mark");
        screens::show_sample(&mut Recorder, 2_usize, 0); println!("mark");
    }"#;
    check_old_calls("rust", "8bit", calls);
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn an_old_python_program_still_draws() {
    let calls = "screens.show_int(lcd, 'text', 1.2, 2, 3, step=4)\n\
        screens.show_sample_2(lcd, 100, 0, 65534, 0, -2147483647); print('mark')\n\
        screens.show_sample_3(lcd, b'other'); lcd.write_string('x')\n\
        screens.show_sample(lcd, 2); print('mark')";
    check_old_calls("python", "i2c", calls);
}

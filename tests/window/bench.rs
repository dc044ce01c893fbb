//! The console, the timeline and files of traffic.

use egui::Key;

use crate::user::User;

const SCRIPT: &str = "cmd 38 0C\ntext \"ab\"\ncmd A8\ntext \"cd\"";

#[test]
fn the_console_plays_and_explains_statements() {
    let mut user = User::on_blank_project();
    user.click("Bench");
    user.fill("Console", "cmd C0");
    assert!(user.sees("Set DDRAM address 40"));
    user.fill("Send text", "Tür");
    user.click("ROM chart");
    user.click("Code F4");
    assert_eq!(user.lines(), ["", "TürΩ"]);
    user.fill("Console", "cmd 1FF");
    assert!(user.sees("too large"));
}

#[test]
fn the_glass_follows_steps_diagnostics_and_clicked_cells() {
    let mut user = User::new();
    user.open("a.lcd", SCRIPT);
    user.click("Step back");
    assert_eq!(user.lines(), ["ab", "c"]);
    user.click("Show the moment: There is no such address");
    assert!(user.lines() == ["ab", ""] && user.value_of("Accesses").starts_with("Set DDRAM address 28"));
    let first_cell = user.point("Glass", [0.187, 0.42]);
    user.drag(first_cell, first_cell);
    assert!(user.lines() == ["a", ""] && user.value_of("Accesses") == "Write 'a' to DDRAM 00");
    user.click("Play");
    user.harness.run_steps(20);
    assert_eq!(user.lines(), ["ab", "cd"]);
}

#[test]
fn scrubbing_a_long_run_brings_back_every_moment() {
    let mut user = User::new();
    user.open(
        "a.lcd",
        (0..400).fold("nibble 2\ncmd 28 0C\n".to_owned(), |script, count| {
            script + &format!("cmd 80\ntext \"{count:03}\"\n")
        }),
    );
    user.pick("Filter", "Instructions");
    user.control("Accesses").focus();
    user.pause();
    user.key(Key::End);
    for count in (330..=397).rev() {
        user.key(Key::ArrowUp);
        assert_eq!(user.lines()[0], count.to_string());
    }
}

#[test]
fn an_open_file_reloads_when_it_changes() {
    let mut user = User::new();
    user.open("a.lcd", SCRIPT);
    std::fs::write(user.path("a.lcd"), SCRIPT.replace("ab", "new")).unwrap();
    user.wait_until(|user| user.lines()[0] == "new");
    std::fs::write(user.path("a.lcd"), "oops").unwrap();
    user.wait_until(|user| user.sees("a.lcd:1"));
    assert_eq!(user.lines()[0], "new");
}

#[test]
fn a_legacy_encoding_is_asked_for() {
    let mut user = User::new();
    user.open(
        "a.lcd",
        encoding_rs::WINDOWS_1251
            .encode("module dem16215\ncmd 38 0C\ntext \"Жил\"")
            .0,
    );
    user.click("Cyrillic (Windows-1251)");
    assert_eq!(user.lines()[0], "Жил");
}

#[test]
fn unusual_signal_names_are_mapped_in_a_dialog() {
    let mut user = User::new();
    let rows = [
        "0,0,0,0,0,0,0",
        "1,1,0,0,0,1,0",
        "2,1,1,0,0,1,0",
        "3,1,0,0,0,1,0",
        "4,1,1,1,0,0,0",
        "5,1,0,1,0,0,0",
    ];
    user.open(
        "a.csv",
        format!("Time [ms],blue,green,D4,D5,D6,D7\n{}\n", rows.join("\n")),
    );
    user.wait_until(|user| user.sees("Still to choose: RS, E"));
    user.pick("RS", "blue");
    user.pick("E", "green");
    user.click("Play");
    assert_eq!(user.lines()[0], "A");
}

#[test]
fn a_screen_and_its_glyphs_are_taken_into_the_design() {
    let mut user = User::new();
    user.open(
        "a.lcd",
        "module hd44780-20x4\ncmd 38 0C 58\ndata 1 2 3 4 5 6 7 8\ncmd D4\ntext \"I \\x0B \\xE9\"",
    );
    let seen = user.screen().dots();
    user.click("Take into the design");
    assert!(user.screen().dots() == seen && user.sees("1 of 8 slots"));
}

#[test]
fn a_fault_example_opens_with_its_explanation() {
    let mut user = User::new();
    user.click("Bench");
    user.click("Common faults");
    user.click("First letter missing");
    assert!(user.lines()[0] == "ello, world!" && user.sees("was still busy and lost it"));
}

#[test]
fn the_newest_access_stays_in_sight_when_the_consoles_answer_shortens_the_list() {
    let mut user = User::new();
    user.click("Bench");
    user.fill("Console", "cmd C0");
    let is_its_row = |shape: &egui::Shape| matches!(shape, egui::Shape::Text(text) if text.galley.text() == "cmd C0");
    assert!(
        user.harness
            .output()
            .shapes
            .iter()
            .any(|clipped| is_its_row(&clipped.shape))
    );
}

#[test]
fn a_watched_script_keeps_its_encoding_when_a_project_is_opened() {
    let script = |word: &str| {
        let text = format!("module dem16215\ncmd 38 0C\ntext \"{word}\"");
        encoding_rs::WINDOWS_1251.encode(&text).0.into_owned()
    };
    let mut user = User::new();
    user.open("a.lcd", script("Жил"));
    user.click("Cyrillic (Windows-1251)");
    user.open("a.ron", include_str!("../fixtures/version-1.ron"));
    user.click("Bench");
    std::fs::write(user.path("a.lcd"), script("был")).unwrap();
    user.wait_until(|user| user.lines()[0] == "был");
}

#[test]
fn a_button_switches_to_the_module_that_fits() {
    let mut user = User::new();
    user.open("a.lcd", "cmd 38 0C\ntext \"one\"\ncmd 94\ntext \"three\"");
    user.click("Switch to HD44780 20x4");
    assert_eq!(user.lines(), ["one", "", "three", ""]);
    assert!(user.sees("Nothing is amiss"));
}

#[test]
fn the_script_shows_its_current_line_and_a_click_goes_to_another() {
    let mut user = User::new();
    user.open("a.lcd", SCRIPT);
    user.click("Script");
    assert!(user.is_ticked("Script line 4"));
    user.control("Script line 2").click();
    user.pause();
    assert_eq!(user.lines(), ["ab", ""]);
}

#[test]
fn the_waveform_is_zoomed_in_true_time() {
    let mut user = User::new();
    user.open("a.lcd", SCRIPT);
    user.click("Waveform");
    assert!(user.sees("Waveform of 800 ns"));
    user.click("Zoom out");
    assert!(user.sees("Waveform of 2 µs"));
}

#[test]
fn no_finding_of_a_common_fault_has_an_id_a_back_tick_or_an_option() {
    let mut user = User::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets/faults")).unwrap() {
        let script = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let statements: Vec<_> = script.lines().filter(|line| !line.starts_with('#')).collect();
        // A file that names no module is played on the one that is on show.
        let module = if script.contains("\nmodule ") {
            ""
        } else {
            "module hd44780-16x2\n"
        };
        user.open("a.lcd", module.to_owned() + &statements.join("\n"));
        assert!(!user.sees("Nothing is amiss"), "{script}");
        assert!(
            !user.sees("`") && !user.sees("--") && !user.sees("warning:"),
            "{script}"
        );
    }
}

//! Restarting the display, and its backlight.

use super::case::Case;
use super::{COOKER, KILN};

/// `noise` is what reaches the module between the first update and the restart.
fn check_restart(language: &str, bus: &str, noise: &str) {
    let case = Case::of(COOKER);
    let calls = match language {
        "rust" => {
            "{ let mut ui = screens::Prototype::with_listener(print_notice); ui.update(&mut Recorder, 0);
               println!(\"noise\"); ui.set_water(612); ui.update(&mut Recorder, 1); println!(\"mark\");
               ui.restart_display(&mut Recorder); ui.update(&mut Recorder, 2); println!(\"mark\"); }"
        }
        "python" => {
            "ui.update(0); print('noise'); ui.set_water(612); ui.update(1); print('mark')\n\
             ui.restart_display(); ui.update(2); print('mark')"
        }
        _ => {
            "lcd_update(0); puts(\"noise\"); lcd_set_water(612); lcd_update(1); puts(\"mark\");
             lcd_restart_display(); lcd_update(2); puts(\"mark\");"
        }
    };
    let recording = case.record(language, bus, calls).replace("noise", noise);
    let (marks, _) = case.replay_with_noise(&recording, bus, 190);
    let right = case.dots("--set water=61.2");
    assert_ne!(marks[0].dots, right, "{language} after {noise}");
    assert_eq!(marks[1].dots, right, "{language} after {noise}");
}

const STRAY_STROBE: &str = "transfer 08 0C 08";

#[test]
fn a_restart_mends_a_stray_strobe_or_command_and_keeps_the_values() {
    check_restart("c", "i2c", STRAY_STROBE);
    check_restart("rust", "i2c", STRAY_STROBE);
    check_restart("c", "4bit", "strobe 1 F0");
    // A shifted display, cursor that runs backwards, and the display off.
    check_restart(
        "c",
        "8bit",
        "strobe 0 18\nwait 1ms\nstrobe 0 05\nwait 1ms\nstrobe 0 08\nwait 1ms",
    );
}

#[test]
#[ignore = "needs a python3 with RPLCD; .ci/run provides one"]
fn a_restart_through_rplcd_mends_a_stray_strobe() {
    check_restart("python", "i2c", STRAY_STROBE);
}

#[test]
fn the_backlight_times_out_wakes_at_a_key_and_can_be_switched() {
    let steps = [
        ("lcd_update(0); lcd_update(19999);", true),
        ("lcd_update(20000);", false),
        ("lcd_set_heat(30); lcd_update(21000);", false),
        ("lcd_key(LCD_KEY_UP); lcd_update(22000);", true),
        (
            "lcd_switch_backlight(0); lcd_key(LCD_KEY_ENTER); lcd_update(23000);",
            false,
        ),
        ("lcd_switch_backlight(1); lcd_update(24000);", true),
    ];
    let calls = steps.map(|(calls, _)| format!("{calls} puts(\"mark\");")).concat();
    let recording = Case::of(KILN).record("c", "i2c", &calls);
    // P3 of the backpack is the light.
    let mut is_lit = false;
    for (traffic, (calls, expected)) in recording.split("mark\n").zip(steps) {
        if let Some(last) = traffic.lines().rfind(|line| line.starts_with("transfer")) {
            is_lit = u8::from_str_radix(&last[last.len() - 2..], 16).unwrap() & 0x08 != 0;
        }
        assert_eq!(is_lit, expected, "{calls}");
    }
}

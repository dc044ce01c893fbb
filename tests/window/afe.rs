//! The AD9821 panel.

use crate::user::User;

fn at_the_panel() -> User {
    let mut user = User::new();
    user.click("AD9821");
    user.click("Open wide");
    user
}

#[test]
fn hex_bits_and_fields_stay_in_step_through_the_serial_port() {
    let mut user = at_the_panel();
    user.fill("VGA gain", "100");
    user.click("VGA gain D9");
    assert_eq!(
        [user.value_of("VGA gain"), user.value_of("Gain in dB")],
        ["0x300", "26.96"]
    );
    user.click("Clamp loop");
    assert!(user.value_of("Operation") == "0x0A3" && user.sees("AD9821 write Operation = 0x0A3"));
    user.click("Read Clamp level");
    assert!(user.sees("AD9821 read Clamp level: 0x080"));
    user.click("Clamp loop");
    assert!(
        user.copied_by(|user| user.control("Copy as C").click_accesskit())
            .contains("0x1060,")
    );
    user.click("Operation D4");
    assert_eq!(
        [user.value_of("Operation"), user.value_of("VGA gain")],
        ["0x000", "0x000"]
    );
}

#[test]
fn a_value_out_of_range_is_explained_and_changes_nothing() {
    let mut user = at_the_panel();
    user.fill("Clamp level", "0x100");
    assert!(user.sees("0x000 to 0x0FF") && user.value_of("Clamp level") == "0x080");
    user.fill("Gain in dB", "40");
    assert!(user.sees("0 to 36 dB") && user.value_of("VGA gain") == "0x0AB");
    user.click("Control D0");
    assert!(user.sees("breaks a fixed bit"));
}

#[test]
fn the_gain_is_typed_dragged_and_fitted() {
    let mut user = at_the_panel();
    user.fill("Gain in dB", "18 dB");
    assert!(user.value_of("VGA gain") == "0x201" && !user.sees("0.0 % at 4095"));
    user.drag(
        user.point("Gain plot", [0.5, 0.5]),
        user.point("Gain plot", [0.999, 0.5]),
    );
    assert_eq!(user.value_of("VGA gain"), "0x3FF");
    // 0.8 V into the 3967 codes above the clamp level is 7.68 dB.
    user.click("Fit this input");
    assert!(user.value_of("Gain in dB") == "7.65" && user.sees("0.0 % at 4095"));
}

#[test]
fn the_wrong_pulse_polarity_is_pointed_out() {
    let mut user = at_the_panel();
    user.click("Pulses active high");
    assert!(user.sees("disagree"));
    user.click("Host pulses high");
    assert!(!user.sees("disagree"));
}

#[test]
fn a_picture_is_converted_and_a_broken_one_changes_nothing() {
    let mut user = at_the_panel();
    image::GrayImage::from_fn(2, 1, |x, _| image::Luma([255 * x as u8]))
        .save(user.path("in.png"))
        .unwrap();
    std::fs::write(user.path("broken.png"), "not a picture").unwrap();
    for (name, words) in [("in.png", "Before, 2 × 1"), ("broken.png", "not a readable")] {
        user.click("Load a picture…");
        user.choose_file(name);
        user.wait_until(|user| user.sees(words));
    }
    user.click("OK");
    user.click("Save as 16-bit PNG…");
    user.choose_file("out.png");
    user.wait_until(|user| user.sees("Saved"));
    // Black is clamped to 128, and 0.8 V at 6.002 dB is 3270 codes more.
    assert_eq!(
        image::open(user.path("out.png")).unwrap().as_luma16().unwrap().as_raw(),
        &[128 * 16, 3398 * 16]
    );
}

#[test]
fn the_curve_and_the_samples_are_saved_as_csv() {
    let mut user = at_the_panel();
    for (button, rows, part) in [
        ("Curve as CSV…", 1025, "1023,35.9073,"),
        ("Samples as CSV…", 217, "clock,input_v,"),
    ] {
        user.click(button);
        user.choose_file(&rows.to_string());
        let csv = std::fs::read_to_string(user.path(&format!("{rows}.csv"))).unwrap();
        assert!(csv.lines().count() == rows && csv.contains(part));
    }
}

#[test]
fn the_panel_shows_what_the_console_writes() {
    let mut user = User::new();
    user.click("Bench");
    user.click("AD9821");
    user.click("Registers");
    user.fill("Console", "afe write gain 5");
    assert_eq!(user.value_of("VGA gain"), "0x005");
}

#[test]
fn the_console_and_the_panel_share_the_standby_pin() {
    let mut user = User::new();
    user.click("Bench");
    user.click("AD9821");
    user.click("Registers");
    user.fill("Console", "afe stby on");
    assert!(user.is_ticked("STBY pin"));
    user.click("STBY pin");
    user.fill("Console", "afe stby on");
    assert!(user.is_ticked("STBY pin"));
    user.click("STBY pin");
    assert!(!user.is_ticked("STBY pin"));
}

#[test]
fn a_refusal_goes_with_the_next_valid_write() {
    let mut user = at_the_panel();
    user.fill("Gain in dB", "40");
    assert!(user.sees("0 to 36 dB"));
    user.click("VGA gain D0");
    assert!(!user.sees("0 to 36 dB"));
}

#[test]
fn the_panel_hides_no_library_check_or_finding_on_a_laptop() {
    let mut user = User::on_laptop(egui::Theme::Dark);
    user.click("Design a screen");
    user.click("AD9821");
    user.type_text("A label that is too long");
    user.choose_module("HD44780 8x2");
    assert!(user.sees("Checks") && user.sees("Gain in dB"));
    user.click("Glyphs");
    assert!(user.sees("In this project") && user.sees("Glyph heart") && user.sees("Gain in dB"));
    user.open("a.lcd", "cmd 38 0C A8");
    assert!(user.sees("There is no such address") && user.sees("Gain in dB"));
}

#[test]
fn in_a_narrow_window_the_panel_opens_wide_and_a_place_closes_it() {
    let mut user = User::new();
    user.harness.set_size(egui::vec2(1100.0, 600.0));
    user.click("AD9821");
    assert!(user.sees("Load a picture") && !user.sees("Back to the side") && !user.sees("On other glass"));
    user.click("Design");
    assert!(user.sees("On other glass"));
}

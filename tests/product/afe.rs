//! The AD9821 against its sheet.

use lcdsim::{AfeRegister, Module, Rig};
use serde_json::Value;

use crate::support::*;

const RUNNING: &str = "afe write operation 0x083;";
/// Clamp loop off, no offset.
const OPEN: &str = "afe write operation 0x0A3; afe write clamp 0;";

fn run(statements: &str) -> Value {
    Scratch::with("a.lcd", statements.replace(';', "\n")).json(&["a.lcd"])
}

/// The codes, moved back by the nine clocks of latency.
fn out(statements: &str) -> Vec<i64> {
    let result = run(&format!("{statements}; afe sample 0 x9"));
    result["afe"]["out"].as_array().unwrap()[9..]
        .iter()
        .map(|code| code.as_i64().unwrap())
        .collect()
}

#[test]
fn all_4096_codes_are_reachable_in_order() {
    let ratio = 10_f64.powf(0.0351 * 171.0 / 20.0);
    let ramp = joined(0..4096, |code| {
        format!("afe sample {};", f64::from(code) / 2048.0 / ratio)
    });
    assert_eq!(
        out(&format!("{OPEN} afe write gain 171; {ramp}")),
        (0..4096).collect::<Vec<_>>()
    );
}

#[test]
fn gain_is_monotonic_and_within_its_limits_at_both_ends() {
    let sweep = joined(0..1024, |code| format!("afe write gain {code}; afe sample 0.03;"));
    let codes = out(&format!("{OPEN}{sweep}"));
    assert!(codes.is_sorted());
    let decibels = |code: i64| 20.0 * (code as f64 / 2048.0 / 0.03).log10();
    assert!(decibels(codes[0]).abs() < 0.1);
    assert!((decibels(codes[1023]) - 35.907).abs() < 0.01);
}

#[test]
fn the_clamp_corrects_250_millivolts_at_least_gain_and_30_at_most() {
    let settled = |gain: u16, volts: f64| {
        let codes = out(&format!(
            "{RUNNING} afe write gain {gain}; afe sample {volts} clpob x5000"
        ));
        *codes.last().unwrap()
    };
    for (gain, volts) in [(0, 0.249), (0, -0.249), (1023, 0.0299), (1023, -0.0299)] {
        assert_eq!(settled(gain, volts), 128);
    }
    assert_eq!(settled(0, 0.3), 128 + 102, "50 mV remain");
    assert!(settled(1023, 0.031) > 250);
}

#[test]
fn the_clamp_settles_gradually_and_holds_between_lines() {
    let codes = out(&format!("{RUNNING} afe sample 0.1 clpob x20; afe sample 0.1 x50"));
    assert_eq!(codes.len(), 70);
    assert_eq!(codes[0], 128 + 205);
    assert!(codes[19] < codes[0]);
    assert!(codes[19] > 200);
    assert_eq!(codes[20..], [codes[20]; 50]);
}

#[test]
fn with_the_loop_off_the_level_is_a_plain_offset() {
    let codes = out("afe write operation 0x0A3; afe write clamp 50; afe sample 0.25 clpob x3000");
    assert_eq!(codes.last(), Some(&(50 + 512)));
}

#[test]
fn clpob_takes_priority_over_pblk() {
    let codes = out(&format!(
        "{RUNNING} afe sample 0.1 clpob pblk x3000; afe sample 0.1 pblk; afe sample 0.1"
    ));
    assert_eq!(codes[2999..], [128, 0, 128]);
}

#[test]
fn noise_is_half_an_lsb_at_six_decibels_and_follows_its_seed() {
    let noisy = |seed: u8| {
        out(&format!(
            "{RUNNING} afe write gain 171; afe noise on {seed}; afe sample 0.00006 x20000"
        ))
    };
    let codes = noisy(7);
    let mean = codes.iter().sum::<i64>() as f64 / codes.len() as f64;
    let squares: f64 = codes.iter().map(|&code| (code as f64 - mean).powi(2)).sum();
    let rms = (squares / codes.len() as f64).sqrt();
    assert!((rms - 0.5).abs() < 0.03, "{rms}");
    assert_eq!(codes, noisy(7));
    assert_ne!(codes, noisy(8));
}

#[test]
fn sleep_has_the_sheets_power_and_recovery_times() {
    for (sleep, wake, milliwatts, millis) in [
        ("afe write operation 0x08B", "afe write operation 0x083", 5, 1.0),
        ("afe write operation 0x08F", "afe write operation 0x083", 1, 3.0),
        ("afe stby on", "afe stby off", 1, 3.0),
    ] {
        let asleep = run(&format!("{RUNNING}{sleep}; afe sample 0.5 x10"));
        assert_eq!(asleep["afe"]["power_mw"], milliwatts);
        assert_eq!(asleep["afe"]["out"][9], 0);
        let after = |wait: f64| {
            run(&format!(
                "wait 10ms; pace exact; {RUNNING}{sleep}; {wake}; wait {wait}ms; afe sample 0.5"
            ))
        };
        assert_eq!(reported(&after(millis - 0.1), "warning"), ["afe-not-ready"]);
        let awake = after(millis);
        assert_eq!(reported(&awake, "warning"), [""; 0]);
        assert_eq!(awake["afe"]["power_mw"], 150);
    }
}

#[test]
fn frames_fill_whole_registers_only() {
    let cut = run("afe bits 0 100 0 1111111111 1111");
    assert_eq!(cut["afe"]["gain"], 1023);
    assert_eq!(cut["afe"]["clamp"], 128);
    assert_eq!(reported(&cut, "warning"), ["afe-short-frame"]);
    assert_eq!(run("afe bits 0 100 0 111")["afe"]["gain"], 0);
    assert_eq!(
        run("afe write clamp 200; afe bits 1 010 0 00000000000")["afe"]["reads"][0],
        200
    );
}

#[test]
fn misuse_is_reported() {
    for (statements, id) in [
        ("afe write control 1", "afe-reserved-bits"),
        ("afe write operation 0x087", "afe-reserved-bits"),
        ("afe write operation 0x081", "afe-reserved-bits"),
        ("afe bits 0 100 1 00000000000", "afe-reserved-bits"),
        ("afe bits 0 001 0 00000000000", "afe-unknown-register"),
        ("afe sample 0.1", "afe-test-mode"),
        ("afe write operation 0x083; afe sample 1.9", "afe-input-range"),
    ] {
        assert_eq!(reported(&run(statements), "warning"), [id], "{statements}");
    }
}

#[test]
fn a_value_out_of_range_changes_nothing() {
    let mut rig = Rig::new(Module::find("hd44780-16x2").unwrap());
    rig.afe_write(AfeRegister::Gain, 1023).unwrap();
    let error = rig.afe_write(AfeRegister::Gain, 1024).unwrap_err();
    assert_says(&error.to_string(), &["1024", "0 to 1023"]);
    assert_eq!(rig.afe_read(AfeRegister::Gain), 1023);
}

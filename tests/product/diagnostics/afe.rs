//! The AD9821.

use lcdsim::Severity::Warning;

use super::Input::Script;
use super::{POWER_ON, Row};

const AFE: &str = "afe write operation 0x083;";

pub const ROWS: &[Row] = &[
    Row {
        id: "afe-write-during-reset",
        severity: Warning,
        faulty: Script(POWER_ON, "pace exact; wait 0.9ms; afe write gain 1"),
        clean: Script(POWER_ON, "pace exact; wait 1ms; afe write gain 1"),
        says: &["1 ms"],
    },
    Row {
        id: "afe-reserved-bits",
        severity: Warning,
        faulty: Script(POWER_ON, "afe write operation 0x081"),
        clean: Script(POWER_ON, "afe write operation 0x083"),
        says: &["0x081", "0x083"],
    },
    Row {
        id: "afe-reserved-bits",
        severity: Warning,
        faulty: Script(AFE, "afe bits 0 100 1 00000000000"),
        clean: Script(AFE, "afe bits 0 100 0 00000000000"),
        says: &["TEST"],
    },
    // The address goes out A0 first.
    Row {
        id: "afe-unknown-register",
        severity: Warning,
        faulty: Script(AFE, "afe bits 0 001 0 00000000000"),
        clean: Script(AFE, "afe bits 0 110 0 00000000000"),
        says: &["register 4", "0 to 3"],
    },
    // The gain register has ten bits.
    Row {
        id: "afe-short-frame",
        severity: Warning,
        faulty: Script(AFE, "afe bits 0 100 0 111111111"),
        clean: Script(AFE, "afe bits 0 100 0 1111111111"),
        says: &["14", "16"],
    },
    Row {
        id: "afe-test-mode",
        severity: Warning,
        faulty: Script(POWER_ON, "afe sample 0.1"),
        clean: Script(POWER_ON, "afe write operation 0x083; afe sample 0.1"),
        says: &["0x083"],
    },
    Row {
        id: "afe-not-ready",
        severity: Warning,
        faulty: Script(AFE, "afe stby on; afe sample 0.1"),
        clean: Script(AFE, "afe stby on; afe stby off; afe sample 0.1"),
        says: &["STBY"],
    },
    // The STBY pin powers the chip down, and recovery from that takes 3 ms.
    Row {
        id: "afe-not-ready",
        severity: Warning,
        faulty: Script(
            AFE,
            "pace exact; wait 10ms; afe stby on; afe stby off; wait 2.9ms; afe sample 0.1",
        ),
        clean: Script(
            AFE,
            "pace exact; wait 10ms; afe stby on; afe stby off; wait 3ms; afe sample 0.1",
        ),
        says: &["3 ms"],
    },
    Row {
        id: "afe-input-range",
        severity: Warning,
        faulty: Script(AFE, "afe sample 1.9"),
        clean: Script(AFE, "afe sample 1.8"),
        says: &["1.9 V", "1.8 V"],
    },
    // CLPOB lasts at least two pixels.
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Script(AFE, "afe sample 0 clpob; afe sample 0"),
        clean: Script(AFE, "afe sample 0 clpob x2; afe sample 0"),
        says: &["CLPOB", "25 ns", "50 ns"],
    },
];

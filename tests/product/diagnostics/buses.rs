//! Buses, their wiring, and captures of them.

use std::fmt::Write;

use lcdsim::Severity::{Note, Warning};

use super::Input::{Capture, CaptureWith, FirmwareWith, Script, ScriptOn};
use super::Row;
use crate::firmware::finding::{hello_on_other_pins, in_a_hurry};
use crate::support::DOGS;
use crate::waves::{FOUR_BIT, Waves};

/// On the usual backpack RS is P0, E is P2 and the nibble is P4 to P7. This sends 3, 3, 3, 2, then 28 and 0C.
const BACKPACK: &str = "wait 50ms; i2c 27 38 3C 38 3C 38 3C 38 2C 28 2C 28 8C 88 0C 08 CC C8;";

const DUMP_OFF_FOR_2_MS: &str = r#"
#30000 $dumpoff x! x" x# x$ x% x& $end
#32000 $dumpon 1! 0" 0# 0$ 0% 0& $end
"#;

fn counter() -> String {
    include_str!("../../../presets/firmware/counter.hex").into()
}

pub const ROWS: &[Row] = &[
    // rjmp .-2
    Row {
        id: "firmware-silent",
        severity: Warning,
        faulty: super::Input::Firmware(&[0xCFFF]),
        clean: super::Input::Firmware(&[]),
        says: &["--pins"],
    },
    Row {
        id: "wrong-chip",
        severity: Note,
        faulty: FirmwareWith(&["--chip=atmega32a"], counter),
        clean: FirmwareWith(
            &["--chip=atmega328", "--pins=RS=PB4,E=PB3,D4=PD5,D5=PD4,D6=PD3,D7=PD2"],
            counter,
        ),
        says: &["atmega328p", "ATmega32"],
    },
    Row {
        id: "wrong-clock",
        severity: Note,
        faulty: FirmwareWith(&[], in_a_hurry),
        clean: FirmwareWith(&["--clock=8MHz", "--pins=RS=12,E=11,D4=5,D5=4,D6=3,D7=2"], in_a_hurry),
        says: &["16 MHz", "--clock 8MHz"],
    },
    Row {
        id: "wrong-module",
        severity: Warning,
        faulty: FirmwareWith(&["--module=aip31068-16x2"], hello_on_other_pins),
        clean: FirmwareWith(&["--pins=RS=8,E=9,D4=4,D5=5,D6=6,D7=7"], hello_on_other_pins),
        says: &["--module hd44780-16x2"],
    },
    // nop; jmp 0x2000
    Row {
        id: "firmware-stopped",
        severity: Warning,
        faulty: super::Input::Firmware(&[0, 0x940C, 0x1000]),
        clean: super::Input::Firmware(&[]),
        says: &["0x0002", "0x2000"],
    },
    // spm; rjmp .-2
    Row {
        id: "not-emulated",
        severity: lcdsim::Severity::Note,
        faulty: super::Input::Firmware(&[0x95E8, 0xCFFF]),
        clean: super::Input::Firmware(&[]),
        says: &["SPM"],
    },
    Row {
        id: "bus-contention",
        severity: Warning,
        faulty: super::Input::ScriptOn("hd44780-40x4", "chip both; cmd 38 0C; read status"),
        clean: super::Input::ScriptOn("hd44780-40x4", "chip both; cmd 38 0C; chip 2; read status"),
        says: &["E1", "E2"],
    },
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Capture(|| last_pulse_of(229)),
        clean: Capture(|| last_pulse_of(230)),
        says: &["229 ns", "230 ns"],
    },
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Capture(|| rs_rises_at(1100)),
        clean: Capture(|| rs_rises_at(960)),
        says: &["RS", "40 ns"],
    },
    // On a grid of 1 µs no set-up time can be measured, but a change inside the pulse still shows.
    Row {
        id: "bus-timing",
        severity: Warning,
        faulty: Capture(|| {
            Waves::initialised(FOUR_BIT)
                .set(100, 1, 1, 1)
                .set(1, 0, 1, 1)
                .set(1, 1, 1, 0)
                .strobe(2, 1, 4, 1)
                .vcd()
        }),
        clean: Capture(|| {
            Waves::initialised(FOUR_BIT)
                .set(100, 0, 1, 1)
                .set(1, 1, 1, 1)
                .set(1, 1, 1, 0)
                .strobe(2, 1, 4, 1)
                .vcd()
        }),
        says: &["RS", "already active"],
    },
    Row {
        id: "bus-timing",
        severity: Note,
        faulty: Script(BACKPACK, "i2c 27 4D 49 1D 19"),
        clean: Script(BACKPACK, "i2c 27 49 4D 49 1D 19"),
        says: &["RS", "E low"],
    },
    Row {
        id: "no-acknowledge",
        severity: Warning,
        faulty: Script(DOGS, "wait 2ms; i2c 78 40 41"),
        clean: Script(DOGS, "wait 2ms; i2c 3C 40 41"),
        says: &["78", "3C", "7-bit"],
    },
    Row {
        id: "no-acknowledge",
        severity: Note,
        faulty: Capture(|| backpack_start().i2c(0x68, &[0x08]).vcd()),
        clean: Capture(|| backpack_start().i2c(0x27, &[0x08]).vcd()),
        says: &["68"],
    },
    Row {
        id: "wrong-module",
        severity: Note,
        faulty: ScriptOn("hd44780-16x2", "wait 50ms; i2c 3C 00 3A; i2c 3C 00 09"),
        clean: ScriptOn("dogs164w", "wait 50ms; i2c 3C 00 3A; i2c 3C 00 09"),
        says: &["SSD1803A"],
    },
    Row {
        id: "serial-framing",
        severity: Warning,
        faulty: Script(DOGS, "wait 2ms; i2c 3C 38 0C"),
        clean: Script(DOGS, "wait 2ms; i2c 3C 00 38 0C"),
        says: &["38", "00", "80", "40", "C0"],
    },
    Row {
        id: "serial-framing",
        severity: Warning,
        faulty: Script(DOGS, "wait 2ms; spi FA 41"),
        clean: Script(DOGS, "wait 2ms; spi FA 80 20"),
        says: &["F8", "FA"],
    },
    Row {
        id: "capture-start",
        severity: Note,
        faulty: Capture(|| Waves::new(FOUR_BIT).nibbles(1, b"Hello").vcd()),
        clean: Capture(|| hello(FOUR_BIT)),
        says: &["4-bit", "address 00"],
    },
    Row {
        id: "capture-start",
        severity: Note,
        faulty: Capture(|| hello("RS E=1 D4 D5 D6 D7")),
        clean: Capture(|| hello(FOUR_BIT)),
        says: &["E is high", "pull-down"],
    },
    Row {
        id: "capture-truncated",
        severity: Warning,
        faulty: Capture(|| hello(FOUR_BIT) + "#99999 1"),
        clean: Capture(|| hello(FOUR_BIT) + "#99999 1!\n"),
        says: &["export"],
    },
    Row {
        id: "capture-empty",
        severity: Warning,
        faulty: Capture(|| Waves::new(FOUR_BIT).set(100, 0, 1, 1).vcd()),
        clean: Capture(|| hello(FOUR_BIT)),
        says: &["signal"],
    },
    Row {
        id: "wiring",
        severity: Warning,
        faulty: Capture(|| Waves::greeting(4).stuck("RW", true).vcd()),
        clean: Capture(|| Waves::greeting(4).vcd()),
        says: &["R/W", "ground"],
    },
    Row {
        id: "wiring",
        severity: Warning,
        faulty: Capture(|| Waves::greeting(4).swapped("D4", "D5").vcd()),
        clean: Capture(|| Waves::greeting(4).vcd()),
        says: &["D4 and D5"],
    },
    Row {
        id: "signals-found",
        severity: Note,
        faulty: Capture(|| Waves::greeting(4).probed(&[5, 4, 3, 2, 1, 0]).vcd()),
        clean: Capture(|| Waves::greeting(4).vcd()),
        says: &["--pins", "RS=ch5,E=ch4,D4=ch3,D5=ch2,D6=ch1,D7=ch0"],
    },
    Row {
        id: "held-in-reset",
        severity: Warning,
        faulty: CaptureWith(&["--module", "dogs164w"], || dogs_start("SCL=1 SDA=1 RESET")),
        clean: CaptureWith(&["--module", "dogs164w"], || dogs_start("SCL=1 SDA=1 RESET=1")),
        says: &["reset pin", "high"],
    },
    Row {
        id: "capture-gap",
        severity: Warning,
        faulty: Capture(|| hello(FOUR_BIT) + DUMP_OFF_FOR_2_MS),
        clean: Capture(|| hello(FOUR_BIT) + "#30000 0!\n#32000 1!\n"),
        says: &["2 ms"],
    },
    Row {
        id: "outside-sheet",
        severity: Note,
        faulty: CaptureWith(&["--module", "scs01602", "--supply", "3.3"], || hello(FOUR_BIT)),
        clean: CaptureWith(&["--module", "scs01602", "--supply", "5"], || hello(FOUR_BIT)),
        says: &["3.3 V"],
    },
    Row {
        id: "capture-start",
        severity: Note,
        faulty: Capture(after_host_reset),
        clean: Capture(|| Waves::greeting(4).vcd()),
        says: &["pulled-up", "pull-down"],
    },
];

fn hello(names: &str) -> String {
    Waves::initialised(names).nibbles(1, b"Hello").vcd()
}

/// An initialisation and the first half of the letter D, then `changes` of RS and E, timed in nanoseconds.
fn ending_with(changes: &[(u64, u8, u8)]) -> String {
    // Waves lie on a grid of 1 µs, which is too coarse to show a broken limit. This file's is 100 ps.
    const TICKS_IN_A_NANO: u64 = 10;
    let mut waves = Waves::initialised(FOUR_BIT);
    waves.strobe(100, 1, 4, 4);
    let mut text = String::new();
    let mut last = 0;
    for line in waves.vcd().lines() {
        if let Some((micros, levels)) = line.strip_prefix('#').and_then(|row| row.split_once(' ')) {
            last = micros.parse::<u64>().unwrap() * 1000;
            writeln!(text, "#{} {levels}", last * TICKS_IN_A_NANO).unwrap();
        } else {
            writeln!(text, "{}", line.replace("1 us", "100 ps")).unwrap();
        }
    }
    for (nanos, rs, e) in changes {
        writeln!(text, "#{} {rs}! {e}\"", (last + nanos) * TICKS_IN_A_NANO).unwrap();
    }
    text
}

fn last_pulse_of(nanos: u64) -> String {
    ending_with(&[(1000, 1, 1), (1000 + nanos, 1, 0)])
}

/// E is high from 1000 to 2000 ns.
fn rs_rises_at(nanos: u64) -> String {
    let mut times = [500, nanos, 1000, 2000];
    times.sort_unstable();
    ending_with(&times.map(|now| {
        let rs = now >= nanos;
        let e = (1000..2000).contains(&now);
        (now, u8::from(rs), u8::from(e))
    }))
}

/// An initialisation through the usual backpack, at address 27.
fn backpack_start() -> Waves {
    let mut waves = Waves::new("SCL=1 SDA=1");
    for port in [0x38, 0x38, 0x38, 0x28, 0x28, 0x88, 0x08, 0xC8] {
        waves.i2c(0x27, &[port, port | 0x04, port]);
    }
    waves
}

/// The DOGS164 sheet's initialisation over I2C.
fn dogs_start(names: &str) -> String {
    let transfer = [0x00, 0x3A, 0x09, 0x06, 0x1E, 0x39, 0x1B, 0x6C, 0x56, 0x7A, 0x38, 0x0C];
    Waves::new(names).i2c(0x3C, &transfer).vcd()
}

/// The host's pins float high for 100 ms and fall one by one, RS first. A whole start-up follows.
fn after_host_reset() -> String {
    let mut waves = Waves::new(FOUR_BIT);
    waves.set(100, 0, 6, 0x3F);
    waves.set(100_000, 0, 1, 0);
    waves.set(5, 1, 1, 0);
    waves.set(5, 2, 4, 0);
    for nibble in [3, 3, 3, 2] {
        waves.strobe(5000, 0, 4, nibble);
    }
    waves.nibbles(0, &[0x28, 0x0C, 0x06, 0x80]);
    waves.nibbles(1, b"Hello").vcd()
}

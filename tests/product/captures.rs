//! Captures in every format, on every bus.

use std::fmt::Write;

use crate::support::*;
use crate::waves::{FOUR_BIT, Waves};

fn hello(names: &str) -> Waves {
    Waves::initialised(names)
        .nibbles(1, b"Hello")
        .nibbles(0, &[0xC0])
        .nibbles(1, b"world")
        .clone()
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{FEFF}"
        .encode_utf16()
        .chain(text.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn every_format_gives_the_same_screen() {
    let waves = hello(FOUR_BIT);
    let excel = waves
        .saleae_csv()
        .replace(',', ";")
        .replace('.', ",")
        .replace('\n', "\r\n");
    let files = [
        ("a.vcd", waves.vcd().into_bytes()),
        ("B.VCD", utf16(&waves.vcd().replace('\n', "\r\n"))),
        ("a.sr", waves.sigrok()),
        ("saleae.csv", waves.saleae_csv().into_bytes()),
        ("pulseview.csv", waves.pulseview_csv().into_bytes()),
        (
            "excel.csv",
            format!("\u{FEFF}Capture of Monday\r\n\r\n{excel}").into_bytes(),
        ),
        (
            "remarks.csv",
            waves.saleae_csv().replace('\n', ",remark\n").into_bytes(),
        ),
        ("unicode.csv", utf16(&waves.saleae_csv().replace(',', "\t"))),
    ];
    for (name, content) in files {
        let result = Scratch::with(name, content).json(&[name]);
        assert_clean(&result, &["Hello", "world"]);
        assert_eq!(reported(&result, "note"), [""; 0], "{name}");
    }
}

#[test]
fn signals_are_found_under_their_usual_names_or_by_pins() {
    assert_clean(&vcd(hello("lcd_rs Enable DB4 LCD_D5 db6 Data7").vcd(), &[]), &["Hello"]);
    let numbered = hello("D0 D1 D2 D3 D4 D5").vcd();
    assert_clean(
        &vcd(numbered.clone(), &["--pins", "RS=D0,en=d1,D4=D2,D5=D3,D6=D4,D7=D5"]),
        &["Hello"],
    );
    assert_clean(&vcd(numbered, &[]), &["Hello", "world"]);
    let scratch = Scratch::with("a.vcd", Waves::new("D0 D1 D2 D3 D4 D5").set(100, 0, 1, 1).vcd());
    assert_says(
        &scratch.refused(&["run", "a.vcd"]),
        &["a.vcd", "RS, E, D6, D7", "D0, D1, D2, D3, D4, D5", "--pins"],
    );
    assert_says(
        &scratch.refused(&["run", "a.vcd", "--pins", "RS=nope"]),
        &["`nope`", "D0, D1"],
    );
    assert_says(
        &Scratch::with("a.vcd", hello("RS E D4 D5 D6 D7 EN").vcd()).refused(&["run", "a.vcd"]),
        &["top.E", "top.EN"],
    );
}

/// As Icarus writes it: nested scopes, a vector, x and z, and picoseconds. Times are given here in nanoseconds.
fn icarus(bytes: &[(u8, u8)], [set_up, pulse, hold]: [u64; 3]) -> String {
    let mut text = "$timescale\n\t100ps\n$end\n$scope module tb $end\n$var real 1 r temp $end\n$scope module dut $end\n$var reg 1 aa rs $end\n\
        $var reg 1 ab e $end\n$var wire 8 # lcd_data [7:0] $end\n$upscope $end\n$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\nxaa\nxab\nbz #\nr0.5 r\n$end\n"
        .to_owned();
    for (start, (rs, byte)) in (1..).map(|index| index * 100_000).zip(bytes) {
        let [a, b, c, d] = [0, set_up, set_up + pulse, set_up + pulse + hold].map(|offset| (start + offset) * 10);
        writeln!(text, "#{a}\n{rs}aa\nb{byte:b} #\n#{b}\n1ab\n#{c}\n0ab\n#{d}\nbx #").unwrap();
    }
    text
}

const EIGHT_BIT: [(u8, u8); 4] = [(0, 0x38), (0, 0x0C), (1, b'O'), (1, b'K')];

#[test]
fn vectors_scopes_and_unknown_levels_are_read() {
    assert_clean(&vcd(icarus(&EIGHT_BIT, [40, 230, 10]), &[]), &["OK"]);
}

#[test]
fn each_broken_limit_is_reported_with_measured_against_required() {
    for (times, parts) in [
        ([39, 230, 10], ["set-up", "39 ns", "40 ns"]),
        ([40, 229, 10], ["pulse", "229 ns", "230 ns"]),
        ([40, 230, 0], ["hold", "0 ns", "10 ns"]),
    ] {
        let result = vcd(icarus(&EIGHT_BIT, times), &[]);
        assert_eq!(strings(&result["text"])[0], "OK");
        assert_eq!(reported(&result, "warning"), ["bus-timing"]);
        assert_says(result["diagnostics"][0]["message"].as_str().unwrap(), &parts);
    }
    assert_clean(
        &vcd(icarus(&EIGHT_BIT, [0, 140, 10]), &["--module", "scs01602"]),
        &["OK"],
    );
}

#[test]
fn a_limit_finer_than_the_sample_period_is_not_reported() {
    let changes = icarus(&EIGHT_BIT, [0, 1000, 0]);
    let text = format!("$comment Acquisition with 8/8 channels at 1 MHz $end\n{changes}");
    assert_clean(&vcd(text, &[]), &["OK"]);
}

#[test]
fn a_capture_that_starts_late_is_read_in_either_nibble_phase() {
    for (lone_nibble, says) in [(false, "4-bit bus, display"), (true, "ending an earlier byte")] {
        for addresses in [&[0x80][..], &[]] {
            let mut waves = Waves::new(FOUR_BIT);
            if lone_nibble {
                waves.strobe(2, 1, 4, 7);
            }
            let result = vcd(waves.nibbles(0, addresses).nibbles(1, b"Running").vcd(), &[]);
            assert_clean(&result, &["Running"]);
            assert_says(result["diagnostics"][0]["message"].as_str().unwrap(), &[says]);
        }
    }
    let result = vcd(icarus(&[(0, 0xC0), (1, b'O'), (1, b'K')], [40, 230, 10]), &[]);
    assert_clean(&result, &["", "OK"]);
    assert_eq!(reported(&result, "note"), ["capture-start"]);
}

#[test]
fn a_captured_busy_flag_is_believed_over_the_nominal_time() {
    let mut waves = Waves::initialised("RS E D4 D5 D6 D7 RW");
    waves
        .nibbles(0, &[0x01])
        .set(1200, 6, 1, 1)
        .nibbles(0, &[0x00])
        .set(1, 6, 1, 0)
        .nibbles(1, b"fast");
    assert_clean(&vcd(waves.vcd(), &[]), &["fast"]);
}

#[test]
fn i2c_reaches_a_backpack_and_passes_over_other_devices() {
    let mut waves = Waves::new("SCL=1 SDA=1");
    waves.i2c(0x68, &[1, 2, 3]);
    for port in [
        0x30, 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0xC0, 0x80, 0x00, 0x41, 0x81, 0x61, 0x91,
    ] {
        waves.i2c(0x27, &[port | 0x08, port | 0x0C, port | 0x08]);
    }
    let result = vcd(waves.vcd(), &[]);
    assert_clean(&result, &["Hi"]);
    assert_eq!(reported(&result, "note"), ["no-acknowledge"]);
}

const DOGS_START: [u8; 11] = [0x3A, 0x09, 0x06, 0x1E, 0x39, 0x1B, 0x6C, 0x56, 0x7A, 0x38, 0x0C];

/// The start byte, then each half of `byte`: low half first, bit 0 first, and four zeros after each.
fn spi_write(rs: u8, byte: u8) -> Vec<u8> {
    let mut bits = vec![1, 1, 1, 1, 1, 0, rs, 0];
    for half in [byte & 0x0F, byte >> 4] {
        bits.extend((0..8).map(|index| (half >> index) & 1));
    }
    bits
}

#[test]
fn i2c_and_spi_reach_an_ssd1803a_from_the_start_or_later() {
    for start in [&DOGS_START[..], &[0x80]] {
        let i2c = Waves::new("scl=1 sda=1")
            .i2c(0x3D, &[&[0], start].concat())
            .i2c(0x3D, b"\x40DOGS")
            .vcd();
        let mut spi = Waves::new("CS=1 SCK=1 MOSI");
        for &byte in start {
            spi.frame(spi_write(0, byte));
        }
        for &byte in b"DOGS" {
            spi.frame(spi_write(1, byte));
        }
        assert_says(
            &Scratch::with("a.vcd", spi.vcd()).refused(&["run", "a.vcd"]),
            &["--module dogs164w"],
        );
        for capture in [i2c, spi.vcd()] {
            let result = vcd(capture, &["--module", "dogs164w"]);
            assert_clean(&result, &["DOGS"]);
            assert!(result["dots"][0].as_str().unwrap().contains('#'));
        }
    }
}

#[test]
fn the_ea_x_takes_writes_only_while_it_is_selected() {
    let mut waves = Waves::new("A0 WR=1 D0 D1 D2 D3 D4 D5 D6 D7 CS1 RD=1");
    for (cs, a0, byte) in [
        (0, 0, 0x10),
        (0, 0, 0x01),
        (0, 0, 0x0D),
        (0, 1, b'E'),
        (1, 1, b'-'),
        (0, 1, b'X'),
    ] {
        waves
            .set(3000, 10, 1, cs)
            .set(1, 0, 1, a0)
            .set(1, 2, 8, byte)
            .set(1, 1, 1, 0)
            .set(1, 1, 1, 1);
    }
    assert_clean(&vcd(waves.vcd(), &["--module", "ea-x16027"]), &["EX"]);
}

#[test]
fn the_ad9821_is_written_and_read_on_its_three_wires() {
    let word = |word: u16| (0..16).map(move |index| (word >> index) as u8);
    let mut waves = Waves::new("SL=1 SCK SDATA");
    waves.frame(word(0x1060));
    waves.frame(word(2 + 32 * 171));
    waves.frame(word(3));
    let result = vcd(waves.vcd(), &[]);
    assert_eq!(result["afe"]["operation"], 0x083);
    assert_eq!(result["afe"]["gain"], 171);
    assert_eq!(result["afe"]["reads"][0], 171);
    assert_eq!(reported(&result, "warning"), [""; 0]);
}

#[test]
fn a_truncated_capture_gives_what_it_has_with_a_warning() {
    let waves = hello(FOUR_BIT).nibbles(1, &[b' '; 10]).set(40_000, 0, 1, 0).clone();
    let vcd = waves.vcd();
    let csv = waves.saleae_csv();
    let sigrok = waves.sigrok();
    let last_chunk = sigrok.windows(4).rposition(|window| window == b"PK\x03\x04").unwrap();
    for (name, content) in [
        ("a.vcd", &vcd.as_bytes()[..vcd.len() - 2]),
        ("a.csv", &csv.as_bytes()[..csv.len() - 4]),
        ("a.sr", &sigrok[..last_chunk + 45]),
    ] {
        let result = Scratch::with(name, content).json(&[name]);
        assert_eq!(strings(&result["text"]), ["Hello", "world"], "{name}");
        assert_eq!(reported(&result, "warning"), ["capture-truncated"], "{name}");
    }
}

#[test]
fn damage_in_the_middle_is_refused_with_its_line() {
    let waves = hello(FOUR_BIT);
    let vcd = waves.vcd();
    let csv = waves.saleae_csv();
    for (name, content, parts) in [
        ("a.vcd", vcd.replacen("#5000 ", "#5000 oops ", 1), ["a.vcd:12", "oops"]),
        (
            "a.csv",
            csv.replacen("0.004000000,0", "0.004000000,7", 1),
            ["a.csv:3", "`7`"],
        ),
        ("a.csv", csv.replacen("-0.001000000", "NaN", 1), ["a.csv:2", "`NaN`"]),
        ("a.csv", csv.replace("Time [s]", "Time"), ["a.csv:1", "no unit"]),
    ] {
        assert_says(&Scratch::with(name, content).refused(&["run", name]), &parts);
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let mut bomb = hello(FOUR_BIT).sigrok();
    let entries: Vec<_> = bomb
        .windows(4)
        .enumerate()
        .filter(|(_, window)| window == b"PK\x01\x02")
        .map(|(at, _)| at)
        .collect();
    // The inflated size in each directory entry of a chunk.
    for at in &entries[2..] {
        bomb[at + 24..at + 28].copy_from_slice(&0xF000_0000_u32.to_le_bytes());
    }
    let files = [
        ("a.sr", bomb),
        ("a.vcd", "$scope module m $end ".repeat(100).into_bytes()),
        ("a.vcd", vec![b'$'; 1 << 20]),
        (
            "a.csv",
            format!("{}\"{}", hello(FOUR_BIT).saleae_csv(), "0,\n".repeat(200_000)).into_bytes(),
        ),
    ];
    for (name, content) in files {
        assert_says(&Scratch::with(name, content).refused(&["run", name]), &[name, "limit"]);
    }
}

#[test]
fn a_csv_header_is_looked_for_in_the_first_200_lines() {
    let below = |remarks: usize| Scratch::with("a.csv", "a remark\n".repeat(remarks) + &hello(FOUR_BIT).saleae_csv());
    assert_eq!(below(199).ok(&["run", "a.csv"]), below(0).ok(&["run", "a.csv"]));
    assert_says(&below(200).refused(&["run", "a.csv"]), &["a.csv", "first 200 lines"]);
}

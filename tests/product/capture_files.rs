//! Captures as analysers and simulators leave them: gaps, dates, and bytes in place of levels.

use std::ops::Range;

use serde_json::Value;

use crate::support::*;
use crate::waves::{FOUR_BIT, Waves, backpack_writes};

/// The rows of levels before the second line's text: one at time 0, and four for each of 22 strobes.
const BEFORE_WORLD: usize = 1 + 4 * 22;
/// Gaps, in rows from there, with the second line that is left. A letter takes eight rows.
const GAPS: [(Range<usize>, &str); 4] = [(0..0, "world"), (0..8, "orld"), (0..4, "orld"), (4..8, "orld")];

fn hello() -> Waves {
    let mut waves = Waves::initialised(FOUR_BIT);
    waves.nibbles(1, b"Hello");
    waves.nibbles(0, &[0xC0]);
    waves.nibbles(1, b"world");
    waves
}

fn csv(text: String) -> Value {
    Scratch::with("a.csv", text).json(&["a.csv"])
}

#[track_caller]
fn assert_gap(result: &Value, second_line: &str) {
    assert_eq!(strings(&result["text"]), ["Hello", second_line]);
    assert_eq!(reported(result, "warning"), ["capture-gap"]);
}

#[test]
fn dumpoff_loses_only_the_bytes_that_it_touches() {
    let whole = hello().vcd();
    let (header, body) = whole.split_at(whole.find("#0 ").unwrap());
    let rows: Vec<_> = body.lines().collect();
    for (gap, left) in GAPS {
        let (before, rest) = rows.split_at(BEFORE_WORLD + gap.start);
        let (last_time, _) = before.last().unwrap()[1..].split_once(' ').unwrap();
        let off_time = last_time.parse::<u64>().unwrap() + 1;
        let (on_time, levels) = rest[gap.len()].split_once(' ').unwrap();
        let off = format!("#{off_time} $dumpoff x! x\" x# x$ x% x& $end");
        let on = format!("{on_time} $dumpon {levels} $end");
        let before = before.join("\n");
        let after = rest[gap.len() + 1..].join("\n");
        assert_gap(&vcd(format!("{header}{before}\n{off}\n{on}\n{after}\n"), &[]), left);
    }
    assert_clean(&vcd(whole, &[]), &["Hello", "world"]);
}

#[test]
fn a_row_of_x_loses_only_the_bytes_that_it_touches() {
    let whole = hello().saleae_csv();
    let rows: Vec<_> = whole.lines().collect();
    for (gap, left) in GAPS {
        let (before, rest) = rows.split_at(1 + BEFORE_WORLD + gap.start);
        let (last_time, _) = before.last().unwrap().split_once(',').unwrap();
        let time = last_time.parse::<f64>().unwrap() + 1e-6;
        let before = before.join("\n");
        let after = rest[gap.len()..].join("\n");
        assert_gap(&csv(format!("{before}\n{time:.9},X,X,X,X,X,X\n{after}\n")), left);
    }
    assert_clean(&csv(whole), &["Hello", "world"]);
}

#[test]
fn the_weak_levels_of_vhdl_are_read_in_either_case() {
    for (low, high) in [(" l", " h"), (" L", " H")] {
        let whole = hello().vcd();
        let (header, body) = whole.split_at(whole.find("#0 ").unwrap());
        let body = body.replace(" 0", low).replace(" 1", high);
        assert_clean(&vcd(format!("{header}{body}"), &[]), &["Hello", "world"]);
    }
}

#[test]
fn times_may_be_iso_dates() {
    let plain = hello().saleae_csv();
    let (header, body) = plain.split_once('\n').unwrap();
    let rows = joined(body.lines(), |row| {
        let (time, levels) = row.split_once(',').unwrap();
        let seconds = time.parse::<f64>().unwrap() + 30.0;
        format!("2024-02-29T12:00:{seconds:.9}+00:00,{levels}\n")
    });
    assert_clean(&csv(format!("{header}\n{rows}")), &["Hello", "world"]);
}

#[test]
fn saleaes_i2c_export_with_a_row_for_each_byte_plays() {
    let rows = joined(backpack_writes("Hello").iter().enumerate(), |(packet, writes)| {
        joined(writes.iter().enumerate(), |(index, byte)| {
            format!("0.{packet:02}{index}1,{packet},0x27,0x{byte:02X},Write,ACK\n")
        })
    });
    let header = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK";
    assert_clean(&csv(format!("{header}\n{rows}")), &["Hello"]);
}

/// Each transfer has an address and three bytes. A sensor gets one after each that the backpack gets.
fn with_a_sensor(backpack: u8, sensor: u8) -> Value {
    let transfers = backpack_writes("Hello")
        .into_iter()
        .flat_map(|writes| [(backpack, writes), (sensor, [0x05, 0xFF, 0x00])]);
    let rows = joined(transfers.enumerate(), |(packet, (address, writes))| {
        joined(writes.iter().enumerate(), |(index, byte)| {
            format!("0.{packet:02}{index}1,{packet},0x{address:02X},0x{byte:02X},Write,ACK\n")
        })
    });
    csv(format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{rows}"))
}

#[test]
fn addresses_with_their_direction_bit_are_told_from_those_without() {
    // A backpack at 20 or 38, and an INA219 at 40, each shifted left.
    assert_clean(&with_a_sensor(0x40, 0x80), &["Hello"]);
    assert_clean(&with_a_sensor(0x70, 0x80), &["Hello"]);
    assert_clean(&with_a_sensor(0x27, 0x40), &["Hello"]);
}

#[test]
fn a_vector_of_four_bits_is_the_data_bus_by_its_name() {
    let header = "$timescale 1us $end $var wire 4 d LCD_DB [3:0] $end $var wire 1 e LCD_E $end \
                  $var wire 1 r LCD_RS $end $enddefinitions $end\n#0 b0 d 0e 0r\n";
    let start_up = [3, 3, 3, 2, 2, 8, 0, 0xC, 0, 6, 0, 1].map(|nibble| (0, nibble));
    let strobes = start_up.into_iter().chain([4, 0xF, 4, 0xB].map(|nibble| (1, nibble)));
    let changes = joined(strobes.enumerate(), |(index, (rs, nibble))| {
        let at = 5000 * (index + 1);
        format!("#{at} {rs}r b{nibble:b} d\n#{} 1e\n#{} 0e\n", at + 1, at + 2)
    });
    let result = Scratch::with("a.vcd", format!("{header}{changes}#99000\n")).json(&["a.vcd"]);
    assert_clean(&result, &["OK"]);
    assert_eq!(reported(&result, "note"), [""; 0]);
}

#[test]
fn saleaes_i2c_table_with_a_row_for_each_frame_plays() {
    let rows = joined(backpack_writes("Hello").iter().enumerate(), |(packet, writes)| {
        let start = format!("I2C,start,0.{packet:02}0,1e-8,,,,\n");
        let address = format!("I2C,address,0.{packet:02}1,8e-5,true,0x27,false,\n");
        let data = joined((2..).zip(writes), |(step, byte)| {
            format!("I2C,data,0.{packet:02}{step},8e-5,true,,,0x{byte:02X}\n")
        });
        format!("{start}{address}{data}I2C,stop,0.{packet:02}5,1e-8,,,,\n")
    });
    let header = "name,type,start_time,duration,ack,address,read,data";
    assert_clean(&csv(format!("{header}\n{rows}")), &["Hello"]);
}

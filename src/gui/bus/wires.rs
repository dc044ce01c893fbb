//! The waveform of one access, redrawn from the strobes that the chip saw.

use egui::Ui;

use crate::bus::{Link, Strobe};
use crate::chip::{Direction, Register, StrobeStyle};
use crate::gui::widgets::waveform::{self, Row, Value};
use crate::gui::widgets::{hint, scrolling};
use crate::module::Module;
use crate::rig::Meaning;
use crate::rig::history::History;

/// Not to scale: a pulse and the gap after it can differ a thousandfold, so the times are written under them.
fn parallel(strobes: &[Strobe], style: StrobeStyle) -> Vec<Row> {
    let is_data = |strobe: &Strobe| strobe.register == Register::Data;
    let is_read = |strobe: &Strobe| strobe.direction == Direction::Read;
    if style == StrobeStyle::WriteAndRead {
        let pin = if strobes.iter().any(is_read) { "RD" } else { "WR" };
        vec![
            level_row("A0", strobes, is_data),
            data_row(strobes),
            pulse_row(pin, strobes, true),
            time_row(strobes),
        ]
    } else {
        vec![
            level_row("RS", strobes, is_data),
            level_row("R/W", strobes, is_read),
            data_row(strobes),
            pulse_row("E", strobes, false),
            time_row(strobes),
        ]
    }
}

fn level_row(name: &'static str, strobes: &[Strobe], is_high: impl Fn(&Strobe) -> bool) -> Row {
    Row::levels(name, strobes.iter().map(|strobe| (4.0, is_high(strobe))))
}

fn data_row(strobes: &[Strobe]) -> Row {
    let is_nibbles = strobes.len() > 1;
    let name = if is_nibbles { "DB7..4" } else { "DB7..0" };
    let mut values = Vec::new();
    for strobe in strobes {
        let bits = if is_nibbles {
            format!("{:04b}", strobe.bits >> 4)
        } else {
            format!("{:08b}", strobe.bits)
        };
        values.push((4.0, Value::Bus(bits)));
    }
    Row { name, values }
}

fn pulse_row(name: &'static str, strobes: &[Strobe], idles_high: bool) -> Row {
    let pulse = [(1.0, idles_high), (2.0, !idles_high), (1.0, idles_high)];
    Row::levels(name, pulse.repeat(strobes.len()))
}

fn time_row(strobes: &[Strobe]) -> Row {
    let mut times = vec![(1.0, String::new())];
    for (index, strobe) in strobes.iter().enumerate() {
        times.push((2.0, strobe.width.to_string()));
        if let Some(next) = strobes.get(index + 1) {
            let gap = next.at - next.width - strobe.at;
            times.push((2.0, gap.to_string()));
        }
    }
    Row::notes(times)
}

fn serial(strobe: Strobe, byte: u8) -> Vec<Row> {
    let bit = |index: u8| ((byte >> index) & 1) == 1;
    match (strobe.link, strobe.direction) {
        (Link::I2c | Link::Direct, _) => {
            let bits: Vec<bool> = (0..8).rev().map(bit).chain([false]).collect();
            let fields = vec![(8, format!("{byte:02X}, bit 7 first")), (1, "ACK".into())];
            waveform::serial(["SCL", "SDA"], true, &bits, fields).into()
        }
        (_, Direction::Read) => {
            let bits: Vec<bool> = (0..8).map(bit).collect();
            let fields = vec![(8, format!("{byte:02X}, bit 0 first"))];
            waveform::serial(["SCLK", "SOD"], true, &bits, fields).into()
        }
        (_, Direction::Write) => {
            let zeros = [false; 4];
            let bits = [[0, 1, 2, 3].map(bit), zeros, [4, 5, 6, 7].map(bit), zeros].concat();
            let fields = ["D0..D3", "zeros", "D4..D7", "zeros"].map(|name| (4, name.into()));
            waveform::serial(["SCLK", "SID"], true, &bits, fields.to_vec()).into()
        }
    }
}

pub fn show(ui: &mut Ui, history: &History, index: u64, module: &Module) {
    let Some(access) = history.access(index) else { return };
    let strobes = history.strobes(index);
    let strobes = &strobes[strobes.len().saturating_sub(2)..];
    scrolling(ui, "waveform", |ui| {
        let rows = match (access.meaning, strobes.last()) {
            (Meaning::AfeFrame(frame), _) => waveform::afe_frame(frame),
            (Meaning::Chip(access), Some(&last)) => match module.description().ports().parallel {
                Some(style) => parallel(strobes, style),
                // With no parallel bus, a plain statement is drawn as its byte on I2C.
                None => serial(last, access.byte),
            },
            _ => Vec::new(),
        };
        if !rows.is_empty() {
            waveform::show(ui, "Waveform", &rows);
        }
        let line = access.line.map_or(String::new(), |line| format!("Line {line}: "));
        hint(ui, format!("{line}{}", access.meaning));
    });
}

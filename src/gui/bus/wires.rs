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
    let (is_active_low, is_pair) = (style == StrobeStyle::WriteAndRead, strobes.len() > 1);
    let each = |level: &dyn Fn(&Strobe) -> bool| strobes.iter().map(|strobe| (4.0, level(strobe))).collect::<Vec<_>>();
    let reads = strobes.iter().any(|strobe| strobe.direction == Direction::Read);
    let pulses = strobes
        .iter()
        .flat_map(|_| [(1.0, is_active_low), (2.0, !is_active_low), (1.0, is_active_low)]);
    let value = |strobe: &Strobe| {
        if is_pair {
            format!("{:04b}", strobe.bits >> 4)
        } else {
            format!("{:08b}", strobe.bits)
        }
    };
    let mut times = vec![(1.0, String::new())];
    for (index, strobe) in strobes.iter().enumerate() {
        times.push((2.0, strobe.width.to_string()));
        times.extend(
            strobes
                .get(index + 1)
                .map(|next| (2.0, (next.at - next.width - strobe.at).to_string())),
        );
    }
    let mut rows = vec![Row::levels(
        if is_active_low { "A0" } else { "RS" },
        each(&|strobe| strobe.register == Register::Data),
    )];
    rows.extend((!is_active_low).then(|| Row::levels("R/W", each(&|strobe| strobe.direction == Direction::Read))));
    rows.push(Row {
        name: if is_pair { "DB7..4" } else { "DB7..0" },
        values: strobes.iter().map(|strobe| (4.0, Value::Bus(value(strobe)))).collect(),
    });
    rows.extend([
        Row::levels(
            if !is_active_low {
                "E"
            } else if reads {
                "RD"
            } else {
                "WR"
            },
            pulses,
        ),
        Row::notes(times),
    ]);
    rows
}

fn serial(strobe: Strobe, byte: u8) -> Vec<Row> {
    let bit = |index: u8| (byte >> index) & 1 == 1;
    let (names, bits, fields): (_, Vec<bool>, Vec<(usize, String)>) = match (strobe.link, strobe.direction) {
        (Link::I2c | Link::Direct, _) => (
            ["SCL", "SDA"],
            (0..8).rev().map(bit).chain([false]).collect(),
            vec![(8, format!("{byte:02X}, bit 7 first")), (1, "ACK".into())],
        ),
        (_, Direction::Read) => (
            ["SCLK", "SOD"],
            (0..8).map(bit).collect(),
            vec![(8, format!("{byte:02X}, bit 0 first"))],
        ),
        (_, Direction::Write) => {
            let bits = (0..16).map(|index| index % 8 < 4 && bit(index / 8 * 4 + index % 8));
            (
                ["SCLK", "SID"],
                bits.collect(),
                ["D0..D3", "zeros", "D4..D7", "zeros"]
                    .map(|name| (4, name.into()))
                    .to_vec(),
            )
        }
    };
    waveform::serial(names, true, &bits, fields).into()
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

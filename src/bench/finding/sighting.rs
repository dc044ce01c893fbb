//! What was seen of firmware in which no module was found, in words.

use super::i2c_calls::{self, I2cBus};
use super::scout::Scouting;
use super::strobes::Strobed;
use crate::mcu::{PinSet, PortPin, Target};

const ITEMS_NAMED: usize = 12;
/// A pin that changes less is only being set up.
const FEWEST_CHANGES: usize = 4;
const FEWEST_BUS_PULSES: usize = 16;
/// That of about ten changes just before the strobe.
const LEAST_WORTH: f32 = 10.0;
const FEWEST_BUS_LINES: usize = 4;

fn listed(mut items: Vec<String>) -> String {
    if items.len() > ITEMS_NAMED {
        items.truncate(ITEMS_NAMED);
        items.push("others".into());
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

fn named(pins: impl Iterator<Item = PortPin>, target: Target) -> String {
    let mut pins: Vec<_> = pins.collect();
    pins.sort_by_key(|&pin| (target.number_of(pin), pin));
    let noun = if pins.len() == 1 { "pin" } else { "pins" };
    format!(
        "{noun} {}",
        listed(pins.into_iter().map(|pin| target.name_of(pin)).collect())
    )
}

fn with_usual_owner(address: u8) -> String {
    let owner = match address {
        0x3C | 0x3D => " (usually a graphic OLED)",
        0x4E => " (which is 27 written with its R/W bit, so a backpack does not answer there)",
        0x7E => " (which is 3F written with its R/W bit, so a backpack does not answer there)",
        0x50..=0x57 => " (usually an EEPROM)",
        0x68 => " (usually a clock chip)",
        0x70 => " (usually an LED driver)",
        _ => "",
    };
    format!("{address:02X}{owner}")
}

/// The pin whose pulses most look like a parallel bus's, with the lines that change before them.
fn strobed_lines(scouting: &Scouting) -> Option<(PortPin, PinSet)> {
    let trace = &scouting.scout.trace;
    let bus = |pin: PortPin| {
        let strobed = Strobed::new(trace, pin, PinSet::NONE)?;
        let is_busy = |&(_, worth): &(&PortPin, f32)| worth > LEAST_WORTH;
        let lines: PinSet = strobed
            .lines
            .iter()
            .zip(strobed.worths)
            .filter(is_busy)
            .map(|(&line, _)| line)
            .collect();
        (lines.len() >= FEWEST_BUS_LINES).then_some((pin, lines))
    };
    trace.busiest(2 * FEWEST_BUS_PULSES).into_iter().find_map(bus)
}

/// Whole sentences.
pub fn in_words(scouting: &Scouting, target: Target) -> String {
    let mut sentences = Vec::new();
    let mut moving: PinSet = scouting.scout.trace.busiest(FEWEST_CHANGES).into_iter().collect();
    let strobed = strobed_lines(scouting);
    // Two lines of another bus make a transfer now and then, mostly to all zeros or all ones.
    let is_real = |bus: &I2cBus| {
        bus.pins.is_empty() || (strobed.is_none() && bus.calls.iter().any(|call| (0x08..0x78).contains(&call.address)))
    };
    if let Some(bus) = i2c_calls::buses(&scouting.scout, &[]).into_iter().find(is_real) {
        let meant = bus.meant();
        if !meant.is_empty() {
            let noun = if meant.len() == 1 { "address" } else { "addresses" };
            let wires = if bus.pins.is_empty() {
                String::new()
            } else {
                format!(", on {}", named(bus.pins.iter().map(|&(_, own)| own), target))
            };
            sentences.push(format!(
                "It calls I2C {noun} {}{wires}.",
                listed(meant.into_iter().map(with_usual_owner).collect())
            ));
        }
        if bus.is_scanned() {
            sentences.push("It scans the I2C bus.".into());
        }
        moving = moving & !bus.pins.iter().map(|&(_, own)| own).collect::<PinSet>();
    }
    if let Some((strobe, lines)) = strobed {
        sentences.push(format!(
            "It sets {} and pulses pin {}, as for a graphic LCD or another parallel device.",
            named(lines.iter(), target),
            target.name_of(strobe)
        ));
    } else if !moving.is_empty() {
        sentences.push(format!("It moves {}.", named(moving.iter(), target)));
    }
    if sentences.is_empty() {
        sentences.push("It moves no pin more than once or twice.".into());
    }
    if scouting.serial_bytes > 0 {
        sentences.push("It writes to the serial port, which may say more.".into());
    }
    sentences.join(" ")
}

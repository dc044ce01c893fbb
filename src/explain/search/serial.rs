//! Finds a serial bus by its framing.

use super::{Assignment, Found, Probe, Recording, Word};
use crate::bus::pins::Pin;
use crate::chip::Interface;
use crate::module::Module;

const FEWEST_EDGES: usize = 8;
const PROBES_TRIED: usize = 8;
/// Payload bytes in well-formed frames. Fewer could be chance.
const FEWEST_BYTES: usize = 3;

pub fn find(recording: &Recording, module: &Module) -> Found {
    let mut readings = Vec::new();
    if module.has_interface(Interface::I2c) {
        let bytes = |clock, data| i2c_bytes(recording.words, clock, data, module);
        readings.extend(pairs(recording, [Pin::Scl, Pin::Sda], &bytes));
    }
    if module.has_interface(Interface::Spi) {
        readings.extend(spi_readings(recording));
    }
    choose(readings)
}

/// The SSD1803A's.
pub fn find_spi(recording: &Recording) -> Found {
    choose(spi_readings(recording))
}

fn spi_readings(recording: &Recording) -> Vec<(usize, Assignment)> {
    pairs(recording, [Pin::Sclk, Pin::Sid], &|clock, data| {
        spi_bytes(recording.words, clock, data)
    })
}

/// Each reading comes with its bytes.
fn choose(mut readings: Vec<(usize, Assignment)>) -> Found {
    readings.retain(|(bytes, _)| *bytes >= FEWEST_BYTES);
    readings.sort_by_key(|(bytes, _)| *bytes);
    match (readings.pop(), readings.pop()) {
        (Some((most, best)), Some((bytes, next))) if 4 * bytes > most => Found::Either(best, next),
        (Some((_, best)), _) => Found::One(best),
        (None, _) => Found::Nothing,
    }
}

fn pairs(recording: &Recording, pins: [Pin; 2], bytes: &dyn Fn(Probe, Probe) -> usize) -> Vec<(usize, Assignment)> {
    let [clocks, data_lines] = pins.map(|pin| recording.busiest(pin, FEWEST_EDGES));
    let mut readings = Vec::new();
    for &clock in clocks.iter().take(PROBES_TRIED) {
        for &data in data_lines.iter().take(PROBES_TRIED).filter(|&&data| data != clock) {
            readings.push((bytes(clock, data), vec![(pins[0], clock), (pins[1], data)]));
        }
    }
    readings
}

/// From a START to a STOP or a repeated START.
pub struct Transfer {
    pub address: u8,
    payload_bytes: usize,
    /// The index of its last word.
    pub end: usize,
}

/// The transfers that are of whole bytes, and the number of those that are not.
pub fn i2c_transfers(words: &[Word], clock: Probe, data: Probe) -> (Vec<Transfer>, usize) {
    const CLOCKS_A_BYTE: usize = 9;
    let mut transfers = Vec::new();
    let mut broken = 0;
    // `None` between transfers.
    let mut clocks: Option<usize> = None;
    let mut address = 0;
    for (end, pair) in (1..).zip(words.windows(2)) {
        let was_high = clock.is_high(pair[0]);
        let level = data.is_high(pair[1]);
        if !clock.is_high(pair[1]) {
            continue;
        }
        if was_high && level != data.is_high(pair[0]) {
            // The clock rises once more for the STOP or the repeated START itself.
            match clocks {
                Some(count) if count % CLOCKS_A_BYTE != 1 => broken += 1,
                Some(count @ CLOCKS_A_BYTE..) => {
                    let payload_bytes = count / CLOCKS_A_BYTE - 1;
                    transfers.push(Transfer {
                        address,
                        payload_bytes,
                        end,
                    });
                }
                _ => {}
            }
            clocks = (!level).then_some(0);
            address = 0;
        } else if let (false, Some(count)) = (was_high, &mut clocks) {
            if *count < 7 {
                address = (address << 1) | u8::from(level);
            }
            *count += 1;
        }
    }
    (transfers, broken)
}

/// Counts the bytes of whole transfers to an address that the module can have.
fn i2c_bytes(words: &[Word], clock: Probe, data: Probe, module: &Module) -> usize {
    let (transfers, broken) = i2c_transfers(words, clock, data);
    let to_module = transfers
        .iter()
        .filter(|transfer| module.can_have_i2c_address(transfer.address));
    let bytes = to_module.map(|transfer| transfer.payload_bytes).sum();
    if broken * 2 > bytes { 0 } else { bytes }
}

/// Counts the writes that have a start byte, and four zeros after each half.
fn spi_bytes(words: &[Word], clock: Probe, data: Probe) -> usize {
    const FIXED_BITS: u32 = 0xFD_0F_0F;
    const WRITE: u32 = 0xF8_00_00;
    let mut bits = 0;
    let mut bytes = 0;
    for pair in words.windows(2) {
        if !clock.is_high(pair[0]) && clock.is_high(pair[1]) {
            bits = (bits << 1) | u32::from(data.is_high(pair[1]));
            bytes += usize::from(bits & FIXED_BITS == WRITE);
        }
    }
    bytes
}

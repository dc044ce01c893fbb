//! The addresses that firmware calls on I2C, through the chip's own port or on two pins that it works by hand.

use super::scout::{I2cCall, Scout};
use super::trace::Trace;
use crate::bench::connections::{PinMap, allows};
use crate::bus::pins::Pin;
use crate::explain::search::{Probe, Transfer, i2c_transfers};
use crate::mcu::PortPin;

const PINS_TRIED: usize = 10;
/// SDA makes at least these for one address.
const FEWEST_CHANGES: usize = 4;
const MOMENTS_READ: usize = 12_000;
/// So many rising addresses in a row are a scan.
const SHORTEST_SCAN: usize = 4;

pub struct I2cBus {
    /// None for the chip's own port.
    pub pins: PinMap,
    pub calls: Vec<I2cCall>,
}

fn by_hand(trace: &Trace, scl: PortPin, sda: PortPin) -> Option<I2cBus> {
    let (moments, words): (Vec<_>, Vec<_>) = trace.words(&[scl, sda], MOMENTS_READ).into_iter().unzip();
    let (transfers, broken) = i2c_transfers(&words, Probe(0), Probe(1));
    let call = |transfer: &Transfer| I2cCall {
        address: transfer.address,
        at: trace.moments[moments[transfer.end]].at,
    };
    // Lines are often moved about once before the bus is used.
    (!transfers.is_empty() && broken <= 1 + transfers.len() / 4).then(|| I2cBus {
        pins: vec![(Pin::Scl, scl), (Pin::Sda, sda)],
        calls: transfers.iter().map(call).collect(),
    })
}

/// The chip's own comes first.
pub fn buses(scout: &Scout, given: &[(Pin, PortPin)]) -> Vec<I2cBus> {
    let own = I2cBus {
        pins: Vec::new(),
        calls: scout.calls.clone(),
    };
    let mut buses: Vec<_> = (!own.calls.is_empty()).then_some(own).into_iter().collect();
    let mut pins = scout.trace.busiest(FEWEST_CHANGES);
    pins.sort_by_key(|&own| given.iter().all(|&(_, known)| known != own));
    pins.truncate(PINS_TRIED);
    for &scl in pins.iter().filter(|&&scl| allows(given, Pin::Scl, scl)) {
        let data_lines = pins.iter().filter(|&&sda| sda != scl && allows(given, Pin::Sda, sda));
        buses.extend(data_lines.filter_map(|&sda| by_hand(&scout.trace, scl, sda)));
    }
    buses
}

impl I2cBus {
    fn runs(&self) -> impl Iterator<Item = &[I2cCall]> {
        self.calls.chunk_by(|before, after| after.address == before.address + 1)
    }

    /// Those that are called for their own sake, each once, in the order of their first calls.
    pub fn meant(&self) -> Vec<u8> {
        let mut addresses = Vec::new();
        for call in self.runs().filter(|run| run.len() < SHORTEST_SCAN).flatten() {
            if !addresses.contains(&call.address) {
                addresses.push(call.address);
            }
        }
        addresses
    }

    pub fn is_scanned(&self) -> bool {
        self.runs().any(|run| run.len() >= SHORTEST_SCAN)
    }
}

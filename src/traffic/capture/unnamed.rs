//! Signals whose names do not say which pin they are: the start of the file is read, and searched.

use super::mapping::{Finder, Wiring};
use super::reader::{Reader, Signal, Tap};
use crate::bus::pins::Pin;
use crate::error::{Error, ErrorKind, Result};
use crate::explain::search::{self, Assignment, Found, Probe, Recording, Word};
use crate::module::Module;
use crate::named::Named;
use crate::rig::Input;

/// How many changes are searched.
const CHANGES_READ: usize = 150_000;
/// The pins whose names are believed. A data line's is not, since analysers call all their channels D0, D1 and so on.
const BELIEVED: [Pin; 9] = [
    Pin::E2,
    Pin::Rs,
    Pin::Rw,
    Pin::E,
    Pin::Wr,
    Pin::Scl,
    Pin::Sda,
    Pin::Sclk,
    Pin::Sid,
];

/// In the form that `--pins` takes.
pub fn in_words(wiring: &Wiring) -> String {
    let pairs: Vec<_> = wiring
        .iter()
        .map(|(pin, signal)| format!("{}={}", pin.id(), signal.name))
        .collect();
    let list = pairs.join(",");
    let needs_quotes = list.contains([' ', '[', '(']);
    if needs_quotes { format!("\"{list}\"") } else { list }
}

fn first_words(mut reader: Box<dyn Reader>, probed: &[&Signal]) -> Vec<Word> {
    let tap = |(bit, signal): (u8, &&Signal)| Tap {
        wire: signal.wire,
        bit,
        floats_high: false,
        may_be_analog: true,
    };
    reader.wire_up(&(0..).zip(probed).map(tap).collect::<Vec<_>>());
    let mut words = Vec::new();
    while words.len() < CHANGES_READ {
        let ending = reader.read_some(&mut |sample| match sample.input {
            Some(Input::Levels(levels)) if words.len() < CHANGES_READ => words.push(levels.bits()),
            _ => {}
        });
        // A damaged file is reported when it is played.
        if ending != Ok(None) {
            break;
        }
    }
    words
}

/// `None` if no reading makes sense, and an error if two do. `reader` is a second one, at the start of the same file.
pub fn search<'a>(
    finder: &Finder<'a>,
    module: &Module,
    backpack: crate::bus::backpack::Wiring,
    reader: Box<dyn Reader>,
) -> Result<Option<Wiring<'a>>> {
    let mut named = finder.chosen();
    for pin in BELIEVED
        .into_iter()
        .filter(|pin| finder.chosen().iter().all(|(chosen, _)| chosen != pin))
    {
        named.extend(finder.signal(pin)?.map(|signal| (pin, signal)));
    }
    let mut probed: Vec<&Signal> = Vec::new();
    for signal in named.iter().map(|&(_, signal)| signal).chain(finder.signals()) {
        if probed.len() < Probe::LIMIT && probed.iter().all(|known| known.wire != signal.wire) {
            probed.push(signal);
        }
    }
    probed.sort_by_key(|signal| (signal.wire.channel, signal.wire.bit));
    let probe_of = |signal: &Signal| probed.iter().position(|known| known.wire == signal.wire);
    let known: Vec<_> = named
        .iter()
        .filter_map(|&(pin, signal)| Some((pin, Probe(probe_of(signal)? as u8))))
        .collect();
    let recording = Recording {
        words: &first_words(reader, &probed),
        probes: probed.len(),
        known: &known,
    };
    let wiring = |assignment: Assignment| -> Wiring<'a> {
        assignment
            .into_iter()
            .map(|(pin, probe)| (pin, probed[usize::from(probe.0)]))
            .collect()
    };
    match search::find_pins(&recording, module, backpack) {
        Found::One(assignment) => Ok(Some(wiring(assignment))),
        Found::Nothing => Ok(None),
        Found::Either(first, second) => {
            let [first, second] = [first, second].map(|assignment| in_words(&wiring(assignment)));
            let cause = format!(
                "the names do not say which signal is which, and two readings make equal sense: {first} and {second}"
            );
            Err(Error::of_kind(ErrorKind::UnknownSignals, cause).with_option_hint("Choose one with --pins"))
        }
    }
}

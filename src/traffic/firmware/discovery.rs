//! How a board is wired to its module: as the user says, and otherwise as trial runs of the firmware show.

use super::{Firmware, Plan};
use crate::bus::backpack::{BackpackKind, Expander, Wiring};
use crate::bus::pins::Pin;
use crate::chip::Interface;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::explain::search::{self, Found, Probe, Recording, Word};
use crate::mcu::{Board, Cycles, Mcu, Pins, Place, PortPin, World, cycles_in};
use crate::module::Module;
use crate::named::Named;
use crate::rig::Rig;
use crate::time::Nanos;
use crate::traffic::capture::mapping::buses;
use crate::traffic::{Setup, Source, Status};

const BACKPACK_ADDRESS: u8 = 0x27;
const CHANGES_KEPT: usize = 150_000;
/// A trial looks at what it has after each of these, and ends as soon as that is clear.
const FIRST_LOOK: Nanos = Nanos::ms(400);
const ACCESSES_ENOUGH: u64 = 40;

/// What happens when the firmware uses another I2C address than the module's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Address {
    Fixed,
    FollowsFirmware,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Connections {
    pub pins: Vec<(Pin, PortPin)>,
    pub backpack: Wiring,
    /// `None` if the module is not on I2C.
    pub address: Option<u8>,
    /// Whether any of it was not given.
    is_found: bool,
}

fn list(pins: &[(Pin, PortPin)], board: Board) -> String {
    let pairs: Vec<_> = pins
        .iter()
        .map(|&(pin, own)| format!("{}={}", pin.id(), board.name_of(own)))
        .collect();
    pairs.join(",")
}

impl Connections {
    pub fn pins_in_words(&self, board: Board) -> String {
        list(&self.pins, board)
    }

    /// As options.
    pub(super) fn found_in_words(&self, board: Board) -> Option<String> {
        let mut options = Vec::new();
        if !self.pins.is_empty() {
            options.push(format!("--pins {}", self.pins_in_words(board)));
        }
        if self.backpack != Wiring::default() {
            options.push(format!("--backpack {}", self.backpack.id()));
        }
        options.extend(self.address.map(|address| format!("--i2c-address {address:02X}")));
        self.is_found.then(|| options.join(" "))
    }
}

/// Records the outputs, with no module there.
#[derive(Default)]
struct Scout {
    changes: Vec<u128>,
    were_outputs: u128,
    uses_i2c: bool,
}

impl World for Scout {
    fn pins_changed(&mut self, _: Place, pins: Pins) {
        self.were_outputs |= pins.outputs;
        // A line that has been let go counts as low, as it reads.
        let levels = pins.high & pins.outputs;
        if self.changes.len() < CHANGES_KEPT && self.changes.last() != Some(&levels) {
            self.changes.push(levels);
        }
    }

    /// A data line that is turned round reads low, so that a busy flag never holds the firmware up.
    fn driven(&mut self, _: Cycles, asked: u128) -> (u128, u128) {
        (asked & self.were_outputs, 0)
    }

    fn i2c_start(&mut self, _: Place, _: u8, _: bool) -> bool {
        self.uses_i2c = true;
        false
    }

    fn i2c_write(&mut self, _: Place, _: u8) {}

    fn i2c_read(&mut self, _: Place) -> u8 {
        0xFF
    }
}

struct Search<'a> {
    plan: &'a Plan,
    setup: &'a Setup,
    module: Module,
    given: Vec<(Pin, PortPin)>,
}

impl Search<'_> {
    fn on_pins(&self, mut pins: Vec<(Pin, PortPin)>, backpack: Wiring, is_found: bool) -> Connections {
        for &(pin, own) in &self.given {
            if pins.iter().all(|&(known, _)| known != pin) {
                pins.push((pin, own));
            }
        }
        let has = |wanted| pins.iter().any(|&(pin, _)| pin == wanted);
        let [clock, _, miso] = self.plan.board.model().spi_pins();
        let address = has(Pin::Scl).then(|| self.usual_address());
        if pins.contains(&(Pin::Sclk, clock))
            && !has(Pin::Sod)
            && !backpack.is_on_spi()
            && pins.iter().all(|&(_, own)| own != miso)
        {
            pins.push((Pin::Sod, miso));
        }
        Connections {
            pins,
            backpack,
            address,
            is_found,
        }
    }

    fn usual_address(&self) -> u8 {
        let own = self
            .module
            .description()
            .ports()
            .i2c
            .and_then(|port| port.addresses.first().copied());
        self.setup.i2c_address.or(own).unwrap_or(BACKPACK_ADDRESS)
    }

    fn takes_backpack(&self) -> bool {
        self.module.description().ports().takes_backpack()
    }

    /// If the user has named every pin of a bus, or the chip select of the board's own SPI.
    fn as_given(&self) -> Option<Connections> {
        let has = |wanted: &Pin| self.given.iter().any(|(pin, _)| pin == wanted);
        let is_latched = self.takes_backpack() && has(&Pin::Cs) && self.setup.backpack.is_none();
        let backpack = if is_latched {
            BackpackKind::ShiftRegister.into()
        } else {
            self.setup.backpack.unwrap_or_default()
        };
        let all = buses(&self.module, backpack);
        if all[..all.len() - 1].iter().any(|bus| bus.required.iter().all(has)) {
            return Some(self.on_pins(Vec::new(), backpack, false));
        }
        let is_on_spi = self.module.has_interface(Interface::Spi) || backpack.is_on_spi();
        let [clock, mosi, _] = self.plan.board.model().spi_pins();
        (is_on_spi && has(&Pin::Cs) && !has(&Pin::Sclk) && !has(&Pin::Sid))
            .then(|| self.on_pins(vec![(Pin::Sclk, clock), (Pin::Sid, mosi)], backpack, false))
    }

    /// The firmware and its rig once there has been traffic enough to judge.
    fn try_out(&self, connections: &Connections) -> Result<(Firmware, Rig)> {
        let (mut firmware, mut rig) = Firmware::wired(self.plan, self.setup, connections.clone(), &mut |_| {})?;
        firmware.aim_at(self.plan.patience);
        while firmware.poll(&mut rig)? == Status::Ready
            && rig.access_count() < ACCESSES_ENOUGH
            && !firmware.wires.has_told_address
        {}
        Ok((firmware, rig))
    }

    fn on_i2c(&self) -> Connections {
        Connections {
            address: Some(self.usual_address()),
            ..self.on_pins(Vec::new(), self.setup.backpack.unwrap_or_default(), false)
        }
    }

    /// `None` if nothing is said to the module there.
    fn find_on_i2c(&self) -> Result<Option<Connections>> {
        let mut usual = self.on_i2c();
        let (firmware, mut rig) = self.try_out(&usual)?;
        let may_move = self.plan.address == Address::FollowsFirmware && self.setup.i2c_address.is_none();
        match firmware.wires.wanted_address {
            Some(address) if may_move && self.module.can_have_i2c_address(address) => {
                usual = Connections {
                    address: Some(address),
                    is_found: true,
                    ..usual
                };
                (_, rig) = self.try_out(&usual)?;
            }
            Some(_) => return Ok(None),
            None => {}
        }
        let works = |rig: &Rig| rig.screen().chip().display_is_on() && rig.wiring_fault().is_none();
        if !works(&rig) && self.takes_backpack() && self.setup.backpack.is_none() && rig.backpack_was_written() {
            let mut others: Vec<_> = BackpackKind::ALL[1..].iter().copied().map(Wiring::from).collect();
            others.retain(|other| !other.is_on_spi());
            // Register writes can pass for a PCF8574's traffic by chance, but not the other way round.
            others.sort_by_key(|other| other.expander == Expander::Pcf8574);
            for backpack in others {
                let other = Connections {
                    backpack,
                    is_found: true,
                    ..usual.clone()
                };
                if works(&self.try_out(&other)?.1) {
                    return Ok(Some(other));
                }
            }
        }
        Ok((rig.access_count() > 0).then_some(usual))
    }

    fn read(&self, scout: &Scout, backpack: Wiring) -> (Found, Vec<PortPin>) {
        let edges = |pin: PortPin| {
            scout
                .changes
                .windows(2)
                .filter(|pair| (pair[0] ^ pair[1]) & pin.mask() != 0)
                .count()
        };
        let is_given = |pin: PortPin| self.given.iter().any(|&(_, own)| own == pin);
        let mut probed: Vec<_> = (0..128)
            .map(PortPin)
            .filter(|&pin| scout.were_outputs & pin.mask() != 0 || is_given(pin))
            .collect();
        probed.sort_by_cached_key(|&pin| (!is_given(pin), std::cmp::Reverse(edges(pin))));
        probed.truncate(Probe::LIMIT);
        // People mostly wire the data lines in the order of the board's numbers.
        probed.sort_by_key(|&pin| self.plan.board.number_of(pin));
        let word = |levels: &u128| {
            probed
                .iter()
                .rev()
                .fold(0, |word: Word, pin| (word << 1) | Word::from(levels & pin.mask() != 0))
        };
        let words: Vec<_> = scout.changes.iter().map(word).collect();
        let probe_of = |own: PortPin| Some(Probe(probed.iter().position(|&pin| pin == own)? as u8));
        let known: Vec<_> = self
            .given
            .iter()
            .filter_map(|&(pin, own)| Some((pin, probe_of(own)?)))
            .collect();
        let recording = Recording {
            words: &words,
            probes: probed.len(),
            known: &known,
        };
        (search::find_pins(&recording, &self.module, backpack), probed)
    }

    fn find_on_pins(&self, scout: &Scout) -> Result<Option<Connections>> {
        let mut backpacks = vec![self.setup.backpack.unwrap_or_default()];
        if self.takes_backpack() && self.setup.backpack.is_none() {
            backpacks.insert(0, BackpackKind::ShiftRegister.into());
        }
        for backpack in backpacks {
            let (found, probed) = self.read(scout, backpack);
            let wiring = |pins: search::Assignment| -> Vec<_> {
                pins.into_iter()
                    .map(|(pin, probe)| (pin, probed[usize::from(probe.0)]))
                    .collect()
            };
            match found {
                Found::One(pins) => return Ok(Some(self.on_pins(wiring(pins), backpack, true))),
                Found::Either(first, second) => {
                    let [first, second] = [first, second].map(|pins| list(&wiring(pins), self.plan.board));
                    let cause = format!("two wirings make equal sense of the firmware's traffic: {first} and {second}");
                    return Err(
                        Error::of_kind(ErrorKind::UnknownSignals, cause).with_option_hint("Choose one with --pins")
                    );
                }
                Found::Nothing => {}
            }
        }
        Ok(None)
    }

    fn find(&self) -> Result<Connections> {
        let mut mcu = Mcu::power_on(self.plan.board.model(), &self.plan.image);
        let mut scout = Scout::default();
        let mut stimuli = self.plan.stimuli.clone();
        stimuli.sort_by_key(|stimulus| std::cmp::Reverse(stimulus.at));
        let mut has_tried_i2c = !self.module.has_interface(Interface::I2c);
        let mut look_at = FIRST_LOOK;
        loop {
            while let Some(stimulus) = stimuli.pop_if(|next| next.at <= look_at) {
                mcu.run(cycles_in(stimulus.at), &mut scout);
                stimulus.happening.apply(&mut mcu);
            }
            mcu.run(cycles_in(look_at), &mut scout);
            mcu.take_serial();
            if scout.uses_i2c
                && !std::mem::replace(&mut has_tried_i2c, true)
                && let Some(found) = self.find_on_i2c()?
            {
                return Ok(found);
            }
            let is_last = look_at >= self.plan.patience || scout.changes.len() == CHANGES_KEPT;
            // A short opening can make sense in the wrong way, so it must be long to end the search early.
            if is_last || scout.changes.len() > 4000 {
                match self.find_on_pins(&scout) {
                    Ok(Some(found)) => return Ok(found),
                    Err(error) if is_last => return Err(error),
                    _ if is_last => return Ok(self.on_i2c()),
                    _ => {}
                }
            }
            look_at = self.plan.patience.min(look_at + look_at);
        }
    }
}

pub fn connect(plan: &Plan, setup: &Setup) -> Result<Connections> {
    let mut given: Vec<(Pin, PortPin)> = Vec::new();
    for (&pin, name) in &plan.pins.0 {
        let own = plan.board.pin(name)?;
        if let Some((other, _)) = given.iter().find(|&&(_, taken)| taken == own) {
            fail!(
                "{} and {} are both on pin {}",
                other.id(),
                pin.id(),
                plan.board.name_of(own)
            );
        }
        given.push((pin, own));
    }
    let search = Search {
        plan,
        setup,
        module: setup.module()?,
        given,
    };
    search.as_given().map_or_else(|| search.find(), Ok)
}

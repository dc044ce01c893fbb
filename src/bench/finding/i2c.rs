//! Finds a module on I2C. Firmware says more only once it is answered, so each likely address gets a trial run.

use super::expander::{self, Mapped};
use super::i2c_calls::I2cBus;
use super::{Bench, Discovery};
use crate::bench::Connections;
use crate::bus::backpack::{BackpackKind, Expander, Received, Wiring};
use crate::bus::pins::Pin;
use crate::diagnostic::{DiagnosticKind, Remedy};
use crate::error::Result;
use crate::module::Module;
use crate::rig::Rig;
use crate::time::Nanos;

/// Where modules are when they are bought, for firmware that takes the first that it finds.
const USUAL_ADDRESSES: [u8; 4] = [0x27, 0x3E, 0x3F, 0x20];
/// The AiP31068 and the ST7032 are there, and hardly anything else.
const CONTROLLERS_ADDRESS: u8 = 0x3E;
const AT_THAT_ADDRESS: &str = "aip31068-16x2";
const ADDRESSES_TRIED: usize = 6;
/// A driver has sent its start-up this long after its first call.
const START_UP_TIME: Nanos = Nanos::ms(3000);
const ACCESSES_ENOUGH: u64 = 120;
/// A controller with a port of its own needs these to start.
const FEWEST_ACCESSES: u64 = 3;
const FEWEST_RECEIVED: usize = 24;

/// The trials so far.
#[derive(Default)]
pub struct Trials {
    /// Each with the time up to which it was run.
    done: Vec<(Connections, Nanos)>,
    /// Traffic with no start-up, to an address that little but a module has.
    pub doubtful: Option<Discovery>,
}

fn candidates(bus: &I2cBus, bench: &Bench) -> Vec<u8> {
    let is_called = |address: &u8| bus.calls.iter().any(|call| call.address == *address);
    let catalogue = Module::catalogue();
    let could_be_a_module = |address: &u8| catalogue.iter().any(|module| module.can_have_i2c_address(*address));
    let mut addresses: Vec<_> = bench.setup.i2c_address.into_iter().filter(is_called).collect();
    let scanned = [bench.usual_address()]
        .into_iter()
        .chain(USUAL_ADDRESSES)
        .filter(is_called);
    for address in bus.meant().into_iter().chain(scanned).filter(could_be_a_module) {
        if !addresses.contains(&address) && addresses.len() < ADDRESSES_TRIED {
            addresses.push(address);
        }
    }
    addresses
}

/// One address on one bus.
struct Trial<'a> {
    bench: &'a Bench<'a>,
    connections: Connections,
    until: Nanos,
}

impl Trial<'_> {
    fn run(&self, module: &Module, backpack: Wiring) -> Result<Rig> {
        let connections = Connections {
            backpack,
            ..self.connections.clone()
        };
        let has_enough = |rig: &Rig| rig.access_count() >= ACCESSES_ENOUGH || rig.opening().has_all_port_writes();
        self.bench
            .try_out(module, self.bench.clock, connections, self.until, has_enough)
    }

    fn found(&self, module: &Module, backpack: Wiring) -> Discovery {
        let connections = Connections {
            backpack,
            ..self.connections.clone()
        };
        Discovery::on(module, connections)
    }

    fn doubted(&self, module: &Module, backpack: Wiring) -> Discovery {
        Discovery {
            has_start_up: false,
            ..self.found(module, backpack)
        }
    }

    fn on_own_port(&self, module: &Module, doubtful: &mut Option<Discovery>) -> Result<Option<Discovery>> {
        let rig = self.run(module, Wiring::default())?;
        if rig.access_count() < FEWEST_ACCESSES
            || rig.has_warned(|kind| matches!(kind, DiagnosticKind::ControlByte(_)))
                && module.id() != self.bench.module.id()
        {
            return Ok(None);
        }
        if rig.screen().chip().display_is_on() {
            return Ok(Some(self.found(module, Wiring::default())));
        }
        doubtful.get_or_insert(self.doubted(module, Wiring::default()));
        Ok(None)
    }

    /// A register's number can pass for a PCF8574's pins, so the chips that have registers are tried first.
    fn best_board(&self, module: &Module, received: &[Received]) -> Result<Option<Mapped>> {
        let mut best: Option<Mapped> = None;
        let address = self.connections.address.unwrap_or_default();
        for kind in [BackpackKind::Mcp23008, BackpackKind::Mcp23017] {
            let board = Wiring::from(kind);
            if expander::names_registers(received) && board.can_have(address) {
                let rig = self.run(module, board)?;
                let mapped = expander::map(board.expander, rig.opening().port_writes(), None, self.bench.judges);
                best = best
                    .into_iter()
                    .chain(mapped)
                    .reduce(|best, next| if next.score > best.score { next } else { best });
            }
        }
        Ok(best.or_else(|| expander::map(Expander::Pcf8574, received, None, self.bench.judges)))
    }

    fn find(&self, doubtful: &mut Option<Discovery>) -> Result<Option<Discovery>> {
        let bench = self.bench;
        let address = self.connections.address.unwrap_or_default();
        let has_own_port = bench.module.description().ports().i2c.is_some();
        if has_own_port
            && bench.module.can_have_i2c_address(address)
            && let Some(found) = self.on_own_port(&bench.module, doubtful)?
        {
            return Ok(Some(found));
        }
        let module = bench.module_with(|module| module.description().ports().takes_backpack());
        let given = bench.setup.backpack.filter(|board| !board.is_on_spi());
        let rig = self.run(&module, given.unwrap_or_default())?;
        if let Some(Remedy::Module(id)) = rig.other_controller().and_then(DiagnosticKind::remedy) {
            return Ok(Some(self.found(&Module::find(id)?, Wiring::default())));
        }
        let received = rig.opening().port_writes();
        let mapped = match given {
            Some(board) => expander::map(board.expander, received, given, bench.judges),
            None => self.best_board(&module, received)?,
        };
        let is_backpacks =
            [0x27, 0x3F].contains(&address) || bench.setup.i2c_address == Some(address) || given.is_some();
        // Two lines of a picture's bus can make a few transfers by chance.
        let is_surely_i2c = self.connections.uses_twi() || received.len() >= FEWEST_RECEIVED;
        if mapped.is_none()
            && is_backpacks
            && is_surely_i2c
            && rig.opening().has_port_writes()
            && module.id() == bench.module.id()
        {
            doubtful.get_or_insert(self.doubted(&module, given.unwrap_or_default()));
        } else if mapped.is_none() && address == CONTROLLERS_ADDRESS {
            return self.on_own_port(&Module::find(AT_THAT_ADDRESS)?, doubtful);
        }
        Ok(mapped.map(|mapped| Discovery {
            guessed: mapped.is_guess.then_some(Pin::Rs).into_iter().collect(),
            ..self.found(&module, mapped.wiring)
        }))
    }
}

impl Trials {
    pub fn find(&mut self, bus: &I2cBus, bench: &Bench) -> Result<Option<Discovery>> {
        for address in candidates(bus, bench) {
            let connections = Connections {
                pins: bus.pins.clone(),
                address: Some(address),
                ..Connections::default()
            };
            let earlier = self.done.iter().filter(|(done, _)| *done == connections);
            let tried_until = earlier.map(|&(_, until)| until).max();
            let mut times = bus
                .calls
                .iter()
                .filter(|call| call.address == address)
                .map(|call| bench.clock.time_of(call.at));
            let Some(called_at) = times.find(|&at| Some(at) > tried_until) else {
                continue;
            };
            let mut trial = Trial {
                bench,
                connections,
                until: called_at + START_UP_TIME,
            };
            self.done.push((trial.connections.clone(), trial.until));
            let mut found = trial.find(&mut self.doubtful)?;
            if found.as_ref().is_some_and(|found| !found.guessed.is_empty()) {
                trial.until = trial.until.max(bench.plan.patience);
                found = trial.find(&mut self.doubtful)?;
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

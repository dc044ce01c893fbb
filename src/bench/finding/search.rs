//! Runs the firmware with no module, and looks at what it has done from time to time until a bus shows.

use super::scout::{OpenInputs, Scouting};
use super::{Bench, Discovery, by_sense, i2c, i2c_calls, idle_rs, parallel, shift_register};
use crate::bench::connections::{PinMap, pin_of};
use crate::bench::{Connections, Length};
use crate::bus::pins::Pin;
use crate::chip::{Interface, Register, StrobeStyle, Written};
use crate::error::Result;
use crate::explain::paired;
use crate::explain::search::{Recording, find_parallel, find_spi};
use crate::mcu::{PinSet, PortPin};
use crate::time::Nanos;

/// Pins that the user has named need only be checked, which takes less.
const FIRST_CHECK: Nanos = Nanos::ms(250);
const START_UP_ACCESSES: u64 = 30;

pub struct Search<'a> {
    bench: &'a Bench<'a>,
    pub scouting: Scouting,
    pub i2c_trials: i2c::Trials,
}

/// An ST7920 starts like an HD44780, and then turns its graphics on with a Function Set and sets a row and a column.
fn turns_graphics_on(writes: &[Written], is_four_bit: bool) -> bool {
    const GRAPHICS_ON: u8 = 0x06;
    const TWO_LINES: u8 = 0x08;
    let instructions: Vec<_> = writes
        .iter()
        .filter(|write| write.register == Register::Instruction)
        .map(|write| write.bits)
        .collect();
    let (codes, function_set) = if is_four_bit {
        (paired(&instructions), 0x20)
    } else {
        (instructions, 0x30)
    };
    codes.windows(3).any(
        |three| matches!(*three, [first, 0x80..=0xFF, 0x80..=0xFF] if first & !TWO_LINES == function_set | GRAPHICS_ON),
    )
}

impl<'a> Search<'a> {
    pub fn new(bench: &'a Bench<'a>, open_inputs: OpenInputs) -> Self {
        Self {
            bench,
            scouting: Scouting::new(bench.plan, bench.clock, open_inputs),
            i2c_trials: i2c::Trials::default(),
        }
    }

    fn on_parallel_bus(&self, given: &[(Pin, PortPin)]) -> Option<Discovery> {
        let bench = self.bench;
        let without_second: PinMap = given.iter().copied().filter(|&(pin, _)| pin != Pin::E2).collect();
        let search = parallel::Search {
            judges: bench.judges,
            trace: &self.scouting.scout.trace,
            given: &without_second,
            number_of: &|pin| bench.plan.target.number_of(pin),
        };
        let mut readings = search.find();
        readings.retain(|reading| !turns_graphics_on(&reading.writes, pin_of(&reading.pins, Pin::D0).is_none()));
        let mut reading = readings.first()?.clone();
        // Several strobes on one bus are a 40x4, or several modules. Drivers start with the first.
        let data = |reading: &parallel::Reading| pin_of(&reading.pins, Pin::D7);
        readings.retain(|other| data(other) == data(&reading));
        readings.sort_by_key(|other| (other.start_up.last().copied(), pin_of(&other.pins, Pin::E)));
        let mut strobes = readings.iter().filter_map(|other| pin_of(&other.pins, Pin::E));
        for (_, own) in reading.pins.iter_mut().filter(|(pin, _)| *pin == Pin::E) {
            *own = strobes.next().unwrap_or(*own);
        }
        if bench.module.panels().len() > 1 {
            reading
                .pins
                .extend(pin_of(given, Pin::E2).or(strobes.next()).map(|own| (Pin::E2, own)));
        }
        let mut rs_rivals = PinSet::NONE;
        if pin_of(&reading.pins, Pin::Rs).is_none() {
            rs_rivals = idle_rs::complete(
                &mut reading,
                Scouting::new(bench.plan, bench.clock, self.scouting.open_inputs()),
            );
        }
        let module = bench.module_with(|module| module.description().ports().parallel == Some(StrobeStyle::Enable));
        let connections = Connections {
            pins: reading.pins,
            rs_rivals,
            ..Connections::default()
        };
        Some(Discovery {
            guessed: reading.guessed,
            start_up: reading.start_up,
            always_low: reading.always_low,
            ..Discovery::on(&module, connections)
        })
    }

    fn on_shift_register(&self, given: &[(Pin, PortPin)]) -> Option<Discovery> {
        let board = self.bench.setup.backpack.filter(|board| board.is_on_spi());
        let (pins, mapped) = shift_register::find(&self.scouting.scout.trace, given, board, self.bench.judges)?;
        let module = self
            .bench
            .module_with(|module| module.description().ports().takes_backpack());
        let connections = Connections {
            pins,
            backpack: mapped.wiring,
            ..Connections::default()
        };
        Some(Discovery {
            guessed: mapped.is_guess.then_some(Pin::Rs).into_iter().collect(),
            ..Discovery::on(&module, connections)
        })
    }

    /// The SSD1803A's SPI, by its framing, and the EA-X's bus, by its sense.
    fn on_other_buses(&self, given: &[(Pin, PortPin)]) -> Option<Discovery> {
        let trace = &self.scouting.scout.trace;
        let own = &self.bench.module;
        let (module, pins) = if own.description().ports().parallel == Some(StrobeStyle::WriteAndRead) {
            (
                own.clone(),
                by_sense::find(trace, given, |recording| find_parallel(recording, own))?,
            )
        } else {
            let pins = by_sense::find(trace, given, find_spi)?;
            (
                self.bench.module_with(|module| module.has_interface(Interface::Spi)),
                pins,
            )
        };
        let connections = Connections {
            pins,
            ..Connections::default()
        };
        if module.id() != own.id() {
            // The ST7920 has the same framing, and a picture's bytes can have it by chance.
            let until = self.scouting.host.time();
            let rig = self
                .bench
                .try_out(&module, self.bench.clock, connections.clone(), until, |rig| {
                    rig.access_count() > START_UP_ACCESSES
                })
                .ok()?;
            let chip = rig.screen().chip();
            if !chip.display_is_on() || chip.drive().volts == Some(0.0) || rig.has_warned(|_| true) {
                return None;
            }
        }
        Some(Discovery::on(&module, connections))
    }

    fn on_i2c(&mut self, given: &[(Pin, PortPin)]) -> Result<Option<Discovery>> {
        for bus in i2c_calls::buses(&self.scouting.scout, given) {
            if let Some(found) = self.i2c_trials.find(&bus, self.bench)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Only the buses that have the `given` pins are looked for.
    fn look(&mut self, given: &[(Pin, PortPin)]) -> Result<Option<Discovery>> {
        let has_any = |wanted: &[Pin]| wanted.iter().any(|&pin| pin_of(given, pin).is_some());
        let is_i2c = has_any(&[Pin::Scl, Pin::Sda]);
        let is_spi = has_any(&[Pin::Sclk, Pin::Sid]) || (has_any(&[Pin::Cs]) && !has_any(&[Pin::Wr, Pin::Rs]));
        let is_parallel = given.iter().any(|&(pin, _)| pin <= Pin::Rd || pin == Pin::E2);
        let is_open = !(is_i2c || is_spi || is_parallel);
        let setup = self.bench.setup;
        let wants_i2c = is_i2c || setup.i2c_address.is_some() || setup.backpack.is_some_and(|board| !board.is_on_spi());
        if wants_i2c
            && (is_open || is_i2c)
            && let Some(found) = self.on_i2c(given)?
        {
            return Ok(Some(found));
        }
        let mut found = (is_open || is_parallel).then(|| self.on_parallel_bus(given)).flatten();
        if found.is_none() && is_open {
            found = self.on_i2c(given)?;
        }
        let found = found.or_else(|| (is_open || is_spi).then(|| self.on_shift_register(given)).flatten());
        Ok(found.or_else(|| (!is_i2c).then(|| self.on_other_buses(given)).flatten()))
    }

    /// A bus with the `given` pins, or failing that any bus.
    pub fn find(&mut self, given: &[(Pin, PortPin)], patience: Nanos) -> Result<Option<Discovery>> {
        let mut time = if given.is_empty() { Length::USUAL } else { FIRST_CHECK };
        loop {
            time = time.min(patience);
            self.scouting.run_until(time);
            let is_last = time == patience || self.scouting.has_ended();
            let mut found = self.look(given)?;
            if found.is_none() && !given.is_empty() && (time >= Length::USUAL || is_last) {
                found = self.look(&[])?;
            }
            let is_settled = |found: &Discovery| found.guessed.is_empty() || found.connections.address.is_some();
            // Traffic with no start-up is not likely to get one later.
            let is_last = is_last || (self.i2c_trials.doubtful.is_some() && time > Length::USUAL);
            if is_last || found.as_ref().is_some_and(is_settled) {
                return Ok(found);
            }
            time += time;
        }
    }

    /// Firmware that sends plain text with no start-up. Little else makes that much sense.
    pub fn without_start_up(&self, given: &[(Pin, PortPin)]) -> Result<Option<Connections>> {
        let module = &self.bench.module;
        let search = |recording: &Recording| find_parallel(recording, module);
        let Some(pins) = by_sense::find(&self.scouting.scout.trace, given, search) else {
            return Ok(None);
        };
        let connections = Connections {
            pins,
            ..Connections::default()
        };
        let rig = self.bench.try_out(
            module,
            self.bench.clock,
            connections.clone(),
            self.scouting.host.time(),
            |rig| rig.opening().is_complete(),
        )?;
        Ok(rig.opening().spells_words(module).then_some(connections))
    }
}

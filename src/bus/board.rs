//! A module's board, put together from parts: its buses, the devices on them, and the controllers behind those.

use super::backpack::{Backpack, PlateKey, Wiring};
use super::i2c::{ControllerPort, Device, I2cBus, I2cWires, RgbLight};
use super::parallel::ParallelPort;
use super::pins::{Edges, Levels, Pin};
use super::resolution::Resolution;
use super::spi::SpiReceiver;
use super::strobe::{Change, Link, Strobe};
use super::target::{Controllers, Observer, Target};
use crate::chip::{BusTiming, Direction, Supply};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::module::{Module, Screen};
use crate::time::Nanos;

#[derive(Clone, Debug)]
pub struct ModuleBoard {
    controllers: Controllers,
    /// One for each controller, or none.
    parallel: Vec<ParallelPort>,
    i2c: I2cBus,
    i2c_wires: I2cWires,
    spi: Option<SpiReceiver>,
    has_shift_register: bool,
    /// What the host drives.
    levels: Levels,
    resolution: Resolution,
    reset_fell: Option<Nanos>,
}

impl ModuleBoard {
    /// The parts are those that the controller's description calls for.
    pub fn power_on(module: Module) -> Self {
        let description = module.description();
        let ports = description.ports();
        let chips = 0..module.panels().len() as u8;
        let mut i2c = I2cBus::default();
        if let Some(port) = ports.i2c {
            i2c.attach(Device::Controller(ControllerPort::new(port)));
        }
        if ports.takes_backpack() {
            i2c.attach(Device::Backpack(Backpack::power_on(
                Wiring::default().for_controllers(chips.len()),
            )));
        }
        if module.spec().has_rgb_light {
            i2c.attach(Device::Light(RgbLight::power_on()));
        }
        let screen = Screen::power_on(module);
        Self {
            controllers: Controllers {
                timing: description.timing(screen.module.usual_supply()),
                is_held_in_reset: false,
                screen,
                skips_strobe: false,
            },
            parallel: chips
                .filter_map(|chip| Some(ParallelPort::new(ports.parallel?, chip)))
                .collect(),
            i2c,
            i2c_wires: I2cWires::default(),
            spi: ports.spi.map(SpiReceiver::new),
            has_shift_register: false,
            levels: Levels::UNWIRED,
            resolution: Resolution::EXACT,
            reset_fell: None,
        }
    }

    #[inline]
    pub fn screen(&self) -> &Screen {
        &self.controllers.screen
    }

    #[inline]
    pub fn timing(&self) -> &BusTiming {
        &self.controllers.timing
    }

    pub fn fit_backpack(&mut self, wiring: Wiring) {
        let wiring = wiring.for_controllers(self.screen().chips.len());
        if let Some(backpack) = self.i2c.backpack() {
            backpack.rewire(wiring);
        }
        self.has_shift_register = self.backpack().is_some_and(Wiring::is_on_spi);
    }

    pub fn backpack(&self) -> Option<Wiring> {
        self.i2c.wiring()
    }

    pub fn hold_keys(&mut self, keys: &[PlateKey]) {
        if let Some(backpack) = self.i2c.backpack() {
            backpack.hold(keys);
        }
    }

    fn shift_register(&mut self) -> Option<&mut Backpack> {
        self.i2c.backpack().filter(|_| self.has_shift_register)
    }

    pub fn set_backlight(&mut self, on: bool, observer: &mut impl Observer) {
        self.controllers.watched_by(observer).set_backlight(on);
    }

    pub fn set_supply(&mut self, supply: Supply) {
        self.controllers.timing = self.screen().module.description().timing(supply);
    }

    pub fn set_i2c_address(&mut self, address: Option<u8>) {
        self.i2c.set_address(address);
    }

    /// Prepares for a capture, which meets chips that have long finished their reset.
    pub fn start_capture(&mut self, levels: Levels, resolution: Resolution) {
        self.levels = levels;
        self.resolution = resolution;
        self.note_reset_pin();
        for port in &mut self.parallel {
            port.link = Link::CapturedPins;
        }
        self.finish_at_once();
    }

    /// Takes up a capture again after a gap.
    pub fn rejoin(&mut self, now: Nanos, levels: Levels, mid_byte: bool, observer: &mut impl Observer) {
        self.levels = levels;
        self.note_reset_pin();
        self.i2c_wires = I2cWires::default();
        self.spi = self.screen().module.description().ports().spi.map(SpiReceiver::new);
        for port in &mut self.parallel {
            port.rejoin();
        }
        self.change(Change::Rejoin(now), observer);
        self.controllers.skips_strobe = mid_byte;
    }

    fn note_reset_pin(&mut self) {
        let has_pin = self.screen().module.description().ports().reset_pulse.is_some();
        self.controllers.is_held_in_reset = has_pin && !self.levels.high(Pin::Reset);
    }

    /// Takes over the controllers of `earlier`, as if the traffic that led to it had come before time 0.
    pub fn resume(&mut self, earlier: &Screen, mid_byte: bool) {
        self.controllers.screen.chips.clone_from(&earlier.chips);
        self.controllers.skips_strobe = mid_byte;
        if let Some(backpack) = self.i2c.backpack() {
            backpack.settle();
        }
        self.finish_at_once();
    }

    fn finish_at_once(&mut self) {
        for chip in &mut self.controllers.screen.chips {
            chip.finish_by(Nanos::ZERO);
        }
    }

    /// Gives a strobe straight to a controller. Returns the bits on the data lines.
    #[inline(always)]
    pub fn strobe(&mut self, strobe: Strobe, observer: &mut impl Observer) -> u8 {
        self.controllers.watched_by(observer).deliver(strobe)
    }

    /// Gives text straight to the first controller, if it can take it all at once. No observer is told.
    #[inline]
    pub fn write_text(&mut self, first_at: Nanos, text: &[u8]) -> Option<(u8, Nanos)> {
        let timing = &self.controllers.timing;
        self.controllers.screen.chips[0].write_text(first_at, timing.after_polling + timing.cycle, text)
    }

    pub fn change(&mut self, change: Change, observer: &mut impl Observer) {
        self.controllers.watched_by(observer).change(change);
    }

    pub fn power_cycle(&mut self, now: Nanos, observer: &mut impl Observer) {
        if let Some(backpack) = self.i2c.backpack() {
            backpack.power_cycle();
        }
        let mut target = self.controllers.watched_by(observer);
        target.set_backlight(true);
        target.change(Change::Reset(now));
    }

    /// `Err` is no acknowledge, with the reason.
    pub fn i2c_start(
        &mut self,
        now: Nanos,
        address: u8,
        direction: Direction,
        observer: &mut impl Observer,
    ) -> Result<(), DiagnosticKind> {
        self.i2c.start(now, address, direction, observer)
    }

    pub fn i2c_write(&mut self, now: Nanos, byte: u8, observer: &mut impl Observer) {
        self.i2c.write(now, byte, &mut self.controllers.watched_by(observer));
    }

    pub fn i2c_read(&mut self, now: Nanos, observer: &mut impl Observer) -> u8 {
        self.i2c.read(now, &mut self.controllers.watched_by(observer))
    }

    /// One SPI clock. Returns the bit that comes back.
    pub fn spi_clock(&mut self, now: Nanos, bit: bool, observer: &mut impl Observer) -> bool {
        if let Some(backpack) = self.shift_register() {
            backpack.shift_in(bit);
        }
        let mut target = self.controllers.watched_by(observer);
        self.spi.as_mut().is_some_and(|spi| spi.clock(now, bit, &mut target))
    }

    pub fn spi_deselect(&mut self, now: Nanos, observer: &mut impl Observer) {
        if let Some(backpack) = self.i2c.backpack().filter(|_| self.has_shift_register) {
            backpack.latch(now, &mut self.controllers.watched_by(observer));
        }
        if let Some(spi) = &mut self.spi {
            spi.deselect(&mut self.controllers.watched_by(observer));
        }
    }

    pub fn levels(&self) -> Levels {
        self.levels
    }

    pub fn resolution(&self) -> Resolution {
        self.resolution
    }

    /// The host drives the pins to `levels`, and each bus takes its own.
    #[inline]
    pub fn drive(&mut self, now: Nanos, levels: Levels, observer: &mut impl Observer) {
        let edges = Edges {
            before: self.levels,
            after: levels,
        };
        self.levels = levels;
        let mut target = self.controllers.watched_by(observer);
        if edges.before.high(Pin::E2) {
            check_second_strobe(edges, &mut target);
        }
        if self.has_shift_register
            && let Some(backpack) = self.i2c.backpack()
        {
            backpack.step(now, edges, &mut target);
        }
        for port in &mut self.parallel {
            port.step(now, edges, self.resolution, &mut target);
        }
        if let Some(spi) = &mut self.spi {
            spi.step(now, edges, self.resolution, &mut target);
        }
        if edges.changed(Pin::Scl) || edges.changed(Pin::Sda) {
            self.i2c_wires
                .step(now, edges, self.resolution, &mut self.i2c, &mut target);
        }
        if edges.changed(Pin::Reset) {
            self.reset_pin_changed(now, observer);
        }
    }

    fn reset_pin_changed(&mut self, now: Nanos, observer: &mut impl Observer) {
        let Some(required) = self.screen().module.description().ports().reset_pulse else {
            return;
        };
        self.note_reset_pin();
        if self.controllers.is_held_in_reset {
            self.change(Change::HoldReset(now), observer);
            self.reset_fell = Some(now);
            return;
        }
        let mut target = self.controllers.watched_by(observer);
        target.diagnose(self.resolution.check(Limit::ResetPulse, self.reset_fell, now, required));
        target.change(Change::Reset(now));
    }

    /// The level on a pin: the board's where it drives the pin, and otherwise the host's.
    pub fn sense(&self, pin: Pin, now: Nanos) -> bool {
        let driven = match pin {
            Pin::Sda => self.i2c_wires.pulls_sda_down().then_some(false),
            Pin::Sod => self.spi.as_ref().map(SpiReceiver::sod),
            _ => pin.data_bit().and_then(|bit| {
                let data = self
                    .parallel
                    .iter()
                    .find_map(|port| port.driven(self.levels, now, &self.controllers))?;
                Some((data >> bit) & 1 == 1)
            }),
        };
        driven.unwrap_or(self.levels.high(pin))
    }
}

#[cold]
fn check_second_strobe(edges: Edges, target: &mut Target<impl Observer>) {
    let ends = edges.fell(Pin::E2) || edges.fell(Pin::E);
    if target.controllers.screen.chips.len() == 1 {
        target.diagnose(edges.fell(Pin::E2).then_some(DiagnosticKind::SecondController));
    } else if ends && edges.before.high(Pin::E) && edges.before.high(Pin::Rw) {
        target.diagnose(DiagnosticKind::BothChipsRead);
    }
}

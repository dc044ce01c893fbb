//! From the ports and peripherals to the pins, and from the pins back to whatever senses them.

use super::Mcu;
use super::clock::Cycles;
use super::pins::{Applied, PinSet, PortPin};
use super::world::{Place, World};

/// The one that the comparator can give its captures.
const COMPARATORS_TIMER: usize = 1;

impl Mcu {
    pub fn apply(&mut self, pin: PortPin, applied: Applied, world: &mut dyn World) {
        self.ports.apply(pin, applied);
        self.reconsider(world);
    }

    /// Has every edge that a timer makes on these pins told to the world. Others are worked out only when they are read.
    pub fn watch(&mut self, pins: PinSet) {
        self.watched = pins;
    }

    /// Sets these bits of PORTx, behind the firmware's back.
    pub fn raise(&mut self, pins: PinSet, world: &mut dyn World) {
        self.ports.raise_latches(pins);
        self.update_pins(self.cpu.cycle, world);
    }

    /// After a change of settings, which may have brought an event forward, raised an interrupt or moved a pin.
    pub(super) fn reconsider(&mut self, world: &mut dyn World) {
        let (sheet, cycle) = (self.sheet, self.cpu.cycle);
        let registers = &mut self.registers;
        let timers = &mut self.peripherals.timers;
        let others = sheet.external.sensed(registers) | sheet.comparator.sensed(&sheet.adc, registers);
        self.sensed = timers.iter().fold(others, |pins, timer| pins | timer.sensed(registers));
        let trigger = sheet.adc.trigger(registers);
        for timer in timers {
            let is_watched = trigger.is_some_and(|flag| flag.0 == timer.layout.flags)
                || timer.outputs().any(|(pin, _)| (self.watched | self.sensed).has(pin));
            if std::mem::replace(&mut timer.is_watched, is_watched) != is_watched {
                timer.catch_up(cycle, registers);
            }
        }
        self.hand_over_pins(cycle, world);
        self.compare();
        self.deadline = 0;
    }

    pub(super) fn hand_over_pins(&mut self, at: Cycles, world: &mut dyn World) {
        self.ports.takeover = self.peripherals.takeover(&self.registers);
        self.update_pins(at, world);
    }

    #[inline]
    pub(super) fn update_pins(&mut self, at: Cycles, world: &mut dyn World) {
        let pins = self.ports.work_out(&self.sheet.ports, &self.registers);
        let before = std::mem::replace(&mut self.ports.pins, pins);
        if before == pins {
            return;
        }
        world.pins_changed(Place { at, ..self.place() }, pins);
        if !(((before.high ^ pins.high) | (before.outputs ^ pins.outputs)) & self.sensed).is_empty() {
            self.sense_edges(before.high ^ pins.high, pins.high);
        }
    }

    fn sense_edges(&mut self, changed: PinSet, levels: PinSet) {
        let has_io_clock = self.peripherals.io_clock.is_running();
        self.sheet
            .external
            .sense(changed, levels, has_io_clock, &mut self.registers);
        let comparator_captures = self.sheet.comparator.captures(&self.registers);
        for (index, timer) in self.peripherals.timers.iter_mut().enumerate().filter(|_| has_io_clock) {
            timer.count_edges(changed, levels, &mut self.registers);
            let pin = timer.layout.capture.as_ref().map(|capture| capture.pin);
            if let Some(pin) =
                pin.filter(|&pin| changed.has(pin) && !(comparator_captures && index == COMPARATORS_TIMER))
            {
                timer.capture(levels.has(pin), self.cpu.cycle, &mut self.registers);
            }
        }
        self.compare();
        self.deadline = 0;
    }

    pub(super) fn compare(&mut self) {
        let comparator = &self.sheet.comparator;
        if let Some(has_risen) = comparator.compare(&self.sheet.adc, &mut self.registers, &self.ports)
            && comparator.captures(&self.registers)
        {
            self.peripherals.timers[COMPARATORS_TIMER].capture(has_risen, self.cpu.cycle, &mut self.registers);
        }
    }

    /// Which of the `asked` pins are high.
    pub(super) fn sense(&mut self, asked: PinSet, at: Cycles, world: &mut dyn World) -> PinSet {
        let takeover = self.ports.takeover;
        if !(asked & takeover.driven & takeover.taken).is_empty() {
            self.catch_up_timers();
            self.hand_over_pins(self.cpu.cycle, world);
            self.deadline = 0;
        }
        let pins = self.ports.pins;
        let open = asked & !pins.outputs & !pins.held;
        let driven = world.driven(Place { at, ..self.place() }, open);
        pins.high.overlaid(driven.pins & open, driven.high) & asked
    }
}
